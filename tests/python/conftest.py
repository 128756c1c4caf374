"""What the tests share. A build takes a while, so one serves every test that only reads it."""

import json
import pickle
import shutil

import duckdb
import filelock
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
def once(tmp_path_factory, worker_id):
    """The first process to ask calls `make` with a new folder, and the others are given its result."""
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent

    def result(name, make):
        path = shared / f"{name}.pickle"
        with filelock.FileLock(shared / f"{name}.lock"):
            if not path.exists():
                path.write_bytes(pickle.dumps(make(tmp_path_factory.mktemp(name))))
        return pickle.loads(path.read_bytes())

    return result


@pytest.fixture(scope="session")
def demo_data(once):
    """The demo market as input files. Copy the folder before changing it."""

    def write(folder):
        process = run_haito("demo", folder / "data")
        assert process.returncode == 0, process.stderr
        return folder / "data"

    return once("demo_data", write)


@pytest.fixture(scope="session")
def demo_build(demo_data, once):
    """All four indices, built from those files."""
    return once("demo_build", lambda folder: run_build(demo_data, folder / "out"))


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
def compiled(demo_database, once):
    """dbt's nodes by name. Those selected here have `compiled_code`, to run on `demo_copy`."""
    selection = ["test_type:singular", "tse_grid_search", "daily_constituents_have_a_key"]
    selection += ["config.materialized:ephemeral", "config.materialized:view"]

    def nodes(target):
        process = run_dbt_on(demo_database, target, "compile", "--select", *selection, "--indirect-selection", "empty")
        assert process.returncode == 0, process.stdout + process.stderr
        manifest = json.loads((target / "manifest.json").read_text(encoding="utf-8"))
        return {node["name"]: node for node in manifest["nodes"].values()}

    return once("compiled", nodes)


@pytest.fixture(params=[(0, None), (4, 68), (-72, -8)], ids=["all", "a page", "the footer"])
def damage(request):
    """Garbles part of a Parquet file. DuckDB's error depends on the part."""

    def garble(file):
        content, part = bytearray(file.read_bytes()), slice(*request.param)
        content[part] = b"\xff" * len(content[part])
        file.write_bytes(content)

    return garble
