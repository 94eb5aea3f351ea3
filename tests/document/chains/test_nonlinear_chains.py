import itertools
import math
from dataclasses import replace

import FreeCAD
import pytest
from models import box, join, needs_assembly, snapshot

from DimChainWB import api
from DimChainWB.core import DimChainError, FormulaChain, verify
from DimChainWB.document.chains.probing import trial
from DimChainWB.examples import clutch

FORMULA = "acos((X1+(X2+X3)/2)/(X4-(X2+X3)/2))"


@pytest.fixture
def chain():
    doc = clutch.build()
    doc.UndoMode = 1
    (made,) = api.chains(doc).values()
    for link in api.links(made).values():
        api.edit_link(link, upper=0.05, lower=-0.05)
    return made


def test_the_clutch_has_the_same_sensitivities_as_a_sketch_and_as_a_formula(chain):
    before = snapshot(chain.Document)
    assert api.status(chain).state == "stale"
    on_model = api.verify(chain)
    assert snapshot(chain.Document) == before
    by_formula = verify(
        FormulaChain("a", api.read(chain).links, FORMULA, 5, 9, "statistical", unit="deg")
    )
    assert [math.radians(r) for r in on_model.ratios.values()] == pytest.approx(
        [-0.103938, -0.103549, -0.103549, 0.10316], abs=2e-6
    )
    assert (on_model.minimum, on_model.maximum) == pytest.approx(
        (by_formula.minimum, by_formula.maximum), abs=1e-4
    )
    assert api.status(chain).ok
    assert api.simulate(chain).std == pytest.approx(by_formula.std, rel=0.01)


def test_allocation_on_the_model_holds_on_the_true_function(chain):
    doc = chain.Document
    api.edit_chain(chain, method="worst_case")
    before = snapshot(doc)
    result = api.allocate(chain, time_limit=120)
    assert snapshot(doc) == before
    check = verify(replace(result.chains[0], formula=FORMULA))
    assert (result.ok, check.ok) == (True, True)
    assert check.width > 3
    api.apply(doc, result)
    assert (chain.Status, chain.ClosingMinimum.Unit) == ("holds", FreeCAD.Units.Angle)
    assert api.links(chain)["X4"].Ratio == pytest.approx(math.degrees(0.10316), rel=1e-4)
    doc.Sizes.set("Hub", "=55.2 mm")
    doc.recompute()
    assert chain.Status == "stale"


def test_cancel_and_a_failed_recompute_leave_the_model_as_it_was(chain):
    doc, calls = chain.Document, itertools.count()
    before = snapshot(doc)
    with pytest.raises(DimChainError, match="Cancelled"):
        api.verify(chain, cancel=lambda: next(calls) > 4)
    assert snapshot(doc) == before

    api.edit_chain(chain, method="worst_case")
    api.edit_link(api.links(chain)["X1"], upper=2, lower=0)  # the rollers no longer fit in
    before = snapshot(doc)
    check = api.verify(chain)
    assert (check.ok, "undefined" in check.warnings[0]) == (False, True)
    assert snapshot(doc) == before
    assert all(obj.State in (["Up-to-date"], ["Expanded", "Up-to-date"]) for obj in doc.Objects)


def test_a_distance_driven_by_an_angle_through_expressions(doc):
    arm, floor = box(doc, "Arm", 0, 100), box(doc, "Floor", 0, 10, y=-50)
    turn = doc.addObject("Part::Cylinder", "Turn")
    turn.Angle = 30
    arm.setExpression(".Placement.Rotation.Angle", "Turn.Angle")
    doc.recompute()
    tip = next(f"Vertex{n}" for n, v in enumerate(arm.Shape.Vertexes, 1) if abs(v.Y - 50) < 1e-6)
    chain = api.make_chain(doc, "reach", 89, 91, distance=((floor, "Face4"), (arm, tip)))
    api.add_link(chain, "length", between=((arm, "Face1"), (arm, "Face2")), upper=0.2, lower=0)
    angle = api.add_link(chain, "angle", parameter=(turn, "Angle"), upper=0.5, lower=-0.5)
    check = api.verify(chain)
    assert angle.Caption == ["angle: 30 (±0.5) °"]
    assert check.minimum == pytest.approx(40 + 100 * math.sin(math.radians(29.5)))
    assert check.maximum == pytest.approx(40 + 100.2 * math.sin(math.radians(30.5)))

    tilt = api.make_chain(doc, "tilt", 29.9, 30.1, angle=((floor, "Face4"), (arm, "Face4")))
    api.add_link(tilt, "angle")
    result = api.allocate(chain)
    assert (result.ok, result.links["angle"].tolerance) == (True, pytest.approx(0.2, abs=2e-3))


@needs_assembly
def test_a_distance_driven_through_the_assembly_solver(doc):
    import JointObject

    assembly = doc.addObject("Assembly::AssemblyObject", "Assembly")
    assembly.Type = "Assembly"
    base, top = (
        box(doc, "Lower", 0, 10, assembly, height=20),
        box(doc, "Upper", 0, 10, assembly, z=20, height=5),
    )
    doc.recompute()
    join(assembly, (assembly, "Lower.Face6"), (assembly, "Upper.Face5"), kind=5)
    JointObject.GroundedJoint(doc.Joints.newObject("App::FeaturePython", "Ground"), base)
    doc.recompute()
    chain = api.make_chain(
        doc, "height", distance=((assembly, "Lower.Face5"), (assembly, "Upper.Face5"))
    )
    api.add_link(chain, "lower", parameter=(base, "Height"), upper=0.3, lower=-0.1)
    before = snapshot(doc)
    check = api.verify(chain)
    assert (check.minimum, check.maximum) == pytest.approx((19.9, 20.3), abs=1e-5)
    assert (snapshot(doc), top.Placement.Base.z) == (before, pytest.approx(20))


def test_a_formula_chain_is_live_and_follows_a_rename(doc):
    plate = box(doc, "Plate", 0, 30, width=40)
    chain = api.make_chain(doc, "diagonal", 49.9, 50.1, formula="hypot(a, b)")
    first = api.add_link(chain, "a", parameter=(plate, "Length"), fit="js9")
    assert "'b', which is no link" in chain.Verdict
    api.add_link(chain, "b", parameter=(plate, "Width"), fit="js9")
    assert (chain.Status, first.Ratio) == ("holds", 0.6)
    api.edit_link(first, name="long side")
    plate.Length = 31
    doc.recompute()
    assert (chain.Formula, chain.Status) == ("hypot([long side], b)", "fails")
    chain.Formula = "__import__('os').remove('x')"
    doc.recompute()
    assert chain.Status == "stale"


def test_process_data_and_targets_are_kept(doc):
    options = {
        "distribution": "rayleigh",
        "cp": 1.33,
        "mean_shift": -0.2,
        "expansion": 11.5e-6,
        "tolerances": (0.01, 0.2),
    }
    chain = api.make_chain(doc, "c", 0, 99, "modified_rss", ppm=50, temperatures=[80, -20])
    api.add_link(chain, "A", nominal=10, fit="h9", **options)
    api.add_link(chain, "B", nominal=5, data=[5.01, 5.03, 4.99])
    read = api.read(chain)
    assert {name: getattr(read.links[0], name) for name in options} == options
    assert (read.ppm, read.temperatures, read.links[1].zone) == (50, (-20, 80), (0.03, -0.01))
    api.edit_chain(chain, cpk=1.5)
    assert (api.read(chain).ppm, api.read(chain).t) == (None, 4.5)


@pytest.mark.full_run_only
@pytest.mark.parametrize("kind", ["shims", "fitting", "selective"])
def test_a_remedy_is_written_back_and_stays_live(gearbox, kind):
    chain = api.chains(gearbox)["AD"]
    links = api.links(chain)
    api.edit_link(links["A1"], fit="492-d30", fixed=True)
    result = api.alternatives(chain)[kind].result
    api.apply(gearbox, result)
    assert (chain.Status, api.read(chain).remedy) == ("holds", result.chains[0].remedy)
    assert len(chain.Caption) == 3
    assert ("shims" in links["A9"].Caption[0]) == (kind == "shims")
    api.edit_link(links["A9"], name="Shim")
    assert chain.Status == "holds"
    api.edit_link(links["A3"], fit="h15")
    assert chain.Status in ("fails", "stale")
    api.edit_chain(chain, method="statistical")
    api.apply(gearbox, api.allocate(chain))
    assert (api.read(chain).remedy, links["A9"].ShimSet) == (None, "")


def test_a_link_that_the_model_ignores_is_refused(doc):
    lower, upper = box(doc, "Lower", 0, 10), box(doc, "Upper", 0, 10, z=10)
    doc.recompute()
    chain = api.make_chain(doc, "height", 19, 21, distance=((lower, "Face5"), (upper, "Face6")))
    api.add_link(chain, "lower", parameter=(lower, "Height"), fit="h16")
    with pytest.raises(DimChainError, match=r"lower: .*does not move"):
        api.verify(chain)


def test_a_long_step_gives_the_true_angle(chain):
    for link, fit in zip(api.links(chain).values(), ("js8", "js13", "js13", "js12"), strict=True):
        api.edit_link(link, fit=fit)
    angle = api.read(chain).formula
    with trial():
        for way in (1, -1, 0.99, -0.99):
            hub, roller, ring = 55.29 + 0.023 * way, 22.86 + 0.165 * way, 101.6 - 0.175 * way
            found = angle({"X1": hub, "X2": roller, "X3": roller, "X4": ring})
            assert found == pytest.approx(
                math.degrees(math.acos((hub + roller) / (ring - roller))), abs=1e-3
            )
