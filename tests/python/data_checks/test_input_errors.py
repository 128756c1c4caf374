"""Input that contradicts itself or the contract."""

import pytest

from .cases import (
    DAY,
    FORECAST,
    LATER,
    MERGED,
    SHARES,
    SOUND,
    SPELL,
    actions,
    closes,
    fund,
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


def forecast(code, dps, is_withdrawn):
    columns = "security_id, provider, known_date, fiscal_period_end, dps, is_withdrawn"
    return insert("dividend_forecasts", columns, f"{code}, 'company', {DAY}, {LATER}, {dps}, {is_withdrawn}")


# Check, subject, words of its message, SQL.
INPUT_ERRORS = [
    ("duplicate_key", "1001", "trade_date 2025-03-27", closes(f"1001, {DAY}, 5, null", f"10010, {DAY}, 6, 'TSE'")),
    ("duplicate_key", "1002", "2 more", closes(*2 * [f"1002, {day}, 5, null" for day in (DAY, MERGED, LATER)])),
    (*SOUND, closes(f"1003, {DAY}, 5, null", f"1003, {DAY}, 6, 'Nagoya'", f"10035, {DAY}, null, null")),
    ("duplicate_key", "1004", "2 rows", listed(1004, 1004)),
    (
        "duplicate_key",
        "1005",
        "is_special false",
        insert("dividends", "security_id, ex_date, actual_dps, is_special", f"1005, {DAY}, 5, null")
        + insert("dividends", "security_id, ex_date, actual_dps, is_special", f"1005, {DAY}, 5, false"),
    ),
    (
        "duplicate_key",
        "1006",
        "provider company",
        insert(
            "dividend_forecasts",
            FORECAST,
            f"1006, 'company', {DAY}, {LATER}, 5, null",
            f"1006, 'Company', {DAY}, {LATER}, 6, {DAY}",
        ),
    ),
    ("missing_value", "1010", "trade_date is empty", closes("1010, null, 5, null")),
    ("missing_value", None, "security_id is empty", closes(f"null, {DAY}, 5, null")),
    ("missing_value", "1011", "shares_outstanding", insert("shares", SHARES, f"1011, {DAY}, null, 1")),
    ("missing_value", "1012", "no amount", insert("dividends", "security_id, ex_date", f"1012, {DAY}")),
    ("missing_value", "1014", "dps is empty", forecast(1014, "null", "null")),
    ("missing_value", "1015", "set is_withdrawn", forecast(1015, "null", "false")),
    ("withdrawn_with_amount", "1016", "a dps of 0", forecast(1016, 0, "true")),
    (*SOUND, forecast(1017, "null", "true")),
    ("unknown_value", "1013", "nikkei225", insert("memberships", SPELL, f"'n225', 1013, {DAY}, null")),
    ("impossible_value", "1020", "close is 0", closes(f"1020, {DAY}, 0, null")),
    ("impossible_value", "1021", "close is nan", closes(f"1021, {DAY}, 'nan', null")),
    ("impossible_value", "1022", "close is inf", closes(f"1022, {DAY}, 'inf', null")),
    ("impossible_value", "1023", "above 0", insert("shares", SHARES, f"1023, {DAY}, -1, 1")),
    ("impossible_value", "1024", "percentage", insert("shares", SHARES, f"1024, {DAY}, 100, 65")),
    ("impossible_value", "1025", "-5", insert("dividends", "security_id, ex_date, actual_dps", f"1025, {DAY}, -5")),
    (
        "impossible_value",
        None,
        "29 more",
        "insert into shares by name select range security_id, date '2025-03-27' effective_date, 9 shares_outstanding,"
        " 75 topix_factor from range(9001, 9031)",
    ),
    ("impossible_value", "tse_df100", "level", opening_level("tse_df100", "price", 0)),
    ("outside_calendar", "1030", "1999 to 2035", closes("1030, '1998-12-30', 5, null", "1030, '2036-01-04', 5, null")),
    ("ends_before_start", "1031", "end_date", insert("memberships", SPELL, f"'topix', 1031, {LATER}, {DAY}")),
    (
        "ends_before_start",
        "1032",
        "end_date",
        f"insert into designations values (1032, 'supervision', {LATER}, {DAY}, '')",
    ),
    ("ends_before_start", "1033", "effective_date", actions(f"1033, 'merger', {MERGED}, 1, null, 1999, {DAY}")),
    ("impossible_value", "1040", "ratio is 0", actions(f"1040, 'split', {DAY}, 0")),
    ("incomplete_action", "1041", "its ratio", actions(f"1041, 'split', {DAY}")),
    ("incomplete_action", "1042", "its amount", actions(f"1042, 'rights', {DAY}, 0.5")),
    ("incomplete_action", "1043", "its related_security_id", actions(f"1043, 'merger', {DAY}, 0.5")),
    (*SOUND, actions(f"1044, 'merger', {DAY}, null, 1500")),
    (
        "repeated_action",
        "1045",
        "twice",
        actions(f"1045, 'split', {DAY}, 2", f"1045, 'split', {DAY}, 2, null, null, {LATER}"),
    ),
    ("succession_cycle", "1050", "1050 into 1050", actions(f"1050, 'merger', {DAY}, 1, null, 1050")),
    (
        "succession_cycle",
        "1051",
        "1051 into 1052 into 1051",
        actions(f"1051, 'merger', {DAY}, 1, null, 1052", f"1052, 'share_transfer', {LATER}, 1, null, 1051"),
    ),
    ("succession_cycle", "1053", "spins itself off", actions(f"1053, 'spin_off', {DAY}, 1, 50, 1053")),
    ("second_ending", "1054", "2025-03-27", actions(f"1054, 'delisting', {DAY}", f"1054, 'delisting', {LATER}")),
    (*SOUND, actions(f"1055, 'delisting', {DAY}", f"1055, 'merger', {DAY}, 1, null, 1999, {MERGED}")),
    (*SOUND, actions(f"1056, 'delisting', {DAY}", f"1056, 'delisting', {LATER}") + listed(1056, day="2025-06-02")),
    (
        "successor_already_gone",
        "1057",
        "1058 was itself delisted",
        actions(f"1057, 'merger', {LATER}, 1, null, 1058", f"1058, 'delisting', {DAY}"),
    ),
    (*SOUND, actions(*(f"{a}, 'merger', {DAY}, 1, null, {b}, {MERGED}" for a, b in [(1061, 1062), (1062, 1999)]))),
    ("misdated_override", "1070", "to remove", override(1070, "remove", base_date=DAY)),
    ("misdated_override", "1071", "to include", override(1071, "include", effective_date=DAY)),
    ("unknown_index", "nikkei50", "nikkei_hdy50", override(1072, "remove", effective_date=DAY, index_id="nikkei50")),
    ("inconsistent_opening", "tse_df100", "both", opening("tse_df100", f"1, {DAY}, 1, null", f"2, {LATER}, 1, null")),
    (
        "inconsistent_opening",
        "nikkei_hdy50",
        "1 have",
        opening("nikkei_hdy50", f"1, {DAY}, 1, null", f"2, {DAY}, null, 1"),
    ),
    ("inconsistent_opening", "bloomberg_hd50", "zero", opening("bloomberg_hd50", f"1, {DAY}, 0, null")),
    (
        "inconsistent_official_basket",
        "nikkei_hdy50",
        "see 1081 on 2025-03-27",
        official("nikkei_hdy50", f"1080, {DAY}, null, 5", f"1081, {DAY}, 1, null"),
    ),
    (
        "inconsistent_official_basket",
        "nikkei_hdy50",
        "see 1081 on 2025-09-01",
        official("nikkei_hdy50", f"1080, {LATER}, 1, null", f"1081, {LATER}, null, null"),
    ),
    (
        "inconsistent_official_basket",
        "bloomberg_hd50",
        "zero on 2025-03-27",
        official("bloomberg_hd50", f"1080, {DAY}, null, 0"),
    ),
    (*SOUND, official("tse_df100", f"1080, {DAY}, 1, null", f"1080, {MERGED}, null, 5", f"1080, {LATER}, null, null")),
    ("duplicate_key", "1082", "2 rows", official("nomura_hd70_tdw", f"1082, {DAY}, 1, null", f"1082, {DAY}, 2, null")),
    ("impossible_value", "1083", "-1", official("nomura_hd70_tdw", f"1083, {DAY}, -1, null")),
    ("unknown_index", "nomura70", "no index", official("nomura70", f"1084, {DAY}, 1, null")),
    ("misplaced_divisor", "nikkei_hdy50", "price row", opening_level("nikkei_hdy50", "total", 100, divisor=5)),
    ("impossible_value", "nomura_hd70_tdw", "divisor", opening_level("nomura_hd70_tdw", "price", 100, divisor=0)),
    ("incomplete_portfolio_weights", "tse_df100", "3 portfolio", portfolios("tse_df100", "2025-01-08", 45, 45, 10)),
    ("incomplete_portfolio_weights", "tse_df100", "a sum of 99", portfolios("tse_df100", "2025-07-02", 45, 44, 5, 5)),
    (*SOUND, portfolios("tse_df100", "2024-07-03", 45.3, 44.7, 5, 5)),
    (*SOUND, variant("sound", "nomura_hd70_equal", doe_share="1/2", equal_weights="FALSE", member_count=" 60")),
    ("unknown_parameter", "misspelt", "members", variant("misspelt", "nikkei_hdy50", members=30)),
    ("unknown_parameter", "foreign", "nomura rulebook", variant("foreign", "sound", min_analysts=1)),
    ("impossible_parameter", "half", "whole number", variant("half", "sound", member_count=30.5)),
    ("impossible_parameter", "percent", "0.001 to 1", variant("percent", "sound", weight_cap=5)),
    ("impossible_parameter", "nan", "a number", variant("nan", "sound", weight_cap="NaN")),
    ("impossible_parameter", "flag", "true or false", variant("flag", "sound", equal_weights="maybe")),
    ("impossible_parameter", "day", "a date", variant("day", "sound", inception_date="2025-02-30")),
    ("impossible_parent", "orphan", "no index", variant("orphan", "nobody", member_count=30)),
    ("impossible_parent", "egg", "egg on hen", variant("egg", "hen", top_rank=1) + variant("hen", "egg", top_rank=1)),
    ("impossible_parent", "two", "both", variant("two", "sound", top_rank=1) + variant("two", "half", buffer_rank=99)),
    ("variant_id_taken", "bloomberg_hd50", "new index_id", variant("bloomberg_hd50", "bloomberg_jxfd50", top_rank=1)),
    ("unknown_index", "topix", "no index", fund("strayed", "topix")),
    (
        "unknown_fund",
        None,
        "'lost' has holdings",
        insert("fund_holdings", "fund_id, security_id, shares", "'lost', 1, 1"),
    ),
    ("impossible_value", "F001", "shares is -100", fund("short", F001=-100)),
    # These three are in BAD_VARS.
    ("unknown_index", "it's", "no index", ""),
    ("unknown_index", "tse100", "no index", ""),
    ("impossible_parameter", "nikkei_hdy50", "'-1'", ""),
]
BAD_VARS = {
    "haito_indices": ["nikkei_hdy50", "it's"],
    "haito_parameters": {"tse100": {"stock_count": 9}, "nikkei_hdy50": {"member_count": -1}},
}


@pytest.fixture(scope="module")
def input_errors(tmp_path_factory):
    statements = [sql for *_, sql in INPUT_ERRORS]
    selection = "+market_calendar +index_lineage"
    return check_market(
        tmp_path_factory.mktemp("input"), statements, selection, "main_workings.input_findings", **BAD_VARS
    )


def test_each_contradiction_in_the_input_is_one_error(input_errors):
    assert_finds_exactly(input_errors, INPUT_ERRORS)


def test_an_input_error_stops_the_build_before_any_rule(input_errors):
    assert input_errors.statuses["input_findings_has_no_errors"] == "fail"
    assert input_errors.statuses["market_calendar"] == input_errors.statuses["index_lineage"] == "skipped"
