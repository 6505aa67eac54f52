"""The fracture intensity of each shear model and of the energy check, over that of the frame whose pushovers they read.

Usage: quick_methods.py [TSURIAI] --keep FOLDER [--frames 100] [--probes 6] [--seed 1]
"""

import argparse
import random
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np
import yaml
from buildings import Building, Keys
from workbench import ENVELOPES, INTERVAL, Refused, Vector, Workbench

KINDS = "regular", "weak girders", "weak columns", "dampers"
# Frames with dampers take several times as long, so one in ten has them.
TURNS = KINDS + 2 * KINDS[:3]
HEIGHTS = {"3 to 6 stories": range(3, 7), "7 to 12 stories": range(7, 13), "13 to 20 stories": range(13, 21)}
NEWEST, ENERGY = "Model 2", "Energy check"
MODELS: dict[str, Keys] = {
    "Model 1": {"model": 1},
    "Model 2 without P-delta": {"model": 2, "p_delta": False},
    NEWEST: {"model": 2},
}
PROBES = "no column", "no higher modes"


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


def on_tables(bench: Workbench, project: Keys, options: Keys, pushover_keys: Keys) -> dict[tuple[str, str], Keys]:
    """Checks the stories and earthquakes of `project` on the pushovers last written. By motion and direction."""
    tables = yaml.safe_load((bench.folder / "out/pushovers/project.yaml").read_text(encoding="utf-8"))
    # The plans are symmetric, so the other two pushovers are much the same.
    tables["pushovers"] = {name: tables["pushovers"][name] | pushover_keys for name in ("X+", "Y+")}
    tables |= {key: project[key] for key in ("stories", "earthquakes")} | {"time_history": options}
    runs = bench.check(tables, within="out/pushovers")["time_history"]
    return {(run["earthquake"], run["pushover"][0]): run for run in runs}


def on_frame(bench: Workbench, project: Keys) -> Keys:
    keys = {"motion": "earthquake", "direction": "direction", "period_s": "period_s", "frame": "fracture_scale"}
    return {"cases": [{own: run[key] for own, key in keys.items()} for run in bench.check(project)["frame_history"]]}


def compared(
    bench: Workbench, name: str, building: Building, motions: dict[str, Vector], pushover_keys: Keys | None = None
) -> Keys:
    """Runs the frame, and then its pushovers as tables. The frame's answer is kept under `name`."""
    project = building.project({own: bench.earthquake(own, motion) for own, motion in motions.items()})
    try:
        cases = bench.kept(f"frame-{name}", partial(on_frame, bench, project))["cases"]
        bench.check(building.project({"standard": {}}), "--pushovers")
        by_model = {model: on_tables(bench, project, keys, pushover_keys or {}) for model, keys in MODELS.items()}
    except Refused as refusal:
        return {"cases": [{"motion": own, "refused": str(refusal)} for own in motions for _ in "XY"]}
    cases = [case for case in cases if case["motion"] in motions]
    for case, (model, runs) in product(cases, by_model.items()):
        run = runs[case["motion"], case["direction"]]
        case |= {model: run["fracture_scale"], ENERGY: run["energy_check"]["limit_scale"]}
        if model == NEWEST:
            case |= {"column_share": run["column_share"], "doubts": any(story["doubts"] for story in run["stories"])}
    return {"cases": cases}


def obstacle(case: Keys, method: str) -> str | None:
    if "refused" in case:
        return f"refused: {case['refused'].splitlines()[0]}"
    if case["frame"] is None:
        return "the frame stops before an end fractures"
    if case[method] is None:
        return "the tables lack evidence on a story" if method == ENERGY else "it finds no fracture"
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
        "No story in doubt": where(lambda case: case.get("doubts") is False),
        "A story in doubt": where(lambda case: bool(case.get("doubts"))),
        "Over half the column kept": where(lambda case: case.get("column_share", 0) > 0.5),
        "Less of it": where(lambda case: case.get("column_share", 1) <= 0.5),
    }
    for method in (*MODELS, ENERGY):
        print_ranges(method, groups | (by_doubt if method == NEWEST else {}), method)
        for reason, number in Counter(filter(None, (obstacle(case, method) for case in cases))).items():
            print(f"\nNot compared, {number}: {reason}")


def probed(bench: Workbench, seed: int, number: int, probe: str, period: float) -> Keys:
    """The cases of the short motion, with one thing changed."""
    building, motion = drawn(seed, number), motions_of(bench, seed, number)["short"]
    name = f"{seed}-{number}"
    if probe == "no column":
        return compared(bench, name, building, {"short": motion}, {"column_EI_kNm2": 0})
    return compared(bench, f"{name}-no-higher-modes", building, {"short": first_mode_only(motion, period)})


def surveyed(bench: Workbench, seed: int, number: int) -> Keys:
    return compared(bench, f"{seed}-{number}", drawn(seed, number), motions_of(bench, seed, number))


def main() -> None:
    parser = argparse.ArgumentParser(description="The shear model and the energy check against the frame.")
    Workbench.add_arguments(parser)
    parser.add_argument("--frames", type=int, default=100)
    parser.add_argument("--probes", type=int, default=6, help="tall frames to run again, each time with one thing less")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    bench, seed = Workbench.of(arguments), arguments.seed
    cases: list[Keys] = []
    probes: dict[str, list[Keys]] = {"as they are": [], **{probe: [] for probe in PROBES}}
    tall = [number for number in range(arguments.frames) if drawn(seed, number).stories > 12][: arguments.probes]
    for number in range(arguments.frames):
        labels = {"height": list(HEIGHTS)[number % len(HEIGHTS)], "kind": TURNS[number % len(TURNS)]}
        own = bench.kept(f"all-{seed}-{number}", partial(surveyed, bench, seed, number))["cases"]
        cases += [case | labels for case in own]
        if number in tall and "refused" not in own[0]:
            short = [case for case in own if case["motion"] == "short"]
            probes["as they are"] += short
            for probe in PROBES:
                work = partial(probed, bench, seed, number, probe, short[0]["period_s"])
                probes[probe] += bench.kept(f"all-{seed}-{number}-{probe.replace(' ', '-')}", work)["cases"]
    print_survey(cases)
    print_ranges("Tall frames, short motion", {name.capitalize(): own for name, own in probes.items()}, NEWEST)


if __name__ == "__main__":
    main()
