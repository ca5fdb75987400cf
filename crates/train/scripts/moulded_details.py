"""Features that fit in a square cell of a level face: pockets, protrusions, bosses and holes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from random import Random

from moulded_part import Outline, Part, peg, prism, rectangle, turned


@dataclass(frozen=True)
class Cell:
    """A free square of a level face, with `below` of material under it."""

    x: float
    y: float
    z: float
    size: float
    below: float


def draft(random: Random) -> float:
    return random.choice([0, 0, 0.5, 1, 2, 3, 5, 7, 10])


def outline(random: Random, cell: Cell) -> Outline:
    """A rectangle, polygon, L or cross that holds the cell's centre."""
    r = cell.size * random.uniform(0.2, 0.3)
    a = r * random.uniform(0.3, 0.5)
    sides = random.choice([3, 5, 6, 8])
    arm = [(r, -a), (r, a), (a, a)]
    shapes = [
        rectangle(0, 0, 2 * r, 2 * r * random.uniform(0.4, 1)),
        rectangle(0, 0, 2.4 * r, 2 * r * random.uniform(0.25, 0.6)),
        [p for k in range(sides) for p in turned([(1.2 * r, 0)], 0, 0, 360 * k / sides)],
        [(-r, -r), (r, -r), (r, a), (a, a), (a, r), (-r, r)],
        [p for k in range(4) for p in turned(arm, 0, 0, 90 * k)],
    ]
    shape = random.choices(shapes, [4, 2, 2, 1, 1])[0]
    return turned(shape, cell.x, cell.y, random.choice([0, random.uniform(0, 180)]))


def relief(part: Part, random: Random, cell: Cell) -> None:
    """A pocket, protrusion, boss or circular pocket, perhaps with another feature in it."""
    raised, is_round = random.random() < 0.5, random.random() < 0.45
    depth = cell.size * math.exp(random.uniform(math.log(0.01), math.log(0.6)))
    height = depth if raised else -min(depth, 0.7 * cell.below)
    blend = min(abs(height) * 0.4, cell.size * 0.05) if random.random() < 0.5 else 0
    taper = min(draft(random), math.degrees(0.04 * cell.size / abs(height)))
    base, main = (cell.x, cell.y, cell.z), (cell.x, cell.y, cell.z + height)
    radius = cell.size * random.uniform(0.22, 0.36)
    if is_round:
        tool = peg(base, radius, height, taper)
    else:
        tool = prism(
            outline(random, cell),
            cell.z,
            height,
            taper,
            blend * random.choice([0, 1, 1]),
        )
    (part.add if raised else part.cut)(tool)
    for level in (base, main):
        if blend and random.random() < 0.85:
            part.fillet_level(blend * random.uniform(0.4, 0.9), level, cell.size * 0.48)
    kind = [["pocket", "circular_pocket"], ["protrusion", "boss"]][raised][is_round]
    if not is_round or random.random() < 0.65:
        part.label(kind, main)
        return
    free = radius - abs(height) * math.tan(math.radians(taper)) - blend
    part.label(kind, (cell.x + 0.95 * free, cell.y, cell.z + height))
    inner = Cell(cell.x, cell.y, cell.z + height, 1.6 * free, cell.below + height)
    # A round hole in a small boss would make it a screw boss.
    if raised and radius < 15:
        return
    random.choice([relief, hole])(part, random, inner)


def hole(part: Part, random: Random, cell: Cell) -> None:
    """A through hole: round or not, perhaps counterbored, countersunk or rounded at its mouth."""
    mouth, style = (cell.x, cell.y, cell.z), random.random()
    length, middle = cell.below + 1, cell.z - 0.8 * cell.below
    if style < 0.4:
        shape = outline(random, cell)
        part.cut(prism(shape, cell.z, -length, 0, random.choice([0, 0.03 * cell.size])))
        (x0, y0), (x1, y1) = shape[:2]
        part.label("through_hole", ((x0 + x1) / 2, (y0 + y1) / 2, middle))
    else:
        radius = cell.size * random.uniform(0.03, 0.2)
        taper = min(draft(random), math.degrees(0.3 * radius / length))
        part.cut(peg(mouth, radius, -length, taper))
        wall = radius - 0.8 * cell.below * math.tan(math.radians(taper))
        part.label("through_hole", (cell.x, cell.y + wall, middle))
        if style > 0.85:
            part.cut(peg(mouth, 1.8 * radius, -0.4 * cell.below, 0))
            part.label(
                "circular_pocket",
                (cell.x + 1.4 * radius, cell.y, cell.z - 0.4 * cell.below),
            )
        elif style > 0.75:
            sink = min(0.4 * radius, 0.4 * cell.below)
            part.cut(peg(mouth, radius + sink, -1.5 * sink, 45))
    if random.random() < 0.25:
        part.fillet_level(min(0.02 * cell.size, 0.2 * cell.below), mouth, cell.size * 0.48)


def terraces(part: Part, random: Random, cell: Cell) -> None:
    """Two pockets that overlap: the shallower opens into the deeper, and so is a blind step."""
    unit, deep = (
        cell.size / 10,
        min(0.7 * cell.below, cell.size * random.uniform(0.05, 0.3)),
    )
    shallow, width = deep * random.uniform(0.3, 0.7), unit * random.uniform(2, 5)
    wide = width + unit * random.choice([1, 2, 3])
    offset = random.choice([0, (wide - width) / 2])
    part.cut(prism(rectangle(cell.x - 2 * unit, cell.y, 4 * unit, wide), cell.z, -deep, 0))
    reach = unit * random.uniform(1.5, 4)
    part.cut(prism(rectangle(cell.x, cell.y + offset, 2 * reach, width), cell.z, -shallow, 0))
    part.label("pocket", (cell.x - 2 * unit, cell.y, cell.z - deep))
    part.label("blind_step", (cell.x + reach / 2, cell.y + offset, cell.z - shallow))


def tower(part: Part, random: Random, cell: Cell) -> None:
    """A protrusion that carries lugs at its edge, flush with its walls."""
    side, height = cell.size * 0.7, cell.size * random.uniform(0.1, 0.3)
    lug = side * random.uniform(0.12, 0.25)
    part.add(prism(rectangle(cell.x, cell.y, side, side), cell.z, height, 0))
    part.label("protrusion", (cell.x, cell.y, cell.z + height))
    for sign in random.choice([(1,), (1, -1)]):
        x = cell.x + sign * (side - lug) / 2
        part.add(prism(rectangle(x, cell.y, lug, lug), cell.z + height, 0.6 * lug, 0))
        part.label("protrusion", (x, cell.y, cell.z + height + 0.6 * lug))


def detail(part: Part, random: Random, cell: Cell) -> None:
    """Any feature that fits a cell."""
    random.choices([relief, hole, terraces, tower], [12, 4, 2, 1])[0](part, random, cell)
