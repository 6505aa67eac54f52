"""The frame analysis against a lean OpenSeesPy model of the same frame, on one core, and how it grows.

Usage: frame.py [TSURIAI] [--seconds 24] [--only pushovers history growth]
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import yaml

ROOT = Path(__file__).resolve().parent.parent
ONE_CORE = {**os.environ, "RAYON_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
WAVE = ROOT / "cases/damped/wave_60s.csv"
STRONG_FROM_S = 5.0
Keys = dict[str, Any]


def office() -> Keys:
    project: Keys = yaml.safe_load((ROOT / "validation/frames/frame-office/project.yaml").read_text(encoding="utf-8"))
    return {**project, "earthquakes": {"standard": {}}}


def tower(stories: int, x_bays: int, y_bays: int) -> Keys:
    """Bays of 6.4 m under 7 kN/m², with sections that shrink upward in three steps."""
    names = [f"{story + 1}F" for story in range(stories)]
    width, depth = (500, 600) if stories < 10 else (600, 700) if stories < 20 else (900, 900)
    thirds = list(enumerate(names[stories * third // 3 :] for third in range(3)))
    columns = [
        {"stories": upper, "section": f"□-{width}x{width}x{width // (20 + 3 * third)}", "steel": "BCP325"}
        for third, upper in thirds
    ]
    girders = [
        {"stories": upper, "section": f"H-{depth - 100 * third}x250x14x22x13", "steel": "SN490B"}
        for third, upper in thirds
    ]
    grid = {"x_spans_m": [6.4] * x_bays, "y_spans_m": [6.4] * y_bays}
    weight = round(7 * 6.4**2 * x_bays * y_bays)
    return {
        **office(),
        "stories": [{"name": name, "height_m": 3.8, "weight_kN": weight} for name in names],
        "frame": {"slab_stiffness_factor": 1.5, "bases": "fixed", "grid": grid, "columns": columns, "girders": girders},
    }


def run(*command: str | Path) -> Keys:
    """What the command prints, with its peak memory."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=ONE_CORE) as process:
        assert process.stdout
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed")
    return {**json.loads(printed), "megabytes": usage.ru_maxrss / 1024}


def written(folder: Path, project: Keys) -> Path:
    file = folder / "project.yaml"
    file.write_text(yaml.safe_dump(project, allow_unicode=True), encoding="utf-8")
    return file


def peer(*arguments: str | Path) -> Keys:
    return run(sys.executable, ROOT / "benches/opensees_frame.py", *arguments)


def row(name: str, ours: Keys, theirs: Keys, pairs: list[tuple[float, float]]) -> None:
    difference = max(abs(own / other - 1) for own, other in pairs)
    ratio = theirs["seconds"] / ours["seconds"]
    print(f"| {name} | {ours['seconds']:.4f} | {theirs['seconds']:.1f} | {ratio:.0f} | {difference:.1%} |", flush=True)


def pushovers(program: str, folder: Path, name: str, project: Keys) -> None:
    file = written(folder, project)
    ours, theirs = run(program, "bench", "frame", file, "--runs", "5"), peer(file)
    shears = [push["shear_at_1_100_kN"] for push in theirs["pushovers"]]
    row(f"Pushovers, {name}", ours, theirs, list(zip(ours["shears_at_1_100_kN"], shears, strict=True)))


def history(program: str, folder: Path, name: str, project: Keys, seconds: float) -> None:
    """Both take the strong part of the wave, where hinges yield, in the step that tsuriai chooses."""
    header, *lines = (line for line in WAVE.read_text(encoding="utf-8-sig").splitlines() if not line.startswith("#"))
    strong = [line for line in lines if 0 <= float(line.split(",")[0]) - STRONG_FROM_S <= seconds]
    record = folder / "wave.csv"
    record.write_text("\n".join([header, *strong]) + "\n", encoding="utf-8")
    file = written(folder, {**project, "earthquakes": {"wave": {"record": {"file": record.name}, "scale": 1.5}}})
    ours = run(program, "bench", "frame", file, "--runs", "3")["history"]
    theirs = peer(file, "--record", record, "--scale", "1.5", "--dt", str(ours["dt_s"]))
    drifts = zip((1000 * drift for drift in ours["peak_drifts_m"]), theirs["history"]["max_drift_mm"], strict=True)
    row(f"{ours['steps']} steps of history, {name}", ours, theirs, list(drifts))


def growth(program: str, folder: Path) -> None:
    print("\n| Frame | Members | Seconds | Memory (MB) |\n|---|---|---|---|")
    seconds = []
    for size in (4, 8, 6), (40, 8, 6):
        ours = run(program, "bench", "frame", written(folder, tower(*size)), "--runs", "5")
        seconds.append(ours["seconds"])
        name = "{} stories of {} by {} bays".format(*size)
        print(f"| {name} | {ours['members']} | {ours['seconds']:.3f} | {ours['megabytes']:.0f} |", flush=True)
    print(f"\nTen times the members take {seconds[1] / seconds[0]:.0f} times as long.")


def main() -> None:
    parser = argparse.ArgumentParser(description="The frame analysis against OpenSeesPy.")
    parser.add_argument("program", nargs="?", default="target/release/tsuriai")
    parser.add_argument("--seconds", type=float, default=24.0, help="of the wave, for the histories")
    parser.add_argument("--only", nargs="+", default=["pushovers", "history", "growth"])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        print("| Run | tsuriai (s) | OpenSeesPy (s) | OpenSeesPy's time over tsuriai's | Largest difference |")
        print("|---|---|---|---|---|")
        if "pushovers" in arguments.only:
            pushovers(arguments.program, folder, "office", office())
        if "history" in arguments.only:
            history(arguments.program, folder, "office", office(), arguments.seconds)
            history(arguments.program, folder, "14 stories of 5 by 3 bays", tower(14, 5, 3), arguments.seconds / 4)
        if "growth" in arguments.only:
            growth(arguments.program, folder)


if __name__ == "__main__":
    main()
