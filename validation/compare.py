"""Runs tsuriai on example folders and compares its output with each folder's expected.json.

Usage: compare.py TSURIAI FOLDER...
Each folder is an example under validation/, or a folder of examples. Exits 0 if all that ran agree.
Needs only the standard library.
"""

import json
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from staging import ROOT, Skipped, bring_outside_files, staged_repository

# The keys that tell the rows of a list apart.
IDENTITY = ("pushover", "earthquake", "response", "story", "name", "direction", "mode")
TIMEOUT_S = 600
MAX_PRINTED_DIFFERENCES = 12


def differences(want: Any, got: Any, tolerance: float, where: str) -> Iterator[str]:
    """Yields a line for each value of `want` that `got` lacks or misses. `got` may hold more."""
    if isinstance(want, dict) and "min" in want:
        if not (isinstance(got, (int, float)) and want["min"] <= got <= want["max"]):
            yield f"{where}: {got} is outside {want['min']} to {want['max']}"
    elif isinstance(want, dict):
        for key, value in want.items():
            if isinstance(got, dict) and key in got:
                yield from differences(value, got[key], tolerance, f"{where}.{key}")
            else:
                yield f"{where}.{key}: missing"
    elif isinstance(want, list):
        for row in want:
            identity = {key: row[key] for key in IDENTITY if key in row} or {"period_s": row["period_s"]}
            label = f"{where}[{' '.join(map(str, identity.values()))}]"
            found = [own for own in got if identity.items() <= own.items()] if isinstance(got, list) else []
            if len(found) == 1:
                yield from differences(row, found[0], tolerance, label)
            else:
                yield f"{label}: found {len(found)} times"
    elif isinstance(want, float):
        if not (isinstance(got, (int, float)) and abs(got - want) <= tolerance * abs(want) + 1e-6):
            yield f"{where}: {got}, expected {want}"
    elif got != want:
        yield f"{where}: {got!r}, expected {want!r}"


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=TIMEOUT_S, check=False)


def project(program: Path, stage: Path, folder: Path, expected: Any) -> Iterator[str]:
    bring_outside_files(stage, (folder / "project.yaml").read_text(encoding="utf-8"))
    check, file = run(program, "check", folder, "--no-pdf"), folder / "out/result.json"
    if check.returncode not in (0, 1) or not file.exists():
        yield f"exit {check.returncode}: {check.stderr.strip()[-400:]}"
        return
    result = json.loads(file.read_text(encoding="utf-8"))
    if check.returncode != (result.get("verdict") != "ok"):
        yield f"exit {check.returncode} with verdict {result.get('verdict')}"
    yield from differences(expected["result"], result, expected["tolerance"], "result")


def spectrum(program: Path, stage: Path, folder: Path, expected: Any) -> Iterator[str]:
    bring_outside_files(stage, expected["file"])
    periods = ",".join(str(row["period_s"]) for row in expected["result"]["spectrum"])
    ran = run(program, "spectrum", folder / expected["file"], *expected["options"], "--periods", periods, "--json")
    if ran.returncode:
        yield f"exit {ran.returncode}: {ran.stderr.strip()[-400:]}"
    else:
        yield from differences(expected["result"], json.loads(ran.stdout), expected["tolerance"], "result")


def comparisons(program: Path, stage: Path, folder: Path) -> Iterator[tuple[str, Iterator[str]]]:
    """Yields the name and the differences of a project, or of each record in an example of spectra."""
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    if "spectra" not in expected:
        yield folder.name, project(program, stage, folder, expected)
    for entry in expected.get("spectra", []):
        name = f"{folder.name}/{Path(entry['file']).name}"
        yield name, spectrum(program, stage, folder, {"tolerance": expected["tolerance"], **entry})


def report(name: str, comparison: Iterator[str]) -> str:
    """Prints how one comparison went, and returns the word under which it is counted."""
    try:
        lines = list(comparison)
    except Skipped as reason:
        print(f"{name}: skipped, {reason}")
        return "skipped"
    except (OSError, json.JSONDecodeError, subprocess.TimeoutExpired) as error:
        lines = [str(error)]
    outcome = f"{len(lines)} differences" if lines else "agrees"
    print(f"{name}: {outcome}", *lines[:MAX_PRINTED_DIFFERENCES], sep="\n  ", flush=True)
    return "differ" if lines else "agree"


def main(program: str, *folders: str) -> int:
    counts: Counter[str] = Counter()
    with staged_repository() as stage:
        for folder in folders:
            path = Path(folder).resolve()
            is_staged = path.is_relative_to(ROOT / "validation")
            files = sorted((stage / path.relative_to(ROOT)).rglob("expected.json")) if is_staged else []
            if not files:
                sys.exit(f"{folder} holds no example; name a folder under validation/")
            for file in files:
                for name, comparison in comparisons(Path(program).resolve(), stage, file.parent):
                    counts[report(name, comparison)] += 1
    print(f"{counts['agree']} agree, {counts['differ']} differ, {counts['skipped']} skipped")
    return 1 if counts["differ"] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 2 else __doc__)
