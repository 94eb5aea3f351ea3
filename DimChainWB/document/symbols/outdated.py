"""Whether the symbols on drawings still say what their datums and frames do."""

from __future__ import annotations

import hashlib
import json
import sys
from collections.abc import Iterable, Iterator

import numpy as np

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.drawings.views import page_of
from DimChainWB.document.geometric.saved import marks_of
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.storage.recomputing import users_of
from DimChainWB.document.storage.registry import PAGE_SYMBOL, SIZE, objects_of, subject_of, type_of
from DimChainWB.document.storage.units import drawing_unit
from DimChainWB.document.symbols.subjects import Group, grouped
from DimChainWB.i18n import tr


def outdated_frames(objects: Iterable[DocumentObject]) -> str:
    """A sentence if an open drawing shows one of these datums or frames otherwise than it is.

    A part stands for all of its own. A deleted one that is still drawn counts for any of its part.
    """
    listed = list(objects)
    for part in dict.fromkeys(each.Part if type_of(each) else each for each in listed):
        for symbol, name in _outdated(part, listed) if part is not None else ():
            page = page_of(symbol) or symbol
            text = tr("{dimension} no longer shows {name} as it is. Apply again.")
            return text.format(dimension=page.Label, name=name)
    return ""


def page_symbols_in(doc: Document) -> list[DocumentObject]:
    """Before TechDraw is loaded there are none, and looking would load it."""
    return objects_of(doc, PAGE_SYMBOL) if "TechDraw" in sys.modules else []


def page_symbols_of(part: DocumentObject) -> list[DocumentObject]:
    return [
        s for doc in users_of(part.Document) for s in page_symbols_in(doc) if subject_of(s) is part
    ]


def drawn_marks(part: DocumentObject) -> list[DocumentObject]:
    """A size goes on a drawing as a dimension."""
    return [mark for mark in marks_of(part) if type_of(mark) != SIZE]


def shown_by(symbol: DocumentObject) -> dict[str, list[str]]:
    return dict(json.loads(symbol.Shown or "{}"))


def to_be_shown(
    part: DocumentObject, group: Group, unit: str, view: DocumentObject | None
) -> dict[str, list[str]]:
    """By the name of each mark's object: its own name, and a digest of its text and its place."""
    index = index_of(Instance(part, ""))
    faces = index.elements("Face")
    # A view is centred on its outline, so the part's extent moves the feature under the arrow too.
    if "extent" not in index.memo:
        index.memo["extent"] = np.ptp([tuple(v.Point) for v in index.shape.Vertexes], axis=0)
    seen = [*view.Direction, *view.XDirection, view.Rotation.Value] if view else []
    aspect = [
        round(float(x), 3) + 0.0 for x in (*index.memo["extent"], *part.Placement.Rotation.Q, *seen)
    ]
    places = sorted(
        sorted([round(x, 2) + 0.0 for x in vertex.Point] for vertex in faces[name][0].Vertexes)
        for names in group.faces
        for name in names
    )
    return {
        mark.Name: [mark.Designation, _digest(entry, group.of_middle, places, aspect)]
        for mark, entry in zip(group.marks, group.entries(unit), strict=True)
    }


def _outdated(
    part: DocumentObject, asked: list[DocumentObject]
) -> Iterator[tuple[DocumentObject, str]]:
    if not (symbols := page_symbols_of(part)):
        return
    marks = {mark.Name: mark for mark in drawn_marks(part)}
    groups = {mark.Name: group for group in grouped(marks.values())[0] for mark in group.marks}
    for symbol in symbols:
        unit = drawing_unit(symbol.Document)
        for key, (name, digest) in shown_by(symbol).items():
            if key not in marks or part in asked or marks[key] in asked:
                now = (
                    to_be_shown(part, groups[key], unit, symbol.OnView)
                    if unit and key in groups
                    else {}
                )
                if key not in now or now[key][1] != digest:
                    yield symbol, name


def _digest(*inputs: object) -> str:
    return hashlib.blake2s(repr(inputs).encode(), digest_size=8).hexdigest()
