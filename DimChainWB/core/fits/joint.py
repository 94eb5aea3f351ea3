"""A shaft in a bore, as it is modelled and as it will work."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

from DimChainWB.core.errors import DimChainError, finite, one_of
from DimChainWB.core.fits.materials import Material, material_of, positive
from DimChainWB.core.link import Link
from DimChainWB.core.requirement import DEFAULTS, checked_requirement
from DimChainWB.core.standards.steps import SIZE_NOISE
from DimChainWB.i18n import tr

HOLE, SHAFT = SIDES = ("hole", "shaft")
MODELLED = "modelled"
_SIXTEENTH = 25.4 / 16
_WIDEST_SHARED = 0.5  # mm of clearance, that both parts may have given half of
_HALF = 0.5  # mm; an inch size is rounder than any finer step
_ROUND_STEPS = (1, _HALF, 0.1, 0.05, 0.01)


@dataclass(frozen=True)
class Joint:
    """The modelled diameters of a `shaft` and its `hole`.

    nominal: the size that both classes count from. By default it is the `common_nominal`;
        "modelled" leaves each its own, so that a drawn-in clearance adds to the fit's.
    temperatures: the operating ones, in °C. Both parts are equally warm.
    shaft_material, hub_material: a `Material`, or a name in `MATERIALS`.
    length, hub_outside, shaft_bore: of the seat, for a press fit.
    fixed_shaft, fixed_hole: a size whose tolerance is settled, so that only its mate is chosen.
    """

    shaft: float
    hole: float
    _: KW_ONLY
    nominal: float | str | None = None
    temperatures: Sequence[float] = ()
    shaft_material: Material | str = "steel"
    hub_material: Material | str = "steel"
    length: float | None = None
    hub_outside: float | None = None
    shaft_bore: float = 0.0
    fixed_shaft: Link | None = None
    fixed_hole: Link | None = None

    def __post_init__(self) -> None:
        for diameter in (self.shaft, self.hole):
            positive(diameter, tr("diameter"))
        if isinstance(self.nominal, str):
            one_of(self.nominal, (MODELLED,), tr("nominal size"))
        elif self.nominal is not None:
            least, most = sorted((self.shaft, self.hole))
            if not 0.75 * least <= finite(self.nominal, tr("nominal size")) <= 1.25 * most:
                raise DimChainError(
                    tr(
                        "The nominal size {nominal:g} is far from the modelled {modelled:g} mm. "
                        "Change the model first.",
                        nominal=self.nominal,
                        modelled=self.shaft,
                    )
                )
        for side in SIDES:
            self.material(side)
            fixed = self.fixed(side)
            if not (fixed is None or (isinstance(fixed, Link) and fixed.has_tolerance)):
                raise DimChainError(tr("Give a fixed size as a Link with a tolerance."))
        asked = checked_requirement(**{**DEFAULTS, "temperatures": self.temperatures})
        object.__setattr__(self, "temperatures", asked["temperatures"])

    @property
    def drawn_in(self) -> float:
        """The clearance that the model has already."""
        return round(self.hole - self.shaft, 6) + 0.0

    @property
    def common_nominal(self) -> float:
        """That of a fixed size; else the rounder diameter, or a whole number just between them.

        >>> Joint(8, 8.08).common_nominal, Joint(7.95, 8.05).common_nominal
        (8.0, 8.0)
        """
        for fixed in (self.fixed_shaft, self.fixed_hole):
            if fixed is not None and (fixed.fit or 0 in fixed.zone):
                return fixed.nominal
        if _is_multiple(self.shaft, _SIXTEENTH):
            return float(self.shaft)
        least, most = sorted((self.shaft, self.hole))
        is_shared = math.ceil(least) <= most <= least + _WIDEST_SHARED + SIZE_NOISE
        for step in _ROUND_STEPS:
            if step < _HALF and _is_multiple(self.hole, _SIXTEENTH):
                return float(self.hole)
            for size in (self.shaft, self.hole, *[math.ceil(least)] * is_shared):
                if _is_multiple(size, step):
                    return float(size)
        return float(self.shaft)

    def nominal_of(self, side: str) -> float:
        if isinstance(self.nominal, str):
            return self.modelled(side)
        return self.common_nominal if self.nominal is None else float(self.nominal)

    def modelled(self, side: str) -> float:
        return float(self.hole if side == HOLE else self.shaft)

    def fixed(self, side: str) -> Link | None:
        return self.fixed_hole if side == HOLE else self.fixed_shaft

    def material(self, side: str) -> Material:
        return material_of(self.hub_material if side == HOLE else self.shaft_material)

    def size(
        self,
        side: str,
        fit: str | None = None,
        zone: tuple[float, float] | None = None,
        nominal: float | None = None,
    ) -> Link:
        """One member with a class or a zone."""
        upper, lower = zone or (None, None)
        return Link(
            tr("Bore") if side == HOLE else tr("Shaft"),
            nominal or self.nominal_of(side),
            fit=fit,
            upper=upper,
            lower=lower,
            kind="internal" if side == HOLE else "external",
            expansion=self.material(side).expansion,
        )

    def kept(self, side: str) -> Link | None:
        """The fixed size as a member of a fit."""
        fixed = self.fixed(side)
        return fixed and self.size(side, fixed.fit, fixed.zone, fixed.nominal)


def is_round_size(size: float) -> bool:
    return _is_multiple(size, 1) or _is_multiple(size, _SIXTEENTH)


def _is_multiple(size: float, step: float) -> bool:
    return abs(size - round(size / step) * step) <= SIZE_NOISE
