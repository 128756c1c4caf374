"""`haito export`, on a copy of the build."""

import csv
import shutil
from datetime import datetime

import duckdb
import openpyxl
import pytest
from click.testing import CliRunner
from haito.cli import main
from haito.export_files import Table, write_csv, write_workbook
from haito.publishing import Output
from plot import AS_OF, HOSTILE_NAME, NEXT_DAY, NIKKEI, PROVIDERS, TSE, VARIANTS

SHEETS = {
    "Levels": ("fct_index_levels", {"trade_date": AS_OF}, "level"),
    "Closing basket": ("fct_daily_constituents", {"trade_date": AS_OF}, "weight"),
    "Opening basket": ("fct_next_day_constituents", {}, "index_shares"),
    "Pro forma": ("fct_pro_forma_constituents", {"trade_date": AS_OF}, "weight"),
    "Corporate actions": ("fct_upcoming_actions", {}, "weight"),
    "Orders": ("fct_fund_orders", {}, "order_shares"),
    "Dividend calendar": ("fct_dividend_calendar", {}, "index_points"),
    "Events": ("fct_index_events", {"effective_date": AS_OF}, "shares_after"),
}


@pytest.fixture
def out(build, tmp_path):
    shutil.copy(build.out / "haito.duckdb", tmp_path)
    return tmp_path


def export(out, *flags, exit_code=0):
    result = CliRunner().invoke(main, ["export", "--out", str(out), *flags], catch_exceptions=False)
    assert result.exit_code == exit_code, result.output
    return result.output


def change(out, statement):
    with duckdb.connect(out / "haito.duckdb") as connection:
        connection.execute(statement)


def sheet_rows(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def csv_rows(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_each_sheet_and_its_csv_have_the_marts_figures(out, mart):
    assert "SYNTHETIC" in export(out)
    assert {path.stem for path in out.glob("export/*.xlsx")} == {f"{each}_{AS_OF}" for each in [*PROVIDERS, *VARIANTS]}
    filled = set()
    for index_id in (NIKKEI, "announced"):
        workbook = openpyxl.load_workbook(out / "export" / f"{index_id}_{AS_OF}.xlsx")
        assert workbook.sheetnames == ["About", *SHEETS] and "SYNTHETIC" in workbook["About"]["B2"].value
        for title, (name, days, column) in SHEETS.items():
            expected = sorted(mart(name, index_id=index_id, **days)[column])
            written = csv_rows(out / "export" / f"{index_id}_{AS_OF}_{title.lower().replace(' ', '_')}.csv")
            assert sorted(float(row[column]) for row in written) == expected
            assert sorted(row[column] for row in sheet_rows(workbook[title])) == pytest.approx(expected, rel=1e-15)
            assert {row["data_source"] for row in written} <= {"synthetic"}
            filled |= {title} if expected else set()
    assert filled == set(SHEETS)
    opening = csv_rows(out / "export" / f"{NIKKEI}_{AS_OF}_opening_basket.csv")
    assert (opening[0]["trade_date"], opening[0]["name"]) == (NEXT_DAY, HOSTILE_NAME)


def test_an_earlier_day_has_the_next_days_opening_and_nothing_from_later(out, mart):
    """Nikkei swaps at the close of 29 June."""
    assert "--as-of 2026-06-29" in export(out, "--index", NIKKEI, "--date", "2026/6/29")
    workbook = openpyxl.load_workbook(out / "export" / f"{NIKKEI}_2026-06-29.xlsx")
    assert workbook.sheetnames == ["About", "Levels", "Closing basket", "Opening basket", "Events"]
    opening = sheet_rows(workbook["Opening basket"])
    held = mart("fct_daily_constituents", index_id=NIKKEI, trade_date=AS_OF)
    assert {row["security_id"]: row["index_shares"] for row in opening} == dict(
        zip(held.security_id, held.index_shares, strict=True)
    )
    assert {row["trade_date"] for row in opening} == {datetime.fromisoformat(AS_OF)}


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "＝日産", "\t=1"])
def test_a_name_that_looks_like_a_formula_stays_text(tmp_path, name):
    table = Table("names", ["name", "order_shares"], [[name, -100], ["#N/A", None], ["a\x07b", 0]])
    write_workbook(tmp_path / "names.xlsx", [table])
    write_csv(tmp_path / "names.csv", table)
    sheet = openpyxl.load_workbook(tmp_path / "names.xlsx")["Names"]
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(name, "s"), ("#N/A", "s"), ("a b", "s")]
    assert sheet["B2"].value == -100
    assert csv_rows(tmp_path / "names.csv")[0] == {"name": f"'{name}", "order_shares": "-100"}


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--date", NEXT_DAY], f"to {AS_OF}"),
        (["--date", "2026-06-28"], "The trading day before it is 2026-06-26"),
        (["--index", "nikkei"], "has no index nikkei"),
        (["--index", TSE, "--index", NIKKEI, "--date", "2023-04-03"], f"{NIKKEI} starts on 2023-06-29"),
    ],
)
def test_a_bad_date_or_index_writes_nothing(out, flags, words):
    assert words in export(out, *flags, exit_code=1)
    assert not (out / "export").exists()


def test_a_skipped_index_is_named_and_left_out(out):
    change(out, f"update dim_indices set status = 'skipped', status_message = 'No shares.' where index_id <> '{TSE}'")
    assert f"{NIKKEI} was not built, so it has no files. No shares." in export(out)
    assert [path.name for path in out.glob("export/*.xlsx")] == [f"{TSE}_{AS_OF}.xlsx"]


def test_an_output_of_an_earlier_release_is_told_to_build_again(out):
    change(out, "drop table fct_fund_orders")
    assert "Build again" in export(out, exit_code=1)
    assert not (out / "export").exists()


def test_a_variants_id_cannot_lead_out_of_the_folder(out):
    change(out, f"update dim_indices set index_id = '../up' where index_id = '{TSE}'")
    export(out, "--date", "2026-06-29")
    assert (out / "export" / "%2E.%2Fup_2026-06-29.xlsx").is_file()


def test_a_funds_warning_is_in_its_workbook(out):
    change(
        out,
        f"""insert into fct_data_quality (table_name, index_id, message)
            values ('fund_holdings', '{TSE}', '9999 has no recent price')""",
    )
    export(out, "--index", TSE)
    about = openpyxl.load_workbook(out / "export" / f"{TSE}_{AS_OF}.xlsx")["About"]
    assert ("warning", "9999 has no recent price") in about.values


def test_publishing_a_build_leaves_the_exports(out):
    export(out, "--index", TSE)
    files = {path: path.read_bytes() for path in out.glob("export/*")}
    output = Output(out)
    with output.reserved():
        (output.staged / "haito.duckdb").write_text("a later build")
        output.publish()
    assert files and {path: path.read_bytes() for path in out.glob("export/*")} == files
