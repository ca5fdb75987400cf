"""A part under construction, with the labels of the features put on it. Z is the pull."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from build123d import Edge, Face, Plane, Shape, Solid, Vector, Wire

Point = tuple[float, float, float]
Outline = list[tuple[float, float]]


class Unbuildable(Exception):
    """The kernel could not make this part."""


def rectangle(x: float, y: float, length: float, width: float) -> Outline:
    """A rectangle about (x, y), anticlockwise."""
    signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return [(x + i * length / 2, y + j * width / 2) for i, j in signs]


def turned(outline: Outline, x: float, y: float, degrees: float) -> Outline:
    """An outline about the origin, turned and then moved to (x, y)."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [(x + u * cos - v * sin, y + u * sin + v * cos) for u, v in outline]


def prism(outline: Outline, z: float, height: float, draft: float, corner: float = 0) -> Solid:
    """A prism that narrows away from level z; a negative height goes down."""
    points = [Vector(x, y, z) for x, y in outline]
    face = Face(Wire.make_polygon(points if height > 0 else points[::-1]))
    direction = Vector(0, 0, height)
    solid = Solid.extrude_taper(face, direction, draft) if draft else Solid.extrude(face, direction)
    if not corner:
        return solid
    upright = [e for e in solid.edges() if abs((e @ 0).Z - (e @ 1).Z) > abs(height) / 2]
    return one_solid(solid.fillet(corner, upright))


def peg(base: Point, radius: float, height: float, draft: float) -> Solid:
    """A round prism that narrows away from its base; a negative height goes down."""
    plane = Plane(base, z_dir=(0, 0, math.copysign(1, height)))
    if not draft:
        return Solid.make_cylinder(radius, abs(height), plane)
    tip = radius - abs(height) * math.tan(math.radians(draft))
    if tip < 0.2 * radius:
        raise Unbuildable
    return Solid.make_cone(radius, tip, abs(height), plane)


def one_solid(shape: Shape[Any]) -> Solid:
    """The only solid of a boolean's result."""
    solids = shape.solids()
    if len(solids) != 1:
        raise Unbuildable
    return solids[0]


@dataclass
class Part:
    """A solid, and a point on the main face of each of its features."""

    solid: Solid
    labels: list[tuple[str, Point]] = field(default_factory=list)

    def add(self, tool: Solid) -> None:
        self.solid = one_solid(self.solid.fuse(tool))

    def cut(self, tool: Solid) -> None:
        self.solid = one_solid(self.solid.cut(tool))

    def label(self, kind: str, point: Point) -> None:
        self.labels.append((kind, point))

    def fillet(self, radius: float, chosen: Callable[[Edge], bool]) -> bool:
        """Rounds the chosen edges. Where the kernel cannot, they stay sharp."""
        edges = [edge for edge in self.solid.edges() if chosen(edge)]
        try:
            self.solid = one_solid(self.solid.fillet(radius, edges))
        except (ValueError, Unbuildable):
            return False
        return True

    def fillet_level(self, radius: float, centre: Point, reach: float) -> bool:
        """Rounds the edges that lie level with a point and within reach of it."""

        def near(edge: Edge) -> bool:
            offsets = (edge @ t - Vector(centre) for t in (0, 0.5, 1))
            return all(abs(o.Z) < 1e-4 and o.length < reach for o in offsets)

        return self.fillet(radius, near)

    def labelled_faces(self) -> list[tuple[str, int]]:
        """Each label with the place of its face in the solid. A label that was cut away is an error."""
        faces = self.solid.faces()
        boxes = [face.bounding_box(optimal=False) for face in faces]
        found = []
        for kind, point in self.labels:
            for place, (face, box) in enumerate(zip(faces, boxes, strict=True)):
                spans = zip(box.min, point, box.max, strict=True)
                if all(a - 0.01 <= b <= c + 0.01 for a, b, c in spans) and face.is_inside(point, 0.01):
                    found.append((kind, place))
                    break
            else:
                raise Unbuildable
        return found
