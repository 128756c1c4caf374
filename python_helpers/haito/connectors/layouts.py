"""A vendor's layout as named fields, and a file's rows parsed by the layout that its header fits."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

from haito.connectors.corrections import DROP, Correction, advice
from haito.connectors.records import Row
from haito.errors import UserError
from haito.loading import values
from haito.loading.labels import PERCENT, read_label, scaled
from haito.loading.labels import fold as fold
from haito.loading.named_codes import TOKYO_CODE as TOKYO_CODE
from haito.loading.tabular import NoHeaderError, Note, Sheet, ignore, read_sheets

_TOTAL = re.compile(r"[合総小]?計|(sub|grand )?total|sum", re.IGNORECASE)
_PLAIN_AMOUNT = re.compile(r"[0-9]{1,18}(\.[0-9]+)?")


@dataclass(frozen=True)
class Field:
    parse: Callable[[str], object]
    headings: tuple[str, ...]  # the first that the file has is used
    presence: str  # required (there, and filled), nullable (there) or optional

    @cached_property
    def folded(self) -> list[str]:
        return [fold(heading) for heading in self.headings]


Layout = Mapping[str, Field]


def required(parse: Callable[[str], object], *headings: str) -> Field:
    return Field(parse, headings, "required")


def nullable(parse: Callable[[str], object], *headings: str) -> Field:
    return Field(parse, headings, "nullable")


def optional(parse: Callable[[str], object], *headings: str) -> Field:
    return Field(parse, headings, "optional")


def parse_tokyo_code(text: str) -> str | None:
    code = values.parse_code(text)
    if code and not TOKYO_CODE.fullmatch(code):
        raise ValueError("is not a Tokyo securities code. Write it as 7203 or 130A")
    return code


def parse_label(text: str) -> str | None:
    """Text in one width, without the decimal point that a spreadsheet gives to a whole number."""
    return None if values.is_missing(text) else re.sub(r"^([0-9]+)\.0+$", r"\1", " ".join(values.clean(text).split()))


def parse_amount(text: str) -> float | None:
    if _PLAIN_AMOUNT.fullmatch(text):
        return float(text)
    number = values.parse_number(text)
    if number is not None and (number < 0 or "%" in values.clean(text)):
        raise ValueError("is not an amount of zero or more. Correct it")
    return number


def parse_positive(text: str) -> float | None:
    number = parse_amount(text)
    if number == 0:
        raise ValueError("is not above zero. Correct it")
    return number


def parse_weight(text: str) -> float | None:
    number = values.parse_number(text)
    if number is not None and (number < 0 or "," in text):
        raise ValueError("is not a weight. Write it as 2.3033%")
    return number


def parse_size_class(text: str) -> str:
    """Never missing: a blank says that the issue is outside TOPIX."""
    label = parse_label(text)
    if label is None:
        return "-"
    match = re.fullmatch(r"(?:TOPIX)?(CORE30|LARGE70|MID400|SMALL[12]?)", label.upper().replace(" ", ""))
    if not match:
        raise ValueError("is not a TOPIX size class. Write it as TOPIX Mid400 or TOPIX Small 1, or leave it empty")
    return f"TOPIX {match[1].title()}"


def positions(layout: Layout, header: list[str]) -> dict[str, int]:
    """A heading that is just a field's name comes before one that adds a translation or a unit."""
    folded = [fold(cell) for cell in header]
    found = {}
    for name, field in layout.items():
        if places := [folded.index(heading) for heading in field.folded if heading in folded]:
            found[name] = places[0]
    labels = [(at, read_label(cell)) for at, cell in enumerate(header) if cell and at not in found.values()]
    fits = [
        (-label.fit(field.folded), min(field.folded.index(n) for n in label.names if n in field.folded), at, name)
        for at, label in labels
        if label.names != (folded[at],)
        for name, field in layout.items()
        if label.fit(field.folded) and (label.exponent != PERCENT or field.parse is parse_weight)
    ]
    for *_, at, name in sorted(fits):
        if at not in found.values():
            found.setdefault(name, at)
    return {name: found[name] for name in layout if name in found}


def missing_headings(layout: Layout, header: list[str]) -> list[str]:
    """Each in the header's own language, where the field has a heading in it."""
    found, is_english = positions(layout, header), "".join(header).isascii()
    return [
        next((heading for heading in field.headings if heading.isascii() == is_english), field.headings[0])
        for name, field in layout.items()
        if field.presence != "optional" and name not in found
    ]


def choose_layout(layouts: Sequence[Layout], header: list[str], place: str) -> Layout:
    """The first layout that fits. If none does, the error names what the nearest one lacks."""
    for layout in layouts:
        if not missing_headings(layout, header):
            folded = [fold(cell) for cell in header]
            for at in positions(layout, header).values():
                if folded.count(folded[at]) > 1:
                    raise UserError(f"{place}: there are two columns named {header[at]}. Keep one.")
            return layout
    nearest = max(layouts, key=lambda layout: (len(positions(layout, header)), -len(missing_headings(layout, header))))
    raise NoHeaderError(
        f"{place}: the column {' and '.join(missing_headings(nearest, header))} is missing. "
        f"The header has {', '.join(header)[:200]}."
    )


def read_layouts(path: Path, layouts: Sequence[Layout], note: Note) -> Iterator[tuple[Layout, Sheet]]:
    """Each table of a text file or workbook, with its layout. Two known headings make a header."""

    def is_header(cells: list[str]) -> bool:
        return any(len(positions(layout, cells)) >= 2 for layout in layouts)

    for sheet in read_sheets(path, is_header, note):
        layout = choose_layout(layouts, sheet.header, sheet.place)
        if sheet.encoding == "cp932" and "".join(sheet.header).isascii():  # Japanese headings would vouch for it
            note(f"{path}: read as CP932 (Shift JIS), since it is not UTF-8")
        yield layout, replace(sheet, rows=_without_totals(layout, sheet, note))


def _without_totals(layout: Layout, sheet: Sheet, note: Note) -> Iterator[tuple[int, list[str]]]:
    """A total that a spreadsheet has added has no code and no date, and no text but its label."""
    keys = _key_positions(layout, sheet.header)
    for line, cells in sheet.rows:
        texts = [] if cells[keys[0] or 0][:1].isdigit() else [values.clean(cell) for cell in cells]
        is_keyless = texts and all(not texts[at] or _TOTAL.fullmatch(texts[at]) for at in keys if at is not None)
        figures = [text for text in texts if text and not _TOTAL.fullmatch(text)]
        if is_keyless and len(figures) == 1 and re.fullmatch("[0-9.,%]+", figures[0]):
            note(f"{sheet.place}, line {line}: left out a total, {figures[0]}")
        else:
            yield line, cells


def _key_positions(layout: Layout, header: list[str]) -> tuple[int | None, int | None]:
    """Where a row's code is, and its first date."""
    found = positions(layout, header)
    day = next((at for name, at in found.items() if layout[name].parse is values.parse_date), None)
    return found.get("security_id", found.get("ticker")), day


def parse_rows(layout: Layout, sheet: Sheet, corrections: Sequence[Correction] = (), note: Note = ignore) -> list[Row]:
    """A row has the fields that the file has, in plain units. Raises UserError at the first cell that is wrong."""
    found = positions(layout, sheet.header)
    columns = [
        (name, at, cache(_scaling(layout[name].parse, sheet.header[at])), layout[name].presence == "required")
        for name, at in found.items()
    ]
    keys = _key_positions(layout, sheet.header)
    fixes = [(at, fix) for at in found.values() for fix in corrections if fix.column == fold(sheet.header[at])]
    rows = []
    for line, cells in sheet.rows:
        if fixes and not (cells := _corrected(sheet, line, cells, keys, fixes, note)):
            continue
        row: Row = {}
        for name, at, parse, is_required in columns:
            try:
                row[name] = parse(cells[at])
                if is_required and row[name] is None:
                    raise ValueError("is missing, and every row needs it. Fill it in, or remove the row")
            except ValueError as error:
                shown = repr(cells[at][:80]) if cells[at] else "the value"
                code, day = ("" if key is None else cells[key] for key in keys)
                raise UserError(
                    f"{sheet.place}, line {line}, column {sheet.header[at]}: {shown} {error}. "
                    + advice(code, day, sheet.header[at], cells[at])
                ) from None
        rows.append(row)
    return rows


def _scaling(parse: Callable[[str], object], heading: str) -> Callable[[str], object]:
    exponent = read_label(heading).exponent
    return (lambda text: parse(scaled(text, exponent))) if exponent else parse


def _corrected(
    sheet: Sheet,
    line: int,
    cells: list[str],
    keys: tuple[int | None, int | None],
    fixes: list[tuple[int, Correction]],
    note: Note,
) -> list[str]:
    """The row with the user's corrections, or no cells if one drops it."""
    code, day = ("" if key is None else cells[key] for key in keys)
    corrected = list(cells)
    for at, fix in fixes:
        if fix.fits(code, day, cells[at]):
            place = f"{sheet.place}, line {line}, column {sheet.header[at]}"
            if fix.right.lower() == DROP:
                note(f"{place}: left out the row with {cells[at]!r}, as your correction says")
                return []
            note(f"{place}: read {cells[at]!r} as {fix.right!r}, as your correction says")
            corrected[at] = fix.right
    return corrected
