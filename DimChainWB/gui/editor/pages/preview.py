"""An allocation before it is applied: old beside new, the classical rules, and the trade-off."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import Any

from DimChainWB.core import Allocation, Link, Shims, TradeOff, baseline, trade_off
from DimChainWB.core.allocation.comparisons import RULES
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import FramedChain, SpatialChain
from DimChainWB.core.geometric.drawing.frames import FrameValue, kind_names
from DimChainWB.core.notation import format_deviations, format_length, format_size
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.geometric.saved import named_marks
from DimChainWB.document.storage.registry import FRAME, SIZE, all_links
from DimChainWB.document.storage.units import display_unit, unit_of
from DimChainWB.exchange import charts
from DimChainWB.exchange.wording import quality_text, shims_text
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.editor.pages.remedy_choice import RemedyChoice
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.gui.toolkit.widgets import Chart, Table, page, text_label
from DimChainWB.i18n import tr

FITS, RULES_TAB, TRADE_OFF, AT_ASSEMBLY = range(4)
_NOTEWORTHY_EXTRA = 0.05  # mm


class Preview(QtWidgets.QTabWidget):
    """The comparisons take time, so each is worked out when its tab is first opened."""

    def __init__(self, editor: Host) -> None:
        super().__init__()
        self._editor = editor
        self.setMinimumHeight(170)  # less than its pages ask for, to fit a small screen
        self.table = Table(
            [tr("Name"), tr("Size"), tr("Now"), tr("Proposed"), tr("Share")], elastic=3
        )
        self.summary, self.saving = text_label(), text_label()
        self.rules = Table([tr("Rule"), tr("Cost"), tr("Against the proposal")])
        self.chart = Chart()
        note = text_label(tr("Each rule uses h, H or js, and lets a compensator take the rest."))
        self.addTab(page(self.table, self.summary), tr("Fits"))
        self.addTab(page(self.rules, note), tr("Classical rules"))
        self.addTab(page(self.chart, self.saving), tr("Cost and tolerance"))
        self.remedies = RemedyChoice(editor, self.show_fits)
        self.addTab(self.remedies, tr("At assembly"))
        self.currentChanged.connect(lambda *_: self._compare())

    def hasHeightForWidth(self) -> bool:
        """Or Qt would give its pages all the height they ask for, and cut the verdict."""
        return False

    def show_result(
        self,
        chain: DocumentObject,
        asked: list[AnyChain],
        options: dict[str, Any],
        result: Allocation,
        *,
        searching: bool = False,
    ) -> None:
        self._name, self._asked, self._options, self._result = (
            chain.Designation,
            asked,
            options,
            result,
        )
        self._by_rule: list[Allocation] = []
        self.rules.setRowCount(0)
        self.chart.draw(None)
        self.saving.clear()
        self._unit = unit_of(chain)
        self.remedies.prepare(chain, asked, options)
        # These run off the GUI thread, where the model cannot be recomputed.
        is_quick = not any(each.is_slow for each in asked)
        is_plain = is_quick and not any(each.is_geometric for each in asked)
        self.setTabEnabled(RULES_TAB, is_plain)
        self.setTabEnabled(TRADE_OFF, is_quick)
        self.setTabEnabled(AT_ASSEMBLY, is_quick and kind_of(chain).is_linear and not chain.Spatial)
        self.setCurrentIndex(FITS)
        self._fill(chain, result, searching)

    def show_better(self, chain: DocumentObject, result: Allocation, *, searching: bool) -> None:
        """A later answer of the same search. The tab, the selection and the scrolling stay."""
        self._result = result
        self._fill(chain, result, searching)
        if self._by_rule:
            self._show_rules(self._by_rule)

    def show_fits(self, chain: DocumentObject, result: Allocation) -> None:
        self.setCurrentIndex(FITS)
        self._fill(chain, result, searching=False)

    def _fill(self, chain: DocumentObject, result: Allocation, searching: bool) -> None:
        doc, shares = chain.Document, _shares(result, self._name)
        objects = {link.Designation: link for link in all_links(doc)} | named_marks(
            doc, FRAME, SIZE
        )
        geometric = [each for each in result.chains if isinstance(each, FramedChain | SpatialChain)]
        kinds = {x.name: kind_names()[x.kind] for each in geometric for x in each.drawing.frames}
        basic = {name for each in geometric for name in each.basic}
        floats = {
            name for each in geometric if isinstance(each, FramedChain) for name in each.floats
        }
        remedy = result.chains[0].remedy
        rows = []
        for name, link in result.links.items():
            size, now, proposed = _old_beside_new(objects.get(name), link)
            if name in basic or getattr(objects.get(name), "Basic", False):
                size, now, proposed = f"[{size}]", tr("basic"), tr("basic")
            elif name in floats:
                now = proposed = tr("follows the sizes")
            elif isinstance(remedy, Shims) and name == remedy.link:
                proposed = shims_text(remedy, self._unit)
            share = f"{shares[name]:.0%}" if name in shares and name not in basic else ""
            rows.append((name, kinds.get(name, size), now, proposed, share))
        self.table.show_rows(rows)
        bold = self.table.font()
        bold.setBold(True)
        for number, (_, _, now, proposed, _) in enumerate(rows):
            if now != proposed:
                self.table.item(number, 3).setFont(bold)
        self.summary.setText("\n".join(_summary(result, self._options, searching)))

    def _compare(self) -> None:
        tab, editor = self.currentIndex(), self._editor
        if tab == RULES_TAB and not self.rules.rowCount():
            editor.work(tr("Comparing"), self._rule_results, self._show_rules)
        elif tab == TRADE_OFF and self.chart.drawing is None:
            editor.work(tr("Comparing"), self._trade_off, self._show_trade_off)
        elif tab == AT_ASSEMBLY:
            self.remedies.work_out()

    def _rule_results(
        self, progress: Callable[[float], None], cancel: Callable[[], bool]
    ) -> list[Allocation]:
        results = []
        for rule in RULES:
            results.append(baseline(self._asked, rule, time_limit=3, cancel=cancel))
            progress(len(results) / len(RULES))
        return results

    def _show_rules(self, results: list[Allocation]) -> None:
        names = [tr("Equal tolerances"), tr("One grade"), tr("Proportional to size")]
        best, self._by_rule = self._result, results
        rows = []
        for name, result in zip([tr("The proposal"), *names], [best, *results], strict=True):
            comparable = result is not best and best.ok and best.cost > 0
            extra = f"{result.cost / best.cost - 1:+.1%}" if comparable else ""
            rows.append(
                (name, f"{result.cost:.4g}", extra)
                if result.ok
                else (name, "—", tr("does not hold"))
            )
        self.rules.show_rows(rows)

    def _trade_off(self, **controls: Any) -> list[TradeOff]:
        low, high = next(chain for chain in self._asked if chain.name == self._name).limits
        width = high - low if math.isfinite(high - low) and high > low else 0.1
        extras = {round(width * share, 6) for share in (-0.4, -0.2, 0, 0.2, 0.4, 0.7, 1)}
        extras = {extra for extra in extras | {_NOTEWORTHY_EXTRA} if high - low + extra >= 0}
        options = {**self._options, "objective": "cost", "time_limit": 2}
        return trade_off(self._asked, self._name, extras, **options, **controls)

    def _show_trade_off(self, points: list[TradeOff]) -> None:
        unit, costs = self._unit, {point.extra: point.cost for point in points}
        self.chart.draw(charts.cost_against_tolerance(points, unit))
        now, wider = costs.get(0), costs.get(_NOTEWORTHY_EXTRA)
        if now and wider and now > 0:
            extra = format_length(_NOTEWORTHY_EXTRA, unit, decimals=3)
            self.saving.setText(
                tr(
                    "{extra} {unit} more would save {share:.0%}.",
                    extra=extra,
                    unit=unit,
                    share=1 - wider / now,
                )
            )


def _shares(result: Allocation, name: str) -> dict[str, float]:
    """A frame's share takes in all its features, with their bonuses and shifts."""
    chain, shares = next(each for each in result.chains if each.name == name), dict[str, float]()
    sources = {x.name: x.source for x in chain.rows} if isinstance(chain, FramedChain) else {}
    for row, share in result.checks[name].contributions.items():
        source = sources.get(row, row)
        shares[source] = shares.get(source, 0.0) + share
    return shares


def _old_beside_new(old: DocumentObject | None, link: Link) -> tuple[str, str, str]:
    """Its size, and its tolerance now and as proposed. What has no object is never changed."""
    unit = unit_of(old) if old is not None and hasattr(old, "Unit") else display_unit()
    if isinstance(link, FrameValue):
        now = link.tolerance if old is None else old.ToleranceValue.Value
        return (
            "",
            format_length(now, unit, decimals=5),
            format_length(link.tolerance, unit, decimals=5),
        )
    size = format_length(link.nominal, unit, decimals=4)
    proposed = _tolerance_text(link.fit, link.zone, unit)
    if old is None:
        return size, proposed, proposed
    zone = old.UpperDeviation.Value, old.LowerDeviation.Value
    return size, _tolerance_text(old.Fit, zone, unit) if old.HasTolerance else "—", proposed


def _tolerance_text(fit: str | None, zone: tuple[float, float], unit: str) -> str:
    deviations = format_deviations(*zone, unit)
    return f"{fit} ({deviations})" if fit else deviations


def _summary(result: Allocation, options: dict[str, Any], searching: bool) -> list[str]:
    if not result.ok:
        return list(result.warnings)
    if result.solver == "remedy":
        line = tr("The parts cost {cost:.4g}, without the work at assembly.", cost=result.cost)
        return [line, *result.warnings]
    if options.get("objective") == "fill":
        line = tr(
            "Budget filled: {quality}. Cost {cost:.4g}.",
            quality=quality_text(result),
            cost=result.cost,
        )
    else:
        line = tr("Cost {cost:.4g}: {quality}.", cost=result.cost, quality=quality_text(result))
    line += " " + tr("Variety {variety:.3g}.", variety=result.variety)
    if searching:
        line += " " + tr("The search goes on; this answer holds and can be applied.")
    elif result.stopped:
        line += " " + tr("The search was stopped early.")
    if not result.chains[0].is_geometric and any(
        link.fit and not link.fixed and re.search(r"\D0?[0-6]$", link.fit)
        for link in result.links.values()
    ):
        line += " " + tr("It needs IT6 or finer: closing it at assembly may be cheaper.")
    return [line, *result.warnings] + [
        tr(
            "{name} could also be drawn as {size}.",
            name=name,
            size=format_size(link, display_unit()),
        )
        for name, link in result.moved_nominals.items()
    ]
