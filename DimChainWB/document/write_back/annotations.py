"""Putting the fits on the model: dimensions, and notes for verdicts and for sizes without ends.

They are FreeCAD's own objects, so they show without the add-on. Expressions tie them to a link or
a chain, so they follow every recompute. Every one has a label, which holds its text and its place.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import FreeCAD

from DimChainWB.document import Document, DocumentObject, Vector
from DimChainWB.document.chains.survey import Survey, SurveyedLink, survey
from DimChainWB.document.marks.dimensions import figure_of, wording_of
from DimChainWB.document.marks.figures import Figure, Frame, has_ends
from DimChainWB.document.marks.label_layout import (
    TEXTS_IN_SIZE,
    loop_height,
    note_places,
    staggered,
)
from DimChainWB.document.marks.showing import all_marks
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.spans import Span
from DimChainWB.document.sections.choosing import choose_plane
from DimChainWB.document.storage.preferences import USUAL_FONT_SIZE, label_look
from DimChainWB.document.storage.registry import (
    CHAIN,
    DIMENSION,
    LABEL,
    LABELS,
    SYMBOL,
    TYPE_IDS,
    dimensions_of,
    labels_of,
    main_of,
    objects_of,
    owner_of_mark,
    remove_all,
    type_of,
)
from DimChainWB.document.storage.schema import add_properties, group_in
from DimChainWB.document.storage.sharing import namesakes
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.symbols.model_figures import corners_of
from DimChainWB.i18n import tr

_FRONT = Frame(FreeCAD.Vector(1, 0, 0), FreeCAD.Vector(0, -1, 0))


def annotate(chains: Sequence[DocumentObject], *, afresh: bool = False) -> None:
    """Mark the chains and their links. What the user has moved stays there, unless `afresh`."""
    doc, done = chains[0].Document, set()
    sheets = []
    for chain in chains:
        found = survey(chain)
        rows = [row for row in found.rows if row.link.Designation not in done]
        done |= {row.link.Designation for row in rows}
        sheets.append(_Sheet(chain, found, rows, afresh))
    loose = {mark for sheet in sheets for mark in (*sheet.dimensions, *sheet.notes)}
    settled = [mark for mark in all_marks(doc) if mark not in loose]
    figures = [figure_of(mark) for mark in settled if type_of(mark) == DIMENSION]
    taken = [figure.corners() for figure in figures if figure]
    taken += corners_of(objects_of(doc, SYMBOL))
    notes = [mark for mark in settled if type_of(mark) == LABEL]
    for sheet in sheets:
        taken += sheet.place_dimensions(taken)
        sheet.place_notes(notes)
        notes += sheet.notes


def move(dimension: DocumentObject, place: Vector) -> None:
    label = dimension.TextLabel
    write(label, TextPosition=place - label.BasePosition)


def style(label: DocumentObject) -> None:
    """A dimension's label is never seen."""
    is_note = not any(type_of(reader) == DIMENSION for reader in label.InList)
    if not is_note:
        write(label, Visibility=False)
    if (view := label.ViewObject) is not None:
        look = label_look()
        view.FontSize, view.TextColor = look.font_size, look.text
        view.BackgroundColor, view.ShowInTree = look.background, is_note


def bounding_box(sizes: Iterable[ModelSize | None]) -> Any:
    """The box around the parts that the sizes are measured on."""
    box = FreeCAD.BoundBox()
    instances = {e.instance.key: e for size in sizes if size for e in size.elements}
    for element in instances.values():
        if element.shape is not None and (shape := element.instance.shape()) is not None:
            box.add(shape.BoundBox)
    return box if box.isValid() else FreeCAD.BoundBox(0, 0, 0, 100, 0, 0)


def view_of(doc: Document | None) -> Any:
    """The document's 3D view, if it has one."""
    shown = FreeCAD.Gui.getDocument(doc.Name) if FreeCAD.GuiUp and doc else None
    return next(iter(shown.mdiViewsOfType("Gui::View3DInventor") if shown else ()), None)


class _Sheet:
    """One chain's marks, in the plane of its section. Making it adds those that are missing.

    `dimensions` and `notes` are the ones to be placed.
    """

    def __init__(
        self, chain: DocumentObject, found: Survey, rows: Sequence[SurveyedLink], afresh: bool
    ) -> None:
        box = bounding_box(found.sizes)
        self._model = [box.getPoint(corner) for corner in range(8)]
        scale = label_look().font_size / USUAL_FONT_SIZE
        self._text_height = scale * max(box.DiagonalLength, 1.0) / TEXTS_IN_SIZE
        self._frame, self._origin = _plane_of(found, box.Center)
        self._loop_height = loop_height(len(found.rows), box.DiagonalLength)
        self._afresh = afresh
        self.dimensions: dict[DocumentObject, Figure] = {}
        self.notes: list[DocumentObject] = []
        if main_of(chain) is chain:
            self._add_note(chain, is_anchored=found.anchor is not None)
        for row in rows:
            self._add(row)

    def place_dimensions(self, taken: Sequence[Sequence[Vector]]) -> list[list[Vector]]:
        """Returns the room that they take."""
        figures = staggered(list(self.dimensions.values()), self._model, taken)
        for dimension, figure in zip(self.dimensions, figures, strict=True):
            write(dimension, Along=figure.frame.along, Normal=figure.frame.normal)
            _put(dimension.TextLabel, figure.place)
        return [figure.corners() for figure in figures]

    def place_notes(self, taken: Sequence[DocumentObject]) -> None:
        over_the_loop = [corner + self._frame.up * self._loop_height for corner in self._model]
        places = note_places(
            [len(note.LabelText) for note in self.notes],
            self._frame,
            [self._origin, *over_the_loop],
            [(note.BasePosition + note.TextPosition, len(note.LabelText)) for note in taken],
            self._text_height,
        )
        for note, place in zip(self.notes, places, strict=True):
            _put(note, place)

    def _add(self, row: SurveyedLink) -> None:
        link, size = row.link, row.size
        owner = next(filter(labels_of, (link, *namesakes(link))), link)
        if not row.counts:
            remove_all(dimensions_of(owner) + labels_of(owner))
        elif size is not None and has_ends(size) and not link.ShimSet:
            self._add_dimension(owner, size)
        else:
            if dimensions := dimensions_of(owner):
                remove_all(dimensions + labels_of(owner))
            self._add_note(owner, is_anchored=size is not None and size.anchor is not None)

    def _add_dimension(self, link: DocumentObject, size: ModelSize) -> None:
        dimension = next((each for each in dimensions_of(link) if each.TextLabel), None)
        if dimension is None:
            remove_all(dimensions_of(link) + labels_of(link))  # such as an older release's balloon
            dimension = _new_dimension(link)
            self._style(dimension)
        elif self._afresh:
            self._style(dimension)
        elif _was_moved(dimension.TextLabel):
            return
        frame = self._frame.turned_to(size)
        # Seen square on, a diameter's line is where its cylinder is; all else is in the one plane.
        is_in_plane = frame.normal.dot(self._frame.normal) > 0.99 and not size.is_round
        start = self._origin if is_in_plane else size.elements[0].geometry.point
        wording, height = wording_of(link, size), dimension.TextHeight.Value
        self.dimensions[dimension] = Figure(size, wording, frame, start, height)

    def _style(self, dimension: DocumentObject) -> None:
        look = label_look()
        write(dimension, TextHeight=self._text_height)
        write(dimension, TextColor=look.text, BackgroundColor=look.background)

    def _add_note(self, owner: DocumentObject, *, is_anchored: bool) -> None:
        label = next(iter(labels_of(owner)), None)
        if label is None:
            label = _new_label(owner, is_anchored=is_anchored)
            _label_group(owner.Document).addObject(label)
            style(label)
        elif self._afresh or not hasattr(label, "LaidOutAt"):  # as an older release's has not
            add_properties(label, LABEL)
            style(label)
        elif _was_moved(label):
            return
        self.notes.append(label)


def _plane_of(found: Survey, centre: Vector) -> tuple[Frame, Vector]:
    """The plane that See inside would show, and the point of it that is nearest to `centre`."""
    spans = [size.span for size in found.sizes if size.span is not None]
    span: Span | None = next((s for s in spans if s.direction is not None or s.is_fit), None)
    if span is None:
        return _FRONT, centre
    loop = [element for row in found.counted if row.size for element in row.size.elements]
    plane = choose_plane(span, loop)
    return Frame(plane.right, plane.normal), plane.point_at(*plane.coordinates_of(centre)[:2])


def _put(label: DocumentObject, place: Vector) -> None:
    """A leader is as long as `TextPosition`. A verdict gets none, for it would cross the model."""
    owner = owner_of_mark(label)
    if owner is None or not any(name == "BasePosition" for name, _ in label.ExpressionEngine):
        write(label, BasePosition=place)
    elif type_of(owner) == CHAIN:
        shift = "; ".join(f"{value:.4f}" for value in place - owner.Anchor)
        label.setExpression("BasePosition", f"{owner.Name}.Anchor + create(<<vector>>; {shift})")
        write(label, BasePosition=place)
    offset = place - label.BasePosition
    write(label, TextPosition=offset, LaidOutAt=offset)


def _was_moved(label: DocumentObject) -> bool:
    return bool((label.TextPosition - label.LaidOutAt).Length > 1e-3)


def _new_label(owner: DocumentObject, *, is_anchored: bool) -> DocumentObject:
    label = owner.Document.addObject(TYPE_IDS[LABEL], "DimLabel")
    add_properties(label, LABEL)
    write(label, Label=tr("{name} label", name=owner.Designation), LabelText=owner.Caption)
    label.setExpression("LabelText", f"{owner.Name}.Caption")
    if is_anchored:
        label.BasePosition = owner.Anchor
        label.setExpression("BasePosition", f"{owner.Name}.Anchor")
    return label


def _new_dimension(link: DocumentObject) -> DocumentObject:
    label = _new_label(link, is_anchored=True)
    dimension = link.Document.addObject(TYPE_IDS[DIMENSION], "DimFit")
    add_properties(dimension, DIMENSION)
    write(
        dimension,
        Label=tr("{name} dimension", name=link.Designation),
        TextLabel=label,
    )
    dimension.setExpression("Buffer", f"{link.Name}.Figure")
    for name in ("Buffer", "FileName", "Placement"):
        dimension.setEditorMode(name, ["Hidden"])
    _label_group(link.Document).addObject(dimension)
    style(label)
    link.touch()
    return dimension


def _label_group(doc: Document) -> DocumentObject:
    return group_in(doc, LABELS, "DimLabels", tr("Fits"))
