"""One plain index in another library: `python peers.py LIBRARY DATA`.

Each January it takes the 50 highest trailing yields, at equal weights, in price and total return. It has no screens,
buffers, caps or events. The selection is the same pandas code for every library, which then makes the levels.
"""

import logging
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

MEMBERS = 50


def read_market(data: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Closes and dividends, by day and security."""
    prices = pd.read_parquet(
        data / "prices.parquet",
        "pyarrow",
        columns=["security_id", "trade_date", "close", "exchange"],
        read_dictionary=["security_id", "exchange"],
        to_pandas_kwargs={"date_as_object": False},
    )
    prices = prices[prices["exchange"].isna()]
    rows, days = pd.factorize(prices["trade_date"], sort=True)
    codes = prices["security_id"].cat
    table = np.full((len(days), len(codes.categories)), np.nan)  # several times faster than a pivot
    table[rows, codes.codes] = prices["close"]
    closes = pd.DataFrame(table, pd.DatetimeIndex(days).as_unit("ns"), codes.categories)
    paid = pd.read_csv(data / "dividends.csv", dtype={"security_id": str}, parse_dates=["ex_date"])
    dividends = paid.pivot_table(index="ex_date", columns="security_id", values="actual_dps", aggfunc="sum")
    return closes, dividends.reindex_like(closes).fillna(0)


def select(closes: pd.DataFrame, dividends: pd.DataFrame) -> pd.DataFrame:
    """Weights on each year's first trading day, for the securities that are ever members."""
    years = pd.DatetimeIndex(closes.index).year
    first_days = closes.index[~years.duplicated()][2:]
    yields = dividends.groupby(years).sum().shift().iloc[2:].set_axis(first_days) / closes.loc[first_days]
    chosen = yields.rank(axis=1, ascending=False, method="first") <= MEMBERS
    return chosen.loc[:, chosen.any()] / MEMBERS


def with_bt(prices: pd.DataFrame, weights: pd.DataFrame) -> "pd.Series[float]":
    import bt

    strategy = bt.Strategy("index", [bt.algos.WeighTarget(weights.where(weights > 0)), bt.algos.Rebalance()])
    backtest = bt.Backtest(strategy, prices, integer_positions=False, progress_bar=False)
    backtest.run()
    return pd.Series(backtest.strategy.prices.loc[prices.index])


def with_vectorbt(prices: pd.DataFrame, weights: pd.DataFrame) -> "pd.Series[float]":
    import vectorbt

    portfolio = vectorbt.Portfolio.from_orders(
        prices, weights.reindex(prices.index), size_type="targetpercent", cash_sharing=True, call_seq="auto"
    )
    return pd.Series(portfolio.value())


def with_beacon(prices: pd.DataFrame, weights: pd.DataFrame) -> "pd.Series[float]":
    from beacon.data import DataFetcher, MarketData, ReferenceData
    from beacon.index import EligibilityRuleBase, EqualWeighted, IndexCalculator, IndexDefinition

    class Selected(EligibilityRuleBase):  # type: ignore[misc]
        def is_eligible(self, asset: Any, current_date: pd.Timestamp, *_: object, **__: object) -> bool:
            return bool(weights.at[weights.index.asof(current_date), asset.ticker])

    logging.getLogger("beacon").setLevel(logging.ERROR)
    codes, first_day = list(prices.columns), str(prices.index[0].date())
    bars = prices.rename_axis(index="DATE", columns="IDENTIFIER").melt(value_name="CLOSE", ignore_index=False)
    listings = {"IDENTIFIER": codes, "NAME": codes, "CURRENCY": "JPY", "EXCHANGE": "XTKS", "DATE_FROM": first_day}
    data = DataFetcher(
        MarketData.from_dataframe(bars.reset_index().assign(SHARES_OUTSTANDING=1e6)),
        ReferenceData.from_dataframe(pd.DataFrame(listings)),
    )
    definition = IndexDefinition(
        "top", "top", first_day, 100, "JPY", [Selected("top")], EqualWeighted(), "ANNUAL", "XTKS", None, codes
    )
    return pd.Series(IndexCalculator(definition, data).run(end_date=str(prices.index[-1].date())).index_levels)


LIBRARIES: dict[str, Callable[[pd.DataFrame, pd.DataFrame], "pd.Series[float]"]] = {
    "py-beacon-kit": with_beacon,
    "vectorbt": with_vectorbt,
    "bt": with_bt,
}


def main(library: str, data: Path) -> None:
    closes, dividends = read_market(data)
    weights = select(closes, dividends)
    prices = closes[weights.columns].ffill().bfill().loc[weights.index[0] :]
    reinvested = prices * (1 + dividends.reindex_like(prices) / prices).cumprod()
    for return_type, series in (("price", prices), ("total", reinvested)):
        levels = LIBRARIES[library](series, weights)
        print(library, return_type, levels.iloc[-1] / levels.iloc[0])


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
