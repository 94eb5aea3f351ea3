"""Fits from what a joint is for. Lengths are in mm; an interference is a negative clearance."""

from DimChainWB.core.fits.bearings import BearingSeat
from DimChainWB.core.fits.bolts import BoltHole
from DimChainWB.core.fits.fit import Fit, Suggestions
from DimChainWB.core.fits.joint import Joint
from DimChainWB.core.fits.lame import Grip, grip
from DimChainWB.core.fits.limits import Clearance
from DimChainWB.core.fits.materials import MATERIALS, Material
from DimChainWB.core.fits.press import PressLoad
from DimChainWB.core.fits.suggesting import suggest_fits

__all__ = [
    "MATERIALS",
    "BearingSeat",
    "BoltHole",
    "Clearance",
    "Fit",
    "Grip",
    "Joint",
    "Material",
    "PressLoad",
    "Suggestions",
    "grip",
    "suggest_fits",
]
