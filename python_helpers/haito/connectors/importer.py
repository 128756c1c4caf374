"""`haito import`: vendor files into the data folder's store, and from the store into its input tables."""

import shutil
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import duckdb
import filelock

from haito.connectors import holdings, jpx, jquants, nikkei, readiness, reshape, yfinance
from haito.connectors.archives import unpack
from haito.connectors.corrections import read_corrections
from haito.connectors.layouts import parse_tokyo_code
from haito.connectors.records import Connector, Hints
from haito.connectors.store import Store, VendorFile
from haito.errors import UserError
from haito.loading.batches import Reader
from haito.loading.contract import input_tables
from haito.loading.discovery import find_files
from haito.loading.folder import connect, load_table
from haito.loading.tabular import NoHeaderError, Note, ignore
from haito.sql import identifier, literal
from haito.text import counted, section

CONNECTORS: dict[str, Connector] = {
    "jquants": jquants.read,
    "jpx": jpx.read,
    "nikkei": nikkei.read,
    "yfinance": yfinance.read,
    "holdings": holdings.read,
}
STORE_FOLDER = ".imports"
OUTPUT_NAME = "haito_import.parquet"
REPORT_NAME = "report.txt"

_FLAGS = {
    "index_id": ("--index", ("nikkei", "holdings")),
    "return_type": ("--return-type", ("nikkei",)),
    "as_of_date": ("--date", ("holdings",)),
    "security_id": ("--code", ("yfinance",)),
    "is_opening": ("--opening", ("nikkei", "holdings")),
    "is_official": ("--official", ("nikkei", "holdings")),
}
_MAX_LISTED = 30
_MAX_NOTE_CHARACTERS = 1000
_SLOW_FILE_BYTES = 500_000


def import_files(source: str, paths: list[Path], data: Path, hints: Hints, forget: bool, progress: Note) -> str:
    """Takes all of the files or none, and returns the report."""
    hints = _checked_hints(source, hints)
    given = _vendor_files(paths, data)
    notes: list[str] = []
    with _workspace(data) as scratch:
        files = {file: name for at, path in enumerate(given) for file, name in unpack(path, scratch / f"{at}_").items()}
        if len(files) > 1 and (hints.security_id or hints.as_of_date):
            raise UserError("--code and --date speak for one file. Import each file by itself.")
        hints = replace(hints, corrections=read_corrections(data))
        _load_own_tables(data, scratch / "own.duckdb")
        store_path = data / STORE_FOLDER / "store.duckdb"
        with connect(scratch / "work.duckdb") as connection:
            connection.execute(f"attach {literal(scratch / 'own.duckdb')} as own (read_only)")
            _check(connection, data, hints)
            connection.execute(f"attach {literal(store_path)} as store; use store; begin")
            store = Store(connection, scratch)
            if forget:
                by_content = {file.digest: file for file in (VendorFile.at(path, hints) for path in files)}
                for file in by_content.values():
                    store.forget(replace(file, path=files[file.path]))
                headline = f"Forgot {counted(len(files), 'files')}."
            else:
                headline = _read_files(source, files, set(paths), hints, store, notes, progress)
            connection.execute("commit; use work")
            reshape.derive(connection)
            written = [reshape.write(connection, output, scratch) for output in reshape.OUTPUTS]
            tables = [_describe(table) for table in written if table.row_count or table.yielded_count]
            sections = [
                (f"Tables in {data}", tables, tables),
                ("Notes on the files", notes, [_shortened(note) for note in _first(notes)]),
                ("Stand-ins and warnings", reshape.caveats(connection, in_full=True), reshape.caveats(connection)),
                ("Indices", indices := readiness.describe(connection), indices),
            ]
        for table in written:
            _publish(table, data)
        full, shown = [headline], [headline]
        for title, entries, first_entries in sections:
            full += section(title, [[entry] for entry in entries])
            shown += section(title, [[entry] for entry in first_entries])
        (data / STORE_FOLDER / REPORT_NAME).write_text("\n".join([*full, ""]), encoding="utf-8", errors="replace")
    return "\n".join(shown + ["", f"{data / STORE_FOLDER / REPORT_NAME} lists every case."] * (full != shown))


def _checked_hints(source: str, hints: Hints) -> Hints:
    for name, (flag, sources) in _FLAGS.items():
        if getattr(hints, name) and source not in sources:
            raise UserError(f"{flag} is for {' and '.join(sources)} files, not {source} ones. Leave it out.")
    if hints.is_opening and hints.is_official:
        raise UserError("Give --opening to start the index afresh from a basket, or --official to add one. Not both.")
    if hints.index_id == nikkei.PARENT and source != "nikkei":
        raise UserError(f"--index {nikkei.PARENT} is for Nikkei's own files. Give the index that the fund tracks.")
    try:
        return replace(hints, security_id=parse_tokyo_code(hints.security_id or ""))
    except ValueError as error:
        raise UserError(f"--code {hints.security_id} {error}.") from None


def _vendor_files(paths: list[Path], data: Path) -> list[Path]:
    """A folder stands for the files below it, less hidden ones such as unfinished downloads."""
    files = []
    for path in paths:
        if not path.exists():
            raise UserError(f"{path}: there is no such file or folder.")
        below = sorted(path.rglob("*")) if path.is_dir() else [path]
        found = [
            file
            for file in below
            if file.is_file() and not any(part.startswith((".", "~$")) for part in file.relative_to(path).parts)
        ]
        if not found:
            raise UserError(f"{path}: the folder has no files.")
        files += found
    own = {file.resolve() for table in find_files(data).values() for file in table} if data.is_dir() else set()
    for file in files:
        if file.resolve() in own:
            raise UserError(f"{file}: a build would read this as an input table. Keep vendor files outside {data}.")
    return list(dict.fromkeys(files))


@contextmanager
def _workspace(data: Path) -> Iterator[Path]:
    """An empty scratch folder, held against other imports. A failed first import leaves nothing behind."""
    if data.exists() and not data.is_dir():
        raise UserError(f"{data} is not a folder. Give --data the folder of input tables.")
    private = data / STORE_FOLDER
    created = [folder for folder in (data, private) if not folder.exists()]
    private.mkdir(parents=True, exist_ok=True)
    try:
        lock = filelock.FileLock(private / "lock").acquire(blocking=False)
    except filelock.Timeout:
        raise UserError(f"Another import into {data} is running. Wait for it to end.") from None
    scratch = private / "scratch"
    try:
        with lock:
            shutil.rmtree(scratch, ignore_errors=True)
            scratch.mkdir()
            try:
                yield scratch
            finally:
                shutil.rmtree(scratch, ignore_errors=True)
    except UserError:
        if private in created:
            shutil.rmtree(private, ignore_errors=True)
        if data in created and not any(data.iterdir()):
            data.rmdir()
        raise


def _load_own_tables(data: Path, database: Path) -> None:
    """The user's own files, read as a build reads them but without its notes. A table that has none is empty."""
    files = find_files(data)
    with connect(database) as connection:
        connection.execute("create schema raw")
        for name, table in input_tables().items():
            if paths := [path for path in files.get(name, []) if path != data / name / OUTPUT_NAME]:
                load_table(Reader(connection, table, database.parent, ignore, ignore), paths, data)
            else:
                columns = ", ".join(f"{identifier(column.name)} {column.data_type}" for column in table.columns)
                connection.execute(f"create table {name} ({columns})")


def _check(connection: duckdb.DuckDBPyConnection, data: Path, hints: Hints) -> None:
    if connection.execute("from own.securities where is_synthetic limit 1").fetchall():
        raise UserError(f"{data} holds a synthetic market, and real rows never mix with one. Give --data a new folder.")
    variants = [index_id for (index_id,) in connection.execute("select index_id from own.index_variants").fetchall()]
    known = sorted({*readiness.index_ids(), *variants})
    if hints.index_id not in (None, nikkei.PARENT, *known):
        raise UserError(f"--index {hints.index_id} is not an index. Give one of {', '.join(known)}.")


def _read_files(
    source: str, files: dict[Path, Path], named: set[Path], hints: Hints, store: Store, notes: list[str], progress: Note
) -> str:
    """A file of some other layout is passed over if it was only found in a folder. Any other fault stops the import."""
    counts: Counter[str] = Counter()
    problems: list[str] = []
    strangers: list[str] = []
    for number, (path, name) in enumerate(files.items(), 1):
        file = VendorFile.at(path, hints, jquants.bulk_name(name) if source == "jquants" else None)
        if store.renew(file):
            counts["known"] += 1
            continue
        if path.stat().st_size > _SLOW_FILE_BYTES or number % 100 == 0:
            progress(f"{number}/{len(files)} {name}")
        was_here = store.has(file)
        said: list[str] = []
        try:
            row_count = store.add(file, CONNECTORS[source](path, hints, said.append))
        except NoHeaderError as error:
            said, messages = [f"{error} Is it a {source} file?"], problems if path in named else strangers
        except UserError as error:
            undo = " An earlier import took this file: take its rows out with --forget." if was_here else ""
            said, messages = [f"{error}{undo}"], problems
        else:
            counts.update(new=1, rows=row_count)
            said, messages = said + [f"{path}: there are no rows to import"] * (not row_count and not was_here), notes
        messages += dict.fromkeys(message.replace(str(path), str(name)) for message in said)
    notes[:0] = [f"Passed over {stranger}" for stranger in strangers]
    if problems or len(strangers) == len(files):
        raise UserError("\n".join([*_first(problems or strangers), "Nothing was imported."]))
    if not (counts["rows"] or counts["known"]):
        raise UserError("\n".join([*_first(notes), "No file has a row that can be read. Nothing was imported."]))
    known = f" {counted(counts['known'], 'files')} had been imported before." if counts["known"] else ""
    return f"Read {counted(counts['rows'], 'rows')} from {counted(counts['new'], source + ' files')}.{known}"


def _shortened(note: str) -> str:
    return note if len(note) <= _MAX_NOTE_CHARACTERS else f"{note[:_MAX_NOTE_CHARACTERS]} ..."


def _first(messages: list[str]) -> list[str]:
    more = len(messages) - _MAX_LISTED
    return messages[:_MAX_LISTED] + [f"... and {more:,} more"] * (more > 0)


def _describe(table: reshape.Written) -> str:
    yielded = f"  ({table.yielded_count:,} more gave way to your own files)" if table.yielded_count else ""
    return f"{table.table:<24}{counted(table.row_count, 'rows'):>17}{yielded}"


def _publish(table: reshape.Written, data: Path) -> None:
    target = data / table.table / OUTPUT_NAME
    if table.row_count:
        target.parent.mkdir(exist_ok=True)
        table.path.replace(target)
    elif target.exists():
        target.unlink()
        if not any(target.parent.iterdir()):
            target.parent.rmdir()
