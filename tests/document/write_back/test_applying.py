import math

import FreeCAD
import pytest
from models import box, slot_and_blocks, snapshot

from DimChainWB import api
from DimChainWB.core import CostCurve, CostTable, DimChainError, starting_routes
from DimChainWB.document.storage.transactions import transaction


def labels(doc):
    return {o.LabelText[0].split(":")[0]: o for o in doc.findObjects("App::AnnotationLabel")}


def applied(doc):
    chain = api.chains(doc)["AD"]
    api.apply(doc, api.allocate(chain))
    return chain, api.links(chain)


def test_apply_is_one_undo_step_and_leaves_the_geometry_alone(gearbox):
    def shapes():
        return {
            o.Name: (o.Shape.hashCode(), o.Placement) for o in gearbox.findObjects("Part::Feature")
        }

    chain, before, geometry = api.chains(gearbox)["AD"], snapshot(gearbox), shapes()
    result = api.allocate(chain)
    assert snapshot(gearbox) == before
    api.apply(gearbox, result)
    assert (gearbox.UndoCount, shapes(), chain.Status) == (1, geometry, "holds")
    for name, link in api.links(chain).items():
        assert (link.Fit or None) == result.links[name].fit
        assert (link.UpperDeviation.Value, link.LowerDeviation.Value) == result.links[name].zone
    assert labels(gearbox)["A4"].LabelText == ["A4: 20 h7 (0/−0.021)"]
    assert labels(gearbox)["AD"].LabelText[0] == "AD: Holds: 0.2 to 0.45 mm."
    assert gearbox.Spacer.DimChainFits[0].startswith("A4: 20 h7 (0/−0.021) [Face")
    gearbox.undo()
    assert not labels(gearbox)
    assert not any(link.HasTolerance for link in api.links(chain).values())
    assert not getattr(gearbox.Spacer, "DimChainFits", None)
    gearbox.redo()
    gearbox.recompute()
    assert (len(labels(gearbox)), chain.Status) == (11, "holds")


def test_applying_again_updates_in_place_and_keeps_dragged_labels(gearbox):
    chain, _ = applied(gearbox)
    names, dragged = {o.Name for o in gearbox.Objects}, FreeCAD.Vector(1, 2, 300)
    labels(gearbox)["A3"].TextPosition = dragged
    api.edit_chain(chain, method="statistical")
    applied(gearbox)
    assert {o.Name for o in gearbox.Objects} == names
    assert labels(gearbox)["A3"].TextPosition == dragged
    assert labels(gearbox)["A3"].LabelText == ["A3: 42 h10 (0/−0.1)"]
    assert len(gearbox.Gear.DimChainFits) == 1


def test_deviations_verdict_and_labels_follow_a_sketch(gearbox):
    chain, links = applied(gearbox)
    anchor = labels(gearbox)["A5"].BasePosition.x
    gearbox.SpacerProfile.setDatum("Length", FreeCAD.Units.Quantity("18 mm"))
    gearbox.recompute()
    assert (links["A4"].Nominal.Value, links["A4"].LowerDeviation.Value) == (18, -0.018)
    assert labels(gearbox)["A4"].LabelText == ["A4: 18 h7 (0/−0.018)"]
    assert labels(gearbox)["A5"].BasePosition.x == pytest.approx(anchor - 2)
    assert chain.Status == "fails"
    assert labels(gearbox)["AD"].LabelText[0] == "AD: Fails by 1.997 mm: 2.2 to 2.447 mm."


def test_a_class_that_no_longer_exists_is_stale_and_can_be_reallocated(doc):
    block = box(doc, "Block", 0, 30)
    chain = api.make_chain(doc, "size", 19.9, 20.1)
    link = api.add_link(chain, "A", parameter=(block, "Length"), fit="t6")
    api.apply(doc)
    block.Length = 20
    doc.recompute()
    assert (chain.Status, labels(doc)["A"].LabelText) == ("stale", ["A: stale"])
    api.apply(doc, api.allocate(chain))
    assert (chain.Status, link.Fit) == ("holds", "js11")


@pytest.mark.full_run_only
@pytest.mark.parametrize(
    "edit",
    [
        lambda doc, chain: setattr(doc.GasketSheet, "Length", 2.3),
        lambda doc, chain: api.edit_chain(chain, maximum=0.4),
        lambda doc, chain: api.edit_link(api.links(chain)["A1"], fit="492-d30", fixed=True),
        lambda doc, chain: api.add_link(chain, "X", nominal=0, upper=0.1, lower=0, ratio=1),
        lambda doc, chain: api.add_link(api.make_chain(doc, "other", 41, 43), "A3", ratio=1),
        lambda doc, chain: api.remove(chain),
    ],
)
def test_a_stale_result_is_refused(gearbox, edit):
    chain = api.chains(gearbox)["AD"]
    result = api.allocate(chain)
    edit(gearbox, chain)
    gearbox.recompute()
    before = snapshot(gearbox)
    with pytest.raises(DimChainError, match="Allocate again"):
        api.apply(gearbox, result)
    assert snapshot(gearbox) == before


def test_an_answer_that_does_not_hold_is_not_applied(gearbox):
    chain = api.chains(gearbox)["AD"]
    api.edit_link(api.links(chain)["A1"], fit="492-d30", fixed=True)
    with pytest.raises(DimChainError, match=r"A1, A5 alone use 0\.24"):
        api.apply(gearbox, api.allocate(chain))


def test_linked_chains_are_solved_together_and_share_edits(doc):
    _, closing, picks = slot_and_blocks(doc)
    gap = api.make_chain(doc, "gap", 0.1, 0.5, between=closing)
    for name, pair in picks.items():
        api.add_link(gap, name, between=pair)
    tight = api.make_chain(doc, "tight", 19.98, 20)
    shared = api.add_link(tight, between=picks["block0"])
    result = api.allocate(gap)
    api.apply(doc, result)
    assert ([chain.name for chain in result.chains], shared.Designation) == (
        ["gap", "tight"],
        "block0",
    )
    assert (shared.Ratio, api.links(gap)["block0"].Ratio) == (1, -1)
    assert shared.Fit == api.links(gap)["block0"].Fit == "h6"
    assert len(doc.findObjects("App::AnnotationLabel")) == 5
    shared.Fit = "h9"
    doc.recompute()
    assert api.links(gap)["block0"].LowerDeviation.Value == -0.052
    api.remove(gap)
    assert set(labels(doc)) == {"block0", "tight"}


def test_properties_serve_spreadsheets(gearbox):
    _, links = applied(gearbox)
    sheet = gearbox.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "=<<A4>>.Nominal + <<A4>>.LowerDeviation")
    sheet.set("A2", "=<<A4>>.Fit")
    gearbox.recompute()
    assert (sheet.A1.Value, sheet.A2) == (pytest.approx(19.979), "h7")
    links["A4"].UpperDeviation = 0.05
    gearbox.recompute()
    assert (links["A4"].Fit, labels(gearbox)["A4"].LabelText) == ("", ["A4: 20 (+0.05/−0.021)"])


@pytest.mark.parametrize(
    "cost",
    [
        CostCurve("power", 1, 2, -0.5),
        CostTable([0.01, 0.1, 1], [9, 3, 1]),
        *starting_routes().values(),
    ],
)
def test_cost_data_is_kept(doc, cost):
    chain = api.make_chain(doc, "size")
    api.add_link(chain, "A", nominal=20, cost=cost)
    assert api.read(chain).links[0].cost == cost


def test_a_cost_function_is_kept_exactly_at_every_grade(doc):
    chain = api.make_chain(doc, "size")
    api.add_link(chain, "A", nominal=20, cost=lambda t: -math.log(t))
    kept = api.read(chain).links[0].cost
    assert all(kept(t) == -math.log(t) for t in (0.013, 0.021, 0.033, 0.052, 0.13, 1.3))


def test_labels_follow_the_unit_schema(doc):
    FreeCAD.Units.setSchema(3)
    try:
        link = api.add_link(api.make_chain(doc, "size"), "A", nominal=25.4, upper=0.0254, lower=0)
    finally:
        FreeCAD.Units.setSchema(0)
    assert link.Caption == ["A: 1 (+0.001/0) in"]


def test_drivers_and_accepting_a_nominal(gearbox):
    chain, links = applied(gearbox)
    drivers = {name: api.driver(link) for name, link in links.items()}
    assert drivers["A9"] == (gearbox.GasketSheet, "Length")
    assert drivers["A3"] == (gearbox.GearProfile, "Constraints.Hub")
    assert drivers["A5"] == (gearbox.BearingProfile, "Constraints.Width")
    assert drivers["A10"] == (gearbox.RightCoverProfile, "Constraints.Spigot")
    assert api.suggested_nominal(links["A9"]).nominal == 2.3
    api.accept_nominal(links["A9"])
    assert (gearbox.GasketSheet.Length.Value, links["A9"].Fit, chain.Status) == (2.3, "h8", "holds")
    gearbox.undo()
    gearbox.recompute()
    assert (gearbox.GasketSheet.Length.Value, links["A9"].Fit, chain.Status) == (2.2, "", "holds")


def test_a_driver_is_followed_to_its_cell_but_not_through_a_formula(doc):
    sheet, cube = doc.addObject("Spreadsheet::Sheet", "Sizes"), box(doc, "Cube", 0, 10)
    sheet.set("A1", "10 mm")
    sheet.setAlias("A1", "side")
    cube.setExpression("Length", "Sizes.side")
    doc.recompute()
    chain = api.make_chain(doc, "size", 10.4, 10.5)
    link = api.add_link(chain, "A", between=((cube, "Face1"), (cube, "Face2")), compensator=True)
    assert api.driver(link) == (sheet, "side")
    api.apply(doc, api.allocate(chain))
    api.accept_nominal(link)
    assert (sheet.side.Value, link.Fit, chain.Status) == (10.5, "h10", "holds")
    cube.setExpression("Length", "Sizes.side * 1")
    doc.recompute()
    assert api.driver(link) is None


def test_the_overview(doc):
    block = box(doc, "Block", 0, 10)
    api.add_link(api.make_chain(doc, "good", 4, 6), "A", nominal=5, upper=0.25, lower=0)
    api.add_link(api.make_chain(doc, "bad", 4, 5), "A")
    api.add_link(api.make_chain(doc, "new", 4, 6), "B", nominal=5)
    api.add_link(api.make_chain(doc, "lost", 4, 6), "C", parameter=(block, "Length"), fit="h7")
    doc.removeObject("Block")
    assert [(s.name, s.state, s.margin) for s in api.overview(doc)] == [
        ("good", "holds", 0.75),
        ("bad", "fails", -0.25),
        ("new", "incomplete", None),
        ("lost", "broken", None),
    ]


def test_a_document_that_is_not_active_gets_its_undo_step_and_its_rollback(doc):
    other = FreeCAD.newDocument("Other")
    chain = api.make_chain(doc, "Gap", 0, 30)
    with pytest.raises(DimChainError, match="halfway"), transaction(doc, "Fail"):
        api.add_link(chain, "A", nominal=20)
        raise DimChainError("halfway")
    assert (api.links(chain), doc.UndoNames, other.UndoNames) == ({}, ["New chain"], [])
    assert FreeCAD.ActiveDocument is other
