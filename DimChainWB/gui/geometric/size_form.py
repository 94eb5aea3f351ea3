"""Editing a size tolerance that belongs to a part."""

from __future__ import annotations

from typing import Any

from DimChainWB.document import DocumentObject
from DimChainWB.document.editing.frame_editing import plan_size
from DimChainWB.gui.geometric.feature_form import FeatureForm
from DimChainWB.gui.geometric.size_field import in_millimetres, tolerance_text
from DimChainWB.gui.toolkit.recorder import call
from DimChainWB.i18n import tr


class SizeForm(FeatureForm):
    def __init__(self, size: DocumentObject) -> None:
        super().__init__(tr("Size {name}", name=size.Designation), size)
        self._shown = tolerance_text(size)
        self.tolerance = self.add_text(tr("Size tolerance"), self._shown)
        self.fixed = self.add_check(tr("Fixed: Allocate keeps its value"), size.Fixed)
        self.start()
        self.tolerance.setFocus()

    def plan(self) -> object:
        return plan_size(self.obj, self.new_picks, self._changes())

    def save(self) -> None:
        call("edit_size", self.obj, **self.picks_option, **self._changes())

    def _changes(self) -> dict[str, Any]:
        changes: dict[str, Any] = {"fixed": self.fixed.isChecked()}
        if (text := self.tolerance.text().strip()) != self._shown:
            (bare,) = plan_size(self.obj, self.new_picks, {"upper": 0.001, "lower": 0})
            changes["fit"] = in_millimetres(text, bare.properties["Nominal"]) if text else None
        return changes
