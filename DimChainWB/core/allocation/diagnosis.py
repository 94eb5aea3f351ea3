"""Why a chain does not hold, and what to do about it."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from DimChainWB.core.analysis.linear import closing_width, thermal_shifts
from DimChainWB.core.analysis.verification import Verification
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.link import Link
from DimChainWB.core.notation import format_length
from DimChainWB.i18n import tr


def explain_failure(
    chain: AnyChain, check: Verification, finest: Mapping[str, Link], *, nearest_proven: bool
) -> str:
    """`chain` is the nearest answer; `finest` has each free link at its narrowest."""
    if not chain.is_linear:
        cause = tr("No tolerances were found for which it holds on the true function.")
        remedy = tr("Widen the limits, allow finer tolerances, or change a nominal.")
        return " ".join([f"{chain.name}:", cause, *check.warnings, remedy])
    low, high = chain.limits
    thermal = np.ptp(list(thermal_shifts(chain, chain.terms).values()))
    if thermal > high - low:
        return tr(
            "{name}: Temperature alone moves it by {shift} mm, more than its limits allow. "
            "Match the materials, or widen the limits.",
            name=chain.name,
            shift=_mm(thermal),
        )
    high -= thermal
    fixed = [term for term in chain.terms if term[0].name not in finest]
    fixed_width = closing_width(chain, fixed)
    least_width = closing_width(chain, chain.with_links(finest).terms)
    names = ", ".join(link.name for link, _ in fixed)

    if fixed_width > high - low + NOISE:
        sentences = [
            tr(
                "The fixed links {names} alone need {fixed} mm of the {budget} mm allowed. "
                "Widen the limits, buy closer parts, or close the chain with a shim set.",
                names=names,
                fixed=_mm(fixed_width),
                budget=_mm(high - low),
            )
        ]
    elif least_width > high - low + NOISE:
        sentences = [
            tr(
                "Even the finest allowed grades need {least} mm of the {budget} mm allowed.",
                least=_mm(least_width),
                budget=_mm(high - low),
            ),
            tr("The fixed links {names} alone use {fixed} mm.", names=names, fixed=_mm(fixed_width))
            if fixed
            else "",
            tr("Widen the limits, allow finer grades, or close the chain with a shim set."),
        ]
    else:
        sentences = _misplaced(chain, check, all_fixed=len(fixed) == len(chain.terms))
    if least_width > high - low + NOISE and chain.method == "worst_case":
        sentences.append(tr("Or try the statistical method."))
    if thermal > NOISE:
        sentences.append(tr("Temperature takes another {shift} mm.", shift=_mm(thermal)))
    limits = _sufficient_limits(chain, check)
    sentences.append(
        tr("The smallest change of the limits that helps: {limits}.", limits=limits)
        if nearest_proven
        else tr("These limits would be enough: {limits}.", limits=limits)
    )
    return f"{chain.name}: " + " ".join(filter(None, sentences))


def explain_conflict(names: Sequence[str]) -> str:
    return tr(
        "The chains {names} conflict: no classes for their shared links satisfy them all.",
        names=", ".join(names),
    )


def _misplaced(chain: AnyChain, check: Verification, *, all_fixed: bool) -> list[str]:
    """The budget is wide enough, but the closing link does not lie inside it."""
    low, high = chain.limits
    miss = _mm(-check.margin)
    if all_fixed:
        cause = tr("Every link is fixed, and the chain misses its limits by {miss} mm.", miss=miss)
        remedy = tr("Change a nominal size or the limits, or free a link.")
    else:
        cause = tr("The nearest answer found misses the limits by {miss} mm.", miss=miss)
        remedy = tr("Name a compensator, allow more letters, or change a nominal size.")
        if any(link.compensator for link in chain.links):
            remedy = tr("Change a nominal size or the limits, or allow more letters.")
    if low - NOISE <= chain.nominal <= high + NOISE:
        return [cause, remedy]
    outside = tr("The nominal sizes give {size} mm, outside the limits.", size=_mm(chain.nominal))
    return [cause, outside, remedy]


def _sufficient_limits(chain: AnyChain, check: Verification) -> str:
    low, high = chain.limits
    changes = []
    if check.minimum < low - NOISE:
        size = math.floor(check.minimum * 1e4 + 1e-6) / 1e4
        changes.append(tr("minimum {size} mm", size=_mm(size)))
    if check.maximum > high + NOISE:
        size = math.ceil(check.maximum * 1e4 - 1e-6) / 1e4
        changes.append(tr("maximum {size} mm", size=_mm(size)))
    return ", ".join(changes)


def _mm(length: float) -> str:
    return format_length(length, decimals=4 if abs(length) >= 0.001 else 9)
