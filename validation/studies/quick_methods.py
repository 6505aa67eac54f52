"""The fracture intensity of the shear model and of the energy check, over that of the frame whose pushovers they read.

Usage: quick_methods.py [TSURIAI] --keep FOLDER [--frames 100] [--probes 6] [--seed 1]
"""

import argparse
import math
import random
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import yaml
from buildings import Building, Keys
from workbench import ENVELOPES, INTERVAL, Refused, Vector, Workbench

KINDS = "regular", "weak girders", "weak columns", "dampers"
# Frames with dampers take several times as long, so one in ten has them.
TURNS = KINDS + 2 * KINDS[:3]
HEIGHTS = {"3 to 6 stories": range(3, 7), "7 to 12 stories": range(7, 13), "13 to 20 stories": range(13, 21)}
METHODS = {"shear model": "Shear model", "energy check": "Energy check"}
PROBES = "no column", "no gravity in the pushover", "no gravity at all", "no higher modes"
LIGHTER = 16


def drawn(seed: int, number: int) -> Building:
    """Kinds and heights take turns, so that any first few frames are a fair sample."""
    draw = random.Random(f"{seed}/{number}")
    stories = draw.choice(list(HEIGHTS.values())[number % len(HEIGHTS)])
    building = Building(
        stories,
        bays=(2, 1 if stories < 13 else 2),
        spans=(round(draw.uniform(6, 8), 1), round(draw.uniform(7, 10), 1)),
        first_height=round(draw.uniform(3.8, 5.0), 1),
        upper_height=round(draw.uniform(3.5, 4.0), 1),
        strength=draw.uniform(0.8, 1.25),
        column_over_girders=draw.uniform(1.4, 2.2),
        stories_alike=draw.choice([1, 2, 3] if stories > 6 else [1, 2]),
        slab_factor=draw.choice([1.0, 1.5, 2.0]),
        connection=draw.choice(["scallop", "no_scallop"]),
    )
    weak = draw.randrange(stories - 1)
    kinds = [
        building,
        replace(building, weak_girders=weak),
        replace(building, weak_columns=weak),
        replace(building, damper_share=draw.uniform(0.15, 0.4)),
    ]
    return kinds[KINDS.index(TURNS[number % len(TURNS)])]


def motions_of(bench: Workbench, seed: int, number: int) -> dict[str, Vector]:
    draw = random.Random(f"{seed}/{number}/motions")
    return {name: bench.wave(name, draw.randint(1, 3), draw.randint(1, 3)) for name in ENVELOPES}


def first_mode_only(acceleration: Vector, period: float) -> Vector:
    """Fades out from 1.5 to 2.2 times the first frequency. The second is about three times the first."""
    padded = 2 * len(acceleration)
    kept = np.interp(np.fft.rfftfreq(padded, INTERVAL) * period, [1.5, 2.2], [1, 0])
    return np.fft.irfft(np.fft.rfft(acceleration, padded) * kept)[: len(acceleration)]


def on_tables(bench: Workbench, project: Keys, pushover_keys: Keys) -> dict[tuple[str, str], Keys]:
    """Checks the stories and earthquakes of `project` on the pushovers last written. By motion and direction."""
    tables = yaml.safe_load((bench.folder / "out/pushovers/project.yaml").read_text(encoding="utf-8"))
    # The plans are symmetric, so the other two pushovers are much the same.
    tables["pushovers"] = {name: tables["pushovers"][name] | pushover_keys for name in ("X+", "Y+")}
    tables |= {key: project[key] for key in ("stories", "earthquakes")}
    runs = bench.check(tables, within="out/pushovers")["time_history"]
    return {(run["earthquake"], run["pushover"][0]): run for run in runs}


def compared(bench: Workbench, building: Building, motions: dict[str, Vector], lighter: int = 1) -> Keys:
    """Runs the frame, and then its pushovers as tables.

    A building 16 times lighter, shaken 4 times as fast and 16 times as hard, sways alike but hardly feels gravity.
    """
    interval = INTERVAL / math.sqrt(lighter)
    earthquakes = {name: bench.earthquake(name, lighter * motion, interval) for name, motion in motions.items()}
    project = building.project(earthquakes, 1 / lighter)
    try:
        runs = bench.check(project, "--pushovers")["frame_history"]
        quick = on_tables(bench, project, {})
    except Refused as refusal:
        return {"cases": [{"motion": name, "refused": str(refusal)} for name in motions for _ in "XY"]}
    return {"cases": [case_of(run, quick[run["earthquake"], run["direction"]]) for run in runs]}


def case_of(frame: Keys, quick: Keys) -> Keys:
    return {
        "motion": frame["earthquake"],
        "direction": frame["direction"],
        "period_s": frame["period_s"],
        "frame": frame["fracture_scale"],
        "shear model": quick["fracture_scale"],
        "energy check": quick["energy_check"]["limit_scale"],
        "column_share": quick["column_share"],
        "doubts": sorted({doubt for story in quick["stories"] for doubt in story["doubts"]}),
        "energy_verdict": quick["energy_check"]["verdict"],
        "frame_drifts_mm": [story["max_drift_mm"] for story in frame["stories"]],
        "shear_drifts_mm": [story["peak_drift_mm"] for story in quick["stories"]],
        "frame_damages": [story["max_damage"] for story in frame["stories"]],
        "shear_damages": [story["damage"] for story in quick["stories"]],
    }


def obstacle(case: Keys, method: str) -> str | None:
    if "refused" in case:
        return f"refused: {case['refused'].splitlines()[0]}"
    if case["frame"] is None:
        return "the frame stops before an end fractures"
    if case[method] is None:
        return "it finds no fracture" if method == "shear model" else "the tables lack evidence on a story"
    return None


def print_ranges(title: str, groups: dict[str, list[Keys]], method: str) -> None:
    print(f"\n| {title} | Compared | Least | Median | Greatest | 0.90 to 1.05 | Over 1.05 |\n" + "|---" * 7 + "|")
    for name, cases in groups.items():
        ratios = np.array([case[method] / case["frame"] for case in cases if not obstacle(case, method)])
        spread = " | ".join(f"{value:.2f}" for value in np.percentile(ratios, [0, 50, 100])) if len(ratios) else "| |"
        within, over = np.sum((ratios >= 0.9) & (ratios <= 1.05)), np.sum(ratios > 1.05)
        print(f"| {name} | {len(ratios)} of {len(cases)} | {spread} | {within} | {over} |")


def print_survey(cases: list[Keys]) -> None:
    def where(holds: Callable[[Keys], bool]) -> list[Keys]:
        return list(filter(holds, cases))

    groups = {"All": cases}
    for key, values in ("height", HEIGHTS), ("kind", KINDS), ("motion", ENVELOPES):
        groups |= {value.capitalize(): [case for case in cases if case[key] == value] for value in values}
    by_doubt = {
        "No story in doubt": where(lambda case: case.get("doubts") == []),
        "A story in doubt": where(lambda case: bool(case.get("doubts"))),
        "Over half the column kept": where(lambda case: case.get("column_share", 0) > 0.5),
        "Less of it": where(lambda case: case.get("column_share", 1) <= 0.5),
    }
    for method, title in METHODS.items():
        print_ranges(title, groups | (by_doubt if method == "shear model" else {}), method)
        for reason, number in Counter(filter(None, (obstacle(case, method) for case in cases))).items():
            print(f"\nNot compared, {number}: {reason}")


def probed(bench: Workbench, seed: int, number: int, probe: str, usual: list[Keys]) -> Keys:
    """The `usual` cases of the short motion, with one mechanism taken away."""
    building, motion = drawn(seed, number), motions_of(bench, seed, number)["short"]
    if probe == "no gravity at all":
        return compared(bench, building, {"short": motion}, LIGHTER)
    if probe == "no higher modes":
        return compared(bench, building, {"short": first_mode_only(motion, usual[0]["period_s"])})
    # These two change only the shear model, so the frame's answer stands.
    bench.check(building.project({"standard": {}}, 1 if probe == "no column" else 1 / LIGHTER), "--pushovers")
    project = building.project({"short": bench.earthquake("short", motion)})
    quick = on_tables(bench, project, {"column_EI_kNm2": 0} if probe == "no column" else {})
    scales = [(case["frame"], quick["short", case["direction"]]["fracture_scale"]) for case in usual]
    return {"cases": [{"frame": frame, "shear model": shear} for frame, shear in scales]}


def surveyed(bench: Workbench, seed: int, number: int) -> Keys:
    return compared(bench, drawn(seed, number), motions_of(bench, seed, number))


def main() -> None:
    parser = argparse.ArgumentParser(description="The shear model and the energy check against the frame.")
    Workbench.add_arguments(parser)
    parser.add_argument("--frames", type=int, default=100)
    parser.add_argument("--probes", type=int, default=6, help="tall frames to run again, each time with less")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    bench, seed = Workbench.of(arguments), arguments.seed
    cases: list[Keys] = []
    probes: dict[str, list[Keys]] = {"as they are": [], **{probe: [] for probe in PROBES}}
    tall = [number for number in range(arguments.frames) if drawn(seed, number).stories > 12][: arguments.probes]
    for number in range(arguments.frames):
        labels = {"height": list(HEIGHTS)[number % len(HEIGHTS)], "kind": TURNS[number % len(TURNS)]}
        own = bench.kept(f"frame-{seed}-{number}", partial(surveyed, bench, seed, number))["cases"]
        cases += [case | labels for case in own]
        if number in tall and "refused" not in own[0]:
            short = [case for case in own if case["motion"] == "short"]
            probes["as they are"] += short
            for probe in PROBES:
                work = partial(probed, bench, seed, number, probe, short)
                probes[probe] += bench.kept(f"frame-{seed}-{number}-{probe.replace(' ', '-')}", work)["cases"]
    print_survey(cases)
    print_ranges("Tall frames, short motion", {name.capitalize(): own for name, own in probes.items()}, "shear model")


if __name__ == "__main__":
    main()
