"""Have bt hold haito's baskets, and compare its price levels with haito's: `python outside_check.py OUT`.

bt gets the members' prices, adjusted for their capital changes, and the weights at the close before each day with an
event. It holds the shares in between, and knows nothing of divisors.
"""

import sys
from pathlib import Path

import pandas as pd
from peers import with_bt

TOLERANCE = 1e-9


def read_mart(path: Path) -> pd.DataFrame:
    return pd.read_parquet(path, "pyarrow", to_pandas_kwargs={"date_as_object": False}).set_index("index_id")


def levels_by_bt(members: pd.DataFrame, event_days: "pd.Series[pd.Timestamp]") -> "pd.Series[float]":
    table = members.pivot(index="trade_date", columns="security_id")
    prices = (table["price"] / table["opening_price"]).fillna(1).cumprod()
    next_values = (table["index_shares"] * table["opening_price"]).shift(-1)
    before_event = pd.Series(prices.index.isin(event_days), prices.index).shift(-1, fill_value=False)
    before_event.iloc[0] = True
    values = pd.DataFrame(next_values[before_event])
    return with_bt(pd.DataFrame(prices), values.div(values.sum(axis=1), axis=0))


def kept_after_splits(events: pd.DataFrame, market_values: "pd.Series[float]") -> "pd.Series[float]":
    """A split truncates a Nikkei weight factor and leaves the divisor alone, so the level loses the fraction."""
    splits = events.query("event_type == 'split'").set_index("effective_date")
    lost = splits["shares_before"] * splits["price_before"] - splits["shares_after"] * splits["price_after"]
    lost_by_day = lost.groupby(level=0).sum().reindex(market_values.index)
    return (1 - lost_by_day / market_values.shift()).fillna(1).cumprod()


def main(marts: Path) -> int:
    members, levels, events, indices = (
        read_mart(marts / f"{name}.parquet")
        for name in ("fct_daily_constituents", "fct_index_levels", "fct_index_events", "dim_indices")
    )
    agree = True
    for index_id, rulebook in indices["rulebook"].sort_index().items():
        held = members.loc[[index_id], ["trade_date", "security_id", "index_shares", "price", "opening_price"]]
        theirs = levels_by_bt(held, events.loc[[index_id]]["effective_date"])
        ours = levels.loc[[index_id]].query("return_type == 'price'").set_index("trade_date").loc[theirs.index]
        unrounded = ours["market_value"] / ours["divisor"]
        rounding = 0.0
        if rulebook == "nikkei":
            theirs *= kept_after_splits(events.loc[[index_id]], ours["market_value"])
            # Each rounding of the divisor may move the level by half a unit in the divisor's fourth place.
            rounding = (0.00005 / ours["divisor"].drop_duplicates()).sum()
        gap = (theirs / theirs.iloc[0] * unrounded.iloc[0] / unrounded - 1).abs().max()
        agree &= gap <= TOLERANCE + rounding
        print(f"{index_id}: {len(theirs):,} days, largest gap {gap:.1e}, allowed {TOLERANCE + rounding:.1e}")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) / "marts"))
