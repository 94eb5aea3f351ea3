"""A chain's loop as a diagram: one arrow per link, from the start of the gap to its end."""

from __future__ import annotations

from DimChainWB.core import Chain
from DimChainWB.core.notation import format_length
from DimChainWB.exchange.charts import BLUE, ORANGE, RED, Axes, Drawing


def loop_diagram(chain: Chain, order: list[str], unit: str) -> Drawing:
    """`order` names the links along the loop. Decreasing links are dashed."""

    def draw(axes: Axes) -> None:
        terms = sorted(chain.terms, key=lambda term: order.index(term[0].name))
        position = 0.0
        for row, (link, ratio) in enumerate(terms):
            end = position + ratio * link.nominal
            colour, line, head = (BLUE, "-", ">") if ratio > 0 else (ORANGE, "--", "<")
            axes.plot([position, end], [row, row], line, color=colour, marker=head, markevery=[1])
            axes.plot([end, end], [row, row + 1], color="grey", lw=0.6)
            position = end
        axes.plot([0, 0], [0, len(terms)], color="grey", lw=0.6)
        axes.plot([0, position], [len(terms)] * 2, color=RED, lw=3, marker="|", markersize=10)
        names = [
            f"{'+' if r > 0 else '−'}{x.name[:24]} = {format_length(x.nominal, unit, decimals=4)}"
            for x, r in terms
        ]
        names.append(f"{chain.name[:24]} = {format_length(chain.nominal, unit, decimals=4)}")
        axes.set_yticks(range(len(names)), names)
        axes.set_xticks([])
        axes.invert_yaxis()
        axes.spines["bottom"].set_visible(False)

    return draw
