"""What a reader is told of faults in a small market: the cause of a decision, and the impact of a warning."""

import re

import duckdb
import pytest
from haito import summary
from haito.project import seed
from running import ROOT

from .cases import AS_OF, SPELL, actions, insert, listed, variant
from .checking import check_market
from .test_absences import MARKET, blank, drop
from .test_warnings import reprice

LAST_BASE_DATES = {"nikkei": "2026-05-29", "nomura": "2026-01-15", "bloomberg": "2026-06-30", "three": "2026-07-01"}


def designated(code, designation, day):
    return insert("designations", "security_id, designation, start_date", f"'{code}', '{designation}', '{day}'")


def deal(code, kind):
    announced = f"update corporate_actions set known_date = '2026-06-01' where security_id = '{code}';"
    return actions(f"'{code}', '{kind}', '2026-12-01', 1, null, '1020'") + announced


def priced(code, since="2024-04-01"):
    rows = f"select * replace ('{code}' as security_id) from prices where security_id = '1020'"
    return listed(f"'{code}'") + f"insert into prices {rows} and trade_date >= '{since}';"


def setting(table, change, code):
    return f"update {table} set {change} where security_id = '{code}';"


# The security, what is planted, and words of its explanation at each index's last review. `three` is TSE with 3 seats.
CAUSES = [
    (
        "1001",
        drop("dividend_forecasts", "1001", "known_date > '2025-01-01'"),
        dict.fromkeys(LAST_BASE_DATES, "for the period to 2025-03-31 has expired"),
    ),
    (
        "1002",
        """insert into dividend_forecasts
           select * replace (date '2026-05-20' as known_date, null as dps, null as year_end_dps, true as is_withdrawn)
           from dividend_forecasts where security_id = '1002' and fiscal_period_end = '2027-03-31';""",
        dict.fromkeys(["nikkei", "bloomberg", "three"], "for the period to 2027-03-31 was withdrawn"),
    ),
    (
        "1003",
        drop("dividend_forecasts", "1003"),
        dict.fromkeys(["nikkei", "bloomberg", "three"], "It has no dividend forecast."),
    ),
    ("1004", blank("financials", "net_income", "1004"), {"bloomberg": "net income is unknown"}),
    ("1005", setting("financials", "net_income = 0", "1005"), {"bloomberg": "made no profit"}),
    ("1006", blank("dividend_forecasts", "analyst_count", "1006"), {"bloomberg": "dividend is unknown"}),
    (
        "1007",
        setting("dividend_forecasts", "analyst_count = 2", "1007"),
        {"bloomberg": "Too few analysts", "three": "left for its yield group went to names with a larger market cap"},
    ),
    ("1008", drop("shares", "1008"), dict.fromkeys(["nomura", "bloomberg", "three"], "It has no share count")),
    ("1009", designated("1009", "special_alert", "2026-06-01"), {"three": "It is on special alert."}),
    (
        "1010",
        designated("1010", "to_be_delisted", "2026-01-05"),
        dict.fromkeys(["nomura", "three"], "designated for delisting."),
    ),
    ("1011", designated("1011", "supervision", "2025-09-01"), {"nomura": "under supervision."}),
    ("1012", deal("1012", "merger"), {"three": "in a merger."}),
    ("1013", deal("1013", "share_transfer"), {"three": "in a share transfer."}),
    (
        "1014",
        drop("prices", "1014"),
        {"nomura": "It has no price"} | dict.fromkeys(["nikkei", "bloomberg", "three"], "It has no Tokyo price."),
    ),
    (
        "1015",
        actions("'1015', 'delisting', '2025-11-04'")
        + insert("memberships", SPELL, "'nikkei225', '1015', '2026-01-05', null"),
        {"nikkei": "It is delisted."},
    ),
    (
        "1029",
        blank("securities", "fiscal_year_end_month", "1029") + drop("dividend_forecasts", "1029"),
        {"three": "year-end is unknown"},
    ),
    ("1030", "", {"three": "ran out before its yield group"}),
    ("8301", priced("8301"), {"nomura": "It is the Bank of Japan."}),
    ("9003", priced("9003") + setting("securities", "security_type = 'fund'", "9003"), {"nomura": "not a domestic"}),
    ("9004", priced("9004", since="2025-12-01"), {"nomura": "first price is after the fixing date"}),
]
# A price halves, or doubles so that its yield wins no seat.
FAULTS = [
    reprice("1016", 0.5, since="'2026-08-20'"),  # a member today
    reprice("1030", 2, since="'2026-03-02'"),  # ranked, and never a member
    reprice("1001", 2.0005, since="'2026-08-20'"),  # a member until its forecast expired
    reprice("9003", 0.11, since="'2026-03-02'"),  # a fund
    setting("securities", "name = '見本水産'", "1016"),
    blank("dividends", "forecast_dps", where="security_id in ('1016', '1017')"),
]
FUND = [
    insert("funds", "fund_id, index_id, as_of_date, cash", f"'mine', 'nikkei', '{AS_OF}', 1e9"),
    insert("fund_holdings", "fund_id, security_id, shares", "'mine', '9002', 1500"),  # it has no price
]


@pytest.fixture(scope="module")
def database(folder):
    statements = [*MARKET, variant("three", "tse_df100", stock_count=3), *(sql for _, sql, _ in CAUSES), *FAULTS, *FUND]
    variables = {"haito_as_of": AS_OF, "haito_indices": list(LAST_BASE_DATES)}
    checked = check_market(folder, statements, "+fct_data_quality", "fct_data_quality", **variables)
    with duckdb.connect(checked.database, read_only=True) as connection:
        yield connection


@pytest.mark.parametrize(("code", "expected"), [(code, words) for code, _, words in CAUSES])
def test_an_explanation_says_which_thing_happened(database, code, expected):
    query = "select explanation from fct_review_decisions where security_id = ? and index_id = ? and base_date = ?"
    for index_id, words in expected.items():
        ((explanation,),) = database.execute(query, [code, index_id, LAST_BASE_DATES[index_id]]).fetchall()
        assert words in explanation, index_id


def test_no_explanation_leaves_a_choice():
    reasons, causes = seed("decision_reasons"), seed("decision_causes")
    assert [row["explanation"] for row in reasons + causes if " or " in row["explanation"]] == []
    assert {(row["rulebook"], row["reason"]) for row in causes} <= {(row["rulebook"], row["reason"]) for row in reasons}


def test_one_fault_ranks_by_what_it_touches(database):
    jumps = database.execute("""
        select security_id, impact, affected_indices, security_name
        from fct_data_quality where check_name = 'price_jump' order by impact_rank""").fetchall()
    assert jumps == [
        ("1016", "level", "bloomberg, nikkei, nomura", "見本水産"),
        ("1030", "review", "bloomberg, nikkei, three", None),
        ("1001", "member", "bloomberg, nomura, three", None),
        ("9003", "none", None, None),
    ]


def test_a_finding_about_many_touches_what_its_table_feeds(database):
    query = "select distinct impact, affected_indices from fct_data_quality where check_name = ?"
    assert database.execute(query, ["price_on_closed_day"]).fetchall() == [("level", None)]
    assert database.execute(query, ["no_analyst_count"]).fetchall() == [("review", "bloomberg")]


def test_the_summary_leads_with_what_matters_and_sums_up_the_rest(database):
    text = "\n".join(summary.warning_lines(database))
    assert text.startswith("\nWarnings that touch a fund's orders\n  fund_security_untraded: 9002 (nikkei)\n")
    assert (
        "\nWarnings that touch a level\n"
        "  price_jump: 1016 見本水産 (bloomberg, nikkei, nomura)\n"
        "      1016 went from ¥1,000 to ¥500 on 2026-08-20."
    ) in text
    assert "1001 went from ¥1,000 to ¥2,000.5 on" in text
    assert "9003" not in text
    assert re.search(r"\nNo member, review or level is touched by \d+ warnings?: .*price_jump 1\b.*$", text)


def test_a_warning_about_several_companies_names_one(database):
    query = "select message from fct_data_quality where check_name = 'no_forecast_dps' and index_id = 'nikkei'"
    assert "for 2 securities, such as 1016 見本水産, from" in database.execute(query).fetchone()[0]


def test_a_count_of_one_is_singular_and_a_withdrawal_is_no_expiry(database):
    query = "select message from fct_data_quality where check_name = ? and security_id = '1002'"
    ((lapse,),) = database.execute(query, ["expired_forecast"]).fetchall()
    assert "at 4 base dates from 2026-05-29, as the one for 2027-03-31 was withdrawn" in lapse
    payers = database.execute(query, ["payer_without_forecast"]).fetchall()
    assert any("at 1 review of nikkei" in message for (message,) in payers)


def test_no_message_hedges_a_plural_or_prints_a_raw_amount():
    sources = [*(ROOT / "models").rglob("*.sql"), *(ROOT / "python_helpers").rglob("*.py")]
    hedged = re.compile(r" [a-z]+\(s\)|¥\{(?!amount\()")
    assert [path.name for path in sources if hedged.search(path.read_text(encoding="utf-8"))] == []
