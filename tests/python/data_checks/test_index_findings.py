"""Indices that come out short, approximate or empty. Each case is an index of its own on the demo market."""

import pytest

from .cases import (
    SOUND,
    actions,
    closes,
    demo_tables,
    listed,
    official,
    opening,
    opening_level,
    opening_of_first,
    override,
    variant,
)
from .checking import assert_finds_exactly, check_market

AS_OF = "2026-07-06"  # Bloomberg's review of 30 June is pending
LATELY = "2026-06-01"


def copy_of(based_on, index_id):
    return variant(index_id, based_on, base_value=1000)


def with_divisor(index_id, level):
    """2,000 shares at ¥500 over a divisor of 1,000 are a level of 1,000."""
    basket = opening(index_id, f"'X005', '{LATELY}', null, 2000")
    return copy_of("nomura_hd70_tdw", index_id) + basket + opening_level(index_id, "price", level, divisor=1000)


INDEX_WARNINGS = [
    ("seats_unfilled", "thin", "for its 70 seats", variant("thin", "nomura_hd70_tdw", liquidity_count=15)),
    ("cap_not_met", "thin", "weigh the same", ""),
    (
        "level_rebased",
        "tse_df100",
        "no total level",
        opening_level("tse_df100", "price", 2000),
    ),
    (
        "override_not_applied",
        "X001",
        "on 2025-07-02 could not include",
        listed("'X001'") + override("'X001'", "include", "'2025-07-02'", index_id="tse_df100"),
    ),
    (
        "short_liquidity_window",
        "early",
        "on 2022-05-31",
        copy_of("nikkei_hdy50", "early") + opening_of_first(45, "early", "2021-10-01"),
    ),
    (
        "approximate_top_up",
        None,
        "a basket of early",
        override("'Q001'", "remove", effective_date="'2021-12-15'", index_id="early"),
    ),
    (
        "too_few_members",
        "few",
        f"fewer than 45 members on {LATELY}",
        copy_of("nikkei_hdy50", "few") + opening_of_first(3, "few", LATELY),
    ),
    (
        "not_replaced",
        "Q002",
        "leaves unreplaced on 2026-06-23",  # eleven trading days after the cut
        copy_of("nomura_hd70_equal", "unreplaced")
        + opening_of_first(3, "unreplaced", LATELY)
        + """insert into dividend_forecasts (security_id, provider, known_date, fiscal_period_end, dps)
             values ('Q002', 'nomura', '2026-06-08', '2026-06-30', 0);""",
    ),
    (
        "review_lacks_inputs",
        "bloomberg_jxfd50",
        "analyst_count",
        "update dividend_forecasts set analyst_count = null;" + opening_of_first(3, "bloomberg_jxfd50", "2026-07-01"),
    ),
    (
        "review_not_run",
        "held",
        "on 2026-03-31 lacks dividend_forecasts.analyst_count",
        copy_of("bloomberg_jxfd50", "held")
        + opening_of_first(3, "held", "2026-03-02")
        + official("held", "'Q001', '2026-04-30', 1, null"),
    ),
    (
        "true_up_before_opening",
        "X003",
        "first day of late",
        listed("'X003'")
        + closes(f"'X003', '{LATELY}', 500, null")
        + "insert into dividends (security_id, ex_date, forecast_dps, actual_dps, actual_known_date)"
        " values ('X003', '2026-03-30', 10, 12, '2026-06-10');"
        + copy_of("nomura_hd70_tdw", "late")
        + opening("late", f"'X003', '{LATELY}', null, 100"),
    ),
]
INDEX_ERRORS = [
    (
        "given_member_delisted",
        "X004",
        "delisted on 2026-05-07",
        listed("'X004'")
        + closes("'X004', '2026-05-01', 500, null")
        + actions("'X004', 'delisting', '2026-05-07'")
        + copy_of("tse_df100", "stale")
        + official("stale", f"'X004', '{LATELY}', null, 100"),
    ),
    (
        "announced_member_unweighed",
        "X005",
        "a member of unweighed on 2026-01-15",
        listed("'X005'")
        + closes(*(f"'X005', '{day}', 500, null" for day in ("2026-01-05", LATELY)))
        + copy_of("nomura_hd70_tdw", "unweighed")
        + official("unweighed", "'Q003', '2026-01-15', null, null", "'X005', '2026-01-15', null, null"),
    ),
    ("divisor_contradicts_level", "two_bp", "that divisor is 1,000", with_divisor("two_bp", 1000.2)),
    (*SOUND, with_divisor("half_a_bp", 1000.05)),
    (
        "member_without_price",
        "X002",
        f"a member of unpriced on {LATELY}",
        listed("'X002'")
        + copy_of("nomura_hd70_tdw", "unpriced")
        + opening("unpriced", f"'X002', '{LATELY}', null, 100", f"'Q003', '{LATELY}', null, 100"),
    ),
    (
        "index_without_value",
        "emptied",
        "from about 2026-06-12",
        copy_of("nomura_hd70_tdw", "emptied")
        + opening_of_first(1, "emptied", LATELY)
        + override("'Q001'", "remove", effective_date="'2026-06-15'", index_id="emptied"),
    ),
]


# A seed as an earlier release left it in the warehouse, with a column fewer.
OLD_SEED = """create schema main_workings;
    create table main_workings.review_inputs (
        rulebook text, input_name text, relaxing_parameter text, relaxing_value text
    )"""


def check(demo_data, folder, cases, selection, model):
    statements = [OLD_SEED, *demo_tables(demo_data), *(sql for *_, sql in cases)]
    return check_market(folder, statements, selection, f"main_workings.{model}", haito_as_of=AS_OF)


@pytest.fixture(scope="module")
def warnings(demo_data, folder):
    return check(demo_data, folder, INDEX_WARNINGS, "+index_warnings", "index_warnings")


def test_a_warehouse_of_an_earlier_release_takes_the_new_seeds(warnings):
    assert warnings.statuses["review_inputs"] == warnings.statuses["review_plans"] == "success"


@pytest.mark.parametrize(("name", "subject", "words"), [case[:3] for case in INDEX_WARNINGS])
def test_a_shortfall_warns(warnings, name, subject, words):
    """With no subject, any security will do."""
    messages = [message for check, found, message in warnings.findings if check == name and subject in (None, found)]
    assert any(words in message for message in messages), messages


def test_a_basket_that_cannot_be_valued_stops_the_build_before_any_level(demo_data, folder):
    errors = check(demo_data, folder, INDEX_ERRORS, "+fct_index_levels", "index_findings")
    assert_finds_exactly(errors, INDEX_ERRORS)
    assert errors.statuses["index_findings_has_no_errors"] == "fail"
    assert errors.statuses["fct_index_levels"] == "skipped"
