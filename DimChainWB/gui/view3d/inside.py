"""The See inside toggle: the section follows whichever gap is on show."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from DimChainWB.document import Document
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.spans import Span
from DimChainWB.gui.view3d.section import Section


class Inside:
    """`revision` changes whenever the model does."""

    def __init__(self, revision: Callable[[], int]) -> None:
        self.is_on = False
        self.section = Section()
        self._revision = revision
        self._framed: object = None
        self._cut_at = -1

    def follow(self, doc: Document, gap: Span | None, loop: Sequence[Element] = ()) -> None:
        """Cuts again only after a change, and moves the camera only for another gap or loop."""
        if not self.is_on or gap is None or (gap.direction is None and not gap.is_fit):
            self.leave()
            return
        subject = [e.key for e in gap.elements], {element.instance.key for element in loop}
        if subject != self._framed or self._revision() != self._cut_at:
            self.section.show(doc, gap, loop, move_camera=subject != self._framed)
            self._framed, self._cut_at = subject, self._revision()

    def leave(self) -> None:
        self.section.leave()
        self._framed = None
