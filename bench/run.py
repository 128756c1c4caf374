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


def run(*command: object) -> Run:
    with tempfile.TemporaryFile("w+", encoding="utf-8") as log:
        start = time.perf_counter()
        process = subprocess.Popen([str(part) for part in command], stdout=log, stderr=log)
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
        print("| Work | Runs | Median | × fastest peer | Peak memory | Slowest models |\n|---|---|---|---|---|---|")

    def add(self, work: str, runs: list[Run], is_peer: bool = False) -> None:
        seconds, peak = median(run.seconds for run in runs), max(run.peak_gb for run in runs)
        multiple = f"{seconds / min(self.peer_seconds):.1f}" if self.peer_seconds and not is_peer else ""
        print(
            f"| {work} | {len(runs)} | {seconds:.1f} s | {multiple} | {peak:.1f} GB | {runs[-1].slowest} |", flush=True
        )
        if is_peer:
            self.peer_seconds.append(seconds)


def build(out: Path, *flags: object, afresh: bool = True) -> Run:
    if afresh:
        shutil.rmtree(out, ignore_errors=True)
    result = run(*HAITO, "build", "--out", out, *flags)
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


def market(work: Path, securities: int, years: int) -> Path:
    folder = work / f"market_{securities}x{years}"
    if not folder.exists():
        run(*HAITO, "demo", folder, "--securities", securities, "--years", years)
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
    options = parser.parse_args()
    work, cases, repeats = options.work, set(options.cases), range(options.repeats)
    data, out = market(work, options.securities, options.years), work / "out"
    notes = []

    print(f"{options.securities:,} securities × {options.years} years, {os.cpu_count()} cores\n")
    table = Table()
    # A first run, not counted, fills the caches: compiled code for a peer, and dbt's parse for haito.
    if "peers" in cases:
        for peer in PEERS:
            command = [options.peers_python, HERE / "peers.py", peer, data]
            run(*command)
            table.add(f"{peer}, one plain index", [run(*command) for _ in repeats], is_peer=True)
    if "demo" in cases:
        build(out)
        table.add("haito, the demo", [build(out) for _ in repeats])
    if "smallest" in cases:
        smallest = market(work, 100, 2)
        build(out, "--data", smallest)
        table.add("haito, 100 securities × 2 years", [build(out, "--data", smallest) for _ in repeats])
    if cases & {"full", "check", "nightly"}:
        build(out, "--data", data)
    if "full" in cases:
        table.add("haito, four indices", [build(out, "--data", data) for _ in repeats])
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
        table.add("haito, 100 indices", [build(out, "--data", with_variants(data)) for _ in repeats])
    if "tenfold" in cases:
        tenfold = market(work, 10 * options.securities, options.years)
        flags = ["--data", tenfold, "--memory-limit", "3GB"]  # DuckDB's share of the 4 GB allowed
        table.add("haito, ten times the securities", [build(out, *flags) for _ in repeats])
    print("", *notes, sep="\n")


if __name__ == "__main__":
    main()
