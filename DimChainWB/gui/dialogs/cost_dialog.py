"""The cost editor: a link's cost from the default, a curve, a table or a machining route."""

from __future__ import annotations

from typing import Any

from DimChainWB.core import (
    CostCurve,
    CostTable,
    DimChainError,
    Link,
    Operation,
    Route,
    fit_cost_curve,
    starting_routes,
)
from DimChainWB.core.cost.curves import FORMS
from DimChainWB.core.notation import parse_length
from DimChainWB.core.pricing import table_size, tolerance_unit
from DimChainWB.core.standards.iso286 import standard_tolerance
from DimChainWB.document import DocumentObject
from DimChainWB.document.storage.registry import chain_of, links_of
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.document.storage.units import display_unit
from DimChainWB.exchange import charts
from DimChainWB.exchange.cost_data import Cost, cost_from_text
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import Form, length_text, number_in
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.gui.toolkit.widgets import BAD, Chart, Table, choice_box, page, row, text_label
from DimChainWB.i18n import tr

DEFAULT, CURVE, TABLE, ROUTE = range(4)
_SPARE_ROWS = 4


class CostDialog(Form):
    def __init__(self, link: DocumentObject) -> None:
        super().__init__(tr("Cost of {name}", name=link.Designation))
        self._link, self._size = link, Link(link.Designation, link.Nominal.Value)
        self.tabs = QtWidgets.QTabWidget()
        self.chart = Chart()
        note = text_label(
            tr("Relative cost: the tolerance unit of the size, divided by the tolerance.")
        )
        self.tabs.addTab(page(note), tr("Default"))
        self.tabs.addTab(self._curve_page(), tr("Curve"))
        self.tabs.addTab(self._table_page(), tr("Table"))
        self.tabs.addTab(self._route_page(), tr("Route"))
        self.for_all = QtWidgets.QCheckBox(tr("Use for every link of the chain"))
        self.add_wide(page(row(self.tabs, self.chart), self.for_all))
        self.resize(860, 460)
        try:
            self._load(cost_from_text(link.Cost))
        except DimChainError:
            self._load(None)
        for signal in (
            self.tabs.currentChanged,
            self.curve_form.currentIndexChanged,
            self.table_form.currentIndexChanged,
            self.points.itemChanged,
            self.operations.itemChanged,
            *(edit.textChanged for edit in self.parameters),
        ):
            signal.connect(lambda *_: self._plot())
        self._plot()

    def edit(self) -> None:
        self.run(self._save)

    def cost(self) -> Cost:
        tab = self.tabs.currentIndex()
        if tab == CURVE:
            a, b, c = (number_in(edit.text()) for edit in self.parameters)
            return CostCurve(self.curve_form.currentData(), a, b, c)
        if tab == TABLE:
            rows = _filled(self.points)
            tolerances = [parse_length(cells[0], display_unit()) for cells in rows]
            return CostTable(
                tolerances, [number_in(cells[1]) for cells in rows], self.table_form.currentData()
            )
        if tab == ROUTE:
            operations = [
                Operation(name, number_in(rate), number_in(time), _grade_in(grade))
                for name, rate, time, grade in _filled(self.operations)
            ]
            return Route(self.routes.currentText(), operations)
        return None

    def _curve_page(self) -> Any:
        formulas = {
            "power": "A + B·T^C",
            "exponential": "A + B·exp(C·T)",
            "logarithmic": "A + B·ln(T + C)",
        }
        self.curve_form = choice_box({f: f"{charts.form_names()[f]}: {formulas[f]}" for f in FORMS})
        self.parameters = [QtWidgets.QLineEdit(text) for text in ("0", "1", "-0.7")]
        rows = (row(name, edit) for name, edit in zip("ABC", self.parameters, strict=True))
        widget = page(self.curve_form, *rows, text_label(tr("T is the tolerance in mm.")))
        widget.layout().addStretch(1)
        return widget

    def _table_page(self) -> Any:
        forms = {
            "best": tr("The curve that fits best"),
            **charts.form_names(),
            "lines": tr("Straight lines"),
        }
        self.table_form = choice_box(forms)
        self.points = Table([tr("Tolerance, {unit}", unit=display_unit()), tr("Cost")], elastic=1)
        note = text_label(tr("Tolerances tighter than the first point are not offered."))
        return page(self.table_form, self.points, note)

    def _route_page(self) -> Any:
        self._starting = list(starting_routes().values())
        self.routes = choice_box(dict(enumerate(route.name for route in self._starting)))
        self.routes.setEditable(True)
        self.routes.setInsertPolicy(QtWidgets.QComboBox.NoInsert)
        self.routes.activated.connect(lambda index: self._show_route(self._starting[index]))
        self.operations = Table([tr("Operation"), tr("Rate"), tr("Time"), tr("Grade")])
        note = text_label(tr("These are relative starting values: put in your own shop's."))
        return page(self.routes, self.operations, note)

    def _load(self, cost: Cost) -> None:
        self._show_route(cost if isinstance(cost, Route) else self._starting[0])
        points = []
        if isinstance(cost, CostTable):
            points = [
                (length_text(t), f"{c:.12g}")
                for t, c in zip(cost.tolerances, cost.costs, strict=True)
            ]
            self.table_form.setCurrentIndex(self.table_form.findData(cost.form))
        elif isinstance(cost, CostCurve):
            self.curve_form.setCurrentIndex(self.curve_form.findData(cost.form))
            for edit, value in zip(self.parameters, (cost.a, cost.b, cost.c), strict=True):
                edit.setText(f"{value:.12g}")
        self.points.show_rows(points + [("", "")] * 2 * _SPARE_ROWS, editable=True)
        self.tabs.setCurrentIndex(
            {CostCurve: CURVE, CostTable: TABLE, Route: ROUTE}.get(type(cost), DEFAULT)
        )

    def _show_route(self, route: Route) -> None:
        rows = [
            (o.name, f"{o.rate:.12g}", f"{o.time:.12g}", str(o.grade)) for o in route.operations
        ]
        self.routes.setEditText(route.name)
        self.operations.show_rows(rows + [("",) * 4] * _SPARE_ROWS, editable=True)

    def _plot(self) -> None:
        try:
            self.chart.draw(self._drawing(self.cost()))
        except DimChainError as error:
            self.chart.draw(None)
            self.error.say(str(error), BAD)
        else:
            self.error.clear()

    def _drawing(self, cost: Cost) -> charts.Drawing:
        size, unit = table_size(self._size), display_unit()
        span = standard_tolerance(size, 6), standard_tolerance(size, 12)
        if isinstance(cost, Route):
            return charts.cost_curves(cost.points(size), [], "steps", span, unit)
        if isinstance(cost, CostTable):
            points = list(zip(cost.tolerances, cost.costs, strict=True))
            curves = (
                [fit_cost_curve(cost.tolerances, cost.costs, f) for f in FORMS]
                if cost.curve
                else []
            )
            chosen = cost.curve.form if cost.curve else "lines"
            return charts.cost_curves(points, curves, chosen, (points[0][0], points[-1][0]), unit)
        curve = (
            cost
            if isinstance(cost, CostCurve)
            else CostCurve("power", 0, tolerance_unit(self._size), -1)
        )
        return charts.cost_curves([], [curve], curve.form, span, unit)

    def _save(self) -> None:
        cost, chain = self.cost(), chain_of(self._link)
        with transaction(self._link.Document, tr("Edit cost")):
            for link in links_of(chain) if chain and self.for_all.isChecked() else [self._link]:
                recorder.call("edit_link", link, cost=cost)


def _filled(table: Table) -> list[list[str]]:
    return [cells for cells in table.texts() if any(cells)]


def _grade_in(text: str) -> int:
    grade = number_in(text.upper().removeprefix("IT"))
    if not grade.is_integer():
        raise DimChainError(tr("Give the grade that it reaches, from 1 to 18."))
    return int(grade)
