"""From a chain object to the core's chain, and to a verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from DimChainWB.core import Chain, DimChainError, Link, Verification, verify
from DimChainWB.core.notation import format_length
from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings.binding import outdated_dimension
from DimChainWB.document.mapping import link_options, requirement
from DimChainWB.document.registry import CHAIN, type_of
from DimChainWB.document.schema import is_from_newer_format
from DimChainWB.document.sharing import linked_chains
from DimChainWB.document.survey import Survey, survey
from DimChainWB.document.units import display_unit
from DimChainWB.document.upkeep import reattach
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


def core_chain(chain: DocumentObject, found: Survey, *, to_allocate: bool = False) -> Chain:
    """With `to_allocate`, links that will get a new tolerance come without their old one."""
    if found.broken:
        raise DimChainError("\n".join(found.broken))
    terms = []
    for row in found.counted:
        options = link_options(row.link, row.size)
        if to_allocate and options["nominal"] and not options["fixed"]:
            options.update(fit=None, upper=None, lower=None)
        terms.append((Link(**options), row.ratio))
    return Chain(chain.Designation, terms, **requirement(chain))


def trusted_chain(chain: DocumentObject, *, to_allocate: bool = False) -> Chain:
    """The core's chain, but only if its loop matches the model."""
    require_known_format(chain)
    found = survey(chain)
    read = core_chain(chain, found, to_allocate=to_allocate)
    if problem := found.loop_problem or _pending_recompute(found):
        raise DimChainError(f"{chain.Designation}: {problem}")
    return read


def chains_to_allocate(chosen: DocumentObject | Sequence[DocumentObject]) -> list[Chain]:
    """One chain or several, with all that are linked to them."""
    chains = list(chosen) if isinstance(chosen, Sequence) and chosen else [chosen]
    for chain in chains:
        require_type(chain, CHAIN)
    return [trusted_chain(chain, to_allocate=True) for chain in linked_chains(chains)]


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
    if problem := found.loop_problem or _pending_recompute(found):
        return state(INCOMPLETE if bare else STALE, problem)
    try:
        read = core_chain(chain, found)
    except DimChainError as error:
        return state(STALE, str(error))
    if bare:
        names = ", ".join(bare)
        return state(
            INCOMPLETE, tr("No tolerance yet for {names}. Type one, or allocate.", names=names)
        )
    check = verify(read)
    verdict = describe(read, check, on_diameter=found.on_diameter)
    if len(found.counted) < len(found.rows):
        verdict += " " + tr("Modelled play is pushed shut.")
    for row, link in zip(found.counted, read.links, strict=True):
        if check.ok and (dimension := outdated_dimension(row.link, link)):
            outdated = tr(
                "{dimension} no longer shows {name} as it is. Apply again.",
                dimension=dimension.Label,
                name=link.name,
            )
            return state(STALE, f"{verdict} {outdated}", check)
    return state((HOLDS if check.ok else FAILS) if read.has_limits else INCOMPLETE, verdict, check)


def describe(chain: Chain, check: Verification, *, on_diameter: bool = False) -> str:
    """The verdict in words."""
    unit = display_unit()

    def length(value: float) -> str:
        return format_length(value, unit, decimals=4 if abs(value) >= 1e-4 else 9)

    span = tr(
        "{least} to {most} {unit}",
        least=length(check.minimum),
        most=length(check.maximum),
        unit=unit,
    )
    if on_diameter:
        span = tr("{span} on the diameter", span=span)
    if not chain.has_limits:
        return tr("Comes out at {span}. No limits are set.", span=span)
    if check.ok:
        return tr("Holds: {span}.", span=span)
    return tr("Fails by {miss} {unit}: {span}.", miss=length(-check.margin), unit=unit, span=span)


def _pending_recompute(found: Survey) -> str:
    """Shapes show the model as it was last recomputed, which may be out of date."""
    sources = {element.instance.source for size in found.sizes for element in size.elements}
    sources |= {size.parameter.owner for size in found.sizes if size.parameter}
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
