"""A dimension of an assembly drawing that stands for a shaft and its bore at once."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.core.standards import is_ready_tolerance, iso286, iso492
from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings import binding
from DimChainWB.document.drawings.dimensions import write_classes, write_tolerance
from DimChainWB.document.drawings.matching import NO, SURE, Drawings
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.storage.sharing import namesakes

Entry = tuple[DocumentObject, ModelSize, Link]  # a link, where it lies, and its values


@dataclass(frozen=True)
class Pair:
    """`shown` are the members that the text is true of; `values` are those of the first.

    classes: "H7/g6"; empty for a bearing, where the seat's tolerance stands alone.
    """

    members: tuple[Entry, Entry]
    shown: tuple[Entry, ...]
    classes: str

    @property
    def values(self) -> Link:
        return self.shown[0][2]

    def write_to(self, dimension: DocumentObject) -> None:
        if self.classes:
            write_classes(dimension, self.values, self.classes)
        else:
            write_tolerance(dimension, self.values, alone=True)
        shown = {link.Designation for link, _, _ in self.shown}
        for member, _, _ in self.members:
            for link in (member, *namesakes(member)):
                (binding.bind if link.Designation in shown else binding.unbind)(link, dimension)


def pair_of(hole: Entry, shaft: Entry) -> Pair | None:
    """None unless both have a class on one nominal, or one is a bearing's ring."""
    members = hole, shaft
    if not all(values.has_tolerance for _, _, values in members):
        return None
    for own, mate in (members, members[::-1]):
        values = own[2]
        if not values.fit or is_ready_tolerance(values.fit):
            continue
        is_same_size = abs(values.nominal - mate[2].nominal) <= COINCIDENT
        if is_same_size and _is_ring(mate):
            return Pair(members, (own,), "")
        if other := _class_at(values.nominal, mate):
            classes = f"{values.fit}/{other}" if own is hole else f"{other}/{values.fit}"
            if classes[0].isupper() and classes.partition("/")[2][0].islower():
                return Pair(members, members if is_same_size else (own,), classes)
    return None


def pair_shown(drawings: Drawings, dimension: DocumentObject, pairs: Sequence[Pair]) -> Pair | None:
    """The one fit that a dimension shows, on a view that has both parts."""
    view = drawings.views.get(dimension.References2D[0][0]) if dimension.References2D else None
    if view is None:
        return None
    found = {}
    for pair in pairs:
        if not all(view.copies_of(size.elements) for _, size, _ in pair.members):
            continue
        verdicts = [
            drawings.match(dimension, size)
            for _, size, values in pair.members
            if abs(values.nominal - pair.values.nominal) <= COINCIDENT
        ]
        if SURE in verdicts and NO not in verdicts:
            found[pair.classes or pair.values.fit] = pair
    return next(iter(found.values())) if len(found) == 1 else None


def _is_ring(entry: Entry) -> bool:
    _, size, values = entry
    with suppress(DimChainError):
        zone = iso492.diameter_limits(values.nominal, outside=size.kind == "external")
        return values.fit is None and values.zone == zone
    return False


def _class_at(nominal: float, entry: Entry) -> str | None:
    """A size that is modelled with its clearance has no class, but may have the limits of one."""
    _, size, values = entry
    shift = values.nominal - nominal
    if abs(shift) <= COINCIDENT:
        return values.fit
    letters = iso286.HOLE_LETTERS if size.kind == "internal" else iso286.SHAFT_LETTERS
    for letter, grade, *zone in iso286.defined_classes(nominal, letters, (4, 14)):
        if all(abs(own + shift - end) <= NOISE for own, end in zip(values.zone, zone, strict=True)):
            return f"{letter}{grade}"
    return None
