"""Loading the rest of a file that FreeCAD has loaded only as far as an assembly needs."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import FreeCAD

from DimChainWB.core.errors import DimChainError
from DimChainWB.i18n import tr


def open_whole(paths: Iterable[Path]) -> None:
    """Their objects are replaced, and what links to them needs a recompute."""
    active = FreeCAD.ActiveDocument
    try:
        for path in paths:
            FreeCAD.openDocument(str(path), True)  # without a window
    except (OSError, RuntimeError):
        raise DimChainError(
            tr("{file} cannot be opened. Restore it from a backup.", file=path.name)
        ) from None
    finally:
        if active is not None and FreeCAD.ActiveDocument is not active:
            FreeCAD.setActiveDocument(active.Name)
