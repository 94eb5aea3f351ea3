import contextlib
import math
from dataclasses import replace

import numpy as np
import pytest
from problems import gearbox

from DimChainWB.core import (
    Chain,
    DimChainError,
    Link,
    Shims,
    allocate,
    alternatives,
    fitting,
    selective_assembly,
    shim_pack,
    shim_set,
    verify,
)


def real_gearbox():
    return gearbox().with_links({n: Link(n, 19, fit="492-d30", fixed=True) for n in ("A1", "A5")})


def made_parts(chain, rng, count=20_000):
    """Anywhere in their zones, with many at the very ends."""
    shares = np.clip(rng.uniform(-0.5, 1.5, (len(chain.links), count)), 0, 1)
    shares[:, :2] = [[ratio > 0, ratio < 0] for _, ratio in chain.terms]
    return {
        x.name: x.nominal + x.lower + s * x.tolerance
        for x, s in zip(chain.links, shares, strict=True)
    }


def closing(chain, sizes, without=None):
    return sum(ratio * sizes[x.name] for x, ratio in chain.terms if x.name != without)


def random_chain(seed):
    rng = np.random.default_rng(seed)
    terms = []
    for number in range(rng.integers(2, 6)):
        lower = round(rng.uniform(-0.3, 0.1), 3)
        link = Link(
            f"L{number}",
            20,
            upper=lower + round(rng.uniform(0.05, 0.4), 3),
            lower=lower,
            kind=rng.choice(["external", "internal"]).item(),
        )
        terms.append((link, rng.choice([1, -1, 0.5])))
    low = sum(20 * ratio for _, ratio in terms) + round(rng.uniform(-0.3, 0.3), 2)
    return Chain("c", terms, low, low + rng.choice([0.05, 0.1, 0.25, 2])), rng


def assert_shims_close_it(chain, rng):
    shims, sizes = chain.remedy, made_parts(chain, rng)
    ratio = {x.name: r for x, r in chain.terms}[shims.link]
    rest = closing(chain, sizes, without=shims.link)[:3000]
    chosen = np.array([shims.choose(chain, value) for value in rest])
    for error in (-shims.tolerance / 2, shims.tolerance / 2):
        gaps = rest + ratio * (chosen + error)
        assert chain.minimum - 1e-9 <= gaps.min() <= gaps.max() <= chain.maximum + 1e-9


def test_the_gearbox_with_real_bearings():
    chain = real_gearbox()
    assert "The fixed links A1, A5 alone use 0.24 mm" in allocate([chain]).message
    (unasked,) = alternatives([chain], "AD")["selective"].result.chains
    assert unasked.remedy.bounds.keys().isdisjoint({"A1", "A5"})
    offered = alternatives([chain], "AD", sort_bought=True)
    for kind in ("shims", "fitting", "selective"):
        assert offered[kind].result.ok, offered[kind].problem
        assert offered[kind].result.links["A3"].fit == "h11"
    (shimmed,) = offered["shims"].result.chains
    assert len(shimmed.remedy.sizes) == 6  # the others use 1.18 mm, and a step is 0.23
    assert_shims_close_it(shimmed, np.random.default_rng(0))


@pytest.mark.parametrize("seed", range(20))
def test_every_assembly_can_be_shimmed_and_no_shim_is_spare(seed):
    chain, rng = random_chain(seed)
    shimmed = shim_set(chain, "L0", tolerance=0.01)
    assert verify(shimmed).ok
    assert_shims_close_it(shimmed, rng)
    sizes = shimmed.remedy.sizes
    others = sum(abs(ratio) * x.tolerance for x, ratio in chain.terms[1:])
    assert (len(sizes) - 1) * (
        chain.maximum - chain.minimum - 0.01 * abs(chain.terms[0][1])
    ) < others
    if len(sizes) > 2:
        assert not verify(replace(shimmed, remedy=replace(shimmed.remedy, sizes=sizes[::2]))).ok


@pytest.mark.parametrize("seed", range(5))
def test_how_often_each_shim_is_needed(seed):
    chain, rng = random_chain(seed)
    shimmed = shim_set(chain, "L0")
    sizes = {x.name: rng.normal(x.nominal + x.middle, x.tolerance / 6, 8000) for x in chain.links}
    chosen = np.array(
        [shimmed.remedy.choose(shimmed, rest) for rest in closing(chain, sizes, "L0")]
    )
    counted = [np.mean(chosen == size) for size in shimmed.remedy.sizes]
    assert shimmed.remedy.shares(shimmed) == pytest.approx(counted, abs=0.02)


def test_the_published_pack_of_shims():
    pack = shim_pack(1.2 - 1.1, 1.2 + 0.48, 0.2)
    assert (pack.fixed, pack.count, pack.thickness) == pytest.approx((0.1, 9, 0.18))


@pytest.mark.parametrize("seed", range(20))
def test_removing_material_always_closes_the_chain(seed):
    chain, rng = random_chain(seed)
    fitted = fitting(chain, "L0")
    link, ratio = fitted.terms[0]
    gaps = closing(fitted, made_parts(fitted, rng))
    change = (np.clip(gaps, chain.minimum, chain.maximum) - gaps) / ratio
    removed = change if link.kind == "internal" else -change
    assert removed.min() >= -1e-9
    assert fitted.remedy.most_to_remove == math.ceil(removed.max() * 1000 - 1e-6) / 1000
    assert verify(fitted).ok
    if removed.max() > 0.01:
        assert not verify(
            replace(fitted, remedy=replace(fitted.remedy, most_to_remove=removed.max() - 0.01))
        ).ok


def test_the_published_groups_of_50_H7_s6():
    chain = Chain(
        "fit", [(Link("shaft", 50, fit="s6"), 1), (Link("hub", 50, fit="H7"), -1)], 0.03, 0.05
    )
    grouped = selective_assembly(
        chain, {"shaft": [0.043, 0.048, 0.055, 0.059], "hub": [0, 0.008, 0.016, 0.025]}
    )
    limits = [(group.minimum, group.maximum) for group in grouped.remedy.groups(grouped)]
    assert limits == [(0.035, 0.048), (0.032, 0.047), (0.03, 0.043)]
    assert verify(grouped).ok


def test_unmatched_parts():
    bore, pin = (
        Link("bore", 20, upper=0.03, lower=0),
        Link("pin", 20, upper=0.02, lower=-0.01, distribution="uniform"),
    )
    chain = selective_assembly(Chain("play", [(bore, 1), (pin, -1)], 0, 0.02))
    # Bores fall 15.77, 68.45 and 15.77 % into the three groups, pins a third into each.
    assert chain.remedy.unmatched(chain) == pytest.approx(0.6845 - 1 / 3, abs=1e-4)
    alike = chain.with_links({"bore": replace(bore, distribution="uniform")})
    assert alike.remedy.unmatched(alike) == pytest.approx(0, abs=1e-6)
    assert alike.remedy.unmatched(alike, batch=100) == pytest.approx(0.08, abs=0.005)


def test_remedies_reckon_with_temperature_and_linked_chains():
    chain = replace(real_gearbox(), temperatures=(20, 70))
    chain = chain.with_links({"A8": replace(chain.links[7], expansion=12e-6)})
    hub = Chain("hub", [(chain.links[2], 1)], 41.97, 42)
    result = alternatives([chain, hub], "AD")["shims"].result
    assert result.links["A3"].fit == "h7"
    assert verify(replace(result.chains[0], temperatures=(), maximum=0.45 - 0.078)).maximum <= 0.45


@pytest.mark.parametrize(
    ("close", "message"),
    [
        (lambda c: shim_set(c), "mark one as the compensator"),
        (lambda c: shim_set(c, "pin", tolerance=0.1), "too small a step"),
        (lambda c: shim_set(replace(c, maximum=None), "pin"), "minimum and a maximum"),
        (lambda c: fitting(replace(c, minimum=30, maximum=30.1), "pin"), "Make room"),
        (lambda c: selective_assembly(c), "equal sums"),
        (lambda c: selective_assembly(c, {"pin": range(999)}), "1 to 50 groups"),
        (lambda c: Shims("pin", range(999), 0.01), "more than 200 shims"),
        (lambda c: shim_pack(0, 1e6, 0.1), "more than 200 shims"),
        (lambda c: fitting(c, "pin", allowance=-1), "negative"),
        (lambda c: selective_assembly(c, {"pin": [0, 1], "bore": [0, 1, 2]}), "same number"),
    ],
)
def test_what_cannot_be_closed_is_explained(close, message):
    chain = Chain(
        "play",
        [(Link("bore", 20, upper=0.09, lower=0), 1), (Link("pin", 20, upper=0, lower=-0.01), -1)],
        0,
        0.02,
    )
    with pytest.raises(DimChainError, match=message):
        close(chain)


def test_a_hole_class_is_fitted_as_a_bore():
    chain = Chain(
        "play", [(Link("bore", 20, fit="H7"), 1), (Link("pin", 20, fit="g6"), -1)], 0.01, 0.02
    )
    reamed = fitting(chain, "bore")
    assert reamed.links[0].zone == (0, -0.021) and verify(reamed).ok
    assert alternatives(chain, "play", "bore")["fitting"].result.chains[0].remedy.in_bore


def test_the_least_cut_leaves_room_for_its_own_error():
    terms = [(Link("slot", 10, upper=0.2, lower=0), 1), (Link("ring", 10, upper=0, lower=-0.1), -1)]
    fitted = fitting(Chain("gap", terms, 0.2, 0.3), "ring", accuracy=0.02, allowance=0.05)
    assert fitted.links[1].zone == (0.07, -0.03) and verify(fitted).ok


def test_no_group_is_empty():
    terms = [
        (Link("bore", 20, upper=0.01, lower=0), 1),
        (Link("pin", 20, upper=0.008, lower=-0.002), -1),
    ]
    for low in (0, 0.001, 0.002):
        with contextlib.suppress(DimChainError):
            for bounds in selective_assembly(Chain("c", terms, low, 0.008)).remedy.bounds.values():
                assert np.diff(bounds).min() > 0.0009
    with pytest.raises(DimChainError, match="under a micrometre"):
        selective_assembly(Chain("c", terms, 0, 0.008), 11)


@pytest.mark.parametrize(("basis", "kept", "moved"), [("hole", "D", "d"), ("shaft", "d", "D")])
@pytest.mark.parametrize("kinds", [("internal", "external"), ("any", "any")])
def test_the_basis_part_keeps_its_zone_or_is_named(basis, kept, moved, kinds):
    bore, shaft = (Link(name, 25, kind=kind) for name, kind in zip("Dd", kinds, strict=True))
    chain = Chain("fit", [(bore, 1), (shaft, -1)], 0.01, 0.03)
    for kind in ("fitting", "selective"):
        result = alternatives(chain, "fit", moved, grade=7, basis=basis)[kind].result
        assert result.links[kept].zone == ((0.021, 0) if kept == "D" else (0, -0.021))
        assert not result.warnings
        result = alternatives(chain, "fit", kept, grade=7, basis=basis)[kind].result
        assert result.warnings[0].startswith(f"{kept}: Its zone does not start")
