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

HERE = Path(__file__).parent
HAITO = [sys.executable, "-m", "haito"]
PEERS = ["py-beacon-kit", "vectorbt", "bt"]
CASES = ["peers", "demo", "full", "nightly", "check", "variants", "tenfold"]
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


def report(work: str, runs: list[Run]) -> None:
    """One row of the table. The slowest models are those of the last run."""
    seconds, peak = median(run.seconds for run in runs), max(run.peak_gb for run in runs)
    print(f"| {work} | {len(runs)} | {seconds:.1f} s | {peak:.1f} GB | {runs[-1].slowest} |", flush=True)


def market(work: Path, securities: int, years: int) -> Path:
    folder = work / f"market_{securities}x{years}"
    if not folder.exists():
        run(*HAITO, "demo", folder, "--securities", securities, "--years", years)
    return folder


def with_variants(data: Path) -> Path:
    """The same market, with 96 variants: 100 indices in all."""
    folder = data.with_name(data.name + "_variants")
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(data, folder, copy_function=os.link)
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
    parser.add_argument("--repeats", type=int, default=3, help="the two largest cases run once")
    parser.add_argument("--cases", nargs="+", choices=CASES, default=CASES)
    options = parser.parse_args()
    data, out = market(options.work, options.securities, options.years), options.work / "out"
    repeats = range(options.repeats)

    def build(*flags: object, afresh: bool = True) -> Run:
        if afresh:
            shutil.rmtree(out, ignore_errors=True)
        result = run(*HAITO, "build", "--out", out, "--memory-limit", "3GB", *flags)
        steps = json.loads((out / "build.json").read_text(encoding="utf-8"))["slowest_steps"]
        result.slowest = ", ".join(f"{name} {seconds} s" for name, seconds in list(steps.items())[:4])
        return result

    print(f"{options.securities:,} securities × {options.years} years, {os.cpu_count()} cores\n")
    print("| Work | Runs | Median | Peak memory | Slowest models |\n|---|---|---|---|---|")
    # A first run of each, not counted, fills the caches: compiled code for a peer, and dbt's parse for haito.
    if "peers" in options.cases:
        for peer in PEERS:
            command = [options.peers_python, HERE / "peers.py", peer, data]
            run(*command)
            report(f"{peer}, one plain index", [run(*command) for _ in repeats])
    if "demo" in options.cases:
        build()
        report("haito, the demo", [build() for _ in repeats])
    if {"full", "nightly", "check"} & set(options.cases):
        build("--data", data, "--as-of", LAST_DAY_BUT_ONE)
    if "nightly" in options.cases:
        report("haito, one more day", [build("--data", data, afresh=False)])
    if "full" in options.cases:
        report("haito, four indices", [build("--data", data) for _ in repeats])
    check = run(options.peers_python, HERE / "outside_check.py", out).output if "check" in options.cases else ""
    if "variants" in options.cases:
        report("haito, 100 indices", [build("--data", with_variants(data))])
    if "tenfold" in options.cases:
        tenfold = market(options.work, 10 * options.securities, options.years)
        report("haito, ten times the securities", [build("--data", tenfold)])
    print(f"\n{check}")


if __name__ == "__main__":
    main()
