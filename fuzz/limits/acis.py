"""SAT and DXF files at and past the limits."""

import math
from collections.abc import Sequence

HEADER = "400 0 1 0\n4 Test 4 ACIS 0\n1 1e-06 1e-10\n"
SPHERE = "sphere-surface $-1 0 0 0 3 1 0 0 0 0 1"


def sat(records: Sequence[str]) -> str:
    return HEADER + "".join(f"{record} #\n" for record in records) + "End-of-ACIS-data\n"


def bodies(count: int, surface: str = SPHERE) -> str:
    """Bodies of one face each, all on the surface that is record 0."""
    records = [surface]
    for body in range(1, 4 * count, 4):
        records += [
            f"body $-1 ${body + 1} $-1 $-1",
            f"lump $-1 $-1 ${body + 2} ${body}",
            f"shell $-1 $-1 $-1 ${body + 3} $-1 ${body + 1}",
            f"face $-1 $-1 $-1 ${body + 2} $-1 $0 forward single",
        ]
    return sat(records)


def knots(count: int) -> str:
    return " ".join(f"{knot} 1" for knot in range(count))


def wavy_surface(count: int, degree: int = 1) -> str:
    poles = " ".join(f"{x} {y} {math.sin(x) * y:.2f}" for y in (0, 1) for x in range(count))
    spline = f"nubs {degree} 1 open open none none {count} 2 {knots(count)} {knots(2)} {poles}"
    return f"spline-surface $-1 forward {{ exactsur {spline} }}"


def wavy_wire(count: int, edges: int) -> str:
    """Edges that all run backwards along one long spline."""
    poles = " ".join(f"{x} {math.sin(x):.2f} 0" for x in range(count))
    curve = f"intcurve-curve $-1 forward {{ exactcur nubs 1 open {count} {knots(count)} {poles} }}"
    ends = ["vertex $-1 $5 $2", "point $-1 9 0 0", "vertex $-1 $5 $4", "point $-1 3 0 0"]
    return sat([curve, *ends, *["edge $-1 $1 $3 $-1 $0 reversed"] * edges])


def drawing(shape: str, inserts: Sequence[str]) -> str:
    """Each block holds the next of `inserts`, in which `@` names the block before. Groups end with a semicolon."""
    contents = [shape, *(insert.replace("@", f"0 INSERT;2 b{level};") for level, insert in enumerate(inserts))]
    blocks = "".join(f"0 BLOCK;2 b{level};{content}0 ENDBLK;" for level, content in enumerate(contents))
    groups = f"0 SECTION;2 BLOCKS;{blocks}0 ENDSEC;0 SECTION;2 ENTITIES;0 INSERT;2 b{len(inserts)};0 ENDSEC;0 EOF"
    return "".join(group.replace(" ", "\n", 1) + "\n" for group in groups.split(";")).replace("\0", ";")


def solid_entity(text: str) -> str:
    def scrambled(line: str) -> str:
        return "".join(c if c == " " else chr(159 - ord(c)) for c in line).replace("^", "^ ").replace(";", "\0")

    lines = (scrambled(line) for line in text.splitlines()[:-1])
    return "0 3DSOLID;100 AcDbModelerGeometry;" + "".join(f"1 {line};" for line in lines)


def terrain(side: int) -> str:
    """A polygon mesh in which no two facets share a plane."""
    points = (f"0 VERTEX;70 64;10 {x};20 {y};30 {math.sin(x * y):.3f};" for x in range(side) for y in range(side))
    return f"0 POLYLINE;66 1;70 16;71 {side};72 {side};{''.join(points)}0 SEQEND;"


def scaled(count: int) -> str:
    return "".join(f"@41 {size};42 {size};43 {size};" for size in range(2, count + 2))


def array(side: int) -> str:
    return f"@70 {side};71 {side};44 1000;45 1000;"
