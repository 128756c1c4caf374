"""The project keeps the shape that models/README.md describes."""

import re

import pytest
from haito.project import seed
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
    assert len(models) >= len(MODELS)
    backwards = [
        (node["name"], parent)
        for node in models
        for parent in node["depends_on"]["nodes"]
        if place.get(parent, 0) > place[node["unique_id"]]
    ]
    assert backwards == []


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
