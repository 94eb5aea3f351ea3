"""Finding a loop among many parts, and what links add to a recompute. Runs inside FreeCAD."""

import sys
from pathlib import Path
from statistics import median
from typing import Any

import FreeCAD
import Part
from FreeCAD import Vector

sys.path.insert(0, str(Path(__file__).parent))

from measuring import print_header, print_row, timed

from DimChainWB import api
from DimChainWB.examples.modelling import end_face


def rack(part_count: int) -> tuple[Any, Any]:
    """Rows of 20 different, drilled blocks that touch all round, between two walls on a base."""
    doc = FreeCAD.newDocument()
    rows = part_count // 20

    def add(shape: Any) -> Any:
        made = doc.addObject("Part::Feature", "Part")
        made.Shape = shape
        return made

    frame = Part.makeBox(220, 10 * rows, 20, Vector(-10, 0, -15))
    walls = add(frame.cut(Part.makeBox(200, 10 * rows, 20, Vector(0, 0, -5))))
    for row in range(rows):
        x = 0.0
        for place in range(20):
            length = 9.9 + 0.001 * ((row + place) % 7)
            block = Part.makeBox(length, 10, 10, Vector(x, 10 * row, -5))
            last = add(block.cut(Part.makeCylinder(2, 10, Vector(x + 5, 10 * row + 5, -5))))
            x += length
    doc.recompute()
    gap = end_face(last, last, x, 10 * rows - 5), end_face(walls, walls, 200, 5)
    return doc, api.make_chain(doc, "gap", 0, 3, between=gap)


def finding() -> None:
    print_header("Parts", "Links found", "Find links, s", "Find gaps, s")
    for count in (20, 100, 300, 1000):  # the first only loads the libraries
        doc, chain = rack(count)
        links, seconds = timed(api.find_links, chain)
        FreeCAD.closeDocument(doc.Name)
        doc, _ = rack(count)  # anew, so that no shape has been read yet
        _, listing = timed(api.find_gaps, doc)
        FreeCAD.closeDocument(doc.Name)
        if count > 20:
            print_row(count, len(links), f"{seconds:.2f}", f"{listing:.2f}")


def recomputing() -> None:
    doc = FreeCAD.newDocument()
    blocks = [doc.addObject("Part::Box", "Block") for _ in range(100)]
    holder = doc.addObject("App::Part", "Holder")
    holder.addObjects(blocks)
    for place, block in enumerate(blocks):
        block.Placement.Base.x = 10 * place

    def seconds_after(reshaped: int) -> float:
        for block in blocks[:reshaped]:
            block.Height = block.Height.Value + 1
        holder.touch()
        return timed(doc.recompute)[1]

    counts = 0, 1, 10, 100
    bare = [median(seconds_after(count) for _ in range(7)) for count in counts]
    for start in range(0, 100, 10):
        chain = api.make_chain(doc, f"Chain {start}", 99, 101)
        for block in blocks[start : start + 10]:
            picks = (holder, f"{block.Name}.Face1"), (holder, f"{block.Name}.Face2")
            api.add_link(chain, between=picks, fit="h9", ratio=1)
    api.apply(doc)
    print_header("Parts reshaped", "Recompute alone, s", "Added by 100 labelled links, s")
    for count, alone in zip(counts, bare, strict=True):
        linked = median(seconds_after(count) for _ in range(7))
        print_row(count, f"{alone:.3f}", f"{linked - alone:.3f}")
    assert all(status.ok for status in api.overview(doc))


print("FreeCAD", ".".join(FreeCAD.Version()[:3]))
finding()
recomputing()
