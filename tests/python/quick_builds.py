"""`haito build` on the stand-in project, which takes a second or two."""

import json
import os
import tempfile
from pathlib import Path
from unittest import mock

import duckdb
from click.testing import CliRunner
from haito.cli import main
from running import Build, processes

stand_in = mock.patch("haito.build.project_dir", lambda: Path(__file__).with_name("stand_in"))


def write_market(folder, *closes):
    """One security with these closes from 2 June 2025 on. They are the stand-in's levels."""
    folder.mkdir(exist_ok=True)
    (folder / "securities.csv").write_text("security_id,effective_date,security_type\n7203,2025-01-06,common\n")
    rows = "".join(f"7203,2025-06-{day:02},{close}\n" for day, close in enumerate(closes, start=2))
    (folder / "prices.csv").write_text(f"security_id,trade_date,close\n{rows}")
    return folder


def published_levels(out):
    """The levels, once it is sure that the database, the Parquet files and build.json are of one build."""
    record = json.loads((out / "build.json").read_text())
    with duckdb.connect(out / "haito.duckdb", read_only=True) as connection:
        assert json.loads(connection.execute("from provenance.build").fetchall()[0][0]) == record
        for mart in record["marts"]:
            query = "select decode(value) from parquet_kv_metadata(?)"
            assert json.loads(connection.execute(query, [f"{out}/marts/{mart}.parquet"]).fetchall()[0][0]) == record
        levels = connection.sql("select level from fct_index_levels order by trade_date").fetchall()
        query = "select level from read_parquet(?) order by trade_date"
        assert connection.execute(query, [f"{out}/marts/fct_index_levels.parquet"]).fetchall() == levels
    return [level for (level,) in levels]


@stand_in
def quick_build(data, out, *flags, returncode=0):
    result = CliRunner().invoke(main, ["build", "--data", str(data), "--out", str(out), *flags], catch_exceptions=False)
    assert result.exit_code == returncode, result.output
    return Build(out, result.exit_code, result.output)


@stand_in
def _build(arguments, log, prepare):
    descriptor = os.open(log, os.O_WRONLY | os.O_APPEND)
    os.dup2(descriptor, 1)
    os.dup2(descriptor, 2)
    if prepare:
        prepare()
    main(arguments)


class BuildProcess:
    """A build in a process of its own, which has dbt imported already and calls `prepare` first."""

    def __init__(self, data, out, prepare=None):
        self.out = out
        self.log = tempfile.NamedTemporaryFile()  # noqa: SIM115
        arguments = ["build", "--data", str(data), "--out", str(out)]
        self.process = processes.Process(target=_build, args=(arguments, self.log.name, prepare), daemon=True)
        self.process.start()

    def ended(self, returncode=0):
        self.process.join(300)
        with self.log:
            build = Build(self.out, self.process.exitcode, self.log.read().decode())
        assert build.returncode == returncode and "Traceback" not in build.output, build.output
        return build
