"""Write tables as a workbook and as CSV, so that Excel shows what they hold and runs none of it."""

import csv
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import cast

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

_FORMULA_MARKS = ("=", "+", "-", "@")
_WIDEST_COLUMN = 90
# By the end of a column's name. They change how a number is shown, and never what is stored.
_NUMBER_FORMATS = {
    ("weight", "_return", "_share", "distance_from_index"): "0.0000%",
    ("_value", "cash_after"): "#,##0",
    ("level", "price", "dps", "price_before", "price_after"): "#,##0.00",
    ("index_shares", "shares_before", "shares_after", "days_to_trade"): "#,##0.00",
    ("_shares", "_lots"): "#,##0",
    ("divisor", "divisor_before", "divisor_after", "_points"): "#,##0.0000",
}


@dataclass(frozen=True)
class Table:
    name: str
    columns: Sequence[str]
    rows: Sequence[Sequence[object]]


def write_csv(path: Path, table: Table) -> None:
    """Excel takes a file with no byte-order mark to be in the local code page."""
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(table.columns)
        writer.writerows([f"'{value}" if _looks_like_formula(value) else value for value in row] for row in table.rows)


def write_workbook(path: Path, tables: Sequence[Table]) -> None:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for table in tables:
        _fill(workbook.create_sheet(table.name.replace("_", " ").capitalize()), table)
    workbook.save(path)


def _looks_like_formula(value: object) -> bool:
    """Japanese Excel also starts one at a full-width mark."""
    return isinstance(value, str) and unicodedata.normalize("NFKC", value).lstrip().startswith(_FORMULA_MARKS)


def _fill(sheet: Worksheet, table: Table) -> None:
    sheet.freeze_panes = "A2"
    for number, column in enumerate(table.columns, start=1):
        sheet.cell(1, number, column).font = Font(bold=True)
        number_format = next((each for ends, each in _NUMBER_FORMATS.items() if column.endswith(ends)), "General")
        values = [row[number - 1] for row in table.rows]
        for line, value in enumerate(values, start=2):
            _put(cast(Cell, sheet.cell(line, number)), value, number_format)
        width = max(map(_width, [column, *values])) + 2
        sheet.column_dimensions[get_column_letter(number)].width = min(width, _WIDEST_COLUMN)


def _put(cell: Cell, value: object, number_format: str) -> None:
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        cell.data_type = "s"  # openpyxl takes =A1 for a formula, and #N/A for an error
        cell.quotePrefix = _looks_like_formula(value)  # so that it stays text when it is edited
    elif isinstance(value, bool | date):
        cell.value = value
    elif isinstance(value, int | float):
        cell.value = value
        cell.number_format = number_format


def _width(value: object) -> int:
    text = f"{value:,.4f}%" if isinstance(value, int | float) else str(value)
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)
