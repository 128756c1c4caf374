"""dbt's docs, the exposures, the analyses and docs/marts.md."""

import json
import re
import shutil

import duckdb
import pytest
from plot import AS_OF, NIKKEI, VARIANTS
from running import ROOT, run_dbt_on


@pytest.fixture(scope="module")
def target(build, cast, tmp_path_factory):
    """What `dbt docs generate` writes, run on a copy of the build."""
    folder = tmp_path_factory.mktemp("docs")
    shutil.copy(build.out / "haito.duckdb", folder)
    variables = json.dumps({"code": cast.leaver})
    process = run_dbt_on(folder / "haito.duckdb", folder, "docs", "generate", "--vars", variables)
    assert process.returncode == 0, process.stdout
    return folder


@pytest.fixture(scope="module")
def manifest(target):
    return json.loads((target / "manifest.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def marts(manifest):
    nodes = manifest["nodes"].values()
    return {node["name"]: node for node in nodes if node["resource_type"] == "model" and node["fqn"][1] == "marts"}


def marts_named_in(*paths):
    return {name for path in paths for name in re.findall(r"\b(?:dim|fct)_[a-z_]+", path.read_text(encoding="utf-8"))}


def test_every_mart_and_column_is_described(target, marts):
    catalogue = json.loads((target / "catalog.json").read_text(encoding="utf-8"))["nodes"]
    for name, node in marts.items():
        assert node["description"] and node["contract"]["enforced"], name
        described = {column for column, entry in node["columns"].items() if entry["description"]}
        assert described == set(catalogue[node["unique_id"]]["columns"]), name
    assert marts_named_in(ROOT / "docs/marts.md") == set(marts)


def test_the_front_pages_link_only_to_what_exists(manifest):
    for name in ("doc.haito.__overview__", "doc.haito.__haito__"):
        links = set(re.findall(r"#!/\w+/([\w.]+)", manifest["docs"][name]["block_contents"]))
        assert links and links <= set(manifest["nodes"]), name


def test_exposures_name_what_each_consumer_reads(manifest, marts):
    exposed = {entry["name"]: {ref["name"] for ref in entry["refs"]} for entry in manifest["exposures"].values()}
    package = ROOT / "python_helpers/haito"
    assert exposed["explain"] == marts_named_in(package / "marts.py", package / "explain.py")
    assert exposed["report"] == marts_named_in(package / "marts.py", *package.glob("report/*.py"))
    assert exposed["fund_operations"] == marts_named_in(package / "marts.py", package / "export.py")
    assert set.union(*exposed.values()) == set(marts)


def test_the_analyses_answer_their_questions(target, manifest, mart, cast):
    with duckdb.connect(target / "haito.duckdb", read_only=True) as connection:
        nodes = [node for node in manifest["nodes"].values() if node["resource_type"] == "analysis"]
        answers = {node["name"]: connection.sql(node["compiled_code"]).df() for node in nodes}
    assert not [name for name, rows in answers.items() if rows.empty]
    breaks = answers["breaks_and_their_events"].astype({"trade_date": str})
    assert breaks[["index_id", "trade_date", "break_events"]].values.tolist() == [[NIKKEI, AS_OF, "rebalance"]]
    assert set(answers["names_that_differ"].security_id) == {
        cast.members[0],
        cast.leaver,
        cast.outranked,
        cast.outsider,
    }
    variants = answers["variants_against_their_parents"].set_index("index_id")
    assert set(variants.index) == set(VARIANTS)
    assert not variants.loc["tse_copy", ["extra_return", "extra_volatility", "extra_turnover"]].round(12).any(axis=None)
    points = mart("fct_return_contributions", index_id=NIKKEI).query("month_end_date > '2026-01-01'")
    (start,) = mart("fct_index_levels", index_id=NIKKEI, return_type="total", trade_date="2025-12-30").level
    ordered = sorted(points.groupby("security_id").total_points.sum() / start, reverse=True)
    contributors = answers["top_contributors"].set_index("index_id").loc[NIKKEI]
    assert contributors.contribution.tolist() == pytest.approx(ordered[:5] + ordered[-5:])
