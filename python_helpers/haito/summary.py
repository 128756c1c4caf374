"""What `haito build` says of its work."""

from collections import defaultdict
from pathlib import Path
from typing import Any

import duckdb

from haito import findings
from haito.dbt_runner import Outcome, Problem
from haito.loading.folder import Loaded
from haito.marts import SYNTHETIC_NOTICE, Marts
from haito.text import amount, counted, number, section

_FINDINGS = [f"main_workings.{gate}_findings" for gate in ("input", "run", "index", "history")]
# An index that the last output left out is compared with the history alone.
_RESTATED_UNSEEN = """
    select message from main_workings.history_findings
    where index_id not in (select index_id from provenance.restated_levels) order by 1"""
_NOTES_SHOWN = 20
_ROWS_SHOWN = 5
_TESTS_WITH_A_SECTION = ("_has_no_warnings", "returns_match_the_provider")


def _rows(connection: duckdb.DuckDBPyConnection, query: str) -> list[tuple[Any, ...]]:
    """No rows if the table is not there: a build that failed stops anywhere."""
    try:
        return connection.execute(query).fetchall()
    except duckdb.CatalogException:
        return []


def loading(loaded: Loaded) -> str:
    """A note that is the same for many files is shown once."""
    alike = defaultdict(list)
    for note in loaded.notes:
        alike[note.partition(": ")[2]].append(note)
    notes = [first + (f" (and {len(more):,} more like it)" if more else "") for first, *more in alike.values()]
    lines = ["Loaded rows: " + ", ".join(f"{name} {count:,}" for name, count in loaded.row_counts.items())]
    lines += [f"  Warning: {note}" for note in notes[:_NOTES_SHOWN]]
    if len(notes) > _NOTES_SHOWN:
        lines.append(f"  and {len(notes) - _NOTES_SHOWN:,} more, which build.json lists")
    return "\n".join(lines)


def success(connection: duckdb.DuckDBPyConnection, outcome: Outcome, data_source: str, out: Path) -> str:
    lines = section("Last levels", _last_levels(connection))
    if data_source == "synthetic":
        lines += ["", SYNTHETIC_NOTICE]
    skipped = _rows(connection, "select index_id, status_message from dim_indices where status = 'skipped' order by 1")
    lines += section("Skipped", skipped)
    lines += section("Breaks with the provider's returns (all are in fct_reconciliation_levels)", _breaks(connection))
    lines += warning_lines(connection)
    others = [problem for problem in outcome.warnings if not problem.name.endswith(_TESTS_WITH_A_SECTION)]
    lines += section("Tests that warned", [(problem.name, problem.message) for problem in others])
    lines += section("Changes to published levels (all are in provenance.restated_levels)", _restatements(connection))
    lines += section("Changes to levels that earlier outputs published", _rows(connection, _RESTATED_UNSEEN))
    lines += section(
        f"Published {len(outcome.marts)} marts, after {outcome.tests_run} tests",
        [("DuckDB", out / "haito.duckdb"), ("Parquet", out / "marts")],
    )
    return "\n".join(lines)


def _breaks(connection: duckdb.DuckDBPyConnection) -> list[tuple[object, ...]]:
    rows = _rows(
        connection,
        """
        select
            index_id, return_type, count(*), max(tolerance_bp), arg_max_null(break_events, trade_date),
            min((trade_date, return_gap_bp)),
            arg_max((trade_date, return_gap_bp), (abs(return_gap_bp), trade_date)),
            max((trade_date, return_gap_bp))
        from fct_reconciliation_levels
        where is_break
        group by index_id, return_type
        order by index_id, return_type""",
    )
    lines: list[tuple[object, ...]] = []
    for index_id, return_type, count, tolerance, events, *chosen in rows:
        first, largest, last = (f"{number(gap, 2, '+')} bp on {day}" for day, gap in chosen)
        sizes = first if count == 1 else f"first {first}, largest {largest}, last {last}"
        sizes += f" ({events})" if events else ""
        lines.append((index_id, return_type, f"{counted(count, 'days')} beyond {amount(tolerance)} bp: {sizes}"))
    return lines


def warning_lines(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """For each check, whom it touches and its first message."""
    try:
        warnings = Marts(connection).rows("select * from fct_data_quality where severity = 'warning'")
    except duckdb.CatalogException:
        return []
    lines = []
    for title, checks in findings.leading(warnings).items():
        lines += ["", title]
        for name, rows in checks.items():
            lines += [f"  {name}: {findings.subjects(rows)}", f"      {rows[0]['message']}"]
    if warnings:
        lines += ["", f"{findings.the_rest(warnings)} Every warning is in fct_data_quality.".lstrip()]
    return lines


def _last_levels(connection: duckdb.DuckDBPyConnection) -> list[tuple[object, ...]]:
    rows = _rows(
        connection,
        """
        with last_day as (
            select * from fct_index_levels qualify trade_date = max(trade_date) over (partition by index_id)
        )
        select
            index_id,
            trade_date,
            string_agg(
                return_type || lpad(format('{:,.2f}', level::double), 13, ' '), '  '
                order by list_position(['price', 'total', 'net'], return_type)
            ),
            concat_ws(
                ', ', if(is_rebased, 'rebased on ' || start_date, null), if(is_approximated, 'APPROXIMATED', null)
            )
        from last_day
        inner join dim_indices using (index_id)
        group by index_id, trade_date, is_rebased, is_approximated, start_date
        order by index_id""",
    )
    return [(*row[:3], f"({row[3]})" if row[3] else "") for row in rows]


def _restatements(connection: duckdb.DuckDBPyConnection) -> list[tuple[object, ...]]:
    rows = connection.execute("""
        select
            index_id, return_type, count(*), min(trade_date), max(trade_date),
            arg_max((trade_date, previous_level, level, change_bp), (abs(change_bp), trade_date))
                filter (level is not null)
        from provenance.restated_levels
        group by index_id, return_type, level is null
        order by all""").fetchall()
    changes: list[tuple[object, ...]] = []
    for index_id, return_type, count, first, last, largest in rows:
        change = "no longer published"
        if largest:
            change = "restated, most on {}: {:,.2f} to {:,.2f} ({:+.3g} bp)".format(*largest)
        changes.append((index_id, return_type, f"{counted(count, 'levels')} from {first} to {last} {change}"))
    return changes


def failure(connection: duckdb.DuckDBPyConnection, outcome: Outcome) -> str:
    """The findings that are errors, then each model or test that failed."""
    lines = []
    for table in _FINDINGS:
        errors = _rows(
            connection,
            f"""select check_name, count(*), min(concat_ws(': ', table_name, message), {_ROWS_SHOWN}) from {table}
                where severity = 'error' group by check_name order by check_name""",
        )
        for name, count, messages in errors:
            more = [f"and {count - len(messages):,} more"] if count > len(messages) else []
            lines += section(name, [[message] for message in messages + more])
        if errors:
            break
    for problem in outcome.errors:
        lines += ["", f"{problem.name}: {problem.message.strip()}", *_failing_rows(connection, problem, bool(errors))]
    return "\n".join(lines)


def _failing_rows(connection: duckdb.DuckDBPyConnection, problem: Problem, findings_shown: bool) -> list[str]:
    if not problem.rows_query:
        return []
    try:
        relation = connection.sql(problem.rows_query)
        if findings_shown and {"check_name", "message"} <= set(relation.columns):
            return []
        rows = relation.select("cast(columns(*) as varchar)").limit(_ROWS_SHOWN).fetchall()
    except duckdb.Error as error:
        return [f"  Its rows cannot be shown: {error}"]
    return section("", [relation.columns, *rows])[2:]
