"""Creating, changing and removing chains and links. Each function is one undo step."""

from __future__ import annotations

from dataclasses import fields
from typing import Any

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.chain import checked_ratio
from DimChainWB.core.errors import about, require_name
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.mapping import (
    TOLERANCE_PROPERTIES,
    link_options,
    link_properties,
    requirement,
    requirement_properties,
)
from DimChainWB.document.objects import ChainProxy, LinkProxy, store_ratios
from DimChainWB.document.registry import (
    CHAIN,
    LABELS,
    LINK,
    TYPE_IDS,
    all_links,
    chain_of,
    labels_of,
    links_of,
    objects_of,
    type_of,
)
from DimChainWB.document.sharing import copies, copy_properties, namesakes, share
from DimChainWB.document.sources import SOURCES, Size, choose_size, measure, store_size
from DimChainWB.document.survey import gap_sense, survey
from DimChainWB.document.transactions import transaction, write
from DimChainWB.i18n import tr

_LINK_KEYWORDS = {field.name for field in fields(Link)}
_NO_TOLERANCE = {"fit": None, "upper": None, "lower": None}


def make_chain(doc: Document, name: str, settings: dict[str, Any]) -> DocumentObject:
    with transaction(doc, tr("New chain")):
        chain = doc.addObject(TYPE_IDS[CHAIN], "DimChain")
        ChainProxy().attach_to(chain)
        edit_chain(chain, {"name": name, **settings})
    return chain


def edit_chain(chain: DocumentObject, changes: dict[str, Any]) -> None:
    changes = dict(changes)
    name = changes.pop("name", chain.Designation)
    require_name(name)
    with about(name), transaction(chain.Document, tr("Edit chain")):
        if name != chain.Designation:
            if any(other.Designation == name for other in objects_of(chain.Document, CHAIN)):
                raise DimChainError(tr("Another chain has this name. Choose another."))
            write(chain, Designation=name, Label=name)
        if "between" in changes:
            between = changes.pop("between")
            gap = Size("nominal", 0.0) if between is None else choose_size(between=between)
            store_size(chain, gap)
            write(chain, Sense=gap_sense(gap.span) if gap.span else 1)
        for keyword, switch in (("flipped", "Flipped"), ("check_loop", "CheckLoop")):
            if keyword in changes:
                write(chain, **{switch: bool(changes.pop(keyword))})
        asked = requirement(chain)
        _require_keywords(changes, set(asked))
        write(chain, **requirement_properties(**{**asked, **changes}))
        store_ratios(survey(chain))


def add_link(chain: DocumentObject, name: str | None, options: dict[str, Any]) -> DocumentObject:
    """A size that another chain already has is shared with it."""
    options = dict(options)
    source = {key: value for key in SOURCES if (value := options.pop(key, None)) is not None}
    if name is not None:
        require_name(name)
    with about(name or chain.Designation):
        twin = next((o for o in all_links(chain.Document) if o.Designation == name), None)
        size = measure(twin) if twin and not source else choose_size(**source)
    with transaction(chain.Document, tr("Add link")):
        link = add_measured_link(chain, name, size, options)
        _settle_loop(chain, link)
    return link


def add_measured_link(
    chain: DocumentObject,
    name: str | None,
    size: Size,
    options: dict[str, Any],
    known: dict[tuple[Any, ...], DocumentObject] | None = None,
) -> DocumentObject:
    """Add a link inside a transaction, leaving the loop to be traced by the caller."""
    doc = chain.Document
    known = links_by_size(doc) if known is None else known
    same_size = known.get(size.identity) if size.source != "nominal" else None
    name = name or (same_size.Designation if same_size else next_link_name(chain))
    with about(name):
        twin = _twin(chain, name, size)
        if same_size is not None and chain_of(same_size) is chain:
            raise DimChainError(
                tr("This size is already in the chain as {other}.", other=same_size.Designation)
            )
    link = doc.addObject(TYPE_IDS[LINK], "DimLink")
    LinkProxy().attach_to(link)
    write(link, Designation=name, Label=name, Nominal=size.nominal)
    with about(name):
        store_size(link, size)
    chain.addObject(link)
    if twin is not None:
        share(twin)
    elif same_size is not None:  # one size under two names must still get one class
        options = {"same_as": same_size.Designation, **options}
    if size.source in ("nominal", "parameter") and chain.Source != "between":
        options = {"ratio": 1, **options}  # no loop to ask
    _change_link(link, size, options)
    return link


def edit_link(link: DocumentObject, changes: dict[str, Any]) -> None:
    changes = dict(changes)
    source = {key: changes.pop(key) for key in SOURCES if key in changes}
    with transaction(link.Document, tr("Edit link")):
        if "name" in changes:
            _rename(link, changes.pop("name"))
        size = None
        with about(link.Designation):
            if source:
                size = choose_size(**source)
                for same in (link, *namesakes(link)):
                    store_size(same, size)
        _change_link(link, size or _measured_if_possible(link), changes)
        if (chain := chain_of(link)) is not None:
            _settle_loop(chain, link if source else None)


def remove(obj: DocumentObject) -> None:
    """Remove a chain or a link with its labels, and keep the remaining copies tied together."""
    doc = obj.Document
    with transaction(doc, tr("Remove")):
        for link in links_of(obj) if type_of(obj) == CHAIN else []:
            remove(link)
        release(obj)
        doc.removeObject(obj.Name)


def release(obj: DocumentObject) -> None:
    """Let go of whatever refers to an object that is about to be deleted."""
    doc = obj.Document
    for label in labels_of(obj):
        doc.removeObject(label.Name)
    for group in objects_of(doc, LABELS):
        if not group.Group:
            doc.removeObject(group.Name)
    if type_of(obj) != LINK or namesakes(obj):
        return
    followers = [link for link in all_links(doc) if link.SameAs == obj.Designation]
    for follower in followers:
        heir = obj.SameAs or followers[0].Designation
        write(follower, SameAs="" if heir == follower.Designation else heir)


def links_by_size(doc: Document) -> dict[tuple[Any, ...], DocumentObject]:
    measured = ((link, _measured_if_possible(link)) for link in all_links(doc))
    return {size.identity: link for link, size in measured if size}


def next_link_name(chain: DocumentObject) -> str:
    """A1, A2, … in the first chain, B1, B2, … in the second."""
    letter = chr(ord("A") + objects_of(chain.Document, CHAIN).index(chain) % 26)
    taken = {link.Designation for link in all_links(chain.Document)}
    return next(name for n in range(1, len(taken) + 2) if (name := f"{letter}{n}") not in taken)


def _twin(chain: DocumentObject, name: str, size: Size) -> DocumentObject | None:
    """The link of this name in another chain, which must be the same size."""
    if any(link.Designation == name for link in links_of(chain)):
        raise DimChainError(tr("The chain already has a link of this name. Choose another."))
    twin = next((link for link in all_links(chain.Document) if link.Designation == name), None)
    if twin is not None and measure(twin).identity != size.identity:
        raise DimChainError(
            tr(
                "In chain {chain} this name stands for another size. Choose another name.",
                chain=chain_of(twin).Designation,
            )
        )
    return twin


def _change_link(link: DocumentObject, size: Size | None, changes: dict[str, Any]) -> None:
    changes = dict(changes)
    with about(link.Designation):
        if "ratio" in changes:
            ratio = changes.pop("ratio")
            write(
                link,
                AutoRatio=ratio is None,
                Ratio=link.Ratio if ratio is None else checked_ratio(ratio),
            )
        if "kind" in changes:
            write(link, AutoKind=changes["kind"] is None)
            if changes["kind"] is None:
                del changes["kind"]
        _require_keywords(changes, _LINK_KEYWORDS)
    new_tolerance = not changes.keys().isdisjoint(_NO_TOLERANCE)
    options = {**link_options(link, size), **(_NO_TOLERANCE if new_tolerance else {}), **changes}
    write(link, **link_properties(Link(**options)))

    toleranced = [other for other in copies(link) if other.HasTolerance]
    joins_them = "same_as" in changes and not link.Fixed
    if toleranced and not new_tolerance and (joins_them or not link.HasTolerance):
        copy_properties(toleranced[0], link, TOLERANCE_PROPERTIES)
    share(link)


def _settle_loop(chain: DocumentObject, new: DocumentObject | None) -> None:
    """Store the ratios. A `new` link that does not fit the chain's direction is refused."""
    found = survey(chain, afresh=new is not None)
    for row in found.rows:
        if row.link is new and row.problem:
            raise DimChainError(f"{new.Designation}: {row.problem}")
    store_ratios(found)


def _rename(link: DocumentObject, name: str) -> None:
    require_name(name)
    old, links = link.Designation, all_links(link.Document)
    if name != old and any(other.Designation == name for other in links):
        raise DimChainError(tr("{name}: Another link has this name. Choose another.", name=name))
    for other in links:
        if other.Designation == old:
            write(other, Designation=name, Label=name)
        if other.SameAs == old:
            write(other, SameAs=name)


def _measured_if_possible(link: DocumentObject) -> Size | None:
    try:
        return measure(link)
    except DimChainError:
        return None


def _require_keywords(given: dict[str, Any], known: set[str]) -> None:
    if unknown := sorted(given.keys() - known):
        raise DimChainError(tr("There is no option {name}.", name=repr(unknown[0])))
