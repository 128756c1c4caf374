"""What a break with the published levels is put down to."""

from .facts import ALL, DAY, EVE, NIKKEI, TSE, Fact, dividend, example, row, split

SPLIT_AND_DIVIDEND = [split("B", DAY, 2000), dividend("A", DAY, forecast=20)]  # 12 points


def published(return_type, level, eve=EVE, day=DAY):
    """It goes from 1,000 to that level."""
    levels = {eve: 1000, day: level}.items()
    return [Fact("published_levels", {"return_type": return_type, "trade_date": on, "level": at}) for on, at in levels]


def blamed(index):
    return dict(index.select("return_type, first_break_events", "fct_reconciliation_summary"))


@example(ALL, SPLIT_AND_DIVIDEND, published("price", 1000), published("total", 1018))
def test_total_return_that_breaks_alone_blames_the_dividend(index):
    assert blamed(index) == {"price": None, "total": f"dividend of {index.number}A"}


@example([NIKKEI], SPLIT_AND_DIVIDEND, published("price", 1005), published("total", 1017))
def test_gap_that_the_price_index_shares_is_not_the_dividends(index):
    assert blamed(index) == dict.fromkeys(["price", "total"], f"split of {index.number}B")


@example([TSE], SPLIT_AND_DIVIDEND, published("total", 1018))
def test_with_no_published_price_both_are_suspects(index):
    assert blamed(index) == {"total": f"dividend of {index.number}A, split of {index.number}B"}


@example([NIKKEI], dividend("A", DAY, 20, 30, "2025-10-15"), published("net", 1000, "2025-10-10", "2025-10-16"))
def test_break_over_several_days_can_blame_a_true_up(index):
    assert blamed(index) == {"net": f"true_up of {index.number}A"}


@example([TSE], split("B", DAY, 2000), published("price", 1000), published("total", 1018))
def test_break_can_blame_a_dividend_that_the_data_lacks(index):
    assert blamed(index)["total"] == "a dividend that the data lacks"


@example([TSE], [row("published_constituents", name, as_of_date=DAY, weight=0.5) for name in "AZ"])
def test_published_code_that_no_other_table_has_survives_a_join(index):
    joined = "fct_reconciliation_constituents join dim_securities using (security_id)"
    assert index.select("security_id, published_weight", joined) == [("A", 0.5), ("B", 0), ("Z", 0.5)]
