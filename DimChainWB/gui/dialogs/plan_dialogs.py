"""Dialogs for a plan's cuts, sizes and settings."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from DimChainWB.core import Link
from DimChainWB.core.notation import format_deviations, parse_length, tolerance_at
from DimChainWB.core.process import Cut, Hardening, Plating, Size
from DimChainWB.core.process.plan import finished_size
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
    earlier = [cut for cut in stored(plan, "Cuts") if isinstance(cut, Cut) and cut.surface == name]
    grade, stock = _PASSES[min(len(earlier), len(_PASSES) - 1)]
    if earlier and earlier[-1].tolerance is not None:
        return {"grade": grade, "tolerance": earlier[-1].tolerance / 2, "min_stock": stock}
    return {"grade": min([grade, *(cut.grade or grade for cut in earlier)]), "min_stock": stock}


def edit_layer(
    plan: DocumentObject,
    kind: type[Plating] | type[Hardening],
    index: int | None = None,
    surface: str | None = None,
) -> None:
    """Edit the step at `index`, or add one after the last."""
    cuts, unit, is_case = stored(plan, "Cuts"), display_unit(), kind is Hardening
    old = None if index is None else cuts[index]
    form = Form(tr("Case hardening") if is_case else tr("Plating"))
    operation = form.add_text(
        tr("Operation"), old.operation if old else tr("Harden") if is_case else tr("Plate")
    )
    names = {name: name for name in follow(plan, set()).surfaces}
    where = form.add(tr("Surface"), choice_box(names, old.surface if old else surface))
    hint = tr("On the finished part") if is_case else tr("On each side")
    least = form.add_text(
        tr("Least depth") if is_case else tr("Least thickness"),
        length_text(old and old.least),
        hint,
    )
    most = form.add_text(
        tr("Most depth") if is_case else tr("Most thickness"), length_text(old and old.most), hint
    )
    if is_case:
        tolerance = form.add_text(
            tr("Tolerance of hardening"),
            length_text(old and old.tolerance),
            tr("All that the cuts leave"),
        )

    def submit() -> None:
        given = (
            where.currentData(),
            parse_length(least.text(), unit),
            parse_length(most.text(), unit),
        )
        options: dict[str, Any] = {"operation": operation.text().strip()}
        if is_case:
            options["tolerance"] = optional_length(tolerance.text(), unit)
        if index is None:
            recorder.call("add_hardening" if is_case else "add_plating", plan, *given, **options)
        else:
            cuts[index] = kind(*given, **options)
            recorder.call("edit_plan", plan, cuts=cuts)

    form.run(submit)


def edit_cut(plan: DocumentObject, index: int) -> None:
    cuts, unit = stored(plan, "Cuts"), display_unit()
    if not isinstance(cuts[index], Cut):
        edit_layer(plan, type(cuts[index]), index)
        return
    cut, form = cuts[index], Form(tr("Cut {number}", number=index + 1))
    operation = form.add_text(tr("Operation"), cut.operation)
    surfaces = follow(plan, set()).surfaces
    is_keyway = cut.surface in surfaces and surfaces[cut.surface].is_keyway
    datums = {n: n for n, s in surfaces.items() if (s.is_round if is_keyway else s.is_face)}
    datum = form.add(tr("Measured from"), choice_box(datums, cut.datum)) if cut.datum else None
    side = _side_field(form, cut.as_depth) if is_keyway else None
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
            as_depth=side is not None and side.currentData() == "near",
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
    has_keyways = any(surface.is_keyway for surface in surfaces.values()) and where == "drawing"
    others = {name: name for name, surface in surfaces.items() if surface.is_face or has_keyways}
    second = form.add(
        tr("To"), choice_box({"": tr("— (a diameter)")} | others, size and size.second)
    )
    side = _side_field(form, bool(size and size.as_depth)) if has_keyways else None
    text = format_deviations(size.upper, size.lower, display_unit()) if size else ""
    tolerance = form.add_text(tr("Tolerance"), text, "h12, ±0.1")

    def submit() -> None:
        ends = first.currentData(), second.currentData() or None
        replaced = [set(ends), {size.first, size.second} if size else set()]
        sizes = [s for s in stored(plan, where.title()) if {s.first, s.second} not in replaced]
        if tolerance.text().strip():
            is_keyway = any(surfaces[end].is_keyway for end in ends if end)
            as_depth = is_keyway and side is not None and side.currentData() == "near"
            nominal = finished_size(surfaces, Size(*ends, as_depth=as_depth))
            link = Link(ends[0], nominal, **tolerance_at(tolerance.text(), display_unit(), nominal))
            sizes.append(Size(*ends, *link.zone, as_depth))
        recorder.call("edit_plan", plan, **{where: sizes})

    form.run(submit)


def _side_field(form: Form, as_depth: bool) -> Any:
    sides = {"far": tr("From the cylinder's far side"), "near": tr("As a depth")}
    return form.add(tr("Keyway measured"), choice_box(sides, "near" if as_depth else "far"))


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
