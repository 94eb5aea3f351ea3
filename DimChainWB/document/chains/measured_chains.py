"""Chains whose closing value is measured on the model.

Verifying one means recomputing the model many times, which a recompute itself cannot do. So a
verification is remembered, and counts only while the chain and the model's value are the same.
"""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict

from DimChainWB.core import Chain, DimChainError, Link, Verification
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.requirement import DEFAULTS
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.probing import ModelFunction, closing_value
from DimChainWB.document.measuring.drivers import Driver, live_driver_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr

_MOST_REMEMBERED = 200
_checks: dict[str, Verification] = {}


def model_function(chain: DocumentObject, sizes: Mapping[str, ModelSize | None]) -> ModelFunction:
    drivers, nominals = dict[str, Driver](), dict[str, float]()
    for name, size in sizes.items():
        driver = None if size is None else live_driver_of(size)
        taken = [other.parameter for other in drivers.values()]
        if size is None or driver is None or driver.parameter in taken:
            raise DimChainError(
                tr(
                    "{name}: A measured chain can vary only links that each have a parameter of "
                    "their own, not one that is computed. Add that parameter instead.",
                    name=name,
                )
            )
        if driver.parameter.is_whole or driver.parameter.is_locked:
            raise DimChainError(
                tr(
                    "{name}: {parameter} is locked or holds only whole numbers, so it cannot be "
                    "varied within a tolerance. Make it an editable Length or Float property.",
                    name=name,
                    parameter=driver.label,
                )
            )
        drivers[name], nominals[name] = driver, size.nominal
    return ModelFunction(chain, drivers, nominals, closing_value(chain))


def _function_of(chain: AnyChain) -> ModelFunction | None:
    formula = getattr(chain, "formula", None)
    return formula if isinstance(formula, ModelFunction) else None


def require_effects(chains: Iterable[AnyChain]) -> None:
    for function in filter(None, map(_function_of, chains)):
        function.require_effect()


def linearised(chain: AnyChain, check: Verification) -> Chain:
    """The chain's linear model; a link without tolerance makes up its nominal."""
    terms = [(link, check.ratios[link.name] or 1e-12) for link in chain.links]
    rest = check.nominal - sum(ratio * link.nominal for link, ratio in terms)
    terms.append(
        (Link(f"{chain.name} (rest)", abs(rest), upper=0, lower=0), math.copysign(1, rest))
    )
    return Chain(chain.name, terms, **{name: getattr(chain, name) for name in DEFAULTS})


def remember(chain: AnyChain, check: Verification) -> None:
    if _function_of(chain):
        if len(_checks) > _MOST_REMEMBERED:
            _checks.clear()
        _checks[_key(chain)] = check


def recalled(obj: DocumentObject, chain: AnyChain) -> Verification | None:
    key = _key(chain)
    if key in _checks:
        return _checks[key]
    try:
        data = json.loads(obj.LastCheck)[key]
        temperatures = {float(t): tuple(limits) for t, limits in data["at_temperature"].items()}
        data = {name: tuple(x) if isinstance(x, list) else x for name, x in data.items()}
        return Verification(**{**data, "at_temperature": temperatures})
    except (KeyError, TypeError, ValueError):
        return None


def save(obj: DocumentObject, chain: AnyChain) -> None:
    """Keep the remembered verification in the document."""
    if _function_of(chain) and (check := recalled(obj, chain)):
        write(obj, LastCheck=json.dumps({_key(chain): asdict(check)}))


def _key(chain: AnyChain) -> str:
    function = _function_of(chain)
    assert function is not None
    links = [
        (
            x.name,
            x.nominal,
            x.upper,
            x.lower,
            x.distribution,
            x.cp,
            x.mean_shift,
            x.data,
            x.expansion,
        )
        for x in chain.links
    ]
    asked = chain.limits, chain.method, chain.t, chain.ppm, chain.temperatures
    drivers = [(each.owner.Name, each.path) for each in function.parameters]
    state: tuple[object, ...] = links, asked, drivers, round(function.value, 5)
    if chain.method != "worst_case":  # format 1 saved the linear model's statistics, under this key
        state += ("true function", chain.cpk)
    return hashlib.sha256(repr(state).encode()).hexdigest()[:20]
