"""Each way of writing a value, and what is refused."""

from datetime import date

import pytest
from haito.loading.columns import parse_cell

MEANINGS = {
    ("prices", "security_id"): {
        "7203": ["7203", "72030", "7203.0", "72030.0", "7203.T", "7203 JT Equity", "7203 jp equity", "７２０３"],
        "130A": ["130a", "130A0", "１３０Ａ", "130a.t", " 130A\u3000", '="130A"', "'130A", "130A\0"],
        "25935": ["25935", "25935.0"],
    },
    ("prices", "trade_date"): {
        date(2025, 5, 30): [
            *("2025-05-30", "2025/5/30", "2025.05.30", "20250530", "20250530.0", "２０２５／５／３０"),
            *("2025年5月30日", "2025年05月30日(金)", "令和7年5月30日", "R7.5.30", "45807", "45807.625"),
            *("30/05/2025", "5/30/2025", "30-May-2025", "May 30, 2025"),
            *("2025-05-30 23:30:00", "2025-05-30 00:00:00+09:00", "2025-05-30 15:30 JST"),
            *("2025-05-29T15:00:00Z", "2025-05-30T14:59:59.999Z", "2025-05-29 11:00 PM -0400"),
        ],
        date(2019, 5, 1): ["令和元年5月1日"],
    },
    ("financials", "net_income"): {
        1234567.5: ["1234567.5", "1,234,567.5", "¥1,234,567.5", "1234567.5円", "+1234567.5", "1.2345675E+06"],
        -1200: ["-1200", "△1,200", "▲ 1200", "−1200", "(1,200)", "1200-", "－１，２００"],
        None: ["", " ", "-", "―", "N/A", "#N/A", "NaN", "null"],
    },
    ("shares", "free_float_ratio"): {0.023033: ["2.3033%", "2.3033 ％", "0.023033"]},
    ("portfolio_weights", "weight_percent"): {29: ["29", "29%"]},
    ("securities", "tse_sector_code"): {"0050": ["0050", "50", "50.0"]},
    ("securities", "security_type"): {"reit": ["REIT", " Reit "]},
    ("securities", "issuer_id"): {"2593": ["25930", "2593.0"], "Ito En": ["Ito En"]},
    ("securities", "name"): {"㈱髙島屋": ["㈱髙島屋 "]},
    ("prices", "exchange"): {"tokyo": ["TSE", "東証プライム", "Prime", "Tokyo\0"], "nagoya": ["名証", "XNGO"]},
    ("dividends", "is_special"): {True: ["TRUE", "1", "yes"], False: ["False", "0", "N"]},
}

REFUSALS = [
    ("prices", "security_id", "トヨタ", "7203 or 130A"),
    ("prices", "security_id", "7203.5", "7203 or 130A"),
    ("prices", "security_id", "7203 US Equity", "7203 or 130A"),
    ("prices", "security_id", "-", "is missing"),
    ("prices", "trade_date", "03/04/2025", "year first"),
    ("prices", "trade_date", "25/05/30", "four-digit year"),
    ("prices", "trade_date", "202505", "four-digit year"),
    ("prices", "trade_date", "2025-02-29", "not a day"),
    ("prices", "trade_date", "0025-05-30", "too early.* an optional one empty"),
    ("prices", "trade_date", "2025-05-30T25:00Z", "impossible time"),
    ("prices", "close", "0", "positive"),
    ("prices", "close", "△5", "positive"),
    ("prices", "close", "2769,5", "decimal comma"),
    ("prices", "close", "1.234,5", "decimal comma"),
    ("prices", "close", "inf", "not a number"),
    ("prices", "close", "#DIV/0!", "not a number"),
    ("prices", "close", "1e999", "too large"),
    ("financials", "net_income", "12百万", "not a number"),
    ("dividend_forecasts", "dps", "3.5%", "percentage"),
    ("corporate_actions", "ratio", "1,125", "decimal"),
    ("corporate_actions", "ratio", "1:2", "not a number"),
    ("shares", "shares_outstanding", "#DIV/0!", r"Write it as 1234\.5$"),
    ("dividend_forecasts", "analyst_count", "2.5", "whole number"),
    ("securities", "fiscal_year_end_month", "March", "Write it as 3 or 12"),
    ("securities", "fiscal_year_end_month", "3,0", "Write it as 3 or 12"),
    ("securities", "security_type", "stock", "common, preferred"),
    ("dividends", "is_special", "maybe", "true or false"),
]


@pytest.mark.parametrize(
    ("place", "text", "meaning"),
    [(place, text, meaning) for place, cases in MEANINGS.items() for meaning, texts in cases.items() for text in texts],
    ids=repr,
)
def test_a_spelling_gives_its_meaning(column, place, text, meaning):
    assert parse_cell(column(*place), text) == meaning


@pytest.mark.parametrize(("table", "name", "text", "advice"), REFUSALS)
def test_what_is_wrong_or_ambiguous_is_refused_with_the_fix(column, table, name, text, advice):
    with pytest.raises(ValueError, match=advice):
        parse_cell(column(table, name), text)
