"""Writing the datums and frames of parts to their TechDraw views, and accounting for every one."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings.matching import Drawings
from DimChainWB.document.drawings.views import View, page_of
from DimChainWB.document.storage.recomputing import users_of
from DimChainWB.document.storage.registry import remove_all
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.storage.units import decimal_sign, drawing_unit
from DimChainWB.document.symbols import page_symbols
from DimChainWB.document.symbols.outdated import drawn_marks, page_symbols_of, shown_by, to_be_shown
from DimChainWB.document.symbols.page_room import room_around
from DimChainWB.document.symbols.page_symbols import TEXT_HEIGHT, Pointing
from DimChainWB.document.symbols.sight import Sight, Spot
from DimChainWB.document.symbols.subjects import Group, grouped
from DimChainWB.exchange.symbols.layout import Room, nearest_tip
from DimChainWB.exchange.symbols.svg import svg_of
from DimChainWB.i18n import tr

# What makes a view the worse choice, as a length of leader in heights of the text.
_PER_STACK, _PER_PAGE = 0.5, 10.0


@dataclass(frozen=True)
class FrameAccount:
    """What Apply did about one datum or frame on the drawings.

    symbol: the TechDraw symbol that now shows it, on `view`.
    why_left: if it has none, the reason; empty if its part is on no drawing at all.
    is_on_no_drawing: no view shows its feature.
    """

    mark: DocumentObject
    symbol: DocumentObject | None = None
    view: DocumentObject | None = None
    why_left: str = ""
    is_on_no_drawing: bool = False


def views_of(parts: Iterable[DocumentObject]) -> dict[DocumentObject, list[View]]:
    """For each part, the views on a page that show it, alone or with others."""
    found: dict[DocumentObject, list[View]] = {part: [] for part in parts}
    docs = (doc for home in dict.fromkeys(p.Document for p in found) for doc in users_of(home))
    for view in Drawings(docs).views.values():
        for part in found.keys() & {each.source for each in view.instances if page_of(view.obj)}:
            found[part].append(view)
    return found


def write_frames(
    parts: Iterable[DocumentObject], may_change: Callable[[DocumentObject], bool]
) -> tuple[FrameAccount, ...]:
    found = views_of(part for part in parts if drawn_marks(part) or page_symbols_of(part))
    return tuple(each for pair in found.items() for each in _PartPages(*pair, may_change).write())


@dataclass(frozen=True)
class _Choice:
    group: Group
    view: View
    spots: list[Spot]
    symbol: DocumentObject | None  # that shows it there already


def _in_other_file(view: DocumentObject) -> str:
    return tr("It is in {file}. Allow changes to other files.", file=view.Document.Label)


class _PartPages:
    def __init__(
        self,
        part: DocumentObject,
        views: Sequence[View],
        may_change: Callable[[DocumentObject], bool],
    ) -> None:
        self._part, self._views, self._may_change = part, views, may_change
        self._unused = page_symbols_of(part)
        self._chosen: list[_Choice] = []

    def write(self) -> list[FrameAccount]:
        marks = drawn_marks(self._part)
        groups, broken = grouped(marks)
        accounts = {mark: FrameAccount(mark, why_left=why) for mark, why in broken.items()}
        waiting = self._keep_broken(broken)
        for group in groups:
            why = next((waiting[mark.Name] for mark in group.marks if mark.Name in waiting), None)
            if (why := why or self._choose(group)) is not None:
                is_missing = why in ("", *self._unseen)
                accounts |= {m: FrameAccount(m, None, None, why, is_missing) for m in group.marks}
        gone = [symbol for symbol in self._unused if self._may_change(symbol)]
        remove_all([each for symbol in gone for each in (symbol, symbol.Leader) if each])
        for view in self._views:
            for group, symbol in self._draw(view):
                accounts |= {mark: FrameAccount(mark, symbol, view.obj) for mark in group.marks}
        return [accounts[mark] for mark in marks]

    def _keep_broken(self, broken: Iterable[DocumentObject]) -> dict[str, str]:
        """A tolerance must not vanish from a drawing because its face is in doubt."""
        waiting: dict[str, str] = {}
        for mark in broken:
            for symbol in [each for each in self._unused if mark.Name in shown_by(each)]:
                self._unused.remove(symbol)
                why = tr("It is stacked with {name}, which is broken.", name=mark.Designation)
                waiting |= dict.fromkeys(shown_by(symbol), why)
        return waiting

    @cached_property
    def _sights(self) -> list[Sight]:
        """An assembly's drawing is not the place for a part's tolerances."""
        return [Sight(view) for view in self._views if len(view.instances) == 1]

    @cached_property
    def _unseen(self) -> tuple[str, str]:
        return (
            tr("Only views of several parts show it. Add a view of the part alone."),
            tr("No view shows its feature. Add a view or a section that does."),
        )

    def _choose(self, group: Group) -> str | None:
        """Why it gets no view, if it does not."""
        names = {mark.Name for mark in group.marks}
        symbol = next((each for each in self._unused if names & shown_by(each).keys()), None)
        own = next((s for s in self._sights if symbol and s.view.obj is symbol.OnView), None)
        if symbol is not None and own is not None and not own.view.edges:
            self._unused.remove(symbol)
            return self._not_computed(own.view.obj)
        if own is not None and (spots := own.spots(group)):
            choices = [_Choice(group, own.view, spots, symbol)]
        else:
            seen = ((sight.view, sight.spots(group)) for sight in self._sights)
            choices = [_Choice(group, view, spots, None) for view, spots in seen if spots]
        if not choices:
            blank = next((s.view.obj for s in self._sights if not s.view.edges), None)
            if blank is not None:
                return self._not_computed(blank)
            return self._unseen[bool(self._sights)] if self._views else ""
        choice = min(choices, key=self._cost)
        if choice.symbol is not None:
            self._unused.remove(choice.symbol)
        doc = choice.view.obj.Document
        if not self._may_change(choice.view.obj):
            return _in_other_file(choice.view.obj)
        if drawing_unit(doc) is None:
            return tr(
                "The unit system of {file} is not one that tolerances can be printed in. "
                "Choose millimetres or decimal inches.",
                file=doc.Label,
            )
        self._chosen.append(choice)
        return None

    def _not_computed(self, view: DocumentObject) -> str:
        if not self._may_change(view):  # a file that has just been loaded
            return _in_other_file(view)
        return tr("{view} is not computed. Update the drawing.", view=view.Label)

    def _cost(self, choice: _Choice) -> float:
        pages = list(dict.fromkeys(page_of(sight.view.obj) for sight in self._sights))
        stacks = sum(other.view is choice.view for other in self._chosen)
        cost = min(spot.cost for spot in choice.spots) + _PER_STACK * stacks
        return cost + _PER_PAGE * min(pages.index(page_of(choice.view.obj)), 1)

    def _draw(self, view: View) -> Iterator[tuple[Group, DocumentObject]]:
        choices = [choice for choice in self._chosen if choice.view is view]
        if not choices:
            return
        room, unit = room_around(view), drawing_unit(view.obj.Document)
        assert unit is not None
        for symbol in page_symbols_of(self._part):
            if symbol.OnView is view.obj and all(symbol is not each.symbol for each in choices):
                room.taken.append(
                    Pointing.of(symbol).extent.whole.moved(*page_symbols.origin_of(symbol))
                )
        was_current = "Touched" not in view.obj.State
        staying = [each for each in choices if self._stays(each, unit)]
        for choice in [*staying, *(each for each in choices if each not in staying)]:
            yield choice.group, self._put(choice, room, unit, stays=choice in staying)
        if was_current:  # TechDraw would project it anew for each child that it gets
            view.obj.purgeTouched()

    def _stays(self, choice: _Choice, unit: str) -> bool:
        """Where the user put it; or where it is, if that is as large and points as before."""
        if choice.symbol is None:
            return False
        page_symbols.catch_up(choice.symbol)
        before = Pointing.of(choice.symbol)
        is_as_large = before.extent == choice.group.stack(unit, decimal_sign()).extent
        is_on_spot = any(math.dist(spot.point, before.point) < 1e-6 for spot in choice.spots)
        return bool(choice.symbol.Moved or (is_as_large and is_on_spot))

    def _put(self, choice: _Choice, room: Room, unit: str, *, stays: bool) -> DocumentObject:
        group, view = choice.group, choice.view
        stack, symbol = group.stack(unit, decimal_sign()), choice.symbol
        options = [
            Pointing(spot.point, spot.outward, spot.far, stack.extent, stack.ends_in_triangle)
            for spot in choice.spots
        ]
        tips = [
            option.tip(view.scale)._replace(cost=spot.cost)
            for option, spot in zip(options, choice.spots, strict=True)
        ]
        if stays and symbol is not None:
            origin, before = page_symbols.origin_of(symbol), Pointing.of(symbol).point
            number = min(range(len(tips)), key=lambda n: math.dist(options[n].point, before))
            if symbol.Moved:
                number = nearest_tip(tips, stack.extent, origin)
            room.take(stack.extent, origin, tips[number])
        else:
            origin, number = room.place(stack.extent, tips)
        symbol = symbol or page_symbols.new_symbol(view.obj)
        shown = json.dumps(to_be_shown(self._part, group, unit, view.obj))
        write(symbol, Symbol=svg_of(stack.sign, TEXT_HEIGHT), Subject=[self._part], Shown=shown)
        write(symbol, Label=", ".join(mark.Designation for mark in group.marks), PrintedIn=unit)
        page_symbols.put(symbol, options[number], origin)
        return symbol
