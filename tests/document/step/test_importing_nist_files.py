"""Importing NIST's test parts, and an assembly from another CAD system."""

import json
from collections import Counter

import Part
import pytest
from run_in_freecad import CHECKOUT

from DimChainWB import api
from DimChainWB.document.geometric.faces import faces_of, whole_faces
from DimChainWB.document.measuring.occurrences import occurrences
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.measuring.shape_index import index_of

SHARED = CHECKOUT.parent / "shared"
INCH = 25.4
pytestmark = pytest.mark.skipif(not SHARED.exists(), reason="the shared folder is absent")


def nist(name):
    return next(SHARED.glob(f"pmi/nist_{name}_*.stp"))


def test_the_web_between_two_holes_is_what_the_drawing_gives(doc):
    """CTC-03 has 4X Ø.625 ±.005, with position Ø.05 (M) to D, B and C."""
    (part,) = api.import_step(doc, nist("ctc_03")).parts
    centres = {
        tuple(round(x, 3) for x in face.Surface.Center): (part, f"Face{number}")
        for number, face in enumerate(part.Shape.Faces, start=1)
        if getattr(face.Surface, "Radius", 0) == pytest.approx(0.625 / 2 * INCH)
    }
    one, other = (centres[key] for key in sorted(centres)[:2])
    chain = api.make_chain(doc, "Web")
    pitch = api.add_link(chain, between=(one, other), ratio=1)
    holes = [api.add_link(chain, diameter=hole, ratio=-0.5) for hole in (one, other)]
    web = api.verify(chain)
    assert pitch.Basic and all(hole.Fixed for hole in holes)
    # Holes of .630 have zones of .060; holes of .620 have zones of .050.
    expected = [pitch.Nominal.Value + INCH * x for x in (-0.630 - 0.060, -0.620 + 0.050)]
    assert [web.minimum, web.maximum] == pytest.approx(expected)


@pytest.mark.full_run_only
@pytest.mark.parametrize(
    ("name", "placed", "skipped"),
    [
        ("ctc_01", 16, 5),
        ("ctc_03", 25, 4),
        ("ctc_05", 10, 10),
        ("ftc_06", 39, 23),
        ("ftc_10", 59, 19),
    ],
)
def test_every_item_is_on_its_faces_or_listed(doc, name, placed, skipped):
    """The faces' centres and areas in the .json come from another reader."""
    listing = json.loads(nist(name).with_suffix(".json").read_text())
    imported = api.import_step(doc, nist(name))
    stated = {x["id"]: x for key in ("datums", "dimensions", "tolerances") for x in listing[key]}
    assert {item.number for item in imported.items} - {None} == set(stated)
    assert all(item.reason for item in imported.skipped)
    assert not any(item.mark.Problem for item in imported.placed)
    index = index_of(Instance(imported.parts[0], ""))
    for item in (x for x in imported.placed if "ToleranceType" in x.mark.PropertiesList):
        faces = [index.elements(x)[x][0] for x in whole_faces(index, faces_of(item.mark))]
        for number in stated[item.number]["target"]["faces"]:
            known = listing["faces"][str(number)][0]
            assert any(is_face(face, known) for face in faces), item
    assert (len(imported.placed), len(imported.skipped)) == (placed, skipped)


def is_face(face, known):
    return tuple(face.CenterOfMass) == pytest.approx(known["centre"], abs=0.02)


def test_an_assembly_has_its_names_and_places(doc):
    path = SHARED / "models" / "as1-ac-214.stp"
    imported = api.import_step(doc, path)
    found = [each.instance for each in occurrences(imported.roots)]
    counts = Counter(instance.source.Label for instance in found)
    assert counts == {"PLATE": 1, "L-BRACKET": 2, "BOLT": 6, "NUT": 8, "ROD": 1}
    for solid in Part.read(str(path)).Solids:
        apart = ((x.shape().Solids[0].CenterOfMass - solid.CenterOfMass).Length for x in found)
        assert min(apart) < 1e-6
