"""Carry an output folder's history into the empty database of its next build, where dbt adds to it."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

import duckdb

from haito.dbt_runner import DATABASE, INPUTS
from haito.errors import UserError
from haito.loading.parquet_files import is_unreadable, read_parquet
from haito.publishing import Output, recorded_marts
from haito.sql import literal

_BUILDS, _VINTAGES, _LEVELS = "fct_builds", "fct_level_vintages", "fct_index_levels"
_FAILURES = "failed_builds.parquet"


def carry_history(output: Output) -> None:
    """When the data turns from real to synthetic, or back, the levels are set aside until it turns again."""
    source = _data_source(output.work)
    with duckdb.connect(output.work / DATABASE) as connection:
        _fetch(connection, output.folder, _BUILDS)
        if (output.kept / _FAILURES).exists():
            failures = read_parquet(output.kept / _FAILURES)
            with _reading(output.kept / _FAILURES):
                connection.execute(f"""
                    create table if not exists {_BUILDS} as from {failures} limit 0;
                    insert into {_BUILDS} by name from {failures} anti join {_BUILDS} using (build_id)""")

        mart = _fetch_levels(connection, output.folder)
        last_source = connection.sql(f"select min(data_source) from {mart}").fetchall()[0][0] if mart else None
        if mart and last_source not in (None, source):
            _save(connection, mart, output.kept / str(last_source) / "marts" / f"{mart}.parquet")
            connection.execute(f"drop table {mart}")
            _fetch_levels(connection, output.kept / source)


def keep_failures(output: Output) -> None:
    """A failed build changes no published file, so its row of fct_builds waits here for the next that succeeds."""
    with duckdb.connect(output.work / DATABASE, read_only=True) as connection, suppress(duckdb.CatalogException):
        _save(connection, f"(from {_BUILDS} where status = 'failed')", output.kept / _FAILURES)


def _data_source(work: Path) -> str:
    if not (work / INPUTS).exists():
        return "synthetic"
    with duckdb.connect(work / INPUTS, read_only=True) as inputs:
        return "synthetic" if inputs.sql("from securities where is_synthetic limit 1").fetchall() else "user"


def _fetch_levels(connection: duckdb.DuckDBPyConnection, folder: Path) -> str | None:
    """The mart that it made: the history or, from an output that has none, the levels that will start it."""
    if _fetch(connection, folder, _VINTAGES):
        return _VINTAGES
    with suppress(UserError):  # the summary says that they could not be compared
        if _fetch(connection, folder, _LEVELS):
            return _LEVELS
    return None


def _fetch(connection: duckdb.DuckDBPyConnection, folder: Path, mart: str) -> bool:
    """From its Parquet file or, if that is gone or is damaged levels, the database. False if there is neither."""
    file, database = folder / "marts" / f"{mart}.parquet", folder / DATABASE
    if file.exists():
        with suppress(UserError) if mart == _LEVELS else nullcontext(), _reading(file):
            connection.execute(f"create table {mart} as from {read_parquet(file)}")
            return True
    if database.exists() and (mart == _LEVELS or not _predates_history(folder)):
        with _reading(database), suppress(duckdb.CatalogException):
            connection.execute(f"attach if not exists {literal(database)} as last_output (read_only)")
            connection.execute(f"create table {mart} as from last_output.main.{mart}")
            return True
    return False


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except duckdb.Error as error:
        if not is_unreadable(error, duckdb.IOException):
            raise
        raise UserError(
            f"{path} holds the published history, and cannot be read, so nothing was published. Close any program "
            f"that is writing to it, restore it, or delete it. {error}"
        ) from None


def _predates_history(folder: Path) -> bool:
    """Such an output's database need not be opened, and a BI tool may have it locked."""
    marts = recorded_marts(folder)
    return bool(marts) and _VINTAGES not in marts


def _save(connection: duckdb.DuckDBPyConnection, rows: str, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    connection.execute(f"copy {rows} to {literal(path)} (format parquet, use_tmp_file true)")
