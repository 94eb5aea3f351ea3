"""Whether a frame of the file means what DimChain's frame would, and what to say about it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import SKEW, Feature
from DimChainWB.core.geometric.drawing.frames import FORMS, ORIENTATIONS, Frame
from DimChainWB.core.geometric.drawing.location import Locator
from DimChainWB.exchange.step.found import StepFrame
from DimChainWB.i18n import tr


def require_same_meaning(
    stated: StepFrame, frame: Frame, drawing: Drawing, has_zones: bool
) -> None:
    """Counting it otherwise would make a chain too narrow. `drawing` has all of the part's frames.

    has_zones: the file states the form of some zones, so a zone without one has no Ø.
    """
    is_round = "cylindrical" in (stated.zone or "") or "circle" in (stated.zone or "")
    lacks_diameter = _has_round_zone(frame) and not is_round and (stated.zone or has_zones)
    if lacks_diameter and not _acts_one_way(frame, drawing):
        raise DimChainError(
            tr("It is on a cylinder, but its zone has no Ø. Such a zone cannot be counted.")
        )
    if stated.refines is not None and frame.datums:
        slides = Locator(drawing).slides(frame)
        is_located = any(
            np.abs(each.ways - each.ways @ slides @ slides.T).max(initial=0) > SKEW
            for each in frame.features
        )
        if is_located or sum(other.system == frame.system for other in drawing.frames) > 1:
            raise DimChainError(
                tr("It is the lower row of a composite frame. Only the upper row is counted.")
            )


def require_no_wider_twin(stated: StepFrame, others: Sequence[StepFrame]) -> None:
    """Drawings give a hole one zone at its mouth and one at its floor, in a note beside them."""
    blank: dict[str, Any] = {"number": 0, "value": 0.0, "name": ""}
    for other in (other for other in others if other.value > stated.value):
        if replace(other, **blank) == replace(stated, **blank):
            text = tr(
                "#{number} is the same but wider, and the file does not say where each holds."
            )
            raise DimChainError(text.format(number=other.number))


def remarks_on(stated: StepFrame, frame: Frame, drawing: Drawing) -> Iterator[str]:
    counted = [each for each in frame.features if frame in drawing.frames_on(each)]
    if not counted:
        if frame.kind in FORMS or not frame.datums:
            yield tr("It refines the form, and counts in no chain.")
        else:
            yield tr("It or its datum is neither flat nor cylindrical, so it counts in no chain.")
        return
    if len(counted) < len(frame.features):
        yield tr("It counts only on its flat and cylindrical faces.")
    if _has_round_zone(frame) and not stated.zone:
        yield tr("The file gives no form of its zone. It is taken as Ø.")
    sized = [*counted] if frame.modifier else []
    for reference in frame.references:
        bases = drawing.features_of(frame, reference)
        sized += bases if reference.modifier else []
        if len(reference.letters) == 1 and _are_paired(frame.features, bases):
            text = tr(
                "Datum {letter} is taken as one pattern, not hole by hole. Check the drawing."
            )
            yield text.format(letter=reference.letters[0])
    if any(drawing.size_of(each) is None for each in sized):
        yield tr("M or L needs a size tolerance that the file does not give. A chain will ask.")


def _has_round_zone(frame: Frame) -> bool:
    return frame.kind in ("position", *ORIENTATIONS) and any(f.is_round for f in frame.features)


def _acts_one_way(frame: Frame, drawing: Drawing) -> bool:
    """One axis that runs along its only datum, a plane, is held towards that plane alone."""
    bases = [base for each in frame.references for base in drawing.features_of(frame, each)]
    if len(frame.features) > 1 or len(frame.references) != 1:
        return False
    axis = frame.features[0].direction
    return all(not base.is_round and abs(base.direction @ axis) < SKEW for base in bases)


def _are_paired(features: Sequence[Feature], bases: Sequence[Feature]) -> bool:
    """As counterbores are with their holes, which a drawing may mark "4X INDIVIDUALLY"."""
    is_pattern = not all(bases[0].coincides(base) for base in bases)
    return is_pattern and all(any(map(each.coincides, bases)) for each in features)
