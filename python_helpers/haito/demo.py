"""`haito demo`: write the synthetic market as input files."""

import json
import shlex
import tempfile
from pathlib import Path

import duckdb

from haito.build import progress
from haito.dbt_runner import DATABASE, run_dbt
from haito.errors import UserError
from haito.loading.contract import input_tables
from haito.loading.discovery import find_files
from haito.project import project_dir
from haito.provenance import checksum
from haito.sql import literal

_NO_TESTS = ["--exclude-resource-type", "test", "--exclude-resource-type", "unit_test"]
_SETTINGS = {"memory_limit": "3GB"}  # a large market is sorted on disk, in its own folder
_RECEIPT = ".haito_demo.json"  # the checksums of what was written, so that only that is ever replaced


def write_demo(folder: Path, variables: dict[str, object]) -> str:
    """Returns the summary. `variables` are the demo's dbt vars."""
    if folder.exists() and not folder.is_dir():
        raise UserError(f"{folder} is a file. Give a folder for the demo market.")
    folder.mkdir(parents=True, exist_ok=True)
    receipt = folder / _RECEIPT
    ours = receipt.read_text(encoding="utf-8") if receipt.exists() else ""
    old = [path for paths in find_files(folder).values() for path in paths]
    for path in old:
        if not ours or checksum(path) not in ours:
            raise UserError(f"{path} is not a file that `haito demo` wrote, so it stays. Give an empty or new folder.")

    progress("Making the synthetic market")
    with tempfile.TemporaryDirectory(prefix=".haito_", dir=folder) as temporary:
        work = Path(temporary).resolve()
        outcome = run_dbt(
            project_dir(), work, ["build", "--select", "+haito.demo", *_NO_TESTS], variables, _SETTINGS, progress
        )
        if outcome.errors:
            raise UserError("\n".join(f"{problem.name}: {problem.message}" for problem in outcome.errors))
        counts = _export(work)
        checksums = [checksum(path) for path in [*old, *counts]]
        receipt.write_text(json.dumps(checksums), encoding="utf-8")
        for path in old:
            path.unlink()
        for path in counts:
            path.replace(folder / path.name)
    files = "".join(f"  {path.name:<28}{count:>12,} rows\n" for path, count in counts.items())
    return f"Wrote a SYNTHETIC market to {folder}\n{files}Build it with: haito build --data {shlex.quote(str(folder))}"


def _export(work: Path) -> dict[Path, int]:
    """In key order, so that one seed always gives the same bytes."""
    counts = {}
    with duckdb.connect(work / DATABASE, config=dict(_SETTINGS)) as connection:
        connection.execute("set enable_progress_bar = false; use main_synthetic")
        models = {name for (name,) in connection.sql("show tables").fetchall()}
        for name, table in input_tables().items():
            if f"demo_{name}" not in models:
                continue
            relation = connection.table(f"demo_{name}")
            order = ", ".join(column for column in table.key if column in relation.columns)
            path = work / f"{name}.{'parquet' if name == 'prices' else 'csv'}"
            query = f"copy (from demo_{name} order by {order}) to {literal(path)}"
            ((counts[path],),) = connection.execute(query).fetchall()
    return counts
