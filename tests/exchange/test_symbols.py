import itertools
import random
from xml.etree import ElementTree

import pytest

from DimChainWB.core import Link
from DimChainWB.core.geometric.drawing.features import Cylinder, Plane
from DimChainWB.core.geometric.drawing.frames import KINDS, Frame
from DimChainWB.core.notation import scale_of
from DimChainWB.core.notation.rounding import printed_limit
from DimChainWB.exchange.report.sizes import size_cells
from DimChainWB.exchange.symbols.layout import Room, Tip
from DimChainWB.exchange.symbols.lettering import Wording, letter
from DimChainWB.exchange.symbols.signs import Box, FrameText, datum_sign, frame_sign, stacked
from DimChainWB.exchange.symbols.svg import svg_of

HOLE = Cylinder("p", "hole", [(0, 0, 0), (0, 0, 9)], 6, hollow=True)
FLAT = Plane("p", "top", [(0, 0, 0), (9, 0, 0), (0, 9, 0)], (0, 0, 1))


def overlap(one, other):
    width = min(one.right, other.right) - max(one.left, other.left)
    return width > 1e-6 and min(one.top, other.top) - max(one.bottom, other.bottom) > 1e-6


def test_every_kind_has_its_own_symbol_inside_its_frame():
    signs = {
        kind: frame_sign(FrameText(kind, "0,1", ("A-B(L)",), True, "M", "9")) for kind in KINDS
    }
    assert signs.pop("concentricity") == signs["coaxiality"]
    assert len({repr(sign) for sign in signs.values()}) == 14
    for sign in signs.values():
        left, bottom, right, top = sign.box
        assert all(left <= x <= right and bottom <= y <= top for s in sign.strokes for x, y in s)


@pytest.mark.parametrize("alphabet", ["ABCDEFGHIJKLMNOPQRSTUVWXYZ", "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯ"])
def test_every_datum_letter_can_be_told_from_the_others(alphabet):
    characters = alphabet + "0123456789×,.-?"
    assert len({repr(letter(Wording(each)).strokes) for each in characters}) == len(characters)


@pytest.mark.parametrize(
    ("kind", "feature", "modifier", "is_round"),
    [
        ("position", HOLE, None, True),
        ("position", FLAT, None, False),
        ("straightness", HOLE, "M", True),
        ("straightness", HOLE, None, False),
        ("total_runout", HOLE, None, False),
    ],
)
def test_only_the_zone_of_an_axis_is_a_diameter(kind, feature, modifier, is_round):
    assert FrameText.of(Frame("F", kind, 0.1, [feature], modifier=modifier)).is_round == is_round


@pytest.mark.parametrize("unit", ["mm", "cm", "m", "in"])
def test_a_printed_value_is_never_looser(unit):
    rng = random.Random(unit)
    for _ in range(500):
        value = round(10 ** rng.uniform(-3, 1), rng.choice([3, 4, 7]))
        assert (
            0.8 * value - 1e-8 <= float(printed_limit(value, unit)) * scale_of(unit) <= value + 1e-8
        )
        assert float(printed_limit(value, unit, upwards=True)) * scale_of(unit) >= value - 1e-8
    assert (printed_limit(0, "mm"), printed_limit(0.254, "in", ",")) == ("0", "0,010")


def test_a_stack_has_its_size_on_top_and_its_datum_below():
    entries = "B", FrameText("position", "0.2"), Wording("Ø6 H7"), FrameText("roundness", "0.01")
    datum, first, size, second = (piece.box for piece in stacked(entries, 4).pieces)
    assert (size.bottom, first.bottom, second.bottom) == pytest.approx(
        (first.top, second.top, datum.top)
    )
    assert size.right > stacked(entries).pieces[2].box.right  # it has the count


def test_svg_needs_no_font():
    svg = ElementTree.fromstring(svg_of(datum_sign("A"), ink='"<', paper="white"))
    assert [each.tag.partition("}")[2] for each in svg] == ["defs", "path", "path", "path"]
    assert float(svg.get("height")) * 25.4 / 96 == pytest.approx(3.5 * 3.8, abs=1)


def test_sixty_stacks_keep_clear_of_the_part_and_of_each_other():
    rng, room = random.Random(1), Room(Box(0, 0, 28, 16))
    for number in range(60):
        stack = stacked((FrameText("position", "0.25", ("A", "B", "C")[: number % 4]),))
        tip = Tip((rng.uniform(0, 28), rng.uniform(0, 16)), rng.choice([None, (0, 1), (0.6, -0.8)]))
        room.place(stack.extent, [tip])
        assert room.leaders[-1][0] == tip.point
    assert not any(overlap(*pair) for pair in itertools.combinations([room.part, *room.taken], 2))


def test_a_report_rounds_inches_as_a_drawing_does():
    assert size_cells(Link("A", 33.5, fit="h8"), "in") == ["1.3189", "h8", "−0.0001/−0.0015"]
