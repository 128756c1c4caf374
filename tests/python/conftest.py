"""What the tests share. A build takes a while, so one serves every test that only reads it."""

import json
import shutil

import duckdb
import pytest
from running import ROOT, run_build, run_dbt_on, run_haito

# They go first, so that both processes finish together.
SLOWEST = ["data_checks", "test_warehouse.py", "test_reference.py", "worked_examples", "insight"]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The tests of one file or folder share builds, so they go to the same process."""
    places = {item: item.path.relative_to(ROOT / "tests" / "python").parts[0] for item in items}
    for item, place in places.items():
        item.add_marker(pytest.mark.xdist_group(place))
    items.sort(key=lambda item: [*SLOWEST, places[item]].index(places[item]))


@pytest.fixture(scope="session")
def demo_data(tmp_path_factory):
    """The demo market as input files. Copy the folder before changing it."""
    folder = tmp_path_factory.mktemp("demo") / "data"
    process = run_haito("demo", folder)
    assert process.returncode == 0, process.stderr
    return folder


@pytest.fixture(scope="session")
def demo_build(demo_data, tmp_path_factory):
    """All four indices, built from those files."""
    return run_build(demo_data, tmp_path_factory.mktemp("demo") / "out")


@pytest.fixture(scope="session")
def demo_database(demo_build, tmp_path_factory):
    """A copy of that build's database, which may be opened for writing."""
    return shutil.copy(demo_build.out / "haito.duckdb", tmp_path_factory.mktemp("copy"))


@pytest.fixture
def demo_copy(demo_database):
    """A connection to the copy. What a test changes is undone after it."""
    with duckdb.connect(demo_database) as connection:
        connection.begin()
        yield connection
        connection.rollback()


@pytest.fixture(scope="session")
def compiled(demo_database, tmp_path_factory):
    """dbt's nodes by name. Those selected here have `compiled_code`, to run on `demo_copy`."""
    target = tmp_path_factory.mktemp("target")
    selection = ["test_type:singular", "tse_grid_search", "daily_constituents_have_a_key"]
    selection += ["config.materialized:ephemeral", "config.materialized:view"]
    process = run_dbt_on(demo_database, target, "compile", "--select", *selection, "--indirect-selection", "empty")
    assert process.returncode == 0, process.stdout + process.stderr
    manifest = json.loads((target / "manifest.json").read_text(encoding="utf-8"))
    return {node["name"]: node for node in manifest["nodes"].values()}
