"""Splits, rights, spin-offs, capital returns and share counts."""

from .facts import (
    ALL,
    BLOOMBERG,
    DAY,
    EVE,
    FIRST_DAY,
    LAST_DAY,
    NEW_BASKET,
    NIKKEI,
    NOMURA,
    PENDING_DAY,
    REVIEW_OF_B_AND_C,
    TSE,
    action,
    candidate,
    close,
    example,
    listed,
    merger,
    opening,
    share_count,
    split,
)

ONE_FOR_SEVEN = [action("split", "A", DAY, ratio=1 / 7), close("A", DAY, 7000)]
# One new share for four, at ¥500: the ex-rights price is (1,000 + 0.25 × 500) ÷ 1.25 = ¥900.
RIGHTS = [action("rights", "A", DAY, ratio=0.25, amount=500), close("A", DAY, 900)]


def spin_off(listing_day):
    """Half a share of C, worth ¥100, for each share of A. C then closes at ¥220, not ¥200."""
    terms = {"ratio": 0.5, "amount": 100, "related_security_id": "C", "effective_date": listing_day}
    return [action("spin_off", "A", DAY, **terms), close("A", DAY, 900), close("C", listing_day, 220)]


@example(ALL, action("split", "A", DAY, ratio=2), close("A", DAY, 550))
def test_split_scales_the_shares_and_not_the_divisor(index):
    assert index.shares(EVE) == {"A": 600, "B": 200}
    assert index.shares(DAY) == {"A": 600 * 2, "B": 200}
    assert index.divisor(DAY) == 1000
    assert index.level(DAY) == (1200 * 550 + 400_000) / 1000


@example(ALL, action("split", "A", DAY, ratio=2), close("A", DAY, None))
def test_stock_that_does_not_trade_after_a_split_carries_half_its_price(index):
    assert index.select("price", "fct_daily_constituents", f"trade_date = '{DAY}'") == [(1000 / 2,), (2000,)]
    assert index.moves() == []


@example([NIKKEI], ONE_FOR_SEVEN)
def test_reverse_split_truncates_a_weight_factor(index):
    """The divisor stays, so the level loses the five-sevenths of a share."""
    assert index.shares(DAY) == {"A": 600 // 7, "B": 200}
    assert index.divisor(LAST_DAY) == 1000
    assert [index.level(DAY), index.level(DAY, "total")] == [(85 * 7000 + 400_000) / 1000] * 2
    assert index.select("value_change, divisor_before, divisor_after", "fct_index_events") == [(0, 1000, 1000)]


@example([NIKKEI], ONE_FOR_SEVEN, action("delisting", "B", DAY))
def test_divisor_takes_a_removal_and_not_the_same_days_lost_fraction(index):
    assert index.divisor(DAY) == 600_000 / 1000
    assert index.level(DAY) == round(85 * 7000 / 600, 2)


@example([NIKKEI], opening(A=603, B=200), split("A", DAY, 1000, ratio=1.25))
def test_split_that_leaves_a_fraction_truncates_too(index):
    assert index.shares(DAY) == {"A": 753, "B": 200}  # of 753.75
    assert index.divisor(DAY) == 1003
    assert index.level(DAY) == round((753 * 800 + 400_000) / 1003, 2)


@example([NOMURA, BLOOMBERG, TSE], ONE_FOR_SEVEN)
def test_reverse_split_leaves_a_fraction_of_a_share(index):
    assert index.shares(DAY) == {"A": 600 / 7, "B": 200}
    assert index.divisor(DAY) == 1000


@example([NIKKEI, NOMURA], RIGHTS)
def test_rights_leave_the_shares_and_lower_the_divisor(index):
    assert index.shares(DAY) == {"A": 600, "B": 200}
    assert index.divisor(DAY) == (600 * 900 + 400_000) / 1000
    assert index.moves() == []


@example([BLOOMBERG], RIGHTS)
def test_rights_raise_the_shares_to_keep_the_value(index):
    assert index.shares(DAY) == {"A": 600 * 1000 / 900, "B": 200}
    assert index.divisor(DAY) == 1000


@example([TSE], RIGHTS, share_count("A", FIRST_DAY, 1000), share_count("A", DAY, 1250))
def test_rights_are_taken_up_with_no_review_of_the_coefficient(index):
    assert index.shares(DAY) == {"A": 600 * 1.25, "B": 200}
    assert index.divisor(DAY) == (1_000_000 + 150 * 500) / 1000
    assert index.events() == [(DAY, "A", "rights")]


@example(
    ALL,
    [action("rights", "A", DAY, ratio=0.25, amount=1000), action("rights", "B", DAY, ratio=1, amount=2600)],
    close("B", DAY, None),
)
def test_rights_at_or_above_the_previous_close_change_nothing(index):
    """B does not trade, and carries its last price and not an ex-rights one."""
    assert index.shares(LAST_DAY) == {"A": 600, "B": 200}
    assert index.divisor(LAST_DAY) == 1000
    assert index.events() == index.moves() == []


@example(
    ALL,
    [close("A", EVE, 450), action("rights", "A", DAY, ratio=0.25, amount=500), close("A", DAY, 700)],
    [action("split", "B", EVE, ratio=4), close("B", EVE, None), action("rights", "B", DAY, ratio=1, amount=600)],
)
def test_rights_are_measured_against_the_last_close_on_todays_shares(index):
    """A closed at ¥450 the day before, and B's last ¥2,000 is ¥500 after its split."""
    assert index.events() == [(EVE, "B", "split")]
    assert index.level(DAY) == (600 * 700 + 800 * 500) / 1000


@example(ALL, REVIEW_OF_B_AND_C, action("rights", "C", PENDING_DAY, ratio=0.5, amount=800))
def test_rights_above_the_price_leave_a_pending_basket_alone(index):
    assert index.shares(index.review.effective_date) == NEW_BASKET


@example(ALL, action("capital_return", "A", DAY, amount=100), close("A", DAY, 900))
def test_capital_return_goes_through_the_divisor(index):
    assert index.shares(DAY) == {"A": 600, "B": 200}
    assert index.divisor(DAY) == (1_000_000 - 600 * 100) / 1000
    assert index.moves() == index.moves("total") == []


@example([NIKKEI, NOMURA], spin_off("2025-09-08"))
def test_spin_off_goes_through_the_divisor(index):
    assert index.shares(LAST_DAY) == {"A": 600, "B": 200}
    assert index.divisor(DAY) == (1_000_000 - 600 * 100) / 1000
    assert index.moves() == []


@example([BLOOMBERG], spin_off("2025-09-08"))
def test_spin_off_raises_the_parents_shares(index):
    assert index.shares(LAST_DAY) == {"A": 600 * 1000 / 900, "B": 200}
    assert index.divisor(DAY) == 1000


@example([TSE], spin_off("2025-09-08"))
def test_spun_off_company_joins_on_its_listing_day(index):
    assert index.shares("2025-09-05") == {"A": 600, "B": 200}
    assert index.divisor("2025-09-05") == (1_000_000 - 600 * 100) / 1000
    assert index.shares("2025-09-08") == {"A": 600, "B": 200, "C": 600 * 0.5}
    assert index.level("2025-09-08") == (600 * 900 + 400_000 + 300 * 220) / 1000


@example([TSE], spin_off(DAY))
def test_spun_off_company_that_lists_at_once_leaves_the_divisor(index):
    assert index.shares(DAY) == {"A": 600, "B": 200, "C": 600 * 0.5}
    assert index.divisor(DAY) == 1000


@example(
    [NIKKEI, NOMURA, BLOOMBERG],
    share_count("A", FIRST_DAY, 1000),
    share_count("A", "2025-08-05", 1200),  # a public offering
    share_count("A", "2025-08-19", 1300),  # a third-party placement
    share_count("A", "2025-08-29", 1350),  # preferred stock, bonds or warrants are converted
    share_count("A", "2025-09-10", 1400),  # new shares pay for another company's division
    share_count("A", "2025-09-30", 1100),  # treasury stock is retired
    share_count("A", "2025-10-31", 1050),  # rights are refused
    listed("C", 500),
    merger("C", "A", "2025-11-04", "2025-11-07", ratio=0.5),
    share_count("A", "2025-11-07", 1500),  # it absorbs a company that is no member
)
def test_new_share_counts_leave_index_shares_alone(index):
    """For Nomura these are the rows of Fig. 3 that 5.3 lists."""
    assert index.shares(LAST_DAY) == {"A": 600, "B": 200}
    assert index.divisor(LAST_DAY) == 1000
    assert index.events() == []


# A's coefficient is 0.6.
MILLION_SHARES = [opening(A=600_000, B=200_000), share_count("A", FIRST_DAY, 1_000_000)]


@example([TSE], MILLION_SHARES, share_count("A", DAY, 1_300_000))
def test_offering_resets_the_coefficient(index):
    coefficient = round(1_000_000 * 0.6 / 1_300_000, 5)
    assert index.shares(DAY) == {"A": 1_300_000 * coefficient, "B": 200_000}
    assert index.events() == [(DAY, "A", "coefficient_review")]
    assert index.moves() == []


@example([TSE], MILLION_SHARES, [share_count("A", "2025-08-30", 9_000_000), share_count("A", DAY, 1_300_000)])
def test_counts_that_take_effect_on_one_day_are_one_change(index):
    """600,000 ÷ 1,300,000 is 0.46154. Rounding at Saturday's count on the way would give 0.46156."""
    assert index.shares(DAY) == {"A": 1_300_000 * 0.46154, "B": 200_000}
    assert index.events() == [(DAY, "A", "coefficient_review")]


@example(
    [TSE],
    [MILLION_SHARES, split("A", "2025-08-28", 1000, ratio=4)],
    [share_count("A", "2025-08-31", 1_000_000), share_count("A", "2025-09-30", 4_000_000)],
)
def test_month_end_count_inside_a_split_resets_no_coefficient(index):
    assert index.shares(LAST_DAY) == {"A": 600_000 * 4, "B": 200_000}
    assert index.events() == [("2025-08-28", "A", "split")]


@example(
    [NOMURA, BLOOMBERG, TSE],
    REVIEW_OF_B_AND_C,
    [[candidate(name), split(name, "2025-08-06", 1000, ratio=4)] for name in "DEFGHI"],
    share_count("D", "2025-08-06", 410_000),  # on the ex-date, and nearer to the 400,000 before if it is of old shares
    share_count("E", "2025-08-13", 410_000),  # a week after
    share_count("F", "2025-08-14", 410_000),  # too late to be in doubt
    share_count("G", "2025-08-08", 1_640_000),  # nearer if it is of new shares
    share_count("H", "2025-08-08", 410_000, share_basis_date="2025-08-08"),
    share_count("I", "2025-08-14", 410_000, share_basis_date="2025-08-05"),
    [candidate("J"), split("J", "2025-08-06", 1000, ratio=0.2), share_count("J", "2025-08-08", 410_000)],
)
def test_count_near_a_split_is_on_its_stated_basis_or_the_nearer_one(index):
    on_old_shares, on_new_shares = 410_000 * 1000, 410_000 * 250
    assert index.decided("float_cap", "DEGIJ") == dict.fromkeys("DEGIJ", on_old_shares)
    assert index.decided("float_cap", "FH") == dict.fromkeys("FH", on_new_shares)


@example([TSE], MILLION_SHARES, share_count("A", DAY, 1_000_008))
def test_coefficient_stays_below_the_threshold(index):
    """600,000 ÷ 1,000,008 is 0.5999952, which still rounds to 0.60000."""
    assert index.shares(DAY) == {"A": 1_000_008 * 0.6, "B": 200_000}
    assert index.events() == [(DAY, "A", "share_change")]


@example([TSE], MILLION_SHARES, share_count("A", DAY, 1_000_009))
def test_coefficient_moves_at_the_threshold(index):
    """600,000 ÷ 1,000,009 is 0.5999946."""
    assert index.shares(DAY) == {"A": 1_000_009 * 0.59999, "B": 200_000}
    assert index.events() == [(DAY, "A", "coefficient_review")]


@example(
    [NIKKEI],
    close("A", EVE, 1234),
    action("capital_return", "A", DAY, amount=500),
    close("A", DAY, 734),
    action("delisting", "A", "2025-09-08"),
    close("B", "2025-09-08", 2345),
)
def test_divisor_is_rounded_at_each_change(index):
    first = round(1000 * (600 * 734 + 400_000) / (600 * 1234 + 400_000), 4)
    second = round(first * 400_000 / (600 * 734 + 400_000), 4)
    assert index.divisor(DAY) == first
    assert index.divisor("2025-09-08") == second
    assert index.level("2025-09-08") == round(200 * 2345 / second, 2)
