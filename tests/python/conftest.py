"""What the tests share. A build takes a while, so one serves every test that only reads it."""

import pytest
from running import run_build, run_haito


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
