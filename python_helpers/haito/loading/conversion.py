"""From a batch's columns, however they are typed and written, to the contract's types.

One scan checks the columns that are typed already, and collects the distinct values of the others. Python parses only
those, so a column of 25 million codes costs 4,000 calls, and one that is clean is passed on untouched.
"""

import csv
import re
from dataclasses import dataclass

import duckdb

from haito.errors import UserError
from haito.loading.batches import Batch, Reader, import_csv
from haito.loading.columns import EXCHANGES, PRICES, parse_cell
from haito.loading.contract import Column
from haito.loading.values import EARLIEST_DATE, may_count_from_1970
from haito.sql import identifier
from haito.text import counted

_NATIVE_TYPES = {
    "date": r"DATE|TIMESTAMP(_[MN]?S)?",
    "double": r"DOUBLE|DECIMAL.*|U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER",  # a FLOAT goes by its digits: 0.1 stays 0.1
    "integer": r"U?(TINY|SMALL)INT|INTEGER",
    "boolean": "BOOLEAN",
}
_LOOKUP_TYPES = "INTEGER|BIGINT|DOUBLE|TIMESTAMP WITH TIME ZONE"


@dataclass
class Converted:
    query: str  # every column of the contract, then _file and _line
    is_slow: bool  # whether reading it parses a number in each row


def convert(reader: Reader, batch: Batch, name: str) -> Converted:
    """Raises UserError at the first value that is wrong. `name` is the prefix of the look-up tables it makes."""
    connection, table = reader.connection, reader.table
    columns = [column for column in table.columns if column.name in batch.types]
    native = [c for c in columns if re.fullmatch(_NATIVE_TYPES.get(c.data_type, ""), batch.types[c.name])]
    spellings = _spellings(connection, batch, native, [column for column in columns if column not in native])

    select, joins = [], []
    for column in table.columns:
        value = f"source.{identifier(column.name)}" if column in columns else "null"
        if column in spellings:
            parsed = _parse_all(connection, batch, column, spellings[column])
            _note_doubts(reader, column, parsed)
            if batch.types[column.name] == column.data_type.upper() == "VARCHAR":
                parsed = {written: meant for written, meant in parsed.items() if written != meant}
            value = _text(column) if not parsed and "" not in spellings[column] else f"nullif({_text(column)}, '')"
            if parsed:
                lookup = f"{name}_{column.name}"
                written, written_type = _as_written(column, batch)
                _store(reader, f"raw.{lookup}", parsed, {"written": written_type, "meant": column.data_type})
                joins.append(f"left join raw.{lookup} as {lookup} on {written} = {lookup}.written")
                value = f"if({lookup}.written is null, cast({value} as {column.data_type}), {lookup}.meant)"
        select.append(f"cast({value} as {column.data_type}) as {identifier(column.name)}")
    query = f"select {', '.join(select)}, _file, _line from ({batch.query}) as source {' '.join(joins)}"
    return Converted(query, is_slow=any(column.data_type == "double" for column in spellings))


def _note_doubts(reader: Reader, column: Column, parsed: dict[str, str]) -> None:
    """Warns of values that can be read, but were probably meant otherwise."""
    table = reader.table.name
    if column.name == "exchange":
        for unknown in sorted(set(parsed.values()) - {"", *EXCHANGES}):
            reader.note(f"{table}: took {unknown!r} for an exchange other than Tokyo")
    if column.data_type == "date" and may_count_from_1970(parsed):
        reader.note(
            f"{table}: took the numbers in {column.name} for Excel's dates, which puts them all before 1970."
            " If they count days since 1970, write them as 2025-05-30"
        )


def _as_written(column: Column, batch: Batch) -> tuple[str, str]:
    """What to look a value up by, and its type: the value itself, where that spares making text of every row."""
    kind = batch.types[column.name]
    if column.data_type != "double" and re.fullmatch(_LOOKUP_TYPES, kind):
        return f"source.{identifier(column.name)}", kind
    return _text(column), "VARCHAR"


def _text(column: Column) -> str:
    return f"cast(source.{identifier(column.name)} as varchar)"


def _spellings(
    connection: duckdb.DuckDBPyConnection, batch: Batch, native: list[Column], written: list[Column]
) -> dict[Column, list[str | None]]:
    """The distinct values that need parsing. A typed column that fails its check is read again as text."""
    aggregates = [_is_sound(column) for column in native]
    for column in written:
        value, _ = _as_written(column, batch)
        unusual = f"filter ({_is_plain_number(column, value)} is not true)" if column.data_type == "double" else ""
        aggregates.append(f"cast(list(distinct {value}) {unusual} as varchar[])")
    (row,) = connection.execute(f"select {', '.join(aggregates)} from ({batch.query}) as source").fetchall()
    spellings = {column: found or [] for column, found in zip(written, row[len(native) :], strict=True)}
    unsound = [column for column, is_sound in zip(native, row, strict=False) if is_sound is False]
    return spellings | (_spellings(connection, batch, [], unsound) if unsound else {})


def _is_sound(column: Column) -> str:
    name = identifier(column.name)
    checks = [f"count({name}) = count(*)" if column.presence == "required" else "true"]
    if column.data_type == "date":
        checks.append(f"min({name})::date >= '{EARLIEST_DATE}' and max({name})::date <= '9999-12-31'")
    if column.data_type == "double":
        checks.append(f"isfinite(min({name})::double) and isfinite(max({name})::double)")
    if column.name in PRICES:
        checks.append(f"min({name}) > 0")
    return " and ".join(checks)


def _is_plain_number(column: Column, text: str) -> str:
    positive = f"and try_cast({text} as double) > 0" if column.name in PRICES else ""
    return rf"(regexp_full_match({text}, '-?[0-9]{{1,30}}(\.[0-9]+)?') {positive})"


def _parse_all(
    connection: duckdb.DuckDBPyConnection, batch: Batch, column: Column, spellings: list[str | None]
) -> dict[str, str]:
    """The plain form of each spelling, with '' for a missing value."""
    parsed, problems = {}, {}
    for spelling in spellings:
        text = spelling or ""
        try:
            value = parse_cell(column, text)
        except ValueError as error:
            problems[text] = str(error)
            continue
        parsed[text] = "" if value is None else str(value)
    if problems:
        sample = sorted(problems)[:1000]
        (((file, line, text), count),) = connection.execute(
            f"""
            select min((_file, _line, written)), count(*)
            from (select _file, _line, coalesce({_text(column)}, '') as written from ({batch.query}) as source)
            where written in (select unnest(?))""",
            [sample],
        ).fetchall()
        bound = "" if len(sample) == len(problems) else "at least "
        others = f" The column is wrong in {bound}{counted(count - 1, 'more rows')}." if count > 1 else ""
        shown = repr(text[:80]) if text else "the value"
        raise UserError(f"{batch.place(file, line)}, column {column.name}: {shown} {problems[text]}.{others}")
    return parsed


def _store(reader: Reader, table: str, parsed: dict[str, str], types: dict[str, str]) -> None:
    path = reader.scratch / "lookup.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows(parsed.items())
    import_csv(reader.connection, table, path, types)
