"""The toolbar and menu commands. The editor does the work, and is loaded only when one runs."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import FreeCAD
import FreeCADGui

from DimChainWB.document import DocumentObject, unchecked
from DimChainWB.document.storage.registry import DATUM, FRAME, PLAN, SIZE, objects_of
from DimChainWB.gui import icon_path
from DimChainWB.gui.current import (
    current_chain,
    drawing_pages,
    has_links,
    has_only_frames,
    has_tolerances,
)
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.i18n import tr, tr_later

if TYPE_CHECKING:
    from DimChainWB.gui.editor.dock import Editor


@dataclass(frozen=True)
class Command:
    """`name` is also the icon's; FreeCAD knows the command as DimChain_<name>."""

    name: str
    text: str
    tip: str
    run: Callable[[Editor], object]
    enabled: Callable[[], bool]
    waits_for_work: bool = True

    def GetResources(self) -> dict[str, Any]:
        return {
            "Pixmap": icon_path(self.name),
            "MenuText": tr(self.text),
            "ToolTip": tr(self.tip),
            "CmdType": "NoTransaction",  # the API opens its own
        }

    def IsActive(self) -> bool:
        editor = open_editor()
        return not (self.waits_for_work and editor and editor.busy) and self.enabled()

    def Activated(self) -> None:
        if self.name != "SeeInside":  # which helps to reach a face
            close_mark_form()
        if editor := show_editor():
            self.run(editor)


class MarkCommand(Command):
    """Opens the dialog for the type of mark that it is named after, and needs no editor."""

    def __init__(self, name: str, text: str, tip: str) -> None:
        super().__init__(name, text, tip, lambda editor: None, _has_document)

    def Activated(self) -> None:
        show_mark_form(self.name)


def open_editor() -> Editor | None:
    """The editor, if it has been shown before."""
    module = sys.modules.get("DimChainWB.gui.editor.dock")
    return getattr(module, "instance", None)


def show_editor() -> Editor | None:
    """None, after telling the user, if a library is missing."""
    if not _has_libraries():
        return None
    from DimChainWB.gui.editor import dock

    return dock.shown()


def show_mark_form(kind: str, obj: DocumentObject | None = None) -> None:
    """To add or edit a datum, a frame or a size."""
    editor = open_editor()
    if not _has_libraries() or (editor and editor.busy):
        return
    from DimChainWB.gui.geometric.opening import open_form

    if editor:
        editor.stop_picking()
    open_form(kind, obj)


def close_mark_form() -> None:
    module = sys.modules.get("DimChainWB.gui.geometric.feature_form")
    if module and module.FeatureForm.current:
        module.FeatureForm.current.reject()


def _has_libraries() -> bool:
    if message := unchecked.problem():
        QtWidgets.QMessageBox.warning(FreeCADGui.getMainWindow(), "DimChain", message)
    return not message


def _has_document() -> bool:
    return FreeCAD.ActiveDocument is not None


def _has_chain() -> bool:
    return current_chain() is not None


def _can_apply() -> bool:
    editor = open_editor()
    return has_only_frames() or (editor.can_apply if editor else has_tolerances())


def _choose_fit(editor: Editor) -> None:
    from DimChainWB.gui.editor.tasks.fit_choice import choose_fit  # start-up must not load NumPy

    choose_fit(editor, editor.gaps.selected if editor.gaps.isVisible() else ())


COMMANDS: tuple[Command | None, ...] = (
    Command(
        "FindGaps",
        tr_later("Find gaps"),
        tr_later("List the clearances and fits of the assembly, or of the selected parts"),
        lambda editor: editor.gaps.find_gaps(),
        _has_document,
    ),
    Command(
        "SeeInside",
        tr_later("See inside"),
        tr_later("Cut the view through the current gap, or restore it"),
        lambda editor: editor.toggle_inside(),
        _has_document,
    ),
    Command(
        "NewChain",
        tr_later("New chain"),
        tr_later("Start a chain by clicking the two faces of a gap"),
        lambda editor: editor.picks.new_chain(),
        _has_document,
    ),
    Command(
        "FindLinks",
        tr_later("Find links"),
        tr_later("Find the loop of sizes through the parts, from the two faces of a gap"),
        lambda editor: editor.picks.find_links(),
        _has_document,
    ),
    Command(
        "NonlinearChain",
        tr_later("New nonlinear chain"),
        tr_later("Start a chain whose closing value is a formula, or is measured on the model"),
        lambda editor: editor.picks.new_nonlinear_chain(),
        _has_document,
    ),
    Command(
        "AddLink",
        tr_later("Add link"),
        tr_later("Add sizes to the chain by clicking their faces, or from the selection"),
        lambda editor: editor.picks.add_from_selection(),
        _has_chain,
    ),
    None,
    MarkCommand(DATUM, tr_later("Datum"), tr_later("Name a datum on a part by clicking its faces")),
    MarkCommand(
        FRAME,
        tr_later("Frame"),
        tr_later("Give faces a geometric tolerance, such as a position or a run-out"),
    ),
    MarkCommand(
        SIZE, tr_later("Size"), tr_later("Give a diameter or a width a tolerance of its own")
    ),
    Command(
        "BoltPatterns",
        tr_later("Bolt patterns"),
        tr_later("Check whether the holes and fasteners with position tolerances always assemble"),
        lambda editor: editor.geometric.check_bolt_patterns(),
        _has_document,
    ),
    None,
    Command(
        "ChooseFit",
        tr_later("Choose fit"),
        tr_later("Click a shaft or a bore, and choose its fit from what the joint is for"),
        _choose_fit,
        _has_document,
    ),
    Command(
        "Allocate",
        tr_later("Allocate"),
        tr_later("Find the cheapest fits that make the chain hold, and preview them"),
        lambda editor: editor.solving.allocate(),
        has_links,
    ),
    Command(
        "Verify",
        tr_later("Verify"),
        tr_later("Check the closing link against its limits"),
        lambda editor: editor.solving.verify(),
        has_links,
    ),
    Command(
        "Apply",
        tr_later("Apply"),
        tr_later("Write the fits to the links and dimension the model"),
        lambda editor: editor.apply(),
        _can_apply,
        waits_for_work=False,
    ),
    Command(
        "Simulate",
        tr_later("Simulate"),
        tr_later("Show the closing link's distribution, and check it by Monte Carlo"),
        lambda editor: editor.statistics.simulate(),
        has_links,
    ),
    Command(
        "Overview",
        tr_later("Overview"),
        tr_later("List every chain of the document with its state and margin"),
        lambda editor: editor.show_overview(),
        _has_chain,
    ),
    Command(
        "FitsTable",
        tr_later("Table of fits"),
        tr_later("Add the table of fits to a drawing page"),
        lambda editor: editor.write_back.add_fits_table(),
        lambda: _has_chain() and bool(drawing_pages()),
    ),
    None,
    Command(
        "ProcessPlan",
        tr_later("Process plan"),
        tr_later("Work out the blank and every cut of a part, from a picked axis"),
        lambda editor: editor.plan_page.new_plan(),
        _has_document,
    ),
    None,
    Command(
        "Report",
        tr_later("Report"),
        tr_later("Write a report for a checker to sign, as PDF or HTML"),
        lambda editor: editor.files.report(),
        lambda: (
            _has_chain() or (_has_document() and bool(objects_of(FreeCAD.ActiveDocument, PLAN)))
        ),
    ),
    Command(
        "ImportStep",
        tr_later("Import STEP"),
        tr_later("Read parts from a STEP file, with the datums, frames and sizes that it carries"),
        lambda editor: editor.files.import_step(),
        lambda: True,
    ),
    Command(
        "Import",
        tr_later("Import table"),
        tr_later("Read chains from a CSV or .xlsx file, or from the selected spreadsheet"),
        lambda editor: editor.files.import_(),
        _has_document,
    ),
    Command(
        "Export",
        tr_later("Export table"),
        tr_later("Write chains as CSV, or into a spreadsheet"),
        lambda editor: editor.files.export(),
        has_links,
    ),
    None,
    Command(
        "Example",
        tr_later("Open example"),
        tr_later("Open a gearbox whose chain is ready to allocate"),
        lambda editor: editor.open_example("gearbox"),
        lambda: True,
    ),
    Command(
        "ShaftExample",
        tr_later("Open process plan example"),
        tr_later("Open a stepped shaft with its machining route"),
        lambda editor: editor.open_example("stepped_shaft"),
        lambda: True,
    ),
    Command(
        "ClutchExample",
        tr_later("Open nonlinear example"),
        tr_later("Open a one-way clutch whose contact angle is measured on its sketch"),
        lambda editor: editor.open_example("clutch"),
        lambda: True,
    ),
    Command(
        "FramesExample",
        tr_later("Open 3D example"),
        tr_later("Open a shaft with an overhung gear and a doweled cover, with datums and frames"),
        lambda editor: editor.open_example("overhung_gear"),
        lambda: True,
    ),
)


# The everyday commands, in the order of the work. The menu has every command.
TOOLBAR = (
    *("FindGaps", "SeeInside", "Allocate", "Apply", "Verify", "Report", None),
    *("NewChain", "ChooseFit", "Datum", "Frame", None),
    "Examples",
)
EXAMPLES = ("Example", "ShaftExample", "ClutchExample", "FramesExample")


class Examples:
    """One button with a menu, which FreeCAD makes of whatever has `GetCommands`."""

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(_entries(EXAMPLES))

    def GetResources(self) -> dict[str, Any]:
        return {"MenuText": tr("Examples"), "CmdType": "NoTransaction"}

    def IsActive(self) -> bool:
        editor = open_editor()
        return not (editor and editor.busy)


def register(workbench: Any) -> None:
    for command in filter(None, COMMANDS):
        FreeCADGui.addCommand(f"DimChain_{command.name}", command)
    FreeCADGui.addCommand("DimChain_Examples", Examples())
    names = [command.name if command else None for command in COMMANDS]
    workbench.appendToolbar("DimChain", _entries(TOOLBAR))
    workbench.appendMenu("&DimChain", _entries(name for name in names if name not in EXAMPLES))
    workbench.appendMenu(["&DimChain", tr("Examples")], _entries(EXAMPLES))


def _entries(names: Iterable[str | None]) -> list[str]:
    return [f"DimChain_{name}" if name else "Separator" for name in names]
