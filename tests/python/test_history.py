"""`haito build` carries the published history from each output to the next."""

import json
import shutil

import duckdb
import pytest
from haito.dbt_runner import DATABASE, INPUTS
from haito.errors import UserError
from haito.history import carry_history, keep_failures
from haito.provenance import record_restatements
from haito.publishing import Output
from running import Build, run_build

VINTAGES = "from fct_level_vintages order by all"


def publish(out, **marts):
    """An output of these marts alone."""
    shutil.rmtree(out / "marts", ignore_errors=True)
    (out / "marts").mkdir(parents=True)
    (out / DATABASE).unlink(missing_ok=True)
    (out / "build.json").write_text(json.dumps({"marts": list(marts)}))
    with duckdb.connect(out / DATABASE) as connection:
        for mart, query in marts.items():
            connection.execute(f"create table {mart} as {query}; copy {mart} to '{out}/marts/{mart}.parquet'")


def carried(out, is_synthetic=False):
    """The tables that the next build starts with."""
    output = Output(out)
    with output.reserved():
        with duckdb.connect(output.work / INPUTS) as inputs:
            inputs.execute(f"create table securities as select {is_synthetic} as is_synthetic")
        carry_history(output)
    start = Build(output.work, 0, "")
    return {name: start.rows(f"from {name} order by all") for (name,) in start.rows("show tables")}


def levels(level, source="user"):
    return f"select {level} as level, '{source}' as data_source"


def test_an_output_with_no_history_hands_on_its_levels_though_a_tool_has_it_locked(tmp_path):
    publish(tmp_path, fct_index_levels=levels(100))
    (tmp_path / DATABASE).write_text("not to be opened")
    assert carried(tmp_path) == {"fct_index_levels": [(100, "user")]}


@pytest.mark.parametrize("mart", ["fct_level_vintages", "fct_index_levels"])
def test_real_and_synthetic_levels_each_wait_for_their_turn(tmp_path, mart):
    publish(tmp_path, **{mart: levels(100)})
    assert carried(tmp_path, is_synthetic=True) == {}
    publish(tmp_path, fct_level_vintages=levels(7, "synthetic"))
    assert carried(tmp_path) == {mart: [(100, "user")]}
    publish(tmp_path, fct_level_vintages=levels(101))
    assert carried(tmp_path, is_synthetic=True) == {"fct_level_vintages": [(7, "synthetic")]}


def test_a_damaged_history_stops_the_build_and_a_missing_one_comes_from_the_database(tmp_path, damage):
    publish(tmp_path, fct_level_vintages=levels(100), fct_index_levels=levels(101))
    file = tmp_path / "marts" / "fct_level_vintages.parquet"
    damage(file)
    with pytest.raises(UserError, match="fct_level_vintages.parquet holds the published history"):
        carried(tmp_path)
    file.unlink()
    assert carried(tmp_path) == {"fct_level_vintages": [(100, "user")]}


@pytest.mark.parametrize("record", [b"", b'{"marts": ["dim_indices", "fct_bu', b"\xff\xfe\x00", b"{}", b"[]"])
def test_a_damaged_record_does_not_hide_the_history_in_the_database(tmp_path, record):
    publish(tmp_path, fct_level_vintages=levels(100), fct_index_levels=levels(101))
    (tmp_path / "marts" / "fct_level_vintages.parquet").unlink()
    (tmp_path / "build.json").write_bytes(record)
    assert carried(tmp_path) == {"fct_level_vintages": [(100, "user")]}


def test_damaged_levels_start_the_history_from_the_database_and_are_not_compared(tmp_path, damage):
    publish(tmp_path, fct_index_levels=levels(100))
    file = tmp_path / "marts" / "fct_index_levels.parquet"
    damage(file)
    assert carried(tmp_path) == {"fct_index_levels": [(100, "user")]}
    with duckdb.connect(tmp_path / DATABASE) as connection:
        connection.execute("create schema provenance")
        assert record_restatements(connection, file) == f"{file} cannot be read"


def test_a_failure_waits_for_the_next_build(tmp_path):
    publish(tmp_path, fct_builds="select '1' as build_id, 'published' as status")
    for build_id in "23":
        carried(tmp_path)
        with duckdb.connect(Output(tmp_path).work / DATABASE) as connection:
            connection.execute(f"insert into fct_builds values ('{build_id}', 'failed')")
        keep_failures(Output(tmp_path))
    assert carried(tmp_path) == {"fct_builds": [("1", "published"), ("2", "failed"), ("3", "failed")]}


def test_a_damaged_list_of_failures_is_named(tmp_path, damage):
    publish(tmp_path, fct_builds="select '1' as build_id, 'failed' as status")
    carried(tmp_path)
    keep_failures(Output(tmp_path))
    damage(Output(tmp_path).kept / "failed_builds.parquet")
    with pytest.raises(UserError, match="failed_builds.parquet holds the published history"):
        carried(tmp_path)


def test_a_limit_stops_a_restatement_and_a_narrower_earlier_build_loses_nothing(demo_data, demo_build, tmp_path):
    out = shutil.copytree(demo_build.out, tmp_path / "out")
    flags = ["--index", "bloomberg_jxfd50", "--as-of", "2024-06-28", "--max-restatement-bp", "0"]
    failed = run_build(demo_data, out, *flags, "--parameter", "bloomberg_jxfd50.member_count=49", check=False)
    assert failed.returncode == 1 and "restatement_over_limit" in failed.output
    assert (out / "build.json").read_bytes() == (demo_build.out / "build.json").read_bytes()

    build = run_build(demo_data, out, *flags)
    assert build.rows(VINTAGES) == demo_build.rows(VINTAGES)
    assert build.rows("select status from fct_builds order by build_id") == [
        ("published",),
        ("failed",),
        ("published",),
    ]
    assert build.rows("from duckdb_tables() where table_name like 'nikkei%'") == []
