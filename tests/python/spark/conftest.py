"""The market that Spark builds, and DuckDB's build of it."""

from pathlib import Path

import duckdb
import pytest
from running import run_build, run_haito

from .comparing import AS_OF, INDICES

HERE = Path(__file__).parent
MARKET = ["--securities", 260, "--years", 3]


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


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    return write_market(tmp_path_factory.mktemp("market"))


@pytest.fixture(scope="module")
def on_duckdb(market, tmp_path_factory):
    indices = [f"--index={index_id}" for index_id in INDICES]
    return run_build(market, tmp_path_factory.mktemp("duckdb"), "--as-of", AS_OF, *indices)
