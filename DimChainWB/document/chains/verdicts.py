"""How a chain stands now: it holds, it fails, or why there is no verdict."""

from __future__ import annotations

from dataclasses import dataclass, field

from DimChainWB.core import DimChainError, Link, Verification
from DimChainWB.core.assembly.model import CLOSED, OPEN
from DimChainWB.document import DocumentObject, MaybeNone
from DimChainWB.document.chains.core_chains import core_chain
from DimChainWB.document.chains.fit_chains import outdated_pair
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.rival_loops import bare_rival_links, with_rivals
from DimChainWB.document.chains.survey import Survey, survey
from DimChainWB.document.drawings.binding import outdated_dimension, toleranced_shims
from DimChainWB.document.geometric.saved import named_marks
from DimChainWB.document.storage.registry import FRAME
from DimChainWB.document.storage.schema import require_known_format
from DimChainWB.document.storage.units import unit_of
from DimChainWB.document.symbols.outdated import outdated_frames
from DimChainWB.exchange.wording import across_names, describe
from DimChainWB.i18n import tr

HOLDS, FAILS, INCOMPLETE, STALE, BROKEN = "holds", "fails", "incomplete", "stale", "broken"


@dataclass(frozen=True)
class ChainStatus:
    """How a chain stands now.

    state: "holds" or "fails"; "incomplete" while links, tolerances or limits are missing;
        "stale" if the chain no longer matches the model; "broken" if it cannot be measured.
    check: the verification, only where its numbers can be trusted.
    tolerances: the frames, and the sizes beside its own links, that it counts.
    """

    name: str
    state: str
    message: str
    check: Verification | None = None
    chain: DocumentObject | MaybeNone = field(default=None, compare=False, repr=False)
    tolerances: tuple[str, ...] = field(default=(), repr=False)

    @property
    def ok(self) -> bool:
        return self.state == HOLDS

    @property
    def margin(self) -> float | None:
        return self.check.margin if self.check and self.state != INCOMPLETE else None


def status(chain: DocumentObject, found: Survey | None = None) -> ChainStatus:
    """Never raises: every fault becomes a state and a message."""

    def state(name: str, message: str, check: Verification | None = None) -> ChainStatus:
        if check is None and found is not None and found.across:
            message += f"\n{across_names()[found.across]}."
        return ChainStatus(chain.Designation, name, message, check, chain, others)

    others: tuple[str, ...] = ()
    try:
        require_known_format(chain)
    except DimChainError as error:
        return state(BROKEN, str(error))
    found = found or survey(chain)
    if found.broken:
        return state(BROKEN, "\n".join(found.broken))
    if not (found.counted or chain.Spatial):
        return state(INCOMPLETE, tr("It has no links yet."))
    bare = [row.link.Designation for row in found.counted if _is_bare(row.link)]
    bare = list(dict.fromkeys([*bare, *bare_rival_links(chain)]))
    if problem := found.mismatch:
        return state(INCOMPLETE if bare else STALE, problem)
    try:
        read = core_chain(chain, found)
    except DimChainError as error:
        return state(INCOMPLETE if bare else STALE, str(error))
    if read.is_geometric:
        own = {row.link.Designation for row in found.rows}
        others = tuple(link.name for link in read.links if link.name not in own)
        bare = [link.name for link in read.links if not link.has_tolerance]
        bare = list(dict.fromkeys([*bare, *bare_rival_links(chain)]))
    if bare:
        names = ", ".join(bare)
        return state(
            INCOMPLETE, tr("No tolerance yet for {names}. Type one, or allocate.", names=names)
        )
    try:
        check = kind_of(chain).known_check(chain, read)
        check = check and with_rivals(chain, read, check, found)
    except DimChainError as error:
        return state(STALE, str(error))
    if check is None:
        return state(STALE, tr("It has not been checked on the model as it is now. Press Verify."))
    verdict = describe(read, check, unit_of(chain), across=found.across)
    if chain.Spatial:
        verdict += "\n" + tr("In 3D.")
    if chain.LoopPosition == OPEN and found.across:
        verdict += "\n" + tr("The gap is pushed open.")
    elif chain.LoopPosition == OPEN:
        verdict += "\n" + tr("The gap is pushed open: the other play is pushed shut.")
    elif chain.LoopPosition == CLOSED:
        verdict += "\n" + tr("The gap is pushed shut.")
    elif len(found.counted) < len(found.rows):
        verdict += "\n" + tr("Modelled play is pushed shut.")
    links = {link.name: link for link in read.links}
    for row in (row for row in found.counted if row.link.Designation in links or row.link.Basic):
        link = links.get(row.link.Designation) or Link(row.link.Designation, row.link.Nominal.Value)
        if check.ok and (shims := toleranced_shims(row.link)):
            return state(STALE, f"{verdict}\n{shims[0][1]}", check)
        if not check.ok or row.link.ShimSet:
            continue
        if dimension := outdated_dimension(row.link, link) or outdated_pair(chain, row.link):
            outdated = tr(
                "{dimension} no longer shows {name} as it is. Apply again.",
                dimension=dimension.Label,
                name=link.name,
            )
            return state(STALE, f"{verdict}\n{outdated}", check)
    if check.ok and others:
        marks = named_marks(chain.Document, FRAME)
        if outdated := outdated_frames(marks[name] for name in others if name in marks):
            return state(STALE, f"{verdict}\n{outdated}", check)
    return state((HOLDS if check.ok else FAILS) if read.has_limits else INCOMPLETE, verdict, check)


def _is_bare(link: DocumentObject) -> bool:
    return not (link.HasTolerance or link.Basic)
