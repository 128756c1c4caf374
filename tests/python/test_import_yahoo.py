"""Yahoo's flaws, and each way in which pandas saves a download. Every figure is made up."""

from datetime import date

import pandas as pd
import pytest
from haito.connectors import yfinance
from haito.connectors.calendar import trading_days
from haito.errors import UserError
from importing import DataFolder, read, write

DAYS = [str(day) for day in trading_days(date(2024, 3, 1), date(2025, 10, 10))]
SPLIT = "2024-09-27"
HEADER = "Date,Close,Adj Close,Volume,Dividends,Stock Splits\n"


def history(close=lambda day: 1000, dividends=None, splits=None, days=DAYS):
    rows = (f"{day},{close(day)},1,1000,{(dividends or {}).get(day, 0)},{(splits or {}).get(day, 0)}\n" for day in days)
    return HEADER + "".join(rows)


@pytest.fixture(scope="module")
def flawed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("yahoo")
    five, two = {SPLIT: 5}, {SPLIT: 2}
    files = {
        1001: history(dividends={"2024-03-28": 20, SPLIT: 100}, splits=five),
        1002: history(dividends={"2024-03-28": 20, SPLIT: 22}, splits=five),
        1003: history(dividends={SPLIT: 4, "2025-03-28": 40}, splits={SPLIT: 0.1}),
        1004: history(dividends={"2024-03-28": 20, SPLIT: 20, "2025-03-28": 20, "2025-09-29": 10}, splits=two),
        1005: history(dividends={SPLIT: 100}, splits=five),
        1006: history(dividends={SPLIT: 10}, splits=two),
        2001: history(dividends={SPLIT: 30, "2024-09-30": 22}),
        2002: history(dividends={"2024-09-26": 22, SPLIT: 30, "2024-10-01": 30}),
        3001: history(lambda day: 5000 if day < "2024-09-26" else 1000, {"2024-03-28": 100, "2025-03-28": 20}, five),
        3002: history(lambda day: 5000 if day < SPLIT else 1000, {"2024-03-28": 20, "2025-03-28": 20}, five),
        3003: history(lambda day: 2000 if "2024-05" < day < "2024-07" else 1000, splits=two),
        3004: history(lambda day: 100 if day < "2024-06" else 1000, splits={SPLIT: 0.1}),
        3005: history(lambda day: 500 if day < SPLIT else 1000, splits=two | {"2024-10-01": 2}),
        3006: history(lambda day: 1201 if day < "2024-09-25" else 1201 / 1.2, splits={SPLIT: 1.2}),
        3007: history(lambda day: 1201 / 1.2 if day < "2024-09-25" else 1001 / 1.2, splits={SPLIT: 1.2}),
        3008: history(lambda day: 30 if day < "2024-06" else 15, splits=two),
        3009: history(lambda day: 3000 if day < "2024-06" else 1000),
        4001: history() + f"{DAYS[-1]},1004,1,1100,0,0\n",
    }
    for code, text in files.items():
        write(folder / "files" / f"{code}.T.csv", text)
    return DataFolder(folder / "data").take("yfinance", folder / "files")


@pytest.mark.parametrize(
    ("code", "paid", "words"),
    [
        pytest.param("1001", 100, "did not restate", id="as paid"),
        pytest.param("1002", 110, "often fails", id="restated"),
        pytest.param("1003", 4, "did not restate", id="reverse split, by the next dividend"),
        pytest.param("1004", 20, "did not restate", id="by the same season, not the nearest"),
        pytest.param("1005", 100, "did not restate", id="alone, by its yield"),
        pytest.param("1006", 20, "often fails", id="alone, and either would do"),
        pytest.param("2001", 30, "again within days", id="repeated after"),
        pytest.param("2002", 30, "again within days", id="repeated before and after"),
    ],
)
def test_a_dividend_counts_once_as_it_was_paid_and_is_named(flawed, code, paid, words):
    rows = flawed.rows("dividends", "ex_date, actual_dps", code)
    assert [row for row in rows if "2024-09" < row[0] < "2024-11"] == [(SPLIT, paid)]
    assert f"{code} {SPLIT}" in flawed.warning(words)


@pytest.mark.parametrize(
    ("code", "traded"),
    [("3001", 5000), ("3002", 5000), ("3003", 2000), ("3004", 100), ("3005", 2000), ("3006", 1201)],
    ids=["last day only", "not at all", "not in the middle", "reverse", "twice", "small"],
)
def test_a_split_applied_to_part_of_the_history_is_repaired(flawed, code, traded):
    assert {close for day, close in flawed.rows("prices", "trade_date, close", code) if day < SPLIT} == {traded}
    assert code in flawed.warning("only part of the history")


@pytest.mark.parametrize("code", ["3001", "3002"], ids=["nor were its dividends", "its dividends were"])
def test_a_dividend_among_closes_that_were_not_adjusted(flawed, code):
    assert flawed.rows("dividends", "ex_date, actual_dps", code)[0] == ("2024-03-28", 100)


@pytest.mark.parametrize(("code", "first_close"), [("3007", 1201), ("3008", 60), ("3009", 3000)])
def test_a_fall_that_may_be_real_is_left_alone(flawed, code, first_close):
    assert flawed.rows("prices", "trade_date, close", code)[0][1] == first_close
    assert code not in flawed.warning("only part of the history")
    assert flawed.warning("no split to explain it").endswith(": 3009 2024-06-03.")


def test_the_last_day_may_come_twice(flawed):
    assert flawed.rows("prices", "trade_date, close, volume", "4001")[-1] == (DAYS[-1], 1004, 1100)
    assert "4001" in flawed.warning("a day comes twice")


def download(tickers=("1001.T", "130A.T", "1003.T", "^N225")):
    """The third ticker has failed."""
    days = pd.DatetimeIndex(["2025-06-02", "2025-06-03"], name="Date")
    closes = {"1001.T": [100.0, 101.0], "130A.T": [200.0, 201.0], "1003.T": [None, None], "^N225": [9.0, 9.0]}
    columns = {
        (field, ticker): [close and close + extra for close in closes[ticker]]
        for field, extra in (("Adj Close", -0.5), ("Close", 0), ("Open", 1), ("Volume", 1000))
        for ticker in tickers
    }
    return pd.DataFrame(columns, days, dtype=float).rename_axis(columns=["Price", "Ticker"])


def by_ticker(frame):
    return frame.swaplevel(axis=1).sort_index(axis=1)


SHAPES = {
    "by field": lambda frame: frame,
    "by ticker": by_ticker,
    "by field, reset": lambda frame: frame.reset_index(),
    "by ticker, reset": lambda frame: by_ticker(frame).reset_index(),
    "no names": lambda frame: by_ticker(frame).rename_axis(index=None, columns=[None, None]),
    "stacked": lambda frame: frame.stack(),
    "stacked, reset": lambda frame: frame.stack().reset_index(),
    "concatenated": lambda frame: pd.concat({ticker: by_ticker(frame)[ticker] for ticker in frame["Close"]}),
    "pairs for names": lambda frame: frame.set_axis(list(map(str, frame.columns)), axis=1),
    "joined names": lambda frame: frame.set_axis(list(map("_".join, frame.columns)), axis=1),
}
CLOSES = [("1001", 2, 100, 1100), ("1001", 3, 101, 1101), ("130A", 2, 200, 1200), ("130A", 3, 201, 1201)]


def closes(rows):
    return sorted(
        (bar["security_id"], bar["trade_date"].day, bar["close"], bar["volume"]) for bar in rows["yahoo_bars"]
    )


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("method", "name"), [("csv", "a.csv"), ("excel", "a.xlsx"), ("parquet", "a.parquet")])
def test_each_way_of_saving_gives_every_ticker_or_names_it(tmp_path, shape, method, name):
    getattr(SHAPES[shape](download()), f"to_{method}")(tmp_path / name)
    rows, notes = read(yfinance, tmp_path / name)
    assert closes(rows) == CLOSES
    assert "left out ^N225" in notes
    assert "no closes for 1003" in notes


@pytest.mark.parametrize("shape", ["by field, reset", "by ticker, reset", "stacked, reset"])
@pytest.mark.parametrize("name", ["a.csv", "a.csv.bz2", "a.csv.xz"])
def test_saved_with_no_index_and_packed(tmp_path, shape, name):
    SHAPES[shape](download()).to_csv(tmp_path / name, index=False)
    assert closes(read(yfinance, tmp_path / name)[0]) == CLOSES


def test_a_sheet_for_each_ticker(tmp_path):
    with pd.ExcelWriter(tmp_path / "9999.xlsx") as book:
        for ticker in download()["Close"]:
            by_ticker(download())[ticker].to_excel(book, sheet_name=ticker)
    rows, notes = read(yfinance, tmp_path / "9999.xlsx")
    assert closes(rows) == CLOSES
    assert "^N225" in notes
    assert "1003" in notes


def test_archives_are_read_as_their_files(tmp_path):
    download(["1001.T"]).to_csv(tmp_path / "a.tar.gz")
    by_ticker(download())["130A.T"].to_csv(tmp_path / "130A.T.csv.zip")
    download(["1003.T"]).to_csv(tmp_path / "failed.zip")
    data = DataFolder(tmp_path / "data").take("yfinance", *tmp_path.glob("*.*"))
    assert data.rows("prices", "close") == [(100,), (101,), (200,), (201,)]
    assert f"{tmp_path}/failed.zip/failed: there are no closes for 1003" in data.report


def test_a_workbooks_text_with_a_point_for_thousands_is_refused(tmp_path):
    bars = pd.DataFrame({"Date": ["2025-06-02"], "Close": ["1.020"], "Adj Close": ["1.020"], "Volume": ["5.000"]})
    bars.to_excel(tmp_path / "1001.xlsx")
    with pytest.raises(UserError, match="may mark thousands"):
        read(yfinance, tmp_path / "1001.xlsx")


def test_adjustment_is_judged_ticker_by_ticker(tmp_path):
    download().drop(columns=("Adj Close", "130A.T")).to_csv(tmp_path / "a.csv")
    with pytest.raises(UserError, match="no Adj Close for 130A, so"):
        read(yfinance, tmp_path / "a.csv")


@pytest.mark.parametrize(
    ("days", "time"),
    [
        pytest.param(range(1, 6), " 15:00:00", id="UTC"),
        pytest.param(range(1, 6), " 11:00:00", id="New York"),
        pytest.param(range(1, 6), "", id="UTC, less the time"),
        pytest.param(range(2, 7), " 15:00:00", id="the close in Tokyo"),
        pytest.param(range(2, 7), " 00:00:00", id="midnight in Tokyo"),
    ],
)
def test_stamps_with_no_zone_give_tokyos_days(tmp_path, days, time):
    rows, notes = read(yfinance, write(tmp_path / "1001.csv", history(days=[f"2025-06-0{day}{time}" for day in days])))
    assert [bar["trade_date"].day for bar in rows["yahoo_bars"]] == [2, 3, 4, 5, 6]
    assert ("added a day" in notes) == (days[0] == 1)
