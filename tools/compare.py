"""List every cell of the marts that differs between a commit and the working tree, or between two output folders.

Exits 1 if anything differs, and 2 if there was nothing to compare. Any other option goes to both builds.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import duckdb
import yaml
from haito.sql import file_list, identifier
from haito.text import counted

ROOT = Path(__file__).resolve().parents[1]
BUILD_IDENTITY = {"build_id", "built_at", "invocation_id"}  # no two builds share these
# The marts that have a key and no test of it of their own.
UNTESTED_KEYS = {
    "fct_index_levels": ["index_id", "trade_date", "return_type"],
    "fct_index_overlap": ["index_id", "other_index_id", "month_end_date"],
    "fct_index_performance": ["index_id", "return_type", "period"],
    "fct_index_yields": ["index_id", "month_end_date"],
    "fct_level_vintages": ["index_id", "trade_date", "return_type", "vintage_number"],
    "fct_reconciliation_summary": ["index_id", "return_type"],
    "fct_return_contributions": ["index_id", "month_end_date", "security_id"],
    "fct_review_screens": ["index_id", "base_date", "security_id", "screen"],
    "fct_review_turnover": ["index_id", "base_date"],
    "fct_sector_weights": ["index_id", "month_end_date", "sector_name"],
}


class Difference(NamedTuple):
    mart: str
    what: str  # a column, or what only one side has
    detail: str = ""


def mart_keys() -> dict[str, list[str]]:
    """The columns of each model's has_key or has_daily_key test."""
    keys = dict(UNTESTED_KEYS)
    for path in (ROOT / "models").rglob("*.yml"):
        for model in yaml.safe_load(path.read_text(encoding="utf-8")).get("models", []):
            for test in model.get("data_tests", []):
                if isinstance(test, dict) and (key := test.get("has_key") or test.get("has_daily_key")):
                    arguments = key["arguments"]
                    keys[model["name"]] = arguments["columns"] + ([arguments["day"]] if "day" in arguments else [])
    return keys


def differences(before: Path, after: Path, tolerance: float = 0) -> Iterator[Difference]:
    """Between two output folders. `tolerance` is relative, and applies to floats."""
    old, new = ({path.stem: path for path in (out / "marts").glob("*.parquet")} for out in (before, after))
    keys = mart_keys()
    for mart in sorted(old | new):
        if mart not in old or mart not in new:
            yield Difference(mart, f"mart only {'before' if mart in old else 'after'}")
            continue
        with duckdb.connect() as connection:
            connection.execute("set enable_progress_bar = false")
            for side, path in (("before", old[mart]), ("after", new[mart])):
                connection.execute(f"create view {side} as from read_parquet({file_list(path)})")
            for what, detail in _between_views(connection, keys.get(mart, []), tolerance):
                yield Difference(mart, what, detail)


def _between_views(
    connection: duckdb.DuckDBPyConnection, key: list[str], tolerance: float
) -> Iterator[tuple[str, str]]:
    def rows(query: str) -> Iterator[tuple[object, ...]]:
        return iter(connection.execute(query).fetchone, None)

    old, new = ({str(row[0]): row[1] for row in rows(f"describe {side}")} for side in ("before", "after"))
    for column in old | new:
        if column not in old or column not in new:
            yield f"column only {'before' if column in old else 'after'}", column
        elif old[column] != new[column]:
            yield "column's type", f"{column}: {old[column]} -> {new[column]}"

    shared = [column for column in old if column in new and column not in BUILD_IDENTITY]
    key = [column for column in key if column in shared] or shared  # with no key, whole rows are compared
    names = ", ".join(map(identifier, key))
    for side, other in (("before", "after"), ("after", "before")):
        for row in rows(f"select {names} from {side} except all select {names} from {other} order by all"):
            yield f"row only {side}", " ".join(map(str, row))

    same_key = " and ".join(f"before.{name} is not distinct from after.{name}" for name in map(identifier, key))
    for column in (column for column in shared if column not in key):
        cast = "" if old[column] == new[column] else "::varchar"
        was, now = (f"{side}.{identifier(column)}{cast}" for side in ("before", "after"))
        differs = f"{was} is distinct from {now}"
        if tolerance and old[column] == new[column] == "DOUBLE":
            differs += f" and (abs({now} / {was} - 1) <= {tolerance}) is not true"
        for *cells, old_value, new_value in rows(f"""
            select {", ".join(f"before.{identifier(name)}" for name in key)}, {was}, {now}
            from before join after on {same_key} where {differs} order by all"""):
            yield column, f"{' '.join(map(str, cells))}: {old_value} -> {new_value}"


def build_both(revision: str, data: Path | None, flags: list[str], work: Path) -> list[Path]:
    """The commit writes the demo's files, since a later version reads an earlier one's."""

    def haito(tree: Path, *arguments: str | Path) -> None:
        environment = os.environ | {"PYTHONPATH": str(tree / "python_helpers")}
        command = [sys.executable, "-m", "haito", *arguments]
        subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=True)

    subprocess.run(["git", "archive", "--output", work / "commit.zip", revision], cwd=ROOT, check=True)
    shutil.unpack_archive(work / "commit.zip", work / "commit")
    if data is None:
        data = work / "demo"
        haito(work / "commit", "demo", data)
    for tree, side in ((work / "commit", "before"), (ROOT, "after")):
        print(f"Building {revision if side == 'before' else 'the working tree'}", file=sys.stderr)
        haito(tree, "build", "--data", data, "--out", work / side, *flags)
    return [work / "before", work / "after"]


def report(before: Path, after: Path, tolerance: float, limit: float) -> int:
    """Print the differences, then their counts, and return the exit status."""
    counts: Counter[str] = Counter()
    for mart, what, detail in differences(before, after, tolerance):
        counts[f"{mart}, {what}"] += 1
        if counts[f"{mart}, {what}"] <= limit:
            print(f"{mart}, {what}: {detail}".removesuffix(": "))
    for kind, count in counts.items():
        print(f"{count:>12,}  {kind}")
    print(
        f"{counted(counts.total(), 'differences')} from {before} to {after}." if counts else "The marts are the same."
    )
    return 1 if counts else 0


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    sides = parser.add_mutually_exclusive_group(required=True)
    sides.add_argument("--rev", help="the commit to build, beside the working tree")
    sides.add_argument("--outputs", nargs=2, type=Path, metavar=("BEFORE", "AFTER"), help="two folders already built")
    parser.add_argument("--data", type=Path, help="the input folder of both builds; by default the demo market")
    parser.add_argument("--tolerance", type=float, default=0, help="relative, for floats; by default exact")
    parser.add_argument("--limit", type=int, default=sys.maxsize, help="the most lines to list for each column")
    options, flags = parser.parse_known_args(arguments)

    if options.outputs:
        if flags or options.data:
            parser.error("--outputs builds nothing, so it takes no --data and no build options")
        for out in options.outputs:
            if not any(out.glob("marts/*.parquet")):
                parser.error(f"there is no build in {out}")
        before, after = options.outputs
        return report(before, after, options.tolerance, options.limit)

    (ROOT / "target").mkdir(exist_ok=True)
    work = Path(tempfile.mkdtemp(prefix="compare_", dir=ROOT / "target"))
    try:
        before, after = build_both(options.rev, options.data, flags, work)
    except subprocess.CalledProcessError:
        parser.exit(2, f"Nothing was compared. What was built is in {work}.\n")
    status = report(before, after, options.tolerance, options.limit)
    if status == 0:
        shutil.rmtree(work)
    return status


if __name__ == "__main__":
    sys.exit(main())
