"""Imports may repeat, overlap and share a folder with the user's own files, and nothing is lost."""

import os

import filelock
from haito.loading.folder import load_folder
from importing import DataFolder, write


def bars_file(path, saved_at, *bars):
    write(path, "Date,Code,C,AdjFactor\n" + "".join(f"2024-09-{day},10010,{bar}\n" for day, bar in bars))
    os.utime(path, (saved_at, saved_at))
    return path


def test_the_newer_file_wins_in_any_order_and_can_be_forgotten(tmp_path):
    data = DataFolder(tmp_path / "data")
    newer = bars_file(tmp_path / "bars.csv", 2e9, (25, "102,1"), (26, "51,0.5"))
    data.take("jquants", newer)
    newer = newer.rename(tmp_path / "moved.csv")
    older = bars_file(tmp_path / "bars.csv", 1e9, (24, "100,1"), (25, "101,1"))
    assert data.take("jquants", older).rows("prices", "trade_date, close") == [
        ("2024-09-24", 100),
        ("2024-09-25", 102),
        ("2024-09-26", 51),
    ]

    os.utime(older, (3e9, 3e9))  # as a copy would
    assert data.take("jquants", older).rows("prices", "close") == [(51,), (100,), (102,)]
    assert "1 file(s) were imported before" in data.report

    before = (data.path / "prices" / "haito_import.parquet").read_bytes()
    good, bad = bars_file(tmp_path / "good.csv", 4e9, (27, "52,1")), bars_file(tmp_path / "bad.csv", 4e9, (30, "-5,1"))
    assert "Nothing was imported" in data.refusal("jquants", good, bad)
    assert (data.path / "prices" / "haito_import.parquet").read_bytes() == before

    assert data.take("jquants", newer, "--forget").rows("prices", "close") == [(100,), (101,)]
    assert data.rows("corporate_actions", "ratio") == []


def test_a_file_and_its_copy_are_forgotten_together(tmp_path):
    copies = [bars_file(tmp_path / name, 1e9, (25, "102,1")) for name in ("bars.csv", "bars (1).csv")]
    data = DataFolder(tmp_path / "data").take("jquants", *copies)
    assert data.take("jquants", *copies, "--forget").rows("prices", "close") == []


def test_the_users_own_rows_come_first_and_a_build_can_load_both(tmp_path):
    data = DataFolder(tmp_path / "data")
    own = {
        "prices.csv": "security_id,trade_date,close\n1001,2024-09-25,99\n",
        "corporate_actions.csv": "security_id,action_type,ex_date,ratio,amount\n1001,rights,2024-09-26,1,2\n",
    }
    for name, text in own.items():
        write(data.path / name, text)
    data.take("jquants", bars_file(tmp_path / "bars.csv", 1e9, (25, "102,1"), (26, "51,0.5")))
    assert {name: (data.path / name).read_text() for name in own} == own
    assert data.rows("prices", "trade_date") == [("2024-09-26",)]
    loaded = load_folder(data.path, tmp_path / "loaded.duckdb")
    assert loaded.row_counts == {"securities": 1, "prices": 2, "corporate_actions": 1}


def test_real_rows_never_join_a_synthetic_market(tmp_path):
    data = DataFolder(tmp_path / "data")
    write(
        data.path / "securities.csv", "security_id,effective_date,security_type,is_synthetic\n1001,20240104,common,1\n"
    )
    assert "synthetic" in data.refusal("jquants", bars_file(tmp_path / "bars.csv", 1e9, (25, "102,1")))


def test_one_import_at_a_time(tmp_path):
    data = DataFolder(tmp_path / "data")
    with filelock.FileLock(write(data.path / ".imports" / "lock", "")):
        assert "Another import" in data.refusal("jquants", bars_file(tmp_path / "bars.csv", 1e9, (25, "102,1")))
