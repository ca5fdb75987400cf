"""Generates the sample assembly: a cover held on a base by one joint of each kind.

Usage: assembly_sample.py FILE
The solids are named by number alone, since names play no part in the analysis. One screw is too short on purpose.
"""

from __future__ import annotations

import copy
import sys

from build123d import Axis, Box, Compound, Face, Pos, RegularPolygon, Solid, Wire, export_step, extrude

BASE, COVER = 12.0, 6.0
THREAD, TAP_DRILL, CLEARANCE = 8.0, 6.8, 9.0
NUT, WASHER = 6.5, 1.6
BOLT_X, COUNTERSUNK_X, STUD_X, SHORT_X, PIN_X = -48.0, -24.0, 0.0, 24.0, 48.0


def turned(*profile: tuple[float, float]) -> Solid:
    """A profile of (diameter, height) corners, turned about z."""
    return Solid.revolve(Face(Wire.make_polygon([(d / 2, 0, z) for d, z in profile])), 360, Axis.Z)


def rod(diameter: float, low: float, high: float) -> Solid:
    return turned((0, low), (diameter, low), (diameter, high), (0, high))


def hexagon(height: float) -> Solid:
    return extrude(RegularPolygon(6.5, 6, major_radius=False), height).solid()


def bolt(length: float) -> Solid:
    """A hexagon bolt whose head sits on z = 0."""
    return (hexagon(5.3) + rod(THREAD, -length, 0)).solid()


def plates() -> list[Solid]:
    """The base, whose top is z = 0, and the cover on it."""
    base = Pos(0, 0, -BASE / 2) * Box(120, 30, BASE)
    cover = Pos(0, 0, COVER / 2) * Box(120, 30, COVER)
    holes = [(BOLT_X, CLEARANCE, CLEARANCE), (PIN_X, 6.0, 6.0)]
    holes += [(x, TAP_DRILL, CLEARANCE) for x in (COUNTERSUNK_X, STUD_X, SHORT_X)]
    for x, in_base, in_cover in holes:
        base -= Pos(x, 0, 0) * rod(in_base, -BASE, 0)
        cover -= Pos(x, 0, 0) * rod(in_cover, 0, COVER)
    cover -= Pos(COUNTERSUNK_X, 0, COVER) * turned((0, -8), (16, 0), (0, 0))
    return [base.solid(), cover.solid()]


def fasteners() -> list[Solid]:
    nut = (hexagon(NUT) - rod(TAP_DRILL, 0, NUT)).solid()
    washer = turned((8.4, 0), (16, 0), (16, WASHER), (8.4, WASHER))
    countersunk = turned((0, -16), (THREAD, -16), (THREAD, -4), (16, 0), (0, 0))
    placed = [
        (bolt(35), BOLT_X, COVER),
        (washer, BOLT_X, -BASE - WASHER),
        (nut, BOLT_X, -BASE - WASHER - NUT),
        (nut, BOLT_X, -BASE - WASHER - 2 * NUT),
        (countersunk, COUNTERSUNK_X, COVER),
        (rod(THREAD, -10, 17), STUD_X, 0),
        (washer, STUD_X, COVER),
        (nut, STUD_X, COVER + WASHER),
        (bolt(9), SHORT_X, COVER),
        (rod(6, -8, 5), PIN_X, 0),
    ]
    for number, shape in enumerate(dict.fromkeys(shape for shape, _, _ in placed)):
        shape.label = f"P{number + 3}"
    # A shallow copy shares its geometry, so the file holds each shape once.
    return [copy.copy(shape).move(Pos(x, 0, z)) for shape, x, z in placed]


def main(path: str) -> None:
    base, cover = plates()
    base.label, cover.label = "P1", "P2"
    parts = [base, cover, *fasteners()]
    export_step(Compound(label="joint", children=parts), path, write_pcurves=False)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
