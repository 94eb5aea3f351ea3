"""The fields with which the user says what a joint is for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from DimChainWB.core import DimChainError, fits
from DimChainWB.core.assembly.model import BEARING, FASTENER
from DimChainWB.core.fits.joint import HOLE, SHAFT
from DimChainWB.core.fits.materials import material_of
from DimChainWB.core.fits.preferred import USES
from DimChainWB.core.fits.suggesting import Purpose
from DimChainWB.core.notation import parse_length
from DimChainWB.document.editing.fit_choosing import FitChoice
from DimChainWB.document.storage.units import display_unit
from DimChainWB.gui.toolkit.forms import (
    number_in,
    numbers_in,
    optional_length,
    optional_number,
    size_label,
)
from DimChainWB.gui.toolkit.qt import QtWidgets, Widget
from DimChainWB.gui.toolkit.widgets import choice_box, text_label
from DimChainWB.i18n import tr

_WITH_BASIS = (*USES, "limits", "load")
_MATERIALS = {SHAFT: "shaft_material", HOLE: "hub_material"}


class PurposeFields(QtWidgets.QWidget):
    """Each of the `inputs` is shown only for the purposes that need it."""

    def __init__(self, choice: FitChoice, basis: str, changed: Callable[[], object]) -> None:
        super().__init__()
        self._choice, self._changed, self._unit = choice, changed, display_unit()
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(1, 1)
        self._rows: list[tuple[Widget, Widget, tuple[str, ...]]] = []
        self.inputs: dict[str, Any] = {}

        bought = choice.mating.bought.values()
        usual = "bearing" if BEARING in bought else "bolt" if FASTENER in bought else "sliding"
        self._box("purpose", tr("What for"), _purposes(), usual)
        bases = {HOLE: tr("Hole basis"), SHAFT: tr("Shaft basis")}
        self._box("basis", tr("System"), bases, basis, *_WITH_BASIS)
        self._edit("pair", tr("Fit"), "H7/g6", "", "pair")
        negative = tr("Negative for an interference")
        for key, label in (("minimum", tr("Least clearance")), ("maximum", tr("Greatest"))):
            self._edit(key, f"{label}, {self._unit}", "", negative, "limits")
        self._add_bearing()
        self._add_load()
        self._edit("thread", tr("Thread"), "", tr("From the model, or such as M8"), "bolt")
        self._add_joint()
        self._grid.setRowStretch(len(self._rows), 1)
        self.show_rows()

    @property
    def kind(self) -> str:
        return str(self._data("purpose"))

    def show_rows(self) -> None:
        for label, widget, purposes in self._rows:
            for each in (label, widget):
                each.setVisible(not purposes or self.kind in purposes)
        if self.kind == "load":
            mating, hub = self._choice.mating, self._choice.mating.hub_outside
            measured = {
                "length": mating.length,
                "hub_outside": hub,
                "shaft_bore": mating.shaft_bore,
            }
            for key, size in measured.items():
                self.inputs[key].setPlaceholderText(
                    tr("Not found")
                    if size is None
                    else tr("{size}, as modelled", size=size_label(size))
                )
            for side in _MATERIALS:
                strength = material_of(self._material(side)).yield_strength
                hint = tr("{value:g}, typical", value=strength) if strength else ""
                self.inputs[f"{side}_yield"].setPlaceholderText(hint)

    def purpose(self) -> Purpose:
        text, data = self._text, self._data
        match self.kind:
            case "pair":
                return text("pair")
            case "limits":
                ends = (optional_length(text(key), self._unit) for key in ("minimum", "maximum"))
                return fits.Clearance(*ends)
            case "bearing":
                return fits.BearingSeat(
                    data("seat"),
                    data("turning"),
                    data("load"),
                    bearing=data("bearing"),
                    catalogue=text("catalogue") or None,
                )
            case "load":
                roughness = numbers_in(text("roughness"))
                if len(roughness) != 2:
                    raise DimChainError(tr("Give the roughness as the Rz of shaft and hub, in µm."))
                return fits.PressLoad(
                    optional_number(text("torque")) or 0.0,
                    optional_number(text("force")) or 0.0,
                    friction=number_in(text("friction")),
                    roughness=(roughness[0], roughness[1]),
                    safety=number_in(text("safety")),
                )
            case "bolt":
                return fits.BoltHole(optional_number(text("thread").lstrip("Mm")))
        return self.kind

    def options(self) -> dict[str, Any]:
        """The keywords of `api.suggest_fits` that differ from what it would assume."""
        options: dict[str, Any] = {}
        if self.kind in _WITH_BASIS:
            options["basis"] = self._data("basis")
        if self.kind != "bolt" and "nominal" in self.inputs:
            box = self.inputs["nominal"]
            if (place := box.findText(box.currentText())) < 0:
                options["nominal"] = parse_length(box.currentText().lstrip("Ø⌀ "), self._unit)
            elif box.itemData(place):
                options["nominal"] = box.itemData(place)
        temperatures = numbers_in(self._text("temperatures"))
        if tuple(temperatures) != self._choice.temperatures:
            options["temperatures"] = temperatures
        for side, option in _MATERIALS.items():
            material = self._material(side)
            if self.kind == "load" and (strength := self._text(f"{side}_yield")):
                material = replace(material_of(material), yield_strength=number_in(strength))
            if material != self._choice.material(side):
                options[option] = material
        for key in ("length", "hub_outside", "shaft_bore") if self.kind == "load" else ():
            if self._text(key):
                options[key] = parse_length(self._text(key), self._unit)
        if "keep_fixed" in self.inputs and not self.inputs["keep_fixed"].isChecked():
            options["keep_fixed"] = False
        return options

    def _add_bearing(self) -> None:
        mating = self._choice.mating
        is_housing = mating.bought.get(SHAFT) == BEARING or (
            BEARING not in mating.bought.values() and next(iter(mating.faces)) == HOLE
        )
        seats = {"shaft": tr("The shaft, in a bearing"), "housing": tr("The bore, round a bearing")}
        self._box("seat", tr("The seat is"), seats, "housing" if is_housing else "shaft", "bearing")
        turning = {
            "inner": tr("The inner ring"),
            "outer": tr("The outer ring"),
            "indeterminate": tr("The load's direction varies"),
        }
        self._box("turning", tr("Turns under the load"), turning, "inner", "bearing")
        loads = {"light": tr("Light"), "normal": tr("Normal"), "heavy": tr("Heavy, or shocks")}
        self._box("load", tr("Load"), loads, "normal", "bearing")
        kinds = {"ball": tr("Ball bearing"), "roller": tr("Roller bearing")}
        self._box("bearing", tr("Bearing"), kinds, "ball", "bearing")
        self._edit("catalogue", tr("Maker's class"), "", tr("Overrules the table"), "bearing")

    def _add_load(self) -> None:
        usual, unit = fits.PressLoad(1), self._unit
        for key, label, text in (
            ("torque", tr("Torque, N·m"), ""),
            ("force", tr("Axial force, N"), ""),
            ("safety", tr("Safety against slipping"), f"{usual.safety:g}"),
            ("friction", tr("Friction coefficient"), f"{usual.friction:g}"),
            ("roughness", tr("Rz of shaft and hub, µm"), "{:g} {:g}".format(*usual.roughness)),
            ("length", tr("Length, {unit}", unit=unit), ""),
            ("hub_outside", tr("Hub's outside Ø, {unit}", unit=unit), ""),
            ("shaft_bore", tr("Shaft's bore Ø, {unit}", unit=unit), ""),
            ("shaft_yield", tr("Shaft yields at, MPa"), ""),
            ("hole_yield", tr("Hub yields at, MPa"), ""),
        ):
            self._edit(key, label, text, "", "load")

    def _add_joint(self) -> None:
        choice, joint = self._choice, self._choice.joint("sliding", {})
        for side, label in ((SHAFT, tr("Shaft's material")), (HOLE, tr("Hub's material"))):
            own = choice.material(side)
            names = _materials() | ({} if isinstance(own, str) else {"": tr("As its link expands")})
            self._box(_MATERIALS[side], label, names, own if isinstance(own, str) else "")
        listed = " ".join(f"{value:g}" for value in choice.temperatures)
        self._edit("temperatures", tr("Temperatures, °C"), listed, tr("Such as -20 20 80"))
        if joint.drawn_in:
            nominals = {
                "": tr("Ø{size} for both", size=size_label(joint.common_nominal)),
                "modelled": tr("Each as modelled"),
            }
            box = self._box("nominal", tr("Nominal"), nominals, "", *_WITH_BASIS, "pair", "bearing")
            box.setEditable(True)
            box.setInsertPolicy(QtWidgets.QComboBox.NoInsert)
            box.setCompleter(None)
            box.editTextChanged.connect(lambda *_: self._changed())
        if joint.fixed_hole or joint.fixed_shaft:
            keep = QtWidgets.QCheckBox(tr("Keep fixed sizes"))
            keep.setChecked(True)
            keep.toggled.connect(lambda *_: self._changed())
            self._add("keep_fixed", "", keep, ())

    def _material(self, side: str) -> fits.Material | str:
        return str(self._data(_MATERIALS[side])) or self._choice.material(side)

    def _box(self, key: str, label: str, choices: dict[str, str], current: str, *only: str) -> Any:
        box = choice_box(choices, current)
        box.setMaxVisibleItems(len(choices))
        box.currentIndexChanged.connect(lambda *_: self._changed())
        return self._add(key, label, box, only)

    def _edit(self, key: str, label: str, text: str, hint: str, *only: str) -> None:
        edit = QtWidgets.QLineEdit(text)
        edit.setPlaceholderText(hint)
        edit.textChanged.connect(lambda *_: self._changed())
        self._add(key, label, edit, only)

    def _add(self, key: str, text: str, widget: Widget, only: tuple[str, ...]) -> Widget:
        label = text_label(text, wrap=False)
        for place, each in enumerate((label, widget)):
            self._grid.addWidget(each, len(self._rows), place)
        self._rows.append((label, widget, only))
        self.inputs[key] = widget
        return widget

    def _text(self, key: str) -> str:
        return str(self.inputs[key].text().strip())

    def _data(self, key: str) -> Any:
        return self.inputs[key].currentData()


def _purposes() -> dict[str, str]:
    return {
        "running": tr("Running"),
        "sliding": tr("Sliding"),
        "locating": tr("Locating"),
        "transition": tr("Transition"),
        "press": tr("Press"),
        "load": tr("Press, to carry a load"),
        "bearing": tr("Bearing seat"),
        "bolt": tr("Bolt's clearance hole"),
        "pair": tr("A typed fit"),
        "limits": tr("Limits of the clearance"),
    }


def _materials() -> dict[str, str]:
    return {
        "steel": tr("Steel"),
        "tempered_steel": tr("Quenched and tempered steel"),
        "stainless_steel": tr("Stainless steel"),
        "ductile_iron": tr("Ductile iron"),
        "aluminium": tr("Aluminium alloy"),
        "brass": tr("Brass"),
        "bronze": tr("Bronze"),
    }
