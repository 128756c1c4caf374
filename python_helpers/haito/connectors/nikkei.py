"""Nikkei's downloads: the Nikkei 225's members, and the High Dividend Yield Stock 50's daily levels and weights."""

import re
from collections import Counter
from pathlib import Path

from haito.connectors import records
from haito.connectors.calendar import is_trading_day
from haito.connectors.layouts import (
    Layout,
    fold,
    optional,
    parse_positive,
    parse_rows,
    parse_tokyo_code,
    parse_weight,
    positions,
    read_layouts,
    required,
)
from haito.errors import UserError
from haito.loading.tabular import Note, Sheet
from haito.loading.values import parse_date

PARENT, INDEX = "nikkei225", "nikkei_hdy50"
PARENT_SIZE = 225

_DATE = required(parse_date, "日付", "対象日付", "データ日付", "Date of Data", "Date")
MEMBERS: Layout = {
    "list_date": _DATE,
    "security_id": required(parse_tokyo_code, "コード", "Code"),
    "weight": optional(parse_weight, "ウエート", "ウエイト", "ウェート", "ウェイト", "Weight"),
}
LEVELS: Layout = {"trade_date": _DATE, "level": required(parse_positive, "終値", "Close")}


def read(path: Path, hints: records.Hints, note: Note) -> records.Batches:
    for layout, sheet in read_layouts(path, (MEMBERS, LEVELS), note):
        index_id = hints.index_id or _named_index(path)
        yield (
            _members(sheet, index_id, hints, note) if layout is MEMBERS else _levels(path, sheet, index_id, hints, note)
        )


def _named_index(path: Path) -> str | None:
    """Nikkei's files share their layouts among all its indices, and name the index only in the file's name."""
    name = fold(path.name)
    if re.search("highdividendyield50|hdy50", name):
        return INDEX
    return PARENT if re.search("nikkeistockaverage|nikkei225(?!high)", name) else None


def _members(
    sheet: Sheet, index_id: str | None, hints: records.Hints, note: Note
) -> tuple[records.Record, list[records.Row]]:
    rows = parse_rows(MEMBERS, sheet, hints.corrections, note)
    counts = Counter(day for day, _ in {(row["list_date"], row["security_id"]) for row in rows})
    has_price_factors = not {"株価換算係数", "priceadjustmentfactor"}.isdisjoint(map(fold, sheet.header))
    is_parent_sized = all(abs(count - PARENT_SIZE) <= 3 for count in counts.values())
    if index_id is None and not (has_price_factors or is_parent_sized):
        raise UserError(
            f"{sheet.place}: neither the file nor its name says which index it lists. "
            f"Add --index {INDEX}, or --index {PARENT}."
        )
    if index_id in (None, PARENT):
        if hints.is_opening or hints.is_official:
            flag = "--opening" if hints.is_opening else "--official"
            raise UserError(f"{sheet.place}: this lists the Nikkei 225. {flag} takes the weights of {INDEX}.")
        for day, count in counts.items():
            if count != PARENT_SIZE:
                note(f"{sheet.place}: {count} members on {day}, not {PARENT_SIZE}. Any that it omits count as out.")
        return records.NIKKEI_MEMBERS, rows
    if rows and is_parent_sized:
        raise UserError(f"{sheet.place}: this lists the Nikkei 225, not {index_id}. Import it without --index.")
    if any((row.get("weight") or 0) > 1 for row in rows):  # percentages that have lost their sign
        rows = [row | {"weight": row["weight"] and row["weight"] / 100} for row in rows]
    basket = [row | {"index_id": index_id, "as_of_date": row["list_date"]} for row in rows]
    return hints.basket_record, basket


def _levels(
    path: Path, sheet: Sheet, index_id: str | None, hints: records.Hints, note: Note
) -> tuple[records.Record, list[records.Row]]:
    if index_id == PARENT:
        raise UserError(f"{sheet.place}: these are the Nikkei 225's levels, which no index here uses. Leave it out.")
    if index_id is None:
        raise UserError(f"{sheet.place}: neither the file nor its name says whose levels it has. Add --index {INDEX}.")
    # The plain close is of the index that the file is named for. Other return types may have columns beside it.
    columns = {hints.return_type or _return_type(path.stem): LEVELS["level"]}
    for heading in sheet.header:
        is_another = re.match(r"(close|終値)\(", fold(heading)) and not positions(LEVELS, [heading])
        if is_another and _return_type(heading) not in columns:
            columns[_return_type(heading)] = optional(parse_positive, heading)
    rows = parse_rows({"trade_date": _DATE, **columns}, sheet, hints.corrections, note)
    days = {row["trade_date"] for row in rows}
    if "monthly" in path.name.lower() or (len(days) > 1 and all(day.day == 1 for day in days)):
        raise UserError(f"{sheet.place}: a monthly file dates each close by the month's first day. Use the daily file.")
    if closed := sorted(str(day) for day in days if not is_trading_day(day)):
        note(f"{sheet.place}: left out the levels of {', '.join(closed)}, as Tokyo was closed")
    return records.LEVELS, [
        {"index_id": index_id, "return_type": return_type, "trade_date": row["trade_date"], "level": row[return_type]}
        for row in rows
        for return_type in columns
        if row[return_type] and is_trading_day(row["trade_date"])
    ]


def _return_type(name: str) -> str:
    words = set(re.split("[^a-z]+", name.lower()))
    if words & {"net", "ntr"} or re.search("ネット|税引後", name):
        return "net"
    return "total" if words & {"total", "tr"} or re.search("トータル|配当込", name) else "price"
