"""Dialogs for links that are not clicked, and for a link's allocation settings."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCAD

from DimChainWB.core import DimChainError
from DimChainWB.core.notation import format_deviations, parse_length, scale_of, tolerance_at
from DimChainWB.core.standards import iso286
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import float_diameters, link_options
from DimChainWB.document.editing.link_editing import free_link_names
from DimChainWB.document.measuring.parameters import parameters_of
from DimChainWB.document.measuring.sources import measure
from DimChainWB.document.storage import preferences
from DimChainWB.document.storage.registry import all_links, links_of, type_of
from DimChainWB.document.storage.units import display_unit, unit_of
from DimChainWB.exchange.wording import distribution_names
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import (
    Form,
    length_text,
    numbers_in,
    optional_number,
    tolerance_changes,
)
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.gui.toolkit.widgets import Table, choice_box, row
from DimChainWB.i18n import tr


def grade_box(current: int) -> Any:
    return choice_box({grade: f"IT{iso286.grade_name(grade)}" for grade in iso286.GRADES}, current)


def add_typed(chain: DocumentObject) -> None:
    form = Form(tr("Add a typed link"))
    name = form.add_text(tr("Name"), next(free_link_names(chain)))
    size = form.add_text(
        tr("Size, {unit}", unit=display_unit()), hint=tr("0 for run-out or misalignment")
    )
    tolerance = form.add_text(tr("Tolerance"), hint=tr("h7 or ±0.1; empty to allocate"))
    ratio, is_angle = (
        _ratio_field(form, chain, automatic=False),
        QtWidgets.QCheckBox(tr("An angle, in degrees")),
    )
    if not kind_of(chain).is_linear:
        form.add("", is_angle)

    def submit() -> None:
        unit = "deg" if is_angle.isChecked() else display_unit()
        nominal = parse_length(size.text(), unit)
        options = {"nominal": nominal, **ratio(), **preferences.link_defaults()}
        if unit == "deg":
            options["unit"] = unit
        if text := tolerance.text().strip():
            options.update(tolerance_changes(text, nominal, unit, typed=True), fixed=True)
        recorder.call("add_link", chain, name.text().strip(), **options)

    size.setFocus()
    form.run(submit)


def add_parameter(chain: DocumentObject, owner: DocumentObject | None = None) -> None:
    form = Form(tr("Add a parameter as a link"))
    chosen = parameter_list(form, owner)
    ratio = _ratio_field(form, chain, automatic=kind_of(chain).has_gap)
    form.run(
        lambda: recorder.call(
            "add_link",
            chain,
            parameter=chosen(),
            **ratio(),
            **preferences.link_defaults(),
        )
    )


def change_parameter(link: DocumentObject) -> None:
    form = Form(tr("Choose the parameter of {name}", name=link.Designation))
    chosen = parameter_list(form, None)
    form.run(lambda: recorder.call("edit_link", link, parameter=chosen()))


def add_shared(chain: DocumentObject) -> None:
    form = Form(tr("Add a link of another chain"))
    own = {link.Designation for link in links_of(chain)}
    names = {
        o.Designation: "".join(o.Caption)
        for o in all_links(chain.Document)
        if o.Designation not in own
    }
    link = form.add(tr("Link"), choice_box(names))
    ratio = _ratio_field(form, chain, automatic=kind_of(chain).has_gap)

    def submit() -> None:
        if not names:
            raise DimChainError(tr("No other chain has a link that this one lacks."))
        recorder.call("add_link", chain, link.currentData(), **ratio())

    form.run(submit)


def add_dimension(chain: DocumentObject, dimension: DocumentObject) -> None:
    form = Form(tr("Add {dimension} as a fixed link", dimension=dimension.Label))
    ratio = _ratio_field(form, chain, automatic=False)
    form.run(lambda: recorder.call("add_link", chain, dimension=dimension, **ratio()))


def edit_float(link: DocumentObject) -> None:
    form = Form(tr("Float of {name}", name=link.Designation))
    hole = form.add_text(tr("Tolerance of the hole"), link.HoleFit, "H13")
    pin = form.add_text(tr("Tolerance of the pin"), link.PinFit, "h13")

    def saved_text(edit: Any, kind: str) -> str:
        """Saved numbers are millimetres, whatever the unit they are typed in."""
        text = edit.text().strip()
        if not (text and edit.isModified()) or display_unit() == "mm":
            return text
        diameter = float_diameters(measure(link))[kind]
        read = tolerance_at(text, display_unit(), diameter, kind=kind)
        return read["fit"] or f"{format_deviations(read['upper'], read['lower'])} mm"

    form.run(
        lambda: recorder.call(
            "edit_link",
            link,
            hole_fit=saved_text(hole, "internal"),
            pin_fit=saved_text(pin, "external"),
        )
    )


def edit_settings(link: DocumentObject) -> None:
    form = Form(tr("Settings of {name}", name=link.Designation))
    finest, coarsest = grade_box(link.FinestGrade), grade_box(link.CoarsestGrade)
    form.add(tr("Grades"), row(finest, "–", coarsest, None))
    letters = form.add_text(
        tr("Letters"), " ".join(link.Letters), tr("By kind; or list them: h g f")
    )
    names = sorted({other.Designation for other in all_links(link.Document)} - {link.Designation})
    same = form.add(tr("Same class as"), choice_box({"": "—"} | {n: n for n in names}, link.SameAs))
    compensator = form.add_check(
        tr("Compensator: may take non-standard deviations"), link.Compensator
    )

    widths = form.add_text(
        tr("Free tolerance from, to"),
        " ".join(length_text(t, unit_of(link)) for t in link.ToleranceRange),
        tr("By the grades"),
    )
    shapes = {key: name for key, name in distribution_names().items() if key != "measured"}
    distribution = form.add(tr("Distribution"), choice_box(shapes, link.Distribution))
    cp = form.add_text("Cp", f"{link.Cp:g}" * bool(link.Cp), tr("The scatter fills the zone"))
    shift = form.add_text(tr("Mean shift, in half tolerances"), f"{link.MeanShift:g}")
    sizes = " ".join(length_text(size, unit_of(link)) for size in link.MeasuredSizes)
    data = form.add_text(tr("Measured sizes"), hint=tr("Paste sizes to use instead"))
    data.setMaxLength(10**7)
    data.setText(sizes)
    expansion = form.add_text(
        tr("Expansion, millionths per K"), f"{link.Expansion:g}", tr("Steel 11.5, aluminium 23")
    )

    def lengths(edit: Any) -> list[float] | None:
        return [
            round(value * scale_of(unit_of(link)), 9) for value in numbers_in(edit.text())
        ] or None

    def submit() -> None:
        before = link_options(link, None)
        after = {
            "grades": (finest.currentData(), coarsest.currentData()),
            "letters": letters.text().replace(",", " ").split() or None,
            "same_as": same.currentData() or None,
            "compensator": compensator.isChecked(),
            "tolerances": lengths(widths),
            "distribution": "measured" if lengths(data) else distribution.currentData(),
            "cp": optional_number(cp.text()),
            "mean_shift": optional_number(shift.text()) or 0.0,
            "data": lengths(data),
            "expansion": (optional_number(expansion.text()) or 0.0) / 1e6,
        }
        if changes := {key: value for key, value in after.items() if value != before[key]}:
            recorder.call("edit_link", link, **changes)

    form.run(submit)


def _ratio_field(
    form: Form, chain: DocumentObject, *, automatic: bool
) -> Callable[[], dict[str, Any]]:
    """Asks for the direction where the chain needs one; the result reads it as an option."""
    if not kind_of(chain).is_linear:
        return dict
    choices = {0: tr("From the model")} if automatic else {}
    box = form.add(
        tr("Direction"), choice_box(choices | {1: tr("+1 increasing"), -1: tr("−1 decreasing")})
    )
    return lambda: {"ratio": box.currentData()} if box.currentData() else {}


def parameter_list(
    form: Form, owner: DocumentObject | None
) -> Callable[[], tuple[DocumentObject, str]]:
    """Adds a searchable list to the form; the result reads the choice."""
    owners = [owner] if owner else [o for o in FreeCAD.ActiveDocument.Objects if not type_of(o)]
    parameters = [p for obj in owners for p in parameters_of(obj) if p.value]
    search = form.add_text(tr("Find"))
    table = form.add_wide(Table([tr("Parameter"), tr("Size")]))
    table.show_rows(
        [
            (
                parameter.label,
                length_text(parameter.value, "deg" if parameter.is_angle else None)
                + "°" * parameter.is_angle,
            )
            for parameter in parameters
        ]
    )
    table.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
    table.setMinimumHeight(260)

    def narrow(text: str) -> None:
        for number, parameter in enumerate(parameters):
            table.setRowHidden(number, text.casefold() not in parameter.label.casefold())

    def chosen() -> tuple[DocumentObject, str]:
        if table.currentRow() < 0:
            raise DimChainError(tr("Select a parameter in the list."))
        return parameters[table.currentRow()].owner, parameters[table.currentRow()].path

    search.textChanged.connect(narrow)
    return chosen
