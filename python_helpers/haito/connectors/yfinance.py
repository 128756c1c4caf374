"""Daily prices saved from yfinance: history() or download(), with one header row or with one for the tickers too."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from statistics import median

from haito.connectors import records
from haito.connectors.layouts import (
    TOKYO_CODE,
    Layout,
    choose_layout,
    fold,
    nullable,
    optional,
    parse_amount,
    parse_label,
    parse_rows,
    positions,
    required,
)
from haito.errors import UserError
from haito.loading.tabular import Note, Sheet, read_sheets
from haito.loading.values import clean, parse_code, parse_date

HOW_TO_DOWNLOAD = 'yf.download(tickers, start="2020-01-01", auto_adjust=False, actions=True).to_csv("prices.csv")'

BARS: Layout = {
    "trade_date": required(parse_date, "Date", "Datetime"),
    "close": nullable(parse_amount, "Close"),
    "adjusted_close": optional(parse_label, "Adj Close"),
    "volume": optional(parse_amount, "Volume"),
    "dividend": optional(parse_amount, "Dividends"),
    "split": optional(parse_amount, "Stock Splits"),
    "ticker": optional(parse_label, "Ticker", "Symbol", "Code"),
}


def read(path: Path, hints: records.Hints, note: Note) -> records.Batches:
    for sheet in read_sheets(path, _is_header, note):
        table = sheet if "trade_date" in positions(BARS, sheet.header) else _stacked(sheet)
        rows = parse_rows(choose_layout([BARS], table.header, table.place), table)
        if rows and "adjusted_close" not in rows[0]:
            raise UserError(
                f"{sheet.place}: there is no Adj Close column, so Close is adjusted for dividends, which is "
                f"yfinance's default. Indices need traded prices. Download again with {HOW_TO_DOWNLOAD}"
            )
        by_ticker = defaultdict(list)
        for row in rows:
            by_ticker[row.get("ticker")].append(row)
        for ticker, ticker_rows in by_ticker.items():
            code = _tokyo_code(ticker or "") if "ticker" in rows[0] else hints.security_id or _named_code(path)
            if code is None:
                note(f"{sheet.place}: left out {ticker or 'rows with no ticker'}, which is not a Tokyo listing")
            elif hints.security_id not in (None, code):
                raise UserError(f"{sheet.place}: the file is of {ticker}, not {hints.security_id}. Leave out --code.")
            else:
                yield from _records(code, ticker_rows, sheet.place)


def _is_header(cells: list[str]) -> bool:
    return "close" in positions(BARS, cells) or (len(cells) > 2 and all(map(_tokyo_code, cells[1:3])))


def _tokyo_code(ticker: str) -> str | None:
    code = clean(ticker).upper().removesuffix(".T")
    return parse_code(code) if TOKYO_CODE.fullmatch(code) else None


def _named_code(path: Path) -> str:
    """The one code in the file's name. A number that could be a year counts only with .T, or as the whole name."""
    name = path.name.upper()
    found = re.findall(rf"(?<![0-9A-Z])({TOKYO_CODE.pattern})(\.T)?(?![0-9A-Z])", name)
    codes = {code for code, suffix in found if suffix or code == name.partition(".")[0]}
    codes = codes or {code for code, _ in found if not re.fullmatch(r"199\d|20[0-3]\d", code)}
    if len(codes) != 1:
        raise UserError(f"{path}: neither the file nor its name says which security it is of. Add --code 7203.")
    return str(parse_code(codes.pop()))


def _stacked(sheet: Sheet) -> Sheet:
    """download() heads each column with a field and a ticker, in either order. Give each ticker rows of its own."""
    rows = list(sheet.rows)
    fields, tickers = sheet.header, [clean(cell) for cell in rows[0][1]] if rows else []
    if "close" not in positions(BARS, fields):
        fields, tickers = tickers, fields
    if not tickers or tickers[0][:1].isdigit():
        return replace(sheet, rows=iter(rows))  # one header row after all, which lacks its Date
    names = list(dict.fromkeys(filter(None, fields[1:])))
    columns = {pair: at for at, pair in enumerate(zip(tickers, fields, strict=True))}
    stacked = (
        (
            line,
            [cells[0], ticker, *(cells[columns[ticker, name]] if (ticker, name) in columns else "" for name in names)],
        )
        for ticker in dict.fromkeys(filter(None, tickers[1:]))
        for line, cells in rows[1:]
        if fold(cells[0]) not in ("date", "datetime", "ticker", "price")
    )
    return replace(sheet, header=["Date", "Ticker", *names], rows=stacked)


def _records(code: str, rows: list[records.Row], place: str) -> records.Batches:
    days = sorted({row["trade_date"] for row in rows})
    if len(days) > 3 and median((later - day).days for day, later in pairwise(days)) >= 7:
        raise UserError(f"{place}: the rows are weeks or months, dated by their first day. Download daily prices.")
    lists_splits = any(row.get("split") is not None for row in rows)
    common = {"security_id": code, "last_day_in_file": days[-1], "file_lists_splits": lists_splits}
    dated = [row | common | {"ex_date": row["trade_date"]} for row in rows]
    yield records.YAHOO_BARS, [row for row in dated if row["close"]]
    yield records.YAHOO_SPLITS, [row | {"ratio": row["split"]} for row in dated if row.get("split") not in (None, 0, 1)]
    yield records.YAHOO_DIVIDENDS, [row | {"amount": row["dividend"]} for row in dated if row.get("dividend")]
