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
from haito.sql import file_list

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
        self._last_file_id += 1
        count = 0
        for record, batch in batches:
            if isinstance(batch, list):
                rows[record] += batch
            else:
                self._stage_table(batch)
                count += self._insert(record, file.path)
        for record, batch in rows.items():
            if batch:
                self._stage_rows(record, batch)
                count += self._insert(record, file.path)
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

    def _insert(self, record: Record, source: Path) -> int:
        """Moves the staged rows, less exact repeats, into the record's table."""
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
            raise UserError(f"{source}: two rows for {shared} disagree: {name} is {first} and {second}. Keep one.")
        ((count,),) = self._connection.execute(f"insert into {record.name} from incoming").fetchall()
        return int(count)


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
