"""From a size in the file to the places on the part that it tolerances."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.geometric.drawing.features import Feature, Plane, Width, are_parallel, unit
from DimChainWB.core.geometric.drawing.location import direction_between
from DimChainWB.core.notation import SAME_SIZE, format_length
from DimChainWB.document.geometric.link_sizes import stands_for
from DimChainWB.document.geometric.mapping import measured
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.exchange.step.found import StepSize
from DimChainWB.i18n import tr

_ROUNDING = 0.015  # mm; a size that is written to a thousandth of an inch is off by up to 0.0127


@dataclass(frozen=True)
class SizePlace:
    """What makes one size mark: its faces, its options as in `add_size`, and what was assumed."""

    faces: list[str]
    options: dict[str, Any]
    remarks: list[str]


def require_tolerance(size: StepSize) -> None:
    if size.basic:
        raise DimChainError(tr("It is basic: the frames give its variation."))
    if size.reference:
        raise DimChainError(tr("It is for reference only."))
    if size.kind == "angle":
        raise DimChainError(tr("A part keeps no tolerance of an angle. Type it in the chain."))
    if size.iso_class or _deviations(size):
        return
    if size.lower or size.upper or {"maximum", "minimum"} & set(size.notes):
        raise DimChainError(tr("It has only one limit, and a chain needs both."))
    raise DimChainError(tr("The file gives it no tolerance."))


def places_of(
    size: StepSize, reader: FeatureReader, own: Instance, first: list[str], second: list[str]
) -> list[SizePlace]:
    """Only where the model has that size. Features of one size and kind make one pattern."""
    scale = 2 if size.kind == "radius" else 1
    nominal, remarks = abs(size.nominal) * scale, []
    upper, lower = (scale * deviation for deviation in _zone(size))
    features = reader.features(own, [*first, *second], widths=False)
    places = list(_candidates(size, reader, own, first, second))
    if not places:
        raise DimChainError(tr("It is not on cylinders, nor between flat faces or axes."))

    groups: dict[tuple[Any, ...], list[Sequence[Feature]]] = {}
    modelled = []
    for place in places:
        with suppress(DimChainError):  # they are not parallel
            length, kind = measured(reader, list(place))
            modelled.append(length)
            # Between axes, a near miss is rather a distance along another direction.
            is_plain = len(place) == 1 or not any(feature.is_round for feature in place)
            slack = max(abs(upper), abs(lower), upper - lower, nominal / 100) * is_plain
            if length and abs(length - nominal) <= max(slack, _ROUNDING):
                alone = len(groups) if len(place) == 2 else None
                groups.setdefault((round(length, 4), kind, alone), []).append(place)
    if not modelled:
        raise DimChainError(tr("Its faces are not parallel in the model."))
    if not any(modelled):
        raise DimChainError(tr("The faces that the file gives for its two ends lie in one plane."))
    if not groups:
        nearest = min(modelled, key=lambda length: abs(length - nominal))
        text = tr("The model measures {size} mm there, so these may not be the faces meant.")
        raise DimChainError(text.format(size=format_length(nearest / scale, decimals=4)))

    covered = [face for group in groups.values() for place in group for face in _faces(place)]
    if left := sum(not any(stands_for(face, each) for face in covered) for each in features):
        remarks.append(tr("Faces that cannot take it and were left out: {count}.", count=left))
    if scale == 2:
        remarks.append(tr("It is kept as a diameter, with twice the deviations."))
    found = []
    for (*_, alone), group in groups.items():
        length = measured(reader, list(group[0]))[0]
        shift, own_remarks = nominal - length, list(remarks)
        if abs(shift) <= SAME_SIZE:
            shift = 0.0
        else:
            text = tr("The model measures {size} mm; the file's limits are kept.")
            own_remarks.append(text.format(size=format_length(length / scale, decimals=4)))
        options: dict[str, Any] = {"fit": None, "upper": None, "lower": None}
        if size.iso_class and scale == 1 and not shift and not _deviations(size):
            options["fit"] = size.iso_class
        else:
            options |= {"upper": round(upper + shift, 7), "lower": round(lower + shift, 7)}
        names = [face.name for place in group for face in _faces(place)]
        found.append(SizePlace(names, options | {"between": alone is not None}, own_remarks))
    return found


def _zone(size: StepSize) -> tuple[float, float]:
    """Deviations that are written beside a class count before it."""
    if deviations := _deviations(size):
        return deviations
    return Link(str(size.iso_class), abs(size.nominal), fit=size.iso_class).zone


def _deviations(size: StepSize) -> tuple[float, float] | None:
    """No part is made exactly, so two zeros stand for deviations that were not given."""
    if size.upper is None or size.lower is None or size.upper == size.lower == 0:
        return None
    return size.upper, size.lower


def _candidates(
    size: StepSize, reader: FeatureReader, own: Instance, first: list[str], second: list[str]
) -> Iterator[Sequence[Feature]]:
    ends = [
        [each for each in reader.features(own, names, widths=False) if each.is_modelled]
        for names in (first, second)
    ]
    if second:
        for one, other in itertools.product(*map(_distinct, ends)):
            way = direction_between(one, other)
            if one == other or way is None:
                continue
            if size.direction is None or are_parallel(way, unit(np.array(size.direction))):
                yield one, other
    elif size.kind in ("diameter", "radius"):
        yield from ([each] for each in ends[0] if each.is_round)
    else:
        planes = [each for each in ends[0] if isinstance(each, Plane)]
        widths = reader.features(own, [each.name for each in planes], widths=True)
        if all(isinstance(each, Width) for each in widths):
            yield from ([each] for each in widths)
        else:
            yield from itertools.combinations(_distinct(planes), 2)


def _distinct(features: Sequence[Feature]) -> list[Feature]:
    return [
        each
        for number, each in enumerate(features)
        if not any(stands_for(other, each) for other in features[:number])
    ]


def _faces(place: Sequence[Feature]) -> Sequence[Feature]:
    return getattr(place[0], "faces", place)
