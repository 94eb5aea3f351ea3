"""Why a frame makes no sense."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.geometric.drawing.features import COINCIDENT, SKEW, Feature, are_parallel, unit
from DimChainWB.core.geometric.drawing.frames import (
    CENTRING,
    FORMS,
    ORIENTATIONS,
    PROFILES,
    RUNOUTS,
    Datum,
    Frame,
    kind_names,
)
from DimChainWB.i18n import tr

Datums = Mapping[str, Datum]  # of one part, by letter


def require_sense(frame: Frame, datums: Datums, others: Sequence[Frame]) -> None:
    """`others` are the frames of its part."""
    for faults in (
        _of_the_zone(frame),
        _of_the_references(frame, datums),
        _of_the_geometry(frame, datums),
        _of_dependence(frame, datums, others),
    ):
        if fault := next(faults, None):
            raise DimChainError(f"{frame.name}: {fault}")


def rests_on(frame: Frame, feature: Feature, datums: Datums) -> bool:
    """Whether the feature is itself part of the frame's datums, as a journal is of A-B."""
    letters = (letter for reference in frame.references for letter in reference.letters)
    return any(feature in datums[letter].features for letter in letters)


def _of_the_zone(frame: Frame) -> Iterator[str]:
    kind, known = kind_names()[frame.kind], [f for f in frame.features if f.is_modelled]
    if frame.modifier and frame.kind in (*PROFILES, *RUNOUTS, "roundness", "cylindricity"):
        yield tr("{kind} bounds a surface, and takes neither M nor L.", kind=kind)
    if frame.modifier and not all(feature.has_size for feature in known):
        yield tr(
            "A plane has no size, so it takes neither M nor L. "
            "Pick a hole, a shaft, or both faces of a width."
        )
    if not frame.value and not frame.modifier:
        yield tr("A tolerance of 0 can be made only with M or L. Give one above 0.")
    is_axis = all(feature.is_round for feature in known)
    if frame.projected and not (is_axis and frame.kind in ("position", *ORIENTATIONS)):
        yield tr("Only the position or orientation of an axis can have a projected zone.")
    if frame.kind in (*CENTRING, "roundness", "cylindricity") and not is_axis:
        yield tr("{kind} needs a round feature. Pick a cylinder.", kind=kind)
    if frame.kind == "flatness" and any(feature.is_round for feature in known):
        yield tr("Flatness needs a flat face. For a cylinder, use straightness or cylindricity.")
    if frame.kind == "symmetry" and not all(feature.has_size for feature in known):
        yield tr("Symmetry needs a middle. Pick both faces of a width, or a cylinder.")


def _of_the_references(frame: Frame, datums: Datums) -> Iterator[str]:
    kind = kind_names()[frame.kind]
    letters = [letter for reference in frame.references for letter in reference.letters]
    stands_alone = frame.kind in (*FORMS, *PROFILES) or (
        frame.kind == "position" and len(frame.features) > 1
    )
    if letters and frame.kind in FORMS:
        yield tr("{kind} is a tolerance of form, and takes no datum.", kind=kind)
    if not letters and not stands_alone:
        yield tr("{kind} needs a datum.", kind=kind)
    if len(frame.references) > 3:
        yield tr("A frame has at most three datums.")
    for letter in letters:
        if letter not in datums:
            yield tr("{part} has no datum {letter}. Add it first.", part=frame.part, letter=letter)
        if letters.count(letter) > 1:
            yield tr("Datum {letter} is named twice.", letter=letter)
    for reference in (reference for reference in frame.references if reference.modifier):
        own = [feature for letter in reference.letters for feature in datums[letter].features]
        if frame.kind in RUNOUTS:
            yield tr("The datum of a run-out takes neither M nor L.")
        if any(feature.is_modelled and not feature.has_size for feature in own):
            yield tr(
                "Datum {letter} is a plane, which has no size, so it takes neither M nor L.",
                letter="-".join(reference.letters),
            )


def _of_the_geometry(frame: Frame, datums: Datums) -> Iterator[str]:
    bases = [datums[x].features[0] for reference in frame.references for x in reference.letters]
    if not bases or not all(base.is_modelled for base in bases):
        return
    primary, axes = bases[0], [base for base in bases if base.is_round]
    for feature in (feature for feature in frame.features if feature.is_modelled):
        names = {"feature": feature.label, "datum": frame.datums[0]}
        in_line = are_parallel(feature.direction, primary.direction)
        crossed = abs(feature.direction @ primary.direction) < SKEW
        is_alike = feature.is_round == primary.is_round
        if frame.kind == "parallelism" and not (in_line if is_alike else crossed):
            yield tr("{feature} is not parallel to datum {datum} in the model.", **names)
        if frame.kind == "perpendicularity" and not (crossed if is_alike else in_line):
            yield tr("{feature} is not square to datum {datum} in the model.", **names)
        if frame.kind in (*CENTRING, *RUNOUTS):
            yield from _off_the_axis(feature, axes)
        if frame.kind == "symmetry" and not any(_is_centred(feature, base) for base in bases):
            yield tr("{feature} is not in the middle of any of its datums.", **names)


def _off_the_axis(feature: Feature, axes: Sequence[Feature]) -> Iterator[str]:
    if not axes:
        yield tr("It needs a datum axis. Name a cylinder among its datums.")
    if not any(
        feature.coincides(axis)
        if feature.is_round
        else are_parallel(feature.direction, axis.direction)
        for axis in axes
    ):
        yield tr("{feature} is not on the datum axis in the model.", feature=feature.label)


def _is_centred(feature: Feature, base: Feature) -> bool:
    flat, other = (base, feature) if feature.is_round else (feature, base)
    if not flat.is_round:
        return base.has_size and flat.holds(other)
    return feature.coincides(base) or _crosses(feature, base)


def _crosses(one: Feature, other: Feature) -> bool:
    normal = np.cross(one.direction, other.direction)
    apart = abs(unit(normal) @ (one.centre - other.centre))
    return bool(np.linalg.norm(normal) > SKEW and apart <= COINCIDENT)


def _moved_by(frame: Frame) -> list[Feature]:
    """The faces of a width go with its middle."""
    return [face for each in frame.features for face in (each, *getattr(each, "faces", ()))]


def _of_dependence(frame: Frame, datums: Datums, others: Sequence[Frame]) -> Iterator[str]:
    """A feature may be held to a common datum that it is part of, but not to itself."""
    for reference in frame.references:
        own = {feature for letter in reference.letters for feature in datums[letter].features}
        if len(reference.letters) > 1 and not own.isdisjoint(frame.features):
            continue
        waiting = list(own)
        while waiting:
            if (feature := waiting.pop()) in _moved_by(frame):
                yield tr(
                    "Datum {letter} depends on {feature}, which this frame tolerances. "
                    "Choose another datum.",
                    letter="-".join(reference.letters),
                    feature=feature.label,
                )
            for other in others:
                if feature in _moved_by(other) and other.name != frame.name:
                    letters = (x for r in other.references for x in r.letters if x in datums)
                    bases = {base for letter in letters for base in datums[letter].features}
                    waiting += [] if feature in bases else bases - own
                    own |= set(waiting)
