"""A company outlives its code, and a listing's facts end with it. B and C have the seats at most reviews."""

from .facts import (
    ALL,
    BLOOMBERG,
    FIRST_DAY,
    LAST_DAY,
    NIKKEI,
    NOMURA,
    PARENTS,
    REVIEW_OF_B_AND_C,
    TSE,
    action,
    candidate,
    close,
    designation,
    example,
    forecast,
    member,
    merger,
    official,
    parameters,
    providers_forecast,
    relisted,
    report,
    review_of,
    share_count,
    share_transfer,
    split,
    stock,
)

DELISTING_DAY, LISTING_DAY = "2025-08-05", "2025-08-07"
FIXED_ON_15_JULY = parameters(fixing_month=7, fixing_day=15)


def becomes(old, new, ratio=2, days=(DELISTING_DAY, LISTING_DAY), price=500):
    """The holding company has a price, a share count and memberships, and nothing else of its own."""
    return [share_transfer(old, new, *days, ratio=ratio), stock(new, price, since=days[1])]


def joins(old, new, ratio=2):
    """A second predecessor."""
    return share_transfer(old, new, DELISTING_DAY, LISTING_DAY, ratio=ratio)


@example(ALL, REVIEW_OF_B_AND_C, stock("D"), report("D"), providers_forecast("D", FIRST_DAY, 44), becomes("D", "E"))
def test_holding_company_is_ranked_on_its_predecessors_forecast_and_accounts(index):
    assert index.decided("annual_dps", "E") == {"E": 44 / 2}
    assert index.decided("forecast_provider", "E") == {"E": index.review.provider}
    assert index.decided("reason", "E") == {"E": "outranked"}


@example(
    ALL,
    REVIEW_OF_B_AND_C,
    [
        [stock(old), report(old), providers_forecast(old, FIRST_DAY, 44), becomes(old, new)]
        for old, new in ["DE", "FG", "HI"]
    ],
    forecast("E", "2025-08-08", 12),
    forecast("G", "2025-08-08", None, is_withdrawn=True),
    forecast("I", "2025-09-05", 12),
)
def test_holding_companys_own_word_ends_the_inherited_forecast(index):
    assert index.decided("annual_dps", "EGI") == {"E": 12, "G": None, "I": 44 / 2}


@example(
    ALL,
    [REVIEW_OF_B_AND_C, candidate("D"), becomes("D", "E", days=("2025-07-22", "2025-07-24"))],
    [split("E", "2025-07-29", 500), becomes("E", "F", ratio=5, price=50)],
)
def test_inheritance_runs_through_a_chain_and_its_splits(index):
    assert index.decided("annual_dps", "F") == {"F": 40 / 2 / 2 / 5}
    assert index.decided("reason", "F") == {"F": "outranked"}


@example(
    ALL,
    [REVIEW_OF_B_AND_C, candidate("D"), becomes("D", "E")],
    [candidate("F", 500, dividend_yield=0.008), joins("F", "E", ratio=0.5)],
)
def test_forecasts_of_two_predecessors_add_up_in_yen(index):
    assert index.decided("annual_dps", "E") == {"E": (400_000 * 40 + 800_000 * 4) / (400_000 * 2 + 800_000 * 0.5)}


@example(ALL, REVIEW_OF_B_AND_C, candidate("D"), stock("E", 500), merger("D", "E", DELISTING_DAY, LISTING_DAY, ratio=2))
def test_listed_acquirer_inherits_nothing(index):
    assert index.decided("annual_dps", "E") == {"E": None}


@example(
    ALL,
    [REVIEW_OF_B_AND_C, candidate("D"), becomes("D", "E", days=("2025-07-08", "2025-07-10"))],
    [relisted("D", "2025-07-22"), forecast("D", "2025-07-22", 70)],
)
def test_holding_company_inherits_nothing_from_a_reuse_of_the_old_code(index):
    assert index.decided("annual_dps", "E") == {"E": 40 / 2}


@example([NIKKEI], forecast("A", "2025-08-04", 0), becomes("A", "C"))
def test_inherited_zero_dividend_removes_the_holding_company(index):
    assert index.shares("2025-09-08") == {"B": 200, "C": 600 * 2}
    assert index.shares("2025-09-09") == {"B": 200}


def losing(name, amount):
    """Net losses in 2023 and 2024, and this result in 2025."""
    earlier = [report(name, f"{year}-03-31", f"{year}-05-12", net_income=-1) for year in (2023, 2024)]
    return [
        stock(name),
        forecast(name, FIRST_DAY, 40),
        earlier,
        report(name, net_income=amount, recurring_profit=amount),
    ]


@example(
    [NIKKEI, NOMURA, BLOOMBERG],
    REVIEW_OF_B_AND_C,
    [losing("D", -5), becomes("D", "E")],
    [losing("F", -5), becomes("F", "G"), report("G", known_date="2025-08-08", net_income=2, recurring_profit=2)],
    [losing("H", 5), becomes("H", "J"), losing("I", -3), joins("I", "J")],
    [losing("K", 5), becomes("K", "M"), losing("L", -8), joins("L", "M")],
)
def test_holding_company_bears_the_sum_of_its_predecessors_results(index):
    """G has restated the year itself. J's two predecessors made ¥2 between them, and M's lost ¥3."""
    loss = {NIKKEI: "consecutive_losses", NOMURA: "recurring_loss", BLOOMBERG: "no_profit"}[index.based_on]
    assert index.decided("reason", "EGJM") == {"E": loss, "G": "outranked", "J": "outranked", "M": loss}


def paid(name, last_year, year_before):
    return [
        [stock(name), forecast(name, FIRST_DAY, 40), report(name, total_dividends=last_year)],
        report(name, "2024-03-31", "2024-05-12", total_dividends=year_before),
    ]


@example(
    [NOMURA],
    review_of("E", "H"),
    [paid("D", 12e6, 8e6), becomes("D", "E")],
    [
        paid("F", 12e6, 8e6),
        becomes("F", "H"),
        paid("G", 3e6, 2e6),
        joins("G", "H"),
        share_count("H", "2025-08-08", 1.6e6),
    ],
)
def test_holding_company_weighs_its_predecessors_total_dividends(index):
    """Each predecessor's forecast comes to ¥16m."""
    averages = index.decided("average_total_dividend", "EH", "fct_review_constituents")
    assert averages == {"E": (16e6 + 12e6 + 8e6) / 3, "H": (32e6 + 15e6 + 10e6) / 3}
    assert index.decided("target_weight", "EH", "fct_review_constituents") == {"E": 36 / 93, "H": 57 / 93}


@example(
    [NIKKEI, NOMURA, BLOOMBERG],
    [REVIEW_OF_B_AND_C, candidate("D"), close("D", FIRST_DAY, 1000, traded_value=3e6), becomes("D", "E")],
    [candidate("F"), close("F", FIRST_DAY, 1000, traded_value=3e6), becomes("F", "H"), candidate("G"), joins("G", "H")],
)
def test_holding_company_continues_its_predecessors_traded_value(index):
    """Each window has some days of the old companies, two with no trade, and some of the new. G traded ¥1m a day."""
    old, new = {NIKKEI: (4, 16), NOMURA: (12, 6), BLOOMBERG: (3, 16)}[index.based_on]
    assert index.decided("average_traded_value", "EH") == {
        "E": (old * 3e6 + new * 1e6) / (old + 2 + new),
        "H": (old * 4e6 + new * 1e6) / (old + 2 + new),
    }


@example(
    [NOMURA],
    [REVIEW_OF_B_AND_C, FIXED_ON_15_JULY],
    [candidate("D"), becomes("D", "E")],
    [candidate("F"), becomes("F", "G", days=("2025-07-14", "2025-07-16"))],  # neither traded on the 15th
    [candidate("H", since="2025-07-16"), becomes("H", "I")],
    [candidate("J"), designation("J", "supervision", "2025-07-10"), becomes("J", "K")],
    [candidate("L"), designation("L", "supervision", "2025-07-10"), becomes("L", "N"), candidate("M"), joins("M", "N")],
)
def test_holding_company_has_its_predecessors_place_in_the_fixed_universe(index):
    assert index.decided("reason", "EGN") == dict.fromkeys("EGN", "outranked")
    assert index.decided("reason", "IK") == {"I": "not_in_parent", "K": "designated"}


def away_in_july(name):
    return [candidate(name), action("delisting", name, "2025-07-09"), relisted(name, "2025-07-14")]


@example(
    ALL,
    [REVIEW_OF_B_AND_C, {NOMURA: FIXED_ON_15_JULY}],
    [[away_in_july(name), member(name, *PARENTS, start="2025-07-14")] for name in "DE"],
    designation("D", "to_be_delisted", "2025-07-04"),
    [designation("E", kind, "2025-07-04", end_date="2026-01-30") for kind in ("supervision", "special_alert")],
)
def test_relisted_code_keeps_its_figures_and_sheds_its_designations(index):
    assert index.decided("reason", "DE") == dict.fromkeys("DE", "outranked")
    assert index.decided("annual_dps", "DE") == dict.fromkeys("DE", 40)


@example([NIKKEI, BLOOMBERG, TSE], REVIEW_OF_B_AND_C, away_in_july("D"))
def test_relisted_code_is_not_back_in_the_parent_index(index):
    assert index.decided("reason", "D") in ({"D": None}, {"D": "not_in_parent"})


@example(
    [NIKKEI, NOMURA, TSE],
    [candidate("C"), designation("C", "to_be_delisted", "2025-08-04"), action("delisting", "C", "2025-08-06")],
    [relisted("C", "2025-08-20"), official("2025-08-25", B=200, C=600)],
)
def test_old_listings_facts_do_not_remove_a_relisted_member(index):
    assert index.shares(LAST_DAY) == {"B": 200, "C": 600}
