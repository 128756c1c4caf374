"""Every record ever imported into a data folder, with the file that it came from."""

import csv
import hashlib
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

import duckdb

from haito.connectors.corrections import DROP, Correction
from haito.connectors.records import RECORDS, Batches, Hints, Record, Row
from haito.errors import UserError
from haito.loading.batches import import_csv
from haito.loading.discovery import CORRECTIONS_NAME
from haito.sql import file_list

SQL_FOLDER = Path(__file__).parent / "sql"
# Raise this when a connector reads a file otherwise than before. A file that is given again is then read again.
READER_VERSION = 2

_A_MONTH = timedelta(days=31)  # a correction may drop the first or the last of a file's days


@dataclass(frozen=True)
class VendorFile:
    path: Path
    digest: str
    hints: str
    bulk_name: str | None = None  # a later file with the same one replaces it
    corrections: tuple[Correction, ...] = ()

    @classmethod
    def at(cls, path: Path, hints: Hints, bulk_name: str | None = None) -> "VendorFile":
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
        flags = " ".join(f"{name}={value}" for name, value in vars(hints).items() if value and name != "corrections")
        return cls(path, digest, flags, bulk_name, hints.corrections)

    def reading(self, first_day: date | None, last_day: date | None) -> str:
        """All beside its content that decides its rows: the readers' version, and the corrections for its days."""
        near = [
            repr(fix)
            for fix in self.corrections
            if not (fix.day and first_day and last_day) or first_day - _A_MONTH <= fix.day <= last_day + _A_MONTH
        ]
        return " ".join([str(READER_VERSION), *sorted(near)])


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
        """Whether the file is here already, with rows, as it would be read today.

        If so it keeps its first time, so that a copy undoes no correction. Only a bulk file that has come back to the
        path of its correction takes its new time.
        """
        found = self._connection.execute(
            "select file_id, reading, first_day, last_day from files where digest = ? and name = ? and hints = ?",
            [file.digest, file.path.name, file.hints],
        ).fetchall()
        current = [file_id for file_id, reading, *days in found if days[0] and reading == file.reading(*days)]
        if current:
            self._connection.execute(
                """
                update files set
                    import_number = $number,
                    modified = if(
                        exists(
                            from files as later
                            where later.bulk_name = $bulk and later.path = $path and later.modified > files.modified
                        ),
                        greatest(modified, $modified),
                        modified
                    )
                where file_id in $ids""",
                {
                    "number": self._import_number,
                    "bulk": file.bulk_name,
                    "path": str(file.path.absolute()),
                    "modified": file.path.stat().st_mtime,
                    "ids": current,
                },
            )
        return bool(current)

    def has(self, file: VendorFile) -> bool:
        return bool(self._connection.execute("from files where digest = ?", [file.digest]).fetchall())

    def add(self, file: VendorFile, batches: Batches) -> int:
        """Returns the number of records. They replace those of an earlier reading of the file, and keep its time."""
        rows: dict[Record, list[Row]] = defaultdict(list)
        self._last_file_id += 1
        spans = []
        for record, batch in batches:
            if isinstance(batch, list):
                rows[record] += batch
            else:
                self._stage_table(batch)
                spans.append(self._insert(record, file.path))
        for record, batch in rows.items():
            if batch:
                self._stage_rows(record, batch)
                spans.append(self._insert(record, file.path))
        days = [day for _, *ends in spans for day in ends if day]
        first_day, last_day = min(days, default=None), max(days, default=None)
        earlier = self._connection.execute(
            "select file_id, modified from files where digest = ? and hints = ? and (name = ? or reading is null)",
            [file.digest, file.hints, file.path.name],
        ).fetchall()
        self._delete([file_id for file_id, _ in earlier])
        columns = {
            "file_id": self._last_file_id,
            "digest": file.digest,
            "name": file.path.name,
            "hints": file.hints,
            "modified": min((modified for _, modified in earlier), default=file.path.stat().st_mtime),
            "import_number": self._import_number,
            "reading": file.reading(first_day, last_day),
            "path": str(file.path.absolute()),
            "bulk_name": file.bulk_name,
            "first_day": first_day,
            "last_day": last_day,
        }
        self._connection.execute(
            f"insert into files ({', '.join(columns)}) values ({', '.join('?' * len(columns))})", list(columns.values())
        )
        return sum(count for count, *_ in spans)

    def forget(self, file: VendorFile) -> None:
        """Remove all that came from a file of this content. Vendors reuse names, so a name is not enough."""
        found = self._connection.execute("select file_id from files where digest = ?", [file.digest]).fetchall()
        if not found:
            raise UserError(f"{file.path}: no file with this content has been imported here.")
        self._delete([file_id for (file_id,) in found])

    def _delete(self, file_ids: list[int]) -> None:
        for table in (*(record.name for record in RECORDS), "files") if file_ids else ():
            self._connection.execute(f"delete from {table} where file_id in ?", [file_ids])

    def _stage_table(self, table: duckdb.DuckDBPyRelation) -> None:
        path = self._scratch / "records.parquet"
        table.write_parquet(str(path))
        self._connection.execute(
            f"create table staged as from read_parquet({file_list(path)}, hive_partitioning = false)"
        )

    def _stage_rows(self, record: Record, rows: list[Row]) -> None:
        names = self._connection.table(record.name).columns[1:]
        path = self._scratch / "records.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(map(row.get, names) for row in rows)
        import_csv(self._connection, "staged", path, dict.fromkeys(names, "VARCHAR"))

    def _insert(self, record: Record, source: Path) -> tuple[int, date | None, date | None]:
        """Moves the staged rows, less exact repeats, into the record's table. Returns their number and their span."""
        self._connection.execute(f"""
            create or replace temporary table incoming as from {record.name} limit 0;
            insert into incoming by name select *, {self._last_file_id} as file_id from staged;
            create or replace temporary table incoming as select distinct * from incoming;
            drop table staged""")
        key = ", ".join(record.key)
        clash = self._connection.sql(
            f"from incoming qualify count(*) over (partition by {key}) > 1 order by {key}, incoming limit 2"
        )
        if rows := clash.fetchall():
            pairs = dict(zip(clash.columns, zip(*rows, strict=True), strict=True))
            shared = ", ".join(f"{name} {pairs[name][0]}" for name in record.key)
            name, (first, second) = next(item for item in pairs.items() if item[1][0] != item[1][1])
            raise UserError(
                f"{source}: two rows for {shared} disagree: {name} is {first} and {second}. "
                f"Keep one, or {DROP} the other in {CORRECTIONS_NAME}."
            )
        self._connection.execute(f"insert into {record.name} from incoming")
        (span,) = self._connection.execute(
            f"select count(*), min({record.day}), max({record.day}) from incoming"
        ).fetchall()
        return span


def current_rows(record: Record, columns: list[str]) -> str:
    """The query for a record's rows with one for each key. A newer file that lacks a value does not erase it."""
    source = f"from store.{record.name} inner join live_files as files using (file_id)"
    if record.list_key:
        return f"""
            select {", ".join(columns)} {source}
            qualify rank() over (partition by {", ".join(record.list_key)} order by modified desc, file_id desc) = 1"""
    newest = [name if name in record.key else f"arg_max({record.name}.{name}, recency) as {name}" for name in columns]
    return f"""
        select {", ".join(newest)}
        from store.{record.name}
        inner join (
            select file_id, row_number() over (order by modified, file_id) as recency from live_files
        ) as files using (file_id)
        group by {", ".join(record.key)}"""
