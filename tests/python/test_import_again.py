"""Imports may repeat, overlap and share a folder with the user's own files, and nothing is lost."""

import hashlib
import os

import duckdb
import filelock
from haito.loading.folder import load_folder
from importing import DataFolder, write

# A store as haito 0.1 left it, less the tables that are empty and have not changed since.
FIRST_STORE = """
create table files (
    file_id integer, digest varchar, name varchar, hints varchar, modified double, import_number integer
);

create table jquants_bars (
    file_id integer, security_id varchar, trade_date date, close double, volume double, traded_value double,
    adjustment_factor double, event_code integer
);

create table jquants_notices (
    file_id integer, security_id varchar, known_date date, known_time varchar, notice_number varchar,
    original_number varchar, status_code integer, result_code integer, record_date date, ex_date date, amount double,
    special_amount double
);

create table yahoo_bars (
    file_id integer, security_id varchar, trade_date date, close double, volume double, last_day_in_file date,
    file_lists_splits boolean
);

insert into files values
(1, getvariable('digest'), '1001.T.csv', '', 1e9, 1),
(2, 'a', 'equities_bars_daily_202409.csv.gz', '', 1e9, 2),
(3, 'b', 'equities_bars_daily_202409.csv.gz', '', 2e9, 3),
(4, 'c', 'notices.csv', '', 2e9, 3);

-- It took stamps in UTC for Tokyo's days.
insert into yahoo_bars values
(1, '1001', '2025-06-01', 100, null, '2025-06-05', false),
(1, '1001', '2025-06-02', 200, null, '2025-06-05', false);

-- It kept a row that the corrected file no longer has.
insert into jquants_bars values
(2, '1002', '2024-09-25', 6, null, null, 1, null),
(3, '1002', '2024-09-26', 7, null, null, 1, null);

insert into jquants_notices values (4, '1002', '2024-05-10', null, 'A', 'A', 1, 2, null, '2025-03-28', 30, null);
"""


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
    assert "1 file had been imported before" in data.report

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


def test_a_corrected_bulk_file_replaces_its_earlier_self_and_its_months_daily_files(tmp_path):
    data, folder = DataFolder(tmp_path / "data"), tmp_path / "files"
    month = folder / "equities_bars_daily_202409.csv"
    bars_file(folder / "equities_bars_daily_20240925.csv", 1e9, (25, "101,1"))
    bars_file(folder / "equities_bars_daily_20240930.csv", 1e9, (30, "104,1"))
    first = [(24, "100,1"), (25, "101,1"), (26, "102,0.5"), (27, "103,1")]
    data.take("jquants", bars_file(month, 2e9, *first).parent)
    bars_file(month, 3e9, (24, "99,1"), (26, ",1"))
    assert data.take("jquants", folder).rows("prices", "trade_date, close") == [
        ("2024-09-24", 99),
        ("2024-09-26", None),
        ("2024-09-30", 104),
    ]
    assert data.rows("corporate_actions", "ratio") == []
    bars_file(month, 4e9, *first)  # the vendor takes its correction back
    assert data.take("jquants", folder).rows("prices", "close") == [(100,), (101,), (102,), (103,), (104,)]


def test_corrections_get_past_a_bad_cell_for_as_long_as_the_vendor_has_it_wrong(tmp_path):
    data = DataFolder(tmp_path / "data")
    path = bars_file(tmp_path / "bars.csv", 1e9, (24, "1OO,1"), (25, "1010,1"), (26, "-5,1"))
    assert "add the line 1001,2024-09-24,C,1OO, to import_corrections.csv" in data.refusal("jquants", path)
    lines = "code,date,column,wrong,right\n1001,2024-09-24,C,1OO,100\n1001,,C,-5,drop\n"
    write(data.path / "import_corrections.csv", lines)
    assert data.take("jquants", path).rows("prices", "close") == [(100,), (1010,)]
    assert "read '1OO' as '100'" in data.report

    write(data.path / "import_corrections.csv", lines + "1001,2024-09-25,C,1010,101\n1001,2024-09-27,C,7,70\n")
    later = bars_file(tmp_path / "later.csv", 2e9, (24, "99,1"), (27, "7.0,1"))
    assert data.take("jquants", path, later).rows("prices", "close") == [(70,), (99,), (101,)]
    assert load_folder(data.path, tmp_path / "loaded.duckdb").notes == []


def test_an_import_with_no_row_fails(tmp_path):
    data = DataFolder(tmp_path / "data")
    index = write(tmp_path / "index.csv", "Date,Ticker,Close,Adj Close\n2024-09-26,^N225,38000,38000\n")
    message = data.refusal("yfinance", index, write(tmp_path / "1001.csv", "Date,Close,Adj Close\n"))
    assert [words for words in ("^N225", "1001.csv", "No file has a row") if words not in message] == []
    assert not data.path.exists()


def test_a_store_of_the_first_release_opens_and_its_misread_files_are_read_again(tmp_path):
    data = DataFolder(tmp_path / "data")
    days = "".join(f"2025-06-0{day} 15:00:00,{day}00,{day}00\n" for day in range(1, 6))
    path = write(tmp_path / "1001.T.csv", "Date,Close,Adj Close\n" + days)
    with duckdb.connect(write(data.path / ".imports" / "lock", "").with_name("store.duckdb")) as store:
        store.execute("set variable digest = ?", [hashlib.sha256(path.read_bytes()).hexdigest()])
        store.execute(FIRST_STORE)
    data.take("jquants", bars_file(tmp_path / "bars.csv", 1e9, (25, "102,1")))
    assert data.rows("prices", "trade_date, close", "1002") == [("2024-09-26", 7)]
    assert data.rows("prices", "trade_date, close", "1001")[1] == ("2025-06-02", 200)
    assert data.rows("dividends", "security_id, forecast_dps") == [("1002", 30)]
    assert data.take("yfinance", path).rows("prices", "trade_date, close", "1001")[1:] == [
        (f"2025-06-0{day + 1}", 100 * day) for day in range(1, 6)
    ]
