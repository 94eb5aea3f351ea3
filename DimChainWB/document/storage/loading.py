"""Loading the rest of a file that FreeCAD has loaded only as far as an assembly needs."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import FreeCAD

from DimChainWB.core.errors import DimChainError
from DimChainWB.document import Document
from DimChainWB.i18n import tr


def open_whole(paths: Iterable[Path]) -> None:
    """Their objects are replaced, and what links to them needs a recompute."""
    for path in paths:
        open_unseen(path)


def open_unseen(path: Path) -> Document:
    """Without a window, so that the assembly stays in front."""
    active = FreeCAD.ActiveDocument
    try:
        return FreeCAD.openDocument(str(path), True)
    except (OSError, RuntimeError):
        raise DimChainError(
            tr("{file} cannot be opened. Restore it from a backup.", file=path.name)
        ) from None
    finally:
        if active is not None and FreeCAD.ActiveDocument is not active:
            FreeCAD.setActiveDocument(active.Name)
