"""Keeps DimChain's objects whole whatever else is done to a document. Light enough for start-up.

It gives objects that were saved without the add-on their behaviour back, separates pasted
chains from their originals, and removes what a deleted object would leave behind.
"""

from __future__ import annotations

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.registry import PROXIED, just_measured, objects_of, pasted, type_of


class _Observer:
    def slotActivateDocument(self, doc: Document) -> None:
        reattach(doc)

    def slotBeforeRecomputeDocument(self, doc: Document) -> None:
        just_measured.clear()
        reattach(doc)

    def slotRecomputedDocument(self, doc: Document) -> None:
        just_measured.clear()

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        if type_of(obj) in PROXIED and not (obj.Document.Transacting or obj.Document.Restoring):
            from DimChainWB.document.editing.removal import release

            release(obj)


def install() -> None:
    FreeCAD.addDocumentObserver(_Observer())


def reattach(doc: Document) -> None:
    if doc.Restoring:
        return
    for kind in PROXIED:
        for obj in objects_of(doc, kind):
            if not hasattr(obj.Proxy, "execute"):
                from DimChainWB.document.objects import revive

                revive(obj)
    for entry in [entry for entry in pasted if entry[0] == doc.Name]:
        from DimChainWB.document.editing.pasting import untangle

        pasted.remove(entry)
        if (chain := doc.getObject(entry[1])) is not None:
            untangle(chain)
