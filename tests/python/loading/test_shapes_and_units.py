"""Prices by column or by file, and headings that carry a unit or a translation."""

from datetime import date

import openpyxl
import pytest

PRICES = "select security_id, day(trade_date), close from prices order by all"
ROWS = [("130A", 3, 20.5), ("7203", 2, 1000), ("7203", 3, 1010)]
BODY = "2025-06-02,1000,\n2025-06-03,1010,20.5\n"


@pytest.mark.parametrize(
    "header",
    [
        "date,7203,130A",
        ",7203.T,130a.T",
        "date,7.203E+03,130A",
        "株価\n日付,架空一(7203),架空二(130A)",
        "コード,72030,130A0\n銘柄名,架空一,架空二",
        ",7203 JT Equity,130A JT Equity\nDates,PX_LAST,PX_LAST",
    ],
)
def test_a_column_for_each_security(data, header):
    assert data.write("prices.csv", f"{header}\n{BODY}").rows(PRICES) == ROWS


def test_wide_prices_name_what_they_leave_out(data, either_reader):
    data.write("prices/close.csv", "date,7203,TOPIX,8306\n2025-06-02,1000,2800,-\n")
    data.write("prices/volume.csv", "date,9432\n2025-06-02,5000\n")
    data.parquet("prices/more.parquet", """select 1010 as "7203", 20.5 as "130A", date '2025-06-03' as Date""")
    assert data.rows(PRICES) == ROWS
    assert [name for name in ("TOPIX", "no price under 8306", "9432") if name not in "\n".join(data.notes)] == []


def test_wide_prices_with_fields_under_merged_codes(data):
    book = openpyxl.Workbook()
    for row in [[None, 7203], ["日付", "始値", "終値", "出来高（千株）"], [date(2025, 6, 2), 990, 1000, 1.5]]:
        book.active.append(row)
    book.save(data.path("prices.xlsx"))
    assert data.rows("select close, volume from prices") == [(1000, 1500)]


def test_a_file_a_folder_or_a_sheet_for_each_code(data, either_reader):
    data.write("prices/7203/2025.csv", "日付,終値\n2025/6/2,1000\n").write("prices/2002.csv", "日付,終値\n2025/6/2,7\n")
    data.parquet("prices/daily_7203.T_2025.parquet", "select date '2025-06-03' as date, 1010 as close")
    book = openpyxl.Workbook()
    book.active.title = "130A"
    for row in [["date", "close"], ["2025-06-03", 20.5]]:
        book.active.append(row)
    book.save(data.path("prices/others.xlsx"))
    assert data.rows(PRICES) == sorted([*ROWS, ("2002", 2, 7)])


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("prices.csv", "date,7203,72030\n2025-06-02,1,2\n", "two columns give 7203's close"),
        ("prices.csv", "Price,Close\nTicker,7203.T\nDate,\n2025-06-02,1\n", "haito import yfinance"),
        ("prices/7203.csv", "Date,Close,Stock Splits\n2025-06-02,1,0\n", "auto_adjust=False"),
        ("prices/7203_8306.csv", "date,close\n2025-06-02,1\n", "security_id is missing"),
        ("prices.csv", "code,date,終値 (adjusted)\n7203,2025-06-02,1\n", "close is missing"),
        ("prices.csv", "code,date,Close (USD)\n7203,2025-06-02,1\n", "close is missing"),
        ("prices.csv", "code;date;close\n7203;2025-06-02;1.020\n", "line 2: the point in '1.020' may mark thousands"),
        ("prices.csv", "code,date,close,\n7203,2025-06-02,2,010\n", "has 4 cell"),
    ],
)
def test_what_may_be_something_else_is_refused(data, name, text, words):
    assert words in data.write(name, text).refusal()


@pytest.mark.parametrize(
    "text",
    [
        "code,date,終値（円）,売買代金（千円）,出来高［百株］\n7203,45807,1100,1100,10\n",
        "コード (Code),日付 Date,終値 Closing price,売買代金 百万円,出来高(千株)\n7203,45807,1100,1.1,1\n",
        "code,date,close,Traded value (JPY mn),Volume ('000)\n7203,45807,1100,1.1,1\n",
        "（単位：千円、千株）\ncode,date,close,traded_value,volume\n7203,45807,1100,1100,1\n",
        '純資産 5百万円\ncode,date,close,traded_value,volume\n7203,45807,1100,"1,100,000",1000\n',
    ],
)
def test_a_unit_scales_its_column(data, either_reader, text):
    assert data.write("prices.csv", text).rows("select close, traded_value, volume from prices") == [
        (1100, 1.1e6, 1000)
    ]


def test_units_differ_from_file_to_file_and_percent_is_one(data):
    header = "コード,date,発行済株式数（{}）,浮動株比率（%）\n"
    data.write("shares/a.csv", header.format("千株") + "7203,45807,5,35\n")
    data.write("shares/b.csv", header.format("株") + "8306,45807,5000,35%\n")
    data.parquet(
        "shares/c.parquet", 'select 9432 as code, 45807 as date, 0.5 as "発行済株式数(万株)", 0.35 as 浮動株比率'
    )
    assert data.rows("select shares_outstanding, free_float_ratio from shares") == [(5000, 0.35)] * 3


def test_the_usual_names_of_baskets_withdrawals_meetings_and_divisors(data):
    data.write("official_baskets.csv", "index_id,基準日,コード,ウエート(%)\nnikkei_hdy50,2025/6/30,7203,2.5\n")
    data.write("dividend_forecasts.csv", "code,provider,開示日,決算期末,dps,撤回\n7203,company,45807,46112,,true\n")
    data.write("dividends.csv", "code,ex_date,actual_dps,株主総会日\n7203,2025-03-28,50,2025/6/12\n")
    data.write("opening_levels.csv", "index_id,return_type,level,除数\nnikkei_hdy50,price,100,7\n")
    query = """
        select weight, is_withdrawn, day(approved_date), divisor
        from official_baskets, dividend_forecasts, dividends, opening_levels"""
    assert data.rows(query) == [(0.025, True, 12, 7)]
