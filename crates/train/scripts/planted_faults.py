"""Scores generated STEP parts that each have one planted fault, and sound ones, by each method.

Usage: planted_faults.py PARTLINT FOLDER [PARTS_PER_FAULT]

Parts that are already in FOLDER are not built again. Each lies in a random pose.
"""

from __future__ import annotations

import json
import math
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

from build123d import Edge, Pos, Rot, Solid, export_step
from moulded_part import prism, rectangle
from turned_parts import Step, shaft, turn

Ranges = dict[str, tuple[tuple[float, float], tuple[float, float]]]
Draw = Callable[[str], float]

# For each fault, the range of its ratio in a sound part and in a faulty one.
SHAFTS: Ranges = {
    "sharp-shoulder": ((0.015, 0.04), (0, 0.01)),
    "abrupt-step": ((1.12, 1.5), (1.7, 2.6)),
    "keyway-into-fillet": ((0.05, 0.3), (-0.01, 0.03)),
    "deep-keyway": ((0.1, 0.25), (0.28, 0.4)),
    "slender-span": ((2, 8), (10, 20)),
    "large-cross-hole": ((0.1, 0.33), (0.4, 0.6)),
    "cross-hole-at-shoulder": ((0.7, 1.5), (0.1, 0.5)),
    "deep-groove": ((0.015, 0.1), (0.15, 0.3)),
    "sharp-undercut": ((0.008, 0.02), (0, 0.005)),
    "thin-walled-bore": ((0.1, 0.3), (0.02, 0.04)),
    "deep-bore": ((1, 8), (10, 14)),
}
MOULDINGS: Ranges = {
    "tall-narrow-boss": ((1, 3), (3.5, 6)),
    "thick-boss-wall": ((0.4, 0.7), (0.9, 1.5)),
    "deep-core-hole": ((1.5, 3), (4.5, 6)),
    "thick-rib": ((0.45, 0.65), (0.75, 1.1)),
    "tall-rib": ((2, 3.5), (4.5, 7)),
    "undrafted-rib": ((0.5, 1), (0, 0.25)),
    "sharp-rib-root": ((0.15, 0.4), (0, 0.08)),
    "undrafted-pocket": ((0.5, 3), (0, 0.4)),
    "sharp-pocket-floor": ((0.3, 1.5), (0, 0.15)),
}


def random_shaft(draw: Draw, random: Random) -> Solid:
    """A bored end, a keyed seat, a collar, a grooved seat with an undercut, and a drilled end."""
    end = random.uniform(15, 60)
    seat = end * random.uniform(1.15, 1.4)
    collar = seat * draw("abrupt-step")
    back = collar / random.uniform(1.15, 1.4)
    tail = back / random.uniform(1.15, 1.4)
    bore = end * (1 - 2 * draw("thin-walled-bore"))
    depth = bore * draw("deep-bore")
    if depth > 8 * end:  # a deep bore must not make its step slender too
        depth, bore = 8 * end, bore * 8 * end / depth
    root, hole = seat * draw("sharp-shoulder"), tail * draw("large-cross-hole")
    place = max(root + seat * draw("keyway-into-fillet"), 0.01 * seat)
    keyway = (place, seat, seat / 4, seat * draw("deep-keyway"))
    groove = (0.7 * back, 0.05 * back, back * draw("deep-groove"))
    drilling = (0.03 * tail + hole * draw("cross-hole-at-shoulder"), hole)
    steps = [
        Step(end, depth + 0.5 * end, 0.03 * end),
        Step(seat, 1.6 * seat, root, keyway=keyway),
        Step(collar, collar * random.uniform(0.2, 1)),
        Step(back, back, back * draw("sharp-undercut"), 0.025 * back, groove=groove),
        Step(tail, tail * draw("slender-span"), 0.03 * tail, cross_hole=drilling),
    ]
    return shaft(steps, 0.012 * end, (bore, depth))


def is_at_foot(edge: Edge, wall: float) -> bool:
    """Whether an edge lies on the floor, round the rib in its middle."""
    return all(abs(end.Z) < 1e-6 and abs(end.X) < wall for end in edge.vertices())


def random_moulding(draw: Draw, random: Random) -> Solid:
    """An open box whose floor has a rib, a peg, a screw boss and a round pocket."""
    t = random.uniform(1.5, 3.5)
    length, width = t * random.uniform(70, 90), t * random.uniform(35, 50)
    outside = prism(rectangle(0, 0, length + 2 * t, width + 2 * t), -t, 21 * t, -2)
    box = outside.cut(prism(rectangle(0, 0, length, width), 0, 21 * t, -2))

    height, root = t * draw("tall-rib"), t * draw("sharp-rib-root")
    foot = rectangle(0, 0, t * draw("thick-rib"), 0.7 * width)
    box = box.fuse(prism(foot, 0, height, draw("undrafted-rib")))
    if root:
        box = box.fillet(root, [e for e in box.edges() if is_at_foot(e, t)])

    radius = t * random.uniform(1, 1.5)
    top = 2 * radius * draw("tall-narrow-boss")
    peg = turn([(0, 0, 0), (radius + 0.01 * top, 0, 0), (radius, top, 0), (0, top, 0)])

    core = t * random.uniform(0.6, 0.8)
    outer, top = core + t * draw("thick-boss-wall"), 2 * core * draw("deep-core-hole")
    boss = turn([(core, 0, 0), (outer + 0.005 * top, 0, 0), (outer, top, 0), (core, top, 0)])

    floor, deep, fillet = 7 * t, 4 * t, t * draw("sharp-pocket-floor")
    mouth = floor + (deep + t) * math.tan(math.radians(draw("undrafted-pocket")))
    hollow = turn([(0, -deep, 0), (floor, -deep, fillet), (mouth, t, 0), (0, t, 0)])
    under = [(0, -deep - t, 0.0), (floor + t, -deep - t, fillet + t), (mouth + t, -t / 2, 0), (0, -t / 2, 0)]

    # The pocket opens to the outside; inside the box is only its back.
    left = Pos(-length / 4, 0, -t) * Rot(180, 0, 0)
    right = Pos(length / 4, width / 4, 0)
    solid = box.fuse(right * peg, Pos(length / 4, -width / 4, 0) * boss, left * turn(under))
    return solid.cut(left * hollow).solid()


def build(path: Path, ranges: Ranges, fault: str | None) -> None:
    """Writes one part, seeded by its name."""
    random = Random(path.stem)

    def draw(name: str) -> float:
        value = random.uniform(*ranges[name][name == fault])
        return 0.0 if abs(value) < 0.002 else value

    solid = (random_shaft if ranges is SHAFTS else random_moulding)(draw, random)
    pose = Rot(random.uniform(0, 360), random.uniform(0, 360), random.uniform(0, 360))
    export_step(pose * solid, path, write_pcurves=False)


def main(partlint: str, folder: Path, count: int) -> None:
    """Builds the parts, and prints each miss and then a row for each method."""
    planted: dict[str, str | None] = {}
    folder.mkdir(parents=True, exist_ok=True)
    for ranges in (SHAFTS, MOULDINGS):
        for name in ranges:
            for index in range(2 * count):
                fault = name if index < count else None
                path = folder / f"{name}-{index}-{'faulty' if fault else 'sound'}.step"
                if not path.exists():
                    build(path, ranges, fault)
                planted[str(path)] = fault
    total = len(planted) // 2
    for method in ("factor", "hamming", "pnn"):
        command = [partlint, "score", "--format", "json", "--method", method, *planted]
        output = subprocess.run(command, capture_output=True, text=True, check=False)
        first = flagged = false_alarms = 0
        for result in map(json.loads, output.stdout.splitlines()):
            fault = planted[result["file"]]
            top = result["designs"][0]["matches"][0] if "designs" in result else {}
            is_first, is_flagged = top.get("antipattern") == fault, top.get("verdict") != "clear"
            first += bool(fault) and is_first
            flagged += bool(fault) and is_first and is_flagged
            false_alarms += not fault and is_flagged
            if (is_first and is_flagged) != bool(fault) or (not fault and is_flagged):
                print(f"  {result['file']}: {top.get('antipattern')} {top.get('verdict')}")
        print(f"{method}: of {total}, {first} first, {flagged} flagged; {false_alarms} sound flagged")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]) if len(sys.argv) > 3 else 10)
