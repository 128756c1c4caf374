"""The page of each index names only models and tests that exist."""

import re

import pytest
import yaml
from running import ROOT

HEADER = "| Section | Rule | Model | Test |"


def mapped_rows(page):
    """The (model, test) cells of each row of the page's tables of rules."""
    blocks = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8").split("\n\n")
    return [line.split("|")[3:5] for block in blocks if block.startswith(HEADER) for line in block.splitlines()[2:]]


@pytest.fixture(scope="module")
def models():
    return {path.stem for path in (ROOT / "models").rglob("*") if path.suffix in (".sql", ".py")}


@pytest.fixture(scope="module")
def tests():
    names = {path.stem for path in (ROOT / "tests").glob("*.sql")}
    for path in (ROOT / "models").rglob("*unit_tests.yml"):
        names |= {test["name"] for test in yaml.safe_load(path.read_text(encoding="utf-8"))["unit_tests"]}
    for path in (ROOT / "tests" / "python").rglob("test_*.py"):
        names |= set(re.findall(r"^def (test_\w+)", path.read_text(encoding="utf-8"), re.MULTILINE))
    return names


@pytest.mark.parametrize("page", ["nikkei", "nomura", "bloomberg", "tse"])
def test_every_rule_names_a_model_and_a_test_that_exist(page, models, tests):
    rows = mapped_rows(page)
    assert rows
    for cells in rows:
        for cell, known in zip(cells, (models, tests), strict=True):
            assert {name.strip(" `") for name in cell.split(",")} - known == set()
