"""Documents outlive the process that wrote them."""

import shutil
from pathlib import Path

import pytest
from oracle import DATA

LATER_TYPES = {
    "format-1": [
        *("Hold", "Joint", "Datum", "Frame", "Size", "Frames", "Dimension"),
        *("Symbol", "Symbols", "PageSymbol"),
    ],
    "format-2": [],
}
SAVE = "import sampler; sampler.add_format_2(sampler.build()).saveAs('saved.FCStd')"
CHECK = """
    import sampler
    doc = FreeCAD.openDocument("saved.FCStd")
    doc.recompute()  # a newer FreeCAD asks for that, to migrate its own features
    sampler.check(doc)
    if FreeCAD.GuiUp:
        FreeCAD.Gui.updateGui()
        drawn = doc.findObjects("App::InventorObject")
        assert all(o.ViewObject.Visibility and "LineSet" in o.Buffer for o in drawn)
        shown_by = {o.TextLabel: o for o in drawn if o.DimChainType == "Dimension"}
        for label in doc.findObjects("App::AnnotationLabel"):
            assert shown_by.get(label, label).ViewObject.Visibility
            assert label.ViewObject.Visibility == (label not in shown_by)
"""


@pytest.mark.parametrize("gui", [False, True])
@pytest.mark.parametrize("fixture", sorted(DATA.glob("format-*.FCStd")), ids=lambda path: path.stem)
def test_every_released_format_opens_whole(freecad, fixture, gui):
    shutil.copy(fixture, "saved.FCStd")
    freecad(
        CHECK
        + f"""
    from DimChainWB.document.storage.registry import TYPE_IDS, objects_of
    assert [kind for kind in TYPE_IDS if not objects_of(doc, kind)] == {LATER_TYPES[fixture.stem]}
    """,
        gui=gui,
    )


@pytest.mark.full_run_only
@pytest.mark.parametrize("saved_with_gui", [False, True])
def test_headless_and_gui_open_each_others_files(freecad, saved_with_gui):
    freecad(SAVE, gui=saved_with_gui)
    freecad(CHECK, gui=not saved_with_gui)


@pytest.mark.full_run_only
def test_without_the_add_on_the_fits_show_and_nothing_is_lost(freecad):
    shutil.copy(DATA / "format-1.FCStd", "saved.FCStd")
    freecad(
        """
        doc = FreeCAD.openDocument("saved.FCStd")
        doc.recompute()
        labels = doc.findObjects("App::AnnotationLabel")
        assert ["A3: 42 h7 (0/−0.025)"] in [label.LabelText for label in labels]
        assert all(label.ViewObject.Visibility for label in labels)
        assert "DimChainWB" not in sys.modules
        doc.save()
        """,
        gui=True,
        add_on=None,
    )
    freecad(CHECK, gui=True)


@pytest.mark.full_run_only
def test_without_the_add_on_dimensions_are_drawn(freecad):
    freecad(SAVE, gui=True)
    freecad(
        """
        from pivy import coin  # for getCameraNode
        from PySide import QtGui
        doc = FreeCAD.openDocument("saved.FCStd")
        doc.recompute()
        dimensions = doc.findObjects("App::InventorObject")
        assert len(dimensions) > 10 and all(o.ViewObject.Visibility for o in dimensions)
        for obj in doc.Objects:
            obj.Visibility = False
        view = FreeCAD.Gui.ActiveDocument.ActiveView
        view.getCameraNode().orientation.setValue(*FreeCAD.Rotation(0, 0, 90).Q)
        for dimension in dimensions[:3]:
            dimension.Visibility = True
            view.fitAll()
            view.saveImage("seen.png", 200, 200, "Black")
            seen = QtGui.QImage("seen.png")
            assert sum(seen.pixelColor(*divmod(n, 200)).value() > 200 for n in range(40000)) > 100
            dimension.Visibility = False
        assert "DimChainWB" not in sys.modules
        """,
        gui=True,
        add_on=None,
    )


@pytest.mark.full_run_only
def test_frames_outlive_a_save_without_the_add_on(freecad):
    freecad(SAVE)
    freecad('FreeCAD.openDocument("saved.FCStd").save()', add_on=None)
    freecad(CHECK)


@pytest.mark.full_run_only
def test_balloons_stay_until_the_next_apply(freecad):
    shutil.copy(DATA / "format-1.FCStd", "saved.FCStd")
    freecad(
        """
        import sampler
        from DimChainWB import api
        doc = FreeCAD.openDocument("saved.FCStd")
        def balloons():
            labels = [o for o in doc.findObjects("App::AnnotationLabel") if o.Visibility]
            return {o.LabelText[0].split(":")[0]: tuple(o.TextPosition) for o in labels}
        before = balloons()
        sampler.check(doc)
        assert balloons() == before and "A3" in before
        api.apply(doc)
        assert len(doc.findObjects("App::InventorObject")) == 10
        assert set(before) - set(balloons()) == {f"A{n}" for n in range(1, 11)}
        sampler.check(doc)
        """
    )


@pytest.mark.full_run_only
def test_a_newer_format_is_left_untouched(freecad):
    shutil.copy(DATA / "format-1.FCStd", "saved.FCStd")
    freecad(
        """
        doc = FreeCAD.openDocument("saved.FCStd")
        for obj in doc.Objects:
            if hasattr(obj, "FormatVersion"):
                obj.FormatVersion = 99
        doc.save()
        """
    )
    printed = freecad(
        """
        import pytest
        from DimChainWB import api
        doc = FreeCAD.openDocument("saved.FCStd")
        def ours():
            return {
                (obj.Name, name): repr(getattr(obj, name))
                for obj in doc.Objects if hasattr(obj, "FormatVersion")
                for name in obj.PropertiesList if name not in ("Proxy", "Views", "_GroupTouched")
            }
        before, chain = ours(), api.chains(doc)["AD"]
        doc.Pin.Height = 60
        doc.recompute()
        link, plan = chain.Group[0], api.plans(doc)["Turning"]
        for change in (
            lambda: api.allocate(chain),
            lambda: api.apply(doc),
            lambda: api.edit_link(link, fit="h9"),
            lambda: api.edit_chain(chain, minimum=0),
            lambda: api.add_link(chain, nominal=1),
            lambda: api.edit_plan(plan, general="2768-f"),
            lambda: api.remove(chain),
        ):
            with pytest.raises(api.DimChainError, match="newer DimChain"):
                change()
        assert not any(status.ok for status in api.overview(doc))
        assert ours() == before
        """
    )
    assert "was saved by a newer DimChain" in printed


SAVE_WITH_PART_FILES = """
    from framed import Model, block
    from models import solid
    from DimChainWB import api
    doc = FreeCAD.newDocument("Machine")
    doc.saveAs("Machine.FCStd")
    model = Model(doc)
    for name, one, other in (
        ("Base", block((-20, 130), (-30, 30), (0, 10)), block((-20, 20), (-10, 10), (10, 20))),
        ("Arm", block((-20, 100), (-1, 1), (20, 25)), block((98, 100), (-1, 1), (15, 20))),
    ):
        own = FreeCAD.newDocument(name)
        part = solid(own, name, one.fuse(other).removeSplitter().Solids[0])
        own.addObject("Part::Box", "Unused")  # which FreeCAD then does not load
        own.recompute()
        own.saveAs(f"{name}.FCStd")
        model.root.newObject("App::Link", name).LinkedObject = part
    floor, top, tip = (model.plane(n, 2, z) for n, z in (("Base", 10), ("Base", 20), ("Arm", 15)))
    api.add_datum(floor, "A")
    api.add_frame(top, "surface_profile", 0.1, ["A"]).Document.save()
    chain = api.make_chain(doc, "Tip", 4, 6, between=(floor, tip))
    api.find_links(chain, upper=0.05, lower=-0.05)
    api.edit_chain(chain, spatial=True)
    doc.save()
"""
# The pad's zone of ±0.05 over ±20 mm is ±0.25 at the tip, 100 mm out; the tip's own size adds 0.05.
REOPEN_WITH_PART_FILES = """
    import os
    def reopened():
        while FreeCAD.listDocuments():
            FreeCAD.closeDocument(next(iter(FreeCAD.listDocuments())))
        doc = FreeCAD.openDocument(os.path.abspath("Machine.FCStd"))
        assert doc.Arm.LinkedObject.Document.Partial  # it has no frames, so it is left alone
        return doc
    doc = reopened()
    if FreeCAD.GuiUp:
        from driver import editor, settle
        from DimChainWB.gui.commands import show_editor
        from DimChainWB.gui.toolkit.qt import QtWidgets
        show_editor().show_object(doc.DimChain)
        settle(0.5)
        shown = [label.text() for label in editor().findChildren(QtWidgets.QLabel)]
        assert any("4.7 to 5.3" in text for text in shown), shown
    doc.Model.Placement.Base.x = 7
    doc.recompute()
    assert "Holds: 4.7 to 5.3" in doc.DimChain.Verdict, doc.DimChain.Verdict
    assert FreeCAD.ActiveDocument is doc
    from DimChainWB import api
    assert round(api.verify(reopened().DimChain).maximum, 6) == 5.3
    assert api.status(reopened().DimChain).ok
    assert [status.ok for status in api.overview(reopened())] == [True]
"""


@pytest.mark.parametrize("gui", [False, True])
def test_a_chain_in_3d_loads_the_frames_in_its_parts_files(freecad, gui):
    freecad(SAVE_WITH_PART_FILES)
    freecad(REOPEN_WITH_PART_FILES, gui=gui)


@pytest.mark.full_run_only
def test_a_missing_file_is_named_as_the_cause(freecad):
    freecad(SAVE_WITH_PART_FILES)
    Path("Arm.FCStd").unlink()
    freecad(
        """
        import os
        from DimChainWB import api
        doc = FreeCAD.openDocument(os.path.abspath("Machine.FCStd"))
        doc.recompute()
        status = api.status(doc.DimChain)
        assert status.state == "broken" and "file that is missing" in status.message, status
        """
    )
