"""Where patterns, mirrors and arrays put their copies."""

from __future__ import annotations

import itertools
from typing import Any

import FreeCAD
from FreeCAD import Placement, Rotation

from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.measuring.drivers.formulas import Change, Doubt
from DimChainWB.document.measuring.geometry import geometry_of
from DimChainWB.document.measuring.picks import Instance, datum_geometry, system_of

_X, _Y, _Z = (FreeCAD.Vector(*axis) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
_SKETCH_AXES = {"H_Axis": _X, "V_Axis": _Y, "N_Axis": _Z, "": _Z}
_REFERENCES = ("MirrorPlane", "Direction", "Direction2", "Axis", "AxisReference")
_NO_SPACING = -1.0


def copies_made_by(pattern: DocumentObject) -> list[Any]:
    """The matrices of a PartDesign pattern, in its body's coordinates; the original's first."""
    kind = pattern.TypeId.removeprefix("PartDesign::")
    if kind == "MultiTransform":
        matrices = [FreeCAD.Matrix()]
        for stage in pattern.Transformations:
            matrices = [step * matrix for step in copies_made_by(stage) for matrix in matrices]
        return matrices
    if kind == "Mirrored":
        return [FreeCAD.Matrix(), reflection(*_axis(pattern.MirrorPlane, of_mirror=True))]
    if kind == "LinearPattern":
        shifts = itertools.product(_shifts(pattern, ""), _shifts(pattern, "2"))
        return [Placement(first + second, Rotation()).toMatrix() for first, second in shifts]
    if kind != "PolarPattern":
        raise Doubt
    point, axis = _axis(pattern.Axis)
    angles = _positions(pattern, "", _pitch(pattern.Angle.Value, pattern.Occurrences))
    return [_turn(point, axis, angle).toMatrix() for angle in angles]


def _shifts(pattern: DocumentObject, suffix: str) -> list[Vector]:
    """Along one direction of a linear pattern. The properties of its second end in "2"."""
    count = getattr(pattern, f"Occurrences{suffix}", 1)
    if count < 2 or not (reference := getattr(pattern, f"Direction{suffix}")):
        return [FreeCAD.Vector()]
    direction, length = _axis(reference)[1], getattr(pattern, f"Length{suffix}").Value
    return [direction * distance for distance in _positions(pattern, suffix, length / (count - 1))]


def _positions(pattern: DocumentObject, suffix: str, even_pitch: float) -> list[float]:
    """The distance or angle of each occurrence from the first.

    In a pattern by spacing, a gap has its own spacing, or else the next one of a repeating series,
    or else the common offset. A pattern by extent ignores all three.
    """

    def setting(name: str, default: Any = None) -> Any:
        return getattr(pattern, name + suffix, default)

    gaps = [even_pitch] * (setting("Occurrences") - 1)
    if setting("Mode") in ("offset", "Spacing"):
        series = setting("SpacingPattern", ())
        usual = itertools.cycle(series if len(series) > 1 else [setting("Offset").Value])
        own = itertools.chain(setting("Spacings", ()), itertools.repeat(_NO_SPACING))
        gaps = [
            common if spacing == _NO_SPACING else spacing
            for _, spacing, common in zip(gaps, own, usual, strict=False)
        ]
    way = -1 if setting("Reversed") else 1
    return [way * position for position in itertools.accumulate(gaps, initial=0.0)]


def array_placements(array: DocumentObject) -> list[Any]:
    """Those of a Draft array's copies, each in place of its base's own."""
    if listed := getattr(array, "PlacementList", None):
        return list(listed)
    own = array.Base.Placement
    if array.ArrayType == "ortho":
        shifts = (
            array.IntervalX * x + array.IntervalY * y + array.IntervalZ * z
            for x in range(array.NumberX)
            for y in range(array.NumberY)
            for z in range(array.NumberZ)
        )
        return [Placement(shift, Rotation()) * own for shift in shifts]
    if array.ArrayType != "polar" or getattr(array, "AxisReference", None):
        raise Doubt
    angle = _pitch(array.Angle.Value, array.NumberPolar)
    return [
        Placement(array.IntervalAxis * n, Rotation())
        * _turn(array.Center, array.Axis, angle * n)
        * own
        for n in range(array.NumberPolar)
    ]


def reflection(point: Vector, normal: Vector) -> Any:
    frame, flip = Placement(point, Rotation(_Z, normal)).toMatrix(), FreeCAD.Matrix()
    flip.A33 = -1
    return frame * flip * frame.inverse()


def moves_copies(change: Change, pattern: DocumentObject) -> bool:
    if change.alters(pattern):
        return True
    for name in _REFERENCES:
        reference = getattr(pattern, name, None)
        if isinstance(reference, tuple) and moves_reference(change, reference):
            return True
    return any(moves_copies(change, stage) for stage in getattr(pattern, "Transformations", ()))


def moves_reference(change: Change, reference: tuple[DocumentObject, list[str]]) -> bool:
    owner, names = reference
    is_own_axis = owner.isDerivedFrom("Part::Part2DObject") and "".join(names) in _SKETCH_AXES
    return change.displaces(owner) if is_own_axis else change.affects(owner)


def _pitch(angle: float, count: int) -> float:
    return angle / (count if abs(angle - 360) < 1e-7 else max(count - 1, 1))


def _turn(point: Vector, axis: Vector, angle: float) -> Any:
    return Placement(FreeCAD.Vector(), Rotation(axis, angle), point)


def _axis(reference: Any, *, of_mirror: bool = False) -> tuple[Vector, Vector]:
    """A point and a direction; for a mirror or a plane, the normal."""
    if not reference:
        raise Doubt
    owner, name = reference[0], "".join(reference[1])
    if owner.isDerivedFrom("Part::Part2DObject") and not name.startswith("Edge"):
        point, direction = FreeCAD.Vector(), _SKETCH_AXES.get(name)
        if direction is None:
            line = owner.getAxis(int(name.removeprefix("Axis")))
            point, direction = line.Base, line.Direction.normalize()
        if of_mirror and not direction.z:
            direction = _Z.cross(direction)
        return owner.Placement.multVec(point), owner.Placement.Rotation.multVec(direction)
    system = system_of(owner)
    geometry = datum_geometry(Instance(system, f"{owner.Name}.") if system else Instance(owner, ""))
    if geometry is None and name and (shape := owner.getSubObject(name)) is not None:
        geometry = geometry_of(shape)
        if geometry and shape.ShapeType == "Face" and shape.Surface.TypeId == "Part::GeomPlane":
            return geometry.point, shape.Surface.Axis  # whichever side the material is on
    if geometry is None or geometry.direction is None:
        raise Doubt
    return geometry.point, geometry.direction
