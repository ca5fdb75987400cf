"""Generate labelled blocks with interacting machined features, for training.

Usage: machined_parts.py FOLDER FIRST_SEED COUNT

Each part is a block with 4 to 11 features of the 24 standard kinds. It is written as FOLDER/SEED.step,
and its labels are appended to FOLDER/cases.jsonl. The same seed gives the same part.
"""

import json
import multiprocessing
import random
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from machined_layout import KINDS, Block, Cut, Outline
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepFilletAPI import BRepFilletAPI_MakeChamfer, BRepFilletAPI_MakeFillet
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakePrism
from OCP.GC import GC_MakeArcOfCircle
from OCP.GeomAbs import GeomAbs_Line
from OCP.gp import gp_Pnt, gp_Vec
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_SHELL
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

# The kernel's bindings carry no types.
Shape: TypeAlias = Any
ShapeKind: TypeAlias = Any
Operation: TypeAlias = Any
KernelList: TypeAlias = Any
TRANSITIONS = ["chamfer", "round"]
# The kernel can crash or hang on a fillet, so parts are made in short-lived processes.
BATCH = 20
BATCH_SECONDS = 120


def children(shape: Shape, kind: ShapeKind) -> list[Shape]:
    explorer, found = TopExp_Explorer(shape, kind), []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def wire(cut: Cut, outline: Outline) -> Shape:
    maker = BRepBuilderAPI_MakeWire()
    for segment in outline:
        points = [gp_Pnt(*cut.sketch.to_space(*point)) for point in segment]
        ends = [GC_MakeArcOfCircle(*points).Value()] if len(points) == 3 else points
        maker.Add(BRepBuilderAPI_MakeEdge(*ends).Edge())
    return maker.Wire()


def prism(cut: Cut, outline: Outline) -> Shape:
    face = BRepBuilderAPI_MakeFace(wire(cut, outline), True).Face()
    return BRepPrimAPI_MakePrism(face, gp_Vec(*(cut.sketch.inward * cut.depth))).Shape()


def tool(cut: Cut) -> Shape:
    outer = prism(cut, cut.outline)
    return BRepAlgoAPI_Cut(outer, prism(cut, cut.island)).Shape() if cut.island else outer


@dataclass
class Part:
    """A shape, and for each face the index in `kinds` of the feature that made it."""

    shape: Shape
    owners: list[tuple[Shape, int]]
    kinds: list[str]

    def after(self, operation: Operation, kind: str) -> "Part | None":
        """The part that a modelling operation leaves; its new faces belong to a new feature."""
        if not operation.IsDone() or len(children(operation.Shape(), TopAbs_SHELL)) != 1:
            return None
        inherited = {}
        for face, owner in self.owners:
            changed = operation.Modified(face)
            for heir in [face] if changed.IsEmpty() else drain(changed):
                inherited[hash(heir)] = owner
        faces = children(operation.Shape(), TopAbs_FACE)
        owners = [(face, inherited.get(hash(face), len(self.kinds))) for face in faces]
        return Part(operation.Shape(), owners, [*self.kinds, kind])


def drain(shapes: KernelList) -> list[Shape]:
    """The items of a kernel list, without its iterator, whose end costs a C++ exception."""
    items = iter(shapes)
    return [next(items) for _ in range(shapes.Size())]


def with_transition(part: Part, kind: str, rng: random.Random) -> Part:
    """Chamfer or round one straight edge, trying smaller sizes when the kernel refuses."""
    edges = [TopoDS.Edge(edge) for edge in children(part.shape, TopAbs_EDGE)]
    for largest in (4.0, 1.5, 0.5):
        edge = rng.choice(edges)
        if BRepAdaptor_Curve(edge).GetType() != GeomAbs_Line:
            continue
        maker = (BRepFilletAPI_MakeChamfer if kind == "chamfer" else BRepFilletAPI_MakeFillet)(part.shape)
        maker.Add(rng.uniform(0.1, largest), edge)
        if maker.NbContours() == 0:
            continue
        maker.Build()
        result = part.after(maker, kind)
        if result and BRepCheck_Analyzer(result.shape).IsValid():
            return result
    return part


def make_part(seed: int) -> Part:
    rng = random.Random(seed)
    block = Block(np.array([rng.uniform(10, 50) for _ in range(3)]), rng)
    box = BRepPrimAPI_MakeBox(*block.size).Shape()
    part = Part(box, [(face, 0) for face in children(box, TopAbs_FACE)], ["stock"])
    kinds = rng.choices([*KINDS, *TRANSITIONS], k=rng.randint(4, 11))
    cuts = [kind for kind in kinds if kind in KINDS]
    if rng.random() < 0.85:
        cuts.sort(key=lambda kind: KINDS[kind].stage)
    for kind in cuts:
        cut = block.place(kind)
        result = cut and part.after(BRepAlgoAPI_Cut(part.shape, tool(cut)), kind)
        if cut and result:
            block.cuts.append(cut)
            part = result
    for kind in kinds:
        if kind in TRANSITIONS:
            part = with_transition(part, kind, rng)
    return part


def save(part: Part, path: Path) -> None:
    writer = STEPControl_Writer()
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    writer.Transfer(part.shape, STEPControl_AsIs)
    writer.Write(str(path))
    shell = re.search(r"CLOSED_SHELL\('',\s*\(([^)]*)\)", path.read_text())
    ids = [int(number) for number in re.findall(r"\d+", shell[1])] if shell else []
    if len(ids) != len(part.owners):
        path.unlink()
        return
    labels: dict[str, list[int]] = {}
    instances: dict[int, list[int]] = {}
    for face, (_, owner) in zip(ids, part.owners, strict=True):
        labels.setdefault(part.kinds[owner], []).append(face)
        instances.setdefault(owner, []).append(face)
    case = {"file": path.name, "labels": labels, "instances": list(instances.values())}
    with (path.parent / "cases.jsonl").open("a") as cases:
        cases.write(json.dumps(case) + "\n")


def make_batch(folder: Path, seeds: range) -> None:
    for printer in drain(Message.DefaultMessenger_s().Printers()):
        Message.DefaultMessenger_s().RemovePrinter(printer)
    for seed in seeds:
        try:
            save(make_part(seed), folder / f"{seed:06}.step")
        except Exception as error:  # noqa: BLE001 (the kernel's failures share no narrower base)
            print(f"seed {seed} skipped: {error!r}", file=sys.stderr)


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    folder, first, count = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
    folder.mkdir(parents=True, exist_ok=True)
    for start in range(first, first + count, BATCH):
        seeds = range(start, min(start + BATCH, first + count))
        worker = multiprocessing.get_context("fork").Process(target=make_batch, args=(folder, seeds))
        worker.start()
        worker.join(BATCH_SECONDS)
        worker.kill()


if __name__ == "__main__":
    main()
