import itertools

import FreeCAD
import numpy as np
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from models import solid
from symbol_models import face, frame_the_plate, framed_shaft, plate

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.document.storage.registry import SYMBOL, objects_of, symbols_of
from DimChainWB.document.symbols.model_figures import cluster_of, corners_of


def drawn(mark):
    (symbol,) = symbols_of(mark)
    cluster = cluster_of(symbol)
    return cluster.figures[cluster.symbols.index(symbol)]


def tip(mark):
    return Vector(*drawn(mark).lines_and_heads()[0][0][0])


def distance(point, pick):
    return pick[0].getSubObject(pick[1]).distToShape(Part.Vertex(point))[0]


def own_objects(doc):
    return [obj for obj in doc.Objects if hasattr(obj, "DimChainType")]


def test_symbols_keep_clear_of_each_other_and_of_the_part(doc):
    marks = frame_the_plate(plate(doc))
    corners = np.array(corners_of(objects_of(doc, SYMBOL)))[:, :, :2]
    boxes = [*zip(corners.min(axis=1), corners.max(axis=1), strict=True), ((0, 0), (100, 60))]
    assert len(boxes) == len(marks) + 3  # two frames came with sizes
    for (low, high), (other_low, other_high) in itertools.combinations(boxes, 2):
        assert (np.minimum(high, other_high) - np.maximum(low, other_low)).min() < 1e-6
    assert drawn(marks["B"]).place == drawn(marks["square"]).place
    assert drawn(marks["length"]).wording.deviations == ("±0.2",)
    assert not [obj for obj in doc.Objects if "Touched" in obj.State]


def test_they_are_on_the_copy_that_was_picked_and_follow_it(doc, tmp_path):
    other = FreeCAD.newDocument("Part")
    part = plate(other)
    other.saveAs(str(tmp_path / "part.FCStd"))
    doc.saveAs(str(tmp_path / "assembly.FCStd"))
    first, second = (doc.addObject("App::Link", "Copy") for _ in range(2))
    first.LinkedObject = second.LinkedObject = part
    second.Placement = Placement(Vector(300, 20, 5), Rotation(Vector(1, 2, 3), 50))
    side = face(second, (100, 30, 6))
    frame = api.add_frame(side, "flatness", 0.1)
    (symbol,) = objects_of(doc, SYMBOL)
    assert not objects_of(other, SYMBOL)
    assert distance(tip(frame), side) < 1e-6
    before, step = symbol.Place, Vector(0, 70, 0)
    second.Placement = Placement(step, Rotation()).multiply(second.Placement)
    doc.recompute()
    assert symbol.Place.isEqual(before + step, 1e-6)
    scene = symbol.Buffer
    api.edit_frame(frame, value=0.25)
    assert symbol.Buffer != scene
    assert distance(tip(frame), side) < 1e-6
    assert len(api.show_frames(other)) == 1
    api.remove(frame)
    assert not own_objects(doc) + own_objects(other)


def test_an_edit_in_the_property_view_and_its_undo_are_drawn(doc):
    frame = api.add_frame(face(plate(doc), (100, 30, 6)), "flatness", 0.1)
    (symbol,), before = symbols_of(frame), symbols_of(frame)[0].Buffer
    doc.openTransaction("edit")
    frame.ToleranceValue = 0.3
    doc.recompute()
    doc.commitTransaction()
    assert symbol.Buffer != before
    doc.undo()
    assert symbol.Buffer == before
    doc.undo()
    assert not own_objects(doc)


def test_a_moved_stack_stays_until_it_is_arranged(doc):
    part = plate(doc)
    side = face(part, (100, 30, 6))
    frame = api.add_frame(side, "flatness", 0.1)
    api.move_frame(frame, (170, 90, 12))
    datum = api.add_datum(side, "A")
    assert tuple(drawn(datum).place) == pytest.approx((170, 90, 12))
    api.remove(frame)
    assert tuple(drawn(datum).place) == pytest.approx((170, 90, 12))
    api.arrange_frames(doc)
    assert drawn(datum).place.x < 120
    with pytest.raises(DimChainError, match="three finite"):
        api.move_frame(datum, (1, 2))


def test_showing_some_and_deleting_the_group(doc):
    shaft = framed_shaft(doc)
    frame = api.add_frame(face(plate(doc), (100, 30, 6)), "flatness", 0.1)
    assert api.show_frames(doc, frame) == symbols_of(frame)
    assert [each for each in objects_of(doc, SYMBOL) if each.Visibility] == symbols_of(frame)
    assert (len(api.show_frames(doc, shaft)), api.show_frames(doc, [])) == (8, [])
    doc.removeObject("DimSigns")
    assert not objects_of(doc, SYMBOL)
    assert len(api.show_frames(doc)) == 9


def test_a_frame_that_lost_its_face_shows_no_value(doc):
    part = plate(doc)
    frame = api.add_frame(face(part, (50, 28, 6)), "roundness", 0.1)
    part.Shape = Part.makeBox(100, 60, 12)
    doc.recompute()
    assert drawn(frame).wording.size == "F1 ?"


def test_a_free_form_face_is_pointed_at(doc):
    cone = solid(doc, "Cone", Part.makeCone(20, 10, 30))
    doc.recompute()
    assert (
        distance(tip(api.add_frame((cone, "Face1"), "surface_profile", 0.1)), (cone, "Face1"))
        < 1e-6
    )


def test_a_frame_is_drawn_as_broken_while_its_datum_is_gone(doc):
    part = plate(doc)
    datum = api.add_datum(face(part, (50, 30, 0)), "A")
    frame = api.add_frame(face(part, (50, 30, 12)), "parallelism", 0.1, ["A"])
    assert not [obj for obj in datum.InList if obj.DimChainType == SYMBOL]  # so Delete asks nothing
    before = symbols_of(frame)[0].Buffer
    doc.removeObject(datum.Name)
    doc.recompute()
    (symbol,) = objects_of(doc, SYMBOL)
    assert (drawn(frame).wording.size, symbol.Buffer == before) == ("F1 ?", False)
