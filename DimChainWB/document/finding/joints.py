"""The joints of FreeCAD's built-in Assembly that hold two parts along a direction."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence

from DimChainWB.core import DimChainError
from DimChainWB.core.assembly.model import MOST_SKEW, End
from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.finding.faces import face_holding
from DimChainWB.document.finding.placed import PlacedAssembly
from DimChainWB.document.measuring.geometry import CIRCLE, CYLINDER, LINE, PLANE, POINT, Geometry
from DimChainWB.document.measuring.picks import Element, Instance, element_at, instance_at

_ASSEMBLY, _INSERTED = "Assembly::AssemblyObject", "Assembly::AssemblyLink"
_HOLD_EVERY_WAY = ("Fixed", "Revolute", "Ball")
_SLIDE_ALONG_THEIR_AXIS = ("Cylindrical", "Slider")


def joints_along(placed: PlacedAssembly, axis: Vector) -> Iterator[tuple[End, End]]:
    """An end has no feature where the joint holds, but at nothing that has a place along `axis`."""
    for container in _assemblies(placed.instances):
        for joint in joints_of(_definition(container.source)):
            picks = [_picks(container, joint, side) for side in "12"]
            parts = [placed.parts_at(own[0]) if own else frozenset[int]() for own in picks]
            elements = [list(_elements(own)) for own in picks]
            if all(len(own) == 1 for own in parts) and _holds(joint, elements, axis):
                ends = []
                for (part,), own in zip(parts, elements, strict=True):
                    locating = next((e for e in own if _has_place(e.geometry, axis)), None)
                    ends.append(placed.end(face_holding(locating, axis)) if locating else End(part))
                yield ends[0], ends[1]


def joints_of(assembly: DocumentObject) -> list[DocumentObject]:
    groups = [obj for obj in assembly.OutList if obj.isDerivedFrom("Assembly::JointGroup")]
    return [
        joint
        for joint in dict.fromkeys(member for group in groups for member in group.Group)
        if hasattr(joint, "JointType")
        and getattr(joint, "Activated", True)
        and not getattr(joint, "Suppressed", False)
    ]


def _assemblies(instances: Sequence[Instance]) -> list[Instance]:
    containers: dict[tuple[str, str], Instance] = {}
    for instance in instances:
        steps = instance.path.split(".")[:-1]
        for depth in range(len(steps)):
            path = "".join(f"{step}." for step in steps[:depth])
            containers.setdefault((instance.root.FullName, path), Instance(instance.root, path))
    return [c for c in containers.values() if c.source.TypeId in (_ASSEMBLY, _INSERTED)]


def _definition(container: DocumentObject) -> DocumentObject:
    """An inserted sub-assembly has links to its parts, but the joints stay with the original."""
    while container.TypeId == _INSERTED and container.LinkedObject is not None:
        container = container.LinkedObject
    return container


def _picks(
    container: Instance, joint: DocumentObject, side: str
) -> list[tuple[DocumentObject, str]]:
    """The element, then the vertex or edge on it that places the joint."""
    reference = getattr(joint, f"Reference{side}", None)
    if not reference or not reference[0]:
        return []
    try:
        paths = [
            _inside(_definition(container.source), reference[0], p) for p in reference[1] or [""]
        ]
        picks = [
            (container.root, container.path + _as_inserted(container.source, p)) for p in paths
        ]
        instance_at(picks[0])
    except (DimChainError, ValueError):
        return []
    return picks


def _as_inserted(container: DocumentObject, path: str) -> str:
    """A path in the original assembly, as one through the links that stand for its parts."""
    if container.TypeId != _INSERTED:
        return path
    name, _, rest = _as_inserted(container.LinkedObject, path).partition(".")
    for member in container.Group:
        original = getattr(member, "LinkedObject", None)
        if getattr(original, "Name", None) == name:
            return f"{member.Name}.{_as_inserted(member, rest)}"
    raise ValueError(path)


def _inside(assembly: DocumentObject, root: DocumentObject, path: str) -> str:
    """A reference as a path in its assembly: 1.0 roots it at the top, 1.1 at the moving part."""
    above = root.getSubObjectList(path)
    if assembly in above:
        return path.split(".", above.index(assembly))[-1] if above.index(assembly) else path
    while root is not assembly:
        if (parent := root.getParentGeoFeatureGroup()) is None:
            raise ValueError(path)
        path, root = f"{root.Name}.{path}", parent
    return path


def _elements(picks: Sequence[tuple[DocumentObject, str]]) -> Iterator[Element]:
    for pick in picks:
        with contextlib.suppress(DimChainError):  # a cone or a sphere, or the part as a whole
            yield element_at(pick)


def _holds(joint: DocumentObject, elements: Sequence[Sequence[Element]], axis: Vector) -> bool:
    if joint.JointType in _HOLD_EVERY_WAY:
        return True
    if not all(elements):
        return False
    ends = [own[0].geometry for own in elements]
    if joint.JointType in _SLIDE_ALONG_THEIR_AXIS:
        return any(_is_across(end, axis) for end in ends)
    if joint.JointType != "Distance" or not all(_has_place(end, axis) for end in ends):
        return False
    # From a plane a distance fixes one direction; between points or axes, only one of 0 fixes any.
    is_zero = not getattr(joint.Distance, "Value", joint.Distance)
    return any(end.kind in (PLANE, CIRCLE) and not _is_across(end, axis) for end in ends) or (
        is_zero and ends[0].kind == ends[1].kind in (POINT, LINE)
    )


def _is_across(geometry: Geometry, axis: Vector) -> bool:
    return geometry.direction is not None and abs(geometry.direction.dot(axis)) < MOST_SKEW


def _has_place(geometry: Geometry, axis: Vector) -> bool:
    along = geometry.direction is not None and geometry.direction.cross(axis).Length < MOST_SKEW
    across = _is_across(geometry, axis)
    return {POINT: True, PLANE: along, CIRCLE: along or across, CYLINDER: across, LINE: across}[
        geometry.kind
    ]
