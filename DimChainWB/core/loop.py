"""Which links increase the closing link and which decrease it, from where their ends lie.

Everything is projected on the chain's axis. Ends that coincide are joined, the surest joints
first, into runs. The run through the closing link has a known direction; any other run takes the
direction that makes the sizes add up.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

COINCIDENT = 1e-4  # mm; imported models are rarely more exact
_MOST_LOOSE_RUNS = 12


@dataclass(frozen=True)
class End:
    """One end of a link. `facing` is ±1 along the axis for a face of a solid, otherwise 0."""

    position: float
    element: Hashable
    part: Hashable
    facing: int
    place: tuple[float, ...]


@dataclass(frozen=True)
class Member:
    """A link that adds sign × `length` to the closing link.

    With `ends`, `length` is the second end's position less the first's. `sign` is None if the
    loop is to decide it; `likely` settles what the loop leaves open and that does not matter.
    """

    length: float
    ends: tuple[End, End] | None = None
    sign: int | None = None
    likely: int = 1


@dataclass(frozen=True)
class Loop:
    """Members are given by their index."""

    signs: list[int]
    runs: list[list[int]]  # in travelling order
    undecided: list[int]  # their sign is a guess
    detached: list[int]  # placed, but not joined to the closing link
    noise: float  # by how much, in all, the ends that were joined miss each other


_Run = list[tuple[int, int]]  # (member, +1 if travelled from its first end to its second)


def orient(
    members: Sequence[Member], closing: tuple[End, End] | None, touching: float = COINCIDENT
) -> Loop:
    """The signs for which the members lead from the closing link's first end to its second."""
    # The closing link completes the loop, so it is travelled backwards.
    everything = [*members, Member(0.0, closing, sign=-1)] if closing else list(members)
    runs = _runs(everything, touching)
    turns: dict[int, int] = {}
    for number, run in enumerate(runs):
        known = [(index, way * (everything[index].sign or 0)) for index, way in run]
        if known := [(index, turn) for index, turn in known if turn]:
            turns[number] = max(known)[1]  # the closing link is last, and overrules the others
        elif all(abs(everything[index].length) <= COINCIDENT for index, _ in run):
            turns[number] = run[0][1] * everything[run[0][0]].likely

    loose = [number for number in range(len(runs)) if number not in turns]
    lengths = [sum(way * everything[index].length for index, way in runs[n]) for n in loose]
    likely = [runs[n][0][1] * everything[runs[n][0][0]].likely for n in loose]
    if closing:
        settled = sum(
            (everything[index].sign or way * turns[number]) * everything[index].length
            for number in turns
            for index, way in runs[number]
        )
        needed = closing[1].position - closing[0].position - settled
        chosen, doubtful = _turns_that_add_up(lengths, likely, needed)
    else:
        alone = sum(any(abs(members[i].length) > COINCIDENT for i, _ in r) for r in runs) == 1
        sure = alone and all(abs(length) > COINCIDENT for length in lengths)
        chosen, doubtful = likely, [] if sure else list(range(len(loose)))
    turns.update(zip(loose, chosen, strict=True))

    travelled = [[(i, way * turns[n]) for i, way in run[:: turns[n]]] for n, run in enumerate(runs)]
    ways = dict(itertools.chain.from_iterable(travelled))
    return Loop(
        signs=[member.sign or ways[index] for index, member in enumerate(members)],
        runs=[_from_closing([index for index, _ in run], len(members)) for run in travelled],
        undecided=sorted(index for place in doubtful for index, _ in runs[loose[place]]),
        detached=sorted(i for n in loose for i, _ in runs[n] if closing and members[i].ends),
        noise=sum(_misses(everything, run, touching) for run in runs),
    )


def _misses(members: Sequence[Member], run: _Run, touching: float) -> float:
    ends = [end.position for index, way in run for end in (members[index].ends or ())[::way]]
    misses = (abs(a - b) for a, b in zip(ends[1::2], ends[2::2] + ends[:1], strict=True))
    return sum(miss for miss in misses if miss <= touching)


def _runs(members: Sequence[Member], touching: float) -> list[_Run]:
    ends = sorted(
        (
            (end, index, side)
            for index, member in enumerate(members)
            for side, end in enumerate(member.ends or ())
        ),
        key=lambda entry: entry[0].position,
    )
    joints = []
    for first, (one, *here) in enumerate(ends):
        for other, *there in itertools.islice(ends, first + 1, None):
            if other.position - one.position > touching:
                break
            joints.append((_doubt(one, other), tuple(here), tuple(there)))

    runs = {index: [(index, 1)] for index in range(len(members))}
    for _, (one_member, one_side), (other_member, other_side) in sorted(joints):
        before, after = _leaving(runs[one_member], one_member, one_side), None
        if runs[one_member] is not runs[other_member]:
            after = _leaving(runs[other_member], other_member, other_side)
        if before and after:
            joined = before + _reversed(after)
            runs.update((index, joined) for index, _ in joined)
    return list({id(run): run for run in runs.values()}.values())


def _leaving(run: _Run, member: int, side: int) -> _Run | None:
    """The run turned so that it ends at this side of this member; None if that end is taken."""
    exit_way = 1 if side else -1
    return next((r for r in (run, _reversed(run)) if r[-1] == (member, exit_way)), None)


def _reversed(run: _Run) -> _Run:
    return [(index, -way) for index, way in reversed(run)]


def _doubt(one: End, other: End) -> tuple[int, float]:
    """Sorts possible joints: one face, then two parts that touch, then one part, then the rest."""
    if one.element == other.element:
        rank = 0
    elif one.part != other.part:
        rank = 1 if one.facing * other.facing < 0 else 3
    else:
        rank = 2
    return rank, math.dist(one.place, other.place)


def _turns_that_add_up(
    lengths: Sequence[float], likely: Sequence[int], needed: float
) -> tuple[Sequence[int], list[int]]:
    """The turns that come nearest to `needed`, and the places where another choice does too."""
    if len(lengths) > _MOST_LOOSE_RUNS:
        return likely, list(range(len(lengths)))
    misses = {
        turns: abs(needed - sum(turn * length for turn, length in zip(turns, lengths, strict=True)))
        for turns in itertools.product(*((turn, -turn) for turn in likely))
    }
    least = min(misses.values())
    best, *rivals = (turns for turns, miss in misses.items() if miss <= least + COINCIDENT)
    return best, [i for i in range(len(lengths)) if any(rival[i] != best[i] for rival in rivals)]


def _from_closing(run: list[int], closing: int) -> list[int]:
    if closing not in run:
        return run
    at = run.index(closing)
    return run[at + 1 :] + run[:at]
