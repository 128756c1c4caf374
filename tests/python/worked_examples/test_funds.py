"""A fund's orders. The index is 60% A at ¥1,000 and 40% B at ¥2,000, so their lots cost ¥100,000 and ¥200,000."""

import pytest

from .facts import (
    ALL,
    DAY,
    EVE,
    LAST_DAY,
    NEXT_DAY,
    NIKKEI,
    NOMURA,
    PENDING_REVIEW,
    action,
    close,
    company,
    example,
    fund,
    listed,
    merger,
    row,
    share_transfer,
    split,
)


def orders(index, columns="held_shares, target_shares", basket="next_day"):
    rows = index.select(f"security_id, {columns}", "fct_fund_orders", f"basket = '{basket}'")
    return {name: values[0] if len(values) == 1 else tuple(values) for name, *values in rows}


def totals(index, columns):
    (values,) = index.select(f"distinct {columns}", "fct_fund_orders")
    return values


@example(ALL, fund(10_000_000))
def test_new_fund_buys_the_basket(index):
    assert orders(index, "order_shares, order_lots, price, order_value") == {
        "A": (6000, 60, 1000, 6_000_000),
        "B": (2000, 20, 2000, 4_000_000),
    }
    assert totals(index, "cash_after, invested_share, effective_date") == (0, 1, NEXT_DAY)
    assert orders(index, "days_to_trade") == {"A": 6, "B": 4}  # each trades ¥1m a day
    assert orders(index, basket="pro_forma") == {}


@example([NIKKEI], fund(1_400_000))
def test_spare_cash_buys_the_lot_that_was_nearest(index):
    """8.4 lots of A and 2.8 of B. Whole lots leave ¥200,000, which would buy either."""
    assert orders(index, "target_shares") == {"A": 800, "B": 300}
    assert orders(index, "index_weight, target_weight")["A"] == pytest.approx((0.6, 8 / 14))
    assert totals(index, "cash_after, distance_from_index") == pytest.approx((0, 0.6 - 8 / 14))


@example([NIKKEI], fund(1_399_999))
def test_lot_that_is_a_yen_too_dear_is_passed_over(index):
    assert orders(index, "target_shares") == {"A": 900, "B": 200}
    assert totals(index, "cash_after") == (99_999,)


@example([NIKKEI], fund(99_999))
def test_fund_too_small_for_a_lot_buys_nothing(index):
    assert orders(index, "order_shares") == {"A": 0, "B": 0}
    assert totals(index, "cash_after, distance_from_index") == (99_999, 1)


@example([NIKKEI], listed("C", 500), fund(135_000, A=250, B=220, C=350))
def test_odd_lots_and_outsiders_are_sold(index):
    """The fund is worth 135 + 250 + 440 + 175 thousand yen."""
    assert orders(index, "order_shares, order_lots, odd_shares_sold") == {
        "A": (350, 4, 50),
        "B": (-20, 0, 20),
        "C": (-350, -3, 50),
    }
    assert totals(index, "fund_value, cash_after") == (1_000_000, 0)


@example([NIKKEI], fund(-1_000_000, A=1200, B=400))
def test_negative_cash_is_raised_by_sales(index):
    assert orders(index, "order_shares") == {"A": -600, "B": -200}


@example(
    [NIKKEI],
    company("A", security_type="reit"),
    company("B", lot_size=1000),
    row("securities", "B", effective_date=NEXT_DAY, security_type="common", lot_size=10),
    fund(55_000),
)
def test_lot_is_tomorrows_and_one_unit_for_a_reit(index):
    """33 units of A and 1.1 lots of B."""
    assert orders(index, "lot_size, target_shares") == {"A": (1, 33), "B": (10, 10)}


@example(ALL, split("A", DAY, 1000), action("split", "B", NEXT_DAY, ratio=4), fund(0, EVE, A=600, B=200))
def test_holdings_follow_splits_up_to_tomorrows(index):
    assert orders(index, "held_shares, order_shares, price") == {"A": (1200, 0, 500), "B": (800, 0, 500)}


@example([NIKKEI], split("A", DAY, 1000), fund(0, DAY, A=1200, B=200))
def test_holdings_of_the_ex_date_are_new_shares(index):
    assert orders(index) == {"A": (1200, 1200), "B": (200, 200)}


@example([NIKKEI], listed("C", 100), split("C", DAY, 100, ratio=0.1), fund(0, EVE, C=1005))
def test_fraction_of_a_share_is_not_sold(index):
    assert orders(index, "order_shares")["C"] == -100


@example(
    [NIKKEI],
    listed("C", 1000),
    merger("C", "B", "2025-09-10", "2025-09-12", ratio=0.25, amount=500),
    split("B", "2025-10-01", 2000),
    fund(0, EVE, A=600, B=100, C=400),
)
def test_merged_holding_becomes_the_acquirers_shares(index):
    """(100 + 400 × 0.25) × 2. The ¥200,000 of cash is not spent until the fund says that it has it."""
    assert orders(index) == {"A": (600, 600), "B": (400, 400)}
    (message,) = index.findings("fund_proceeds_uncounted")
    assert f"merger of {index.number}C on 2025-09-12" in message


@example(
    [NOMURA],
    share_transfer("A", "H", "2025-09-10", "2025-09-12", ratio=2),
    close("H", "2025-09-12", 500),
    fund(0, EVE, A=600, B=200),
)
def test_transferred_holding_becomes_the_holding_companys(index):
    assert orders(index) == {"B": (200, 200), "H": (1200, 1200)}


@example(
    [NOMURA],
    share_transfer("A", "H", "2025-09-10", "2025-09-12", ratio=2),
    action("split", "A", "2025-09-10", ratio=5),
    split("H", "2025-09-12", 500),
    fund(0, EVE, A=600, B=200),
)
def test_transfer_is_from_the_last_close_to_the_first_new_shares(index):
    """A's split comes too late to count, and H's follows the transfer: 600 × 2 × 2."""
    assert orders(index, "held_shares")["H"] == 2400


@example(
    [NIKKEI],
    listed("C", 500),
    merger("C", "B", "2025-09-10", "2025-09-12", ratio=0.5),
    split("B", "2025-09-10", 2000),
    fund(0, EVE, B=100, C=400),
)
def test_merger_ratio_is_in_the_acquirers_shares_of_the_delisting_day(index):
    """100 × 2 + 400 × 0.5"""
    assert orders(index, "held_shares")["B"] == 400


@example([NOMURA], merger("A", "B", "2025-11-26", "2025-12-01", ratio=0.5), fund(200_000, EVE, A=600, B=200))
def test_member_that_awaits_its_merger_is_not_traded(index):
    """The index still holds A, which nobody can buy or sell."""
    assert orders(index, "order_shares, price, no_order_reason") == {"A": (0, None, "delisted"), "B": (100, 2000, None)}


@example(
    [NIKKEI],
    [listed(name, 500) for name in "CDE"],
    action("delisting", "C", NEXT_DAY),
    close("D", "2025-11-20", None),  # five trading days, as the 24th is a holiday
    close("E", "2025-11-21", None),
    fund(950_000, C=100, D=200, E=100, X=300),
)
def test_holding_with_no_price_is_named_and_pays_for_nothing(index):
    assert orders(index, "target_shares, order_value, no_order_reason") == {
        "A": (600, 600_000, None),
        "B": (200, 400_000, None),
        "C": (100, None, "delisted"),
        "D": (200, None, "no_price"),
        "E": (0, -50_000, None),
        "X": (300, None, "no_price"),
    }
    named = index.select("security_id", "fct_data_quality", "check_name = 'fund_security_untraded'")
    assert named == [("C",), ("D",), ("X",)]


@example([NIKKEI], fund(1_000_000, NEXT_DAY))
def test_fund_dated_after_the_data_has_no_orders(index):
    assert orders(index) == {}
    (message,) = index.findings("fund_without_orders")
    assert f"the data ends on {LAST_DAY}" in message


@example([NOMURA], PENDING_REVIEW, action("split", "C", NEXT_DAY, ratio=2), fund(0, A=1200, B=400))
def test_pending_review_has_orders_of_its_own(index):
    """¥1m each of B and C, whose price is ¥250 from tomorrow."""
    assert orders(index, "order_shares") == {"A": 0, "B": 0}
    assert orders(index, "order_shares, effective_date", "pro_forma") == {
        "A": (-1200, "2025-12-10"),
        "B": (100, "2025-12-10"),
        "C": (4000, "2025-12-10"),
    }


@example([NOMURA], PENDING_REVIEW, action("delisting", "C", "2025-12-10", known_date="2025-11-20"), fund(2_000_000))
def test_joiner_that_will_be_gone_is_not_bought(index):
    assert orders(index, "order_shares", "pro_forma") == {"B": 1000}
