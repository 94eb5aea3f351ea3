"""Collecting clicks on the model, with a prompt that says what to click next."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB.core import DimChainError
from DimChainWB.document.editing.hold_editing import face_of_part
from DimChainWB.document.measuring.picks import Element, element_at
from DimChainWB.gui.toolkit.qt import QShortcut, Qt, QtCore, QtGui
from DimChainWB.gui.toolkit.widgets import BAD, NOTE, Banner
from DimChainWB.gui.view3d.overlay import Layer, lit_nodes
from DimChainWB.i18n import tr

Actions = Sequence[tuple[str, Callable[[], object]]]


@dataclass(frozen=True)
class Request:
    """One prompt per click. `deliver` may raise DimChainError to ask for the last click again."""

    prompts: Sequence[str]
    deliver: Callable[[list[Element]], object]
    repeat: bool = False
    takes_parts: bool = False  # any click on a part will do
    enough: Callable[[list[Element]], bool] = field(default=lambda picked: False)  # to end early
    actions: Callable[[list[Element]], Actions] = field(default=lambda picked: ())


def selected_elements() -> list[Element]:
    """What is selected and can be measured, with each instance's full path."""
    elements = []
    for selection in FreeCADGui.Selection.getSelectionEx("", 0):
        for path in selection.SubElementNames or [""]:
            try:
                elements.append(element_at((selection.Object, path)))
            except DimChainError:
                continue
    return elements


class Picker:
    """Serves one request at a time. Its selection observer exists only while it does."""

    def __init__(self, banner: Banner) -> None:
        self._banner = banner
        self.request: Request | None = None
        self.started: Callable[[], object] = lambda: None
        self._picked: list[Element] = []
        self._lit = Layer()
        self._escape = QShortcut(QtGui.QKeySequence(Qt.Key_Escape), FreeCADGui.getMainWindow())
        self._escape.activated.connect(self.stop)
        self._escape.setEnabled(False)

    def start(self, request: Request, already: Sequence[Element] = ()) -> None:
        self.stop()
        self.request = request
        self.started()
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addObserver(self, 0)
        self._escape.setEnabled(True)
        self._prompt()
        for element in already:
            if self.request is request:
                self.take(element)

    def stop(self) -> None:
        if self.request is not None:
            FreeCADGui.Selection.removeObserver(self)
            self._escape.setEnabled(False)
            self.request, self._picked = None, []
            self._lit.clear()
            self._banner.clear()

    def addSelection(self, doc_name: str, root_name: str, path: str, _: Any) -> None:
        # FreeCAD is still handling the click, so change nothing until it has finished.
        QtCore.QTimer.singleShot(0, lambda: self._clicked(doc_name, root_name, path))

    def take(self, element: Element) -> None:
        request = self.request
        if request is None:
            return
        picked = [*self._picked, element]
        if len(picked) == len(request.prompts) or request.enough(picked):
            try:
                request.deliver(picked)
            except DimChainError as error:
                self._prompt(str(error))
                return
            if self.request is not request:
                return  # delivering started the next request
            if not request.repeat:
                self.stop()
                return
            picked = []
        self._picked = picked
        self._prompt()

    def _clicked(self, doc_name: str, root_name: str, path: str) -> None:
        doc = FreeCAD.listDocuments().get(doc_name)
        if self.request is None or doc is None:
            return
        try:
            resolve = face_of_part if self.request.takes_parts else element_at
            element = resolve((doc.getObject(root_name), path))
        except DimChainError as error:
            # A whole part stays selected, so that it can be hidden to reach the faces behind it.
            if self.request.takes_parts or (path and not path.endswith(".")):
                FreeCADGui.Selection.clearSelection()
                self._prompt(str(error))
            return
        FreeCADGui.Selection.clearSelection()
        self.take(element)

    def _start_over(self) -> None:
        self._picked = []
        self._prompt()

    def _prompt(self, problem: str = "") -> None:
        if self.request is None:
            return
        actions = [*self.request.actions(self._picked)]
        if self._picked:
            actions.append((tr("Start over"), self._start_over))
        actions.append((tr("Done") if self.request.repeat else tr("Cancel"), self.stop))
        text = f"{problem}\n{self.request.prompts[len(self._picked)]}".strip()
        self._banner.say(text, BAD if problem else NOTE, actions)
        self._lit.show(FreeCAD.ActiveDocument, lit_nodes(self._picked))
