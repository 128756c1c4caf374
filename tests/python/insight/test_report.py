"""`haito report`."""

import json
import re
import shutil
import subprocess
from html import escape, unescape

import pytest
from plot import AS_OF, HOSTILE_NAME, NIKKEI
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
    return re.search(f'<details id="index-{NIKKEI}".*?</details>', page, re.DOTALL)[0]


def without_scripts(html):
    return re.sub("<script.*?</script>", "", html, flags=re.DOTALL)


def text_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", " ", without_scripts(html))).split())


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
    assert f"price 5 84.77 10.00 3 1 {AS_OF} rebalance" in text
    assert re.search(f"missing {cast.leaver} .*? A delisted stock leaves", text)
    assert "SYNTHETIC" in text_of(page)
    for message in mart("fct_data_quality").groupby("check_name").message.min():
        assert " ".join(message.split()) in text_of(page)


def test_the_chart_has_the_levels_and_drawdowns(nikkei, mart):
    chart = json.loads(re.search('<script type="application/json">(.*?)</script>', nikkei)[1])
    levels, drawdowns = (trace["y"] for trace in chart["data"] if trace["name"] == "net")
    expected = mart("fct_index_levels", index_id=NIKKEI, return_type="net").sort_values("trade_date")
    assert levels == expected.level.tolist()
    assert drawdowns == pytest.approx(expected.drawdown.tolist(), abs=1e-4)


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_a_browser_draws_the_charts_and_runs_no_name(report, tmp_path):
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", f"--user-data-dir={tmp_path}"]
    command = [CHROMIUM, *flags, "--dump-dom", f"{report.as_uri()}#index-{NIKKEI}"]
    dom = without_scripts(subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout)
    assert dom.count('js-plotly-plot"') == 1 + 2 + 3  # the comparison, the first index's and Nikkei's
    assert "<title>haito report (synthetic data)</title>" in dom
    assert escape(HOSTILE_NAME, quote=False) in dom
