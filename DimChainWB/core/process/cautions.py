"""What is amiss in a route although its chains hold: faces that cross, and coarse finishing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.link import Link
from DimChainWB.core.process.deadline import require_time
from DimChainWB.core.process.equations import Equation
from DimChainWB.core.process.plan import Cut, Plan, Surface
from DimChainWB.core.process.structure import Structure, difference
from DimChainWB.core.solving.clock import Clock
from DimChainWB.i18n import tr

_MOST_NAMED = 8


def crossings(
    plan: Plan, structure: Structure, sizes: Sequence[float], clock: Clock
) -> tuple[list[str], list[str]]:
    """The names of what is crossed, and the sentences that say so.

    Any two faces can cross, on the blank or after a step, whether or not a size joins them.
    """
    system = structure.system
    crossed = [
        unknown.name
        for unknown, size, way in zip(system.unknowns, sizes, structure.directions, strict=True)
        if size * way < 0
    ]
    zones = [unknown.zone(size) for unknown, size in zip(system.unknowns, sizes, strict=True)]
    widths = [width for _, width in zones]
    faces = {surface.name: surface for surface in plan.surfaces if surface.is_face}
    direct = {
        frozenset(ends)
        for ends, unknown in zip(plan.ends, system.unknowns, strict=True)
        if unknown.name in crossed
    }
    states = [state for state in structure.states if state.surface in faces]
    now: dict[str, tuple[float, float, dict[int, float]]] = {}  # middle, reach and path
    touching: dict[frozenset[str | None], str] = {}
    for name, step, path in states:
        require_time(clock)
        middle = sum(ratio * (sizes[i] + zones[i][0]) for i, ratio in path.items())
        reach = sum(abs(ratio) * widths[i] for i, ratio in path.items()) / 2
        for other, (other_middle, other_reach, other_path) in now.items():
            apart = faces[name].position - faces[other].position
            gap = (middle - other_middle) * (1 if apart > 0 else -1)
            pair = frozenset((name, other))
            if gap > reach + other_reach or abs(apart) <= NOISE or pair in direct:
                continue
            label = _pair_name(plan, faces[name], faces[other], step)
            between = Equation(label, difference(path, other_path, 1), 0.0)
            if gap < -NOISE:
                crossed.append(label)
                direct.add(pair)
            elif gap < system.width(between, widths) / 2 - NOISE:
                touching.setdefault(pair, label)
        now[name] = middle, reach, path

    notes = []
    if crossed:
        notes.append(
            tr(
                "In {names} the faces lie the other way round than on the finished part.",
                names=_some(crossed),
            )
        )
    if at_limits := [label for pair, label in touching.items() if pair not in direct]:
        notes.append(
            tr("In {names} the faces can cross within their tolerances.", names=_some(at_limits))
        )
    if notes:
        notes.append(
            tr(
                "If they are the walls of a groove, it is closed there. Leave less stock, or let "
                "a later cut make them."
            )
        )
    return crossed, notes


def coarser_finishing(plan: Plan, links: Sequence[Link]) -> Iterator[str]:
    """Grades are compared as grades, because two cuts may be measured from different faces."""
    last: dict[str, tuple[int, Cut, float]] = {}
    for number, (cut, link) in enumerate(zip(plan.cuts, links, strict=True)):
        if not isinstance(cut, Cut):
            continue
        width = link.tolerance - cut.setup_error * (cut.datum is not None)
        if cut.surface in last:
            earlier, rough, rough_width = last[cut.surface]
            by_grades = cut.tolerance is None and rough.tolerance is None
            if (cut.grade or 0) > (rough.grade or 0) if by_grades else width > rough_width + NOISE:
                yield tr(
                    "The later {finishing} is coarser than {roughing}. Make it at least as fine.",
                    finishing=plan.cut_name(number),
                    roughing=plan.cut_name(earlier),
                )
        last[cut.surface] = number, cut, width


def _pair_name(plan: Plan, one: Surface, other: Surface, step: int | None) -> str:
    size = "–".join(face.name for face in sorted((one, other), key=lambda face: face.position))
    if step is None:
        return tr("blank {size}", size=size)
    return tr("{size} after {cut}", size=size, cut=plan.cut_name(step))


def _some(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED] + ["…"] * (len(names) > _MOST_NAMED))
