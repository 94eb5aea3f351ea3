"""Text on the model, read from the screen."""

import itertools

import FreeCAD
import FreeCADGui
import numpy as np
import pytest
from driver import editor, pixel_of, press_tool, settle, view_picture, wait_until
from FreeCAD import Placement, Rotation, Vector
from models import face_at
from symbol_models import face, plate

from DimChainWB import api
from DimChainWB.document.marks.dimensions import figure_of
from DimChainWB.document.marks.figures import MARGIN
from DimChainWB.document.marks.showing import marks_of
from DimChainWB.document.storage.registry import symbols_of
from DimChainWB.document.symbols.model_figures import cluster_of


def frame_of(mark):
    """Its object and figure, its strokes, and the x about which it is turned for the far side."""
    (symbol,) = symbols_of(mark)
    cluster = cluster_of(symbol)
    flag = cluster.figures[cluster.symbols.index(symbol)]
    return symbol, flag, flag.stack.pieces[flag.piece].strokes, flag.stack.extent.port.right / 2


def dimension_of(link):
    (dimension,) = marks_of(link)
    figure = figure_of(dimension)
    half, bottom, _ = figure.plate
    strokes = [
        [(x + MARGIN - half, y + bottom + MARGIN) for x, y in stroke]
        for stroke in figure.lettering.strokes
    ]
    return dimension, figure, strokes, 0


def share_in_ink(picture, obj, figure, strokes, middle, side):
    """Of the strokes' middles, as they lie for a reader on this side (1 or −1) of the plane."""
    hits = []
    for (x, y), (u, v) in itertools.chain(*map(itertools.pairwise, strokes)):
        at = pixel_of(figure.point_at(middle + side * ((x + u) / 2 - middle), (y + v) / 2))
        near = itertools.product(range(at.x() - 1, at.x() + 2), range(at.y() - 1, at.y() + 2))
        colours = np.array([picture.pixelColor(*each).getRgbF()[:3] for each in near])
        hits.append(np.abs(colours - obj.TextColor[:3]).max(axis=1).min() < 0.25)
    return np.mean(hits)


def look_at(figure, side, tilt, distance):
    """An orthographic camera sees the same from anywhere on its line of sight."""
    view, frame = FreeCADGui.ActiveDocument.ActiveView, figure.frame
    square = Rotation(frame.along * side, frame.up, frame.normal * side, "XYZ")
    turn = square.multiply(Rotation(Vector(0, 1, 0), tilt))
    view.setCameraType("Orthographic")
    camera = view.getCameraNode()
    camera.orientation.setValue(*turn.Q)
    camera.position.setValue(*(figure.place + turn.multVec(Vector(0, 0, distance))))
    camera.height = 26 * figure.text_height
    # The Coin of 0.20 does not set these for a model that is wholly behind the camera.
    camera.nearDistance, camera.farDistance = distance - 1000, distance + 1000


def assert_readable(obj, figure, strokes, middle):
    for side, (tilt, distance) in itertools.product((1, -1), [(0, 200), (0, -200), (40, 1e5)]):
        look_at(figure, side, tilt, distance)
        picture = view_picture()
        right, mirrored = (
            share_in_ink(picture, obj, figure, strokes, middle, way) for way in (side, -side)
        )
        assert right > 0.95 and mirrored < 0.7, (side, tilt, distance, right, mirrored)


@pytest.mark.parametrize("scale", [(1, 1, 1), (-1, 1, 1)], ids=["turned copy", "mirrored copy"])
def test_a_frame_never_reads_mirrored(doc, scale):
    part, copy = plate(doc), doc.addObject("App::Link", "Copy")
    part.Visibility, copy.LinkedObject, copy.ScaleVector = False, part, Vector(*scale)
    copy.Placement = Placement(Vector(300, 20, 5), Rotation(Vector(1, 2, 3), 150))
    doc.recompute()
    frame = api.add_frame((copy, face(part, (100, 30, 6))[1]), "flatness", 0.125)
    assert_readable(*frame_of(frame))


def test_a_dimension_never_reads_mirrored(doc):
    part = plate(doc)
    ends = [face_at(part, "", x) for x in (0, 100)]
    link = api.add_link(api.make_chain(doc, "L", 99, 101), "A1", between=ends, fit="h8", ratio=1)
    api.apply(doc)
    assert_readable(*dimension_of(link))


def test_the_3d_example_opens_with_frames_that_can_be_read():
    press_tool("FramesExample")
    wait_until(lambda: editor().inside.section.is_shown, 10)
    settle(0.3)
    doc, picture = FreeCAD.ActiveDocument, view_picture()
    frames = [frame_of(obj) for obj in doc.Objects if getattr(obj, "DimChainType", "") == "Frame"]
    facing = [each for each in frames if each[1].frame.normal.dot(Vector(0, -1, 0)) > 0.99]
    assert len(facing) >= 3
    for each in facing:
        assert all(picture.rect().contains(pixel_of(corner)) for corner in each[1].corners())
        assert share_in_ink(picture, *each, 1) > 0.95
