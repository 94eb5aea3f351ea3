"""Creating, changing and removing chains. Input is checked before anything is written."""

from __future__ import annotations

import contextlib
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.assembly.model import POSITIONS, Noise
from DimChainWB.core.errors import about, one_of, require_keywords, require_name
from DimChainWB.core.expressions import parse_formula
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.mapping import note_shims, requirement, requirement_properties
from DimChainWB.document.chains.survey import gap_sense, store_ratios, survey
from DimChainWB.document.editing.removal import release
from DimChainWB.document.finding.gaps import FitPicks
from DimChainWB.document.finding.search import Request, find_loops
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    TYPED,
    as_fit,
    choose_size,
    require_reachable,
    source_of,
    store_size,
)
from DimChainWB.document.objects import ChainProxy
from DimChainWB.document.storage.registry import (
    CHAIN,
    TYPE_IDS,
    links_of,
    main_of,
    objects_of,
    rivals_of,
)
from DimChainWB.document.storage.schema import ACROSS, GENERAL_CLASSES
from DimChainWB.document.storage.sharing import share_requirement
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.exchange.remedy_data import remedy_to_text
from DimChainWB.i18n import tr

_CLOSING_SOURCES = {
    "between": "between",
    "distance": "distance",
    "angle": "angle",
    "reference": "parameter",
}
_SWITCHES = {"flipped": "Flipped", "check_loop": "CheckLoop", "spatial": "Spatial"}


def make_chain(doc: Document, settings: dict[str, Any]) -> DocumentObject:
    properties, gap = _planned(doc, None, settings)
    with transaction(doc, tr("New chain")):
        chain = doc.addObject(TYPE_IDS[CHAIN], "DimChain")
        ChainProxy().attach_to(chain, properties["Unit"])
        _store(chain, properties, gap)
    return chain


def edit_chain(chain: DocumentObject, changes: dict[str, Any]) -> None:
    if main_of(chain) is not chain:
        raise DimChainError(
            tr(
                "{name} follows {main}. Change that chain instead.",
                name=chain.Designation,
                main=main_of(chain).Designation,
            )
        )
    properties, gap = _planned(chain.Document, chain, changes)
    with transaction(chain.Document, tr("Edit chain")):
        _store(chain, properties, gap)


def name_rivals(chain: DocumentObject) -> None:
    for number, rival in enumerate(rivals_of(chain), start=1):
        name = tr("{name}, rival {number}", name=chain.Designation, number=number)
        write(rival, Designation=name, Label=name)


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
        noise = Noise(
            changes.pop("touching", getattr(chain, "Touching", Noise.touching)),
            changes.pop("parallel", getattr(chain, "Parallel", Noise.parallel)),
        )
        properties.update(Touching=float(noise.touching), Parallel=float(noise.parallel))
        if closing := {key: changes.pop(key) for key in _CLOSING_SOURCES if key in changes}:
            picked = {
                _CLOSING_SOURCES[key]: value for key, value in closing.items() if value is not None
            }
            gap = choose_size(noise.parallel, **picked) if picked else ModelSize(TYPED, 0.0)
            require_reachable(doc, gap)
            is_fit = (
                isinstance(picked.get("between"), FitPicks) or changes.get("across") is not None
            )
            gap, properties["IsFit"] = as_fit(gap) if is_fit else gap, is_fit
            properties["Sense"] = gap_sense(gap.span) if gap.span else 1
        properties |= _loop_properties(doc, chain, gap, noise, changes)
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
        if "general" in changes:
            properties["General"] = changes.pop("general") or "none"
            one_of(properties["General"], GENERAL_CLASSES, tr("general tolerance class"))
        if changes.get("spatial") and properties.get("Remedy", getattr(chain, "Remedy", "")):
            raise DimChainError(tr("It is closed at assembly, which 3D does not model."))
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


def _loop_properties(
    doc: Document,
    chain: DocumentObject | None,
    gap: ModelSize | None,
    noise: Noise,
    changes: dict[str, Any],
) -> dict[str, Any]:
    """Takes `position` and `across` out of the changes."""
    properties: dict[str, Any] = {}
    if "position" in changes:
        one_of(position := changes.pop("position"), POSITIONS, tr("position"))
        properties["Position"] = position
    if (across := changes.pop("across", None)) is not None:
        one_of(across, ACROSS, tr("measure"))
        properties.update(Across=across, AutoAcross=False)
    elif gap and gap.span and gap.span.is_fit and not (chain and links_of(chain)):
        # Settled now, before any limit is read against it: the radius if other seats join the two.
        with contextlib.suppress(DimChainError):
            (loop, *_) = find_loops(doc, Request(gap.span, 1, noise)).candidates
            is_direct = (
                len({e.key for size in loop.sizes for e in size.elements}) == 2
                and len(gap.parts) == 2
            )
            properties["Across"] = ACROSS[not is_direct]
    return properties


def _checked_formula(formula: Any) -> str:
    """Only its syntax, because its links may be added later."""
    if not isinstance(formula, str | None):
        raise DimChainError(tr("Give the formula as text."))
    if formula:
        parse_formula(formula, None)
    return formula or ""


def _store(chain: DocumentObject, properties: dict[str, Any], gap: ModelSize | None) -> None:
    loosens = properties["Parallel"] > chain.Parallel
    write(chain, **properties)
    if gap is not None:
        store_size(chain, gap)
        write(chain, LoopPosition="", Assumptions=[], Steering="{}")
        for rival in rivals_of(chain):
            remove(rival)
        for link in links_of(chain):
            write(link, Travel=0)
    for loop in (chain, *rivals_of(chain)) if loosens else ():
        for obj in (loop, *links_of(loop)):
            write(obj, Parallel=chain.Parallel)
    name_rivals(chain)
    share_requirement(chain)
    for loop in (chain, *rivals_of(chain)):
        store_ratios(survey(loop))
    if "Remedy" in properties:
        note_shims(chain)
