"""Times sweeps of the nine-story case against separate checks, one core against two, and takes their memory.

Usage: sweep.py [TSURIAI]
Needs Linux and only the standard library. The records are the case's own wave, stretched in time.
"""
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "target/release/tsuriai").resolve()
CORES = sorted(os.sched_getaffinity(0))[:2]
CONNECTIONS = "connection: [scallop, no_scallop, high_performance]"
STANDARD = "earthquakes: {standard: {}}"


def run(folder, command, project, *options, cores=CORES, repeat=1):
    """The least wall and CPU time in s, the largest memory in MB, and the number of rows."""
    (folder / "bench.yaml").write_text(project)
    runs = []
    for _ in range(repeat):
        with tempfile.TemporaryFile("w+") as printed:
            start = time.perf_counter()
            child = subprocess.Popen([PROGRAM, command, "bench.yaml", "--no-pdf", *options], cwd=folder, stdout=printed,
                                     preexec_fn=lambda: os.sched_setaffinity(0, cores))
            _, status, usage = os.wait4(child.pid, 0)
            runs.append((time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000))
            if os.waitstatus_to_exitcode(status):
                sys.exit(f"tsuriai {command} failed")
            printed.seek(0)
            rows = int(printed.read().split()[0]) if command == "sweep" else None
    walls, cpus, memories = zip(*runs)
    return min(walls), min(cpus), max(memories), rows


def write_records(folder, count):
    header, *lines = (folder / "wave_160s.csv").read_text().splitlines()
    values = [line.split(",")[1] for line in lines]
    (folder / "motions").mkdir()
    for index in range(count):
        step = 0.016 + 0.0001 * (index % 80)
        text = "".join(f"{sample * step:.4f},{value}\n" for sample, value in enumerate(values))
        (folder / f"motions/{index:04}.csv").write_text(f"{header}\n{text}")


def rows_against_checks(folder, building, whole):
    checks = {"as it is": run(folder, "check", whole, repeat=10), "one earthquake, no record": run(folder, "check", building + STANDARD, repeat=10)}
    for name, (wall, cpu, *_) in checks.items():
        print(f"check, {name}: {wall * 1e3:.1f} ms, CPU {cpu * 1e3:.1f} ms")
    for axis in ["scale: {from: 0.2, to: 1.2, count: 16667}", "n2: {from: 1, to: 8, count: 16667}"]:
        for formats in ["csv,parquet,xlsx", "csv"]:
            wall, cpu, _, rows = run(folder, "sweep", f"{building}{STANDARD}\nsweep: {{{CONNECTIONS}, {axis}}}", "--format", formats, repeat=3)
            shares = ", ".join(f"1/{check[0] / (wall / rows):.0f} (CPU 1/{check[1] / (cpu / rows):.0f})" for check in checks.values())
            print(f"{rows} rows over {axis.split(':')[0]}, {formats}: {wall / rows * 1e6:.1f} us a row; of those checks {shares}")


def cores(folder, building):
    project = f"{building}sweep: {{{CONNECTIONS}, records: 'motions/00[01]?.csv', scale: [0.6, 0.8, 1.0]}}"
    (one, *_, rows), (two, *_) = (run(folder, "sweep", project, cores=CORES[:count], repeat=2) for count in (1, 2))
    print(f"20 records, {rows} rows with the time history: {one:.2f} s on one core, {two:.2f} s on two, {one / two:.2f} times")


def memory(folder, building):
    million = "n2: {from: 1, to: 8, count: 334}, scale: {from: 0.2, to: 1.2, count: 1000}"
    for name, rest in [("a million rows", f"{STANDARD}\nsweep: {{{CONNECTIONS}, {million}}}"),
                       ("a thousand records", f"sweep: {{{CONNECTIONS}, records: motions}}")]:
        wall, _, megabytes, rows = run(folder, "sweep", building + rest)
        print(f"{name} ({rows} rows): {wall:.1f} s, {megabytes:.0f} MB")


def main():
    sys.stdout.reconfigure(line_buffering=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(ROOT / "cases/nine-story", Path(scratch, "case")))
        whole = (folder / "project.yaml").read_text()
        building = whole[: whole.index("\nearthquakes:") + 1]
        rows_against_checks(folder, building, whole)
        write_records(folder, 1000)
        cores(folder, building)
        memory(folder, building[: building.index("  Y+:")])


if __name__ == "__main__":
    main()
