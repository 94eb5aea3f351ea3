"""The labels on the model.

They are FreeCAD's own annotation objects, so they show without the add-on. Expressions tie their
text and their leader to a link or a chain, so they follow every recompute.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import FreeCAD
import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.document import Document, DocumentObject, Vector
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.storage.preferences import label_look
from DimChainWB.document.storage.registry import (
    LABEL,
    LABELS,
    TYPE_IDS,
    labels_of,
    main_of,
    objects_of,
)
from DimChainWB.document.storage.schema import add_properties
from DimChainWB.document.storage.sharing import namesakes
from DimChainWB.document.write_back.label_layout import column_positions
from DimChainWB.i18n import tr

_PIXELS_PER_POINT = 96 / 72
_WINDOW_RANGE = (450, 600)  # pixels; the file may well be opened in a smaller window


def annotate(chains: Sequence[DocumentObject]) -> None:
    """Label the chains and their links. Labels that exist stay where they are."""
    doc = chains[0].Document
    surveys = [survey(chain) for chain in chains]
    rows = {row.link.Designation: row for found in surveys for row in found.rows}
    bare = [
        row for row in rows.values() if not any(map(labels_of, (row.link, *namesakes(row.link))))
    ]
    owners = [chain for chain in chains if main_of(chain) is chain and not labels_of(chain)] + [
        row.link for row in bare
    ]
    if not owners:
        return
    view = view_of(doc)
    box = bounding_box(size for found in surveys for size in found.sizes)
    positions = column_positions(
        np.array([owner.Anchor for owner in owners]),
        [owner.Caption for owner in owners],
        [label.BasePosition + label.TextPosition for label in objects_of(doc, LABEL)],
        np.array([(box.XMin, box.YMin, box.ZMin), (box.XMax, box.YMax, box.ZMax)]),
        _view_frame(view),
        label_look().font_size * _PIXELS_PER_POINT,
        np.clip(min(view.getSize()) if view else 0, *_WINDOW_RANGE),
    )
    unanchored = [row.link for row in bare if row.size is None or row.size.anchor is None]
    unanchored += [c for c, found in zip(chains, surveys, strict=True) if found.anchor is None]
    for owner, position in zip(owners, positions, strict=True):
        _add_label(owner, FreeCAD.Vector(*position), has_leader=owner not in unanchored)


def style(label: DocumentObject) -> None:
    if label.ViewObject is not None:
        look = label_look()
        view = label.ViewObject
        view.FontSize, view.TextColor, view.BackgroundColor = (
            look.font_size,
            look.text,
            look.background,
        )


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


def _view_frame(view: Any) -> tuple[Floats, Floats]:
    """Rightwards in the current view, and the world axis that is nearest to upwards in it."""
    if view is None:
        return np.array([1.0, 0.0, 0.0]), np.array([0.0, 0.0, 1.0])
    camera = view.getCameraOrientation()
    right, up = (np.array(camera.multVec(FreeCAD.Vector(*axis))) for axis in np.eye(3)[:2])
    nearest = np.abs(up).argmax()
    up = np.eye(3)[nearest] * np.sign(up[nearest])
    right -= up * (right @ up)
    return right / np.linalg.norm(right), up


def _add_label(owner: DocumentObject, position: Vector, *, has_leader: bool) -> None:
    label = owner.Document.addObject(TYPE_IDS[LABEL], "DimLabel")
    add_properties(label, LABEL)
    label.Label = tr("{name} label", name=owner.Designation)
    label.setExpression("LabelText", f"{owner.Name}.Caption")
    if has_leader:
        label.setExpression("BasePosition", f"{owner.Name}.Anchor")
        label.TextPosition = position - owner.Anchor
    else:
        label.BasePosition = position
    _label_group(owner.Document).addObject(label)
    style(label)


def _label_group(doc: Document) -> DocumentObject:
    if groups := objects_of(doc, LABELS):
        return groups[0]
    group = doc.addObject(TYPE_IDS[LABELS], "DimLabels")
    add_properties(group, LABELS)
    group.Label = tr("Fits")
    return group
