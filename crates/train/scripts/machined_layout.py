"""Where the features of a generated block go: profiles, sketch planes and depths. No kernel is needed."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Point = tuple[float, float]
# Two points make a line; three make an arc through them.
Outline = list[list[Point]]
# A profile fills a width by height rectangle whose open sides are, in turn, v = 0, u = 0 and u = width.
Profile = Callable[[float, float, random.Random], Outline]

SMALLEST = 2.0
CLEARANCE = 1.0
SKIN = 1e-3
ATTEMPTS = 80


def polygon(*points: Point) -> Outline:
    return [[a, b] for a, b in zip(points, [*points[1:], points[0]], strict=True)]


def on_circle(width: float, height: float, radius: float, angles: list[float]) -> list[Point]:
    return [(width / 2 + radius * math.cos(a), height / 2 + radius * math.sin(a)) for a in angles]


def ring(width: float, height: float, radius: float) -> Outline:
    a, b, c, d = on_circle(width, height, radius, [k * math.pi / 2 for k in range(4)])
    return [[a, b, c], [c, d, a]]


def circle(w: float, h: float, _: random.Random) -> Outline:
    return ring(w, h, min(w, h) / 2)


def triangle(w: float, h: float, rng: random.Random) -> Outline:
    angles = [rng.uniform(0, math.tau)]
    for _ in range(2):
        angles.append(angles[-1] + math.tau / 3 + rng.uniform(-0.4, 0.4))
    return polygon(*on_circle(w, h, min(w, h) / 2, angles))


def hexagon(w: float, h: float, rng: random.Random) -> Outline:
    start = rng.uniform(0, math.tau)
    return polygon(*on_circle(w, h, min(w, h) / 2, [start + k * math.tau / 6 for k in range(6)]))


def rectangle(w: float, h: float, _: random.Random) -> Outline:
    return polygon((0, 0), (w, 0), (w, h), (0, h))


def stadium(w: float, h: float, rng: random.Random) -> Outline:
    radius = min(min(w, h), max(w, h) - 1) / 2
    half = max(w, h) / 2 - radius
    turn = rng.uniform(0, math.tau) if rng.random() < 0.15 else 0 if w > h else math.pi / 2
    cos, sin = math.cos(turn), math.sin(turn)
    tip = half + radius
    local = [(-half, -radius), (half, -radius), (tip, 0), (half, radius), (-half, radius), (-tip, 0)]
    a, b, c, d, e, f = [(w / 2 + x * cos - y * sin, h / 2 + x * sin + y * cos) for x, y in local]
    return [[a, b], [b, c, d], [d, e], [e, f, a]]


def vee(w: float, h: float, _: random.Random) -> Outline:
    return polygon((0, 0), (w, 0), (w / 2, h))


def half_circle(w: float, h: float, _: random.Random) -> Outline:
    r = min(w / 2, h)
    return [[(0, 0), (2 * r, 0)], [(2 * r, 0), (r, r), (0, 0)]]


def round_bottom(w: float, h: float, _: random.Random) -> Outline:
    r = min(w / 2, h - 0.5)
    a, b, c, d = (0.0, 0.0), (2 * r, 0.0), (2 * r, h - r), (0.0, h - r)
    return [[a, b], [b, c], [c, (r, h), d], [d, a]]


def trough(w: float, h: float, _: random.Random) -> Outline:
    r = min(h, (w - 1) / 2)
    s = r / math.sqrt(2)
    a, b, c, d = (0.0, 0.0), (w, 0.0), (w - r, r), (r, r)
    return [[a, b], [b, (w - r + s, s), c], [c, d], [d, (r - s, s), a]]


def corner(w: float, h: float, _: random.Random) -> Outline:
    return polygon((0, 0), (w, 0), (0, h))


def quarter_circle(w: float, h: float, _: random.Random) -> Outline:
    r = min(w, h)
    s = r / math.sqrt(2)
    return [[(0, 0), (r, 0)], [(r, 0), (s, s), (0, r)], [(0, r), (0, 0)]]


def slant(w: float, h: float, rng: random.Random) -> Outline:
    return polygon((0, 0), (w, 0), (w, h), (0, h * rng.uniform(0.3, 0.75)))


def gable(w: float, h: float, rng: random.Random) -> Outline:
    eaves = h * rng.uniform(0.3, 0.8)
    return polygon((0, 0), (w, 0), (w, eaves), (w / 2, h), (0, eaves))


@dataclass(frozen=True)
class Kind:
    profile: Profile
    open_sides: int
    through: bool
    stage: int


KINDS = {
    "rectangular_through_step": Kind(rectangle, 3, False, 0),
    "two_sided_through_step": Kind(gable, 3, False, 0),
    "slanted_through_step": Kind(slant, 3, False, 0),
    "triangular_blind_step": Kind(corner, 2, False, 0),
    "circular_blind_step": Kind(quarter_circle, 2, False, 0),
    "rectangular_blind_step": Kind(rectangle, 2, False, 0),
    "triangular_through_slot": Kind(vee, 1, True, 1),
    "rectangular_through_slot": Kind(rectangle, 1, True, 1),
    "circular_through_slot": Kind(half_circle, 1, True, 1),
    "rectangular_blind_slot": Kind(rectangle, 1, False, 1),
    "vertical_circular_end_blind_slot": Kind(round_bottom, 1, False, 1),
    "horizontal_circular_end_blind_slot": Kind(trough, 1, False, 1),
    "through_hole": Kind(circle, 0, True, 2),
    "triangular_passage": Kind(triangle, 0, True, 2),
    "rectangular_passage": Kind(rectangle, 0, True, 2),
    "six_sided_passage": Kind(hexagon, 0, True, 2),
    "blind_hole": Kind(circle, 0, False, 3),
    "triangular_pocket": Kind(triangle, 0, False, 3),
    "rectangular_pocket": Kind(rectangle, 0, False, 3),
    "six_sided_pocket": Kind(hexagon, 0, False, 3),
    "circular_end_pocket": Kind(stadium, 0, False, 3),
    "o_ring": Kind(circle, 0, False, 4),
}


@dataclass(frozen=True)
class Sketch:
    """A plane with its origin; the rows of `axes` are u, v and the direction into the material."""

    origin: Array
    axes: Array

    @property
    def inward(self) -> Array:
        return np.asarray(self.axes[2])

    def to_space(self, u: float, v: float) -> Array:
        return np.asarray(self.origin + u * self.axes[0] + v * self.axes[1])


def encloses(corners: Array, points: Array) -> Mask:
    """The even-odd rule."""
    a, b = corners[:-1], corners[1:]
    x, y = points[:, :1], points[:, 1:2]
    straddles = (a[:, 1] > y) != (b[:, 1] > y)
    left = ((b[:, 0] - a[:, 0]) * (y - a[:, 1]) > (b[:, 1] - a[:, 1]) * (x - a[:, 0])) == (b[:, 1] > a[:, 1])
    return np.asarray((straddles & left).sum(axis=1) % 2 == 1)


@dataclass
class Cut:
    sketch: Sketch
    outline: Outline
    island: Outline
    depth: float

    @cached_property
    def corners(self) -> Array:
        """A coarse closed polygon of the outline, enough for laying out later cuts."""
        return np.array([point for segment in self.outline for point in segment[:-1]] + [self.outline[0][0]])

    def holds(self, points: Array) -> Mask:
        local = (points - self.sketch.origin) @ self.sketch.axes.T
        return encloses(self.corners, local) & (local[:, 2] > 0) & (local[:, 2] < self.depth)

    @cached_property
    def levels(self) -> list[list[float]]:
        """Per axis, where the cut has a face square to that axis, or an edge on an open side."""
        found: list[list[float]] = [[], [], []]
        u, v, w = np.abs(self.sketch.axes).argmax(axis=1)
        found[w].append(self.sketch.origin[w] + self.sketch.inward[w] * self.depth)
        for a, *_, b in self.outline:
            for axis, k in ((u, 0), (v, 1)):
                if a[k] == b[k] or a[1 - k] == 0:
                    found[axis].append(self.sketch.to_space(*a)[axis])
        return found


GRID = np.array([(u, v, 0.0) for u in np.linspace(0, 1, 4) for v in np.linspace(0, 1, 4)])


@dataclass
class Block:
    size: Array
    rng: random.Random
    cuts: list[Cut] = field(default_factory=list)

    def is_material(self, points: Array) -> Mask:
        solid = ((points > 0) & (points < self.size)).all(axis=1)
        for cut in self.cuts:
            solid &= ~cut.holds(points)
        return np.asarray(solid)

    def level(self, axis: int, sign: float) -> float:
        """A side of the block that faces against `sign`, or at times a face of an earlier cut."""
        inner = [x for cut in self.cuts for x in cut.levels[axis] if SKIN < x < self.size[axis] - SKIN]
        if inner and self.rng.random() < 0.6:
            return self.rng.choice(inner)
        return 0.0 if sign > 0 else float(self.size[axis])

    def span(self, axis: int, sign: float, open_ends: int) -> tuple[float, float]:
        """The start and length of a sketch along an axis, with so many of its ends on an edge."""
        whole = float(self.size[axis])
        length = max(SMALLEST, (whole - 2 * CLEARANCE) * self.rng.uniform(0.1, 1) * self.rng.uniform(0.3, 1))
        if open_ends == 0:
            start = self.rng.uniform(CLEARANCE, whole - CLEARANCE - length)
            return (start if sign > 0 else whole - start), length
        start = self.level(axis, sign)
        return start, (self.level(axis, -sign) - start) * sign if open_ends == 2 else length

    def is_free_face(self, sketch: Sketch, width: float, height: float, open_sides: int) -> bool:
        """Whether the rectangle lies on one face, with air beyond its open sides."""
        margin = [SKIN if open_sides > k else -CLEARANCE / 2 for k in range(3)]
        low = np.array([margin[1], margin[0], SKIN])
        below = low + GRID * (np.array([width - margin[2], height + CLEARANCE / 2, 0]) - low)
        beyond = [(width / 2, -SKIN, SKIN), (-SKIN, height / 2, SKIN), (width + SKIN, height / 2, SKIN)]
        local = np.vstack([below, below * (1, 1, -1), *beyond[:open_sides]])
        solid = self.is_material(sketch.origin + local @ sketch.axes)
        return bool(solid[: len(GRID)].all() and not solid[len(GRID) :].any())

    def blind_depth(self, sketch: Sketch, width: float, height: float) -> float | None:
        """A depth that leaves some floor; half the time, one that stops short of every earlier cut."""
        depths = np.arange(CLEARANCE, self.size.max(), CLEARANCE)
        local = (GRID * 0.6 + 0.2) * (width, height, 0) + depths[:, None, None] * (0, 0, 1)
        solid = self.is_material(sketch.origin + local.reshape(-1, 3) @ sketch.axes).reshape(-1, len(GRID))
        holds = solid.all(axis=1) if self.rng.random() < 0.5 else solid.mean(axis=1) > 0.4
        room = float(min([self.size.max(), *depths[~holds]])) - CLEARANCE
        return self.rng.uniform(SMALLEST, room) if room > SMALLEST else None

    def attempt(self, name: str) -> Cut | None:
        kind, rng = KINDS[name], self.rng
        u, v, w = rng.sample(range(3), 3)
        signs = [rng.choice((-1.0, 1.0)) for _ in range(3)]
        origin = np.zeros(3)
        origin[u], width = self.span(u, signs[0], max(kind.open_sides - 1, 0))
        origin[v], height = self.span(v, signs[1], min(kind.open_sides, 1))
        origin[w] = self.level(w, signs[2])
        sketch = Sketch(origin, np.eye(3)[[u, v, w]] * np.array(signs)[:, None])
        if width < SMALLEST or not self.is_free_face(sketch, width, height, kind.open_sides):
            return None
        depth = float(self.size.max()) + 1 if kind.through else self.blind_depth(sketch, width, height)
        radius = min(width, height) / 2
        island = ring(width, height, rng.uniform(radius / 3, radius - 0.2)) if name == "o_ring" else []
        return Cut(sketch, kind.profile(width, height, rng), island, depth) if depth else None

    def place(self, name: str) -> Cut | None:
        """A place for a feature of this kind, or None when the block has no room for it."""
        return next(filter(None, (self.attempt(name) for _ in range(ATTEMPTS))), None)
