"""Daily prices saved from yfinance's history() or download(). The queries in sql/ undo Yahoo's adjustments."""

import re
from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path
from statistics import median

from haito.connectors import records
from haito.connectors.layouts import (
    TOKYO_CODE,
    Layout,
    choose_layout,
    nullable,
    optional,
    parse_amount,
    parse_label,
    parse_rows,
    required,
)
from haito.connectors.yahoo_tables import ticker_tables
from haito.errors import UserError
from haito.loading.named_codes import named_code
from haito.loading.tabular import Note, Sheet
from haito.loading.values import parse_code, parse_date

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
_MAX_UNADJUSTED_DAYS = 5  # Yahoo leaves the odd Adj Close empty


def read(path: Path, hints: records.Hints, note: Note) -> records.Batches:
    for table in ticker_tables(path, note):
        choose_layout([BARS], table.header, table.place)
        lines = []
        strangers = []
        for ticker, rows in _by_ticker(table, path, hints).items():
            code = _tokyo_code(ticker)
            if code is None:
                strangers.append(ticker or "rows with no ticker")
            elif hints.security_id not in (None, code):
                raise UserError(f"{table.place}: the file is of {ticker}, not {hints.security_id}. Leave out --code.")
            else:
                lines += rows
        header = table.header if "Ticker" in table.header else [*table.header, "Ticker"]
        layout = {**BARS, "volume": optional(_parse_typed_volume, "Volume")} if table.name else BARS
        codes = defaultdict(list)
        for bar in parse_rows(layout, replace(table, header=header, rows=iter(lines)), hints.corrections, note):
            codes[_tokyo_code(bar["ticker"]) or ""].append(bar)
        failed, adjusted, repeated, zeros = [], [], [], []
        for code, bars in codes.items():
            priced = [bar for bar in bars if bar["close"]]
            lacking = sum(bar.get("adjusted_close") is None for bar in priced)
            if not priced:
                failed.append(code)
            elif lacking == len(priced) or lacking > _MAX_UNADJUSTED_DAYS:
                adjusted.append(code)
            else:
                days = _one_row_a_day(bars)
                repeated += [code] * (len(days) < len(bars))
                zeros += [f"{code} {bar['trade_date']}" for bar in days if bar["close"] == 0]
                yield from _records(code, days, table.place)
        if adjusted:
            raise UserError(
                f"{table.place}: there is no Adj Close for {', '.join(adjusted[:20])}, so Close is adjusted for "
                "dividends, which is yfinance's default. Indices need traded prices. "
                f"Download again with {HOW_TO_DOWNLOAD}"
            )
        for names, message in (
            (strangers, "left out {}, as only Tokyo listings are read"),
            (failed, "there are no closes for {}. Yahoo failed on them, or has none: download them again"),
            (repeated, "a day comes twice for {}, and the later row counts"),
            (zeros, "left out the closes of 0 of {}"),
        ):
            if names:
                note(f"{table.place}: {message.format(', '.join(names))}")


def _parse_typed_volume(text: str) -> float | None:
    """A workbook's whole number has no decimals, so 5.000 is text whose point may mark thousands."""
    if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", text.strip()):
        raise ValueError("has a point that may mark thousands. Write it as 5000")
    return parse_amount(text)


def _by_ticker(table: Sheet, path: Path, hints: records.Hints) -> dict[str, list[tuple[int, list[str]]]]:
    """Each row has its ticker, which for a table that names none is that of its sheet or file."""
    tickers = defaultdict(list)
    if "Ticker" in table.header:
        at = table.header.index("Ticker")
        label = cache(parse_label)
        for line, cells in table.rows:
            tickers[label(cells[at]) or ""].append((line, cells))
    elif rows := list(table.rows):
        ticker = hints.security_id or _named_ticker(table, path)
        tickers[ticker] = [(line, [*cells, ticker]) for line, cells in rows]
    return tickers


def _named_ticker(table: Sheet, path: Path) -> str:
    for name in (table.name, path.name.rpartition(".")[0]):
        if "^" in name or name.upper().endswith(("=X", "=F", ".HK", ".TW", ".KS")):
            return name
    code = named_code(table.name, Path(path.name))
    if code is None:
        raise UserError(f"{table.place}: neither the file nor its name says which security it is of. Add --code 7203.")
    return code


@cache
def _tokyo_code(ticker: str) -> str | None:
    code = ticker.upper().removesuffix(".T")
    return parse_code(code) if TOKYO_CODE.fullmatch(code) else None


def _one_row_a_day(bars: list[records.Row]) -> list[records.Row]:
    """Yahoo repeats the last day as a live quote. Other repeats that differ in their close stay, to be refused."""
    by_day = defaultdict(list)
    for bar in bars:
        by_day[bar["trade_date"]].append(bar)
    last_day = max(by_day)
    rows = []
    for day, repeats in by_day.items():
        closes = {bar["close"] for bar in repeats if bar["close"]}
        if len(closes) > 1 and (day < last_day or len(repeats) > 2 or max(closes) > 1.4 * min(closes)):
            rows += repeats
        else:
            rows.append(repeats[0] | {name: value for bar in repeats[1:] for name, value in bar.items() if value})
    return rows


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
