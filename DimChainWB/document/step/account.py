"""What an import did, item by item."""

from __future__ import annotations

from dataclasses import dataclass

from DimChainWB.document import DocumentObject


@dataclass(frozen=True)
class StepItem:
    """A datum, size or frame of the file, or a word about the file as a whole.

    number: the file's own, as in #123.
    mark: the datum, size or frame that it has become, or None.
    reason: why it is left out or counts in no chain, or what was assumed. Empty if all is well.
    """

    what: str
    number: int | None = None
    reason: str = ""
    part: DocumentObject | None = None
    mark: DocumentObject | None = None

    def __str__(self) -> str:
        number = "" if self.number is None else f" (#{self.number})"
        return f"{self.what}{number}" + (f": {self.reason}" if self.reason else "")


@dataclass(frozen=True)
class ImportedStep:
    """`roots` are the new objects at the top of the tree; `parts` hold the shapes, each once."""

    roots: tuple[DocumentObject, ...]
    parts: tuple[DocumentObject, ...]
    items: tuple[StepItem, ...]

    @property
    def placed(self) -> tuple[StepItem, ...]:
        """The items that are on the model."""
        return tuple(item for item in self.items if item.mark is not None)

    @property
    def skipped(self) -> tuple[StepItem, ...]:
        """The items that are not, each with its reason."""
        return tuple(item for item in self.items if item.mark is None)

    @property
    def remarks(self) -> tuple[StepItem, ...]:
        """The placed items that count in no chain, or that were not taken just as written."""
        return tuple(item for item in self.placed if item.reason)
