"""What links and chains write to their own properties at a recompute."""

from __future__ import annotations

import json
import math

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.notation import format_length, format_size
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import (
    link_options,
    requirement,
    tolerance_properties,
    typed_tolerance,
)
from DimChainWB.document.chains.survey import store_ratios, survey
from DimChainWB.document.chains.tolerancing import is_basic
from DimChainWB.document.chains.verdicts import status
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    measure,
)
from DimChainWB.document.storage import registry
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.storage.units import unit_of
from DimChainWB.exchange.wording import method_names, state_names
from DimChainWB.i18n import tr


def update_link(obj: DocumentObject) -> ModelSize | None:
    """Returns its size, if that can be measured."""
    try:
        size = measure(obj)
    except DimChainError as error:
        write(obj, Problem=str(error), Caption=[tr("{name}: broken", name=obj.Designation)])
        return None
    if obj.Document.Recomputing:
        registry.just_measured[obj.FullName] = size
    write(obj, Basic=is_basic(size), Nominal=size.nominal, Memory=json.dumps(size.memory))
    if (anchor := size.anchor) is not None:
        write(obj, Anchor=anchor)
    try:
        typed_tolerance(obj, size)  # its refusal names the cause better than that of `Link`
        link = Link(**link_options(obj, size))
    except DimChainError as error:
        write(obj, Problem=str(error), Caption=[tr("{name}: stale", name=obj.Designation)])
        return size
    text = obj.ShimSet or "Ø" * size.is_round + format_size(link, unit_of(obj))
    if obj.Basic:
        text = f"[{format_length(link.nominal, unit_of(obj), decimals=4)}]"
    if not size.source.counts:
        text = tr("{size} pushed shut", size=text)
    write(obj, Kind=link.kind, Problem="", Caption=[f"{link.name}: {text}"])
    write(obj, **tolerance_properties(link))
    return size


def update_chain(obj: DocumentObject) -> None:
    found = survey(obj)
    # A ratio belongs to the whole loop, and a link cannot depend on its own chain. It changes
    # here only when an edit turns the loop round; FreeCAD's second pass then takes it up.
    store_ratios(found)
    if found.gap is not None:
        write(obj, Memory=json.dumps(found.gap.memory))
    now = status(obj, found)
    check = now.check
    if check is not None and not (kind_of(obj).is_linear or obj.Spatial):
        for row in found.rows:
            write(row.link, Ratio=round(check.ratios[row.link.Designation], 9))
    write(
        obj,
        Status=now.state,
        Tolerances=list(now.tolerances),
        Verdict=now.message,
        ClosingMinimum=_finite(check.minimum if check else None),
        ClosingMaximum=_finite(check.maximum if check else None),
        Margin=_finite(now.margin),
        Caption=_chain_caption(obj, now.state, now.message if check else ""),
    )
    if (anchor := found.anchor) is not None:
        write(obj, Anchor=anchor)


def _finite(value: float | None) -> float:
    return value if value is not None and math.isfinite(value) else 0.0


def _chain_caption(chain: DocumentObject, state: str, verdict: str) -> list[str]:
    if not verdict:
        return [f"{chain.Designation}: {state_names()[state]}"]
    asked, unit = requirement(chain), unit_of(chain)
    limits = [
        f"{sign} {format_length(asked[limit], unit)}"
        for sign, limit in (("≥", "minimum"), ("≤", "maximum"))
        if asked[limit] is not None
    ]
    method = method_names()[chain.Method].lower()
    return [*f"{chain.Designation}: {verdict}".split("\n"), ", ".join([*limits, method])]
