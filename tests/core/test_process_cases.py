"""Final cuts, crossed faces, layers and keyways, against figures worked by hand."""

import time
from dataclasses import replace

import pytest
from problems import process_plan

from DimChainWB.core import DimChainError, fit_limits
from DimChainWB.core.process import (
    Cut,
    Hardening,
    Plan,
    Plating,
    Size,
    Surface,
    cheapest_grades,
    solve_plan,
)


def limits(link):
    return pytest.approx((link.nominal + link.lower, link.nominal + link.upper))


def cylinder(size, zone, *cuts, faces="outward", **options):
    return Plan([Surface("d", size, faces)], [Size("d", None, *zone)], [], cuts, **options)


def ground(size, fit, grade):
    cuts = Cut("d", None, 12), Cut("d", None, 9, 0.3), Cut("d", None, grade, 0.1)
    faces = "outward" if fit.islower() else "inward"
    return cylinder(size, fit_limits(size, fit), *cuts, faces=faces)


@pytest.mark.parametrize("size", [6, 10, 18, 30, 45, 50, 80, 120, 500])
@pytest.mark.parametrize("fit", ["k6", "js7", "f7", "p6", "h6", "H7", "F8", "K7", "JS6", "N9"])
def test_a_final_cut_is_written_as_the_drawing_is(size, fit):
    solved = solve_plan(ground(size, fit, int(fit[-1])))
    assert (solved.ok, solved.message) == (True, "")
    assert (solved.cuts[-1].nominal, solved.cuts[-1].fit) == (size, fit)


def test_a_final_cut_that_is_finer_or_coarser_than_the_drawing():
    finer = solve_plan(ground(50, "k6", 5)).cuts[-1]
    assert (finer.nominal, finer.fit, finer.zone) == (50, "k5", (0.013, 0.002))
    coarser = solve_plan(ground(50, "k6", 7))
    assert not coarser.ok
    assert "allows 0.016 mm, but the route gives 0.025 mm" in coarser.message
    assert "to IT6 or finer" in coarser.message
    assert cheapest_grades(ground(50, "k6", 7)).cuts[-1].grade == 6


def test_a_final_cut_leaves_the_drawings_nominal_only_for_a_step_that_holds():
    (link,) = solve_plan(cylinder(30.1, (-0.1, -0.31), Cut("d", None, 12))).cuts
    assert (link.nominal, link.fit) == (30, "h12")


def grooved(stock, blank=True):
    surfaces = [
        Surface("a", 0, "left"),
        Surface("g1", 20, "right"),
        Surface("g2", 22, "left"),
        Surface("b", 50, "right"),
    ]
    names = "g1", "g2", "b"
    rough = [] if blank else [Cut(name, "a", 12) for name in names[:2]]
    return Plan(
        surfaces,
        [Size("a", name, 0.2, -0.2) for name in names],
        [Size("a", name, 0.5, -0.5) for name in (names if blank else ["b"])],
        [*rough, *(Cut(name, "a", 11, stock) for name in names)],
    )


def test_faces_that_cross_are_reported_though_no_size_joins_them():
    assert solve_plan(grooved(1.5)).crossed == ["blank g1–g2"]
    assert "In blank g1–g2 the faces lie the other way" in solve_plan(grooved(1.5)).message
    assert solve_plan(grooved(1.5, blank=False)).crossed == ["g1–g2 after cut 2 (g2)"]
    # The walls are 20.8 ±0.5 and 21.2 ±0.5.
    assert "blank g1–g2 the faces can cross" in solve_plan(grooved(0.2)).message
    assert solve_plan(grooved(0.2, blank=False)).message == ""


def test_the_cheapest_finishing_is_no_coarser_than_its_roughing():
    plan = cylinder(40, (0.5, -0.5), Cut("d", None, 11), Cut("d", None, 13, 0.3))
    assert "cut 2 (d) is coarser than cut 1 (d)" in solve_plan(plan).message
    assert [cut.grade for cut in cheapest_grades(plan).cuts] == [11, 11]
    given = replace(plan, cuts=[Cut("d", tolerance=0.12), plan.cuts[1]])
    assert cheapest_grades(given).cuts[1].grade == 10  # 0.1 mm; IT11 is 0.16


@pytest.mark.full_run_only
@pytest.mark.parametrize("seed", range(12))
def test_chosen_grades_never_coarsen_along_a_surface(seed):
    plan = cheapest_grades(process_plan(12, seed, ("worst_case", "statistical")[seed % 2]))
    assert solve_plan(plan).ok
    for surface in plan.surfaces:
        grades = [cut.grade for cut in plan.cuts if cut.surface == surface.name]
        assert grades == sorted(grades, reverse=True)


def test_the_time_limit_and_cancel():
    plan, start = process_plan(600, 1), time.monotonic()
    with pytest.raises(DimChainError, match="time ran out"):
        solve_plan(plan, time_limit=0.01)
    for function in (solve_plan, cheapest_grades):
        with pytest.raises(DimChainError, match="Cancelled"):
            function(plan, cancel=lambda: True)
    assert time.monotonic() - start < 3
    start = time.monotonic()
    assert solve_plan(cheapest_grades(process_plan(90, 1), time_limit=2)).ok
    assert time.monotonic() - start < 3.5


def test_a_shaft_and_a_bore_before_plating():
    # 30 − 2·0.04 = 29.92 and 29.955 − 2·0.025 = 29.905.
    shaft = cylinder(30, (0, -0.045), Cut("d", tolerance=0.015), Plating("d", 0.025, 0.04))
    solved = solve_plan(shaft)
    assert solved.ok and limits(solved.cuts[0]) == (29.905, 29.92)
    assert solved.layers == [None, (0.025, 0.04)]
    # 30 + 2·0.012 = 30.024 and 30.033 + 2·0.008 = 30.049.
    steps = Cut("d", tolerance=0.025), Plating("d", 0.008, 0.012)
    assert limits(solve_plan(cylinder(30, (0.033, 0), *steps, faces="inward")).cuts[0]) == (
        30.024,
        30.049,
    )
    coarse = replace(shaft, cuts=[Cut("d", tolerance=0.02), shaft.cuts[1]])
    assert "leaves cut 1 (d) a tolerance of 0.015 mm" in solve_plan(coarse).message


def test_plating_that_is_ground_must_not_be_ground_through():
    def solved(least):
        steps = Cut("d", None, 7), Plating("d", least, least + 0.02), Cut("d", None, 6, 0.03)
        return solve_plan(cylinder(40, (0, -0.016), *steps))

    # 39.86 + 2·0.1 − 2·0.03 = 40; then (39.984 − 39.885)/2 and (40 − 39.86)/2 are left.
    assert limits(solved(0.1).cuts[0]) == (39.86, 39.885)
    assert solved(0.1).ok and solved(0.1).layers[1] == pytest.approx((0.0495, 0.07))
    assert not solved(0.04).ok and "can go through plating 2 (d)" in solved(0.04).message


def nitrided(**options):
    steps = (
        Cut("d", tolerance=0.04),
        Hardening("d", 0.3, 0.5, **options),
        Cut("d", tolerance=0.04, min_stock=0.1),
    )
    return cylinder(145, (0.04, 0), *steps, faces="inward", endings=0.01)


def test_the_depth_to_harden_to_before_grinding():
    # Grinding removes 0.1 to 0.14 a side: 0.3 + 0.14 = 0.44 and 0.5 + 0.1 = 0.6.
    solved = solve_plan(nitrided())
    assert limits(solved.cuts[0]) == (144.76, 144.8)
    assert limits(solved.cuts[1]) == (0.44, 0.6)
    assert solved.ok and solved.layers[1] == (0.3, 0.5)
    assert limits(solve_plan(nitrided(tolerance=0.1)).cuts[1]) == (0.47, 0.57)
    assert "case depth of hardening 2 (d) allows 0.2" in solve_plan(nitrided(tolerance=0.2)).message
    rough, _, fine = nitrided().cuts
    for most in (0.34, 0.32):
        assert not solve_plan(replace(nitrided(), cuts=[rough, Hardening("d", 0.3, most), fine])).ok


HUB = Plan(
    [Surface("d", 40, "inward"), Surface("k", 3.6, "keyway", "d")],
    [Size("d", None, 0.05, 0), Size("k", "d", 0.34, 0)],
    [],
    [
        Cut("d", tolerance=0.1),
        Cut("k", "d", tolerance=0.265),
        Cut("d", None, None, 0.15, tolerance=0.05),
    ],
)


def test_a_keyway_measured_across_a_bore_that_is_ground_afterwards():
    # 43.6 − 20 + 19.85 = 43.45 and 43.94 − 20.025 + 19.8 = 43.715.
    solved = solve_plan(HUB)
    assert solved.ok and limits(solved.cuts[0]) == (39.6, 39.7)
    assert limits(solved.cuts[1]) == (43.45, 43.715)
    off_centre = replace(HUB, cuts=[*HUB.cuts[:2], replace(HUB.cuts[2], setup_error=0.02)])
    assert "k–d allows 0.34 mm, but the route gives 0.38" in solve_plan(off_centre).message
    assert solve_plan(
        cheapest_grades(replace(HUB, cuts=[HUB.cuts[0], Cut("k", "d", 14), HUB.cuts[2]]))
    ).ok


def test_a_keyway_measured_as_a_depth_on_a_shaft():
    plan = Plan(
        [Surface("d", 28, "outward"), Surface("k", 4, "keyway", "d")],
        [Size("d", None, 0.024, 0.008), Size("d", "k", 0.16, 0, as_depth=True)],
        [],
        [
            Cut("d", tolerance=0.1),
            Cut("k", "d", tolerance=0.102, as_depth=True),
            Cut("d", tolerance=0.016, min_stock=0.18),
        ],
    )
    # 4 + 14.25 − 14.004 = 4.246 and 4.16 + 14.2 − 14.012 = 4.348.
    solved = solve_plan(plan)
    assert (solved.ok, solved.message) == (True, "")
    assert limits(solved.cuts[0]) == (28.4, 28.5)
    assert limits(solved.cuts[1]) == (4.246, 4.348)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Plating("d", 0.02, 0.01), "least and then its most"),
        (lambda: Plating("d", "thin", 0.01), "thickness"),
        (lambda: Hardening("d", 0.3, 0.3), "tolerance above 0"),
        (lambda: Surface("k", 3, "keyway"), "names its cylinder"),
        (lambda: replace(HUB, cuts=[Plating("d", 0.1, 0.2), *HUB.cuts]), "does not exist yet"),
        (lambda: replace(HUB, cuts=HUB.cuts[1:]), "datum d does not exist yet"),
        (lambda: replace(HUB, cuts=[Cut("k", None, 12)]), "datum must be a cylinder"),
        (lambda: replace(HUB, cuts=[Cut("d", None, 9, as_depth=True)]), "only a keyway"),
        (lambda: replace(HUB, blank=HUB.drawing), "cannot be on the blank"),
        (lambda: replace(HUB, drawing=HUB.drawing[:1]), "surface k has no size"),
        (lambda: replace(HUB, drawing=[Size("k")]), "joins a keyway and a cylinder"),
        (lambda: replace(HUB, surfaces=[Surface("d", 3, "outward"), HUB.surfaces[1]]), "through"),
    ],
)
def test_faulty_layers_and_keyways_are_explained(make, message):
    with pytest.raises(DimChainError, match=message):
        solve_plan(make())
