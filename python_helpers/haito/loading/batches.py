"""A table's files as DuckDB relations with the contract's column names, one for each layout."""

import csv
import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from operator import itemgetter
from pathlib import Path
from urllib.parse import unquote

import duckdb

from haito.errors import UserError
from haito.loading.contract import Table
from haito.loading.headers import Headers
from haito.loading.tabular import NoHeaderError, Note, Sheet, ignore, read_sheets
from haito.sql import file_list, identifier, literal

Progress = Note
_PROGRESS_ROWS = 2_000_000


@dataclass
class Batch:
    """Rows of one layout. Beside its columns, `query` has _file, which counts into `places`, and _line."""

    query: str
    types: dict[str, str]  # DuckDB's type for each contract column that the files have
    places: list[str]
    line_name: str = "line"

    def place(self, file: int, line: int) -> str:
        return f"{self.places[file]}, {self.line_name} {line}"


@dataclass
class Reader:
    """Reads one table's files. DuckDB's CSV reader is the quick one, and ours knows every form and each row's line."""

    connection: duckdb.DuckDBPyConnection
    table: Table
    scratch: Path
    note: Note
    progress: Progress
    _headers: Headers = field(init=False)

    def __post_init__(self) -> None:
        self._headers = Headers(self.table)

    def parquet(self, paths: list[Path], root: Path) -> list[Batch]:
        """Left where they are. A folder such as exchange=nagoya gives its files that column."""
        layouts = defaultdict(list)
        for path in paths:
            try:
                relation = self.connection.sql(f"from {_read_parquet(path)}")
            except duckdb.Error as error:
                raise UserError(f"{path}: the Parquet file cannot be read. Write it again. {error}") from None
            types = dict(zip(relation.columns, map(str, relation.types), strict=True))
            instants = self._instants(path) if "TIMESTAMP" in types.values() else set()
            columns = [
                (name, f"timezone('UTC', {identifier(name)})", "TIMESTAMP WITH TIME ZONE")
                if name in instants
                else (name, identifier(name), kind)
                for name, kind in types.items()
            ]
            columns += [
                (name, literal(value), "VARCHAR")
                for name, value in self._partitions(path, root, relation.columns).items()
            ]
            layouts[tuple(columns)].append(path)
        batches = []
        for layout, files in layouts.items():
            positions = self._headers.positions([name for name, _, _ in layout], str(files[0]), self.note)
            select = ", ".join(f"{layout[at][1]} as {identifier(name)}" for name, at in positions.items())
            query = f"""
                select {select}, file_index as _file, file_row_number + 1 as _line
                from {_read_parquet(*files)}"""
            types = {name: layout[at][2] for name, at in positions.items()}
            batches.append(Batch(query, types, [str(path) for path in files], "row"))
        return batches

    def _instants(self, path: Path) -> set[str]:
        """Spark stores a timestamp as INT96, which is in UTC and does not say so."""
        query = f"select name from parquet_schema({file_list(path)}) where type = 'INT96'"
        return {name for (name,) in self.connection.execute(query).fetchall()}

    def _partitions(self, path: Path, root: Path, header: list[str]) -> dict[str, str]:
        pairs = [folder.partition("=") for folder in path.relative_to(root).parent.parts]
        return {
            unquote(name): unquote(value).replace("__HIVE_DEFAULT_PARTITION__", "")
            for name, equals, value in pairs
            if equals and self._headers.would_use(unquote(name), header)
        }

    def _sheets(self, paths: list[Path], root: Path) -> Iterator[tuple[Path, Sheet, dict[str, int], list[str]]]:
        """Each sheet, where its columns are, and the values that its folders add to the right of each row."""
        seen = set()
        for path in paths:
            with self._naming_the_columns():
                for sheet in read_sheets(path, self._headers.is_header, self.note):
                    if sheet.encoding == "cp932":
                        self.note(f"{path}: read as CP932 (Shift JIS), since it is not UTF-8")
                    added = self._partitions(path, root, sheet.header)
                    header = [*sheet.header, *added]
                    note = ignore if tuple(header) in seen else self.note
                    seen.add(tuple(header))
                    positions = self._headers.positions(header, f"{sheet.place}, line {sheet.header_line}", note)
                    yield path, sheet, positions, list(added.values())

    @contextmanager
    def _naming_the_columns(self) -> Iterator[None]:
        try:
            yield
        except NoHeaderError as error:
            raise UserError(f"{error} Give it a header row with {', '.join(self._headers.needed)}.") from None

    def quickly(self, paths: list[Path], root: Path) -> list[Batch]:
        """Plain UTF-8 by DuckDB's reader, which raises duckdb.Error at a row that is out of line.

        The header must be on the first line: DuckDB counts the lines of a title in its own way, and would skip data.
        """
        layouts = defaultdict(list)
        others: dict[Path, None] = {}
        for path, sheet, positions, added in self._sheets(paths, root):
            if sheet.encoding == "utf-8-sig" and sheet.header_line == 1 and not added:
                layouts[sheet.delimiter, len(sheet.header), tuple(positions.items())].append(path)
            else:
                others[path] = None
        batches = self.carefully(list(others), root)
        for (delimiter, width, columns), files in layouts.items():
            name = f"raw.{self.table.name}_{len(batches)}"
            select = ", ".join(f"c{at} as {identifier(column)}" for column, at in columns)
            for typed in (True, False):
                # Whole numbers are read as text, because DuckDB would round 2.5.
                types = {
                    column.name: column.data_type.upper()
                    if typed and column.data_type in ("date", "double")
                    else "VARCHAR"
                    for column in self.table.columns
                    if column.name in dict(columns)
                }
                kinds = {f"c{at}": "VARCHAR" for at in range(width)} | {f"c{at}": types[c] for c, at in columns}
                try:
                    self.connection.execute(f"""
                        create or replace table {name} as
                        select {select}
                        from read_csv(
                            {file_list(*files)}, columns = {json.dumps(kinds)}, delim = {literal(delimiter)},
                            skip = 1, header = false, quote = '"', escape = '"', dateformat = '%Y-%m-%d',
                            auto_detect = false, strict_mode = true, hive_partitioning = false
                        )""")
                    break
                except duckdb.ConversionException:
                    if not typed:
                        raise
            batches.append(Batch(f"select *, 0 as _file, 0 as _line from {name}", types, [str(files[0])]))
        return batches

    def carefully(self, paths: list[Path], root: Path) -> list[Batch]:
        """Any text file or workbook, row by row, through one plain CSV file."""
        if not paths:
            return []
        names = [column.name for column in self.table.columns]
        places: list[str] = []
        present: set[str] = set()
        count = 0
        plain = self.scratch / "rows.csv"
        with plain.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, quoting=csv.QUOTE_ALL)
            for _, sheet, positions, added in self._sheets(paths, root):
                present |= positions.keys()
                pick = itemgetter(-2, -1, *(positions.get(name, -3) for name in names))
                for line, cells in sheet.rows:
                    writer.writerow(pick([*cells, *added, "", len(places), line]))
                    count += 1
                    if count % _PROGRESS_ROWS == 0:
                        self.progress(f"{self.table.name}: {count:,} rows read")
                places.append(sheet.place)
        table = f"raw.{self.table.name}"
        import_csv(
            self.connection, table, plain, {"_file": "INTEGER", "_line": "BIGINT"} | dict.fromkeys(names, "VARCHAR")
        )
        return [Batch(f"from {table}", {name: "VARCHAR" for name in names if name in present}, places)]


def _read_parquet(*paths: Path) -> str:
    """Some writers store text as bytes, without marking it as text."""
    return f"read_parquet({file_list(*paths)}, hive_partitioning = false, binary_as_string = true)"


def import_csv(connection: duckdb.DuckDBPyConnection, table: str, path: Path, columns: dict[str, str]) -> None:
    """Move a file that csv.writer wrote into a table: far quicker than binding the rows as parameters."""
    connection.execute(f"""
        create or replace table {table} as
        from read_csv(
            {file_list(path)}, columns = {json.dumps(columns)}, header = false, delim = ',', quote = '"', escape = '"',
            new_line = '\\r\\n', auto_detect = false, hive_partitioning = false, max_line_size = 8000000
        )""")
    path.unlink()
