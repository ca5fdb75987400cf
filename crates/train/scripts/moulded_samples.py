"""Writes the moulded sample parts.

Usage: moulded_samples.py FOLDER

tray.step is a laminated tray, drawn face up, to be pulled along Z. Its pocket and its step are
sound for hand lay-up. Its boss has too little draft and a tight top fillet, the floor of its
circular pocket meets the wall at a sharp edge, and the hole in its skirt is an undercut.

housing.step is a small injection-moulded lid with ribs and screw bosses under it.
"""

from __future__ import annotations

import math
import sys
from pathlib import Path

from build123d import Axis, Edge, Face, Plane, Solid, Vector, Wire, export_step
from moulded_enclosure import gusset
from moulded_part import Part, one_solid, peg, prism, rectangle

TRAY_WALL = 3.0


def tray_skin(inset: float) -> Solid:
    """The solid under the tray's face (inset 0) or under its back (inset by the wall)."""

    def shift(draft: float, depth: float) -> float:
        """How far a wall moves sideways at a level that has itself moved by `depth`."""
        return inset / math.cos(math.radians(draft)) - depth * math.tan(math.radians(draft))

    top, convex, concave = -inset, 10 - inset, 8 + inset
    shrink = 2 * shift(5, 0)
    part = Part(prism(rectangle(0, 0, 440 - shrink, 250 - shrink), -65, 65 + top, 5))
    part.cut(prism(rectangle(245 - shift(5, inset), 0, 170, 500), top, -26, 5))
    part.solid = rounded_block(part.solid, convex, concave)

    grow = 2 * shift(3, inset)
    # Rounding the outline first makes the corners cones, and so their blends exact tori.
    mouth = Face(Wire.make_polygon([(x, y, top) for x, y in rectangle(-100, 0, 130 + grow, 140 + grow)[::-1]]))
    mouth = mouth.fillet_2d(20 + grow / 2, mouth.vertices())
    part.cut(Solid.extrude_taper(mouth, Vector(0, 0, -35), 3))
    part.fillet_level(convex - 2, (-100, 0, top), 104)
    part.fillet_level(concave, (-100, 0, top - 35), 104)

    part.add(peg((60, 45, top), 36 - shift(0.5, inset), 28, 0.5))
    part.fillet_level(4 - inset, (60, 45, top + 28), 40)
    part.fillet_level(concave, (60, 45, top), 40)

    part.cut(peg((60, -58, top), 27 + shift(3, inset), -20, 3))
    part.fillet_level(convex - 2, (60, -58, top), 34)
    if inset:
        part.fillet_level(inset, (60, -58, top - 20), 34)
    return part.solid


def rounded_block(block: Solid, convex: float, concave: float) -> Solid:
    """The stepped block with every edge above its base rounded."""
    part = Part(block)
    floor = sorted({round(v.Z, 6) for v in block.vertices()})[1]
    root = min(
        (e for e in block.edges() if abs((e @ 0.5).Z - floor) < 1e-4),
        key=lambda e: (e @ 0.5).X,
    )
    part.solid = one_solid(block.fillet(concave, [root]))
    base = block.bounding_box().min.Z

    def is_sharp(edge: Edge) -> bool:
        middle = edge @ 0.5
        normals = [f.normal_at(middle) for f in part.solid.faces() if edge in f.edges()]
        return middle.Z > base + 1e-3 and normals[0].dot(normals[-1]) < 0.9

    part.fillet(convex, is_sharp)
    return part.solid


def tray() -> Solid:
    part = Part(tray_skin(0))
    part.cut(tray_skin(TRAY_WALL))
    part.cut(peg((188, 0, 0), 6, -40, 0))
    part.cut(Solid.make_cylinder(7, 40, Plane((0, -145, -42), z_dir=(0, 1, 0))))
    return part.solid


def housing() -> Solid:
    """Drawn open side up with the floor at z = 0, then turned over."""
    part = Part(prism(rectangle(0, 0, 84, 54), 16, -18, 1, 6))
    part.cut(prism(rectangle(0, 0, 80, 50), 16, -16, 1, 4))
    for x in (-28, 28):
        part.add(peg((x, 0, 0), 3.2, 12, 1))
        part.fillet_level(0.6, (x, 0, 0), 4)
        part.cut(peg((x, 0, 12), 1.5, -10, 0.5))
    for y, thickness, height in ((-8, 1.1, 5), (8, 2.0, 9)):
        part.add(prism(rectangle(0, y, 30, thickness), 0, height, 1))
    part.fillet_level(0.5, (0, -8, 0), 15.1)
    gusset(part, Vector(20, 25, 0), Vector(0, -7, 0), 8, 1)
    part.cut(prism(rectangle(-20, -16, 12, 6), 0, -3, 0, 1))
    return part.solid.rotate(Axis.X, 180)


def main(folder: Path) -> None:
    for name, solid in (("tray", tray()), ("housing", housing())):
        if not solid.is_valid:
            sys.exit(f"{name} is not a valid solid")
        solid.label = name
        export_step(
            solid,
            folder / f"{name}.step",
            write_pcurves=False,
            timestamp="2000-01-01T00:00:00",
        )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
