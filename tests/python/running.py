"""Run haito as a user does, in a process of its own."""

import csv
import multiprocessing
import os
import pkgutil
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import duckdb
from haito.dbt_overhead import compiling_templates_once, without_collecting_garbage, without_debug_events

ROOT = Path(__file__).resolve().parents[2]
MARTS = sorted(path.stem for path in (ROOT / "models" / "marts").glob("*.sql"))
ENVIRONMENT = {"PYTHONPATH": str(ROOT / "python_helpers"), "PYTHONUTF8": "1"}

# Each of these processes starts with dbt imported, which saves seconds.
processes = multiprocessing.get_context("forkserver")
processes.set_forkserver_preload(["dbt.cli.main", "dbt.adapters.duckdb", "dbt.task.build", "pytest"])


def _enter(entry_point, command, cwd, environment, logs):
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    for stream, log in zip((sys.stdout, sys.stderr), logs, strict=True):
        os.dup2(os.open(log, os.O_WRONLY), stream.fileno())
        stream.reconfigure(encoding="utf-8")
    sys.argv = command
    with ExitStack() as savings:
        if command[0] == "dbt":  # haito's commands make these for themselves
            savings.enter_context(compiling_templates_once())
            savings.enter_context(without_collecting_garbage())
            savings.enter_context(without_debug_events())
        pkgutil.resolve_name(entry_point)(prog_name=command[0])


def _run(entry_point, command, cwd, env):
    command = list(map(str, command))
    with tempfile.TemporaryDirectory() as folder:
        logs = [Path(folder, "stdout"), Path(folder, "stderr")]
        for log in logs:
            log.touch()
        arguments = entry_point, command, cwd or Path.cwd(), os.environ | (env or {}), logs
        process = processes.Process(target=_enter, args=arguments, daemon=True)
        process.start()
        process.join()
        return subprocess.CompletedProcess(command, process.exitcode, *(log.read_text("utf-8") for log in logs))


def run_haito(*arguments, cwd=None, env=None):
    """With `env`, in an interpreter of its own, which may read it as it starts."""
    if env is None:
        return _run("haito.cli:main", ["haito", *arguments], cwd, None)
    command = [sys.executable, "-m", "haito", *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, env=os.environ | ENVIRONMENT | env, capture_output=True, encoding="utf-8")


def run_dbt(*arguments, cwd=ROOT, env=None):
    return _run("dbt.cli.main:cli", ["dbt", *arguments], cwd, env)


def run_dbt_on(database, folder, *arguments):
    """In the checkout, with its own profile. dbt's files go to `folder`."""
    paths = ["--profiles-dir", ROOT, "--target-path", folder, "--log-path", folder, "--log-level-file", "none"]
    return run_dbt(*arguments, *paths, env={"HAITO_DATABASE": str(database)})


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
