"""ISO 2768-2 standing in for the frames that a part lacks."""

from __future__ import annotations

import string
from collections.abc import Iterable
from dataclasses import replace

from DimChainWB.core.errors import one_of
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import SKEW, Feature, are_parallel
from DimChainWB.core.geometric.drawing.frames import Datum, Frame
from DimChainWB.core.standards.iso2768_2 import CLASSES, general_tolerance
from DimChainWB.i18n import tr


def with_general_tolerances(drawing: Drawing, features: Iterable[Feature], grade: str) -> Drawing:
    """The drawing, with class "H", "K" or "L" on those of `features` that have no frame.

    Each gets a run-out, a symmetry or a perpendicularity to a longer one of its part, or to a
    datum. Parallel faces need none, for their size tolerance bounds them.
    """
    one_of(grade, CLASSES, tr("general tolerance class"))
    datums, frames = list(drawing.datums), list(drawing.frames)
    named = {feature for datum in datums for feature in datum.features}
    ranked = sorted(
        (each for each in dict.fromkeys(features) if each.is_modelled),
        key=lambda each: (each not in named, -round(each.reach, 6)),
    )
    free = [each for each in ranked if not (drawing.frames_on(each) or drawing.width_of(each))]
    for number, feature in enumerate(free):
        earlier = [each for each in free[:number] if each.part == feature.part]
        related = [(kind, base) for base in earlier if (kind := _relation(feature, base))]
        is_sized = any(
            feature in size.features and not set(earlier).isdisjoint(size.features)
            for size in drawing.sizes
        )
        kind, base = min(related, key=lambda x: x[0] == "perpendicularity", default=("", feature))
        if not kind or (is_sized and not feature.is_round):
            continue
        if value := general_tolerance(kind, grade, 2 * min(feature.reach, base.reach)):
            taken = {datum.letter for datum in datums if datum.part == base.part}
            letters = (f"Z{letter}{n}" for n in range(99) for letter in string.ascii_uppercase)
            datums.append(Datum(next(each for each in letters if each not in taken), [base]))
            name = f"2768-{grade} {feature.label}"
            frames.append(Frame(name, kind, value, [feature], [datums[-1].letter], fixed=True))
    return replace(drawing, datums=datums, frames=frames)


def _relation(feature: Feature, base: Feature) -> str:
    in_line = are_parallel(feature.direction, base.direction)
    if feature.is_round and feature.coincides(base):
        return "circular_runout"
    flat, other = (base, feature) if feature.is_round else (feature, base)
    if feature.has_size and base.has_size and not flat.is_round and flat.holds(other):
        return "symmetry"
    is_alike = feature.is_round == base.is_round
    if abs(feature.direction @ base.direction) < SKEW if is_alike else in_line:
        return "circular_runout" if base.is_round and not is_alike else "perpendicularity"
    return ""
