import itertools
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from DimChainWB.core import Chain, Link, verify
from DimChainWB.exchange.report import ChainSection, report_html
from DimChainWB.exchange.report.content import Dimension, Foot, Region, SectionView
from DimChainWB.exchange.report.section_layout import window_of
from DimChainWB.exchange.report.section_picture import draw_section


def stack(lengths, height):
    stops = np.cumsum([0, *lengths]).tolist()
    regions, dimensions = [], []
    for n, (a, b) in enumerate(itertools.pairwise(stops)):
        corners = np.array([(a, 0), (b, 0), (b, height), (a, height)], dtype=float)
        lines = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
        regions.append(Region(n, lines, corners[None], np.empty((0, 2, 2))))
        feet = Foot(a, [(0, height)]), Foot(b, [(0, height)])
        dimensions.append(Dimension(f"$Size {n}$", f"{b - a:.3g} js11", "decreasing", feet))
    return SectionView(regions, [], dimensions, list("abcdefghijklmnop"[: len(lengths)]), (0, 1))


@pytest.mark.parametrize("seed", range(4))
def test_no_size_hides_another_or_leaves_the_page(seed):
    view = stack(np.random.default_rng(seed).choice([0.1, 1, 8, 60], 14), 40)
    figure = Figure(figsize=(640 / 96, 1000 / 96), dpi=96)
    renderer, axes = FigureCanvasAgg(figure).get_renderer(), figure.add_axes((0, 0, 1, 1))
    bottom, _ = draw_section(axes, view)
    axes.set(xlim=(0, 640), ylim=(bottom, bottom + 1000))
    sizes = [text for text in axes.texts if "js11" in text.get_text()]
    for text in sizes:
        text.set(size=8.5, parse_math=False)
    boxes = [text.get_window_extent(renderer) for text in sizes]
    assert len(boxes) == 14 and all(0 <= box.x0 < box.x1 <= 640 for box in boxes)
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def test_long_tubes_are_broken_off_to_keep_the_loop_large():
    window = window_of(stack([10, 20], 300))
    assert 30 * window.scale > 400 and window.low[0] <= 0 and window.high[0] >= 30


def test_warnings_and_the_error_of_estimates_are_stated():
    chain = Chain("Gap", [(Link("A", 10, fit="h9"), 1)], 9.9, 10.1)
    check = replace(
        verify(chain), warnings=("<Look out>",), reject_interval=(0.01, 0.03), uncertainty=0.0254
    )
    section = ChainSection("Gap", "holds", "Holds", "in", chain, check, chain, {"A": ""})
    page = report_html("Title", [section], "in", '"</style><script>')
    assert "&lt;Look out&gt;" in page and "it is 1 % to 3 %" in page
    assert "outwards by 0.001 in" in page and "<script" not in page
