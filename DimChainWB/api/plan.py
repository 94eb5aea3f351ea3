"""Process plans."""

from __future__ import annotations

from collections.abc import Sequence

from DimChainWB.api.arguments import (
    UNSET,
    checked_keywords,
    given,
    open_document,
    require_type,
)
from DimChainWB.core import process
from DimChainWB.core.process.plan import Step
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.editing import plan_editing
from DimChainWB.document.plans import core_plans as plan_reading
from DimChainWB.document.plans import results as plan_results
from DimChainWB.document.storage.registry import PLAN, objects_of


@checked_keywords
def make_plan(
    doc: Document,
    name: str,
    axis: Pick,
    *,
    cuts: Sequence[Step] = UNSET,
    blank: Sequence[process.Size] = UNSET,
    drawing: Sequence[process.Size] = UNSET,
    method: str = UNSET,
    endings: float | Sequence[float] = UNSET,
    general: str = UNSET,
) -> DocumentObject:
    """A process plan for the part that `axis` is on: a cylinder, an edge, or a face across it.

    Its faces are named 1, 2, … along the axis, its cylinders D1, D2, … and the floors of its
    keyways K1, K2, …. The blank starts as a bar between the two end faces. `edit_plan` explains
    the options.
    """
    options = given(locals(), "doc", "name", "axis")
    return plan_editing.make_plan(open_document(doc), name, axis, options)


@checked_keywords
def edit_plan(
    plan: DocumentObject,
    *,
    cuts: Sequence[Step] = UNSET,
    blank: Sequence[process.Size] = UNSET,
    drawing: Sequence[process.Size] = UNSET,
    method: str = UNSET,
    endings: float | Sequence[float] = UNSET,
    general: str = UNSET,
) -> None:
    """Change `cuts`, `blank`, `method` or `endings` as in `DimChainWB.core.process.Plan`, or these:

    drawing: sizes that overrule the fits and dimensions that are found for the part.
    general: the ISO 2768 class of sizes that have no tolerance, such as "2768-m".
    """
    changes = given(locals(), "plan")
    require_type(plan, PLAN)
    plan_editing.edit_plan(plan, changes)


@checked_keywords
def add_cut(
    plan: DocumentObject,
    surface: Pick | str,
    datum: Pick | str | None = None,
    *,
    grade: int | None = None,
    min_stock: float = 0.0,
    tolerance: float | None = None,
    setup_error: float = 0.0,
    operation: str = "",
    as_depth: bool = False,
) -> None:
    """Append a cut. Surfaces are picks or names; see `DimChainWB.core.process.Cut` for the rest."""
    options = given(locals(), "plan", "surface", "datum")
    require_type(plan, PLAN)
    plan_editing.add_cut(plan, surface, datum, options)


@checked_keywords
def add_plating(
    plan: DocumentObject, surface: Pick | str, least: float, most: float, *, operation: str = ""
) -> None:
    """Append a coat from `least` to `most` thick on each side; the drawing holds over it."""
    options = given(locals(), "plan", "surface")
    require_type(plan, PLAN)
    plan_editing.add_layer(plan, process.Plating, surface, options)


@checked_keywords
def add_hardening(
    plan: DocumentObject,
    surface: Pick | str,
    least: float,
    most: float,
    *,
    tolerance: float | None = None,
    operation: str = "",
) -> None:
    """Append case hardening, of which the finished part must keep from `least` to `most`."""
    options = given(locals(), "plan", "surface")
    require_type(plan, PLAN)
    plan_editing.add_layer(plan, process.Hardening, surface, options)


def move_cut(plan: DocumentObject, index: int, to: int | None) -> None:
    """Move the step at `index`, counted from 0, to another place; with None, delete it."""
    require_type(plan, PLAN)
    plan_editing.move_cut(plan, index, to)


def plans(doc: Document) -> dict[str, DocumentObject]:
    """The document's plan objects, by name."""
    return {plan.Designation: plan for plan in objects_of(open_document(doc), PLAN)}


def read_plan(plan: DocumentObject) -> process.Plan:
    """The core's plan, from the model as it is now."""
    require_type(plan, PLAN)
    return plan_reading.read(plan).plan


def solve_plan(plan: DocumentObject) -> process.SolvedPlan:
    """The size of the blank and of every cut."""
    return process.solve_plan(read_plan(plan))


def choose_grades(plan: DocumentObject) -> None:
    """Give the cuts the cheapest grades that hold the drawing."""
    edit_plan(plan, cuts=process.cheapest_grades(read_plan(plan)).cuts)


def plan_spreadsheet(plan: DocumentObject) -> DocumentObject:
    """The plan's table as a spreadsheet, which follows the model."""
    require_type(plan, PLAN)
    return plan_results.spreadsheet(plan)
