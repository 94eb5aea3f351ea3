"""A plate and a shaft with datums and frames."""

import Part
from FreeCAD import Vector
from models import find, solid

from DimChainWB import api

HOLES = [(15, 15), (85, 15), (15, 45), (85, 45)]


def plate(doc):
    """100 × 60 × 12, with four holes, a bore, and a slot from x = 45 to 55 in its far side."""
    shape = Part.makeBox(100, 60, 12).cut(Part.makeBox(10, 10, 12, Vector(45, 50, 0)))
    for (x, y), radius in [*((at, 3.3) for at in HOLES), ((50, 28), 10)]:
        shape = shape.cut(Part.makeCylinder(radius, 12, Vector(x, y, 0)))
    return solid(doc, "Plate", shape.Solids[0])


def face(root, centre, area=None):
    """By its middle in the part's own coordinates."""
    source = root.getLinkedObject(True)
    at = source.Placement.multVec(Vector(*centre))

    def is_it(each):
        return each.BoundBox.Center.isEqual(at, 0.2) and (not area or abs(each.Area - area) < 1)

    return root, find(source, "", is_it)[1]


def frame_the_plate(root):
    holes = [face(root, (x, y, 6)) for x, y in HOLES]
    slot = [face(root, (x, 55, 6)) for x in (45, 55)]
    bottom, bore = face(root, (50, 30, 0)), face(root, (50, 28, 6))
    return {
        "A": api.add_datum(bottom, "A"),
        "B": api.add_datum(bore, "B"),
        "C": api.add_datum(slot, "C"),
        "flat": api.add_frame(bottom, "flatness", 0.05),
        "square": api.add_frame(bore, "perpendicularity", 0.02, ["A"], "M", size="H7"),
        "holes": api.add_frame(holes, "position", 0.2, ["A", "B(M)", "C"], "M", 20, size="H13"),
        "top": api.add_frame(face(root, (50, 30, 12)), "parallelism", 0.1, ["A"]),
        "side": api.add_frame(face(root, (100, 30, 6)), "surface_profile", 0.4, ["A", "B", "C"]),
        "length": api.add_size([face(root, (x, 30, 6)) for x in (0, 100)], "±0.2"),
    }


def framed_shaft(doc):
    steps = [(0, 20, 10), (20, 50, 15), (70, 20, 10), (90, 30, 7)]
    first, *rest = (Part.makeCylinder(r, n, Vector(x, 0, 0), Vector(1, 0, 0)) for x, n, r in steps)
    shaft = solid(doc, "Shaft", first.fuse(rest).Solids[0])
    seats = [face(shaft, (x + length / 2, 0, 0)) for x, length, _ in steps]
    api.add_datum(seats[0], "A")
    api.add_datum(seats[2], "B")
    api.add_frame(seats[0], "cylindricity", 0.004)
    api.add_frame(seats[1], "total_runout", 0.03, ["A-B"])
    api.add_frame(seats[1], "roundness", 0.01)
    api.add_frame(seats[3], "coaxiality", 0.02, ["A-B"], size="k6")
    api.add_frame(face(shaft, (70, 0, 0)), "circular_runout", 0.012, ["A-B"])
    return shaft
