"""Any text file, workbook or Parquet file as a header and rows of text, less the titles above and the notices below.

for sheet in read_sheets(path, is_header=lambda cells: "コード" in cells):
    for line, cells in sheet.rows:
        ...
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice, pairwise
from pathlib import Path

from haito.errors import UserError
from haito.loading.parquet_files import is_parquet, parquet_rows
from haito.loading.text_files import DELIMITERS, detect_encoding, text_rows
from haito.loading.values import clean
from haito.loading.workbooks import Rows, workbook_sheets
from haito.text import counted

MAX_TITLE_ROWS = 100

_NOTICE = re.compile(r"[※©*#]|\(?注|\(c\)|copyright\b|sources?\b|notes?\b|出所|出典|備考", re.IGNORECASE)
_VALUE = re.compile(r"[-+]?[0-9][-0-9A-Za-z.,/:+% ]{0,11}")

IsHeader = Callable[[list[str]], bool]
Note = Callable[[str], None]


def ignore(message: str) -> None:
    """The Note that nobody hears."""


class NoHeaderError(UserError):
    """No row near the top of the file is the header that was looked for."""


@dataclass
class Sheet:
    """One table in a file. `rows` can be read once, and each row is as wide as `header`."""

    place: str  # the path and, in a workbook, the sheet's name: for messages
    header: list[str]
    header_line: int
    encoding: str | None = None
    delimiter: str | None = None
    rows: Rows = field(default_factory=lambda: iter(()))
    name: str = ""  # in a workbook
    titles: list[tuple[int, list[str]]] = field(default_factory=list)  # the rows above the header that are not blank


def read_sheets(path: Path, is_header: IsHeader, note: Note = ignore) -> Iterator[Sheet]:
    """A text file's table, or each sheet of a workbook that has the header. `note` hears of all that is left out."""
    for sheet in raw_sheets(path, is_header, note):
        yield tidied(sheet, note)


def raw_sheets(path: Path, is_header: IsHeader, note: Note = ignore) -> Iterator[Sheet]:
    """The same with every row as it is written, for a table that has more than one row of headings."""
    sheets = iter([("", parquet_rows(path))]) if is_parquet(path) else workbook_sheets(path)
    if sheets is None:
        yield _text_sheet(path, is_header)
        return
    found = False
    for name, rows in sheets:
        place = f"{path}, sheet {name}" if name else str(path)
        top: list[tuple[int, list[str]]] = []
        for line, cells in islice(rows, MAX_TITLE_ROWS + 1):
            if is_header(_names(cells)):
                found = True
                yield Sheet(place, _names(cells), line, rows=rows, name=name, titles=_filled(top))
                break
            if not name:
                raise NoHeaderError(f"{path}: its columns are {', '.join(cells)[:200]}.")
            top.append((line, cells))
        else:
            if any(any(cells) for _, cells in top):
                note(f"{place}: not read, as it has no header row for this table")
    if not found:
        raise NoHeaderError(f"{path}: no sheet has the header in its first {MAX_TITLE_ROWS} rows.")


def _text_sheet(path: Path, is_header: IsHeader) -> Sheet:
    encoding = detect_encoding(path)
    first = ""
    for delimiter in DELIMITERS:
        top: list[tuple[int, list[str]]] = []
        for line, cells in islice(text_rows(path, encoding, delimiter, strict=False), MAX_TITLE_ROWS + 1):
            if is_header(_names(cells)):
                rows = islice(text_rows(path, encoding, delimiter), len(top) + 1, None)
                return Sheet(str(path), _names(cells), line, encoding, delimiter, rows, titles=_filled(top))
            top.append((line, cells))
            first = first or delimiter.join(cells).strip()
    if not first:
        raise NoHeaderError(f"{path}: the file is empty.")
    raise NoHeaderError(f"{path}: none of the first {MAX_TITLE_ROWS} rows is the header. It begins {first[:80]!r}.")


def _names(cells: list[str]) -> list[str]:
    return [clean(cell) for cell in cells]


def _filled(rows: list[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    return [row for row in rows if "".join(row[1]).strip()]


def tidied(sheet: Sheet, note: Note) -> Sheet:
    """A raw sheet with only its rows of data, each as wide as the header."""
    _note_left_out(sheet, sheet.titles, "above the header", note)
    return replace(sheet, rows=fitted(sheet, _data_rows(sheet, sheet.rows, note), note))


def _note_left_out(sheet: Sheet, rows: list[tuple[int, list[str]]], where: str, note: Note) -> None:
    if rows:
        line, cells = rows[0]
        text = " ".join(" ".join(cells).split())
        note(f"{sheet.place}, line {line}: left out {counted(len(rows), 'rows')} {where}, beginning {text[:60]!r}")


def _data_rows(sheet: Sheet, rows: Rows, note: Note) -> Rows:
    """Without blank rows, repeats of the header, and notices at the end. Text with data below it counts as data."""
    held: list[tuple[int, list[str]]] = []
    for row in rows:
        cells = row[1]
        if len(cells) > 1 and cells[0][:1].isdigit() and cells[1] and not held:
            yield row  # the usual case, kept cheap
        elif not "".join(cells).strip() or (clean(cells[0]) == sheet.header[0] and _names(cells) == sheet.header):
            continue
        elif _is_notice(cells, len(sheet.header)) and len(held) < MAX_TITLE_ROWS:
            held.append(row)
        else:
            yield from held
            held.clear()
            yield row
    _note_left_out(sheet, held, "below the data", note)


def _is_notice(cells: list[str], width: int) -> bool:
    filled = [clean(cell) for cell in cells if cell.strip()]
    if len(filled) == 1 and width > 1 or len(cells) == 2 < width:
        return not any(_VALUE.fullmatch(cell) for cell in filled)
    return len(filled) < width and bool(_NOTICE.match(filled[0])) and not any(map(_VALUE.fullmatch, filled[1:]))


def fitted(sheet: Sheet, rows: Rows, note: Note) -> Rows:
    """In text, a row of another width has lost or gained a cell, and its values may be under the wrong names."""
    width = len(sheet.header)
    named = max((position + 1 for position, name in enumerate(sheet.header) if name), default=0)
    usual = None
    strays = []
    for line, cells in _with_plain_points(sheet, rows) if sheet.delimiter == ";" else rows:
        usual = usual or len(cells)
        beyond = len(cells) > named and "".join(cells[named:]).strip()
        if sheet.delimiter and (
            len(cells) < named
            or len(cells) not in (usual, named)
            or (beyond and (len(cells) != width or _may_have_spilled(cells, named)))
        ):
            if len(cells) < named:
                fix = "Give every column a cell, even an empty one, and check that the file is not cut short."
            else:
                fix = f"Put quotes around a value that contains {sheet.delimiter!r}, and name every column."
            text = sheet.delimiter.join(cells)[:80]
            raise UserError(
                f"{sheet.place}, line {line}: {text!r} has {counted(len(cells), 'cells')}, not {named}. {fix}"
            )
        if beyond:
            strays.append((line, beyond))
        yield line, cells if len(cells) == width else (cells + [""] * width)[:width]
    if strays:
        line, text = strays[0]
        values = counted(len(strays), "values")
        note(f"{sheet.place}, line {line}: left out {values} under no heading, beginning {text[:60]!r}")


def _with_plain_points(sheet: Sheet, rows: Rows) -> Rows:
    """Where semicolons part the cells, 1.020 is often a thousand and twenty. Another number must rule that out."""
    doubt, is_decimal = None, False
    for line, cells in rows:
        for cell in () if is_decimal else map(str.strip, cells):
            if re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", cell):
                doubt = doubt or f"{sheet.place}, line {line}: the point in {cell!r}"
            elif re.fullmatch(r"-?[0-9]+\.[0-9]+%?", cell):
                is_decimal = True
        yield line, cells
    if doubt and not is_decimal:
        raise UserError(f"{doubt} may mark thousands. Write 1020 with no point, or part the cells with commas.")


def _may_have_spilled(cells: list[str], named: int) -> bool:
    """Whether a delimiter within a value may have pushed the last one past the headings. If not, it is a stray."""
    if not cells[named].strip():
        return False
    is_cut = any(re.fullmatch(r"-?[0-9]{1,3},[0-9]{3}(\.[0-9]+)?", ",".join(pair)) for pair in pairwise(cells))
    return is_cut or bool(_VALUE.fullmatch(cells[named - 1])) or not _VALUE.fullmatch(cells[named])
