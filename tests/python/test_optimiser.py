"""The TSE optimiser, alone and against the same search in SQL."""

import random
from collections import defaultdict
from itertools import product
from statistics import pvariance

import pandas as pd
import pytest
from haito.optimiser import Bounds, portfolio_percents

STOCKS, REITS = Bounds(40, 50, 45), Bounds(5, 5, 5)
FREE_REITS = Bounds(3, 7, 5)  # as a variant may set them


def choose(*yields, tolerance=0.01, reits=REITS):
    return portfolio_percents(yields, STOCKS, reits, tolerance)


def test_equal_yields_keep_the_targets():
    assert choose(0.04, 0.04, 0.04, 0.04) == (45, 45, 5, 5)


def test_no_dividends_keep_the_targets():
    assert choose(0, 0, 0, 0) == (45, 45, 5, 5)


def test_quarters_exactly_one_percent_from_their_mean_are_even():
    assert choose(0.0404, 0.0396, 0.0404, 0.0396) == (45, 45, 5, 5)


def test_just_past_one_percent_the_lowest_of_the_nearest_wins():
    """Any point moved from portfolio 1 or 3 to 2 or 4 evens the quarters. Free REITs give four such moves."""
    assert choose(0.04041, 0.0396, 0.0404, 0.0396) == (44, 46, 5, 5)
    assert choose(0.04041, 0.0396, 0.0404, 0.0396, reits=FREE_REITS) == (44, 45, 5, 6)


def test_yields_too_far_apart_go_to_the_bounds():
    assert choose(0.06, 0.02, 0.06, 0.02) == (40, 50, 5, 5)
    assert choose(0.06, 0.02, 0.06, 0.02, reits=FREE_REITS) == (40, 50, 3, 7)


def test_with_no_tolerance_the_quarters_have_the_least_variance():
    yields = (0.0371, 0.0342, 0.0456, 0.0489)

    def variance(percents):
        halves = [percent * annual / 2 for percent, annual in zip(percents, yields, strict=True)]
        return pvariance([halves[0] + halves[2], halves[1] + halves[3]] * 2)

    allowed = [each for each in product(range(40, 51), range(40, 51), range(3, 8), range(3, 8)) if sum(each) == 100]
    assert choose(*yields, tolerance=0, reits=FREE_REITS) == min(allowed, key=variance)


def test_bounds_that_cannot_add_up_are_an_error():
    with pytest.raises(ValueError, match="add up to 100"):
        portfolio_percents((0.04,) * 4, Bounds(30, 40, 35), REITS, 0.01)


@pytest.mark.parametrize("reits", [REITS, FREE_REITS], ids=["fixed", "free"])
def test_sql_search_picks_the_same_weights(compiled, demo_copy, reits):
    draw = random.Random(1)
    close_yields = [tuple(draw.uniform(0.03, 0.045) for _ in range(4)) for _ in range(200)]
    any_yields = [tuple(draw.uniform(0, 0.08) for _ in range(4)) for _ in range(100)]
    exact_ties = list(product([0, 0.0396, 0.04, 0.0404], repeat=4))
    cases = list(product(close_yields + any_yields + exact_ties, [0, 0.01]))

    reviews = pd.DataFrame(
        [(*yields, tolerance) for yields, tolerance in cases],
        columns=["yield_1", "yield_2", "yield_3", "yield_4", "quarter_tolerance"],
    )
    demo_copy.register("reviews", reviews.reset_index(names="basket_number"))
    demo_copy.execute(f"""
        create or replace table main_workings.tse_portfolio_yields as
        select
            *, 'tse' as index_id, 40 as stock_percent_min, 50 as stock_percent_max, 45 as stock_percent_target,
            {reits.lowest} as reit_percent_min, {reits.highest} as reit_percent_max, 5 as reit_percent_target
        from reviews""")
    searched = defaultdict(tuple)
    for _, number, _, percent in sorted(demo_copy.execute(compiled["tse_grid_search"]["compiled_code"]).fetchall()):
        searched[cases[number]] += (percent,)

    assert searched == {
        (yields, tolerance): choose(*yields, tolerance=tolerance, reits=reits) for yields, tolerance in cases
    }
