"""Run haito as a user does, in a process of its own."""

import csv
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb

ROOT = Path(__file__).resolve().parents[2]
ENVIRONMENT = {"PYTHONPATH": str(ROOT / "python_helpers"), "PYTHONUTF8": "1"}


def run_haito(*arguments, cwd=None, env=None):
    command = [sys.executable, "-m", "haito", *map(str, arguments)]
    environment = os.environ | ENVIRONMENT | (env or {})
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")


def write_tables(folder, tables):
    """Write lists of rows as input files, and return their folder."""
    folder.mkdir(parents=True, exist_ok=True)
    for table, rows in tables.items():
        with (folder / f"{table}.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, sorted(set().union(*rows)))
            writer.writeheader()
            writer.writerows(rows)
    return folder


@dataclass
class Build:
    out: Path
    returncode: int
    output: str  # all that it printed

    def rows(self, query, parameters=None):
        with duckdb.connect(self.out / "haito.duckdb", read_only=True) as connection:
            return connection.execute(query, parameters).fetchall()


def run_build(data, out, *flags, check=True):
    """`haito build` on a folder or, if `data` is None, on the demo market. Unless `check` is off, it must succeed."""
    process = run_haito("build", "--out", out, *(["--data", data] if data else []), *flags)
    build = Build(Path(out), process.returncode, process.stderr + process.stdout)
    assert "Traceback" not in build.output, build.output
    assert build.returncode == 0 or not check, build.output
    return build
