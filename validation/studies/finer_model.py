"""tsuriai's fracture intensity over that of a fibre frame in OpenSees, whose panels deform and yield.

Usage: finer_model.py [TSURIAI] --keep FOLDER [--stories 3 7 12] [--motions pulse short long] [--pulses 1 1.5 ...]
"""

import argparse
import math
from functools import partial
from itertools import product

import numpy as np
from buildings import Building, Keys
from fibre_frame import FibreFrame, Variant
from workbench import INTERVAL, Vector, Workbench

MOTIONS = "pulse", "short", "long"
PULSE_PERIOD = 1.5
PANELS = {
    "Panels that can yield": Variant("yielding"),
    "Thin panels": Variant("thin"),
    "Rigid panels": Variant("rigid"),
}
CAUSES = {
    "Nothing": Variant("yielding"),
    "tsuriai's joints": Variant("none"),
    "Girders of bilinear steel": Variant("yielding", "bilinear-fibres"),
    "Hinges that harden by 5 %": Variant("yielding", "hard-hinges"),
    "tsuriai's hinges, which harden by 2 %": Variant("yielding", "hinges"),
    "tsuriai's hinges and joints": Variant("none", "hinges"),
}
TRACED_PERIODS = 1.0, PULSE_PERIOD
NEAR_ONE = 1.05  # a D this near 1 is within about 2 % of the fracture intensity
DAMAGE_EXPONENT = 2.0  # about how D grows with the scale; it only guides the search, and its last 2 %


def motion(bench: Workbench, name: str) -> Vector:
    """A pulse of another period is named as in `pulse-2.0`."""
    if not name.startswith("pulse"):
        return bench.wave(name, 2, 1)
    period = float(name.partition("-")[2] or PULSE_PERIOD)
    # Near a fault: a velocity of 1 m/s that swings under a bell three periods long, and then rest.
    phase = 2 * np.pi * (np.arange(0, max(10, 3 * period + 5), INTERVAL) / period - 1.5)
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


def shaken(bench: Workbench, building: Building, name: str, variant: Variant, scale: float) -> Keys:
    return FibreFrame(building, variant).shake(scale * motion(bench, name))


def fibre_answer(bench: Workbench, building: Building, name: str, variant: Variant, scale: float) -> Keys:
    """Goes from `scale` to the nearest at which D is 1. Between two runs, log D is taken as linear in the log of it."""
    passing: tuple[float, float] | None = None
    failing: tuple[float, float] | None = None
    for _ in range(8):
        work = partial(shaken, bench, building, name, variant, scale)
        run = bench.kept(f"fibre-{building.stories}-{name}-{variant.name}-{scale:.4f}", work)
        damage = max(run["damages"])
        if 1 / NEAR_ONE < damage < NEAR_ONE:
            return {"scale": scale * damage ** (-1 / DAMAGE_EXPONENT), "period_s": run["period_s"]}
        passing, failing = ((scale, damage), failing) if damage < 1 else (passing, (scale, damage))
        if passing and failing:
            (low, at_low), (high, at_high) = passing, failing
            scale = low * (high / low) ** (math.log(at_low) / math.log(at_low / at_high))
        else:
            scale *= min(1.5, max(1 / 1.5, damage ** (-1.2 / DAMAGE_EXPONENT)))
    raise SystemExit(f"no fracture intensity was found for {building.stories} stories under {name}")


def answers(bench: Workbench, stories: int, name: str, variants: dict[str, Variant]) -> tuple[Keys, list[Keys]]:
    """tsuriai's, and that of each variant."""
    building = Building(stories, bays=(2, 1), spans=(7.2, 7.2))
    own = bench.kept(f"own-{stories}-{name}", partial(own_answer, bench, building, name))
    return own, [fibre_answer(bench, building, name, variant, own["scale"]) for variant in variants.values()]


def print_head(*titles: str) -> None:
    print("\n| " + " | ".join(titles) + " |\n" + "|---" * len(titles) + "|")


def print_row(title: str, *numbers: float) -> None:
    print(f"| {title} | " + " | ".join(f"{number:.2f}" for number in numbers) + " |", flush=True)


def pulse_name(period: float) -> str:
    return "pulse" if period == PULSE_PERIOD else f"pulse-{period}"


def print_pulses(bench: Workbench, heights: list[int], periods: list[float]) -> None:
    print_head("Stories", "First period, s", *(f"Pulse of {period} s" for period in periods))
    for stories in heights:
        found = [answers(bench, stories, pulse_name(period), {"usual": Variant("yielding")}) for period in periods]
        print_row(str(stories), found[0][0]["period_s"], *(own["scale"] / fibre["scale"] for own, (fibre,) in found))


def print_causes(bench: Workbench, stories: int) -> None:
    print_head("Changed in the fibre frame", "First period, s", *(f"Pulse of {each} s" for each in TRACED_PERIODS))
    for title, variant in CAUSES.items():
        found = [answers(bench, stories, pulse_name(period), {title: variant}) for period in TRACED_PERIODS]
        print_row(title, found[0][1][0]["period_s"], *(own["scale"] / fibre["scale"] for own, (fibre,) in found))


def main() -> None:
    parser = argparse.ArgumentParser(description="tsuriai's frame against a fibre frame in OpenSees.")
    Workbench.add_arguments(parser)
    parser.add_argument("--stories", nargs="+", type=int, default=[3, 7, 12])
    parser.add_argument("--motions", nargs="*", choices=MOTIONS, default=MOTIONS)
    parser.add_argument("--pulses", nargs="+", type=float, default=[0.7, 1.0, 1.5, 2.0, 3.0], help="their periods in s")
    arguments = parser.parse_args()
    bench = Workbench.of(arguments)
    print_head("Stories", "Motion", "tsuriai's scale", "Panel ratio", *PANELS)
    for stories, name in product(arguments.stories, arguments.motions):
        own, others = answers(bench, stories, name, PANELS)
        ratios = [own["scale"] / other["scale"] for other in others]
        print_row(f"{stories} | {name}", own["scale"], own["panel_ratio"], *ratios)
    print_pulses(bench, arguments.stories, arguments.pulses)
    print_causes(bench, max(arguments.stories))


if __name__ == "__main__":
    main()
