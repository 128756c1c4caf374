"""Optional inputs that are left out of a small, complete market. Here a case is (check, security, indices, SQL).

Stocks 1001 to 1030 cost ¥1,000 and are alike but for their dividends, which fall with the code. Each index seats 18.
"""

import duckdb
import pytest

from .cases import AS_OF, actions, insert, listed, opening, variant
from .checking import check_market

SEATS = {"member_count": 18, "top_rank": 18, "buffer_rank": 18}
MARKET = [
    """create temp table stocks as
       select range::varchar as security_id, 60 - 1.5 * (range - 1000) as dps from range(1001, 1031);
       create temp table years as select range as y, make_date(y, 3, 31) as year_end from range(2021, 2028);
       insert into securities by name
           select security_id, date '2020-01-06' as effective_date, 'common' as security_type, 'tokyo' as exchange,
               '3050' as tse_sector_code, '121010' as bics_code, 3 as fiscal_year_end_month
           from stocks;
       insert into prices by name
           select security_id, range::date as trade_date, 1000 as close, 1e9 as traded_value
           from stocks, range(date '2024-04-01', date '2026-09-01', interval 1 day);
       insert into shares by name
           select security_id, date '2020-01-06' as effective_date, 1e8 as shares_outstanding, 1 as free_float_ratio,
               1 as topix_factor
           from stocks;
       insert into memberships by name
           select unnest(['nikkei225', 'topix', 'topix1000', 'bloomberg_japan']) as universe_id, security_id,
               date '2020-01-06' as start_date
           from stocks;
       insert into dividend_forecasts by name
           select security_id, unnest(['nikkei', 'nomura', 'bloomberg', 'toyo_keizai']) as provider, dps,
               make_date(y - 1, 5, 10) as known_date, year_end as fiscal_period_end, dps / 2 as year_end_dps,
               5 as analyst_count
           from stocks, years;
       insert into financials by name
           select security_id, year_end as fiscal_period_end, make_date(y, 5, 10) as known_date, 1e10 as net_income,
               1e10 as recurring_profit, 1e11 as shareholders_equity, dps * 1e8 as total_dividends
           from stocks, years;
       insert into dividends by name
           select security_id, unnest([make_date(y - 1, 9, 26), make_date(y, 3, 27)]) as ex_date,
               dps / 2 as forecast_dps, dps / 2 + 1 as actual_dps, ex_date + 45 as actual_known_date,
               ex_date + 88 as approved_date
           from stocks, years;""",
    listed("'9001'", "'9002'"),
    insert("memberships", "universe_id, security_id, start_date", "'tse_reit', '9001', '2020-01-06'"),
    insert("designations", "security_id, designation, start_date", "'9001', 'supervision', '2020-01-06'"),
    actions("'9001', 'split', '2021-01-06', 2"),
    variant("nikkei", "nikkei_hdy50", min_members=1, **SEATS),
    variant("nomura", "nomura_hd70_tdw", float_cap_share=1, **SEATS),
    variant("bloomberg", "bloomberg_jxfd50", **SEATS),
    variant("tse", "tse_df100", stock_count=18),
    # No review of this one falls in its run.
    variant("held", "nikkei_hdy50", min_members=1),
    opening("held", "'1001', '2026-08-03', 1, null"),
]
REVIEWED = "nikkei nomura bloomberg tse"
EVERY = f"{REVIEWED} held"
LAST_MARCH, LATELY = "ex_date = '2026-03-27'", "'2026-08-12'"


def blank(table, column, code=None, where="true"):
    return f"update {table} set {column} = null where security_id like '{code or '%'}' and {where};"


def drop(table, code=None, where="true"):
    return f"delete from {table} where security_id like '{code or '%'}' and {where};"


ABSENT_VALUES = [
    ("dividend_missing", "1002", REVIEWED, drop("dividends", "1002", LAST_MARCH)),
    ("no_forecast_dps", "1003", REVIEWED, blank("dividends", "forecast_dps", "1003", LAST_MARCH)),
    ("no_actual_dps", "1003", REVIEWED, blank("dividends", "actual_dps", "1003", "ex_date = '2025-09-26'")),
    ("no_approved_date", "1004", "nikkei", blank("dividends", "approved_date", "1004")),
    ("no_listing_day", "1005", "nikkei nomura tse", actions(f"'1005', 'share_transfer', {LATELY}, 1, null, '9002'")),
    ("no_deal_announcement", "1005", "tse", ""),
    (
        "no_merger_day",
        "1006",
        "nomura",
        actions(f"'1006', 'merger', {LATELY}, 1, null, '1001'")
        + "update corporate_actions set known_date = '2026-07-15' where security_id = '1006';",
    ),
    ("no_spun_off_company", "1004", "tse", actions(f"'1004', 'spin_off', {LATELY}, null, 10")),
    ("no_sector", "1002", "bloomberg", blank("securities", "bics_code = null, tse_sector_code", "1002")),
    ("no_bics_code", "1003", "bloomberg", blank("securities", "bics_code", "1003")),
    ("no_home_prices", "1004", "nomura", "update securities set exchange = 'nagoya' where security_id = '1004';"),
    ("no_analyst_count", "1007", "bloomberg", blank("dividend_forecasts", "analyst_count", "1007")),
    ("no_traded_value", "1008", "nikkei nomura bloomberg", blank("prices", "traded_value", "1008")),
    ("no_share_count", "1029", "nomura bloomberg tse", drop("shares", "1029")),
    ("no_net_income", "1009", "bloomberg", blank("financials", "net_income", "1009")),
    ("no_loss_history", "1009", "nikkei", ""),
    (
        "no_recurring_profit",
        "1002",
        "nomura",
        blank("financials", "recurring_profit", "1002", "year(known_date) = 2023"),
    ),
    ("no_equity", "1028", "nomura", blank("financials", "shareholders_equity", "1028")),
    ("no_total_dividends", "1028", "nomura", blank("financials", "total_dividends", "1028")),
    (
        "no_period_months",
        "1010",
        "nikkei bloomberg tse",
        "update dividend_forecasts set fiscal_period_end = '2026-12-31'"
        " where security_id = '1010' and fiscal_period_end = '2027-03-31';",
    ),
    # A member whose forecasts stop, high yielders that never had one, and a low yielder that would not get in.
    ("payer_without_forecast", "1011", REVIEWED, drop("dividend_forecasts", "1011", "known_date > '2025-01-01'")),
    ("payer_without_forecast", "1012", "nikkei nomura bloomberg", drop("dividend_forecasts", "1012")),
    (
        "no_year_end_month",
        "1012",
        "tse",
        blank("securities", "fiscal_year_end_month", "1012") + drop("dividend_forecasts", "1030"),
    ),
    (
        "payer_without_forecast",
        "1013",
        REVIEWED,  # large enough for a seat in the TSE's group B
        drop("dividend_forecasts", "1013") + "update shares set shares_outstanding = 1.1e8 where security_id = '1013';",
    ),
    # None of this matters for a stock that yields too little.
    (
        None,
        "1027",
        "",
        drop("dividends", "1027")
        + blank("securities", "bics_code = null, tse_sector_code", "1027")
        + blank("dividend_forecasts", "analyst_count", "1027")
        + blank("financials", "net_income = null, recurring_profit", "1027"),
    ),
]
ABSENT_TABLES = [
    ("no_corporate_actions", None, EVERY, drop("corporate_actions")),
    ("no_designations", None, "nomura tse", drop("designations")),
    ("no_parent_exits", None, "tse", drop("memberships", where="universe_id = 'topix'")),
    (
        "no_parent_index",
        None,
        "bloomberg tse",
        drop("memberships", where="universe_id in ('bloomberg_japan', 'tse_reit')"),
    ),
    ("no_provider_forecasts", None, "nomura", drop("dividend_forecasts", where="provider = 'nomura'")),
    ("no_year_end_dps", None, "nikkei", blank("dividend_forecasts", "year_end_dps")),
    ("no_topix_factor", None, "tse", blank("shares", "topix_factor")),
    (
        "no_zero_dividend_check",
        "1030",
        "held",
        drop("dividend_forecasts", "1030") + opening("held", "'1030', '2026-08-03', 1, null"),
    ),
    ("no_dividends", None, EVERY, drop("dividends")),
]
DIVIDENDS_STOP = [
    ("dividend_gap", None, REVIEWED, drop("dividends", where="ex_date > '2025-12-31'")),
    ("dividend_missing", None, REVIEWED, ""),
]


def check(folder, cases):
    """The warnings as (check, security, index, table, message), and the indices that are marked as approximated."""
    statements = MARKET + [sql for *_, sql in cases]
    selection = "+absence_warnings +dim_indices"
    variables = {"haito_as_of": AS_OF, "haito_indices": EVERY.split()}
    checked = check_market(folder, statements, selection, "main_workings.absence_warnings", **variables)
    with duckdb.connect(checked.database, read_only=True) as connection:
        query = "select check_name, security_id, index_id, table_name, message from main_workings.absence_warnings"
        marked = connection.execute("select index_id from dim_indices where is_approximated").fetchall()
        return connection.execute(query).fetchall(), {index_id for (index_id,) in marked}


@pytest.mark.parametrize(
    ("cases", "approximated", "table", "words"),
    [
        (ABSENT_VALUES, "nikkei nomura bloomberg tse", "securities", "securities.tse_sector_code for 1002"),
        (ABSENT_TABLES, "tse", "dividends", "total return is only its price return"),
        (DIVIDENDS_STOP, "", "dividends", "for 18 securities, such as 1001, from 2026-03-31"),
    ],
    ids=["values", "tables", "dividends stop"],
)
def test_an_absence_warns_the_indices_that_it_can_change(folder, cases, approximated, table, words):
    warnings, marked = check(folder, cases)
    expected = [(name, code, index_id) for name, code, indices, _ in cases for index_id in indices.split()]
    assert sorted((warning[:3] for warning in warnings), key=str) == sorted(expected, key=str)
    assert marked == set(approximated.split())
    assert any(found == table and words in message for *_, found, message in warnings)
