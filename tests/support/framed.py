"""The published geometric cases as FreeCAD models, each in a container that may be turned."""

import Part
from FreeCAD import Vector
from models import find, solid

from DimChainWB import api

EXACT = {"upper": 0, "lower": 0, "fixed": True}


class Model:
    """Picks are found while it lies square, and it is turned afterwards."""

    def __init__(self, doc):
        self.doc, self.root = doc, doc.addObject("App::Part", "Model")

    def part(self, name, *shapes, cut=()):
        shape = shapes[0].fuse(shapes[1:]).removeSplitter() if shapes[1:] else shapes[0]
        solid(self.doc, name, (shape.cut(list(cut)) if cut else shape).Solids[0], self.root)

    def plane(self, name, axis, level, near=None):
        def test(face):
            flat = face.Surface.isPlanar() and abs(face.normalAt(0, 0)[axis]) > 0.999
            is_near = near is None or abs(face.CenterOfMass.x - near) < 1
            return flat and abs(face.CenterOfMass[axis] - level) < 1e-6 and is_near

        return find(self.root, f"{name}.", test)

    def round(self, name, diameter, x=None, z=None):
        def test(face):
            places = zip((x, z), tuple(face.CenterOfMass)[::2], strict=True)
            is_there = all(wanted is None or abs(wanted - own) < 0.5 for wanted, own in places)
            return abs(getattr(face.Surface, "Radius", 0) - diameter / 2) < 1e-6 and is_there

        return find(self.root, f"{name}.", test)

    def turn(self, placement):
        self.root.Placement = placement
        self.doc.recompute()


def block(x, y, z):
    return Part.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], Vector(x[0], y[0], z[0]))


def rod(diameter, z, x=0, y=0):
    return Part.makeCylinder(diameter / 2, z[1] - z[0], Vector(x, y, z[0]))


def casters(doc, placement, *, floating=False, position="modelled"):
    model, hole, places = Model(doc), 10.5 if floating else 11, {"L": -52.5, "R": 52.5}
    size = "+0.5/-0.5" if floating else "+0.5/0"
    under = [rod(hole if floating else 10, (-10, 0), x) for x in places.values()]
    model.part("Plate", block((-80, 80), (-20, 20), (-10, 0)), cut=under)
    for side, x in places.items():
        span = sorted((x * 25 / 52.5, x * 70 / 52.5))
        model.part(f"Bracket{side}", block(span, (-15, 15), (0, 8)), cut=[rod(hole, (0, 8), x)])
        model.part(f"Bolt{side}", rod(10, (-10, 8), x), rod(16, (8, 14), x))
    holes = [model.round("Plate", hole if floating else 10, x) for x in places.values()]
    inner = [model.plane(f"Bracket{side}", 0, x * 25 / 52.5) for side, x in places.items()]
    bores = [model.round(f"Bracket{side}", hole) for side in places]
    shanks = [model.round(f"Bolt{side}", 10) for side in places]
    top = model.plane("Plate", 2, 0)
    model.turn(placement)
    api.add_datum(top, "A")
    at_m = {"modifier": "M", "size": size}
    api.add_frame(holes, "position", 0 if floating else 0.5, ["A"], **at_m if floating else {})
    for face, bore, shank in zip(inner, bores, shanks, strict=True):
        api.add_datum(face, "B")
        api.add_frame(bore, "position", 0 if floating else 0.5, ["B"], **at_m)
        api.add_size(shank, upper=0, lower=0)
    chain = api.make_chain(doc, "Gap", between=inner, position=position)
    api.find_links(chain)
    return chain


def pad(doc, placement, reach=100, frames=True):
    """An arm on a pad; the gap is under its tip."""
    model = Model(doc)
    model.part("Base", block((-20, 130), (-30, 30), (0, 10)), block((-20, 20), (-10, 10), (10, 20)))
    model.part(
        "Arm", block((-20, reach), (-1, 1), (20, 25)), block((reach - 2, reach), (-1, 1), (15, 20))
    )
    floor, top = model.plane("Base", 2, 10), model.plane("Base", 2, 20)
    tip = model.plane("Arm", 2, 15)
    model.turn(placement)
    if frames:
        api.add_datum(floor, "A")
        api.add_frame(top, "surface_profile", 0.1, ["A"])
    chain = api.make_chain(doc, "Tip", between=(floor, tip))
    for link in api.find_links(chain):
        api.edit_link(link, **EXACT if link.Nominal.Value == 5 else {"upper": 0.05, "lower": -0.05})
    return chain, top


def overhang(doc, placement, width=1):
    """A shaft in two narrow bores, and its gear seat in a wide one that is the datum."""
    model = Model(doc)

    def at(z):
        return z - width / 2, z + width / 2

    walls = [block((-40, 40), (-40, 40), at(z)) for z in (0, 200, 280)]
    bores = [rod(20.01, (-5, 205)), rod(30, at(280))]
    model.part("Housing", *walls, block((40, 50), (-40, 40), (-5, 290)), cut=bores)
    journals = [rod(20, at(z)) for z in (0, 200)]
    model.part("Shaft", rod(12, (-10, 290)), *journals, rod(18, at(280)))
    axis, seat = model.round("Housing", 30), model.round("Shaft", 18)
    bores = [model.round("Housing", 20.01, z=z) for z in (0, 200)]
    journals = [model.round("Shaft", 20, z=z) for z in (0, 200)]
    model.turn(placement)
    api.add_datum(axis, "C")
    for bore, journal, letter in zip(bores, journals, "AB", strict=True):
        api.add_frame(bore, "coaxiality", 0.02, ["C"])
        api.add_datum(journal, letter)
    api.add_frame(seat, "circular_runout", 0.02, ["A-B"])
    chain = api.make_chain(doc, "Seat", between=(seat, axis), across="radius")
    api.find_links(chain, **EXACT)
    return chain
