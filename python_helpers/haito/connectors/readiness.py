"""Which indices a data folder has the inputs for, and what the others lack."""

from dataclasses import dataclass
from datetime import date, timedelta

import duckdb

from haito.loading.contract import input_tables
from haito.project import seed

_WHERE_TO_GET = {
    "memberships.nikkei225": "import Nikkei's member file",
    "memberships.topix1000": "import JPX's list of issues or J-Quants' master",
    "shares.free_float_ratio": "import JPX's TOPIX weights",
    **dict.fromkeys(("dividend_forecasts", "financials", "shares"), "import J-Quants' summaries"),
}
_REVIEW_CYCLE = timedelta(days=2 * 366)  # at most a year of liquidity, then a year's wait for the review


@dataclass(frozen=True)
class _Need:
    name: str
    first_date: date | None
    flag: str | None  # what relaxes it


def index_ids() -> list[str]:
    return [index["index_id"] for index in seed("index_catalogue")]


def describe(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """A few lines for each index that is built by default. Reads the views final_<table>."""
    ((last_price_date,),) = connection.execute("select max(trade_date) from final_prices").fetchall()
    if last_price_date is None:
        return ["None can be built until there are prices. Import them from jquants or yfinance."]
    openings = dict(
        connection.execute("""
            select index_id, max(as_of_date) from final_opening_constituents
            where coalesce(weight, index_shares) is not null group by index_id""").fetchall()
    )
    inputs = seed("review_inputs")
    first_dates = {name: _first_date(connection, name) for name in {row["input_name"] for row in inputs}}
    lines = []
    for index in seed("index_catalogue"):
        index_id = index["index_id"]
        if index["based_on"] and index_id not in openings:
            continue
        needs = [
            _Need(
                row["input_name"],
                first_dates[row["input_name"]],
                row["relaxing_parameter"]
                and f"--parameter {index_id}.{row['relaxing_parameter']}={row['relaxing_value']}",
            )
            for row in inputs
            if row["rulebook"] == index["rulebook"]
        ]
        verdict, *advice = _judge(needs, openings.get(index_id), last_price_date)
        lines += [f"{index_id:<20}{verdict}", *(f"{'':<20}  {line}" for line in advice)]
    return lines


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


def _judge(needs: list[_Need], opening_date: date | None, last_price_date: date) -> list[str]:
    """The verdict, then advice. Review dates are rules, so only a build says whether the data reaches one."""
    absent = {need.name for need in needs if need.first_date is None}
    lacking = [need for need in needs if need.name in absent and need.name.rpartition(".")[0] not in absent]
    advice = []
    for need in lacking:
        remedies = list(filter(None, [_WHERE_TO_GET.get(need.name), need.flag and f"build with {need.flag}"]))
        advice.append(f"lacks {need.name}" + (f": {', or '.join(remedies)}" if remedies else ""))
    if opening_date:
        until = " until its next review" if lacking else ""
        return [f"can be built from its opening basket of {opening_date}{until}", *advice]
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
