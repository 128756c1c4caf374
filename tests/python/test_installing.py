"""haito outside its checkout: from a wheel, and from a git URL."""

import json
import os
import shutil
import subprocess
import sys

import duckdb
import pytest
from running import MARTS, ROOT, Build

ODD = "配当 it's a folder"
LEVELS = "select index_id, trade_date, level from fct_index_levels where return_type = 'total' order by all"


def run(*command, cwd=None, **variables):
    """With no way to import the checkout's Python but an editable install, which PYTHONPATH comes before."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHONPATH", "GIT_"))}
    process = subprocess.run(command, cwd=cwd, env=environment | variables, capture_output=True, encoding="utf-8")
    assert process.returncode == 0, process.stdout + process.stderr
    return process.stdout


def pip(command, *arguments):
    run(sys.executable, "-m", "pip", command, "--no-deps", "--no-index", "--no-build-isolation", *arguments)


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts]
    return {path.relative_to(folder): path.read_bytes() for path in files}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree, committed to a repository of its own."""
    folder = tmp_path_factory.mktemp("repository") / "haito"
    made = shutil.ignore_patterns(".git", ".venv*", ".*_cache", "target", "logs", "out", "dbt_packages", "*.duckdb")
    shutil.copytree(ROOT, folder, ignore=made)
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Test", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def site_packages(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", "--wheel-dir", folder, repository)
    pip("install", "--target", folder / ODD, *folder.glob("*.whl"))
    return folder / ODD


def test_a_read_only_wheel_builds_the_demo_in_any_folder(site_packages, demo_build, tmp_path):
    before = contents(site_packages)
    run("chmod", "-R", "a-w", site_packages)
    try:
        output = run(site_packages / "bin" / "haito", "build", cwd=tmp_path, PYTHONPATH=site_packages, DBT_TARGET="x")
    finally:
        run("chmod", "-R", "u+w", site_packages)
    assert contents(site_packages) == before  # root may write whatever the mode
    assert [path.name for path in tmp_path.iterdir()] == ["out"]

    build = Build(tmp_path / "out", 0, output)
    assert build.rows(LEVELS) == demo_build.rows(LEVELS)
    assert "SYNTHETIC" in output and "out/marts" in output
    for index_id, level in build.rows(f"select index_id, arg_max(level, trade_date) from ({LEVELS}) group by index_id"):
        assert any(index_id in line and f"{level:,.2f}" in line for line in output.splitlines())


def test_a_git_url_installs_the_same_files_as_the_wheel(repository, site_packages, tmp_path):
    pip("install", "--target", tmp_path, f"git+{repository.as_uri()}")
    assert contents(tmp_path / "haito") == contents(site_packages / "haito")
    assert (tmp_path / "bin" / "haito").read_bytes() == (site_packages / "bin" / "haito").read_bytes()


def test_every_mart_can_be_queried_in_a_renamed_copy(demo_build, tmp_path):
    assert json.loads((demo_build.out / "build.json").read_text())["marts"] == MARTS
    with duckdb.connect(shutil.copy(demo_build.out / "haito.duckdb", tmp_path / "copy.duckdb")) as connection:
        for mart in MARTS:
            parquet = connection.read_parquet(str(demo_build.out / "marts" / f"{mart}.parquet"))
            assert connection.table(mart).shape == parquet.shape
