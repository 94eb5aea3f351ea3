"""The See inside toggle: the section follows whichever gap is on show."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from DimChainWB.document import Document, DocumentObject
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

    def follow(
        self,
        doc: Document,
        gap: Span | None,
        loop: Sequence[Element] = (),
        marks: Sequence[DocumentObject] = (),
    ) -> None:
        """Cuts again only after a change. The camera moves only for another gap, loop or marks."""
        if not self.is_on or gap is None or (gap.direction is None and not gap.is_fit):
            self.leave()
            return
        parts, names = {element.instance.key for element in loop}, {mark.Name for mark in marks}
        subject = [e.key for e in gap.elements], parts, names
        if subject != self._framed or self._revision() != self._cut_at:
            self.section.show(doc, gap, loop, marks, move_camera=subject != self._framed)
            self._framed, self._cut_at = subject, self._revision()

    def frame_again(self) -> None:
        """Have the next `follow` move the camera."""
        self._framed = None

    def leave(self) -> None:
        self.section.leave()
        self._framed = None
