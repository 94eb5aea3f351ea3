"""Creating, changing and removing chains. Input is checked before anything is written."""

from __future__ import annotations

from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.errors import about, require_keywords, require_name
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.mapping import requirement, requirement_properties
from DimChainWB.document.objects import ChainProxy, store_ratios
from DimChainWB.document.registry import CHAIN, TYPE_IDS, objects_of
from DimChainWB.document.removal import release
from DimChainWB.document.sources import Size, choose_size, require_reachable, store_size
from DimChainWB.document.survey import gap_sense, survey
from DimChainWB.document.transactions import transaction, write
from DimChainWB.i18n import tr

_SWITCHES = {"flipped": "Flipped", "check_loop": "CheckLoop"}


def make_chain(doc: Document, settings: dict[str, Any]) -> DocumentObject:
    properties, gap = _planned(doc, None, settings)
    with transaction(doc, tr("New chain")):
        chain = doc.addObject(TYPE_IDS[CHAIN], "DimChain")
        ChainProxy().attach_to(chain)
        _store(chain, properties, gap)
    return chain


def edit_chain(chain: DocumentObject, changes: dict[str, Any]) -> None:
    properties, gap = _planned(chain.Document, chain, changes)
    with transaction(chain.Document, tr("Edit chain")):
        _store(chain, properties, gap)


def remove(obj: DocumentObject) -> None:
    with transaction(obj.Document, tr("Remove")):
        release(obj)
        obj.Document.removeObject(obj.Name)


def _planned(
    doc: Document, chain: DocumentObject | None, changes: dict[str, Any]
) -> tuple[dict[str, Any], Size | None]:
    """The properties that `changes` come to, and the new gap if they pick one."""
    changes, properties, gap = dict(changes), {}, None
    name = changes.pop("name", chain and chain.Designation)
    require_name(name)
    with about(name):
        if chain is None or name != chain.Designation:
            if any(other.Designation == name for other in objects_of(doc, CHAIN)):
                raise DimChainError(tr("Another chain has this name. Choose another."))
            properties.update(Designation=name, Label=name)
        if "between" in changes:
            between = changes.pop("between")
            gap = Size("nominal", 0.0) if between is None else choose_size(between=between)
            require_reachable(doc, gap)
            properties["Sense"] = gap_sense(gap.span) if gap.span else 1
        properties |= {
            _SWITCHES[key]: bool(changes.pop(key)) for key in _SWITCHES if key in changes
        }
        asked = requirement(chain)
        require_keywords(changes, asked)
        return properties | requirement_properties(**{**asked, **changes}), gap


def _store(chain: DocumentObject, properties: dict[str, Any], gap: Size | None) -> None:
    write(chain, **properties)
    if gap is not None:
        store_size(chain, gap)
    store_ratios(survey(chain))
