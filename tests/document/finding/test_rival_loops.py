import numpy as np
import pytest
from models import box, channel, face_at, solid
from turned import found, gap, terms, turned

from DimChainWB import api
from DimChainWB.core import DimChainError


@pytest.fixture
def chain(doc):
    """A bearing lies flush with the floor of its pocket, so the gear rests on both."""
    body = turned(doc, "Body", (60, 13, -10, -6), (60, 24, -6, 0), (60, 42, 0, 20), (60, 0, 20, 25))
    turned(doc, "Ring", (24, 12, -6, 0))
    made = gap(turned(doc, "Gear", (40, 0, 0, 19.9)), 19.9, body, 20, 0.02, 0.18)
    assert found(made) == [-19.9, 20]
    return made


def rival_of(chain):
    (rival,) = api.rivals(chain).values()
    return rival


def tolerance(chain, by_nominal):
    for loop in (chain, rival_of(chain)):
        for link in api.links(loop).values():
            if link.Source != "play":
                half = by_nominal[link.Nominal.Value]
                api.edit_link(link, upper=half, lower=-half)


def test_the_rival_governs_once_it_can_stand_proud(chain):
    assert terms(rival_of(chain)) == [-19.9, -6, 26]
    tolerance(chain, {19.9: 0.01, 20: 0.02, 6: 0.05, 26: 0.04})
    check = api.verify(chain)
    assert (check.minimum, check.maximum, check.ok) == (0, 0.13, False)
    assert "Gap0, rival 1 governs the minimum." in check.warnings
    assert chain.Status == "fails" and [s.name for s in api.overview(chain.Document)] == ["Gap0"]
    api.edit_chain(chain, flipped=True, minimum=-0.13, maximum=0)
    check = api.verify(chain)
    assert (check.minimum, check.maximum, check.ok) == (-0.13, 0, True)


def test_the_simulation_is_of_whichever_comes_first(chain):
    tolerance(chain, {19.9: 0.03, 20: 0.06, 6: 0.09, 26: 0.12})
    gear, wall, ring, pocket = (
        np.random.default_rng(1).normal(0, (0.01, 0.02, 0.03, 0.04), (10**6, 4)).T
    )
    expected = 0.1 - gear + np.minimum(wall, pocket - ring)
    rejects = np.mean((expected < 0.02) | (expected > 0.18))
    run = api.simulate(chain)
    assert (run.mean, run.reject_rate) == pytest.approx((expected.mean(), rejects), rel=0.02)
    assert rejects <= api.verify(chain).reject_rate < 1.1 * rejects


@pytest.mark.parametrize("limits", [(0.02, 0.18), (0.02, None), (None, 0.18)])
def test_it_is_allocated_and_applied_with_the_chain(chain, limits):
    api.edit_chain(chain, minimum=limits[0], maximum=limits[1])
    api.apply(chain.Document, api.allocate(chain))
    assert chain.Status == rival_of(chain).Status == "holds"
    assert chain.Document.Ring.DimChainFits


def test_a_rival_without_tolerances_is_not_passed_over(chain):
    for link in api.links(chain).values():
        api.edit_link(link, fit="js8")
    assert "count as exact" in api.verify(chain).warnings[-1]
    assert chain.Status == "incomplete"


def test_it_follows_its_chain_and_goes_with_it(chain):
    doc = chain.Document
    chain.Minimum = 0.05
    api.edit_chain(chain, name="Side")
    assert (rival_of(chain).Minimum.Value, rival_of(chain).Label) == (0.05, "Side, rival 1")
    with pytest.raises(DimChainError, match="follows Side"):
        api.edit_chain(rival_of(chain), minimum=0)
    tolerance(chain, {19.9: 0.01, 20: 0.02, 6: 0.05, 26: 0.04})
    before = api.verify(chain)
    api.find_links(chain)
    assert api.verify(chain) == before
    api.remove(chain)
    assert not [obj for obj in doc.Objects if hasattr(obj, "DimChainType")]


def test_through_and_avoid_steer_and_are_remembered(chain):
    doc = chain.Document
    assert found(chain, through=[doc.Ring]) == [-19.9, -6, 26]
    assert terms(rival_of(chain)) == [-19.9, 20] and found(chain) == [-19.9, -6, 26]
    assert found(chain, through=[], avoid=[(doc.Ring, "Face1")]) == [-19.9, 20]
    assert not api.rivals(chain)
    with pytest.raises(DimChainError, match="No loop passes"):
        api.find_links(chain, through=[box(doc, "Elsewhere", 500, 1)])


def posts(doc, lengths, widths):
    solid(doc, "Slot", channel(50))
    for number, (length, width) in enumerate(zip(lengths, widths, strict=True)):
        box(doc, "Post", 0, length, y=number * 10 / len(lengths), width=width)
    return gap(box(doc, "Plate", 20, 29), 49, doc.Slot, 50)


def test_equal_posts_count_once(doc):
    chain = posts(doc, [20] * 4, [2] * 4)
    assert found(chain) == [-29, -20, 50] and not api.rivals(chain)
    assert "like parts count once" in chain.Assumptions[0]


def test_a_shorter_post_is_a_rival_only_within_its_tolerance(doc):
    chain = posts(doc, [20, 19.95, 19], [2] * 3)
    found(chain)
    assert terms(rival_of(chain)) == [-29, -19.95, 50]


def test_too_many_rivals_are_said(doc):
    chain = posts(doc, [20] * 12, [0.3 + n / 30 for n in range(12)])
    api.find_links(chain, fit="js8")
    assert len(api.rivals(chain)) == 8 and "too many rival loops" in chain.Assumptions[0]


def test_a_cover_sits_on_its_highest_post(doc):
    base = box(doc, "Base", -5, 5, width=30)
    box(doc, "Post", 0, 20)
    box(doc, "Lower", 0, 19.98, y=20)
    cover = box(doc, "Cover", 20, 3, width=30)
    chain = api.make_chain(
        doc, "Height", 27, 29, between=(face_at(base, "", -5), face_at(cover, "", 23))
    )
    found(chain)
    tolerance(chain, {5: 0, 3: 0, 20: 0.01, 19.98: 0.1})
    assert (api.verify(chain).minimum, api.verify(chain).maximum) == (27.99, 28.08)
