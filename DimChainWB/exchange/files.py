"""Reading and writing whole files, with errors that a user can act on."""

import os
from pathlib import Path
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.i18n import tr


def as_path(path: Any) -> Path:
    if not isinstance(path, str | os.PathLike) or not Path(path).name:
        raise DimChainError(tr("Give the name of a file."))
    return Path(path)


def read_bytes(path: Any, most: int) -> bytes:
    """At most one byte more than `most`, so that a huge file is refused without being read."""
    try:
        with as_path(path).open("rb") as file:
            # In pieces: one read would reserve `most` bytes even for a small file.
            pieces, left = [], most + 1
            while piece := file.read(min(left, 2**20)):
                pieces.append(piece)
                left -= len(piece)
            return b"".join(pieces)
    except (OSError, ValueError) as error:
        raise _file_error(path, error) from None


def write_bytes(path: Any, content: bytes) -> None:
    """An existing file is replaced only once the new one is complete."""
    target = as_path(path)
    partial = target.with_name(f"{target.name}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(target)
    except (OSError, ValueError) as error:
        if os.path.exists(partial):
            partial.unlink()
        raise _file_error(path, error) from None


def _file_error(path: Any, error: Exception) -> DimChainError:
    reason = getattr(error, "strerror", None) or error
    return DimChainError(tr("The file {path} cannot be used: {reason}.", path=path, reason=reason))
