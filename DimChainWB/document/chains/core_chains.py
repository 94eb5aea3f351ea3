"""From a chain object to the core's chain, and to a verdict."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from DimChainWB.core import Chain, DimChainError, FormulaChain, Link, Verification, verify
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.errors import about
from DimChainWB.core.free_links import is_settled
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.mapping import link_options, requirement
from DimChainWB.document.chains.measured_chains import (
    is_measured,
    linearised,
    model_function,
    recalled,
    remember,
    require_effects,
)
from DimChainWB.document.chains.probing import trial
from DimChainWB.document.chains.sharing import linked_chains
from DimChainWB.document.chains.survey import Survey, survey
from DimChainWB.document.drawings.binding import outdated_dimension
from DimChainWB.document.measuring.sources import ModelSize
from DimChainWB.document.observer import reattach
from DimChainWB.document.storage.registry import CHAIN, is_linear, type_of
from DimChainWB.document.storage.schema import is_from_newer_format
from DimChainWB.document.storage.units import unit_of
from DimChainWB.exchange.remedy_data import remedy_from_text
from DimChainWB.exchange.wording import describe
from DimChainWB.i18n import tr

HOLDS, FAILS, INCOMPLETE, STALE, BROKEN = "holds", "fails", "incomplete", "stale", "broken"


@dataclass(frozen=True)
class ChainStatus:
    """How a chain stands now.

    state: "holds" or "fails"; "incomplete" while links, tolerances or limits are missing;
        "stale" if the chain no longer matches the model; "broken" if it cannot be measured.
    check: the verification, only where its numbers can be trusted.
    """

    name: str
    state: str
    message: str
    check: Verification | None = None
    chain: DocumentObject = field(default=None, compare=False, repr=False)

    @property
    def ok(self) -> bool:
        return self.state == HOLDS

    @property
    def margin(self) -> float | None:
        return self.check.margin if self.check and self.state != INCOMPLETE else None


def require_known_format(obj: DocumentObject) -> None:
    if is_from_newer_format(obj):
        raise DimChainError(
            tr(
                "{name} was saved by a newer DimChain, so it is left as it is. Update the add-on.",
                name=obj.Label,
            )
        )


def require_type(obj: DocumentObject, *kinds: str) -> None:
    if type_of(obj) not in kinds:
        raise DimChainError(
            tr("This needs a DimChain object of type {kinds}.", kinds=" / ".join(kinds))
        )
    require_known_format(obj)
    reattach(obj.Document)


def core_chain(chain: DocumentObject, found: Survey, *, to_allocate: bool = False) -> AnyChain:
    """With `to_allocate`, links that will get a new tolerance come without their old one."""
    if found.broken:
        raise DimChainError("\n".join(found.broken))
    terms = []
    for row in found.counted:
        options = link_options(row.link, row.size)
        bare: dict[str, Any] = {**options, "fit": None, "upper": None, "lower": None}
        if to_allocate and options["data"] is None and not is_settled(Link(**bare)):
            options = bare
        terms.append((Link(**options), row.ratio))
    if is_linear(chain):
        with about(chain.Designation):
            remedy = None if to_allocate else remedy_from_text(chain.Remedy)
        return Chain(chain.Designation, terms, **requirement(chain), remedy=remedy)
    formula = chain.Formula or model_function(chain, found)
    links, unit = [link for link, _ in terms], "" if chain.Unit == "none" else chain.Unit
    return FormulaChain(chain.Designation, links, formula, **requirement(chain), unit=unit)


def trusted_chain(chain: DocumentObject, *, to_allocate: bool = False) -> AnyChain:
    """The core's chain, but only if its loop matches the model."""
    require_known_format(chain)
    found = survey(chain)
    read = core_chain(chain, found, to_allocate=to_allocate)
    if problem := found.loop_problem or pending_recompute(found.sizes):
        raise DimChainError(f"{chain.Designation}: {problem}")
    return read


def verified(chain: DocumentObject, cancel: Callable[[], bool] | None = None) -> Verification:
    """For a measured chain this probes the model."""
    read = trusted_chain(chain)
    with trial(cancel):
        require_effects([read])
        check = verify(read)
    remember(read, check)
    return check


def chains_to_allocate(chosen: DocumentObject | Sequence[DocumentObject]) -> list[AnyChain]:
    """One chain or several, with all that are linked to them."""
    chains = list(chosen) if isinstance(chosen, Sequence) and chosen else [chosen]
    for chain in chains:
        require_type(chain, CHAIN)
    return [trusted_chain(chain, to_allocate=True) for chain in linked_chains(chains)]


def chains_to_simulate(chains: Sequence[DocumentObject]) -> list[AnyChain]:
    """A million recomputes are out of reach, so a measured chain becomes its linear model."""
    read = []
    for chain in chains:
        require_type(chain, CHAIN)
        own = trusted_chain(chain)
        if is_measured(own):
            own = linearised(own, recalled(chain, own) or verified(chain))
        read.append(own)
    return read


def status(chain: DocumentObject, found: Survey | None = None) -> ChainStatus:
    """Never raises: every fault becomes a state and a message."""

    def state(name: str, message: str, check: Verification | None = None) -> ChainStatus:
        return ChainStatus(chain.Designation, name, message, check, chain)

    try:
        require_known_format(chain)
    except DimChainError as error:
        return state(BROKEN, str(error))
    found = found or survey(chain)
    if found.broken:
        return state(BROKEN, "\n".join(found.broken))
    if not found.counted:
        return state(INCOMPLETE, tr("It has no links yet."))
    bare = [row.link.Designation for row in found.counted if not row.link.HasTolerance]
    if problem := found.loop_problem or pending_recompute(found.sizes):
        return state(INCOMPLETE if bare else STALE, problem)
    try:
        read = core_chain(chain, found)
    except DimChainError as error:
        return state(INCOMPLETE if bare else STALE, str(error))
    if bare:
        names = ", ".join(bare)
        return state(
            INCOMPLETE, tr("No tolerance yet for {names}. Type one, or allocate.", names=names)
        )
    try:
        check = recalled(chain, read) if is_measured(read) else verify(read)
    except DimChainError as error:
        return state(STALE, str(error))
    if check is None:
        return state(STALE, tr("It has not been checked on the model as it is now. Press Verify."))
    verdict = describe(read, check, unit_of(chain), on_diameter=found.on_diameter)
    if len(found.counted) < len(found.rows):
        verdict += "\n" + tr("Modelled play is pushed shut.")
    for row, link in zip(found.counted, read.links, strict=True):
        if check.ok and not row.link.ShimSet and (dimension := outdated_dimension(row.link, link)):
            outdated = tr(
                "{dimension} no longer shows {name} as it is. Apply again.",
                dimension=dimension.Label,
                name=link.name,
            )
            return state(STALE, f"{verdict}\n{outdated}", check)
    return state((HOLDS if check.ok else FAILS) if read.has_limits else INCOMPLETE, verdict, check)


def pending_recompute(sizes: Sequence[ModelSize]) -> str:
    """Shapes show the model as it was last recomputed, which may be out of date."""
    sources = {element.instance.source for size in sizes for element in size.elements}
    sources |= {size.parameter.owner for size in sizes if size.parameter}
    seen, pending = set(sources), list(sources)
    while pending:
        obj = pending.pop()
        if obj.Document.Recomputing:
            continue
        if obj.MustExecute or ("Touched" in obj.State and obj.isDerivedFrom("Spreadsheet::Sheet")):
            return tr("{part} has changed. Recompute the model.", part=obj.Label)
        pending += [other for other in obj.OutList if other not in seen]
        seen.update(pending)
    return ""
