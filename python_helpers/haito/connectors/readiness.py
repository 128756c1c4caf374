"""Which indices a data folder has the inputs for, and what the others lack."""

from dataclasses import dataclass
from datetime import date

import duckdb

from haito.loading.contract import input_tables
from haito.project import seed

_WHERE_TO_GET = {
    "memberships.nikkei225": "import Nikkei's member file",
    "memberships.topix1000": "import JPX's list of issues or J-Quants' master",
    "shares.free_float_ratio": "import JPX's TOPIX weights",
}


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
        verdict, *advice = _judge(needs, openings.get(index_id))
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


def _judge(needs: list[_Need], opening_date: date | None) -> list[str]:
    """The verdict, then advice. Whether the prices reach a review is for the build to say."""
    absent = {need.name for need in needs if need.first_date is None}
    lacking = [need for need in needs if need.first_date is None and need.name.rpartition(".")[0] not in absent]
    if not lacking:
        latest = max(needs, key=lambda need: need.first_date or date.min)
        verdict = f"can be built, with reviews from {latest.first_date}, when {latest.name} begins"
        return [verdict, *([f"to approximate earlier ones, build with {latest.flag}"] if latest.flag else [])]
    if opening_date:
        verdict = f"can be built from its opening basket of {opening_date} until its next review"
    elif all(need.flag for need in lacking):
        verdict = "can be built only as an approximation"
    else:
        verdict = "cannot be built yet"
    advice = []
    for need in lacking:
        remedies = list(filter(None, [_WHERE_TO_GET.get(need.name), need.flag and f"build with {need.flag}"]))
        advice.append(f"lacks {need.name}" + (f": {', or '.join(remedies)}" if remedies else ""))
    return [verdict, *advice]
