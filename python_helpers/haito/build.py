"""`haito build`: load, run dbt, and publish if every test passed."""

import errno
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb

from haito import provenance, summary
from haito.dbt_runner import DATABASE, INPUTS, LOG, Outcome, run_dbt
from haito.errors import UserError
from haito.loading.folder import input_files, load_folder
from haito.project import project_dir
from haito.publishing import Output
from haito.sql import identifier, literal

_NOTES_SHOWN = 20
_NO_ROOM = [os.strerror(code) for code in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)]


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def build(
    data: Path | None,
    out: Path,
    variables: dict[str, object],
    settings: dict[str, str],
) -> str:
    """Returns the summary. `variables` are dbt vars and `settings` DuckDB's. With no `data`, builds the demo."""
    files = [provenance.InputFile.of(t, p) for t, paths in input_files(data, []).items() for p in paths] if data else []
    output = Output(out)
    with output.reserved(), ThreadPoolExecutor(1) as background:
        try:
            inputs = background.submit(provenance.describe_inputs, files, data or Path())
            sources = _load(data, output.work, settings) if data else {}
            inputs.result()  # before dbt changes the working folder
            progress(f"Building and testing the indices{'' if data else ' on the synthetic demo market'}")
            arguments = ["build", "--exclude-resource-type", "unit_test"]
            outcome = run_dbt(project_dir(), output.work, arguments, variables | sources, settings, progress)
            provenance.refuse_changed_inputs(files)
            if outcome.errors:
                raise UserError(_failure(output, outcome))
            text = _stage(output, outcome, variables, inputs.result(), settings, out)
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


def _load(data: Path, work: Path, settings: dict[str, str]) -> dict[str, object]:
    """Returns the vars that point the dbt source at what was loaded."""
    loaded = load_folder(data, work / INPUTS, settings, progress)
    progress("Loaded rows: " + ", ".join(f"{name} {count:,}" for name, count in loaded.row_counts.items()))
    for note in loaded.notes[:_NOTES_SHOWN]:
        progress(f"  Warning: {note}")
    if len(loaded.notes) > _NOTES_SHOWN:
        progress(f"  and {len(loaded.notes) - _NOTES_SHOWN:,} more")
    return {"haito_input_database": Path(INPUTS).stem, "haito_input_schema": "main"}


def _failure(output: Output, outcome: Outcome) -> str:
    with duckdb.connect(output.work / DATABASE, read_only=True) as connection:
        if (output.work / INPUTS).exists():
            connection.execute(f"attach {literal(output.work / INPUTS)} (read_only)")
        details = summary.failure(connection, outcome)
    return (
        f"The build failed, so nothing was published.\n{details}\n\n"
        f"dbt's log and the unfinished database are in {output.work} until the next build."
    )


def _stage(
    output: Output,
    outcome: Outcome,
    variables: dict[str, object],
    inputs: list[dict[str, object]],
    settings: dict[str, str],
    out: Path,
) -> str:
    """Make the database stand alone, write the Parquet marts beside it, and return the summary."""
    with duckdb.connect(output.work / DATABASE, config=dict(settings)) as connection:
        connection.execute("set enable_progress_bar = false")
        views = connection.sql("select schema_name, view_name from duckdb_views() where not internal").fetchall()
        for schema, view in views:  # they name the inputs, or the file by the name it has now
            connection.execute(f"drop view {identifier(schema)}.{identifier(view)}")
        ((data_source,),) = connection.sql("select min(data_source) from dim_indices").fetchall()
        record = provenance.build_record(variables, inputs, data_source)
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
    (output.staged / "build.json").write_text(record + "\n", encoding="utf-8")
    return f"\nThe levels were not compared with the last output's: {why_not}.\n{text}" if why_not else text
