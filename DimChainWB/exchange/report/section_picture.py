"""Drawing a hatched section with its loop dimensioned, and an enlarged detail of a narrow gap."""

from __future__ import annotations

import io
import math
from typing import Any

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.exchange.charts import Axes
from DimChainWB.exchange.report.content import (
    CLOSING,
    DECREASING,
    INCREASING,
    PLAY,
    Foot,
    Region,
    SectionView,
)
from DimChainWB.exchange.report.markup import PAGE_WIDTH
from DimChainWB.exchange.report.section_layout import (
    ARROW,
    ROW,
    PlacedDimension,
    Window,
    place_dimensions,
    window_of,
)
from DimChainWB.i18n import tr
from DimChainWB.text import printable

TINTS = ("#dce9f7", "#fdeccd", "#dff2df", "#ece2f5", "#f6f3c6", "#d7f0ef", "#eadfd6")
INKS = {INCREASING: "#14508c", DECREASING: "#111111", CLOSING: "#c4161c", PLAY: "#666666"}
_POINTS, _DPI, _SHARPNESS = 8.5, 96, 3
_BALLOON = 7.5  # its radius
_KEY_LINE = 18.0
_DETAIL = np.array([170.0, 100.0])
_NARROW, _ENLARGED = 4.0, 10.0  # the gap's width on paper that asks for a detail, and that in it
_DASHED = (0, (4, 2))


def section_picture(view: SectionView) -> tuple[bytes, int]:
    """A PNG picture as wide as the page, and its height there."""
    import matplotlib
    from matplotlib.figure import Figure

    style: Any = {"font.size": _POINTS, "text.parse_math": False}
    with matplotlib.rc_context({k: v for k, v in style.items() if k in matplotlib.rcParams}):
        figure = Figure(dpi=_DPI)
        axes = figure.add_axes((0, 0, 1, 1))
        bottom, top = draw_section(axes, view)
        height = math.ceil(top - bottom)
        figure.set_size_inches(PAGE_WIDTH / _DPI, height / _DPI)
        axes.set(xlim=(0, PAGE_WIDTH), ylim=(bottom, bottom + height))
        axes.set_axis_off()
        picture = io.BytesIO()
        figure.savefig(
            picture,
            format="png",
            dpi=_DPI * _SHARPNESS,
            facecolor="white",
            metadata={"Software": None},
        )
    return picture.getvalue(), height


def draw_section(axes: Axes, view: SectionView) -> tuple[float, float]:
    """In the paper's coordinates. Returns the lowest and the highest y that it uses."""
    window = window_of(view)
    _parts(axes, view, window)
    top = float(window.corners[1, 1])
    for x in map(window.x_on_paper, view.centre_lines):
        axes.plot([x, x], [-5, top + 5], color="#333333", lw=0.5, ls=(0, (14, 3, 2, 3)), zorder=4)
    levels = [0.0, top]
    for placed in place_dimensions(view.dimensions, window, _text_width):
        levels.append(top + ROW * placed.row - 8 if placed.row > 0 else ROW * placed.row - 2)
        _dimension(axes, placed, window, levels[-1])
    _balloons(axes, view, window)
    below = min(levels) - 18
    bottom = min(_key(axes, view, below), _detail(axes, view, window, below))
    return bottom - 4, max(levels) + 20


def _parts(axes: Axes, view: SectionView, window: Window) -> None:
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.transforms import Bbox, TransformedBbox

    def filled(polygons: Floats, colour: str) -> Any:
        return PolyCollection(list(window.to_paper(polygons)), fc=colour, lw=0, antialiased=False)

    def stroked(lines: Floats, colour: str, width: float) -> Any:
        return LineCollection(list(window.to_paper(lines)), colors=colour, linewidths=width)

    layers = [filled(shadow, "#f1f1f1") for shadow in view.shadows]
    for region in view.regions:
        in_loop = region.part is not None
        layers += [
            filled(region.strips, "white" if region.part is None else _tint(region.part)),
            stroked(region.hatch, "#555555" if in_loop else "#c4c4c4", 0.35),
            stroked(region.outline, "#111111" if in_loop else "#a0a0a0", 0.9 if in_loop else 0.5),
        ]
    for (left, low), (right, high) in view.slits:
        corners = np.array([[(left, low), (right, low), (right, high), (left, high)]])
        layers.append(filled(corners, "#f6b9bb"))
    for layer in layers:
        layer.set_zorder(1)
        axes.add_collection(layer, autolim=False)
        layer.set_clip_box(TransformedBbox(Bbox(window.corners), axes.transData))


def _dimension(axes: Axes, placed: PlacedDimension, window: Window, level: float) -> None:
    ink, (left, right) = INKS[placed.dimension.role], placed.ends
    for foot in placed.dimension.feet:
        _extension_line(axes, foot, window, level, ink)
    axes.plot(placed.reach, [level, level], color=ink, lw=0.6, zorder=5)
    inwards = ARROW if placed.has_arrows_inside else -ARROW
    for tip, tail in ((left, left + inwards), (right, right - inwards)):
        axes.fill([tip, tail, tail], [level, level + 2, level - 2], color=ink, lw=0, zorder=5)
    axes.text(
        sum(placed.text_ends) / 2,
        level + 2,
        printable(placed.text),
        color=ink,
        ha="center",
        va="bottom",
        bbox={"fc": "white", "lw": 0, "pad": 0.4},
        zorder=6,
    )


def _extension_line(axes: Axes, foot: Foot, window: Window, level: float, ink: str) -> None:
    """From the face's nearest end. A face that the plane misses is drawn too, dashed."""
    x, (low, high) = window.x_on_paper(foot.x), (window.low[1], window.high[1])
    shown = [(a, b) for a, b in foot.stretches if a <= high and b >= low] or foot.stretches
    heights = (np.clip(shown, low, high) - low) * window.scale
    start = heights.max() if level > 0 else heights.min()
    style = "-" if foot.is_cut else _DASHED
    axes.plot([x, x], [start, level + math.copysign(4, level)], c=ink, lw=0.5, ls=style, zorder=4)
    axes.plot(x, start, ".", color=ink, ms=3.5, zorder=4.5)  # tells which face it comes from
    if not foot.is_cut or ink == INKS[CLOSING]:
        for stretch in heights:
            axes.plot([x, x], stretch, color=ink, lw=1.0, ls=style, zorder=4.5)


def _balloons(axes: Axes, view: SectionView, window: Window) -> None:
    """On the part where it has room, and else beside it on a leader."""
    taken = [window.to_paper(np.array(view.focus))]
    steps = np.array([(x, y) for y in (18, -18, 36, -36, 0) for x in (16, -16, 34, -34)])

    def clearance(point: Floats) -> float:
        return min(2.4 * _BALLOON, *(math.dist(point, other) for other in taken))

    for part in range(len(view.parts)):
        spots = [
            (room, spot)
            for place, region in enumerate(view.regions)
            if region.part == part
            for room, spot in _roomy_spots(region, window)
            # Where parts overlap, the later one is painted over this.
            if not any(_covers(later, spot, window) for later in view.regions[place + 1 :])
        ]
        if not spots:
            continue
        room, spot = max(spots, key=lambda s: (clearance(s[1]), s[0]))
        place = spot
        if room < 1.6 * _BALLOON or clearance(spot) < 2 * _BALLOON:
            place = max(spot + steps, key=clearance)
            axes.plot(*zip(spot, place, strict=True), "k.-", lw=0.6, ms=4, markevery=[0], zorder=7)
        taken += [place, spot]
        _balloon(axes, part, place)


def _roomy_spots(region: Region, window: Window) -> list[tuple[float, Floats]]:
    """Points inside the region and the window, each with twice its distance from an edge."""
    low, high = window.corners
    strips, lines = window.to_paper(region.strips), window.to_paper(region.outline)
    shown = strips.clip(low, high)
    areas = np.ptp(shown, axis=1).prod(axis=1)
    boxes = lines.min(axis=1), lines.max(axis=1)
    spots = []
    for index in np.argsort(-areas)[: min(24, np.count_nonzero(areas))]:
        a, b, c, d = strips[index]
        for y in np.linspace(shown[index, 0, 1], shown[index, 3, 1], 7)[[3, 1, 5]]:
            share = (y - a[1]) / (d[1] - a[1])
            left, right = a[0] + share * (d[0] - a[0]), b[0] + share * (c[0] - b[0])
            left, right = max(left, low[0]), min(right, high[0])
            if left < right:
                spot = np.array([(left + right) / 2, y])
                edge = np.linalg.norm(np.clip(spot, *boxes) - spot, axis=1).min()
                spots.append((2 * float(min(edge, *(spot - low), *(high - spot))), spot))
    return spots


def _covers(region: Region, spot: Floats, window: Window) -> bool:
    x, y = (spot - window.origin) / window.scale + window.low
    level = region.strips[(region.strips[:, 0, 1] <= y) & (y < region.strips[:, 3, 1])]
    share = (y - level[:, :1, 1]) / (level[:, 3:, 1] - level[:, :1, 1])
    left, right = (level[:, :2, 0] * (1 - share) + level[:, [3, 2], 0] * share).T
    return bool(((left <= x) & (x <= right)).any())


def _balloon(axes: Axes, part: int, place: Floats) -> None:
    size = 2 * _BALLOON * 72 / _DPI
    axes.plot(*place, "o", ms=size, mfc=_tint(part), mec="black", mew=0.6, zorder=8)
    axes.text(*place, str(part + 1), ha="center", va="center_baseline", size=7.5, zorder=9)


def _key(axes: Axes, view: SectionView, top: float) -> float:
    """The parts' names, in two columns. Returns its bottom."""
    rows = math.ceil(len(view.parts) / 2) if len(view.parts) > 5 else len(view.parts)
    room = (PAGE_WIDTH - _DETAIL[0] - 30) / (2 if rows < len(view.parts) else 1)
    for part, name in enumerate(view.parts):
        column, row = divmod(part, rows)
        place = np.array([20 + column * room, top - (row + 0.5) * _KEY_LINE])
        _balloon(axes, part, place)
        name = " ".join(printable(name).split())[:120]
        while _text_width(name) > room - 26:
            name = f"{name[: len(name) // 2 - 1]}…{name[len(name) // 2 + 1 :]}"
        axes.text(place[0] + 12, place[1], name, va="center_baseline")
    return top - rows * _KEY_LINE


def _detail(axes: Axes, view: SectionView, window: Window, top: float) -> float:
    """A gap that is too narrow to see, enlarged. Returns its bottom."""
    width = float(np.ptp(view.slits[0][:, 0])) * window.scale if len(view.slits) else 0.0
    if not 1e-3 < width < _NARROW:
        return top
    times = next((n for n in (5, 10, 20, 50) if n * width >= _ENLARGED), 100)
    half = _DETAIL / (2 * times * window.scale)
    corner = np.array([PAGE_WIDTH - 12.0, top - 14]) - _DETAIL
    detail = Window(view.focus - half, view.focus + half, times * window.scale, corner)
    _parts(axes, view, detail)
    (left, bottom), (right, high) = detail.corners
    ink = INKS[CLOSING]
    axes.fill([left, right, right, left], [bottom, bottom, high, high], fill=False, lw=0.6, ec=ink)
    axes.text(left, high + 4, tr("The circled gap, × {times}", times=times), color=ink)
    axes.plot(*window.to_paper(np.array(view.focus)), "o", ms=13, mfc="none", mec=ink, zorder=7)
    return float(bottom)


def _tint(part: int) -> str:
    return TINTS[part % len(TINTS)]


def _text_width(text: str) -> float:
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font = FontProperties(size=_POINTS)
    return text_to_path.get_text_width_height_descent(text, font, False)[0] * _DPI / 72 * 1.03
