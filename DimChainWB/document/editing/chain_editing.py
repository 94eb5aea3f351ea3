"""Creating, changing and removing chains. Input is checked before anything is written."""

from __future__ import annotations

from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.errors import about, one_of, require_keywords, require_name
from DimChainWB.core.expressions import parse_formula
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.mapping import note_shims, requirement, requirement_properties
from DimChainWB.document.chains.survey import gap_sense, store_ratios, survey
from DimChainWB.document.editing.removal import release
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    TYPED,
    choose_size,
    require_reachable,
    source_of,
    store_size,
)
from DimChainWB.document.objects import ChainProxy
from DimChainWB.document.storage.registry import CHAIN, TYPE_IDS, objects_of
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.exchange.remedy_data import remedy_to_text
from DimChainWB.i18n import tr

_CLOSING_SOURCES = {
    "between": "between",
    "distance": "distance",
    "angle": "angle",
    "reference": "parameter",
}
_SWITCHES = {"flipped": "Flipped", "check_loop": "CheckLoop"}


def make_chain(doc: Document, settings: dict[str, Any]) -> DocumentObject:
    properties, gap = _planned(doc, None, settings)
    with transaction(doc, tr("New chain")):
        chain = doc.addObject(TYPE_IDS[CHAIN], "DimChain")
        ChainProxy().attach_to(chain, properties["Unit"])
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
) -> tuple[dict[str, Any], ModelSize | None]:
    """The properties that `changes` come to, and the new gap if they pick one."""
    changes, properties, gap = dict(changes), dict[str, Any](), None
    name = changes.pop("name", chain and chain.Designation)
    require_name(name)
    with about(name):
        if chain is None or name != chain.Designation:
            if any(other.Designation == name for other in objects_of(doc, CHAIN)):
                raise DimChainError(tr("Another chain has this name. Choose another."))
            properties.update(Designation=name, Label=name)
        if closing := {key: changes.pop(key) for key in _CLOSING_SOURCES if key in changes}:
            picked = {
                _CLOSING_SOURCES[key]: value for key, value in closing.items() if value is not None
            }
            gap = choose_size(**picked) if picked else ModelSize(TYPED, 0.0)
            require_reachable(doc, gap)
            properties["Sense"] = gap_sense(gap.span) if gap.span else 1
        if "formula" in changes:
            properties["Formula"] = _checked_formula(changes.pop("formula"))
        source = gap.source if gap else source_of(chain) if chain else TYPED
        if source.on_model and properties.get("Formula", getattr(chain, "Formula", "")):
            raise DimChainError(
                tr("The closing value is either picked on the model or a formula, not both.")
            )
        implied = gap.unit if gap and gap.source.on_model else getattr(chain, "Unit", "mm")
        properties["Unit"] = unit = changes.pop("unit", implied) or "none"
        one_of(unit, ("mm", "deg", "none"), tr("unit"))
        if (chain is not None and unit != chain.Unit) or (source.on_model and unit != implied):
            raise DimChainError(tr("A chain keeps its unit. Make a new chain."))
        if "remedy" in changes:
            properties["Remedy"] = remedy_to_text(changes.pop("remedy"))
        if changes.keys() & {"t", "cpk", "ppm"}:  # one target replaces another
            changes = {"cpk": None, "ppm": None, **changes}
        properties |= {
            _SWITCHES[key]: bool(changes.pop(key)) for key in _SWITCHES if key in changes
        }
        asked = requirement(chain)
        require_keywords(changes, asked)
        return properties | requirement_properties(**{**asked, **changes}), gap


def _checked_formula(formula: Any) -> str:
    """Only its syntax, because its links may be added later."""
    if not isinstance(formula, str | None):
        raise DimChainError(tr("Give the formula as text."))
    if formula:
        parse_formula(formula, None)
    return formula or ""


def _store(chain: DocumentObject, properties: dict[str, Any], gap: ModelSize | None) -> None:
    write(chain, **properties)
    if gap is not None:
        store_size(chain, gap)
    store_ratios(survey(chain))
    if "Remedy" in properties:
        note_shims(chain)
