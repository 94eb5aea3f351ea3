"""The page in Edit → Preferences. Light enough for start-up."""

from __future__ import annotations

from typing import Any

import FreeCAD

from DimChainWB.document.storage import preferences
from DimChainWB.gui.toolkit.qt import QtCore, QtGui, QtWidgets
from DimChainWB.i18n import tr

_SHAFTS = "a|b|c|cd|d|e|ef|f|fg|g|h|js|j|k|m|n|p|r|s|t|u|v|x|y|z|za|zb|zc"
NO_BASIS = "none"


def basis_names() -> dict[str, str]:
    return {
        "hole": tr("Hole basis (H)"),
        "shaft": tr("Shaft basis (h)"),
        NO_BASIS: tr("None: whatever is cheapest"),
    }


class PreferencesPage:
    def __init__(self, parent: Any = None) -> None:
        self.form = QtWidgets.QWidget(parent)
        self.form.setWindowTitle(tr("General"))
        self.method = QtWidgets.QComboBox()
        for key, name in (
            ("worst_case", tr("Worst case")),
            ("statistical", tr("Statistical")),
            ("modified_rss", tr("Modified RSS")),
        ):
            self.method.addItem(name, key)
        self.basis = QtWidgets.QComboBox()
        for key, name in basis_names().items():
            self.basis.addItem(name, key)
        self.finest, self.coarsest, self.font_size = (
            _spin(1, 18, "IT"),
            _spin(1, 18, "IT"),
            _spin(6, 30),
        )
        self.finest.valueChanged.connect(self.coarsest.setMinimum)
        self.letters = {"external": _letters(_SHAFTS), "internal": _letters(_SHAFTS.upper())}
        self.text, self.background = _ColourButton(), _ColourButton()
        self.follows_theme = QtWidgets.QCheckBox()
        for colour in (self.text, self.background):
            self.follows_theme.toggled.connect(colour.setDisabled)
        self.noise = {name: _noise_spin() for name in preferences.USUAL_NOISE}
        fields = QtWidgets.QFormLayout(self.form)
        for label, widget in (
            (tr("Method of new chains"), self.method),
            (tr("Basis of fits"), self.basis),
            (tr("Finest grade of new links"), self.finest),
            (tr("Coarsest grade of new links"), self.coarsest),
            (tr("Letters for outer sizes"), self.letters["external"]),
            (tr("Letters for inner sizes"), self.letters["internal"]),
            (tr("Faces touch within"), self.noise["touching"]),
            (tr("Faces are parallel within"), self.noise["parallel"]),
            (tr("Font size of new labels"), self.font_size),
            (tr("Their colours suit the theme"), self.follows_theme),
            (tr("Colour of their text"), self.text),
            (tr("Colour of their background"), self.background),
        ):
            fields.addRow(label, widget)

    def loadSettings(self) -> None:
        self.method.setCurrentIndex(max(self.method.findData(preferences.default_method()), 0))
        self.basis.setCurrentIndex(self.basis.findData(preferences.default_basis() or NO_BASIS))
        self.finest.setValue(preferences.default_grades()[0])
        self.coarsest.setValue(preferences.default_grades()[1])
        for kind, edit in self.letters.items():
            edit.setText(" ".join(preferences.default_letters().get(kind, ())))
        for name, value in {**preferences.USUAL_NOISE, **preferences.noise()}.items():
            self.noise[name].setValue(value)
        look = preferences.label_look()
        self.font_size.setValue(round(look.font_size))
        self.text.show_colour(QtGui.QColor.fromRgbF(*look.text))
        self.background.show_colour(QtGui.QColor.fromRgbF(*look.background))
        self.follows_theme.setChecked(look.follows_theme)

    def saveSettings(self) -> None:
        saved = FreeCAD.ParamGet(preferences.PATH)
        saved.SetString("Method", self.method.currentData())
        saved.SetString("Basis", self.basis.currentData())
        saved.SetInt("FinestGrade", self.finest.value())
        saved.SetInt("CoarsestGrade", self.coarsest.value())
        for kind, edit in self.letters.items():
            saved.SetString(f"{kind.title()}Letters", edit.text())
        for name, box in self.noise.items():
            saved.SetFloat(name.title(), box.value())
        saved.SetInt("LabelFontSize", self.font_size.value())
        saved.SetUnsigned("LabelTextColour", self.text.rgba)
        saved.SetUnsigned("LabelBackgroundColour", self.background.rgba)
        saved.SetBool("LabelsFollowTheme", self.follows_theme.isChecked())


class _ColourButton(QtWidgets.QPushButton):
    def __init__(self) -> None:
        super().__init__()
        self._colour = QtGui.QColor()
        self.clicked.connect(
            lambda *_: self.show_colour(QtWidgets.QColorDialog.getColor(self._colour, self))
        )

    @property
    def rgba(self) -> int:
        return int((self._colour.rgb() & 0xFFFFFF) << 8 | 0xFF)

    def show_colour(self, colour: Any) -> None:
        if colour.isValid():
            self._colour, swatch = colour, QtGui.QPixmap(48, 14)
            swatch.fill(colour)
            self.setIcon(QtGui.QIcon(swatch))
            self.setIconSize(swatch.size())


def _spin(least: int, most: int, prefix: str = "") -> Any:
    box = QtWidgets.QSpinBox()
    box.setRange(least, most)
    box.setPrefix(prefix)
    return box


def _noise_spin() -> Any:
    box = QtWidgets.QDoubleSpinBox()
    box.setDecimals(4)
    box.setRange(0, 1)
    box.setSingleStep(0.001)
    box.setSuffix(" mm")
    return box


def _letters(known: str) -> Any:
    edit = QtWidgets.QLineEdit()
    edit.setPlaceholderText(tr("All"))
    pattern = QtCore.QRegularExpression(f"(({known}) +)*({known})?")
    edit.setValidator(QtGui.QRegularExpressionValidator(pattern, edit))
    return edit
