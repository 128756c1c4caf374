"""Prices with a row for each day and a column for each security, turned into a row for each price."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path

from haito.errors import UserError
from haito.loading.labels import fold, read_label, scaled
from haito.loading.named_codes import codes_in
from haito.loading.tabular import Note, Sheet, raw_sheets, tidied
from haito.loading.values import is_missing, parse_number
from haito.loading.workbooks import Rows
from haito.text import counted

_DATE = re.compile(r"dates?|tradedate|datetime|日付|年月日|取引日")
_CORNER = re.compile(r"|code|securityid|ticker|(銘柄|証券)?コード|indexlevel0")
_FIELDS = {
    None: r".*(adj|調整|修正).*|(px)?(open|high|low)s?|[始高安]値|dividends?|配当金?|returns?|marketcap|時価総額",
    "close": r"(px)?(close|last)s?|lastprice|終値|株価",
    "volume": r"(px)?volumes?|出来高|売買高",
    "traded_value": r"tradedvalue|turnover|売買代金",
}


def is_wide_header(cells: list[str]) -> bool:
    return _date_position(cells) is not None and any(map(_code, cells))


def wide_sheets(path: Path, note: Note) -> Iterator[Sheet]:
    """A row of field names may lie above or below the codes. Else the sheet's name may give one, or they are closes."""
    for sheet in raw_sheets(path, is_wide_header, note):
        day = _date_position(sheet.header) or 0
        beside = [cells for _, cells in sheet.titles[-1:]]
        if any(fold(cells[0]) == "price" for cells in beside if cells) and fold(sheet.header[0]) == "ticker":
            raise UserError(f"{sheet.place}: Yahoo's closes are adjusted. Read this with haito import yfinance.")
        for line, cells in sheet.rows:
            if re.search("[0-9]", "".join(cells[day : day + 1])) or any(re.fullmatch(r"[0-9.,]+", c) for c in cells):
                sheet.rows = chain([(line, cells)], sheet.rows)
                break
            beside.append(cells)
        header = sheet.header + [""] * (max(map(len, beside), default=0) - len(sheet.header))
        columns = _columns(sheet, header, beside, [sheet.name, path.name.partition(".")[0]], note)
        named = [name or "_" * any("".join(cells[at : at + 1]) for cells in beside) for at, name in enumerate(header)]
        rows = tidied(replace(sheet, header=named), note).rows
        fields = sorted({field for places in columns.values() for field in places})
        if columns:
            long_rows = _long_rows(sheet.place, rows, day, columns, fields, note)
            titles = [row for row in sheet.titles if not "".join(row[1][1:]).strip()]  # less the columns' own labels
            header = ["security_id", "trade_date", *fields]
            yield replace(sheet, header=header, rows=long_rows, delimiter=None, titles=titles)


def _date_position(cells: list[str]) -> int | None:
    names = [fold(cell) for cell in cells]
    places = [at for at, name in enumerate(names) if _DATE.fullmatch(name) or name == "indexlevel0"]
    return places[0] if places else 0 if names and _CORNER.fullmatch(names[0]) else None


def _code(heading: str) -> str | None:
    """A spreadsheet may write a code as any other number."""
    with suppress(ValueError):
        heading = f"{parse_number(heading) or 0:g}".replace(".", "x")
    codes = codes_in(heading)
    return codes.pop() if len(codes) == 1 else None


def _field(labels: list[str]) -> tuple[str | None, int]:
    """The field that the first telling label names, with its unit's exponent."""
    for label in map(read_label, labels):
        for field, names in _FIELDS.items():
            if any(re.fullmatch(names, name) for name in label.names):
                return field, label.exponent or 0
    return "close", 0


def _columns(
    sheet: Sheet, header: list[str], beside: list[list[str]], names: list[str], note: Note
) -> dict[str, dict[str, tuple[int, int]]]:
    """For each code and field, the column's place and exponent. A code in a merged cell heads the next columns too."""
    columns: dict[str, dict[str, tuple[int, int]]] = defaultdict(dict)
    unused, heading = [], ""
    above: dict[int, str] = {}
    for at, cell in enumerate(header):
        labels = ["".join(cells[at : at + 1]) for cells in beside]
        above |= {row: label for row, label in enumerate(labels) if label}
        heading = cell or (heading if any(labels) else "")
        code = _code(heading)
        words = re.split(r"[\s_:'\",()]+", heading)
        field, exponent = _field([*words, *labels, *above.values(), *names, *re.split(r"[\s_-]+", " ".join(names))])
        if code and field:
            if field in columns[code]:
                raise UserError(
                    f"{sheet.place}, line {sheet.header_line}: two columns give {code}'s {field}. Keep one."
                )
            columns[code][field] = at, exponent
        elif at != _date_position(header) and (heading or any(header[at:])):
            unused.append(heading or f"number {at + 1}")
    priced = {code: places for code, places in columns.items() if "close" in places}
    if unused := list(dict.fromkeys([*unused, *(code for code in columns if code not in priced)])):
        note(f"{sheet.place}: did not use {counted(len(unused), 'columns')} with no closes: {', '.join(unused)}")
    if priced:
        note(f"{sheet.place}: read as closes, with a column for each of {len(priced):,} securities")
    return priced


def _long_rows(
    place: str, rows: Rows, day: int, columns: dict[str, dict[str, tuple[int, int]]], fields: list[str], note: Note
) -> Rows:
    """An empty cell gives no row, as the security may not be listed that day."""
    empty = dict.fromkeys(columns)
    for line, cells in rows:
        for code, places in columns.items():
            close = cells[places["close"][0]]
            if close[:1].isdigit() or not is_missing(close):
                empty.pop(code, None)
                found = {name: scaled(cells[at], power) if power else cells[at] for name, (at, power) in places.items()}
                yield line, [code, cells[day], *(found.get(name, "") for name in fields)]
    if empty:
        note(f"{place}: there is no price under {', '.join(empty)}")
