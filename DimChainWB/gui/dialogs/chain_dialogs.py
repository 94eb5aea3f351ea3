"""Dialogs for a chain's settings, and for the options of Allocate."""

from __future__ import annotations

import inspect
import itertools
from collections.abc import Callable, Sequence
from typing import Any

import FreeCAD

from DimChainWB import api
from DimChainWB.core import DimChainError, allocate
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.expressions import FUNCTIONS
from DimChainWB.core.notation import parse_length
from DimChainWB.core.standards.iso2768_2 import CLASSES
from DimChainWB.document import DocumentObject
from DimChainWB.document.measuring.sources import (
    source_of,
)
from DimChainWB.document.storage import preferences
from DimChainWB.document.storage.units import display_unit, unit_of
from DimChainWB.gui.dialogs.link_dialogs import parameter_list
from DimChainWB.gui.preferences_page import NO_BASIS, basis_names
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import Form, length_text, number_in, numbers_in
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.gui.toolkit.widgets import choice_box, row, text_label
from DimChainWB.i18n import tr

_FREE_TOLERANCE_STEP = 0.0001  # mm


def free_chain_name(stem: str) -> str:
    names = (stem + (f" {number}" if number > 1 else "") for number in itertools.count(1))
    return next(name for name in names if name not in api.chains(FreeCAD.ActiveDocument))


def edit_chain(chain: DocumentObject) -> None:
    form = Form(tr("Settings of {name}", name=chain.Designation))
    name = form.add_text(tr("Name"), chain.Designation)
    formula = form.add_text(tr("Formula"), chain.Formula) if not source_of(chain).on_model else None
    targets = {"t": chain.RiskFactor, "cpk": chain.TargetCpk, "ppm": chain.TargetPpm}
    current = next((key for key in ("cpk", "ppm") if targets[key]), "t")
    kind = choice_box(
        {"t": tr("Risk factor t"), "cpk": "Cpk", "ppm": tr("Rejects per million")}, current
    )
    target = QtWidgets.QLineEdit(f"{targets[current]:.12g}")
    form.add(tr("Statistical target"), row(kind, target))
    listed = " ".join(f"{value:g}" for value in chain.Temperatures)
    temperatures = form.add_text(tr("Temperatures, °C"), listed, tr("Such as -20 20 80"))
    check_loop = form.add_check(tr("The links must add up to the modelled gap"), chain.CheckLoop)
    classes = {"none": tr("Exact")} | {grade: f"ISO 2768-{grade}" for grade in CLASSES}
    general = form.add(tr("Features without a frame"), choice_box(classes, chain.General))
    touching = form.add_text(tr("Faces touch within"), length_text(chain.Touching))
    parallel = form.add_text(tr("Faces are parallel within"), length_text(chain.Parallel))

    def submit() -> None:
        changes = {
            kind.currentData(): number_in(target.text()),
            "temperatures": numbers_in(temperatures.text()),
        }
        for option, edit in (("touching", touching), ("parallel", parallel)):
            if edit.isModified():
                changes[option] = parse_length(edit.text(), display_unit())
        if general.currentData() != chain.General:
            changes["general"] = general.currentData() if general.currentIndex() else None
        if formula is not None:
            changes["formula"] = formula.text().strip()
        recorder.call(
            "edit_chain",
            chain,
            name=name.text().strip(),
            check_loop=check_loop.isChecked(),
            **changes,
        )

    form.run(submit)


def new_formula_chain(made: Callable[[DocumentObject], object]) -> None:
    form = Form(tr("New formula chain"))
    name = form.add_text(tr("Name"), free_chain_name(tr("Result")))
    formula = form.add_text(tr("Formula"), hint="A1 * sin(A2)")
    unit = form.add(
        tr("The result is"),
        choice_box({"mm": tr("A length"), "deg": tr("An angle"), "none": tr("A number")}),
    )
    form.add_wide(
        text_label(
            tr("Then add a link for each name. Functions: {names}.", names=", ".join(FUNCTIONS))
        )
    )

    def submit() -> None:
        if not formula.text().strip():
            raise DimChainError(tr("Give the formula as text."))
        doc = FreeCAD.ActiveDocument
        made(
            recorder.call(
                "make_chain",
                doc,
                name.text().strip(),
                formula=formula.text(),
                unit=unit.currentData(),
            )
        )

    form.run(submit)


def new_reference_chain(made: Callable[[DocumentObject], object]) -> None:
    form = Form(tr("Choose the reference dimension to keep within limits"))
    chosen, name = parameter_list(form, None), free_chain_name(tr("Result"))
    form.run(
        lambda: made(recorder.call("make_chain", FreeCAD.ActiveDocument, name, reference=chosen()))
    )


def ask_for_limit(chain: DocumentObject, limit: str) -> bool:
    """Have the user give a chain's "minimum" or "maximum". False for Cancel."""
    form = Form(tr("The other limit of {name}", name=chain.Designation))
    edit = form.add_text(tr("Maximum") if limit == "maximum" else tr("Minimum"))

    def submit() -> None:
        recorder.call("edit_chain", chain, **{limit: parse_length(edit.text(), unit_of(chain))})

    return form.run(submit)


def ask_for_push(joint: DocumentObject) -> None:
    form = Form(tr("Push the pin of {joint}", joint=joint.Label))
    now = " ".join(f"{each:g}" for each in joint.Towards) if joint.Towards.Length else ""
    way = form.add_text(tr("Towards x y z"), now, tr("Such as 0 0 -1; empty for along the gap"))
    form.run(
        lambda: recorder.call(
            "edit_joint", joint, mode="pushed", towards=tuple(numbers_in(way.text())) or None
        )
    )


def show_notes(title: str, notes: Sequence[str]) -> None:
    form = Form(title)
    form.buttons.setStandardButtons(QtWidgets.QDialogButtonBox.Ok)
    text = form.add_wide(QtWidgets.QPlainTextEdit("\n\n".join(notes)))
    text.setReadOnly(True)
    form.resize(560, 300)
    form.run(lambda: None)


def edit_allocation_options(options: dict[str, Any]) -> None:
    """`options` holds just those keywords of `allocate` that differ from its defaults.

    The default of the basis is the user's preference.
    """
    parameters = inspect.signature(allocate).parameters
    defaults = {name: parameters[name].default for name in Settings.__dataclass_fields__}
    defaults["basis"] = preferences.default_basis()
    now = defaults | options
    form = Form(tr("Allocation options"))
    aims = {
        "cost": tr("Least cost"),
        "fill": tr("Fill the budget"),
        "inverse": tr("Least sum of 1/t"),
        "box": tr("Largest box"),
    }
    objective = form.add(tr("Aim"), choice_box(aims, now["objective"]))
    kinds = {
        "iso": tr("Any ISO class"),
        "preferred": tr("Preferred ISO classes"),
        "continuous": tr("Free tolerances"),
    }
    kind = form.add(
        tr("Choose from"), choice_box(kinds, next((k for k in kinds if now.get(k)), "iso"))
    )
    basis = form.add(tr("Basis of fits"), choice_box(basis_names(), now["basis"] or NO_BASIS))
    solvers = {
        "auto": tr("Genetic search, then proof"),
        "ga": tr("Genetic search"),
        "exact": tr("Exact solver"),
    }
    solver = form.add(tr("Solver"), choice_box(solvers, now["solver"]))
    joint = form.add_check(tr("Improve the genetic search with its joint stage"), now["joint"])
    penalty = form.add_text(
        tr("Extra for letters other than h, H, js, %"), f"{100 * now['letter_penalty']:g}"
    )
    seconds = form.add_text(tr("Time limit, s"), f"{now['time_limit']:g}")
    seed = form.add(tr("Seed"), QtWidgets.QSpinBox())
    seed.setMaximum(10**6)
    seed.setValue(now["seed"])

    def submit() -> None:
        chosen = {
            "objective": objective.currentData(),
            "solver": solver.currentData(),
            "seed": seed.value(),
            "time_limit": number_in(seconds.text()),
            "letter_penalty": number_in(penalty.text()) / 100,
            "continuous": kind.currentData() == "continuous",
            "resolution": _FREE_TOLERANCE_STEP * (kind.currentData() == "continuous"),
            "preferred": kind.currentData() == "preferred",
            "joint": joint.isChecked(),
            "basis": None if basis.currentData() == NO_BASIS else basis.currentData(),
        }
        Settings(**chosen)
        options.clear()
        options.update({name: value for name, value in chosen.items() if value != defaults[name]})

    form.run(submit)
