"""Chains that are just a shaft in its bore, and what Choose fit has noted on them."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.arrays import NOISE
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.mapping import link_options
from DimChainWB.document.drawings.binding import bound_dimensions
from DimChainWB.document.drawings.fit_callouts import Pair, pair_of
from DimChainWB.document.drawings.records import written_pair
from DimChainWB.document.measuring.sources import measure, measured_if_possible
from DimChainWB.document.storage.registry import links_of, main_chains
from DimChainWB.document.storage.transactions import write


def is_fit_chain(chain: DocumentObject) -> bool:
    sizes = [measured_if_possible(link) for link in links_of(chain)]
    kinds = sorted(size.kind for size in sizes if size and size.is_round)
    gap = measured_if_possible(chain) if kinds == ["external", "internal"] else None
    return len(sizes) == 2 and bool(chain.ChosenFit or (gap and gap.span and gap.span.is_fit))


def fit_pairs(doc: Document) -> Iterator[Pair]:
    """Those that a drawing can name by their classes."""
    for chain in filter(is_fit_chain, main_chains(doc)):
        if pair := _pair(chain):
            yield pair


def outdated_pair(chain: DocumentObject, link: DocumentObject) -> DocumentObject | None:
    """A dimension with the link's class beside one that its mate no longer has."""
    written = {d: text for d in bound_dimensions(link) if (text := written_pair(d))}
    if not (written and is_fit_chain(chain)):
        return None
    current = {
        pair.classes
        for pair in fit_pairs(chain.Document)
        if any(member.Designation == link.Designation for member, _, _ in pair.members)
    }
    return next((dimension for dimension, text in written.items() if text not in current), None)


def keep_reasons(chain: DocumentObject, reasons: Iterable[str]) -> None:
    saved = {"limits": _limits(chain), "temperatures": chain.Temperatures, "reasons": [*reasons]}
    write(chain, ChosenFit=json.dumps(saved))


def reasons_for_fit(chain: DocumentObject) -> Sequence[str]:
    """Nothing once a limit of size or a temperature has changed: the figures would be wrong."""
    with suppress(ValueError, KeyError, TypeError):
        saved = json.loads(chain.ChosenFit)
        ends = zip(saved["limits"], _limits(chain), strict=True)
        is_as_warm = saved["temperatures"] == chain.Temperatures
        if is_as_warm and all(abs(then - now) <= NOISE for then, now in ends):
            return [str(reason) for reason in saved["reasons"]]
    return ()


def _pair(chain: DocumentObject) -> Pair | None:
    with suppress(DimChainError):
        entries = [(link, measure(link), _values(link)) for link in links_of(chain)]
        shaft, hole = sorted(entries, key=lambda entry: entry[1].kind)
        return pair_of(hole, shaft)
    return None


def _values(link: DocumentObject) -> Link:
    return Link(**link_options(link, measure(link)))


def _limits(chain: DocumentObject) -> list[float]:
    sizes = map(_values, links_of(chain))
    return sorted(size.nominal + deviation for size in sizes for deviation in size.zone)
