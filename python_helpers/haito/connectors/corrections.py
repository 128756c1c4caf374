"""The user's corrections of vendors' cells. They apply whenever a file is read, so that no download undoes them."""

import csv
import io
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from pathlib import Path

from haito.errors import UserError
from haito.loading.discovery import CORRECTIONS_NAME
from haito.loading.labels import fold
from haito.loading.tabular import NoHeaderError, read_sheets
from haito.loading.values import clean, parse_code, parse_date, parse_number

HEADER = ["code", "date", "column", "wrong", "right"]
DROP = "drop"  # as the right value, it leaves the row out


@dataclass(frozen=True)
class Correction:
    """With no code or no day, it is for any. It lapses once the vendor's cell is no longer the wrong one."""

    code: str | None
    day: date | None
    column: str  # folded
    wrong: str
    right: str

    def fits(self, code: str, day: str, cell: str) -> bool:
        return self.code in (None, _code(code)) and self.day in (None, _day(day)) and _plain(cell) == _plain(self.wrong)


def read_corrections(data: Path) -> tuple[Correction, ...]:
    path = data / CORRECTIONS_NAME
    if not path.exists():
        return ()
    corrections = []
    try:
        for sheet in read_sheets(path, lambda cells: set(HEADER) <= set(map(fold, cells))):
            places = [list(map(fold, sheet.header)).index(name) for name in HEADER]
            for line, cells in sheet.rows:
                code, day, column, wrong, right = (clean(cells[at]) for at in places)
                try:
                    corrections.append(Correction(parse_code(code), parse_date(day), fold(column), wrong, right))
                except ValueError as error:
                    raise UserError(f"{path}, line {line}: the code or the date {error}.") from None
    except NoHeaderError as error:
        raise UserError(f"{error} Give it the header {','.join(HEADER)}.") from None
    return tuple(corrections)


def advice(code: str, day: str, column: str, cell: str) -> str:
    """How to get past this cell for good."""
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow([_code(code), _day(day), column, cell[:80], ""])
    return (
        f"If the vendor has it wrong, add the line {line.getvalue()} to {CORRECTIONS_NAME} in the data folder, under "
        f"the header {','.join(HEADER)}, and end it with the right value, nothing, or {DROP} to leave the row out."
    )


def _plain(text: str) -> object:
    with suppress(ValueError):
        return parse_number(text)
    return clean(text)[:80]


@lru_cache(maxsize=10_000)
def _code(text: str) -> str | None:
    with suppress(ValueError):
        return parse_code(text)
    return None


@lru_cache(maxsize=10_000)
def _day(text: str) -> date | None:
    with suppress(ValueError):
        return parse_date(text)
    return None
