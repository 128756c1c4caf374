"""The project keeps the shape that models/README.md describes."""

import re

import pytest
import yaml
from haito.project import seed
from haito.selection import unneeded_models
from running import ROOT

MAP = (ROOT / "models" / "README.md").read_text(encoding="utf-8")
FOLDERS = re.findall(r"^\| `(\w+)/`", MAP, re.MULTILINE)
PROVIDERS = [row["rulebook"] for row in seed("rulebooks")]
MODELS = {path.stem: path for path in (ROOT / "models").rglob("*") if path.suffix in (".sql", ".py")}
SHARED = [
    path
    for path in [*MODELS.values(), *(ROOT / "macros").rglob("*.sql"), *(ROOT / "tests").glob("*.sql")]
    if path.stem.split("_")[0] not in PROVIDERS and "demo" not in path.relative_to(ROOT).parts
]
# They list the providers' models, to stack them.
STACKERS = {"stacked", "optimiser_model"}


def folder_of(path):
    return path.relative_to(ROOT / "models").parts[0]


def code_of(path):
    return re.sub(r"\{#.*?#\}|--[^\n]*", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)


def test_the_map_names_every_folder():
    assert sorted(FOLDERS) == sorted({folder_of(path) for path in MODELS.values()})


def test_a_model_reads_only_its_own_folder_and_those_above(compiled):
    models = [node for node in compiled.values() if node["resource_type"] == "model"]
    place = {node["unique_id"]: FOLDERS.index(node["fqn"][1]) for node in models}
    assert MODELS.keys() - compiled.keys() == {"unreadable_errors"}  # only a warehouse has it
    backwards = [
        (node["name"], parent)
        for node in models
        for parent in node["depends_on"]["nodes"]
        if place.get(parent, 0) > place[node["unique_id"]]
    ]
    assert backwards == []


def ancestors(compiled, name):
    found, waiting = set(), [name]
    while waiting:
        parents = {parent.split(".")[2] for parent in compiled[waiting.pop()]["depends_on"].get("nodes", [])}
        waiting += (parents - found) & compiled.keys()
        found |= parents
    return found


def test_the_marts_come_after_all_else_with_dim_indices_first_and_the_history_last(compiled):
    marts = {name for name, path in MODELS.items() if folder_of(path) == "marts"}
    workings = {name for name, node in compiled.items() if node["resource_type"] in ("model", "seed")} - marts
    assert workings - ancestors(compiled, "dim_indices") == {"tse_grid_search"}  # the optimiser that is not in use
    assert [mart for mart in marts if "dim_indices" not in ancestors(compiled, mart)] == ["dim_indices"]
    assert marts - ancestors(compiled, "fct_level_vintages") == {"fct_level_vintages", "fct_builds"}
    assert "fct_level_vintages" in ancestors(compiled, "fct_builds")


def test_each_rulebook_has_a_selector_that_leaves_out_the_others():
    selectors = yaml.safe_load((ROOT / "selectors.yml").read_text(encoding="utf-8"))["selectors"]
    excluded = {each["name"]: sorted(each["definition"]["intersection"][1]["exclude"]) for each in selectors}
    indices = {row["rulebook"]: row["index_id"] for row in seed("index_catalogue")}
    assert excluded == {provider: unneeded_models([indices[provider]], ROOT / "none") for provider in PROVIDERS}


def test_no_shared_file_branches_on_a_provider():
    """It may not name a provider, one of its indices or one of its parents, except to say what columns it stacks."""
    names = PROVIDERS + [row["index_id"] for row in seed("index_catalogue")]
    names += [row["universe_id"] for row in seed("parent_indices")]
    named = re.compile(rf"""['"](?:(?:{"|".join(names)})['"](?!:)|(?:{"|".join(PROVIDERS)})_(?!sector))""")
    found = {path.name: named.findall(code_of(path)) for path in SHARED if path.stem not in STACKERS}
    assert {name: words for name, words in found.items() if words} == {}


@pytest.mark.parametrize("provider", PROVIDERS)
def test_a_providers_file_reads_no_other_providers(provider):
    others = re.compile(rf"""['"](?:{"|".join(name for name in PROVIDERS if name != provider)})[_'"]""")
    own = [path for name, path in MODELS.items() if name.startswith(f"{provider}_")]
    assert {folder_of(path) for path in own} >= set(FOLDERS[FOLDERS.index("schedule") : FOLDERS.index("audit")])
    assert [path.name for path in own if others.search(code_of(path))] == []


def test_only_the_solvers_walk_arrays():
    walkers = {
        name
        for name, path in MODELS.items()
        if folder_of(path) != "demo" and re.search(r"with recursive.*array_(?!of\b)", code_of(path), re.DOTALL)
    }
    assert walkers == {"membership_seats", "basket_ledger"}
