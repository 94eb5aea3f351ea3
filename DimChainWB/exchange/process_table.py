"""A solved plan as a table, and as a tolerance chart."""

from __future__ import annotations

from typing import NamedTuple

from DimChainWB.core.notation import format_deviations, format_length, format_size
from DimChainWB.core.process import Cut, Plan, Plating, Size, SolvedPlan
from DimChainWB.core.process.plan import Step, finished_size
from DimChainWB.exchange.charts import BLUE, ORANGE, RED, Axes, Drawing
from DimChainWB.i18n import tr
from DimChainWB.text import printable

FIGURE_COLUMNS = (2, 4, 5, 6, 7)
NO_STOCK = "–"


def header(unit: str) -> list[str]:
    size = tr("Size, {unit}", unit=unit)
    return [
        tr("Operation"),
        tr("Surface"),
        size,
        tr("Class"),
        tr("Upper"),
        tr("Lower"),
        tr("Least stock"),
        tr("Most stock"),
    ]


def operation_names(plan: Plan) -> list[str]:
    """The blank's rows, then the cuts'."""
    cuts = [printable(f"{n} {cut.operation}").strip() for n, cut in enumerate(plan.cuts, start=1)]
    return [tr("Blank")] * len(plan.blank) + cuts


def surface_names(plan: Plan) -> list[str]:
    return [size.name.removeprefix("Ø") for size in plan.blank] + list(map(_what, plan.cuts))


def _what(step: Step) -> str:
    if isinstance(step, Plating):
        return tr("{surface}, plating", surface=step.surface)
    if not isinstance(step, Cut):
        return tr("{surface}, case depth", surface=step.surface)
    ends = f"{step.datum} → {step.surface}" if step.datum else step.surface
    return tr("{size}, depth", size=ends) if step.as_depth else ends


def size_name(size: Size) -> str:
    return tr("{size}, depth", size=size.name) if size.as_depth else size.name


class LayerLeft(NamedTuple):
    """What the finished part keeps of a coat or a case, as text."""

    step: int
    name: str
    kept: str


def layers_left(plan: Plan, solved: SolvedPlan, unit: str) -> list[LayerLeft]:
    return [
        LayerLeft(number, _what(step), "…".join(format_length(x, unit, decimals=4) for x in kept))
        for number, (step, kept) in enumerate(zip(plan.cuts, solved.layers, strict=False))
        if kept is not None
    ]


def rows(plan: Plan, solved: SolvedPlan) -> list[list[str | float]]:
    stocks = [None] * len(plan.blank) + solved.stocks
    return [
        [operation, surface, link.nominal, link.fit or "", *link.zone, *(stock or (NO_STOCK,) * 2)]
        for operation, surface, link, stock in zip(
            operation_names(plan),
            surface_names(plan),
            solved.blank + solved.cuts,
            stocks,
            strict=True,
        )
    ]


def text_rows(plan: Plan, solved: SolvedPlan, unit: str) -> list[list[str]]:
    return [
        [cell if isinstance(cell, str) else format_length(cell, unit, decimals=4) for cell in row]
        for row in rows(plan, solved)
    ]


def tolerance_chart(plan: Plan, solved: SolvedPlan, unit: str) -> Drawing:
    """Faces are vertical lines, evenly spaced. Each row runs from a dot on its datum to an arrow
    on the face that it cuts, with the stock hatched beside it. The drawing's sizes come last.
    What has no length along the axis, such as a diameter or a layer, is written out."""
    faces = sorted((s for s in plan.surfaces if s.is_face), key=lambda s: s.position)
    column = {surface.name: float(place) for place, surface in enumerate(faces)}
    outwards = {surface.name: 0.09 if surface.faces == "right" else -0.09 for surface in faces}
    surfaces = {surface.name: surface for surface in plan.surfaces}

    def draw(axes: Axes) -> None:
        left = {
            name: sum(
                1 for c, z in zip(plan.cuts, solved.stocks, strict=True) if c.surface == name and z
            )
            for name in column
        }
        labels: list[str] = []

        def at(name: str) -> float:
            return column[name] + outwards[name] * min(left[name], 4)

        def row(
            label: str,
            text: str,
            ends: tuple[float, float] | None,
            style: str = "",
            colour: str = "",
        ) -> None:
            y = len(labels)
            labels.append(label)
            if ends is None:
                axes.text((len(faces) - 1) / 2, y, text, ha="center", va="center", size=8)
                return
            # The faces' lines leave out the written rows, where they would cross the text.
            axes.vlines(
                list(column.values()), y - 0.7, y + 0.3, color="#80808080", lw=0.7, zorder=0
            )
            axes.annotate(
                "",
                (ends[1], y),
                (ends[0], y),
                arrowprops={"arrowstyle": style, "color": colour, "shrinkA": 0, "shrinkB": 0},
            )
            axes.text(sum(ends) / 2, y - 0.12, text, ha="center", va="bottom", size=8)

        names = iter(operation_names(plan))
        for size, link in zip(plan.blank, solved.blank, strict=True):
            ends = (at(size.first), at(size.second)) if size.second else None
            row(next(names), "Ø" * (not ends) + format_size(link, unit), ends, "<->", ORANGE)
        for cut, link, stock in zip(plan.cuts, solved.cuts, solved.stocks, strict=True):
            text = format_size(link, unit)
            if isinstance(cut, Cut) and cut.datum is None:
                row(f"{next(names)} {cut.surface}", f"Ø{text}", None)
                continue
            if cut.datum is None or cut.datum not in column:
                row(next(names), f"{_what(cut)}: {text}", None)
                continue
            datum, before = at(cut.datum), at(cut.surface)
            left[cut.surface] -= stock is not None
            axes.plot(datum, len(labels), "o", color=BLUE, markersize=4)
            if stock:
                axes.barh(
                    len(labels),
                    at(cut.surface) - before,
                    0.5,
                    before,
                    fill=False,
                    hatch="/////",
                    edgecolor=RED,
                    lw=0.5,
                )
            row(next(names), text, (datum, at(cut.surface)), "-|>", BLUE)
        for size in plan.drawing:
            nominal = format_length(finished_size(surfaces, size), unit, decimals=4)
            text = f"{nominal} ({format_deviations(size.upper, size.lower, unit)})"
            if size.second is None:
                row(f"{tr('Drawing')} {size.first}", f"Ø{text}", None)
            elif size.second in column:
                row(tr("Drawing"), text, (column[size.first], column[size.second]), "<->", RED)
            else:
                row(tr("Drawing"), f"{size_name(size)}: {text}", None)
        for layer in layers_left(plan, solved, unit):
            row(tr("Finished part"), f"{layer.name}: {layer.kept}", None)

        axes.set_xticks(list(column.values()), list(column))
        axes.set_yticks(range(len(labels)), [label[:28] for label in labels])
        axes.set(xlim=(-0.55, len(faces) - 0.45), ylim=(len(labels) - 0.4, -0.9))
        axes.xaxis.tick_top()
        axes.tick_params(length=0)
        for spine in axes.spines.values():
            spine.set_visible(False)

    return draw
