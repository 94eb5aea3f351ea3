"""Adding a loop that was found to its chain."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.analysis.rivals import EITHER
from DimChainWB.core.assembly.model import OPEN
from DimChainWB.core.errors import about
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.survey import store_ratios, survey
from DimChainWB.document.editing.chain_editing import name_rivals, remove
from DimChainWB.document.editing.link_editing import LinkAdder
from DimChainWB.document.finding.requests import request_of, steering_text
from DimChainWB.document.finding.search import Candidate, LoopSearch, Request, find_loops
from DimChainWB.document.measuring.fingerprints import surface_key
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    BETWEEN,
    measure,
    measured_if_possible,
    source_of,
    store_size,
)
from DimChainWB.document.objects import ChainProxy
from DimChainWB.document.storage.registry import CHAIN, TYPE_IDS, links_of, main_chains, rivals_of
from DimChainWB.document.storage.schema import ACROSS
from DimChainWB.document.storage.sharing import (
    REQUIREMENT_PROPERTIES,
    copy_properties,
    share_requirement,
)
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.i18n import tr


def add_loop(
    chain: DocumentObject,
    request: Request,
    choice: int | None,
    options: dict[str, Any],
    *,
    replacing: bool = False,
) -> list[DocumentObject]:
    """The loop's links in order. Those that the chain already has are kept as they are.

    Links of an earlier search that this loop does not need are removed; with `replacing`, also
    picked ones.
    """
    with about(chain.Designation):
        search = find_loops(chain.Document, request)
        if not search.candidates:
            raise DimChainError(search.message)
    if choice not in (None, *range(len(search.candidates))):
        raise DimChainError(tr("There is no loop number {choice}.", choice=repr(choice)))
    is_open_choice = choice is None and not request.through
    main = (
        best_known(chain, search.candidates) if is_open_choice else search.candidates[choice or 0]
    )

    with transaction(chain.Document, tr("Find links")):
        outdated = rivals_of(chain)
        links = _add_links(chain, main, options)
        write(chain, LoopPosition=search.position, Steering=steering_text(request))
        write(chain, Assumptions=list(dict.fromkeys([*main.caveats, *_caveats_of_rivals(search)])))
        if request.gap.is_fit:
            write(chain, Across=ACROSS[not request.on_diameter], AutoAcross=False)
        # The new ones come first, and take over the tolerances of the links that they share.
        rivals = [
            _add_rival(chain, main, other, options)
            for other in search.candidates
            if other is not main
        ]
        for link in links_of(chain):
            if link not in links and (
                link.Travel or (replacing and source_of(link).is_picked and link.AutoRatio)
            ):
                outdated.append(link)
        for obj in outdated:
            remove(obj)
        in_order = iter(dict.fromkeys(links))
        if outdated:  # the new links take their places along the loop
            chain.Group = [next(in_order) if obj in links else obj for obj in chain.Group]
        name_rivals(chain)
        share_requirement(chain)
        for loop in (chain, *rivals):
            store_ratios(survey(loop))
    return links


def add_passages(doc: Document) -> None:
    """After a new frame: the links of no length that it gives to loops that were found before."""
    for chain in (each for each in main_chains(doc) if each.LoopPosition and not each.IsFit):
        with contextlib.suppress(DimChainError):
            loops = find_loops(doc, request_of(chain)).candidates
            adder = LinkAdder(chain)
            new = [
                each
                for each in (best_known(chain, loops).links if loops else ())
                if each.size.source is BETWEEN and not each.size.nominal
                if adder.name_in_chain(each.size) is None
            ]
            if new and links_of(chain):
                _add_links(chain, replace(loops[0], links=tuple(new)), {})
                store_ratios(survey(chain))


def best_known(chain: DocumentObject, candidates: Sequence[Candidate]) -> Candidate:
    """Among loops that give the same gap, the one that the user has begun."""
    own = {size.identity for link in links_of(chain) if (size := measured_if_possible(link))}
    equals = [c for c in candidates if abs(c.nominal - candidates[0].nominal) <= COINCIDENT]
    return min(equals, key=lambda candidate: len(own - {size.identity for size in candidate.sizes}))


def _caveats_of_rivals(search: LoopSearch) -> Iterator[str]:
    """What is said of the search as a whole, and of parts that only a rival passes."""
    for candidate in search.candidates:
        for assumption in candidate.assumptions:
            if assumption.correction or not assumption.parts:
                yield assumption.text


def _add_rival(
    chain: DocumentObject, main: Candidate, other: Candidate, options: dict[str, Any]
) -> DocumentObject:
    rival = chain.Document.addObject(TYPE_IDS[CHAIN], "DimRival")
    ChainProxy().attach_to(rival, chain.Unit)
    store_size(rival, measure(chain))
    copy_properties(chain, rival, ("Designation", "AutoAcross", *REQUIREMENT_PROPERTIES))
    # The first candidate has no rule of its own; against another it has that one's.
    decides = main.decides if other.decides == EITHER and main.decides != EITHER else other.decides
    write(
        rival,
        Decides=decides,
        Slack=abs(other.nominal - main.nominal),
        Assumptions=list(other.caveats),
    )
    chain.Group += [rival]
    _add_links(rival, other, options)
    return rival


def _add_links(
    chain: DocumentObject, candidate: Candidate, options: dict[str, Any]
) -> list[DocumentObject]:
    adder, names = LinkAdder(chain), []
    by_nominal: dict[float, list[tuple[str, ModelSize]]] = {}
    for link, size in adder.existing:
        by_nominal.setdefault(size.nominal, []).append((link.Designation, size))
    for found in candidate.links:
        size = found.size
        if (name := adder.name_in_chain(size)) is None:
            alike = by_nominal.setdefault(size.nominal, [])
            own = {} if adder.is_known(size) else dict(found.options)
            if not adder.is_known(size) and (original := original_of(size, alike)):
                own["same_as"] = original
            if options.keys() & {"fit", "upper", "lower"}:
                own.pop("fit", None)
            name = adder.plan(None, size, {**own, **options} if size.source.on_model else own)
            alike.append((name, size))
        names.append(name)
    adder.add_all(tr("Find links"))
    links = {link.Designation: link for link in links_of(chain)}
    for name, found in zip(names, candidate.links, strict=True):
        ends = [size.elements[:1] for size in (measure(links[name]), found.size)]
        is_turned = found.size.span and surface_key(*ends[0]) != surface_key(*ends[1])
        if found.size.is_round and "ratio" in found.options:  # it floats in two seats
            write(
                links[name],
                Ratio=found.options["ratio"] * (-1 if chain.Flipped else 1),
                AutoRatio=False,
            )
        elif found.size.is_round and links[name].Travel and chain.LoopPosition == OPEN:
            write(links[name], AutoRatio=True)
        write(links[name], Travel=-found.travel if is_turned else found.travel)
    return [links[name] for name in names]


def original_of(size: ModelSize, others: Iterable[tuple[str, ModelSize]]) -> str | None:
    """The name of the link that measures the same size on another copy of the part."""
    for name, other in others:
        alike = (other.nominal, other.kind, other.is_round) == (
            size.nominal,
            size.kind,
            size.is_round,
        )
        if alike and size.is_on_one_part and other.is_on_one_part and other.parts != size.parts:
            ours, theirs = _build(size), _build(other)
            if len(ours) == len(theirs) and all(
                math.isclose(a, b, rel_tol=1e-5) for a, b in zip(ours, theirs, strict=True)
            ):
                return name
    return None


def _build(size: ModelSize) -> list[float]:
    """Figures that agree between copies, also once an export has made them separate solids."""
    figures = []
    for element in sorted(size.elements, key=lambda element: element.shape.Area):
        index = index_of(element.instance)
        solid = index.solids[index.solid_of(element.name)]
        moments = sorted(solid.PrincipalProperties["Moments"])
        figures += [element.shape.Area, solid.Volume, solid.Area, *moments]
    return figures
