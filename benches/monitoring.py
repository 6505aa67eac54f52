"""The accuracy of `monitoring` on frames whose true response is known.

Usage: monitoring.py [TSURIAI [WORK_FOLDER]]
The records come from the folder TSURIAI_DATA. Simulations that are already in the work folder are used again.
"""
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
from fishbone import G, Frame, write_building
from scipy.signal import resample_poly

FRAMES = [
    Frame("3 stories", 3, 0.40),
    Frame("6 stories, dampers", 6, 0.22, dampers=0.5),
    Frame("8 stories, stronger than its pushover", 8, 0.24, isotropic=0.02, damping=0.03, overstrength=1.2),
    Frame("12 stories, P-delta", 12, 0.18, hardening=0.06, p_delta=True),
    Frame("20 stories, dampers", 20, 0.10, dampers=0.3, damping=0.015),
]
# File, column, factor to m/s², time step.
RECORDS = [
    ("elcentro_ns_gal.out", 1, 0.01, 0.02),
    ("hachinohe_ns.dat", 1, 0.01, 0.01),
    ("jma_kobe.ns", 1, 0.01, 0.02),
    ("takatori.ns", 1, 0.01, 0.01),
    ("taft_111.txt", 0, G, 0.01),
    ("sct_1985.txt", 2, G, 0.02),
]
DT = 0.01
SCALLOP = 4.0


def true_damage(ductilities):
    """Method a on the frame's own beam ends, by story: ASTM E1049's three-point count."""

    def of_end(history):
        history = history[np.append(True, np.diff(history) != 0)]
        turns = np.diff(np.sign(np.diff(history))) != 0
        stack, cubes = [], 0.0
        for value in history[np.r_[True, turns, True]]:
            stack.append(value)
            while len(stack) > 2 and abs(stack[-1] - stack[-2]) >= (inner := abs(stack[-2] - stack[-3])):
                is_half = len(stack) == 3
                cubes += inner**3 / (2 if is_half else 1)
                stack = stack[1:] if is_half else stack[:-3] + stack[-1:]
        return (cubes + (np.abs(np.diff(stack)) ** 3).sum() / 2) / (2 * SCALLOP) ** 3

    return np.array([max(map(of_end, story.T)) for story in ductilities.transpose(1, 0, 2)])


def simulate(frame, data, record, path_of):
    """Three strengths of one motion: a first try at 25 cm/s, then aiming at D = 0.3 and at D = 1."""
    file, column, factor, dt = record
    ground = factor * np.loadtxt(data / "records" / file, ndmin=2)[:, column]
    ground = resample_poly(ground - ground.mean(), round(dt / DT), 1)
    ground = np.concatenate([np.zeros(500), ground, np.zeros(int((15 + 2 * frame.stories) / DT))])
    scale = 0.25 / np.abs(np.cumsum(ground) * DT).max()
    for level, next_damage in enumerate([0.3, 1.0, 1.0]):
        if not path_of(level).exists():
            absolute, drifts, ductilities = frame.shake(scale * ground, DT)
            peak_ductility = np.abs(ductilities).max()
            np.savez(path_of(level), absolute=absolute, drifts=drifts, damage=true_damage(ductilities), ductility=peak_ductility)
        truth = dict(np.load(path_of(level)))
        scale *= (next_damage / truth["damage"].max()) ** (1 / 2.7)
        yield truth


def layouts(stories):
    """The levels that have a sensor; 0 is the ground."""
    every_third = sorted({0, *range(stories, 0, -3)})
    none_in_top_fifth = list(range(stories + 1 - max(1, stories // 5)))
    return [list(range(stories + 1)), every_third, [0, (stories + 1) // 2, stories], [0, stories], none_in_top_fifth]


def coverage(levels, stories):
    """The classes of src/method/monitoring/accuracy.rs."""
    apart = np.diff(levels).max()
    if apart > 10:
        return "over 10 stories apart"
    if apart > 4 or levels[-1] < stories:
        return "5 to 10 stories apart, or none on the roof"
    return "2 to 4 stories apart" if apart > 1 else "every floor"


def write_sensors(path, absolute, levels, rng):
    """50 or 100 samples a second, an offset of some gal, 0.05 to 0.5 gal of noise, and steps of 0.06 gal."""
    every = rng.choice([1, 2])
    gal = 100 * absolute[::every, levels]
    gal += rng.normal(0, 3, len(levels)) + rng.normal(0, rng.choice([0.05, 0.2, 0.5]), gal.shape)
    header = ",".join(["time (s)", "ground (gal)", *(f"{level}F (gal)" for level in levels[1:])])
    rows = np.column_stack([np.arange(len(gal)) * every * DT, 0.06 * np.round(gal / 0.06)])
    np.savetxt(path, rows, "%.2f", ",", header=header, comments="")


def measure(frame, data, program, folder, rng):
    """Yields the coverage, the truth and tsuriai's entry, for each motion."""
    folder.mkdir(parents=True, exist_ok=True)
    project, cases = write_building(frame, folder) + "monitoring:\n", []
    for record in RECORDS:
        for truth in simulate(frame, data, record, lambda level: folder / f"{record[0]}-{level}.npz"):
            for levels in layouts(frame.stories):
                write_sensors(folder / f"{len(cases)}.csv", truth["absolute"], levels, rng)
                project += f"  case {len(cases)}: {{pushover: X+, table: {len(cases)}.csv}}\n"
                cases.append((coverage(levels, frame.stories), truth))
    (folder / "project.yaml").write_text(project)
    run = subprocess.run([program, "check", folder, "--no-pdf"], capture_output=True, text=True)
    if run.returncode > 1:
        sys.exit(run.stderr)
    entries = json.loads((folder / "out/result.json").read_text(encoding="utf-8"))["monitoring"]
    for (covered, truth), entry in zip(cases, entries):
        yield covered, truth, entry


def compare(truth, entry):
    stories, drifts = entry["stories"], 1000 * truth["drifts"]
    worst, peaks = truth["damage"].argmax(), np.abs(drifts).max(0)
    window = np.hanning(1000)
    return {
        "D": entry["max_damage"] / truth["damage"].max(),
        "peak drift": stories[worst]["peak_drift_mm"] / peaks[worst],
        "end ductility": max(end["ductility"] for end in entry["ends"]) / truth["ductility"],
        "residual error / peak": (stories[worst]["residual_drift_mm"] - window @ drifts[-1000:, worst] / window.sum()) / peaks[worst],
        "rank of the worst story": 1 + sum(story["damage"] > stories[worst]["damage"] for story in stories),
        "misfit": max(story["misfit"] or 0 for story in stories),
    }


def report(title, cases):
    rows = [compare(truth, entry) for truth, entry in cases if entry["stories"]]
    faults = Counter(kind for _, entry in cases for kind in {fault["kind"] for fault in entry["faults"]})
    print(f"{title}: {len(cases)} cases, faults {dict(faults)}")
    for key in rows[0] if rows else []:
        print(f"  {key:24}", *(f"{value:6.2f}" for value in np.percentile([row[key] for row in rows], [0, 5, 50, 95, 100])))


def main(program="target/release/tsuriai", work=None):
    if not (data := os.environ.get("TSURIAI_DATA")):
        return print("skipped, because the real records need TSURIAI_DATA")
    rng, results = np.random.default_rng(1), []
    with tempfile.TemporaryDirectory() as scratch:
        for index, frame in enumerate(FRAMES):
            folder = Path(work or scratch) / str(index)
            results += [(frame, *result) for result in measure(frame, Path(data), program, folder, rng)]
    print("Estimate over truth: least, 5 %, median, 95 %, greatest")
    for covered in dict.fromkeys(kind for _, kind, *_ in results):
        report(covered, [(truth, entry) for _, kind, truth, entry in results if kind == covered])
    for frame in FRAMES:
        own = [(truth, entry) for of, kind, truth, entry in results if of == frame and kind == "every floor"]
        report(f"{frame.name}, every floor", own)
    broken = [entry for *_, truth, entry in results if truth["damage"].max() >= 1]
    yielded = [entry for *_, truth, entry in results if truth["ductility"] >= 1]
    print(f"ok in {sum(entry['verdict'] == 'ok' for entry in broken)} of {len(broken)} cases with a true D from 1")
    safe = [entry for _, kind, truth, entry in results if kind == "every floor" and truth["damage"].max() < 0.5]
    print(f"ok in {sum(entry['verdict'] == 'ok' for entry in safe)} of {len(safe)} with every floor and a true D under 0.5")
    print(f"no yielding in {sum(entry['condition'] == 'no_yielding' for entry in yielded)} of {len(yielded)} that yielded")


if __name__ == "__main__":
    main(*sys.argv[1:])
