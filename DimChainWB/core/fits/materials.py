"""What a fit needs to know of a material."""

from __future__ import annotations

from dataclasses import dataclass

from DimChainWB.core.errors import DimChainError, finite, one_of
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Material:
    """`expansion` is per kelvin. Only a press fit needs the rest; the stresses are in MPa."""

    expansion: float
    modulus: float | None = None
    poisson: float = 0.3
    yield_strength: float | None = None

    def __post_init__(self) -> None:
        if abs(finite(self.expansion, tr("expansion coefficient"))) > 0.01:
            raise DimChainError(tr("Give the expansion coefficient per kelvin, such as 11.5e-6."))
        if not 0 <= finite(self.poisson, tr("Poisson's ratio")) <= 0.5:
            raise DimChainError(tr("Poisson's ratio must lie between 0 and 0.5."))
        if self.modulus is not None:
            positive(self.modulus, tr("modulus of elasticity"))
        if self.yield_strength is not None:
            positive(self.yield_strength, tr("yield strength"))


def positive(value: float, what: str) -> float:
    if (number := finite(value, what)) <= 0:
        raise DimChainError(tr("The {what} must be above 0.", what=what))
    return number


# Typical values at room temperature, not those of a certificate.
MATERIALS = {
    "steel": Material(11.5e-6, 210_000, 0.3, 300),
    "tempered_steel": Material(11.5e-6, 210_000, 0.3, 650),
    "stainless_steel": Material(16e-6, 200_000, 0.3, 200),
    "ductile_iron": Material(12.5e-6, 170_000, 0.275, 250),
    "aluminium": Material(23e-6, 70_000, 0.33, 240),
    "brass": Material(20e-6, 100_000, 0.34, 200),
    "bronze": Material(18e-6, 100_000, 0.34, 140),
}


def material_of(material: Material | str) -> Material:
    if isinstance(material, Material):
        return material
    one_of(material, MATERIALS, tr("material"))
    return MATERIALS[material]
