"""Dialogs for a plan's cuts, sizes and settings."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from DimChainWB.core import Link
from DimChainWB.core.notation import format_deviations, parse_length, parse_tolerance
from DimChainWB.core.process import Size
from DimChainWB.document import DocumentObject
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.plans.core_plans import stored
from DimChainWB.document.plans.surfaces import PartSurfaces, follow
from DimChainWB.document.storage.units import display_unit
from DimChainWB.exchange.wording import method_names
from DimChainWB.gui.dialogs.link_dialogs import grade_box
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import Form, length_text, numbers_in, optional_length
from DimChainWB.gui.toolkit.widgets import choice_box
from DimChainWB.i18n import tr

# Grade and least stock in mm of the first, second and third cut of a surface, to start from.
_PASSES = ((12, 1.0), (10, 0.3), (7, 0.1))


def next_cut_options(plan: DocumentObject, surface: Element) -> dict[str, Any]:
    name = follow(plan, set()).name_of(surface)
    earlier = sum(cut.surface == name for cut in stored(plan, "Cuts"))
    grade, stock = _PASSES[min(earlier, len(_PASSES) - 1)]
    return {"grade": grade, "min_stock": stock}


def edit_cut(plan: DocumentObject, index: int) -> None:
    cuts, unit = stored(plan, "Cuts"), display_unit()
    cut, form = cuts[index], Form(tr("Cut {number}", number=index + 1))
    operation = form.add_text(tr("Operation"), cut.operation)
    faces = {name: name for name, s in follow(plan, set()).surfaces.items() if not s.is_round}
    datum = form.add(tr("Measured from"), choice_box(faces, cut.datum)) if cut.datum else None
    grade = form.add(tr("Grade"), grade_box(cut.grade or 12))
    tolerance = form.add_text(tr("Tolerance"), length_text(cut.tolerance), tr("By the grade"))
    stock = form.add_text(tr("Least stock"), length_text(cut.min_stock))
    error = form.add_text(tr("Set-up error"), length_text(cut.setup_error))

    def submit() -> None:
        cuts[index] = replace(
            cut,
            operation=operation.text().strip(),
            datum=datum and datum.currentData(),
            grade=grade.currentData(),
            tolerance=optional_length(tolerance.text(), unit),
            min_stock=parse_length(stock.text() or "0", unit),
            setup_error=parse_length(error.text() or "0", unit),
        )
        recorder.call("edit_plan", plan, cuts=cuts)

    form.run(submit)


def edit_size(plan: DocumentObject, part: PartSurfaces, where: str, size: Size | None) -> None:
    """`where` is "blank" or "drawing". An empty tolerance removes the size that was typed."""
    form, surfaces = (
        Form(tr("Blank size") if where == "blank" else tr("Drawing size")),
        part.surfaces,
    )
    first = form.add(
        tr("Surface"), choice_box({name: name for name in surfaces}, size and size.first)
    )
    faces = {name: name for name, surface in surfaces.items() if not surface.is_round}
    second = form.add(
        tr("To"), choice_box({"": tr("— (a diameter)")} | faces, size and size.second)
    )
    text = format_deviations(size.upper, size.lower, display_unit()) if size else ""
    tolerance = form.add_text(tr("Tolerance"), text, "h12, ±0.1")

    def submit() -> None:
        ends = first.currentData(), second.currentData() or None
        replaced = [set(ends), {size.first, size.second} if size else set()]
        sizes = [s for s in stored(plan, where.title()) if {s.first, s.second} not in replaced]
        if tolerance.text().strip():
            nominal = abs(
                surfaces[ends[0]].position - (surfaces[ends[1]].position if ends[1] else 0)
            )
            stated = parse_tolerance(tolerance.text(), display_unit(), nominal)
            link = Link(ends[0], nominal, fit=stated.fit, upper=stated.upper, lower=stated.lower)
            sizes.append(Size(*ends, *link.zone))
        recorder.call("edit_plan", plan, **{where: sizes})

    form.run(submit)


def edit_settings(plan: DocumentObject) -> None:
    form = Form(tr("Settings of {name}", name=plan.Designation))
    methods = {key: method_names()[key] for key in ("worst_case", "statistical")}
    method = form.add(tr("Method"), choice_box(methods, plan.Method))
    general = form.add(
        tr("Sizes without a tolerance"),
        choice_box({f"2768-{c}": f"ISO 2768-{c}" for c in "fmcv"}, plan.General),
    )
    endings = form.add_text(
        tr("Step or endings, mm"), " ".join(f"{value:g}" for value in plan.Endings)
    )

    def submit() -> None:
        values = numbers_in(endings.text()) or [0.0]
        chosen = values[0] if len(values) == 1 else values
        recorder.call(
            "edit_plan",
            plan,
            method=method.currentData(),
            general=general.currentData(),
            endings=chosen,
        )

    form.run(submit)
