"""The demo market, imported from J-Quants' layout, gives the same indices as the input files that say the same."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb
import pytest
from haito.sql import literal
from importing import DataFolder
from running import run_build

FIRST_DAY = "2024-04-01"
INDICES = ("bloomberg_jxfd50", "nikkei_hdy50", "nomura_hd70_tdw", "tse_df100")
RELAXED = [
    "bloomberg_jxfd50.min_analysts=0",
    *(f"{index_id}.assume_full_float=true" for index_id in INDICES if index_id != "nikkei_hdy50"),
]
# What J-Quants does not carry, and its user keeps by hand.
OWN_ROWS = {
    "memberships": "universe_id = 'nikkei225'",
    "corporate_actions": "action_type not in ('split', 'delisting')",
}


def write_market(demo_data, contract, downloads, own):
    with duckdb.connect() as connection:
        connection.execute(f"set variable first_day = date '{FIRST_DAY}'")
        for path in demo_data.glob("[a-z]*"):
            source = f"read_csv({literal(path)}, sample_size = -1)" if path.suffix == ".csv" else literal(path)
            connection.execute(f"create table {path.stem} as from {source}")
        connection.execute(Path(__file__).with_name("jquants_market.sql").read_text(encoding="utf-8"))
        for (name,) in connection.execute("show tables").fetchall():
            kind, _, table = name.partition("_")
            if kind == "carried":
                connection.execute(f"copy {name} to {literal(contract / f'{table}.parquet')}")
            elif kind == "jquants":
                connection.execute(f"copy {name} to {literal(downloads / f'{table}.csv.gz')}")
        for table, condition in OWN_ROWS.items():
            connection.execute(f"copy (from carried_{table} where {condition}) to {literal(own / f'{table}.csv')}")


@pytest.fixture(scope="module")
def builds(demo_data, tmp_path_factory):
    contract, downloads, imported = map(tmp_path_factory.mktemp, ("contract", "downloads", "imported"))
    write_market(demo_data, contract, downloads, imported)
    flags = [flag for parameter in RELAXED for flag in ("--parameter", parameter)]
    with ThreadPoolExecutor() as pool:
        expected = pool.submit(run_build, contract, tmp_path_factory.mktemp("out"), *flags)
        DataFolder(imported).take("jquants", downloads)
        return run_build(imported, tmp_path_factory.mktemp("out"), *flags), expected.result()


def test_all_four_are_built_and_the_relaxed_ones_are_marked(builds):
    query = "select index_id, is_approximated from dim_indices where status = 'built' order by all"
    assert builds[0].rows(query) == [(index_id, index_id != "nikkei_hdy50") for index_id in INDICES]


def test_every_day_has_the_same_members(builds):
    query = (
        "select index_id, trade_date, list(security_id order by security_id) from fct_daily_constituents group by all"
    )
    imported, expected = (sorted(build.rows(query)) for build in builds)
    assert len(expected) > 4 * 150
    assert imported == expected


def test_every_day_has_the_same_levels(builds):
    query = "select (index_id, return_type, trade_date), level from fct_index_levels"
    imported, expected = (dict(build.rows(query)) for build in builds)
    assert len(expected) > 10 * 150
    assert imported == pytest.approx(expected, rel=1e-9)
