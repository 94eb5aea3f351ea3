"""Writing links to the dimensions that show them, and accounting for every one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from DimChainWB.core import Link
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.drawings import adding, binding, identity
from DimChainWB.document.drawings.dimensions import refusal_to_write, shown_size, write_tolerance
from DimChainWB.document.drawings.fit_callouts import Entry, Pair, pair_shown
from DimChainWB.document.drawings.matching import NO, SURE, Drawings
from DimChainWB.document.storage.registry import is_basic
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class LinkAccount:
    """What Apply did on the drawings about one link, or one size that a part has of its own.

    written: the dimensions that now show its tolerance.
    left: (dimension, why) for those that show it, or may, but were not changed.
    unsure: those of `left` that `bind_dimension` would write.
    notes: why some drawings could not be looked at.
    views: if no dimension is known to show it, those to which `add_dimension` can add it.
    is_part_drawn: whether any view shows its part.
    """

    link: DocumentObject
    written: tuple[DocumentObject, ...] = ()
    left: tuple[tuple[DocumentObject, str], ...] = ()
    unsure: tuple[DocumentObject, ...] = ()
    notes: tuple[str, ...] = ()
    views: tuple[DocumentObject, ...] = ()
    is_part_drawn: bool = False

    @property
    def is_on_no_drawing(self) -> bool:
        return not (self.written or self.left or self.notes)


@dataclass(frozen=True)
class _Outcome:
    name: str  # of the link
    dimension: DocumentObject
    why_left: str = ""
    is_certain: bool = True  # that the dimension shows the link
    is_unsure: bool = False  # the user can settle it


def write_drawings(
    doc: Document,
    entries: Sequence[Entry],
    may_change: Callable[[DocumentObject], bool],
    unsearched: Mapping[DocumentObject, str],
    pairs: Sequence[Pair],
) -> tuple[LinkAccount, ...]:
    """One account for each size, however many chains share it."""
    drawings = Drawings(binding.documents_of(doc, (size for _, size, _ in entries)))
    bound = {link: binding.bound_dimensions(link) for link, _, _ in entries}
    dimensions = dict.fromkeys([*drawings.dimensions, *(d for own in bound.values() for d in own)])
    fits = {dimension: pair_shown(drawings, dimension, pairs) for dimension in dimensions}
    outcomes = dict.fromkeys(
        outcome
        for dimension, pair in fits.items()
        for outcome in (
            _write_pair(dimension, pair, entries, may_change)
            if pair
            else _write(drawings, dimension, entries, bound, may_change)
        )
    )
    accounts = []
    for name in dict.fromkeys(link.Designation for link, _, _ in entries):
        links, sizes, _ = zip(*(e for e in entries if e[0].Designation == name), strict=True)
        own = [outcome for outcome in outcomes if outcome.name == name]
        notes = [*identity.out_of_reach(links[0]), *filter(None, map(unsearched.get, links))]
        account = LinkAccount(
            links[0],
            tuple(o.dimension for o in own if not o.why_left),
            tuple((o.dimension, o.why_left) for o in own if o.why_left),
            tuple(o.dimension for o in own if o.is_unsure),
            tuple(dict.fromkeys(notes)),
            is_part_drawn=any(v.shows_part_of(s) for v in drawings.views.values() for s in sizes),
        )
        if not any(outcome.is_certain for outcome in own):
            views = (place.view for size in sizes for place in adding.places_for(drawings, size))
            account = replace(account, views=tuple(dict.fromkeys(views)))
        accounts.append(account)
    return tuple(accounts)


def confirmed(
    accounts: Iterable[LinkAccount], pairs: Iterable[tuple[DocumentObject, DocumentObject]]
) -> tuple[LinkAccount, ...]:
    """The accounts after these (link, dimension) pairs have been bound."""
    owners = {dimension: link for link, dimension in pairs}
    updated = []
    for each in accounts:
        new = tuple(dimension for dimension, link in owners.items() if link is each.link)
        updated.append(
            replace(
                each,
                written=(*each.written, *new),
                left=tuple(pair for pair in each.left if pair[0] not in owners),
                unsure=tuple(dimension for dimension in each.unsure if dimension not in owners),
                views=() if new else each.views,
            )
        )
    return tuple(updated)


def _write(
    drawings: Drawings,
    dimension: DocumentObject,
    entries: Sequence[Entry],
    bound: Mapping[DocumentObject, list[DocumentObject]],
    may_change: Callable[[DocumentObject], bool],
) -> Iterator[_Outcome]:
    shown = shown_size(dimension)
    verdicts = [(entry, drawings.match(dimension, entry[1])) for entry in entries]
    sure = [entry for entry, verdict in verdicts if verdict == SURE]
    matched = {entry[0] for entry, verdict in verdicts if verdict != NO}
    own = [entry for entry in entries if dimension in bound[entry[0]]]
    # An equal value does not keep a binding once the link or the dimension lies elsewhere.
    parted = [
        link
        for link, size, _ in own
        if shown and link not in matched and identity.was_matched(link, dimension)
        if sure or abs(shown - size.nominal) <= COINCIDENT
    ]
    for link in parted:
        binding.unbind(link, dimension)
        why = tr("It shows another feature now, and is no longer bound. Check its tolerance.")
        yield _Outcome(link.Designation, dimension, why, is_certain=False)
    own = [entry for entry in own if entry[0] not in parted]
    agreeing = [e for e in own if not shown or abs(shown - e[1].nominal) <= COINCIDENT]
    for link, _, _ in own if not agreeing else ():
        why = tr("It shows another size now. Update the drawing, or bind another dimension.")
        yield _Outcome(link.Designation, dimension, why, is_certain=False)
    chosen = agreeing or sure
    if len({_tolerance(link, values) for link, _, values in chosen}) != 1:
        for link, _, values in chosen or (entry for entry, verdict in verdicts if verdict != NO):
            refusal = refusal_to_write(dimension, values, basic=is_basic(link))
            why = refusal or _doubt(is_shared=bool(chosen), is_computed=bool(shown))
            can_settle = not (refusal or _has_lost_its_edges(drawings, dimension))
            yield _Outcome(link.Designation, dimension, why, bool(chosen), can_settle)
        return
    first, _, values = chosen[0]
    why = reason_to_leave(dimension, values, may_change, basic=is_basic(first))
    if not why:
        write_tolerance(dimension, values, basic=is_basic(first))
    for link, _, other in [*chosen, *sure]:
        if _tolerance(link, other) != _tolerance(first, values):
            taken = tr("It is bound to {name}, whose tolerance differs.", name=first.Designation)
            yield _Outcome(link.Designation, dimension, taken)
            continue
        if not why:
            binding.bind(link, dimension, link in matched)
        yield _Outcome(link.Designation, dimension, why)


def _write_pair(
    dimension: DocumentObject,
    pair: Pair,
    entries: Sequence[Entry],
    may_change: Callable[[DocumentObject], bool],
) -> Iterator[_Outcome]:
    members = {link.Designation for link, _, _ in pair.members}
    if not (applied := [link for link, _, _ in entries if link.Designation in members]):
        return
    if not (why := reason_to_leave(dimension, pair.values, may_change)):
        pair.write_to(dimension)
    for link in applied:
        yield _Outcome(link.Designation, dimension, why)


def reason_to_leave(
    dimension: DocumentObject,
    values: Link,
    may_change: Callable[[DocumentObject], bool],
    *,
    basic: bool = False,
) -> str:
    why = refusal_to_write(dimension, values, basic=basic)
    if why or may_change(dimension):
        return why
    return tr("It is in {file}. Allow changes to other files.", file=dimension.Document.Label)


def _tolerance(link: DocumentObject, values: Link) -> object:
    return None if is_basic(link) else (values.fit, values.zone)


def _has_lost_its_edges(drawings: Drawings, dimension: DocumentObject) -> bool:
    views = (drawings.views.get(view) for view, _ in dimension.References2D)
    return not shown_size(dimension) and any(view and view.edges for view in views)


def _doubt(*, is_shared: bool, is_computed: bool) -> str:
    if is_shared:
        return tr("It also shows a link with another tolerance. Bind it to one of them.")
    if not is_computed:
        return tr("It has no value: its view is not computed, or its edges are lost.")
    return tr("Its value agrees, but it may show another size. Bind it if it shows this one.")
