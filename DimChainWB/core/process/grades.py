"""The cheapest grades for a plan's cuts, chosen by the allocator."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from DimChainWB.core.allocation.allocate import allocate
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link, checked_grades
from DimChainWB.core.pricing import table_size
from DimChainWB.core.process.deadline import clock_for, require_time
from DimChainWB.core.process.plan import Cut, Hardening, Plan
from DimChainWB.core.process.solution import SolvedPlan, solve_within
from DimChainWB.core.solving.clock import Clock
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

_ROUNDS = 6
_SHARE_FOR_HARDENING = 0.5  # of a case depth's tolerance, if the furnace's own is not given
_SECONDS_TO_CHECK = 0.5  # beyond the time limit, so that the best grades so far can be verified

_Ranges = dict[int, tuple[int, int]]  # the finest and the coarsest grade, by step


def cheapest_grades(
    plan: Plan,
    grades: tuple[int, int] = (6, 14),
    time_limit: float = 10,
    *,
    cancel: Callable[[], bool] | None = None,
) -> Plan:
    """The plan with the cheapest grades that hold the drawing, for the cuts that decide it.

    No cut is left coarser than an earlier one of its surface. Apart from that, cuts with a given
    tolerance, and those that only affect stock, stay as they are. `time_limit` (seconds) is for
    the whole search; if `cancel` returns true, it ends with an error.
    """
    grades, search = checked_grades(grades), clock_for(time_limit, cancel)
    clock = replace(search, deadline=search.deadline + _SECONDS_TO_CHECK)
    solved = solve_within(plan, clock)
    sizes = [0.0] * len(plan.cuts)
    for _ in range(_ROUNDS):
        # New grades move the nominals, perhaps into a coarser step, so keep to the largest seen.
        sizes = [max(table_size(x), size) for x, size in zip(solved.cuts, sizes, strict=True)]
        before = plan
        plan = _ever_finer(plan, _chosen(plan, solved, sizes, grades, search, clock), sizes)
        solved = solve_within(plan, clock)
        now = [table_size(link) for link in solved.cuts]
        if solved.ok and _ever_finer(plan, {}, now) == plan:
            return plan
        if plan == before:
            break
    raise DimChainError(tr("No grades were found that hold the drawing.") + f"\n{solved.message}")


def _chosen(
    plan: Plan,
    solved: SolvedPlan,
    sizes: Sequence[float],
    grades: tuple[int, int],
    search: Clock,
    clock: Clock,
) -> dict[int, int]:
    """The grade of each cut that decides a size, by step."""
    deciding = {link.name for chain in _with_two_limits(solved) for link in chain.links}
    free = [
        number
        for number, (cut, link) in enumerate(zip(plan.cuts, solved.cuts, strict=True))
        if isinstance(cut, Cut) and cut.tolerance is None and link.name in deciding
    ]
    ranges, chosen = _ranges(plan, free, sizes, grades), dict[int, int]()
    for _ in range(_ROUNDS):
        require_time(clock)
        chains = list(_width_chains(plan, solved, sizes, ranges))
        result = allocate(chains, time_limit=max(search.remaining / 2, 0.01), cancel=clock.expired)
        require_time(clock)
        if result.impossible and any(finest > grades[0] for finest, _ in ranges.values()):
            # Holding the drawing comes first; the solved plan says what is then out of order.
            ranges = {n: (min(grades[0], most), most) for n, (_, most) in ranges.items()}
            continue
        if result.impossible and plan.method == "worst_case":
            raise DimChainError(result.message)
        links = {number: result.links.get(solved.cuts[number].name) for number in free}
        chosen = {n: iso286.split_class(x.fit)[1] for n, x in links.items() if x and x.fit}
        clashes = [(a, b) for a, b in _in_turn(plan, list(chosen)) if chosen[a] < chosen[b]]
        if not clashes or result.impossible or search.remaining <= 0:
            break
        # The later cut has to be finer, and the tolerance that this frees is shared out again.
        for rough, finish in clashes:
            ranges[rough] = chosen[rough], ranges[rough][1]
            coarsest = min(chosen[rough], ranges[finish][1])
            ranges[finish] = min(ranges[finish][0], coarsest), coarsest
    return chosen


def _in_turn(plan: Plan, steps: list[int]) -> Iterator[tuple[int, int]]:
    """Each pair of an earlier and a later one of these steps that share a surface."""
    earlier: dict[str, list[int]] = {}
    for number in steps:
        own = earlier.setdefault(plan.cuts[number].surface, [])
        yield from ((other, number) for other in own)
        own.append(number)


def _ranges(
    plan: Plan, free: list[int], sizes: Sequence[float], grades: tuple[int, int]
) -> _Ranges:
    """A free cut lies between the settled cuts before it and the given tolerances after it."""
    cuts = {number: cut for number, cut in enumerate(plan.cuts) if isinstance(cut, Cut)}
    finest, coarsest = dict.fromkeys(free, max(grades[0], 1)), dict.fromkeys(free, grades[1])
    for rough, finish in _in_turn(plan, list(cuts)):
        if finish in coarsest and rough not in coarsest:
            coarsest[finish] = min(coarsest[finish], _grade_of(cuts[rough], sizes[finish]))
        if rough in finest and (given := cuts[finish].tolerance) is not None:
            wide = (g for g in range(1, 19) if _tolerance(sizes[rough], g) >= given - NOISE)
            finest[rough] = max(finest[rough], next(wide, 18))
    return {number: (min(finest[number], coarsest[number]), coarsest[number]) for number in free}


def _ever_finer(plan: Plan, chosen: dict[int, int], sizes: Sequence[float]) -> Plan:
    """The plan with the `chosen` grades, and no graded cut coarser than the one before it."""
    steps, last = list(plan.cuts), dict[str, Cut]()
    for number, cut in enumerate(plan.cuts):
        if isinstance(cut, Cut):
            grade = chosen.get(number, cut.grade)
            if cut.tolerance is None and grade is not None and cut.surface in last:
                grade = min(grade, _grade_of(last[cut.surface], sizes[number]))
            steps[number] = last[cut.surface] = replace(cut, grade=grade)
    return replace(plan, cuts=steps)


def _grade_of(cut: Cut, size: float) -> int:
    """Its grade, or the coarsest that at `size` is within its given tolerance."""
    if cut.tolerance is None:
        return cut.grade or 18
    return max((g for g in range(1, 19) if _tolerance(size, g) <= cut.tolerance + NOISE), default=1)


def _tolerance(size: float, grade: int) -> float:
    return iso286.standard_tolerance(min(max(size, 1.0), iso286.LARGEST_SIZE), grade)


def _with_two_limits(solved: SolvedPlan) -> list[Chain]:
    return [chain for chain in solved.chains if chain.maximum is not None]


def _width_chains(
    plan: Plan, solved: SolvedPlan, sizes: Sequence[float], ranges: _Ranges
) -> Iterator[Chain]:
    """Only the widths matter here; the nominals will centre each chain."""
    numbers = {link.name: number for number, link in enumerate(solved.cuts)}
    for chain in _with_two_limits(solved):
        terms, allowed = [], chain.limits[1] - chain.limits[0]
        for link, ratio in chain.terms:
            number = numbers.get(link.name, -1)
            step = plan.cuts[number] if number >= 0 else None
            if isinstance(step, Hardening) and step.tolerance is None:
                terms.append((_fixed(link.name, _SHARE_FOR_HARDENING * allowed), ratio))
            elif not isinstance(step, Cut) or number not in ranges:
                terms.append((_fixed(link.name, link.tolerance), ratio))
            else:
                size, error = sizes[number], step.setup_error * (step.datum is not None)
                terms.append((Link(link.name, size, kind="step", grades=ranges[number]), ratio))
                if error:  # statistically (T + e)² is at most T² plus this width squared
                    widest = min(_tolerance(size, ranges[number][1]), link.tolerance - error)
                    squared = error * (error + 2 * widest)
                    width = error if plan.method == "worst_case" else squared**0.5
                    terms.append((_fixed(f"{link.name}+", width), ratio))
        middle = Chain(chain.name, terms).nominal
        yield Chain(chain.name, terms, middle - allowed / 2, middle + allowed / 2, plan.method)


def _fixed(name: str, width: float) -> Link:
    return Link(name, 0, upper=width / 2, lower=-width / 2, fixed=True)
