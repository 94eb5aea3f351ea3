"""Working the real GUI as a user does: with mouse and key events sent to its widgets."""

import os
import time
from pathlib import Path

import FreeCAD
import FreeCADGui
from pivy import coin
from themes import LIGHT, apply_theme

from DimChainWB.gui import commands
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtGui, QtWidgets

App = QtWidgets.QApplication
SCREENSHOTS = Path(os.environ.get("DIMCHAIN_SCREENSHOTS", "build/screenshots"))


def settle(seconds=0.12):
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        App.processEvents()
        time.sleep(0.005)
    App.processEvents()


def wait_until(condition, seconds=120):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, "timed out"
        settle(0.02)
    settle()


def editor():
    return commands.open_editor()


def _mouse(widget, kind, point, button, buttons, modifiers=Qt.NoModifier):
    local, on_screen = QtCore.QPointF(point), QtCore.QPointF(widget.mapToGlobal(point))
    App.sendEvent(widget, QtGui.QMouseEvent(kind, local, on_screen, button, buttons, modifiers))


def click(widget, point=None, double=False, modifiers=Qt.NoModifier):
    assert widget.isVisible() and widget.isEnabled()
    point = point or widget.rect().center()
    _mouse(widget, QtCore.QEvent.MouseMove, point, Qt.NoButton, Qt.NoButton)
    for press in [QtCore.QEvent.MouseButtonPress] + [QtCore.QEvent.MouseButtonDblClick] * double:
        _mouse(widget, press, point, Qt.LeftButton, Qt.LeftButton, modifiers)
        _mouse(
            widget, QtCore.QEvent.MouseButtonRelease, point, Qt.LeftButton, Qt.NoButton, modifiers
        )
    settle()


def key(widget, code, text="", modifiers=Qt.NoModifier):
    for kind in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease):
        App.sendEvent(widget, QtGui.QKeyEvent(kind, code, modifiers, text))


def _character(widget, character):
    """With the code of its key, without which no shortcut would answer to it."""
    code = Qt.Key(ord(character.upper())) if character.isascii() else Qt.Key_unknown
    key(widget, code, character, Qt.ShiftModifier if character.isupper() else Qt.NoModifier)


def type_into(edit, text, enter=True):
    edit.selectAll()
    key(edit, Qt.Key_Delete)
    for character in text:
        _character(edit, character)
    if enter:
        key(edit, Qt.Key_Return)
    settle()


def type_on(text):
    """Each key goes to whatever has the focus then, and Enter comes last."""
    for character in text:
        _character(App.focusWidget(), character)
        App.processEvents()
    key(App.focusWidget(), Qt.Key_Return)
    settle()


def focus(widget):
    """The virtual screen has no window manager to activate a window that is clicked."""
    if not widget.isActiveWindow():
        widget.activateWindow()
        wait_until(widget.isActiveWindow, 10)
    widget.setFocus()


def click_cell(table, row, column, double=False, modifiers=Qt.NoModifier):
    table.scrollToItem(table.item(row, column))
    box = table.visualItemRect(table.item(row, column))
    click(table.viewport(), QtCore.QPoint(box.left() + 10, box.center().y()), double, modifiers)


def type_in_cell(table, row, column, text):
    """Select the cell and start typing, as in a spreadsheet."""
    focus(table)
    click_cell(table, row, column)
    if text:
        type_on(text)
    else:
        key(table, Qt.Key_Delete)
        settle()


def tool_button(name):
    """None for a command that is only in the menu."""
    FreeCADGui.activateWorkbench("DimChainWorkbench")  # opening a drawing switches to TechDraw
    for bar in FreeCADGui.getMainWindow().findChildren(QtWidgets.QToolBar):
        for action in bar.actions():
            if action.objectName() == f"DimChain_{name}":
                return bar.widgetForAction(action)
    return None


def menu_path(name):
    """The menus that lead from the menu bar to a command, each with the entry to click."""
    FreeCADGui.activateWorkbench("DimChainWorkbench")
    bar = FreeCADGui.getMainWindow().menuBar()
    return next(path for path in _paths_from(bar) if path[-1][1].objectName() == f"DimChain_{name}")


def _paths_from(menu):
    """A change of workbench leaves old menus behind, so only those with an entry count."""
    entries = menu.actions()
    yield from ([(menu, entry)] for entry in entries)
    for child in menu.children():
        if isinstance(child, QtWidgets.QMenu) and child.menuAction() in entries:
            yield from ([(menu, child.menuAction()), *path] for path in _paths_from(child))


def action_of(name):
    return menu_path(name)[-1][1]


def is_enabled(name):
    settle(0.4)  # FreeCAD polls its commands on a timer
    return action_of(name).isEnabled()


def click_tool(name):
    """On the toolbar if it is there, and otherwise through the menu."""
    button = tool_button(name)
    settle()
    wait_until((button or action_of(name)).isEnabled, 10)
    if button:
        click(button)
        return
    for menu, action in menu_path(name):
        click(menu, menu.actionGeometry(action).center())


def press_tool(name):
    click_tool(name)
    wait_until(lambda: not (editor() and editor().busy))


def press(parent, text):
    """Click the visible button with this text."""
    buttons = parent.findChildren(QtWidgets.QAbstractButton)
    click(next(b for b in buttons if b.isVisible() and b.text().replace("&", "") == text))


def choose(menu_button, text):
    """Open a button's menu and click an entry."""
    menu = menu_button.menu()
    menu.popup(menu_button.mapToGlobal(menu_button.rect().bottomLeft()))
    settle()
    action = next(action for action in menu.actions() if action.text().startswith(text))
    click(menu, menu.actionGeometry(action).center())
    settle(0.2)  # the focus that a closing menu gives back would close the next


def pick_entry(box, text):
    """Open a combo box, point at an entry and press Enter."""
    box.showPopup()
    view = box.view()
    click(view.viewport(), view.visualRect(view.model().index(box.findText(text), 0)).center())
    if view.isVisible():
        key(view, Qt.Key_Return)
    wait_until(lambda: not view.isVisible(), 10)
    assert box.currentText() == text


def open_tab(tabs, index):
    click(tabs.tabBar(), tabs.tabBar().tabRect(index).center())
    wait_until(lambda: not editor().busy)


def in_dialog(opener, *fillers):
    """Call `opener`, and work each dialog that opens with the next filler, which closes it."""
    failures, pending = [], list(fillers)

    def fill():
        dialog = App.activeModalWidget()
        if dialog is None or not pending:
            return
        timer.stop()
        filler = pending.pop(0)
        try:
            settle()
            filler(dialog)
            assert not dialog.isVisible(), dialog.error.label.text()
        except BaseException as error:
            failures.append(error)
            dialog.reject()
        timer.start(50)

    timer = QtCore.QTimer()
    timer.timeout.connect(fill)
    timer.start(50)
    opener()
    wait_until(lambda: not pending or failures, 30)
    timer.stop()
    if failures:
        raise failures[0]


def field(dialog, label):
    rows = range(dialog.fields.rowCount())
    labels = [dialog.fields.itemAt(row, QtWidgets.QFormLayout.LabelRole) for row in rows]
    row = next(
        i for i, item in enumerate(labels) if item and item.widget().text().startswith(label)
    )
    return dialog.fields.itemAt(row, QtWidgets.QFormLayout.FieldRole).widget()


def accept(dialog):
    click(dialog.buttons.button(QtWidgets.QDialogButtonBox.Ok))


def look_from(direction):
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setCameraOrientation(FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), FreeCAD.Vector(*direction)))
    view.fitAll()
    settle(0.2)


def viewport():
    area = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea)
    return area.currentSubWindow().findChild(QtWidgets.QGraphicsView).viewport()


def pixel_of(point, right=0, up=0):
    """Where a point of the model is in the viewport, moved by some pixels."""
    width, height = viewport().width(), viewport().height()
    volume = FreeCADGui.ActiveDocument.ActiveView.getCameraNode().getViewVolume(width / height)
    volume.scale(max(1, height / width))  # which FreeCAD's getPointOnScreen forgets in a tall view
    x, y, _ = volume.projectToScreen(coin.SbVec3f(*point))
    return QtCore.QPoint(int(x * width) + right, height - 1 - int(y * height) - up)


def click_model(point, right=0, up=0, modifiers=Qt.NoModifier):
    click(viewport(), pixel_of(point, right, up), modifiers=modifiers)
    settle(App.doubleClickInterval() / 1000 * 0.2)


def drag(widget, start, end, button):
    _mouse(widget, QtCore.QEvent.MouseMove, start, Qt.NoButton, Qt.NoButton)
    _mouse(widget, QtCore.QEvent.MouseButtonPress, start, button, button)
    for point in ((start + end) / 2, end):
        settle()
        _mouse(widget, QtCore.QEvent.MouseMove, point, Qt.NoButton, button)
    settle(0.3)  # FreeCAD takes a quick one for a click
    _mouse(widget, QtCore.QEvent.MouseButtonRelease, end, button, Qt.NoButton)
    settle()


def view_picture():
    """The 3D view as it is on the screen."""
    settle(0.2)
    corner, size = viewport().mapToGlobal(QtCore.QPoint(0, 0)), viewport().size()
    return App.primaryScreen().grabWindow(0).toImage().copy(QtCore.QRect(corner, size))


def click_face(pick, among):
    """Hide the other parts of `among`, turn towards a planar face and click a point well inside."""
    root, path = pick
    face = root.getSubObject(path)
    on_path = root.getSubObjectList(path)
    hidden = [part for part in among if part not in on_path and part.Visibility]
    for part in hidden:
        part.Visibility = False
    look_from(face.normalAt(0, 0))
    points, triangles = face.copy().tessellate(0.1)
    corners = max(
        ([points[i] for i in triangle] for triangle in triangles),
        key=lambda c: (c[1] - c[0]).cross(c[2] - c[0]).Length,
    )
    centre = (corners[0] + corners[1] + corners[2]) / 3
    camera = FreeCADGui.ActiveDocument.ActiveView.getCameraNode()
    camera.position.setValue(*(centre + face.normalAt(0, 0) * 500))
    camera.height = face.BoundBox.DiagonalLength / 8
    settle(0.2)
    click_model(centre)
    for part in hidden:
        part.Visibility = True


def screenshot(name):
    settle(0.3)
    SCREENSHOTS.mkdir(parents=True, exist_ok=True)
    version = ".".join(FreeCAD.Version()[:2])
    assert App.primaryScreen().grabWindow(0).save(str(SCREENSHOTS / f"{name}-{version}.png"))


def prepare_window():
    apply_theme(LIGHT)
    window = FreeCADGui.getMainWindow()
    window.setGeometry(0, 0, 1366, 768)
    App.setDoubleClickInterval(100)
    # The real pointer starts in the middle, where it would light an entry of any list that opens.
    QtGui.QCursor.setPos(0, 767)
    FreeCADGui.activateWorkbench("DimChainWorkbench")
    settle(0.5)
    for dock in window.findChildren(QtWidgets.QDockWidget, "Tasks"):
        dock.hide()
