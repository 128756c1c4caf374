"""The files that cost nothing: JPX's, Nikkei's, yfinance's and funds'. Every row is made up."""

import openpyxl
import pytest
from importing import DataFolder, write

ISSUE_HEADER = "日付,コード,銘柄名,市場・商品区分,33業種コード,33業種区分,17業種コード,17業種区分,規模コード,規模区分"
PRIME, FUNDS = "プライム（内国株式）", "REIT・ベンチャーファンド・カントリーファンド・インフラファンド"
TOPIX_WEIGHTS = """\
日付,銘柄名,コード,業種,TOPIXに占める個別銘柄のウエイト,ニューインデックス区分,,
20250731,架空一,1001,銀行業,60.0000%,TOPIX Core30,,
20250731,架空二,1002,銀行業,40.0000%,TOPIX Small 2,,
,,,,,,,
（注）架空の注記です。,,,,,,,
"""
BASKET = """\
ETF Code,ETF Name,Fund Cash Component,Shares Outstanding,Fund Date
1698,Made-up fund,5000,100,20250804

Code,Name,ISIN,Exchange,Currency,Shares Amount,Stock Price
1001,FUTURE CASH CORP,JP3000000001,TSE,JPY,300,100
130A,MADE UP,JP3000000002,TSE,Yen,50,200
,TOPIX 2509,,OSE,JPY,-2,2900
TPU5,TOPIX INDX FUTR SEP25,,XOSE,JPY,1,2900
CASH,CASH JPY,,,JPY,5000,1
"""


def issues_workbook(path, day, issues):
    """As JPX has it: dates and codes are numbers, and a dash is a blank."""
    book = openpyxl.Workbook()
    book.active.append(ISSUE_HEADER.split(","))
    for code, name, market, sector, size in issues:
        book.active.append([day, code, name, market, sector, "-", "-", "-", "-", size])
    book.save(path)
    return path


def nikkei_file(path, header, rows):
    lines = [header, *(",".join(f'"{cell}"' for cell in row) for row in rows), '"本資料は架空の著作物です。"']
    return write(path, "\r\n".join(lines), "cp932")


def members_file(path, day, codes):
    rows = [(day, code, "架空", "1.0", "銀行", "金融") for code in codes]
    return nikkei_file(path, "対象日付,コード,銘柄名,株価換算係数,業種,セクター", rows)


@pytest.fixture(scope="module")
def jpx(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jpx")
    steady = [
        (1001, "架空一", PRIME, 7050, "TOPIX Core30"),
        ("130A", "架空三", "グロース（内国株式）", 50, "-"),
        (1004, "架空リート投資法人", FUNDS, "-", "-"),
        (1005, "架空インフラ投資法人", FUNDS, "-", "-"),
        (1006, "架空上場投信", "ETF・ETN", "-", "-"),
        (1007, "架空海外", "プライム（外国株式）", 7050, "-"),
        (10015, "架空一優先株式", PRIME, 7050, "-"),
        (1008, "架空四", PRIME, 50, "TOPIX Mid400"),
    ]
    may = [*steady, (1002, "架空二", PRIME, 50, "TOPIX Small 1"), (1009, "架空五", PRIME, 50, "-")]
    june = [*steady, (1002, "架空二", PRIME, 7200, "TOPIX Small 2")]
    data = DataFolder(folder / "data")
    write(data.path / "prices.csv", "security_id,trade_date,close\n1001,2025-07-31,100\n1002,2025-07-31,400\n")
    write(data.path / "shares.csv", "security_id,effective_date,shares_outstanding\n1001,20250106,9\n1002,20250106,3\n")
    return data.take(
        "jpx",
        issues_workbook(folder / "june.xlsx", 20250630, june),
        issues_workbook(folder / "may.xlsx", 20250530, may),
        issues_workbook(folder / "no_classes.xlsx", 20250715, [(*issue[:4], None) for issue in june]),
        write(folder / "topixweight_j.csv", TOPIX_WEIGHTS, "cp932"),
    )


def test_the_workbook_gives_every_issue(jpx):
    kinds = dict(jpx.rows("securities", "security_id, security_type"))
    codes = ("1001", "130A", "1004", "1005", "1006", "1007", "10015")
    assert " ".join(kinds[code] for code in codes) == "common common reit fund fund foreign preferred"


def test_several_months_become_history(jpx):
    spell = "universe_id, start_date, end_date"
    assert jpx.rows("securities", "effective_date, tse_sector_code", "1002") == [
        ("2025-05-30", "0050"),
        ("2025-06-30", "7200"),
    ]
    assert jpx.rows("memberships", spell, "1002") == [
        ("topix", "2025-05-30", None),
        ("topix1000", "2025-05-30", "2025-06-30"),
    ]
    assert jpx.rows("memberships", "end_date", "1008") == [("2025-07-31",)] * 2
    assert jpx.rows("corporate_actions", "security_id, action_type, ex_date") == [("1009", "delisting", "2025-06-30")]


def test_topix_weights_imply_free_float(jpx):
    """60% on 900 yen of stock and 40% on 1,200: the second floats half as much."""
    assert jpx.rows("shares", "security_id, effective_date, shares_outstanding, free_float_ratio") == [
        ("1001", "2025-07-31", 9, 1),
        ("1002", "2025-07-31", 3, 0.5),
    ]


def test_weights_with_no_size_classes_are_refused(tmp_path):
    text = TOPIX_WEIGHTS.replace("TOPIX Core30", "").replace("TOPIX Small 2", "")
    assert "no row has a size class" in DataFolder(tmp_path / "data").refusal("jpx", write(tmp_path / "w.csv", text))


@pytest.fixture(scope="module")
def nikkei(tmp_path_factory):
    folder = tmp_path_factory.mktemp("nikkei")
    name = folder / "files" / "nikkei_high_dividend_yield_50"
    members_file(folder / "files" / "january.csv", "2026/01/09", range(1001, 1226))
    members_file(folder / "files" / "april.csv", "2026/04/01", range(1002, 1227))
    levels = [("2026/03/31", "70000.12", "1", "2", "1"), ("2026/04/01", "70100.34", "1", "2", "1")]
    nikkei_file(name.with_name(f"{name.name}_daily_jp.csv"), "データ日付,終値,始値,高値,安値", levels)
    nikkei_file(
        name.with_name(f"{name.name}_total_return_daily_en.csv"),
        "Date of Data,Close,Close(Net Total Return Index)",
        [("2026/03/31", "150000.5", "130000.5")],
    )
    weights = nikkei_file(
        folder / f"{name.name}_weight_jp.csv",
        "日付,コード,社名,業種,ウエート,予想配当利回り",
        [("2026/03/31", 1002, "架空", "銀行", "97.6967%", 3.4), ("2026/03/31", 1003, "架空", "銀行", "2.3033%", 4)],
    )
    return DataFolder(folder / "data").take("nikkei", folder / "files", weights).take("nikkei", weights, "--opening")


def test_member_files_become_spells(nikkei):
    spells = nikkei.rows("memberships", "security_id, universe_id, start_date, end_date")
    assert len(spells) == 226
    assert [spells[0], spells[1], spells[-1]] == [
        ("1001", "nikkei225", "2026-01-09", "2026-04-01"),
        ("1002", "nikkei225", "2026-01-09", None),
        ("1226", "nikkei225", "2026-04-01", None),
    ]


def test_official_levels_and_weights_are_published(nikkei):
    assert nikkei.rows("published_levels", "index_id, trade_date, return_type, level") == [
        ("nikkei_hdy50", "2026-03-31", "net", 130000.5),
        ("nikkei_hdy50", "2026-03-31", "price", 70000.12),
        ("nikkei_hdy50", "2026-03-31", "total", 150000.5),
        ("nikkei_hdy50", "2026-04-01", "price", 70100.34),
    ]
    assert nikkei.rows("published_constituents", "as_of_date, weight", "1003") == [("2026-03-31", 0.023033)]


def test_an_opening_basket_starts_at_the_official_levels_of_its_day(nikkei):
    assert nikkei.rows("opening_constituents", "weight", "1003") == [(pytest.approx(0.023033),)]
    assert dict(nikkei.rows("opening_levels", "return_type, level")) == (
        {"price": 70000.12, "total": 150000.5, "net": 130000.5}
    )


def test_levels_of_another_index_or_of_months_are_refused(tmp_path):
    rows = [("2026/03/01", "1.5"), ("2026/04/01", "1.6")]
    names = ("nikkei_stock_average_daily_jp.csv", "levels.csv", "nikkei_high_dividend_yield_50_monthly_jp.csv")
    paths = [nikkei_file(tmp_path / name, "データ日付,終値", rows) for name in names]
    parent, unnamed, monthly, _ = DataFolder(tmp_path / "data").refusal("nikkei", *paths).splitlines()
    assert "the Nikkei 225's levels" in parent
    assert "Add --index" in unnamed
    assert "Use the daily file" in monthly


@pytest.fixture(scope="module")
def yahoo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("yahoo")
    history = "Date,Open,Close,Adj Close,Volume,Dividends,Stock Splits\n"
    for name, text in {
        # Saved before the split and after it, so the same day has two closes.
        "before/1001.T.csv": history + "2024-09-25 00:00:00+09:00,1,3001.0,2900.1,100,0.0,0.0\n",
        "after/1001.T.csv": history
        + "2024-09-26 00:00:00+09:00,1,1000.6666870117188,980.2,300,0.0,0.0\n"
        + "2024-09-27 00:00:00+09:00,1,990.0,990.0,300,10.0,3.0\n",
        "by_field.csv": "Price,Adj Close,Adj Close,Close,Close,Volume,Volume\n"
        "Ticker,1002.T,130A.T,1002.T,130A.T,1002.T,130A.T\nDate,,,,,,\n2024-09-26,190.5,,200.0,,10,\n"
        "2024-09-27,191.5,290.1,201.0,300.0,10,20\n",
        "by_ticker.csv": "Ticker,1003.T,1003.T,^N225,^N225\nPrice,Close,Adj Close,Close,Adj Close\nDate,,,,\n"
        "2024-09-26,400.0,390.1,38000.12,38000.12\n",
        "long.csv": "Date,Ticker,Close,Adj Close\n2024-09-25 15:00:00+00:00,1004.T,500.0,490.1\n",
        "old_download_10015.csv": "Date,Open,High,Low,Close,Adj Close,Volume\n2024-09-26,1,1,1,600.0,590.1,5\n",
        "1005.csv": "Date,Open,High,Low,Close,Adj Close,Volume\n",
        "1006.csv": history + "2024-09-26,1,333.3333,330.2,300,0.0,0.0\n",
    }.items():
        write(folder / "files" / name, text)
    return DataFolder(folder / "data").take("yfinance", folder / "files")


def test_yahoos_split_adjustment_is_undone_file_by_file(yahoo):
    assert yahoo.rows("prices", "trade_date, close, volume", "1001") == [
        ("2024-09-25", 3001, 100),
        ("2024-09-26", 3002, 100),
        ("2024-09-27", 990, 300),
    ]
    assert yahoo.rows("corporate_actions", "security_id, ex_date, ratio") == [("1001", "2024-09-27", 3)]
    assert yahoo.rows("dividends", "ex_date, actual_dps") == [("2024-09-27", 30)]


@pytest.mark.parametrize(
    ("code", "day", "close"),
    [("1002", 26, 200), ("130A", 27, 300), ("1003", 26, 400), ("1004", 26, 500), ("10015", 26, 600)],
)
def test_each_saved_layout(yahoo, code, day, close):
    assert yahoo.rows("prices", "trade_date, close", code)[0] == (f"2024-09-{day}", close)


def test_closes_that_may_hide_a_split_are_reported(yahoo):
    assert "1002" in yahoo.warning("list no splits")
    assert yahoo.warning("off Tokyo's ticks").endswith(": 1006.")


def test_dividend_adjusted_closes_are_refused_with_the_right_download(tmp_path):
    path = write(tmp_path / "1001.T.csv", "Date,Close,Volume,Dividends,Stock Splits\n2024-09-26,980.2134,300,0.0,0.0\n")
    assert "auto_adjust=False, actions=True" in DataFolder(tmp_path / "data").refusal("yfinance", path)


def test_a_creation_basket_is_dated_by_its_closes_and_has_no_cash_or_futures(tmp_path):
    data = DataFolder(tmp_path / "data").take("holdings", write(tmp_path / "basket.csv", BASKET))
    assert data.rows("published_constituents", "index_id, as_of_date, security_id, shares, weight") == [
        ("tse_df100", "2025-08-01", "1001", 300, 0.75),
        ("tse_df100", "2025-08-01", "130A", 50, 0.25),
    ]
    assert "left out 3 rows" in data.report


def test_holdings_with_only_shares_open_an_index_at_that_days_closes(tmp_path):
    data = DataFolder(tmp_path / "data")
    write(data.path / "prices.csv", "security_id,trade_date,close\n1001,2025-08-01,100\n1002,2025-08-01,100\n")
    path = write(tmp_path / "fund.csv", "銘柄コード,銘柄名,株数\n1001,架空,100\n1002,架空,400\n-,現金,9\n", "cp932")
    assert "Add --index" in data.refusal("holdings", path)
    assert "Add --date" in data.refusal("holdings", path, "--index", "tse_df100")
    data.take("holdings", path, "--index", "tse_df100", "--date", "2025-08-01", "--opening")
    assert data.rows("opening_constituents", "security_id, weight") == [("1001", 0.2), ("1002", 0.8)]
    assert "opening basket of 2025-08-01 until its next review" in data.warning("tse_df100  ")
    assert "tse_df100" in data.warning("No official level")
