"""Tolerances from standards: ISO 286 classes, ISO 2768-1 classes and ISO 492 ring widths."""

from DimChainWB.core.errors import finite
from DimChainWB.core.standards import iso286, iso492, iso2768
from DimChainWB.core.standards.designations import standard_spelling
from DimChainWB.i18n import tr


def fit_limits(size: float, fit: str) -> tuple[float, float]:
    """The upper and lower deviation, in mm, of a class at a nominal size.

    `fit` is an ISO 286 class ("h8"), an ISO 2768-1 class ("2768-m"), or the ISO 492 ring width
    of a bearing with a given bore ("492-d25", "492-d25-matched"), in any spelling that
    `standard_spelling` takes.

    >>> fit_limits(42, "h8")
    (0.0, -0.039)
    """
    size = finite(size, tr("nominal size"))
    fit = standard_spelling(fit)
    if general := iso2768.DESIGNATION.fullmatch(fit):
        return iso2768.limits(size, general["grade"])
    if bearing := iso492.DESIGNATION.fullmatch(fit):
        return iso492.width_limits(float(bearing["bore"]), matched=bool(bearing["matched"]))
    return iso286.limits(size, *iso286.split_class(fit))


def is_ready_tolerance(fit: str) -> bool:
    """Whether `fit` is a general tolerance or a bearing width, which suit fixed links."""
    return bool(iso2768.DESIGNATION.fullmatch(fit) or iso492.DESIGNATION.fullmatch(fit))
