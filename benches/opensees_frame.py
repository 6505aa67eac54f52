"""A typed frame's pushovers or time history in OpenSees, as the peer of tsuriai's frame analysis.

    python benches/opensees_frame.py project.yaml [--push X+ Y-] [--record wave.csv --scale 1.5 --along X]

Prints JSON: the seconds that OpenSees took, and results to hold against tsuriai's. Units are kN, m, t and s.

The model is as small as OpenSees allows: one force-based element for each member, with two elastic Gauss points and
a point hinge at each face, so that hinges add no nodes. It does less than tsuriai does, which favours it: a column's
strength stays that under gravity, and it finds no damage limit, ductility or damage, and makes no even push.
"""

import argparse
import json
import math
import os
import time
from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path

import numpy as np
import openseespy.opensees as ops  # type: ignore[import-untyped]
import yaml
from numpy.typing import NDArray
from typed_frame import SHEAR, YOUNG, Brace, Frame, Keys, Member, Point, Section, frame_of, section_of

HARDENING = 0.02 / 0.98
RIGID = 1000.0  # a hinge's stiffness before yield, over its k
LAST_DRIFT = 1 / 20
DAMPING = 0.02
Vector = NDArray[np.float64]


def hinge_stiffness(arm: float, inertia: float, shear_area: float) -> float:
    return 1 / (arm / (3 * YOUNG * inertia) + 1 / (SHEAR * shear_area * arm))


def axial_reduction(section: Section, n: float, axis: int) -> float:
    web = section.shear_area[0] / section.area
    if section.kind == "H" and axis == 1:
        return 1 - (max(0.0, n - web) / (1 - web)) ** 2
    return min(1.0, (1 - n) / (1 - web / 2))


class Model:
    """The frame under gravity. `axial` holds each column's force, which sets its strength."""

    def __init__(self, frame: Frame, axial: list[float], p_delta: bool, system: str) -> None:
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.frame, self.tags, self.steel_factor = frame, count(1), frame.keys.get("steel_factor", 1.0)
        self.nodes: dict[Point, int] = {}
        self.below = {column.end: column for column in frame.columns}
        self.girder_depth: dict[Point, float] = {}
        for girder in frame.girders:
            for point in (girder.start, girder.end) if girder.keys.get("ends") != "pinned" else ():
                self.girder_depth[point] = max(self.girder_depth.get(point, 0.0), girder.section.depth)
        # Local z lies along a section's depth, so My bends the strong axis.
        ops.geomTransf("Linear", 1, 0, 0, 1)
        ops.geomTransf("PDelta" if p_delta else "Linear", 2, 1, 0, 0)
        ops.geomTransf("PDelta" if p_delta else "Linear", 3, 0, 1, 0)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        self.columns = [self.add_column(column, force) for column, force in zip(frame.columns, axial, strict=True)]
        for girder in frame.girders:
            self.add_girder(girder)
        for brace in frame.braces:
            self.add_brace(brace)
        self.masters = [self.add_floor(number) for number in range(1, len(frame.levels))]
        self.system = system
        self.start_analysis()
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")
        advance(lambda part: ops.analyze(1))

    def start_analysis(self) -> None:
        ops.wipeAnalysis()
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system(self.system)
        ops.test("NormDispIncr", 1e-6, 20)
        ops.algorithm("Newton")

    def node(self, point: Point) -> int:
        if point not in self.nodes:
            self.nodes[point] = tag = next(self.tags)
            ops.node(tag, *self.frame.position(point))
            if point[2] == 0:
                self.hold(tag, point)
        return self.nodes[point]

    def hold(self, tag: int, point: Point) -> None:
        bases = self.frame.keys["bases"]
        ops.fix(tag, 1, 1, 1, int(bases == "fixed"), int(bases == "fixed"), 1)
        if isinstance(bases, dict):
            ground, stiffness = next(self.tags), bases["stiffness_kNm_rad"]
            ops.node(ground, *self.frame.position(point))
            ops.fix(ground, 1, 1, 1, 1, 1, 1)
            ops.uniaxialMaterial("ElasticPP", ground, stiffness, bases.get("strength_kNm", 1e12) / stiffness)
            ops.element("zeroLength", ground, ground, tag, "-mat", ground, ground, "-dir", 4, 5, "-doRayleigh", 1)

    def add_member(self, member: Member, slab: float, hinges: list[int], faces: list[float], transform: int) -> int:
        section, length, tag = member.section, self.frame.length(member), next(self.tags)
        strong, weak = section.inertia
        shear_z, shear_y = (area / section.area for area in section.shear_area)
        ops.section("Elastic", tag, YOUNG, section.area, weak, slab * strong, SHEAR, section.torsion, shear_y, shear_z)
        places = [faces[0] / length, 0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3), 1 - faces[1] / length]
        # A hinge is 1 m long, so that its curvature is its rotation.
        weights = [1 / length, 0.5, 0.5, 1 / length]
        ops.beamIntegration("UserDefined", tag, 4, hinges[0], tag, tag, hinges[1], *places, *weights)
        ops.element("forceBeamColumn", tag, self.node(member.start), self.node(member.end), transform, tag)
        return tag

    def add_column(self, column: Member, axial: float) -> int:
        section, hinge = column.section, next(self.tags)
        faces = [self.girder_depth.get(point, 0.0) / 2 for point in (column.start, column.end)]
        arm, strength = (self.frame.length(column) - sum(faces)) / 2, section.strength * self.steel_factor
        n = abs(axial) / (section.area * strength)
        k = [hinge_stiffness(arm, section.inertia[axis], section.shear_area[axis]) for axis in (0, 1)]
        moments = [section.plastic_modulus[axis] * strength * axial_reduction(section, n, axis) for axis in (0, 1)]
        rigid, hardening = [RIGID * each for each in k], [HARDENING * each for each in k]
        ops.section("Elliptical", hinge, *rigid, *moments, 0.0, *hardening, "My", "Mz")
        transform = 3 if column.keys.get("strong_direction") == "Y" else 2
        return self.add_member(column, 1.0, [hinge, hinge], faces, transform)

    def face(self, point: Point, direction: str) -> float:
        if not (column := self.below.get(point)):
            return 0.0
        along_depth = column.keys.get("strong_direction", "X") == direction
        return (column.section.depth if along_depth else column.section.width) / 2

    def add_girder(self, girder: Member) -> None:
        """Its load goes to its nodes, and its fixed-end moments shift its hinges' strengths, which is the same thing.

        A force-based element that carries a load of its own gives wrong forces once it has yielded.
        """
        section, slab, length = girder.section, self.frame.keys["slab_stiffness_factor"], self.frame.length(girder)
        direction = "X" if girder.start[1] == girder.end[1] else "Y"
        faces = [self.face(point, direction) for point in (girder.start, girder.end)]
        is_whole = all(faces)  # otherwise it is half a span, cut by a chevron
        hinges, fixed_end = [next(self.tags), next(self.tags)], girder.load * length**2 / 12
        if girder.keys.get("ends") == "pinned":
            if not is_whole:
                raise SystemExit("this model takes no chevron under a pinned girder")
            faces, fixed_end = [0.0, 0.0], 0.0
            for hinge in hinges:
                ops.uniaxialMaterial("Elastic", hinge, 1e-3)
                ops.section("Aggregator", hinge, hinge, "My", hinge, "Mz")
        else:
            arm = (length - sum(faces)) / (2 if is_whole else 1)
            k = hinge_stiffness(arm, slab * section.inertia[0], section.shear_area[0])
            moment = section.plastic_modulus[0] * section.strength * self.steel_factor
            for hinge, face in zip(hinges, faces, strict=True):
                hogging, slider, spring = (
                    fixed_end - girder.load * face * (length - face) / 2,
                    next(self.tags),
                    next(self.tags),
                )
                ops.uniaxialMaterial(
                    "ElasticPP", slider, RIGID * k, *((sign * moment - hogging) / (RIGID * k) for sign in (1, -1))
                )
                ops.uniaxialMaterial("Elastic", spring, HARDENING * k)
                ops.uniaxialMaterial("Parallel", hinge, slider, spring)
                ops.section("Aggregator", hinge, hinge, "My")
        self.add_member(girder, slab, hinges, faces, 1)
        for point, turning in ((girder.start, fixed_end), (girder.end, -fixed_end)):
            moments = (0.0, turning) if direction == "X" else (-turning, 0.0)
            ops.load(self.node(point), 0.0, 0.0, -girder.load * length / 2, *moments, 0.0)

    def add_brace(self, brace: Brace) -> None:
        tag, length = next(self.tags), self.frame.length(brace)
        if damper := self.frame.keys.get("dampers", {}).get(brace.keys["name"]):
            rigidity, tension, compression = damper["stiffness_kN_m"] * length, damper["yield_force_kN"], 1.0
        else:
            section = section_of(brace.keys)
            strength = section.strength * self.steel_factor
            slender = length / math.sqrt(min(section.inertia) / section.area) / math.pi * math.sqrt(strength / YOUNG)
            rigidity, tension = YOUNG * section.area, section.area * strength
            compression = 1 / max(1.0, min(11 * slender - 0.65, 6 * slender + 0.85))
        ops.uniaxialMaterial("ElasticPP", tag, rigidity, tension / rigidity, -compression * tension / rigidity)
        ops.element(
            "Truss", tag, self.node(brace.start), self.node(brace.end), 1.0, tag, "-doRayleigh", int(not damper)
        )

    def add_floor(self, number: int) -> int:
        floor, tag = self.frame.floors[number - 1], next(self.tags)
        ops.node(tag, *floor.centre, self.frame.levels[number])
        ops.fix(tag, 0, 0, 1, 1, 1, 0)
        ops.mass(tag, floor.mass, floor.mass, 0.0, 0.0, 0.0, floor.rotational_inertia)
        ops.rigidDiaphragm(3, tag, *(node for point, node in self.nodes.items() if point[2] == number))
        return tag

    def drifts(self, axis: int) -> Vector:
        """On the vertical through the centre of mass of the floor on top of each story."""
        moves = np.array([[0.0] * 6, *(ops.nodeDisp(master) for master in self.masters)])
        across = np.array([floor.centre[1 - axis] for floor in self.frame.floors])
        lever = np.diff(across, prepend=across[0]) * (1 if axis else -1)
        return np.asarray(np.diff(moves[:, axis]) - moves[:-1, 5] * lever)


def advance(step: Callable[[float], int], part: float = 1.0) -> None:
    """Takes `part` of a step by Newton's method; failing that with a line search, and then in halves."""
    if step(part) == 0:
        return
    ops.algorithm("NewtonLineSearch")
    failed = step(part)
    ops.algorithm("Newton")
    if failed and part < 1e-3:
        raise SystemExit("OpenSees did not converge")
    for _ in range(2 if failed else 0):
        advance(step, part / 2)


def push(model: Model, name: str, steps: int) -> Keys:
    axis, sign, levels = "XY".index(name[0]), 1 if name[1] == "+" else -1, model.frame.levels
    above = np.cumsum([floor.mass for floor in model.frame.floors][::-1])[::-1]
    share, period = above / above[0], 0.03 * levels[-1]
    shears = share * (1 + (share**-0.5 - share) * 2 * period / (1 + 3 * period))
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    for master, force in zip(model.masters, -np.diff(shears, append=0.0), strict=True):
        ops.load(master, *(sign * force * (dof == axis) for dof in range(6)))
    set_part = 0.0

    def step(part: float) -> int:
        nonlocal set_part
        if part != set_part:
            set_part = part
            ops.integrator(
                "DisplacementControl", model.masters[-1], axis + 1, sign * part * levels[-1] * LAST_DRIFT / steps
            )
        return int(ops.analyze(1))

    start, angles, base_shears = model.drifts(axis), [0.0], [0.0]
    while angles[-1] < LAST_DRIFT:
        advance(step)
        angles.append(float(np.max(sign * (model.drifts(axis) - start) / np.diff(levels))))
        base_shears.append(ops.getLoadFactor(2))
    at_1_100, at_1_20 = np.interp([0.01, LAST_DRIFT], angles, base_shears)
    return {"pushover": name, "steps": len(angles) - 1, "shear_at_1_100_kN": at_1_100, "shear_at_1_20_kN": at_1_20}


def shake(model: Model, record: Vector, axis: int, dt: float, first_period: float) -> Keys:
    """`record` has rows of time and acceleration in m/s²."""
    ops.rayleigh(0.0, 0.0, DAMPING * first_period / math.pi, 0.0)
    ops.timeSeries("Path", 2, "-dt", record[1, 0] - record[0, 0], "-values", *record[:, 1])
    ops.pattern("UniformExcitation", 2, axis + 1, "-accel", 2)
    model.start_analysis()
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    start, peaks, steps = model.drifts(axis), np.zeros(len(model.masters)), round(np.ptp(record[:, 0]) / dt)
    for _ in range(steps):
        advance(lambda part: ops.analyze(1, part * dt))
        peaks = np.maximum(peaks, abs(model.drifts(axis) - start))
    return {"steps": steps, "max_drift_mm": (1000 * peaks).tolist()}


def main() -> None:
    parser = argparse.ArgumentParser(description="A typed frame's pushovers or time history in OpenSees.")
    parser.add_argument("project", type=Path)
    parser.add_argument("--push", nargs="*", default=["X+", "X-", "Y+", "Y-"], choices=["X+", "X-", "Y+", "Y-"])
    parser.add_argument("--steps", type=int, default=200, help="steps in which the roof would reach 1/20")
    parser.add_argument("--record", type=Path, help="CSV of time in s and acceleration in gal, in place of the pushes")
    parser.add_argument("--scale", type=float, default=1.0)
    parser.add_argument("--along", default="X", choices=["X", "Y"])
    parser.add_argument("--dt", type=float, default=0.01, help="the time step in s")
    parser.add_argument("--system", default="UmfPack", help="the OpenSees solver")
    arguments = parser.parse_args()
    frame = frame_of(yaml.safe_load(arguments.project.read_text(encoding="utf-8")))
    first = Model(frame, [0.0] * len(frame.columns), False, arguments.system)
    build = partial(Model, frame, [ops.basicForce(tag)[0] for tag in first.columns], system=arguments.system)
    periods = [2 * math.pi / math.sqrt(value) for value in ops.eigen(min(3, len(frame.floors)))]
    result: Keys = {"periods_s": periods}
    started = time.perf_counter()
    if arguments.record:
        record = np.loadtxt(arguments.record, delimiter=",", skiprows=1) * [1.0, arguments.scale / 100]
        result["history"] = shake(build(p_delta=True), record, "XY".index(arguments.along), arguments.dt, periods[0])
    else:
        result["pushovers"] = [push(build(p_delta=False), name, arguments.steps) for name in arguments.push]
    print(json.dumps({"seconds": time.perf_counter() - started, **result}))


if __name__ == "__main__":
    main()
