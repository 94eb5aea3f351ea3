import numpy as np
import pytest
from oracle import assert_sound
from problems import PAPER_LETTERS, TABLE_3_LOWEST_GRADES, gearbox, machine

from DimChainWB.core import Chain, DimChainError, Link, allocate, verify
from DimChainWB.core.allocation.genetic.network import Network, tolerance_network
from DimChainWB.core.allocation.model.problem import Problem, make_genes

CASES = {
    "worst case": gearbox("worst_case", letters=PAPER_LETTERS),
    "statistical": gearbox("statistical", letters=PAPER_LETTERS),
    "table 3": gearbox("statistical", letters=PAPER_LETTERS, lowest_grades=TABLE_3_LOWEST_GRADES),
}


def test_the_network_of_two_chains_that_share_a_link():
    links = [Link(f"L{i}", 10) for i in range(6)]
    chains = [
        Chain("one", [(link, 1) for link in links[:3]], 0, 3.3),
        Chain("two", [(link, -1) for link in links[2:]], 0, 4.6),
    ]
    genes = make_genes(chains, [(link,) for link in links], compensate=False, preferred=False)
    network = tolerance_network(Problem(chains, genes, "fill", 0).budgets, links, [3.3, 4.6])
    matrix = np.column_stack([network.bias, network.weights.toarray()[:, :6]])
    assert matrix.tolist() == [[-3.3, 1, 1, 1, 0, 0, 0], [-4.6, 0, 0, 1, 1, 1, 1]]
    assert Network.output(network.neurons(np.ones((1, 12)))) == pytest.approx(0.3**2 + 0.6**2)


@pytest.mark.full_run_only
@pytest.mark.parametrize("case", CASES)
def test_fill_uses_the_whole_budget_with_standard_classes(case):
    for seed in range(20):
        result = allocate([CASES[case]], objective="fill", solver="ga", seed=seed)
        assert result.ok
        assert_sound([CASES[case]], result)
        assert all(link.fit for link in result.links.values())
        assert result.checks["AD"].width >= 0.2499


@pytest.mark.parametrize("case", CASES)
def test_the_papers_two_stages_alone_close_the_chain(case):
    result = allocate([CASES[case]], objective="fill", solver="ga", joint=False)
    assert result.ok
    assert_sound([CASES[case]], result)
    assert result.checks["AD"].width >= 0.249


@pytest.mark.parametrize("solver", ["auto", "ga", "exact"])
@pytest.mark.parametrize("method", ["worst_case", "statistical"])
def test_with_a_compensator_the_other_links_get_their_usual_letter(method, solver):
    chain = gearbox(method)
    result = allocate([chain], solver=solver)
    assert result.ok
    assert_sound([chain], result)
    letters = {
        name: link.fit.rstrip("0123456789") for name, link in result.links.items() if name != "A9"
    }
    assert letters == {n: "js" if n in ("A6", "A10") else "h" for n in letters}


@pytest.mark.parametrize("method", ["worst_case", "statistical"])
def test_the_moved_nominal_can_replace_the_compensator(method):
    result = allocate([gearbox(method)])
    gasket, moved = result.links["A9"], result.moved_nominals["A9"]
    assert gasket.fit is None
    assert moved.fit.startswith("h")
    assert gasket.nominal + gasket.lower <= moved.nominal + moved.lower + 1e-9
    assert moved.nominal + moved.upper <= gasket.nominal + gasket.upper + 1e-9
    assert verify(result.chains[0].with_links({"A9": moved})).ok


def test_fill_turns_to_the_compensator_only_when_no_class_will_do():
    def shim(minimum):
        terms = [
            (Link("slot", 20, letters=["H"]), 1),
            (Link("shim", 19, letters=["h"], compensator=True), -1),
        ]
        return allocate(
            [Chain("gap", terms, minimum, minimum + 0.1)], objective="fill", solver="ga"
        )

    assert shim(1.0).ok
    assert shim(1.0).links["shim"].fit
    assert shim(0.5).ok
    assert shim(0.5).links["shim"].fit is None


def test_a_compensator_never_becomes_thinner_than_nothing():
    terms = [(Link("block", 20, letters=["h"]), 1), (Link("shim", 1, compensator=True), 1)]
    result = allocate([Chain("height", terms, 17.9, 18.0)])
    assert not result.ok
    assert 1 + result.links["shim"].lower > 0


def test_compensators_that_share_their_chains_move_together():
    one, two = (Link(name, 10, compensator=True) for name in ("one", "two"))
    chains = [
        Chain("sum", [(one, 1), (two, 1)], 21, 21.1),
        Chain("step", [(one, 1), (two, -1)], 3, 3.1),
    ]
    result = allocate(chains, solver="ga")
    assert result.ok
    assert_sound(chains, result)


def test_fixed_links_their_copies_and_run_out_keep_their_tolerance():
    terms = [
        (Link("bore", 50, kind="internal"), 1),
        (Link("left", 19, fit="492-d30", fixed=True), -1),
        (Link("right", 19, same_as="left"), -1),
        (Link("run-out", 0, upper=0.01, lower=-0.01), 1),
    ]
    result = allocate([Chain("gap", terms, 11.99, 12.36)])
    assert result.links["right"].zone == (0, -0.12)
    assert result.links["run-out"].zone == (0.01, -0.01)
    assert result.links["bore"].fit == "H10"


def test_a_seed_repeats_and_progress_rises_to_the_end():
    chains, shares = machine(30, 5, "statistical", seed=1), []
    first = allocate(chains, solver="ga", seed=3, time_limit=60, progress=shares.append)
    assert first.ok
    assert_sound(chains, first)
    assert first.links == allocate(chains, solver="ga", seed=3, time_limit=60).links
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_fixed_links_that_exceed_the_budget_are_named():
    bearings = {n: Link(n, 19, upper=0, lower=-0.15, fixed=True) for n in ("A1", "A5")}
    result = allocate([gearbox().with_links(bearings)])
    assert (result.ok, result.impossible, result.proven) == (False, True, False)
    assert "A1, A5 alone need 0.3 mm of the 0.25 mm" in result.message
    assert "statistical" in result.message


def chain_with(*links, **limits):
    return Chain("AD", [(link, 1) for link in links], **(limits or {"minimum": 0, "maximum": 99}))


@pytest.mark.parametrize(
    ("chains", "options", "message"),
    [
        ([], {}, "at least one Chain"),
        ([chain_with(Link("A1", 20, letters=["t"]))], {}, "A1: .*none of the allowed"),
        ([chain_with(Link("A1", 4000))], {}, "A1: .*3150"),
        ([chain_with(Link("A1", 20, fixed=True))], {}, "A1: .*no tolerance"),
        ([chain_with(Link("A1", 0))], {}, "A1: .*nominal 0"),
        ([chain_with(Link("A1", 20, same_as="B"))], {}, "A1: .*same as B"),
        ([chain_with(Link("A1", 20), minimum=None)], {}, "AD: .*no limits"),
        ([chain_with(Link("A1", 20))] * 2, {}, "AD: Two chains"),
        ([chain_with(Link("A1", 20, cost=lambda t: float("nan")))], {}, "A1: .*cost function"),
        ([chain_with(Link("A1", 20, cost=lambda t: 1 / 0))], {}, "A1: .*division"),
        (
            [
                chain_with(
                    Link("A1", 9, kind="external"), Link("A2", 9, kind="internal", same_as="A1")
                )
            ],
            {},
            "A1, A2: .*in common",
        ),
        (
            [chain_with(Link("A1", 20)), Chain("other", [(Link("A1", 21), 1)], 0, 99)],
            {},
            "A1: Its nominal in chain other differs",
        ),
        ([gearbox()], {"objective": "cheap"}, "cost, fill"),
        ([gearbox()], {"solver": "de"}, "auto, ga, exact"),
        ([gearbox()], {"seed": -1}, "seed"),
        ([gearbox()], {"time_limit": 0}, "time limit"),
        ([gearbox()], {"letter_penalty": -1}, "penalty"),
        ([chain_with(*(Link(f"L{i}", 5) for i in range(5001)))], {}, "more than the 5000"),
    ],
)
def test_bad_input_is_explained(chains, options, message):
    with pytest.raises(DimChainError, match=message):
        allocate(chains, **options)
