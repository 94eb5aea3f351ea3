"""Candidate fits side by side, as tolerance zones about the zero line."""

from __future__ import annotations

from collections.abc import Sequence

from DimChainWB.core.fits import Fit
from DimChainWB.core.notation import format_length, scale_of, unit_name
from DimChainWB.exchange.charts import BLUE, ORANGE, Axes, Drawing
from DimChainWB.i18n import tr

_WIDTH = 0.3  # of a zone, where a candidate has 1
_LABEL_HEIGHT = 0.5  # inches


def fine_unit(unit: str) -> str:
    """The unit for deviations and clearances, where sizes are in `unit`."""
    return "in" if unit == "in" else "µm"


def signed(length: float, unit: str) -> str:
    text = format_length(length, fine_unit(unit), decimals=4)
    return text if text == "0" or text[0] == "−" else f"+{text}"


def zones(fits: Sequence[Fit], chosen: int, unit: str) -> Drawing:
    """The zero line is the shaft's nominal. The candidates share the width equally."""
    zero, scale = fits[0].shaft.nominal, scale_of(fine_unit(unit))

    def draw(axes: Axes) -> None:
        heights = [0.0]
        for place, fit in enumerate(fits):
            for size, side, colour, hatch in (
                (fit.hole, -1, BLUE, "///"),
                (fit.shaft, 1, ORANGE, "\\\\\\"),
            ):
                upper, lower = ((size.nominal - zero + end) / scale for end in size.zone)
                x = place + side * (_WIDTH / 2 + 0.02)
                look = {"facecolor": f"{colour}55", "edgecolor": colour, "hatch": hatch}
                axes.bar(x, upper - lower, _WIDTH, lower, zorder=2, **look)
                texts = [size.fit, *(signed(end * scale, unit) for end in (upper, lower))]
                way = 1 if upper + lower >= 0 else -1  # away from the zero line
                _write(axes, "\n".join(filter(None, texts)), x, upper if way > 0 else lower, way)
                heights += [upper, lower]
        axes.axhline(0, color="grey", linewidth=1.2, zorder=1)
        axes.axvspan(chosen - 0.5, chosen + 0.5, color="grey", alpha=0.18, linewidth=0, zorder=0)
        span = max(heights) - min(heights) or 1.0
        room = min(_LABEL_HEIGHT / axes.figure.get_figheight(), 0.35)  # as a share of the height
        below, above = (room if end else 0.05 for end in (min(heights), max(heights)))
        whole = span / (1 - below - above)
        axes.set_ylim(min(heights) - below * whole, max(heights) + above * whole)
        axes.set_xlim(-0.5, len(fits) - 0.5)
        axes.set_axis_off()
        # Its columns must stand over those of a table, so nothing may add a margin.
        axes.set_position((0, 0, 1, 1))

    return draw


def caption(fit: Fit, unit: str) -> str:
    return tr(
        "Deviations in {fine} from Ø{size} {unit}.\nThe bore is on the left, in blue.",
        fine=unit_name(fine_unit(unit)),
        size=format_length(fit.shaft.nominal, unit, decimals=4),
        unit=unit,
    )


def _write(axes: Axes, text: str, x: float, y: float, way: int) -> None:
    placing = {"ha": "center", "va": "bottom" if way > 0 else "top", "in_layout": False}
    axes.annotate(text, (x, y), (0, 2 * way), textcoords="offset points", **placing)
