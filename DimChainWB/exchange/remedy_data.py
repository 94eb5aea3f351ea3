"""What is done at assembly to close a chain, as JSON text for the document."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

from DimChainWB.core import DimChainError, Fitting, Shims, Sorting
from DimChainWB.core.chain import Remedy
from DimChainWB.i18n import tr

_KINDS: dict[str, Any] = {"shims": Shims, "fitting": Fitting, "sorting": Sorting}


def remedy_to_text(remedy: Any) -> str:
    if remedy is None:
        return ""
    for kind, made_by in _KINDS.items():
        if isinstance(remedy, made_by):
            return json.dumps({kind: asdict(remedy)})
    raise DimChainError(tr("Only shims, fitting and sorting can be saved."))


def remedy_from_text(text: str | None) -> Remedy | None:
    if not text:
        return None
    try:
        ((kind, data),) = json.loads(text).items()
        return _KINDS[kind](**data)
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        raise DimChainError(tr("What closes it at assembly is damaged. Choose it again.")) from None


def with_link_renamed(text: str, old: str, new: str) -> str:
    ((kind, data),) = json.loads(text).items()
    if data.get("link") == old:
        data["link"] = new
    if old in data.get("bounds", {}):
        data["bounds"][new] = data["bounds"].pop(old)
    return json.dumps({kind: data})
