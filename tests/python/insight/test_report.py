"""`haito report`."""

import json
import re
import shutil
import subprocess
from html import escape, unescape

import duckdb
import pytest
from haito.explain import explain
from haito.report import write_report
from plot import AS_OF, BLOOMBERG, HOSTILE_NAME, NIKKEI, TSE
from running import run_haito

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")


@pytest.fixture(scope="module")
def report(build):
    process = run_haito("report", "--out", build.out)
    assert process.returncode == 0, process.stderr
    return build.out / "report.html"


@pytest.fixture(scope="module")
def page(report):
    return report.read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def nikkei(page):
    return details_of(page, NIKKEI)


@pytest.fixture
def altered(build, tmp_path):
    """The report of some indices, from a copy of the build that the statements have changed."""

    def alter(statements, *index_ids):
        with duckdb.connect(shutil.copy(build.out / "haito.duckdb", tmp_path)) as connection:
            connection.execute(statements)
        return write_report(tmp_path, list(index_ids)).read_text(encoding="utf-8")

    return alter


def details_of(page, index_id):
    return re.search(f'<details id="index-{index_id}".*?</details>', page, re.DOTALL)[0]


def rows_under(heading, html):
    """The text of each row of the tables under a heading."""
    part = html.partition(f"<h3>{heading}</h3>")[2].partition("<h3>")[0]
    return [text_of(row) for row in re.findall("<tr>(.*?)</tr>", part, re.DOTALL) if "<td" in row]


def without_scripts(html):
    return re.sub("<script.*?</script>", "", html, flags=re.DOTALL)


def text_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", " ", without_scripts(html))).split())


def dom_of(address, folder, *flags):
    flags += ("--headless", "--no-sandbox", "--disable-background-networking", f"--user-data-dir={folder / 'profile'}")
    process = subprocess.run([CHROMIUM, *flags, "--dump-dom", address], capture_output=True, check=True)
    return without_scripts(process.stdout.decode())


def test_it_loads_nothing_from_elsewhere(page):
    assert "<script src" not in page
    assert {link[:5] for link in re.findall(r'(?:src|href)="([^#"][^"]*)', without_scripts(page))} == {"data:"}


def test_a_name_stays_text(page):
    assert HOSTILE_NAME not in page
    assert HOSTILE_NAME in text_of(page)


def test_it_shows_the_marts_figures(page, nikkei, mart, cast):
    text = text_of(nikkei)
    names = mart("dim_securities").set_index("security_id").name
    for row in mart("fct_daily_constituents", index_id=NIKKEI, trade_date=AS_OF).itertuples():
        assert f"{row.security_id} {names[row.security_id]} {row.weight:.2%}" in text
    added = mart("fct_review_decisions", index_id=NIKKEI, base_date="2026-05-29", is_selected=True, was_member=False)
    assert len(added)
    for row in added.itertuples():
        facts = f"{row.dividend_yield:.2%} {row.yield_rank} {row.explanation}"
        assert f"add {row.security_id} {names[row.security_id]} {facts}" in text
    assert "What the review of 2027-05-31 would change" in text
    assert f"price 5 84.77 10.00 3 1 {AS_OF}: -10.00 bp rebalance" in text
    assert re.search(f"missing {cast.leaver} .*? A delisted stock leaves", text)
    assert "SYNTHETIC" in text_of(page)


def test_it_opens_with_the_days_change_and_the_year_to_date(page, mart):
    levels = mart("fct_index_levels", index_id=NIKKEI).astype({"trade_date": str})
    price, total = (levels[levels.return_type == kind].set_index("trade_date").level for kind in ("price", "total"))
    days = [f"{each[AS_OF]:,.2f} {each[AS_OF] / each['2026-06-29'] - 1:+.2%}" for each in (price, total)]
    assert f"{days[0]} {days[1]} {total[AS_OF] / total['2025-12-30'] - 1:+.1%}" in text_of(page)


def test_a_pending_review_has_its_new_weights(page, nikkei, mart):
    """Bloomberg's is not yet announced, and the variant's is."""
    rows = rows_under("Pending review", details_of(page, BLOOMBERG))
    weights = mart("fct_daily_constituents", index_id=BLOOMBERG, trade_date=AS_OF).set_index("security_id").weight
    selected = set(mart("fct_review_constituents", index_id=BLOOMBERG, base_date=AS_OF).security_id)
    assert len(rows) == len(selected | set(weights.index))
    for row in rows:
        action, code = row.split()[:2]
        assert action == ("delete" if code not in selected else "keep" if code in weights else "add")
        assert f" {weights.get(code, 0):.2%} {'2.00%' if code in selected else '–'} " in row

    rows = {row.split()[1]: row for row in rows_under("Pending review", details_of(page, "announced"))}
    pro_forma = mart("fct_pro_forma_constituents", index_id="announced", trade_date=AS_OF)
    assert len(rows) == len(pro_forma) >= 70
    for each in pro_forma.itertuples():
        assert re.search(rf"^{each.action} .* {each.current_weight:.2%} \S+ {each.weight:.2%} ", rows[each.security_id])
    assert "Pending review" not in nikkei


def test_only_tse_has_portfolios(page, nikkei):
    rows = [row.split() for row in rows_under("Portfolios", details_of(page, TSE))]
    assert [row[0] for row in rows[:4]] == ["1", "2", "3", "4"]
    assert [row[2] for row in rows[2:4]] == ["5%", "5%"]
    assert sum(float(row[3].rstrip("%")) for row in rows) == pytest.approx(100, abs=0.03)
    assert "Portfolio" not in nikkei


def test_the_outlook_has_the_likeliest_changes_first(nikkei, mart):
    outlook = mart("fct_review_outlook", index_id=NIKKEI).set_index("security_id")
    changes = outlook.probability.where(outlook.expected_action.isin(["add", "out"]), 1 - outlook.probability)
    shown = changes[[row.split()[1] for row in rows_under("Outlook", nikkei)]]
    assert shown.is_monotonic_decreasing
    assert set(shown.index) >= set(changes.index[changes >= 0.1]) != set()


def test_every_order_and_dividend_is_listed(nikkei, mart):
    orders = mart("fct_fund_orders", index_id=NIKKEI).query("order_shares != 0")
    rows = {row.split()[1]: row for row in rows_under("Orders", nikkei)}
    assert len(orders) and set(rows) == set(orders.security_id)
    for order in orders.itertuples():
        assert rows[order.security_id].startswith("buy" if order.order_shares > 0 else "sell")
        assert f" {order.order_shares:+,} " in rows[order.security_id]
    dividends = rows_under("Dividend calendar", nikkei)
    assert len(dividends) == len(mart("fct_dividend_calendar", index_id=NIKKEI))
    assert re.search(r"2026-07-15 .* ¥10 \S+ announced", "\n".join(dividends))


def test_restatements_warnings_and_a_holding_with_no_price_stand_out(altered, nikkei):
    assert "No level has changed since it was first published." in nikkei
    page = altered(
        f"""
        insert into fct_level_vintages (index_id, trade_date, return_type, build_id, built_at, level, is_first,
            previous_level, change_bp)
        values
            ('{NIKKEI}', '2026-06-01', 'price', 'x', '2026-07-01 09:30', 1001, false, 1000, 10),
            ('{NIKKEI}', '2026-06-02', 'price', 'x', '2026-07-01 09:30', 998, false, 1000, -20),
            ('{NIKKEI}', '2026-06-03', 'price', 'x', '2026-07-01 09:30', null, false, 1000, null);
        insert into fct_fund_orders
        select * replace ('9999' as security_id, 0 as order_shares, null as price, 'no_price' as no_order_reason)
        from fct_fund_orders where index_id = '{NIKKEI}' limit 1;
        insert into fct_builds (build_id, built_at, status, message) values ('y', '2999-01-01', 'failed', 'No prices.');
        delete from fct_data_quality;
        insert into fct_data_quality (check_name, security_id, security_name, message, impact, impact_rank,
            affected_indices)
        values
            ('stale_price', '1111', '見本', 'It is stale.', 'level', 1, '{BLOOMBERG}, {NIKKEI}'),
            ('stale_price', '2222', null, 'Of another index.', 'level', 2, '{TSE}'),
            ('price_jump', '3333', null, 'It jumped.', 'none', 3, null)""",
        NIKKEI,
    )
    assert rows_under("Restatements", details_of(page, NIKKEI)) == [
        "2026-07-01 09:30 price restated 2 2026-06-01 2026-06-02 -20.00 bp on 2026-06-02: 1,000.00 to 998.00",
        "2026-07-01 09:30 price withdrawn 1 2026-06-03 2026-06-03",
    ]
    assert rows_under("Orders", page)[0].startswith("no price 9999")
    header = text_of(page.partition("<body>")[2].partition("<main>")[0])
    assert f"Warnings that touch a level: 1. 1111 見本 ({BLOOMBERG}, {NIKKEI})." in header
    assert "The last build failed, so these figures are of an earlier one. No prices." in header
    assert "It is stale." in page and "Of another index." not in page and "It jumped." not in page
    assert "No member, review or level is touched by 1 warning: price_jump 1." in page


def test_the_output_of_an_earlier_release_opens_without_the_newer_parts(altered, cast, tmp_path):
    marts = ["fct_builds", "fct_level_vintages", "fct_fund_orders", "fct_dividend_calendar"]
    columns = {
        "dim_indices": "build_id",
        "fct_index_reviews": "basket_source",
        "fct_data_quality": "impact impact_rank affected_indices security_name",
        "fct_review_outlook": "probability price_move_to_cut deciding_cut yield_at_cut yield_group has_lapsed_forecast",
        "fct_upcoming_actions": "applies_to_index",
    }
    page = altered(
        "".join(f"drop table {mart};" for mart in marts)
        + "".join(f"alter table {mart} drop {name};" for mart, names in columns.items() for name in names.split())
        + "insert into fct_data_quality (check_name, message) values ('price_jump', 'It jumped.'), ('price_jump', '.')",
        NIKKEI,
        TSE,
    )
    assert rows_under("Outlook", page) and "It jumped." in page
    assert not re.search("<h3>(Orders|Dividend calendar|Restatements)|Chance of a seat", page)
    text = explain(cast.members[0], [NIKKEI, TSE], None, tmp_path)
    assert text.count("Outlook for the review") == 2 and "Chance of a seat" not in text


def test_the_chart_has_the_levels_and_drawdowns(nikkei, mart):
    chart = json.loads(re.search('<script type="application/json">(.*?)</script>', nikkei)[1])
    levels, drawdowns = (trace["y"] for trace in chart["data"] if trace["name"] == "net")
    expected = mart("fct_index_levels", index_id=NIKKEI, return_type="net").sort_values("trade_date")
    assert levels == expected.level.tolist()
    assert drawdowns == pytest.approx(expected.drawdown.tolist(), abs=1e-4)


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_a_browser_draws_the_charts_and_runs_no_name(report, tmp_path):
    dom = dom_of(f"{report.as_uri()}#index-{NIKKEI}", tmp_path)
    assert dom.count('js-plotly-plot"') == 1 + 3 + 4  # the comparison, the first index's and Nikkei's
    assert "<title>haito report (synthetic data)</title>" in dom
    assert escape(HOSTILE_NAME, quote=False) in dom


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_no_table_is_cut_off_on_a_laptop_or_a_phone(build, tmp_path):
    """A frame gives the page its width, as a headless window cannot be as narrow as a phone."""
    shutil.copy(build.out / "haito.duckdb", tmp_path)
    report = write_report(tmp_path, [NIKKEI, TSE, "announced"])
    measure = """<script>
        for (const part of document.querySelectorAll("details")) part.open = true;
        const boxes = [document.documentElement, ...document.querySelectorAll(".scroll")];
        const cut = boxes.filter((box) => box.scrollWidth > box.clientWidth + 1);
        parent.postMessage(`${innerWidth} px: ${boxes.length > 20} ${cut.length}.`, "*");
    </script>"""
    report.write_text(report.read_text(encoding="utf-8") + measure, encoding="utf-8")
    frames = tmp_path / "frames.html"
    frames.write_text(
        "<body><script>onmessage = (event) => document.body.append(event.data)</script>"
        + "".join(f'<iframe src="report.html" width="{width}" height="800"></iframe>' for width in (1366, 390))
    )
    dom = dom_of(frames.as_uri(), tmp_path, "--virtual-time-budget=2000")
    assert "1366 px: true 0." in dom and "390 px: true 0." in dom
