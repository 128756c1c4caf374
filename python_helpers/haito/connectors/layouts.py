"""A vendor's layout as named fields, and a file's rows parsed by the layout that its header fits."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from haito.connectors.records import Row
from haito.errors import UserError
from haito.loading import values
from haito.loading.tabular import NoHeaderError, Note, Sheet, read_sheets

TOKYO_CODE = re.compile(r"[1-9][0-9A-Z][0-9][0-9A-Z][0-9]?")
_PLAIN_AMOUNT = re.compile(r"[0-9]{1,18}(\.[0-9]+)?")


@dataclass(frozen=True)
class Field:
    parse: Callable[[str], object]
    headings: tuple[str, ...]  # the first that the file has is used
    presence: str  # required (there, and filled), nullable (there) or optional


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
        raise ValueError("is not an amount of zero or more. Correct it, or leave it empty")
    return number


def parse_positive(text: str) -> float | None:
    number = parse_amount(text)
    if number == 0:
        raise ValueError("is not above zero. Correct it, or leave it empty")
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


def fold(heading: str) -> str:
    return re.sub(r"[\s_.-]+", "", values.clean(heading).lower())


def positions(layout: Layout, header: list[str]) -> dict[str, int]:
    folded = [fold(cell) for cell in header]
    found = {
        name: [folded.index(heading) for heading in map(fold, field.headings) if heading in folded]
        for name, field in layout.items()
    }
    return {name: places[0] for name, places in found.items() if places}


def missing_headings(layout: Layout, header: list[str]) -> list[str]:
    found = positions(layout, header)
    return [field.headings[0] for name, field in layout.items() if field.presence != "optional" and name not in found]


def choose_layout(layouts: Sequence[Layout], header: list[str], place: str) -> Layout:
    """The first layout that fits. If none does, the error names what the nearest one lacks."""
    for layout in layouts:
        if not missing_headings(layout, header):
            folded = [fold(cell) for cell in header]
            for at in positions(layout, header).values():
                if folded.count(folded[at]) > 1:
                    raise UserError(f"{place}: there are two columns named {header[at]}. Keep one.")
            return layout
    nearest = max(layouts, key=lambda layout: len(positions(layout, header)))
    raise NoHeaderError(
        f"{place}: the column {' and '.join(missing_headings(nearest, header))} is missing. "
        f"The header has {', '.join(header)[:200]}."
    )


def read_layouts(path: Path, layouts: Sequence[Layout], note: Note) -> Iterator[tuple[Layout, Sheet]]:
    """Each table of a text file or workbook, with its layout. Two known headings make a header."""

    def is_header(cells: list[str]) -> bool:
        return any(len(positions(layout, cells)) >= 2 for layout in layouts)

    for sheet in read_sheets(path, is_header, note):
        yield choose_layout(layouts, sheet.header, sheet.place), sheet


def parse_rows(layout: Layout, sheet: Sheet) -> list[Row]:
    """A row has the fields that the file has. Raises UserError at the first cell that is wrong."""
    found = positions(layout, sheet.header)
    columns = [(name, at, cache(layout[name].parse), layout[name].presence == "required") for name, at in found.items()]
    rows = []
    for line, cells in sheet.rows:
        row: Row = {}
        for name, at, parse, is_required in columns:
            try:
                row[name] = parse(cells[at])
                if is_required and row[name] is None:
                    raise ValueError("is missing, and every row needs it. Fill it in, or remove the row")
            except ValueError as error:
                shown = repr(cells[at][:80]) if cells[at] else "the value"
                raise UserError(f"{sheet.place}, line {line}, column {sheet.header[at]}: {shown} {error}.") from None
        rows.append(row)
    return rows
