"""Drawing pages as they are printed, and the units that they are printed in."""

import re
import sys
from contextlib import contextmanager

import FreeCAD
import FreeCADGui
from driver import settle
from models import box, dimension, page_with_view

from DimChainWB.gui.toolkit.qt import QtWidgets

shiboken = sys.modules.get("shiboken6.Shiboken") or sys.modules["shiboken2.shiboken2"]
_KEPT = []  # or PySide2 drops the wrappers of what FreeCAD still uses


def set_units(schema, *docs):
    """As the unit chooser does."""
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Units").SetInt("UserSchema", schema)
    for doc in docs:
        if hasattr(doc, "UnitSystem"):
            doc.UnitSystem = schema
    FreeCAD.Units.setSchema(schema)
    settle()


@contextmanager
def preference(group, name):
    parameters = FreeCAD.ParamGet(f"User parameter:BaseApp/Preferences/{group}")
    parameters.SetBool(name, True)
    try:
        yield
    finally:
        parameters.RemBool(name)


def drawn_block(doc, length):
    """A block, its page, and the dimension of its length."""
    block = box(doc, "Block", 0, length, width=length / 4, height=length / 4)
    page, view = page_with_view(doc, [block], Scale=100 / length)
    ends = [
        lambda edge, side=side: edge.BoundBox.XLength < 1e-3 < side * edge.BoundBox.XMin
        for side in (-1, 1)
    ]
    return block, page, dimension(page, view, "DistanceX", *ends)


def texts_on(page):
    """As they stand: looking must not redraw what the product left out of date."""
    page.ViewObject.doubleClicked()
    settle(0.2)
    main = FreeCADGui.getMainWindow()
    area = main.findChild(QtWidgets.QMdiArea)
    window = area.activeSubWindow()
    canvas = window.findChild(QtWidgets.QGraphicsView)
    items = canvas.items()
    _KEPT.append((main, area, window, canvas, items))
    # From 1.1 a text arrives as a plain item.
    objects = [each for item in items if (each := item.toGraphicsObject()) is not None]
    _KEPT.append(objects)
    visible = [each for each in objects if hasattr(each, "toPlainText") and each.isVisible()]
    texts = [each.toPlainText().strip() for each in visible]
    # Otherwise a later item at the same address would get this wrapper, and crash.
    for item in (*items, *objects):
        shiboken.invalidate(item)
    return [text for text in texts if text and text != "View"]


def limits_read_from(texts, millimetres):
    """The least and greatest size in mm of a page's one dimension, read in a unit of so many mm."""
    (main,) = (text for text in texts if re.search("[a-z]", text))
    size = float(main.split()[0])
    deviations = [float(text) for text in texts if text != main]
    if both := re.search(r"± ?([\d.]+)", main):
        deviations = [float(both[1]), -float(both[1])]
    assert len(deviations) == 2, texts
    return sorted((size + deviation) * millimetres for deviation in deviations)
