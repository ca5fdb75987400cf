"""Covers: a drafted block with steps and slots across it and details on its deck."""

from __future__ import annotations

import math
from dataclasses import dataclass
from random import Random

from build123d import Plane, Solid
from moulded_details import Cell, detail, draft
from moulded_part import Part, peg, prism, rectangle


@dataclass
class Deck:
    """The top of the block, at z = 0: a grid of cells from the origin, and those still free."""

    columns: int
    rows: int
    pitch: float
    height: float
    free: set[tuple[int, int]]

    def centre(self, index: int) -> float:
        return (index + 0.5) * self.pitch

    def span(self, index: int, count: int, share: float) -> tuple[float, float]:
        """The middle and size of a cut in an outer cell, which runs out past the side."""
        inner, outer = share * self.pitch, -2 * self.pitch
        middle = (inner + outer) / 2
        return (middle if index == 0 else count * self.pitch - middle), inner - outer

    def inside(self, index: int, count: int) -> float:
        """A place on the floor of a cut in an outer cell."""
        return 0.08 * self.pitch if index == 0 else (count - 0.08) * self.pitch


def cut(part: Part, random: Random, box: tuple[float, float, float, float], depth: float) -> None:
    taper = min(draft(random), math.degrees(0.15 * min(box[2:]) / depth))
    part.cut(prism(rectangle(*box), 0, -depth, taper))


def slots(part: Part, random: Random, deck: Deck) -> None:
    """A slot across the deck, perhaps crossed or joined by another."""
    column, depth = (
        random.randrange(1, deck.columns - 1),
        deck.height * random.uniform(0.1, 0.5),
    )
    x, far = deck.centre(column), 12 * deck.pitch
    cut(part, random, (x, 0, deck.pitch * random.uniform(0.25, 0.9), far), depth)
    part.label("slot", (x, 0.3 * deck.pitch, -depth))
    deck.free -= {(column, row) for row in range(deck.rows)}
    if deck.rows > 2 and random.random() < 0.6:
        middle = random.choice([x, x + far / 2])
        cut(
            part,
            random,
            (middle, deck.centre(1), far, deck.pitch * random.uniform(0.3, 0.7)),
            depth,
        )
        deck.free -= {(c, 1) for c in range(deck.columns)}


def step(part: Part, random: Random, deck: Deck, column: int) -> None:
    cells = {(column, row) for row in range(deck.rows)}
    if cells <= deck.free:
        x, size = deck.span(column, deck.columns, random.uniform(0.35, 0.95))
        depth = deck.height * random.uniform(0.1, 0.5)
        cut(part, random, (x, 0, size, 12 * deck.pitch), depth)
        part.label("step", (deck.inside(column, deck.columns), 0.5 * deck.pitch, -depth))
        deck.free -= cells


def blind_step(part: Part, random: Random, deck: Deck, column: int, row: int) -> None:
    y, width = deck.span(row, deck.rows, random.uniform(0.35, 0.85))
    x, length = deck.centre(column), deck.pitch * random.uniform(0.35, 0.7)
    floor_x, depth = x, deck.height * random.uniform(0.1, 0.5)
    if column in (0, deck.columns - 1) and random.random() < 0.7:
        x, length = deck.span(column, deck.columns, random.uniform(0.35, 0.85))
        floor_x = deck.inside(column, deck.columns)
    if x == floor_x and random.random() < 0.25:
        edge = deck.inside(row, deck.rows)
        part.cut(peg((x, edge, 0), 0.3 * deck.pitch, -depth, 0))
    else:
        cut(part, random, (x, y, length, width), depth)
    part.label("blind_step", (floor_x, deck.inside(row, deck.rows), -depth))


def side_hole(part: Part, random: Random, deck: Deck, wall: float) -> None:
    """A hole through the skirt, below every floor."""
    radius = deck.height * random.uniform(0.02, 0.08)
    x, z = deck.pitch * random.uniform(0.5, 1.5), -0.87 * deck.height
    part.cut(Solid.make_cylinder(radius, 1.4 * deck.pitch, Plane((x, -deck.pitch, z), z_dir=(0, 1, 0))))
    part.label("through_hole", (x + radius, 0.8 * wall, z))


def cover(random: Random) -> Part:
    """A random cover, solid or with a hollow under its deck."""
    columns, rows = random.randint(2, 5), random.randint(2, 3)
    pitch = math.exp(random.uniform(math.log(12), math.log(110)))
    cells = {(c, r) for c in range(columns) for r in range(rows)}
    deck = Deck(columns, rows, pitch, pitch * random.uniform(0.25, 0.9), cells)
    taper = draft(random)
    spread = 2 * deck.height * math.tan(math.radians(taper))
    plan = (columns * pitch / 2, rows * pitch / 2, columns * pitch, rows * pitch)
    base = rectangle(*plan[:2], plan[2] + spread, plan[3] + spread)
    part = Part(prism(base, -deck.height, deck.height, taper))
    if columns > 2 and random.random() < 0.7:
        slots(part, random, deck)
    for column in (0, columns - 1):
        if random.random() < 0.35:
            step(part, random, deck, column)
    for column, row in sorted(deck.free):
        if row in (0, rows - 1) and random.random() < 0.22:
            blind_step(part, random, deck, column, row)
            deck.free.remove((column, row))
    if random.random() < 0.55:
        radius = min(0.04 * deck.height, 0.04 * pitch)
        part.fillet(radius, lambda edge: (edge @ 0.5).Z > 1e-3 - deck.height)
    below = deck.height
    if random.random() < 0.6:
        wall, below = 0.05 * pitch, 0.75 * deck.height
        hollow = rectangle(*plan[:2], plan[2] - 2 * wall, plan[3] - 2 * wall)
        part.cut(prism(hollow, -deck.height, deck.height - below, 0))
        part.label("pocket", (1.2 * wall, 1.2 * wall, -below))
        side_hole(part, random, deck, wall)
    for column, row in random.sample(sorted(deck.free), min(len(deck.free), 4)):
        detail(
            part,
            random,
            Cell(deck.centre(column), deck.centre(row), 0, 0.85 * pitch, below),
        )
    return part
