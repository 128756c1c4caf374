"""TSE II.4(2) step 2: the whole-percent weights of the four portfolios at each review."""

from types import SimpleNamespace
from typing import Any

from haito.optimiser import Bounds, portfolio_percents


def model(dbt: Any, session: Any) -> Any:
    session.execute(
        "create or replace temp table chosen (index_id text, basket_number bigint, portfolio int, weight_percent int)"
    )
    rows = []
    reviews = dbt.ref("tse_portfolio_yields")
    for values in reviews.fetchall():
        review = SimpleNamespace(**dict(zip(reviews.columns, values, strict=True)))
        percents = portfolio_percents(
            (review.yield_1, review.yield_2, review.yield_3, review.yield_4),
            Bounds(review.stock_percent_min, review.stock_percent_max, review.stock_percent_target),
            Bounds(review.reit_percent_min, review.reit_percent_max, review.reit_percent_target),
            review.quarter_tolerance,
        )
        rows += [(review.index_id, review.basket_number, *pair) for pair in enumerate(percents, start=1)]
    if rows:
        columns = list(zip(*rows, strict=True))
        session.execute("insert into chosen select unnest(?), unnest(?), unnest(?), unnest(?)", columns)
    return session.table("chosen")
