"""One STEP file into a document, in one undo step."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from DimChainWB.document import Document
from DimChainWB.document.editing.frame_editing import Change, add_all, free_names
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.step.account import ImportedStep, StepItem
from DimChainWB.document.step.marks import Names, PartPlan, Stated, described
from DimChainWB.document.step.matching import FaceMatcher
from DimChainWB.document.step.shapes import ImportedPart, Shapes, read_shape
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.exchange import read_step_tolerances
from DimChainWB.exchange.step.found import StepFace, StepTolerances
from DimChainWB.exchange.step.products import read_products
from DimChainWB.i18n import tr


def import_step(doc: Document, path: str | os.PathLike[str]) -> ImportedStep:
    # Ours reads first: FreeCAD's own reader makes what it can of a damaged file, without a word.
    found, products = read_step_tolerances(path), read_products(path)
    shape = read_shape(Path(path))
    with transaction(doc, tr("Import STEP")):
        shapes = Shapes(doc, shape, products, Path(path).stem)
        accepted, refused = _planned(doc, found, shapes.parts)
        marks = add_all(doc, [change for _, change in accepted])
    items = (
        *(replace(item, mark=mark) for (item, _), mark in zip(accepted, marks, strict=True)),
        *refused,
        *_skipped(found, shapes.parts),
        *(StepItem(Path(path).name, reason=note) for note in shapes.notes),
    )
    parts = tuple(part.instance.source for part in shapes.parts)
    return ImportedStep(tuple(shapes.roots), parts, items)


def _planned(
    doc: Document, found: StepTolerances, parts: Sequence[ImportedPart]
) -> tuple[list[tuple[StepItem, Change]], list[StepItem]]:
    accepted: list[tuple[StepItem, Change]] = []
    refused, by_part = [], dict[ImportedPart, list[Stated]]()
    frames = [frame for frame in found.frames if not frame.caveats]  # the rest are in `skipped`
    everything: list[Stated] = [*found.datums, *found.sizes, *frames]
    for stated in everything:
        owners = {_owner(found.faces.get(face), parts) for face in stated.faces}
        if len(owners) == 1 and (owner := next(iter(owners))):
            by_part.setdefault(owner, []).append(stated)
            continue
        reason = tr("Its faces are on no imported solid.")
        if len(owners - {None}) > 1:
            reason = tr("Its faces are on different parts.")
        refused.append(StepItem(described(stated), stated.number, reason))
    names = Names(free_names(doc, "F"), free_names(doc, "S"))
    for part, items in by_part.items():
        matcher = FaceMatcher(index_of(part.instance), found.faces, part.solids)
        plan = PartPlan(part.instance, matcher, names)
        plan.add(items, has_zones=any(frame.zone for frame in found.frames))
        accepted += plan.accepted
        refused += plan.refused
    return accepted, refused


def _skipped(found: StepTolerances, parts: Sequence[ImportedPart]) -> Iterator[StepItem]:
    for each in found.skipped:
        owner = _owner(found.faces.get(each.faces[0]), parts) if each.faces else None
        part = owner.instance.source if owner else None
        yield StepItem(each.what, each.number, each.reason, part)


def _owner(face: StepFace | None, parts: Sequence[ImportedPart]) -> ImportedPart | None:
    if face is None:
        return None
    owners = [part for part in parts if face.shell in part.solids]
    owners = owners or [p for p in parts if face.definition and p.definition == face.definition]
    owners = owners or (list(parts) if len(parts) == 1 else [])
    return owners[0] if len(owners) == 1 else None
