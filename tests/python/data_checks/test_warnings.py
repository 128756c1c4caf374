"""Input that is possible but suspicious, planted in the demo market."""

import duckdb
import pytest

from .cases import (
    AS_OF,
    DAY,
    FORECAST,
    LATER,
    SOUND,
    SPELL,
    actions,
    closes,
    demo_tables,
    fund,
    insert,
    opening_of_first,
    variant,
)
from .checking import assert_finds_exactly, check_market


def reprice(code, factor, since="'2024-06-12'", until="'2030-01-01'"):
    where = f"security_id = '{code}' and trade_date between {since} and {until}"
    return f"update prices set close = round(close * {factor}, 1) where {where};"


def split(code, ratio, day="'2024-06-12'"):
    return actions(f"'{code}', 'split', {day}, {ratio}")


def restate(code, ratio, dividends=True, forecasts=True):
    """Put the figures after 2024-06-12 on the new shares."""
    where = f"where security_id = '{code}' and"
    return (
        dividends
        * (
            f"update dividends set forecast_dps = forecast_dps / {ratio}, actual_dps = actual_dps / {ratio}"
            f" {where} ex_date > '2024-06-12';"
        )
        + forecasts * f"update dividend_forecasts set dps = dps / {ratio} {where} known_date >= '2024-06-12';"
    )


def pays_evenly(code):
    return (
        f"update dividends set forecast_dps = 20, actual_dps = 20 where security_id = '{code}';"
        f"update dividend_forecasts set dps = 40 where security_id = '{code}';"
    )


WARNINGS = [
    (
        "adjusted_for_dividends",
        None,
        "as traded",
        """with eves as (select security_id, trade_date + 1 as ex_date, close from prices where close > 0),
           factors as (
               select security_id as code, ex_date,
                   lag(ex_date, 1, date '2000-01-01') over (partition by security_id order by ex_date) as since,
                   product(1 - forecast_dps / close) over (partition by security_id order by ex_date desc) as f
               from dividends asof join eves using (security_id, ex_date)
               where not is_special and ex_date <= '2026-09-18'
           )
           update prices set close = round(close * f, 1)
           from factors where security_id = code and trade_date >= since and trade_date < ex_date""",
    ),
    ("price_off_tick", "Q001", "¥0.1", "update prices set close = close * 0.97531 where security_id = 'Q001'"),
    ("adjusted_for_splits", "Q002", "2 splits", split("Q002", 1.5) + split("Q002", 1.2, "'2025-10-15'")),
    ("price_jump", "Q003", "2024-06-12. If that was a split", reprice("Q003", 1 / 2)),
    ("price_jump", "Q004", "back on 2024-06-13", reprice("Q004", 10, until="'2024-06-12'")),
    ("price_jump", "Q005", "does not explain", reprice("Q005", 1 / 3) + split("Q005", 1.5)),
    ("split_upside_down", "Q006", "about 1.5", reprice("Q006", 1 / 1.5) + split("Q006", 1 / 1.5)),
    (
        "split_listed_twice",
        "Q007",
        "again on 2024-06-14",
        reprice("Q007", 1 / 2) + split("Q007", 2) + split("Q007", 2, "'2024-06-14'"),
    ),
    (
        "split_on_wrong_day",
        "Q008",
        "moved on 2024-06-12",
        reprice("Q008", 1 / 1.6) + split("Q008", 1.6, "'2024-06-14'"),
    ),
    (*SOUND, pays_evenly("Q009") + reprice("Q009", 1 / 3) + split("Q009", 3) + restate("Q009", 3)),
    (
        "wrong_side_of_split",
        "Q010",
        "share_basis_date",
        pays_evenly("Q010") + reprice("Q010", 1 / 3) + split("Q010", 3) + restate("Q010", 3, forecasts=False),
    ),
    (
        "wrong_side_of_split",
        "Q011",
        "per share held",
        pays_evenly("Q011") + reprice("Q011", 1 / 3) + split("Q011", 3) + restate("Q011", 3, dividends=False),
    ),
    (
        "implausible_yield",
        "Q012",
        "forecast",
        "update dividend_forecasts set dps = dps * 100 where security_id = 'Q012'",
    ),
    (
        "dividend_unit",
        None,
        "forecasts of vendor",
        """insert into dividend_forecasts
           select * replace ('vendor' as provider, dps / 100 as dps) from dividend_forecasts
           where provider = 'company' and security_id between 'Q020' and 'Q040'""",
    ),
    (
        "dividend_listed_twice",
        "Q013",
        "again on 2024-06-13",
        insert("dividends", "security_id, ex_date, actual_dps", "'Q013', '2024-06-12', 7", "'Q013', '2024-06-13', 7"),
    ),
    (
        "no_actual_known_date",
        "Q014",
        "keep the forecast",
        "update dividends set actual_dps = forecast_dps + 1, actual_known_date = null where security_id = 'Q014'",
    ),
    (
        "expired_forecast",
        "Q015",
        "has expired",
        "delete from dividend_forecasts where security_id = 'Q015' and fiscal_period_end > '2025-06-30'",
    ),
    (
        "expired_forecast",
        "Q016",
        "never used",
        insert("dividend_forecasts", FORECAST, "'Q016', 'company', '2025-05-15', '2016-03-31', 40, null"),
    ),
    (
        "missing_trading_day",
        None,
        "6 trading days from 2024-02-22",
        "update prices set close = null where trade_date between '2024-02-22' and '2024-03-01'",
    ),
    (
        "missing_trading_day",
        None,
        "under half",
        "delete from prices where trade_date = '2025-02-13' and security_id < 'Q'",
    ),
    (
        "price_on_closed_day",
        "Q017",
        "2 days",
        """insert into prices select * replace (trade_date + 1 as trade_date) from prices
           where security_id = 'Q017' and trade_date in ('2024-05-02', '2024-05-10')""",
    ),
    (*SOUND, closes("'Q018', '2024-05-03', null, null")),
    (
        "stale_price",
        "Q019",
        "10 trading days",
        "delete from prices where security_id = 'Q019' and trade_date between '2026-07-06' and '2026-07-17'",
    ),
    (
        "stale_price",
        "Q020",
        "from 2026-07-06 to 2026-07-17",
        """update prices
           set close = (select close from prices where security_id = 'Q020' and trade_date = '2026-07-03')
           where security_id = 'Q020' and trade_date between '2026-07-06' and '2026-07-17'""",
    ),
    ("overlapping_spells", "Q021", "nikkei225", insert("memberships", SPELL, f"'nikkei225', 'Q021', {DAY}, {LATER}")),
    (
        "parent_index_jump",
        None,
        "on 2026-07-01, which is far more than a review moves",
        """update memberships set end_date = '2026-07-01'
           where universe_id = 'topix' and security_id between 'Q041' and 'Q160'
        """,
    ),
    (
        "parent_index_size",
        None,
        "nikkei225 has 215 members on 2026-08-03",
        """update memberships set end_date = '2026-08-03'
           where universe_id = 'nikkei225' and security_id between 'Q051' and 'Q060'
        """,
    ),
    ("parent_member_unpriced", "Q061", "not ranked", "delete from prices where security_id = 'Q061'"),
    (
        "unknown_code",
        "X001",
        "corporate_actions, memberships",
        insert("memberships", SPELL, f"'topix', 'X001', {DAY}, null") + split("X001", 2),
    ),
    ("no_free_float", "Q022", "fully floating", "update shares set free_float_ratio = null where security_id = 'Q022'"),
    ("universe_too_small", "wide", "5,000", variant("wide", "nomura_hd70_tdw", liquidity_count=5000)),
    (
        "universe_incomplete",
        "nikkei_hdy50",
        "dividend_forecasts",
        "delete from dividend_forecasts where security_id between 'Q061' and 'Q090'",
    ),
    ("fund_without_orders", "tse_df100", "dated 2026-09-01", fund("later", day="'2026-09-01'")),
    ("fund_without_orders", "bloomberg_hd50", "was not built", fund("sibling", "bloomberg_hd50")),
    ("fund_security_untraded", "F001", "holding of 300", fund("mistyped", F001=300)),
    ("fund_overdrawn", "tse_df100", "owes more", fund("owing", cash=-1)),
    (
        "fund_proceeds_uncounted",
        "Q040",
        "capital return of Q040 on 2025-09-01",
        fund("paid", Q040=100) + actions(f"'Q040', 'capital_return', {LATER}, null, 1"),
    ),
    # After haito_as_of.
    (*SOUND, reprice("Q023", 1 / 2, since="'2026-09-10'") + split("X002", 2, "'2026-09-10'")),
    (*SOUND, "delete from prices where trade_date = '2026-09-08'"),
]


@pytest.fixture(scope="module")
def warnings(demo_data, folder):
    held = opening_of_first(50, "nikkei_hdy50", "2026-07-01")
    held += "update dividends set actual_dps = forecast_dps where ex_date between '2026-04-01' and '2026-07-01';"
    statements = [*demo_tables(demo_data), held, *(sql for *_, sql in WARNINGS)]
    # Which of the stocks without forecasts would have won a seat is chance here. test_absences.py has that check.
    findings = "main.fct_data_quality where check_name <> 'payer_without_forecast'"
    return check_market(folder, statements, "+fct_data_quality", findings, haito_as_of=AS_OF)


def test_each_suspicion_is_one_warning(warnings):
    assert_finds_exactly(warnings, WARNINGS)


def test_warnings_do_not_fail_the_build(warnings):
    assert warnings.statuses["fct_data_quality_has_no_warnings"] == "warn"
    assert not {"fail", "skipped"} & set(warnings.statuses.values())


def test_a_parent_member_with_no_price_is_passed_over_for_that(warnings):
    query = "select index_id, is_selected, reason from main_workings.review_decisions where security_id = 'Q061'"
    with duckdb.connect(warnings.database, read_only=True) as connection:
        assert set(connection.execute(query).fetchall()) >= {
            ("nikkei_hdy50", False, "no_price"),
            ("bloomberg_jxfd50", False, "no_price"),
            ("tse_df100", False, "no_market_cap"),
        }
