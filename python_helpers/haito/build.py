"""`haito build`: load, run dbt, and publish if every test passed."""

import errno
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb

from haito import provenance, summary
from haito.dbt_runner import DATABASE, INPUTS, LOG, Outcome, import_dbt, run_dbt
from haito.errors import UserError
from haito.history import carry_history, keep_failures
from haito.loading.folder import input_files, load_folder
from haito.project import project_dir
from haito.publishing import RECORD, Output
from haito.selection import unneeded_models
from haito.sql import identifier, literal

_LOADED_SOURCE: dict[str, object] = {"haito_input_database": Path(INPUTS).stem, "haito_input_schema": "main"}
_NO_ROOM = [os.strerror(code) for code in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)]


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def build(data: Path | None, out: Path, variables: dict[str, object], settings: dict[str, str]) -> str:
    """Returns the summary. `variables` are dbt vars and `settings` DuckDB's. With no `data`, builds the demo."""
    files = [provenance.InputFile.of(t, p) for t, paths in input_files(data, []).items() for p in paths] if data else []
    output = Output(out)
    with output.reserved():
        try:
            inputs, notes = _load(data, files, output.work, settings) if data else ([], [])
            progress(f"Building and testing the indices{'' if data else ' on the synthetic demo market'}")
            carry_history(output)
            arguments = ["build", "--exclude-resource-type", "unit_test", *_exclusions(variables, output.work)]
            sources = _LOADED_SOURCE if data else {}
            outcome = run_dbt(project_dir(), output.work, arguments, variables | sources, settings, progress)
            provenance.refuse_changed_inputs(files)
            if outcome.errors:
                keep_failures(output)
                raise UserError(_failure(output, outcome))
            facts: dict[str, object] = {
                "parameters": variables,
                "inputs": inputs,
                "notes": notes,
                "marts": outcome.marts,
                "slowest_steps": dict(sorted(outcome.seconds.items(), key=lambda step: -step[1])[:10]),
            }
            text = _stage(output, outcome, facts, settings, out)
            output.publish()
        except BaseException as error:
            if any(phrase in str(error) for phrase in _NO_ROOM):
                output.discard_work()
                raise UserError(f"The disk is full, so nothing was published. Make room for {out}.") from None
            if not isinstance(error, UserError) or not (output.work / LOG).exists():
                output.discard_work()
            raise
        output.discard_work()
    return text


def _load(
    data: Path, files: list[provenance.InputFile], work: Path, settings: dict[str, str]
) -> tuple[list[dict[str, object]], list[str]]:
    """Returns each file's checksum, and the loader's notes."""
    with ThreadPoolExecutor(1) as background:
        background.submit(import_dbt)
        inputs = background.submit(provenance.describe_inputs, files, data)
        loaded = load_folder(data, work / INPUTS, settings, progress)
    progress(summary.loading(loaded))
    return inputs.result(), loaded.notes


def _exclusions(variables: dict[str, object], work: Path) -> list[str]:
    named = variables.get("haito_indices")
    patterns = unneeded_models(named if isinstance(named, list) else [], work / INPUTS)
    return ["--exclude", *patterns] if patterns else []


def _failure(output: Output, outcome: Outcome) -> str:
    with duckdb.connect(output.work / DATABASE, read_only=True) as connection:
        if (output.work / INPUTS).exists():
            connection.execute(f"attach {literal(output.work / INPUTS)} (read_only)")
        details = summary.failure(connection, outcome)
    return (
        f"The build failed, so nothing was published.\n{details}\n\n"
        f"dbt's log and the unfinished database are in {output.work} until the next build."
    )


def _stage(output: Output, outcome: Outcome, facts: dict[str, object], settings: dict[str, str], out: Path) -> str:
    """Make the database stand alone, write the Parquet marts beside it, and return the summary."""
    with duckdb.connect(output.work / DATABASE, config=dict(settings)) as connection:
        connection.execute("set enable_progress_bar = false; set preserve_insertion_order = false")
        views = connection.sql("select schema_name, view_name from duckdb_views() where not internal").fetchall()
        for schema, view in views:  # they name the inputs, or the file by the name it has now
            connection.execute(f"drop view {identifier(schema)}.{identifier(view)}")
        ((data_source,),) = connection.sql("select min(data_source) from dim_indices").fetchall()
        record = provenance.build_record(data_source=data_source, **facts)
        connection.execute(
            f"create schema provenance; create table provenance.build as select {literal(record)}::json as record"
        )
        why_not = provenance.record_restatements(connection, output.folder / "marts" / "fct_index_levels.parquet")
        for mart in outcome.marts:
            connection.execute(f"""
                copy main.{identifier(mart)} to {literal(output.staged / "marts" / f"{mart}.parquet")}
                (format parquet, kv_metadata {{haito_build: {literal(record)}}})""")
        text = summary.success(connection, outcome, data_source, out)
        connection.execute("checkpoint")
    (output.work / DATABASE).replace(output.staged / DATABASE)
    (output.staged / RECORD).write_text(record + "\n", encoding="utf-8")
    return f"\nThe levels were not compared with the last output's: {why_not}.\n{text}" if why_not else text
