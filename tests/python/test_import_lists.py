"""JPX's lists in either language, and lists that are silent or wrong about many issues. Every row is made up."""

import pytest
from importing import DataFolder, write

HEADER = "Effective Date,Local Code,Name (English),Section/Products,33 Sector(Code),Size (New Index Series)\n"
PRIME, STANDARD, GROWTH = "Prime Market (Domestic)", "Standard Market(Domestic)", "Growth Market(Domestic)"
FIRST, SECOND = "1st Section (Domestic)", "2nd Section (Domestic)"
FUNDS = "REIT, Venture Funds, Country Funds and Infrastructure Funds"
MID = "TOPIX Mid400"
STEADY = {
    2001: ("Made-up Infrastructure Fund", FUNDS, "-"),
    2002: ("Industrial & Infrastructure Made-up Corporation", FUNDS, "-"),
    2003: ("Made-up ETF", "ETFs/ ETNs", "-"),
    2004: ("Made-up Inc.", "JASDAQ(Standard/Foreign)", "-"),
    2005: ("Made-up Pro", "PRO Market", "-"),
    2006: ("Made-up Bank", "Equity Contribution Securities", "-"),
}
# Each issue's market and size class on each day. None is not in that list.
DAYS = (20220228, 20220331, 20220428, 20220531, 20220630)
ISSUES = {
    1001: [(FIRST, MID), (FIRST, MID), (PRIME, MID), (PRIME, MID), (PRIME, MID)],
    1002: [(FIRST, MID), (FIRST, MID), (STANDARD, "-"), (STANDARD, MID), (STANDARD, MID)],
    1003: [(FIRST, MID), (FIRST, MID), (STANDARD, "-"), (STANDARD, "-"), (STANDARD, "-")],
    1004: [(FIRST, MID), (SECOND, "-"), (STANDARD, "-"), (STANDARD, "-"), (STANDARD, "-")],
    1005: [(FIRST, MID), (FIRST, MID), None, None, None],
    1006: [None, None, (GROWTH, "-"), (GROWTH, "-"), None],
    1007: [None, None, (GROWTH, "-"), (GROWTH, "-"), None],
}
WEIGHTS = """\
Date,Issue,Code,Sector,Component Weight (TOPIX),New Index Series Code,,
20220729,One,1001,Foods,60.00%,TOPIX Mid400,,100.00%
20220729,Two,1002,Foods,40.00%,,,
Total,,,,100.00%,,,
"""


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lists")
    for at, day in enumerate(DAYS):
        issues = STEADY | {code: ("Made up", *days[at]) for code, days in ISSUES.items() if days[at]}
        rows = "".join(f'{day},{code},{name},"{market}",50,{size}\n' for code, (name, market, size) in issues.items())
        write(folder / "files" / str(day) / "data_e.csv", HEADER + rows)
    write(folder / "files" / "topixweight_e.csv", WEIGHTS)
    spells = [f"nikkei225,{code},2022-01-04,{'2022-04-01' * (code < 3020)}\n" for code in range(3000, 3225)]
    write(folder / "data" / "memberships.csv", "universe_id,code,start_date,end_date\n" + "".join(spells))
    return DataFolder(folder / "data").take("jpx", folder / "files")


def test_the_english_list_tells_each_kind(data):
    kinds = dict(data.rows("securities", "security_id, security_type"))
    assert " ".join(kinds[str(code)] for code in (1001, *STEADY)) == "common fund reit fund foreign other other"


@pytest.mark.parametrize(
    ("code", "end_date"),
    [("1002", None), ("1003", "2022-05-31"), ("1004", "2022-03-31"), ("1005", "2022-04-28")],
    ids=["stays", "out once its market has classes", "moved to a market outside TOPIX", "delisted"],
)
def test_a_list_with_no_size_class_in_a_market_ends_no_spell_there(data, code, end_date):
    assert data.rows("memberships", "start_date, end_date", code) == [("2022-02-28", end_date)] * 2
    assert data.warning("no size class in a whole market").endswith(": 2022-04-28 standard.")


def test_a_list_that_lacks_a_market_delists_nothing_there(data):
    assert data.rows("corporate_actions", "security_id, ex_date") == [("1005", "2022-04-28")]
    assert data.warning("lack a whole market").endswith(": 2022-06-30 growth.")


def test_stray_totals_are_named(data):
    assert "100.00%" in data.warning("under no heading")
    assert "line 4" in data.warning("left out a total")


def test_a_change_far_beyond_any_review_is_a_warning(data):
    assert data.warning("far more than").endswith(": nikkei225 2022-04-01 (0 in and 20 out, of 225).")


@pytest.mark.parametrize(
    ("header", "missing"),
    [
        ("日付,銘柄名,コード,TOPIXに占める個別銘柄のウエイト", "ニューインデックス区分"),
        ("日付,銘柄名,コード,ニューインデックス区分", "TOPIXに占める個別銘柄のウエイト"),
        ("日付,コード,銘柄名,市場・商品区分,33業種コード", "規模区分"),
        ("Date,Issue,Code,Component Weight (TOPIX)", "New Index Series Code"),
        (HEADER.replace("Name (English),", "").strip(), "Name (English)"),
    ],
)
def test_a_missing_column_is_named_as_its_own_file_would_head_it(tmp_path, header, missing):
    path = write(tmp_path / "list.csv", f"{header}\n20250731{',1001' * header.count(',')}\n")
    assert f"the column {missing} is missing" in DataFolder(tmp_path / "data").refusal("jpx", path)
