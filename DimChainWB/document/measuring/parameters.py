"""Sizes that are parameters: a length property, a sketch constraint or a spreadsheet cell."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import Any

import FreeCAD

from DimChainWB.core.errors import DimChainError
from DimChainWB.document import DocumentObject
from DimChainWB.i18n import tr

_CONSTRAINT = re.compile(r"\.?Constraints(?:\.(?P<name>.+)|\[(?P<index>[0-9]+)\])")
_DIMENSIONS = ("Distance", "DistanceX", "DistanceY", "Radius", "Diameter", "Angle")
_SIZE_PROPERTIES = ("App::PropertyLength", "App::PropertyDistance", "App::PropertyAngle")
_SAME = 1e-9


@dataclass(frozen=True)
class Parameter:
    """`path` is "Length", "Constraints.Width", "Constraints[3]" or a cell's alias."""

    owner: DocumentObject
    path: str

    @property
    def label(self) -> str:
        return f"{self.owner.Label}.{self.path}"

    @property
    def key(self) -> tuple[str, str]:
        return self.owner.FullName, self.path

    @property
    def constraint(self) -> int | None:
        """The index of the sketch constraint, if this is one."""
        match = _CONSTRAINT.fullmatch(self.path)
        if match is None or not self.owner.isDerivedFrom("Sketcher::SketchObject"):
            return None
        for index, constraint in enumerate(self.owner.Constraints):
            named = constraint.Name == match["name"] or str(index) == match["index"]
            if named and constraint.Type in _DIMENSIONS:
                return index
        raise self._missing()

    @property
    def is_cell(self) -> bool:
        return bool(self.owner.isDerivedFrom("Spreadsheet::Sheet"))

    @property
    def quantity(self) -> Any:
        """The value with its unit: a length, an angle, or none."""
        if (index := self.constraint) is not None:
            return self.owner.getDatum(index)
        try:
            value = self.owner.get(self.path) if self.is_cell else getattr(self.owner, self.path)
        except (AttributeError, ValueError):
            raise self._missing() from None
        if isinstance(value, int | float) and not isinstance(value, bool):
            value = FreeCAD.Units.Quantity(float(value))
        units = (FreeCAD.Units.Length, FreeCAD.Units.Angle, FreeCAD.Units.Unit())
        if getattr(value, "Unit", None) not in units or not math.isfinite(value.Value):
            raise DimChainError(
                tr("{parameter} is not a length. Choose another parameter.", parameter=self.label)
            )
        return value

    @property
    def value(self) -> float:
        """In mm or degrees."""
        return float(self.quantity.Value)

    @property
    def is_angle(self) -> bool:
        return bool(self.quantity.Unit == FreeCAD.Units.Angle)

    @property
    def is_whole(self) -> bool:
        """Whether it is an integer property. A cell holds whatever it is given."""
        return self._is_property and isinstance(getattr(self.owner, self.path), int)

    @property
    def is_locked(self) -> bool:
        """Whether not even a macro can set it."""
        return self._is_property and "Immutable" in self.owner.getPropertyStatus(self.path)

    @property
    def is_read_only(self) -> bool:
        """Whether its author wants it left alone. Features grey their settings by themselves."""
        if not self._is_property or self.owner.isDerivedFrom("Part::Feature"):
            return self.is_locked
        return self.is_locked or "ReadOnly" in self.owner.getEditorMode(self.path)

    @property
    def _is_property(self) -> bool:
        return not self.is_cell and self.path in self.owner.PropertiesList

    @property
    def formula(self) -> str | None:
        """The expression that computes it, if any."""
        if self.is_cell:
            content = self.owner.getContents(self.cell)
            is_plain = re.fullmatch(
                r"=?\s*[-+]?[0-9.]+(?:e[-+]?[0-9]+)?\s*(?:[a-zµ°]{0,3})", content
            )
            return None if is_plain else str(content).removeprefix("=")
        index = self.constraint
        own = {self.path, f"Constraints[{index}]"}
        return next((f for path, f in self.owner.ExpressionEngine if path.lstrip(".") in own), None)

    def set(self, value: float) -> None:
        """In mm or degrees. A value that it cannot hold is an error, and changes nothing."""
        before, value = self.value, float(value)
        if self.is_whole and abs(value - round(value)) > _SAME:
            raise DimChainError(
                tr(
                    "{parameter} holds only whole numbers, so it cannot be {value:.10g}. "
                    "Make it a Length or a Float property.",
                    parameter=self.label,
                    value=value,
                )
            )
        try:
            self._assign(value)
        except (AttributeError, OverflowError, RuntimeError, TypeError, ValueError):
            raise self._refused(value) from None
        # A property with a range stops at its end without a word. A cell follows at a recompute.
        if not (self.is_cell or math.isclose(self.value, value, abs_tol=_SAME)):
            self._assign(before)
            raise self._refused(value)

    def _assign(self, value: float) -> None:
        unit = self.quantity.Unit
        if (index := self.constraint) is not None:
            self.owner.setDatum(index, FreeCAD.Units.Quantity(value, unit))
        elif self.is_cell:
            suffix = " deg" if self.is_angle else " mm" if unit == FreeCAD.Units.Length else ""
            self.owner.set(self.cell, f"={value!r}{suffix}" if suffix else repr(value))
            for reader in self.owner.InList:  # after 1.1, FreeCAD can miss those of an alias
                reader.touch()
        else:
            setattr(self.owner, self.path, round(value) if self.is_whole else value)

    def _refused(self, value: float) -> DimChainError:
        return DimChainError(
            tr(
                "{parameter} cannot be set to {value:.10g}: it is locked, or that is outside its "
                "range. Edit the part yourself.",
                parameter=self.label,
                value=value,
            )
        )

    @property
    def cell(self) -> str:
        return str(self.owner.getCellFromAlias(self.path) or self.path)

    def _missing(self) -> DimChainError:
        return DimChainError(
            tr("{parameter} does not exist. Choose another parameter.", parameter=self.label)
        )


def parameters_of(obj: DocumentObject) -> list[Parameter]:
    """The lengths and angles that an object offers."""
    if obj.isDerivedFrom("Sketcher::SketchObject"):
        constraints = enumerate(obj.Constraints)
        paths = [_constraint_path(i, c) for i, c in constraints if c.Type in _DIMENSIONS]
    elif obj.isDerivedFrom("Spreadsheet::Sheet"):
        cells = [name for name in obj.PropertiesList if re.fullmatch(r"[A-Z]{1,2}[0-9]+", name)]
        paths = [alias for cell in cells if (alias := obj.getAlias(cell))]
    else:
        paths = [p for p in obj.PropertiesList if obj.getTypeIdOfProperty(p) in _SIZE_PROPERTIES]
    return [parameter for path in paths if is_readable(parameter := Parameter(obj, path))]


def remember(parameter: Parameter) -> dict[str, Any]:
    """What `recall` needs, as JSON data. Constraints have no lasting id, and names change."""
    saved: dict[str, Any] = {"path": parameter.path, "value": parameter.value}
    if (index := parameter.constraint) is not None:
        constraints = parameter.owner.Constraints
        saved["path"] = _constraint_path(index, constraints[index])
        saved["constraint"] = _description(constraints[index])
        saved["geometry"] = parameter.owner.GeometryCount
        saved["unique"] = len(_constraints_like(parameter.owner, saved)) == 1
    elif parameter.is_cell:
        saved["cell"] = parameter.cell
    return saved


def recall(owner: DocumentObject, saved: dict[str, Any]) -> Parameter:
    """The parameter that `saved` was taken from, also after renaming or renumbering."""
    parameter = Parameter(owner, saved["path"])
    if not saved["path"].endswith("]") and is_readable(parameter):
        return parameter
    paths = []
    if "cell" in saved:
        renamed = Parameter(owner, owner.getAlias(saved["cell"]) or saved["cell"])
        paths = [renamed.path] if is_readable(renamed) and renamed.value == saved["value"] else []
    elif "constraint" in saved:
        constraints = list(enumerate(owner.Constraints))
        found = [i for i, c in constraints if _description(c) == saved["constraint"]]
        if owner.GeometryCount != saved["geometry"]:  # the numbers of lines may have shifted
            alike = _constraints_like(owner, saved)
            grown = owner.GeometryCount > saved["geometry"]
            found = [i for i in found if grown or i in alike] or (alike if saved["unique"] else [])
        paths = [_constraint_path(*constraints[index]) for index in found]
    if len(paths) != 1:
        raise DimChainError(
            tr("{parameter} is gone. Restore it, or pick again.", parameter=parameter.label)
        )
    return Parameter(owner, paths[0])


def is_readable(parameter: Parameter) -> bool:
    try:
        return parameter.quantity is not None
    except DimChainError:
        return False


def _constraint_path(index: int, constraint: Any) -> str:
    return f"Constraints.{constraint.Name}" if constraint.Name else f"Constraints[{index}]"


def _description(constraint: Any) -> list[Any]:
    fields = ("Type", "First", "FirstPos", "Second", "SecondPos")
    return [getattr(constraint, field) for field in fields]


def _constraints_like(sketch: DocumentObject, saved: dict[str, Any]) -> list[int]:
    return [
        index
        for index, constraint in enumerate(sketch.Constraints)
        if constraint.Type == saved["constraint"][0]
        and math.isclose(sketch.getDatum(index).Value, saved["value"], abs_tol=1e-9)
    ]
