"""Each way in which the schema lets a tolerance be written."""

import math
import re

import pytest

from DimChainWB.core.geometric.drawing.frames import KINDS
from DimChainWB.exchange.step.found import StepDatum, StepFace, StepFrame, StepSize


def item(found, number):
    return next(x for x in found.frames + found.sizes + found.datums if x.number == number)


def reason(found, number):
    assert number not in [x.number for x in found.frames + found.sizes + found.datums]
    return next(each.reason for each in found.skipped if each.number == number)


def value(number, name, amount, unit=1):
    return f"#{number}=MEASURE_REPRESENTATION_ITEM('{name}',LENGTH_MEASURE({amount}),#{unit})"


def holding(items):
    """The diameter with only these items, and no class."""
    return f"#102=SHAPE_DIMENSION_REPRESENTATION('',({items}),#6)", "#104=NOTHING()"


def profile(*parts):
    return f"#200=(GEOMETRIC_TOLERANCE('','',#81,#52){''.join(parts)}SURFACE_PROFILE_TOLERANCE())"


def test_the_plate(plate_with):
    found = plate_with()
    assert found.datums == (StepDatum(70, "A", (21,)), StepDatum(71, "B", (23,)))
    assert found.sizes == (
        StepSize(90, "distance", 12, (21,), (22,), lower=-0.1, upper=0.2),
        StepSize(100, "diameter", 8, (23, 24), iso_class="H7"),
    )
    zone, pattern = "cylindrical or circular", ((23,), (24,))
    assert found.frames == (
        StepFrame(
            80, "position", 0.127, (23, 24), ("A", "B(M)"), "M", 15, zone, pattern, name="Holes"
        ),
    )
    assert not found.skipped
    assert sorted(found.faces) == [21, 22, 23, 24]
    place = {"shell": 19, "place": 2, "in_solid": True, "product": "Plate", "definition": 12}
    vertices = ((4, 0, 0), (4, 0, 12))
    assert found.faces[23] == StepFace(
        23, "cylinder", vertices, (0, 0, 0), (0, 0, 1), 4, same_sense=False, **place
    )
    assert (found.faces[22].origin, found.faces[22].axis) == ((0, 0, 12), (0, 0, 1))


@pytest.mark.parametrize(
    ("surface", "expected"),
    [
        (f"CONICAL_SURFACE('',#30,0.4,{math.pi / 4})", ("cone", 4, None, 45)),
        ("SPHERICAL_SURFACE('',#30,0.4)", ("sphere", 4, None, None)),
        ("TOROIDAL_SURFACE('',#30,0.4,0.1)", ("torus", 4, 1, None)),
        ("(BOUNDED_SURFACE()B_SPLINE_SURFACE()SURFACE())", ("other", None, None, None)),
    ],
)
def test_surfaces(plate_with, surface, expected):
    face = plate_with(f"#27={surface}").faces[23]
    assert (face.surface, face.radius, face.minor_radius, face.half_angle) == expected


def test_each_part_of_an_assembly_has_its_own_name_and_unit(plate_with):
    faces = plate_with(
        "#19=CLOSED_SHELL('',(#21,#22,#23))",
        "#200=PRODUCT('Bush','','',())",
        "#201=PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('','',#200,.MADE.)",
        "#202=PRODUCT_DEFINITION('','',#201,$)",
        "#203=PRODUCT_DEFINITION_SHAPE('','',#202)",
        "#204=SHAPE_DEFINITION_REPRESENTATION(#203,#205)",
        "#205=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#206),#209)",
        "#206=BREP_WITH_VOIDS('',#210,(#207))",
        "#207=ORIENTED_CLOSED_SHELL('',*,#208,.F.)",
        "#208=CLOSED_SHELL('',(#24))",
        "#209=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#3,#5))REPRESENTATION_CONTEXT('',''))",
        "#210=CLOSED_SHELL('',())",
        "#7=(REPRESENTATION_RELATIONSHIP('','',#17,#205)"
        "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION($)SHAPE_REPRESENTATION_RELATIONSHIP())",
    ).faces
    assert (faces[23].product, faces[23].radius) == ("Plate", 4)
    assert (faces[24].product, faces[24].radius, faces[24].shell) == ("Bush", 10.16, 208)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_frame(plate_with, kind):
    frame = item(plate_with(f"#200={kind.upper()}_TOLERANCE('',$,#85,#52,(#76))"), 200)
    assert (frame.kind, frame.value, frame.faces, frame.datums) == (kind, 15, (22,), ("A", "B(M)"))


@pytest.mark.parametrize(("target", "faces"), [(100, (23, 24)), (90, (21, 22)), (70, None)])
def test_a_frame_under_a_dimension_takes_its_faces(plate_with, target, faces):
    found = plate_with(f"#200=STRAIGHTNESS_TOLERANCE('','',#81,#{target})")
    assert item(found, 200).faces == faces if faces else "any face" in reason(found, 200)


@pytest.mark.parametrize(
    ("first", "second", "shared", "expected", "is_plain"),
    [
        ("$", "$", "$", "A-B", True),
        ("$", "$", "(.LEAST_MATERIAL_REQUIREMENT.)", "A-B(L)", True),
        (*["(.MAXIMUM_MATERIAL_REQUIREMENT.)"] * 2, "$", "A-B(M)", True),
        ("(.MAXIMUM_MATERIAL_REQUIREMENT.)", "$", "$", "A(M)-B", False),
        ("$", "$", "(SIMPLE_DATUM_REFERENCE_MODIFIER(.TRANSLATION.))", "A-B", False),
        ("$", "$", "(#85)", "A-B", False),
    ],
)
def test_common_datums(plate_with, first, second, shared, expected, is_plain):
    (frame,) = plate_with(
        f"#200=DATUM_REFERENCE_ELEMENT('',$,#13,.F.,#70,{first})",
        f"#201=DATUM_REFERENCE_ELEMENT('',$,#13,.F.,#71,{second})",
        f"#74=DATUM_REFERENCE_COMPARTMENT('',$,#13,.F.,COMMON_DATUM_LIST((#200,#201)),{shared})",
    ).frames
    assert (frame.datums[0], not frame.caveats) == (expected, is_plain)


def test_datums_and_modifiers_as_ap214_writes_them(plate_with):
    found = plate_with(
        "#201=DATUM_REFERENCE(2,#70)",
        "#202=REFERENCED_MODIFIED_DATUM(1,#71,.LEAST_MATERIAL_CONDITION.)",
        profile(
            "GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((#201,#202))",
            "MODIFIED_GEOMETRIC_TOLERANCE(.MAXIMUM_MATERIAL_CONDITION.)",
        ),
    )
    assert (item(found, 200).datums, item(found, 200).modifier) == (("B(L)", "A"), "M")


@pytest.mark.parametrize(
    "record",
    [
        "#82=TOLERANCE_ZONE_WITH_DATUM('',$,#13,.F.,(#80),#83,#76)",
        "#84=NON_UNIFORM_ZONE_DEFINITION(#82,())",
    ],
)
def test_an_unusual_zone_is_a_caveat(plate_with, record):
    assert "zone" in plate_with(record).frames[0].caveats[0]


def test_a_composite_frame(plate_with):
    found = plate_with(profile(), "#201=GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',#80,#200)")
    assert [frame.refines for frame in found.frames] == [None, 80]


@pytest.mark.parametrize(
    ("part", "why"),
    [
        ("GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT(#85)", "per unit"),
        ("UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE(#81)", "unequally"),
        ("GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE(#85)", "capped"),
        ("GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.ANY_CROSS_SECTION.))", "any cross section"),
        ("SOMETHING_NEW()", "something new"),
    ],
)
def test_a_frame_that_means_more_than_its_value_says_so(plate_with, part, why):
    found = plate_with(profile(part))
    (skipped,) = found.skipped
    assert why in skipped.reason
    assert (skipped.number, item(found, 200).caveats) == (200, (skipped.reason,))


@pytest.mark.parametrize(
    ("records", "number", "why"),
    [
        (["#200=FLATNESS_TOLERANCE('','',#81,#13)"], 200, "all over"),
        (["#200=FLATNESS_TOLERANCE('','',$,#52)"], 200, "no value"),
        (["#200=FLATNESS_TOLERANCE('','',#96,#52)"], 200, "negative"),
        (["#200=FLATNESS_TOLERANCE('','',#999,#52)"], 200, "#999"),
        (["#200=FLATNESS_TOLERANCE('','')"], 200, "#200 does not hold"),
        (["#200=WAVINESS_TOLERANCE('','',#81,#52)"], 200, "kind is unknown"),
        (["#100=DIMENSIONAL_NOVELTY(#55)"], 100, "kind is unknown"),
        (["#81=MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#5)"], 80, "unit of length"),
        (["#81=MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E999),#1)"], 80, "#81"),
        (["#81=MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E308),#3)"], 80, "too large"),
        (["#4=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#3)"], 80, "unit of length"),
        (["#62=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#52,#17,#43)"], 90, "edges"),
        (["#52=TANGENT('','',#13,.T.)"], 90, "constructed"),
        (["#91=NOTHING()"], 90, "no value"),
        ([*holding("#200"), value(200, "nominal value", 0)], 100, "no value"),
        (["#100=ANGULAR_SIZE(#55,'',.EQUAL.)", value(103, "", 60, unit=5)], 100, "full turn"),
        (["#95=TOLERANCE_VALUE(#97,#97)"], 90, "not below"),
        (["#105=LIMITS_AND_FITS('H7/g6','','','')"], 100, "H7/g6"),
        (["#19=CLOSED_SHELL('',(#21,#23,#24))"], 90, "in no shape"),
        (["#51=DATUM_TARGET('','',#13,.T.,'1')", "#61=NOTHING()"], 70, "targets"),
        (["#70=DATUM('','',#13,.F.,'')"], 80, "no letter"),
        ([*holding("#103,#200"), value(200, "upper limit", 8.1)], 100, "only one"),
        ([*holding("#103,#200"), value(200, "nominal value", 9)], 100, "contradict"),
    ],
)
def test_what_is_left_out_has_its_reason(plate_with, records, number, why):
    assert why in reason(plate_with(*records), number)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("'G6','hole','',''", "G6"),
        ("'G','','6',''", "G6"),
        ("'js','','IT11',''", "js11"),
        ("'H','shaft','01',''", "h01"),
        ("'zc','Hole','9',$", "ZC9"),
    ],
)
def test_iso_classes(plate_with, written, expected):
    assert item(plate_with(f"#105=LIMITS_AND_FITS({written})"), 100).iso_class == expected


@pytest.mark.parametrize(
    ("items", "expected"), [("#103,#200,#201", (8, 0.1, 0.3)), ("#202", (8.2, -0.1, 0.1))]
)
def test_limits_become_deviations(plate_with, items, expected):
    found = plate_with(
        *holding(items),
        value(200, "lower limit", 8.1),
        value(201, "upper limit", 0.83, unit=2),
        "#202=VALUE_RANGE('',SET_REPRESENTATION_ITEM((#200,#201,#202)))",
    )
    size = item(found, 100)
    assert (size.nominal, size.lower, size.upper, size.limits) == (*expected, (8.1, 8.3))


def test_a_single_limit_is_no_tolerance(plate_with):
    size = item(plate_with(*holding("#200"), value(200, "upper limit", 8)), 100)
    assert (size.nominal, size.lower, size.upper, size.notes) == (8, None, None, ("maximum",))


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("theoretical", (True, False, ())),
        ("Auxiliary", (False, True, ())),
        ("THRU", (False, False, ("THRU",))),
    ],
)
def test_notes_on_a_size(plate_with, note, expected):
    written = f"#200=DESCRIPTIVE_REPRESENTATION_ITEM('dimensional note','{note}')"
    size = item(plate_with(*holding("#103,#200"), written), 100)
    assert (size.basic, size.reference, size.notes) == expected


def test_an_oriented_dimension(plate_with):
    found = plate_with(*holding("#103,#200"), "#200=AXIS2_PLACEMENT_3D('orientation',#33,$,#36)")
    assert item(found, 100).direction == (0, 0, 1)


def test_angles_are_in_degrees(plate_with):
    angle = "#100=ANGULAR_SIZE(#55,'',.SMALL.)"
    size = item(plate_with(angle, *holding("#200"), value(200, "", math.pi / 6, unit=5)), 100)
    assert (size.kind, size.nominal) == ("angle", 30)


@pytest.mark.parametrize(
    "feature",
    [
        "DIMENSIONAL_SIZE_WITH_DATUM_FEATURE('','',#13,.T.,#53,'diameter')",
        "(DATUM_FEATURE()DIMENSIONAL_SIZE(#53,'diameter')DIMENSIONAL_SIZE_WITH_DATUM_FEATURE()"
        "SHAPE_ASPECT('','',#13,.T.))",
    ],
)
def test_a_size_that_is_a_datum_feature(plate_with, feature):
    found = plate_with(f"#53={feature}", "#200=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#53,#102)")
    assert item(found, 53) == StepSize(53, "diameter", 8, (23,))
    assert item(found, 71).faces == (23,)


@pytest.mark.parametrize(
    "records",
    [
        ["#61=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#70,#17,#21)"],
        ["#72=SHAPE_ASPECT_RELATIONSHIP('','',#70,#51)"],
        ["#51=PLACED_DATUM_TARGET_FEATURE('','point',#13,.T.,'1')"],
        [
            "#200=CENTRE_OF_SYMMETRY('','',#13,.F.)",
            "#201=SHAPE_ASPECT_DERIVING_RELATIONSHIP('','',#200,#51)",
            "#72=SHAPE_ASPECT_RELATIONSHIP('','',#200,#70)",
        ],
    ],
)
def test_other_ways_from_a_datum_to_its_face(plate_with, records):
    assert item(plate_with(*records), 70).faces == (21,)


def test_references_in_a_circle_end(plate_with):
    found = plate_with(
        "#200=SHAPE_ASPECT_RELATIONSHIP('','',#54,#55)",
        "#201=SHAPE_REPRESENTATION_RELATIONSHIP('','',#17,#15)",
        "#14=NOTHING()",
    )
    assert (item(found, 80).faces, found.faces[23].product) == ((23, 24), "")


@pytest.mark.parametrize(
    ("record", "why"), [("", "no tolerances"), ("#99=DRAUGHTING_CALLOUT('',());", "only drawn")]
)
def test_a_file_without_tolerances_says_so(plate, read, record, why):
    found = read(re.sub(r"/\* Their.*(?=ENDSEC)", record, plate, flags=re.DOTALL))
    (skipped,) = found.skipped
    assert (found.frames, found.sizes, found.datums, skipped.category) == ((), (), (), "file")
    assert why in skipped.reason
