"""Enclosures: an open thin-walled box with ribs, screw bosses, shelves and windows."""

from __future__ import annotations

import math
from dataclasses import dataclass
from random import Random

from build123d import Face, Plane, Solid, Vector, Wire
from moulded_details import Cell, detail
from moulded_part import Part, peg, prism, rectangle, turned


@dataclass(frozen=True)
class Bay:
    """A cell of the floor (z = 0) and the wall beside it, whose inner face is at y = `edge`."""

    cell: Cell
    edge: float
    wall: float
    height: float

    @property
    def outward(self) -> float:
        return math.copysign(1, self.edge)


def rib(part: Part, random: Random, bay: Bay) -> None:
    """A rib that stands free, meets the wall or crosses another; flat or round on top."""
    x, y, size = bay.cell.x, bay.cell.y, bay.cell.size
    thickness = bay.wall * random.uniform(0.35, 1.3)
    height = min(max(0.6, thickness * math.exp(random.uniform(-0.35, 2.1))), 0.9 * bay.height)
    taper = min(random.choice([0, 0.5, 1, 2]), math.degrees(0.2 * thickness / height))
    length, angle, style = (
        size * random.uniform(0.5, 0.8),
        random.uniform(0, 180),
        random.random(),
    )
    if style < 0.4:
        end = bay.edge + bay.outward * bay.wall / 2
        part.add(
            prism(
                rectangle(x, end - bay.outward * length / 2, thickness, length),
                0,
                height,
                taper,
            )
        )
        part.label("rib", (x, end - bay.outward * length / 2, height))
        return
    for turn in (0, 90) if style > 0.8 else (0,):
        tool = Part(
            prism(
                turned(rectangle(0, 0, length, thickness), x, y, angle + turn),
                0,
                height,
                taper,
            )
        )
        if style < 0.55:
            tool.fillet(0.28 * thickness, lambda edge: (edge @ 0.5).Z > 1e-3)
        part.add(tool.solid)
    part.label("rib", (x, y, height))
    if random.random() < 0.4:
        part.fillet_level(0.3 * thickness, (x, y, 0), 0.48 * size)


def gusset(part: Part, foot: Vector, along: Vector, height: float, thickness: float) -> None:
    """A triangular rib that is tallest at `foot` and runs out at `foot + along`."""
    across = along.normalized().cross(Vector(0, 0, thickness))
    corners = [foot, foot + along, foot + Vector(0, 0, height)]
    part.add(Solid.extrude(Face(Wire.make_polygon([c - across / 2 for c in corners])), across))
    slope = foot + along * 0.8 + Vector(0, 0, 0.2 * height)
    part.label("rib", (slope.X, slope.Y, slope.Z))


def wall_gusset(part: Part, random: Random, bay: Bay) -> None:
    along = Vector(0, -bay.outward * bay.cell.size * random.uniform(0.25, 0.6), 0)
    height, thickness = (
        bay.height * random.uniform(0.5, 0.9),
        bay.wall * random.uniform(0.4, 0.9),
    )
    gusset(part, Vector(bay.cell.x, bay.edge, 0), along, height, thickness)


def screw_boss(part: Part, random: Random, bay: Bay) -> None:
    """A cored boss: free, braced by gussets, tied to the wall by a rib, or merged with the wall."""
    x, y, style = bay.cell.x, bay.cell.y, random.random()
    radius = min(bay.cell.size * random.uniform(0.1, 0.22), 10)
    height, core = (
        bay.height * random.uniform(0.2, 0.95),
        radius * random.uniform(0.3, 0.65),
    )
    taper = min(random.choice([0, 0.5, 1, 2]), math.degrees(0.08 * radius / height))
    if style < 0.25:
        y = bay.edge - bay.outward * radius * random.uniform(0.75, 0.88)
    part.add(peg((x, y, 0), radius, height, taper))
    if 0.25 <= style < 0.45:
        tie = rectangle(x, (y + bay.edge) / 2, 0.4 * radius, abs(bay.edge - y))
        top = height * random.choice([0.7, 1])
        part.add(prism(tie, 0, top, 0))
        part.label("rib", (x, bay.edge - bay.outward * 0.1, top))
    elif 0.45 <= style < 0.6:
        count = random.choice([2, 3, 4])
        for k in range(count):
            ((u, v),) = turned([(1, 0)], 0, 0, 360 * k / count)
            foot = Vector(x + 0.75 * radius * u, y + 0.75 * radius * v, 0)
            gusset(part, foot, Vector(u, v, 0) * 1.3 * radius, 0.8 * height, 0.3 * radius)
    elif style > 0.75:
        part.fillet_level(0.15 * radius, (x, y, 0), 1.1 * radius)
    part.label("screw_boss", (x + 0.82 * radius, y, height))
    through = random.random() < 0.35
    depth = height + bay.wall + 1 if through else height * random.uniform(0.5, 1)
    part.cut(peg((x, y, height), core, -depth, 0 if through else taper))
    if through:
        part.label("through_hole", (x + core, y, height / 2))
    else:
        part.label("circular_pocket", (x, y, height - depth))
    if random.random() < 0.3:
        part.cut(peg((x, y, height), 1.15 * core, -0.3 * core, 45))


def shelf(part: Part, random: Random, bay: Bay) -> None:
    """A protrusion that leans on the wall."""
    length, width = (bay.cell.size * random.uniform(0.45, 0.8) for _ in range(2))
    height = min(bay.height * random.uniform(0.1, 0.7), 0.8 * min(length, width))
    y = bay.edge - bay.outward * width / 2
    part.add(prism(rectangle(bay.cell.x, y, length, width), 0, height, 0))
    part.label("protrusion", (bay.cell.x, y, height))


def fin(part: Part, random: Random, bay: Bay) -> None:
    """A rib that runs up the wall."""
    thickness = bay.wall * random.uniform(0.35, 0.8)
    reach = thickness * random.uniform(0.9, 2)
    y, height = (
        bay.edge - bay.outward * reach / 2,
        min(bay.height * 0.95, reach * random.uniform(4, 12)),
    )
    if height > 2.5 * reach:
        part.add(prism(rectangle(bay.cell.x, y, thickness, reach), 0, height, 0))
        part.label("rib", (bay.cell.x, y, height))


def pad(part: Part, random: Random, bay: Bay) -> None:
    """A protrusion at the foot of a buttress, round or not."""
    x, reach = bay.cell.x, bay.cell.size * random.uniform(0.35, 0.45)
    height = min(bay.height * random.uniform(0.1, 0.5), 0.6 * reach)
    y = bay.edge - bay.outward * reach / 2
    part.add(prism(rectangle(x, y, 2 * reach, reach), 0, height, 0))
    half = reach * random.uniform(0.3, 0.8)
    buttress = [
        (x - half, bay.edge),
        (x, bay.edge - bay.outward * 0.3 * half),
        (x + half, bay.edge),
    ]
    part.add(prism(buttress[:: int(bay.outward)], 0, bay.height, 0))
    part.label("protrusion", (x, bay.edge - bay.outward * 0.9 * reach, height))


def keyhole(part: Part, random: Random, bay: Bay) -> None:
    """A window in the floor with a catch that hangs over part of it."""
    x, y, size = bay.cell.x, bay.cell.y, bay.cell.size * random.uniform(0.2, 0.4)
    hidden, height = size * random.uniform(0.1, 0.3), 0.2 * size
    part.cut(prism(rectangle(x, y, size, size), 0, -2 * bay.wall, 0))
    part.add(prism(rectangle(x + size / 2 + hidden, y, 4 * hidden, 1.4 * size), 0, height, 0))
    part.label("through_hole", (x - size / 2, y, -bay.wall / 2))
    part.label("protrusion", (x + size / 2, y, height))


def pin_hole(part: Part, random: Random, bay: Bay) -> None:
    """A blind hole into the wall from outside."""
    radius, z = bay.wall * random.uniform(0.2, 0.8), bay.height / 2
    outside = bay.edge + bay.outward * bay.wall
    plane = Plane((bay.cell.x, outside, z), z_dir=(0, -bay.outward, 0))
    part.cut(Solid.make_cylinder(radius, 0.7 * bay.wall, plane))
    part.label("blind_hole", (bay.cell.x + radius, outside - bay.outward * 0.3 * bay.wall, z))


def window(part: Part, random: Random, bay: Bay) -> None:
    """An opening in the wall, in the floor beside it, or in the rim."""
    x, style = bay.cell.x, random.random()
    width, height = (
        bay.cell.size * random.uniform(0.2, 0.7),
        bay.height * random.uniform(0.15, 0.4),
    )
    middle = bay.edge + bay.outward * bay.wall / 2
    if style < 0.25:
        y = bay.edge - bay.outward * bay.wall
        part.cut(prism(rectangle(x, y, width, 2 * bay.wall), 0, -2 * bay.wall, 0))
        part.label("through_hole", (x + width / 2, y, -bay.wall / 2))
    elif style < 0.5:
        part.cut(
            prism(
                rectangle(x, middle, width, 3 * bay.wall),
                2 * bay.height,
                -height - bay.height,
                0,
            )
        )
        part.label("slot", (x, middle, bay.height - height))
    elif style < 0.75:
        corner = min(width, height) * random.choice([0, 0.2, 0.45])
        tool = Part(prism(rectangle(x, middle, width, 3 * bay.wall), 0.3 * bay.height, height, 0))
        if corner:
            tool.fillet(corner, lambda edge: abs((edge @ 0).Y - (edge @ 1).Y) > bay.wall)
        part.cut(tool.solid)
        part.label("through_hole", (x, middle, 0.3 * bay.height))
    else:
        radius, z = min(width, height) / 2, bay.height / 2
        plane = Plane((x, middle - 1.5 * bay.wall, z), z_dir=(0, 1, 0))
        part.cut(Solid.make_cylinder(radius, 3 * bay.wall, plane))
        part.label("through_hole", (x + radius, middle, z))


def floor_detail(part: Part, random: Random, bay: Bay) -> None:
    detail(part, random, bay.cell)


def enclosure(random: Random) -> Part:
    """A random enclosure, two bays wide."""
    wall, columns = random.uniform(1, 3.5), random.randint(2, 4)
    pitch, height = wall * random.uniform(10, 20), wall * random.uniform(4, 14)
    length, width, corner = columns * pitch, 2 * pitch, random.choice([0, 0.06 * pitch])
    outside = rectangle(0, 0, length + 2 * wall, width + 2 * wall)
    part = Part(prism(outside, height, -height - wall, 0, corner and corner + wall))
    part.cut(prism(rectangle(0, 0, length, width), height, -height, 0, corner))
    part.label("pocket", (0.03 * pitch - length / 2, 0, 0))
    if not corner and random.random() < 0.5:
        ledge, level = 0.07 * pitch, height * random.uniform(0.3, 0.8)
        part.add(prism(rectangle((length - ledge) / 2, 0, ledge, width), 0, level, 0))
        part.label("step", ((length - ledge) / 2, 0, level))
    makers = [
        rib,
        wall_gusset,
        screw_boss,
        shelf,
        window,
        floor_detail,
        fin,
        pad,
        keyhole,
        pin_hole,
    ]
    for column in range(columns):
        for side in (-1, 1):
            cell = Cell(
                (column + 0.5) * pitch - length / 2,
                side * pitch / 2,
                0,
                0.85 * pitch,
                wall,
            )
            maker = random.choices(makers, [4, 1, 5, 1, 3, 2, 1, 1, 1, 1])[0]
            maker(part, random, Bay(cell, side * pitch, wall, height))
    return part
