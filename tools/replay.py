"""Replay the outlook some trading days before each past review, and score it against what the review then decided.

Prints Markdown tables. Each day's build stays in the work folder, and is used again. Any other option goes to every
build.
"""

import argparse
import subprocess
import sys
from collections.abc import Iterable, Sequence
from datetime import date
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import duckdb
from haito.sql import file_list, literal

LEEWAY = 0.2  # a lead may be off by this share of itself, so that one build serves several reviews
BAND_EDGES = [0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98]


class Replay(NamedTuple):
    index_id: str
    base_date: date
    lead: int
    day: date


class Window(NamedTuple):
    """The trading days, by number, on which a review's outlook may be taken."""

    last: int
    first: int
    ideal: int
    index_id: str
    base_date: date
    lead: int


def mart(out: Path, name: str) -> str:
    return f"read_parquet({file_list(out / 'marts' / f'{name}.parquet')})"


def plan(whole: Path, leads: Sequence[int]) -> list[Replay]:
    """The fewest days that serve every review. Each is after the index's start and its review before."""
    with duckdb.connect(whole / "haito.duckdb", read_only=True) as connection:
        days = dict(
            connection.sql(
                "select day_number, calendar_date from main_workings.market_calendar where is_trading_day"
            ).fetchall()
        )
        reviews = connection.sql("""
            select
                index_id, base_date,
                greatest(start_date, lag(base_date) over (partition by index_id order by base_date))
            from fct_index_reviews join dim_indices using (index_id)
            qualify basket_source = 'review'""").fetchall()
    numbers = {day: number for number, day in days.items()}
    windows = []
    for index_id, base_date, after in reviews:
        for lead in leads:
            ideal, leeway = numbers[base_date] - lead, int(LEEWAY * lead)
            first = max(ideal - leeway, numbers[after] + 1)
            if first <= ideal + leeway:
                windows.append(Window(ideal + leeway, first, ideal, index_id, base_date, lead))
    return [Replay(each.index_id, each.base_date, each.lead, days[number]) for number, each in share_days(windows)]


def share_days(windows: Iterable[Window]) -> list[tuple[int, Window]]:
    shared, waiting = [], sorted(windows)
    while waiting:
        last = waiting[0].last
        served = [each for each in waiting if each.first <= last]
        waiting = [each for each in waiting if each.first > last]
        day = min(max(round(mean(each.ideal for each in served)), *(each.first for each in served)), last)
        shared += [(day, each) for each in served]
    return shared


def build(out: Path, flags: list[str]) -> None:
    """`flags` are kept beside the build, so that one of other data is never scored."""
    record, wanted = out.with_suffix(".flags"), "\n".join(flags)
    if (out / "build.json").exists() and record.exists() and record.read_text(encoding="utf-8") == wanted:
        return
    print(f"Building {out}", file=sys.stderr, flush=True)
    process = subprocess.run(
        [sys.executable, "-m", "haito", "build", "--out", out, *flags], capture_output=True, encoding="utf-8"
    )
    if process.returncode:
        sys.exit(process.stdout + process.stderr)
    record.write_text(wanted, encoding="utf-8")


def gather(connection: duckdb.DuckDBPyConnection, work: Path, replays: Sequence[Replay]) -> None:
    """The table `calls`: each name of an outlook or its review. One that the outlook lacked had no chance."""
    selects = [
        f"""
        select
            {literal(each.index_id)} as index_id, date '{each.base_date}' as base_date, {each.lead} as lead,
            coalesce(probability, 0) as probability,
            coalesce(expected_action in ('add', 'keep'), false) as is_expected,
            coalesce(expected_action in ('keep', 'delete'), false) as is_member,
            coalesce(is_selected, false) as is_selected
        from (
            from {mart(work / str(each.day), "fct_review_outlook")} where index_id = {literal(each.index_id)}
        ) full join (
            from {mart(work / "whole", "fct_review_decisions")}
            where index_id = {literal(each.index_id)} and base_date = '{each.base_date}'
        ) using (security_id)
        qualify count(expected_action) over () > 0"""
        for each in replays
    ]
    connection.execute(f"create table calls as {' union all '.join(selects)}")


def scores(connection: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyRelation:
    return connection.sql("""
        with measured as (
            select
                lead, index_id, count(distinct (index_id, base_date)) as reviews,
                count(*) filter (is_expected <> is_member) as expected_changes,
                avg((is_selected = is_expected)::int) filter (is_expected <> is_member) as came_true,
                avg((is_selected = is_expected)::int) filter (is_selected <> is_member) as foreseen,
                avg((is_expected <> is_selected)::int) as yes_or_no,
                avg((probability - is_selected::int) ** 2) as brier
            from calls group by grouping sets ((lead, index_id), (lead))
        )
        select
            lead as "Days ahead", coalesce(index_id, 'All') as "Index", reviews as "Reviews",
            expected_changes as "Expected changes", format('{:.0f}%', 100 * came_true) as "Came true",
            format('{:.0f}%', 100 * foreseen) as "Changes foreseen", format('{:.5f}', yes_or_no) as "Brier, yes or no",
            format('{:.5f}', brier) as "Brier, probability",
            format('{:.0f}%', 100 * (1 - brier / nullif(yes_or_no, 0))) as "Lower by"
        from measured order by lead, index_id nulls last""")


def calibration(connection: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyRelation:
    return connection.sql(f"""
        with banded as (select *, len([edge for edge in {BAND_EDGES} if edge <= probability]) + 1 as band from calls)
        select
            lead as "Days ahead",
            format('{{:.0f}} to {{:.0f}}%', 100 * {[0, *BAND_EDGES]}[band], 100 * {[*BAND_EDGES, 1]}[band])
                as "Probability",
            count(*) as "Names", format('{{:.1f}}%', 100 * avg(probability)) as "Mean probability",
            format('{{:.1f}}%', 100 * avg(is_selected::int)) as "Selected"
        from banded group by lead, band order by lead, band""")


def markdown(table: duckdb.DuckDBPyRelation) -> str:
    rows = [table.columns, *table.fetchall()]
    lines = [f"| {' | '.join('' if cell is None else str(cell) for cell in row)} |" for row in rows]
    return "\n".join([lines[0], "|---" * len(table.columns) + "|", *lines[1:]])


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--data", type=Path, help="the input folder; by default the demo market")
    parser.add_argument("--work", type=Path, required=True, help="keeps the builds; empty it when code or data change")
    parser.add_argument("--leads", type=int, nargs="+", default=[20, 60], metavar="DAYS", help="by default 20 and 60")
    options, flags = parser.parse_known_args(arguments)
    if min(options.leads) < 1:
        parser.error("a lead is one trading day or more")
    if options.data:
        flags += ["--data", str(options.data.resolve())]

    build(options.work / "whole", flags)
    replays = plan(options.work / "whole", sorted(set(options.leads)))
    if not replays:
        sys.exit("No index has a review that far from its start, so there is nothing to replay.")
    for day in sorted({each.day for each in replays}):
        build(options.work / str(day), [*flags, "--as-of", str(day)])
    with duckdb.connect() as connection:
        gather(connection, options.work, replays)
        print(markdown(scores(connection)), markdown(calibration(connection)), sep="\n\n")


if __name__ == "__main__":
    main()
