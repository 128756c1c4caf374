"""Time haito and its peers on one synthetic market, each as a whole process, and print a Markdown table."""

import argparse
import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import duckdb

HERE = Path(__file__).parent
HAITO = [sys.executable, "-m", "haito"]
PEERS = ["py-beacon-kit", "vectorbt", "bt"]
CASES = ["peers", "demo", "smallest", "full", "check", "nightly", "variants", "tenfold"]
HISTORY = {"fct_builds", "fct_level_vintages"}
LAST_DAY_BUT_ONE = "2026-09-17"
LIMIT = ["--memory-limit", "3GB"]  # DuckDB's share of the 4 GB allowed

# Each index's variants step one parameter that changes who is selected.
VARIED = {
    "nikkei_hdy50": ("buffer_rank", 60),
    "nomura_hd70_tdw": ("buffer_rank", 65),
    "bloomberg_jxfd50": ("buffer_rank", 50),
    "tse_df100": ("stock_count", 20),
}


@dataclass
class Run:
    seconds: float
    peak_gb: float
    output: str
    slowest: str = ""


def run(*command: object, tree: Path = HERE.parent) -> Run:
    """`tree` is the checkout whose haito runs."""
    environment = os.environ | {"PYTHONPATH": str(tree.resolve() / "python_helpers")}
    with tempfile.TemporaryFile("w+", encoding="utf-8") as log:
        start = time.perf_counter()
        process = subprocess.Popen([str(part) for part in command], stdout=log, stderr=log, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        log.seek(0)
        output = log.read()
    if status:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{output}")
    return Run(seconds, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024), output)


class Table:
    """Prints a row as soon as it is measured. The slowest models are those of a row's last run."""

    def __init__(self) -> None:
        self.peer_seconds: list[float] = []
        print("| Work | Runs | Median | × fastest peer | × the commit | Peak memory | Slowest models |")
        print("|---" * 7 + "|")

    def add(self, work: str, runs: list[Run], is_peer: bool = False, commit_runs: Sequence[Run] = ()) -> None:
        seconds, peak = median(run.seconds for run in runs), max(run.peak_gb for run in runs)
        multiple = f"{seconds / min(self.peer_seconds):.1f}" if self.peer_seconds and not is_peer else ""
        share = f"{seconds / median(run.seconds for run in commit_runs):.2f}" if commit_runs else ""
        cells = [work, str(len(runs)), f"{seconds:.1f} s", multiple, share, f"{peak:.1f} GB", runs[-1].slowest]
        print(f"| {' | '.join(cells)} |", flush=True)
        if is_peer:
            self.peer_seconds.append(seconds)


def build(out: Path, *flags: object, afresh: bool = True, tree: Path = HERE.parent) -> Run:
    if afresh:
        shutil.rmtree(out, ignore_errors=True)
    result = run(*HAITO, "build", "--out", out, *flags, tree=tree)
    steps = json.loads((out / "build.json").read_text(encoding="utf-8"))["slowest_steps"]
    result.slowest = ", ".join(f"{name} {seconds} s" for name, seconds in list(steps.items())[:5])
    return result


def fingerprints(out: Path) -> dict[str, object]:
    """Each mart's count of rows and the sum of their hashes, which no order of rows changes. History is left out."""
    query = "select count(*), sum(hash(*columns(lambda name: name <> 'build_id'))) from read_parquet(?)"
    paths = [path for path in out.glob("marts/*.parquet") if path.stem not in HISTORY]
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        return {path.stem: connection.execute(query, [str(path)]).fetchall() for path in paths}


def unpacked(revision: str, work: Path) -> Path:
    commit = subprocess.check_output(["git", "rev-parse", "--short", revision], cwd=HERE, text=True).strip()
    archive = (work / f"{commit}.zip").resolve()
    work.mkdir(parents=True, exist_ok=True)
    subprocess.run(["git", "archive", "--output", archive, commit], cwd=HERE.parent, check=True)
    shutil.unpack_archive(archive, work / commit)
    return work / commit


def market(work: Path, securities: int, years: int, commit: Path | None) -> Path:
    """A commit to compare with writes it, since a later version reads an earlier one's files."""
    folder = (commit or work) / f"market_{securities}x{years}"
    if not folder.exists():
        run(*HAITO, "demo", folder, "--securities", securities, "--years", years, tree=commit or HERE.parent)
    return folder


def copy_of(data: Path, suffix: str) -> Path:
    """The files are links: replace one, and never write to it."""
    folder = data.with_name(f"{data.name}_{suffix}")
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(data, folder, copy_function=os.link)
    return folder


def before_a_correction(data: Path) -> Path:
    """The same market with every tenth dividend missing, from all through its history."""
    path = copy_of(data, "uncorrected") / "dividends.csv"
    lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
    path.unlink()
    path.write_text("".join(line for number, line in enumerate(lines) if number % 10 != 1), encoding="utf-8")
    return path.parent


def with_variants(data: Path) -> Path:
    """The same market, with 96 variants: 100 indices in all."""
    folder = copy_of(data, "variants")
    with (folder / "index_variants.csv").open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["index_id", "based_on", "parameter", "value"])
        for index_id, (parameter, first) in VARIED.items():
            writer.writerows([f"{index_id}_{step}", index_id, parameter, first + 2 * step] for step in range(24))
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers-python", required=True, help="Python of the peers' virtualenv")
    parser.add_argument("--work", type=Path, default=Path("target/bench"), help="keeps the markets between runs")
    parser.add_argument("--securities", type=int, default=4000)
    parser.add_argument("--years", type=int, default=26)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=CASES)
    parser.add_argument("--against", metavar="REV", help="a commit to time in turn with each build, on the same files")
    options = parser.parse_args()
    work, cases, repeats = options.work, set(options.cases), range(options.repeats)
    commit = unpacked(options.against, work) if options.against else None
    data, out = market(work, options.securities, options.years, commit), work / "out"
    smallest = ["--data", market(work, 100, 2, commit)]
    notes = []

    print(f"{options.securities:,} securities × {options.years} years, {os.cpu_count()} cores\n")
    table = Table()

    def add_builds(name: str, *flags: object, warm_up: Sequence[object] | None = None) -> None:
        trees = [commit, HERE.parent] if commit else [HERE.parent]
        for tree in trees:
            build(out, *(warm_up or flags), tree=tree)
        rounds = [[build(out, *flags, tree=tree) for tree in trees] for _ in repeats]
        table.add(name, [runs[-1] for runs in rounds], commit_runs=[runs[0] for runs in rounds if commit])

    # A first run, not counted, fills the caches: compiled code for a peer, and dbt's parse for haito.
    if "peers" in cases:
        for peer in PEERS:
            command = [options.peers_python, HERE / "peers.py", peer, data]
            run(*command)
            table.add(f"{peer}, one plain index", [run(*command) for _ in repeats], is_peer=True)
    if "demo" in cases:
        add_builds("haito, the demo")
    if "smallest" in cases:
        add_builds("haito, 100 securities × 2 years", *smallest)
    if "full" in cases:
        add_builds("haito, four indices", "--data", data, warm_up=smallest)
    elif cases & {"check", "nightly"}:
        build(out, "--data", data)
    if "check" in cases:
        notes.append(run(options.peers_python, HERE / "outside_check.py", out).output)
    if "nightly" in cases:
        in_full, uncorrected, nights = fingerprints(out), before_a_correction(data), []
        for _ in repeats:
            build(out, "--data", uncorrected, "--as-of", LAST_DAY_BUT_ONE)
            nights.append(build(out, "--data", data, afresh=False))
            if fingerprints(out) != in_full:
                sys.exit("The nightly run's marts differ from a full build's.")
        table.add("haito, one more day and a correction", nights)
        notes.append(f"The nightly run's {len(in_full)} marts equal a full build's.")
    if "variants" in cases:
        add_builds("haito, 100 indices", "--data", with_variants(data), *LIMIT, warm_up=[*smallest, *LIMIT])
    if "tenfold" in cases:
        tenfold = market(work, 10 * options.securities, options.years, commit)
        add_builds("haito, ten times the securities", "--data", tenfold, *LIMIT, warm_up=[*smallest, *LIMIT])
    print("", *notes, sep="\n")


if __name__ == "__main__":
    main()
