"""Models as people make them."""

import pytest
from FreeCAD import Placement, Rotation, Vector
from models import box, channel, face_at, join, needs_assembly, solid
from turned import ball_bearing, case, found, gap, turned

from DimChainWB import api
from DimChainWB.core import DimChainError


def bush_in_case(doc, **options):
    frame, bush = case(doc, 25), turned(doc, "Bush", (20, 8, 0, 24))
    picks = face_at(bush, "", 24), face_at(frame, "", 25)
    return bush, lambda: api.make_chain(doc, "Play", 0.8, 1.2, between=picks, **options)


@pytest.mark.parametrize(("degrees", "shift"), [(0.003, 0), (0.02, 0.002), (0, -0.004)])
def test_a_solvers_noise(doc, degrees, shift):
    bush, make = bush_in_case(doc)
    bush.Placement.Rotation, bush.Placement.Base.x = Rotation(Vector(0, 1, 1), degrees), shift
    doc.recompute()
    chain = make()
    assert (found(chain), chain.LoopPosition) == ([-24, 25], "modelled")
    api.apply(doc, api.allocate(chain))
    assert chain.Status == "holds"


def test_the_user_says_what_is_noise(doc):
    bush, make = bush_in_case(doc, parallel=0.05, touching=0.03)
    picks = face_at(bush, "", 24), face_at(doc.Case, "", 25)
    bush.Placement.Rotation, bush.Placement.Base.x = Rotation(Vector(0, 1, 0), 0.08), 0.02
    doc.recompute()
    with pytest.raises(DimChainError, match="not parallel"):
        api.make_chain(doc, "Strict", between=picks)
    chain = make()
    assert (found(chain), chain.LoopPosition) == ([-24, 25], "modelled")


def test_a_slight_overlap_is_a_contact_with_a_remark(doc):
    bush, make = bush_in_case(doc)
    bush.Placement.Base.x = -0.05
    doc.recompute()
    chain = make()
    assert found(chain) == [-24, 25] and "overlap by 0.05 mm" in chain.Assumptions[0]


def test_a_thin_shim_is_no_overlap(doc):
    frame = case(doc, 25)
    turned(doc, "Shim", (20, 8, 0, 0.2))
    chain = gap(turned(doc, "Bush", (20, 8, 0.2, 24)), 24, frame, 25)
    assert found(chain) == [-23.8, -0.2, 25] and not chain.Assumptions


@pytest.mark.parametrize(
    ("scale", "follows"), [((1, -1, 1), False), ((-1, 1, 1), False), ((2, 2, 2), True)]
)
def test_mirrored_and_scaled_links(doc, scale, follows):
    frame, source = case(doc, 30), box(doc, "Source", 0, 29 / abs(scale[0]), width=5, height=5)
    source.Placement.Base.y, source.Visibility = 3, False
    copy = doc.addObject("App::Link", "Copy")
    copy.LinkedObject, copy.ScaleVector, copy.LinkTransform = source, Vector(*scale), follows
    copy.Placement.Base.x = 29 * (scale[0] < 0)
    doc.recompute()
    top = copy, "Face1" if scale[0] < 0 else "Face2"
    chain = api.make_chain(doc, "Play", between=(top, face_at(frame, "", 30)))
    assert found(chain) == [-29, 30]
    assert [link.kind for link in api.read(chain).links] == ["external", "internal"]


@pytest.mark.parametrize("expanded", [False, True])
def test_a_draft_link_array(doc, expanded):
    import Draft

    steps = Vector(2, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
    array = Draft.make_ortho_array(box(doc, "Washer", 0, 2), *steps, 4, 1, 1, use_link=True)
    array.ExpandArray = expanded
    base = box(doc, "Base", -10, 10)
    doc.recompute()
    chain = api.make_chain(doc, "Overall", between=((base, "Face1"), (array, "3.Face2")))
    assert found(chain) == [2, 2, 2, 2, 10] and not api.rivals(chain)


def test_a_clone_and_its_source_are_two_parts(doc):
    solid(doc, "Slot", channel(41))
    source, body = box(doc, "Source", 0, 20), doc.addObject("PartDesign::Body", "Clone")
    body.newObject("PartDesign::FeatureBase", "Copy").BaseFeature = source
    body.Placement.Base.x = 20
    assert found(gap(body, 40, doc.Slot, 41)) == [-20, -20, 41]


@pytest.mark.parametrize("picked", ["Second", "Both"])
def test_the_children_of_a_compound(doc, picked):
    solid(doc, "Slot", channel(41))
    doc.addObject("Part::Compound", "Both").Links = [
        box(doc, "First", 0, 15),
        box(doc, "Second", 15, 25),
    ]
    chain = gap(doc.getObject(picked), 40, doc.Slot, 41)
    assert found(chain) == [-25, -15, 41] and not api.rivals(chain)


@pytest.mark.parametrize("old_length", [19.5, 20, 20.3])
def test_a_hidden_old_version_is_left_out(doc, old_length):
    solid(doc, "Slot", channel(41))
    box(doc, "Spacer", 0.1, 20)
    box(doc, "Old", 0, old_length, width=9).Visibility = False
    chain = gap(box(doc, "Gear", 20.3, 20), 40.3, doc.Slot, 41)
    assert found(chain) == [-20, -20, 41] and not api.rivals(chain)
    assert not any("Old" in text for text in chain.Assumptions)
    assert not any("Old" in each.parts for each in api.find_gaps(doc))


def test_a_hidden_part_that_belongs_is_used_and_named(doc):
    solid(doc, "Slot", channel(41))
    box(doc, "Spacer", 0, 20).Visibility = False
    chain = gap(box(doc, "Gear", 20, 20), 40, doc.Slot, 41)
    assert found(chain) == [-20, -20, 41]
    assert chain.Assumptions == ["Spacer is hidden, but takes part"]


def test_a_bearing_is_one_bought_part_until_the_user_objects(doc):
    bearing = ball_bearing(doc)
    frame = turned(doc, "Case", (60, 35, -5, 0), (60, 40, 0, 14))
    shaft = turned(doc, "Shaft", (20, 0, 0, 10), (25, 0, 10, 15), (55, 0, 15, 20))
    chain = gap(frame, 14, shaft, 15, 0.7, 1.2)
    assert found(chain) == [-14, 5, 10] and "bought bearing" in chain.Assumptions[0]
    (width,) = (link for link in api.read(chain).links if link.fixed)
    assert (width.nominal, width.zone) == (10, (0, -0.12))
    assert api.allocate(chain).ok
    api.mark_bought(bearing, False)
    assert not any(link.fixed for link in api.read(chain).links)
    assert not any(
        "bearing" in text for c in api.find_loops(chain).candidates for text in c.caveats
    )


def test_a_fasteners_screw_is_bought_and_holds_by_its_thread(doc):
    plate = turned(doc, "Plate", (40, 6.2, 0, 10))
    screw = turned(doc, "Screw", (10, 0, -6, -2), (6, 0, -2, 10))
    for name in ("Type", "Diameter", "BaseObject", "Invert"):
        screw.addProperty("App::PropertyString", name)
    chain = gap(screw, -2, plate, 0)
    assert found(chain) == [-10, 12] and "screwed together" in chain.Assumptions[0]
    assert [link.fit for link in api.read(chain).links if link.fixed] == ["js15"]


def test_a_nut_that_overlaps_its_bolt(doc):
    bolt = turned(doc, "Bolt", (18, 0, -8, 0), (12, 0, 0, 45))
    turned(doc, "Plate", (50, 13, 0, 30))
    assert found(gap(bolt, -8, turned(doc, "Nut", (18, 10.1, 30, 40)), 40)) == [8, 10, 30]


def two_bars(doc, assembly):
    for name, length, y in (("Long", 30, 0), ("Short", 20, 40)):
        link = assembly.newObject("App::Link", name)
        link.LinkedObject, link.Placement.Base.y = box(doc, f"{name}Source", 0, length), y
        link.LinkedObject.Visibility = False
    doc.recompute()


@needs_assembly
@pytest.mark.parametrize(
    ("kind", "one", "other"),
    [
        (0, "Face3", "Face3"),
        (0, "Vertex1", "Vertex1"),
        (4, "Vertex1", "Vertex1"),
        (5, "Face1", "Vertex1"),
        (5, "Face1", "Edge1"),
    ],
)
def test_point_edge_and_fixed_joints(doc, kind, one, other):
    assembly = doc.addObject("Assembly::AssemblyObject", "Assembly")
    two_bars(doc, assembly)
    join(assembly, (assembly, f"Long.{one}"), (assembly, f"Short.{other}"), kind)
    doc.Short.Placement = doc.Long.Placement.multiply(Placement(Vector(0, 40, 0), Rotation()))
    doc.recompute()
    chain = api.make_chain(
        doc, "Step", between=[(assembly, f"{n}.Face2") for n in ("Short", "Long")]
    )
    assert found(chain) == [-20, 30]


@needs_assembly
def test_a_joint_inside_an_inserted_sub_assembly(doc):
    sub, top = (doc.addObject("Assembly::AssemblyObject", name) for name in ("Sub", "Top"))
    two_bars(doc, sub)
    join(sub, (sub, "Long.Face1"), (sub, "Short.Face1"), kind=5)
    inserted = top.newObject("Assembly::AssemblyLink", "Inserted")
    inserted.LinkedObject = sub
    doc.recompute()
    names = {o.LinkedObject.Name: o.Name for o in inserted.Group if o.TypeId == "App::Link"}
    between = [(top, f"Inserted.{names[name]}.Face2") for name in ("Short", "Long")]
    assert found(api.make_chain(doc, "Step", between=between)) == [-20, 30]
