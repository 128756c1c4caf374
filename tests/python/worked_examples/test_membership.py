"""Removals, mergers, share transfers and replacements between reviews."""

from .facts import (
    ALL,
    BLOOMBERG,
    DAY,
    EVE,
    FIRST_DAY,
    LAST_DAY,
    NIKKEI,
    NOMURA,
    REVIEW_OF_B_AND_C,
    TSE,
    action,
    candidate,
    close,
    company,
    designation,
    example,
    forecast,
    in_nagoya,
    listed,
    member,
    merger,
    opening,
    parameters,
    row,
    share_transfer,
)

MERGER_DAY = "2025-09-04"
INTO_B = merger("A", "B", DAY, MERGER_DAY, ratio=0.45)
INTO_OUTSIDER = [listed("C", 500), merger("A", "C", DAY, MERGER_DAY, ratio=2)]
LISTING_DAY = "2025-09-03"
INTO_NEW_COMPANY = [share_transfer("A", "C", DAY, LISTING_DAY, ratio=2), close("C", LISTING_DAY, 550)]
NEW_COMPANY_IN_PARENTS = member("C", "nikkei225", "topix", start=LISTING_DAY)


@example(ALL, action("delisting", "A", DAY), close("B", DAY, 2100))
def test_delisted_stock_leaves_at_its_last_price(index):
    assert index.shares(DAY) == {"B": 200}
    assert index.level(DAY) == 200 * 2100 / 400
    journal = index.select(
        "action, shares_before, shares_after, divisor_before, round(divisor_after, 9)", "fct_index_events"
    )
    assert journal == [("leave", 600, 0, 1000, 400_000 / 1000)]


@example(ALL, row("overrides", "A", action="remove", reason="Fraud", effective_date="2025-08-30"))
def test_override_dated_on_a_saturday_removes_on_monday(index):
    assert index.select("effective_date, security_id, reason", "fct_index_events") == [(DAY, "A", "Fraud")]
    assert index.shares(DAY) == {"B": 200}


@example([NIKKEI, TSE], member("A", "nikkei225", "topix", end=DAY))
def test_stock_leaves_with_its_parent_index(index):
    assert index.events() == [(DAY, "A", "parent_exit")]
    assert index.shares(LAST_DAY) == {"B": 200}


@example([TSE], member("A", "tse_reit", end=DAY))
def test_reit_leaves_with_the_reit_index(index):
    assert index.events() == [(DAY, "A", "parent_exit")]


@example([BLOOMBERG, TSE], member("A", "bloomberg_japan", "topix1000", end=DAY), member("A", "topix"))
def test_leaving_the_universe_waits_for_the_review(index):
    assert index.shares(LAST_DAY) == {"A": 600, "B": 200}


@example([NOMURA, TSE], designation("A", "to_be_delisted", "2025-09-10"))
def test_designated_stock_leaves_four_trading_days_later(index):
    """The 11th, the 12th and, after a holiday, the 16th and 17th."""
    assert index.events() == [("2025-09-17", "A", "designation")]
    assert index.shares("2025-09-17") == {"B": 200}


@example([TSE], designation("A", "special_alert", "2025-09-10"), designation("B", "supervision", "2025-09-10"))
def test_special_alert_removes_and_supervision_does_not(index):
    assert index.events() == [("2025-09-17", "A", "designation")]


@example(
    [NOMURA],
    [in_nagoya("A", EVE, EVE, 1000), in_nagoya("B", EVE, EVE, 2000)],
    designation("A", "to_be_delisted", "2025-09-10", exchange="tokyo"),
    designation("B", "to_be_delisted", "2025-09-10"),
)
def test_stock_that_stays_listed_elsewhere_stays(index):
    assert index.events() == [("2025-09-17", "B", "designation")]


@example(
    [NOMURA],
    [opening(B=200, C=600), company("C", effective_date=FIRST_DAY)],
    [in_nagoya("C", FIRST_DAY, EVE, 1000), close("C", DAY, 1100), close("C", "2025-09-02", 1300)],
)
def test_stock_that_moves_exchange_is_priced_on_the_new_one_at_once(index):
    assert [index.level(day) for day in (EVE, DAY, "2025-09-02")] == [1000, 600 * 1.1 + 400, 600 * 1.3 + 400]


@example([NOMURA], close("A", DAY, None), in_nagoya("A", DAY, LAST_DAY, 1100))
def test_exchange_with_five_days_of_empty_closes_is_no_longer_primary(index):
    assert index.moves() == ["2025-09-05"]
    assert index.level("2025-09-05") == 600 * 1.1 + 400


@example([NIKKEI, BLOOMBERG], designation("A", "to_be_delisted", "2025-09-10"))
def test_designation_alone_removes_nothing(index):
    assert index.shares(LAST_DAY) == {"A": 600, "B": 200}


@example(
    [NIKKEI], forecast("A", "2025-08-08", 20, year_end_dps=0), forecast("B", "2025-08-08", 0), forecast("B", EVE, 5)
)
def test_zero_dividend_at_the_month_end_removes_on_the_seventh_trading_day(index):
    """A keeps only its interim dividend. B has restored its dividend by the check."""
    assert index.events() == [("2025-09-09", "A", "zero_dividend")]


@example([NOMURA, BLOOMBERG, TSE], forecast("A", "2025-08-08", 0))
def test_zero_dividend_waits_for_the_review(index):
    assert index.shares(LAST_DAY) == {"A": 600, "B": 200}


@example(
    [NIKKEI],
    parameters(min_members=2),
    candidate("C", 500, dividend_yield=0.09),
    action("split", "C", "2025-09-03", ratio=2),
    close("C", "2025-09-03", 300),
    action("delisting", "A", "2025-09-10"),
)
def test_top_up_has_the_last_month_ends_weight_factor(index):
    weight_factor = 5 * 10**8 / 500 * 2  # the capped yield at August's price, then the split
    assert index.shares("2025-09-10") == {"B": 200, "C": weight_factor}
    assert index.divisor("2025-09-10") == (400_000 + weight_factor * 300) / 1000


@example(
    [NIKKEI],
    parameters(min_members=2),
    [candidate("C", 500), forecast("C", "2025-09-10", 75), candidate("D", 250), forecast("D", "2025-09-10", 35)],
    row("overrides", "C", action="exclude", reason="A plunge", base_date="2025-09-30"),
    row("overrides", "D", action="exclude", reason="A plunge", base_date=EVE),
    action("delisting", "A", "2025-10-10"),
)
def test_exclusion_at_a_month_end_bars_a_name_from_that_days_top_ups(index):
    """C yields 15% and D 14%. D's exclusion is a month old."""
    assert index.shares("2025-10-10") == {"B": 200, "D": 5 * 10**8 / 250}


@example(
    [NOMURA],
    REVIEW_OF_B_AND_C,
    parameters(replace_zero_dividends=True),
    candidate("D", 250, dividend_yield=0.12, parents=[]),
    forecast("B", "2025-09-16", 0),
    close("B", "2025-09-16", 1500),
)
def test_sibling_replaces_a_zero_dividend_eleven_trading_days_later(index):
    assert index.shares("2025-10-01") == {"B": 200_000, "C": 800_000}
    assert index.shares("2025-10-02") == {"C": 800_000, "D": 200_000 * 1500 / 250}


@example(
    [NOMURA],
    parameters(replace_zero_dividends=True),
    [forecast("A", "2025-09-15", 0), forecast("A", "2025-09-16", 20)],
)
def test_sibling_removes_for_a_cut_on_a_holiday_that_is_taken_back(index):
    """The eleven trading days count from the 16th, the first on which the market could act."""
    assert index.events() == [("2025-10-02", "A", "replacement")]


@example([NIKKEI, TSE], INTO_B, member("B", "nikkei225", "topix"))
def test_acquirer_that_is_a_member_gains_nothing(index):
    assert index.shares(DAY) == {"B": 200}
    assert index.shares(LAST_DAY) == {"B": 200}
    assert index.divisor(DAY) == 400_000 / 1000


@example([BLOOMBERG], INTO_B)
def test_acquirer_that_is_a_member_gains_shares_on_the_delisting_day(index):
    assert index.shares(DAY) == {"B": 200 + 600 * 0.45}
    assert index.divisor(DAY) == 470 * 2000 / 1000


@example([NOMURA], INTO_B, close("B", "2025-09-02", 2200))
def test_target_is_valued_through_its_acquirer_until_the_merger_day(index):
    assert index.shares("2025-09-03") == {"A": 600, "B": 200}
    assert index.level(DAY) == (600 * 0.45 * 2000 + 200 * 2000) / 1000
    assert index.level("2025-09-02") == (600 * 0.45 * 2200 + 200 * 2200) / 1000
    assert index.shares(MERGER_DAY) == {"B": 200 + 600 * 0.45}
    assert index.divisor(MERGER_DAY) == 1000


@example([NOMURA, BLOOMBERG], merger("A", "B", DAY, MERGER_DAY, ratio=0.45, amount=100))
def test_cash_in_a_merger_leaves_through_the_divisor(index):
    assert index.divisor(DAY) == (1_000_000 - 600 * 100) / 1000
    assert index.shares(MERGER_DAY) == {"B": 200 + 600 * 0.45}
    assert index.moves() == []


@example([NOMURA], INTO_OUTSIDER)
def test_outside_acquirer_joins_on_the_merger_day(index):
    assert index.shares("2025-09-03") == {"A": 600, "B": 200}
    assert index.shares(MERGER_DAY) == {"B": 200, "C": 600 * 2}


@example([TSE], INTO_OUTSIDER, member("C", "topix"))
def test_outside_acquirer_in_topix_joins_on_the_delisting_day(index):
    assert index.shares(DAY) == {"B": 200, "C": 600 * 2}
    assert index.divisor(DAY) == (400_000 + 1200 * 500) / 1000


@example([NIKKEI, BLOOMBERG, TSE], INTO_OUTSIDER, member("C", "nikkei225", "bloomberg_japan"))
def test_outside_acquirer_stays_out(index):
    """For the TSE, because it is not in TOPIX."""
    assert index.events() == [(DAY, "A", "merger")]


@example([NIKKEI, NOMURA, TSE], INTO_NEW_COMPANY, NEW_COMPANY_IN_PARENTS, member("A", "nikkei225", "topix", end=DAY))
def test_new_company_takes_the_seat_on_its_listing_day(index):
    assert index.shares("2025-09-02") == {"A": 600, "B": 200}
    assert index.shares(LISTING_DAY) == {"B": 200, "C": 600 * 2}
    assert index.moves() == [LISTING_DAY]
    assert index.level(LISTING_DAY) == (1200 * 550 + 400_000) / 1000


@example([NIKKEI, BLOOMBERG, TSE], INTO_NEW_COMPANY, member("C", "bloomberg_japan", start=LISTING_DAY))
def test_new_company_stays_out(index):
    """For Nikkei and the TSE, because it does not enter their parent index."""
    assert index.events() == [(DAY, "A", "share_transfer")]


@example([NIKKEI], INTO_NEW_COMPANY, member("A", "nikkei225", end=DAY), member("C", "nikkei225", start="2025-09-10"))
def test_new_company_that_enters_the_nikkei_225_within_five_days_takes_the_seat(index):
    assert [index.shares(LISTING_DAY), index.shares(LAST_DAY)] == [{"B": 200, "C": 600 * 2}] * 2


@example(
    [NIKKEI, TSE],
    INTO_NEW_COMPANY,
    [member("C", "nikkei225", start="2025-09-11"), member("C", "topix", start="2025-09-04")],
)
def test_new_company_that_enters_its_parent_too_late_stays_out(index):
    assert index.events() == [(DAY, "A", "share_transfer")]


@example(
    [NIKKEI, NOMURA, TSE], INTO_NEW_COMPANY, NEW_COMPANY_IN_PARENTS, share_transfer("B", "C", DAY, LISTING_DAY, ratio=4)
)
def test_two_members_form_one_company(index):
    assert index.shares(LISTING_DAY) == {"C": 600 * 2 + 200 * 4}
    assert index.level(LISTING_DAY) == 2000 * 550 / 1000
