"""Following expressions: back to the parameter that is typed, and on to all that it changes."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from DimChainWB.document import DocumentObject
from DimChainWB.document.measuring.drivers.surfaces import is_same_surface
from DimChainWB.document.measuring.geometry import Geometry
from DimChainWB.document.measuring.parameters import Parameter, is_readable
from DimChainWB.document.measuring.picks import system_of

_NAME = r"<<[^<>]+>>|[^\W\d]\w*"
_REFERENCE = re.compile(
    rf"(?:(?P<file>{_NAME})#)?(?:(?P<owner>(?!Constraints\b)(?:{_NAME}))\.|\.)?"
    r"(?P<path>[^\W\d][\w.]*(?:\[\d+\])?)"
)
_MULTIPLES = ((r"(.+?) */ *2", 0.5), (r"(.+?) *\* *2", 2.0), (r"2 *\* *(.+)", 2.0), (r"(.+)", 1.0))
_RANGE = re.compile(r"\w *: *\w")
_PLACING = ("Placement", "LinkPlacement", "AttachmentOffset")


class Doubt(Exception):
    """What a change would do cannot be told without recomputing the model."""


@dataclass(frozen=True)
class Driver:
    """The size is `factor` times the parameter: 2 for the radius of a diameter."""

    parameter: Parameter
    factor: float = 1.0

    @property
    def label(self) -> str:
        return self.parameter.label

    @property
    def path(self) -> str:
        return self.parameter.path

    def value_for(self, size: float, like: float) -> float:
        """A length takes the sign of `like`, which only says which way it points."""
        return size / self.factor * (-1 if like < 0 and not self.parameter.is_angle else 1)


def typed_behind(parameter: Parameter) -> Driver | None:
    """The parameter itself, or the one that it repeats, halves or doubles; None if computed."""
    factor = 1.0
    for _ in range(20):
        formula = parameter.formula
        if formula is None:
            return None if _is_measured(parameter) else Driver(parameter, factor)
        text, multiple = next(
            (match[1], multiple)
            for pattern, multiple in _MULTIPLES
            if (match := re.fullmatch(pattern, formula.strip(), re.DOTALL))
        )
        reference = _REFERENCE.fullmatch(text)
        other = _resolved(parameter.owner, reference) if reference else None
        if other is None or not is_readable(other):
            return None
        parameter, factor = other, factor * multiple
    return None


def identity(parameter: Parameter) -> tuple[str, int | str]:
    """Equal whether it is called by name, or by number or address."""
    index = parameter.constraint
    place = parameter.cell if parameter.is_cell else parameter.path
    return parameter.owner.FullName, place if index is None else index


@dataclass
class Change:
    """One typed parameter, imagined to grow in size by `step`.

    `locate` gives a named element of a feature before and after it, in its container's coordinates.
    """

    root: Parameter
    step: float
    locate: Callable[[Change, DocumentObject, str], tuple[Geometry, Geometry]]
    memo: dict[Any, Any] = field(default_factory=dict)  # for what other modules derive from it

    def shift(self, parameter: Parameter) -> float:
        """What is added to another parameter."""
        typed = typed_behind(parameter)
        if typed is not None:
            same = identity(typed.parameter) == identity(self.root)
            return same * typed.factor * math.copysign(self.step, self.root.value)
        if self._reaches(parameter):
            raise Doubt
        return 0.0

    def affects(self, obj: DocumentObject) -> bool:
        """Whether its shape may change, through its own settings or through its inputs."""
        obj = system_of(obj) or obj  # its planes and axes move with it, but do not link to it
        key = "affects", obj.FullName
        if key not in self.memo:
            self.memo[key] = True  # in a cycle
            others = (other for other in set(obj.OutList) if system_of(other) is not obj)
            inputs = (other for other in others if not other.isDerivedFrom("Spreadsheet::Sheet"))
            self.memo[key] = self.alters(obj) or any(map(self.affects, inputs))
        return bool(self.memo[key])

    def alters(self, obj: DocumentObject, apart_from: tuple[str, ...] = ()) -> bool:
        """Whether one of its own settings changes."""
        if self.root.owner is obj and _property(self.root.path) not in apart_from:
            return True
        return any(
            _property(path) not in apart_from and self._is_read_by(obj, formula)
            for path, formula in obj.ExpressionEngine
        )

    def reshapes(self, obj: DocumentObject, apart_from: tuple[str, ...]) -> bool:
        return self.alters(obj, (*apart_from, *_PLACING))

    def displaces(self, obj: DocumentObject) -> bool:
        """Whether it may move as a whole."""
        formulas = (f for path, f in obj.ExpressionEngine if _property(path) in _PLACING)
        if any(self._is_read_by(obj, formula) for formula in formulas):
            return True
        if getattr(obj, "MapMode", "Deactivated") == "Deactivated":
            return False
        name = "AttachmentSupport" if hasattr(obj, "AttachmentSupport") else "Support"
        return any(
            obj.MapMode != "FlatFace" or not is_same_surface(*self.locate(self, support, faces[0]))
            for support, faces in getattr(obj, name)
            if self.affects(support)
        )

    def _is_read_by(self, context: DocumentObject, formula: str) -> bool:
        in_roots_sheet = self.root.is_cell and self.root.owner in (context, *context.OutList)
        if in_roots_sheet and "?" not in formula and _RANGE.search(formula):
            return True
        return any(map(self._reaches, _references(context, formula)))

    def _reaches(self, parameter: Parameter) -> bool:
        key = "reaches", *parameter.key
        if key not in self.memo:
            self.memo[key] = True  # in a cycle
            if not is_readable(parameter) and not parameter.is_cell:  # a placement, or a shape
                self.memo[key] = self.affects(parameter.owner)
            elif identity(parameter) != identity(self.root):
                formula = parameter.formula
                self.memo[key] = (
                    self._is_read_by(parameter.owner, formula)
                    if formula
                    else _is_measured(parameter) and self.affects(parameter.owner)
                )
        return bool(self.memo[key])


def _is_measured(parameter: Parameter) -> bool:
    index = parameter.constraint
    return index is not None and not parameter.owner.getDriving(index)


def _property(path: str) -> str:
    return re.split(r"[.\[]", path.lstrip("."))[0]


def _references(context: DocumentObject, formula: str) -> Iterator[Parameter]:
    """Without the units and the functions, which look like names too."""
    for match in _REFERENCE.finditer(formula):
        found = _resolved(context, match)
        if found is None and _property(match[0]) in context.PropertiesList:
            found = Parameter(context, match[0].lstrip("."))  # like Placement.Base.x
        if found is None:
            if match["owner"]:
                raise Doubt
        elif found.is_cell:
            if found.cell in found.owner.PropertiesList:
                yield found
        elif _property(found.path) in found.owner.PropertiesList:
            yield found


def _resolved(context: DocumentObject, reference: re.Match[str]) -> Parameter | None:
    def is_called(thing: Any, name: str) -> bool:
        return bool(thing.Label == name[2:-2] if name.startswith("<<") else thing.Name == name)

    file, name, path = reference.group("file", "owner", "path")
    owners = [context]
    if name is not None:
        owners = [
            obj
            for obj in dict.fromkeys([context, *context.OutList])
            if is_called(obj, name)
            and (is_called(obj.Document, file) if file else obj.Document is context.Document)
        ]
    return Parameter(owners[0], path) if len(owners) == 1 else None
