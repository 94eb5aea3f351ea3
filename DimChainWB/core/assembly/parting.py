"""Which touching parts come apart when a gap is pushed, and which are taken to be bolted.

Contacts may part, the smallest first, where play elsewhere catches the parts. The catch may rely
only on larger contacts staying shut. So a gear leaves its spacer and is caught by a cover, but that
cover does not leave its housing.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from DimChainWB.core.assembly.contacts import Contact, Contacts
from DimChainWB.core.assembly.model import MOST_SKEW
from DimChainWB.core.assembly.paths import Path, Rules, play_of

_FURTHEST_CATCH = 5.0  # mm, or a tenth of the contact; beyond it a part is not caught, but lost


class Parting(NamedTuple):
    path: Path
    rules: Rules
    parted: tuple[Contact, ...]
    staying: tuple[Contact, ...]  # although something would catch them


def part_contacts(
    contacts: Contacts, shortest: Callable[[Rules], Path | None], path: Path, rules: Rules
) -> Parting:
    loose, first, staying = contacts.assembly.loose, path, list[Contact]()
    trying, tried = rules, path
    while pulled := [c for c in tried if c.pulled and c.pair not in trying.pinned]:
        size = min(contact.size for contact in pulled)
        looser = replace(trying, least_pull=size * 1.01 + 1e-9)
        weakest = [contact for contact in pulled if contact.size < looser.least_pull]
        other = shortest(looser)
        gain = math.inf if other is None else play_of(other) - play_of(path)
        is_freed = all(contact.pair in loose for contact in weakest)
        if other is None or (gain > max(_FURTHEST_CATCH, size / 10) and not is_freed):
            kept = weakest
        else:
            kept = [c for c in weakest if c.pair not in loose and _is_bolted(contacts, c, other)]
            staying += kept if gain > contacts.noise.touching else ()
        if kept or other is None:
            trying = replace(trying, pinned=trying.pinned | {contact.pair for contact in kept})
            continue
        trying, tried = looser, other
        if gain > contacts.noise.touching:
            path, rules = tried, trying
    places = {contact.place for contact in path}
    parted = [c for c in first if c.pulled and c.place not in places and c.size < rules.least_pull]
    return Parting(path, rules, tuple(parted[:1]), tuple(c for c in staying if c.place in places))


def _is_bolted(contacts: Contacts, contact: Contact, catch: Path) -> bool:
    """Whether it has holes for bolts, or is wider than all that would catch it, like a cover's
    flange under a pulley. A part that reaches round the other is no cover."""
    if _common_holes(contacts, contact) > 1:
        return True
    ahead, behind = contact.leaves, contact.enters
    reaches_round = any(
        (step.leaves.part == ahead.part and step.leaves.position < ahead.position)
        or (step.enters.part == behind.part and step.enters.position > behind.position)
        for step in catch
    )
    others = {part for step in catch for part in step.pair} - contact.pair
    is_widest = all(contact.size > 1.05 * contacts.sight.width(part) for part in others)
    return is_widest and not reaches_round and not any(step.pulled for step in catch)


def _common_holes(contacts: Contacts, contact: Contact) -> int:
    """How many axes have a hole in both parts that comes up to the contact, and is empty."""
    faces, sight = contacts.assembly.faces, contacts.sight
    along = (np.abs(faces.directions @ sight.direction) > np.cos(MOST_SKEW)) & (faces.sweeps > 6)
    near = np.abs(sight.positions - contact.leaves.position) <= faces.lengths / 2 + 1.0
    feet = (faces.points - np.outer(sight.positions, sight.direction)).round(1)
    one, other, filled = (
        {tuple(foot) for foot in feet[along & near & wanted].tolist()}
        for wanted in (
            *((faces.parts == part) & (faces.radii < 0) for part in contact.pair),
            faces.radii > 0,
        )
    )
    return len(one & other - filled)
