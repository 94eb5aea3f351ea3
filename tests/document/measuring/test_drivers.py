"""Each driver is judged by FreeCAD itself: change it, recompute, and measure the size again."""

import FreeCAD
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from models import TILTED, box, cylinder_of, face_at, find, snapshot, solid
from Sketcher import Constraint

from DimChainWB import api
from DimChainWB.document.measuring.parameters import Parameter

X, Z = Vector(1, 0, 0), Vector(0, 0, 1)


def sketch_in(container, on=None):
    make = getattr(container, "newObject", container.addObject)
    sketch = make("Sketcher::SketchObject", "Sketch")
    if on is not None:
        setattr(
            sketch, "AttachmentSupport" if hasattr(sketch, "AttachmentSupport") else "Support", on
        )
        sketch.MapMode = "FlatFace"
    return sketch


def named(sketch, name, *constraint):
    sketch.renameConstraint(sketch.addConstraint(Constraint(*constraint)), name)


def circle(sketch, x, y, diameter, kind="Diameter", name="Bore"):
    number = sketch.addGeometry(Part.Circle(Vector(x, y, 0), Z, diameter / 2))
    named(sketch, f"{name}X", "DistanceX", number, 3, x)
    named(sketch, f"{name}Y", "DistanceY", number, 3, y)
    if kind:
        named(sketch, name, kind, number, diameter / (2 if kind == "Radius" else 1))
    return sketch


def polygon(sketch, *corners):
    points = [Vector(*corner, 0) for corner in corners]
    for start, end in zip(points, points[1:] + points[:1], strict=True):
        number = sketch.addGeometry(Part.LineSegment(start, end))
        if start.x == end.x or start.y == end.y:
            sketch.addConstraint(
                Constraint("Vertical" if start.x == end.x else "Horizontal", number)
            )
    for number in range(len(points)):
        sketch.addConstraint(Constraint("Coincident", number, 2, (number + 1) % len(points), 1))
    return sketch


def rectangle(sketch, width, height, x=0, y=0):
    polygon(sketch, (x, y), (x + width, y), (x + width, y + height), (x, y + height))
    named(sketch, "Left", "DistanceX", 0, 1, x)
    named(sketch, "Bottom", "DistanceY", 0, 1, y)
    named(sketch, "Width", "Distance", 0, width)
    named(sketch, "Height", "DistanceY", 1, 1, 1, 2, height)
    return sketch


def feature(container, kind, name=None, **properties):
    make = getattr(container, "newObject", container.addObject)
    getattr(container, "Document", container).recompute()
    made = make(kind, name or kind.partition("::")[2])
    for key, value in properties.items():
        setattr(made, key, value)
    if hasattr(container, "Tip") and made.isDerivedFrom("PartDesign::Transformed"):
        container.Tip = made
    made.Document.recompute()
    assert made.isValid(), made.getStatusString()
    return made


def plate(doc, **options):
    """60 × 60 × 10 about the Z axis, so that several parameters share a value."""
    body = doc.addObject("PartDesign::Body", "Body")
    profile = rectangle(sketch_in(body), 60, 60, -30, -30)
    feature(body, "PartDesign::Pad", Profile=profile, Length=10, **options)
    return body


def level(part, z, path=""):
    def test(face):
        return face.BoundBox.ZLength < 1e-6 and abs(face.CenterOfMass.z - z) < 1e-6

    return find(part, path, test)


def on_top(body, z=10):
    return sketch_in(body, [level(body.Tip, z)])


def bore_at(part, x, y):
    def test(face):
        centre = face.CenterOfMass
        return hasattr(face.Surface, "Radius") and abs(centre.x - x) + abs(centre.y - y) < 1e-6

    return find(part, "", test)


def link_for(**source):
    pick = next(iter(source.values()))
    doc = (pick[0][0] if isinstance(pick[0], tuple) else pick[0]).Document
    return api.add_link(api.make_chain(doc, f"C{len(api.chains(doc))}"), ratio=1, **source)


def check(owner, path, factor=1, **source):
    link = link_for(**source)
    doc, nominal = link.Document, link.Nominal.Value
    before = snapshot(doc)
    found = api.driver(link)
    assert (found, found and found.factor) == ((owner, path), factor)
    assert snapshot(doc) == before
    parameter = Parameter(owner, path)
    value = parameter.value
    parameter.set(value * (1 + 0.1 / nominal))
    doc.recompute()
    assert (link.Problem, link.Nominal.Value) == ("", pytest.approx(nominal + 0.1))
    parameter.set(value)
    doc.recompute()
    api.remove(link.InList[0])


def check_none(**source):
    assert api.driver(link_for(**source)) is None


@pytest.mark.parametrize(("kind", "factor"), [("Diameter", 1), ("Radius", 2)])
@pytest.mark.parametrize("maker", ["Pad", "Pocket"])
def test_a_sketched_circle(doc, maker, kind, factor):
    body = plate(doc)
    sketch = circle(circle(on_top(body), 8, 4, 8, kind), -15, 4, 8, kind, "Twin")
    feature(body, f"PartDesign::{maker}", Profile=sketch, Length=4)
    check(sketch, "Constraints.Bore", factor, diameter=bore_at(body, 8, 4))
    check(sketch, "Constraints.Twin", factor, radius=bore_at(body, -15, 4))
    rim = find(body, "", lambda e: e.Closed and abs(e.CenterOfMass.x - 8) < 1e-6, "Edge")
    check(sketch, "Constraints.Bore", factor, diameter=rim)
    check(body.Tip, "Length", between=(level(body, 10), level(body, 14 if maker == "Pad" else 6)))


def test_an_equal_circle_follows_but_a_free_or_measured_one_does_not(doc):
    body = plate(doc)
    sketch = circle(on_top(body), 0, 15, 6)
    for x, name in ((10, "Equal"), (20, "Free"), (-10, "Measured")):
        circle(sketch, x, 15, 6, None, name)
    sketch.addConstraint(Constraint("Equal", 0, 1))
    sketch.setDriving(sketch.addConstraint(Constraint("Diameter", 3, 6.0)), False)
    feature(body, "PartDesign::Pocket", Profile=sketch, Type="ThroughAll")
    check(sketch, "Constraints.Bore", diameter=bore_at(body, 10, 15))
    check(sketch, "Constraints.FreeX", between=(bore_at(body, 0, 15), bore_at(body, 20, 15)))
    check_none(diameter=bore_at(body, 20, 15))
    check_none(diameter=bore_at(body, -10, 15))


def test_a_hole_has_its_own_diameter_whatever_its_sketch_says(doc):
    body = plate(doc)
    hole = feature(
        body,
        "PartDesign::Hole",
        Profile=circle(on_top(body), 5, 5, 6),
        Diameter=6,
        Depth=8,
        DrillPoint="Flat",
        HoleCutType="Counterbore",
        HoleCutDiameter=11,
        HoleCutDepth=3,
    )
    check(hole, "Diameter", diameter=cylinder_of(body, "", 6))
    check(hole, "HoleCutDiameter", diameter=cylinder_of(body, "", 11))
    check(hole, "HoleCutDepth", between=(level(body, 10), level(body, 7)))
    check(hole, "Depth", between=(level(body, 10), level(body, 2)))
    hole.HoleCutType, hole.ThreadType = "None", "ISOMetricProfile"
    hole.ThreadSize = next(s for s in hole.getEnumerationsOfProperty("ThreadSize") if "M6" in s)
    doc.recompute()
    check_none(diameter=cylinder_of(body, "", hole.Diameter.Value))


@pytest.mark.parametrize("in_body", [True, False])
def test_a_revolved_sketch(doc, in_body):
    part = doc.addObject("PartDesign::Body", "Body") if in_body else doc
    sketch = polygon(sketch_in(part), (0, 4), (20, 4), (20, 7), (8, 7), (8, 10), (0, 10))
    sketch.addConstraint(Constraint("PointOnObject", 0, 1, -2))
    named(sketch, "Bore", "DistanceY", -1, 1, 0, 1, 4.0)
    named(sketch, "Seat", "Distance", 2, 1, -1, 7.0)
    named(sketch, "Wall", "Distance", 5, 6.0)
    named(sketch, "Collar", "Distance", 4, 8.0)
    named(sketch, "Length", "Distance", 0, 20.0)
    if in_body:
        feature(part, "PartDesign::Revolution", Profile=sketch, ReferenceAxis=(sketch, ["H_Axis"]))
    else:
        part = feature(doc, "Part::Revolution", Source=sketch, Axis=X, Solid=True)
    check(sketch, "Constraints.Bore", 2, diameter=cylinder_of(part, "", 8))
    check(sketch, "Constraints.Seat", 2, diameter=cylinder_of(part, "", 14))
    check(sketch, "Constraints.Collar", between=(face_at(part, "", 0), face_at(part, "", 8)))
    check_none(diameter=cylinder_of(part, "", 20))  # the bore and the wall together


@pytest.mark.parametrize("kind", ["PolarPattern", "LinearPattern", "Mirrored", "MultiTransform"])
def test_copies_in_a_pattern(doc, kind):
    body = plate(doc)
    decoy = circle(on_top(body), 0, -24, 4)
    feature(body, "PartDesign::Pocket", Profile=decoy, Length=3)
    sketch = circle(on_top(body), 15, 5, 4)
    pocket = feature(body, "PartDesign::Pocket", Profile=sketch, Length=3)
    mirror, place = {"MirrorPlane": (sketch, ["V_Axis"])}, (-15, 5)
    if kind == "PolarPattern":
        options, place = {"Axis": (sketch, ["N_Axis"]), "Occurrences": 4}, (-5, 15)
    elif kind == "LinearPattern":
        options = {"Direction": (sketch, ["H_Axis"]), "Reversed": True, "Length": 30}
    elif kind == "Mirrored":
        options = mirror
    else:
        stages = [doc.addObject("PartDesign::Mirrored", "Stage") for _ in "xy"]
        stages[0].MirrorPlane, stages[1].MirrorPlane = (sketch, ["V_Axis"]), (sketch, ["H_Axis"])
        options, place = {"Transformations": stages}, (-15, -5)
        body.Group += stages
    feature(body, f"PartDesign::{kind}", Originals=[pocket], **options)
    check(sketch, "Constraints.Bore", diameter=bore_at(body, *place))
    if kind == "Mirrored":
        pair = bore_at(body, 15, 5), bore_at(body, -15, 5)
        check(sketch, "Constraints.BoreX", 2, between=pair)


@pytest.mark.parametrize("reverse", [False, True])
def test_symmetric_and_two_length_pads(doc, reverse):
    body, way = plate(doc, Reversed=reverse), -1 if reverse else 1
    has_sides = hasattr(doc.Pad, "SideType")  # from 1.1
    setting, symmetric = ("SideType", "Symmetric") if has_sides else ("Midplane", True)
    one_sided = getattr(doc.Pad, setting)
    setattr(doc.Pad, setting, symmetric)
    check(doc.Pad, "Length", between=(level(body, -5), level(body, 5)))
    setattr(doc.Pad, setting, one_sided)
    boss = feature(
        body,
        "PartDesign::Pad",
        Profile=circle(sketch_in(body), 0, 0, 9),
        **{"SideType": "Two sides"} if has_sides else {"Type": "TwoLengths"},
        Length=14,
        Length2=14,
        Reversed=reverse,
    )
    check(boss, "Length2", between=(level(body, 0), level(body, -14 * way)))
    check(boss, "Length", between=(level(body, 0), level(body, 14 * way)))
    check_none(between=(level(body, -14), level(body, 14)))


@pytest.mark.parametrize(
    ("options", "path", "levels"),
    [
        ({"LengthFwd": 7}, "LengthFwd", (0, 7)),
        ({"LengthFwd": 7, "Reversed": True}, "LengthFwd", (-7, 0)),
        ({"LengthFwd": 7, "Symmetric": True}, "LengthFwd", (-3.5, 3.5)),
        ({"LengthRev": 7}, "LengthRev", (-7, 0)),
    ],
)
def test_a_part_extrusion(doc, options, path, levels):
    sketch = circle(rectangle(sketch_in(doc), 20, 7), 5, 3, 4, "Radius")
    part = feature(doc, "Part::Extrusion", Base=sketch, Dir=Z, Solid=True, **options)
    check(part, path, between=tuple(level(part, z) for z in levels))
    check(sketch, "Constraints.Bore", 2, diameter=cylinder_of(part, "", 4))
    check(sketch, "Constraints.Width", between=(face_at(part, "", 0), face_at(part, "", 20)))
    check(sketch, "Constraints.BoreX", between=(face_at(part, "", 0), cylinder_of(part, "", 4)))


def wrapped(doc, part, how):
    import Draft

    if how == "clone":
        body = doc.addObject("PartDesign::Body", "Clone")
        body.Group = [feature(doc, "PartDesign::FeatureBase", BaseFeature=part, Placement=TILTED)]
        body.Tip = body.Group[0]
        return body
    link = feature(doc, "App::Link", LinkedObject=part, Placement=TILTED)
    makers = {
        "mirror": lambda: feature(doc, "Part::Mirroring", Source=part, Normal=Vector(1, 2, 0)),
        "compound": lambda: feature(doc, "Part::Compound", Links=[link, box(doc, "Far", 500, 9)]),
        "fusion": lambda: feature(doc, "Part::MultiFuse", Shapes=[part, box(doc, "Far", 500, 9)]),
        "link": lambda: link,
        "draft clone": lambda: Draft.make_clone(part),
        "array": lambda: Draft.make_ortho_array(part, X * 99, n_x=2, n_y=1, use_link=False),
        "link array": lambda: Draft.make_polar_array(part, 3, 360, X * 99, use_link=True),
        "polar array": lambda: Draft.make_polar_array(part, 3, 200, X * 99, use_link=False),
    }
    return makers[how]()


@pytest.mark.slow
@pytest.mark.parametrize(
    "how",
    [
        *("clone", "mirror", "compound", "fusion", "link"),
        *("draft clone", "array", "link array", "polar array"),
    ],
)
def test_features_behind_others(doc, how):
    block = box(doc, "Block", 3, 30, width=20, height=9)
    drill = feature(doc, "Part::Cylinder", Radius=4.5, Height=40)
    drill.Placement.Base = Vector(15, 10, -5)
    cut = feature(doc, "Part::Cut", Base=block, Tool=drill)
    cut.Placement = Placement(Vector(1, 2, 3), Rotation(X, 20))
    part = wrapped(doc, cut, how)
    doc.recompute()
    faces = {f"Face{n}": face for n, face in enumerate(Part.getShape(part).Faces, 1)}
    bores = [name for name, face in faces.items() if hasattr(face.Surface, "Radius")]
    drilled = [name for name, face in faces.items() if len(face.Wires) == 2]
    check(drill, "Radius", 2, diameter=(part, bores[-1]))
    check(block, "Height", between=((part, drilled[-1]), (part, drilled[-2])))


def test_primitives_in_a_body(doc):
    body = plate(doc)
    bore = feature(
        body, "PartDesign::SubtractiveCylinder", Radius=5, Height=4, Placement=Placement()
    )
    check(bore, "Radius", 2, diameter=cylinder_of(body, "", 10))
    check(bore, "Height", between=(level(body, 0), level(body, 4)))


def test_a_parameter_that_only_reaches_the_same_plane_is_not_taken(doc):
    tall, short = box(doc, "Tall", 0, 10), box(doc, "Short", 10, 5, z=4, height=6)
    part = feature(doc, "Part::MultiFuse", Shapes=[tall, short], Refine=False)
    top = find(part, "", lambda f: (f.CenterOfMass - Vector(12.5, 5, 10)).Length < 1e-6)
    check_none(between=(level(part, 0), top))
    assert api.driver(link_for(between=(level(part, 4), top))) == (short, "Height")
    part.Refine = True  # now the top is one face, which either height would tear apart
    check_none(between=(level(part, 0), level(part, 10)))


def test_a_bore_that_two_features_cut_has_no_one_driver(doc):
    body = plate(doc)
    for depth in (3, 10):
        sketch = circle(sketch_in(body), 0, 0, 8)
        feature(
            body, "PartDesign::Pocket", Profile=sketch, Length=depth, Reversed=True, Refine=True
        )
    check_none(diameter=cylinder_of(body, "", 8))


def test_an_imported_face_does_not_follow_its_neighbour(doc):
    fixed = solid(doc, "Fixed", Part.makeCylinder(5, 10))
    twin = feature(doc, "Part::Cylinder", Radius=5)
    check_none(diameter=cylinder_of(feature(doc, "Part::Common", Base=fixed, Tool=twin), "", 10))


def test_a_side_that_would_tilt_is_not_driven(doc):
    sketch = rectangle(sketch_in(doc), 20, 7)
    sketch.delConstraint(1)  # the right side is upright only by chance
    named(sketch, "Top", "Distance", 2, 20.0)
    part = feature(doc, "Part::Extrusion", Base=sketch, Dir=Z, LengthFwd=3, Solid=True)
    check_none(between=(face_at(part, "", 0), face_at(part, "", 20)))


def sheet_with(doc, **cells):
    sheet = doc.addObject("Spreadsheet::Sheet", "Sizes")
    for row, (alias, content) in enumerate(cells.items(), 1):
        sheet.set(f"A{row}", content)
        sheet.setAlias(f"A{row}", alias)
    doc.recompute()
    return sheet


def test_a_cell_is_followed_through_halving(doc):
    sheet, pin = sheet_with(doc, bore="12", same="=bore"), feature(doc, "Part::Cylinder")
    pin.setExpression("Radius", "Sizes.same / 2")
    check(sheet, "bore", diameter=cylinder_of(pin, "", 12))
    pin.setExpression("Radius", "(Sizes.bore + 2) / 2")
    check_none(diameter=cylinder_of(pin, "", 14))


@pytest.mark.parametrize("moved", ["Sizes.step - 9", "Sizes.rest - 5", "Low.Height - 9 mm"])
def test_a_cell_that_also_moves_the_other_end_is_not_taken(doc, moved):
    sheet = sheet_with(doc, step="4", rest="=step * 3 - 12")
    low, high = box(doc, "Low", 0, 10), box(doc, "High", 5, 15, z=-5, height=5)
    low.setExpression("Height", "Sizes.step")
    part = feature(doc, "Part::MultiFuse", Shapes=[low, high], Refine=False)
    top = find(part, "", lambda f: (f.CenterOfMass - Vector(15, 5, 0)).Length < 1e-6)
    check(sheet, "step", between=(top, level(part, 4)))
    high.setExpression(".Placement.Base.z", moved)
    doc.recompute()
    assert high.isValid() and high.Placement.Base.z == -5
    check_none(between=(top, level(part, 4)))


@pytest.mark.parametrize("tied", [True, False])
def test_a_side_that_a_later_pad_continues(doc, tied):
    body = plate(doc, Refine=True)
    outline, sketch = doc.Sketch, on_top(body)
    polygon(sketch, (10, -5), (30, -5), (30, 5), (10, 5))
    if tied:
        rim = find(
            doc.Pad, "", lambda e: (e.CenterOfMass - Vector(30, 0, 10)).Length < 1e-6, "Edge"
        )
        sketch.addExternal("Pad", rim[1])
        sketch.addConstraint(Constraint("PointOnObject", 1, 1, -3))
    feature(body, "PartDesign::Pad", Profile=sketch, Length=3, Refine=True)
    sides = face_at(body, "", -30), face_at(body, "", 30)
    if tied:
        check(outline, "Constraints.Width", between=sides)
    else:
        check_none(between=sides)


def test_edges_and_vertices(doc):
    sketch = polygon(sketch_in(doc), (0, 0), (4, 0), (0, 3))
    sketch.addConstraint(Constraint("Coincident", 0, 1, -1, 1))
    named(sketch, "Foot", "Distance", 0, 4.0)
    named(sketch, "Slope", "Distance", 1, 5.0)
    part = feature(doc, "Part::Extrusion", Base=sketch, Dir=Z, LengthFwd=8, Solid=True)

    def edge(root, length):
        return find(root, "", lambda each: abs(each.Length - length) < 1e-6, "Edge")

    for root in (part, sketch):
        check(sketch, "Constraints.Foot", edge=edge(root, 4))
        assert api.driver(link_for(edge=edge(root, 5))) == (sketch, "Constraints.Slope")
    check(part, "LengthFwd", edge=edge(part, 8))


def test_the_answer_follows_edits(doc):
    sketch = circle(sketch_in(doc), 1, 1, 6)
    part = feature(doc, "Part::Extrusion", Base=sketch, Dir=Z, LengthFwd=8, Solid=True)
    link = link_for(diameter=cylinder_of(part, "", 6))
    assert api.driver(link) == (sketch, "Constraints.Bore")
    sketch.renameConstraint(2, "Pin")
    assert api.driver(link) == (sketch, "Constraints.Pin")
    sketch.setDriving(2, False)
    assert api.driver(link) is None


def test_a_nominal_is_halved_for_a_radius(doc):
    pin = feature(doc, "Part::Cylinder", Radius=5)
    chain = api.make_chain(doc, "size", 10.4, 10.5)
    link = api.add_link(chain, "D", diameter=cylinder_of(pin, "", 10), ratio=1, compensator=True)
    api.apply(doc, api.allocate(chain))
    api.accept_nominal(link)
    assert (pin.Radius.Value, link.Nominal.Value, chain.Status) == (5.25, 10.5, "holds")


def test_probing_varies_a_radius_by_half_the_tolerance(doc):
    pin, block = feature(doc, "Part::Cylinder", Radius=5), box(doc, "Block", 0, 10)
    block.setExpression(".Placement.Base.x", "Cylinder.Radius")
    doc.recompute()
    chain = api.make_chain(doc, "reach", distance=(cylinder_of(pin, "", 10), (block, "Face1")))
    api.add_link(chain, "D", diameter=cylinder_of(pin, "", 10), upper=0.2, lower=-0.1)
    found = api.verify(chain)
    assert (found.minimum, found.maximum) == pytest.approx((4.95, 5.1))
    assert (pin.Radius.Value, FreeCAD.ActiveDocument) == (5, doc)
