"""Times reading a history of 2,000 beam ends by 30,000 steps, and a tenth of it, on one core.

Usage: tables.py [TSURIAI]
The tables are made up, in a temporary folder (about 500 MB).
tsuriai runs a whole `check`: it also hashes the file, counts cycles and writes its result.
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ENDS, STEPS, RUNS = 2000, 30_000, 3
ONE_CORE = dict(os.environ, POLARS_MAX_THREADS="1", RAYON_NUM_THREADS="1", OMP_NUM_THREADS="1")
PROJECT = """format: 1
title: Benchmark
stories: [{name: 1F, height_m: 4, weight_kN: 5000}]
beams: {table: beams.csv, connection: no_scallop, weld: field, yield_strength_MPa: 325, span_m: 6}
responses:
  long: {method: rainflow, table: history.csv}
"""
# In a process of its own: a child's peak memory starts from its parent's.
WRITE = """import sys, numpy as np, polars as pl
ends, steps = map(int, sys.argv[1:])
time = np.arange(steps) * 0.01
columns = {f"G{end}": (1 + end / ends) * np.sin(time * (2 + end / ends)) for end in range(ends)}
pl.DataFrame({"time (s)": time, **columns}).write_csv("history.csv", float_precision=4)
"""
PEERS = {
    "polars": "import polars; polars.read_csv('history.csv')",
    "pandas": "import pandas; pandas.read_csv('history.csv')",
}


def measure(command, folder):
    """The least CPU seconds and peak MB of several runs."""
    runs = []
    for _ in range(RUNS):
        child = subprocess.Popen(command, cwd=folder, env=ONE_CORE, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        assert os.waitstatus_to_exitcode(status) in (0, 1), command
        runs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6))
    return map(min, zip(*runs))


def main(program="target/release/tsuriai"):
    check = [Path(program).resolve(), "check", "project.yaml", "--no-pdf", "--out", "out"]
    commands = {"tsuriai": check, **{name: [sys.executable, "-c", code] for name, code in PEERS.items()}}
    print("| Steps | Program | CPU s | Time over tsuriai's | Peak MB | Memory over the numbers' |")
    for steps in (STEPS // 10, STEPS):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "project.yaml").write_text(PROJECT)
            Path(folder, "beams.csv").write_text("end,story\n" + "".join(f"G{end},1F\n" for end in range(ENDS)))
            subprocess.run([sys.executable, "-c", WRITE, str(ENDS), str(steps)], cwd=folder, check=True)
            results = {name: tuple(measure(command, folder)) for name, command in commands.items()}
            assert len(json.loads(Path(folder, "out/result.json").read_text())["damage"][0]["items"]) == ENDS
        numbers_mb = 8 * ENDS * steps / 1e6
        for name, (seconds, peak_mb) in results.items():
            ratio = seconds / results["tsuriai"][0]
            print(f"| {steps:,} | {name} | {seconds:.2f} | {ratio:.2f} | {peak_mb:.0f} | {peak_mb / numbers_mb:.2f} |")
    assert results["tsuriai"][1] <= 1.5 * numbers_mb, "tsuriai needs over 1.5 times the memory of the numbers"


if __name__ == "__main__":
    main(*sys.argv[1:])
