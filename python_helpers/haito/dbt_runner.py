"""Run dbt on the project, in a working folder of its own and deaf to the user's dbt settings."""

import importlib
import json
import os
import time
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from haito.dbt_overhead import compiling_templates_once, without_collecting_garbage, without_debug_events
from haito.errors import UserError
from haito.parse_cache import cached_parse
from haito.project import project_dir
from haito.text import counted

# Relative to the working folder, so that no path of the user's reaches dbt's Jinja or SQL.
DATABASE = "haito.duckdb"
INPUTS = "haito_inputs.duckdb"
LOG = "dbt.log"

_TARGET = "haito_command"  # tells the project that the database is new, and its input in plain form
_PROGRESS_SECONDS = 10
_SHAPING_VARS = ("haito_input_", "haito_optimiser")


@dataclass
class Problem:
    """A model that could not be built, or a test that failed or warned."""

    name: str
    message: str
    rows_query: str | None = None  # selects a test's failing rows


@dataclass
class Outcome:
    marts: list[str] = field(default_factory=list)
    tests_run: int = 0
    seconds: dict[str, float] = field(default_factory=dict)  # by model, seed or test
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


def run_dbt(
    project: Path,
    work: Path,
    arguments: list[str],
    variables: dict[str, object],
    settings: dict[str, str],
    progress: Callable[[str], None],
) -> Outcome:
    """Leaves DATABASE in `work`, closed. INPUTS is attached if it is there. `settings` are DuckDB's."""
    import_dbt()  # first, in case another thread is part of the way through it
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    profile = _profile(work, settings)
    (work / "profiles.yml").write_text(profile, encoding="utf-8")
    options = [
        *("--project-dir", str(project), "--profiles-dir", str(work)),
        *("--target-path", str(work / "target"), "--log-path", str(work)),
        *("--log-level", "none", "--log-level-file", "none", "--no-use-colors"),
        *("--no-write-json", "--no-send-anonymous-usage-stats"),
    ]
    # dbt parses afresh whenever a var changes, so the parse gets only those that shape the project.
    shaping = _vars({name: value for name, value in variables.items() if name.startswith(_SHAPING_VARS)})
    with (
        _without_dbt_environment(),
        without_collecting_garbage(),
        without_debug_events(),
        compiling_templates_once(),
        chdir(work),
    ):
        try:
            with cached_parse(project, work, profile + shaping):
                manifest = _result(dbtRunner(callbacks=[_log]).invoke(["parse", *options, "--vars", shaping]))
            runner = dbtRunner(manifest, [_log, _reporter(progress)])
            return _outcome(_result(runner.invoke([*arguments, *options, "--vars", _vars(variables)])))
        finally:
            DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]


def import_dbt() -> None:
    """It takes seconds, which can pass while DuckDB reads the input."""
    with without_collecting_garbage():
        importlib.import_module("dbt.cli.main")
        importlib.import_module("dbt.task.build")


def _vars(variables: dict[str, object]) -> str:
    return json.dumps(variables, sort_keys=True, ensure_ascii=False)


def _result(invocation: Any) -> Any:
    if isinstance(invocation.exception, KeyboardInterrupt | OSError):
        raise invocation.exception
    if invocation.exception:
        raise UserError(f"dbt could not start the build: {invocation.exception}")
    return invocation.result


def _profile(work: Path, settings: dict[str, str]) -> str:
    """The project's own DuckDB profile, pointed at the working folder."""
    profiles = yaml.safe_load((project_dir() / "profiles.yml").read_text(encoding="utf-8"))
    output = profiles["haito"]["outputs"]["duckdb"]
    output.pop("module_paths", None)  # haito is imported already
    output["path"] = DATABASE
    output["settings"] = {**output.get("settings", {}), "enable_progress_bar": False, **settings}
    output["config_options"] = {"fsync_mode": "none"}  # publishing syncs the finished file
    if "threads" in settings:
        output["threads"] = int(settings["threads"])
    if (work / INPUTS).exists():
        output["attach"] = [{"path": INPUTS, "read_only": True}]
    return yaml.safe_dump({"haito": {"target": _TARGET, "outputs": {_TARGET: output}}})


@contextmanager
def _without_dbt_environment() -> Iterator[None]:
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_")}
    try:
        yield
    finally:
        os.environ.update(hidden)


def _log(event: Any) -> None:
    with suppress(OSError), Path(LOG).open("a", encoding="utf-8") as log:
        log.write(f"{time.strftime('%H:%M:%S')} [{event.info.level}] {event.info.msg}\n")


def _reporter(progress: Callable[[str], None]) -> Callable[[Any], None]:
    last = time.monotonic()

    def report(event: Any) -> None:
        nonlocal last
        if event.info.name == "LogModelResult" and time.monotonic() - last >= _PROGRESS_SECONDS:
            last = time.monotonic()
            progress(f"  step {event.data.index} of {event.data.total}: {event.data.node_info.node_name}")

    return report


def _outcome(results: Any) -> Outcome:
    outcome = Outcome()
    for result in results:
        node, status = result.node, str(result.status)
        outcome.seconds[node.name] = round(result.execution_time, 1)
        is_test = node.resource_type == "test"
        outcome.tests_run += is_test and status != "skipped"
        if status in ("error", "fail", "warn"):
            rows_query = node.compiled_code if is_test and status != "error" else None
            message = counted(result.failures, "failing rows") if rows_query else str(result.message)
            (outcome.warnings if status == "warn" else outcome.errors).append(Problem(node.name, message, rows_query))
        elif node.resource_type == "model" and node.fqn[1] == "marts" and node.schema == "main":
            outcome.marts.append(node.alias)
    skipped = [result for result in results if str(result.status) == "skipped"]
    if skipped and not outcome.errors:  # an ephemeral model that fails to compile has no result of its own
        outcome.errors.append(Problem(skipped[0].node.name, f"It was skipped. {LOG} says why."))
    outcome.marts.sort()
    return outcome
