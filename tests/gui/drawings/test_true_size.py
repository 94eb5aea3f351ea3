"""Frames and tables as TechDraw renders them, measured with a ruler's accuracy."""

import re
import shutil
import subprocess
from pathlib import Path

import FreeCAD
import FreeCADGui
import numpy as np
import pytest
from driver import settle
from models import box, face_at, page_with_view
from pages import preference

from DimChainWB import api
from DimChainWB.document.storage.registry import FITS_TABLE, objects_of
from DimChainWB.gui.toolkit.qt import QtCore, QtGui, QtWidgets

A4 = 297, 210
DOTS = 10  # in a mm of the pictures
FRAME_HEIGHT = 7 + 0.3  # twice the letters, as ISO 7083 has it, and the width of a line
ROW, TABLE_LINE = 6, 0.25
RELEASED = Path(__file__).parents[2] / "data" / "released-drawing.FCStd"
_KEPT = []  # or PySide2 drops the wrappers of what FreeCAD still uses


def drawing(doc):
    """A block whose right face is at x = 170 on the page, with one frame and a table of one row."""
    part = box(doc, "Block", 0, 40)
    page, _ = page_with_view(doc, [part], X=150, Y=80)
    ends = [face_at(part, "", x) for x in (0, 40)]
    api.add_link(api.make_chain(doc, "Length", 39, 41), "A1", between=ends, fit="h8", ratio=1)
    api.add_frame(ends[1], "flatness", 0.05)
    show(page)
    api.apply(doc)
    api.add_fits_table(page)
    return page


def show(page):
    page.ViewObject.doubleClicked()
    if hasattr(page.ViewObject, "ShowFrames"):  # the views' dashed borders would be measured too
        page.ViewObject.ShowFrames = False
    settle(0.3)


def painted(paint):
    image = QtGui.QImage(A4[0] * DOTS, A4[1] * DOTS, QtGui.QImage.Format_RGB32)
    image.fill(0xFFFFFF)
    painter = QtGui.QPainter(image)
    try:
        paint(painter, QtCore.QRectF(image.rect()))
    finally:
        painter.end()
    return image


def on_screen(page, folder=None):
    settle()
    main = FreeCADGui.getMainWindow()
    area = main.findChild(QtWidgets.QMdiArea)
    window = area.activeSubWindow()
    canvas = window.findChild(QtWidgets.QGraphicsView)
    scene = window.findChild(QtWidgets.QGraphicsScene) or canvas.scene()  # the first is for 0.20
    _KEPT.append((main, area, window, canvas, scene))
    sheet = QtCore.QRectF(0, -10 * A4[1], 10 * A4[0], 10 * A4[1])  # the scene is in tenths
    return painted(lambda painter, target: scene.render(painter, target, sheet))


def as_svg(page, folder):
    import TechDrawGui
    from PySide import QtSvg

    TechDrawGui.exportPageAsSvg(page, str(folder / "page.svg"))
    return painted(QtSvg.QSvgRenderer(str(folder / "page.svg")).render)


def as_pdf(page, folder):
    import TechDrawGui

    if not shutil.which("pdftoppm"):
        pytest.skip("needs poppler-utils")
    TechDrawGui.exportPageAsPdf(page, str(folder / "page.pdf"))
    command = ["pdftoppm", "-r", str(25.4 * DOTS), "-singlefile", "page.pdf", "page"]
    subprocess.run(command, cwd=folder, check=True)
    return QtGui.QImage(str(folder / "page.ppm"))


def ink_in(image, left, top, right, bottom):
    """Whether each dot is dark, within bounds that are in mm from the page's top left corner."""
    image = image.convertToFormat(QtGui.QImage.Format_RGB32)
    dots = np.frombuffer(bytes(image.constBits()), np.uint8).reshape(image.height(), -1, 4)
    rows, columns = (slice(int(a * DOTS), int(b * DOTS)) for a, b in ((top, bottom), (left, right)))
    return dots[rows, columns, 1] < 150


def extent(ink):
    return [(np.ptp(np.flatnonzero(ink.any(axis=axis))) + 1) / DOTS for axis in (0, 1)]


def check(page, image):
    (table,) = objects_of(page.Document, FITS_TABLE)
    widths = re.findall(r'<rect x="[\d.]+" y="0.5" width="([\d.]+)"', table.Symbol)
    size = sum(map(float, widths)) + TABLE_LINE, 2 * ROW + TABLE_LINE
    assert extent(ink_in(image, 5, 5, 140, 50)) == pytest.approx(size, abs=0.35)
    beside = ink_in(image, 172, 90, 290, 170)
    assert extent(beside)[1] == pytest.approx(FRAME_HEIGHT, abs=0.25)
    assert np.diff(np.flatnonzero(beside.any(axis=0))).max() == 1, "it stands off its leader"


@pytest.mark.parametrize("picture_of", [on_screen, as_svg, as_pdf])
def test_a_frame_and_a_table_have_their_true_size(doc, tmp_path, picture_of):
    page = drawing(doc)
    check(page, picture_of(page, tmp_path))


def test_neither_the_scaling_preference_nor_the_pages_scale_changes_them(doc):
    with preference("Mod/TechDraw/General", "LegacySvgScaling"):
        page = drawing(doc)
    page.Scale = 2
    doc.recompute()
    check(page, on_screen(page))


def test_they_keep_their_size_when_the_file_is_opened_again(doc, tmp_path):
    drawing(doc)
    doc.saveAs(str(tmp_path / "drawing.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    page = FreeCAD.openDocument(str(tmp_path / "drawing.FCStd")).Page
    show(page)
    check(page, on_screen(page))


def test_those_of_the_first_release_get_their_true_size_on_opening(tmp_path):
    """The file is what `drawing` made with that release, in FreeCAD 0.20."""
    page = FreeCAD.openDocument(shutil.copy(RELEASED, str(tmp_path))).Page
    show(page)
    check(page, on_screen(page))
