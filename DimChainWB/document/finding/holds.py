"""The user's word that two parts are pressed, screwed or glued together, or that they are not."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterator

from DimChainWB.core import DimChainError
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sources import picked_elements
from DimChainWB.document.storage.registry import HOLD, objects_of
from DimChainWB.document.storage.transactions import write


def saved_holds(doc: Document, is_held: bool) -> Iterator[tuple[Element, ...]]:
    """A face of each part. A hold that has lost one says so itself, and holds nothing."""
    for hold in objects_of(doc, HOLD):
        if hold.Held == is_held:
            with contextlib.suppress(DimChainError):
                yield ends_of(hold)


def ends_of(hold: DocumentObject) -> tuple[Element, ...]:
    """Any face will do for a part that is one solid, so such a hold outlives the picked one."""
    return picked_elements(hold, any_face=True)[0]


def update(hold: DocumentObject) -> None:
    try:
        write(hold, Memory=json.dumps(picked_elements(hold, any_face=True)[1]), Problem="")
    except DimChainError as error:
        write(hold, Problem=str(error))
