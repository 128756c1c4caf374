"""Each way in which an index can start, and an index that cannot."""

from running import run_build

from .facts import (
    ALL,
    BLOOMBERG,
    DAY,
    NEW_BASKET,
    NIKKEI,
    NOMURA,
    OPENING_DAY,
    REVIEW_OF_B_AND_C,
    TSE,
    action,
    candidate,
    close,
    example,
    official,
    opening,
    opening_level,
    parameters,
    review_of,
    variant,
)


def start_of(index):
    ((kind, day, is_rebased),) = index.select("start_kind, start_date, is_rebased", "dim_indices")
    assert index.select("min(trade_date)", "fct_index_levels") == [(day,)]
    return kind, day, is_rebased


@example(
    [NOMURA, BLOOMBERG, TSE],
    opening(),
    REVIEW_OF_B_AND_C,
    parameters(inception_date="2025-10-01"),
    close("C", "2025-10-01", 550),
)
def test_starts_on_its_base_date_with_the_basket_of_the_review_before(index):
    assert start_of(index) == ("inception", "2025-10-01", False)
    assert index.shares("2025-10-01") == NEW_BASKET
    assert index.level("2025-10-01") == 1000


@example(
    [NIKKEI],
    [opening(), candidate("B", 2000), candidate("C", 500), review_of("B", "C", base_date="2025-10-01")],
    parameters(inception_date="2025-10-01"),
)
def test_starts_with_an_inception_review(index):
    assert start_of(index) == ("inception", "2025-10-01", False)
    assert index.select("base_date, rebalance_date", "fct_index_reviews") == [("2025-10-01", "2025-10-01")]
    assert index.divisor("2025-10-01") == 800e6 / 1000


@example(ALL, opening(), REVIEW_OF_B_AND_C)
def test_is_rebased_at_the_first_review_that_the_prices_cover(index):
    assert start_of(index) == ("rebased", index.review.rebalance_date, True)
    assert index.shares(index.review.rebalance_date) == NEW_BASKET
    assert index.level(index.review.rebalance_date) == 1000


@example(ALL, opening("weight", A=0.75, B=0.25))
def test_opening_weights_are_scaled_to_a_basket(index):
    value = 12e9 if index.based_on == NIKKEI else 1e12
    assert start_of(index) == ("opening_basket", OPENING_DAY, True)
    assert index.shares(OPENING_DAY) == {"A": 0.75 * value / 1000, "B": 0.25 * value / 2000}


@example(ALL, opening(A=None, B=None), REVIEW_OF_B_AND_C)
def test_opening_names_are_the_first_reviews_incumbents(index):
    assert start_of(index) == ("opening_incumbents", index.review.rebalance_date, True)
    assert index.select("security_id", "fct_review_decisions", "was_member") == [("A",), ("B",)]


@example(ALL, opening_level("price", 2500), opening_level("total", 4000), close("B", DAY, 2500))
def test_opening_levels_replace_the_base_value(index):
    lacks_its_net_level = "nikkei" in index.based_on or "bloomberg" in index.based_on
    assert start_of(index) == ("opening_basket", OPENING_DAY, lacks_its_net_level)
    assert index.level(DAY) == 2500 * 1.1
    assert index.level(DAY, "total") == 4000 * 1.1


@example(ALL, action("delisting", "A", "2025-07-22"))
def test_opening_basket_holds_a_delisted_stock_at_its_last_price_with_a_warning(index):
    assert index.divisor(DAY) == 1000
    assert len(index.findings("given_member_delisted")) == 1


# The published level alone would give a divisor of 1,000,000 ÷ 1,249.97, which is 800.0192.
PROVIDERS_DIVISOR = opening_level("price", 1249.97, divisor=800.0215)


@example(ALL, PROVIDERS_DIVISOR, close("B", DAY, 20_000), action("capital_return", "A", "2025-09-08", amount=460))
def test_opening_divisor_is_the_first_days(index):
    assert index.divisor(OPENING_DAY) == 800.0215
    assert index.level(OPENING_DAY) == index.published(1_000_000 / 800.0215)
    assert index.level(DAY) == index.published(4_600_000 / 800.0215)  # 5,749.85 and not 5,749.86
    reset = 800.0215 * (4_600_000 - 600 * 460) / 4_600_000
    assert index.divisor("2025-09-08") == (round(reset, 4) if index.based_on == NIKKEI else reset)


@example(ALL, opening(), official(OPENING_DAY, A=600, B=200), PROVIDERS_DIVISOR)
def test_opening_divisor_goes_with_a_first_official_basket_too(index):
    assert index.divisor(OPENING_DAY) == 800.0215


@example([NIKKEI, TSE], PROVIDERS_DIVISOR, variant())
def test_variant_takes_its_parents_divisor_with_its_basket(index):
    assert index.variant.divisor(OPENING_DAY) == 800.0215


@example([NIKKEI, TSE], PROVIDERS_DIVISOR, variant(A=300))
def test_variant_with_a_basket_of_its_own_takes_only_its_parents_level(index):
    assert index.variant.shares(OPENING_DAY) == {"A": 300}
    assert index.variant.level(OPENING_DAY) == 1249.97


@example(ALL, opening(), official("2025-07-15", A=300, B=100), REVIEW_OF_B_AND_C)
def test_starts_at_an_official_basket_that_comes_before_its_first_review(index):
    assert start_of(index) == ("opening_basket", "2025-07-15", True)
    assert index.shares("2025-07-15") == {"A": 300, "B": 100}
    assert index.divisor("2025-07-15") == 500_000 / 1000
    assert index.shares(index.review.effective_date) == NEW_BASKET


@example(ALL, opening(), official("2025-10-15", A=300), REVIEW_OF_B_AND_C)
def test_later_official_basket_does_not_put_off_the_start(index):
    assert start_of(index) == ("rebased", index.review.rebalance_date, True)
    assert index.shares("2025-10-16") == {"A": 300}


@example(ALL, official("2025-07-15", A=300))
def test_official_basket_from_before_the_opening_is_ignored(index):
    assert start_of(index) == ("opening_basket", OPENING_DAY, True)
    assert index.shares(DAY) == {"A": 600, "B": 200}


# No example gives an analyst count before September.
NEEDS_ANALYSTS = [REVIEW_OF_B_AND_C, parameters(min_analysts=3)]


@example([BLOOMBERG], NEEDS_ANALYSTS)
def test_index_that_lacks_an_input_is_skipped_with_a_warning(index):
    ((severity, message),) = index.select("severity, message", "fct_data_quality", "check_name = 'index_skipped'")
    assert severity == "warning"
    assert "dividend_forecasts.analyst_count" in message
    assert index.select("status", "dim_indices") == [("skipped",)]
    assert index.select("level", "fct_index_levels") == []


@example([BLOOMBERG], NEEDS_ANALYSTS)
def test_index_that_lacks_an_input_fails_the_build_that_names_it(index, example_data, tmp_path):
    build = run_build(example_data, tmp_path, "--index", index.index_id, check=False)
    assert build.returncode != 0
    assert "dividend_forecasts.analyst_count" in build.output
    assert not (tmp_path / "haito.duckdb").exists()
