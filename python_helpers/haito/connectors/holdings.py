"""A fund's holdings, or the portfolio composition file (PCF) that a Tokyo ETF publishes each day."""

import re
from collections import defaultdict
from dataclasses import replace
from datetime import date
from pathlib import Path

from haito.connectors import records
from haito.connectors.calendar import previous_trading_day
from haito.connectors.layouts import (
    TOKYO_CODE,
    Layout,
    choose_layout,
    fold,
    optional,
    parse_amount,
    parse_label,
    parse_rows,
    parse_tokyo_code,
    parse_weight,
    positions,
    required,
)
from haito.errors import UserError
from haito.loading.tabular import Note, Sheet, read_sheets
from haito.loading.values import clean, parse_code, parse_date

TRACKED_INDICES = {"1489": "nikkei_hdy50", "1577": "nomura_hd70_equal", "1698": "tse_df100", "354A": "bloomberg_hd50"}

_DATE_HEADINGS = ("as_of_date", "Date", "As of", "Fund Holdings as of", "Holdings as of", "基準日", "日付")
HOLDINGS: Layout = {
    "security_id": required(parse_tokyo_code, "security_id", "Code", "Ticker", "銘柄コード", "証券コード", "コード"),
    "as_of_date": optional(parse_date, *_DATE_HEADINGS),
    "shares": optional(parse_amount, "Shares Amount", "Shares", "Quantity", "株数", "保有株数", "数量", "保有数量"),
    "price": optional(parse_amount, "Stock Price", "Price", "株価"),
    "value": optional(parse_amount, "Market Value", "評価額", "評価金額", "時価評価額"),
    "weight": optional(
        parse_weight, "Weight", "Weight (%)", "純資産比率", "組入比率", "構成比率", "保有比率", "ウエイト"
    ),
    "name": optional(parse_label, "Name", "銘柄名", "銘柄"),
    "isin": optional(parse_label, "ISIN", "ISINコード"),
    "currency": optional(parse_label, "Currency", "通貨"),
    "asset_class": optional(parse_label, "Asset Class", "資産クラス"),
}
_NOT_EQUITY = re.compile(r"cash|future|derivative|money market|現金|キャッシュ|先物", re.IGNORECASE)
_FUTURE_NAME = re.compile(r"(TOPIX|NK225|NIKKEI|REIT).*\b[0-9]{4}$|先物", re.IGNORECASE)


def read(path: Path, hints: records.Hints, note: Note) -> records.Batches:
    preamble: list[list[str]] = []

    def is_header(cells: list[str]) -> bool:
        preamble.append(cells)
        return len(positions(HOLDINGS, cells).keys() - {"as_of_date"}) >= 2

    for sheet in read_sheets(path, is_header):
        choose_layout([HOLDINGS], sheet.header, sheet.place)
        above = preamble[:-1]
        index_id = hints.index_id or _tracked_index(above, sheet.place)
        baskets = defaultdict(list)
        for row in parse_rows(HOLDINGS, _stocks_only(sheet, note)):
            baskets[hints.as_of_date or row.get("as_of_date")].append(row)
        for day, rows in baskets.items():
            common = {"index_id": index_id, "as_of_date": day or _stated_date(above, sheet.place, note)}
            basket = [row | common for row in _weighted(rows, sheet.place)]
            yield records.OPENING_BASKETS if hints.is_opening else records.BASKETS, basket


def _stocks_only(sheet: Sheet, note: Note) -> Sheet:
    found = positions(HOLDINGS, sheet.header)
    stocks, others = [], []
    for line, cells in sheet.rows:
        row = defaultdict(str, {name: clean(cells[at]) for name, at in found.items()})
        # What is shaped like a code, or has a Japanese stock's ISIN, is kept so that a wrong code is an error.
        has_code = TOKYO_CODE.match(row["security_id"].upper()) and not re.match(r"[0-9A-Za-z]{6}", row["security_id"])
        is_other = _NOT_EQUITY.search(row["asset_class"]) or _FUTURE_NAME.search(row["name"])
        is_in_yen = row["currency"].upper() in ("", "JPY", "円")
        if (has_code and is_in_yen or row["isin"].startswith("JP3")) and not is_other:
            stocks.append((line, cells))
        else:
            others.append(row["name"] or row["security_id"] or f"line {line}")
    if others:
        note(
            f"{sheet.place}: left out {len(others)} row(s) that are not Tokyo stocks or REITs: {', '.join(others[:8])}"
        )
    return replace(sheet, rows=iter(stocks))


def _weighted(rows: list[records.Row], place: str) -> list[records.Row]:
    """Weights that sum to 1 without the cash, from the most exact figures that every row has."""
    rows = [row for row in rows if row.get("shares") != 0]
    rows = list({tuple(row.items()): row for row in rows}.values())
    candidates = (
        [row.get("shares") and row.get("price") and row["shares"] * row["price"] for row in rows],
        [row.get("value") for row in rows],
        [row.get("weight") for row in rows],
    )
    for sizes in candidates:
        if None not in sizes and (total := sum(size or 0 for size in sizes)):
            return [row | {"weight": (size or 0) / total} for row, size in zip(rows, sizes, strict=True)]
    for row in rows:
        if not row.get("shares"):
            raise UserError(f"{place}: {row['security_id']} has no shares, market value or weight. Give every row one.")
    return [row | {"weight": None} for row in rows]


def _labelled(preamble: list[list[str]], *labels: str) -> str | None:
    """The value beside a label above the table or, in a row of labels, under it."""
    for cells, below in zip(preamble, [*preamble[1:], []], strict=False):
        for at, cell in enumerate(cells):
            label, _, rest = cell.partition(":")
            if fold(label) in map(fold, labels):
                near = [rest.strip(), *cells[at + 1 : at + 2], *below[at : at + 1]]
                return next((text for text in near if re.search("[0-9]", text)), None)
    return None


def _tracked_index(preamble: list[list[str]], place: str) -> str:
    fund = _labelled(preamble, "ETF Code")
    if fund and TOKYO_CODE.fullmatch(fund.upper()) and parse_code(fund) in TRACKED_INDICES:
        return TRACKED_INDICES[str(parse_code(fund))]
    raise UserError(f"{place}: the file does not say which index its fund tracks. Add --index, as --index tse_df100.")


def _stated_date(preamble: list[list[str]], place: str, note: Note) -> date:
    fund_date = _labelled(preamble, "Fund Date")
    text = fund_date or _labelled(preamble, *_DATE_HEADINGS)
    advice = "Add --date with the day of the closes that it is valued at."
    try:
        day = parse_date(text or "")
    except ValueError as error:
        raise UserError(f"{place}: the date {text!r} {error}. {advice}") from None
    if day is None:
        raise UserError(f"{place}: the file does not give its date. {advice}")
    if fund_date:  # a PCF is published before its day's trading
        day = previous_trading_day(day)
        note(f"{place}: dated {day}, as a PCF's prices are the closes before its Fund Date")
    return day
