"""Adding or editing a size tolerance that belongs to a part."""

from __future__ import annotations

from typing import Any

from DimChainWB.document import DocumentObject
from DimChainWB.document.editing.frame_editing import plan_size
from DimChainWB.gui.geometric.feature_form import FeatureForm
from DimChainWB.gui.geometric.size_field import in_millimetres, tolerance_text
from DimChainWB.gui.toolkit.recorder import call
from DimChainWB.i18n import tr


class SizeForm(FeatureForm):
    def __init__(self, size: DocumentObject | None) -> None:
        title = tr("Size {name}", name=size.Designation) if size else tr("Size tolerance")
        super().__init__(title, size)
        self._shown = tolerance_text(size)
        self.tolerance = self.add_text(tr("Size tolerance"), self._shown, "H7, +0.5/0")
        self.fixed = self.add_check(tr("Fixed: Allocate keeps its value"), not size or size.Fixed)
        self.between = self.add_check(
            tr("For two cylinders: the distance between their axes"), bool(size and size.Between)
        )
        self.start()
        self.tolerance.setFocus()

    def plan(self) -> object:
        return plan_size(self.obj, self.new_picks, self._changes())

    def save(self) -> None:
        if self.obj is None:
            call("add_size", self.picks, **self._changes())
        else:
            call("edit_size", self.obj, **self.picks_option, **self._changes())

    def _changes(self) -> dict[str, Any]:
        changes: dict[str, Any] = {"fixed": self.fixed.isChecked()}
        if self.obj is None or self.between.isChecked() != self.obj.Between:
            changes["between"] = self.between.isChecked()
        if (text := self.tolerance.text().strip()) != self._shown:
            (bare,) = plan_size(self.obj, self.new_picks, changes | {"upper": 0.001, "lower": 0})
            changes["fit"] = in_millimetres(text, bare.properties["Nominal"]) if text else None
        return changes
