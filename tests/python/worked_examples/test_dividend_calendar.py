"""The twelve months from 27 November 2025. The index has 600 of A and a divisor of 1,000, so ¥10 is 6 points."""

import pytest

from .facts import (
    ALL,
    FIRST_DAY,
    NEXT_DAY,
    NIKKEI,
    NOMURA,
    PENDING_REVIEW,
    action,
    company,
    dividend,
    example,
    forecast,
    providers_forecast,
    split,
)

# The day before each month's last trading day.
DECEMBER, MARCH, JUNE, SEPTEMBER = "2025-12-29", "2026-03-30", "2026-06-29", "2026-09-29"
PAID_30_AND_20 = [dividend("A", "2025-03-28", 30, 30, "2025-05-12"), dividend("A", "2025-09-29", 20, 20, "2025-11-10")]


def calendar(index, columns="dps", name="A"):
    rows = index.select(f"ex_date, {columns}", "fct_dividend_calendar", f"security_id = '{index.number}{name}'")
    return {day: pytest.approx(values[0] if len(values) == 1 else tuple(values)) for day, *values in rows}


@example(ALL, PAID_30_AND_20, providers_forecast("A", FIRST_DAY, 70), forecast("A", FIRST_DAY, 60))
def test_year_end_is_what_the_interim_leaves_of_the_providers_forecast(index):
    """The year after has no forecast, so it is like this one."""
    assert calendar(index, "dps, index_points, is_estimated, basis") == {
        MARCH: (50, 30, True, "forecast"),
        SEPTEMBER: (20, 12, True, "forecast"),
    }
    assert calendar(index, "calendar_quarter, quarter_points, quarter_share") == {
        MARCH: (1, 30, 5 / 7),
        SEPTEMBER: (3, 12, 2 / 7),
    }


@example([NIKKEI], PAID_30_AND_20, forecast("A", FIRST_DAY, 50), forecast("A", FIRST_DAY, 100, "2027-03-31"))
def test_next_years_forecast_is_shared_out_as_this_years(index):
    assert calendar(index) == {MARCH: 30, SEPTEMBER: 40}


@example([NIKKEI], PAID_30_AND_20, forecast("A", FIRST_DAY, 50), forecast("A", NEXT_DAY, 90))
def test_forecast_of_tomorrow_is_not_used(index):
    assert calendar(index) == {MARCH: 30, SEPTEMBER: 20}


@example([NIKKEI], PAID_30_AND_20, forecast("A", FIRST_DAY, 50), dividend("A", "2026-03-27", 33, 99, "2026-05-12"))
def test_announced_dividend_replaces_the_estimate(index):
    """At its forecast, as the actual is not known yet."""
    assert calendar(index, "dps, is_estimated") == {"2026-03-27": (33, False), SEPTEMBER: (20, True)}


@example([NIKKEI], PAID_30_AND_20, forecast("A", FIRST_DAY, 50), dividend("A", MARCH, 0))
def test_passed_dividend_has_no_row(index):
    assert calendar(index) == {SEPTEMBER: 20}


@example([NOMURA], PAID_30_AND_20, forecast("A", FIRST_DAY, 15))
def test_forecast_below_what_was_paid_leaves_no_year_end(index):
    """Next year's ¥15 is shared as the last two payments were."""
    assert calendar(index) == {SEPTEMBER: 6}


@example([NIKKEI], PAID_30_AND_20)
def test_with_no_forecast_last_year_repeats(index):
    assert calendar(index, "dps, basis") == {MARCH: (30, "last_year"), SEPTEMBER: (20, "last_year")}
    assert calendar(index, name="B") == {}


@example([NIKKEI], forecast("A", FIRST_DAY, 50), forecast("B", FIRST_DAY, 50, year_end_dps=40))
def test_with_no_history_the_interim_is_half_or_as_stated(index):
    """September's has no row in dividends, and is not added to March's."""
    assert calendar(index) == {MARCH: 25, SEPTEMBER: 25}
    assert calendar(index, name="B") == {MARCH: 40, SEPTEMBER: 10}


@example([NIKKEI], dividend("A", "2025-03-28", 30), forecast("A", FIRST_DAY, 50))
def test_company_that_pays_once_a_year_goes_on_so(index):
    assert calendar(index) == {MARCH: 50}


@example(
    [NIKKEI],
    [dividend("A", day, 10) for day in ("2024-12-27", "2025-03-28", "2025-06-27", "2025-09-29")],
    forecast("A", FIRST_DAY, 50),
)
def test_quarterly_payer_shares_the_rest_of_its_forecast(index):
    assert calendar(index) == {DECEMBER: 15, MARCH: 15, JUNE: 10, SEPTEMBER: 10}


@example([NIKKEI], dividend("A", "2025-09-18", 20), dividend("A", "2025-03-18", 30))
def test_record_date_of_the_20th_is_kept(index):
    """It was a closed day both times, and is again in March and September 2026."""
    assert calendar(index) == {"2026-03-18": 30, "2026-09-17": 20}


@example(
    [NIKKEI],
    company("A", security_type="reit", fiscal_year_end_month=1),
    dividend("A", "2025-07-30", 20),
    forecast("A", FIRST_DAY, 25, "2026-01-31"),
)
def test_reit_pays_at_the_end_of_each_half_year(index):
    assert calendar(index) == {"2026-01-29": 25, "2026-07-30": 25}


@example(
    [NIKKEI],
    PAID_30_AND_20,
    forecast("A", FIRST_DAY, 50),
    forecast("A", "2025-08-08", 45, "2025-12-31", period_months=9),
)
def test_changed_year_end_moves_the_months(index):
    """¥45 for nine months, of which 20 is paid. Then ¥60 a year, in halves."""
    assert calendar(index) == {DECEMBER: 25, JUNE: 30}


@example(
    [NOMURA],
    PAID_30_AND_20,
    forecast("A", FIRST_DAY, 50),
    split("A", "2025-09-29", 1000),
    action("split", "A", MARCH, ratio=5, known_date="2025-11-10"),
    action("split", "A", JUNE, ratio=3, known_date="2026-02-10"),
)
def test_splits_change_the_amounts_and_not_the_points(index):
    """A dividend that goes ex with a split is on the old shares. June's split is not known yet."""
    assert calendar(index, "dps, index_shares, index_points") == {MARCH: (15, 1200, 18), SEPTEMBER: (2, 6000, 12)}


@example(ALL, dividend("A", NEXT_DAY, 10), action("split", "A", NEXT_DAY, ratio=2))
def test_tomorrows_dividend_is_on_todays_shares(index):
    assert calendar(index, "dps, index_shares, index_points") == {NEXT_DAY: (10, 600, 6)}


@example(
    [NIKKEI],
    PAID_30_AND_20,
    forecast("A", FIRST_DAY, 50),
    dividend("A", "2025-06-27", 100, is_special=True),
    dividend("A", MARCH, 5, is_special=True),
    dividend("A", DECEMBER, 7, 7, "2025-12-01", is_special=True),
)
def test_special_dividend_counts_once_it_is_declared_and_never_repeats(index):
    assert calendar(index, "dps, special_dps, is_estimated") == {MARCH: (35, 5, True), SEPTEMBER: (20, 0, True)}


@example(
    [NIKKEI],
    PAID_30_AND_20,
    forecast("B", FIRST_DAY, 50),
    action("delisting", "A", "2026-06-01", known_date="2025-11-10"),
    action("delisting", "B", "2026-06-01", known_date="2025-12-10"),
)
def test_dividends_stop_at_an_ending_that_is_known(index):
    assert calendar(index) == {MARCH: 30}
    assert calendar(index, name="B") == {MARCH: 25, SEPTEMBER: 25}


@example([NOMURA], PENDING_REVIEW, PAID_30_AND_20, [dividend(name, "2025-12-09", 10, is_special=True) for name in "AC"])
def test_pending_basket_earns_from_its_effective_date(index):
    """C will be 500 of the 1,000 points, and pays 2% each half-year."""
    assert calendar(index, "index_points, basket") == {"2025-12-09": (6, "next_day")}
    assert calendar(index, "index_points, basket", "C") == {MARCH: (10, "pro_forma"), SEPTEMBER: (10, "pro_forma")}
