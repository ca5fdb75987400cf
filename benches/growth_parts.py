"""Parts that can be made with any number of faces. Each function takes about how many."""

import math
from collections.abc import Callable

from build123d import Axis, Compound, Edge, Face, Location, Plane, RectangleRounded, SlotOverall, Solid, Wire

Part = Solid | Compound


def grid(count: int, pitch: float) -> tuple[float, list[tuple[float, float]]]:
    """The side of a square with room for so many places, and the places."""
    side = math.ceil(math.sqrt(count))
    middle = (side - 1) / 2
    return (side + 2) * pitch, [((i % side - middle) * pitch, (i // side - middle) * pitch) for i in range(count)]


def pierced(opening: Wire, count: int, pitch: float) -> Part:
    side, places = grid(count, pitch)
    holes = [opening.moved(Location((x, y, 0))) for x, y in places]
    return Solid.extrude(Face(Wire.make_rect(side, side), holes), (0, 0, 3))


def studded(detail: Part, count: int, pitch: float, depth: float) -> tuple[Part, list[Part]]:
    """A plate whose top is at z = 0, and copies of a detail across it."""
    side, places = grid(count, pitch)
    plate = Solid.extrude(Face(Wire.make_rect(side, side)), (0, 0, -depth))
    return plate, [detail.moved(Location((x, y, 0))) for x, y in places]


def holes(faces: int) -> Part:
    return pierced(Wire.make_circle(2), faces, 10)


def slots(faces: int) -> Part:
    return pierced(SlotOverall(12, 5).wires()[0], faces // 4, 16)


def vents(faces: int) -> Part:
    """Openings whose walls are splines."""
    sides = [[(-4, 0, 0), (-1, 2, 0), (2, 1, 0), (4, 0, 0)], [(4, 0, 0), (1, -3, 0), (-2, -1, 0), (-4, 0, 0)]]
    return pierced(Wire([Edge.make_spline(list(side)) for side in sides]), faces // 2, 12)


def gear(faces: int) -> Part:
    teeth = faces // 4
    corners = [
        ((1.5 * teeth + rise), math.tau * (tooth + share) / teeth)
        for tooth in range(teeth)
        for share, rise in ((0, 0), (0.15, 5), (0.45, 5), (0.6, 0))
    ]
    outline = Wire.make_polygon([(r * math.cos(angle), r * math.sin(angle), 0) for r, angle in corners])
    return Solid.extrude(Face(outline), (0, 0, 10))


def pockets(faces: int) -> Part:
    tool = Solid.extrude(RectangleRounded(12, 8, 2).faces()[0], (0, 0, -6))
    plate, tools = studded(tool, faces // 9, 15, 9)
    return plate.cut(*tools)


def bosses(faces: int) -> Part:
    """Drafted, cored posts."""
    post = Solid.make_cone(3.2, 3, 10).cut(Solid.make_cone(1.3, 1.5, 9, Plane((0, 0, 1))))
    plate, posts = studded(post, faces // 4, 12, 2.5)
    return plate.fuse(*posts)


def ribs(faces: int) -> Part:
    """One lattice of ribs that all cross."""
    side, places = grid(faces // 5, 12)
    cells = [Wire.make_rect(10.8, 10.8).moved(Location((x, y, 0))) for x, y in places]
    lattice = Solid.extrude(Face(Wire.make_rect(side - 21.6, side - 21.6), cells), (0, 0, 6))
    return Solid.extrude(Face(Wire.make_rect(side, side)), (0, 0, -2.5)).fuse(lattice)


def fins(faces: int) -> Part:
    """A heat sink."""
    count = faces // 4
    tips = [(3.0 * fin + x, y, 0) for fin in range(count) for x, y in ((1, 3), (1, 20), (2, 20), (2, 3))]
    outline = Wire.make_polygon([(0, 0, 0), (3 * count, 0, 0), (3 * count, 3, 0), *tips[::-1], (0, 3, 0)])
    return Solid.extrude(Face(outline), (0, 0, 80))


def shaft(faces: int) -> Part:
    """A roller with many grooves."""
    count = faces // 4
    grooves = [(5.0 * groove + x, r, 0) for groove in range(count) for x, r in ((2, 20), (2, 18), (4, 18), (4, 20))]
    outline = Wire.make_polygon([(0, 0, 0), (0, 20, 0), *grooves, (5 * count + 1, 20, 0), (5 * count + 1, 0, 0)])
    return Solid.revolve(Face(outline), 360, Axis.X)


PARTS: list[Callable[[int], Part]] = [holes, slots, vents, gear, pockets, bosses, ribs, fins, shaft]
