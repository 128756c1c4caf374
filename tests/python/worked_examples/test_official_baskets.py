"""Baskets and members that the provider gave."""

from .facts import (
    ALL,
    BARE_MARKET,
    BLOOMBERG,
    DAY,
    FIRST_DAY,
    LAST_DAY,
    NEW_BASKET,
    NIKKEI,
    NOMURA,
    OPENING_DAY,
    PENDING_DAY,
    REVIEW_OF_B_AND_C,
    TSE,
    action,
    candidate,
    close,
    designation,
    dividend,
    example,
    forecast,
    listed,
    official,
    opening,
    parameters,
    report,
    review_of,
    share_count,
    share_transfer,
    split,
    stock,
    variant,
)

SWAP_DAY, NEXT_DAY = "2025-09-19", "2025-09-22"  # a Friday and a Monday
# A lifts the level to 1,060 on the day of the swap. Then C gains a tenth, and what A does no longer counts.
AROUND_THE_SWAP = [listed("C", 500), close("A", SWAP_DAY, 1100), close("C", NEXT_DAY, 550), close("A", NEXT_DAY, 700)]


@example(ALL, AROUND_THE_SWAP, official(SWAP_DAY, B=100, C=1200))
def test_official_basket_is_swapped_in_at_its_close_with_no_jump(index):
    assert index.shares(SWAP_DAY) == {"A": 600, "B": 200}
    assert index.shares(NEXT_DAY) == {"B": 100, "C": 1200}
    assert [index.level(SWAP_DAY), index.level(NEXT_DAY)] == [1060, 1060 * (0.25 + 0.75 * 1.1)]
    assert index.events() == [(NEXT_DAY, name, "rebalance") for name in "ABC"]
    assert index.sources() == [(OPENING_DAY, "opening_basket"), (NEXT_DAY, "official_basket")]


@example(ALL, AROUND_THE_SWAP, official("2025-09-21", "weight", B=25, C=75))
def test_official_weights_dated_on_a_sunday_become_shares_at_fridays_close(index):
    value = 12e9 if index.based_on == NIKKEI else 1e12
    assert index.shares(NEXT_DAY) == {"B": 0.25 * value / 2000, "C": 0.75 * value / 500}
    assert index.level(NEXT_DAY) == 1060 * (0.25 + 0.75 * 1.1)


@example(
    ALL,
    [AROUND_THE_SWAP, official(SWAP_DAY, B=100e6, C=1200e6)],
    [dividend("C", "2025-10-01", forecast=50), close("C", "2025-10-01", 500)],
)
def test_no_level_depends_on_the_scale_of_an_official_basket(index):
    assert index.level(NEXT_DAY) == 1060 * (0.25 + 0.75 * 1.1)
    assert [index.level(LAST_DAY), index.level(LAST_DAY, "total")] == [1060, 1060 * (0.25 + 0.75 * 1.1)]


@example(
    ALL,
    [listed("C", 500), official(SWAP_DAY, A=100, B=100, C=1200)],
    [split("B", SWAP_DAY, 2000), split("C", NEXT_DAY, 500), action("delisting", "A", "2025-10-01")],
)
def test_official_basket_is_maintained_from_the_day_after_its_close(index):
    """Its shares of B are those of that close, so they already reflect the day's split."""
    assert index.shares(NEXT_DAY) == {"A": 100, "B": 100, "C": 1200 * 2}
    assert index.shares(LAST_DAY) == {"B": 100, "C": 1200 * 2}
    assert index.moves() == []


@example(
    [NIKKEI, NOMURA, TSE],
    [official("2025-09-02", A=100, B=100), share_transfer("A", "C", DAY, "2025-09-04", ratio=2)],
    stock("C", 550, since="2025-09-04"),
)
def test_official_basket_may_hold_a_company_that_awaits_its_successor(index):
    assert index.shares("2025-09-04") == {"B": 100, "C": 100 * 2}
    assert index.level("2025-09-04") == index.published(1000 * (200 * 550 + 200_000) / 300_000)


@example(
    [NIKKEI],
    [parameters(min_members=2), official(SWAP_DAY, A=100, B=100), action("delisting", "A", "2025-11-10")],
    [candidate("C", 500), forecast("C", "2025-10-20", 90)],
)
def test_official_basket_is_topped_up(index):
    """C's 18% is the best yield at October's end."""
    assert index.shares("2025-11-10") == {"B": 100, "C": 5 * 10**8 / 500}


@example(
    [TSE],
    official(SWAP_DAY, A=600_000),
    share_count("A", FIRST_DAY, 1_000_000),
    share_count("A", "2025-10-01", 1_300_000),
)
def test_official_shares_have_a_coefficient(index):
    assert index.shares("2025-10-01") == {"A": 1_300_000 * round(600_000 / 1_300_000, 5)}


@example(ALL, official(LAST_DAY, A=50), official("2025-12-01", B=50))
def test_official_basket_of_the_last_close_is_the_next_days(index):
    assert index.shares(LAST_DAY) == {"A": 600, "B": 200}
    assert index.select("security_id, index_shares", "fct_next_day_constituents") == [("A", 50)]


@example(
    ALL, REVIEW_OF_B_AND_C, listed("D", 250), lambda review: official(review.rebalance_date, B=200, D=1600), variant()
)
def test_official_basket_on_a_rebalance_date_takes_the_reviews_place_but_not_a_variants(index):
    review = index.review
    assert index.shares(review.effective_date) == {"B": 200, "D": 1600}
    assert index.select("base_date, basket_source", "fct_index_reviews") == [(review.base_date, "official_basket")]
    assert index.select("security_id", "fct_review_decisions") == []
    assert index.select("joined_count, left_count, round(one_way_turnover, 9)", "fct_review_turnover") == [(1, 1, 0.6)]
    pro_forma = index.select("security_id, weight", "fct_pro_forma_constituents", "action <> 'delete'")
    assert pro_forma == [("B", 0.5), ("D", 0.5)]
    assert index.variant.shares(review.effective_date) == NEW_BASKET
    assert index.variant.sources() == [(OPENING_DAY, "opening_basket"), (review.effective_date, "review")]


@example(
    ALL,
    [REVIEW_OF_B_AND_C, candidate("A"), candidate("D", 250), candidate("E", 250)],
    [official("2025-08-05", B=100, D=800), official(PENDING_DAY, E=400)],
)
def test_review_takes_its_incumbents_from_the_basket_given_before_its_base_date(index):
    """The second basket comes while the review is pending. It is held until the review takes effect."""
    assert index.select("security_id", "fct_review_decisions", "was_member") == [("B",), ("D",)]
    assert index.shares(PENDING_DAY) == {"B": 100, "D": 800}
    assert index.shares(index.review.rebalance_date) == {"E": 400}
    assert index.shares(index.review.effective_date) == NEW_BASKET
    assert index.select("basket_source", "fct_index_reviews") == [("review",)]
    assert index.moves() == []


@example(ALL, REVIEW_OF_B_AND_C, candidate("D"), lambda review: official(review.base_date, D=400))
def test_official_shares_on_a_base_date_are_a_basket_and_no_announcement(index):
    assert index.select("security_id", "fct_review_decisions", "was_member") == [("D",)]
    assert index.shares(index.review.rebalance_date) == {"D": 400}
    assert index.shares(index.review.effective_date) == NEW_BASKET


@example(ALL, REVIEW_OF_B_AND_C, official("2025-10-31", A=50, C=100))
def test_official_basket_after_a_review_that_ran_is_one_more_swap(index):
    sources = [
        (OPENING_DAY, "opening_basket"),
        (index.review.effective_date, "review"),
        ("2025-11-04", "official_basket"),
    ]
    assert index.sources() == sources
    assert [index.shares("2025-10-31"), index.shares(LAST_DAY)] == [NEW_BASKET, {"A": 50, "C": 100}]
    assert index.findings("review_not_run") == []


@example(
    [NOMURA],
    [REVIEW_OF_B_AND_C, parameters(replace_zero_dividends=True), official("2025-09-12", B=100, C=400)],
    forecast("B", "2025-09-16", 0),
)
def test_sibling_replaces_no_one_in_an_official_basket(index):
    assert index.shares("2025-10-02") == {"C": 400}


def announced(*names):
    return lambda review: [review_of()(review), official(review.base_date, **dict.fromkeys(names))]


@example(
    ALL,
    [announced("B", "C"), candidate("B", 2000), candidate("C", 500), candidate("D", dividend_yield=0.07)],
    [candidate("E"), action("delisting", "E", "2025-08-05"), variant()],
)
def test_announced_members_are_weighed_by_the_rulebook(index):
    assert index.shares(index.review.effective_date) == NEW_BASKET
    assert index.decided("reason", "BCD") == {"B": "announced", "C": "announced", "D": "not_announced"}
    assert index.select("basket_source", "fct_index_reviews") == [("announced_members",)]
    assert index.sources() == [(OPENING_DAY, "opening_basket"), (index.review.effective_date, "announced_members")]
    assert index.variant.select("basket_source", "fct_index_reviews") == [("review",)]


@example(
    ALL,
    [announced("B", "C", "D"), candidate("B", 2000), candidate("C", 500), candidate("D", 250, dividend_yield=0.02)],
    [
        report("C", known_date="2025-06-02", net_income=-1, recurring_profit=-1),
        designation("C", "special_alert", FIRST_DAY),
    ],
)
def test_announced_members_are_seated_whatever_the_screens_and_the_count(index):
    """Nikkei weighs by yield and Nomura by dividends. The other two go by count and by size, which are equal."""
    weights = (0.4, 0.4, 0.2) if index.based_on in (NIKKEI, NOMURA) else (1 / 3,) * 3
    assert index.decided("target_weight", "BCD", "fct_review_constituents") == dict(zip("BCD", weights, strict=True))


@example(ALL, opening(), announced("B", "C"), candidate("B", 2000), candidate("C", 500), split("C", PENDING_DAY, 500))
def test_announced_members_start_an_index_and_are_maintained_while_pending(index):
    assert index.sources() == [(index.review.rebalance_date, "announced_members")]
    assert index.shares(LAST_DAY) == {"B": 200_000, "C": 800_000 * 2}


# The rest have two reviews each, on the rulebooks' own dates, and no input that either review needs.
START = BARE_MARKET.opening_day
SWAP_DAYS = {
    NIKKEI: ("2024-06-27", "2025-06-27"),
    NOMURA: ("2024-02-09", "2025-02-07"),
    BLOOMBERG: ("2024-01-18", "2025-01-20"),
    TSE: ("2024-01-30", "2025-01-30"),
}
TWO_YEARS = [
    {TSE: parameters(review_interval_months=12)},
    [
        close("C", START, 500),
        close("A", "2023-12-15", 1100),
        close("C", "2024-09-02", 600),
        close("A", "2025-08-15", 1320),
    ],
]


def two_baskets(first_day, second_day):
    """A's first rise takes the level to 1,060. C's adds a tenth to the first basket, and A's second to the second."""
    return [official(first_day, B=100, C=400), official(second_day, "weight", A=0.5, C=0.5)]


AT_EACH_REVIEW = {each: two_baskets(*days) for each, days in SWAP_DAYS.items()}


def levels_after_each_rise(index):
    return [index.level(day) for day in ("2023-12-15", "2024-09-02", "2025-08-15")]


@example(ALL, TWO_YEARS, AT_EACH_REVIEW, variant(), market=BARE_MARKET)
def test_official_baskets_give_one_series_over_several_reviews_with_no_forecasts(index):
    assert levels_after_each_rise(index) == [1060, 1060 * 1.1, 1060 * 1.1 * 1.1]
    assert index.moves() == ["2023-12-15", "2024-09-02", "2025-08-15"]
    reviews = index.select("rebalance_date, basket_source", "fct_index_reviews")
    assert reviews == [(day, "official_basket") for day in SWAP_DAYS[index.based_on]]
    assert index.findings("review_not_run") == []
    assert index.variant.select("status", "dim_indices") == [("skipped",)]


@example(ALL, TWO_YEARS, two_baskets("2024-07-31", "2025-07-31"), market=BARE_MARKET)
def test_review_that_lacks_its_inputs_holds_the_old_basket_until_a_later_official_one(index):
    assert [index.shares("2024-07-31"), index.shares("2024-08-01")] == [{"A": 600, "B": 200}, {"B": 100, "C": 400}]
    assert levels_after_each_rise(index) == [1060, 1060 * 1.1, 1060 * 1.1 * 1.1]
    assert len(index.findings("review_not_run")) == 2
    assert index.select("is_approximated", "dim_indices") == [(True,)]


@example(ALL, TWO_YEARS, {each: official(days[0], B=100) for each, days in SWAP_DAYS.items()}, market=BARE_MARKET)
def test_review_with_no_inputs_and_no_later_official_basket_skips_the_index(index):
    assert index.select("status", "dim_indices") == [("skipped",)]
    assert len(index.findings("index_skipped")) == 1


@example(ALL, TWO_YEARS, opening(), AT_EACH_REVIEW, market=BARE_MARKET)
def test_official_baskets_alone_start_an_index(index):
    first_day = SWAP_DAYS[index.based_on][0]
    assert index.select("start_kind, start_date", "dim_indices") == [("opening_basket", first_day)]
    assert [index.level(day) for day in (first_day, "2024-09-02", "2025-08-15")] == [1000, 1100, 1100 * 1.1]


@example(
    [BLOOMBERG],
    [TWO_YEARS, official("2023-12-29", B=None, C=None), official("2024-12-30", A=None, C=None)],
    market=BARE_MARKET,
)
def test_announced_members_need_only_the_inputs_that_weigh_them(index):
    """Equal weights need only prices."""
    assert index.shares("2024-01-19") == {"B": 0.5e12 / 2000, "C": 0.5e12 / 500}
    assert index.shares("2025-01-21") == {"A": 0.5e12 / 1100, "C": 0.5e12 / 600}
    assert levels_after_each_rise(index) == [1060, 1060 * 1.1, 1060 * 1.1 * 1.1]
