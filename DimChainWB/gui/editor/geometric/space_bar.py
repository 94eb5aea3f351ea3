"""For a chain in 3D: whether tolerances or joints are listed, and its worst case on the model."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from DimChainWB.core.notation import format_length, unit_sign
from DimChainWB.document.storage.registry import joints_of
from DimChainWB.document.storage.units import unit_of
from DimChainWB.gui.editor.geometric.reading import Reading
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.gui.toolkit.widgets import button, column, row, text_label
from DimChainWB.gui.view3d.exaggeration import exaggerated, worst_case_nodes
from DimChainWB.gui.view3d.overlay import Layer
from DimChainWB.i18n import tr

LINKS, JOINTS = range(2)
LEAST, GREATEST = range(2)


class SpaceBar(QtWidgets.QWidget):
    def __init__(self, changed: Callable[[], object]) -> None:
        super().__init__()
        self._changed = changed
        self.layer, self.lists, self.caption = Layer(), QtWidgets.QTabBar(), text_label()
        self.lists.setDrawBase(False)
        self.lists.setUsesScrollButtons(False)
        for text in (tr("Tolerances"), tr("Joints")):
            self.lists.addTab(text)
        self.lists.currentChanged.connect(lambda *_: changed())
        tip = tr("Show on the model how the parts then lie, exaggerated")
        self.ends = [
            button(text, partial(self._toggle, end), tip=tip)
            for end, text in enumerate((tr("Least"), tr("Greatest")))
        ]
        for each in self.ends:
            each.setCheckable(True)
        self._end: int | None = None
        self._drawn: tuple[Reading, int] | None = None
        column(self, row(self.lists, None, tr("Worst case"), *self.ends), self.caption)
        self.leave()

    @property
    def is_drawing(self) -> bool:
        return self._drawn is not None

    def show_reading(self, reading: Reading, *, may_draw: bool) -> None:
        self.lists.setTabText(JOINTS, f"{tr('Joints')} ({len(joints_of(reading.chain))})")
        for each in self.ends:
            each.setEnabled(reading.spatial is not None)
        is_other_chain = self._drawn is not None and self._drawn[0].chain is not reading.chain
        if self._end is None or reading.spatial is None or is_other_chain or not may_draw:
            self.leave()
        elif self._drawn != (reading, self._end):
            self._draw(reading, self._end)

    def leave(self) -> None:
        """Take the worst case off the model."""
        self._end = self._drawn = None
        self.layer.clear()
        self.caption.hide()
        for each in self.ends:
            each.setChecked(False)

    def _toggle(self, end: int) -> None:
        self._end = None if end == self._end else end
        self._changed()

    def _draw(self, reading: Reading, end: int) -> None:
        assert reading.spatial is not None
        case, unit = reading.spatial.worst_cases[end], unit_of(reading.chain)
        # Parallel faces are at one end of their angle's range as they are.
        is_as_modelled = case.value == reading.spatial.nominal in reading.spatial.gap.stop
        self.picture = exaggerated(reading.solids(), {} if is_as_modelled else case.motions)
        sign = " " * (unit != "deg") + unit_sign(unit)
        tag = format_length(case.value, unit, decimals=4) + sign
        if self.picture.parts:
            text = tr("{value}, with the motions against {part} drawn × {factor:g}.")
            text = text.format(value=tag, part=self.picture.base, factor=self.picture.factor)
            tag += f" (× {self.picture.factor:g})"
        else:
            text = tr(
                "{value}. No part moves for it; the faces' own errors are not drawn.", value=tag
            )
        self.layer.show(reading.chain.Document, worst_case_nodes(self.picture, case.point, tag))
        self.caption.setText(text)
        self.caption.show()
        for number, each in enumerate(self.ends):
            each.setChecked(number == end)
        self._drawn = reading, end
