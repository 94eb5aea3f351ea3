"""Where Apply must write for parts that A2plus has copied."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from DimChainWB.core import DimChainError
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.drawings.projection import await_views
from DimChainWB.document.measuring.copies import file_of, is_on_copy, open_document_at, original_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.write_back.part_records import owner_of
from DimChainWB.i18n import tr


@dataclass
class Originals:
    """`sizes` has, for a link on a copy, the same size in the part's own file.

    `unsearched` says, for the other links on copies, why their part's drawings were not looked at.
    """

    sizes: dict[DocumentObject, ModelSize] = field(default_factory=dict)
    left_alone: set[str] = field(default_factory=set)
    problems: list[str] = field(default_factory=list)
    unsearched: dict[DocumentObject, str] = field(default_factory=dict)


def follow_copies(chains: Iterable[DocumentObject], *, open_files: bool) -> Originals:
    """Without `open_files` the files are only named, whether they are open or not."""
    found = Originals()
    for row in (row for chain in chains for row in survey(chain).counted):
        if row.size is None or not is_on_copy(row.size) or (copy := owner_of(row.size)) is None:
            continue
        try:
            if not open_files:
                doc = open_document_at(path := file_of(copy))
                found.left_alone.add(doc.Label if doc else path.stem)
                found.unsearched[row.link] = tr(
                    "{file} was not searched. Allow changes to other files.", file=path.name
                )
            elif (original := original_of(row.size, open_files=True)) is not None:
                found.sizes[row.link] = original
        except DimChainError as error:
            found.problems.append(str(error))
            found.unsearched[row.link] = str(error)
    await_views({owner.Document for size in found.sizes.values() for owner in size.owners})
    return found
