"""Made-up moment frames, sized for the Ai distribution of shear. Units are kN, m, t and s, and sections are in mm."""

import math
from dataclasses import dataclass
from typing import Any

Keys = dict[str, Any]

STEEL_FACTOR = 1.1
GIRDER_STEEL, GIRDER_STRENGTH = "SN400B", STEEL_FACTOR * 235e3
COLUMN_STEEL, COLUMN_STRENGTH = "BCP325", STEEL_FACTOR * 325e3
FLOOR_LOAD = 8.0  # kN/m²
MAX_AXIAL_RATIO = 0.25  # of an inner column, under gravity
DAMPER_YIELD_DRIFT = 1 / 500
WEAKENING = 0.65


@dataclass(frozen=True)
class Girder:
    depth: int
    width: int
    web: int
    flange: int

    @staticmethod
    def carrying(moment: float) -> "Girder":
        """An H of rank FA, for which Zp is about 0.0152 times the cube of its depth."""
        depth = 10 * round(100 * (moment / GIRDER_STRENGTH / 0.0152) ** (1 / 3))
        return Girder(depth, round(0.4 * depth), round(depth / 55), round(depth / 35))

    def keys(self) -> Keys:
        return {"section": f"H-{self.depth}x{self.width}x{self.web}x{self.flange}", "steel": GIRDER_STEEL}


@dataclass(frozen=True)
class Column:
    width: int
    wall: int

    @staticmethod
    def carrying(moment: float, axial: float) -> "Column":
        """A box 22 walls wide, for which Zp is about 0.056 times the cube of its width, and A 0.163 times the square."""
        for_moment = (moment / COLUMN_STRENGTH / 0.056) ** (1 / 3)
        for_axial = math.sqrt(axial / MAX_AXIAL_RATIO / COLUMN_STRENGTH / 0.163)
        width = 10 * round(100 * max(for_moment, for_axial))
        return Column(width, min(40, round(width / 22)))

    def keys(self) -> Keys:
        return {"section": f"□-{self.width}x{self.width}x{self.wall}", "steel": COLUMN_STEEL}


@dataclass(frozen=True)
class Building:
    """Stories count from 0. Pairs are for X, then Y."""

    stories: int
    bays: tuple[int, int]
    spans: tuple[float, float]
    first_height: float = 4.2
    upper_height: float = 3.8
    strength: float = 1.0  # over the usual base shear
    column_over_girders: float = 1.5  # of the plastic moments at an inner joint
    stories_alike: int = 2  # so many in a row share their sections
    slab_factor: float = 1.0
    connection: str = "scallop"
    weak_girders: int | None = None  # the story whose floors above and below are weak
    weak_columns: int | None = None
    damper_share: float = 0.0  # of the story's shear

    @property
    def heights(self) -> list[float]:
        return [self.first_height] + [self.upper_height] * (self.stories - 1)

    @property
    def floor_weight(self) -> float:
        return FLOOR_LOAD * math.prod(self.bays) * math.prod(self.spans)

    def shear(self, story: int) -> float:
        period, share = 0.03 * sum(self.heights), 1 - story / self.stories
        ai = 1 + (share**-0.5 - share) * 2 * period / (1 + 3 * period)
        return self.strength * min(0.45, 0.33 / period) * ai * share * self.stories * self.floor_weight

    def girder_moment(self, story: int, axis: int) -> float:
        """A floor takes half the moment of the stories below and above it, and no less than gravity asks for."""
        lowest = story - story % self.stories_alike
        beside = range(lowest, min(lowest + 2, self.stories))
        overturning = (1 - self.damper_share) * sum(self.shear(each) * self.heights[each] / 2 for each in beside)
        ends = 2 * self.bays[axis] * (self.bays[1 - axis] + 1)
        return max(overturning / ends, 2.5 * FLOOR_LOAD * min(self.spans) / 2 * self.spans[axis] ** 2 / 12)

    def girder(self, story: int, axis: int) -> Girder:
        is_weak = self.weak_girders in (story, story + 1)
        return Girder.carrying(self.girder_moment(story, axis) * (WEAKENING if is_weak else 1))

    def column(self, story: int) -> Column:
        lowest = story - story % self.stories_alike
        moment = max(self.girder_moment(story, axis) for axis in (0, 1))
        bay_weight = (self.stories - lowest) * FLOOR_LOAD * math.prod(self.spans)
        axial = bay_weight / 2 if min(self.bays) == 1 else bay_weight
        if story == self.weak_columns:
            return Column.carrying(WEAKENING * moment, WEAKENING * axial)
        return Column.carrying(self.column_over_girders * moment, axial)

    def dampers(self) -> Keys:
        """A diagonal in the first bay of each of the four outer frames, in every story."""
        braces, dampers = [], {}
        last_x, last_y = (count + 1 for count in self.bays)
        bays = [f"X1/Y{line}-X2/Y{line}" for line in (1, last_y)], [f"X{line}/Y1-X{line}/Y2" for line in (1, last_x)]
        for story, height in enumerate(self.heights):
            for axis, span in enumerate(self.spans):
                name, cosine = f"D{'XY'[axis]}{story + 1}", span / math.hypot(span, height)
                force = self.damper_share * self.shear(story) / (2 * cosine)
                stiffness = force / (DAMPER_YIELD_DRIFT * height * cosine)
                braces.append({"name": name, "stories": [f"{story + 1}F"], "bays": bays[axis], "shape": "diagonal"})
                dampers[name] = {"yield_force_kN": round(force), "stiffness_kN_m": round(stiffness)}
        return {"braces": braces, "dampers": dampers}

    def project(self, earthquakes: Keys) -> Keys:
        names = [f"{story + 1}F" for story in range(self.stories)]
        weight = round(self.floor_weight, 2)
        grid = {f"{name}_spans_m": [self.spans[axis]] * self.bays[axis] for axis, name in enumerate("xy")}
        return {
            "format": 1,
            "site": {"zone_factor": 1.0, "ground_type": 2},
            "stories": [{"name": name, "height_m": h, "weight_kN": weight} for name, h in zip(names, self.heights)],
            "frame": {
                "slab_stiffness_factor": self.slab_factor,
                "steel_factor": STEEL_FACTOR,
                "bases": "fixed",
                "grid": grid,
                "columns": [{"stories": [name], **self.column(story).keys()} for story, name in enumerate(names)],
                "girders": [
                    {"stories": [name], "direction": direction, **self.girder(story, axis).keys()}
                    for story, name in enumerate(names)
                    for axis, direction in enumerate("XY")
                ],
                **(self.dampers() if self.damper_share else {}),
            },
            "beams": {"connection": self.connection, "weld": "field"},
            "earthquakes": earthquakes,
        }
