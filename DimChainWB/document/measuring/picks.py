"""From a pick, (root object, "Link.Body.Face6"), to globally placed geometry."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

import FreeCAD

from DimChainWB.core.errors import DimChainError
from DimChainWB.document import DocumentObject, MaybeNone, Pick, Shape, Vector
from DimChainWB.document.measuring.geometry import (
    LINE,
    PLANE,
    POINT,
    Geometry,
    geometry_of,
    is_rigid,
    transformed,
)
from DimChainWB.i18n import tr
from DimChainWB.text import printable

_ELEMENT = re.compile(r"(?:^|\.)((?:Face|Edge|Vertex)[0-9]+)$")
_X, _Y, _Z = FreeCAD.Vector(1, 0, 0), FreeCAD.Vector(0, 1, 0), FreeCAD.Vector(0, 0, 1)
_SYSTEM, _OLD_SYSTEM = "Part::LocalCoordinateSystem", "PartDesign::CoordinateSystem"
# A datum's geometry in its own coordinates. Subtypes come before their bases.
_DATUMS = {
    "PartDesign::Plane": (PLANE, _Z),
    "PartDesign::Line": (LINE, _Z),
    "PartDesign::Point": (POINT, None),
    "App::Plane": (PLANE, _Z),
    "Part::DatumLine": (LINE, _Z),
    "App::Line": (LINE, _X),
    "App::Point": (POINT, None),
    _SYSTEM: (POINT, None),
    _OLD_SYSTEM: (POINT, None),
}
# The older coordinate system has no objects for its axes and planes: a path ends in one of these.
_ROLES = {
    **dict.fromkeys(("X", "X_Axis"), (LINE, _X)),
    **dict.fromkeys(("Y", "Y_Axis"), (LINE, _Y)),
    **dict.fromkeys(("Z", "Z_Axis"), (LINE, _Z)),
    "XY_Plane": (PLANE, _Z),
    "XZ_Plane": (PLANE, -_Y),
    "YZ_Plane": (PLANE, _X),
    "Origin": (POINT, None),
}


@dataclass(frozen=True)
class Instance:
    """One occurrence of an object in the assembly: `path` leads to it from the top `root`."""

    root: DocumentObject
    path: str

    @cached_property
    def objects(self) -> list[DocumentObject]:
        """The objects along the path, from the root to this one."""
        # FreeCAD stops quietly where a path breaks, so ask for the last object first.
        if self.root.getSubObject(self.path, 1) is None:
            raise DimChainError(
                tr(
                    "{path} is gone from the model, or its file is missing. "
                    "Restore it, or pick again.",
                    path=f"{self.root.Label}.{self.path}".rstrip("."),
                )
            )
        return list(self.root.getSubObjectList(self.path))

    @cached_property
    def source(self) -> DocumentObject:
        """The object that holds the shape, behind any links."""
        return self.objects[-1].getLinkedObject(True)

    @cached_property
    def matrix(self) -> Any:
        """From the coordinates of the source's shape, with a link's scale and mirroring."""
        is_datum = _datum_type(self.source.TypeId) is not None
        if is_datum and self.holder is not None and self.objects[-1] in _members(self.holder):
            # FreeCAD leaves a coordinate system's own placement out of its planes and axes.
            system = self.root.getSubObject(_parent_path(self.path), 6)
            return system * self.objects[-1].Placement.toMatrix()
        return self.root.getSubObject(self.path, 6)

    @property
    def holder(self) -> DocumentObject | None:
        """The object before this one on the path, behind any links."""
        return self.objects[-2].getLinkedObject(True) if len(self.objects) > 1 else None

    @property
    def role(self) -> str:
        """Which axis or plane of an older coordinate system the path ends in, if any."""
        if self.source.TypeId != _OLD_SYSTEM or self.holder is not self.source:
            return ""
        last = self.path.split(".")[-2]
        return "" if last.isdigit() else last

    @cached_property
    def key(self) -> tuple[str, str]:
        """Equal for one occurrence, whether or not its path names the plain groups on the way."""
        groups = {obj.Name for obj in self.objects if obj.isDerivedFrom("App::DocumentObjectGroup")}
        return self.root.FullName, ".".join(s for s in self.path.split(".") if s not in groups)

    @property
    def label(self) -> str:
        """What the user calls this part: its place in an array, its nearest link, or its label."""
        *_, last = ("", *self.path.split(".")[:-1])
        if last.isdigit() and not self.objects[-1].isDerivedFrom("App::LinkElement"):
            return f"{printable(self.objects[-2].Label)}[{last}]"
        links = [obj for obj in self.objects if obj.getLinkedObject(True) is not obj]
        return printable((links or self.objects)[-1].Label)

    def shape(self, element: str = "") -> Shape | MaybeNone:
        """None where there is none."""
        shape = self.root.getSubObject(self.path + element)
        return None if shape is None or shape.isNull() else shape


@dataclass(frozen=True)
class Element:
    """A face, edge or vertex of an instance, or a datum (which has no `name` and no `shape`)."""

    instance: Instance
    name: str
    geometry: Geometry
    shape: Shape | MaybeNone = None  # a datum has none

    @property
    def pick(self) -> Pick:
        return self.instance.root, self.instance.path + self.name

    @property
    def key(self) -> tuple[str, str, str]:
        return *self.instance.key, self.name

    @property
    def label(self) -> str:
        name = self.name or self.instance.role
        return f"{self.instance.label}.{name}" if name else self.instance.label

    @cached_property
    def rim(self) -> Vector:
        """A point on the element itself, as high up as possible, for a leader line."""
        corners = [vertex.Point for vertex in self.shape.Vertexes] if self.shape else []
        return max(corners, key=lambda p: round(p.z - p.y / 8, 4), default=self.geometry.point)


def element_at(pick: Any) -> Element:
    """What a user or a macro picked."""
    return element_of(*instance_at(pick))


def instance_at(pick: Any) -> tuple[Instance, str]:
    """The picked occurrence, and the name of its element if the pick has one."""
    root, path = split_pick(pick)
    _, _, name = root.resolveSubElement(path)
    name = match[1] if (match := _ELEMENT.search(name)) else name
    path = _object_path(path)
    if name and not match and root.getSubObject(f"{path}{name}.", 1):
        path, name = f"{path}{name}.", ""  # an object, written without its closing dot
    return _finished(top_instance(root, path)), name


def split_pick(pick: Any) -> Pick:
    """Check a pick's form. A datum may be given as the bare object."""
    root, path = pick if isinstance(pick, tuple | list) and len(pick) == 2 else (pick, "")
    if isinstance(path, tuple | list) and len(path) == 1:
        (path,) = path
    try:
        alive = isinstance(path, str) and root.Document.getObject(root.Name) is root
    except (AttributeError, ReferenceError, RuntimeError, TypeError):
        alive = False
    if not alive:
        raise DimChainError(
            tr('A pick is an object of the model and a path in it, like (part, "Body.Face6").')
        )
    return root, str(path)


def top_instance(root: DocumentObject, path: str) -> Instance:
    """The same occurrence, reached from the outermost container so that it is placed globally."""
    if (system := system_of(root)) is not None:
        root, path = system, f"{root.Name}.{path}"
    while root.isDerivedFrom("App::DocumentObjectGroup") and (
        member := root.getObject(path.partition(".")[0])
    ):
        root, path = member, path.partition(".")[2]
    while (parent := root.getParentGeoFeatureGroup()) is not None:
        via = f"{root.Name}.{path}"
        if parent.getSubObject(via, 1) is None:  # an axis or plane of the container's origin
            via = f"{parent.Origin.Name}.{via}"
        root, path = parent, via
    return Instance(root, path)


def system_of(obj: DocumentObject) -> DocumentObject | None:
    """The coordinate system that a plane, an axis or a point belongs to, unless it is an origin."""
    if _datum_type(obj.TypeId) is None:
        return None
    systems = (other for other in obj.InList if not other.isDerivedFrom("App::Origin"))
    return next((system for system in systems if obj in _members(system)), None)


def _members(obj: DocumentObject) -> list[DocumentObject]:
    """The planes, axes and point of a coordinate system. Other objects have none."""
    return list(obj.OriginFeatures) if "OriginFeatures" in obj.PropertiesList else []


def element_of(instance: Instance, name: str) -> Element:
    is_unknown_member = name and _datum_type(instance.source.TypeId) in (_SYSTEM, _OLD_SYSTEM)
    if not is_unknown_member and (datum := datum_geometry(instance)):
        return Element(instance, "", datum)
    shape = instance.shape(name) if _ELEMENT.fullmatch(name) else None
    if shape is None:
        raise DimChainError(
            tr(
                "{part} has no face, edge or vertex {name}. Pick one on the model.",
                part=instance.label,
                name=repr(name or instance.role),
            )
        )
    geometry = geometry_of(shape) if is_rigid(instance.matrix) else _distorted(instance, name)
    if geometry is None:
        raise DimChainError(
            tr(
                "{element} is neither flat, straight nor round. "
                "Pick a planar face, a cylinder, an edge or a vertex.",
                element=f"{instance.label}.{name}",
            )
        )
    if geometry.solid and instance.source.isDerivedFrom("Part::Part2DObject"):
        geometry = replace(geometry, solid=False)
    return Element(instance, name, geometry, shape)


def _distorted(instance: Instance, name: str) -> Geometry | None:
    """FreeCAD turns a mirrored face inside out, so the source's own is placed instead."""
    own = instance.source.Shape.getElement(name).copy()
    own.Placement = instance.source.Shape.Placement.inverse().multiply(own.Placement)
    geometry = geometry_of(own)
    if geometry is None:
        return None
    placed = transformed(geometry, instance.matrix)
    # Scaled unevenly, a cylinder is round no more.
    return placed if not geometry.radius or geometry_of(instance.shape(name)) else None


def datum_geometry(instance: Instance) -> Geometry | None:
    if (type_name := _datum_type(instance.source.TypeId)) is None:
        return None
    own = _ROLES.get(instance.role) if instance.role else _DATUMS[type_name]
    if own is None:
        return None
    kind, direction = own
    return transformed(Geometry(kind, FreeCAD.Vector(), direction), instance.matrix)


@cache
def _datum_type(type_name: str) -> str | None:
    own = FreeCAD.Base.TypeId.fromName(type_name)
    return next((name for name in _DATUMS if own.isDerivedFrom(name)), None)


def _object_path(path: str) -> str:
    """The path without its element, which from FreeCAD 1.0 may be a mapped name with dots."""
    mapped = re.search(r"(?:^|(?<=\.));", path)
    return path[: mapped.start() if mapped else path.rfind(".") + 1]


def _parent_path(path: str) -> str:
    return path[: path[:-1].rfind(".") + 1]


def _finished(instance: Instance) -> Instance:
    """A click lands on a Body's last feature. Refer to the Body, which follows later features."""
    *containers, last = instance.objects
    if containers and getattr(containers[-1].getLinkedObject(True), "Tip", None) is last:
        return Instance(instance.root, _parent_path(instance.path))
    return instance
