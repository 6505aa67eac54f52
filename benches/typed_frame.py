"""A project's typed frame as plain members and floors, for the OpenSees benchmark. Units are kN, m, t and s."""

import math
import re
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

YOUNG = 205e6
SHEAR = 79e6
GRAVITY = 9.80665

Point = tuple[float, float, int]  # x, y and the floor, 0 being the base
Keys = dict[str, Any]


@dataclass(frozen=True)
class Section:
    """Pairs are about the strong axis, then the weak one."""

    kind: str
    depth: float
    width: float
    area: float
    inertia: tuple[float, float]
    plastic_modulus: tuple[float, float]
    shear_area: tuple[float, float]
    torsion: float
    strength: float


@dataclass
class Member:
    start: Point
    end: Point
    section: Section
    keys: Keys
    load: float = 0.0  # per metre


@dataclass(frozen=True)
class Brace:
    start: Point
    end: Point
    keys: Keys


@dataclass(frozen=True)
class Floor:
    mass: float
    centre: tuple[float, float]
    rotational_inertia: float


@dataclass
class Frame:
    keys: Keys
    levels: list[float]
    columns: list[Member] = field(default_factory=list)
    girders: list[Member] = field(default_factory=list)
    braces: list[Brace] = field(default_factory=list)
    floors: list[Floor] = field(default_factory=list)

    def position(self, point: Point) -> tuple[float, float, float]:
        return point[0], point[1], self.levels[point[2]]

    def length(self, member: Member | Brace) -> float:
        return math.dist(self.position(member.start), self.position(member.end))


def moments_of(parts: list[tuple[float, float, float]]) -> tuple[float, float, float]:
    """A, I and Zp from the parts of one half of a section: area, distance from the axis, and own I."""
    area = 2 * sum(a for a, _, _ in parts)
    return area, 2 * sum(a * y * y + own for a, y, own in parts), 2 * sum(a * y for a, y, _ in parts)


def plate(width: float, near: float, far: float) -> tuple[float, float, float]:
    return width * (far - near), (near + far) / 2, width * (far - near) ** 3 / 12


def fillets(radius: float, corner: float, toward: int, count: int) -> tuple[float, float, float]:
    return count * 0.2146 * radius**2, corner + toward * 0.2234 * radius, count * 0.00755 * radius**4


def section_of(keys: Keys) -> Section:
    name, steel = keys["section"], keys["steel"]
    sizes = [float(size) / 1000 for size in re.findall(r"[\d.]+", name)]
    named = re.fullmatch(r"BC[RP](\d+)", steel)
    strength = 1000 * (float(named[1]) if named else {"400": 235, "490": 325}[re.findall(r"\d+", steel)[0]])
    if name.startswith("H") and steel != "SS490" and sizes[3] <= 0.04:
        h, b, tw, tf, r = [*sizes, 0.0][:5]
        web = h - 2 * tf
        strong = moments_of([plate(b, web / 2, h / 2), plate(tw, 0, web / 2), fillets(r, web / 2, -1, 2)])
        weak = moments_of([plate(2 * tf, 0, b / 2), plate(web, 0, tw / 2), fillets(r, tw / 2, 1, 2)])
        kind, shear, torsion = "H", (tw * web, 2 * b * tf / 1.2), (2 * b * tf**3 + web * tw**3) / 3
    elif name.startswith("□") and steel[:3] in ("BCR", "BCP", "STK"):
        h, b, t = sizes[:3]
        r = sizes[3] if len(sizes) > 3 else t * {"BCR": 2.5, "BCP": 3.5, "STK": 2.0}[steel[:3]]
        strong, weak = (
            moments_of(
                [plate(w, d - t, d), plate(2 * t, 0, d - t), fillets(r, d, -1, -2), fillets(r - t, d - t, -1, 2)]
            )
            for d, w in ((h / 2, b), (b / 2, h))
        )
        kind, shear = "box", (strong[0] / 2, strong[0] / 2)
        torsion = 2 * (b - t) ** 2 * (h - t) ** 2 * t / (b + h - 2 * t)
    else:
        raise SystemExit(f"{name} of {steel}: this model takes H sections up to 40 mm thick and cold-formed boxes")
    return Section(kind, h, b, strong[0], (strong[1], weak[1]), (strong[2], weak[2]), shear, torsion, strength)


def last_row(rows: list[Keys], story: str, lines: list[str], direction: str = "") -> Keys | None:
    for row in reversed(rows):
        if (
            story in row.get("stories", [story])
            and set(lines) & set(row.get("lines", lines))
            and "/".join(lines) in row.get("at", ["/".join(lines)])
            and row.get("direction", direction) == direction
        ):
            return None if row["section"] == "none" else row
    return None


def spread_weight(weight: float, girders: list[Member]) -> Floor:
    """Gives each point between the girders to the nearest of them, on a grid of 100 mm."""
    low = np.array([g.start[:2] for g in girders])
    high = np.array([g.end[:2] for g in girders])
    xs, ys = np.unique([low[:, 0], high[:, 0]]), np.unique([low[:, 1], high[:, 1]])
    shares, cells = np.zeros(len(girders)), []
    for x0, x1 in pairwise(xs):
        for y0, y1 in pairwise(ys):
            centre = np.array([x0 + x1, y0 + y1]) / 2
            across = (low < centre) & (centre < high)
            if not all((across[:, 1 - a] & (s * (low[:, a] - centre[a]) > 0)).any() for a in (0, 1) for s in (1, -1)):
                continue
            ticks = [np.linspace(a, b, 2 * math.ceil((b - a) / 0.1) + 1)[1::2] for a, b in ((x0, x1), (y0, y1))]
            points = np.stack(np.meshgrid(*ticks), axis=-1).reshape(-1, 1, 2)
            distance = np.linalg.norm(points - np.clip(points, low, high), axis=2)
            nearest = distance <= distance.min(axis=1, keepdims=True) + 1e-9
            area = (x1 - x0) * (y1 - y0)
            shares += (nearest / nearest.sum(axis=1, keepdims=True)).mean(axis=0) * area
            cells.append((area, *centre, ((x1 - x0) ** 2 + (y1 - y0) ** 2) / 12))
    for girder, share in zip(girders, shares / shares.sum(), strict=True):
        girder.load = weight * share / math.dist(girder.start, girder.end)
    areas, x, y, own = np.array(cells).T
    cx, cy = float(np.average(x, weights=areas)), float(np.average(y, weights=areas))
    gyration = float(np.average(own + (x - cx) ** 2 + (y - cy) ** 2, weights=areas))
    return Floor(weight / GRAVITY, (cx, cy), weight / GRAVITY * gyration)


def frame_of(project: Keys) -> Frame:
    keys, stories = project["frame"], project["stories"]
    if "grid" not in keys:
        raise SystemExit("this model takes a typed frame, not a file")
    frame = Frame(keys, [0.0, *accumulate(story["height_m"] for story in stories)])
    xs, ys = (
        {f"{axis}{n}": at for n, at in enumerate([0.0, *accumulate(keys["grid"][f"{axis.lower()}_spans_m"])], 1)}
        for axis in "XY"
    )
    for floor, story in enumerate(stories, 1):
        name, tops, apexes, girders = story["name"], {}, set(), []
        for x in xs:
            for y in ys:
                if row := last_row(keys["columns"], name, [x, y]):
                    tops[x, y] = (xs[x], ys[y], floor)
                    frame.columns.append(Member((xs[x], ys[y], floor - 1), tops[x, y], section_of(row), row))
        for row in keys.get("braces", []):
            for bay in row["bays"] if name in row.get("stories", [name]) else []:
                (x0, y0), (x1, y1) = ((xs[at.split("/")[0]], ys[at.split("/")[1]]) for at in bay.split("-"))
                if row["shape"] == "chevron":
                    apex = ((x0 + x1) / 2, (y0 + y1) / 2, floor)
                    apexes.add(apex)
                    frame.braces += [Brace((x, y, floor - 1), apex, row) for x, y in ((x0, y0), (x1, y1))]
                else:
                    frame.braces.append(Brace((x0, y0, floor - 1), (x1, y1, floor), row))
        for direction, lines in (("X", ys), ("Y", xs)):
            for line in lines:
                if row := last_row(keys["girders"], name, [line], direction):
                    for start, end in pairwise(top for crossing, top in tops.items() if line in crossing):
                        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, floor)
                        points = [start, middle, end] if middle in apexes else [start, end]
                        girders += [Member(a, b, section_of(row), row) for a, b in pairwise(points)]
        frame.floors.append(spread_weight(story["weight_kN"], girders))
        frame.girders += girders
    return frame
