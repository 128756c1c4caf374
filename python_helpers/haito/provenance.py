"""What a build was made from, and which published levels it changes."""

import hashlib
import json
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path

import duckdb

from haito import __version__
from haito.errors import UserError
from haito.loading.parquet_files import is_unreadable, read_parquet

FORMAT_VERSION = 1  # rises when a mart or a column is renamed or removed, or changes its meaning

_SAME_LEVEL = 1e-9  # relative: sums of doubles vary with the order of their terms


@dataclass(frozen=True)
class InputFile:
    table: str
    path: Path
    size: int
    modified: int

    @classmethod
    def of(cls, table: str, path: Path) -> "InputFile":
        status = path.stat()
        return cls(table, path, status.st_size, status.st_mtime_ns)


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def describe_inputs(files: list[InputFile], folder: Path) -> list[dict[str, object]]:
    return [
        {
            "table": file.table,
            "file": file.path.relative_to(folder).as_posix(),
            "bytes": file.size,
            "sha256": checksum(file.path),
        }
        for file in files
    ]


def refuse_changed_inputs(files: list[InputFile]) -> None:
    """Parquet is read where it lies, so a file that changed meanwhile was neither checked nor checksummed."""
    for file in files:
        if not file.path.exists() or InputFile.of(file.table, file.path) != file:
            raise UserError(f"{file.path} changed during the build, so nothing was published. Build again.")


def build_record(**facts: object) -> str:
    """The versions and the time, then `facts`, as JSON."""
    record = {
        "format_version": FORMAT_VERSION,
        "haito_version": __version__,
        "dbt_version": metadata.version("dbt-core"),
        "duckdb_version": duckdb.__version__,
        "built_at": datetime.now(UTC).isoformat(timespec="seconds"),
        **facts,
    }
    return json.dumps(record, indent=2)


def record_restatements(connection: duckdb.DuckDBPyConnection, previous: Path) -> str | None:
    """Fill provenance.restated_levels from the last output's levels. Returns why not, if they cannot be compared."""
    connection.execute("""
        create table provenance.restated_levels (
            index_id varchar, return_type varchar, trade_date date,
            previous_level double, level double, change_bp double
        )""")
    if not previous.exists():
        return None
    old = read_parquet(previous)
    try:
        sources = connection.sql(f"select data_source from {old} union select data_source from fct_index_levels")
        if len(sources.fetchall()) > 1:
            return "one of the two is of synthetic data"
        connection.execute(f"""
            insert into provenance.restated_levels
            select index_id, return_type, trade_date, old.level, new.level, (new.level / old.level - 1) * 1e4
            from {old} as old
            left join fct_index_levels as new using (index_id, return_type, trade_date)
            where new.level is null or abs(new.level - old.level) > {_SAME_LEVEL} * old.level
            order by all""")
    except duckdb.Error as error:
        if not is_unreadable(error, duckdb.BinderException):
            raise
        return f"{previous} cannot be read"
    return None
