"""Builds on real Tokyo data, against what was published. `make test-real REAL=DIR` runs them, and `make test` does not.

DIR holds the input folders market/ and nikkei_2018/, the published figures in answers/, and score.py.
Its history.py builds the folders of nikkei_history/, and compares them with four years of official levels.
"""

import csv
import os
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest
from running import ENVIRONMENT, run_build

REAL = Path(os.environ["REAL"])


def assert_floors_met(build, *index_ids):
    assert subprocess.run([sys.executable, REAL / "score.py", build.out, *index_ids]).returncode == 0


def test_all_four_build_and_hold_what_tracking_funds_held(tmp_path):
    build = run_build(REAL / "market", tmp_path)
    built = {index_id for (index_id,) in build.rows("select index_id from fct_index_levels")}
    assert built == {"nikkei_hdy50", "nomura_hd70_tdw", "bloomberg_jxfd50", "tse_df100"}
    assert_floors_met(build)


def test_the_siblings_hold_what_tracking_funds_held(tmp_path):
    build = run_build(REAL / "market", tmp_path, "--index", "nomura_hd70_equal", "--index", "bloomberg_hd50")
    assert_floors_met(build, "nomura_hd70_equal", "bloomberg_hd50")


def test_nikkei_levels_are_the_official_closes_of_2018(tmp_path):
    with (REAL / "answers" / "nikkei_hdy50_closes_2018.csv").open() as file:
        official = {date.fromisoformat(row["date"]): float(row["close"]) for row in csv.DictReader(file)}
    levels = run_build(REAL / "nikkei_2018", tmp_path).rows(
        """select trade_date, level::double from fct_index_levels
           where index_id = 'nikkei_hdy50' and return_type = 'price'"""
    )
    assert len(official) == 12
    assert dict(levels) == pytest.approx(official, abs=0.03 + 1e-9)


def test_nikkei_history_is_the_official_one_to_the_last_decimal():
    """history.py runs the first haito on the PATH."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    process = subprocess.run([sys.executable, REAL / "history.py"], env=os.environ | ENVIRONMENT | {"PATH": path})
    assert process.returncode == 0
