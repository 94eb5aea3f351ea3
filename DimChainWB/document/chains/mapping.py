"""Between the properties of document objects and the core's values."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from DimChainWB.core import DimChainError, Link, Shims
from DimChainWB.core.errors import about
from DimChainWB.core.free_links import is_settled
from DimChainWB.core.notation import tolerance_at
from DimChainWB.core.requirement import DEFAULTS, checked_requirement
from DimChainWB.core.standards.designations import standard_spelling
from DimChainWB.document import DocumentObject
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.spans import tidy
from DimChainWB.document.storage.registry import links_of
from DimChainWB.document.storage.sharing import TOLERANCE_PROPERTIES
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.storage.units import display_unit, unit_of
from DimChainWB.exchange.cost_data import cost_from_text, cost_to_text
from DimChainWB.exchange.remedy_data import remedy_from_text
from DimChainWB.exchange.wording import shims_text


def link_options(
    obj: DocumentObject, size: ModelSize | None, fits: tuple[str, str] | None = None
) -> dict[str, Any]:
    """A link object as `Link`'s keywords. The nominal and kind come from `size`, if any.

    `fits` replaces the stored tolerances of a float's hole and pin.
    """
    explicit = obj.HasTolerance and not obj.Fit
    with about(obj.Designation):
        cost = cost_from_text(obj.Cost)
        derived = float_options(size, *(fits or (obj.HoleFit, obj.PinFit)))
    typed = {}
    with suppress(DimChainError):  # `Link` refuses such a text; an edit must get past it
        typed = typed_tolerance(obj, size)
    return {
        "name": obj.Designation,
        "nominal": size.nominal if size else obj.Nominal.Value,
        "fit": obj.Fit or None,
        "upper": obj.UpperDeviation.Value if explicit else None,
        "lower": obj.LowerDeviation.Value if explicit else None,
        "fixed": obj.Fixed,
        "kind": size.kind if size and obj.AutoKind else obj.Kind,
        "grades": (obj.FinestGrade, obj.CoarsestGrade),
        "letters": obj.Letters or None,
        "same_as": obj.SameAs or None,
        "compensator": obj.Compensator,
        "distribution": obj.Distribution,
        "cost": cost,
        "cp": obj.Cp or None,
        "mean_shift": obj.MeanShift,
        "data": obj.MeasuredSizes or None,
        "expansion": obj.Expansion / 1e6,
        "unit": obj.Unit,
        "tolerances": obj.ToleranceRange or None,
        **typed,
        **derived,
    }


def core_link(obj: DocumentObject, size: ModelSize | None, *, to_allocate: bool) -> Link:
    """With `to_allocate`, one that will get a new tolerance comes without its old one."""
    options = link_options(obj, size)
    bare: dict[str, Any] = {**options, "fit": None, "upper": None, "lower": None}
    is_free = to_allocate and options["data"] is None and not is_settled(Link(**bare))
    return Link(**(bare if is_free else options))


def typed_tolerance(obj: DocumentObject, size: ModelSize | None) -> dict[str, Any]:
    """What the Fit property says: in the property view it takes all that the table's cells do."""
    if not obj.Fit:
        return {}
    with suppress(DimChainError):
        return {"fit": standard_spelling(obj.Fit)}
    nominal = size.nominal if size else obj.Nominal.Value
    kind = size.kind if size and obj.AutoKind else obj.Kind
    with about(obj.Designation):
        return tolerance_at(obj.Fit, unit_of(obj), nominal, kind=kind)


def float_diameters(size: ModelSize) -> dict[str, float]:
    """Of the hole and the pin, by their kind."""
    pin, hole = sorted((element.geometry for element in size.elements), key=lambda g: g.hollow)
    return {"internal": tidy(2 * hole.radius), "external": tidy(2 * pin.radius)}


def float_options(size: ModelSize | None, hole_fit: str, pin_fit: str) -> dict[str, Any]:
    """A pin floats by half the largest clearance to either side; unknown without both classes."""
    if size is None or not size.source.from_fits:
        return {}
    if not (hole_fit and pin_fit):
        return {"fit": None, "upper": None, "lower": None, "fixed": True}
    limits = []
    texts = hole_fit, pin_fit
    for (kind, diameter), text in zip(float_diameters(size).items(), texts, strict=True):
        # Saved text must not change its meaning with the unit schema.
        tolerance = tolerance_at(text, "mm", diameter, kind=kind)
        cylinder = Link(text, diameter, **tolerance)
        limits.append([diameter + deviation for deviation in cylinder.zone])
    play = round(max(limits[0][0] - limits[1][1], 0.0) / 2, 9)
    return {"fit": None, "upper": play, "lower": 0.0 - play, "fixed": True}


def tolerance_properties(link: Link) -> dict[str, Any]:
    values = link.fit or "", link.upper or 0.0, link.lower or 0.0, link.has_tolerance
    return dict(zip(TOLERANCE_PROPERTIES, values, strict=True))


def link_properties(link: Link) -> dict[str, Any]:
    with about(link.name):
        cost = cost_to_text(link)
    return {
        "Designation": link.name,
        "Nominal": link.nominal,
        "Fixed": bool(link.fixed),
        "Kind": link.kind,
        "FinestGrade": link.grades[0],
        "CoarsestGrade": link.grades[1],
        "Letters": list(link.letters or ()),
        "SameAs": link.same_as or "",
        "Compensator": bool(link.compensator),
        "Distribution": link.distribution,
        "Cost": cost,
        "Cp": link.cp or 0.0,
        "MeanShift": link.mean_shift,
        "MeasuredSizes": list(link.data or ()),
        "Expansion": round(link.expansion * 1e6, 9),
        "ToleranceRange": list(link.tolerances or ()),
        **tolerance_properties(link),
    }


def requirement(chain: DocumentObject | None) -> dict[str, Any]:
    """A chain object's requirement as `Chain`'s keywords; for None, that of a new chain."""
    if chain is None:
        return dict(DEFAULTS)
    return {
        "minimum": chain.Minimum.Value if chain.HasMinimum else None,
        "maximum": chain.Maximum.Value if chain.HasMaximum else None,
        "method": chain.Method,
        "t": chain.RiskFactor,
        "cpk": chain.TargetCpk or None,
        "ppm": chain.TargetPpm or None,
        "temperatures": chain.Temperatures,
    }


def requirement_properties(**keywords: Any) -> dict[str, Any]:
    asked = checked_requirement(**keywords)
    return {
        "Minimum": asked["minimum"] or 0.0,
        "Maximum": asked["maximum"] or 0.0,
        "HasMinimum": asked["minimum"] is not None,
        "HasMaximum": asked["maximum"] is not None,
        "Method": asked["method"],
        "RiskFactor": float(keywords["t"]),  # kept for when a Cpk or ppm target is removed
        "TargetCpk": asked["cpk"] or 0.0,
        "TargetPpm": asked["ppm"] or 0.0,
        "Temperatures": list(asked["temperatures"]),
    }


def note_shims(chain: DocumentObject) -> None:
    """A link that is a set of shims says so on its label, instead of showing one wide zone."""
    remedy = remedy_from_text(chain.Remedy)
    for link in links_of(chain):
        is_set = isinstance(remedy, Shims) and remedy.link == link.Designation
        write(
            link,
            ShimSet=shims_text(remedy, display_unit())
            if isinstance(remedy, Shims) and is_set
            else "",
        )
