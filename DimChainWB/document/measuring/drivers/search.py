"""Trying each parameter that has a size's value, or half of it, to see whether the size follows."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

import Part

from DimChainWB.core.errors import DimChainError
from DimChainWB.document.measuring.copies import is_on_copy, original_of
from DimChainWB.document.measuring.drivers.ends import (
    SketchEnd,
    SolidEnd,
    end_at,
    in_own_coordinates,
    locate,
)
from DimChainWB.document.measuring.drivers.formulas import (
    Change,
    Doubt,
    Driver,
    identity,
    typed_behind,
)
from DimChainWB.document.measuring.drivers.surfaces import SAME
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.spans import span_between
from DimChainWB.document.storage.history import until_changed

_GROWTH = 0.01  # mm


def driver_of(size: ModelSize) -> Driver | None:
    """For display: it looks into the file of a copied part only if that is open, and matches."""
    if not is_on_copy(size):
        return live_driver_of(size)
    with contextlib.suppress(DimChainError):
        if (original := original_of(size, open_files=False)) is not None:
            return live_driver_of(original)
    return None


def live_driver_of(size: ModelSize) -> Driver | None:
    """The one parameter that the size follows at a recompute; None if there is any doubt.

    Where that parameter merely repeats another, such as a spreadsheet cell, the other is it.
    """
    if size.parameter is not None:
        return typed_behind(size.parameter)
    elements = size.span.elements if size.span else size.elements * size.is_round
    if (
        len(size.parts) != 1
        or not size.nominal
        or not elements
        or not all(e.name for e in elements)
    ):
        return None

    def search() -> Driver | None:
        try:
            return _search([in_own_coordinates(e) for e in elements], size.nominal)
        except (Doubt, DimChainError, Part.OCCError):
            return None

    part, names = elements[0].instance.source, (e.name for e in elements)
    return until_changed(("driver", part.FullName, size.nominal, *names), search)


def _search(elements: Sequence[Element], nominal: float) -> Driver | None:
    if abs(_size_of(elements) - nominal) > SAME:  # a link scales it
        return None
    direction = span_between(elements[0], elements[1]).direction if len(elements) == 2 else None
    ends = [end_at(element, direction, placed=len(elements) == 2) for element in elements]

    candidates = {}
    for parameter, value in (each for end in ends for each in end.parameters()):
        for factor in (1, 2):
            if abs(factor * abs(value) - nominal) <= SAME and (typed := typed_behind(parameter)):
                driver = Driver(typed.parameter, factor * typed.factor)
                candidates[identity(driver.parameter), driver.factor] = driver
    found = [driver for driver in candidates.values() if _is_followed(driver, ends)]
    return found[0] if len(found) == 1 else None


def _is_followed(driver: Driver, ends: Sequence[SolidEnd | SketchEnd]) -> bool:
    change = Change(driver.parameter, _GROWTH / driver.factor, locate)
    try:
        if len(ends) == 2 and _moves_them_apart(change, ends):
            return False
        after = _size_of([replace(end.element, geometry=end.after(change)) for end in ends])
    except (Doubt, DimChainError):  # the latter if the ends are parallel no more
        return False
    return abs(after - _size_of([end.element for end in ends]) - _GROWTH) <= SAME


def _moves_them_apart(change: Change, ends: Sequence[SolidEnd | SketchEnd]) -> bool:
    """A placement that all the faces have in common moves them together."""
    routes = [route for end in ends for route in end.routes()]
    shared = len(list(takewhile(lambda steps: len(set(steps)) == 1, zip(*routes, strict=False))))
    return any(step.is_moved_by(change) for step in {s for route in routes for s in route[shared:]})


def _size_of(elements: Sequence[Element]) -> float:
    if len(elements) == 1:
        return 2 * elements[0].geometry.radius
    return abs(span_between(elements[0], elements[1]).exact)
