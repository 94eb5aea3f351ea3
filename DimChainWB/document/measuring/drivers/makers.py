"""The features that add or remove a part's material, each where the finished part has it."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass, replace
from typing import Any

import FreeCAD
import Part

from DimChainWB.document import DocumentObject, Shape
from DimChainWB.document.measuring.drivers import patterns
from DimChainWB.document.measuring.drivers.formulas import Change, Doubt

_MOST_MAKERS = 5000
_REMOVING = ("Pocket", "Hole", "Groove", "Subtractive")
# These keep the faces that they do not replace, and none of their own has a driver.
_FINISHES = {
    "Part::Fillet": "Base",
    "Part::Chamfer": "Base",
    "Part::Refine": "Source",
    "Part::Thickness": "Faces",
}


@dataclass(frozen=True)
class Step:
    """An object that places what lies behind it: by its placement, or as its copy of a number."""

    obj: DocumentObject
    copy: int | None = None

    def is_moved_by(self, change: Change) -> bool:
        if self.copy is None:
            return change.displaces(self.obj)
        return patterns.moves_copies(change, self.obj)


@dataclass(frozen=True)
class Maker:
    """`matrix` leads from the feature's coordinates to the part's, by way of `route`."""

    feature: DocumentObject
    matrix: Any
    route: tuple[Step, ...] = ()
    removes: bool = False
    is_tool: bool = False  # only what a PartDesign feature adds or removes, without its base

    @property
    def shape(self) -> Shape:
        if self.is_tool:
            return self.feature.AddSubShape
        return getattr(self.feature, "Shape", None) or Part.getShape(self.feature)


def makers_of(part: DocumentObject) -> list[Maker]:
    """An object that is not understood is a maker itself, so no face goes unaccounted for."""
    found, pending = [], [Maker(part, FreeCAD.Matrix())]
    while pending:
        maker, inputs = pending.pop(), None
        with contextlib.suppress(Doubt):
            inputs = None if maker.is_tool else _inputs(maker)
        if inputs is None:
            found.append(maker)
        else:
            pending += inputs
        if len(found) + len(pending) > _MOST_MAKERS:
            raise Doubt
    return found


def _inputs(maker: Maker) -> list[Maker] | None:
    obj = maker.feature
    if obj.isDerivedFrom("PartDesign::Body"):
        return [_in_body(maker, obj.Tip, maker.matrix)] if obj.Tip else None
    if obj.TypeId == "PartDesign::FeatureBase":  # a clone, which has its own placement
        return [replace(maker, feature=obj.BaseFeature)] if obj.BaseFeature else None
    if obj.isDerivedFrom("PartDesign::Feature"):
        return _body_inputs(maker)
    if obj.isDerivedFrom("App::Link"):
        return _link_inputs(maker)
    if obj.isDerivedFrom("Part::Boolean") and obj.TypeId != "Part::Section":
        return [_placed(maker, obj.Base), _placed(maker, obj.Tool, obj.TypeId == "Part::Cut")]
    if obj.TypeId in ("Part::MultiFuse", "Part::MultiCommon"):
        return [_placed(maker, each) for each in obj.Shapes]
    if obj.isDerivedFrom("Part::Compound"):
        return [_placed(maker, each) for each in obj.Links]
    if obj.TypeId == "Part::Mirroring":
        return [_placed(_copy(maker, 1, patterns.reflection(obj.Base, obj.Normal)), obj.Source)]
    if name := _FINISHES.get(obj.TypeId):
        base = getattr(obj, name)
        return [_placed(maker, base[0] if isinstance(base, tuple) else base)]
    return _draft_inputs(maker)


def _body_inputs(maker: Maker) -> list[Maker] | None:
    obj = maker.feature
    body = maker.matrix * obj.Placement.inverse().toMatrix()
    base = [_in_body(maker, obj.BaseFeature, body)] if obj.BaseFeature else []
    if getattr(obj, "Suppressed", False) or obj.isDerivedFrom("PartDesign::DressUp"):
        return base
    if obj.isDerivedFrom("PartDesign::FeatureAddSub"):
        return [*base, _tool(maker, obj, body)]
    if obj.isDerivedFrom("PartDesign::Boolean"):
        here = replace(maker, matrix=body)
        return [*base, *(_placed(here, other, obj.Type == "Cut") for other in obj.Group)]
    if not obj.isDerivedFrom("PartDesign::Transformed"):
        return None
    copies = []
    for number, matrix in list(enumerate(patterns.copies_made_by(obj)))[1:]:
        copy = _copy(replace(maker, matrix=body), number, matrix)
        if getattr(obj, "TransformMode", "") in ("Transform body", "Whole shape"):
            copies.append(_in_body(copy, obj.BaseFeature, copy.matrix))
        else:
            tools = (o for o in obj.Originals if not o.isDerivedFrom("PartDesign::DressUp"))
            copies += [_tool(copy, tool, copy.matrix) for tool in tools]
    return base + copies


def _link_inputs(maker: Maker) -> list[Maker] | None:
    link = maker.feature
    target = link.LinkedObject
    if link.ElementCount or isinstance(target, tuple) or tuple(link.ScaleVector) != (1, 1, 1):
        return None
    return [_placed(maker, target) if link.LinkTransform else _unplaced(maker, target)]


def _draft_inputs(maker: Maker) -> list[Maker] | None:
    obj = maker.feature
    if hasattr(obj, "ArrayType") and hasattr(obj, "NumberPolar") and obj.Base:
        return [
            _unplaced(_copy(maker, number, placement.toMatrix()), obj.Base, Step(obj.Base))
            for number, placement in enumerate(patterns.array_placements(obj))
        ]
    is_clone = type(getattr(obj, "Proxy", None)).__name__ in ("Clone", "_Clone")
    if is_clone and tuple(obj.Scale) == (1, 1, 1):
        place = _unplaced if len(obj.Objects) == 1 else _placed
        return [place(maker, each) for each in obj.Objects]
    return None


def _placed(maker: Maker, obj: DocumentObject | None, removes: bool = False) -> Maker:
    if obj is None or not hasattr(obj, "Placement"):
        raise Doubt
    matrix = maker.matrix * obj.Placement.toMatrix()
    return Maker(obj, matrix, (*maker.route, Step(obj)), maker.removes != removes)


def _unplaced(maker: Maker, obj: DocumentObject | None, *steps: Step) -> Maker:
    if obj is None:
        raise Doubt
    return replace(maker, feature=obj, route=(*maker.route, *steps))


def _copy(maker: Maker, number: int, matrix: Any) -> Maker:
    route = (*maker.route, Step(maker.feature, number))
    return replace(maker, matrix=maker.matrix * matrix, route=route)


def _in_body(maker: Maker, feature: DocumentObject, body: Any) -> Maker:
    """Most features merely take over their base's placement, which then places nothing."""
    if feature.TypeId == "PartDesign::FeatureBase" or not feature.TypeId.startswith("PartDesign"):
        return _placed(replace(maker, matrix=body), feature)
    return replace(maker, feature=feature, matrix=body * feature.Placement.toMatrix())


def _tool(maker: Maker, feature: DocumentObject, body: Any) -> Maker:
    if not hasattr(feature, "AddSubShape") or feature.AddSubShape.isNull():
        raise Doubt
    removes = feature.TypeId.removeprefix("PartDesign::").startswith(_REMOVING)
    matrix = body * feature.Placement.toMatrix()
    return Maker(feature, matrix, maker.route, maker.removes != removes, is_tool=True)
