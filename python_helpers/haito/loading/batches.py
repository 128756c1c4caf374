"""A table's files as DuckDB relations with the contract's column names, one for each layout."""

import csv
import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from operator import itemgetter
from pathlib import Path
from urllib.parse import unquote

import duckdb

from haito.errors import UserError
from haito.loading.contract import Table
from haito.loading.headers import Headers
from haito.loading.labels import fold, read_label, scaled_rows
from haito.loading.named_codes import named_code
from haito.loading.parquet_files import parquet_columns, read_parquet
from haito.loading.tabular import NoHeaderError, Note, Sheet, ignore, read_sheets
from haito.loading.wide_prices import is_wide_header, wide_sheets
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
        """Left where they are, unless they need reshaping. A folder such as exchange=nagoya gives them that column."""
        layouts = defaultdict(list)
        others = []
        for path in paths:
            columns = parquet_columns(self.connection, path)
            added = self._partitions(path, root, [name for name, _, _ in columns])
            columns += [(name, literal(value), "VARCHAR") for name, value in added.items()]
            names = [name for name, _, _ in columns]
            if self._headers.would_use("code", names) or any(read_label(name).exponent for name in names):
                others.append(path)
            else:
                layouts[tuple(columns)].append(path)
        batches = [replace(batch, line_name="row") for batch in self.carefully(others, root, "_parquet")]
        for layout, files in layouts.items():
            positions = self._headers.positions([name for name, _, _ in layout], str(files[0]), self.note)
            select = ", ".join(f"{layout[at][1]} as {identifier(name)}" for name, at in positions.items())
            query = f"""
                select {select}, file_index as _file, file_row_number + 1 as _line
                from {read_parquet(*files)}"""
            types = {name: layout[at][2] for name, at in positions.items()}
            batches.append(Batch(query, types, [str(path) for path in files], "row"))
        return batches

    def _partitions(self, path: Path, root: Path, header: list[str]) -> dict[str, str]:
        pairs = [folder.partition("=") for folder in path.relative_to(root).parent.parts]
        return {
            unquote(name): unquote(value).replace("__HIVE_DEFAULT_PARTITION__", "")
            for name, equals, value in pairs
            if equals and self._headers.would_use(unquote(name), header)
        }

    def _sheets(self, paths: list[Path], root: Path) -> Iterator[tuple[Path, Sheet, dict[str, int], list[str]]]:
        """Each sheet, where its columns are, and the values that its path adds to the right of each row."""
        seen = set()
        for path in paths:
            for sheet in self._tables(path):
                if sheet.encoding == "cp932":
                    self.note(f"{path}: read as CP932 (Shift JIS), since it is not UTF-8")
                added = self._partitions(path, root, sheet.header)
                note = ignore if (*sheet.header, *added) in seen else self.note
                seen.add((*sheet.header, *added))
                if self._headers.would_use("code", [*sheet.header, *added]):
                    added |= self._named_code(sheet, path.relative_to(root), note)
                header = [*sheet.header, *added]
                positions = self._headers.positions(header, f"{sheet.place}, line {sheet.header_line}", note)
                if exponents := self._headers.exponents(sheet, positions):
                    for name, exponent in exponents.items():
                        note(f"{sheet.place}: multiplied {name} by {10**exponent:,}, as its unit says")
                    powers = {positions[name]: exponent for name, exponent in exponents.items()}
                    sheet = replace(sheet, rows=scaled_rows(sheet.rows, powers), delimiter=None)
                yield path, sheet, positions, list(added.values())

    def _tables(self, path: Path) -> Iterator[Sheet]:
        """The file's tables or, if it is of prices and has no usual header, those with a column for each security."""
        notes: list[str] = []
        try:
            for number, sheet in enumerate(read_sheets(path, self._headers.is_header, notes.append)):
                is_nameless = self._headers.would_use("code", sheet.header) and not named_code(
                    sheet.name, Path(path.name)
                )
                if not number and is_nameless and any(is_wide_header(cells) for _, cells in sheet.titles[-1:]):
                    raise NoHeaderError(f"{sheet.place}: no column has the codes.")  # they head the columns
                yield sheet
        except NoHeaderError as error:
            notes.clear()
            try:
                if self.table.name != "prices":
                    raise
                yield from wide_sheets(path, notes.append)
            except NoHeaderError:
                raise UserError(f"{error} Give it a header row with {', '.join(self._headers.needed)}.") from None
        for message in notes:
            self.note(message)

    def _named_code(self, sheet: Sheet, path: Path, note: Note) -> dict[str, str]:
        """A table with no column of codes is of the security that it is named after."""
        code = named_code(sheet.name, path)
        if code is None:
            return {}
        yahoos = {"adjclose", "stocksplits"} & set(map(fold, sheet.header))
        advice = "Read it with haito import yfinance, which undoes that"
        if yahoos == {"stocksplits"}:
            raise UserError(f"{sheet.place}: Yahoo adjusts these closes. Download with auto_adjust=False. {advice}.")
        if yahoos:
            note(f"{sheet.place}: if this is Yahoo's, Close is adjusted for splits. {advice}")
        note(f"{sheet.place}: there is no column of codes, so here and in files like it the name gives one: {code}")
        return {"security_id": code}

    def quickly(self, paths: list[Path], root: Path) -> list[Batch]:
        """Plain UTF-8 by DuckDB's reader, which raises duckdb.Error at a row that is out of line.

        The header must be on the first line: DuckDB counts the lines of a title in its own way, and would skip data.
        """
        layouts: dict[tuple[str, int, tuple[tuple[str, int], ...]], dict[Path, list[str]]] = defaultdict(dict)
        others: dict[Path, None] = {}
        for path, sheet, positions, added in self._sheets(paths, root):
            if sheet.encoding == "utf-8-sig" and sheet.header_line == 1 and sheet.delimiter:
                layouts[sheet.delimiter, len(sheet.header), tuple(positions.items())][path] = added
            else:
                others[path] = None
        batches = self.carefully(list(others), root)
        for (delimiter, width, columns), files in layouts.items():
            name = f"raw.{self.table.name}_{len(batches)}"
            cells = [f"c{at}" for at in range(width)]
            cells += [
                f"[{', '.join(map(literal, each))}][file_index::bigint + 1]"
                for each in zip(*files.values(), strict=True)
            ]
            select = ", ".join(f"{cells[at]} as {identifier(column)}" for column, at in columns)
            for typed in (True, False):
                # Whole numbers are read as text, because DuckDB would round 2.5.
                types = {
                    column.name: column.data_type.upper()
                    if typed and column.data_type in ("date", "double") and dict(columns)[column.name] < width
                    else "VARCHAR"
                    for column in self.table.columns
                    if column.name in dict(columns)
                }
                kinds = dict.fromkeys(cells[:width], "VARCHAR") | {
                    cells[at]: types[c] for c, at in columns if at < width
                }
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
            batches.append(Batch(f"select *, 0 as _file, 0 as _line from {name}", types, [str(min(files))]))
        return batches

    def carefully(self, paths: list[Path], root: Path, suffix: str = "") -> list[Batch]:
        """Any file, row by row, through one plain CSV file."""
        if not paths:
            return []
        names = [column.name for column in self.table.columns]
        places: list[str] = []
        present = set(self._headers.needed)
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
        table = f"raw.{self.table.name}{suffix}"
        import_csv(
            self.connection, table, plain, {"_file": "INTEGER", "_line": "BIGINT"} | dict.fromkeys(names, "VARCHAR")
        )
        return [
            Batch(f"from {table}", {name: "VARCHAR" for name in names if name in present}, places or [str(paths[0])])
        ]


def import_csv(connection: duckdb.DuckDBPyConnection, table: str, path: Path, columns: dict[str, str]) -> None:
    """Move a file that csv.writer wrote into a table: far quicker than binding the rows as parameters."""
    connection.execute(f"""
        create or replace table {table} as
        from read_csv(
            {file_list(path)}, columns = {json.dumps(columns)}, header = false, delim = ',', quote = '"', escape = '"',
            new_line = '\\r\\n', auto_detect = false, hive_partitioning = false, max_line_size = 8000000
        )""")
    path.unlink()
