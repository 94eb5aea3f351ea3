"""Documents outlive the process that wrote them."""

import shutil

import pytest
from oracle import DATA

LATER_TYPES = {"format-1": ["Hold"], "format-2": []}
SAVE = "import sampler; sampler.add_format_2(sampler.build()).saveAs('saved.FCStd')"
CHECK = """
    import sampler
    doc = FreeCAD.openDocument("saved.FCStd")
    doc.recompute()  # a newer FreeCAD asks for that, to migrate its own features
    sampler.check(doc)
    if FreeCAD.GuiUp:
        FreeCAD.Gui.updateGui()
        assert all(o.ViewObject.Visibility for o in doc.findObjects("App::AnnotationLabel"))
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


@pytest.mark.parametrize("saved_with_gui", [False, True])
def test_headless_and_gui_open_each_others_files(freecad, saved_with_gui):
    freecad(SAVE, gui=saved_with_gui)
    freecad(CHECK, gui=not saved_with_gui)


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
