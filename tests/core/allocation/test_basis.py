import csv
import itertools
import random
from dataclasses import replace
from pathlib import Path

import pytest

from DimChainWB.core import Chain, DimChainError, FormulaChain, Link, allocate, fit_limits
from DimChainWB.core.allocation.mating.pairs import mating_pairs
from DimChainWB.core.allocation.open_limits import unchecked_coarse_links
from DimChainWB.core.standards import iso286

PREFERRED_FITS = Path(__file__).parents[4] / "shared/fits/iso286_preferred_fits.csv"
SIZES = (1, 3, 5, 8, 16, 25, 45, 70, 110, 150, 210, 300, 380, 500, 900, 3000)


def limits_of(size, fit):
    bore, shaft = (fit_limits(size, each) for each in fit.split("/"))
    return bore[1] - shaft[0], bore[0] - shaft[1]


def joint(least, most, size=25, ratio=1, bore=None, shaft=None, **options):
    terms = [
        (Link("D", size, **{"kind": "internal", **(bore or {})}), ratio),
        (Link("d", size, **{"kind": "external", **(shaft or {})}), -ratio),
    ]
    return Chain("fit", terms, least, most, **options)


def fit_of(result, bore="D", shaft="d"):
    assert result.ok
    return f"{result.links[bore].fit}/{result.links[shaft].fit}"


def step(result, bore="D", shaft="d"):
    grades = [iso286.split_class(result.links[name].fit)[1] for name in (bore, shaft)]
    return grades[0] - grades[1]


@pytest.mark.full_run_only
@pytest.mark.skipif(not PREFERRED_FITS.exists(), reason="the shared folder is absent")
def test_the_limits_of_every_preferred_fit_give_that_fit():
    tried = 0
    for row, size in itertools.product(csv.DictReader(PREFERRED_FITS.open()), SIZES):
        try:
            limits = limits_of(size, row["fit"])
        except DimChainError:
            continue
        result = allocate(joint(*limits, size), basis=row["basis"])
        assert fit_of(result) == row["fit"], size
        assert bool(result.warnings) == (row["fit"] in ("F8/h9", "H8/h9", "B11/h9"))
        tried += 1
    assert tried > 480


@pytest.mark.parametrize("ratio", [0.5, -1])
def test_a_fit_is_known_on_the_radius_and_as_an_interference(ratio):
    limits = sorted(ratio * limit for limit in limits_of(40, "H7/s6"))
    assert fit_of(allocate(joint(*limits, 40, ratio), basis="hole")) == "H7/s6"


def cheapest_by_enumeration(chain, basis):
    """The penalised cost of the best pair with the basis letter: in step, and in any grades."""
    size = chain.links[0].nominal
    bores = iso286.defined_classes(
        size, ("H",) if basis == "hole" else iso286.HOLE_LETTERS, (6, 16)
    )
    shafts = iso286.defined_classes(
        size, iso286.SHAFT_LETTERS if basis == "hole" else ("h",), (6, 16)
    )
    costs = {True: [], False: []}
    for one, other in itertools.product(bores, shafts):
        widths = [zone[2] - zone[3] for zone in (one, other)]
        width = sum(widths) if chain.method == "worst_case" else sum(w * w for w in widths) ** 0.5
        middle = (one[2] + one[3] - other[2] - other[3]) / 2
        if (
            chain.minimum - 1e-9 <= middle - width / 2
            and middle + width / 2 <= chain.maximum + 1e-9
        ):
            cost = sum(penalised(size, z[0], z[2] - z[3]) for z in (one, other))
            costs[one[1] - other[1] in (0, 1)].append(cost)
    return [min(costs[key], default=None) for key in (True, False)]


def penalised(size, letter, width):
    return iso286.tolerance_unit(size) / width * (1 if letter in iso286.PLAIN_LETTERS else 1.25)


@pytest.mark.full_run_only
@pytest.mark.parametrize("seed", range(60))
def test_the_answer_is_the_cheapest_that_keeps_the_rules(seed):
    rng = random.Random(seed)
    basis, size = rng.choice(["hole", "shaft"]), rng.choice([4, 12, 25, 60, 200])
    least = round(rng.uniform(-0.12, 0.15), 4) + 0.00001
    method = rng.choice(["worst_case", "statistical"])
    chain = joint(least, least + 10 ** rng.uniform(-1.5, -0.4), size, method=method)
    in_step, astray = cheapest_by_enumeration(chain, basis)
    result = allocate(chain, basis=basis)
    if in_step is None and astray is None:
        assert result.ok == allocate(chain).ok
        assert not result.ok or "Nothing was found to hold with" in result.warnings[0]
        return
    links = result.links.values()
    cost = sum(penalised(size, iso286.split_class(x.fit)[0], x.tolerance) for x in links)
    assert cost == pytest.approx(in_step or astray)
    assert result.proven and result.bound <= result.cost
    assert bool(result.warnings) == (in_step is None)
    assert [x.with_tolerance() for x in links] == list(chain.links)


def test_grades_that_cannot_be_in_step_keep_the_letter_and_say_so():
    chain = joint(0.02, 0.3, bore={"grades": (10, 11)}, shaft={"grades": (6, 7)})
    result = allocate(chain, basis="hole")
    assert fit_of(result).startswith("H11/")
    (note,) = result.warnings
    assert "one coarser" in note and fit_of(result) in note


def test_the_letters_that_the_user_allows_overrule_the_basis():
    result = allocate(joint(0.0, 0.1, bore={"letters": "F G"}), basis="hole")
    assert step(result) in (0, 1)
    assert "H is not among its allowed letters" in result.warnings[0]


def test_a_fixed_basis_part_keeps_its_tolerance_and_a_fixed_class_sets_the_grade():
    ring = {"upper": 0, "lower": -0.01, "fixed": True}
    result = allocate(joint(-0.025, -0.002, bore=ring), basis="hole")
    assert (result.links["d"].fit, result.warnings) == ("k6", ())
    chain = joint(0, 0.3, shaft={"fit": "g6", "fixed": True})
    assert fit_of(allocate(chain, basis="hole")) == "H7/g6"
    result = allocate(joint(0.02, 0.07, shaft={"fit": "h6", "fixed": True}), basis="hole")
    assert fit_of(result) == "F7/h6" and "Nothing was found to hold with H" in result.warnings[0]


def test_links_without_a_kind_are_a_fit_when_they_are_alone():
    any_kind = {"kind": "any"}
    result = allocate(joint(0.02, 0.1, bore=any_kind, shaft=any_kind), basis="hole")
    assert fit_of(result) == "H8/f8"
    assert "D was taken for the bore" in result.warnings[0]
    result = allocate(joint(-0.1, -0.02, ratio=-1, bore=any_kind), basis="hole")
    assert fit_of(result).startswith("H8/f") and not result.warnings


def test_pairs_in_a_longer_chain():
    def links(*specs):
        return [(Link(name, size, kind=kind), ratio) for name, size, kind, ratio in specs]

    terms = links(
        ("D1", 8, "internal", 0.5), ("d1", 8, "external", -0.5), ("L", 8, "external", -1),
        ("d2", 8, "external", -0.5), ("D2", 8, "internal", 0.5), ("S", 8, "step", 1),
        ("a", 5, "internal", 0.5), ("pin", 5, "external", -1), ("b", 5, "internal", 0.5),
    )  # fmt: skip
    chain = Chain("c", terms, 0.05, 0.4)
    pairs = [(pair.bore, pair.shaft) for pair in mating_pairs([chain])]
    assert pairs == [("D1", "d1"), ("D2", "d2"), ("a", "pin"), ("b", "pin")]
    result = allocate(chain, basis="hole", time_limit=60)
    tight = [(b, s) for b, s in pairs if result.links[s].zone[0] > result.links[b].zone[1]]
    assert result.ok and tight
    assert [note.split(" by ")[0] for note in result.warnings] == [
        f"{bore}, {shaft}: They can interfere" for bore, shaft in tight
    ]
    for pair in pairs:
        assert result.links[pair[0]].fit[0] == "H" and step(result, *pair) in (0, 1)


def test_one_shaft_in_several_bores():
    shaft = Link("d", 30, kind="external")
    chains = [
        Chain(name, [(Link(name, 30, kind="internal"), 1), (shaft, -1)], *limits)
        for name, limits in (("wheel", (-0.05, -0.003)), ("bush", (0.02, 0.3)))
    ]
    result = allocate(chains, basis="shaft")
    assert result.ok and result.links["d"].fit[0] == "h" and not result.warnings
    assert {step(result, name) for name in ("wheel", "bush")} <= {0, 1}


def test_a_copy_follows_the_basis_part():
    chain = joint(0.02, 0.1)
    copy = Chain("copy", [(Link("E", 25, kind="internal", same_as="D"), 1)], 24.9, 25.025)
    result = allocate([chain, copy], basis="hole")
    assert result.links["E"].fit == result.links["D"].fit == "H7" and step(result) in (0, 1)


def test_compensators_formulas_preferred_classes_and_free_tolerances():
    result = allocate(joint(0.013, 0.09, shaft={"compensator": True}), basis="hole")
    assert result.links["D"].fit == "H8" and result.links["d"].zone == (-0.013, -0.057)
    result = allocate(joint(0.013, 0.09, bore={"compensator": True}), basis="hole")
    assert result.links["D"].fit[0] == "H" and result.links["D"].compensator
    assert fit_of(allocate(joint(0.015, 0.08), basis="hole", preferred=True)) == "H8/f7"
    curved = FormulaChain("f", joint(0, 1).links, "(D - d) * (1 + (D - d))", 0.015, 0.085)
    assert fit_of(allocate(curved, basis="hole")) == "H8/f7"
    for basis, name, end in (("hole", "D", 1), ("shaft", "d", 0)):
        result = allocate(joint(0.02, 0.1), basis=basis, continuous=True)
        assert result.ok and result.links[name].zone[end] == 0 and not result.warnings


@pytest.mark.parametrize("penalty", [0, 0.25])
@pytest.mark.parametrize("fit", ["H7/g6", "H8/f7", "H7/h6", "H7/p6"])
def test_without_a_basis_ties_go_to_the_hole_basis_and_the_coarser_bore(fit, penalty):
    assert fit_of(allocate(joint(*limits_of(25, fit)), letter_penalty=penalty)) == fit


def test_an_unknown_basis_is_refused():
    with pytest.raises(DimChainError, match="basis"):
        allocate(joint(0, 0.1), basis="bore")


def test_one_limit_says_what_the_other_came_to():
    result = allocate(joint(0.02, None), basis="hole")
    assert result.warnings == ("fit: It has no maximum, and comes to 2.62.",)
    assert [link.name for link in unchecked_coarse_links(result, "fit")] == ["D", "d"]
    closed = replace(joint(0, 2), name="closed")
    assert not unchecked_coarse_links(allocate([joint(0.02, None), closed]), "fit")
    assert "no minimum, and comes to" in allocate(joint(None, -0.01)).warnings[0]


@pytest.mark.parametrize("size", [3, 25, 100])
def test_an_interference_with_one_limit_is_coarse_above_it8(size):
    chain = joint(None, -0.01, size)
    assert unchecked_coarse_links(allocate(chain, basis="hole"), "fit")
    fine = joint(None, -0.01, size, bore={"grades": (6, 8)}, shaft={"grades": (6, 8)})
    assert not unchecked_coarse_links(allocate(fine, basis="hole"), "fit")
    assert not unchecked_coarse_links(allocate(joint(0.02, None, size), preferred=True), "fit")


@pytest.mark.parametrize("limits", [(0.09, 0.13), (0.02, 0.1), (0.1, 0.3)])
def test_a_fit_whose_clearance_is_drawn_in_follows_the_basis(limits):
    chain = joint(*limits, 8)
    chain = chain.with_links({"D": replace(chain.links[0], nominal=8.08)})
    for basis, name, letter in (("hole", "D", "H"), ("shaft", "d", "h")):
        result = allocate(chain, basis=basis)
        assert result.ok and step(result) in (0, 1) and not result.warnings
        assert iso286.split_class(result.links[name].fit)[0] == letter
