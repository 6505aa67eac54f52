"""Times a whole `check` of cases/nine-story against Typst alone on the same report.

Usage: report.py [TSURIAI]
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 7
ROOT = Path(__file__).resolve().parent.parent


def seconds(command, folder):
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - start


def main(program=ROOT / "target/release/tsuriai"):
    program = Path(program).resolve()
    with tempfile.TemporaryDirectory() as out:
        check = [program, "check", ROOT / "cases/nine-story", "--out", out]
        seconds([*check, "--keep-source"], out)
        typst = [program, "typst", "compile", "report.typ", "alone.pdf"]
        # In turns, so that a busy moment falls on both.
        runs = [(seconds(check, out), seconds(typst, Path(out, "report-source"))) for _ in range(RUNS)]
    whole, alone = map(min, zip(*runs))
    print(f"check {whole:.2f} s, Typst alone {alone:.2f} s: {whole / alone:.2f} times (goal: at most 1.5)")


if __name__ == "__main__":
    main(*sys.argv[1:])
