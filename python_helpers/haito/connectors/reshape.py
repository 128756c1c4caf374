"""Derives the input tables from the store, around whatever the user's own files already say."""

from dataclasses import dataclass
from pathlib import Path

import duckdb

from haito.connectors.calendar import holidays
from haito.connectors.records import RECORDS
from haito.connectors.store import SQL_FOLDER, current_rows
from haito.loading.contract import input_tables
from haito.sql import identifier, literal

# The files of sql/, each of which may read those before it.
_STEPS_BEFORE_MACROS = ("calendar", "price_adjustments", "capital_changes", "splits")
_STEPS = (
    *("yahoo_prices", "prices", "known_prices"),
    *("listings", "delistings", "corporate_actions", "memberships"),
    *("filings", "securities", "financials"),
    *("filed_shares", "known_shares", "implied_floats", "shares"),
    *("dividend_statements", "dividend_figures", "based_figures", "dividend_forecasts", "dividends"),
    *("opening_constituents", "opening_levels"),
)


@dataclass(frozen=True)
class Output:
    """An imported row gives way to a row of the user's that has the same `shared` columns and meets `condition`."""

    table: str
    shared: tuple[str, ...]
    condition: str = "true"
    step: str | None = None  # where it is not named after the table


# Prices are last: if a run is killed between two files, no index moves on to days whose splits are yet to be written.
OUTPUTS = (
    Output("securities", ("security_id",), "theirs.effective_date <= ours.effective_date"),
    Output("corporate_actions", ("security_id", "action_type", "ex_date")),
    Output("shares", ("security_id", "effective_date")),
    Output(
        "memberships",
        ("universe_id", "security_id"),
        "coalesce(theirs.start_date < ours.end_date, true) and coalesce(ours.start_date < theirs.end_date, true)",
    ),
    Output("dividend_forecasts", ("security_id", "provider", "known_date", "fiscal_period_end")),
    Output("financials", ("security_id", "fiscal_period_end", "known_date")),
    Output("dividends", ("security_id",), "abs(theirs.ex_date - ours.ex_date) <= 7"),
    Output("opening_constituents", ("index_id",)),
    Output("opening_levels", ("index_id", "return_type")),
    Output("published_levels", ("index_id", "trade_date", "return_type"), step="levels"),
    Output("published_constituents", ("index_id", "as_of_date"), step="baskets"),
    Output("prices", ("security_id", "trade_date"), "coalesce(theirs.exchange, 'tokyo') = 'tokyo'"),
)


@dataclass(frozen=True)
class Written:
    table: str
    path: Path
    row_count: int
    yielded_count: int


def derive(connection: duckdb.DuckDBPyConnection) -> None:
    """Needs the databases `store` and `own` attached, and makes a table for each step in the current one."""
    connection.execute("set asof_loop_join_threshold = 0")  # DuckDB takes the calendar for tiny, and loops over it
    connection.execute("create table holidays as select unnest(?) as holiday_date", [sorted(holidays())])
    for record in RECORDS:
        columns = connection.sql(f"from store.{record.name}").columns[1:]
        connection.execute(f"create table {record.name} as {current_rows(record, columns)}")
    for step in _STEPS_BEFORE_MACROS:
        connection.execute(f"create table {step} as {_query(step)}")
    connection.execute(_query("macros"))
    for step in _STEPS:
        connection.execute(f"create table {step} as {_query(step)}")


def write(connection: duckdb.DuckDBPyConnection, output: Output, folder: Path) -> Written:
    """Writes the table's file. The view final_<table> then has its rows and the user's own."""
    table, step = input_tables()[output.table], output.step or output.table
    present = connection.table(step).columns
    columns = ", ".join(
        f"cast(ours.{identifier(column.name)} as {column.data_type}) as {identifier(column.name)}"
        for column in table.columns
        if column.name in present
    )
    clash = " and ".join([*(f"theirs.{name} = ours.{name}" for name in output.shared), output.condition])
    kept = f"select {columns} from {step} as ours anti join own.{table.name} as theirs on {clash}"
    order = ", ".join(name for name in table.key if name in present)
    path = folder / f"{table.name}.parquet"
    ((row_count,),) = connection.execute(f"copy (from ({kept}) order by {order}) to {literal(path)}").fetchall()
    ((offered,),) = connection.execute(f"select count(*) from {step}").fetchall()
    connection.execute(f"create view final_{table.name} as from own.{table.name} union all by name {kept}")
    return Written(table.name, path, row_count, offered - row_count)


def caveats(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """What had to stand in, and what looks wrong."""
    return [message for (message,) in connection.execute(_query("caveats")).fetchall()]


def _query(step: str) -> str:
    return (SQL_FOLDER / f"{step}.sql").read_text(encoding="utf-8")
