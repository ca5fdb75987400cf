"""STEP files at and past the limits."""

import math
from collections.abc import Sequence

Xyz = tuple[float, float, float]
HEADER = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n"
FOOTER = "ENDSEC;\nEND-ISO-10303-21;\n"


class Step:
    """Writes instances, each known by its reference."""

    def __init__(self) -> None:
        self.records: list[str] = []
        unit = self.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
        self.context = self.add(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({unit})))")
        self.world = self.frame((0, 0, 0))

    def add(self, record: str) -> str:
        self.records.append(f"#{len(self.records) + 1}={record};\n")
        return f"#{len(self.records)}"

    def text(self) -> str:
        return HEADER + "".join(self.records) + FOOTER

    def point(self, at: Xyz) -> str:
        return self.add(f"CARTESIAN_POINT('',({at[0]:.6f},{at[1]:.6f},{at[2]:.6f}))")

    def frame(self, at: Xyz) -> str:
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.point(at)},$,$)")

    def facet(self, *loops: Sequence[str]) -> str:
        paths = [self.add(f"POLY_LOOP('',({','.join(loop)}))") for loop in loops]
        bounds = [self.add(f"FACE_BOUND('',{path},.T.)") for path in paths]
        return self.add(f"FACE('',({','.join(bounds)}))")

    def solid(self, faces: Sequence[str]) -> str:
        shell = self.add(f"CLOSED_SHELL('',({','.join(faces)}))")
        return self.add(f"MANIFOLD_SOLID_BREP('',{shell})")

    def prism(self, *outlines: Sequence[tuple[float, float]]) -> str:
        """The first outline runs anticlockwise, and the holes clockwise."""
        low, high = ([[self.point((x, y, z)) for x, y in outline] for outline in outlines] for z in (0, 5))
        sides = [
            self.facet([a[i - 1], a[i], b[i], b[i - 1]]) for a, b in zip(low, high, strict=True) for i in range(len(a))
        ]
        return self.solid([self.facet(*(loop[::-1] for loop in low)), self.facet(*high), *sides])

    def spline(self, points: Sequence[Xyz]) -> str:
        poles = ",".join(map(self.point, points))
        return self.add(f"QUASI_UNIFORM_CURVE('',3,({poles}),.UNSPECIFIED.,.F.,.F.)")

    def edge(self, curve: str, start: Xyz, end: Xyz) -> str:
        ends = [self.add(f"VERTEX_POINT('',{self.point(at)})") for at in (start, end)]
        return self.add(f"EDGE_CURVE('',{ends[0]},{ends[1]},{curve},.T.)")

    def face(self, surface: str, edges: Sequence[str]) -> str:
        path = self.add(f"EDGE_LOOP('',({','.join(edges)}))")
        bounds = self.add(f"FACE_BOUND('',{path},.T.)") if edges else ""
        return self.add(f"ADVANCED_FACE('',({bounds}),{surface},.T.)")

    def shape(self, items: Sequence[str]) -> str:
        return self.add(f"SHAPE_REPRESENTATION('',({','.join([self.world, *items])}),{self.context})")

    def placed(self, shape: str, at: Xyz) -> str:
        source = self.add(f"REPRESENTATION_MAP({self.world},{shape})")
        return self.add(f"MAPPED_ITEM('',{source},{self.frame(at)})")

    def part(self, shape: str, name: str = "part") -> str:
        product = self.add(f"PRODUCT('','{name}','',())")
        version = self.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = self.add(f"PRODUCT_DEFINITION('','',{version},$)")
        owner = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({owner},{shape})")
        return self.text()

    def solid_part(self, faces: Sequence[str]) -> str:
        return self.part(self.shape([self.solid(faces)]))


def circle(corners: int, radius: float = 10.0, ripple: float = 0.0) -> list[tuple[float, float]]:
    radii = (radius + ripple * math.sin(corner) for corner in range(corners))
    return [(r * math.cos(i * math.tau / corners), r * math.sin(i * math.tau / corners)) for i, r in enumerate(radii)]


def prism(*outlines: Sequence[tuple[float, float]]) -> str:
    step = Step()
    return step.part(step.shape([step.prism(*outlines)]))


def comb(teeth: int) -> str:
    corners = [(4.0 * tooth + x, y) for tooth in range(teeth) for x, y in ((0, 1), (0, 90), (1, 90), (1, 1))]
    return prism([(-1, 0), (4 * teeth, 0), (4 * teeth, 1), *corners[::-1], (-1, 1)])


def grille(side: int) -> str:
    cells = [(4.0 * column + 1, 4.0 * row + 1) for row in range(side) for column in range(side)]
    holes = [[(x, y), (x, y + 2), (x + 2, y + 2), (x + 2, y)] for x, y in cells]
    return prism([(0, 0), (4 * side, 0), (4 * side, 4 * side), (0, 4 * side)], *holes)


def tower(levels: int, copies: int, sides: int = 4, gap: float = 30.0, name: str = "part") -> str:
    """Assemblies that each hold so many copies of the one before."""
    step = Step()
    shape = step.shape([step.prism(circle(sides))])
    for level in range(levels):
        shape = step.shape([step.placed(shape, (gap * copy * copies**level % 1e9, 0, 0)) for copy in range(copies)])
    return step.part(shape, name)


def book(pages: int) -> str:
    """Faces that all meet at one edge."""
    step = Step()
    spine = [step.point((0, 0, 0)), step.point((0, 0, 50))]
    return step.solid_part([step.facet([*spine, step.point((x, y, 0))]) for x, y in circle(pages, 1000)])


def wavy_disc(knots: int, edges: int = 1) -> str:
    """A flat face whose edges all lie on one long spline."""
    step = Step()
    points = [(x, y, 0.0) for x, y in circle(knots, knots / 10, 0.05)]
    curve, corners = step.spline([*points, points[0]]), points[:: knots // edges]
    loop = [step.edge(curve, corner, after) for corner, after in zip(corners, [*corners[1:], corners[0]], strict=True)]
    return step.solid_part([step.face(step.add(f"PLANE('',{step.world})"), loop)])


def wavy_sheet(knots: int, faces: int = 1) -> str:
    """Triangles on one spline surface that has many knots one way."""
    step = Step()
    rows = [[(row, y, math.sin(row) * y / 20) for y in (0, 10)] for row in range(knots)]
    poles = ",".join(f"({step.point(near)},{step.point(far)})" for near, far in rows)
    surface = step.add(f"QUASI_UNIFORM_SURFACE('',3,1,({poles}),.UNSPECIFIED.,.F.,.F.,.F.)")
    corners = [rows[0][0], rows[-1][0], rows[-1][1]]
    lines = [step.add(f"POLYLINE('',({step.point(corners[i - 1])},{step.point(corners[i])}))") for i in range(3)]
    loop = [step.edge(lines[i], corners[i - 1], corners[i]) for i in range(3)]
    return step.solid_part([step.face(surface, loop) for _ in range(faces)])


def derived(levels: int, entity: str, copies: int = 1) -> str:
    """A face on a surface, or within a curve, that is defined through so many others."""
    step = Step()
    curve, surface = step.add(f"CIRCLE('',{step.world},9.)"), step.add(f"PLANE('',{step.world})")
    if entity == "offset":
        poles = ",".join(f"({step.point((x, -20, 0))},{step.point((x, 20, x / 9))})" for x in (-20, 20))
        surface = step.add(f"QUASI_UNIFORM_SURFACE('',1,1,({poles}),.UNSPECIFIED.,.F.,.F.,.F.)")
    for _ in range(levels):
        if entity == "offset":
            surface = step.add(f"OFFSET_SURFACE('',{surface},0.01,.F.)")
        else:
            segment = step.add(f"COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,{curve})")
            curve = step.add(f"COMPOSITE_CURVE('',({','.join([segment] * copies)}),.F.)")
    return step.solid_part([step.face(surface, [step.edge(curve, (9, 0, 0), (9, 0, 0))])])


def with_curve(record: str) -> str:
    step = Step()
    edge = step.edge(step.add(record), (0, 0, 0), (0, 0, 0))
    return step.solid_part([step.face(step.add(f"PLANE('',{step.world})"), [edge])])


def balls(count: int) -> str:
    step = Step()
    spheres = [step.add(f"SPHERICAL_SURFACE('',{step.frame((30 * at, 0, 0))},10.)") for at in range(count)]
    return step.solid_part([step.face(sphere, []) for sphere in spheres])


def sieve(side: int) -> str:
    """One flat face with rows of round holes."""
    step = Step()

    def bound(x: float, y: float, radius: float, sense: str) -> str:
        rim = (x + radius, y, 0.0)
        edge = step.edge(step.add(f"CIRCLE('',{step.frame((x, y, 0))},{radius:.1f})"), rim, rim)
        return step.add(f"FACE_BOUND('',{step.add(f'EDGE_LOOP($,({edge}))')},{sense})")

    holes = [bound(4 * column, 4 * row, 1, ".F.") for row in range(side) for column in range(side)]
    bounds, plane = ",".join([bound(0, 0, 8 * side, ".T."), *holes]), step.add(f"PLANE('',{step.world})")
    return step.solid_part([step.add(f"ADVANCED_FACE('',({bounds}),{plane},.T.)")])
