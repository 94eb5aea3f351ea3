import itertools
import math

import FreeCAD
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from models import (
    GEARBOX_RATIOS,
    TILTED,
    VERSION,
    box,
    cylinder_of,
    face_at,
    find,
    shared_copy,
    slot_and_blocks,
    snapshot,
    solid,
    tube,
)

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.document.chains.survey import survey


def one_link(doc, **source):
    return api.add_link(api.make_chain(doc, f"chain{len(api.chains(doc))}"), **source)


def test_the_gearbox_reads_as_the_paper_has_it(gearbox):
    chain = api.read(api.chains(gearbox)["AD"])
    assert {link.name: ratio for link, ratio in chain.terms} == GEARBOX_RATIOS
    assert [link.nominal for link in chain.links] == [19, 20, 42, 20, 19, 10, 8, 130, 2.2, 10]
    assert [link.name for link in chain.links if link.kind != "external"] == ["A6", "A10"]
    assert all(
        sketch.FullyConstrained for sketch in gearbox.Objects if sketch.Name.endswith("Profile")
    )


def test_moving_and_turning_the_assembly_changes_nothing(gearbox):
    chain = api.chains(gearbox)["AD"]
    before, fits = api.read(chain), api.allocate(chain).links
    gearbox.Gearbox.Placement = TILTED
    gearbox.recompute()
    assert api.read(chain) == before
    assert api.allocate(chain).links == fits


@pytest.mark.parametrize("gap", [0.2, 0, -0.1])
def test_ratios_follow_from_the_loop_whatever_the_order(doc, gap):
    root, closing, picks = slot_and_blocks(doc, (20, 30 - gap))
    root.Placement = TILTED
    doc.recompute()
    for order, ways in zip(
        itertools.permutations(picks), itertools.product([1, -1], repeat=4), strict=False
    ):
        chain = api.make_chain(doc, "gap", between=closing[:: ways[3]])
        for name, way in zip(order, ways, strict=False):
            api.add_link(chain, name, between=picks[name][::way])
        links = api.links(chain)
        assert {n: link.Ratio for n, link in links.items()} == {
            "slot": 1,
            "block0": -1,
            "block1": -1,
        }
        assert (links["slot"].Kind, links["block0"].Kind) == ("internal", "external")
        assert api.read(chain).nominal == pytest.approx(gap)
        api.remove(chain)


def test_flush_faces_count_the_second_pick_as_proud_and_can_be_flipped(doc):
    tall, other = box(doc, "Tall", 0, 10), box(doc, "Other", 0, 10, y=20)
    doc.recompute()
    chain = api.make_chain(doc, "step", between=((tall, "Face2"), (other, "Face2")))
    first = api.add_link(chain, "first", between=((tall, "Face1"), (tall, "Face2")))
    second = api.add_link(chain, "second", between=((other, "Face1"), (other, "Face2")))
    assert (first.Ratio, second.Ratio) == (-1, 1)
    other.Length = 9
    doc.recompute()
    assert api.read(chain).nominal == -1
    api.edit_chain(chain, flipped=True)
    assert (first.Ratio, second.Ratio) == (1, -1)


def test_a_step_that_turns_round_changes_its_ratio_on_recompute(doc):
    low, high = box(doc, "Low", 0, 10), box(doc, "High", 0, 12, y=20)
    doc.recompute()
    chain = api.make_chain(doc, "step", between=((low, "Face2"), (high, "Face2")))
    link = api.add_link(chain, "step", between=((low, "Face2"), (high, "Face2")))
    high.Length = 7
    doc.recompute()
    assert (link.Nominal.Value, link.Ratio) == (3, -1)
    assert not [obj.Name for obj in doc.Objects if "Touched" in obj.State]


def test_a_face_against_other_things(doc):
    root = doc.addObject("App::Part", "Root")
    body = root.newObject("PartDesign::Body", "Body")
    datum = body.newObject("PartDesign::Plane", "Datum")
    datum.Placement = Placement(Vector(-4, 0, 0), Rotation(Vector(0, 1, 0), 90))
    axis = body.newObject("PartDesign::Line", "Axis")
    axis.Placement.Base = Vector(6, 0, 0)
    holes = [Part.makeCylinder(2, 10, Vector(x, y, 0)) for x, y in ((11, 5), (23, 10))]
    solid(doc, "Plate", Part.makeBox(30, 20, 10, Vector(3, 0, 0)).cut(holes), root)
    face = face_at(root, "Plate.", 3)
    first, second = (
        find(root, "Plate.", lambda f, x=x: abs(f.CenterOfMass.x - x) < 1e-6) for x in (11, 23)
    )
    edge = find(root, "Plate.", lambda e: e.BoundBox.XMin > 32, "Edge")
    vertex = find(root, "Plate.", lambda v: v.X > 32, "Vertex")
    root.Placement = TILTED
    doc.recompute()
    origin_plane = next(plane for plane in body.Origin.OriginFeatures if plane.Role == "YZ_Plane")
    for other, nominal in (
        (edge, 30),
        (vertex, 30),
        (first, 8),
        ((root, "Body.Datum."), 7),
        (axis, 3),
        (origin_plane, 3),
    ):
        link = one_link(doc, between=(face, other))
        assert (link.Nominal.Value, link.Kind) == (nominal, "step")
    assert one_link(doc, between=(first, second)).Nominal.Value == 13
    assert (
        one_link(doc, edge=find(root, "Plate.", lambda e: e.Length > 29, "Edge")).Nominal.Value
        == 30
    )


@pytest.mark.skipif(VERSION < (1, 1), reason="core datums came with 1.1")
def test_core_datums(doc):
    block, line, plane = (
        box(doc, "Block", 0, 10),
        *(doc.addObject(f"Part::Datum{n}", n) for n in ("Line", "Plane")),
    )
    edge = find(block, "", lambda e: e.BoundBox.XMin > 9 and e.BoundBox.ZLength > 9, "Edge")
    for datum, support, mode in ((line, edge[1], "TwoPointLine"), (plane, "Face2", "FlatFace")):
        datum.AttachmentSupport, datum.MapMode = [(block, support)], mode
        doc.recompute()
        assert one_link(doc, between=((block, "Face1"), datum)).Nominal.Value == 10


@pytest.mark.parametrize("as_splines", [False, True])
@pytest.mark.parametrize(("source", "ratio", "gap"), [("diameter", 1, 0.2), ("radius", 0.5, 0.1)])
def test_a_shaft_in_its_bore(doc, source, ratio, gap, as_splines):
    hub, shaft = solid(doc, "Hub", tube(40, 20.2, 0, 10)), solid(doc, "Shaft", tube(20, 0, -5, 30))
    bore, seat = cylinder_of(hub, "", 20.2), cylinder_of(shaft, "", 20)
    if as_splines:
        hub.Shape, shaft.Shape = hub.Shape.toNurbs(), shaft.Shape.toNurbs()
        doc.recompute()
    chain = api.make_chain(doc, "fit", between=(seat, bore))
    hole, pin = (
        api.add_link(chain, "D", fit="H7", **{source: bore}),
        api.add_link(chain, "d", fit="g6", **{source: seat}),
    )
    assert (hole.Nominal.Value, hole.Ratio, hole.Kind) == (20.2, ratio, "internal")
    assert (pin.Nominal.Value, pin.Ratio, pin.Kind) == (20, -ratio, "external")
    assert api.verify(chain).minimum == pytest.approx(gap + 0.007 * ratio)


def test_parameters_stay_live(gearbox):
    sheet = gearbox.addObject("Spreadsheet::Sheet", "Sizes")
    sheet.set("A1", "=0.5 in")
    sheet.setAlias("A1", "shim")
    gearbox.recompute()
    pad = one_link(gearbox, parameter=(gearbox.GasketSheet, "Length"))
    hub = one_link(gearbox, parameter=(gearbox.GearProfile, "Constraints.Hub"))
    cell = one_link(gearbox, parameter=(sheet, "shim"))
    assert [link.Nominal.Value for link in (pad, hub, cell)] == [2.2, 42, 12.7]
    gearbox.GasketSheet.Length = 2.5
    gearbox.GearProfile.setDatum("Hub", FreeCAD.Units.Quantity("41 mm"))
    sheet.set("A1", "3")
    gearbox.recompute()
    assert [link.Nominal.Value for link in (pad, hub, cell)] == [2.5, 41, 3]


def test_typed_and_parameter_links_complete_a_loop(doc):
    _, closing, picks = slot_and_blocks(doc, (20, 9, 20.8))
    chain = api.make_chain(doc, "gap", between=closing)
    api.add_link(chain, "typed", nominal=20, ratio=-1)
    api.add_link(chain, "middle", between=picks["block1"])
    api.add_link(chain, "last", parameter=(doc.Block2, "Length"))
    api.add_link(chain, "slot", between=picks["slot"])
    assert [link.Ratio for link in api.links(chain).values()] == [-1, -1, -1, 1]
    assert "No tolerance yet" in api.status(chain).message


def test_a_loop_that_does_not_add_up_gives_no_numbers(doc):
    _, closing, picks = slot_and_blocks(doc)
    chain = api.make_chain(doc, "gap", minimum=0, between=closing)
    for name in ("slot", "block1"):
        api.add_link(chain, name, between=picks[name], fit="js9")
    for call in (api.verify, api.allocate):
        with pytest.raises(
            DimChainError, match=r"add up to 20\.2 mm, but the modelled gap is 0\.2"
        ):
            call(chain)
    assert (chain.Status, api.status(chain).check) == ("stale", None)


def test_ratio_and_kind_can_be_overridden_and_given_back(doc):
    _, closing, picks = slot_and_blocks(doc)
    chain = api.make_chain(doc, "gap", between=closing)
    slot, *_ = (api.add_link(chain, name, between=pair) for name, pair in picks.items())
    slot.Ratio, slot.Kind = -1, "step"
    doc.recompute()
    assert api.read(chain).terms[0][1] == -1
    assert api.read(chain).links[0].kind == "step"
    assert "add up" in chain.Verdict
    api.edit_link(slot, ratio=None, kind=None)
    assert (slot.Ratio, slot.Kind) == (1, "internal")


def test_an_edit_that_is_not_recomputed_gives_no_numbers(gearbox):
    gearbox.GasketSheet.Length = 3
    with pytest.raises(DimChainError, match="Recompute"):
        api.allocate(api.chains(gearbox)["AD"])


def test_the_known_answer_across_three_files(tmp_path):
    doc = FreeCAD.openDocument(str(shared_copy("shaft_bearings", tmp_path) / "asm_tuto1.FCStd"))
    ring = "bearing_{}.Part__Feature015.Face{}".format
    chain = api.make_chain(
        doc, "gap", -0.1, 0.1, between=((doc.Model, ring(2, 2)), (doc.Model, "axis.Face4"))
    )
    seat = api.add_link(
        chain, "seat", between=((doc.Model, "axis.Face6"), (doc.Model, "axis.Face4"))
    )
    rings = [
        api.add_link(chain, between=((doc.Model, ring(n, 6)), (doc.Model, ring(n, 2))))
        for n in (1, 2)
    ]
    assert [link.Nominal.Value * link.Ratio for link in (seat, *rings)] == [18, -9, -9]
    assert api.driver(seat)[1] == "Constraints[24]"
    assert api.apply(doc, api.allocate(chain)).other_files == ("axis", "bearing")
    assert api.verify(chain).ok


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            lambda r: {"name": "X", "between": ((r, "Block0.Face1"), (r, "Block0.Face3"))},
            "X: .*90° apart",
        ),
        (
            lambda r: {"name": "X", "between": ((r, "Block0.Face3"), (r, "Block0.Face4"))},
            "X: .*across the chain",
        ),
        (
            lambda r: {"name": "X", "between": ((r, "Block0.Face1"), (r, "Block0.Face1"))},
            "X: .*twice",
        ),
        (
            lambda r: {"name": "X", "between": ((r, "Block0.Face1"), (r, "Block0.Face99"))},
            "X: .*no face",
        ),
        (lambda r: {"name": "X", "between": ((r, "Gone.Face1"), (r, "Block0.Face1"))}, "X: .*gone"),
        (lambda r: {"name": "X", "between": (1, 2)}, "X: A pick is"),
        (lambda r: {"name": "X", "diameter": (r, "Block0.Face1")}, "X: .*not round"),
        (lambda r: {"name": "X", "parameter": (r, "Label")}, "X: .*not a length"),
        (lambda r: {"name": "X", "parameter": (r, "Nothing")}, "X: .*does not exist"),
        (lambda r: {"name": "X"}, "X: Give exactly one"),
        (lambda r: {"name": "X", "nominal": math.nan}, "X: .*finite"),
        (lambda r: {"name": "X", "nominal": 5, "upper": 0, "lower": 1}, "X: .*below the lower"),
        (lambda r: {"name": "X", "nominal": 5, "letters": []}, "X: No letter"),
        (lambda r: {"name": "X", "nominal": 5, "ratio": 0}, "X: The ratio is 0"),
        (lambda r: {"name": "X", "nominal": 5, "fitt": "h7"}, "X: .*no option 'fitt'"),
        (lambda r: {"name": "slot", "nominal": 5}, "slot: .*already has"),
    ],
)
@pytest.mark.parametrize("undo", [0, 1])
def test_bad_input_leaves_the_document_unchanged(doc, options, message, undo):
    doc.UndoMode = undo
    root, closing, picks = slot_and_blocks(doc)
    chain = api.make_chain(doc, "gap", between=closing)
    api.add_link(chain, "slot", between=picks["slot"])
    before = snapshot(doc)
    with pytest.raises(DimChainError, match=message):
        api.add_link(chain, **options(root))
    with pytest.raises(DimChainError, match=r"other: .*Swap the limits"):
        api.make_chain(doc, "other", minimum=1, maximum=0)
    with pytest.raises(DimChainError, match="gap: Another chain"):
        api.make_chain(doc, "gap")
    assert snapshot(doc) == before


def test_bad_input_inside_the_users_own_transaction_changes_nothing(doc):
    chain = api.make_chain(doc, "gap")
    link = api.add_link(chain, "A", nominal=5)
    doc.openTransaction("mine")
    box(doc, "Mine", 0, 1)
    doc.recompute()
    before = snapshot(doc)
    for call in (
        lambda: api.add_link(chain, "X", nominal=5, fit="t6"),
        lambda: api.edit_link(link, name="B", ratio=-1, fit="t6"),
        lambda: api.make_chain(doc, "other", minimum=1, maximum=0),
    ):
        with pytest.raises(DimChainError):
            call()
    assert snapshot(doc) == before
    doc.commitTransaction()


@pytest.mark.parametrize(
    "start, y, expected",
    [(19.98, 0, -0.02), (17, 0, -3), (19.5, 20, -0.5), (-40, 0, 60), (-40, 20, 60), (None, 0, 20)],
)
def test_faces_back_to_back_are_an_interference_or_an_overall_size(doc, start, y, expected):
    block = box(doc, "Block", 0, 20)
    other = block if start is None else box(doc, "Other", start, 30, y=y)
    picks = face_at(block, "", 20), face_at(other, "", start or 0)
    chain = api.make_chain(doc, "c", between=picks)
    assert survey(chain).modelled == pytest.approx(expected)
