"""Every dialog and page, under FreeCAD's two themes on a small screen: all text must be readable.

With DIMCHAIN_TOUR=1 a picture of every stop is saved among the screenshots.
"""

import os
from functools import partial

import FreeCADGui
import numpy as np
import pytest
import themes
from driver import SCREENSHOTS, App, editor, settle, wait_until
from models import cylinder_of, page_with_view
from step_files import RIGHT, toleranced_plate
from symbol_models import frame_the_plate, plate
from turned import turned

from DimChainWB import api
from DimChainWB.core.process import Hardening, Plating
from DimChainWB.document.finding.mates import mating_of
from DimChainWB.document.storage.registry import joints_of, type_of
from DimChainWB.gui import commands
from DimChainWB.gui.dialogs import chain_dialogs, link_dialogs, plan_dialogs
from DimChainWB.gui.dialogs.account_dialog import AccountDialog
from DimChainWB.gui.dialogs.cost_dialog import CostDialog
from DimChainWB.gui.dialogs.fit_dialog import FitDialog
from DimChainWB.gui.dialogs.fits_table_dialog import FitsTableForm
from DimChainWB.gui.dialogs.step_dialogs import StepAccountDialog
from DimChainWB.gui.editor.tasks import write_back
from DimChainWB.gui.geometric.feature_form import FeatureForm
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtGui, QtWidgets
from DimChainWB.gui.toolkit.waiting import with_dialog

Style = QtWidgets.QStyle
LONGEST_TYPED = 16  # characters; a field may scroll what is longer, such as a path
LAYOUT_DEPTH = 10  # a change of size climbs one widget with each round of events
LEAST_CONTRAST = 4.5  # of text, by WCAG 2


def width_of(widget, text):
    return widget.fontMetrics().horizontalAdvance(text)


def room_in_combo_box(box):
    option = QtWidgets.QStyleOptionComboBox()
    box.initStyleOption(option)
    field = box.style().subControlRect(Style.CC_ComboBox, option, Style.SC_ComboBoxEditField, box)
    return field.width() - (
        0 if box.itemIcon(box.currentIndex()).isNull() else option.iconSize.width()
    )


def room_in_line_edit(edit):
    option = QtWidgets.QStyleOptionFrame()
    edit.initStyleOption(option)
    return edit.style().subElementRect(Style.SE_LineEditContents, option, edit).width() - 4


def room_in_row_heading(header):
    option = QtWidgets.QStyleOptionHeader()
    option.initFrom(header)
    option.orientation, option.rect = Qt.Vertical, QtCore.QRect(0, 0, 200, header.sectionSize(0))
    return header.style().subElementRect(Style.SE_HeaderLabel, option, header).height()


def shortfall(widget):
    """The widget's text, and how many pixels it lacks for it."""
    if isinstance(widget, QtWidgets.QComboBox) and widget.isEditable():
        return "A-B", width_of(widget, "A-B") - room_in_line_edit(widget.lineEdit())
    if isinstance(widget, QtWidgets.QComboBox):
        text = widget.currentText()
        return text, width_of(widget, text) - room_in_combo_box(widget)
    if isinstance(widget, QtWidgets.QLineEdit):
        text = widget.text()[:LONGEST_TYPED] or widget.placeholderText()
        return text, width_of(widget, text) - room_in_line_edit(widget)
    if isinstance(widget, QtWidgets.QLabel) and widget.wordWrap() and widget.text():
        longest = max(width_of(widget, word) for word in widget.text().split())
        too_low = widget.heightForWidth(widget.width()) - widget.height()
        return widget.text(), max(too_low, longest - widget.width())
    if isinstance(widget, QtWidgets.QLabel | QtWidgets.QAbstractButton) and widget.text():
        return widget.text(), widget.sizeHint().width() - widget.width()
    if isinstance(widget, QtWidgets.QTabBar):
        return widget.tabText(0), widget.sizeHint().width() - widget.width()
    if isinstance(widget, QtWidgets.QHeaderView) and widget.orientation() == Qt.Vertical:
        letters = widget.fontMetrics().tightBoundingRect("Sp").height()
        return "a row's heading", letters - room_in_row_heading(widget)
    if isinstance(widget, QtWidgets.QTableWidget):
        header = widget.horizontalHeader()
        shown = [n for n in range(header.count()) if not header.isSectionHidden(n)]
        lacks = (header.sectionSizeHint(n) - header.sectionSize(n) for n in shown)
        return "a heading", max(lacks, default=0)
    return "", 0


def luminance(colours):
    """Of red, green and blue from 0 to 1, along the last axis."""
    return np.power(colours, 2.2) @ (0.2126, 0.7152, 0.0722)


def contrast(one, other):
    return (max(one, other) + 0.05) / (min(one, other) + 0.05)


def faint_texts(widget, picture):
    """The labels and coloured cells that do not stand out in the picture of their window."""
    image = picture.toImage().convertToFormat(QtGui.QImage.Format_RGBX8888)
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)

    def ground(child, area):
        area = area.translated(child.mapTo(widget.window(), QtCore.QPoint()))
        shown = pixels[area.top() : area.bottom() + 1, area.left() : area.right() + 1, :3]
        return np.median(luminance(shown / 255))

    for child in widget.findChildren(QtWidgets.QWidget):
        area, inks = child.visibleRegion().boundingRect(), []
        if area.isEmpty() or not child.isEnabled():
            continue
        if isinstance(child, QtWidgets.QLabel | QtWidgets.QCheckBox) and child.text():
            inks = [(child.text(), child.palette().windowText(), ground(child, area))]
        elif isinstance(child, QtWidgets.QTableWidget):
            view = child.viewport()
            # The theme chooses the colours of the selection and of the cell under the mouse.
            hovered = child.itemAt(view.mapFromGlobal(QtGui.QCursor.pos()))
            inks = [
                (cell.text(), cell.foreground(), ground(view, child.visualItemRect(cell)))
                for cell in child.findItems(".+", Qt.MatchRegularExpression)
                if cell.foreground().style() != Qt.NoBrush
                and not (cell.isSelected() or cell is hovered)
                and view.rect().contains(child.visualItemRect(cell))
            ]
        for text, brush, behind in inks:
            if contrast(luminance(brush.color().getRgbF()[:3]), behind) < LEAST_CONTRAST:
                yield text


class Tour:
    """Collects what is cut off or too faint."""

    def __init__(self, theme):
        self.theme, self.faults, self.stops = theme, [], 0

    def look(self, name, widget):
        for _ in range(LAYOUT_DEPTH):
            App.processEvents()
        self.stops += 1
        assert widget.isVisible(), name
        if widget.window().width() > 1366 or widget.window().height() > 768:
            self.faults.append(f"{name} does not fit the screen")
        for child in widget.findChildren(QtWidgets.QWidget):
            text, lack = shortfall(child) if child.isVisible() else ("", 0)
            if lack > 0:
                self.faults.append(f"{name}: {text!r} lacks {lack} px")
        picture = widget.window().grab()
        self.faults += [f"{name}: {text!r} is faint" for text in faint_texts(widget, picture)]
        if os.environ.get("DIMCHAIN_TOUR"):
            SCREENSHOTS.mkdir(parents=True, exist_ok=True)
            area = widget.rect().translated(widget.mapTo(widget.window(), QtCore.QPoint()))
            picture.copy(area).save(str(SCREENSHOTS / f"tour-{self.theme}-{name}.png"))

    def tabs(self, name, widget, tabs):
        for index in filter(tabs.isTabEnabled, range(tabs.count())):
            tabs.setCurrentIndex(index)
            if editor() and editor().busy:
                wait_until(lambda: not editor().busy)
            self.look(f"{name}-{index}", widget)
        tabs.setCurrentIndex(0)

    def dialog(self, name, opener, visit=None):
        """`visit` takes the dialog through its states."""
        failures, stops = [], self.stops

        def inside():
            dialog = App.activeModalWidget()
            if dialog is None:  # FreeCAD 1.0 handles events while it builds its preferences
                return
            timer.stop()
            try:
                (visit or partial(self.look, name))(dialog)
            except Exception as error:
                failures.append(error)
            dialog.reject()

        timer = QtCore.QTimer()
        timer.timeout.connect(inside)
        timer.start(5)
        opener()
        timer.stop()
        assert not failures and self.stops > stops, (name, failures)


@pytest.fixture(
    scope="module",
    params=[themes.LIGHT, pytest.param(themes.DARK, marks=pytest.mark.full_run_only)],
)
def theme(request):
    if request.param == themes.DARK and not App.instance().styleSheet():
        pytest.skip("this FreeCAD has no themes, so its windows look the same in both")
    with themes.theme(request.param):
        yield request.param


@pytest.fixture
def tour(theme):
    return Tour(theme)


def open_example(name):
    commands.show_editor().open_example(name)
    settle()


def allocate():
    editor().solving.allocate()
    wait_until(lambda: not editor().busy)


def test_a_linear_chain_with_its_pages_and_dialogs(tour, example, tmp_path):
    doc, dock, chain = example, editor(), editor().chain
    link = api.links(chain)["A2"]
    tour.look("chain", dock)
    allocate()
    tour.tabs("proposal", dock, dock.preview)
    dock.apply()
    tour.look("applied", dock)
    dock.gaps.find_gaps()
    wait_until(lambda: not dock.busy)
    tour.tabs("editor", dock, dock.tabs)
    for name, opener in {
        "chain-settings": partial(chain_dialogs.edit_chain, chain),
        "formula": partial(chain_dialogs.new_formula_chain, print),
        "reference": partial(chain_dialogs.new_reference_chain, print),
        "limit": partial(chain_dialogs.ask_for_limit, chain, "maximum"),
        "options": partial(chain_dialogs.edit_allocation_options, {}),
        "typed": partial(link_dialogs.add_typed, chain),
        "parameter": partial(link_dialogs.add_parameter, chain),
        "other-parameter": partial(link_dialogs.change_parameter, link),
        "shared": partial(link_dialogs.add_shared, api.make_chain(doc, "Other", 0, 1)),
        "dimension": partial(link_dialogs.add_dimension, chain, link),
        "float": partial(link_dialogs.edit_float, link),
        "link-settings": partial(link_dialogs.edit_settings, link),
        "other-files": partial(write_back._ask_for_other_files, ["Housing", "Cover"]),
        "same-size": partial(write_back._ask_about_dimensions, [(link, link)]),
        "report": dock.files.report,
        "export": dock.files.export,
        "step": dock.files.import_step,
    }.items():
        tour.dialog(name, opener)
    tour.dialog("cost", lambda: CostDialog(link).edit(), lambda d: tour.tabs("cost", d, d.tabs))

    def read_table(dialog):
        dialog.path.setText(str(tmp_path / "links.csv"))
        dialog.file_chosen()
        tour.look("import", dialog)

    api.export_table(chain, str(tmp_path / "links.csv"))
    tour.dialog("import", dock.files.import_, read_table)
    assert not tour.faults, "\n".join(tour.faults)


def test_the_editor_without_a_chain_and_while_it_waits(tour, doc):
    dock = commands.show_editor()
    tour.tabs("empty", dock, dock.tabs)
    dock.picks.new_chain()
    tour.look("prompt", dock)
    with_dialog("Finding gaps…", lambda **_: tour.look("progress", App.activeModalWidget()))
    assert not tour.faults, "\n".join(tour.faults)


def test_a_chain_with_frames_in_line_and_in_3d(tour):
    open_example("overhung_gear")
    dock, chain = editor(), editor().chain
    tour.look("frames", dock)
    dock.bar.spatial.click()
    dock.space_bar.ends[0].click()
    tour.tabs("3d", dock, dock.space_bar.lists)
    tour.dialog("push", partial(chain_dialogs.ask_for_push, joints_of(chain)[0]))
    tour.dialog("notes", dock.notes_button.click)
    assert not tour.faults, "\n".join(tour.faults)


def test_a_process_plan_with_its_dialogs(tour):
    open_example("stepped_shaft")
    page = editor().plan_page
    tour.tabs("plan", editor(), page.tabs)
    for name, opener in {
        "cut": partial(plan_dialogs.edit_cut, page.plan, 3),
        "blank": partial(page._edit_size, "blank", None),
        "drawing-size": partial(page._edit_size, "drawing", None),
        "plating": partial(plan_dialogs.edit_layer, page.plan, Plating),
        "hardening": partial(plan_dialogs.edit_layer, page.plan, Hardening),
        "plan-settings": partial(plan_dialogs.edit_settings, page.plan),
    }.items():
        tour.dialog(name, opener)
    assert not tour.faults, "\n".join(tour.faults)


def test_the_dialogs_of_datums_frames_and_drawings(tour, doc, tmp_path):
    part = plate(doc)
    marks = frame_the_plate(part)
    for name in ("A", "holes", "length"):
        commands.show_mark_form(type_of(marks[name]), marks[name])
        tour.look(type_of(marks[name]).lower(), FeatureForm.current)
        FeatureForm.current.reject()
    page, _ = page_with_view(doc, [part], (0, 0, 1))
    applied = api.apply(doc)
    file = toleranced_plate(tmp_path / "plate.stp")
    file.frame("parallelism", 0.1, "A", RIGHT)
    for name, form in {
        "account": AccountDialog(applied.account, applied.frames),
        "fits-table": FitsTableForm([page]),
        "step-account": StepAccountDialog(api.import_step(doc, file.written())),
    }.items():
        tour.dialog(name, partial(form.run, print))
    assert not tour.faults, "\n".join(tour.faults)


def test_every_purpose_of_a_fit(tour, doc):
    parts = turned(doc, "Shaft", (25, 0, 0, 60)), turned(doc, "Hub", (50, 25, 10, 40))
    doc.recompute()
    mating = mating_of(tuple(cylinder_of(part, "", 25) for part in parts))

    def visit(dialog):
        purposes = dialog.purpose.inputs["purpose"]
        dialog.purpose.inputs["torque"].setText("40")
        for index in range(purposes.count()):
            purposes.setCurrentIndex(index)
            dialog._suggest()
            tour.look(f"fit-{index}", dialog)

    tour.dialog("fit", FitDialog([mating], "hole", lambda _: None).ask, visit)
    assert not tour.faults, "\n".join(tour.faults)


def test_the_preferences(tour):
    def visit(dialog):
        labels = dialog.findChildren(QtWidgets.QLabel)
        (page,) = [label.parent() for label in labels if label.text() == "Method of new chains"]
        tour.look("preferences", page)

    tour.dialog("preferences", partial(FreeCADGui.showPreferences, "DimChain"), visit)
    assert not tour.faults, "\n".join(tour.faults)
