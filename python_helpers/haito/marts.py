"""Read the marts of a published build."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from haito.errors import UserError
from haito.sql import identifier

Row = dict[str, Any]

SYNTHETIC_NOTICE = "These figures come from a SYNTHETIC market. They say nothing about the real indices."


class Marts:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection

    def rows(self, query: str, **parameters: object) -> list[Row]:
        """The query names its parameters as $name."""
        result = self._connection.execute(query, parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, values, strict=True)) for values in result.fetchall()]

    def row(self, query: str, **parameters: object) -> Row | None:
        return next(iter(self.rows(query, **parameters)), None)

    def indices(self, wanted: Sequence[str]) -> list[Row]:
        """The rows of dim_indices that are `wanted`, or all of them. The providers' own come before variants."""
        indices = self.rows("select * from dim_indices order by index_name = index_id, index_id")
        ids = [index["index_id"] for index in indices]
        for index_id in wanted:
            if index_id not in ids:
                raise UserError(f"This build has no index {index_id}. It has {', '.join(ids)}.")
        return [index for index in indices if not wanted or index["index_id"] in wanted]


@contextmanager
def open_marts(out: Path, database: Path | None = None, schema: str | None = None) -> Iterator[Marts]:
    """Those of an output folder or, if `database` is given, of a warehouse."""
    if database and not database.is_file():
        raise UserError(f"{database} is not a file. Give --database a DuckDB file.")
    database = database or out / "haito.duckdb"
    if not database.is_file():
        raise UserError(f"There is no build in {out}. Run haito build first, or give --out the folder of one.")
    try:
        connection = duckdb.connect(database.absolute(), read_only=True)
    except duckdb.IOException as error:
        raise UserError(
            f"{database} cannot be read. If another program has it open for writing, close that. {error}"
        ) from None
    with connection:
        connection.execute("set enable_progress_bar = false")
        try:
            _use_schema(connection, database, schema)
            _refuse_unfinished(connection, database)
            yield Marts(connection)
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            reason = str(error).splitlines()[0]
            raise UserError(f"{database} is not a whole build of this version. Build again. {reason}") from None


def _use_schema(connection: duckdb.DuckDBPyConnection, database: Path, wanted: str | None) -> None:
    """The one that is wanted, else `main`, else the only one that has marts."""
    query = "select table_catalog, table_schema from information_schema.tables where table_name = 'dim_indices'"
    catalogs = {schema: catalog for catalog, schema in connection.sql(f"{query} order by 2").fetchall()}
    if not catalogs:
        return
    found = [schema for schema in catalogs if schema.lower() == (wanted or "main").lower()]
    if not found and (wanted or len(catalogs) > 1):
        raise UserError(f"The marts are in {' and in '.join(catalogs)} of {database}. Give --schema that name.")
    schema = (found or list(catalogs))[0]
    connection.execute(f"use {identifier(catalogs[schema])}.{identifier(schema)}")


def _refuse_unfinished(connection: duckdb.DuckDBPyConnection, database: Path) -> None:
    """An output of a version that kept no history cannot say."""
    if "build_id" not in connection.table("dim_indices").columns:
        return
    if connection.sql("from dim_indices anti join fct_builds using (build_id) limit 1").fetchall():
        raise UserError(f"The last build of {database} did not finish, so its marts may be of two builds. Build again.")
