"""Saying where an answer departs from its basis."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence

from DimChainWB.core.allocation.mating.free_zones import offset_from_basis
from DimChainWB.core.allocation.mating.named_fits import named_fit
from DimChainWB.core.allocation.mating.pairs import Pair, grade_of, interference, letter_of
from DimChainWB.core.allocation.mating.rules import in_step
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.link import Link
from DimChainWB.core.notation import format_length
from DimChainWB.i18n import tr


def departures(
    pairs: Sequence[Pair],
    chains: Sequence[AnyChain],
    links: Mapping[str, Link],
    free: Collection[str],
    basis: str,
) -> Iterator[str]:
    alone = {frozenset(x.name for x in chain.links) for chain in chains if chain.has_limits}
    for pair in (pair for pair in pairs if pair.bore in free or pair.shaft in free):
        bore, shaft = links[pair.bore], links[pair.shaft]
        names = {"bore": pair.bore, "shaft": pair.shaft}
        if pair.guessed:
            yield tr(
                "{bore} was taken for the bore and {shaft} for the shaft. "
                "Set their kinds to be sure.",
                **names,
            )
        part, letter = pair.basis_part(basis)
        if part in free and (note := on_the_letter(links[part], letter, basis)):
            yield note
        if frozenset(names.values()) not in alone and (by := interference(bore, shaft)) > NOISE:
            yield tr(
                "{bore}, {shaft}: They can interfere by {by} mm, as no chain limits their own fit. "
                "If they must move, choose that fit first.",
                by=format_length(by, decimals=4),
                **names,
            )
        bore_grade, shaft_grade = grade_of(bore), grade_of(shaft)
        if bore_grade is None or shaft_grade is None or in_step(bore_grade, shaft_grade):
            continue
        if any(link.compensator and link.name in free for link in (bore, shaft)):
            continue
        names["fit"] = f"{bore.fit}/{shaft.fit}"
        if named_fit(pair, chains, basis) == (bore.fit, shaft.fit):
            yield tr(
                "{bore}, {shaft}: The limits are those of the preferred fit {fit}, so it was kept, "
                "though its bore is neither of the shaft's grade nor one coarser.",
                **names,
            )
        else:
            yield tr(
                "{bore}, {shaft}: Nothing was found to hold with the bore of the shaft's grade or "
                "one coarser, so the fit is {fit}.",
                **names,
            )


def on_the_letter(link: Link, letter: str, basis: str) -> str:
    if link.fit is None and abs(offset_from_basis(link, basis)) <= NOISE:
        return ""
    if link.fit is None:
        return tr(
            "{name}: Its zone does not start at the nominal, as that of {letter} would.",
            name=link.name,
            letter=letter,
        )
    if letter_of(link) == letter:
        return ""
    if letter not in link.allowed_letters:
        text = tr("{name}: {letter} is not among its allowed letters, so it is {fit}.")
    else:
        text = tr("{name}: Nothing was found to hold with {letter}, so it is {fit}.")
    return text.format(name=link.name, letter=letter, fit=link.fit)
