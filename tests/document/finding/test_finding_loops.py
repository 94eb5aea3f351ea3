import FreeCAD
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from models import (
    GEARBOX_TERMS,
    TILTED,
    VERSION,
    box,
    channel,
    cylinder_of,
    face_at,
    find,
    join,
    needs_assembly,
    random_stack,
    shared_copy,
    signed_sizes,
    slot_and_blocks,
    snapshot,
    solid,
    tube,
)

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.examples import gearbox as example
from DimChainWB.examples.modelling import end_face


def loop(doc, gap, **options):
    chain = api.make_chain(doc, f"gap{len(api.chains(doc))}", minimum=0, between=gap)
    return chain, api.find_links(chain, **options)


def gearbox_gap(doc, root=None):
    root = root or doc.Gearbox
    return end_face(root, doc.RightBearing, 122, 33), end_face(root, doc.RightCover, 122.2, 33)


def assert_is_the_gearbox(links):
    assert signed_sizes(links) == GEARBOX_TERMS
    assert sorted(link.Nominal.Value for link in links if link.Kind == "step") == [10, 10]
    assert [link.Nominal.Value for link in links if link.SameAs] == [19]


def test_the_gearbox_from_two_picks():
    doc = example.build_model()
    assert_is_the_gearbox(loop(doc, gearbox_gap(doc))[1])


@pytest.mark.slow
@pytest.mark.parametrize("one_shape", [False, True])
def test_the_gearbox_after_step(doc, tmp_path, one_shape):
    model = example.build_model()
    Part.getShape(model.Gearbox).exportStep(str(tmp_path / "gearbox.step"))
    shape = Part.read(str(tmp_path / "gearbox.step"))
    parts = [solid(doc, "Solid", each) for each in ([shape] if one_shape else shape.Solids)]
    doc.recompute()

    def pick(x):
        probe = Part.Vertex(Vector(x, 33, 0))
        part = next(part for part in parts if part.Shape.distToShape(probe)[0] < 1e-6)
        return end_face(part, part, x, 33)

    assert_is_the_gearbox(loop(doc, (pick(122), pick(122.2)))[1])


@pytest.mark.slow
@needs_assembly
def test_the_gearbox_built_with_joints():
    import JointObject

    doc = example.build_model()
    assembly = doc.addObject("Assembly::AssemblyObject", "Assembly")
    assembly.Type = "Assembly"
    parts = {}
    for source in [part for part in doc.Gearbox.Group if hasattr(part, "Shape")]:
        parts[source.Name] = assembly.newObject("App::Link", f"{source.Name}Link")
        parts[source.Name].LinkedObject, parts[source.Name].Placement = (
            source.getLinkedObject(True),
            source.Placement,
        )

    def rim(name, x):
        def on_the_axis(edge):
            curve = edge.Curve
            return isinstance(curve, Part.Circle) and curve.Location.isEqual(Vector(x, 0, 0), 1e-6)

        return find(assembly, f"{parts[name].Name}.", on_the_axis, "Edge")

    stack = [
        "RightCover",
        132.2,
        "Gasket",
        130,
        "Housing",
        0,
        "Cup",
        -8,
        "LeftCover",
        2,
        "LeftBearing",
        21,
    ]
    stack += ["Shaft", 41, "Gear", 83, "Spacer", 103, "RightBearing"]
    meetings = zip(stack[::2], stack[1::2], stack[2::2], strict=False)
    for one, other in [(rim(a, x), rim(b, x)) for a, x, b in meetings]:
        join(assembly, one, other, kind=1)
    JointObject.GroundedJoint(
        doc.Joints.newObject("App::FeaturePython", "Ground"), parts["Housing"]
    )
    doc.recompute()
    gap = (
        end_face(assembly, parts["RightBearing"], 122, 33),
        end_face(assembly, parts["RightCover"], 122.2, 33),
    )
    assert_is_the_gearbox(loop(doc, gap)[1])


@needs_assembly
def test_a_joint_holds_parts_that_do_not_touch(doc):
    assembly = doc.addObject("Assembly::AssemblyObject", "Assembly")
    box(doc, "Long", 0, 30, assembly)
    box(doc, "Short", 0, 20, assembly, y=40)
    doc.recompute()
    joint = join(assembly, (assembly, "Long.Face1"), (assembly, "Short.Face1"), kind=5)
    doc.recompute()
    chain = api.make_chain(
        doc, "step", between=((assembly, "Short.Face2"), (assembly, "Long.Face2"))
    )
    assert [size.nominal for size in api.find_loops(chain).candidates[0].sizes] == [20, 30]
    setattr(
        joint, *(("Suppressed", True) if hasattr(joint, "Suppressed") else ("Activated", False))
    )
    assert not api.find_loops(chain).candidates


@pytest.mark.full_run_only
@pytest.mark.parametrize("seed", range(30))
def test_random_stacks_give_the_loop_they_were_built_from(doc, seed):
    gap, expected = random_stack(doc, seed)
    chain, links = loop(doc, gap)
    assert signed_sizes(links) == pytest.approx(expected)
    assert "No tolerance yet" in chain.Verdict


def test_faces_whose_boxes_overlap_but_that_do_not_touch_are_no_contact(doc):
    root, closing, _ = slot_and_blocks(doc)
    frame = Part.makeBox(49.8, 40, 60, Vector(0, -15, -30)).cut(
        Part.makeBox(49.8, 20, 40, Vector(0, -5, -20))
    )
    solid(doc, "Around", frame, root)
    solid(doc, "Short", Part.makeBox(20, 40, 60, Vector(0, -15, -30)).common(frame), root)
    doc.recompute()
    assert signed_sizes(loop(doc, closing)[1]) == [-29.8, -20, 50]


def test_parts_in_groups_arrays_and_booleans(doc):
    root = doc.addObject("App::Part", "Root")
    folder = root.newObject("App::DocumentObjectGroup", "Folder")
    cut = doc.addObject("Part::Cut", "Frame")
    cut.Base, cut.Tool = (
        box(doc, "Stock", -5, 40.5, z=-6, height=16),
        box(doc, "Mill", 0, 30.5, z=-1, height=11),
    )
    root.addObject(cut)
    array = doc.addObject("App::Link", "Washers")
    array.LinkedObject, array.ShowElement, array.ElementCount = box(doc, "Washer", 0, 10), False, 3
    array.PlacementList = [Placement(Vector(10 * n, 0, 0), Rotation()) for n in range(3)]
    folder.addObject(array)
    doc.recompute()
    _, links = loop(doc, ((root, "Folder.Washers.2.Face2"), face_at(root, "Frame.", 30.5)))
    assert signed_sizes(links) == [-10, -10, -10, 30.5]
    assert [link.SameAs for link in links] == ["", "A1", "A1", ""]


@pytest.mark.full_run_only
def test_sizes_of_another_chain_are_reused(gearbox):
    chain, links = loop(gearbox, gearbox_gap(gearbox))
    assert {link.Designation for link in links} == set(api.links(api.chains(gearbox)["AD"]))
    assert len(api.allocate(chain).chains) == 2
    assert api.find_links(chain) == links


def test_equally_short_loops_are_rivals_and_either_can_be_the_chains_own(doc):
    root, closing, _ = slot_and_blocks(doc)
    doc.Block0.Width = 4
    box(doc, "Twin", 0, 20, root, y=6, width=3)
    doc.recompute()
    chain = api.make_chain(doc, "gap", between=closing)
    before = snapshot(doc)
    assert [candidate.description for candidate in api.find_loops(chain).candidates] == [
        "Block1 → Block0 → Slot (29.8, 20, 50)",
        "Block1 → Twin → Slot (29.8, 20, 50)",
    ]
    assert snapshot(doc) == before
    links = api.find_links(chain, choice=1)
    assert signed_sizes(links) == [-29.8, -20, 50] and api.driver(links[1])[0] is doc.Twin
    assert list(api.rivals(chain)) == ["gap, rival 1"]


@pytest.mark.parametrize("choice", [None, 0])
def test_modelled_play_is_pushed_shut(doc, choice):
    _, closing, _ = slot_and_blocks(doc)
    doc.Block1.Placement.Base.x += 0.15
    doc.recompute()
    chain = api.make_chain(doc, "gap", 0.1, 0.4, between=closing)
    api.find_links(chain, choice)
    assert chain.Assumptions == ["0.15 mm between Block1 and Block0 is pushed shut"]
    api.apply(doc, api.allocate(chain))
    assert api.verify(chain).nominal == pytest.approx(0.2)
    assert (chain.Status, "pushed shut" in chain.Verdict) == ("holds", True)


def test_where_the_path_breaks():
    doc = example.build_model()
    doc.Gearbox.removeObject(doc.Gasket)
    doc.Gasket.Placement.Base.y = 500
    doc.recompute()
    chain = api.make_chain(doc, "gap", between=gearbox_gap(doc))
    assert "Right cover and Housing are taken to be pressed" in api.find_loops(chain).candidates[
        0
    ].caveats[0].replace("Housing and Right cover", "Right cover and Housing")
    api.hold(doc.Housing, doc.RightCover, held=False)
    with pytest.raises(
        DimChainError, match=r"breaks between Housing and Right cover, which are 2\.2 mm apart"
    ):
        api.find_links(chain)
    assert len(api.find_loops(chain).break_faces) == 2


def test_a_radial_chain(doc):
    root = doc.addObject("App::Part", "Motor")
    solid(doc, "Housing", tube(80, 52, 0, 15).fuse(tube(80, 41, 15, 40)).removeSplitter(), root)
    solid(doc, "Bearing", tube(52, 25, 0, 12), root)
    solid(doc, "Rotor", tube(25, 0, -5, 25).fuse(tube(40, 0, 20, 30)).removeSplitter(), root)
    gap = cylinder_of(root, "Rotor.", 40), cylinder_of(root, "Housing.", 41)
    root.Placement = TILTED
    doc.recompute()
    chain, links = loop(doc, gap)
    assert [(link.Nominal.Value, link.Ratio) for link in links] == [
        (40, -0.5), (25, 0.5), (25, -0.5), (52, 0.5), (52, -0.5), (41, 0.5),
    ]  # fmt: skip
    assert api.read(chain).nominal == 0.5


def test_a_fit_is_its_two_diameters(doc):
    hub, shaft = solid(doc, "Hub", tube(40, 20, 0, 10)), solid(doc, "Shaft", tube(20, 0, -5, 30))
    assert signed_sizes(loop(doc, (cylinder_of(shaft, "", 20), cylinder_of(hub, "", 20)))[1]) == [
        -20,
        20,
    ]


def test_the_float_of_a_bolt(doc):
    def plate(name, x, length, z, diameter):
        return solid(
            doc,
            name,
            Part.makeBox(length, 20, 5, Vector(x, 0, z)).cut(
                Part.makeCylinder(diameter / 2, 20, Vector(30, 10, 0))
            ),
        )

    base, cover = plate("Base", 0, 60, 0, 8), plate("Cover", 12, 30, 5, 9)
    solid(doc, "Bolt", Part.makeCylinder(4, 10, Vector(30, 10, 0)))
    chain = api.make_chain(
        doc, "edge", 10, 14, between=(face_at(base, "", 0), face_at(cover, "", 12))
    )
    first, floating, last = api.find_links(chain, choice=0)
    assert signed_sizes([first, last]) == [-18, 30]
    api.edit_link(floating, hole_fit="H13", pin_fit="0/-0.2")
    assert (floating.UpperDeviation.Value, floating.LowerDeviation.Value) == (0.71, -0.71)
    assert api.allocate(chain).checks["edge"].contributions[floating.Designation] > 1.42 / 4


def test_a_bought_bearing_is_one_fixed_part(doc):
    root = doc.addObject("App::Part", "Root")
    solid(doc, "Frame", channel(20.3), root)
    bearing = root.newObject("App::Part", "Bearing")
    box(doc, "Outer", 0, 15, bearing, width=4)
    box(doc, "Inner", 5, 15, bearing, y=6, width=4)
    doc.recompute()
    chain = api.make_chain(
        doc, "gap", between=((root, "Bearing.Inner.Face2"), face_at(root, "Frame.", 20.3))
    )
    assert api.find_loops(chain).position == "open"  # unmarked, the inner block floats alone
    api.mark_bought(bearing)
    assert [(link.Nominal.Value, link.Fixed) for link in api.find_links(chain)] == [
        (20, True),
        (20.3, False),
    ]
    api.mark_bought(bearing, False)
    assert not any(link.Fixed for link in api.links(chain).values())


def test_shaft_bearings_from_two_picks(tmp_path):
    doc = FreeCAD.openDocument(str(shared_copy("shaft_bearings", tmp_path) / "asm_tuto1.FCStd"))
    _, links = loop(
        doc, ((doc.Model, "bearing_2.Part__Feature015.Face2"), (doc.Model, "axis.Face4"))
    )
    assert [(link.Ratio * link.Nominal.Value, link.SameAs) for link in links] == [
        (-9, ""),
        (-9, "A1"),
        (18, ""),
    ]


def test_the_bolted_step_assembly(doc, tmp_path):
    Part.insert(str(shared_copy("as1-ac-214.stp", tmp_path)), doc.Name)
    doc.recompute()

    def part(x, z):
        """By the least corner of its bounding box."""
        corners = ((o, o.Shape.optimalBoundingBox()) for o in doc.findObjects("Part::Feature"))
        return next(o for o, box in corners if abs(box.XMin - x) + abs(box.ZMin - z) < 0.01)

    def level(owner, z):
        return find(
            owner,
            "",
            lambda face: face.BoundBox.ZLength < 0.01 and abs(face.BoundBox.ZMin - z) < 0.01,
        )

    # A bolt 37 long under its head passes a bracket of 10, the plate of 20 and a nut of 3.
    chain, links = loop(doc, (level(part(145, -3), -3), level(part(147.5, -7), -7)))
    assert [link.Ratio * link.Nominal.Value for link in links] == [-3, -20, -10, 37]
    assert api.read(chain).nominal == 4

    # The rod ends 12 beyond its nut, and only that nut's thread holds it lengthwise.
    rod, nut = part(-10, 55), part(175, 52.5)
    chain = api.make_chain(doc, "rod", between=(face_at(nut, "", 178), face_at(rod, "", 190)))
    caveats = api.find_loops(chain).candidates[0].caveats
    assert "pressed or screwed" in caveats[0] and "set at assembly" in " ".join(caveats)
    assert not any("too many" in caveat for caveat in caveats)


def test_the_universal_joint(tmp_path):
    doc = FreeCAD.openDocument(str(shared_copy("universal_joint_assembly.FCStd", tmp_path)))
    if VERSION < (1, 0):
        pytest.skip("the Assembly workbench came with 1.0")
    root = doc.Assembly
    # From the underside of the base, 5 thick, up the fork to the axis of the cross, 80 higher.
    _, links = loop(doc, ((root, "Base.Face2"), (root, "Cross001.Face2")))
    assert [link.Ratio * link.Nominal.Value for link in links] == [5, 80]
    # Along that oblique axis only a joint holds the cross, flush with one side of the fork.
    _, links = loop(doc, ((root, "Fork001.Face3"), (root, "Cross001.Face6")))
    assert signed_sizes(links) in ([10], [-70, 80])
