"""A plate with features of every sort, for datums and frames."""

import Part
from FreeCAD import Vector
from models import solid

X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
HOLES, BLIND, CONE = ((15, 10), (65, 10)), (15, 30), (65, 30)


def plate_shape(length=80, thickness=10):
    """Two Ø8 through holes, a Ø6 hole 6 deep from below, a countersink, and two slots 6 wide with
    a rib of 2 between them. The second hole is made of two halves, as STEP files have them."""
    shape = Part.makeBox(length, 40, thickness)
    cutters = [Part.makeCylinder(4, 50, Vector(*HOLES[0], -1))]
    circle = Part.Circle(Vector(*HOLES[1], -1), Z, 4)
    halves = [circle.toShape(start, start + 3.141592653589793) for start in (0, 3.141592653589793)]
    cutters.append(Part.Face(Part.Wire(halves)).extrude(Z * 50))
    cutters.append(Part.makeCylinder(3, 6, Vector(*BLIND, 0)))
    cutters.append(Part.makeCone(1, 4, 3, Vector(*CONE, thickness - 3)))
    cutters += [Part.makeBox(6, 10, 50, Vector(x, 30, -1)) for x in (33, 41)]
    for cutter in cutters:
        shape = shape.cut(cutter)
    return shape


class Plate:
    """Picks on the plate `part`, through the occurrence `root` and `path`."""

    def __init__(self, part, root=None, path=""):
        self.part, self.root, self.path = part, root or part, path

    @classmethod
    def made(cls, doc, name="Plate"):
        part = solid(doc, name, plate_shape())
        doc.recompute()
        return cls(part)

    def faces(self, test):
        shape = self.part.Shape.copy()
        shape.Placement = shape.Placement.multiply(shape.Placement.inverse())
        found = (n for n, face in enumerate(shape.Faces, 1) if test(face))
        return [(self.root, f"{self.path}Face{n}") for n in found]

    def flat(self, axis, at):
        def test(face):
            is_flat = face.Surface.isPlanar() and face.normalAt(0, 0).cross(axis).Length < 1e-6
            return is_flat and abs(face.CenterOfMass.dot(axis) - at) < 1e-6

        return self.faces(test)[0]

    def round(self, x, y):
        def test(face):
            centre = getattr(face.Surface, "Center", Vector(-9, -9, 0))
            return abs(centre.x - x) + abs(centre.y - y) < 1e-6

        return self.faces(test)

    @property
    def holes(self):
        return [self.round(*place)[-1] for place in HOLES]

    def add_datums(self):
        from DimChainWB import api

        return [
            api.add_datum(self.flat(a, 0), name) for a, name in zip((Z, Y, X), "ABC", strict=True)
        ]
