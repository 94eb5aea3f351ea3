"""`solve_chains`: the nominals of some links, such that ordinary chains hold.

Verification tells how far each chain's limits lie from its sum of nominals, whatever its method,
target, distributions, temperatures and remedy. That gives a plain system. The distances may
depend on the nominals, as growth with heat does, so it is solved again until it repeats itself.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from DimChainWB.core.analysis.kinds import states_of
from DimChainWB.core.analysis.verification import verify
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_sets import checked_chains, links_by_name
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.process.endings import MICROMETRE, Endings
from DimChainWB.core.process.equations import Equation, System, Unknown
from DimChainWB.core.process.systems import solve
from DimChainWB.i18n import tr

_MOST_ROUNDS = 20

_Links = dict[str, Link]


def solve_chains(
    chains: Iterable[Chain], unknown: Sequence[str], *, endings: float | Sequence[float] = 0.1
) -> dict[str, Link]:
    """Find the nominals of the `unknown` links, one for each chain, so that all the chains hold.

    Each chain holds as `verify` judges it, with all its options. The links keep their deviations.
    A chain with one limit is brought as near to it as the `endings` allow.

    >>> rough, fine = Link("rough", 0, upper=0, lower=-0.11), Link("fine", 12.2, fit="h9")
    >>> stock = Chain("stock", [(rough, 1), (fine, -1)], minimum=0.15)
    >>> solve_chains([stock], ["rough"])["rough"].nominal
    12.5
    """
    given = checked_chains(chains)
    links, preferred = links_by_name(given), Endings.of(endings)
    listed = [chain for chain in given if isinstance(chain, Chain) and chain.has_limits]
    names = list(unknown) if isinstance(unknown, Iterable) else []
    named = {name for name in names if isinstance(name, str) and name in links}
    if not len(given) == len(listed) == len(named):
        raise DimChainError(
            tr("Give linear chains with limits, and name one of their links for each.")
        )
    sought = {name: links[name] for name in names if name in named}
    if strangers := [name for name in names if name not in named]:
        raise DimChainError(tr("No chain has a link {name}.", name=strangers[0]))

    # A remedy tells little far from its range, so begin where the bare chains are centred.
    bare = [chain.without_remedy() for chain in listed]
    found = _moved(sought, _solved(bare, sought, preferred))
    for rounding in (preferred, Endings(MICROMETRE), Endings(0.0)):
        held, sizes = _settled(listed, found, rounding)
        if held is not None:
            return links | _rounded(listed, held, preferred)
        found = _moved(found, sizes)
    if _hold(listed, sought):
        return links
    raise _failure(listed, found, sizes)


def _settled(
    chains: list[Chain], found: _Links, endings: Endings
) -> tuple[_Links | None, Sequence[float]]:
    """The last links that held, if any did, and the last sizes asked for."""
    tried, seen = [found], set[tuple[float, ...]]()
    while (sizes := _solved(chains, tried[-1], endings)) not in seen and len(seen) < _MOST_ROUNDS:
        seen.add(sizes)
        tried.append(_moved(found, sizes))
    return next((links for links in reversed(tried) if _hold(chains, links)), None), sizes


def _solved(chains: list[Chain], near: _Links, endings: Endings) -> tuple[float, ...]:
    columns = {name: index for index, name in enumerate(near)}
    equations = []
    for chain in chains:
        ends = [state.limits for state in states_of(chain.with_links(near)).values()]
        least, greatest = min(end[0] for end in ends), max(end[1] for end in ends)
        low, high = chain.limits
        terms = [(link.name, ratio) for link, ratio in chain.terms if link.name in near]
        total = math.fsum(ratio * near[name].nominal for name, ratio in terms)
        if not math.isfinite(greatest - least):
            raise _too_wide(chain)
        equations.append(
            Equation(
                chain.name,
                {columns[name]: ratio for name, ratio in terms},
                total + low - least,
                total + high - greatest,
                is_drawing=math.isfinite(high - low),
            )
        )
    unknowns = [Unknown(name) for name in near]
    return solve(System(unknowns, equations, False, endings, MICROMETRE)).sizes


def _moved(links: _Links, sizes: Sequence[float]) -> _Links:
    return {name: _at(link, size) for (name, link), size in zip(links.items(), sizes, strict=True)}


def _at(link: Link, size: float) -> Link:
    """Measured sizes move with the nominal, so that they scatter about it as before."""
    nominal = size if link.unit == "deg" else max(size, 0.0)
    data = link.data and [made + nominal - link.nominal for made in link.data]
    return replace(link, nominal=nominal, fit=None, data=data)


def _hold(chains: Iterable[Chain], found: _Links) -> bool:
    return all(verify(chain.with_links(found)).ok for chain in chains)


def _rounded(chains: list[Chain], found: _Links, endings: Endings) -> _Links:
    """A remedy hides its chain's slack from the system, so the chain itself judges rounding."""
    for name, link in list(found.items()):
        own = [chain for chain in chains if any(other.name == name for other in chain.links)]
        if any(chain.remedy for chain in own):
            for size in (*endings.around(link.nominal), *Endings(MICROMETRE).around(link.nominal)):
                if _hold(own, trial := found | {name: _at(link, size)}):
                    found = trial
                    break
    return found


def _failure(chains: list[Chain], found: _Links, sizes: Sequence[float]) -> DimChainError:
    for link, size in zip(found.values(), sizes, strict=True):
        if size < 0 and link.unit != "deg":
            return DimChainError(
                tr(
                    "{name}: Its nominal would be {size:g}. Check its ratio and the limits.",
                    name=link.name,
                    size=size,
                )
            )
    return _too_wide(min(chains, key=lambda chain: verify(chain.with_links(found)).margin))


def _too_wide(chain: Chain) -> DimChainError:
    return DimChainError(
        tr("{name}: No nominals make it hold. Its tolerances are too wide.", name=chain.name)
    )
