"""Trying other sizes on the model itself, and leaving it exactly as it was."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import ClassVar

import FreeCAD

from DimChainWB.core import DimChainError
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.measuring.drivers import Driver
from DimChainWB.document.measuring.parameters import Parameter
from DimChainWB.document.measuring.sources import measure
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.registry import is_probing, probed_documents
from DimChainWB.document.storage.transactions import (
    is_in_transaction,
    open_everywhere,
    without_complaints,
)
from DimChainWB.i18n import tr

_NOTICEABLE = 0.02  # mm or degrees
_REPEATABLE = 1e-6
_UNSOLVED = 1e-6  # mm by which a sketch misses a size
_LENGTHS = ("DistanceX", "DistanceY", "Radius", "Diameter")
_MOST_RECOMPUTES = 5


@dataclass
class _Trial:
    cancel: Callable[[], bool] | None
    originals: dict[Parameter, float] = field(default_factory=dict)
    touched: set[DocumentObject] = field(default_factory=set)
    placements: dict[DocumentObject, FreeCAD.Placement] = field(default_factory=dict)
    undo_modes: dict[Document, int] = field(default_factory=dict)
    has_transaction: bool = False

    def prepare(self, doc: Document) -> None:
        if is_probing():
            return
        everything = list(FreeCAD.listDocuments().values())
        probed_documents.add(doc)
        objects = [obj for each in everything for obj in each.Objects]
        self.touched = {obj for obj in objects if "Touched" in obj.State}
        self.has_transaction = not is_in_transaction(doc)
        if self.has_transaction:
            self.undo_modes = {each: each.UndoMode for each in everything}
            for each in everything:
                each.UndoMode = 1
            open_everywhere("DimChain")
        else:
            self.placements = {o: o.Placement for o in objects if "Placement" in o.PropertiesList}

    def restore(self) -> None:
        """Recomputing at the old values clears errors; the rollback then restores every bit."""
        try:
            for parameter, value in self.originals.items():
                _try_to_set(parameter, value)
            for obj, placement in self.placements.items():
                if obj.Placement != placement:
                    obj.Placement = placement
            _recompute(list(probed_documents), _followers(self.originals))
        finally:
            if self.has_transaction:
                FreeCAD.closeActiveTransaction(True)
                for doc, mode in self.undo_modes.items():
                    doc.UndoMode = mode
                    self._restore_marks(doc)

    def _restore_marks(self, doc: Document) -> None:
        """A rollback marks what it restored as changed, and a sheet's cells as not computed."""
        for obj in doc.Objects:
            if obj.isDerivedFrom("Spreadsheet::Sheet") and obj.MustExecute:
                obj.recompute()
        for obj in set(doc.Objects) - self.touched:
            obj.purgeTouched()


_trials: list[_Trial] = []


@contextmanager
def trial(cancel: Callable[[], bool] | None = None) -> Iterator[_Trial]:
    """Any number of probes, with one restoration at the end, whatever happens."""
    if _trials:
        yield _trials[0]
        return
    _trials.append(_Trial(cancel))
    try:
        yield _trials[0]
    finally:
        try:
            if is_probing():
                _trials[0].restore()
        finally:
            _trials.clear()
            probed_documents.clear()


@dataclass(frozen=True)
class ModelFunction:
    """A chain's closing value as a function of its links, found by recomputing the model."""

    chain: DocumentObject = field(repr=False)
    drivers: Mapping[str, Driver] = field(repr=False)
    nominals: Mapping[str, float]
    value: float  # at the nominals
    _known: dict[tuple[float, ...], float] = field(default_factory=dict, compare=False, repr=False)

    is_costly: ClassVar[bool] = True

    @property
    def parameters(self) -> list[Parameter]:
        return [driver.parameter for driver in self.drivers.values()]

    def __call__(self, sizes: Mapping[str, float]) -> float:
        """Not a number where the model fails to recompute."""
        if sizes == self.nominals:
            return self.value
        point = tuple(sizes.values())
        if point not in self._known:
            with trial() as current:
                if current.cancel is not None and current.cancel():
                    raise DimChainError(tr("Cancelled. The model is as it was."))
                self._known[point] = self._probed(sizes, current)
        return self._known[point]

    def require_effect(self) -> None:
        """A model that ignores a link would pass any tolerance for it."""
        self._require_same_when_rebuilt()
        for name, nominal in self.nominals.items():
            if abs(self({**self.nominals, name: nominal + _NOTICEABLE}) - self.value) < 1e-10:
                raise DimChainError(
                    tr(
                        "{name}: Changing it does not move the closing value on the model. "
                        "Tie the parts together with expressions or joints, or remove the link.",
                        name=name,
                    )
                )

    def _require_same_when_rebuilt(self) -> None:
        """`value` is that of the saved shapes, but a probe rebuilds an old file's features."""
        if any("Touched" in obj.State for obj in _followers(self.parameters)):
            with trial() as current:
                rebuilt = self._probed(self.nominals, current)
            if not abs(rebuilt - self.value) <= _REPEATABLE:
                raise DimChainError(
                    tr(
                        "This FreeCAD does not rebuild the model as it was saved, so its sizes "
                        "cannot be varied. Recompute the model and mend it, or use a formula."
                    )
                )

    def _probed(self, sizes: Mapping[str, float], current: _Trial) -> float:
        doc = self.chain.Document
        current.prepare(doc)
        probed_documents.update(parameter.owner.Document for parameter in self.parameters)
        # Every parameter that an earlier probe moved, for any chain, goes back first.
        wanted = dict(current.originals)
        for name, driver in self.drivers.items():
            original = current.originals.setdefault(driver.parameter, driver.parameter.value)
            wanted[driver.parameter] = driver.value_for(sizes[name], original)
        accepted = [_try_to_set(parameter, value) for parameter, value in wanted.items()]
        followers = _followers(wanted)
        accepted.append(
            _recompute(sorted(probed_documents, key=lambda each: each is doc), followers)
        )
        for assembly in (o for o in followers if o.isDerivedFrom("Assembly::AssemblyObject")):
            accepted.append(assembly.solve() == 0)  # a recompute does not say if this failed
        if not all(accepted) or not all(map(_is_sound, followers)):
            return math.nan
        try:
            return closing_value(self.chain)
        except DimChainError:
            return math.nan


def closing_value(chain: DocumentObject) -> float:
    """A measured chain's closing value, with every digit, in mm or degrees."""
    size = measure(chain)
    sign = -1 if chain.Flipped else 1
    if size.parameter is not None:
        return sign * size.parameter.value
    if size.span is None:
        return sign * size.nominal
    return float(sign * chain.Sense * size.span.exact)


def _is_sound(obj: DocumentObject) -> bool:
    """After 1.1, a sketch without a solution can count as valid, with its sizes nearly met."""
    rules = obj.Constraints if obj.isDerivedFrom("Sketcher::SketchObject") else ()
    return bool(obj.isValid()) and not any(
        abs(obj.calculateConstraintError(index)) > _UNSOLVED
        for index, rule in enumerate(rules)
        if rule.Type in _LENGTHS and rule.Driving and rule.IsActive
    )


def _followers(parameters: Iterable[Parameter]) -> set[DocumentObject]:
    return {obj for each in parameters for obj in (each.owner, *each.owner.InListRecursive)}


def _recompute(documents: list[Document], followers: set[DocumentObject]) -> bool:
    """Whether the model settles. After a long step FreeCAD 1.1 gets a reference angle wrong,
    though the sketch is solved and valid, until it is recomputed once more."""
    references = [
        (sketch, index)
        for sketch in followers
        if sketch.isDerivedFrom("Sketcher::SketchObject")
        for index, constraint in enumerate(sketch.Constraints)
        if not constraint.Driving
    ]
    last: list[float] | None = None if references else []
    for _ in range(_MOST_RECOMPUTES):
        for sketch, _index in references:
            sketch.touch()
        # That a trial size fails is a finding for the verdict, not an error for the Report view.
        with without_complaints():
            for doc in documents:
                recompute(doc, followers)
        values = [sketch.Constraints[index].Value for sketch, index in references]
        if last is not None and math.dist(values, last) < 1e-7:
            return True
        last = values
    return False


def _try_to_set(parameter: Parameter, value: float) -> bool:
    """A sketch refuses a value for which it has no solution, and a length stops at 0."""
    try:
        if parameter.value != value:
            parameter.set(value)
    except DimChainError:
        return False
    return True
