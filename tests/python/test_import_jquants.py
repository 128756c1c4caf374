"""J-Quants' files to input tables. One import serves most tests, and each made-up company is one case."""

import gzip
import json

import duckdb
import pytest
from importing import BARS, MASTER, NOTICES, SUMMARIES, DataFolder, table_text, write

FULL_YEAR = "FYFinancialStatements_Consolidated_JP"
HALF_YEAR = "2QFinancialStatements_Consolidated_JP"
REVISION = "DividendForecastRevision"
YEAR_TO_2024 = {"CurFYSt": "2023-04-01", "CurFYEn": "2024-03-31", "CurPerEn": "2024-03-31"}
YEAR_TO_2025 = {"CurFYSt": "2024-04-01", "CurFYEn": "2025-03-31", "CurPerEn": "2025-03-31"}
FIRST_HALF = YEAR_TO_2025 | {"CurPerEn": "2024-09-30"}
FORECAST = "known_date, fiscal_period_end, dps, year_end_dps"
DIVIDEND = "ex_date, forecast_dps, actual_dps, actual_known_date"


def issue(day, code, size="-", product="011", name="架空商事", market="0111"):
    return {
        "Date": day,
        "Code": code,
        "CoName": name,
        "S33": "0050",
        "ScaleCat": size,
        "Mkt": market,
        "ProdCat": product,
    }


def bar(day, code, close, factor=1, event=""):
    return {
        "Date": day,
        "Code": code,
        "C": close,
        "Vo": close and 10,
        "Va": close and close * 10,
        "AdjFactor": factor,
        "ExRT": event,
    }


def filing(day, code, kind, period, **figures):
    return {"DiscDate": day, "DiscTime": "15:00:00", "Code": code, "DocType": kind, **period, **figures}


def plan(code, interim, year_end, **figures):
    """The results for the year to March 2024, with next year's dividends."""
    dividends = {"NxFDiv2Q": interim, "NxFDivFY": year_end, "NxFDivAnn": interim + year_end}
    next_year = {"NxtFYSt": "2024-04-01", "NxtFYEn": "2025-03-31"}
    return filing("2024-05-10", code, FULL_YEAR, YEAR_TO_2024, **(next_year | dividends | figures))


def notice(day, code, number, status, result, amount, thread=None, **cells):
    row = {
        "PubDate": day,
        "PubTime": "12:00",
        "Code": code,
        "RefNo": number,
        "StatCode": status,
        "FRCode": result,
        "DivRate": amount,
    }
    return row | {"RecDate": "2025-03-31", "ExDate": "2025-03-28", "CARefNo": thread or number} | cells


def master():
    rows = []
    for day in ("2018-07-31", "2018-08-31", "2024-09-30", "2024-10-31", "2025-03-31"):
        rows += [
            issue(day, "10010", "TOPIX Mid400" if day < "2024-10" else "TOPIX Small 2"),
            issue(day, "10015"),
            issue(day, "130A0"),
            issue(day, "10020", product="013", name="架空リート投資法人", market="0109"),
            issue(day, "10030", product="013", name="架空インフラ投資法人", market="0109"),
            issue(day, "10040", product="014", market="0109"),
            issue(day, "10050", product="021"),
            issue(day, "10060", market="0105"),
        ]
        rows += [issue(day, "10070", "TOPIX Small 1")] * (day <= "2024-09-30")
        rows += [issue(day, "10080", "TOPIX Small 2")] * (day != "2024-10-31")
    return rows


def bars():
    rows = [bar("2020-10-01", "10010", ""), bar("2024-09-26", "10010", 500), bar("2024-09-27", "10010", "")]
    rows += [bar("2024-10-04", code, 700) for code in ("10070", "10080", "10090")] + [bar("2025-03-31", "10080", 900)]
    for code, factor, event in [
        ("20010", 0.5, 1),
        ("20020", 0.333333, ""),
        ("20030", 10, 2),
        ("20040", 0.8, 3),
        ("20050", 0.871234, ""),
        ("20060", 0.909091, ""),
        ("30050", 0.5, 1),
        ("30060", 0.5, 1),
        *((code, 0.5, 1) for code in ("50060", "50070", "50080", "50090", "50100")),
    ]:
        rows += [bar("2024-09-26", code, 1000), bar("2024-09-27", code, round(1000 * factor), factor, event)]
        rows += [bar(day, code, round(1000 * factor)) for day in ("2024-09-30", "2024-10-31", "2025-03-31")]
    return rows


def summaries():
    reit_period = {"CurFYSt": "2024-03-01", "CurFYEn": "2024-08-31", "CurPerEn": "2024-08-31"}
    next_reit_period = {"CurFYSt": "2024-09-01", "CurFYEn": "2025-02-28"}
    return [
        plan("30010", 20, 30, OdP=900, NP=600, Eq=5500, ShEq=5000, DivTotalAnn=400, ShOutFY=1000),
        filing("2024-08-01", "30010", "EarnForecastRevision", YEAR_TO_2025),
        filing("2025-02-03", "30010", REVISION, YEAR_TO_2025, FDivFY=35),
        filing("2025-05-09", "30010", FULL_YEAR, YEAR_TO_2025, Div2Q=20, DivFY=38, DivAnn=58),
        plan("30020", 10, 10),
        filing("2024-11-01", "30020", HALF_YEAR, FIRST_HALF, Div2Q=10, FDivFY=0, FDivAnn=10),
        filing("2024-05-10", "30030", "FYFinancialStatements_Consolidated_IFRS", YEAR_TO_2024, NP=-70, TA=1000, Eq=450)
        | {"EqAR": 0.4, "DivAnn": 3, "ShOutFY": 110, "TrShFY": 10},
        plan("30040", 5, 5, NP=100, OdP=150),
        filing("2024-06-03", "30040", REVISION, YEAR_TO_2025, FDiv2Q=5, FDivFY=9, FDivAnn=14),
        plan("30040", 5, 5, NP=80, DiscDate="2024-06-20"),
        plan("30050", 40, 40, ShOutFY=1000),
        filing("2024-11-01", "30050", HALF_YEAR, FIRST_HALF, Div2Q=40, FDivFY=22, ShOutFY=1000),
        plan("30060", 40, 40, ShOutFY=1000),
        filing("2024-08-01", "30060", REVISION, YEAR_TO_2025, FDiv2Q=40, FDivFY=20),
        filing("2024-11-01", "30060", HALF_YEAR, FIRST_HALF, Div2Q=40, FDivFY=20, ShOutFY=2000),
        filing("2024-05-10", "30070", REVISION, YEAR_TO_2025, FDivAnn=7, DiscTime="16:00:00", DiscNo=1),
        filing("2024-05-10", "30070", REVISION, YEAR_TO_2025, FDivAnn=6, DiscTime="9:00:00", DiscNo=2),
        *(
            filing(f"{year}-12-01", "30080", FULL_YEAR, {"CurFYEn": f"{year}-09-30"}, DivFY=5, DivAnn=5)
            for year in (2009, 2018, 2019)
        ),
        filing("2024-10-15", "10020", "FYFinancialStatements_Consolidated_REIT", reit_period, DivUnit=3000)
        | {"NxFDivUnit": 3100},
        filing("2024-12-02", "10020", "REITDividendForecastRevision", next_reit_period, FDivUnit=3200),
        *(plan(code, 0, 99) for code in ("40010", "40020")),
        *partial_summaries(),
    ]


def partial_summaries():
    third_quarter = "3QFinancialStatements_Consolidated_JP", YEAR_TO_2025 | {"CurPerEn": "2024-12-31"}
    paid = {"Div2Q": 60, "DivFY": 60, "DivAnn": 120}
    to_december = {"CurFYSt": "2024-04-01", "CurFYEn": "2024-12-31", "CurPerEn": "2024-12-31"}
    return [
        filing("2024-05-10", "50010", FULL_YEAR, YEAR_TO_2024, **paid),
        filing("2024-11-01", "50010", HALF_YEAR, FIRST_HALF, Div2Q=60, FDivFY=70, FDivAnn=130),
        plan("50020", 60, 60),
        filing("2024-09-10", "50020", REVISION, YEAR_TO_2025, FDiv2Q=0),
        filing("2024-11-01", "50020", HALF_YEAR, FIRST_HALF, Div2Q=0),
        filing("2024-05-10", "50030", FULL_YEAR, YEAR_TO_2024, **paid, NxFDivAnn=130),
        filing("2024-11-01", "50030", HALF_YEAR, FIRST_HALF, Div2Q=65),
        plan("50040", 60, 60),
        filing("2025-02-03", "50040", REVISION, YEAR_TO_2025, FDivAnn=140),
        filing("2025-05-09", "50040", FULL_YEAR, YEAR_TO_2025, DivAnn=145, NxFDivAnn=150),
        filing("2024-05-10", "50050", FULL_YEAR, YEAR_TO_2024, DivFY=50, DivAnn=50, NxFDivAnn=55),
        # These five split two for one on the interim's ex-date.
        plan("50060", 40, 40),
        filing("2024-11-01", "50060", HALF_YEAR, FIRST_HALF, Div2Q=40, FDivFY=22),
        filing("2025-02-03", "50060", *third_quarter, Div2Q=20, FDivFY=22),
        filing("2025-05-09", "50060", FULL_YEAR, YEAR_TO_2025, Div2Q=20, DivFY=22, DivAnn=42),
        plan("50070", 40, 40),
        filing("2024-11-01", "50070", HALF_YEAR, FIRST_HALF, Div2Q=21, FDivFY=22, FDivAnn=43),
        plan("50080", 40, 40),
        filing("2024-11-01", "50080", HALF_YEAR, FIRST_HALF, Div2Q=40, FDivAnn=42),
        plan("50090", 40, 40),
        filing("2024-11-01", "50090", HALF_YEAR, FIRST_HALF, Div2Q=40, FDivAnn=62),
        filing("2025-05-09", "50100", FULL_YEAR, YEAR_TO_2025, Div2Q=40, DivFY=22),
        plan("50110", 60, 60),
        filing("2024-11-01", "50110", REVISION, {"CurFYEn": "2024-12-31"}, FDivFY=30),
        filing("2025-02-10", "50110", FULL_YEAR, to_december, Div2Q=60, DivFY=30, DivAnn=90),
        plan("50120", 20, 30),
        filing("2024-11-01", "50120", HALF_YEAR, FIRST_HALF, Div2Q=25),
        plan("50130", 20, 30),
        filing("2024-08-01", "50130", REVISION, YEAR_TO_2025),
        filing("2024-05-10", "50140", FULL_YEAR, YEAR_TO_2024, **paid, NxFDiv2Q=65),
    ]


def notices():
    return [
        notice("2024-05-10", "40010", "A", 1, 2, 30),
        notice("2025-02-03", "40010", "B", 2, 2, 35, thread="A"),
        notice("2025-05-09", "40010", "C", 1, 1, 38),
        notice("2024-05-10", "40020", "A", 1, 2, 30),
        notice("2025-02-03", "40020", "B", 3, 2, "", thread="A"),
        notice("2024-05-10", "40030", "A", 1, 2, 30),
        notice("2025-04-15", "40030", "B", 3, 2, "", thread="A"),
        notice("2024-05-10", "40040", "A", 1, 2, 30),
        notice("2025-05-09", "40040", "B", 1, 1, 31),
        notice("2025-05-12", "40040", "C", 3, 2, "", thread="A"),
        notice("2024-05-10", "40050", "A", 1, 2, "-"),
        notice("2024-05-10", "40060", "A", 1, 2, 30, CommSpecCode=2, SpecDivRate=12),
        notice("2024-05-10", "40070", "A", 1, 2, 30),
        notice("2024-09-02", "40070", "B", 2, 2, 30, thread="A", RecDate="2024-12-31", ExDate=""),
        notice("2024-05-10", "50120", "A", 1, 2, 30),
        notice("2024-08-01", "50120", "B", 2, 2, "-", thread="A"),
    ]


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jquants")
    files = {"master": (MASTER, master()), "summary": (SUMMARIES, summaries()), "dividend": (NOTICES, notices())}
    for name, (header, rows) in files.items():
        write(folder / "files" / f"{name}.csv", table_text(header, rows))
    (folder / "files" / "bars.csv.gz").write_bytes(gzip.compress(table_text(BARS, bars()).encode()))
    return DataFolder(folder / "data").take("jquants", folder / "files")


def test_the_master_tells_each_kind_of_security(data):
    kinds = dict(data.rows("securities", "security_id, security_type"))
    codes = ("1001", "130A", "10015", "1002", "1003", "1004", "1005", "1006")
    assert " ".join(kinds[code] for code in codes) == "common common preferred reit fund fund foreign other"
    assert data.rows("securities", "tse_sector_code, name", "1001") == [("0050", "架空商事")]


def test_size_classes_give_topix_and_from_august_2018_the_topix_1000(data):
    assert data.rows("memberships", "universe_id, start_date, end_date", "1001") == [
        ("topix", "2018-07-31", None),
        ("topix1000", "2018-08-31", "2024-10-31"),
    ]


def test_the_reit_index_has_no_infrastructure_fund(data):
    assert [row[1] for row in data.rows("memberships", "universe_id, security_id") if row[0] == "tse_reit"] == ["1002"]


@pytest.mark.parametrize("code", ["1007", "1008", "1009"], ids=["listed", "later relisted", "known only from bars"])
def test_an_issue_that_leaves_the_master_is_delisted_on_the_trading_day_after_its_last_price(data, code):
    assert data.rows("corporate_actions", "action_type, ex_date", code) == [("delisting", "2024-10-07")]


def test_a_relisted_code_has_a_second_life(data):
    assert data.rows("securities", "effective_date", "1008") == [("2018-07-31",), ("2025-03-31",)]
    assert data.rows("memberships", "start_date, end_date", "1008") == [
        ("2018-07-31", "2024-10-07"),
        ("2025-03-31", None),
    ]


def test_a_day_with_no_trade_has_no_close_and_the_day_of_the_outage_has_no_row(data):
    assert data.rows("prices", "trade_date, close, traded_value", "1001") == [
        ("2024-09-26", 500, 5000),
        ("2024-09-27", None, None),
    ]


@pytest.mark.parametrize(("code", "ratio"), [("2001", 2), ("2002", 3), ("2003", 0.1), ("2006", 1.1)])
def test_a_rounded_factor_gives_the_exact_split(data, code, ratio):
    assert data.rows("corporate_actions", "action_type, ex_date, ratio", code) == [("split", "2024-09-27", ratio)]


@pytest.mark.parametrize(("code", "ex_rights_price"), [("2004", 800), ("2005", 871.234)], ids=["marked", "unmarked"])
def test_a_rights_issue_is_no_split_and_its_terms_reproduce_the_factor(data, code, ex_rights_price):
    ((kind, ratio, price),) = data.rows("corporate_actions", "action_type, ratio, amount", code)
    assert kind == "rights"
    assert (1000 + ratio * price) / (1 + ratio) == pytest.approx(ex_rights_price)
    assert code in data.warning("terms of these rights issues")


def test_a_full_year_report_forecasts_the_next_year_and_a_blank_changes_nothing(data):
    assert data.rows("dividend_forecasts", FORECAST, "3001") == [
        ("2024-05-10", "2025-03-31", 50, 30),
        ("2025-02-03", "2025-03-31", 55, 35),
        ("2025-05-09", "2026-03-31", 58, 38),  # the last actual, as these results have no forecast
    ]


def test_zero_is_a_forecast(data):
    assert data.rows("dividend_forecasts", FORECAST, "3002")[-1] == ("2024-11-01", "2025-03-31", 10, 0)


def test_the_later_filing_of_a_day_wins_whatever_its_number(data):
    assert data.rows("dividend_forecasts", "dps", "3007") == [(7,)]


def test_a_reit_forecasts_six_months(data):
    assert data.rows("dividend_forecasts", "fiscal_period_end, period_months, dps", "1002") == [
        ("2025-02-28", 6, 3100),
        ("2025-02-28", 6, 3200),
    ]
    assert data.rows("securities", "fiscal_year_end_month, fiscal_period_months", "1002") in ([(2, 6)], [(8, 6)])
    assert data.rows("dividends", DIVIDEND, "1002") == [
        ("2024-08-29", None, 3000, "2024-10-15"),
        ("2025-02-27", 3200, None, None),
    ]


def test_results_become_financials(data):
    columns = "accounting_basis, net_income, recurring_profit, shareholders_equity, total_dividends"
    assert data.rows("financials", f"known_date, {columns}", "3001")[0] == (
        ("2024-05-10", "jgaap_consolidated", 600, 900, 5000, 400)
    )
    # No ordinary profit, no ShEq and no total: net income, 1,000 x 0.4, and 3 yen on 100 shares stand in.
    assert data.rows("financials", columns, "3003") == [("ifrs", -70, -70, 400, 300)]
    assert "3003" in data.warning("Net income stands in")


def test_a_correction_is_a_new_row_and_does_not_undo_a_revision(data):
    assert data.rows("financials", "known_date, net_income, recurring_profit", "3004") == [
        ("2024-05-10", 100, 150),
        ("2024-06-20", 80, 150),
    ]
    assert data.rows("dividend_forecasts", "known_date, dps", "3004") == [("2024-05-10", 10), ("2024-06-03", 14)]


def test_a_split_year_adds_its_payments_on_one_basis(data):
    """Two for one on 2024-09-27: an interim of 40 on the old shares is 20 on the new."""
    assert data.rows("dividend_forecasts", "known_date, dps, share_basis_date", "3005") == [
        ("2024-05-10", 80, "2024-05-10"),
        ("2024-11-01", 42, "2024-11-01"),
    ]
    assert data.rows("dividends", "ex_date, forecast_dps", "3005") == [("2024-09-27", 40), ("2025-03-28", 22)]


def test_a_forecast_that_allows_for_a_coming_split_is_not_split_twice(data):
    assert data.rows("dividend_forecasts", "known_date, dps, share_basis_date", "3006")[1:] == [
        ("2024-08-01", 80, "2024-08-01"),
        ("2024-11-01", 40, "2024-11-01"),
    ]


@pytest.mark.parametrize("code", ["3005", "3006"], ids=["filed as at the period's end", "filed restated"])
def test_a_share_count_is_on_the_basis_of_its_filing_day(data, code):
    assert data.rows("shares", "effective_date, share_basis_date, shares_outstanding", code) == [
        ("2024-05-10", "2024-05-10", 1000),
        ("2024-11-01", "2024-11-01", 2000),
    ]


def test_without_notices_summaries_give_the_dividends(data):
    assert data.rows("dividends", DIVIDEND, "3001") == [
        ("2024-09-27", 20, 20, "2025-05-09"),
        ("2025-03-28", 35, 38, "2025-05-09"),
    ]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        pytest.param("5002", [("2024-05-10", 120, 60), ("2024-09-10", 60, 60)], id="an interim alone"),
        pytest.param("5004", [("2024-05-10", 120, 60), ("2025-02-03", 140, 80)], id="an annual total alone"),
        pytest.param("5005", [("2024-05-10", 55, 55)], id="a total, from a company that pays once a year"),
        pytest.param("5007", [("2024-05-10", 80, 40), ("2024-11-01", 43, 22)], id="a restated interim"),
        pytest.param("5008", [("2024-05-10", 80, 40), ("2024-11-01", 42, 22)], id="a total on the new shares"),
        pytest.param("5009", [("2024-05-10", 80, 40), ("2024-11-01", 42, 22)], id="a total that mixes old and new"),
    ],
)
def test_the_year_is_worked_out_from_partial_figures(data, code, expected):
    rows = data.rows("dividend_forecasts", "fiscal_period_end, known_date, dps, year_end_dps", code)
    assert [row[1:] for row in rows if row[0] == "2025-03-31"] == expected


@pytest.mark.parametrize(
    ("code", "interim", "year_end"),
    [
        pytest.param("5003", (None, 65), (65, None), id="130 forecast, then 65 paid"),
        pytest.param("5004", (60, None), (80, 85), id="totals alone"),
        pytest.param("5006", (40, 40), (22, 22), id="restated in later reports"),
        pytest.param("5007", (40, 42), (22, None), id="restated in its first report"),
    ],
)
def test_payments_are_worked_out_too_and_stay_as_they_were_paid(data, code, interim, year_end):
    assert data.rows("dividends", "ex_date, forecast_dps, actual_dps", code)[-2:] == [
        ("2024-09-27", *interim),
        ("2025-03-28", *year_end),
    ]


def test_an_interim_that_a_later_report_restates_is_not_split_twice(data):
    assert [row[1] for row in data.rows("dividend_forecasts", "known_date, dps", "5006")] == [80, 42, 42, 42]
    assert "5006 2024-09-27" in data.warning("restates these payments")


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        pytest.param("5001", [("2024-05-10", "2025-03-31", 120)], id="until the company gives one"),
        pytest.param("5014", [("2024-05-10", "2025-03-31", 120)], id="only the interim is forecast"),
        pytest.param("5010", [("2025-05-09", "2026-03-31", 42)], id="on the shares after a split"),
        pytest.param("5011", [("2025-02-10", "2025-12-31", 120)], id="nine months' 90, for twelve"),
        pytest.param("5005", [], id="not where there is a forecast"),
    ],
)
def test_the_last_actual_stands_in_for_a_missing_forecast(data, code, expected):
    rows = data.rows("dividend_forecasts", "provider, known_date, fiscal_period_end, dps", code)
    assert [row[1:] for row in rows if row[0] == "last_actual"] == expected
    assert data.warning("provider last_actual")


def test_a_changed_year_end_has_its_length_and_keeps_the_interim(data):
    rows = data.rows("dividend_forecasts", "known_date, fiscal_period_end, period_months, dps", "5011")
    assert rows[:2] == [("2024-05-10", "2025-03-31", 12, 120), ("2024-11-01", "2024-12-31", 9, 90)]
    assert data.rows("dividends", "ex_date, actual_dps", "5011") == [("2024-09-27", 60), ("2024-12-27", 30)]


def test_a_payment_that_becomes_undecided_withdraws_the_forecast_and_a_blank_revision_is_named(data):
    assert data.rows("dividend_forecasts", "known_date, fiscal_period_end, dps, is_withdrawn", "5012") == [
        ("2024-05-10", "2025-03-31", 50, False),
        ("2024-08-01", "2025-03-31", None, True),
    ]
    assert data.rows("dividend_forecasts", "dps", "5013") == [(50,)]
    assert data.warning("do not give the year's dividend").endswith(": 5013 2024-08-01.")


def test_derived_ex_dates_follow_the_settlement_period_of_their_time(data):
    assert data.rows("dividends", "ex_date", "3008") == [("2009-09-25",), ("2018-09-26",), ("2019-09-27",)]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        pytest.param("4001", [("2025-03-28", 35, 38, "2025-05-09")], id="revised, decided, and ahead of the summary"),
        pytest.param("4002", [], id="deleted before the ex-date"),
        pytest.param("4003", [("2025-03-28", 30, 0, "2025-04-15")], id="deleted after the ex-date"),
        pytest.param("4004", [("2025-03-28", 30, 31, "2025-05-09")], id="forecast deleted once decided"),
        pytest.param("4005", [], id="undecided"),
        pytest.param("4007", [("2024-12-27", 30, None, None)], id="moved"),
    ],
)
def test_dividend_notices(data, code, expected):
    assert data.rows("dividends", DIVIDEND, code) == expected


def test_a_special_dividend_is_taken_out_of_the_total(data):
    assert data.rows("dividends", "is_special, forecast_dps", "4006") == [(False, 18), (True, 12)]


def test_the_report_says_what_each_index_lacks_and_how_to_go_on(data):
    assert "cannot be built yet" in data.warning("nikkei_hdy50")
    assert "Nikkei's member file" in data.warning("lacks memberships.nikkei225")
    assert "--parameter bloomberg_jxfd50.min_analysts=0" in data.warning("lacks dividend_forecasts.analyst_count")
    assert "only as an approximation" in data.warning("tse_df100  ")
    assert "2020-10-01" not in data.warning("No file has prices for these trading days")


def test_v1_and_v2_json_with_pages_nulls_and_empty_replies(tmp_path):
    v1_bar = {"Date": "20240926", "Code": "10010", "Close": 500.0, "AdjustmentClose": 250.0, "AdjustmentFactor": 1.0}
    v2_bar = {"Date": "2024-09-27", "Code": "10010", "C": None, "AdjC": None, "AdjFactor": 0.5, "MktCap": None}
    statement = {
        "DisclosedDate": "2024-05-10",
        "LocalCode": "10010",
        "TypeOfDocument": FULL_YEAR,
        "CurrentFiscalYearEndDate": "2024-03-31",
        "ResultDividendPerShare1stQuarter": "－",
        "NextYearForecastDividendPerShareAnnual": "52.0",
    }
    listing = {
        "Date": "2024-09-26",
        "Code": "10010",
        "CompanyName": "架空",
        "MarketCode": "0111",
        "Sector33Code": "7050",
    }
    for name, replies in {
        "v1_bars": [{"daily_quotes": [v1_bar]}],
        "v1_statements": [{"statements": [statement]}],
        "v1_info": [{"info": [listing]}],
        "v2_bars": [{"data": [], "pagination_key": "next"}, {"data": [v2_bar]}],
        "empty": [{"data": []}],
    }.items():
        write(tmp_path / "files" / f"{name}.json", "\n".join(map(json.dumps, replies)))
    data = DataFolder(tmp_path / "data").take("jquants", tmp_path / "files")
    assert data.rows("prices", "trade_date, close") == [("2024-09-26", 500), ("2024-09-27", None)]
    assert data.rows("corporate_actions", "ex_date, ratio") == [("2024-09-27", 2)]
    assert data.rows("dividend_forecasts", "fiscal_period_end, dps") == [("2025-03-31", 52)]
    assert data.rows("securities", "tse_sector_code, fiscal_year_end_month") == [("7050", 3)]


def test_a_file_that_a_spreadsheet_has_saved_or_parquet_reads_like_a_plain_one(tmp_path):
    text = 'Date,Code,C,Vo,AdjFactor\n2024/9/26,{0}.0,"1,500.5",0,1\n2024/9/27,{0},-,,0.5\n'
    write(tmp_path / "files" / "plain.csv", text.format(1001))
    write(tmp_path / "files" / "titled.csv", "株価\n" + text.format(1002), "cp932")
    write(tmp_path / "files" / "noted.csv", text.format(1003) + "Source: made up\n")
    bars = "(date '2024-09-26', 10040, 1500.5, 0, 1), (date '2024-09-27', 10040, null, null, 0.5)"
    duckdb.sql(f"from (values {bars}) as bars (Date, Code, C, Vo, AdjFactor)").write_parquet(
        str(tmp_path / "files" / "bars.parquet")
    )
    data = DataFolder(tmp_path / "data").take("jquants", tmp_path / "files")
    for code in ("1001", "1002", "1003", "1004"):
        assert data.rows("prices", "trade_date, close, volume", code) == [
            ("2024-09-26", 1500.5, 0),
            ("2024-09-27", None, None),
        ]


def test_a_bar_with_no_factor_may_hide_a_split(tmp_path):
    rows = [bar("2024-09-26", "10010", 550), bar("2024-09-27", "10010", 500, ""), bar("2024-09-27", "10020", 500)]
    data = DataFolder(tmp_path / "data").take("jquants", write(tmp_path / "bars.csv", table_text(BARS, rows)))
    assert data.warning("no AdjFactor").endswith(": 1001 from 2024-09-27.")


def test_parquet_that_is_damaged_inside_is_named(tmp_path, damage):
    path = tmp_path / "bars.parquet"
    bars = "select date '2024-09-26' as Date, range * 10 as Code, 500 as C, 1 as AdjFactor from range(1000, 9999)"
    duckdb.sql(bars).write_parquet(str(path))
    damage(path)
    cause = "the Parquet file cannot be read" if path.read_bytes().startswith(b"PAR1") else "none of the first 100 rows"
    assert f"bars.parquet: {cause}" in DataFolder(tmp_path / "data").refusal("jquants", path)


def test_every_bad_file_is_named_and_nothing_is_imported(tmp_path):
    good = bar("2024-09-26", "10010", 500)
    files = {
        "good.csv": (table_text(BARS, [good]), ""),
        "adjusted.csv": ("Date,Code,AdjC,AdjFactor\n2024-09-26,10010,250,1\n", "the column C is missing"),
        "typo.csv": (table_text(BARS, [good | {"C": "5OO"}]), "typo.csv, line 2, column C: '5OO' is not a number"),
        "twice.csv": (table_text(BARS, [good, good | {"C": 501}]), "close is 500.0 and 501.0"),
        "cut.json": ('{"data": [{"Date": ', "cut short"),
        "denied.json": ('{"message": "Forbidden"}', "J-Quants' error reply"),
    }
    paths = [write(tmp_path / name, text) for name, (text, _) in files.items()]
    message = DataFolder(tmp_path / "data").refusal("jquants", *paths)
    assert [words for _, words in files.values() if words not in message] == []
    assert not (tmp_path / "data").exists()
