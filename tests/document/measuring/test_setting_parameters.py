"""Parameters that cannot take every value: whole numbers, ranges and locked properties."""

import pytest
from models import box, snapshot

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.document.editing.suggested_nominals import move_nominal
from DimChainWB.document.storage.transactions import transaction


def spacer_driven_by(doc, kind, value=20):
    variables, spacer = doc.addObject("App::FeaturePython", "Sizes"), box(doc, "Spacer", 0, 1)
    variables.addProperty(f"App::Property{kind}", "Width")
    variables.Width = value
    spacer.setExpression("Length", "Sizes.Width")
    doc.recompute()
    return (spacer, "Face1"), (spacer, "Face2")


def moved(link, nominal):
    with transaction(link.Document, "Move"):
        move_nominal(link, nominal, other_files=False)
    return link.Document.Spacer.Shape.BoundBox.XLength


@pytest.mark.parametrize(
    ("kind", "value", "possible", "impossible", "cause"),
    [
        ("Integer", 20, 22, 19.5, "only whole numbers"),
        ("Percent", 20, 22, 101, "outside its range"),
        ("IntegerConstraint", (20, 10, 25, 1), 25, 26, "outside its range"),
        ("FloatConstraint", (20.0, 19.5, 25.0, 1.0), 19.6, 19.4, "outside its range"),
    ],
)
def test_it_takes_what_it_can_hold_and_no_more(doc, kind, value, possible, impossible, cause):
    link = api.add_link(api.make_chain(doc, "Gap"), between=spacer_driven_by(doc, kind, value))
    with pytest.raises(DimChainError, match=f"Sizes.Width.*{cause}"):
        moved(link, impossible)
    assert (doc.Sizes.Width, link.Nominal.Value) == (20, 20)
    assert moved(link, float(possible)) == pytest.approx(possible)


@pytest.mark.parametrize(
    ("kind", "status", "cause"),
    [
        ("Integer", "Hidden", "only whole numbers"),
        ("Length", "ReadOnly", "read-only"),
        ("Length", "Immutable", "read-only"),
    ],
)
def test_a_refused_nominal_leaves_the_document_as_it_was(doc, kind, status, cause):
    picks = spacer_driven_by(doc, kind)
    doc.Sizes.setPropertyStatus("Width", status)
    chain = api.make_chain(doc, "Gap", 0.41, 0.63)
    api.add_link(chain, "Slot", nominal=20, ratio=1, fit="H9", fixed=True)
    link = api.add_link(chain, "Spacer", between=picks, ratio=-1, compensator=True)
    api.edit_link(link, upper=-0.41, lower=-0.578)
    before = snapshot(doc)
    with pytest.raises(DimChainError, match=f"Sizes.Width.*{cause}"):
        api.accept_nominal(link)
    assert snapshot(doc) == before


@pytest.mark.parametrize(("kind", "status"), [("Integer", "Hidden"), ("Length", "Immutable")])
def test_a_measured_chain_names_what_it_cannot_vary(doc, kind, status):
    picks = spacer_driven_by(doc, kind)
    doc.Sizes.setPropertyStatus("Width", status)
    chain = api.make_chain(doc, "Reach", 19, 21, distance=picks)
    api.add_link(chain, "Spacer", between=picks, fit="h9")
    with pytest.raises(DimChainError, match=r"Sizes\.Width is locked or holds only whole"):
        api.verify(chain)
    assert not api.status(chain).ok


def test_a_nominal_is_refused_if_another_link_would_follow_it(doc):
    picks, slot = spacer_driven_by(doc, "Length"), box(doc, "Slot", 50, 1)
    slot.setExpression("Length", "Sizes.Width + 0 mm")
    doc.recompute()
    chain = api.make_chain(doc, "Gap", 0.41, 0.63)
    api.add_link(chain, "Slot", between=((slot, "Face1"), (slot, "Face2")), ratio=1, fit="H9")
    link = api.add_link(chain, "Spacer", between=picks, ratio=-1, compensator=True)
    api.edit_link(link, upper=-0.41, lower=-0.578)
    with pytest.raises(DimChainError, match="drives Slot too"):
        api.accept_nominal(link)
    assert (doc.Sizes.Width.Value, chain.Status) == (20, "holds")
