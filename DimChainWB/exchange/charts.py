"""Charts, drawn on matplotlib axes. The GUI shows them as pictures and reports embed them."""

from __future__ import annotations

import io
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from DimChainWB.core import CostCurve, Simulation, TradeOff
from DimChainWB.core.analysis.scatter.base import Scatter
from DimChainWB.core.notation import scale_of
from DimChainWB.i18n import tr

Axes: TypeAlias = Any
Drawing: TypeAlias = Callable[[Axes], None]
BLUE, ORANGE, GREEN, RED = "#3b8ede", "#e8912a", "#3fa34d", "#e5484d"


def render(
    drawing: Drawing, pixels: tuple[int, int], ink: str = "#222222", scale: float = 1.0
) -> bytes:
    """A PNG picture on a transparent ground, with text and frame in `ink`."""
    import matplotlib
    from matplotlib.figure import Figure

    colours = ("text.color", "axes.labelcolor", "axes.edgecolor", "xtick.color", "ytick.color")
    style: Any = {
        **dict.fromkeys(colours, ink),
        "font.size": 9,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.formatter.useoffset": False,
        "legend.frameon": False,
        "text.parse_math": False,  # a $ in a user's name is a $
    }
    with matplotlib.rc_context({k: v for k, v in style.items() if k in matplotlib.rcParams}):
        figure = Figure(figsize=(pixels[0] / 96, pixels[1] / 96), constrained_layout=True)
        drawing(figure.add_subplot())
        picture = io.BytesIO()
        figure.savefig(
            picture, format="png", dpi=96 * scale, transparent=True, metadata={"Software": None}
        )
    return picture.getvalue()


def form_names() -> dict[str, str]:
    return {
        "power": tr("Power"),
        "exponential": tr("Exponential"),
        "logarithmic": tr("Logarithmic"),
    }


def cost_curves(
    points: Sequence[tuple[float, float]],
    curves: Sequence[CostCurve],
    chosen: str,
    span: tuple[float, float],
    unit: str,
) -> Drawing:
    """Cost points with curves over a `span` of tolerances; the `chosen` form is drawn bold."""

    def draw(axes: Axes) -> None:
        widths, scale = np.geomspace(*span, 200), scale_of(unit)
        for curve, colour, dashes in zip(
            curves, (BLUE, ORANGE, GREEN), ("-", "--", "-."), strict=False
        ):
            label = form_names()[curve.form] + (f", RMS {curve.rms:.3g}" if points else "")
            weight = 2.6 if curve.form == chosen else 1.0
            axes.plot(widths / scale, curve(widths), dashes, color=colour, lw=weight, label=label)
        if points:
            x, y = np.transpose(sorted(points))
            style = {"lines": "o-", "steps": "o-"}.get(chosen, "o")
            steps = "steps-post" if chosen == "steps" else "default"
            axes.plot(x / scale, y, style, color=RED, drawstyle=steps)
        if curves:
            axes.legend()
        axes.locator_params(axis="x", nbins=5)  # more of these long figures would touch
        axes.set(xlabel=tr("Tolerance, {unit}", unit=unit), ylabel=tr("Cost"))

    return draw


def cost_against_tolerance(points: Sequence[TradeOff], unit: str) -> Drawing:
    """The cost, as a percentage of today's where there is one, against extra closing tolerance."""

    def draw(axes: Axes) -> None:
        costs = {p.extra / scale_of(unit): p.cost for p in points if p.cost is not None}
        now = costs.get(0.0)
        scale = 100 / now if now and now > 0 else 1.0
        axes.plot(list(costs), [cost * scale for cost in costs.values()], "o-", color=BLUE)
        axes.axvline(0, color=ORANGE, linestyle="--")
        axes.grid(alpha=0.25)
        axes.set_xlabel(tr("Closing tolerance added, {unit}", unit=unit))
        axes.set_ylabel(tr("Cost") if scale == 1 else tr("Cost, % of today's"))

    return draw


def bars(values: Mapping[str, float], label: str, suffix: str = "") -> Drawing:
    """Horizontal bars from the top down, each with its figure."""

    def draw(axes: Axes) -> None:
        drawn = axes.barh(range(len(values)), list(values.values()), color=BLUE)
        axes.bar_label(drawn, [f"{value:.3g}{suffix}" for value in values.values()], padding=3)
        axes.set_yticks(range(len(values)), [name[:30] for name in values])
        axes.invert_yaxis()
        axes.margins(x=0.15)
        axes.set_xlabel(label)

    return draw


def closing_distribution(
    exact: Scatter, simulated: Simulation | None, limits: tuple[float, float], unit: str
) -> Drawing:
    """The closing link's scatter between its limits: simulated as bars, calculated as a line."""

    def draw(axes: Axes) -> None:
        posts = [limit for limit in limits if np.isfinite(limit)]
        spread = [
            source.quantile(q) for source in (exact, simulated) if source for q in (1e-4, 1 - 1e-4)
        ]
        low, high = min(*posts, *spread), max(*posts, *spread)
        margin = (high - low) * 0.06 or 0.01
        edges, scale = np.linspace(low - margin, high + margin, 81), scale_of(unit)
        middles = (edges[1:] + edges[:-1]) / 2
        colours = np.where((middles < limits[0]) | (middles > limits[1]), RED, BLUE)
        shares = exact.histogram(edges)
        if simulated is not None:
            axes.plot(middles / scale, 100 * shares, color=ORANGE, label=tr("Calculated"))
            totals = np.concatenate([[0], np.cumsum(simulated.counts)]) / simulated.samples
            shares = np.diff(np.interp(edges, simulated.edges, totals))
            # Above the axes, where no limit's line can cross it.
            axes.legend(loc="lower right", bbox_to_anchor=(1, 1), borderaxespad=0, borderpad=0)
        axes.bar(middles / scale, 100 * shares, np.diff(edges) / scale, color=colours)
        for post in posts:
            axes.axvline(post / scale, color=RED, linestyle="--")
        axes.set_xlabel(", ".join(filter(None, [tr("Closing link"), unit])))
        axes.set_ylabel(tr("Assemblies, %"))

    return draw


def contributions(shares: Mapping[str, float]) -> Drawing:
    """The largest shares first."""
    largest = sorted(shares.items(), key=lambda entry: -entry[1])[:15]
    return bars({name: 100 * share for name, share in largest}, tr("Share of the closing link, %"))
