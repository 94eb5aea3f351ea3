"""Part files that FreeCAD has loaded only as far as an assembly needs: without their drawings.

What is written to such a file is never saved.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.drawings.projection import await_views
from DimChainWB.document.measuring.copies import open_document_at
from DimChainWB.document.storage.loading import open_whole
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.i18n import tr


def partial_files(chains: Iterable[DocumentObject]) -> Iterator[tuple[DocumentObject, Document]]:
    """Each link of a made size, with those of its files that are loaded in part."""
    for row in (row for chain in chains for row in survey(chain).counted):
        if row.size is not None and not row.size.is_bought:
            holders = [obj for element in row.size.elements for obj in element.instance.objects]
            docs = dict.fromkeys(obj.Document for obj in (*row.size.owners, *holders))
            yield from ((row.link, doc) for doc in docs if doc.Partial)


def load_whole(chains: list[DocumentObject]) -> bool:
    """Whether there was any to load. Their objects are replaced, so sizes must be measured anew."""
    paths = dict.fromkeys(Path(doc.FileName) for _, doc in partial_files(chains))
    if not paths:
        return False
    open_whole(paths)
    recompute(chains[0].Document)
    await_views(filter(None, (open_document_at(path.resolve()) for path in paths)))
    return True


def unsearched(chains: Iterable[DocumentObject]) -> dict[DocumentObject, str]:
    """For each link that has one, why its part's drawings were not looked at."""
    return {
        link: tr("{file} was not searched. Allow changes to other files.", file=doc.Label)
        for link, doc in partial_files(chains)
    }
