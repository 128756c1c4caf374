"""Each data check fires on a broken market and on nothing else. The tables go to dbt as in a warehouse, with no loader.

A case is the findings expected, as (check, security or index), and the SQL that breaks the market.
"""

import json
import os
import re
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass

import duckdb
import pytest
from haito.loading.contract import input_tables
from haito.sql import literal
from running import ROOT


@dataclass
class Checked:
    findings: list[tuple[str, str | None, str]]  # check, subject, message
    statuses: dict[str, str]  # of each dbt model and test

    def messages(self, check, subject):
        return [message for *key, message in self.findings if key == [check, subject]]


def check_market(folder, statements, selection, model, **variables):
    database = folder / "warehouse.duckdb"
    for path in (database, folder / "run_results.json"):
        path.unlink(missing_ok=True)
    with duckdb.connect(database) as connection:
        connection.execute("create schema input; use input")
        for name, table in input_tables().items():
            connection.execute(f"create table {name} ({', '.join(f'{c.name} {c.data_type}' for c in table.columns)})")
        for statement in statements:
            connection.execute(statement)
    command = [
        *(sys.executable, "-m", "dbt.cli.main", "build", "--select", selection, "--profiles-dir", "."),
        *("--exclude-resource-type", "unit_test", "--indirect-selection", "cautious"),
        *("--target-path", folder, "--log-path", folder),
        *("--vars", json.dumps({"haito_input_schema": "input", **variables})),
    ]
    environment = os.environ | {"HAITO_DATABASE": str(database)}
    process = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, encoding="utf-8")
    assert (folder / "run_results.json").exists(), process.stdout
    results = json.loads((folder / "run_results.json").read_text(encoding="utf-8"))["results"]
    statuses = {result["unique_id"].split(".")[2]: result["status"] for result in results}
    assert "error" not in statuses.values(), process.stdout
    with duckdb.connect(database, read_only=True) as connection:
        query = f"select check_name, coalesce(security_id, index_id), message from {model}"
        return Checked(connection.execute(query).fetchall(), statuses)


def insert(table, columns, *rows):
    return f"insert into {table} ({columns}) values {', '.join(f'({row})' for row in rows)};"


def listed(*codes, day="2020-01-06"):
    return insert(
        "securities", "security_id, effective_date, security_type", *(f"{c}, '{day}', 'common'" for c in codes)
    )


def closes(*rows):
    return insert("prices", "security_id, trade_date, close, exchange", *rows)


def actions(*rows):
    columns = "security_id, action_type, ex_date, ratio, amount, related_security_id, effective_date"
    return insert("corporate_actions", columns, *(row + ", null" * (6 - row.count(",")) for row in rows))


def variant(index_id, based_on, **parameters):
    rows = (f"'{index_id}', '{based_on}', '{name}', '{value}'" for name, value in parameters.items())
    return insert("index_variants", "index_id, based_on, parameter, value", *rows)


def override(code, action, base_date="null", effective_date="null", index_id="nikkei_hdy50"):
    row = f"'{index_id}', {code}, '{action}', 'a test', {base_date}, {effective_date}"
    return insert("overrides", "index_id, security_id, action, reason, base_date, effective_date", row)


def opening(index_id, *rows):
    columns = "index_id, security_id, as_of_date, weight, index_shares"
    return insert("opening_constituents", columns, *(f"'{index_id}', {row}" for row in rows))


def portfolios(index_id, base_date, *percents):
    rows = (f"'{index_id}', '{base_date}', {number}, {percent}" for number, percent in enumerate(percents, 1))
    return insert("portfolio_weights", "index_id, base_date, portfolio, weight_percent", *rows)


def expected_of(cases):
    return Counter((check, subject) for check, subject, *_ in cases if check)


def found_in(checked):
    return Counter((check, subject) for check, subject, _ in checked.findings)


AS_OF = "2026-08-31"
DAY, MERGED, LATER = "'2025-03-27'", "'2025-04-01'", "'2025-09-01'"
SHARES = "security_id, effective_date, shares_outstanding, free_float_ratio"
SPELL = "universe_id, security_id, start_date, end_date"
FORECAST = "security_id, provider, known_date, fiscal_period_end, dps, share_basis_date"
SOUND = (None, None, None)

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
    ("impossible_value", "tse_df100", "level", "insert into opening_levels values ('tse_df100', 'price', 0)"),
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
    ("incomplete_portfolio_weights", "tse_df100", "3 portfolio", portfolios("tse_df100", "2025-01-08", 45, 45, 10)),
    ("incomplete_portfolio_weights", "tse_df100", "to 99", portfolios("tse_df100", "2025-07-02", 45, 44, 5, 5)),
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
    # These three are in BAD_VARS.
    ("unknown_index", "it's", "no index", ""),
    ("unknown_index", "tse100", "no index", ""),
    ("impossible_parameter", "nikkei_hdy50", "'-1'", ""),
]
BAD_VARS = {
    "haito_indices": ["nikkei_hdy50", "it's"],
    "haito_parameters": {"tse100": {"stock_count": 9}, "nikkei_hdy50": {"member_count": -1}},
}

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
    ("conflicting_parameters", "bounds", "cannot sum to 100", variant("bounds", "tse_df100", stock_percent_min=48)),
    (*SOUND, variant("edge", "tse_df100", stock_percent_min=47, review_interval_months=4)),
    ("no_such_review", "1001", "nearest is 2025-05-30", override(1001, "exclude", "'2025-05-31'")),
    (*SOUND, override(1002, "exclude", "'2025-05-30'") + override(1002, "exclude", "'2019-03-01'")),
    ("no_such_review", "tse_df100", "nearest is 2025-07-02", portfolios("tse_df100", "2025-07-01", 45, 45, 5, 5)),
    ("payout_above_price", "1003", "¥1000", actions(f"1003, 'capital_return', {DAY}, null, 1000")),
    (
        "payout_above_price",
        "1004",
        "¥1200",
        insert("dividends", "security_id, ex_date, actual_dps", f"1004, {DAY}, 600")
        + actions(f"1004, 'spin_off', {DAY}, null, 600"),
    ),
    (*SOUND, actions(f"1005, 'capital_return', {DAY}, null, 999")),
    # These have no opening basket, and the market lacks what their first review needs.
    *(("index_skipped", name, "is skipped", "") for name in ("bloomberg_jxfd50", "few", "nomura_hd70_tdw", "tight")),
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Builds in one folder with the same vars share dbt's parse."""
    return tmp_path_factory.mktemp("checks")


@pytest.fixture(scope="module")
def input_errors(tmp_path_factory):
    statements = [sql for *_, sql in INPUT_ERRORS]
    selection = "+market_calendar +index_lineage"
    return check_market(
        tmp_path_factory.mktemp("input"), statements, selection, "main_workings.input_findings", **BAD_VARS
    )


@pytest.fixture(scope="module")
def run_errors(folder):
    statements = SMALL_MARKET + [sql for *_, sql in RUN_ERRORS]
    return check_market(folder, statements, "+index_baskets", "main_workings.run_findings", haito_as_of=AS_OF)


def assert_finds_exactly(checked, cases):
    assert found_in(checked) == expected_of(cases)
    for check, subject, words, _ in cases:
        messages = checked.messages(check, subject)
        assert not check or any(words in message for message in messages), (words, messages)


def test_each_contradiction_in_the_input_is_one_error(input_errors):
    assert_finds_exactly(input_errors, INPUT_ERRORS)


def test_an_input_error_stops_the_build_before_any_rule(input_errors):
    assert input_errors.statuses["input_findings_has_no_errors"] == "fail"
    assert input_errors.statuses["market_calendar"] == input_errors.statuses["index_lineage"] == "skipped"


def test_each_contradiction_in_the_run_is_one_finding(run_errors):
    assert_finds_exactly(run_errors, RUN_ERRORS)


def test_a_run_error_stops_the_build_before_any_review(run_errors):
    assert run_errors.statuses["run_findings_has_no_errors"] == "fail"
    assert run_errors.statuses["index_baskets"] == "skipped"


# The demo's uneventful Nikkei 225 members become Q001, Q002 and so on. The first fifty are held from July 2026.
def demo_tables(folder):
    paths = sorted(folder.glob("[a-z]*"))
    return [
        *(f"insert into {path.stem} by name from {literal(path)}" for path in paths),
        """create temp table quiet as
           select security_id as old_id, printf('Q%03d', row_number() over (order by security_id)) as new_id
           from memberships
           anti join corporate_actions using (security_id)
           anti join designations using (security_id)
           anti join overrides using (security_id)
           anti join (from prices where exchange is not null) using (security_id)
           anti join (from dividend_forecasts where dps = 0) using (security_id)
           where universe_id = 'nikkei225' and end_date is null and start_date < '2022-01-01'
               and security_id not in (select coalesce(related_security_id, '') from corporate_actions)""",
        *(f"update {path.stem} set security_id = new_id from quiet where security_id = old_id" for path in paths),
        """insert into opening_constituents
           select 'nikkei_hdy50', '2026-07-01', new_id, 1, null from quiet where new_id <= 'Q050'""",
        "update prices set close = coalesce(special_quote, close, base_price), special_quote = null, base_price = null",
    ]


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
    ("adjusted_for_splits", "Q002", "2 split(s)", split("Q002", 1.5) + split("Q002", 1.2, "'2025-10-15'")),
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
        "6 trading day(s) from 2024-02-22",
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
        "2 day(s)",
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
    ("universe_too_small", "wide", "5000", variant("wide", "nomura_hd70_tdw", liquidity_count=5000)),
    (
        "universe_incomplete",
        "nikkei_hdy50",
        "dividend_forecasts",
        "delete from dividend_forecasts where security_id between 'Q061' and 'Q090'",
    ),
    # After haito_as_of.
    (*SOUND, reprice("Q023", 1 / 2, since="'2026-09-10'") + split("X002", 2, "'2026-09-10'")),
    (*SOUND, "delete from prices where trade_date = '2026-09-08'"),
]


@pytest.fixture(scope="module")
def warnings(demo_data, folder):
    statements = demo_tables(demo_data) + [sql for *_, sql in WARNINGS]
    return check_market(folder, statements, "+fct_data_quality", "main.fct_data_quality", haito_as_of=AS_OF)


def test_each_suspicion_is_one_warning(warnings):
    assert_finds_exactly(warnings, WARNINGS)


def test_warnings_do_not_fail_the_build(warnings):
    assert warnings.statuses["fct_data_quality_has_no_warnings"] == "warn"
    assert not {"fail", "skipped"} & set(warnings.statuses.values())


def test_the_demo_market_is_clean(demo_build):
    checks = {check for check, *_ in INPUT_ERRORS + RUN_ERRORS + WARNINGS}
    assert [
        row for row in demo_build.rows("select check_name, message from fct_data_quality") if row[0] in checks
    ] == []


def test_every_check_is_documented():
    documented = set(re.findall(r"^\| `(\w+)`", (ROOT / "docs" / "data-checks.md").read_text(encoding="utf-8"), re.M))
    models = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "models" / "quality").rglob("*.sql"))
    tested = {check for check, *_ in INPUT_ERRORS + RUN_ERRORS + WARNINGS if check}
    assert documented == tested | set(re.findall(r"'(\w+)' as check_name", models))
