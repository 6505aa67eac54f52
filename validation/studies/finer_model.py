"""tsuriai's fracture intensity over that of a fibre frame in OpenSees, whose panels deform and yield.

Usage: finer_model.py [TSURIAI] --keep FOLDER [--panels yielding thin rigid] [--stories 3 7 12] [--motions ...]
"""

import argparse
import math
from functools import partial
from itertools import product

import numpy as np
from buildings import Building, Keys
from fibre_frame import PANELS, FibreFrame
from workbench import INTERVAL, Vector, Workbench

MOTIONS = "pulse", "short", "long"
PULSE_PERIOD = 1.5
NEAR_ONE = 1.05  # a D this near 1 is within about 2 % of the fracture intensity
WIDEST_BRACKET = 1.25
DAMAGE_EXPONENT = 2.0  # about how D grows with the scale; it only guides the search, and its last 2 %


def motion(bench: Workbench, name: str) -> Vector:
    if name != "pulse":
        return bench.wave(name, 2, 1)
    # Near a fault: a velocity of 1 m/s that swings under a bell three periods long, and then rest.
    phase = 2 * np.pi * (np.arange(0, 10, INTERVAL) / PULSE_PERIOD - 1.5)
    velocity = np.where(abs(phase) < 3 * np.pi, (1 + np.cos(phase / 3)) / 2 * np.cos(phase), 0.0)
    return np.asarray(np.gradient(velocity, INTERVAL))


def own_answer(bench: Workbench, building: Building, name: str) -> Keys:
    """The fracture scale along X, and the largest panel ratio at that scale."""
    earthquake = bench.earthquake(name, motion(bench, name))

    def along_x(scale: float) -> Keys:
        runs = bench.check(building.project({name: {**earthquake, "scale": scale}}))["frame_history"]
        return next(run for run in runs if run["direction"] == "X")

    scale = along_x(1.0)["fracture_scale"]
    if scale is None:
        raise SystemExit(f"{building.stories} stories do not fracture under {name}")
    run = along_x(scale)
    return {
        "scale": scale,
        "period_s": run["period_s"],
        "panel_ratio": max(story["panel_ratio"] for story in run["stories"]),
        "damages": [story["max_damage"] for story in run["stories"]],
    }


def shaken(bench: Workbench, building: Building, name: str, panels: str, scale: float) -> Keys:
    return FibreFrame(building, panels).shake(scale * motion(bench, name))


def fibre_scale(bench: Workbench, building: Building, name: str, panels: str, scale: float) -> float:
    """Goes from `scale` to the nearest at which D is 1. Between two runs, log D is taken as linear in the log of it."""
    passing: tuple[float, float] | None = None
    failing: tuple[float, float] | None = None
    for _ in range(8):
        work = partial(shaken, bench, building, name, panels, scale)
        damage = max(bench.kept(f"fibre-{building.stories}-{name}-{panels}-{scale:.4f}", work)["damages"])
        if 1 / NEAR_ONE < damage < NEAR_ONE:
            return float(scale * damage ** (-1 / DAMAGE_EXPONENT))
        passing, failing = ((scale, damage), failing) if damage < 1 else (passing, (scale, damage))
        if passing and failing:
            (low, at_low), (high, at_high) = passing, failing
            scale = low * (high / low) ** (math.log(at_low) / math.log(at_low / at_high))
            if high / low < WIDEST_BRACKET:
                return scale
        else:
            scale *= min(1.5, max(1 / 1.5, damage ** (-1.2 / DAMAGE_EXPONENT)))
    raise SystemExit(f"no fracture intensity was found for {building.stories} stories under {name}")


def main() -> None:
    parser = argparse.ArgumentParser(description="tsuriai's frame against a fibre frame in OpenSees.")
    Workbench.add_arguments(parser)
    parser.add_argument("--panels", nargs="+", choices=PANELS, default=PANELS)
    parser.add_argument("--stories", nargs="+", type=int, default=[3, 7, 12])
    parser.add_argument("--motions", nargs="+", choices=MOTIONS, default=MOTIONS)
    arguments = parser.parse_args()
    bench = Workbench.of(arguments)
    titles = [
        "Stories",
        "Motion",
        "tsuriai's scale",
        "Its panel ratio",
        *(f"Panels {each}" for each in arguments.panels),
    ]
    print("| " + " | ".join(titles) + " |\n" + "|---" * len(titles) + "|")
    for stories, name in product(arguments.stories, arguments.motions):
        building = Building(stories, bays=(2, 1), spans=(7.2, 7.2))
        own = bench.kept(f"own-{stories}-{name}", partial(own_answer, bench, building, name))
        ratios = [own["scale"] / fibre_scale(bench, building, name, each, own["scale"]) for each in arguments.panels]
        numbers = " | ".join(f"{number:.2f}" for number in (own["scale"], own["panel_ratio"], *ratios))
        print(f"| {stories} | {name} | {numbers} |", flush=True)


if __name__ == "__main__":
    main()
