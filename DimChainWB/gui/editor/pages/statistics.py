"""The closing link's histogram between its limits, and the links' shares."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from DimChainWB import api
from DimChainWB.core import AssemblySimulation, DimChainError, distribution, simulate
from DimChainWB.core.analysis.targets import rate_text
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import SpatialChain
from DimChainWB.document.chains import core_chains
from DimChainWB.document.storage.sharing import linked_chains
from DimChainWB.document.storage.units import unit_of
from DimChainWB.exchange import charts
from DimChainWB.exchange.wording import rejects_text
from DimChainWB.gui.editor.geometric.sampling import has_play
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.gui.toolkit.widgets import Chart, button, choice_box, column, row, text_label
from DimChainWB.i18n import tr

# Powers of ten on offer, and the usual one. With play in 3D each sample is a linear programme.
_COUNTS, _COUNTS_WITH_PLAY = ((5, 6, 7, 8), 6), ((3, 4, 5), 4)


class Statistics(QtWidgets.QWidget):
    def __init__(self, editor: Host) -> None:
        super().__init__()
        self._editor = editor
        self._simulated: tuple[AnyChain, AssemblySimulation] | None = None
        self.histogram, self.shares, self.summary = Chart(), Chart(), text_label()
        self.samples, self._shown = choice_box({}), object()
        self._offer_counts([])
        run = button(tr("Simulate"), self.simulate, "Simulate")
        column(
            self,
            self.histogram,
            self.shares,
            self.summary,
            row(None, tr("Assemblies"), self.samples, run),
            margin=2,
        )

    def simulate(self) -> None:
        """With the linked chains, which gives the yield of the whole assembly."""

        def start() -> None:
            chains = linked_chains([self._editor.chain])
            chains = chains[:1] + [c for c in chains[1:] if not c.Remedy and api.status(c).check]
            asked = core_chains.chains_to_simulate(chains)
            self._offer_counts(asked)
            samples = self.samples.currentData()

            def show(result: AssemblySimulation) -> None:
                self._shown = None
                self._simulated = asked[0], result
                recorder.echo(
                    "simulation = " + recorder.source_of_call("simulate", chains, samples),
                    simulation=result,
                )

            self._editor.work(tr("Simulating"), partial(simulate, asked, samples), show)

        self._editor.prepare()
        self._editor.show_page(self)
        self._editor.attempt(start)

    def hideEvent(self, _: Any) -> None:
        self._shown = None

    def refresh(self) -> None:
        chain = self._editor.chain
        if self._shown == (chain, self._editor.state):
            return
        self._shown = chain, self._editor.state
        now = api.status(chain) if chain else None
        if now is None or now.check is None or now.check.reject_rate is None:
            self.histogram.draw(None)
            self.shares.draw(None)
            self.summary.setText(now.message if now else "")
            return
        try:
            (read,) = core_chains.chains_to_simulate([chain])
        except DimChainError as error:
            self.summary.setText(str(error))
            return
        others = (each for each in linked_chains([chain])[1:] if each.Spatial)
        self._offer_counts([read, *(api.read(each) for each in others if api.status(each).check)])
        assembly = self._simulated[1] if self._simulated and self._simulated[0] == read else None
        own = assembly.chains[read.name] if assembly else None
        exact = distribution(read, *read.temperatures[:1])
        self.histogram.draw(charts.closing_distribution(exact, own, read.limits, unit_of(chain)))
        self.shares.draw(charts.contributions(now.check.contributions))

        lines = [tr("Calculated rejects: {rate}.", rate=rejects_text(now.check))]
        if now.check.misfit_interval and now.check.misfit_interval[1]:
            least, most = map(rate_text, now.check.misfit_interval)
            text = tr(
                "Sets of parts that do not go together: an estimated {rate} ({least} to {most})."
            )
            lines.append(
                text.format(rate=rate_text(now.check.misfit_rate or 0), least=least, most=most)
            )
        if assembly and own:
            least, most = map(rate_text, own.reject_interval)
            lines.append(
                tr(
                    "Simulated: {rate}, between {least} and {most} at 95 % confidence.",
                    rate=rate_text(own.reject_rate),
                    least=least,
                    most=most,
                )
            )
            if own.undefined and isinstance(read, SpatialChain):
                text = tr("That includes {count} of {samples} sets that did not go together.")
                lines.append(text.format(count=own.undefined, samples=own.samples))
            if len(assembly.chains) > 1:
                lines.append(
                    tr("Yield with the linked chains: {share:.4%}.", share=assembly.yield_rate)
                )
        self.summary.setText("\n".join(lines))

    def _offer_counts(self, chains: Sequence[AnyChain]) -> None:
        powers, usual = _COUNTS_WITH_PLAY if has_play(chains) else _COUNTS
        if self.samples.itemData(0) != 10 ** powers[0]:
            self.samples.clear()
            for power in powers:
                self.samples.addItem(f"{10**power:,}".replace(",", " "), 10**power)
            self.samples.setCurrentIndex(powers.index(usual))
