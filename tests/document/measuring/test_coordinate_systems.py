"""The planes, axes and origin of a coordinate system, by the paths that a click reports."""

import FreeCAD
import pytest
from FreeCAD import Placement, Rotation, Vector
from models import TILTED

from DimChainWB import api
from DimChainWB.core import DimChainError

NEW, OLD = "Part::LocalCoordinateSystem", "PartDesign::CoordinateSystem"
# Turned so that its x, y and z lie along the block's y, z and x.
PLACE = Placement(Vector(30, 50, 70), Rotation(Vector(1, 1, 1), 120))
# From the block's faces at x = 0 (Face1), y = 0 (Face3) and z = 0 (Face5).
DISTANCES = [
    ("XY_Plane", "Face1", 30),
    ("YZ_Plane", "Face3", 50),
    ("XZ_Plane", "Face5", 70),
    ("X_Axis", "Face1", 30),
    ("X_Axis", "Face5", 70),
    ("Y_Axis", "Face3", 50),
    ("Z_Axis", "Face5", 70),
    ("Origin", "Face3", 50),
]


def model(doc, kind):
    if kind not in doc.supportedTypes():
        pytest.skip("this kind of coordinate system came with 1.1")
    root = doc.addObject("App::Part", "Root")
    body = root.newObject("PartDesign::Body", "Body")
    body.newObject("PartDesign::AdditiveBox", "Block")
    system = body.newObject(kind, "System")
    system.Placement, body.Placement, root.Placement = PLACE, TILTED, TILTED.inverse() * PLACE
    doc.recompute()
    return root, body, system


def member(system, role):
    return next(each for each in system.OriginFeatures if each.Role == role)


def clicked(system, role):
    return f"{member(system, role).Name}." if system.TypeId == NEW else role.removesuffix("_Axis")


def link_between(doc, *picks):
    return api.add_link(api.make_chain(doc, f"C{len(api.chains(doc))}"), between=picks, ratio=1)


def sizes_of(links):
    assert not any(link.Problem for link in links)
    return pytest.approx([link.Nominal.Value for link in links])


@pytest.mark.parametrize("kind", [NEW, OLD])
@pytest.mark.parametrize("way", ["click", "link", "alone"])
def test_they_lie_where_the_system_is_and_follow_it(doc, tmp_path, kind, way):
    root, body, system = model(doc, kind)
    path = "Body."
    if way == "link":
        root, path = doc.addObject("App::Link", "Copy"), ""
        root.LinkedObject, root.Placement = body, PLACE
        doc.recompute()

    def pick(role):
        if way != "alone":
            return root, f"{path}System.{clicked(system, role)}"
        return member(system, role) if kind == NEW else (system, clicked(system, role))

    links = [link_between(doc, pick(role), (root, path + face)) for role, face, _ in DISTANCES]
    assert sizes_of(links) == [distance for *_, distance in DISTANCES]

    names = [link.Name for link in links]
    doc.saveAs(file := str(tmp_path / "saved.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(file)
    doc.System.Placement.Base += Vector(2, 2, 2)
    doc.recompute()
    assert sizes_of(list(map(doc.getObject, names))) == [d + 2 for *_, d in DISTANCES]


@pytest.mark.parametrize("kind", [NEW, OLD])
def test_the_system_itself_stands_for_its_origin(doc, kind):
    _, body, system = model(doc, kind)
    assert sizes_of([link_between(doc, system, (body, "Face5"))]) == [70]
    with pytest.raises(DimChainError, match="'W'"):
        link_between(doc, (system, "W"), (body, "Face5"))


@pytest.mark.parametrize("kind", [NEW, OLD])
@pytest.mark.parametrize(("adds_up", "distance"), [(True, 75), (False, 5)])
def test_a_link_to_the_system_alone(doc, kind, adds_up, distance):
    *_, system = model(doc, kind)
    block, copy = doc.addObject("Part::Box", "Free"), doc.addObject("App::Link", "Copy")
    copy.LinkedObject, copy.LinkTransform, copy.Placement.Base = system, adds_up, Vector(0, 0, 5)
    doc.recompute()
    link = link_between(doc, (copy, clicked(system, "X_Axis")), (block, "Face5"))
    assert sizes_of([link]) == [distance]


@pytest.mark.parametrize("is_in_a_part", [False, True])
def test_a_system_outside_any_body(doc, is_in_a_part):
    root, *_ = model(doc, NEW)
    system, block = doc.addObject(NEW, "Free"), doc.addObject("Part::Box", "Plain")
    system.Placement = PLACE
    if is_in_a_part:
        root.addObjects([system, block])
    doc.recompute()
    picks = member(system, "XY_Plane"), (system, clicked(system, "XY_Plane"))
    links = [link_between(doc, pick, (block, "Face1")) for pick in picks]
    assert sizes_of(links) == [30, 30]
    system.Placement.Base.x = 33
    doc.recompute()
    assert sizes_of(links) == [33, 33]
