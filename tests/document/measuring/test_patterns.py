"""Where a pattern puts its copies, judged by the holes that FreeCAD really cuts."""

import pytest
from FreeCAD import Placement, Rotation, Vector
from models import TILTED, VERSION, find

from DimChainWB import api
from DimChainWB.document.measuring.drivers.patterns import copies_made_by

pytestmark = pytest.mark.skipif(
    VERSION < (1, 1), reason="second directions, spacings and coordinate systems came with 1.1"
)

START = Vector(30, 10, 0)
ROW = {"Direction": "X_Axis", "Occurrences": 3, "Length": 40}
GRID = {**ROW, "Direction2": "Y_Axis", "Occurrences2": 3, "Length2": 30}
RING = {"Axis": "Z_Axis", "Occurrences": 4}
SPACED = {"Mode": "Spacing", "Offset": 12}
SPACED2 = {"Mode2": "Spacing", "Offset2": 9, "Spacings2": [-1, -1]}
PATTERNS = {
    "grid": [("LinearPattern", GRID)],
    "reversed": [("LinearPattern", {**GRID, "Reversed2": True})],
    "second alone": [("LinearPattern", {**GRID, "Occurrences": 1, "Reversed": True})],
    "spaced": [("LinearPattern", {**GRID, **SPACED, **SPACED2, "Spacings2": [20, -1]})],
    "series": [
        ("LinearPattern", {**ROW, **SPACED, "Occurrences": 5, "SpacingPattern": [7, 15]}),
    ],
    "series and own": [
        (
            "LinearPattern",
            {
                **GRID,
                **SPACED2,
                "SpacingPattern2": [7, 15],
                "Spacings2": [-1, 25],
                "Reversed": True,
            },
        )
    ],
    "extent ignores spacings": [("LinearPattern", {**ROW, "Spacings": [7, 9]})],
    "ring": [("PolarPattern", {**RING, "Angle": 200, "Spacings": [20, 30, 50]})],
    "uneven ring": [("PolarPattern", {**RING, **SPACED, "Offset": 40, "Spacings": [25, -1, 70]})],
    "ring in series": [
        ("PolarPattern", {**RING, **SPACED, "SpacingPattern": [30, 55], "Reversed": True}),
    ],
    "mirror": [("Mirrored", {"MirrorPlane": "YZ_Plane"})],
    "stages": [
        ("LinearPattern", {**GRID, **SPACED2, "Occurrences": 2, "Spacings2": [14, -1]}),
        ("PolarPattern", {**RING, **SPACED, "Occurrences": 2, "Spacings": [140]}),
    ],
}


def drilled(doc, stages, *, on_system):
    """A plate with one hole, patterned along the body's own axes or those of a turned system."""
    body = doc.addObject("PartDesign::Body", "Body")
    plate = body.newObject("PartDesign::AdditiveBox", "Plate")
    plate.Length, plate.Width, plate.Placement.Base = 400, 400, Vector(-200, -200, 0)
    hole = body.newObject("PartDesign::SubtractiveCylinder", "Hole")
    hole.Radius, hole.Placement.Base = 2, START
    system = body.Origin
    if on_system:
        system = body.newObject("Part::LocalCoordinateSystem", "System")
        system.Placement = Placement(Vector(-8, 5, 0), Rotation(Vector(0, 0, 1), 25))
    doc.recompute()
    members = {each.Role: (each, [""]) for each in system.OriginFeatures}
    made = []
    for kind, settings in stages:
        made.append(doc.addObject(f"PartDesign::{kind}", kind))
        for name, value in settings.items():
            setattr(made[-1], name, members.get(value, value) if isinstance(value, str) else value)
    pattern = made[0]
    if made[1:]:
        pattern = doc.addObject("PartDesign::MultiTransform", "Stages")
        pattern.Transformations = made
    pattern.Originals = [hole]
    body.addObject(pattern)
    body.Group += made if made[1:] else []
    body.Tip = pattern
    doc.recompute()
    assert pattern.isValid(), pattern.getStatusString()
    return body, pattern


def holes_of(body):
    faces = enumerate(body.Shape.Faces, 1)
    return {f"Face{n}": face.CenterOfMass for n, face in faces if hasattr(face.Surface, "Radius")}


def places(points):
    return sorted((round(point.x, 5), round(point.y, 5)) for point in points)


def driver_for(body, **source):
    chain = api.make_chain(body.Document, f"C{len(api.chains(body.Document))}")
    return api.driver(api.add_link(chain, ratio=1, **source))


@pytest.mark.parametrize("on_system", [False, True])
@pytest.mark.parametrize("name", PATTERNS)
def test_every_copy_has_the_driver_of_its_original(doc, name, on_system):
    body, pattern = drilled(doc, PATTERNS[name], on_system=on_system)
    holes = holes_of(body)
    assert len(holes) > 1
    assert places(m.multVec(START) for m in copies_made_by(pattern)) == places(holes.values())
    body.Placement = TILTED
    doc.recompute()
    farthest = max(holes, key=lambda face: (holes[face] - START).Length)
    assert driver_for(body, diameter=(body, farthest)) == (doc.Hole, "Radius")


@pytest.mark.parametrize("face", ["Face1", "Face2"])
def test_along_the_normal_of_a_face(doc, face):
    body, pattern = drilled(doc, PATTERNS["grid"], on_system=False)
    pattern.Direction = doc.Plate, [face]
    doc.recompute()
    built = places(holes_of(body).values())
    assert places(m.multVec(START) for m in copies_made_by(pattern)) == built


def test_a_parameter_that_also_moves_the_mirror_drives_nothing(doc):
    body, _ = drilled(doc, PATTERNS["mirror"], on_system=True)
    doc.System.Placement = Placement()
    doc.Hole.Height = 4
    doc.recompute()
    floor = find(body, "", lambda f: f.CenterOfMass.isEqual(Vector(-30, 10, 4), 1e-6))
    bottom = find(body, "", lambda f: f.BoundBox.ZMax < 1e-6)
    assert driver_for(body, between=(floor, bottom)) == (doc.Hole, "Height")
    doc.System.setExpression(".Placement.Rotation.Angle", "(Hole.Height - 4 mm) * 1 deg / 1 mm")
    doc.recompute()
    assert driver_for(body, between=(floor, bottom)) is None
