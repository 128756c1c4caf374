"""Total and net returns, and the true-up of each forecast. A's ¥50 on 600 shares is ¥30,000, or 30 points."""

from .facts import (
    ALL,
    BLOOMBERG,
    DAY,
    FIRST_DAY,
    LAST_DAY,
    NIKKEI,
    NOMURA,
    OPENING_DAY,
    REVIEW_OF_B_AND_C,
    TSE,
    action,
    close,
    company,
    dividend,
    example,
    forecast,
    official,
    opening,
    opening_level,
    parameters,
    report,
)

# The actual is ¥10 more: ¥6,000, or 6 points.
PAYS_MORE = dividend("A", DAY, forecast=50, actual=60, known="2025-10-15")
B_RISES = close("B", "2025-09-02", 2500)  # to a level of 1,100
A_LEAVES = action("delisting", "A", "2025-09-10")  # which leaves ¥400,000


def after_six_points(index):
    """The total level after a true-up of 6 points, from 1,000 and at a price level of 970."""
    return index.published(1000 * (976 / 970 if index.based_on in (NIKKEI, BLOOMBERG) else 970 / 964))


@example([NIKKEI], PAYS_MORE, B_RISES)
def test_nikkei_adds_dividend_points(index):
    assert index.level(DAY, "total") == 1000 + 30
    assert index.level(DAY, "net") == 1000 + 23.91  # 30 × 0.79685
    assert index.level("2025-10-15", "total") == 1030 * 1.1
    assert index.level("2025-10-15", "net") == 1126.30  # 1,023.91 × 1.1
    assert index.level("2025-10-16", "total") == round(1030 * 1.1 * (1100 + 6) / 1100, 2)
    assert index.level("2025-10-16", "net") == round(1126.30 * (1100 + 4.78) / 1100, 2)


@example([NIKKEI], opening_level("total", 1507), [close("A", f"2025-09-0{day}", 1000 + day) for day in (1, 2, 3)])
def test_nikkei_chains_from_the_published_total(index):
    """The price level gains 0.60 a day, and the total 0.9042. Unrounded, it would reach 1,508.81 and 1,509.71."""
    assert [index.level(f"2025-09-0{day}", "total") for day in (1, 2, 3)] == [1507.90, 1508.80, 1509.70]


@example(
    [NIKKEI],
    [opening_level("total", 20_000), opening_level("net", 20_000)],
    [dividend("A", DAY, forecast=10.005), dividend("B", DAY, forecast=1.065)],
)
def test_nikkei_rounds_the_days_points_once_and_taxes_them_unrounded(index):
    """6.003 + 0.213 points are 6.22. After tax they are 4.953, where 6.22 would leave 4.956."""
    assert index.level(DAY, "total") == 20_000 * (1000 + 6.22) / 1000
    assert index.level(DAY, "net") == 20_000 * (1000 + 4.95) / 1000


@example([NIKKEI], opening_level("total", 1000.05), B_RISES, dividend("A", "2025-09-03", forecast=10.025))
def test_nikkei_rounds_halves_up(index):
    assert index.level("2025-09-02", "total") == 1100.06  # 1,100.055
    assert index.level("2025-09-03", "total") == 1106.08  # 6.015 points are 6.02


@example([BLOOMBERG], PAYS_MORE, B_RISES)
def test_bloomberg_adds_dividend_points(index):
    assert index.level(DAY, "total") == 1000 + 30
    assert index.level("2025-10-16", "total") == 1030 * (1100 + 6) / 1000
    assert index.level("2025-10-16", "net") == (1000 + 30 * 0.84685) * (1100 + 6 * 0.84685) / 1000


@example([NOMURA], PAYS_MORE, B_RISES)
def test_nomura_adds_the_dividend_and_takes_the_true_up_off_the_base(index):
    assert index.level(DAY, "total") == 1000 * (1_000_000 + 30_000) / 1_000_000
    assert index.level("2025-10-30", "total") == 1030 * 1.1
    assert index.level("2025-10-31", "total") == 1030 * 1.1 * 1_100_000 / (1_100_000 - 6000)


@example([TSE], PAYS_MORE, B_RISES)
def test_tse_takes_both_off_the_base(index):
    on_ex_date = 1000 * 1_000_000 / (1_000_000 - 30_000)
    assert index.level(DAY, "total") == round(on_ex_date, 2)
    assert index.level("2025-10-31", "total") == round(on_ex_date * 1.1 * 1_100_000 / (1_100_000 - 6000), 2)


@example(
    [NOMURA],
    dividend("A", DAY, forecast=50, actual=60, known="2025-09-29"),
    dividend("B", DAY, forecast=50, actual=40, known="2025-09-30"),
)
def test_results_of_the_months_last_day_wait_a_month(index):
    assert index.moves("total") == [DAY, "2025-09-30", "2025-10-31"]
    assert index.level("2025-10-31", "total") == 1040 / (1 - 600 * 10 / 1_000_000) / (1 + 200 * 10 / 1_000_000)


@example(
    [TSE],
    dividend("A", DAY, forecast=50, actual=60, known="2025-09-26"),
    dividend("B", DAY, forecast=50, actual=40, known="2025-09-29"),
)
def test_true_up_needs_two_trading_days_notice(index):
    assert index.moves("total") == [DAY, "2025-09-30", "2025-10-31"]
    assert index.level("2025-09-30", "total") == round(1000 / (1 - 0.04) / (1 - 0.006), 2)


@example([NOMURA], PAYS_MORE, parameters(true_up_start_date="2025-09-02"))
def test_early_dividend_counts_at_the_actual(index):
    """Footnote 11, with its date moved into the run."""
    assert index.moves("total") == [DAY]
    assert index.level(DAY, "total") == 1000 + 600 * 60 / 1000


@example(
    [TSE], dividend("A", "2025-08-28", forecast=50, actual=60, known="2025-09-10"), parameters(true_up_start_date=DAY)
)
def test_early_true_up_is_on_the_seventh_of_the_third_month(index):
    assert index.moves("total") == ["2025-08-28", "2025-11-07"]


@example(
    [TSE],
    parameters(true_up_start_date=DAY, early_true_up_months=1),
    dividend("A", "2025-08-28", forecast=50, actual=60, known="2025-09-05"),
    dividend("B", "2025-08-28", forecast=50, actual=40, known="2025-09-06"),
)
def test_early_true_up_comes_before_a_closed_seventh(index):
    """7 September is a Sunday. B's amount comes out on the Saturday, too late, and waits for the month's end."""
    assert index.moves("total") == ["2025-08-28", "2025-09-05", "2025-09-30"]
    assert index.level("2025-09-05", "total") == round(1000 / (1 - 0.04) / (1 - 0.006), 2)


YEAR_END = "2025-08-28"  # the ex-date of a year that ends in August
CLOSES_IN_AUGUST = company("A", fiscal_year_end_month=8)


def pays_more_at_the_year_end(known="2025-10-09", **values):
    return [dividend("A", YEAR_END, forecast=50, actual=60, known=known, **values), close("A", YEAR_END, 950)]


@example(ALL, CLOSES_IN_AUGUST, pays_more_at_the_year_end(approved_date="2025-11-20"))
def test_only_nikkei_waits_for_the_shareholders_meeting(index):
    day = {NIKKEI: "2025-11-21", BLOOMBERG: "2025-10-10"}.get(index.based_on, "2025-10-31")
    assert index.moves("total") == [day]
    assert index.level(day, "total") == after_six_points(index)


@example([NIKKEI], CLOSES_IN_AUGUST, pays_more_at_the_year_end())
def test_undated_meeting_is_on_the_25th_of_the_third_month(index):
    assert index.moves("total") == ["2025-11-26"]


@example([NIKKEI], CLOSES_IN_AUGUST, pays_more_at_the_year_end(known="2025-11-06"))
def test_amount_known_in_the_third_month_dates_the_meeting(index):
    assert index.moves("total") == ["2025-11-07"]


@example([NIKKEI], CLOSES_IN_AUGUST, pays_more_at_the_year_end(known=None, approved_date="2025-11-14"))
def test_meeting_fixes_an_amount_that_has_no_known_date(index):
    assert index.moves("total") == ["2025-11-17"]


@example([NIKKEI], company("A", fiscal_year_end_month=2), pays_more_at_the_year_end())
def test_interim_dividend_is_fixed_when_it_is_announced(index):
    assert index.moves("total") == ["2025-10-10"]


@example(
    [NIKKEI],
    [company("A", fiscal_year_end_month=None), forecast("A", FIRST_DAY, 50, "2025-08-31"), pays_more_at_the_year_end()],
    [company("B", fiscal_year_end_month=None), report("B", "2025-08-20", "2025-10-03")],
    [dividend("B", YEAR_END, forecast=50, actual=80, known="2025-10-03"), close("B", YEAR_END, 1950)],
)
def test_forecast_or_report_shows_which_dividend_ends_the_year(index):
    assert index.moves("total") == ["2025-11-26"]
    assert index.level("2025-11-26", "total") == round(1000 * (960 + 6 + 6) / 960, 2)


@example(ALL, pays_more_at_the_year_end(), REVIEW_OF_B_AND_C)
def test_true_up_keeps_its_points_from_an_opening_basket_to_a_review(index):
    """The review's basket is over 800 times as large."""
    assert index.level(LAST_DAY, "total") == after_six_points(index)


@example(ALL, pays_more_at_the_year_end(), official("2025-09-10", B=5), official("2025-09-19", "weight", A=1, B=3))
def test_true_up_keeps_its_points_across_official_baskets(index):
    assert index.level(LAST_DAY, "total") == after_six_points(index)


@example(
    ALL,
    [opening(), REVIEW_OF_B_AND_C, official("2025-10-08", A=70)],
    [dividend("C", "2025-10-01", forecast=30, actual=36, known="2025-10-15"), close("C", "2025-10-01", 470)],
)
def test_true_up_keeps_its_points_from_a_review_to_an_official_basket(index):
    """¥30 and ¥6 on 800,000 shares of a basket of ¥800m are 30 and 6 points."""
    assert index.level(LAST_DAY, "total") == after_six_points(index)


@example([NOMURA, TSE], official("2025-08-15", A=60, B=20), pays_more_at_the_year_end(), A_LEAVES)
def test_true_up_within_an_official_basket_stays_in_yen(index):
    assert index.level(LAST_DAY, "total") == index.published(1000 * 40_000 / (40_000 - 600))


@example(ALL, dividend("A", OPENING_DAY, forecast=50, actual=60, known="2025-09-10"))
def test_true_up_from_before_the_opening_is_left_out_with_a_warning(index):
    assert index.moves("total") == []
    assert len(index.findings("true_up_before_opening")) == 1


@example(ALL, dividend("A", DAY, actual=50, known="2025-10-15"), close("A", DAY, 950))
def test_actual_stands_in_for_a_missing_forecast(index):
    assert index.level(DAY) == 1000 - 30
    assert index.moves("total") == []


@example([NIKKEI, BLOOMBERG], PAYS_MORE, A_LEAVES)
def test_true_up_of_a_stock_that_has_left_is_at_the_ex_dates_divisor(index):
    assert index.level("2025-10-16", "total") == index.published(1030 * (1000 + 6000 / 1000) / 1000)


@example([NOMURA, TSE], PAYS_MORE, A_LEAVES, close("A", DAY, 950))
def test_true_up_of_a_stock_that_has_left_comes_off_the_smaller_base(index):
    assert index.level("2025-10-31", "total") == index.published(1000 * 400_000 / (400_000 - 6000))


@example([NIKKEI, NOMURA, TSE], dividend("A", DAY, forecast=100, is_special=True), close("A", DAY, 900))
def test_special_dividend_is_a_dividend_like_any_other(index):
    assert index.level(DAY) == 1000 - 60
    assert index.level(DAY, "total") == 1000


@example([BLOOMBERG], dividend("A", DAY, forecast=100, is_special=True), close("A", DAY, 900))
def test_special_dividend_goes_through_the_divisor(index):
    assert index.divisor(DAY) == (1_000_000 - 60_000) / 1000
    assert index.moves() == index.moves("total") == []
    assert index.level(DAY, "net") == 1000 - 60_000 * 0.15315 / 940


@example(ALL, close("B", "2025-09-12", 2500))
def test_only_bloomberg_publishes_on_a_holiday(index):
    holiday = index.select("round(level, 9)", "fct_index_levels", "trade_date between '2025-09-13' and '2025-09-15'")
    assert holiday == ([(1100,)] * 3 if index.based_on == BLOOMBERG else [])
