"""`make test-spark`: `dbt build` on a local Spark gives the marts that DuckDB gives."""

import json
import os
import sys
from contextlib import chdir
from pathlib import Path

import pytest
import yaml
from dbt.cli.main import dbtRunner
from pyspark.sql import SparkSession
from pyspark.sql.functions import expr
from running import MARTS, ROOT

from .comparing import AS_OF, VARIABLES, assert_same_mart, loading

HERE = Path(__file__).parent


def dbt(*arguments):
    """In this process, so that it finds the running Spark. It writes to the working directory."""
    paths = ["--project-dir", ROOT, "--profiles-dir", HERE, "--target-path", Path.cwd(), "--log-path", Path.cwd()]
    return dbtRunner().invoke([*map(str, [*arguments, *paths])])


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
    for statement in loading(market):
        spark.sql(statement)
    return dbt("build", "--vars", json.dumps(VARIABLES))


def test_demo_is_refused_with_directions(spark):
    assert "set the var haito_input_schema" in str(dbt("build").exception)


def test_every_model_and_data_test_passes(spark_build):
    assert spark_build.success, spark_build.exception
    kinds = {result.node.resource_type for result in spark_build.result}
    assert kinds - {"exposure", "operation"} == {"seed", "model", "test"}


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
    assert_same_mart(on_duckdb, mart, table.columns, table.collect())
    assert all(field.metadata.get("comment") for field in table.schema)


@pytest.mark.usefixtures("spark_build")
def test_the_history_grows_and_a_failure_is_recorded(spark):
    """The levels are changed under the history, which spares a second whole build."""
    before = spark.table("main.fct_level_vintages").count()
    day = f"index_id = 'tse_df100' and return_type = 'price' and trade_date = '{AS_OF}'"
    levels = spark.table("main_workings.index_levels")
    levels = levels.withColumn("level", expr(f"case when {day} then level * 1.001 else level end")).localCheckpoint()
    levels.write.saveAsTable("main_workings.index_levels", mode="overwrite")
    command = ["build", "--full-refresh", "--indirect-selection", "cautious", "--select"]
    command += ["level_changes", "history_findings", "audited_build", "fct_level_vintages", "fct_builds", "--vars"]

    assert not dbt(*command, json.dumps(VARIABLES | {"haito_max_restatement_bp": 9})).success
    assert spark.table("main.fct_level_vintages").count() == before
    assert dbt(*command, json.dumps(VARIABLES | {"haito_max_restatement_bp": 11})).success
    assert spark.table("main.fct_level_vintages").count() == before + 1
    (change,) = spark.sql(f"select change_bp from main.fct_level_vintages where not is_first and {day}").collect()
    assert change.change_bp == pytest.approx(10)
    builds = spark.sql("select status, message from main.fct_builds order by build_id").collect()
    assert [build.status for build in builds] == ["published", "failed", "published"]
    assert "restated, by up to 10 bp. The limit is 9 bp" in builds[1].message
