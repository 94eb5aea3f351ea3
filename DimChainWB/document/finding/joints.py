"""The joints of FreeCAD's built-in Assembly, as contacts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from DimChainWB.core import DimChainError
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.finding.contacts import JOINT, OFFSET, Contact, face_holding, spot_of
from DimChainWB.document.measuring.geometry import (
    CIRCLE,
    CYLINDER,
    LINE,
    PARALLEL,
    PLANE,
    POINT,
    are_parallel,
)
from DimChainWB.document.measuring.occurrences import Occurrence, occurrence_of
from DimChainWB.document.measuring.picks import Element, Instance, element_at

_HOLD_EVERY_WAY = ("Fixed", "Revolute", "Ball")
_SLIDE_ALONG_THEIR_AXIS = ("Cylindrical", "Slider")


def joint_contacts(found: Sequence[Occurrence], axis: Vector) -> Iterator[Contact]:
    """The joints that hold two parts along `axis`."""
    for assembly in _assemblies(found):
        for joint in joints_of(assembly.source):
            ends = [_end(assembly, joint, side, axis) for side in "12"]
            owners = [end and occurrence_of(end, found) for end in ends]
            if ends[0] and ends[1] and owners[0] and owners[1]:
                one = spot_of(ends[0], owners[0], ends[0].geometry.point.dot(axis))
                other = spot_of(ends[1], owners[1], ends[1].geometry.point.dot(axis))
                apart = abs(one.position - other.position) > COINCIDENT
                yield Contact(OFFSET if apart else JOINT, one, other)


def _assemblies(found: Sequence[Occurrence]) -> list[Instance]:
    containers: dict[tuple[str, str], Instance] = {}
    for occurrence in found:
        root, steps = occurrence.instance.root, occurrence.instance.path.split(".")[:-1]
        for depth in range(len(steps)):
            container = Instance(root, "".join(f"{step}." for step in steps[:depth]))
            containers.setdefault(container.key, container)
    return [c for c in containers.values() if c.source.isDerivedFrom("Assembly::AssemblyObject")]


def joints_of(assembly: DocumentObject) -> list[DocumentObject]:
    groups = [obj for obj in assembly.OutList if obj.isDerivedFrom("Assembly::JointGroup")]
    return [
        joint
        for joint in dict.fromkeys(member for group in groups for member in group.Group)
        if hasattr(joint, "JointType")
        and getattr(joint, "Activated", True)
        and not getattr(joint, "Suppressed", False)
    ]


def _end(assembly: Instance, joint: DocumentObject, side: str, axis: Vector) -> Element | None:
    """The element that fixes one end of a joint along `axis`, if the joint holds that way."""
    reference = getattr(joint, f"Reference{side}", None)
    if not reference or not reference[0]:
        return None
    for path in reference[1]:  # the element, then the vertex or edge on it that places the joint
        try:
            element = element_at(
                (assembly.root, assembly.path + _inside(assembly.source, reference[0], path))
            )
        except (DimChainError, ValueError):
            return None
        if _holds(joint.JointType, element, axis):
            return face_holding(element, axis)
    return None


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


def _holds(joint_type: str, element: Element, axis: Vector) -> bool:
    geometry = element.geometry
    along = geometry.direction is not None and are_parallel(geometry.direction, axis)
    across = geometry.direction is not None and abs(geometry.direction.dot(axis)) < PARALLEL
    if joint_type in _SLIDE_ALONG_THEIR_AXIS:
        return across and geometry.kind != PLANE
    if joint_type == "Distance":
        return along and geometry.kind in (PLANE, CIRCLE)
    locates = {POINT: True, PLANE: along, CIRCLE: along or across, CYLINDER: across, LINE: across}
    return joint_type in _HOLD_EVERY_WAY and locates[geometry.kind]
