"""NIST's test files, against the listing that comes with each."""

import json
from pathlib import Path

import numpy as np
import pytest

from DimChainWB.exchange import read_step_tolerances

SHARED = Path(__file__).resolve().parents[4] / "shared" / "pmi"
MATERIAL = {"MAXIMUM_MATERIAL_REQUIREMENT": "M", "LEAST_MATERIAL_REQUIREMENT": "L"}
# The listings miss these, whose faces are tied to the datum itself.
TIED_DIRECTLY = {"ctc_03": "DE", "ftc_06": "ACDE"}


@pytest.fixture(scope="module", params=["ctc_01", "ctc_03", "ctc_05", "ftc_06", "ftc_10", "ftc_11"])
def case(request):
    path = next(SHARED.glob(f"nist_{request.param}*.stp"), None)
    if path is None:
        pytest.skip("NIST's files are not in ../shared/pmi")
    listing = json.loads(path.with_suffix(".json").read_text())
    return read_step_tolerances(path), listing, request.param


def paired(items, listed, found, category):
    """Each listed entry with what was read of it, or None if it is skipped."""
    read = {item.number: item for item in items}
    skipped = {each.number for each in found.skipped if each.category == category}
    assert set(read) | skipped == {entry["id"] for entry in listed}
    return [(entry, read.get(entry["id"])) for entry in listed]


def material(modifiers):
    return next((MATERIAL[each] for each in modifiers if each in MATERIAL), None)


def compartment(entry):
    members = entry.get("common", [entry])
    modifier = material(entry["modifiers"] + members[0]["modifiers"])
    return "-".join(each["datum"] for each in members) + (f"({modifier})" if modifier else "")


def test_datums(case):
    found, listing, name = case
    for entry, datum in paired(found.datums, listing["datums"], found, "datum"):
        faces = {face for feature in entry["features"] for face in feature["faces"]}
        if entry["label"] in TIED_DIRECTLY.get(name, ""):
            assert datum.faces and not faces
        elif faces:
            assert (datum.letter, set(datum.faces)) == (entry["label"], faces)
        else:
            assert datum is None


def test_sizes(case):
    found, listing, _ = case
    for entry, size in paired(found.sizes, listing["dimensions"], found, "size"):
        ends = [set(entry[end]["faces"]) for end in ("first", "second") if end in entry]
        assert bool(size) == (all(ends) and entry.get("value") is not None), entry
        if not size:
            continue
        assert [set(end) for end in (size.first, size.second) if end] == ends
        assert size.kind == entry["name"].replace("linear ", "")
        assert size.nominal == pytest.approx(entry["value"])
        if "lower_limit" in entry:
            assert size.limits == pytest.approx((entry["lower_limit"], entry["upper_limit"]))
        else:
            expected = (entry.get("lower"), entry.get("upper"))
            assert (size.lower, size.upper) == pytest.approx(expected)
        assert size.iso_class == entry.get("limits_and_fits", [None])[0]
        notes = entry.get("notes", [])
        assert (size.basic, size.reference) == ("theoretical" in notes, "auxiliary" in notes)
        assert "qualifier" not in entry or entry["qualifier"] in size.notes


def test_frames(case):
    found, listing, _ = case
    for entry, frame in paired(found.frames, listing["tolerances"], found, "frame"):
        assert bool(frame) == bool(entry["target"]["faces"]), entry
        if not frame:
            continue
        assert (frame.kind, frame.value) == (entry["type"], pytest.approx(entry["value"]))
        assert set(frame.faces) == set(entry["target"]["faces"])
        assert frame.datums == tuple(map(compartment, entry["datums"]))
        assert (frame.modifier, frame.zone) == (material(entry["modifiers"]), entry.get("zone"))
        assert frame.projected == entry.get("projected")
        assert frame.refines == entry.get("related_to", [None, None])[1]
        assert bool(frame.caveats) == ("per_unit" in entry)


def test_faces(case):
    found, listing, _ = case
    for face in found.faces.values():
        assert face.product
        if not face.in_solid:
            continue
        entry = listing["faces"][str(face.number)][0]
        assert (face.surface == "plane") == (entry["surface"] == "Plane")
        if face.surface == "plane":
            offsets = np.array([entry["centre"], *face.vertices]) - face.origin
            assert offsets @ face.axis == pytest.approx(0, abs=0.01)
        if entry["surface"] == "Cylinder":
            assert 2 * face.radius == pytest.approx(entry["diameter"], abs=1e-4)
            assert abs(np.dot(face.axis, entry["axis"])) == pytest.approx(1, abs=1e-4)
