"""The one parameter that drives a face-to-face size, and changing it on request."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any

import FreeCAD

from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.measuring.geometry import are_parallel
from DimChainWB.document.measuring.parameters import Parameter, is_readable, parameters_of
from DimChainWB.document.measuring.sizes import ModelSize

_X, _Y, _Z = (FreeCAD.Vector(*axis) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
_PRIMITIVE_AXES = {"Length": _X, "Width": _Y, "Height": _Z}
_REFERENCE = re.compile(
    r"(?:(?P<file><<[^<>]+>>|\w+)#)?(?:(?P<owner><<[^<>]+>>|(?!Constraints\b)\w+)\.|\.)?(?P<path>[\w.\[\]]+)"
)


def driver_of(size: ModelSize) -> Parameter | None:
    """The parameter whose two ends lie in the size's two planes; None unless there is just one.

    Where that parameter merely repeats another, such as a spreadsheet cell, the other is it.
    """
    if size.parameter is not None:
        return _followed(size.parameter)
    if size.span is None or size.span.direction is None or len(size.parts) > 1:
        return None
    instance = size.span.first.instance
    to_part = FreeCAD.Placement(instance.matrix).inverse()
    axis = to_part.Rotation.multVec(size.span.direction)
    planes = sorted(to_part.multVec(end.geometry.point).dot(axis) for end in size.span.elements)

    found = set()
    for feature in dict.fromkeys([instance.source, *instance.source.OutListRecursive]):
        if feature is not instance.source and not _belongs_to(feature, instance.source):
            continue
        for parameter, ends in _extents(feature, instance.source):
            reached = sorted(end.dot(axis) for end in ends)
            matches = math.dist(reached, planes) <= COINCIDENT
            if matches and abs(abs(parameter.value) - size.nominal) <= COINCIDENT:
                found.add(_followed(parameter))
    return found.pop() if len(found) == 1 else None


def _belongs_to(feature: DocumentObject, part: DocumentObject) -> bool:
    """Expressions also lead to other parts, whose features lie in other coordinates."""
    return (
        feature in part.Group
        if part.isDerivedFrom("PartDesign::Body")
        else (feature.getParentGeoFeatureGroup() is part.getParentGeoFeatureGroup())
    )


def _extents(
    feature: DocumentObject, part: DocumentObject
) -> Iterator[tuple[Parameter, list[Vector]]]:
    """Each length of a feature, with its two ends in the part's coordinates."""
    own: Any = FreeCAD.Placement() if feature is part else getattr(feature, "Placement", None)
    if feature.isDerivedFrom("Sketcher::SketchObject"):
        for parameter in parameters_of(feature):
            index = parameter.constraint
            if (
                index is not None
                and feature.getDriving(index)
                and (ends := _constraint_ends(feature, index))
            ):
                yield parameter, [own.multVec(end) for end in ends]
    elif feature.TypeId in ("PartDesign::Pad", "PartDesign::Pocket") and feature.Profile:
        sketch = feature.Profile[0].Placement
        normal = sketch.Rotation.multVec(_Z) * feature.Length.Value
        both_ways = (
            getattr(feature, "Midplane", False) or getattr(feature, "SideType", "") == "Symmetric"
        )
        normal *= (-1) ** (feature.Reversed + (feature.TypeId == "PartDesign::Pocket"))
        start = sketch.Base - normal * (0.5 * both_ways)
        if feature.Type == "Length" and are_parallel(
            feature.Direction, sketch.Rotation.multVec(_Z)
        ):
            yield Parameter(feature, "Length"), [start, start + normal]
    elif feature.isDerivedFrom("Part::Primitive") or feature.isDerivedFrom(
        "PartDesign::FeaturePrimitive"
    ):
        for name, direction in _PRIMITIVE_AXES.items():
            if name in feature.PropertiesList:
                length = getattr(feature, name).Value
                yield Parameter(feature, name), [own.Base, own.multVec(direction * length)]


def _constraint_ends(sketch: DocumentObject, index: int) -> list[Vector]:
    rule = sketch.Constraints[index]
    if not rule.Type.startswith("Distance"):
        return []
    if not rule.FirstPos:
        points = (
            [(rule.First, 1), (rule.First, 2)]
            if rule.Second == -2000
            else [(rule.First, 1), (rule.Second, 1)]
        )
    elif rule.Second == -2000:  # FreeCAD's mark for no geometry: measured from the origin
        points = [(-1, 1), (rule.First, rule.FirstPos)]
    else:
        points = [(rule.First, rule.FirstPos), (rule.Second, rule.SecondPos or 1)]
    try:
        return [sketch.getPoint(*point) for point in points]
    except (ValueError, RuntimeError):
        return []


def _followed(parameter: Parameter) -> Parameter | None:
    """None if the parameter is computed from others."""
    for _ in range(20):
        formula = parameter.formula
        if formula is None:
            return parameter
        match = _REFERENCE.fullmatch(formula.replace(" ", "") if "<<" not in formula else formula)
        owner = match and _object_named(parameter.owner, match["file"], match["owner"])
        if not match or owner is None:
            return None
        parameter = Parameter(owner, match["path"])
        if not is_readable(parameter):
            return None
    return None


def _object_named(
    context: DocumentObject, file: str | None, name: str | None
) -> DocumentObject | None:
    if name is None:
        return context
    objects = [o for o in context.OutList if file or o.Document is context.Document]
    by_label = name.startswith("<<")
    return next(
        (o for o in (context, *objects) if (o.Label == name[2:-2] if by_label else o.Name == name)),
        None,
    )
