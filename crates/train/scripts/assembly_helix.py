"""Generates the test assembly whose screw and nut have helical threads.

Usage: assembly_helix.py FILE
"""

from __future__ import annotations

import sys

from assembly_sample import hexagon, rod
from build123d import Compound, Edge, Face, Pos, Solid, Wire, export_step

PITCH, MAJOR, MINOR = 1.25, 8.0, 6.6
WASHER, NUT, TIP = 2.0, 4.0, -7.0


def ridge(base: float, crest: float, start: float, turns: int) -> list[Solid]:
    """A thread's ridge from one diameter to another, a turn at a time."""
    corners = [(base, -0.35), (crest, -0.08), (crest, 0.08), (base, 0.35)]
    section = Face(Wire.make_polygon([(d / 2, 0, share * PITCH) for d, share in corners]))
    turn = Solid.sweep(section, Edge.make_helix(PITCH, PITCH, base / 2), is_frenet=True)
    return [Pos(0, 0, start + n * PITCH) * turn for n in range(turns)]


def main(path: str) -> None:
    screw = hexagon(5.3) + rod(MINOR, TIP, 0) + ridge(MINOR - 0.2, MAJOR, TIP + 1, 3)
    blank = Pos(0, 0, -WASHER - NUT) * (hexagon(NUT) - rod(MAJOR + 0.1, 0, NUT))
    nut = blank + ridge(MAJOR + 0.3, MINOR + 0.1, TIP + 1 + PITCH / 2, 2)
    washer = rod(40, -WASHER, 0) - rod(9, -WASHER, 0)
    export_step(Compound([screw.solid(), washer.solid(), nut.solid()]), path, write_pcurves=False)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
