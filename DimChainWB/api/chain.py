"""Making, changing and checking chains."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from DimChainWB import core
from DimChainWB.api.arguments import (
    UNSET,
    checked_keywords,
    given,
    open_document,
    require_type,
)
from DimChainWB.core.assembly.model import CLOSED, OPEN
from DimChainWB.core.chain import Remedy
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.chains import core_chains
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.rival_loops import verified
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.chains.verdicts import ChainStatus
from DimChainWB.document.editing import (
    chain_editing,
    frame_editing,
    loop_adding,
)
from DimChainWB.document.editing.joint_editing import renew_all_joints, renew_joints
from DimChainWB.document.finding.requests import request_of, require_current, searched_status
from DimChainWB.document.plans import results as plan_results
from DimChainWB.document.storage.registry import (
    CHAIN,
    HOLD,
    JOINT,
    LINK,
    PART_MARKS,
    PLAN,
    links_of,
    main_chains,
    objects_of,
    type_of,
)
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.i18n import tr


@checked_keywords
def make_chain(
    doc: Document,
    name: str,
    minimum: float | None = None,
    maximum: float | None = None,
    method: str = "worst_case",
    between: tuple[Pick, Pick] | None = None,
    *,
    t: float = UNSET,
    cpk: float | None = UNSET,
    ppm: float | None = UNSET,
    temperatures: Sequence[float] = UNSET,
    flipped: bool = UNSET,
    check_loop: bool = UNSET,
    formula: str | None = UNSET,
    unit: str = UNSET,
    distance: tuple[Pick, Pick] | None = UNSET,
    angle: tuple[Pick, Pick] | None = UNSET,
    reference: tuple[DocumentObject, str] | None = UNSET,
    remedy: Remedy | None = UNSET,
    position: str = UNSET,
    across: str | None = UNSET,
    touching: float = UNSET,
    parallel: float = UNSET,
    spatial: bool = UNSET,
    general: str | None = UNSET,
) -> DocumentObject:
    """A new chain whose closing link lies `between` two picks. See `edit_chain` for the rest."""
    settings = given(locals(), "doc")
    with transaction(open_document(doc), tr("New chain")):
        chain = chain_editing.make_chain(doc, settings)
        if chain.Spatial:
            renew_joints(chain)
    return chain


@checked_keywords
def edit_chain(
    chain: DocumentObject,
    *,
    name: str = UNSET,
    minimum: float | None = UNSET,
    maximum: float | None = UNSET,
    method: str = UNSET,
    between: tuple[Pick, Pick] | None = UNSET,
    t: float = UNSET,
    cpk: float | None = UNSET,
    ppm: float | None = UNSET,
    temperatures: Sequence[float] = UNSET,
    flipped: bool = UNSET,
    check_loop: bool = UNSET,
    formula: str | None = UNSET,
    unit: str = UNSET,
    distance: tuple[Pick, Pick] | None = UNSET,
    angle: tuple[Pick, Pick] | None = UNSET,
    reference: tuple[DocumentObject, str] | None = UNSET,
    remedy: Remedy | None = UNSET,
    position: str = UNSET,
    across: str | None = UNSET,
    touching: float = UNSET,
    parallel: float = UNSET,
    spatial: bool = UNSET,
    general: str | None = UNSET,
) -> None:
    """Change the options that are given, and keep the rest.

    minimum, maximum: the limits of the closing link; None for no limit.
    method: "worst_case", "statistical" or "modified_rss".
    t, cpk, ppm: the statistical target, as standard deviations to each limit, a Cpk, or rejects
        per million. One replaces another.
    temperatures: in °C; the chain must hold at each.
    between: the two picks of the gap, each like (root object, "Body.Face6"). `flipped` counts it
        the other way round, and `check_loop` demands that the links add up to it.
    position: where parts with play are put: "modelled", "open" for the total end play, "closed",
        or "auto": as modelled if touching and held parts fix the gap, and otherwise open. Changing
        it finds the links anew.
    across: "diameter" or "radius", for a gap between a shaft and a bore. With it, two that
        are off centre still give their clearance, and not the distance between their axes.
    touching, parallel: the model's noise, in mm. Faces this close touch (0.005), and those whose
        distance varies by no more are parallel (0.01).
    formula: the closing value over the links, such as "a*sin(b)". A new chain takes its `unit`
        too: "mm", "deg" or "none".
    distance, angle, reference=(sketch, "Constraints.Name"): a closing value that is measured on
        the model while the links' parameters are varied.
    remedy: None forgets the shims, fitting or sorting.
    spatial: lets the parts shift and tilt in 3D, held by the `joints` that this finds.
    general: the class of ISO 2768-2, "H", "K" or "L", for features that have no frame.
    """
    changes = given(locals(), "chain")
    require_type(chain, CHAIN)
    is_moved = changes.get("position", chain.Position) != chain.Position and links_of(chain)
    if chain.LoopPosition in (OPEN, CLOSED) and changes.get("across") not in (None, chain.Across):
        is_moved = True
    with transaction(chain.Document, tr("Edit chain")):
        chain_editing.edit_chain(chain, changes)
        if is_moved and kind_of(chain).has_gap:
            loop_adding.add_loop(chain, request_of(chain), None, {}, replacing=True)
        if chain.Spatial and (
            is_moved or changes.keys() & {"spatial", "between", "distance", "angle"}
        ):
            renew_joints(chain)


def remove(obj: DocumentObject) -> None:
    """Remove a chain, a link, a plan, a hold or a joint, with its labels or spreadsheet; or a
    frame, a size, or a datum that no frame uses."""
    require_type(obj, CHAIN, LINK, PLAN, HOLD, JOINT, *PART_MARKS)
    if type_of(obj) == HOLD:
        with transaction(doc := obj.Document, tr("Remove")):
            chain_editing.remove(obj)
            renew_all_joints(doc)
    else:
        (frame_editing if type_of(obj) in PART_MARKS else chain_editing).remove(obj)


def chains(doc: Document) -> dict[str, DocumentObject]:
    """The document's chain objects, by name."""
    return {chain.Designation: chain for chain in main_chains(open_document(doc))}


def read(chain: DocumentObject) -> AnyChain:
    """The core's chain, from the model as it is now, whether or not its loop adds up.

    Through features with frames it is a `FramedChain`, and in 3D a `SpatialChain`.
    """
    require_type(chain, CHAIN)
    return core_chains.core_chain(chain, survey(chain))


def verify(chain: DocumentObject, *, cancel: Callable[[], bool] | None = None) -> core.Verification:
    """Check the closing link. An error if the links do not add up to the modelled one."""
    require_type(chain, CHAIN)
    check = verified(chain, cancel)
    require_current([chain])
    return check


def status(chain: DocumentObject) -> ChainStatus:
    """Whether a chain holds, fails, or is incomplete, stale or broken, and why."""
    require_type(chain, CHAIN)
    return searched_status(chain)


def overview(doc: Document) -> list[ChainStatus]:
    """Every chain's and plan's status, for a design check: `all(s.ok for s in overview(doc))`."""
    statuses = [searched_status(chain) for chain in main_chains(open_document(doc))]
    return statuses + [plan_results.outcome(plan).status for plan in objects_of(doc, PLAN)]
