"""Excel workbooks, new and old, as numbered rows of text."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from decimal import Decimal
from io import StringIO
from pathlib import Path
from typing import Any

from haito.errors import UserError

MAX_UNPACKED_BYTES = 2 * 1024**3

_FORMAT_LITERAL = re.compile(r'"[^"]*"|[\\_*].')  # quoted, escaped or used as padding, where a % scales nothing

Rows = Iterator[tuple[int, list[str]]]


def workbook_sheets(path: Path) -> Iterator[tuple[str, Rows]] | None:
    """Each sheet's name and rows, or None if the file's first bytes are not a workbook's, whatever it is called."""
    with path.open("rb") as file:
        reader = {b"PK\x03\x04": _xlsx_sheets, b"\xd0\xcf\x11\xe0": _xls_sheets}.get(file.read(4))
    return reader(path) if reader else None


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except UserError:
        raise
    except Exception as error:  # a damaged workbook raises whatever its parser happened to meet
        raise UserError(
            f"{path}: the workbook cannot be read ({error}). Save it again as .xlsx with no password, or as CSV."
        ) from None


def _xlsx_sheets(path: Path) -> Iterator[tuple[str, Rows]]:
    import openpyxl

    warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, never about values
    with _reading(path), path.open("rb") as file, zipfile.ZipFile(file) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise UserError(f"{path}: the workbook unpacks to over {MAX_UNPACKED_BYTES >> 30} GB. Save it as CSV.")
        with (
            closing(openpyxl.load_workbook(file, read_only=True, data_only=True)) as results,
            closing(openpyxl.load_workbook(file, read_only=True)) as formulas,
        ):
            for sheet in results.worksheets:
                yield sheet.title, _xlsx_rows(path, sheet, formulas[sheet.title])


def _xlsx_rows(path: Path, results: Any, formulas: Any) -> Rows:
    """A formula gives its saved result. One that was never calculated gives its own text, so it is not lost."""
    with _reading(path):
        results.reset_dimensions()  # some writers understate them, which would cut the sheet short
        formulas.reset_dimensions()
        for line, (cells, sources) in enumerate(zip(results.rows, formulas.values, strict=True), start=1):
            yield (
                line,
                [
                    _text(source if cell.value is None and cell.data_type == "n" else cell.value, cell.number_format)
                    for cell, source in zip(cells, sources, strict=True)
                ],
            )


def _xls_sheets(path: Path) -> Iterator[tuple[str, Rows]]:
    import xlrd

    def text(cell: Any) -> str:
        value, number_format = cell.value, None
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        elif cell.ctype == xlrd.XL_CELL_DATE:
            value = xlrd.xldate_as_datetime(value, book.datemode)
        elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
            value = bool(value)
        elif cell.ctype == xlrd.XL_CELL_ERROR:
            value = xlrd.error_text_from_code[value]
        return _text(value, number_format and number_format.format_str)

    with _reading(path):
        book = xlrd.open_workbook(file_contents=path.read_bytes(), formatting_info=True, logfile=StringIO())
        for sheet in book.sheets():
            yield sheet.name, enumerate([[text(cell) for cell in row] for row in sheet.get_rows()], start=1)


def _text(value: object, number_format: str | None) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if number_format and "%" in _FORMAT_LITERAL.sub("", number_format):
            return f"{Decimal(repr(value)).scaleb(2):f}%"
        return repr(value).removesuffix(".0")
    return str(value)
