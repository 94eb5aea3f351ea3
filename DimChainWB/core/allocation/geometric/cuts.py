"""Linear stand-ins, each for one limit of a geometric chain.

A bonus makes both limits of a size count, each by its own ratio, which one link cannot say. So the
second goes to a twin that costs nothing and must get the same class.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from DimChainWB.core.analysis.spatial import study_of
from DimChainWB.core.analysis.verification import Verification, verify_limits
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import GeometricChain
from DimChainWB.core.geometric import FramedChain
from DimChainWB.core.geometric.drawing.forms import LOWER, UPPER, Form, Limit, half_of
from DimChainWB.core.geometric.joints import is_pressed
from DimChainWB.core.link import Link
from DimChainWB.i18n import tr

TWIN = "′′"
_NEGLIGIBLE = 1e-6
Ratios = dict[str, tuple[float, float]]


def cuts(chain: GeometricChain, check: Verification, caution: float) -> dict[str, Chain]:
    """For each limit, a chain with the same margin at these tolerances, less some `caution`.

    In the worst case it errs on the safe side for any others. The key tells where the gap is read.
    """
    found = {}
    links = {link.name: link for link in chain.links}
    for side, limit, reached in zip(
        (-1, 1), chain.limits, (check.minimum, check.maximum), strict=True
    ):
        if math.isinf(limit):
            continue
        reading, bound = _bound(chain, side)
        ratios, method = _ratios(bound), "worst_case"
        if chain.method != "worst_case":
            ratios, method = _scattered(ratios, _variances(chain, side), links), "statistical"
        name = f"{chain.name}{TWIN}{side}{TWIN}{reading * (method == 'worst_case')}"
        if terms := _terms(ratios, links):
            cut = Chain(name, terms, method=method, t=chain.t)
            own = verify_limits(cut)
            edge = (own.maximum if side > 0 else own.minimum) + limit - reached
            edge = round(edge - side * caution * check.width, 10)
            found[name] = replace(cut, maximum=edge) if side > 0 else replace(cut, minimum=edge)
    return found


def guards(chain: GeometricChain) -> Iterator[tuple[str, Chain]]:
    """What a designer expects beside the gap, each in words and as a chain that must hold."""
    drawing = chain.drawing
    conditions = [
        (
            tr("{one} and {other} always assemble", one=each.parts[0], other=each.parts[1]),
            each.condition,
        )
        for each in chain.patterns
    ]
    for fit in (fit for fit in chain.fits if not is_pressed(drawing, fit)):
        clearance = drawing.clearance(*fit.features)
        least = clearance.at(drawing.extreme(clearance, -1))
        conditions.append((tr("{joint} stays a clearance fit", joint=fit.label), least))
    for feature in dict.fromkeys(feature for frame in drawing.frames for feature in frame.features):
        frames = drawing.frames_on(feature)
        conditions += [
            (
                tr("{name} refines {other}", name=inner.name, other=outer.name),
                half_of(outer.name) - half_of(inner.name),
            )
            for outer in frames
            for inner in frames
            if outer.locates(feature) and not inner.locates(feature)
        ]
    for number, (text, form) in enumerate(conditions):
        links = [drawing.links[limit.link] for limit in form.limits]
        if all(link.has_tolerance for link in links) and (
            terms := _terms(_ratios(form), drawing.links)
        ):
            guard = Chain(f"{chain.name}{TWIN}{number}", terms)
            edge = verify_limits(guard).minimum - form.known(drawing.links)
            yield text, replace(guard, minimum=round(edge, 10))


def twin_of(link: Link) -> Link:
    return replace(link, name=link.name + TWIN, same_as=link.name, cost=_nothing)


def _nothing(tolerance: float) -> float:
    return 0.0


def _bound(chain: GeometricChain, side: int) -> tuple[int, Form]:
    if not isinstance(chain, FramedChain):
        case = chain.worst_cases[side > 0]
        return case.reading, case.bound
    form = chain.count.side(side)
    plain = {Limit(x.name, UPPER if side * r > 0 else LOWER): r for x, r in chain.count.plain}
    return 0, form.at(chain.drawing.extreme(form, side)) + Form(plain.items())


def _ratios(bound: Form) -> Ratios:
    return {
        limit.link: (
            bound.get(Limit(limit.link, UPPER), 0.0),
            bound.get(Limit(limit.link, LOWER), 0.0),
        )
        for limit in bound.limits
    }


def _terms(ratios: Ratios, links: Mapping[str, Link]) -> list[tuple[Link, float]]:
    terms: list[tuple[Link, float]] = []
    for name, pair in ratios.items():
        felt = sorted((round(r, 9) for r in pair if abs(r) > _NEGLIGIBLE), key=abs, reverse=True)
        terms += zip((links[name], twin_of(links[name])), felt, strict=False)
    return terms


def _scattered(worst: Ratios, variances: Mapping[str, float], links: Mapping[str, Link]) -> Ratios:
    """Two ratios: their sum moves the middle as the link does, their squares give its variance."""
    found = {}
    for name in dict.fromkeys([*worst, *variances]):
        shift, own = (
            sum(worst.get(name, ())),
            links[name].shape.variance * links[name].tolerance ** 2 / 4,
        )
        squares = variances.get(name, 0.0) / own if own else 0.0
        apart = math.copysign(math.sqrt(max(2 * squares - shift**2, 0.0)), shift)
        found[name] = (shift + apart) / 2, (shift - apart) / 2
    return found


def _variances(chain: GeometricChain, side: int) -> Mapping[str, float]:
    if not isinstance(chain, FramedChain):
        return study_of(chain).variances(side)
    owners = {name: [link.name] for name, link, *_ in chain.sized}
    for addend in chain.count.addends:
        sizes = [chain.drawing.required_size(f, chain.name).name for f in addend.half.features]
        owners[addend.name] = sizes or [addend.source]
    found, names = defaultdict[str, float](float), {link.name for link in chain.links}
    for link, ratio in chain.as_chain().terms:
        for owner in (own := owners.get(link.name, [link.name])):
            found[owner] += (ratio * link.tolerance / 2) ** 2 * link.shape.variance / len(own)
    return {name: variance for name, variance in found.items() if name in names}
