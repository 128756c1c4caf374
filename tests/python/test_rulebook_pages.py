"""The page of each rulebook lists all its models, and the pages name only models and tests that exist."""

import re

import pytest
import yaml
from haito.project import seed
from running import ROOT

RULEBOOKS = [row["rulebook"] for row in seed("rulebooks")]
MODELS = {path.stem: path for path in (ROOT / "models").rglob("*") if path.suffix in (".sql", ".py")}


def table_rows(page, header_ends):
    """The cells of each row of the page's tables whose header ends so."""
    blocks = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8").split("\n\n")
    tables = [block.splitlines() for block in blocks if block.partition("\n")[0].endswith(header_ends)]
    return [line.split("|")[1:-1] for table in tables for line in table[2:]]


def names_in(cells):
    return {name.strip(" `") for cell in cells for name in cell.split(",")}


@pytest.fixture(scope="module")
def tests():
    names = {path.stem for path in (ROOT / "tests").glob("*.sql")}
    for path in (ROOT / "models").rglob("*unit_tests.yml"):
        names |= {test["name"] for test in yaml.safe_load(path.read_text(encoding="utf-8"))["unit_tests"]}
    for path in (ROOT / "tests" / "python").rglob("test_*.py"):
        names |= set(re.findall(r"^def (test_\w+)", path.read_text(encoding="utf-8"), re.MULTILINE))
    return names


@pytest.mark.parametrize("page", [*RULEBOOKS, "assumptions"])
def test_every_rule_names_a_model_and_a_test_that_exist(page, tests):
    rows = table_rows(page, "| Model | Test |")
    assert rows
    assert names_in(row[-2] for row in rows) - MODELS.keys() == set()
    assert names_in(row[-1] for row in rows) - tests == set()


@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_page_links_every_model_that_bears_its_name(rulebook):
    listed = [row[0].strip() for row in table_rows(rulebook, "| Model | What it settles |")]
    own = [path for name, path in MODELS.items() if name.startswith(f"{rulebook}_")]
    assert sorted(listed) == sorted(f"[`{path.stem}`](../{path.relative_to(ROOT).as_posix()})" for path in own)
