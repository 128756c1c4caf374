"""Input that contradicts an index's rules or its run."""

import pytest

from .cases import (
    AS_OF,
    DAY,
    FORECAST,
    SHARES,
    SOUND,
    SPELL,
    actions,
    insert,
    listed,
    official,
    opening,
    opening_level,
    override,
    portfolios,
    variant,
)
from .checking import assert_finds_exactly, check_market

# Five stocks at ¥1,000 through 2025, held from its first day by two indices that have what their reviews need.
SMALL_MARKET = [
    listed(*range(1001, 1006)),
    """insert into prices by name
       select code security_id, day::date trade_date, 1000 "close", 1e9 traded_value
       from range(1001, 1006) codes(code), range(date '2025-01-06', date '2025-12-27', interval 1 day) days(day)""",
    insert("shares", SHARES, "1001, '2025-01-06', 1e6, 1"),
    insert("memberships", SPELL, "'nikkei225', 1001, '2025-01-06', null", "'topix1000', 1001, '2025-01-06', null"),
    insert("dividend_forecasts", FORECAST, "1001, 'company', '2025-01-06', '2025-12-31', 30, null"),
    insert("financials", "security_id, fiscal_period_end, known_date", "1001, '2024-03-31', '2024-05-15'"),
    *(opening(index_id, "1001, '2025-01-06', 1, null") for index_id in ("nikkei_hdy50", "tse_df100")),
]


def nikkei_given(index_id, *rows):
    """A variant that opens on its parent's basket of weights, and has these official rows."""
    return variant(index_id, "nikkei_hdy50", base_value=1000) + official(index_id, *rows)


ANNOUNCED = "'2025-05-30', null, null"
RUN_ERRORS = [
    (
        "conflicting_parameters",
        "few",
        "top_rank (25) is above member_count (20)",
        variant("few", "bloomberg_jxfd50", member_count=20),
    ),
    ("conflicting_parameters", "tight", "buffer_rank (40)", variant("tight", "nomura_hd70_tdw", buffer_rank=40)),
    ("conflicting_parameters", "full", "min_members (51)", variant("full", "nikkei_hdy50", min_members=51)),
    ("conflicting_parameters", "groups", "group_a_share", variant("groups", "tse_df100", group_a_share=0.7)),
    ("conflicting_parameters", "five", "divide 12", variant("five", "tse_df100", review_interval_months=5)),
    ("conflicting_parameters", "bounds", "cannot sum to 100", variant("bounds", "tse_df100", stock_percent_min=46)),
    (*SOUND, variant("edge", "tse_df100", stock_percent_min=45, review_interval_months=4)),
    ("no_such_review", "1001", "nearest is 2025-05-30", override(1001, "exclude", "'2025-05-31'")),
    (*SOUND, override(1003, "exclude", "'2025-09-30'")),  # Nikkei ranks its top-ups at each month-end
    ("no_such_review", "1004", "2025-09-30", override(1004, "include", "'2025-09-30'")),
    ("no_such_review", "1005", "2025-09-30", override(1005, "exclude", "'2025-09-30'", index_id="tse_df100")),
    ("no_such_review", "1002", "give weights or index_shares", nikkei_given("names", "1002, '2025-06-27', null, null")),
    (
        "inconsistent_official_basket",
        "weekend",
        "both of the close of 2025-03-28",
        nikkei_given("weekend", "1001, '2025-03-28', 1, null", "1002, '2025-03-30', 1, null"),
    ),
    (
        "inconsistent_official_basket",
        "1002",
        "differs from its opening basket",
        nikkei_given("other", "1001, '2025-01-06', 1, null", "1002, '2025-01-06', 1, null"),
    ),
    (*SOUND, nikkei_given("same", "1001, '2025-01-06', 1, null")),
    (
        "inconsistent_official_basket",
        "1003",
        "would exclude it",
        nikkei_given("barred", f"1003, {ANNOUNCED}") + override(1003, "exclude", "'2025-05-30'", index_id="barred"),
    ),
    (
        "inconsistent_official_basket",
        "1004",
        "would include it",
        nikkei_given("forced", f"1003, {ANNOUNCED}") + override(1004, "include", "'2025-05-30'", index_id="forced"),
    ),
    (
        *SOUND,
        nikkei_given("agreed", f"1003, {ANNOUNCED}") + override(1003, "include", "'2025-05-30'", index_id="agreed"),
    ),
    (
        "misplaced_divisor",
        "weighted",
        "index_shares",
        variant("weighted", "tse_df100", base_value=1000) + opening_level("weighted", "price", 1000, divisor=5),
    ),
    (*SOUND, override(1002, "exclude", "'2025-05-30'") + override(1002, "exclude", "'2019-03-01'")),
    ("no_such_review", "tse_df100", "nearest is 2025-07-02", portfolios("tse_df100", "2025-07-01", 45, 45, 5, 5)),
    ("payout_above_price", "1003", "¥1,000 on", actions(f"1003, 'capital_return', {DAY}, null, 1000")),
    (
        "payout_above_price",
        "1004",
        "¥1,200 on",
        insert("dividends", "security_id, ex_date, actual_dps", f"1004, {DAY}, 600")
        + actions(f"1004, 'spin_off', {DAY}, null, 600"),
    ),
    (*SOUND, actions(f"1005, 'capital_return', {DAY}, null, 999")),
    # These have no opening basket, and the market lacks what their first review needs.
    *(("index_skipped", name, "is skipped", "") for name in ("bloomberg_jxfd50", "few", "nomura_hd70_tdw", "tight")),
]


@pytest.fixture(scope="module")
def run_errors(folder):
    statements = SMALL_MARKET + [sql for *_, sql in RUN_ERRORS]
    return check_market(folder, statements, "+index_baskets", "main_workings.run_findings", haito_as_of=AS_OF)


def test_each_contradiction_in_the_run_is_one_finding(run_errors):
    assert_finds_exactly(run_errors, RUN_ERRORS)


def test_a_run_error_stops_the_build_before_any_review(run_errors):
    assert run_errors.statuses["run_findings_has_no_errors"] == "fail"
    assert run_errors.statuses["index_baskets"] == "skipped"
