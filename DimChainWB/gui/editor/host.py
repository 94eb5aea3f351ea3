"""What pages and tasks may ask of the editor. They know nothing else of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Protocol

from DimChainWB.core import Allocation
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.document import DocumentObject
from DimChainWB.gui.toolkit.qt import Widget
from DimChainWB.gui.toolkit.widgets import Banner
from DimChainWB.gui.toolkit.worker import Work
from DimChainWB.gui.view3d.inside import Inside
from DimChainWB.gui.view3d.overlay import Layer
from DimChainWB.gui.view3d.picking import Picker


class Host(Protocol):
    message: Banner
    picker: Picker
    inside: Inside
    loop_layer: Layer
    lit_layer: Layer
    hint_layer: Layer  # cleared with the message

    @property
    def chain(self) -> DocumentObject:
        """The chain on show. Only what is enabled for a chain may ask."""

    @property
    def state(self) -> object:
        """What was read from the documents holds for as long as this stays equal."""

    def show_object(self, obj: DocumentObject) -> None:
        """Turn to a chain, a link or a plan."""

    def show_page(self, page: Widget) -> None: ...

    def stop_picking(self) -> None: ...

    def refresh(self) -> None: ...

    def attempt(self, action: Callable[[], object]) -> bool:
        """Run a user's action. Bad input becomes a message in the editor."""

    def work(
        self,
        title: str,
        work: Work,
        deliver: Callable[[Any], object],
        improved: Callable[[Any], object] | None = None,
    ) -> None:
        """Run `work` off the GUI thread, then `deliver` its result here.

        Work that tells `improved` of its results so far goes on beside other work.
        """

    def prepare(self) -> None:
        """Clear the decks for a new calculation."""

    def propose(self, result: Allocation, asked: list[AnyChain], *, interim: bool = False) -> None:
        """Show `result` for Apply, as long as the chains stay as they were `asked`.

        Unless it is an `interim` one, it ends the search.
        """

    def discard(self) -> None:
        """Drop the proposal, and any work towards one."""
