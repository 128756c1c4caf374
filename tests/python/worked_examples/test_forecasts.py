"""Fiscal periods, and the forecast that a review takes. B and C have the seats, and the others are only ranked."""

from .facts import (
    ALL,
    BLOOMBERG,
    FIRST_DAY,
    LAST_DAY,
    NIKKEI,
    NOMURA,
    PENDING_DAY,
    REVIEW_OF_B_AND_C,
    TSE,
    candidate,
    company,
    example,
    forecast,
    parameters,
    providers_forecast,
    report,
    review_of,
    stock,
)

NEWS_DAY = "2025-08-05"  # before every base date


def observed(names):
    """The review, and stocks at ¥1,000 that have reported a profit and have no forecast yet."""
    return [REVIEW_OF_B_AND_C, [[stock(name), report(name)] for name in names]]


def withdrawal(name, day, **values):
    return forecast(name, day, None, is_withdrawn=True, **values)


def providers_withdrawal(name, day):
    return lambda review: withdrawal(name, day, provider=review.provider)


@example(
    ALL,
    observed("DE"),
    [providers_forecast("D", FIRST_DAY, 36, "2026-03-31"), forecast("D", NEWS_DAY, 24, "2026-03-20")],
    [providers_forecast("E", FIRST_DAY, 36, "2026-03-20"), forecast("E", NEWS_DAY, 24, "2026-03-31")],
)
def test_period_ends_in_one_month_are_one_period(index):
    assert index.decided("annual_dps", "DE") == {"D": 36, "E": 36}
    assert index.decided("forecast_provider", "DE") == dict.fromkeys("DE", index.review.provider)


@example(ALL, observed("D"), forecast("D", FIRST_DAY, 36, "2025-06-30"), report("D", "2025-06-20", NEWS_DAY))
def test_report_dated_the_20th_ends_the_forecast_dated_the_30th(index):
    assert index.decided("annual_dps", "D") == {"D": None}


@example(
    ALL,
    observed("DEFG"),
    [providers_forecast(name, FIRST_DAY, 48) for name in "DEFG"],
    forecast("D", NEWS_DAY, 18, "2025-12-31", period_months=9),
    forecast("E", NEWS_DAY, 45, "2026-06-30", period_months=15),
    report("F", "2025-06-30", NEWS_DAY),
    forecast("G", PENDING_DAY, 18, "2025-12-31", period_months=9),
)
def test_changed_year_end_abandons_every_forecast_for_the_old_period(index):
    """The provider's ¥48 for the year to March is gone once the company has spoken. Only Nomura does not scale."""
    nine_months, fifteen_months = (18, 45) if index.based_on == NOMURA else (18 * 12 / 9, 45 * 12 / 15)
    assert index.decided("annual_dps", "DEFG") == {"D": nine_months, "E": fifteen_months, "F": None, "G": 48}


@example(
    ALL,
    observed("D"),
    [providers_forecast("D", FIRST_DAY, 48), forecast("D", "2025-07-15", 30, "2026-06-30", period_months=15)],
    forecast("D", NEWS_DAY, 42),
)
def test_year_end_that_is_changed_back_revives_no_old_forecast(index):
    assert index.decided("annual_dps", "D") == {"D": 42}


@example(
    [NIKKEI, NOMURA, TSE],
    observed("DE"),
    [forecast("D", FIRST_DAY, 48), forecast("D", NEWS_DAY, 60, "2027-03-31")],
    company("E", fiscal_period_months=6),
    [forecast("E", FIRST_DAY, 20, "2025-12-31"), forecast("E", NEWS_DAY, 22, "2026-06-30")],
)
def test_forecast_for_the_period_after_abandons_nothing(index):
    """E's periods are half-years, as its row in securities says. Nomura takes the furthest within a year."""
    assert index.decided("annual_dps", "DE") == {"D": 48, "E": 22 if index.based_on == NOMURA else 20 * 2}


@example(
    [NIKKEI],
    REVIEW_OF_B_AND_C,
    [[stock(name), report(name, "2024-03-31", "2024-05-10")] for name in "DE"],
    forecast("D", FIRST_DAY, 60, "2025-09-30", period_months=18),
    forecast("E", FIRST_DAY, 40),
)
def test_company_within_a_long_period_has_reported_all_that_it_must(index):
    """Neither has reported March 2025, but D had no such year-end."""
    assert index.decided("reason", "DE") == {"D": "outranked", "E": "no_report"}
    assert index.decided("annual_dps", "D") == {"D": 60 * 12 / 18}


@example(
    ALL,
    observed("DEFGH"),
    [[forecast(name, FIRST_DAY, 40), providers_forecast(name, FIRST_DAY, 50)] for name in "DEFGH"],
    providers_withdrawal("D", NEWS_DAY),
    withdrawal("E", NEWS_DAY),
    [providers_withdrawal("F", NEWS_DAY), withdrawal("F", NEWS_DAY)],
    [providers_withdrawal("G", NEWS_DAY), providers_forecast("G", "2025-08-12", 30)],
    providers_withdrawal("H", PENDING_DAY),
)
def test_withdrawn_forecast_gives_way_to_the_next_providers(index):
    assert index.decided("annual_dps", "DEFGH") == {"D": 40, "E": 50, "F": None, "G": 30, "H": 50}
    assert index.decided("forecast_provider", "DF") == {"D": "company", "F": None}


@example(ALL, observed("D"), forecast("D", FIRST_DAY, 40), withdrawal("D", NEWS_DAY, period_end="2025-12-31"))
def test_withdrawal_for_another_period_abandons_nothing(index):
    assert index.decided("annual_dps", "D") == {"D": 40}


@example(
    [NIKKEI],
    [forecast("A", NEWS_DAY, 0), withdrawal("A", "2025-08-20")],
    [providers_forecast("B", NEWS_DAY, 0), forecast("B", "2025-08-20", 10, "2026-06-30", period_months=15)],
)
def test_zero_that_was_withdrawn_or_abandoned_removes_no_one(index):
    assert index.shares(LAST_DAY) == {"A": 600, "B": 200}


@example([NOMURA], parameters(replace_zero_dividends=True), forecast("A", FIRST_DAY, 40), withdrawal("A", "2025-08-20"))
def test_withdrawal_is_no_cut_to_zero(index):
    assert index.shares(LAST_DAY) == {"A": 600, "B": 200}


@example(
    [NOMURA],
    observed("DEFG"),
    [providers_forecast(name, FIRST_DAY, 40) for name in "DEFG"],
    forecast("D", "2025-08-26", 0),
    forecast("E", "2025-08-27", 0),
    [forecast("F", "2025-08-19", 0), forecast("F", "2025-08-22", 10)],
    [forecast("G", "2025-08-19", 0), providers_forecast("G", "2025-08-22", 10)],
)
def test_companys_own_zero_cancels_a_seat_while_nomuras_older_forecast_stands(index):
    """The review is announced on 27 August."""
    assert index.decided("reason", "DEFG") == {"D": "dividend_cancelled"} | dict.fromkeys("EFG", "outranked")


@example(
    [BLOOMBERG],
    observed("DEFGH"),
    [forecast("D", FIRST_DAY, 30), forecast("D", FIRST_DAY, 60, "2027-03-31")],
    [forecast("E", FIRST_DAY, dps, f"{year}-06-30") for year, dps in [(2025, 70), (2026, 30), (2027, 50)]],
    [[forecast(name, FIRST_DAY, 20, "2025-09-30"), forecast(name, FIRST_DAY, 15, period_months=6)] for name in "FG"],
    forecast("F", FIRST_DAY, 50, "2027-03-31"),
    forecast("H", FIRST_DAY, 35, "2025-06-30"),
)
def test_blend_weighs_each_period_by_its_days_in_the_next_twelve_months(index):
    """From 29 August there are 32 days to September's end, 214 to March's and 305 to June's."""
    assert index.decided("annual_dps", "DEFGH") == {
        "D": (214 * 30 + 151 * 60) / 365,
        "E": (305 * 30 + 60 * 50) / 365,  # the finished year weighs nothing
        "F": (32 * 20 + 182 * 15 * 2 + 151 * 50) / 365,
        "G": (32 * 20 + 333 * 15 * 2) / 365,  # the last known period takes the rest
        "H": 35,
    }


def two_years(name, first_end, second_end, *analysts):
    ends = (first_end, second_end)
    return [forecast(name, "2025-09-10", 40, end, analyst_count=n) for end, n in zip(ends, analysts, strict=True)]


@example(
    [BLOOMBERG],
    [candidate("B", 2000), candidate("C", 500), review_of("B", "C", base_date="2025-09-30")],
    parameters(review_interval_months=3, min_analysts=3),
    [[stock(name), report(name)] for name in "DEFG"],
    two_years("D", "2025-12-31", "2026-12-31", 1, 6),
    two_years("E", "2025-12-31", "2026-12-31", 6, 2),
    two_years("F", "2026-06-30", "2027-06-30", 5, 1),
    two_years("G", "2025-09-30", "2026-09-30", 1, 4),
)
def test_analysts_are_those_of_the_period_with_the_most_weight(index):
    """On 30 September a year to December weighs a quarter, one to June three quarters, and G's nothing."""
    counts = index.decided("value", "DEFG", "fct_review_screens", "screen = 'few_analysts'")
    assert counts == {"D": 6, "E": 2, "F": 5, "G": 4}
    assert index.decided("reason", "DE") == {"D": "outranked", "E": "few_analysts"}
