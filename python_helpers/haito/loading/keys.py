"""One row for each key: exact repeats are dropped, and rows that disagree are refused."""

from dataclasses import dataclass

import duckdb

from haito.errors import UserError
from haito.loading.batches import Batch
from haito.loading.contract import Table
from haito.sql import identifier


@dataclass
class UniqueRows:
    query: str  # the contract's columns
    count: int
    repeats: int


def unique_rows(connection: duckdb.DuckDBPyConnection, table: Table, query: str, batches: list[Batch]) -> UniqueRows:
    """`query` has the contract's columns, then _batch, _file and _line."""
    given = {name for batch in batches for name in batch.types}
    meanings = {c.name: f"coalesce({c.name}, {c.empty_means})" for c in table.columns if c.empty_means}
    key = {name: meanings.get(name, identifier(name)) for name in table.key if name in given}
    names = ", ".join(identifier(column.name) for column in table.columns)

    # Hashing every key of a daily table takes gigabytes. So rows are grouped into buckets of 64 days, each day sets a
    # bit, and a bucket with fewer bits than rows holds a repeat.
    day = next(
        (c.name for c in table.columns if c.name in key and (c.data_type, c.presence) == ("date", "required")), ""
    )
    day_number = f"({day} - date '0001-01-01')" if day else "0"
    bucket = [*(value for name, value in key.items() if name != day), f"{day_number} >> 6"]
    buckets = f"raw.{table.name}_buckets"
    connection.execute(f"""
        create or replace table {buckets} as
        select
            hash({", ".join(bucket)}) as bucket,
            count(*) as row_count,
            row_count - bit_count(bit_or(1::ubigint << ({day_number} & 63)::ubigint)) as repeats
        from ({query})
        group by {", ".join(bucket)}""")
    ((count, repeats),) = connection.execute(f"select sum(row_count), sum(repeats) from {buckets}").fetchall()
    if not repeats:
        return UniqueRows(f"select {names} from ({query})", count or 0, 0)

    is_suspect = f"hash({', '.join(bucket)}) in (select bucket from {buckets} where repeats > 0)"
    versions = f"raw.{table.name}_versions"
    values = [meanings.get(column.name, identifier(column.name)) for column in table.columns]
    connection.execute(f"""
        create or replace table {versions} as
        select * from ({query})
        where {is_suspect}
        qualify row_number() over (partition by {", ".join(values)} order by _batch, _file, _line) = 1""")
    _refuse_disagreement(connection, table, versions, key, batches)
    unique = f"select {names} from ({query}) where not {is_suspect} union all select {names} from {versions}"
    return UniqueRows(unique, count - repeats, repeats)


def _refuse_disagreement(
    connection: duckdb.DuckDBPyConnection, table: Table, versions: str, key: dict[str, str], batches: list[Batch]
) -> None:
    names = [column.name for column in table.columns]
    keys = ", ".join(key.values())
    rows = connection.execute(f"""
        select _batch, _file, _line, {", ".join(f"cast({identifier(name)} as varchar)" for name in names)}
        from {versions}
        qualify count(*) over (partition by {keys}) > 1
        order by {keys}, _batch, _file, _line
        limit 2""").fetchall()
    if not rows:
        return
    places = [batches[batch].place(file, line) for batch, file, line, *_ in rows]
    first, second = (dict(zip(names, row[3:], strict=True)) for row in rows)
    shared = ", ".join(f"{name} {first[name]}" for name in key if first[name] is not None)
    differences = "; ".join(
        f"{name} is {first[name] or 'empty'} and {second[name] or 'empty'}"
        for name in names
        if name not in key and first[name] != second[name]
    )
    raise UserError(
        f"{places[0]} and {places[1]}: the key ({shared}) has duplicate rows that disagree: {differences}. "
        "Keep the right one."
    )
