"""Files as people save them give the same rows as clean ones."""

import codecs
import gzip
from datetime import date, datetime
from urllib.parse import quote

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from old_workbooks import PERCENT, xls

CLEAN = "security_id,trade_date,close\n7203,2025-05-30,2769.5\n130A,2025-03-04,512\n25935,2025-03-04,\n"
HEADER, *LINES = CLEAN.splitlines(keepends=True)
PRICES = "select security_id, trade_date, close from prices order by all"
ROWS = [("130A", date(2025, 3, 4), 512), ("25935", date(2025, 3, 4), None), ("7203", date(2025, 5, 30), 2769.5)]
JAPANESE = CLEAN.replace(HEADER, "コード,日付,終値\n")

TEXTS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": JAPANESE.replace(",", "\t").encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "CP932": JAPANESE.encode("cp932"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "mixed line ends": CLEAN.replace("\n", "\r\n", 2),
    "no last line end": CLEAN.rstrip("\n"),
    "semicolons": CLEAN.replace(",", ";"),
    "all quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "padding": CLEAN.replace(",", " , "),
    "empty last columns": CLEAN.replace("\n", ",,\n"),
    "titles": '株価一覧\n\n"Closes,\nin yen",,\n' + CLEAN,
    "a header cell of two lines": CLEAN.replace("close", '"close\n(yen)"'),
    "blank rows": CLEAN.replace("\n", "\n\n"),
    "notices": CLEAN + '\n"© 2025 Vendor, Inc."\n※ 無断転載を禁じます,,\n,,\n',
    "files joined end to end": HEADER + LINES[0] + "\ufeff" + HEADER + LINES[1] + LINES[2],
    "exact duplicates": CLEAN + LINES[0] + "130a0,2025/3/4,512.0\n",
    "columns in any case and order": ",Close,Memo,TRADE DATE,Security ID\n"
    "0,2769.5,a,2025-05-30,7203\n1,512,b,2025-03-04,130A\n2,,c,2025-03-04,25935\n",
    "values as people write them": HEADER
    + '7203.T,2025年5月30日,"2,769.5"\n１３０ａ,45720,512\n25935.0,2025-03-03T15:00:00Z,-\n',
    "timestamps with a zone": CLEAN.replace("05-30", "05-29 15:00:00+00").replace("03-04", "03-04 00:00:00+09:00"),
    "NaN for missing": CLEAN.replace(",\n", ",NaN\n"),
}


@pytest.mark.parametrize("form", TEXTS)
def test_text(data, either_reader, form):
    assert data.write("prices.csv", TEXTS[form]).rows(PRICES) == ROWS


@pytest.mark.parametrize(
    ("name", "content"),
    [
        pytest.param("prices.csv.gz", gzip.compress(CLEAN.encode()), id="gzip"),
        pytest.param("prices.csv.gz", gzip.compress(CLEAN.encode()) + bytes(512), id="gzip with padding"),
        pytest.param("prices.csv.gz", CLEAN, id="unpacked by a browser"),
        pytest.param("prices.csv", gzip.compress(CLEAN.encode()), id="gzip that does not say so"),
        pytest.param("Prices.TSV", CLEAN.replace(",", "\t"), id="tsv"),
    ],
)
def test_other_endings(data, either_reader, name, content):
    assert data.write(name, content).rows(PRICES) == ROWS


def test_cp932_keeps_its_own_characters(data):
    text = "コード,適用日,security_type,銘柄名\n8233,2025/1/6,common,㈱髙島屋\n"
    assert data.write("securities.csv", text.encode("cp932")).rows("select name from securities") == [("㈱髙島屋",)]
    assert "read as CP932" in data.notes[0]


def test_japanese_headers(data):
    data.write("prices.csv", "銘柄コード,日付,終値（円）,売買代金,出来高\n7203,20250530,2500,5000000,2000\n")
    assert data.rows("select close, traded_value, volume from prices") == [(2500, 5000000, 2000)]


def test_a_workbook_with_a_cover_and_two_sheets(data):
    book = openpyxl.Workbook()
    book.active.append(["Prices for the index desk"])
    may, march = book.create_sheet("May"), book.create_sheet("March")
    for row in [["株価"], [], ["コード", "日付", "終値"], [7203, datetime(2025, 5, 30), 2769.5], [], ["出所: 当社"]]:
        may.append(row)
    for row in [["close", "date", "code"], [512, 45720, "130a"], ["-", "2025/3/4", 25935]]:
        march.append(row)
    book.save(data.path("prices.xlsx"))
    assert data.rows(PRICES) == ROWS
    assert "sheet Sheet: not read" in data.notes[0]


@pytest.mark.parametrize(
    ("value", "number_format"),
    [(0.29, "0.00%"), (0.29, "0.0%_ "), (0.29, r"0.0%;\(0.0%\)"), (0.29, r"0\ %"), (29, '0"%"'), (29, r"0\%")],
)
def test_a_workbook_cell_shown_as_a_percentage(data, value, number_format):
    book = openpyxl.Workbook()
    book.active.append(["index_id", "base_date", "portfolio", "weight_percent"])
    book.active.append(["tse_df100", "2025-06-30", 1, value])
    book.active["D2"].number_format = number_format
    book.save(data.path("portfolio_weights.xlsx"))
    assert data.rows("select weight_percent from portfolio_weights") == [(29,)]


def test_an_old_workbook(data):
    not_available = b"\x2a"
    prices = [[7203, date(2025, 5, 30), 2769.5], [], ["130a", 20250304, 512], [25935, 45720, not_available]]
    data.write("prices.xls", xls(["株価"], ["コード", "日付", "終値"], *prices, [None, "出所: 当社"]))
    assert data.rows(PRICES) == ROWS


def test_an_old_workbooks_booleans_and_percentages(data):
    data.write("dividends.xls", xls(["code", "ex_date", "is_special"], [7203, 45744, True]))
    header = ["index_id", "base_date", "portfolio", "weight_percent"]
    data.write("portfolio_weights.xls", xls(header, ["tse_df100", 45838, 1, (0.29, PERCENT)]))
    assert data.rows("select is_special, weight_percent from dividends, portfolio_weights") == [(True, 29)]


@pytest.mark.parametrize(
    ("code", "day", "close"),
    [
        ("'7203'", "date '2025-05-30'", "2769.1::decimal(9, 1)"),
        ("7203::bigint", "timestamp_ns '2025-05-30 15:30:00'", "2769.1::float"),
        ("72030::double", "timestamptz '2025-05-29 15:00:00+00'", "'2,769.1'"),
        ("'7203.T'", "20250530", "2769.1::double"),
        ("72030", "'2025-05-30'", "2769.1::double"),
    ],
)
def test_parquet_of_any_types(data, code, day, close):
    data.parquet("prices.parquet", f"select {code} as Code, {day} as Date, {close} as Close, 'nan'::double as volume")
    rows = data.rows("select security_id, trade_date, close, volume from prices")
    assert rows == [("7203", date(2025, 5, 30), 2769.1, None)]


@pytest.mark.parametrize("stored", [datetime(2025, 5, 29, 15), datetime(2025, 5, 30)], ids=["in Tokyo", "in UTC"])
def test_parquet_with_midnight_as_spark_stores_it(data, stored):
    rows = pa.table({"code": ["7203"], "date": [stored], "close": [2769.5]})
    pq.write_table(rows, data.path("prices.parquet"), use_deprecated_int96_timestamps=True, store_schema=False)
    assert data.rows("select trade_date from prices") == [(date(2025, 5, 30),)]


@pytest.mark.parametrize(
    ("days", "is_doubted"),
    [([20238], True), ([18034, 45807], False), (["'1949-05-16'"], False)],
    ids=["days since 1970", "an old Excel date among new", "an old date written out"],
)
def test_serials_that_all_fall_before_1970_are_doubted(data, days, is_doubted):
    rows = f"select 7203 as code, unnest([{', '.join(map(str, days))}]) as effective_date, 'common' as security_type"
    data.parquet("securities.parquet", rows).rows("from securities")
    assert any("securities: took the numbers in effective_date" in note for note in data.notes) == is_doubted


def test_parquet_with_text_stored_as_bytes(data):
    columns = r"7203 as code, 45807 as date, 1 as close, encode('東証') as exchange, '\xFF'::blob as checksum"
    assert data.parquet("prices.parquet", f"select {columns}").rows("select exchange from prices") == [("tokyo",)]


def test_a_folder_of_mixed_files(data, either_reader):
    data.write("prices/2025/[may].csv", HEADER + LINES[0]).write(
        "prices/_late.tsv", "code\tclose\tdate\n25935\t\t45720"
    )
    data.parquet("prices/trade_date=2025-03-04/part-0.parquet", "select '130A' as security_id, 512 as close")
    data.write("prices/_SUCCESS", "").write("prices/~$open.xlsx", "").write("prices/.DS_Store", "")
    assert data.rows(PRICES) == ROWS
    assert data.notes == []


@pytest.mark.parametrize("name", ["exchange", "Exchange", "取引所", quote("取引所")])
def test_a_folder_names_a_column_as_a_header_does(data, name):
    data.write(f"prices/year=2025/{name}=nagoya/date=2025-05-01/a.csv", "code,date,close\n7203,2025-05-30,10\n")
    data.parquet(f"prices/{name}=名証/Code=8306/b.parquet", "select date '2025-05-30' as date, 20 as close")
    assert data.rows("select security_id, day(trade_date), exchange from prices order by all") == [
        ("7203", 30, "nagoya"),
        ("8306", 30, "nagoya"),
    ]


def test_rows_that_differ_in_a_key_column_are_no_duplicates(data):
    data.write("prices.csv", "code,date,close,exchange\n7203,2025-05-30,10,\n7203,2025-05-30,11,名証\n")
    data.write("dividends.csv", "code,ex_date,actual_dps,is_special\n7203,2025-03-28,50,\n7203,2025-03-28,5,true\n")
    assert data.rows("select (select sum(close) from prices), sum(actual_dps) from dividends") == [(21, 55)]


def test_all_that_is_left_out_or_assumed_is_noted(data):
    rows = "7203,2025-05-30,10,Tokio,5\n" * 2
    data.write("prices.csv", f"Closes\nsecurity_id,trade_date,close,exchange,traded_val\n{rows}© Vendor\n")
    data.write("dividend.csv", "").write("splits.csv", "").write("shares/shares.txt", "")
    data.rows("from prices")
    notes = "\n".join(data.notes)
    for expected in [
        "line 1: left out 1 row above the header, beginning 'Closes'",
        "line 5: left out 1 row below the data, beginning '© Vendor'",
        "left out 1 exact duplicate row",
        "there is no column traded_value. If 'traded_val' is that column, rename it",
        "took 'tokio' for an exchange other than Tokyo",
        "dividend.csv: not read. If it is the table dividends",
        "splits.csv: not read",
        "shares.txt: not read",
    ]:
        assert expected in notes


def test_a_large_file_stays_on_duckdbs_reader_with_its_first_letter_code_a_million_rows_down(data):
    days = [date.fromordinal(738000 + day) for day in range(1000)]
    rows = "".join(f"{code},{day},100\n" for day in map(str, days) for code in range(2000, 3000))
    data.write("prices.csv", f"{HEADER}{rows}130a,2025-03-04,512\n")
    assert data.rows("select count(*), min(security_id) from prices") == [(1_000_001, "130A")]
    assert data.progress == ["prices: reading 20 MB in 1 file"]
