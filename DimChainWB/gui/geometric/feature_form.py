"""A dialog that stays open while the user clicks features, and says at once what it refuses."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB.core import DimChainError
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.editing.frame_editing import Place, place_at
from DimChainWB.document.geometric.faces import faces_of, whole_faces
from DimChainWB.document.geometric.reading import PartMarks
from DimChainWB.document.measuring.geometry import POINT, Geometry
from DimChainWB.document.measuring.occurrences import occurrences, top_level_objects
from DimChainWB.document.measuring.picks import Element, Instance, top_instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.gui.toolkit.forms import Form
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtWidgets
from DimChainWB.gui.toolkit.widgets import BAD, NOTE, button, row, text_label
from DimChainWB.gui.view3d.overlay import Layer, lit_nodes
from DimChainWB.i18n import tr


class FeatureForm(Form):
    """Adds a mark, or edits `obj`. A subclass lays out its fields, and then calls `start`."""

    current: FeatureForm | None = None  # there is one at a time, for it takes the clicks

    def __init__(self, title: str, obj: DocumentObject | None) -> None:
        super().__init__(title)
        self.setWindowFlags(Qt.Tool)
        self.obj, self.doc = obj, FreeCAD.ActiveDocument
        self.picks: list[Pick] = []
        self.features = text_label()
        clear = button(tr("Clear"), lambda: self._set_picks([]))
        self.features.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Preferred)
        layout = row(self.features, clear)
        layout.setStretch(0, 1)
        self.add(tr("Features"), layout)
        self._lit = Layer()
        self._is_repicked = False
        self._submit = self.save

    def plan(self) -> object:
        """Raises what `save` would, and changes nothing."""
        raise NotImplementedError

    def save(self) -> None:
        raise NotImplementedError

    def show_place(self, place: Place, marks: PartMarks) -> None:
        """Adapt the fields to newly picked features."""

    @property
    def new_picks(self) -> list[Pick] | None:
        """None if an edited mark keeps its features."""
        return self.picks if self.obj is None or self._is_repicked else None

    @property
    def picks_option(self) -> dict[str, list[Pick]]:
        return {"picks": self.picks} if self._is_repicked else {}

    def start(self) -> None:
        if FeatureForm.current is not None:
            FeatureForm.current.reject()
        FeatureForm.current = self
        selected = [] if self.obj else _selected_picks()
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addObserver(self, 0)
        FreeCAD.addDocumentObserver(self)
        self._set_picks(_picks_of(self.obj, self.doc) if self.obj else [])
        self._is_repicked = not self.picks
        for pick in selected:
            self._take(pick, toggles=False)
        for edit in self.findChildren(QtWidgets.QLineEdit):
            edit.textChanged.connect(self.check)
        for box in self.findChildren(QtWidgets.QComboBox):
            box.currentIndexChanged.connect(self.check)
        for box in self.findChildren(QtWidgets.QCheckBox):
            box.toggled.connect(self.check)
        self.adjustSize()
        window = FreeCADGui.getMainWindow().geometry()
        self.move(window.left() + 10, window.bottom() - self.height() - 60)  # off the model
        self.show()

    def check(self, *_: Any) -> None:
        is_good = False
        if not self.picks:
            self.error.say(tr("Click its faces on the model. A second click drops one."), NOTE)
        else:
            try:
                self.plan()
            except DimChainError as error:
                self.error.say(str(error), BAD)
            else:
                self.error.clear()
                is_good = True
        self.buttons.button(QtWidgets.QDialogButtonBox.Ok).setEnabled(is_good)
        self._fit()

    def done(self, result: int) -> None:
        if FeatureForm.current is self:
            FeatureForm.current = None
            FreeCADGui.Selection.removeObserver(self)
            QtCore.QTimer.singleShot(0, self._release)  # FreeCAD may be calling its observers
            self._lit.clear()
        super().done(result)

    def addSelection(self, doc_name: str, root_name: str, path: str, _: Any) -> None:
        # A whole part stays selected, so that it can be hidden to reach the faces behind it.
        if path and not path.endswith("."):
            QtCore.QTimer.singleShot(0, lambda: self._clicked(doc_name, root_name, path))

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        if obj is self.obj:
            self.reject()
        elif FeatureForm.current is self and any(obj is root for root, _ in self.picks):
            self._set_picks([])

    def slotDeletedDocument(self, doc: Document) -> None:
        if FeatureForm.current is self and doc in (self.doc, self.obj and self.obj.Document):
            self.reject()

    def _release(self) -> None:
        FreeCAD.removeDocumentObserver(self)
        self.deleteLater()

    def _fit(self) -> None:
        self.body.activate()
        self.resize(self.width(), self.body.totalHeightForWidth(self.width()))

    def _clicked(self, doc_name: str, root_name: str, path: str) -> None:
        if FeatureForm.current is self and doc_name == self.doc.Name:
            FreeCADGui.Selection.clearSelection()
            self._take((self.doc.getObject(root_name), path), toggles=True)

    def _take(self, pick: Pick, *, toggles: bool) -> None:
        try:
            place = place_at(pick)
            own = place.instance.root, place.instance.path + place.faces[0]
            others = [other for other in self.picks if other != own]
            place_at([*others, own])
        except DimChainError as error:
            self.error.say(str(error), BAD)
            self._fit()
            return
        self._set_picks(others if toggles and own in self.picks else [*others, own])

    def _set_picks(self, picks: list[Pick]) -> None:
        self.picks, self._is_repicked = picks, True
        self.features.clear()
        self._lit.clear()
        with suppress(DimChainError):  # `check` says why
            place = place_at(picks)
            self.features.setText(f"{place.instance.label}: {', '.join(place.faces)}")
            self._lit.show(self.doc, lit_nodes(_elements(place)))
            self.show_place(place, place.marks())
        self.check()


def _selected_picks() -> list[Pick]:
    selections = FreeCADGui.Selection.getSelectionEx("", 0)
    picks = ((each.Object, path) for each in selections for path in each.SubElementNames)
    return [(root, path) for root, path in picks if not path.endswith(".")]


def _picks_of(mark: DocumentObject, doc: Document) -> list[Pick]:
    """On a copy of its part that is in view; none if it is broken."""
    try:
        faces = faces_of(mark)
    except DimChainError:
        return []
    shown: list[Instance] = [
        each.instance
        for each in occurrences(top_level_objects(doc))
        if each.instance.source is mark.Part and not each.hidden
    ]
    instance = shown[0] if shown else top_instance(mark.Part, "")
    return [(instance.root, instance.path + face) for face in faces]


def _elements(place: Place) -> list[Element]:
    """Every face of the features, for lighting only."""
    names = whole_faces(index_of(place.instance), place.faces)
    nowhere = Geometry(POINT, FreeCAD.Vector())
    return [Element(place.instance, name, nowhere, place.instance.shape(name)) for name in names]
