"""Letting go of an object that is being deleted, so that no orphans are left."""

from __future__ import annotations

import contextlib

from DimChainWB.document import DocumentObject, unchecked
from DimChainWB.document.storage.recomputing import touch_dependents, touch_geometric_chains
from DimChainWB.document.storage.registry import (
    DIMENSION,
    LABELS,
    LINK,
    MARK_GROUP,
    PAGE_SYMBOL,
    PART_MARKS,
    SYMBOL,
    SYMBOLS,
    all_links,
    dimensions_of,
    is_from_newer_format,
    is_plan_sheet,
    joints_of,
    labels_of,
    links_of,
    objects_of,
    remove_all,
    rivals_of,
    symbols_of,
    type_of,
)
from DimChainWB.document.storage.sharing import namesakes
from DimChainWB.document.storage.transactions import write


def release(obj: DocumentObject) -> None:
    doc = obj.Document
    if is_from_newer_format(obj):
        return
    if type_of(obj) == DIMENSION:
        remove_all(filter(None, [obj.TextLabel]))  # which the tree does not show
        return
    if type_of(obj) == PAGE_SYMBOL:
        remove_all(filter(None, [obj.Leader]))
        return
    if type_of(obj) == SYMBOL:
        for group in [each for each in objects_of(doc, SYMBOLS) if obj in each.Group]:
            group.removeObject(obj)
            remove_all([] if group.Group else [group])
        return
    if type_of(obj) == SYMBOLS:
        symbols, obj.Group = obj.Group, []  # or the last one would remove it a second time
        remove_all(each for each in symbols if type_of(each) == SYMBOL)
        return
    if type_of(obj) == LINK:
        _release_link(obj)
        touch_geometric_chains(doc)
    if type_of(obj) in PART_MARKS:
        touch_dependents(doc)
        remove_all(symbols_of(obj))
        remove_all(group for group in objects_of(doc, MARK_GROUP) if group.Group == [obj])
    members = rivals_of(obj) + links_of(obj) + joints_of(obj) if hasattr(obj, "Group") else []
    remove_all(dimensions_of(obj) + labels_of(obj) + members)
    for sheet in filter(is_plan_sheet, set(obj.InList)):
        doc.removeObject(sheet.Name)
    for group in objects_of(doc, LABELS):
        if not group.Group:
            doc.removeObject(group.Name)


def forget_record(link: DocumentObject) -> None:
    """Other files are never changed unasked. The rest of this file must also work without SciPy."""
    if unchecked.problem():
        return
    from DimChainWB.core import DimChainError
    from DimChainWB.document.measuring.sources import measure
    from DimChainWB.document.write_back import part_records

    with contextlib.suppress(DimChainError):
        part = part_records.owner_of(measure(link))
        if part is not None and part.Document is link.Document:
            part_records.forget(part, link)


def _release_link(link: DocumentObject) -> None:
    if heirs := namesakes(link):
        for mark in labels_of(link) + dimensions_of(link):
            for name, formula in mark.ExpressionEngine:
                mark.setExpression(name, formula.replace(f"{link.Name}.", f"{heirs[0].Name}."))
            heirs[0].touch()  # it draws the dimension from now on
        return
    forget_record(link)
    followers = [other for other in all_links(link.Document) if other.SameAs == link.Designation]
    for follower in followers:  # the remaining copies stay tied to each other
        heir = link.SameAs or followers[0].Designation
        write(follower, SameAs="" if heir == follower.Designation else heir)
