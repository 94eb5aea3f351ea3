"""From a chain object to the core's chain with frames, or in 3D."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from DimChainWB.core import Chain, DimChainError, FormulaChain, Link, verify
from DimChainWB.core import geometric as core
from DimChainWB.core.analysis.linear import Terms
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.expressions import with_name_replaced
from DimChainWB.core.geometric.line.counting import Crossing
from DimChainWB.core.geometric.space.gaps import Gap
from DimChainWB.core.notation import format_length
from DimChainWB.core.requirement import DEFAULTS
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.joints import active_joints, core_joint, ends_of
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import core_link, requirement
from DimChainWB.document.chains.survey import Survey
from DimChainWB.document.chains.tolerancing import Tolerancing, fits_among, is_basic, passes_marks
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.measuring.geometry import PLANE
from DimChainWB.document.measuring.picks import Element, element_of
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import ANGLE
from DimChainWB.document.storage.registry import chain_of, joints_of
from DimChainWB.document.storage.sharing import namesakes
from DimChainWB.i18n import tr


def with_frames(
    obj: DocumentObject, found: Survey, chain: AnyChain, *, to_allocate: bool
) -> AnyChain:
    """The chain as it is, unless frames lie on its way."""
    elements = [element for size in found.sizes for element in size.elements]
    if obj.General == "none" and not passes_marks(elements):
        return chain
    if isinstance(chain, FormulaChain):
        return _with_basic_links(chain, found, to_allocate)
    parts = Tolerancing(obj.Document, elements, to_allocate=to_allocate)
    assert isinstance(chain, Chain)
    own = _placed(chain.terms, found)
    floats = _floats(found)
    drawing = parts.drawing(own, [size for pair in floats for size in parts.float_sizes(*pair)])
    crossings = _crossings(parts, own, found)
    in_line = [size.features for size in drawing.sizes if not size.link.nominal]
    in_line += [(one, other) for one, other, _ in crossings]
    drawing = _with_general(obj, parts, drawing, [f for pair in in_line for f in pair])
    known = {
        link.Designation: fit
        for link, size in floats
        for fit in fits_among(map(parts.feature, size.elements))
        if (all if link.HasTolerance else any)(map(drawing.size_of, fit.features))
    }
    asked: dict[str, Any] = {name: getattr(chain, name) for name in DEFAULTS}
    framed = core.FramedChain(
        chain.name,
        chain.terms,
        drawing,
        **asked,
        remedy=chain.remedy,
        direction=None if found.axis is None else tuple(found.axis),
        crossings=crossings,
        floats=known,
        fits=parts.fits(),
        at=_gap_points(parts.reader, found.gap) if found.gap else (),
    )
    says_more = framed.count.plays or framed.notes or len(framed.links) > len(chain.links)
    return framed if says_more else chain


def spatial_chain(
    obj: DocumentObject, found: Survey, terms: Terms, *, to_allocate: bool
) -> core.SpatialChain:
    if found.gap is None or not found.gap.elements:
        raise DimChainError(
            tr(
                "{name}: In 3D it needs a gap or an angle that is picked on the model.",
                name=obj.Designation,
            )
        )
    objects = active_joints(obj)
    ends = [_on_a_face(element, found) for element in found.gap.elements]
    elements = [*ends, *(element for size in found.sizes for element in size.elements)]
    elements += [end for joint in objects for end in ends_of(joint)]
    parts = Tolerancing(obj.Document, elements, obj, to_allocate=to_allocate)
    parts.merge_coplanar_faces()
    floats = _floats(found)
    own = [(link, size) for link, size in _placed(terms, found) if not size.source.from_fits]
    drawing = parts.drawing(own, [size for pair in floats for size in parts.float_sizes(*pair)])
    axis = None if found.axis is None else np.array(found.axis) * (-1 if obj.Flipped else 1)
    joints = [core_joint(joint, parts.feature, axis) for joint in objects]
    gap = _gap(obj, found, parts, ends)
    drawing = _with_general(obj, parts, drawing, [f for x in (gap, *joints) for f in x.features])
    names = {link.Designation for link, _ in floats}
    stack = [(link, ratio) for link, ratio in terms if link.name not in names]
    chain = core.SpatialChain(
        obj.Designation, gap, drawing, joints, **requirement(obj), stack=stack
    )
    total = sum(ratio * link.nominal for link, ratio in terms)
    noise = (obj.Touching + obj.Parallel) * (len(joints) + 1)
    is_as_found = axis is not None and terms and not any(each.Chosen for each in joints_of(obj))
    if is_as_found and abs(chain.nominal - total) > noise:
        raise DimChainError(
            tr(
                "{name}: Its joints put the gap at {gap} mm, but its links add up to {total} mm. "
                "Find the links again.",
                name=obj.Designation,
                gap=format_length(chain.nominal, decimals=4),
                total=format_length(total, decimals=4),
            )
        )
    return chain


def _floats(found: Survey) -> list[tuple[DocumentObject, ModelSize]]:
    return [(row.link, row.size) for row in found.counted if row.size and row.size.source.from_fits]


def _placed(terms: Terms, found: Survey) -> list[tuple[Link, ModelSize]]:
    pairs = zip(terms, found.counted, strict=True)
    return [(link, row.size) for (link, _), row in pairs if row.size]


def framed_link(link: DocumentObject, size: ModelSize) -> tuple[Link, list[Link]]:
    """A basic link as a fixed one that is as wide as its frames make it; and those tolerances."""
    own = core_link(link, size, to_allocate=False)
    drawing = Tolerancing(link.Document, size.elements).drawing([(own, size)])
    alone = core.FramedChain(own.name, [(own, 1)], drawing)
    check = verify(alone)
    upper, lower = (round(end - own.nominal, 9) for end in (check.maximum, check.minimum))
    return replace(own, fit=None, upper=upper, lower=lower, fixed=True), list(alone.links[1:])


def _with_basic_links(chain: FormulaChain, found: Survey, to_allocate: bool) -> FormulaChain:
    """One that a stack has too is exact there, so for allocating it needs a name of its own."""
    for row in (row for row in found.counted if row.size and is_basic(row.size)):
        assert row.size is not None
        link, causes = framed_link(row.link, row.size)
        chain = chain.with_links({link.name: link})
        users = filter(None, map(chain_of, namesakes(row.link))) if to_allocate else ()
        if not any(kind_of(user).is_linear or user.Spatial for user in users):
            continue
        if free := [cause.name for cause in causes if not cause.fixed]:
            text = tr(
                "{chain}: {name} is basic, and a formula takes its frames as they are. "
                "Fix {frames} to allocate it with the chains that share {name}."
            )
            raise DimChainError(
                text.format(chain=chain.name, name=link.name, frames=", ".join(free))
            )
        if isinstance(chain.formula, str):
            name = f"{link.name}_framed"
            links = [replace(x, name=name) if x.name == link.name else x for x in chain.links]
            formula = with_name_replaced(chain.formula, link.name, name)
            chain = replace(chain, links=links, formula=formula)
    return chain


def _with_general(
    obj: DocumentObject, parts: Tolerancing, drawing: core.Drawing, features: Sequence[core.Feature]
) -> core.Drawing:
    if obj.General == "none":
        return drawing
    made = [feature for feature in features if feature.part not in parts.bought]
    return core.with_general_tolerances(drawing, made, obj.General)


def _crossings(
    parts: Tolerancing, own: Sequence[tuple[Link, ModelSize]], found: Survey
) -> list[Crossing]:
    """A radial loop passes a part from one diameter to another, and so meets their eccentricity."""
    if not found.across:
        return []
    rounds = [parts.feature(size.elements[0]) for _, size in own if size.is_round]
    linked = [set(map(parts.feature, size.elements)) for _, size in own]
    return [
        (one, other, 2.0 if found.across == "diameter" else 1.0)
        for one, other in itertools.combinations(rounds, 2)
        if one.part == other.part and one.coincides(other) and {one, other} not in linked
    ]


def _gap(obj: DocumentObject, found: Survey, parts: Tolerancing, ends: Sequence[Element]) -> Gap:
    first, second = map(parts.feature, ends)
    assert found.gap is not None
    if found.gap.source is ANGLE:
        return core.Angle(first, second)
    if found.across:
        ratio = obj.Sense * (-1 if obj.Flipped else 1) * (2 if found.across == "diameter" else 1)
        return core.Clearance(first, second, ratio)
    direction = None if found.axis is None else tuple(found.axis)
    return core.Distance(first, second, direction, tuple(_gap_points(parts.reader, found.gap)))


def _gap_points(reader: FeatureReader, gap: ModelSize) -> list[tuple[float, ...]]:
    """Those of a picked vertex or straight edge, of an axis, or of the smaller face."""
    features = [reader.feature(element) for element in gap.elements]
    for element, feature in zip(gap.elements, features, strict=True):
        if not feature.is_modelled and element.shape is not None:
            return [tuple(vertex.Point) for vertex in element.shape.Vertexes]
    known = [feature for feature in features if feature.is_modelled]
    smaller = min(known, key=lambda f: (not f.is_round, round(f.reach, 6)), default=None)
    return [] if smaller is None else list(map(tuple, smaller.points.tolist()))


def _on_a_face(element: Element, found: Survey) -> Element:
    """An edge or a vertex moves with the face across the gap that it lies on."""
    assert found.gap is not None
    planes = (end.geometry for end in found.gap.elements if end.geometry.kind == PLANE)
    axis = next((each.direction for each in planes), None) if found.axis is None else found.axis
    if element.shape is None or element.name.startswith("Face") or axis is None:
        return element
    if found.gap.source is ANGLE:  # a face may tilt where its edge does not
        return element
    for name in index_of(element.instance).faces_around(element.name):
        with contextlib.suppress(DimChainError):
            face = element_of(element.instance, name)
            if face.geometry.kind == PLANE and face.geometry.direction.cross(axis).Length < 1e-2:
                return face
    return element
