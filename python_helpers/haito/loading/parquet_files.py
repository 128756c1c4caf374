"""A Parquet file's columns, and its rows as text for a file that cannot be read where it lies."""

from pathlib import Path

import duckdb

from haito.errors import UserError
from haito.loading.workbooks import Rows
from haito.sql import file_list, identifier


def is_parquet(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) == b"PAR1"


def read_parquet(*paths: Path) -> str:
    """Some writers store text as bytes, without marking it as text."""
    return f"read_parquet({file_list(*paths)}, hive_partitioning = false, binary_as_string = true)"


def is_unreadable(error: Exception, *also: type[Exception]) -> bool:
    """No `except` clause can tell: for some damaged Parquet, DuckDB raises the base class of all its errors."""
    return type(error) is duckdb.Error or isinstance(error, (duckdb.InvalidInputException, *also))


def parquet_columns(connection: duckdb.DuckDBPyConnection, path: Path) -> list[tuple[str, str, str]]:
    """Each column's name, SQL and type. Spark stores a timestamp as INT96, which is in UTC and does not say so."""
    try:
        relation = connection.sql(f"from {read_parquet(path)}")
    except duckdb.Error as error:
        raise _unreadable(path, error) from None
    types = dict(zip(relation.columns, map(str, relation.types), strict=True))
    query = f"select name from parquet_schema({file_list(path)}) where type = 'INT96'"
    instants = {name for (name,) in connection.execute(query).fetchall()} if "TIMESTAMP" in types.values() else set()
    return [
        (name, f"timezone('UTC', {identifier(name)})", "TIMESTAMP WITH TIME ZONE")
        if name in instants
        else (name, identifier(name), kind)
        for name, kind in types.items()
    ]


def parquet_rows(path: Path) -> Rows:
    """The names as row 0, and then the values."""
    with duckdb.connect() as connection:
        connection.execute("set TimeZone = 'Asia/Tokyo'; set enable_progress_bar = false")
        columns = parquet_columns(connection, path)
        yield 0, [name for name, _, _ in columns]
        texts = ", ".join(f"coalesce(cast({value} as varchar), '')" for _, value, _ in columns)
        number = 0
        try:
            connection.execute(f"select [{texts}] from {read_parquet(path)}")
            while rows := connection.fetchmany(1000):
                for (cells,) in rows:
                    number += 1
                    yield number, cells
        except duckdb.Error as error:
            raise _unreadable(path, error) from None


def refuse_damaged(connection: duckdb.DuckDBPyConnection, paths: list[Path]) -> None:
    """Reads each file through. Of several that it reads together, DuckDB does not say which has a damaged page."""
    for path in paths:
        try:
            connection.execute(f"select max(hash(*columns(*))) from {read_parquet(path)}").fetchall()
        except duckdb.Error as error:
            raise _unreadable(path, error) from None


def _unreadable(path: Path, error: duckdb.Error) -> UserError:
    return UserError(f"{path}: the Parquet file cannot be read. Write it again. {error}")
