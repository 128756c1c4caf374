"""Derives the input tables from the store, around whatever the user's own files already say."""

from dataclasses import dataclass
from pathlib import Path

import duckdb

from haito.connectors.calendar import holidays
from haito.connectors.readiness import input_starts, listed
from haito.connectors.records import RECORDS
from haito.connectors.store import SQL_FOLDER, current_rows
from haito.loading.contract import input_tables
from haito.sql import identifier, literal

# The files of sql/, each of which may read those before it.
_STEPS_BEFORE_MACROS = ("calendar", "price_adjustments", "capital_changes", "splits")
_STEPS = (
    *("yahoo_half_splits", "yahoo_prices", "yahoo_payments", "prices", "known_prices"),
    *("listings", "silent_markets", "delistings", "corporate_actions", "memberships"),
    *("filings", "securities", "financials"),
    *("filed_shares", "known_shares", "implied_floats", "shares"),
    *("dividend_statements", "written_payments", "dividend_payments", "dividend_figures", "based_figures"),
    *("dividend_years", "dividend_forecasts", "dividends"),
    *("valued_baskets", "opening_constituents", "official_baskets"),
)
_LAST_STEPS = ("first_baskets", "opening_levels", "unpriced_members")  # these read the views final_<table>
_MAX_EXAMPLES = {"flaws": 20, "caveats": 4}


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
    Output("official_baskets", ("index_id", "as_of_date")),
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
    """Needs the databases `store` and `own` attached, and makes a table for each step in the current one.

    The view final_<table> then has the rows that each input table will have: the imported ones and the user's own.
    """

    def run(*steps: str) -> None:
        for step in steps:
            connection.execute(f"create table {step} as {_query(step)}")
            for output in OUTPUTS:
                if output.table == step:
                    _add_views(connection, output)

    connection.execute("set asof_loop_join_threshold = 0")  # DuckDB takes the calendar for tiny, and loops over it
    connection.execute("create table holidays as select unnest(?) as holiday_date", [sorted(holidays())])
    run("live_files")
    for record in RECORDS:
        columns = connection.sql(f"from store.{record.name}").columns[1:]
        connection.execute(f"create table {record.name} as {current_rows(record, columns)}")
    for output in OUTPUTS:
        if output.step:
            _add_views(connection, output)
    run(*_STEPS_BEFORE_MACROS)
    connection.execute(_query("macros"))
    run(*_STEPS)
    starts = input_starts(connection)
    connection.execute(
        "create table input_starts as select unnest(?) as index_id, unnest(?::date[]) as first_date",
        [list(starts), list(starts.values())],
    )
    run(*_LAST_STEPS, *_MAX_EXAMPLES)


def _add_views(connection: duckdb.DuckDBPyConnection, output: Output) -> None:
    table, step = input_tables()[output.table], output.step or output.table
    present = connection.table(step).columns
    columns = ", ".join(
        f"cast(ours.{identifier(column.name)} as {column.data_type}) as {identifier(column.name)}"
        for column in table.columns
        if column.name in present
    )
    clash = " and ".join([*(f"theirs.{name} = ours.{name}" for name in output.shared), output.condition])
    connection.execute(f"""
        create view kept_{table.name} as
        select {columns} from {step} as ours anti join own.{table.name} as theirs on {clash};
        create view final_{table.name} as from own.{table.name} union all by name from kept_{table.name}""")


def write(connection: duckdb.DuckDBPyConnection, output: Output, folder: Path) -> Written:
    """Writes the imported rows that do not give way to the user's own."""
    table, step = input_tables()[output.table], output.step or output.table
    present = connection.table(step).columns
    order = ", ".join(name for name in table.key if name in present)
    path = folder / f"{table.name}.parquet"
    ((row_count,),) = connection.execute(
        f"copy (from kept_{table.name} order by {order}) to {literal(path)}"
    ).fetchall()
    ((offered,),) = connection.execute(f"select count(*) from {step}").fetchall()
    return Written(table.name, path, row_count, offered - row_count)


def caveats(connection: duckdb.DuckDBPyConnection, in_full: bool = False) -> list[str]:
    """What looks wrong, and what had to stand in: a message for each kind, with its first cases or with all."""
    lines = []
    for step, limit in _MAX_EXAMPLES.items():
        kinds = f"select message, list(distinct example order by example) from {step} group by message, position"
        for message, examples in connection.execute(f"{kinds} order by position").fetchall():
            lines.append(f"{message}: {listed(examples, len(examples) if in_full else limit)}.")
    return lines


def _query(step: str) -> str:
    return (SQL_FOLDER / f"{step}.sql").read_text(encoding="utf-8")
