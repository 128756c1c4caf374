"""A bad build publishes nothing, and a good one says what it was made from and what it changed."""

import hashlib
import json
import os
import resource
import shutil
import signal
import subprocess
import sys
from datetime import date
from functools import partial
from pathlib import Path

import duckdb
import haito.build
import pytest
from quick_builds import BuildProcess, processes, published_levels, quick_build, write_market

FIRST, CORRECTED = [100, 200, 300], [100, 201, 300, 400]


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    data = write_market(folder / "data", *FIRST)
    (data / "splits.csv").touch()
    return quick_build(data, folder / "out")


@pytest.fixture
def out(first_build, tmp_path):
    """A folder that holds a good output."""
    return shutil.copytree(first_build.out, tmp_path / "out")


@pytest.fixture
def corrected(tmp_path):
    return write_market(tmp_path / "data", *CORRECTED)


def after_dbt(action):
    """Makes a build do something once its tests have passed."""
    run_dbt = haito.build.run_dbt

    def run_then_act(*arguments):
        outcome = run_dbt(*arguments)
        action()
        return outcome

    haito.build.run_dbt = run_then_act


def signal_during_dbt(number):
    """Sent once the first model is built."""

    def hook(event, arguments):
        if event == "open" and str(arguments[0]).endswith("compiled/stand_in/models/marts/dim_indices.sql"):
            os.kill(os.getpid(), number)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.addaudithook(hook)


def test_each_output_records_what_it_was_made_from(first_build):
    record = json.loads((first_build.out / "build.json").read_text())
    prices = (first_build.out.parent / "data" / "prices.csv").read_bytes()
    checksum = hashlib.sha256(prices).hexdigest()
    assert {"table": "prices", "file": "prices.csv", "bytes": len(prices), "sha256": checksum} in record["inputs"]
    assert (record["format_version"], record["haito_version"]) == (1, haito.__version__)
    assert "splits.csv: not read" in record["notes"][0] and record["notes"][0] in first_build.output
    assert published_levels(first_build.out) == FIRST


def test_a_copied_and_renamed_database_stands_alone(first_build, tmp_path):
    copy = shutil.copy(first_build.out / "haito.duckdb", tmp_path / "for the board.duckdb")
    with duckdb.connect(copy, read_only=True, config={"enable_external_access": False}) as connection:
        names = connection.sql("select table_schema || '.' || table_name from information_schema.tables").fetchall()
        counts = {name: len(connection.sql(f"from {name}").fetchall()) for (name,) in names}
    assert (counts["main.fct_index_levels"], counts["main.dim_indices"]) == (3, 1)


def test_a_correction_says_which_levels_changed_and_by_how_much(out, tmp_path):
    build = quick_build(write_market(tmp_path / "data", 100, 201), out)
    assert "restated, most on 2025-06-03: 200.00 to 201.00 (+50 bp)" in build.output
    assert "1 level from 2025-06-04 to 2025-06-04 no longer published" in build.output
    assert build.rows("select trade_date, previous_level, level, change_bp from provenance.restated_levels") == [
        (date(2025, 6, 3), 200, 201, pytest.approx(50)),
        (date(2025, 6, 4), 300, None, None),
    ]


def test_flags_are_recorded_and_one_more_day_restates_nothing(out, tmp_path):
    flags = ["--as-of", "2025/6/30", "--index", "basket", "--parameter", "basket.size=30", "--memory-limit", "1GB"]
    build = quick_build(write_market(tmp_path / "data", *FIRST, 400), out, *flags, "--threads", "1")
    assert "Changes to published levels" not in build.output
    assert json.loads((out / "build.json").read_text())["parameters"] == {
        "haito_as_of": "2025-06-30",
        "haito_indices": ["basket"],
        "haito_parameters": {"basket": {"size": "30"}},
    }


def test_a_failed_test_publishes_nothing(out, tmp_path):
    build = quick_build(write_market(tmp_path / "data", 100, 2_000_000), out, returncode=1)
    assert "levels_stay_under_a_million: 1 failing row" in build.output and "2025-06-03  2000000" in build.output
    assert published_levels(out) == FIRST


def test_bad_input_publishes_nothing(out, tmp_path):
    assert "line 3, column close" in quick_build(write_market(tmp_path / "data", 100, -1), out, returncode=1).output
    assert published_levels(out) == FIRST


def test_input_that_changes_during_the_build_publishes_nothing(out, corrected):
    change = partial(after_dbt, partial(write_market, corrected, 1))
    assert "changed during the build" in BuildProcess(corrected, out, prepare=change).ended(1).output
    assert published_levels(out) == FIRST


def test_ctrl_c_publishes_nothing(out, corrected):
    assert "Aborted" in BuildProcess(corrected, out, prepare=partial(signal_during_dbt, signal.SIGINT)).ended(1).output
    assert published_levels(out) == FIRST


def test_kill_9_leaves_the_last_output_and_no_lock(out, corrected):
    BuildProcess(corrected, out, prepare=partial(signal_during_dbt, signal.SIGKILL)).ended(-signal.SIGKILL)
    assert published_levels(out) == FIRST
    quick_build(corrected, out)
    assert published_levels(out) == CORRECTED


def test_writes_that_the_system_refuses_leave_the_last_output(out, corrected):
    limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (100_000, 100_000))
    assert "The disk is full" in BuildProcess(corrected, out, prepare=limit).ended(1).output
    assert published_levels(out) == FIRST


def fill_the_disk(folder):
    with pytest.raises(OSError), (folder / "ballast").open("wb", buffering=0) as file:
        while True:
            file.write(bytes(4096))


def build_on_a_filling_disk(disk, out, data):
    """Runs with a small disk of its own mounted at `disk`."""
    disk, out, data = map(Path, (disk, out, data))
    fill = partial(fill_the_disk, disk)
    out = shutil.copytree(out, disk / "out")
    for prepare in (fill, partial(after_dbt, fill)):
        assert "The disk is full" in BuildProcess(data, out, prepare=prepare).ended(1).output
        assert published_levels(out) == FIRST
        (disk / "ballast").unlink()


def test_a_full_disk_leaves_the_last_output(out, corrected, tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    mounted = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs -o size=32m tmpfs "$0" && "$@"', disk]
    if not shutil.which("unshare") or subprocess.run([*mounted, "true"]).returncode:
        pytest.skip("this system lets no process mount a disk of its own")
    script = "import sys, test_publishing; test_publishing.build_on_a_filling_disk(*sys.argv[1:])"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    subprocess.run([*mounted, sys.executable, "-c", script, disk, out, corrected], env=environment, check=True)


def test_a_tool_that_holds_the_database_neither_blocks_the_build_nor_loses_its_view(out, corrected):
    with duckdb.connect(out / "haito.duckdb") as tool:  # for writing, which is the strongest lock
        tool.execute("create table scribbles as select 1")
        BuildProcess(corrected, out).ended()
        assert tool.sql("select sum(level) from fct_index_levels").fetchall() == [(sum(FIRST),)]
    assert published_levels(out) == CORRECTED


def meet_twice(barrier):
    barrier.wait()
    barrier.wait()


def test_the_second_of_two_builds_is_refused(out, corrected, tmp_path):
    barrier = processes.Barrier(2, timeout=300)
    first = BuildProcess(corrected, out, prepare=partial(after_dbt, partial(meet_twice, barrier)))
    barrier.wait()
    assert "Another build is writing" in quick_build(write_market(tmp_path / "other", 1), out, returncode=1).output
    barrier.wait()
    first.ended()
    assert published_levels(out) == CORRECTED


def test_no_path_becomes_sql_jinja_or_a_pattern(tmp_path):
    folder = tmp_path / """配当 it's "q"; -- {{ 1 }} [a]* 100%s"""
    folder.mkdir()
    data = write_market(folder / "入力 data", 100)
    duckdb.read_csv((data / "prices.csv").rename(tmp_path / "prices.csv")).write_parquet(str(data / "prices.parquet"))
    for _ in range(2):  # the second reads the first's levels
        build = quick_build(data, folder / "出力 out")
    assert "not compared" not in build.output
    assert published_levels(build.out.rename(tmp_path / "out")) == [100]
