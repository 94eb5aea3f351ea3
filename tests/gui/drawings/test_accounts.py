import json
import shutil

import FreeCAD
import Part
import pytest
from driver import accept, click, click_cell, editor, in_dialog, press, screenshot
from FreeCAD import Vector
from models import (
    await_view,
    box,
    cylinder_of,
    dimension,
    face_at,
    find,
    page_with_view,
    snapshot,
    solid,
    tube,
    upright_at,
)
from pages import set_units, texts_on

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.core.process import Size
from DimChainWB.gui import commands


@pytest.fixture
def shaft(doc):
    shape = tube(30, 0, 0, 20).fuse([tube(40, 0, 20, 42), tube(24, 0, 62, 15)]).removeSplitter()
    part = solid(doc, "Shaft", shape)
    part.Placement.Base = Vector(0, 7, 300)
    chain = api.make_chain(doc, "length", 0, 999)
    for name, ends in {"A": (0, 20), "B": (20, 62), "C": (62, 77)}.items():
        picks = [face_at(part, "", x) for x in ends]
        api.add_link(chain, name, between=picks, fit="h8", ratio=1)
    return part


def along(page, view, start, end):
    return dimension(page, view, "DistanceX", upright_at(start - 38.5), upright_at(end - 38.5))


def test_a_groove_is_told_from_a_tongue_and_from_its_twin(doc):
    shape = Part.makeBox(40, 20, 40).fuse(Part.makeBox(10, 20, 6, Vector(15, 0, 40)))
    for z, height in ((0, 7), (20, 8)):
        shape = shape.cut(Part.makeBox(10, 20, height, Vector(15, 0, z)))
    block = solid(doc, "Block", shape.removeSplitter())
    page, view = page_with_view(doc, [block])
    view.makeCosmeticLine(Vector(0, -40, 0), Vector(0, 40, 0))
    view.makeCosmeticLine(Vector(-30, 5, 0), Vector(30, 5, 0))
    view.touch()
    await_view(view)

    def across(z):
        def test(edge):
            return abs(edge.Length - 10) < 1e-3 and abs(edge.BoundBox.YMin - z + 23) < 1e-3

        return dimension(page, view, "DistanceX", test)

    groove, window, tongue = across(7), across(28), across(46)
    walls = [
        find(block, "", lambda f, x=x: abs(f.Area - 140) + abs(f.CenterOfMass.x - x) < 1e-6)
        for x in (15, 25)
    ]
    api.add_link(api.make_chain(doc, "Groove", 10, 11), "G", between=walls, fit="H8")
    before = tongue.Content, window.Content
    (account,) = api.apply(doc).account
    assert (account.written, account.unsure, len(account.left)) == ((groove,), (window,), 1)
    assert (tongue.Content, window.Content) == before


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("(%.2f)", "reference"),
        ("M%.0f", "thread"),
        ("%.2f h9 ±0.1 ±0.2", "not clear"),
        ("%.2f 1/4 NPT", "1/4"),
    ],
)
def test_what_cannot_take_a_tolerance_is_left_with_the_reason(doc, shaft, text, why):
    page, view = page_with_view(doc, [shaft])
    middle = along(page, view, 20, 62)
    middle.FormatSpec = text
    applied = api.apply(doc)
    assert why in dict(applied.account[1].left)[middle]
    assert (applied.dimensions, applied.unsure, middle.FormatSpec) == ((), (), text)


def test_deviations_do_not_stand_after_another_size(doc, shaft):
    page, view = page_with_view(doc, [shaft])
    middle = along(page, view, 20, 62)
    middle.FormatSpec, middle.OverTolerance = "%.2w (h11) deep 10", 0.3
    for _ in range(2):
        api.apply(doc)
    assert texts_on(page) == ["42 h8 (0/-0.039) deep 10"]
    assert api.chains(doc)["length"].Status == "holds"


def test_a_pair_of_classes_does_not_leave_a_step_stale(doc, shaft):
    page, view = page_with_view(doc, [shaft])
    step = along(page, view, 0, 20)
    step.FormatSpec = "%.2f H7/g6"
    api.apply(doc)
    assert (step.FormatSpec, api.chains(doc)["length"].Status) == ("%.2f H7/h8", "holds")


def test_the_editor_accounts_for_each_link_and_adds_what_is_missing(doc, shaft):
    page, view = page_with_view(doc, [shaft], Scale=1.5)
    typed, _ = along(page, view, 0, 20), along(page, view, 20, 62)
    typed.Arbitrary, typed.FormatSpec = True, "<b>20</b> h11"
    commands.show_editor().show_object(api.chains(doc)["length"])
    click(editor().apply_button)
    said = "Dimensions updated on drawings: 1. Left as they were: 1. Sizes on no drawing: 1."
    assert said in editor().message.label.text()

    def add(dialog):
        left, written, missing = (cells[2] for cells in dialog.table.texts())
        assert "'<b>20</b> h11', was typed" in left
        assert (written, missing) == ("Written.", "On no drawing. It can be added.")
        click_cell(dialog.table, 1, 0)
        assert not dialog.add_button.isEnabled()
        click_cell(dialog.table, 2, 0)
        screenshot("drawing-account")
        press(dialog, "Add the dimension")
        assert dialog.table.texts()[2][1:] == ["Dimension002", "Written."]
        accept(dialog)

    in_dialog(lambda: press(editor().message, "Drawings…"), add)
    assert editor().message.label.text().endswith("drawings: 2. Left as they were: 1.")
    assert (doc.Dimension002.getRawValue(), "-0.027" in texts_on(page)) == (pytest.approx(15), True)
    doc.undo()
    assert doc.getObject("Dimension002") is None


@pytest.mark.parametrize("turn", [0, 30])
def test_lengths_and_diameters_are_added_to_the_views_that_show_them(doc, shaft, turn):
    parts = [shaft, box(doc, "Bystander", 30, 5, z=340)]  # which puts the shaft off centre
    seats = api.make_chain(doc, "seats", 0, 999)
    for name, diameter in (("D", 30), ("E", 24)):
        api.add_link(seats, name, diameter=cylinder_of(shaft, "", diameter), fit="f7", ratio=1)
    page, side = page_with_view(doc, parts, Rotation=turn)
    _, end = page_with_view(doc, parts, direction=(-1, 0, 0), right=(0, -1, 0), Scale=2.0)
    accounts = {each.link.Designation: each for each in api.apply(doc).account}
    assert [each.views for each in accounts.values()] == [(side,)] * 3 + [(side, end), (side,)]
    before = snapshot(doc)
    for view, message in ((end, "A: No view shows"), (shaft, "needs a TechDraw view")):
        with pytest.raises(DimChainError, match=message):
            api.add_dimension(accounts["A"].link, view)
    assert snapshot(doc) == before
    added = [api.add_dimension(each.link, each.views[-1]) for each in accounts.values()]
    assert [d.getRawValue() for d in added] == pytest.approx([20, 42, 15, 30, 24])
    assert [d.FormatSpec.count("⌀") for d in added] == [0, 0, 0, 1, 1]
    assert api.apply(doc).dimensions == tuple(added)
    texts_on(page)
    FreeCAD.Gui.SendMsgToActiveView("ViewFit")
    screenshot(f"added-dimensions-{turn}")


def test_a_plan_does_not_pass_over_a_tolerance_that_it_cannot_read(doc, shaft):
    api.remove(api.chains(doc)["length"])
    page, view = page_with_view(doc, [shaft])
    middle = along(page, view, 20, 62)
    plan = api.make_plan(doc, "Route", face_at(shaft, "", 0))
    middle.FormatSpec = "%.2f +0.2/-0.1"
    assert Size("2", "3", 0.2, -0.1) in api.read_plan(plan).drawing
    middle.FormatSpec = "%.2f MAX"
    with pytest.raises(DimChainError, match=r"Dimension: .*Write both"):
        api.read_plan(plan)
    plan.touch()
    doc.recompute()
    assert (plan.Status, "Dimension" in plan.Verdict) == ("broken", True)
    middle.FormatSpec, along(page, view, 20, 62).FormatSpec = "%.2f h9", "%.2f h11"
    with pytest.raises(DimChainError, match="different tolerances"):
        api.read_plan(plan)


def test_a_new_dimension_does_not_inherit_the_binding_of_a_deleted_one(doc):
    cube = box(doc, "Cube", 0, 10)
    page, view = page_with_view(doc, [cube])
    dimension(page, view, "DistanceX", upright_at(-5), upright_at(5))
    picks = (cube, "Face1"), (cube, "Face2")
    api.add_link(api.make_chain(doc, "Width", 9, 11), "A", between=picks, fit="h7")
    doc.removeObject(api.apply(doc).dimensions[0].Name)
    assert dimension(page, view, "DistanceY", upright_at(5)).Name == "Dimension"
    assert api.apply(doc).dimensions == ()


def reopened(folder, *names):
    for name in list(FreeCAD.listDocuments()):
        FreeCAD.closeDocument(name)
    docs = [FreeCAD.openDocument(str(folder / f"{name}.FCStd")) for name in names]
    for doc in docs:
        if doc.getObject("View"):
            await_view(doc.View)
    return docs


@pytest.fixture
def files(doc, tmp_path):
    """An assembly of Вал, and Ось, a copy of that file. FreeCAD names both by opening order."""
    folder = tmp_path / "first"
    folder.mkdir()
    page, view = page_with_view(doc, [box(doc, "Block", 0, 20)])
    dimension(page, view, "DistanceX", upright_at(-10), upright_at(10))
    doc.saveAs(str(folder / "Вал.FCStd"))
    shutil.copyfile(folder / "Вал.FCStd", folder / "Ось.FCStd")
    (used,) = reopened(folder, "Вал")
    assembly = FreeCAD.newDocument()
    assembly.saveAs(str(folder / "assembly.FCStd"))
    part = assembly.addObject("App::Link", "Part")
    part.LinkedObject = used.Block
    assembly.recompute()
    picks = (part, "Face1"), (part, "Face2")
    api.add_link(api.make_chain(assembly, "Width", 19, 21), "A", between=picks, fit="h7")
    assert "Вал" in dict(api.apply(assembly).account[0].left)[used.Dimension]
    api.apply(assembly, other_files=True)
    used.save()
    return folder, used, assembly


@pytest.mark.parametrize("file_format", [1, 2])
def test_a_binding_survives_moving_and_reopening_in_another_order(files, file_format):
    folder, used, assembly = files
    if file_format == 1:
        api.links(api.chains(assembly)["Width"])["A"].Dimensions = [used.Dimension.FullName]
    assembly.save()
    moved = shutil.copytree(folder, folder.with_name("moved"))
    unrelated, used, assembly = reopened(moved, "Ось", "Вал", "assembly")
    chain = api.chains(assembly)["Width"]
    link = api.links(chain)["A"]
    assert api.status(chain).state == "holds"
    api.edit_link(link, fit="h9")
    assert chain.Status == "stale"
    assert api.apply(assembly, other_files=True).dimensions == (used.Dimension,)
    assert "h" not in unrelated.Dimension.FormatSpec
    assert chain.Status == "holds"
    assert [json.loads(entry)["file"] for entry in link.Dimensions] == ["Вал.FCStd"]


def test_a_binding_of_format_1_that_nothing_confirms_is_reported_and_kept(files):
    _, used, assembly = files
    link = api.add_link(api.make_chain(assembly, "Typed", 19, 21), "T", nominal=20, fit="f6")
    link.Dimensions = [used.Dimension.FullName]
    (account,) = api.apply(assembly, api.chains(assembly)["Typed"], other_files=True).account
    assert (account.written, link.Dimensions) == ((), [used.Dimension.FullName])
    assert "bind it again" in account.notes[0]
    assert "h7" in used.Dimension.FormatSpec


@pytest.mark.parametrize("by_hand", [False, True])
def test_a_link_that_is_picked_anew_lets_go_of_its_old_dimension(doc, by_hand):
    shape = tube(30, 0, 0, 20).fuse([tube(40, 0, 20, 37), tube(24, 0, 57, 20)]).removeSplitter()
    part = solid(doc, "Shaft", shape)
    left, right = ([face_at(part, "", x) for x in ends] for ends in ((0, 20), (57, 77)))
    link = api.add_link(api.make_chain(doc, "seat", 0, 99), "A", between=left, fit="h8", ratio=1)
    page, view = page_with_view(doc, [part])
    old, new = along(page, view, 0, 20), along(page, view, 57, 77)
    api.bind_dimension(link, old) if by_hand else api.apply(doc)
    api.edit_link(link, between=right, fit="f7")
    (account,) = api.apply(doc).account
    assert (account.written, [d for d, _ in account.left]) == ((new,), [old])
    assert (old.FormatSpec[-2:], api.overview(doc)[0].state) == ("h8", "holds")

    api.bind_dimension(link, old)  # the user's word stands against the geometry
    assert set(api.apply(doc).dimensions) == {old, new}


def test_a_table_of_fits_with_old_values_makes_the_chain_stale(doc, shaft):
    table = api.add_fits_table(page_with_view(doc, [shaft])[0])
    assert api.overview(doc)[0].state == "holds"
    api.edit_link(api.links(api.chains(doc)["length"])["B"], fit="h6")
    (status,) = api.overview(doc)
    assert (status.state, "Table of fits no longer shows B" in status.message) == ("stale", True)
    api.apply(doc)
    assert (api.overview(doc)[0].state, ">0/−0.016<" in table.Symbol) == ("holds", True)
    try:
        set_units(3, doc)
        assert api.overview(doc)[0].state == "holds"  # it says that it is in mm
        api.apply(doc)
        assert api.overview(doc)[0].state == "holds"
        # 20 h8 is 0.786102 to 0.787402 in.
        assert ">0.7874<" in table.Symbol and ">0/−0.0012<" in table.Symbol
    finally:
        set_units(0, doc)


def test_an_assembly_that_is_opened_alone_still_reaches_its_part_s_drawing(files):
    folder, _, assembly = files
    assembly.save()
    (assembly,) = reopened(folder, "assembly")
    assert assembly.Part.LinkedObject.Document.Partial
    chain = api.chains(assembly)["Width"]
    assert api.status(chain).state == "holds"
    api.edit_link(api.links(chain)["A"], fit="h9")
    (account,) = api.apply(assembly).account
    assert (account.is_on_no_drawing, chain.Status) == (False, "stale")
    (written,) = api.apply(assembly, api.allocate(chain), other_files=True).dimensions
    assert written.FormatSpec.endswith(api.links(chain)["A"].Fit)
    assert (written.Document.Partial, chain.Status) == (False, "holds")
    assert FreeCAD.ActiveDocument is assembly


@pytest.mark.full_run_only
def test_a_set_of_shims_keeps_no_single_tolerance_on_its_drawing(gearbox):
    chain = api.chains(gearbox)["AD"]
    links = api.links(chain)
    api.apply(gearbox, api.allocate(chain))
    page, _ = page_with_view(gearbox, gearbox.getObjectsByLabel("Gasket"))
    old = api.add_dimension(links["A9"])
    api.edit_link(links["A1"], fit="492-d30", fixed=True)
    applied = api.apply(gearbox, api.alternatives(chain)["shims"].result)
    (account,) = (each for each in applied.account if each.link is links["A9"])
    assert "set of shims" in dict(account.left)[old]
    assert chain.Status == "stale" and "set of shims" in chain.Verdict
    assert api.suggested_nominal(links["A9"]) is None
    gearbox.removeObject(old.Name)
    api.add_dimension(links["A9"])
    assert (list(map(float, texts_on(page))), chain.Status) == ([2.2], "holds")
