"""A fund's or a broker's holdings, or the portfolio composition file (PCF) that a Tokyo ETF publishes each day."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from datetime import date
from pathlib import Path

from haito.connectors import records
from haito.connectors.holdings_dates import ADVICE, DATE_HEADINGS, labelled, stated_date
from haito.connectors.holdings_tables import SIZES, Page, read_pages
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
from haito.loading.tabular import Note, Sheet
from haito.loading.values import clean, parse_code, parse_date

TRACKED_INDICES = {"1489": "nikkei_hdy50", "1577": "nomura_hd70_equal", "1698": "tse_df100", "354A": "bloomberg_hd50"}

_HOLDINGS_SHEETS = ("保有明細", "holdings")


def _parse_code_and_name(text: str) -> str | None:
    """Some brokers put the name after the code. Two letters there name a market, which must be Tokyo."""
    return parse_tokyo_code(re.sub(r"(?<=^[0-9A-Z]{4}) +(?![A-Za-z]{2}( Equity)?$)[^0-9].*", "", clean(text)))


def _parse_shares(text: str) -> float | None:
    return parse_amount(re.sub(r"(?<=[0-9]) ?[株口]$", "", clean(text)))


HOLDINGS: Layout = {
    "security_id": required(
        _parse_code_and_name,
        *("security_id", "Code", "Ticker", "銘柄コード", "証券コード", "コード", "銘柄コード・ティッカー", "Symbol"),
        *("Stock Code", "Security Code", "Securities Code", "Local Code", "Issuer Ticker", "銘柄(コード)"),
    ),
    "as_of_date": optional(parse_date, *DATE_HEADINGS),
    "shares": optional(
        _parse_shares,
        *(
            "Shares Amount",
            "Shares",
            "Quantity",
            "株数",
            "保有株数",
            "数量",
            "保有数量",
            "株式数",
            "保有株式数",
            "保有数",
        ),
        *("Shares Held", "No. of Shares", "Number of Shares", "Qty", "残高数量", "口数"),
    ),
    "price": optional(
        parse_amount, "Stock Price", "Price", "株価", "Market Price", "現在値", "終値", "評価単価", "時価単価"
    ),
    "value": optional(
        parse_amount,
        *("Market Value", "評価額", "評価金額", "時価評価額", "時価評価金額", "時価金額", "Valuation", "Value"),
    ),
    "weight": optional(
        parse_weight,
        *("Weight", "Weight (%)", "純資産比率", "組入比率", "構成比率", "保有比率", "ウエイト", "ウェイト", "ウエート"),
        *(
            "対純資産比率",
            "純資産比",
            "対純資産比",
            "投資比率",
            "構成比",
            "比率",
            "% of NAV",
            "% of Net Assets",
            "% of Net Asset",
        ),
    ),
    "name": optional(parse_label, "Name", "銘柄名", "銘柄", "銘柄名称", "Security Name"),
    "isin": optional(parse_label, "ISIN", "ISINコード", "ISIN Code"),
    "currency": optional(parse_label, "Currency", "通貨"),
    "asset_class": optional(parse_label, "Asset Class", "資産クラス"),
}


def read(path: Path, hints: records.Hints, note: Note) -> records.Batches:
    pages = list(read_pages(path, HOLDINGS, note))
    if len(pages) > 1 and (named := [page for page in pages if fold(page.name) in _HOLDINGS_SHEETS]):
        others = ", ".join(page.name for page in pages if page not in named)
        note(f"{path}: read the sheet {named[0].name}, and not {others}")  # such as the basket for creating units
        pages = named
    baskets: dict[tuple[str, date], list[list[records.Row]]] = defaultdict(list)
    for page in pages:
        text = [cells for table in page.tables for _, cells in table.titles] + [cells for _, cells in page.footer]
        index_id = hints.index_id or _tracked_index(text, page.tables[0].place)
        lots = defaultdict(list)
        for table in page.tables:
            choose_layout([HOLDINGS], table.header, table.place)
            rows = _lots(table, hints, is_pcf=labelled(text, "Fund Date") is not None, note=note)
            stated = None
            for row in rows:
                if not (day := hints.as_of_date or row.get("as_of_date")):
                    day = stated = stated or _table_date(table, page, note)
                lots[day].append(row)
        if len(lots) > 1:
            note(f"{page.tables[0].place}: read a basket for each of {len(lots)} days. If it is one basket, add --date")
        for day, rows in lots.items():
            baskets[index_id, day].append(rows)
    for (index_id, day), sheets in baskets.items():
        distinct = {frozenset(Counter(map(_figures, rows)).items()): rows for rows in sheets}
        if len(sheets) > 1:
            how = "are the same, and count once" if len(distinct) == 1 else "are added up"
            note(f"{path}: {len(sheets)} sheets of {day} {how}")
        basket = _basket([row for rows in distinct.values() for row in rows], str(path), hints, note)
        yield hints.basket_record, [row | {"index_id": index_id, "as_of_date": day} for row in basket]


def _figures(row: records.Row) -> tuple[object, ...]:
    return row["security_id"], next((row[name] for name in SIZES if row.get(name) is not None), None)


def _table_date(table: Sheet, page: Page, note: Note) -> date:
    """From the text above the table, else above an earlier one, else below the last, else in the sheet's name."""
    earlier = page.tables[: page.tables.index(table) + 1]
    texts = [[cells for _, cells in each.titles] for each in reversed(earlier)]
    if len(page.tables) == 1:
        texts = [texts[0] + [cells for _, cells in page.footer]]
    for rows in (*texts, [cells for _, cells in page.footer], [[f"as of {page.name}"]]):
        if day := stated_date(rows, table.place, note):
            return day
    raise UserError(f"{table.place}: the file does not give its date. {ADVICE}")


def _lots(table: Sheet, hints: records.Hints, is_pcf: bool, note: Note) -> list[records.Row]:
    """Rows that are the same in every cell are two lots, unless the table shows that one is a repeat."""
    lines = list(table.rows)
    counts = Counter(tuple(map(clean, cells)) for _, cells in lines)
    rows = parse_rows(HOLDINGS, replace(table, rows=iter(lines)), hints.corrections, note)
    if len(counts) == len(lines):
        return rows
    firsts = {tuple(map(clean, cells)): (line, cells) for line, cells in lines}
    once = parse_rows(HOLDINGS, replace(table, rows=iter(firsts.values())), hints.corrections)
    total, total_once = (sum(row.get("weight") or 0 for row in each) for each in (rows, once))
    is_over = any(total_once <= 1.002 * whole < total for whole in (1, 100))
    is_repeat = is_pcf or is_over or (len(counts) > 1 and min(counts.values()) > 1)
    at = positions(HOLDINGS, table.header)["security_id"]
    codes = ", ".join(cells[at] for cells, count in counts.items() if count > 1)
    how = "count once" if is_repeat else "are taken for lots, and added up. Remove any that is a repeat"
    note(f"{table.place}: the identical rows of {codes} {how}")
    return once if is_repeat else rows


def _basket(lots: list[records.Row], place: str, hints: records.Hints, note: Note) -> list[records.Row]:
    """A row for each stock, with weights that sum to 1 without the cash."""
    if sold := [lot["security_id"] for lot in lots if lot.get("shares") == 0]:
        note(f"{place}: left out the rows of {', '.join(sold)} that have no shares")
    lots = [lot for lot in lots if lot.get("shares") != 0]
    weights = _weights(lots, place, note)
    is_names_only = hints.is_official and all(lot.get(name) is None for lot in lots for name in SIZES)
    stocks = defaultdict(list)
    for at, lot in enumerate(lots):
        if not (weights or lot.get("shares") or is_names_only):
            raise UserError(f"{place}: {lot['security_id']} has no shares, market value or weight. Give every row one.")
        stocks[lot["security_id"]].append({"weight": weights[at] if weights else None, "shares": lot.get("shares")})
    if several := [code for code, parts in stocks.items() if len(parts) > 1]:
        note(f"{place}: added up the lots of {', '.join(several)}")
    return [
        {"security_id": code, **{name: _total([part[name] for part in parts]) for name in ("weight", "shares")}}
        for code, parts in stocks.items()
    ]


def _total(sizes: list[float | None]) -> float | None:
    return None if None in sizes else sum(size or 0 for size in sizes)


def _weights(lots: list[records.Row], place: str, note: Note) -> list[float] | None:
    """From the most exact figures that every row has, if they agree with the file's own weights or values.

    A Price may be what was paid, and some funds head the price Market Value.
    """
    prices, values, stated = ([lot.get(name) for lot in lots] for name in ("price", "value", "weight"))

    def times_shares(each: list[float | None]) -> list[float | None]:
        return [lot.get("shares") and price and lot["shares"] * price for lot, price in zip(lots, each, strict=True)]

    either = [product if value is None else value for product, value in zip(times_shares(prices), values, strict=True)]
    by_price, by_value, by_unit_value, by_weight = map(
        _shares_of_total, (times_shares(prices), either, times_shares(values), stated)
    )
    reference = by_weight or by_value
    for weights in (by_price, by_value, by_unit_value):
        if (
            weights
            and reference
            and all(abs(a - b) <= 0.001 + 0.02 * b for a, b in zip(weights, reference, strict=True))
        ):
            if by_price and weights is not by_price:
                note(f"{place}: shares times prices do not give the file's values, so the values are used")
            return weights
    if by_weight and (by_price or by_value):
        note(f"{place}: the values do not give the file's own weights, so those weights are used")
    return by_weight


def _shares_of_total(sizes: list[float | None]) -> list[float] | None:
    total = _total(sizes)
    return [(size or 0) / total for size in sizes] if total else None


def _tracked_index(text: list[list[str]], place: str) -> str:
    fund = labelled(text, "ETF Code")
    if fund and TOKYO_CODE.fullmatch(fund.upper()) and parse_code(fund) in TRACKED_INDICES:
        return TRACKED_INDICES[str(parse_code(fund))]
    raise UserError(f"{place}: the file does not say which index its fund tracks. Add --index, as --index tse_df100.")
