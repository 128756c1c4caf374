"""One plain index in another library: `python peers.py LIBRARY DATA`.

Each January it takes the 50 highest trailing yields, at equal weights, in price and total return. It has no screens,
buffers, caps or events. The selection is the same pandas code for every library, which then makes the levels.
"""

import logging
import sys
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd
from pyarrow.compute import field

MEMBERS = 50


def read_closes(data: Path, column: str, values: list[Any]) -> pd.DataFrame:
    """Tokyo's closes by day and security, of only those rows that have one of the values."""
    prices = pd.read_parquet(
        data / "prices.parquet",
        "pyarrow",
        columns=["security_id", "trade_date", "close"],
        filters=field("exchange").is_null() & field(column).isin(values),
        to_pandas_kwargs={"date_as_object": False},
    )
    closes = prices.pivot(index="trade_date", columns="security_id", values="close")
    return closes.set_axis(pd.DatetimeIndex(closes.index).as_unit("ns"))


def select(data: Path, paid: pd.DataFrame) -> pd.DataFrame:
    """Weights on each year's first trading day, for the securities that are ever members."""
    yearly = paid.groupby(pd.DatetimeIndex(paid.index).year + 1).sum().iloc[1:]
    closes = read_closes(data, "trade_date", [date(year, 1, day) for year in yearly.index for day in range(4, 8)])
    closes = closes[~pd.DatetimeIndex(closes.index).year.duplicated()]
    yields = yearly.loc[pd.DatetimeIndex(closes.index).year].set_axis(closes.index) / closes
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
    paid = pd.read_csv(data / "dividends.csv", dtype={"security_id": str}, parse_dates=["ex_date"])
    dividends = paid.pivot_table(index="ex_date", columns="security_id", values="actual_dps", aggfunc="sum")
    weights = select(data, dividends)
    closes = read_closes(data, "security_id", list(weights.columns))
    prices = closes[weights.columns].ffill().bfill().loc[weights.index[0] :]
    reinvested = prices * (1 + dividends.reindex_like(prices).fillna(0) / prices).cumprod()
    for return_type, series in (("price", prices), ("total", reinvested)):
        levels = LIBRARIES[library](series, weights)
        print(library, return_type, levels.iloc[-1] / levels.iloc[0])


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
