"""Whether a pattern of bolts or pins always assembles, by virtual conditions."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import Feature
from DimChainWB.core.geometric.drawing.forms import Form, half_of
from DimChainWB.core.geometric.drawing.frames import CENTRING, Frame
from DimChainWB.core.geometric.joints import Fit, is_pressed
from DimChainWB.i18n import tr

FIXED, FLOATING = "fixed", "floating"


@dataclass(frozen=True)
class Pattern:
    """The holes of two parts, and the fasteners through them.

    kind: "fixed" if the fasteners stand in one of the parts, or "floating".
    spare: what the tightest of them has left on the diameter; negative if some sets jam.
    smallest_hole: the least size of the clearance holes at which it always assembles.
    """

    parts: tuple[str, str]
    kind: str
    spare: float
    smallest_hole: float
    condition: Form = field(repr=False, compare=False)  # `spare`, from the links' limits
    unsized: tuple[str, ...] = ()  # features that are taken at their modelled size

    @property
    def always_assembles(self) -> bool:
        return self.spare >= -NOISE

    def __str__(self) -> str:
        text = (
            tr("{one} and {other} always assemble ({kind}), with {spare:.4g} mm to spare.")
            if self.always_assembles
            else tr(
                "{one} and {other} do not always assemble ({kind}): the holes would have to be at "
                "least {hole:.6g} mm, or {spare:.4g} mm better placed."
            )
        ).format(
            one=self.parts[0],
            other=self.parts[1],
            kind=tr("fixed fasteners") if self.kind == FIXED else tr("floating fasteners"),
            spare=abs(self.spare),
            hole=self.smallest_hole,
        )
        as_modelled = tr("Taken at the modelled size: {names}.", names=", ".join(self.unsized))
        return f"{text} {as_modelled}" if self.unsized else text


def bolt_patterns(drawing: Drawing, fits: Sequence[Fit]) -> list[Pattern]:
    """One for each two parts whose mating holes or pins both have a position tolerance.

    Floating fasteners need H ≥ F + T in each part. Fixed ones need H ≥ F + T1 + T2·(1 + 2P/D),
    P being how far they stand out of a hole D deep, or H ≥ F + T1 + T2 if its zone is projected.
    """
    tightest: dict[frozenset[str], Pattern] = {}
    for pattern in sorted(_patterns(drawing, fits), key=lambda pattern: -pattern.spare):
        tightest[frozenset(pattern.parts)] = pattern
    return list(tightest.values())


def _patterns(drawing: Drawing, fits: Sequence[Fit]) -> Iterator[Pattern]:
    for fit in fits:
        if not is_pressed(drawing, fit):
            yield from _pattern(drawing, fits, [fit], fit.second, fit.first)
    for pair in itertools.combinations(fits, 2):
        if pair[0].second.part == pair[1].second.part and pair[0].first.part != pair[1].first.part:
            held, loose = sorted(pair, key=lambda fit: not is_pressed(drawing, fit))
            if held.second.coincides(loose.second) and not is_pressed(drawing, loose):
                clear = [loose] if is_pressed(drawing, held) else pair
                yield from _pattern(drawing, fits, clear, held.first, loose.first)


def _pattern(
    drawing: Drawing, fits: Sequence[Fit], clear: Sequence[Fit], base: Feature, hole: Feature
) -> Iterator[Pattern]:
    frames = [_position(drawing, feature) for feature in (base, hole)]
    if frames[0] is None or frames[1] is None:
        return
    pilot = _pilot(drawing, fits, frames[0], frames[1], hole)
    if pilot is None and not all(frame and drawing.is_pattern(frame) for frame in frames):
        return
    is_fixed = len(clear) == 1
    lever = _lever(frames[0], base, clear[0]) if is_fixed and base.inwards > 0 else 1.0
    spare = sum((drawing.clearance(*fit.features) for fit in clear), pilot or Form())
    spare -= _zone(drawing, frames[0], base) * lever + _zone(drawing, frames[1], hole)
    if not all(drawing.required_size(each, "").has_tolerance for each in spare.features):
        return
    condition = spare.at(drawing.extreme(spare, -1))
    least = round(condition.known(drawing.links), 9) + 0.0
    smallest = round(drawing.greatest(drawing.made_size(hole), -1) - least / len(clear), 9)
    unsized = (each.label for fit in clear for each in fit.features if not drawing.size_of(each))
    yield Pattern(
        (base.part, hole.part),
        FIXED if is_fixed else FLOATING,
        least,
        smallest,
        condition,
        tuple(dict.fromkeys(unsized)),
    )


def _position(drawing: Drawing, feature: Feature) -> Frame | None:
    """The tightest, which in a composite frame is the one that holds the spacing."""
    frames = drawing.frames_on(feature)
    return next((frame for frame in frames if frame.kind in ("position", *CENTRING)), None)


def _zone(drawing: Drawing, frame: Frame, feature: Feature) -> Form:
    """Its diameter. A thread has no size to give a bonus."""
    return (drawing.room(frame, feature) if drawing.size_of(feature) else half_of(frame.name)) * 2


def _lever(frame: Frame, tapped: Feature, clear: Fit) -> float:
    """How much further than its zone a fastener strays, at the far side of the other part."""
    out = float(np.abs((clear.ends - tapped.centre) @ tapped.direction).max()) - tapped.reach
    length = frame.projected or 2 * tapped.reach
    return 1 + 2 * max(out - (frame.projected or 0.0), 0.0) / length if length else 1.0


def _pilot(
    drawing: Drawing, fits: Iterable[Fit], one: Frame, other: Frame, hole: Feature
) -> Form | None:
    """What two datums on the same axis add, if they fit into each other."""
    bases = [
        {base: each for each in frame.references for base in drawing.features_of(frame, each)}
        for frame in (one, other)
    ]
    for fit in fits:
        for ours, theirs in (fit.features, fit.features[::-1]):
            if ours in bases[0] and theirs in bases[1] and ours.coincides(hole):
                shifts = drawing.shift(one, bases[0][ours], ours)
                shifts += drawing.shift(other, bases[1][theirs], theirs)
                return drawing.clearance(*fit.features) - shifts * 2
    return None
