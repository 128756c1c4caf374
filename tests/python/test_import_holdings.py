"""Holdings as fund houses and brokers write them, and baskets as the provider's own. Every row is made up."""

from datetime import date

import openpyxl
import pytest
from haito.connectors import holdings
from haito.errors import UserError
from importing import DataFolder, read, write

# Each has 6,000 shares of 1001 at 1,000 yen and 2,000 of 130A at 2,000, on 2025-06-30.
LAYOUTS = {
    "translations, and the date below": """\
No.,銘柄コード（Code）,ISINコード,銘柄（Name）,Name,"株数（※）
No. of Shares（※）",評価金額(円）Valuation (yen),純資産比率 % of NAV
1,1001,JP3000000001,架空一,ONE,6000,6000000,0.594
2,130A,JP3000000002,架空二,TWO,2000,4000000,0.396
,,,合計（Total）,,,10000000,0.99

1489,架空ファンド,,,,,,
,"2025年6月30日現在　（as of June 30, 2025）",,,,,,
""",
    "two header rows, and a price headed as a value": """\
基準日,2025/06/30,作成日,2025/07/01
銘柄コード,銘柄名,保有株数,時価,純資産比
code,Name,Shares Held,Market Value,% of net asset
1001,ONE,6000,1000,59.4
130A,TWO,2000,2000,39.6
""",
    "units on a second row": """\
"Holdings as at 30 Jun 2025"
コード,株数,評価額
,（千株）,（百万円）
1001,6,6
130A,2,4
""",
    "groups above the headings": """\
架空ファンド 令和7年6月30日時点
,保有（千株）,取得,時価
コード,数量,評価額,評価額
1001,6,1,6000
130A,2,9,4000
""",
    "headings broken over two rows": "20250630現在\n銘柄,保有,組入\nコード,株数,比率\n1001,6000,60%\n130A,2000,40%\n",
    "a table for each account": """\
保有証券一覧 2025/06/30

評価額合計,評価損益合計
7000000,+100

銘柄コード,銘柄名称,保有数量［株］,取得単価,現在値（前日比）［円］,現在値［円］
"1001","架空一","3,000",900,-5,1000
"130A","架空二","2,000",900,-5,2000
,,,特定口座合計,"7,000,000",

評価額合計,評価損益合計
3000,+100

銘柄コード,銘柄名称,保有数量［株］,取得単価,現在値（前日比）［円］,現在値［円］
"1001","架空一","3,000",900,-5,1000

ファンド名,保有口数,基準価額
架空投信,100口,20000
""",
    "a lot under a merged code, and names beside codes": """\
2025/06/30
銘柄（コード）,口座,数量,現在値
1001 架空一,特定,4000,1000
,NISA,2000,1000
130A 架空二,特定,2000,2000
,合計,8000,
""",
    "identical lots": "Date,Code,Shares,Price\n" + "2025-06-30,1001,3000,1000\n" * 2 + "2025-06-30,130A,2000,2000\n",
    "a repeat that the weights give away": "As of,2025-06-30\nCode,Shares,Weight (%)\n1001,6000,60\n"
    + "130A,2000,40\n" * 2,
    "a price that was paid": "日付: 2025/6/30\nCode,Shares,Price,Value (JPY mn)\n1001,6000,7,6\n130A,2000,9,4\n",
    "a foreign stock with a code like ours": "As of 6/30/2025\nCode,ISIN,Shares,Value\n"
    "1001,JP3000000001,6000,6\n130A,JP3000000002,2000,4\n2330,TW0000000001,5,5\n",
}
BASKET = [
    (date(2025, 6, 30), "1001", 6000, pytest.approx(0.6)),
    (date(2025, 6, 30), "130A", 2000, pytest.approx(0.4)),
]


def basket(path):
    rows, notes = read(holdings, path, index_id="tse_df100")
    return [(row["as_of_date"], row["security_id"], row["shares"], row["weight"]) for row in rows["baskets"]], notes


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout(tmp_path, layout):
    assert basket(write(tmp_path / "fund.csv", LAYOUTS[layout]))[0] == BASKET


def test_a_workbook_names_the_sheets_and_rows_that_it_leaves_out(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["ご注意"])
    for name, header in {"日本語": ["コード", "株数", "株価"], "English": ["Code", "Shares", "Price"]}.items():
        sheet = book.create_sheet(name)
        for row in [["基準日", date(2025, 6, 30)], header, [1001, 6000, 1000], ["130A", 2000, 2000], ["現金", 5]]:
            sheet.append(row)
    book.save(tmp_path / "fund.xlsx")
    rows, notes = basket(tmp_path / "fund.xlsx")
    assert rows == BASKET
    assert [words for words in ("sheet Sheet: not read", "現金", "count once") if words not in notes] == []


def test_a_sheet_of_holdings_is_read_without_the_creation_basket(tmp_path):
    book = openpyxl.Workbook()
    for sheet, shares in ((book.active, (1, 1)), (book.create_sheet("保有明細"), (6000, 2000))):
        for row in [["2025/6/30現在"], ["コード", "株数", "株価"], [1001, shares[0], 1000], ["130A", shares[1], 2000]]:
            sheet.append(row)
    book.save(tmp_path / "fund.xlsx")
    rows, notes = basket(tmp_path / "fund.xlsx")
    assert (rows, "and not Sheet" in notes) == (BASKET, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2025/6/30現在\nCode,Shares\n1001,5\n\n2025/5/30現在\n", "gives the dates 2025-05-30 and 2025-06-30"),
        ("作成日 2025/7/1\nCode,Shares\n1001,5\n", "does not give its date"),
        ("As of 03/04/2025\nCode,Shares\n1001,5\n", "day or the month first"),
        ("As of 2025-06-30\nCode,Shares,Price\n1001,5,5\n1002,1,000,5\n", "has 4 cell"),
        ("As of 2025-06-30\nCode,Name,Shares\n1001,One,5\n1002,Two,\n", "1002 has no shares"),
        ("As of 2025-06-30\nCode,Name,評価額 (USD)\n1001,One,5\n", "1001 has no shares"),
    ],
)
def test_what_cannot_be_told_is_refused(tmp_path, text, words):
    with pytest.raises(UserError, match=words):
        basket(write(tmp_path / "fund.csv", text))


@pytest.fixture(scope="module")
def official(tmp_path_factory):
    folder = tmp_path_factory.mktemp("official")
    data = DataFolder(folder / "data")
    closes = [f"{code},{day},100\n" for code in (1001, 1002) for day in ("2025-05-30", "2025-06-30", "2025-07-31")]
    write(data.path / "prices.csv", "code,date,close\n" + "".join(closes))
    name = "nikkei_high_dividend_yield_50"
    for day, weights in {"04/30": (1, 99), "05/30": (60, 40), "07/31": (30, 70)}.items():
        rows = "".join(f"2025/{day},{1001 + at},{weight}%\n" for at, weight in enumerate(weights))
        write(folder / "nikkei" / day[:2] / f"{name}_weight_jp.csv", "日付,コード,ウエート\n" + rows)
    write(folder / "nikkei" / f"{name}_daily_jp.csv", "データ日付,終値\n2025/04/30,1\n2025/05/30,70000\n")
    write(folder / "fund" / "may.csv", "Date,Code,Shares\n2025-05-31,1001,100\n2025-05-31,1002,300\n")
    write(folder / "fund" / "announced.csv", "Date,Code,Name\n2025-06-30,1001,One\n")
    write(folder / "fund" / "july.csv", "Date,Code,Weight\n2025-07-31,1001,0.5\n2025-07-31,1009,0.5\n")
    data.take("nikkei", folder / "nikkei", "--official")
    return data.take("holdings", folder / "fund", "--index", "tse_df100", "--official")


def test_official_baskets_add_up_to_a_history(official):
    assert official.rows("official_baskets", "index_id, as_of_date, weight", "1001") == [
        ("nikkei_hdy50", "2025-04-30", 0.01),
        ("nikkei_hdy50", "2025-05-30", 0.6),
        ("nikkei_hdy50", "2025-07-31", 0.3),
        ("tse_df100", "2025-05-31", 0.25),
        ("tse_df100", "2025-06-30", None),
        ("tse_df100", "2025-07-31", 0.5),
    ]


def test_the_first_official_basket_within_the_prices_starts_at_the_official_level(official):
    assert official.rows("opening_levels", "index_id, return_type, level") == [("nikkei_hdy50", "price", 70000)]
    assert "can be built from its official basket of 2025-05-30 through 1 more" in official.warning("nikkei_hdy50  ")
    assert "2025-04-30" in official.warning("outside the prices")


def test_an_index_cannot_be_built_while_a_member_has_no_price(official):
    assert "cannot be built yet" in official.warning("tse_df100  ")
    assert official.warning("lacks prices for 1 of its baskets' members").endswith(": 1009")


def test_a_basket_is_not_both_opening_and_official(official, tmp_path):
    assert "Not both" in official.refusal("holdings", tmp_path, "--opening", "--official")
