"""Between the properties of marks and the core's values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.errors import about
from DimChainWB.core.geometric.drawing.features import Feature
from DimChainWB.core.geometric.drawing.frames import Frame, Size
from DimChainWB.core.notation import SAME_SIZE, tolerance_at
from DimChainWB.document import DocumentObject
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.measuring.spans import span_between, tidy
from DimChainWB.document.storage.schema import MATERIAL_CONDITIONS
from DimChainWB.i18n import tr


def frame_options(obj: DocumentObject) -> dict[str, Any]:
    return {
        "name": obj.Designation,
        "kind": obj.ToleranceType,
        "value": obj.ToleranceValue.Value,
        "datums": list(obj.Datums),
        "modifier": MATERIAL_CONDITIONS[obj.MaterialConditionRequirement],
        "projected": obj.ProjectedLength.Value or None,
        "fixed": obj.Fixed,
    }


def frame_properties(frame: Frame) -> dict[str, Any]:
    conditions = {modifier: name for name, modifier in MATERIAL_CONDITIONS.items()}
    return {
        "Designation": frame.name,
        "ToleranceType": frame.kind,
        "ToleranceValue": frame.value,
        "Datums": list(frame.datums),
        "MaterialConditionRequirement": conditions[frame.modifier],
        "ProjectedLength": frame.projected or 0.0,
        "Fixed": bool(frame.fixed),
    }


def core_frame(
    reader: FeatureReader, instance: Instance, faces: Sequence[str], options: dict[str, Any]
) -> Frame:
    has_middle = options["kind"] in ("position", "symmetry") or bool(options["modifier"])
    return Frame(features=reader.features(instance, faces, widths=has_middle), **options)


def size_options(obj: DocumentObject) -> dict[str, Any]:
    explicit = obj.HasTolerance and not obj.Fit
    return {
        "name": obj.Designation,
        "fit": obj.Fit or None,
        "upper": obj.UpperDeviation.Value if explicit else None,
        "lower": obj.LowerDeviation.Value if explicit else None,
        "fixed": obj.Fixed,
        "between": obj.Between,
    }


def size_properties(sizes: Sequence[Size]) -> dict[str, Any]:
    return {"Nominal": sizes[0].link.nominal, **tolerance_properties(sizes[0].link)}


def tolerance_properties(link: Link) -> dict[str, Any]:
    return {
        "Fit": link.fit or "",
        "UpperDeviation": link.upper or 0.0,
        "LowerDeviation": link.lower or 0.0,
        "HasTolerance": link.has_tolerance,
    }


def core_sizes(
    reader: FeatureReader, instance: Instance, faces: Sequence[str], options: dict[str, Any]
) -> list[Size]:
    """One for each feature of a pattern, all with one link. `fit` may be any tolerance's text."""
    options = dict(options)
    features = reader.features(instance, faces, widths=True)
    with about(options["name"]):
        places = _places(features, options.pop("between"))
        (nominal, kind), *others = (measured(reader, place) for place in places)
        if any(abs(size - nominal) > SAME_SIZE or other != kind for size, other in others):
            raise DimChainError(
                tr("Its features differ in size or kind. Give each its own size tolerance.")
            )
        if isinstance(options["fit"], str) and options["upper"] is options["lower"] is None:
            options |= tolerance_at(options["fit"], "mm", nominal, kind=kind)
        if options["fixed"] and all(options[key] is None for key in ("fit", "upper", "lower")):
            raise DimChainError(tr("A fixed size needs a class or deviations. Give one."))
    link = Link(nominal=nominal, kind=kind, **options)
    return [Size(link, place) for place in places]


def sized_faces(size: Size) -> frozenset[Feature]:
    """Equal for two sizes in one place."""
    return frozenset(getattr(size.features[0], "faces", size.features))


def _places(features: list[Feature], between: bool) -> list[list[Feature]]:
    if all(feature.has_size for feature in features) and not (between and features[0].is_round):
        return [[feature] for feature in features]
    if len(features) == 2 and all(f.is_modelled and not hasattr(f, "faces") for f in features):
        return [features]
    raise DimChainError(tr("A size lies on cylinders or widths, or between two faces. Pick those."))


def measured(reader: FeatureReader, place: list[Feature]) -> tuple[float, str]:
    """The nominal and the kind that a link there would have."""
    ends = getattr(place[0], "faces", place)
    if len(ends) == 1:
        return tidy(ends[0].size), "internal" if ends[0].inwards > 0 else "external"
    span = span_between(reader.element(ends[0]), reader.element(ends[1]))
    return abs(span.signed), span.kind
