"""From vendors' files to levels. The demo market in J-Quants' layout gives the same indices as its input files."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path

import duckdb
import pytest
from haito.connectors.calendar import trading_days
from haito.sql import literal
from importing import DataFolder, write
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


def test_free_downloads_follow_an_index_through_a_review_as_one_series(tmp_path):
    """1001 gains 10% while it is half of the old basket, and 1003 gains 10% while it is a fifth of the new one."""
    name = "nikkei_high_dividend_yield_50"
    for day, weights in {"05/30": {1001: 50, 1002: 50}, "07/31": {1002: 80, 1003: 20}}.items():
        rows = "".join(f"2025/{day},{code},{weight}%\n" for code, weight in weights.items())
        write(tmp_path / "nikkei" / day[:2] / f"{name}_weight_jp.csv", "日付,コード,ウエート\n" + rows)
    write(tmp_path / "nikkei" / f"{name}_daily_jp.csv", "データ日付,終値\n2025/05/30,70000\n")
    rises = {1001: date(2025, 6, 10), 1002: date.max, 1003: date(2025, 8, 4)}
    days = trading_days(date(2025, 5, 30), date(2025, 8, 5))
    bars = [f"{day},{code}.T,{1100 if day >= rise else 1000},1,0\n" for code, rise in rises.items() for day in days]
    prices = write(tmp_path / "prices.csv", "Date,Ticker,Close,Adj Close,Stock Splits\n" + "".join(bars))
    data = DataFolder(tmp_path / "data").take("nikkei", tmp_path / "nikkei", "--official").take("yfinance", prices)
    build = run_build(
        data.path, tmp_path / "out", "--index", "nikkei_hdy50", "--parameter", "nikkei_hdy50.min_members=1"
    )
    levels = dict(build.rows("select trade_date, level::double from fct_index_levels where return_type = 'price'"))
    assert len(levels) == len(days)
    assert [levels[days[0]], levels[date(2025, 7, 31)], levels[days[-1]]] == pytest.approx(
        [70000, 73500, 74970], abs=0.01
    )
