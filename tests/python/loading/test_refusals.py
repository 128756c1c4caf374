"""What cannot be read for certain is refused, with the place and the fix."""

import gzip
import zipfile

import duckdb
import openpyxl
import pytest
from haito.errors import UserError
from haito.loading import discovery, folder, workbooks
from haito.loading.folder import input_files
from old_workbooks import xls

TOP = "security_id,trade_date,close\n7203,2025-05-30,2769.5\n"

TEXTS = {
    "an ambiguous date": (
        f"Title\n{TOP}\n7203,03/04/2025,10\n8306,03/04/2025,10\n",
        "prices: prices.csv, line 5, column trade_date: '03/04/2025' could have the day or the month first. "
        "Write dates with the year first, as 2025-05-30. The column is wrong in 1 more row.",
    ),
    "a two-digit year": (TOP + "7203,25-06-02,10\n", "line 3, column trade_date: '25-06-02' is not a date"),
    "a price of zero": (TOP + "8306,2025-05-30,0\n", "line 3, column close: '0' is not a positive price"),
    "a word for a price": (TOP + "8306,2025-05-30,it's\0 high\n", 'line 3, column close: "it\'s\\x00 high" is not a'),
    "an infinite price": (TOP + "8306,2025-05-30,inf\n", "line 3, column close: 'inf' is not a number"),
    "no code": (TOP + ",2025-05-30,10\n", "line 3, column security_id: the value is missing"),
    "two closes for a day": (
        TOP + "8306,2025-05-30,5\n72030,2025/5/30,2770\n",
        "prices.csv, line 2 and prices.csv, line 4: the key (security_id 7203, trade_date 2025-05-30) has duplicate "
        "rows that disagree: close is 2769.5 and 2770.0.",
    ),
    "two closes in Tokyo": ("code,date,close,exchange\n7203,45807,1,\n7203,45807,2,Prime\n", "close is 1.0 and 2.0"),
    "a thousands comma with no quotes": (TOP + "8306,2025-05-30,2,010\n", "line 3: '8306,2025-05-30,2,010' has 4 cell"),
    "a file cut short": (TOP + "8306,2025-0", "line 3: '8306,2025-0' has 2 cells, not 3"),
    "text amid the data": (TOP + "Banks\n8306,2025-05-30,10\n", "line 3: 'Banks' has 1 cell,"),
    "an open quote": (TOP + '8306,2025-05-30,"10\n8316,2025-05-30,10\n', "line 3: a quoted cell is not closed"),
    "a missing column": ("code,date,closed\n7203,45807,1\n", "column close is missing. The header has code, date"),
    "a column twice": ("code,date,close,Close\n7203,45807,1,2\n", "'close' and 'Close' both mean close"),
    "no header": ("7203,2025-05-30,10\n", "Give it a header row with security_id, trade_date, close"),
    "no rows": ("code,date,close\n", "there are no rows"),
    "nothing": ("", "the file is empty"),
    "an unknown encoding": (TOP.encode() + b"\x81\xff\n", "line 3: the file is not all in one of the encodings"),
    "a gzip cut short": (gzip.compress(TOP.encode())[:-12], "cut short or damaged"),
    "a damaged workbook": (b"PK\x03\x04 and no more", "the workbook cannot be read"),
    "a damaged old workbook": (xls(["code", "date", "close"])[:1000], "the workbook cannot be read"),
    "an error in an old workbook": (
        xls(["code", "date", "close"], [7203, 45807, b"\x07"]),
        "sheet Sheet1, line 2, column close: '#DIV/0!' is not a number",
    ),
    "too many title rows": ("title\n" * 101 + TOP, "none of the first 100 rows is the header"),
    "too long a line": (TOP + "x" * 1_000_001, "line 3: the line has over 1,000,000 characters"),
}


@pytest.mark.parametrize("fault", TEXTS)
def test_text(data, either_reader, fault):
    content, message = TEXTS[fault]
    assert message in data.write("prices.csv", content).refusal()


def test_a_missing_table(data):
    data.write("securities.csv", "").write("price.csv", TOP)
    with pytest.raises(UserError, match=r"(?s)prices: the table is missing.*price\.csv: not read"):
        input_files(data.folder, [])


def test_two_files_that_disagree(data):
    data.write("prices/a.csv", TOP).parquet("prices/b.parquet", "select 7203 as code, 45807 as date, 1 as close")
    assert "prices/b.parquet, row 1 and prices/a.csv, line 2" in data.refusal()


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("'8306', date '2025-05-30', -1", "row 2, column close: '-1' is not a positive price"),
        ("'8306', null, 1", "row 2, column trade_date: the value is missing"),
        ("'8306', date 'infinity', 1", "row 2, column trade_date: 'infinity' is not a date"),
    ],
)
def test_parquet_names_the_row(data, row, message):
    data.parquet("prices.parquet", f"from (values ('7203', date '2025-05-30', 1), ({row})) as t(code, date, close)")
    assert f"prices.parquet, {message}" in data.refusal()


def test_parquet_cut_short(data):
    assert "prices.parquet: the Parquet file cannot be read" in data.write("prices.parquet", b"PAR1 cut").refusal()


def test_the_damaged_one_of_several_parquet_files_is_named(data, either_reader, damage):
    for day in (28, 29, 30):
        rows = f"select range as code, date '2025-05-{day}' as date, 1 as close from range(1000, 9999)"
        data.parquet(f"prices/{day}.parquet", rows)
    damage(data.path("prices/29.parquet"))
    assert "29.parquet: the Parquet file cannot be read" in data.refusal()


def test_damage_that_no_one_file_shows_names_the_table(data, monkeypatch):
    def unreadable(*_):
        raise duckdb.InvalidInputException("a bad page")

    monkeypatch.setattr(folder, "unique_rows", unreadable)
    assert data.refusal() == "securities: a file is damaged. Write it again. a bad page"


def test_a_formula_that_was_never_calculated(data):
    book = openpyxl.Workbook()
    book.active.append(["code", "date", "close"])
    book.active.append([7203, 45807, "=5539/2"])
    book.save(data.path("prices.xlsx"))
    assert "prices.xlsx, sheet Sheet, line 2, column close: '=5539/2' is not a number" in data.refusal()


def test_a_workbook_that_unpacks_past_the_limit(data, monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1000)
    with zipfile.ZipFile(data.path("prices.xlsx"), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 1001)
    assert "the workbook unpacks to over" in data.refusal()


def test_more_files_than_the_limit(data, monkeypatch):
    monkeypatch.setattr(discovery, "MAX_FILES_PER_TABLE", 1)
    assert "Join them into fewer" in data.write("prices/a.csv", TOP).write("prices/b.csv", TOP).refusal()
