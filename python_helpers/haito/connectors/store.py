"""Every record ever imported into a data folder, with the file that it came from."""

import csv
import hashlib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import duckdb

from haito.connectors.records import RECORDS, Batches, Hints, Record, Row
from haito.errors import UserError
from haito.loading.batches import import_csv

SQL_FOLDER = Path(__file__).parent / "sql"


@dataclass(frozen=True)
class VendorFile:
    path: Path
    digest: str
    hints: str

    @classmethod
    def at(cls, path: Path, hints: Hints) -> "VendorFile":
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
        return cls(path, digest, " ".join(f"{name}={value}" for name, value in vars(hints).items() if value))


class Store:
    """Works in the connection's current database, and in its transaction."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, scratch: Path) -> None:
        self._connection = connection
        self._scratch = scratch
        connection.execute((SQL_FOLDER / "store.sql").read_text(encoding="utf-8"))
        ((self._last_file_id, self._import_number),) = connection.execute(
            "select coalesce(max(file_id), 0), coalesce(max(import_number), 0) + 1 from files"
        ).fetchall()

    def renew(self, file: VendorFile) -> bool:
        """Whether the file is here already. If so it keeps its first time, so that a copy undoes no correction."""
        ((count,),) = self._connection.execute(
            "update files set import_number = ? where digest = ? and name = ? and hints = ?",
            [self._import_number, file.digest, file.path.name, file.hints],
        ).fetchall()
        return bool(count)

    def add(self, file: VendorFile, batches: Batches) -> int:
        """Returns the number of records."""
        rows: dict[Record, list[Row]] = defaultdict(list)
        for record, batch in batches:
            rows[record] += batch
        self._last_file_id += 1
        count = sum(self._insert(record, batch, file.path) for record, batch in rows.items() if batch)
        self._connection.execute(
            "insert into files values (?, ?, ?, ?, ?, ?)",
            [
                self._last_file_id,
                file.digest,
                file.path.name,
                file.hints,
                file.path.stat().st_mtime,
                self._import_number,
            ],
        )
        return count

    def forget(self, file: VendorFile) -> None:
        """Remove all that came from a file of this content. Vendors reuse names, so a name is not enough."""
        found = self._connection.execute("select file_id from files where digest = ?", [file.digest]).fetchall()
        if not found:
            raise UserError(f"{file.path}: no file with this content has been imported here.")
        for table in (*(record.name for record in RECORDS), "files"):
            self._connection.execute(f"delete from {table} where file_id in ?", [[row[0] for row in found]])

    def _insert(self, record: Record, rows: list[Row], source: Path) -> int:
        names = self._connection.table(record.name).columns[1:]
        key = [names.index(name) for name in record.key]
        unique: dict[tuple[object, ...], list[object]] = {}
        for row in rows:
            cells = [row.get(name) for name in names]
            if (other := unique.setdefault(tuple([cells[at] for at in key]), cells)) != cells:
                shared = ", ".join(f"{names[at]} {cells[at]}" for at in key)
                name, first, second = next(pair for pair in zip(names, other, cells, strict=True) if pair[1] != pair[2])
                raise UserError(f"{source}: two rows for {shared} disagree: {name} is {first} and {second}. Keep one.")
        path = self._scratch / "records.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(unique.values())
        import_csv(self._connection, "incoming", path, dict.fromkeys(names, "VARCHAR"))
        self._connection.execute(
            f"insert into {record.name} select {self._last_file_id}, * from incoming; drop table incoming"
        )
        return len(unique)


def current_rows(record: Record, columns: list[str]) -> str:
    """The query for a record's rows with one for each key. A newer file that lacks a value does not erase it."""
    source = f"from store.{record.name} inner join store.files as files using (file_id)"
    if record.list_key:
        return f"""
            select {", ".join(columns)} {source}
            qualify rank() over (partition by {", ".join(record.list_key)} order by modified desc, file_id desc) = 1"""
    newest = [name if name in record.key else f"arg_max({record.name}.{name}, recency) as {name}" for name in columns]
    return f"""
        select {", ".join(newest)}
        from store.{record.name}
        inner join (
            select file_id, row_number() over (order by modified, file_id) as recency from store.files
        ) as files using (file_id)
        group by {", ".join(record.key)}"""
