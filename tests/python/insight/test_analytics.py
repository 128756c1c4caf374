"""Performance, turnover, yield, sectors, overlap and contributions, worked out afresh in pandas. And variants."""

from math import sqrt

import pandas as pd
import pytest
from plot import AS_OF, NIKKEI, NOMURA, PROVIDERS, TOP_TEN, TSE, VARIANTS
from pytest import approx


def weights_on(mart, index_id, day):
    return mart("fct_daily_constituents", index_id=index_id, trade_date=day).set_index("security_id").weight


def levels_of(mart, index_id, return_type):
    levels = mart("fct_index_levels", index_id=index_id, return_type=return_type, is_trading_day=True)
    return levels.set_index("trade_date").level.sort_index()


@pytest.mark.parametrize("index_id", PROVIDERS)
def test_performance(mart, index_id):
    levels = levels_of(mart, index_id, "total")
    periods = mart("fct_index_performance", index_id=index_id, return_type="total").set_index("period")
    spans = {
        "1m": ("2026-05-29", AS_OF),
        "3m": ("2026-03-31", AS_OF),  # whole months, as the data ends with one
        "1y": ("2025-06-30", AS_OF),
        "3y": ("2023-06-30", AS_OF),
        "2025": ("2024-12-30", "2025-12-30"),
        "2026": ("2025-12-30", AS_OF),
        "all": (None, None),
    }
    for period, (start, end) in spans.items():
        span, row = levels[start:end], periods.loc[period]
        assert row.period_return == approx(span.iloc[-1] / span.iloc[0] - 1)
        assert row.volatility == approx(span.pct_change().std() * sqrt(245))
        assert row.max_drawdown == approx((span / span.cummax() - 1).min())
    assert (1 + periods.annualised_return["3y"]) ** 3 == approx(1 + periods.period_return["3y"])
    assert pd.isna(periods.annualised_return["3m"])
    assert "5y" not in periods.index
    daily = mart("fct_index_levels", index_id=index_id, return_type="total", is_trading_day=True)
    assert daily.sort_values("trade_date").drawdown.tolist() == approx((levels / levels.cummax() - 1).tolist())


def test_turnover_is_half_of_the_changes_in_weight(mart):
    old = weights_on(mart, NIKKEI, "2026-06-29")
    new = mart("fct_daily_constituents", index_id=NIKKEI, trade_date=AS_OF).set_index("security_id")
    values = new.index_shares * new.opening_price
    turnover = mart("fct_review_turnover", index_id=NIKKEI).set_index("base_date")
    assert sorted(turnover.index.year) == [2024, 2025, 2026]  # the review of 2023 starts the index
    row = turnover.loc["2026-05-29"]
    assert row.one_way_turnover == approx((values / values.sum()).sub(old, fill_value=0).abs().sum() / 2)
    assert (row.joined_count, row.left_count) == (len({*new.index} - {*old.index}), len({*old.index} - {*new.index}))


@pytest.mark.parametrize("index_id", PROVIDERS)
def test_price_contributions_are_weights_times_returns_compounded(mart, index_id):
    days = mart("fct_daily_constituents", index_id=index_id).query("'2026-06-01' <= trade_date")
    opening_values = days.index_shares * days.opening_price
    opening_weights = opening_values / opening_values.groupby(days.trade_date).transform("sum")
    daily = opening_weights * (days.price / days.opening_price - 1)
    growth_before = (1 + daily.groupby(days.trade_date).sum()).cumprod().shift(fill_value=1)
    expected = (daily * days.trade_date.map(growth_before)).groupby(days.security_id).sum()
    month = mart("fct_return_contributions", index_id=index_id, month_end_date=AS_OF).set_index("security_id")
    assert month.price_contribution[expected.index].tolist() == approx(expected.tolist(), abs=1e-6)


def test_a_dividend_counts_for_the_stock_that_paid_it(mart, data):
    """On the ex-date a Nikkei member adds shares × dividend ÷ divisor points, of which the net index keeps 79.685%."""
    day = "2026-03-30"
    dividends = pd.read_csv(data / "dividends.csv", dtype={"security_id": str}).query("ex_date == @day")
    shares = mart("fct_daily_constituents", index_id=NIKKEI, trade_date=day).set_index("security_id").index_shares
    (divisor,) = mart("fct_index_levels", index_id=NIKKEI, trade_date=day, return_type="price").divisor
    points = (shares * dividends.set_index("security_id").forecast_dps / divisor).dropna()
    expected = points / levels_of(mart, NIKKEI, "price")["2026-02-27"]
    month = mart("fct_return_contributions", index_id=NIKKEI, month_end_date="2026-03-31").set_index("security_id")
    month = month.loc[expected.index]
    assert len(month) > 20
    # The last day's return on the reinvested dividends is within the tolerance.
    for contributions, kept in ((month.total_contribution, 1), (month.net_contribution, 0.79685)):
        assert (contributions - month.price_contribution).tolist() == approx((expected * kept).tolist(), abs=4e-5)


@pytest.mark.parametrize("index_id", [*PROVIDERS, *VARIANTS])
def test_points_add_up_to_the_change_in_each_level(mart, index_id):
    points = mart("fct_return_contributions", index_id=index_id)
    assert not points.duplicated(["month_end_date", "security_id"]).any()
    for return_type in ("price", "total", "net"):
        levels, column = levels_of(mart, index_id, return_type), points[f"{return_type}_points"]
        assert column.isna().all() if levels.empty else column.sum() == approx(levels.iloc[-1] - levels.iloc[0])


def test_yields(mart):
    outlook = mart("fct_review_outlook", index_id=TSE).set_index("security_id")
    yields = mart("fct_index_yields", index_id=TSE).set_index("month_end_date").sort_index()
    assert yields.forecast_yield[AS_OF] == approx((weights_on(mart, TSE, AS_OF) * outlook.dividend_yield).sum())
    assert yields.forecast_coverage[AS_OF] == approx(1)
    assert yields.trailing_yield.isna().tolist()[:14] == [True] * 12 + [False] * 2

    # Nikkei 5(1), solved for the day's dividend points. Rounded levels blur each by a cent.
    price, total = (levels_of(mart, NIKKEI, return_type) for return_type in ("price", "total"))
    points = total / total.shift() * price.shift() - price
    (trailing,) = mart("fct_index_yields", index_id=NIKKEI, month_end_date=AS_OF).trailing_yield
    assert trailing == approx(points["2025-07-01":].sum() / price[AS_OF], abs=1e-5)


def test_sector_weights(mart):
    sectors = mart("dim_securities").set_index("security_id").sector_name
    expected = weights_on(mart, TSE, "2026-05-29").groupby(sectors).sum()
    weights = mart("fct_sector_weights", index_id=TSE, month_end_date="2026-05-29").set_index("sector_name").weight
    assert weights.to_dict() == approx(expected.to_dict())


def test_overlap(mart):
    overlap = mart("fct_index_overlap").set_index(["month_end_date", "index_id", "other_index_id"]).sort_index()
    shared = pd.concat([weights_on(mart, index_id, AS_OF) for index_id in (NIKKEI, NOMURA)], axis=1, join="inner")
    for pair in ((NIKKEI, NOMURA), (NOMURA, NIKKEI)):
        row = overlap.loc[(AS_OF, *pair)]
        assert (row.shared_count, row.overlap_weight) == approx((len(shared), shared.min(axis=1).sum()))
    assert overlap.overlap_weight[AS_OF, "tse_copy", TSE] == approx(1)
    assert (len(overlap.loc[AS_OF]), len(overlap.loc["2026-05-29"])) == (10 * 9, 10 * 4 - 4)


def test_a_variant_that_changes_nothing_is_its_parent(mart):
    assert levels_of(mart, "tse_copy", "total").equals(levels_of(mart, TSE, "total"))


def test_a_variant_follows_its_own_parameters(mart):
    """Nikkei 3(5): with no buffer, the highest yields are taken, passing over losses and zero dividends."""
    parent = mart("fct_review_decisions", index_id=NIKKEI, base_date="2026-05-29")
    eligible = parent[~parent.reason.isin(["consecutive_losses", "no_year_end_dividend", "override_exclude"])]
    basket = mart("fct_review_constituents", index_id="top_ten", base_date="2026-05-29")
    assert set(basket.security_id) == set(eligible.nlargest(10, "dividend_yield").security_id)
    assert basket.target_weight.max() == approx(0.11, abs=1e-5)
    (changed,) = mart("dim_indices", index_id="top_ten_in_june", based_on="top_ten").changed_parameters
    assert changed.split(", ") == ["base_month=6", *(f"{name}={value}" for name, value in TOP_TEN.items())]
