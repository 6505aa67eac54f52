"""Steel frames in OpenSees, whose true response is known: a continuous column, and two beam ends at each floor.

They share nothing with tsuriai's shear model: the beams yield in rotation, by Menegotto and Pinto's
smooth law, and so couple the stories. Units are kN, m, t and s.
"""
import os
from dataclasses import dataclass

import numpy as np
import openseespy.opensees as ops

G = 9.80665
HEIGHT = 4.0
MASS = 400.0
YIELD_ROTATIONS = np.array([0.004, 0.0055])


@dataclass(frozen=True)
class Frame:
    name: str
    stories: int
    base_shear: float  # of the frame, over the weight
    dampers: float = 0.0  # their strength over the frame's
    hardening: float = 0.03
    isotropic: float = 0.0
    p_delta: bool = False
    damping: float = 0.02
    overstrength: float = 1.0  # the real beams over those of the pushover

    def shears(self):
        above = np.arange(self.stories, 0, -1) / self.stories
        period = 0.03 * HEIGHT * self.stories
        ai = 1 + (above**-0.5 - above) * 2 * period / (1 + 3 * period)
        return self.base_shear * MASS * G * self.stories * above * ai

    def build(self, overstrength):
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        count, shears = self.stories, self.shears()
        uneven = np.random.default_rng(count).uniform(0.9, 1.1, count)
        moments = (shears + np.append(shears[1:], 0.3 * shears[-1])) * HEIGHT / 2 * uneven * overstrength
        tags = iter(range(1000, 10000))

        def spring(first, second, direction, law, *values):
            tag = next(tags)
            ops.uniaxialMaterial(law, tag, *values)
            ops.element("zeroLength", tag, first, second, "-mat", tag, "-dir", direction)
            return tag

        ops.geomTransf("Linear", 1)
        for floor in range(count + 1):
            for node, fixed in ((floor, (int(floor == 0), 1, 0)), (500 + floor, (1, 1, 1))):
                ops.node(node, 0.0, HEIGHT * floor)
                ops.fix(node, *fixed)
        foot = 0.65 * shears[0] * HEIGHT
        spring(500, 0, 3, "Steel01", foot, foot / 0.001, 0.01)
        dampers = []
        for floor, (shear, moment) in enumerate(zip(shears, moments), 1):
            ops.mass(floor, MASS, 0.0, 0.0)
            ops.element("elasticBeamColumn", floor, floor - 1, floor, 1.0, 1.0, shear * HEIGHT**2 / 12 / 0.002, 1)
            for rotation in YIELD_ROTATIONS:
                law = (self.hardening, 18.0, 0.9, 0.15, self.isotropic, 1.0, self.isotropic, 1.0)
                spring(500 + floor, floor, 3, "Steel02", moment / 2, moment / 2 / rotation / overstrength**0.5, *law)
            if self.dampers:
                strength = self.dampers * shear
                dampers.append(spring(floor - 1, floor, 1, "Steel01", strength, strength / 0.005, 0.01))
            if self.p_delta:
                spring(floor - 1, floor, 1, "Elastic", -(count + 1 - floor) * MASS * G / HEIGHT)
        ops.system("BandGeneral")
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.test("NormDispIncr", 1e-8, 50)
        ops.algorithm("KrylovNewton")
        return dampers

    def floors(self, response, freedom):
        return [response(floor, freedom) for floor in range(1, self.stories + 1)]

    def pushover(self, steps=80, roof_angle=0.03):
        """Drifts, shears and damper shears by step and story; ductilities by step, story and end."""
        dampers, shears = self.build(1.0), self.shears()
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for floor, load in enumerate(shears - np.append(shears[1:], 0), 1):
            ops.load(floor, load, 0.0, 0.0)
        ops.integrator("DisplacementControl", self.stories, 1, roof_angle * HEIGHT * self.stories / steps / 4)
        ops.analysis("Static")
        rows = []
        while len(rows) < steps and ops.analyze(4) == 0:
            in_dampers = [ops.basicForce(tag)[0] for tag in dampers] or [0.0] * self.stories
            rows.append((self.floors(ops.nodeDisp, 1), ops.getTime() * shears, in_dampers, self.floors(ops.nodeDisp, 3)))
        displacements, shears, in_dampers, rotations = np.transpose(rows, (1, 0, 2))
        return np.diff(displacements, prepend=0), shears, in_dampers, -rotations[..., None] / YIELD_ROTATIONS

    def shake(self, ground, dt):
        """Absolute accelerations (the ground's first), drifts and ductilities, by sample."""
        self.build(self.overstrength)
        first = ops.eigen("-fullGenLapack", 1)[0] ** 0.5
        ops.rayleigh(1.6 * self.damping * first, 0.0, 0.4 * self.damping / first, 0.0)
        ops.timeSeries("Path", 1, "-dt", dt, "-values", *ground)
        ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        rows = [np.zeros((3, self.stories))]
        for _ in ground[1:]:
            if ops.analyze(1, dt) != 0:
                raise RuntimeError(f"{self.name} does not converge")
            rows.append((self.floors(ops.nodeAccel, 1), self.floors(ops.nodeDisp, 1), self.floors(ops.nodeDisp, 3)))
        relative, displacements, rotations = np.transpose(rows, (1, 0, 2))
        absolute = np.column_stack([ground, relative + ground[:, None]])
        return absolute, np.diff(displacements, prepend=0), -rotations[..., None] / YIELD_ROTATIONS


def write_table(path, header, rows, digits=5):
    cell = lambda value: value if isinstance(value, str) else f"{value + 0:.{digits}g}"
    path.write_text("".join(",".join(map(cell, row)) + "\n" for row in [header, *rows]))


def write_building(frame, folder):
    """Writes the frame's tables, and returns the project file up to its `monitoring`."""
    drifts, shears, in_dampers, ductilities = frame.pushover()
    names = [f"{story + 1}F" for story in range(frame.stories)]
    ends = [(f"{story + 2}G{end}", name) for story, name in enumerate(names) for end in ("1-L", "1-R")]
    write_table(folder / "beams.csv", ["end", "story", "span (m)"], [(*end, 6) for end in ends])
    columns = 5 if frame.dampers else 4
    rows = [
        (step + 1, name, 1000 * drifts[step, story], shears[step, story], in_dampers[step, story])[:columns]
        for step in range(len(drifts))
        for story, name in enumerate(names)
    ]
    header = ["step", "story", "drift (mm)", "shear (kN)", "damper shear (kN)"][:columns]
    write_table(folder / "pushover-stories.csv", header, rows)
    rows = [(step + 1, *row.ravel()) for step, row in enumerate(ductilities)]
    write_table(folder / "pushover-beam-ends.csv", ["step", *(end for end, _ in ends)], rows)
    stories = "".join(f"  - {{name: {name}, height_m: {HEIGHT}, weight_kN: {MASS * G:.0f}}}\n" for name in names)
    return f"""format: 1
title: {frame.name}
site: {{zone_factor: 1.0, ground_type: 2}}
stories:
{stories}beams: {{table: beams.csv, connection: scallop, weld: field, yield_strength_MPa: 325}}
pushovers:
  X+: {{stories: pushover-stories.csv, beam_ends: pushover-beam-ends.csv, mechanism: overall}}
"""
