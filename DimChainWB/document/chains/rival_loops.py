"""Taking a chain's rival loops, and the position of its parts, into its verification."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from dataclasses import replace

from DimChainWB.core import Allocation, Chain, DimChainError, Verification, verify
from DimChainWB.core.analysis import rivals
from DimChainWB.core.assembly.model import CLOSED
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import FramedChain, SpatialChain
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.core_chains import trusted_chain
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mark_warnings import mark_warnings
from DimChainWB.document.chains.overhangs import overhang_warning
from DimChainWB.document.chains.probing import trial
from DimChainWB.document.chains.survey import Survey, survey
from DimChainWB.document.measuring.sources import measure, source_of
from DimChainWB.document.storage.registry import links_of, rivals_of
from DimChainWB.i18n import tr

_FLIPPED = {
    rivals.LEAST: rivals.GREATEST,
    rivals.GREATEST: rivals.LEAST,
    rivals.EITHER: rivals.EITHER,
}


def verified(chain: DocumentObject, cancel: Callable[[], bool] | None = None) -> Verification:
    """For a measured chain this probes the model."""
    read = trusted_chain(chain)
    with trial(cancel):
        return with_rivals(chain, read, kind_of(chain).check(read))


def proposed_check(chain: DocumentObject, result: Allocation) -> Verification:
    """What the chain's verification will be once the result is applied."""
    solved = {each.name: each for each in result.chains}
    check = result.checks[chain.Designation]
    others = [
        (r.Designation, _rule(chain, r), result.checks[r.Designation]) for r in rivals_of(chain)
    ]
    own = solved[chain.Designation]
    return rivals.governed(own, check, others) if others else check


def with_rivals(
    chain: DocumentObject, read: AnyChain, check: Verification, found: Survey | None = None
) -> Verification:
    found = found or survey(chain)
    check = replace(check, warnings=(*check.warnings, *mark_warnings(chain, found, read)))
    if not kind_of(chain).is_linear:
        return check
    if caution := overhang_warning(found, read) if read.is_linear else _if_narrower(read, found):
        check = replace(check, warnings=(*check.warnings, caution))
    if others := _rival_chains(chain):
        check = rivals.governed(read, check, [(c.name, rule, verify(c)) for rule, c in others])
    if (
        chain.LoopPosition == CLOSED
        and (gap := measure(chain).span)
        and gap.faces_oppose
        and chain.Sense > 0
    ):
        check = rivals.stopped_at_contact(read, check, -1 if chain.Flipped else 1)
    if bare := bare_rival_links(chain):
        note = tr(
            "A rival loop's {names} have no tolerance yet, and count as exact.",
            names=", ".join(bare),
        )
        check = replace(check, warnings=(*check.warnings, note))
    return check


def _if_narrower(chain: AnyChain, found: Survey) -> str:
    """Tilt only adds to a stack, so where 3D counts less of a link, its joints are the cause."""
    if not isinstance(chain, SpatialChain):
        return ""
    levers = {link.name: abs(lever) for link, lever in chain.terms}
    stack = [(link, abs(ratio)) for link, ratio in chain.stack if link.name not in chain.basic]
    width = sum(r * link.tolerance for link, r in stack)
    if chain.stack and chain.drawing.frames and found.axis is not None:
        with contextlib.suppress(DimChainError):  # 3D may not need all that one direction does
            line = FramedChain(chain.name, chain.stack, chain.drawing, direction=tuple(found.axis))
            width, stack = verify(line).width, [(link, abs(r)) for link, r in line.terms]
    least, greatest = chain.worst_cases
    if greatest.value - least.value > width - 1e-6:
        return ""
    lessened = (x.name for x, r in stack if x.tolerance and levers.get(x.name, -1) < r - 1e-4)
    return tr(
        "It varies less than its links add up to, because other joints, or the gap's own contact, "
        "take up some of {names}. Check the joints, and the chain along one direction.",
        names=", ".join(lessened),
    )


def bare_rival_links(chain: DocumentObject) -> list[str]:
    links = (link for rival in rivals_of(chain) for link in links_of(rival))
    return sorted(
        {o.Designation for o in links if source_of(o).counts and not (o.HasTolerance or o.Basic)}
    )


def contested(chain: DocumentObject) -> AnyChain:
    """The gap as all its loops decide it, to simulate."""
    read, others = kind_of(chain).to_simulate(chain, trusted_chain(chain)), _rival_chains(chain)
    if not others or read.remedy or not isinstance(read, Chain | FramedChain):
        return read
    return rivals.contest(_scattered(read), [(rule, _scattered(each)) for rule, each in others])


def _scattered(chain: Chain | FramedChain) -> Chain:
    if chain.is_linear:
        return chain
    return replace(replace(chain, method="statistical").as_chain(), method=chain.method)


def _rival_chains(chain: DocumentObject) -> list[tuple[str, Chain | FramedChain]]:
    found = []
    for rival in rivals_of(chain):
        read = trusted_chain(rival)
        assert isinstance(read, Chain | FramedChain)
        exact = {
            x.name: x.with_tolerance(upper=0, lower=0) for x in read.links if not x.has_tolerance
        }
        found.append((_rule(chain, rival), read.with_links(exact)))
    return found


def _rule(chain: DocumentObject, rival: DocumentObject) -> str:
    return _FLIPPED[rival.Decides] if chain.Flipped else rival.Decides
