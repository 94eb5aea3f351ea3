"""A size tolerance as the user types it."""

from __future__ import annotations

from DimChainWB.core.notation import format_deviations, tolerance_at
from DimChainWB.document import DocumentObject
from DimChainWB.document.editing.frame_editing import Place, size_on
from DimChainWB.document.geometric.reading import PartMarks
from DimChainWB.document.storage.units import display_unit
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.i18n import tr


class SizeField(QtWidgets.QLineEdit):
    """The size tolerance of the picked features. It shows the one they have until it is edited."""

    def __init__(self) -> None:
        super().__init__()
        self.setPlaceholderText(tr("Such as H7 or +0.5/0. M and L need one."))
        self._shown = ""
        self._nominal, self._kind = 0.0, "any"

    def show_place(self, place: Place, marks: PartMarks) -> None:
        features = place.reader.features(place.own, place.faces, widths=True)
        self.setEnabled(all(feature.has_size for feature in features))
        self._nominal = features[0].size
        self._kind = "internal" if features[0].inwards > 0 else "external"
        was_untouched = self.text() == self._shown
        self._shown = tolerance_text(size_on(features, marks))
        if was_untouched:
            self.setText(self._shown)

    def options(self) -> dict[str, str]:
        text = self.text().strip()
        if not self.isEnabled() or text in ("", self._shown):
            return {}
        return {"size": in_millimetres(text, self._nominal, self._kind)}


def tolerance_text(size: DocumentObject | None) -> str:
    if size is None or not size.HasTolerance:
        return ""
    deviations = size.UpperDeviation.Value, size.LowerDeviation.Value
    return size.Fit or format_deviations(*deviations, display_unit())


def in_millimetres(text: str, nominal: float, kind: str = "any") -> str:
    """The API reads a tolerance in mm, whatever unit the user types in."""
    stated = tolerance_at(text, display_unit(), nominal, kind=kind)
    return str(
        stated["fit"] or format_deviations(stated["upper"], stated["lower"]).replace("−", "-")
    )
