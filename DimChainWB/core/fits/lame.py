"""Two elastic rings pressed together, by Lamé's equations in plane stress."""

from __future__ import annotations

import math
from dataclasses import dataclass

from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.core.fits.joint import HOLE, SHAFT, Joint
from DimChainWB.core.fits.materials import Material, positive
from DimChainWB.i18n import tr

_SMOOTHING = 0.4  # the share of both Rz that joining flattens, as in DIN 7190-1:2017


@dataclass(frozen=True)
class Grip:
    """The joint's `pressure` and the hub's `hoop_stress` in MPa; it slips at the axial `force`
    in N, or at the `torque` in N·m."""

    pressure: float
    hoop_stress: float
    force: float
    torque: float


class Rings:
    """A joint's shaft and hub. `roughness` is the Rz of each, in µm."""

    def __init__(self, joint: Joint, friction: float, roughness: tuple[float, float]) -> None:
        self.diameter = joint.nominal_of(SHAFT)
        if joint.length is None:
            raise DimChainError(tr("A press fit needs the length of its seat. Give it."))
        if joint.hub_outside is None:
            raise DimChainError(tr("A press fit needs the hub's outside diameter. Give it."))
        hub_ratio = self.diameter / positive(joint.hub_outside, tr("hub's outside diameter"))
        shaft_ratio = finite(joint.shaft_bore, tr("shaft's bore")) / self.diameter
        if hub_ratio >= 1:
            raise DimChainError(tr("The hub's outside diameter must be larger than its bore."))
        if not 0 <= shaft_ratio < 1:
            raise DimChainError(tr("The shaft's bore must be from 0 to less than its diameter."))
        if not 0 < finite(friction, tr("friction coefficient")) <= 1:
            raise DimChainError(tr("Give the friction coefficient as above 0 and up to 1."))
        is_pair = isinstance(roughness, tuple | list) and len(roughness) == 2
        if not is_pair or min(finite(rz, tr("roughness")) for rz in roughness) < 0:
            raise DimChainError(tr("Give the roughness as the Rz of shaft and hub, in µm."))

        self._hub, self._shaft = joint.material(HOLE), joint.material(SHAFT)
        self._hub_ratio, self._shaft_ratio = hub_ratio, shaft_ratio
        self._flattened = _SMOOTHING * sum(roughness) / 1000
        self._interference_per_pressure = self.diameter * (
            (_hoop_factor(hub_ratio) + self._hub.poisson) / _modulus(self._hub)
            + (_hoop_factor(shaft_ratio) - self._shaft.poisson) / _modulus(self._shaft)
        )
        area = math.pi * self.diameter * positive(joint.length, tr("length"))
        self.force_per_pressure = friction * area

    def grip(self, interference: float) -> Grip:
        pressure = max(interference - self._flattened, 0.0) / self._interference_per_pressure
        force = pressure * self.force_per_pressure
        hoop_stress = pressure * _hoop_factor(self._hub_ratio)
        return Grip(pressure, hoop_stress, force, force * self.diameter / 2000)

    def interference(self, pressure: float) -> float:
        return pressure * self._interference_per_pressure + self._flattened

    def yield_pressures(self) -> dict[str, float]:
        """By Tresca. A solid shaft bears twice as much as one with even the smallest bore."""
        hub, shaft = self._hub.yield_strength, self._shaft.yield_strength
        if hub is None or shaft is None:
            raise DimChainError(tr("A press fit needs the yield strength of both materials."))
        return {
            HOLE: hub * (1 - self._hub_ratio**2) / 2,
            SHAFT: shaft * (1 - self._shaft_ratio**2) / 2 if self._shaft_ratio else shaft,
        }


def grip(
    joint: Joint,
    interference: float,
    *,
    friction: float = 0.12,
    roughness: tuple[float, float] = (0.0, 0.0),
) -> Grip:
    """What an interference on the diameter does. `roughness` is the Rz of shaft and hub, in µm.

    >>> round(grip(Joint(100, 100, length=50, hub_outside=150), 0.1).pressure, 1)
    58.3
    """
    return Rings(joint, friction, roughness).grip(finite(interference, tr("interference")))


def _hoop_factor(ratio: float) -> float:
    return (1 + ratio**2) / (1 - ratio**2)


def _modulus(material: Material) -> float:
    if material.modulus is None:
        raise DimChainError(tr("A press fit needs the modulus of both materials. Choose them."))
    return material.modulus
