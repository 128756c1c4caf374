"""Help, the version, and a message in place of a traceback for each mistake."""

import shlex

import haito
import pytest
import yaml
from click.testing import CliRunner
from haito.cli import main
from haito.loading.folder import Loaded
from haito.summary import loading
from quick_builds import write_market
from running import ROOT, run_haito


@pytest.mark.parametrize("command", main.commands)
def test_help_has_examples_that_parse(command):
    lines = [line.strip() for line in CliRunner().invoke(main, [command, "--help"]).output.splitlines()]
    examples = [shlex.split(line.partition("  ")[0])[2:] for line in lines if line.startswith(f"haito {command}")]
    assert examples
    for arguments in examples:
        main.commands[command].make_context(command, arguments)


def test_the_command_and_the_dbt_project_have_one_version():
    project = yaml.safe_load((ROOT / "dbt_project.yml").read_text())
    assert run_haito("--version").stdout == f"haito {haito.__version__}\n" == f"haito {project['version']}\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("build --data nowhere", "nowhere is not a folder"),
        ("build --data ''", "a path cannot be empty"),
        ("build --data data/prices.csv", "is not a folder"),
        ("build --data .", "securities: the table is missing"),
        ("build --data data --out data/prices.csv", "is a file. Give --out a folder"),
        ("build --data data --out data/prices.csv/out", "Not a directory"),
        ("build --as-of 03/04/2025", "year first"),
        ("build --as-of ''", "is not a date"),
        ("build --index a,b", "is not an index id"),
        ("""build --index "x'; drop table prices; --" """, "is not an index id"),
        ("build --parameter 'a.b={{ 1 }}'", "is not INDEX.NAME=VALUE"),
        ("build --parameter a.b=1 --parameter a.b=2", "two values"),
        ("build --fund-size -1", "zero or more"),
        ("build --memory-limit lots", "Write it as 4GB"),
        ("build --data data --memory-limit 0.001MB", "Raise --memory-limit"),
        ("demo data", "is not a file that `haito demo` wrote"),
        ("demo data/prices.csv", "is a file"),
    ],
)
def test_a_mistake_gets_a_message(arguments, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    prices = (write_market(tmp_path / "data", 100) / "prices.csv").read_text()
    result = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert result.exit_code != 0 and message in result.stderr
    assert (tmp_path / "data" / "prices.csv").read_text() == prices


def test_a_console_without_japanese_still_gets_the_message(tmp_path):
    process = run_haito("build", "--data", tmp_path / "配当", env={"PYTHONIOENCODING": "cp1252"})
    assert r"\u914d\u5f53 is not a folder" in process.stderr


def test_a_note_on_many_files_is_shown_once():
    notes = [f"{day}.csv: read as CP932" for day in range(250)]
    assert loading(Loaded({"prices": 1000}, notes)).splitlines() == [
        "Loaded rows: prices 1,000",
        "  Warning: 0.csv: read as CP932 (and 249 more like it)",
    ]
