"""Writing an allocation back to the document it was made for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import FreeCAD

from DimChainWB.core import Allocation, DimChainError, Link
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.free_links import is_settled
from DimChainWB.core.requirement import DEFAULTS
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.core_chains import trusted_chain
from DimChainWB.document.chains.fit_chains import fit_pairs
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import link_options, note_shims, tolerance_properties
from DimChainWB.document.chains.measured_chains import remember, save
from DimChainWB.document.chains.rival_loops import bare_rival_links, verified
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.drawings import binding
from DimChainWB.document.drawings.account import LinkAccount, write_drawings
from DimChainWB.document.drawings.matching import NO, Drawings
from DimChainWB.document.drawings.projection import await_views
from DimChainWB.document.geometric.link_sizes import pass_to_part
from DimChainWB.document.geometric.saved import documents_of, has_marks, named_marks, owner_named
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.registry import (
    CHAIN,
    PLAN,
    all_links,
    main_chains,
    objects_of,
    rivals_of,
    type_of,
)
from DimChainWB.document.storage.sharing import linked_chains
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.document.storage.units import in_units_of
from DimChainWB.document.symbols.outdated import drawn_marks, page_symbols_of
from DimChainWB.document.symbols.pages import FrameAccount, views_of, write_frames
from DimChainWB.document.write_back import model_symbols, part_records
from DimChainWB.document.write_back.allocated_marks import changed_marks, write_marks
from DimChainWB.document.write_back.annotations import annotate
from DimChainWB.document.write_back.copied_parts import Originals, follow_copies
from DimChainWB.document.write_back.fits_table import tables_for, update_tables
from DimChainWB.document.write_back.framed_parts import (
    framed_parts,
    parts_along,
    parts_in,
    unloaded_files,
)
from DimChainWB.document.write_back.part_sizes import write_sizes
from DimChainWB.document.write_back.partial_files import load_whole, partial_files, unsearched
from DimChainWB.exchange.remedy_data import remedy_to_text
from DimChainWB.i18n import tr

_What = Allocation | DocumentObject | None


@dataclass(frozen=True)
class Applied:
    """What Apply did beyond the links and labels.

    dimensions: the drawing dimensions that now show their link's tolerance.
    unsure: (link, dimension) pairs that may belong together; `bind_dimension` confirms one.
    other_files: documents that hold parts or drawings but were left alone, for lack of leave.
    skipped: why the file of a copied part could not be written, one message for each.
    account: for each link, and each size of a drawn part, the dimensions written, those left and
        why, or that it has none.
    frames: for each datum and frame, the symbol that shows it on a drawing, or why none does.
    """

    dimensions: tuple[DocumentObject, ...]
    unsure: tuple[tuple[DocumentObject, DocumentObject], ...]
    other_files: tuple[str, ...]
    skipped: tuple[str, ...] = ()
    account: tuple[LinkAccount, ...] = ()
    frames: tuple[FrameAccount, ...] = ()


def apply(doc: Document, what: _What, *, other_files: bool) -> Applied:
    """Apply a result; or one chain, the frames of one part, or everything, as they are."""
    result = what if isinstance(what, Allocation) else None
    if isinstance(what, Allocation):
        chains = chains_awaiting(doc, what)
    else:
        chains = _chains_asked_for(doc, what)
        for chain in chains:
            verified(chain)
        chains += [r for chain in chains if not bare_rival_links(chain) for r in rivals_of(chain)]
    partial = [*(each for _, each in partial_files(chains)), *_unloaded(doc, what, chains)]
    has_loaded = other_files and load_whole(doc, partial)  # no file opens in a transaction
    framed = {part.Document for part in _parts(doc, what, chains) if has_marks(part)} - {doc}
    if other_files and framed:  # they may just have been loaded, for their frames
        await_views(framed)
    originals = follow_copies(chains, open_files=other_files)
    if result is not None and (has_loaded or framed or originals.sizes):
        chains_awaiting(doc, result)  # the user could act while their drawings were projected
    marks = {} if result is None else changed_marks(doc, result, other_files=other_files)
    with transaction(doc, tr("Apply fits")):
        for link in all_links(doc):
            if result is not None and link.Designation in result.links and not link.Basic:
                write(link, **tolerance_properties(result.links[link.Designation]))
                pass_to_part(link, but=result.links)
        write_marks(marks)
        for chain, solved in zip(chains, result.chains if result else (), strict=False):
            write(chain, Remedy=remedy_to_text(solved.remedy))
            note_shims(chain)
            if result is not None:
                remember(solved, result.checks[solved.name])
        recompute(doc)
        for chain in chains:
            if kind_of(chain).probes_model:
                save(chain, trusted_chain(chain))
        applied = _write_to_parts_and_drawings(doc, what, chains, originals, other_files)
        for plan in objects_of(doc, PLAN):
            plan.Chains = objects_of(doc, CHAIN)
        for chain in chains:
            chain.touch()  # its status depends on the drawings
        recompute(doc)  # the layout needs the labels' final text
        if chains:
            annotate(chains)
        model_symbols.show_missing(doc, _parts(doc, what, chains))
    for problem in applied.skipped:
        FreeCAD.Console.PrintWarning(f"{problem}\n")
    return applied


def _chains_asked_for(doc: Document, what: DocumentObject | None) -> list[DocumentObject]:
    if what is None and (main_chains(doc) or framed_parts(doc) or _unloaded(doc, None, [])):
        return main_chains(doc)
    if what is not None and type_of(what) == CHAIN and what.Document is doc:
        return [what]
    if isinstance(what, FreeCAD.DocumentObject) and what.Document in documents_of(doc):
        parts = parts_in(what)
        if any(has_marks(part) or page_symbols_of(part) for part in parts):
            return []
    raise DimChainError(
        tr("Give the result of allocate, or a chain of this document, or a part that has frames.")
    )


def _parts(doc: Document, what: _What, chains: list[DocumentObject]) -> list[DocumentObject]:
    """Those whose datums and frames are written."""
    if what is None:
        return framed_parts(doc)
    if not isinstance(what, Allocation):
        return parts_along(chains) if chains else parts_in(what)
    allocated = [mark.Part for name, mark in named_marks(doc).items() if name in what.links]
    return list(dict.fromkeys([*parts_along(chains), *filter(None, allocated)]))


def _unloaded(doc: Document, what: _What, chains: list[DocumentObject]) -> list[Document]:
    if what is None:
        return unloaded_files(documents_of(doc))
    return unloaded_files(part.Document for part in _parts(doc, what, chains))


def files_of_frames(doc: Document, what: _What, chains: list[DocumentObject]) -> set[str]:
    """The other documents that hold drawings of the parts with frames, or may."""
    found = views_of(p for p in _parts(doc, what, chains) if drawn_marks(p) or page_symbols_of(p))
    docs = {view.obj.Document for own in found.values() for view in own if len(view.instances) == 1}
    return {each.Label for each in (*docs, *_unloaded(doc, what, chains)) if each is not doc}


def other_files_concerned(chains: list[DocumentObject]) -> list[str]:
    """The other documents that hold the chains' made parts, or dimensions or views of them."""
    doc = chains[0].Document
    rows = [row for chain in chains for row in survey(chain).counted]
    sizes = [row.size for row in rows if row.size]
    drawings = Drawings(each for each in binding.documents_of(doc, sizes) if each is not doc)
    concerned = [
        *filter(None, map(part_records.owner_of, sizes)),
        *filter(None, (owner_named(doc, name) for chain in chains for name in chain.Tolerances)),
        *(table for _, table in tables_for(doc)),
        *(dimension for row in rows for dimension in binding.bound_dimensions(row.link)),
        *(d for d in drawings.dimensions if any(drawings.match(d, s) != NO for s in sizes)),
    ]
    linked = {obj.Document.Label for obj in concerned if obj.Document is not doc}
    linked |= {partial.Label for _, partial in partial_files(chains)}
    linked |= files_of_frames(doc, chains[0], chains)
    return sorted(linked | follow_copies(chains, open_files=False).left_alone)


def _write_to_parts_and_drawings(
    doc: Document,
    what: _What,
    chains: list[DocumentObject],
    originals: Originals,
    other_files: bool,
) -> Applied:
    rows = [row for chain in chains for row in survey(chain).counted if row.link.Unit == "mm"]
    entries = [(r.link, r.size, Link(**link_options(r.link, r.size))) for r in rows if r.size]
    entries += [
        (link, originals.sizes[link], v) for link, _, v in entries if link in originals.sizes
    ]
    untouched = originals.left_alone | {partial.Label for _, partial in partial_files(chains)}
    untouched |= {partial.Label for partial in _unloaded(doc, what, chains)}

    def may_change(obj: DocumentObject) -> bool:
        if obj.Document is not doc and not other_files:
            untouched.add(obj.Document.Label)
        return obj.Document is doc or other_files

    for link, size, _ in entries:
        if (part := part_records.owner_of(size)) is not None and may_change(part):
            part_records.record(part, link, size)
    made = [entry for entry in entries if entry[1].source.is_dimension and not entry[0].ShimSet]
    left_out = unsearched(chains) | originals.unsearched
    account = write_drawings(doc, made, may_change, left_out, list(fit_pairs(doc)))
    shims = {link.Designation: (link, binding.toleranced_shims(link)) for link, _, _ in entries}
    account += tuple(
        LinkAccount(link, left=tuple(left), is_part_drawn=True)
        for link, left in shims.values()
        if left
    )
    parts = [part for part in _parts(doc, what, chains) if not part.Document.Partial]
    account += tuple(write_sizes(doc, parts, made, may_change))
    written = tuple(dict.fromkeys(dimension for each in account for dimension in each.written))
    frames = write_frames(parts, may_change)
    symbols = [each.symbol for each in frames if each.symbol]
    for other in {obj.Document for obj in (*written, *symbols)} - {doc}:
        with in_units_of(other):
            recompute(other)
    update_tables(doc, may_change)
    return Applied(
        written,
        tuple((each.link, dimension) for each in account for dimension in each.unsure),
        tuple(sorted(untouched)),
        tuple(dict.fromkeys(originals.problems)),
        account,
        frames,
    )


def chains_awaiting(doc: Document, result: Allocation) -> list[DocumentObject]:
    """The chain objects of a result; an error unless it holds, and still fits them."""
    if not result.ok:
        raise DimChainError(
            tr("This answer does not hold, so it is not applied.") + f"\n{result.message}"
        )
    by_name = {chain.Designation: chain for chain in objects_of(doc, CHAIN)}
    for solved in result.chains:
        chain = by_name.get(solved.name)
        if chain is None or not _still_fits(solved, trusted_chain(chain, to_allocate=True), result):
            raise _stale(solved.name)
    chains = [by_name[solved.name] for solved in result.chains]
    for chain in linked_chains(chains):
        if chain not in chains:
            raise DimChainError(
                tr(
                    "{name}: It shares links with this result but was not part of it. "
                    "Allocate again.",
                    name=chain.Designation,
                )
            )
    return chains


def _still_fits(solved: AnyChain, now: AnyChain, result: Allocation) -> bool:
    """Whether the chain is as it was, but for tolerances that the result replaces."""
    terms = {link.name: (link, ratio) for link, ratio in _linear_terms(solved)}
    if terms.keys() != {link.name for link in now.links}:
        return False
    for link, ratio in _linear_terms(now):
        old, old_ratio = terms[link.name]
        if abs(old.nominal - link.nominal) > NOISE or abs(old_ratio - ratio) > NOISE:
            return False
        if is_settled(link) and link.has_tolerance and old.zone != link.zone:
            return False
        bare: dict[str, Any] = {
            "nominal": 1.0,
            "fit": None,
            "upper": None,
            "lower": None,
            "cost": None,
            "data": None,
            "distribution": "normal",
        }
        if replace(old, **bare) != replace(link, **bare) or (old.data, old.distribution) != (
            link.data,
            link.distribution,
        ):
            return False
    if now.is_geometric:
        return now.with_links(result.links) == solved.without_remedy()
    asked = (*DEFAULTS, "formula", "unit")
    return all(getattr(solved, name, None) == getattr(now, name, None) for name in asked)


def _linear_terms(chain: AnyChain) -> Sequence[tuple[Link, float]]:
    """A formula has no ratios of its own to compare."""
    return chain.terms if chain.is_linear else [(link, 1.0) for link in chain.links]


def _stale(name: str) -> DimChainError:
    return DimChainError(
        tr("{name}: It has changed since this result was found. Allocate again.", name=name)
    )
