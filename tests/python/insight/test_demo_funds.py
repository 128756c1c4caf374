"""The demo's funds and dividends, on a day with pending reviews and with later facts in the input."""

import pytest
from plot import NIKKEI, NOMURA, PROVIDERS


def test_a_new_fund_of_a_billion_yen_is_invested_and_close_to_its_index(build, demo_build, mart):
    for each in (build, demo_build):
        orders = mart("fct_fund_orders", of=each)
        assert set(orders.index_id) == set(PROVIDERS)
        for _, rows in orders[orders.index_id != NIKKEI].groupby(["fund_id", "basket"]):
            weights = rows.order_shares * rows.price / 1e9
            assert 0.999 <= weights.sum() <= 1
            assert ((weights - rows.index_weight).abs().sum() + 1 - weights.sum()) / 2 < 0.005
            assert not (rows.order_shares % rows.lot_size).any()


def test_orders_aim_at_the_next_days_basket_and_spend_only_the_cash(mart):
    orders = mart("fct_fund_orders", fund_id="synthetic_income", basket="next_day").set_index("security_id")
    weights = mart("fct_next_day_constituents", index_id=NIKKEI).set_index("security_id").weight
    assert orders.index_weight[orders.target_shares > 0].to_dict() == pytest.approx(weights.to_dict())
    assert 0 <= 25e6 - orders.order_value.sum() == pytest.approx(orders.cash_after.iloc[0])


def test_the_calendar_knows_nothing_after_the_as_of_date(mart, cast):
    """The input has dividends up to October, an actual of 12 that comes in August, and a split announced tomorrow."""
    known, secret, *_ = cast.members
    calendar = mart("fct_dividend_calendar", index_id=NIKKEI).astype({"ex_date": str})
    assert calendar.query("not is_estimated")[["security_id", "ex_date", "dps"]].values.tolist() == [
        [known, "2026-07-15", 10]
    ]
    shares = mart("fct_daily_constituents", index_id=NIKKEI, security_id=secret).sort_values("trade_date").index_shares
    assert set(calendar[calendar.security_id == secret].index_shares) == {shares.iloc[-1]}


def test_a_years_points_are_the_forecast_yield(demo_build, mart):
    """A stock's next two dividends are about its forecast for one year, on whichever side of its year-end."""
    points = mart("fct_dividend_calendar", of=demo_build, index_id=NOMURA).index_points.sum()
    levels = mart("fct_index_levels", of=demo_build, index_id=NOMURA, return_type="price").sort_values("trade_date")
    yields = mart("fct_index_yields", of=demo_build, index_id=NOMURA).sort_values("month_end_date")
    assert points / levels.level.iloc[-1] == pytest.approx(yields.forecast_yield.iloc[-1], rel=0.01)
