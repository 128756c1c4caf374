"""Events that meet a review or one another. The review sells A, and holds 200,000 of B and 800,000 of C."""

from .facts import (
    ALL,
    BLOOMBERG,
    DAY,
    LAST_DAY,
    NIKKEI,
    NOMURA,
    PENDING_DAY,
    REVIEW_OF_B_AND_C,
    TSE,
    action,
    candidate,
    close,
    dividend,
    example,
    listed,
    member,
    merger,
    review_of,
    share_transfer,
    split,
)


@example(ALL, REVIEW_OF_B_AND_C, lambda review: close("C", review.effective_date, 550))
def test_new_basket_earns_the_effective_dates_return(index):
    assert index.shares(index.review.rebalance_date) == {"A": 600, "B": 200}
    assert index.shares(index.review.effective_date) == {"B": 400e6 / 2000, "C": 400e6 / 500}
    assert index.moves() == [index.review.effective_date]
    assert index.level(LAST_DAY) == 1000 * (400e6 + 440e6) / 800e6


@example(ALL, REVIEW_OF_B_AND_C, split("C", PENDING_DAY, 500))
def test_pending_basket_follows_a_split(index):
    assert index.shares(index.review.effective_date) == {"B": 200_000, "C": 800_000 * 2}
    assert index.moves() == []


@example(ALL, REVIEW_OF_B_AND_C, action("delisting", "C", PENDING_DAY))
def test_pending_basket_loses_a_delisted_stock(index):
    assert index.select("security_id", "fct_review_constituents") == [("B",), ("C",)]
    assert index.shares(index.review.effective_date) == {"B": 200_000}
    assert index.moves() == []


@example(
    [NOMURA, TSE],
    REVIEW_OF_B_AND_C,
    listed("D", 250),
    member("D", "topix"),
    merger("C", "D", PENDING_DAY, "2025-09-08", ratio=2),
)
def test_pending_basket_takes_in_an_acquirer(index):
    assert index.shares(index.review.effective_date) == {"B": 200_000, "D": 800_000 * 2}
    assert index.moves() == []


@example(ALL, REVIEW_OF_B_AND_C, lambda review: split("B", review.rebalance_date, 2000))
def test_split_on_the_rebalance_day_scales_both_baskets(index):
    assert index.shares(index.review.rebalance_date) == {"A": 600, "B": 200 * 2}
    assert index.shares(index.review.effective_date) == {"B": 200_000 * 2, "C": 800_000}
    assert index.moves() == []


@example(
    ALL,
    REVIEW_OF_B_AND_C,
    lambda review: [split("B", review.effective_date, 2000), action("delisting", "C", review.effective_date)],
)
def test_events_on_the_effective_date_follow_the_swap(index):
    assert index.shares(index.review.rebalance_date) == {"A": 600, "B": 200}
    assert index.shares(index.review.effective_date) == {"B": 200_000 * 2}
    assert index.divisor(index.review.effective_date) == 400e6 / 1000


@example(
    ALL,
    REVIEW_OF_B_AND_C,
    lambda review: [
        [dividend("A", review.rebalance_date, 50), close("A", review.rebalance_date, 950)],
        [dividend("C", review.effective_date, 25), close("C", review.effective_date, 475)],
        [dividend("C", review.rebalance_date, 10), dividend("A", review.effective_date, 10)],  # neither is held
    ],
)
def test_dividend_goes_to_the_basket_that_holds_the_stock_on_its_ex_date(index):
    assert index.level(LAST_DAY) == 1000 * 0.97 * (1 - 800_000 * 25 / 800e6)
    assert index.level(LAST_DAY, "total") == 1000


@example(ALL, split("A", DAY, 950), dividend("A", DAY, forecast=50))
def test_dividend_on_the_day_of_a_split_is_on_the_old_shares(index):
    assert index.level(DAY) == (1200 * 475 + 400_000) / 1000
    assert index.level(DAY, "total") == 970 + 600 * 50 / 1000


@example(
    ALL,
    dividend("A", DAY, forecast=50, actual=60, known="2025-10-15"),
    close("A", DAY, 950),
    split("A", "2025-09-10", 950),
)
def test_true_up_after_a_split_is_on_the_ex_dates_shares(index):
    share = 600 * 10 / 970_000
    growth = 1 + share if index.based_on in (NIKKEI, BLOOMBERG) else 1 / (1 - share)
    assert index.level(LAST_DAY, "total") == index.published(1000 * growth)


@example(
    [NIKKEI, NOMURA],
    split("A", DAY, 820),
    action("rights", "A", DAY, ratio=0.25, amount=500),
    action("capital_return", "A", DAY, amount=100),
)
def test_capital_changes_of_one_day_apply_in_order(index):
    ex_price = (1000 - 100 + 0.25 * 500) / 1.25 / 2
    assert index.divisor(DAY) == (1200 * ex_price + 400_000) / 1000
    assert index.moves() == []


@example([NOMURA], merger("A", "B", DAY, "2025-09-04", ratio=0.5), split("B", "2025-09-02", 2000))
def test_merger_ratio_follows_the_acquirers_split(index):
    assert index.shares("2025-09-04") == {"B": (200 + 600 * 0.5) * 2}
    assert index.moves() == []


@example(
    [NOMURA, TSE],
    [listed("C", 500), member("C", "topix"), merger("A", "C", DAY, "2025-09-04", ratio=2)],
    share_transfer("C", "D", "2025-09-08", "2025-09-10", ratio=0.4),
    [close("D", "2025-09-10", 1250), member("D", "topix", start="2025-09-10")],
)
def test_chain_of_a_merger_and_a_share_transfer(index):
    assert index.shares("2025-09-05") == {"B": 200, "C": 600 * 2}
    assert index.shares("2025-09-10") == {"B": 200, "D": 600 * 2 * 0.4}
    assert index.moves() == []


@example(
    [NOMURA, TSE],
    [listed("C", 500), member("C", "topix"), merger("C", "D", DAY, DAY, ratio=0.4)],
    [listed("D", 1250), member("D", "topix"), merger("B", "C", DAY, DAY, ratio=4)],
)
def test_chain_on_one_day_runs_from_its_start(index):
    assert index.shares(DAY) == {"A": 600, "D": 200 * 4 * 0.4}
    assert index.moves() == []


# D yields more than B or C, so only the buffer can seat them.
OPEN_REVIEW = [candidate("B", 2000, dividend_yield=0.01), candidate("D", 250), review_of()]


@example(
    [NIKKEI],
    OPEN_REVIEW,
    share_transfer("A", "C", "2025-08-05", "2025-08-07", ratio=2),
    candidate("C", 500, dividend_yield=0.01, since="2025-08-07"),
)
def test_successor_is_an_incumbent_at_the_next_review(index):
    assert index.select("security_id, reason", "fct_review_decisions", "is_selected") == [
        ("B", "buffer"),
        ("C", "buffer"),
    ]


@example(
    [NOMURA],
    OPEN_REVIEW,
    merger("A", "C", "2025-08-05", "2025-08-08", ratio=2),
    candidate("C", 500, dividend_yield=0.01),
)
def test_acquirer_is_an_incumbent_at_the_next_review(index):
    assert index.select("security_id, reason", "fct_review_decisions", "is_selected") == [
        ("B", "buffer"),
        ("C", "buffer"),
    ]


@example(ALL, candidate("A", 1000), REVIEW_OF_B_AND_C, action("delisting", "A", "2025-08-05"))
def test_removed_stock_is_no_incumbent(index):
    assert index.select("security_id", "fct_review_decisions", "was_member") == [("B",)]
