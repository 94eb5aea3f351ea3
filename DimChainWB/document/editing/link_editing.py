"""Creating and changing links. Input is checked before anything is written."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.chain import checked_ratio
from DimChainWB.core.errors import about, require_keywords, require_name
from DimChainWB.core.expressions import with_name_replaced
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import float_options, link_options, link_properties
from DimChainWB.document.chains.survey import require_along, store_ratios, survey
from DimChainWB.document.drawings.binding import require_dimension
from DimChainWB.document.drawings.dimensions import read_tolerance, shown_size
from DimChainWB.document.editing.removal import forget_record
from DimChainWB.document.geometric.link_sizes import covering_size, pass_to_part, tolerance_options
from DimChainWB.document.geometric.reading import PartReader
from DimChainWB.document.geometric.saved import named_marks
from DimChainWB.document.measuring import bought
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    LINK_SOURCES,
    choose_size,
    measure,
    measured_if_possible,
    measured_links,
    require_reachable,
    store_size,
)
from DimChainWB.document.objects import LinkProxy
from DimChainWB.document.storage.recomputing import touch_geometric_chains
from DimChainWB.document.storage.registry import (
    CHAIN,
    LINK,
    TYPE_IDS,
    all_links,
    chain_of,
    links_of,
    main_chains,
    main_of,
    objects_of,
)
from DimChainWB.document.storage.sharing import (
    TOLERANCE_PROPERTIES,
    copies,
    copy_properties,
    namesakes,
    share,
)
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.exchange.remedy_data import with_link_renamed
from DimChainWB.i18n import tr

_LINK_KEYWORDS = {field.name for field in fields(Link)}
_SOURCE_KEYWORDS = [source.name for source in LINK_SOURCES]
_NO_TOLERANCE = {"fit": None, "upper": None, "lower": None}


@dataclass(frozen=True)
class _Plan:
    """A checked change to a link."""

    size: ModelSize | None
    unit: str
    properties: dict[str, Any]
    adopts_tolerance: bool  # of its copies, if they have one


class LinkAdder:
    """Plans any number of links for one chain, then adds them all in one undo step."""

    def __init__(self, chain: DocumentObject) -> None:
        self.chain = chain
        self.existing = list(measured_links(chain.Document))
        self._by_name = {link.Designation: link for link in all_links(chain.Document)}
        self._own_names = {link.Designation for link in links_of(chain)}
        self._names_by_size: dict[Any, list[str]] = {}
        for link, size in self.existing:
            self._names_by_size.setdefault(size.identity, []).append(link.Designation)
        self._new_names = free_link_names(chain)
        self._reader = PartReader(chain.Document)
        self._plans: list[tuple[_Plan, DocumentObject | None]] = []

    def name_in_chain(self, size: ModelSize) -> str | None:
        names = self._names_by_size.get(size.identity, ())
        return next((name for name in names if name in self._own_names), None)

    def is_known(self, size: ModelSize) -> bool:
        return size.identity in self._names_by_size

    def plan(self, name: str | None, size: ModelSize, options: dict[str, Any]) -> str:
        """A size that another chain already has is shared with it. Returns the link's name."""
        holders = self._names_by_size.get(size.identity, [])
        name = name or (
            holders[0] if holders else next(n for n in self._new_names if n not in self._own_names)
        )
        twin = self._by_name.get(name)
        with about(name):
            if (present := self.name_in_chain(size)) is not None:
                raise DimChainError(
                    tr("This size is already in the chain as {other}.", other=present)
                )
            if name in self._own_names:
                raise DimChainError(
                    tr("The chain already has a link of this name. Choose another.")
                )
            if twin is not None and measure(twin).identity != size.identity:
                raise DimChainError(
                    tr(
                        "In chain {chain} this name stands for another size. Choose another name.",
                        chain=getattr(chain_of(twin), "Designation", ""),
                    )
                )
            require_reachable(self.chain.Document, size)

        implied: dict[str, Any] = {}
        if twin is None and holders:  # one size under two names must still get one class
            implied["same_as"] = holders[0]
        if twin is None and size.is_bought:
            implied["fixed"] = True
        is_open = twin is None and all(options.get(key) is None for key in _NO_TOLERANCE)
        if is_open and (drawn := covering_size(self._reader, size)):
            implied["fixed"] = drawn.fixed
            options = {**options, **tolerance_options(drawn)}
        if twin is None and size.source.distribution:
            implied["distribution"] = size.source.distribution
        if not size.source.is_picked and not kind_of(self.chain).has_gap:
            implied["ratio"] = 1  # there is no loop to ask
            options = {
                key: value for key, value in options.items() if (key, value) != ("ratio", None)
            }
        plan = _planned(name, twin, size, {**implied, **options})
        if (
            kind_of(self.chain).is_linear
            and plan.unit != self.chain.Unit
            and "ratio" not in options
        ):
            raise DimChainError(
                tr(
                    "{name}: Its unit is not the chain's. Give its ratio, or use a formula chain.",
                    name=name,
                )
            )
        self._plans.append((plan, twin))
        self._own_names.add(name)
        if size.source.on_model:
            self._names_by_size.setdefault(size.identity, []).append(name)
        return name

    def add_all(self, title: str) -> list[DocumentObject]:
        doc = self.chain.Document
        with transaction(doc, title):
            links = [doc.addObject(TYPE_IDS[LINK], "DimLink") for _ in self._plans]
            for link, (plan, twin) in zip(links, self._plans, strict=True):
                LinkProxy().attach_to(link, plan.unit)
                if twin is not None:
                    copy_properties(twin, link, ("AutoKind", "Dimensions"))
                write(link, Label=plan.properties["Designation"], **plan.properties)
                assert plan.size is not None
                store_size(link, plan.size)
            self.chain.Group += links
            followed = {link.SameAs for link in all_links(doc)}
            for link, (plan, twin) in zip(links, self._plans, strict=True):
                if twin is not None or link.SameAs or link.Designation in followed:
                    _pass_on(link, plan)
            touch_geometric_chains(doc)
            store_ratios(survey(self.chain, afresh=True))
        return links


def add_link(chain: DocumentObject, name: str | None, options: dict[str, Any]) -> DocumentObject:
    options = dict(options)
    if name is not None:
        require_name(name)
    with about(name or chain.Designation):
        if (dimension := options.pop("dimension", None)) is not None:
            require_dimension(dimension)
            tolerance = read_tolerance(dimension, options.get("kind") or "any")
            drawn = {"nominal": shown_size(dimension), **tolerance, "fixed": True}
            options = {**drawn, **options}
        source = {
            key: value for key in _SOURCE_KEYWORDS if (value := options.pop(key, None)) is not None
        }
        twin = next((o for o in all_links(chain.Document) if o.Designation == name), None)
        size = measure(twin) if twin and not source else choose_size(chain.Parallel, **source)
        if options.get("ratio") is None:
            require_along(chain, size, None)
    adder = LinkAdder(chain)
    adder.plan(name, size, options)
    return adder.add_all(tr("Add link"))[0]


def edit_link(link: DocumentObject, changes: dict[str, Any]) -> None:
    changes, chain = dict(changes), chain_of(link)
    source = {key: changes.pop(key) for key in _SOURCE_KEYWORDS if key in changes}
    name = changes.pop("name", link.Designation)
    require_name(name)
    with about(name):
        taken = {other.Designation for other in all_links(link.Document)} - {link.Designation}
        if name in taken:
            raise DimChainError(tr("Another link has this name. Choose another."))
        size = choose_size(link.Parallel, **source) if source else measured_if_possible(link)
        if source and size is not None:
            require_reachable(link.Document, size)
            if chain is not None and link.AutoRatio and changes.get("ratio") is None:
                require_along(chain, size, link)
    plan = _planned(name, link, size, changes)

    with transaction(link.Document, tr("Edit link")):
        if name != link.Designation or source:
            forget_record(link)
        _rename(link, name)
        if source and size is not None:
            for same in (link, *namesakes(link)):
                store_size(same, size)
                write(same, Travel=0)
        write(link, **plan.properties)
        _pass_on(link, plan)
        pass_to_part(link)
        touch_geometric_chains(link.Document)
        if chain is not None:
            store_ratios(survey(chain))


def mark_bought(part: DocumentObject, is_bought: bool) -> None:
    with transaction(part.Document, tr("Mark as bought")):
        sizes = [(link, size, size.is_bought) for link, size in measured_links(part.Document)]
        bought.mark(part, is_bought)
        for link, size, was_bought in sizes:
            on_part = any(part in element.instance.objects for element in size.elements)
            if size.is_bought != was_bought or (on_part and link.Travel and not is_bought):
                write(link, Fixed=size.is_bought)


def free_link_names(chain: DocumentObject) -> Iterator[str]:
    """A1, A2, … in the first chain, B1, B2, … in the second."""
    letter = chr(ord("A") + main_chains(chain.Document).index(main_of(chain)) % 26)
    taken = {link.Designation for link in all_links(chain.Document)}
    taken |= named_marks(chain.Document).keys()  # the sixth chain's F1 would rename a frame
    return (name for number in itertools.count(1) if (name := f"{letter}{number}") not in taken)


def _planned(
    name: str, base: DocumentObject | None, size: ModelSize | None, changes: dict[str, Any]
) -> _Plan:
    """What a link becomes: `base` as it is, if there is one, with `size` and `changes`."""
    changes, properties = dict(changes), dict[str, Any]()
    with about(name):
        if "ratio" in changes:
            ratio = changes.pop("ratio")
            properties["AutoRatio"] = ratio is None
            if ratio is not None:
                properties["Ratio"] = checked_ratio(ratio)
        if "kind" in changes:
            properties["AutoKind"] = changes["kind"] is None
            changes["kind"] = changes["kind"] or (size.kind if size else "any")
        if isinstance(changes.get("letters"), dict):
            changes["letters"] = changes["letters"].get(changes.get("kind") or (size and size.kind))
        for keyword, stored in (("hole_fit", "HoleFit"), ("pin_fit", "PinFit")):
            properties[stored] = str(changes.pop(keyword, getattr(base, stored, "")) or "")
        fits = properties["HoleFit"], properties["PinFit"]
        derived = float_options(size, *fits)
        require_keywords(changes, _LINK_KEYWORDS)

    options = (
        link_options(base, size, fits)
        if base
        else {
            "nominal": size and size.nominal,
            "kind": size and size.kind,
            "unit": size and size.unit,
        }
    )
    new_tolerance = not changes.keys().isdisjoint(_NO_TOLERANCE)
    link = Link(
        **{
            **options,
            **(_NO_TOLERANCE if new_tolerance else {}),
            **changes,
            **derived,
            "name": name,
        }
    )
    measured = size is not None and size.source.on_model
    if (base and link.unit != base.Unit) or (size and measured and link.unit != size.unit):
        raise DimChainError(
            tr("{name}: A length cannot stand for an angle, nor the reverse.", name=name)
        )
    joins_copies = "same_as" in changes and not link.fixed
    adopts = not new_tolerance and (joins_copies or not link.has_tolerance)
    return _Plan(size, link.unit, link_properties(link) | properties, adopts)


def _pass_on(link: DocumentObject, plan: _Plan) -> None:
    if plan.adopts_tolerance and (other := next((o for o in copies(link) if o.HasTolerance), None)):
        copy_properties(other, link, TOLERANCE_PROPERTIES)
    share(link)


def _rename(link: DocumentObject, name: str) -> None:
    old = link.Designation
    for other in all_links(link.Document) if name != old else ():
        if other.Designation == old:
            write(other, Designation=name, Label=name)
        if other.SameAs == old:
            write(other, SameAs=name)
    for chain in objects_of(link.Document, CHAIN) if name != old else ():
        write(chain, Formula=with_name_replaced(chain.Formula, old, name))
        if chain.Remedy:
            write(chain, Remedy=with_link_renamed(chain.Remedy, old, name))
