"""Plain dbt in another project's warehouse: one warehouse, through a run of good and bad nights, in order."""

import json
from contextlib import contextmanager
from datetime import UTC, datetime

import duckdb
import pytest
from consuming import Consumer
from running import MARTS, run_haito

# The checks that these tests provoke.
CHECKS = {
    *("unreadable_value", "no_prices", "no_securities", "no_index"),
    *("levels_restated", "restatement_over_limit", "published_index_lost", "synthetic_over_real"),
}
LEVELS = "select index_id, trade_date, return_type, level from fct_index_levels order by all"
VINTAGES = "from fct_level_vintages order by all"
IS_WHOLE = "select count(*) > 0 from dim_indices join fct_builds using (build_id)"  # as docs/warehouse.md has it
PRICES, SECURITIES = '"market data"."株価"', '"market data"."Security Master"'
DAY, LAST_DAY = "2026-03-03", "2026-09-18"

# The types that warehouses have, in place of the contract's.
STORED_AS = {
    "securities": "* exclude (is_synthetic) replace (lower(security_id) || '.T  ' as security_id)",
    "prices": """* exclude (trade_date, close), close as "Last Price",
        timezone('Asia/Tokyo', trade_date::timestamp) as stamped_at""",
    "dividends": "* replace (strftime(ex_date, '%Y%m%d')::integer as ex_date, forecast_dps::text as forecast_dps)",
    "financials": "* replace (strftime(known_date - 1, '%Y-%m-%dT15:00:00Z') as known_date)",
    "shares": "* replace (strftime(effective_date, '%Y/%-m/%-d') as effective_date, security_id || '0' as security_id)",
    "overrides": "* replace (security_id::double as security_id)",
}


class Warehouse(Consumer):
    def rows(self, query):
        with duckdb.connect(self.folder / "warehouse.duckdb") as connection:
            connection.execute("create schema if not exists analytics; use analytics")
            return connection.execute(query).fetchall()

    def marts(self):
        sums = (f"select '{mart}', count(*), sum(hash({mart})) from {mart}" for mart in MARTS if mart != "fct_builds")
        return set(self.rows(" union all ".join(sums)))

    @contextmanager
    def changed(self, *tables):
        """Puts the tables back as they were."""
        for number, table in enumerate(tables):
            self.rows(f"create table saved_{number} as from {table}")
        yield
        for number, table in enumerate(tables):
            self.rows(f"create or replace table {table} as from saved_{number}; drop table saved_{number}")

    def failure(self, *arguments):
        """The message of a run that must fail and leave every mart as it was."""
        before, count = self.marts(), len(self.rows("from fct_builds"))
        output = self.dbt(*arguments, returncode=1)
        assert self.marts() == before and self.rows(IS_WHOLE) == [(True,)]
        *earlier, (status, message) = self.rows("select status, message from fct_builds order by build_id")
        assert (len(earlier), status) == (count, "failed")
        assert message.startswith("No mart was touched.") and message in output
        return message

    def correct_a_close(self, factor):
        """That of a Nikkei member on DAY, whose weight it returns."""
        ((code, weight),) = self.rows(f"""
            select security_id, weight from fct_daily_constituents
            where index_id = 'nikkei_hdy50' and trade_date = '{DAY}' order by weight desc, security_id limit 1""")
        self.rows(f"""
            update {PRICES} set "Last Price" = "Last Price" * {factor}
            where security_id = '{code}' and stamped_at = '{DAY} 00:00:00+09'""")
        return weight


@pytest.fixture(scope="module")
def warehouse(demo_data, demo_build, tmp_path_factory):
    """It starts with the marts of a version that kept no history, a day behind, and is built once."""
    warehouse = Warehouse(tmp_path_factory.mktemp("warehouse"))
    warehouse.rows('create schema "market data"')
    for path in demo_data.glob("[a-z]*"):
        table = {"securities": SECURITIES, "prices": PRICES}.get(path.stem, f'"market data".{path.stem}')
        warehouse.rows(f"create table {table} as select {STORED_AS.get(path.stem, '*')} from '{path}'")
    marts = demo_build.out / "marts"
    warehouse.rows(f"""
        create table dim_indices as select * exclude (build_id) from '{marts}/dim_indices.parquet';
        create table fct_index_levels as
        select * replace ('user' as data_source) from '{marts}/fct_index_levels.parquet'
        where trade_date < '{LAST_DAY}'""")
    warehouse.dbt("build")
    return warehouse


def test_a_warehouses_own_names_and_types_give_the_levels_of_the_files(warehouse, demo_build):
    assert warehouse.rows(LEVELS) == demo_build.rows(LEVELS)
    assert warehouse.rows("from benchmark_levels") and not warehouse.rows(
        "from duckdb_tables() where table_name like 'demo%'"
    )


def test_levels_published_before_the_history_are_its_first_rows(warehouse, demo_build):
    assert warehouse.rows(LEVELS.replace("fct_index_levels", "fct_level_vintages")) == demo_build.rows(LEVELS)
    builds = warehouse.rows(f"""
        select build_id = '0', status, min(trade_date) = '{LAST_DAY}', last_date::text, bool_and(is_first)
        from fct_level_vintages join fct_builds using (build_id) group by all order by 1""")
    assert builds == [(False, "published", True, LAST_DAY, True), (True, "published", False, "2026-09-17", True)]


def test_marts_are_public_and_described_and_the_project_keeps_what_is_its_own(warehouse):
    manifest = json.loads((warehouse.folder / "target" / "manifest.json").read_text(encoding="utf-8"))
    assert {manifest["nodes"][f"model.haito.{mart}"]["access"] for mart in MARTS} == {"public"}
    for catalogue in ("duckdb_tables()", "duckdb_columns()"):
        described = f"select table_name from {catalogue} where schema_name = 'analytics' group by 1"
        assert sorted(warehouse.rows(f"{described} having bool_and(coalesce(comment, '') <> '')")) == list(zip(MARTS))
    assert [name for name in manifest["macros"] if name.startswith("macro.haito.materialization")] == []
    pages = {name for name in manifest["docs"] if name.endswith("__")}
    assert pages == {"doc.pension_fund.__overview__", "doc.haito.__haito__", "doc.dbt.__overview__"}


def test_explain_and_report_find_the_marts_schema(warehouse, tmp_path):
    database = warehouse.folder / "warehouse.duckdb"
    ((code,),) = warehouse.rows("select min(security_id) from fct_next_day_constituents")
    assert code in run_haito("explain", code, "--database", database).stdout
    assert run_haito("report", "--database", database, "--schema", "analytics", "--out", tmp_path).returncode == 0
    assert "nikkei_hdy50" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "The marts are in analytics" in run_haito("explain", code, "--database", database, "--schema", "x").stderr


def test_freshness_counts_from_the_last_close(warehouse):
    is_stale = (datetime.now(UTC) - datetime(2026, 9, 18, 6, 30, tzinfo=UTC)).days >= 12
    warehouse.dbt("source", "freshness", returncode=int(is_stale))
    (result,) = json.loads((warehouse.folder / "target" / "sources.json").read_text(encoding="utf-8"))["results"]
    assert result["max_loaded_at"] == f"{LAST_DAY}T06:30:00+00:00"


def test_a_value_that_cannot_be_read_is_named_and_no_mart_is_made_from_failed_workings(warehouse):
    with warehouse.changed('"market data".dividends', '"market data".overrides'):
        warehouse.rows("""
            update "market data".dividends set ex_date = 20250231, forecast_dps = '未定' where rowid = 0;
            update "market data".overrides set security_id = 7203.5 where rowid = 0""")
        message = warehouse.failure("build")
    assert "Column ex_date of dividends has '20250231'" in message and "forecast_dps of dividends has '未定'" in message
    assert "Column security_id of overrides has '7203.5'" in message and "empty" not in message
    before = warehouse.marts()
    assert "have not passed their audit" in warehouse.dbt("run", "--select", "fct_index_levels", returncode=1)
    assert warehouse.marts() == before


def test_empty_tables_are_blamed_and_no_others(warehouse):
    with warehouse.changed(PRICES, SECURITIES):
        warehouse.rows(f"truncate {PRICES}; truncate {SECURITIES}")
        message = warehouse.failure("build")
    assert "prices has no rows" in message and "securities has no rows" in message and "lacks" not in message


def test_one_day_of_prices_builds_no_index(warehouse):
    with warehouse.changed(PRICES):
        warehouse.rows(f"delete from {PRICES} where stamped_at <> '{LAST_DAY} 00:00:00+09'")
        message = warehouse.failure("build")
    assert message.count("cannot be built") == message.count(f"Prices run from {LAST_DAY} to {LAST_DAY}") == 4


def test_a_retry_does_not_take_the_last_builds_rulebooks_for_its_own(warehouse):
    with warehouse.changed(PRICES):
        warehouse.rows(f"drop table {PRICES}")
        assert "The input table prices is missing" in warehouse.failure("build", "--selector", "nikkei")
    assert "cannot tell which rulebooks were selected" in warehouse.failure("retry")


def test_a_large_restatement_and_a_lost_index_stop_even_dbt_run(warehouse):
    with warehouse.changed(PRICES, '"market data".memberships'):
        warehouse.correct_a_close(1.1)
        warehouse.rows("""delete from "market data".memberships where universe_id = 'topix1000'""")
        message = warehouse.failure("run", "--exclude", "haito.*.nomura_*", "haito.*.bloomberg_*")
        assert "history_findings has errors" in message
        message = warehouse.failure("build", "--select", "history_findings+")
    assert f"nikkei_hdy50 from {DAY}" in message and "The limit is 5 bp" in message
    assert f"tse_df100 is published up to {LAST_DAY}, but can no longer be built" in message


def test_a_job_that_dies_among_the_marts_shows_and_the_next_keeps_both_levels(warehouse):
    history = warehouse.rows(VINTAGES)
    price = f"index_id = 'nikkei_hdy50' and return_type = 'price' and trade_date = '{DAY}'"
    ((published,),) = warehouse.rows(f"select level from fct_index_levels where {price}")
    weight = warehouse.correct_a_close(1.005)

    with warehouse.start("build", "--selector", "nikkei", "--full-refresh") as job:
        log = ""
        while "OK created sql table model analytics.dim_indices" not in log:
            log += job.stdout.readline() or pytest.fail(log)
        job.kill()
    assert "WARN 1 history_findings_has_no_warnings" in log
    assert "nikkei_eligibility" in log and "nomura_eligibility" not in log and "tse_weights" not in log
    assert warehouse.rows(IS_WHOLE) == [(False,)] and warehouse.rows(VINTAGES) == history
    assert "did not finish" in run_haito("report", "--database", warehouse.folder / "warehouse.duckdb").stderr

    with warehouse.changed("analytics_workings.event_rules"):
        warehouse.rows("drop table analytics_workings.event_rules")
        assert "failed among the marts" in warehouse.dbt("build", "-s", "audited_build+", "-f", returncode=1)
    assert warehouse.rows(IS_WHOLE) == [(False,)] and warehouse.rows(VINTAGES) == history

    warehouse.dbt("retry")
    assert warehouse.rows(IS_WHOLE) == [(True,)]
    assert warehouse.rows("select distinct index_id from fct_index_levels") == [("nikkei_hdy50",)]
    assert set(history) < set(warehouse.rows(VINTAGES))
    first, second = warehouse.rows(
        f"select level, is_first, previous_level, change_bp from fct_level_vintages where {price} order by build_id"
    )
    assert first == (published, True, None, None)
    expected = pytest.approx(published * (1 + 0.005 * weight), abs=0.011)
    assert second == (expected, False, published, pytest.approx(50 * weight, abs=0.01))
    ((message,),) = warehouse.rows("select max_by(message, built_at) from fct_builds")
    assert f"nikkei_hdy50 from {DAY}" in message and "restated" in message


def test_a_synthetic_market_does_not_replace_a_real_one(warehouse):
    with warehouse.changed(SECURITIES):
        warehouse.rows(f"alter table {SECURITIES} add column is_synthetic boolean default true")
        message = warehouse.failure("build", "--select", "stg_securities", "market_horizon", "level_changes+")
    assert "these marts have a real history" in message


def test_real_levels_end_a_synthetic_history(warehouse):
    warehouse.rows("update fct_level_vintages set data_source = 'synthetic'")
    warehouse.dbt(
        "run", "--select", "stg_securities", "market_horizon", "level_changes+1", "audited_build", "fct_level_vintages"
    )
    assert warehouse.rows(LEVELS.replace("fct_index_levels", "fct_level_vintages")) == warehouse.rows(LEVELS)
    assert warehouse.rows("select distinct data_source, is_first from fct_level_vintages") == [("user", True)]


def test_a_selector_that_leaves_out_every_named_index_fails(warehouse):
    message = warehouse.failure("build", "--selector", "nikkei", "--vars", "{haito_indices: [tse_df100]}")
    assert "The selection has the rulebook of none of the indices named" in message


def test_careless_settings_are_refused_with_the_cure(warehouse):
    settings = warehouse.folder / "dbt_project.yml"
    text = settings.read_text(encoding="utf-8").replace("_root: true", "_root: false")
    text = text.replace("Security Master", "a'; select 1; --").replace("close: Last Price", "volume: turnover")
    settings.write_text(f"{text}    haito_dividends_columns: {{dps: amount}}\n", encoding="utf-8")
    models = ["stg_securities", "stg_shares", "stg_dividends", "haito.staging.stg_prices"]
    output = warehouse.dbt("run", "--select", *models, returncode=1)
    assert "cannot hold a quote or a backslash: a'; select 1; --" in output
    assert "haito would read your stg_prices in place of its own" in output
    assert "prices has no column close. The var haito_prices_columns says" in output
    assert "haito_dividends_columns must map columns of dividends (security_id, ex_date" in output


OTHER_ADAPTER = """
from dataclasses import dataclass
from pathlib import Path

from dbt.adapters.base import AdapterPlugin
from dbt.adapters.duckdb import DuckDBAdapter, DuckDBConnectionManager, DuckDBCredentials

@dataclass
class Credentials(DuckDBCredentials):
    type = "elsewhere"

class Connections(DuckDBConnectionManager):
    TYPE = "elsewhere"

class Adapter(DuckDBAdapter):
    ConnectionManager = Connections

Plugin = AdapterPlugin(Adapter, Credentials, str(Path(__file__).parent))
"""


def test_another_engine_is_refused_while_dbt_parses(tmp_path):
    consumer, adapter = Consumer(tmp_path), tmp_path / "dbt" / "adapters" / "elsewhere"
    adapter.mkdir(parents=True)
    (adapter / "__init__.py").write_text(OTHER_ADAPTER)
    (adapter / "__version__.py").write_text("version = '1.11.0'")
    (adapter / "dbt_project.yml").write_text("name: dbt_elsewhere")
    profiles = consumer.folder / "profiles.yml"
    profiles.write_text(profiles.read_text().replace("type: duckdb", "type: elsewhere"))
    output, _ = consumer.start("parse", PYTHONPATH=str(tmp_path)).communicate()
    assert "haito runs on DuckDB and Spark, and this target is elsewhere" in output
