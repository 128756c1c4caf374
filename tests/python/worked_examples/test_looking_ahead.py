"""The coming review, the pro forma and what lies ahead, as they stand on 27 November 2025."""

from .facts import (
    ALL,
    BLOOMBERG,
    FIRST_DAY,
    LAST_DAY,
    NIKKEI,
    NOMURA,
    REVIEW_OF_B_AND_C,
    TSE,
    action,
    candidate,
    designation,
    dividend,
    example,
    forecast,
    member,
    merger,
    parameters,
    report,
    review_of,
    row,
    split,
    stock,
)

OUTLOOK = "fct_review_outlook"
TOMORROW = "2025-11-28"
COMING_BASE_DATES = {NIKKEI: "2026-08-31", NOMURA: "2026-08-14", BLOOMBERG: "2025-12-30", TSE: "2026-03-04"}


@example(
    ALL,
    REVIEW_OF_B_AND_C,
    {
        each: row("overrides", "B", action="exclude", reason="Example", base_date=day)
        for each, day in COMING_BASE_DATES.items()
    },
)
def test_outlook_takes_the_coming_reviews_overrides(index):
    assert index.decided("next_base_date", "B", OUTLOOK) == {"B": COMING_BASE_DATES[index.based_on]}
    assert index.decided("reason", "B", OUTLOOK) == {"B": "override_exclude"}


@example(
    [NIKKEI, NOMURA, BLOOMBERG],
    REVIEW_OF_B_AND_C,
    action("delisting", "B", "2025-12-10", known_date="2025-11-10"),
    action("delisting", "C", "2025-12-10", known_date="2025-12-01"),
)
def test_outlook_drops_a_member_whose_ending_is_announced(index):
    assert index.decided("expected_action", "BC", OUTLOOK) == {"B": "delete", "C": "keep"}


@example(
    [NIKKEI],
    [REVIEW_OF_B_AND_C, candidate("D")],
    [stock("E"), forecast("E", FIRST_DAY, 40), report("E", "2024-03-31", "2024-05-10")],
)
def test_outlook_misses_no_report_or_forecast_that_is_not_yet_due(index):
    """By the coming review D will have reported March 2026, and renewed its forecast. E's March 2025 is overdue."""
    assert index.decided("reason", "DE", OUTLOOK) == {"D": "outranked", "E": "no_report"}


@example(
    [NOMURA],
    [REVIEW_OF_B_AND_C, parameters(fixing_month=7, fixing_day=15), candidate("D", since="2025-10-20")],
    [candidate("E"), report("E", "2023-03-31", "2023-05-12", recurring_profit=-1)],
    [candidate("F"), report("F", "2025-09-30", "2025-11-10", recurring_profit=-1)],
)
def test_outlook_has_the_coming_reviews_fixing_date_and_profit_window(index):
    """The universe will be fixed in July 2026, and the three years will run from May 2023."""
    reasons = index.decided("reason", "DEF", OUTLOOK)
    assert reasons == {"D": "outranked", "E": "outranked", "F": "recurring_loss"}


@example(
    ALL,
    [REVIEW_OF_B_AND_C, candidate("D"), candidate("E")],
    merger("B", "C", "2025-12-29", "2026-01-05", ratio=4, known_date=LAST_DAY),
    [action("delisting", "D", "2025-12-26"), action("delisting", "E", "2025-12-29", known_date=TOMORROW)],
    action("delisting", "C", "2026-09-01", known_date="2025-11-10"),
)
def test_outlook_names_an_ending_and_sizes_the_sale(index):
    """D's has no known date, so is known as the input has it. C's comes after the review. B trades ¥1m a day."""
    assert index.decided("delisting_date", "BCDE", OUTLOOK) == {
        "B": "2025-12-29",
        "C": None,
        "D": "2025-12-26",
        "E": None,
    }
    assert index.decided("expected_action", "BD", OUTLOOK) == {"B": "delete", "D": "out"}
    assert index.decided("probability", "BD", OUTLOOK) == {"B": 0, "D": 0}
    assert index.decided("days_to_trade", "B", OUTLOOK) == {"B": 0.5 * 1e10 / 1e6}


@example(
    [NIKKEI, BLOOMBERG, TSE],
    {BLOOMBERG: parameters(min_analysts=0)},
    member("A", "topix"),
    member("A", "topix1000", "bloomberg_japan", end="2025-10-31"),
)
def test_outlook_sizes_the_sale_of_a_member_outside_the_parent(index):
    assert index.decided("reason", "A", OUTLOOK) == {"A": "not_in_parent"}
    assert index.decided("days_to_trade", "A", OUTLOOK) == {"A": 0.6 * 1e10 / 1e6}


def reported(name, period_end, known_date):
    """It forecast ¥40 for that year, and has given no forecast since its results."""
    return [stock(name), forecast(name, FIRST_DAY, 40, period_end), report(name, period_end, known_date)]


@example(
    ALL,
    REVIEW_OF_B_AND_C,
    [reported("D", "2025-09-30", "2025-11-10"), split("D", "2025-11-20", 1000)],
    reported("E", "2025-06-30", "2025-08-08"),
    [reported("F", "2025-09-30", "2025-11-10"), forecast("F", "2025-11-10", None, "2026-09-30", is_withdrawn=True)],
)
def test_outlook_lets_a_lapsed_forecast_stand_for_a_quarter(index):
    """D's ¥40 is ¥20 after its split. E has had over three months to renew, and F has said that it has no forecast."""
    assert index.decided("dividend_yield", "DEF", OUTLOOK) == {"D": 0.04, "E": None, "F": None}
    assert index.decided("has_lapsed_forecast", "BD", OUTLOOK) == {"B": False, "D": True}


@example(
    [NIKKEI, NOMURA, TSE],
    [REVIEW_OF_B_AND_C, stock("D"), report("D", "2024-12-31", "2025-02-12")],
    [forecast("D", "2025-11-04", 10, "2025-12-31"), forecast("D", "2025-11-04", 30, "2026-12-31")],
)
def test_outlook_ranks_by_the_year_that_will_be_current(index):
    assert index.decided("dividend_yield", "D", OUTLOOK) == {"D": 0.03}


@example(
    [BLOOMBERG],
    [REVIEW_OF_B_AND_C, stock("D")],
    forecast("D", "2025-11-04", 7.3),
    forecast("D", "2025-11-04", 14.6, "2027-03-31"),
)
def test_outlook_blends_from_the_coming_base_date(index):
    """From 30 December, 91 days of the first year and 274 of the second."""
    assert index.decided("dividend_yield", "D", OUTLOOK) == {"D": 0.01278}


@example(
    [NOMURA],
    REVIEW_OF_B_AND_C,
    parameters(fixing_month=7),
    designation("B", "supervision", "2025-11-04"),
    designation("C", "supervision", "2025-12-01"),
)
def test_outlook_takes_todays_designations_for_those_of_the_fixing_date(index):
    assert index.decided("reason = 'designated'", "BC", OUTLOOK) == {"B": True, "C": False}


def swap_of(index):
    """The new basket's weights, and the names that join and leave with the turnover."""
    day = f"trade_date = '{index.review.rebalance_date}' and action <> 'delete'"
    weights = dict(index.select("security_id, round(weight, 9)", "fct_pro_forma_constituents", day))
    return weights, *index.select("joined_count, left_count, round(one_way_turnover, 9)", "fct_review_turnover")


@example(
    ALL,
    REVIEW_OF_B_AND_C,
    lambda review: action("delisting", "C", review.effective_date, known_date=review.rebalance_date),
)
def test_name_that_is_delisted_on_the_effective_date_is_never_bought(index):
    """Only A's 60% is sold, for more of B. Until the delisting was known, C was to be bought."""
    assert swap_of(index) == ({"B": 1}, (0, 1, 0.6))
    days = index.select("distinct trade_date", "fct_pro_forma_constituents")
    assert index.select("trade_date", "fct_pro_forma_constituents", "action = 'add'") == days[:-1]


@example(
    ALL, REVIEW_OF_B_AND_C, lambda review: action("delisting", "C", review.effective_date, known_date=review.base_date)
)
def test_pro_forma_leaves_out_an_announced_ending_from_the_start(index):
    assert index.select("distinct security_id, action", "fct_pro_forma_constituents") == [
        ("A", "delete"),
        ("B", "keep"),
    ]


@example(
    ALL,
    REVIEW_OF_B_AND_C,
    lambda review: row("overrides", "B", action="remove", reason="Example", effective_date=review.effective_date),
)
def test_member_that_is_removed_on_the_effective_date_is_sold_at_the_swap(index):
    assert swap_of(index) == ({"C": 1}, (1, 2, 1))


def merges_on_the_effective_date(name, into, ratio):
    return lambda review: merger(name, into, review.effective_date, review.effective_date, ratio=ratio)


@example([NOMURA, BLOOMBERG], REVIEW_OF_B_AND_C, merges_on_the_effective_date("C", "B", 0.25))
def test_joiner_that_merges_on_the_effective_date_is_bought_as_its_acquirer(index):
    assert swap_of(index) == ({"B": 1}, (0, 1, 0.6))
    shares = index.select("max(index_shares)", "fct_pro_forma_constituents", "action = 'keep'")
    assert shares == [(200_000 + 800_000 * 0.25,)]


@example([NOMURA, BLOOMBERG], REVIEW_OF_B_AND_C, merges_on_the_effective_date("B", "C", 4))
def test_member_whose_shares_convert_on_the_effective_date_is_not_sold(index):
    assert swap_of(index) == ({"B": 0.5, "C": 0.5}, (1, 1, 0.6))


def dividends_ahead(index):
    columns = "security_id, amount, is_member, round(weight, 9), applies_to_index"
    return index.select(columns, "fct_upcoming_actions", "action_type = 'dividend'")


@example(
    [NIKKEI, TSE],
    [candidate("B", 2000), candidate("C", 500)],
    {NIKKEI: [review_of("B", "C", base_date="2025-10-31"), parameters(base_month=10)]},
    {TSE: [review_of("B", "C", base_date="2025-11-05"), parameters(base_month=11)]},
    [dividend("A", TOMORROW, forecast=10), dividend("B", TOMORROW, actual=20), dividend("C", TOMORROW, 30, 35)],
)
def test_dividend_after_tonights_swap_is_the_new_baskets(index):
    """B's is given only as an actual, which the index will book. C's actual has no known date."""
    assert dividends_ahead(index) == [("A", 10, False, 0, False), ("B", 20, True, 0.4, True), ("C", 30, False, 0, True)]


@example(
    ALL,
    [
        dividend("A", TOMORROW, forecast=10),
        dividend("B", TOMORROW, forecast=20),
        dividend("B", "2025-12-15", forecast=5),
    ],
    row("overrides", "A", action="remove", reason="Example", effective_date=TOMORROW),
    action("delisting", "B", "2025-12-15", known_date="2025-11-10"),
)
def test_dividend_after_a_known_removal_is_not_the_indexs(index):
    assert dividends_ahead(index) == [("A", 10, False, 0, False), ("B", 5, False, 0, False), ("B", 20, True, 0.4, True)]
    assert index.select("is_member", "fct_upcoming_actions", "action_type = 'delisting'") == [(True,)]
