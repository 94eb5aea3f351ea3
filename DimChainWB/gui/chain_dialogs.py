"""Dialogs for a chain's settings, and for the options of Allocate."""

from __future__ import annotations

import inspect
from typing import Any

from DimChainWB.core import allocate
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.document import DocumentObject
from DimChainWB.gui import recorder
from DimChainWB.gui.forms import Form, number_in
from DimChainWB.gui.qt import QtWidgets
from DimChainWB.gui.widgets import choice_box
from DimChainWB.i18n import tr

_FREE_TOLERANCE_STEP = 0.0001  # mm


def edit_chain(chain: DocumentObject) -> None:
    form = Form(tr("Settings of {name}", name=chain.Designation))
    name = form.add_text(tr("Name"), chain.Designation)
    t = form.add_text(tr("Risk factor t"), f"{chain.RiskFactor:.12g}")
    check_loop = form.add_check(tr("The links must add up to the modelled gap"), chain.CheckLoop)
    form.run(
        lambda: recorder.call(
            "edit_chain",
            chain,
            name=name.text().strip(),
            t=number_in(t.text()),
            check_loop=check_loop.isChecked(),
        )
    )


def edit_allocation_options(options: dict[str, Any]) -> None:
    """`options` holds just those keywords of `allocate` that differ from its defaults."""
    parameters = inspect.signature(allocate).parameters
    defaults = {name: parameters[name].default for name in Settings.__dataclass_fields__}
    now = defaults | options
    form = Form(tr("Allocation options"))
    aims = {"cost": tr("Least cost"), "fill": tr("Fill the budget")}
    objective = form.add(tr("Aim"), choice_box(aims, now["objective"]))
    kinds = {
        "iso": tr("Any ISO class"),
        "preferred": tr("Preferred ISO classes"),
        "continuous": tr("Free tolerances"),
    }
    kind = form.add(
        tr("Choose from"), choice_box(kinds, next((k for k in kinds if now.get(k)), "iso"))
    )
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
        }
        Settings(**chosen)
        options.clear()
        options.update({name: value for name, value in chosen.items() if value != defaults[name]})

    form.run(submit)
