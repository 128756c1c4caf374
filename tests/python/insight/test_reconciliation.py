"""Does it match the provider? The published rows are the demo's own, with the differences of plot.py."""

from math import sqrt

import pandas as pd
from plot import AS_OF, BASKET_DAY, NIKKEI, TSE
from pytest import approx


def test_gaps_are_of_returns_between_the_days_that_both_have(mart):
    gaps = mart("fct_reconciliation_levels", index_id=NIKKEI).sort_values("trade_date")
    assert gaps.trade_date.dt.day.tolist() == [23, 24, 25, 29, 30]
    assert gaps.return_gap_bp.tolist()[1:] == approx([0, 2, 0, -10], abs=1e-6)
    assert gaps.trading_days.tolist()[1:] == [1, 1, 2, 1]
    assert gaps.is_break.tolist() == [False, False, False, False, True]


def test_the_summary_has_the_tracking_error_and_the_first_break(mart):
    summary = mart("fct_reconciliation_summary").set_index("index_id")
    nikkei = summary.loc[NIKKEI]
    # The gaps 0, 2, 0 and -10 lie 2, 4, 2 and -8 from their mean.
    assert nikkei.tracking_error_bp == approx(sqrt((4 + 16 + 4 + 64) / 3 * 245))
    assert (nikkei.published_count, nikkei.compared_count, nikkei.break_count) == (6, 5, 1)
    assert (nikkei.first_break_date, nikkei.first_break_events) == (pd.Timestamp(AS_OF), "rebalance")
    assert (nikkei.first_break_gap_bp, nikkei.largest_gap_bp) == approx((-10, 10))
    assert nikkei.cumulative_gap_bp == approx(-8, abs=0.3)
    assert (summary.tracking_error_bp[TSE], summary.break_count[TSE]) == (0, 0)
    assert set(summary.index) == {NIKKEI, TSE}


def test_a_break_warns_and_still_publishes(build, demo_build):
    assert f"{NIKKEI}  price  1 day beyond 3 bp: -10.00 bp on {AS_OF} (rebalance" in build.output
    assert "Breaks" not in demo_build.output


def test_published_rows_change_no_level(mart, demo_build):
    key = ["trade_date", "return_type"]
    with_them = mart("fct_index_levels", index_id=NIKKEI).set_index(key).level
    without = mart("fct_index_levels", of=demo_build, index_id=NIKKEI).set_index(key).level
    assert with_them.tolist() == without[with_them.index].tolist()


def test_each_name_that_differs_has_our_reason(mart, cast):
    names = mart("fct_reconciliation_constituents", index_id=NIKKEI).set_index("security_id")
    decided = mart("fct_review_decisions", index_id=NIKKEI, base_date="2025-05-30").set_index("security_id").reason
    assert {code: (row.status, row.reason) for code, row in names.iterrows() if row.status != "matched"} == {
        cast.members[0]: ("extra", decided[cast.members[0]]),
        cast.leaver: ("missing", "delisting"),
        cast.outranked: ("missing", "outranked"),
        cast.outsider: ("missing", "not_in_universe"),
    }
    assert set(names.trade_date) == {pd.Timestamp(BASKET_DAY)}
    gaps = names.query("status == 'matched' and abs(weight_gap_bp) > 1e-6").weight_gap_bp
    assert gaps.to_dict() == approx({cast.members[1]: -10, cast.members[2]: 10})


def test_shares_alone_become_weights_at_our_prices(mart, cast):
    names = mart("fct_reconciliation_constituents", index_id=TSE).set_index("security_id")
    doubled = names.weight.where(names.index != cast.members[0], 2 * names.weight)
    assert names.published_weight.tolist() == approx((doubled / doubled.sum()).tolist())
