"""Which indices a data folder has the inputs for, and what the others lack."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import duckdb

from haito.loading.contract import input_tables
from haito.project import seed
from haito.text import counted

_WHERE_TO_GET = {
    "memberships.nikkei225": "import Nikkei's member file",
    "memberships.topix1000": "import JPX's list of issues or J-Quants' master",
    "shares.free_float_ratio": "import JPX's TOPIX weights",
    **dict.fromkeys(("dividend_forecasts", "financials", "shares"), "import J-Quants' summaries"),
}
_MAX_CODES = 50
_WEEKEND = timedelta(days=2)
_REVIEW_CYCLE = timedelta(days=2 * 366)  # at most a year of liquidity, then a year's wait for the review


@dataclass(frozen=True)
class _Need:
    name: str
    first_date: date | None
    flag: str | None  # what relaxes it


def index_ids() -> list[str]:
    return [index["index_id"] for index in seed("index_catalogue")]


def listed(names: list[str], limit: int) -> str:
    return ", ".join(names[:limit]) + (f" and {len(names) - limit:,} more" if len(names) > limit else "")


def input_starts(connection: duckdb.DuckDBPyConnection) -> dict[str, date | None]:
    """The first day on which each index has every input that no parameter relaxes, or None if it lacks one."""
    starts = {}
    for index_id, needs in _needs(connection).items():
        days = [need.first_date for need in needs if not need.flag]
        starts[index_id] = None if None in days else max(filter(None, days))
    return starts


def describe(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """A few lines for each index that is built by default, or has a basket. Reads what `reshape.derive` makes."""
    ((first_price_date, last_price_date),) = connection.execute(
        "select min(trade_date), max(trade_date) from final_prices"
    ).fetchall()
    if last_price_date is None:
        return ["None can be built until there are prices. Import them from jquants or yfinance."]
    starts = {
        row[0]: row[1:]
        for row in connection.sql("select index_id, kind, as_of_date, close_date from first_baskets").fetchall()
    }
    officials = _lists(
        connection, "index_id, as_of_date from final_official_baskets where coalesce(weight, index_shares) is not null"
    )
    unpriced = _lists(connection, "member_of, security_id from unpriced_members")
    needs = _needs(connection)
    lines = []
    for index in seed("index_catalogue"):
        index_id = index["index_id"]
        if index["based_on"] and index_id not in {*starts, *officials}:
            continue
        kind, start_date, close_date = starts.get(index_id, (None, None, None))
        days = officials.get(index_id, [])
        swaps = [day for day in days if (start_date or first_price_date) < day <= last_price_date]
        gaps = [
            f"lacks prices for {len(unpriced[name]):,} of {label}: {listed(unpriced[name], _MAX_CODES)}"
            for name, label in [
                (index_id, "its baskets' members on their day"),
                *((need.name, need.name) for need in needs[index_id]),
            ]
            if name in unpriced
        ]
        start = start_date and f"its {kind} basket of {start_date}"
        verdict, *advice = _judge(needs[index_id], start, swaps, last_price_date)
        if close_date and close_date > last_price_date:
            verdict = f"cannot be built yet: prices end on {last_price_date}, before {start}"
        elif index_id in unpriced:
            verdict = "cannot be built yet"
        elif gaps and not start and not verdict.startswith("cannot"):
            verdict = "cannot be built in full, as its reviews pass over members that have no price"
        if swaps and not start:
            advice.append(f"with no review before its basket of {swaps[0]}, it starts there: give opening_levels.csv")
        if unused := [str(day) for day in days if not first_price_date <= day <= last_price_date + _WEEKEND]:
            advice.append(f"has official baskets outside the prices, which are not used: {listed(unused, _MAX_CODES)}")
        lines += [f"{index_id:<20}{verdict}", *(f"{'':<20}  {line}" for line in [*gaps, *advice])]
    return lines


def _lists(connection: duckdb.DuckDBPyConnection, pairs: str) -> dict[str, list[Any]]:
    query = f"select name, list(distinct item order by item) from (select {pairs}) as pairs (name, item) group by name"
    return dict(connection.execute(query).fetchall())


def _needs(connection: duckdb.DuckDBPyConnection) -> dict[str, list[_Need]]:
    inputs = seed("review_inputs")
    first_dates = {name: _first_date(connection, name) for name in {row["input_name"] for row in inputs}}
    return {
        index["index_id"]: [
            _Need(
                row["input_name"],
                first_dates[row["input_name"]],
                row["relaxing_parameter"]
                and f"--parameter {index['index_id']}.{row['relaxing_parameter']}={row['relaxing_value']}",
            )
            for row in inputs
            if row["rulebook"] == index["rulebook"]
        ]
        for index in seed("index_catalogue")
    }


def _first_date(connection: duckdb.DuckDBPyConnection, input_name: str) -> date | None:
    """An input is a table, a column of one, or a universe of memberships."""
    table, _, part = input_name.partition(".")
    dates = [column.name for column in input_tables()[table].columns if column.data_type == "date"]
    condition = {"": "true", "traded_value": "coalesce(traded_value, volume) is not null"}.get(
        part, f"universe_id = '{part}'" if table == "memberships" else f"{part} is not null"
    )
    day = "known_date" if "known_date" in dates else dates[0]
    ((first_date,),) = connection.execute(f"select min({day}) from final_{table} where {condition}").fetchall()
    return first_date if isinstance(first_date, date) else None


def _judge(needs: list[_Need], start: str | None, swaps: list[date], last_price_date: date) -> list[str]:
    """The verdict, then advice. Review dates are rules, so only a build says whether the data reaches one."""
    absent = {need.name for need in needs if need.first_date is None}
    lacking = [need for need in needs if need.name in absent and need.name.rpartition(".")[0] not in absent]
    advice = []
    for need in lacking:
        remedies = list(filter(None, [_WHERE_TO_GET.get(need.name), need.flag and f"build with {need.flag}"]))
        advice.append(f"lacks {need.name}" + (f": {', or '.join(remedies)}" if remedies else ""))
    if start:
        through = f" through {counted(len(swaps), 'more official baskets')}" if swaps else ""
        until = f" until the first review after {swaps[-1]}" if swaps else " until its next review"
        if lacking:
            advice.append("to go past a review without these, import the basket after it with --official")
        return [f"can be built from {start}{through}{until * bool(lacking)}", *advice]
    if not all(need.flag for need in lacking):
        return ["cannot be built yet", *advice]
    first_date, latest = max(((need.first_date, need) for need in needs if need.first_date), key=lambda pair: pair[0])
    how = " only as an approximation," if lacking else ""
    if latest.flag:
        advice.append(f"to approximate earlier reviews, build with {latest.flag}")
    if last_price_date - first_date < _REVIEW_CYCLE:
        advice.append(
            f"prices end on {last_price_date}, which may be before one: if so, import a basket with --opening"
        )
    return [f"can be built{how} from a review after {first_date}, when {latest.name} begins", *advice]
