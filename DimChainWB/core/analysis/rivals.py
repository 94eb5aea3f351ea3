"""A gap that several loops compete for: whichever contact comes first decides it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from DimChainWB.core.analysis.verification import Verification
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import links_by_name
from DimChainWB.core.expressions import Expression
from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.core.requirement import DEFAULTS
from DimChainWB.i18n import tr

LEAST, GREATEST, EITHER = "least", "greatest", "either"  # which of two loops is the gap


def governed(
    chain: AnyChain, own: Verification, rivals: Sequence[tuple[str, str, Verification]]
) -> Verification:
    """The chain's check, with each rival's (name, rule, check) taken in.

    The reject rate is the sum of the loops', and so errs on the safe side.
    """
    rules = {rule for _, rule, _ in rivals}
    lows = [(c.minimum, name) for name, rule, c in rivals if rule != GREATEST or rules == {rule}]
    highs = [(c.maximum, name) for name, rule, c in rivals if rule != LEAST or rules == {rule}]
    least, below = (max if rules == {GREATEST} else min)([(own.minimum, ""), *lows])
    greatest, above = (min if rules == {LEAST} else max)([(own.maximum, ""), *highs])
    notes = [
        text.format(name=name)
        for name, moved, text in (
            (below, least - own.minimum, tr("{name} governs the minimum.")),
            (above, greatest - own.maximum, tr("{name} governs the maximum.")),
        )
        if abs(moved) > NOISE
    ]
    checks = [own, *(check for _, _, check in rivals)]
    merged = _with_limits(chain, own, least, greatest, notes)
    if own.reject_rate is None or own.cpk is None:
        return merged
    rate = min(sum(check.reject_rate or 0.0 for check in checks), 1.0)
    cpk = min(check.cpk for check in checks if check.cpk is not None)
    return replace(merged, reject_rate=rate, cpk=cpk)


def stopped_at_contact(chain: AnyChain, check: Verification, sign: int) -> Verification:
    """A gap that is pushed shut ends where its own faces meet. With `sign` -1 it is flipped."""
    least, greatest = (sign * max(sign * end, 0.0) + 0.0 for end in (check.minimum, check.maximum))
    if (least, greatest) == (check.minimum, check.maximum):
        return check
    return _with_limits(chain, check, least, greatest, [tr("The gap's own faces can touch.")])


def contest(chain: Chain, rivals: Sequence[tuple[str, Chain]]) -> FormulaChain:
    """The gap as one function of all the loops' links, to simulate."""
    steps = _sum(chain)
    for rule, rival in rivals:
        if rule != EITHER:
            steps += [*_sum(rival), np.minimum if rule == LEAST else np.maximum]
    links = links_by_name([chain, *(rival for rule, rival in rivals if rule != EITHER)])
    asked = {name: getattr(chain, name) for name in DEFAULTS}
    return FormulaChain(chain.name, list(links.values()), Expression(tuple(steps)), **asked)


def _sum(chain: Chain) -> list[object]:
    terms = ((link.name, ratio, np.multiply, np.add) for link, ratio in chain.terms)
    return [0.0, *(step for term in terms for step in term)]


def _with_limits(
    chain: AnyChain, check: Verification, least: float, greatest: float, notes: Sequence[str]
) -> Verification:
    low, high = chain.limits
    margin = min(least - low, high - greatest)
    margin = 0.0 if abs(margin) <= NOISE else margin if math.isinf(margin) else round(margin, 12)
    warnings = (*check.warnings, *notes)
    return replace(
        check, minimum=least, maximum=greatest, margin=margin, ok=margin >= 0, warnings=warnings
    )
