"""How much a tilt could add to a chain that is counted along one direction."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.features import Feature, across
from DimChainWB.i18n import tr

_MUCH_LARGER = 1.5
_ANGLES = np.linspace(0, np.pi, 32, endpoint=False)


class Zone(NamedTuple):
    """A feature on the loop: what its zone adds, and the most that it may be out of parallel."""

    feature: Feature
    width: float
    tilt: float


class LeverWarning(str):
    """A warning that 3D would settle. Its type tells it from others, in any language."""


def lever_warning(zones: Iterable[Zone], gap: Floats, width: float) -> str:
    """Empty unless tilting the features would make the `width` much larger at the gap's points."""
    extras = {zone: min(zone.width, zone.tilt) * (_gain(zone.feature, gap) - 1) for zone in zones}
    total = width + sum(extras.values())
    if total <= _MUCH_LARGER * width + 1e-6:
        return ""
    text = tr(
        "The gap lies beyond {feature}. If that tilts within its tolerance, the gap may vary "
        "{times:.2g} times as much as one direction shows. Check it in 3D.",
        feature=max(extras, key=extras.__getitem__).feature.label,
        times=total / width,
    )
    return LeverWarning(text)


def _gain(feature: Feature, points: Floats) -> float:
    """How many times further than the feature's own rim the points lie."""
    ways = feature.direction[None]
    if not feature.is_round:
        ways = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]) @ across(feature.direction)
    own, far = (
        np.abs((each - feature.centre) @ ways.T).max(axis=0) for each in (feature.points, points)
    )
    return float(np.max(far[own > 1e-3] / own[own > 1e-3], initial=1.0))
