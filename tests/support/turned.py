"""Turned parts along X, whose gaps and loops are known by construction; and gaps to cut through."""

import Part
from FreeCAD import Vector
from models import face_at, solid, tube

from DimChainWB import api
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.measuring.picks import element_at
from DimChainWB.document.measuring.spans import span_between


def turned(doc, name, *steps):
    """Each step is (outer diameter, inner diameter, from x, to x)."""
    first, *rest = (tube(outer, inner, start, end - start) for outer, inner, start, end in steps)
    return solid(doc, name, first.fuse(rest).removeSplitter().Solids[0] if rest else first)


def case(doc, inside, bore=0):
    """Closed at x = 0 and at x = inside."""
    return turned(
        doc, "Case", (60, bore, -5, 0), (60, 50, 0, inside), (60, bore, inside, inside + 5)
    )


def ball_bearing(doc, x=0):
    """20 × 40 × 10, as a vendor models it: two rings and balls in one shape."""
    race = Part.makeTorus(15, 3, Vector(x + 5, 0, 0), Vector(1, 0, 0))
    places = ((15, 0), (-15, 0), (0, 15), (0, -15))
    balls = [Part.makeSphere(3, Vector(x + 5, y, z)) for y, z in places]
    rings = [tube(40, 33, x, 10).cut(race), tube(27, 20, x, 10).cut(race)]
    return solid(doc, "Bearing", Part.makeCompound([*rings, *balls]))


def gap(one, one_x, other, other_x, *limits, **options):
    between = face_at(one, "", one_x), face_at(other, "", other_x)
    name = f"Gap{len(api.chains(one.Document))}"
    return api.make_chain(one.Document, name, *limits, between=between, **options)


def terms(chain):
    return sorted(round(ratio * link.nominal, 6) for link, ratio in api.read(chain).terms)


def found(chain, **options):
    api.find_links(chain, **options)
    assert "add up" not in chain.Verdict, chain.Verdict
    return terms(chain)


def gap_between(*picks):
    return span_between(*map(element_at, picks))


def gap_and_loop(doc, name="AD"):
    found = survey(api.chains(doc)[name])
    return found.gap.span, [element for row in found.rows for element in row.size.elements]
