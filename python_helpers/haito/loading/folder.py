"""Load a data folder into a DuckDB database: a table, or a view, for each input table that it has."""

from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from haito.errors import UserError
from haito.loading.batches import Batch, Progress, Reader
from haito.loading.contract import input_tables
from haito.loading.conversion import convert
from haito.loading.discovery import SUFFIXES, find_files
from haito.loading.keys import unique_rows
from haito.loading.parquet_files import is_unreadable, refuse_damaged
from haito.loading.tabular import ignore
from haito.text import counted

QUICK_READER_BYTES = 2_000_000  # less text than this is read row by row in a blink
_LONG_LOAD_BYTES = 20_000_000


@dataclass
class Loaded:
    row_counts: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # all that was left out or assumed


def input_files(folder: Path, notes: list[str]) -> dict[str, list[Path]]:
    """Each table's files, once it is sure that the required tables have some."""
    if not folder.is_dir():
        raise UserError(f"{folder} is not a folder. Give --data the folder that holds securities.csv and prices.csv.")
    files = find_files(folder, notes.append)
    for name, table in input_tables().items():
        if table.is_required and name not in files:
            missing = f"{name}: the table is missing. Put {name}{', '.join(SUFFIXES)} or {name}/ in {folder}."
            raise UserError("\n".join([missing, *notes]))
    return files


def connect(database: Path, settings: dict[str, str] | None = None) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(database, config={"preserve_insertion_order": False, **(settings or {})})
    return connection.execute("set TimeZone = 'Asia/Tokyo'; set enable_progress_bar = false")


def load_folder(
    folder: Path, database: Path, settings: dict[str, str] | None = None, progress: Progress = ignore
) -> Loaded:
    """Raises UserError at the first thing that is wrong. The database's folder takes the temporary files."""
    loaded = Loaded()
    files = input_files(folder, loaded.notes)
    with connect(database, settings) as connection:
        connection.execute("create schema raw")
        for name, paths in files.items():
            size = sum(path.stat().st_size for path in paths)
            if size > _LONG_LOAD_BYTES:
                progress(f"{name}: reading {size / 1e6:,.0f} MB in {counted(len(paths), 'files')}")
            notes: list[str] = []
            reader = Reader(connection, input_tables()[name], database.parent, notes.append, progress)
            try:
                loaded.row_counts[name] = load_table(reader, paths, folder)
            except UserError as error:
                raise UserError(f"{name}: {error}") from None
            loaded.notes += dict.fromkeys(notes)
    return loaded


def load_table(reader: Reader, paths: list[Path], root: Path) -> int:
    parquet_paths = [path for path in paths if path.suffix.lower() == ".parquet"]
    parquet = reader.parquet(parquet_paths, root)
    others = [path for path in paths if path.suffix.lower() != ".parquet"]
    text = [path for path in others if not path.suffix.lower().startswith(".xls")]
    if sum(path.stat().st_size for path in text) >= QUICK_READER_BYTES:
        try:
            return _create(reader, parquet + reader.quickly(others, root))
        except (UserError, duckdb.Error) as error:
            if not is_unreadable(error, UserError, duckdb.ConversionException, duckdb.IOException):
                raise
            # A notice below the data, perhaps, a .gz that is not gzipped, or a mistake whose line we need.
            reader.progress(f"{reader.table.name}: not a plain table, so reading it row by row")
    try:
        return _create(reader, parquet + reader.carefully(others, root))
    except duckdb.Error as error:
        if not is_unreadable(error):
            raise
        refuse_damaged(reader.connection, parquet_paths)
        raise UserError(f"a file is damaged. Write it again. {error}") from None


def _create(reader: Reader, batches: list[Batch]) -> int:
    connection, table = reader.connection, reader.table
    parts = [convert(reader, batch, f"{table.name}_{number}") for number, batch in enumerate(batches)]
    query = " union all ".join(f"select *, {number} as _batch from ({part.query})" for number, part in enumerate(parts))
    if any(part.is_slow for part in parts):
        connection.execute(f"create or replace table raw.{table.name}_typed as {query}")
        query = f"from raw.{table.name}_typed"
    rows = unique_rows(connection, table, query, batches)
    if table.is_required and not rows.count:
        raise UserError(f"{batches[0].places[0]}: there are no rows below the header. Add the data.")
    if rows.repeats:
        reader.note(f"{table.name}: left out {counted(rows.repeats, 'exact duplicate rows')}")
    connection.execute(f"create {'table' if rows.repeats else 'view'} main.{table.name} as {rows.query}")
    return rows.count
