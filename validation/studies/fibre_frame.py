"""One of the two X frames of a building that is one bay deep, in OpenSees. Units are kN, m, t and s.

It has none of tsuriai's hinges. Members are force-based elements of fibres between the faces of the panels, so yielding
spreads along and through them, and a column's strength follows its axial force. The steel follows Menegotto and Pinto's
law. Each panel has its real size, and is a pair of scissors whose spring stands for its shear. Floors are not rigid.

To trace a difference to its cause, a `Variant` changes the joints or the girders.
"""

import math
import os
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops
from buildings import COLUMN_STRENGTH, FLOOR_LOAD, GIRDER_STRENGTH, Building, Column, Girder, Keys
from workbench import INTERVAL, Vector

YOUNG, SHEAR, GRAVITY = 205e6, 79e6, 9.80665
STEEL_CURVE = 0.01, 20.0, 0.925, 0.15  # hardening of E/100, and the usual R0, cR1 and cR2
DAMPING = 0.02
SCALLOP_DUCTILITY = 4.0 * 325e3 / GIRDER_STRENGTH  # k2·C of the fatigue curve, with k1 = 1
WEB_LAYERS = 8
GIRDER_POINTS, COLUMN_POINTS = 7, 5
THIN = 0.6  # of the column's wall
# Over the stiffness of half the girder. The first is tsuriai's, and the second about that of the fibres.
HINGE_HARDENINGS = {"hinges": 0.02, "hard-hinges": 0.05}
HINGE_LENGTH = 0.05  # it only scales the hinge's curvature


@dataclass(frozen=True)
class Variant:
    """`panels` are yielding, thin, rigid or none. With none, members bend up to the crossing of their centre lines.

    `girders` are fibres, bilinear-fibres, or one of the kinds of hinges.
    """

    panels: str
    girders: str = "fibres"

    @property
    def name(self) -> str:
        return self.panels + ("" if self.girders == "fibres" else f"-{self.girders}")


@dataclass(frozen=True)
class Fibres:
    """The upper half of a section."""

    heights: Vector
    areas: Vector
    shear_area: float

    @staticmethod
    def of(section: Girder | Column) -> "Fibres":
        depth, flange = (
            (section.depth, section.flange) if isinstance(section, Girder) else (section.width, section.wall)
        )
        y = np.arange(0.05, depth / 2, 0.1)
        if isinstance(section, Girder):
            widths = np.where(y > depth / 2 - flange, section.width, section.web).astype(float)
        else:
            widths = rounded_width(y, depth, 3.5 * flange) - rounded_width(y, depth - 2 * flange, 2.5 * flange)
        layers = np.digitize(y, np.linspace(0, depth / 2 - flange, WEB_LAYERS // 2 + 1)) - 1
        areas = np.bincount(layers, 0.1 * widths)
        shear_area = section.web * (depth - 2 * flange) if isinstance(section, Girder) else areas.sum()
        return Fibres(np.bincount(layers, 0.1 * widths * y) / areas / 1e3, areas / 1e6, float(shear_area) / 1e6)

    def moment(self, power: int) -> float:
        """A for the power 0, Zp for 1, and I for 2."""
        return float(2 * self.areas @ self.heights**power)


def rounded_width(y: Vector, size: float, radius: float) -> Vector:
    into_corner = np.clip(y - (size / 2 - radius), 0, radius)
    return np.where(y < size / 2, size - 2 * radius + 2 * np.sqrt(radius**2 - into_corner**2), 0.0)


@dataclass(frozen=True)
class Beam:
    tag: int
    story: int
    length: float
    fibres: Fibres

    def ductility(self, states: Vector) -> Vector:
        """Each end's rotation over its elastic rotation at Mp, for the half of the beam taken as a cantilever.

        `states` has rows of both end moments and both end rotations from the chord. The first row is elastic.
        """
        moments, rotations = states[:, :2], states[:, 2:]
        bending = self.length / (6 * YOUNG * self.fibres.moment(2)) * np.array([[2, -1], [-1, 2]])
        flexibility = bending + 1 / (SHEAR * self.fibres.shear_area * self.length)
        plastic = rotations - rotations[0] - (moments - moments[0]) @ flexibility
        return np.asarray((moments + plastic / flexibility[0].sum()) / (GIRDER_STRENGTH * self.fibres.moment(1)))


class FibreFrame:
    """The frame under gravity."""

    def __init__(self, building: Building, variant: Variant) -> None:
        assert building.bays[1] == 1 and building.spans[0] == building.spans[1] and building.slab_factor == 1
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        self.building, self.variant, self.tags = building, variant, count(1)
        self.beams: list[Beam] = []
        below = [self.node(line, 0) for line in range(building.bays[0] + 1)]
        for node in below:
            ops.fix(node, 1, 1, 1)
        for story in range(building.stories):
            below = self.add_story(story, below)
        start_analysis()
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")
        if ops.analyze(1):
            raise SystemExit("OpenSees found no equilibrium under gravity")
        self.period = 2 * math.pi / math.sqrt(ops.eigen(1)[0])

    def node(self, line: int, floor: int) -> int:
        tag = next(self.tags)
        ops.node(tag, line * self.building.spans[0], float(sum(self.building.heights[:floor])))
        return tag

    def add_story(self, story: int, below: list[int]) -> list[int]:
        building, bays, span = self.building, self.building.bays[0], self.building.spans[0]
        column, girder = building.column(story), building.girder(story, 0)
        foot = building.girder(story - 1, 0).depth / 2e3 if story else 0.0
        tops = [self.node(line, story + 1) for line in range(bays + 1)]
        # A quarter of a square bay's weight goes to each girder around it. Those across the frame load the columns.
        quarter = FLOOR_LOAD * span**2 / 4
        for line, (bottom, top) in enumerate(zip(below, tops, strict=True)):
            offsets = 0.0, foot, 0.0, -girder.depth / 2e3
            rule = self.add_fibres(Fibres.of(column), COLUMN_STRENGTH, COLUMN_POINTS)
            self.add_member(bottom, top, Fibres.of(column), rule, offsets)
            beside = 1 if line in (0, bays) else 2
            ops.mass(top, beside * quarter / GRAVITY, 0.0, 0.0)
            ops.load(top, 0.0, -beside * quarter * (1 + column.width / 1e3 / span) / 2, 0.0)
        joints = [self.add_panel(top, line, story) for line, top in enumerate(tops)]
        for left, right in pairwise(joints):
            face, fibres = column.width / 2e3, Fibres.of(girder)
            if self.variant.girders in HINGE_HARDENINGS:
                rule = self.add_hinges(fibres, span / 2 - face)
            else:
                rule = self.add_fibres(fibres, GIRDER_STRENGTH, GIRDER_POINTS, self.variant.girders != "fibres")
            tag = self.add_member(left, right, fibres, rule, (face, 0.0, -face, 0.0))
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", -quarter / span)
            self.beams.append(Beam(tag, story, span - 2 * face, fibres))
        # P-Δ as a spring, because a member's own would miss the height of the panels.
        spring, weight = next(self.tags), (building.stories - story) * building.floor_weight / 2
        ops.uniaxialMaterial("Elastic", spring, -weight / building.heights[story])
        ops.element("zeroLength", spring, below[bays // 2], tops[bays // 2], "-mat", spring, "-dir", 1)
        return tops

    def add_fibres(self, fibres: Fibres, strength: float, points: int, is_bilinear: bool = False) -> int:
        """The rule by which a member is integrated along its length."""
        tag, web = next(self.tags), next(self.tags)
        law, curve = ("Steel01", STEEL_CURVE[:1]) if is_bilinear else ("Steel02", STEEL_CURVE)
        ops.uniaxialMaterial(law, tag, strength, YOUNG, *curve)
        ops.section("Fiber", tag)
        for height, area in zip(fibres.heights, fibres.areas, strict=True):
            for side in (1, -1):
                ops.fiber(float(side * height), 0.0, float(area), tag)
        ops.uniaxialMaterial("Elastic", web, SHEAR * fibres.shear_area)
        ops.section("Aggregator", web, web, "Vy", "-section", tag)
        ops.beamIntegration("Lobatto", tag, web, points)
        return tag

    def add_hinges(self, fibres: Fibres, arm: float) -> int:
        """The same for an elastic girder with a bilinear hinge at each end."""
        hinge, elastic, axial, web = (next(self.tags) for _ in range(4))
        bending, shear = YOUNG * fibres.moment(2), SHEAR * fibres.shear_area
        stiffness = 1 / (arm / (3 * bending) + 1 / (shear * arm))
        hardening = HINGE_HARDENINGS[self.variant.girders]
        plastic = HINGE_LENGTH * stiffness * hardening / (1 - hardening)
        ops.uniaxialMaterial(
            "Steel01", hinge, GIRDER_STRENGTH * fibres.moment(1), bending, plastic / (bending + plastic)
        )
        ops.uniaxialMaterial("Elastic", axial, YOUNG * fibres.moment(0))
        ops.uniaxialMaterial("Elastic", web, shear)
        ops.section("Aggregator", hinge, axial, "P", hinge, "Mz", web, "Vy")
        ops.section("Elastic", elastic, YOUNG, fibres.moment(0), fibres.moment(2), shear / fibres.moment(0), 1.0)
        ops.beamIntegration("HingeRadau", hinge, hinge, HINGE_LENGTH, hinge, HINGE_LENGTH, elastic)
        return hinge

    def add_member(self, start: int, end: int, fibres: Fibres, rule: int, offsets: tuple[float, ...]) -> int:
        """`offsets` lead from its two nodes to the faces of the joints, in x and y."""
        tag = next(self.tags)
        if self.variant.panels == "none":
            start, end = self.add_stub(start, fibres, offsets[:2]), self.add_stub(end, fibres, offsets[2:])
            offsets = 0.0, 0.0, 0.0, 0.0
        ops.geomTransf("Linear", tag, "-jntOffset", *offsets)
        ops.element("forceBeamColumn", tag, start, end, tag, rule, "-iter", 20, 1e-7)
        return tag

    def add_stub(self, node: int, fibres: Fibres, offset: tuple[float, ...]) -> int:
        """The node at a joint's face, held by an elastic piece of the member."""
        if not any(offset):
            return node
        tag = next(self.tags)
        ops.node(tag, *(own + more for own, more in zip(ops.nodeCoord(node), offset, strict=True)))
        ops.geomTransf("Linear", tag)
        section = fibres.moment(0), fibres.moment(2), fibres.shear_area
        ops.element("ElasticTimoshenkoBeam", tag, node, tag, YOUNG, SHEAR, *section, tag)
        return tag

    def add_panel(self, top: int, line: int, story: int) -> int:
        """The node that the girders join. The spring is that of Charney and Marshall's scissors model."""
        if self.variant.panels in ("rigid", "none"):
            return top
        column, girder = self.building.column(story), self.building.girder(story, 0)
        width, depth = (column.width - column.wall) / 1e3, (girder.depth - girder.flange) / 1e3
        volume = 2 * width * depth * column.wall / 1e3 * (THIN if self.variant.panels == "thin" else 1)
        share = 1 - width / self.building.spans[0] - depth / float(np.mean(self.building.heights[story : story + 2]))
        tag, stiffness = self.node(line, story + 1), SHEAR * volume / share**2
        moment = volume * COLUMN_STRENGTH / math.sqrt(3) / share
        ops.uniaxialMaterial("Steel02", tag, moment, stiffness, *STEEL_CURVE)
        ops.equalDOF(top, tag, 1, 2)
        ops.element("zeroLength", tag, top, tag, "-mat", tag, "-dir", 3, "-doRayleigh", 1)
        return tag

    def shake(self, acceleration: Vector) -> Keys:
        """Each story's largest D and ductility. The damping is tsuriai's: 2 %, on the initial stiffness."""
        ops.rayleigh(0.0, 0.0, DAMPING * self.period / math.pi, 0.0)
        ops.timeSeries("Path", 2, "-dt", INTERVAL, "-values", *acceleration.tolist())
        ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
        start_analysis()
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        states = np.empty((len(self.beams), len(acceleration), 4))
        for step in range(len(acceleration)):
            if step:
                advance(INTERVAL)
            states[:, step] = [ops.basicForce(beam.tag)[1:] + ops.basicDeformation(beam.tag)[1:] for beam in self.beams]
        damages, peaks = [0.0] * self.building.stories, [0.0] * self.building.stories
        for beam, own in zip(self.beams, states, strict=True):
            for ductility in beam.ductility(own).T:
                damages[beam.story] = max(damages[beam.story], damage(ductility))
                peaks[beam.story] = max(peaks[beam.story], float(abs(ductility).max()))
        return {"period_s": self.period, "damages": damages, "peak_ductilities": peaks}


def start_analysis() -> None:
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("ProfileSPD")
    ops.test("NormDispIncr", 1e-5, 20)
    ops.algorithm("Newton")


def advance(seconds: float) -> None:
    if ops.analyze(1, seconds) == 0:
        return
    if seconds < INTERVAL / 1000:
        raise SystemExit("OpenSees did not converge")
    for _ in range(4):
        advance(seconds / 4)


def damage(ductility: Vector) -> float:
    """Miner's sum over the rainflow count of ASTM E1049."""
    values = ductility[np.diff(ductility, prepend=np.inf) != 0]
    turns = np.flatnonzero(np.diff(np.sign(np.diff(values)))) + 1
    stack: list[float] = []
    cubed_ranges = 0.0
    for value in values[[0, *turns, -1]]:
        stack.append(value)
        while len(stack) >= 4 and abs(stack[-2] - stack[-3]) <= min(abs(value - stack[-2]), abs(stack[-3] - stack[-4])):
            cubed_ranges += abs(stack[-2] - stack[-3]) ** 3
            del stack[-3:-1]
    cubed_ranges += sum(abs(end - start) ** 3 for start, end in pairwise(stack)) / 2
    return float(cubed_ranges / (2 * SCALLOP_DUCTILITY) ** 3)
