"""`make test-spark`: `dbt build` on a local Spark gives the marts that DuckDB gives."""

import json
import math
import os
import sys
from contextlib import chdir
from pathlib import Path

import duckdb
import pytest
import yaml
from dbt.cli.main import dbtRunner
from pyspark.sql import SparkSession
from running import ROOT, run_build, run_haito

HERE = Path(__file__).parent
MARTS = sorted(path.stem for path in (ROOT / "models" / "marts").glob("*.sql"))
MARKET = ["--securities", 260, "--years", 3]
AS_OF = "2026-06-24"  # reviews are pending, so the outlook has rows
INDICES = ["nikkei_hdy50", "nikkei_40", "nomura_hd70_tdw", "nomura_hd70_equal", "bloomberg_jxfd50", "tse_df100"]


def dbt(*arguments):
    """In this process, so that it finds the running Spark. It writes to the working directory."""
    paths = ["--project-dir", ROOT, "--profiles-dir", HERE, "--target-path", Path.cwd(), "--log-path", Path.cwd()]
    return dbtRunner().invoke([*map(str, [*arguments, *paths])])


def write_market(folder):
    process = run_haito("demo", folder, *MARKET)
    assert process.returncode == 0, process.stderr
    with duckdb.connect() as connection:
        connection.read_parquet(str(folder / "prices.parquet")).create_view("prices")
        connection.read_csv(str(folder / "memberships.csv"), dtype={"security_id": "text"}).create_view("memberships")
        connection.execute((HERE / "extra_inputs.sql").read_text(encoding="utf-8"))
        for (table,) in connection.sql("select table_name from duckdb_tables()").fetchall():
            connection.table(table).write_csv(str(folder / f"{table}.csv"))
    return folder


def load_market(spark, folder):
    spark.sql("create schema market")
    for path in folder.glob("[a-z]*"):
        table = spark.read.load(str(path), format=path.suffix[1:], header=True, escape='"')
        table.write.saveAsTable(f"market.{path.stem}")


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    return write_market(tmp_path_factory.mktemp("market"))


@pytest.fixture(scope="module")
def on_duckdb(market, tmp_path_factory):
    indices = [f"--index={index_id}" for index_id in INDICES]
    return run_build(market, tmp_path_factory.mktemp("duckdb"), "--as-of", AS_OF, *indices)


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    os.environ |= {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    profile = yaml.safe_load((HERE / "profiles.yml").read_text(encoding="utf-8"))["haito"]["outputs"]["spark"]
    with chdir(tmp_path_factory.mktemp("spark")):
        session = SparkSession.builder.config(map=profile["server_side_parameters"]).getOrCreate()
        session.sparkContext.setLogLevel("ERROR")
        yield session
        session.stop()


@pytest.fixture(scope="module")
def spark_build(spark, market):
    load_market(spark, market)
    variables = {"haito_input_schema": "market", "haito_as_of": AS_OF, "haito_indices": INDICES}
    return dbt("build", "--vars", json.dumps(variables))


def is_same(column, left, right):
    """Nikkei's rounded figures and whole shares differ by far more than this, if they differ at all."""
    if not (isinstance(left, float) and isinstance(right, float)):
        return left == right
    if column == "level":
        return abs(left - right) <= 1e-9
    return math.isclose(left, right, rel_tol=1e-12) if "shares" in column else math.isclose(left, right, abs_tol=1e-9)


def in_order(rows):
    """By the exact cells, which include the key."""
    return sorted(rows, key=lambda row: [repr(cell) for cell in row if not isinstance(cell, float | None)])


def test_demo_is_refused_with_directions(spark):
    assert "set the var haito_input_schema" in str(dbt("build").exception)


def test_every_model_and_data_test_passes(spark_build):
    assert spark_build.success, spark_build.exception
    kinds = {result.node.resource_type for result in spark_build.result}
    assert kinds - {"exposure"} == {"seed", "model", "test"}


@pytest.mark.usefixtures("spark_build")
def test_a_build_lifts_the_limits_on_recursion(spark):
    """Spark stops at 100 steps by default, and Nikkei's walk from 2000 has about 400."""
    walk = "with recursive walk (step) as (select 1 union all select step + 1 from walk where step < 500) from walk"
    assert len(spark.sql(walk).collect()) == 500
    assert spark.conf.get("spark.sql.cteRecursionRowLimit") == "-1"


def test_a_rounded_level_is_carried_over_25_years_without_recursion(spark):
    """Against whole numbers of sen, each rounded half up."""
    steps = """select 'n' as index_id, date_add('2001-01-01', cast(id as int)) as trade_date, 10000 as first_figure,
        2000000 + id * 7919 % 20011 as numerator, 2010000 as denominator, 2 as places from range(6300)"""
    inline = f"with steps as ({steps})" + " select * from ({{ carry_rounded('steps', ['index_id']) }}) order by 2"
    (compiled,) = dbt("compile", "--inline", inline, "--vars", "{haito_input_schema: market}").result
    assert "union all" not in compiled.node.compiled_code
    sen = [1_000_000]
    for day in range(1, 6300):
        sen.append((2 * sen[-1] * (2_000_000 + day * 7919 % 20011) + 2_010_000) // (2 * 2_010_000))
    assert [row.figure for row in spark.sql(compiled.node.compiled_code).collect()] == [each / 100 for each in sen]


def test_market_has_every_kind_of_event(on_duckdb):
    missing = "select event_type from main_workings.event_rules except select event_type from fct_index_events"
    assert on_duckdb.rows(missing) == []


@pytest.mark.usefixtures("spark_build")
@pytest.mark.parametrize("mart", MARTS)
def test_mart_is_the_same(spark, on_duckdb, mart):
    table = spark.table(f"main.{mart}")
    assert table.columns == [name for name, *_ in on_duckdb.rows(f"describe {mart}")]
    expected, actual = in_order(on_duckdb.rows(f"from {mart}")), in_order(table.collect())
    assert len(actual) == len(expected) > 0
    differences = [
        (column, left, right, duckdb_row[:4])
        for duckdb_row, spark_row in zip(expected, actual, strict=True)
        for column, left, right in zip(table.columns, duckdb_row, spark_row, strict=True)
        if not is_same(column, left, right)
    ]
    assert differences[:10] == []
