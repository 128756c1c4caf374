"""Each way in which an index can start, and an index that cannot."""

from running import run_build

from .facts import (
    ALL,
    BLOOMBERG,
    DAY,
    NIKKEI,
    NOMURA,
    OPENING_DAY,
    REVIEW_OF_B_AND_C,
    TSE,
    Fact,
    candidate,
    close,
    example,
    opening,
    parameters,
    review_of,
)

NEW_BASKET = {"B": 400e6 / 2000, "C": 400e6 / 500}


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


@example(
    ALL,
    Fact("opening_levels", {"return_type": "price", "level": 2500}),
    Fact("opening_levels", {"return_type": "total", "level": 4000}),
    close("B", DAY, 2500),
)
def test_opening_levels_replace_the_base_value(index):
    assert start_of(index) == ("opening_basket", OPENING_DAY, False)
    assert index.level(DAY) == 2500 * 1.1
    assert index.level(DAY, "total") == 4000 * 1.1


# No example gives an analyst count. The other Bloomberg examples have no review in their run, or do without one.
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
