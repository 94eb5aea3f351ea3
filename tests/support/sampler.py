"""A document with every object type and every kind of saved data, and what it must open as.

tests/data/format-1.FCStd is `build()` as FreeCAD 0.20 saved it, and format-2.FCStd has
`add_format_2` as well. Never save a released one anew: add a file for a new format instead.
"""

import FreeCAD
import pytest
from framed import pad
from models import page_with_view
from plates import CONE, Plate
from turned import gap, terms, turned

from DimChainWB import api
from DimChainWB.core import CostTable, Shims, starting_routes
from DimChainWB.core.process import Cut, Size
from DimChainWB.document.geometric.reading import PartReader
from DimChainWB.document.measuring.picks import element_at
from DimChainWB.examples import gearbox
from DimChainWB.examples.modelling import end_face

FITS = {
    "A1": "h6", "A2": "h6", "A3": "h7", "A4": "h6", "A5": "h6",
    "A6": "js7", "A7": "h7", "A8": "h7", "A10": "js7",
}  # fmt: skip


def build():
    doc = gearbox.build()
    links = api.links(api.chains(doc)["AD"])
    for name, fit in FITS.items():
        api.edit_link(links[name], fit=fit)
    api.edit_link(links["A9"], upper=0.1, lower=0.08)
    api.edit_link(
        links["A2"], cost=CostTable([0.01, 0.05, 0.2], [9, 3, 1], "lines"), expansion=11e-6
    )
    api.edit_link(links["A3"], cost=next(iter(starting_routes().values())), distribution="uniform")

    shimmed = api.make_chain(doc, "Зазор <1>", 0.1, 0.3)
    api.add_link(shimmed, "B1", nominal=52, upper=0.2, lower=-0.2, fixed=True)
    api.add_link(shimmed, "B2", nominal=50, upper=0, lower=-0.1, ratio=-1, fixed=True)
    api.add_link(shimmed, "B3", nominal=1.8, upper=0, lower=-0.02, ratio=-1, compensator=True)
    api.apply(doc, api.alternatives(shimmed, "B3")["shims"].result)

    slope = api.make_chain(doc, "Slope", 4, 6, "statistical", formula="L*sin(phi)", cpk=1.33)
    api.add_link(slope, "L", nominal=10, data=[9.99, 10.0, 10.02, 10.01, 9.98, 10.0])
    api.add_link(slope, "phi", nominal=30, unit="deg", upper=0.5, lower=-0.5)

    block = doc.addObject("Part::Cylinder", "Pin")
    block.Radius, block.Height = 5, 50
    block.Placement = FreeCAD.Placement(
        FreeCAD.Vector(200, 0, 0), FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), 90)
    )
    doc.recompute()
    ends = end_face(block, block, 200, 1), end_face(block, block, 250, 1)
    measured = api.make_chain(doc, "Reach", 49, 51, distance=ends)
    api.add_link(measured, "H", parameter=(block, "Height"), fit="h11")

    plan = api.make_plan(doc, "Turning", (block, "Face1"))
    api.edit_plan(
        plan,
        drawing=[Size("1", "2", 0, -0.25)],
        blank=[Size("1", "2", 1.0, -0.5)],
        cuts=[Cut("2", "1", 12, 1.0)],
    )
    api.plan_spreadsheet(plan)
    api.apply(doc)
    if FreeCAD.GuiUp:
        api.add_fits_table(page_with_view(doc, [block])[0])
    return doc


def add_format_2(doc):
    """A gear that rests on a body and on a ring in its pocket, and a wheel that is glued on.

    Beside them lie a plate with datums and frames, and an arm on a pad with its chain in 3D.
    """
    body = turned(
        doc, "Pot", (60, 13, 390, 394), (60, 24, 394, 400), (60, 42, 400, 420), (60, 0, 420, 425)
    )
    turned(doc, "Ring", (24, 12, 394, 400))
    play = gap(turned(doc, "Idler", (40, 0, 400, 419.9)), 419.9, body, 420, 0.02, 0.18)
    api.find_links(play)
    for loop in (play, *api.rivals(play).values()):
        for link in api.links(loop).values():
            if link.Source != "play":
                api.edit_link(link, upper=0.01, lower=-0.01)
    api.hold(turned(doc, "Wheel", (20, 0, 425, 430)), body)
    api.apply(doc)
    plate = Plate.made(doc)
    plate.part.Placement.Base = FreeCAD.Vector(0, 200, 0)
    plate.add_datums()
    api.add_frame(plate.holes, "position", 0.2, ["A", "B", "C"], "M", 12, size="+0.5/0")
    api.add_frame(plate.round(*CONE), "surface_profile", 0.3, ["A"], fixed=True)
    tip, _ = pad(doc, FreeCAD.Placement(FreeCAD.Vector(0, -300, 0), FreeCAD.Rotation()))
    api.edit_chain(tip, minimum=4.7, maximum=5.3, spatial=True, general="K")
    api.edit_joint(api.joints(tip)[0], "flat")
    if FreeCAD.GuiUp:
        page_with_view(doc, [plate.part], (0, 0, 1))
        api.apply(doc, plate.part)
    return doc


def check_format_2(doc):
    *_, play, tip = api.chains(doc).values()
    assert (tip.Spatial, tip.General) == (True, "K")
    assert [(joint.Mode, joint.Chosen) for joint in api.joints(tip)] == [("flat", True)]
    assert_limits(tip, 5 - 0.05 * 100 / 20, 5 + 0.05 * 100 / 20)
    (rival,) = api.rivals(play).values()
    assert (terms(play), terms(rival)) == ([-19.9, 20], [-19.9, -6, 26])
    assert_limits(play, 0.07, 0.12)
    assert [hold.Label for hold in api.holds(doc)] == ["Wheel held to Pot"]
    assert list(api.datums(doc)) == ["Plate.A", "Plate.B", "Plate.C", "Base.A"]
    marks = PartReader().marks(element_at((doc.Plate, "Face1")))
    assert [(str(frame), len(frame.features), frame.fixed) for frame in marks.frames] == [
        ("Position | Ø0.2 (M) (P) 12 | A | B | C", 2, False),
        ("Profile of a surface | 0.3 | A", 1, True),
    ]
    assert [(size.link.nominal, size.link.zone) for size in marks.sizes] == [(8, (0.5, 0))] * 2
    datum = api.datums(doc)["Plate.C"]
    for letter in "DC":  # and they are still live
        datum.DatumLabel = letter
        doc.recompute()
        assert api.frames(doc)["F1"].Caption[0].endswith(f"| B | {letter}")


def check(doc):
    """Every figure here is worked out by hand from ISO 286 and the sizes above."""
    chains, has_format_2 = api.chains(doc), doc.getObject("Pot") is not None
    assert list(chains)[: 4 + (not has_format_2)] == ["AD", "Зазор <1>", "Slope", "Reach"]
    if has_format_2:
        check_format_2(doc)
    assert_limits(chains["AD"], 0.2 + 0.08 - 0.015 - 0.04 - 0.015, 0.2 + 0.1 + 0.077 + 0.015)
    links = {link.name: link for link in api.read(chains["AD"]).links}
    assert {name: links[name].fit for name in FITS} == FITS
    assert (links["A5"].same_as, links["A9"].compensator) == ("A1", True)
    assert (links["A2"].cost(0.05), links["A2"].expansion) == pytest.approx((3, 11e-6))
    assert links["A3"].cost.operations and links["A3"].distribution == "uniform"
    assert isinstance(api.read(chains["Зазор <1>"]).remedy, Shims)
    assert api.verify(chains["Slope"]).nominal == pytest.approx(5)
    assert (
        api.read(chains["Slope"]).cpk == 1.33 and len(api.read(chains["Slope"]).links[0].data) == 6
    )
    assert_limits(chains["Reach"], 49.84, 50)
    assert api.solve_plan(api.plans(doc)["Turning"]).blank[0].nominal == 51.5
    assert [status.state for status in api.overview(doc)] == ["holds"] * (5 + 2 * has_format_2)
    assert "A3: 42 h7 (0/−0.025)" in label_texts(doc)

    doc.Pin.Height = 50.5  # and it is still live
    doc.recompute()
    assert "H: 50.5 h11 (0/−0.19)" in label_texts(doc)
    assert api.solve_plan(api.plans(doc)["Turning"]).blank[0].nominal >= 52 - 0.3
    doc.Pin.Height = 50
    doc.recompute()
    assert not [obj.Name for obj in doc.Objects if "Invalid" in obj.State]


def assert_limits(chain, least, greatest):
    found = api.verify(chain)
    assert (found.minimum, found.maximum) == pytest.approx((least, greatest))


def label_texts(doc):
    return [line for label in doc.findObjects("App::AnnotationLabel") for line in label.LabelText]
