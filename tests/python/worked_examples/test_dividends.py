"""Total and net returns, and the true-up of each forecast. A's ¥50 on 600 shares is ¥30,000, or 30 points."""

from .facts import ALL, BLOOMBERG, DAY, NIKKEI, NOMURA, TSE, action, close, dividend, example, parameters

# The actual is ¥10 more: ¥6,000, or 6 points.
PAYS_MORE = dividend("A", DAY, forecast=50, actual=60, known="2025-10-15")
B_RISES = close("B", "2025-09-02", 2500)  # to a level of 1,100
A_LEAVES = action("delisting", "A", "2025-09-10")  # which leaves ¥400,000


@example([NIKKEI], PAYS_MORE, B_RISES)
def test_nikkei_adds_dividend_points(index):
    assert index.level(DAY, "total") == 1000 + 30
    assert index.level(DAY, "net") == round(1000 + 30 * 0.79685, 2)
    assert index.level("2025-10-15", "total") == 1030 * 1.1
    assert index.level("2025-10-16", "total") == round(1030 * (1100 + 6) / 1000, 2)
    assert index.level("2025-10-16", "net") == round((1000 + 30 * 0.79685) * (1100 + 6 * 0.79685) / 1000, 2)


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
