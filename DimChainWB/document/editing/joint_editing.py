"""Finding, adding and changing the joints of a chain in 3D."""

from __future__ import annotations

import contextlib
from typing import Any

import FreeCAD
import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.assembly.model import Noise
from DimChainWB.core.errors import about, one_of
from DimChainWB.core.geometric.drawing.features import checked_direction
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.chains.joints import OFF, core_joint, ends_of, modes_for, relabel
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.editing.loop_adding import best_known
from DimChainWB.document.finding.faces import face_holding
from DimChainWB.document.finding.requests import request_of
from DimChainWB.document.finding.search import find_loops
from DimChainWB.document.finding.supports import FoundJoint, find_joints
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.measuring.fingerprints import fingerprint
from DimChainWB.document.measuring.picks import element_at
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    BETWEEN,
    measure,
    require_reachable,
    source_of,
    store_size,
)
from DimChainWB.document.objects import JointProxy
from DimChainWB.document.storage.registry import (
    JOINT,
    TYPE_IDS,
    chain_of,
    joints_of,
    links_of,
    main_chains,
    remove_all,
)
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.i18n import tr


def renew_joints(chain: DocumentObject) -> list[DocumentObject]:
    """Those that the user has added or changed stay as they are."""
    with about(chain.Designation):
        found = _search(chain)
    reader, kept = FeatureReader(), {}
    with transaction(chain.Document, tr("Find joints")):
        outdated = [joint for joint in joints_of(chain) if not joint.Chosen or joint.Problem]
        for joint in (joint for joint in joints_of(chain) if joint not in outdated):
            with contextlib.suppress(DimChainError):
                kept[frozenset(map(reader.feature, ends_of(joint)))] = joint
        remove_all(outdated)
        for each in found:
            if (key := frozenset(map(reader.feature, each.ends))) not in kept:
                kept[key] = _new_joint(chain, each)
    return joints_of(chain)


def renew_all_joints(doc: Document) -> None:
    for chain in (each for each in main_chains(doc) if each.Spatial):
        with contextlib.suppress(DimChainError):  # a broken chain says so itself
            renew_joints(chain)


def add_joint(
    chain: DocumentObject, picks: tuple[Pick, Pick], changes: dict[str, Any]
) -> DocumentObject:
    """Two faces have one joint; asking again changes it."""
    ends = element_at(picks[0]), element_at(picks[1])
    reader, joint = FeatureReader(), None
    for other in joints_of(chain):
        with contextlib.suppress(DimChainError):
            is_same = set(map(reader.feature, ends_of(other))) == set(map(reader.feature, ends))
            joint = other if is_same else joint
    with transaction(chain.Document, tr("Add joint")):
        joint = joint or _new_joint(chain, FoundJoint(ends, {"Mode": modes_for(ends)[0]}))
        edit_joint(joint, changes)
    return joint


def edit_joint(joint: DocumentObject, changes: dict[str, Any]) -> None:
    properties: dict[str, Any] = {"Chosen": True}
    with about(joint.Label):
        if "mode" in changes:
            one_of(changes["mode"], modes_for(ends_of(joint)), tr("mode"))
            properties["Mode"] = changes["mode"]
        if "towards" in changes:
            way = changes["towards"]
            properties["Towards"] = FreeCAD.Vector(*(() if way is None else checked_direction(way)))
        if "pivots" in changes:
            properties["Pivots"] = bool(changes["pivots"])
    with transaction(joint.Document, tr("Edit joint")):
        write(joint, **properties)
        if joint.Mode != OFF and (chain := chain_of(joint)) is not None:
            axis = survey(chain).axis
            core_joint(joint, FeatureReader().feature, None if axis is None else np.array(axis))


def _search(chain: DocumentObject) -> list[FoundJoint]:
    gap = measure(chain)
    if not gap.elements:
        raise DimChainError(tr("Only a gap, a distance or an angle that is picked can be in 3D."))
    route, axis, ends = None, None, gap.elements
    if kind_of(chain).has_gap and gap.span and gap.span.direction is not None:
        axis = np.array(gap.span.direction) * chain.Sense
        ends = tuple(face_holding(end, gap.span.direction) for end in ends)
    floats = any(source_of(link).from_fits for link in links_of(chain))
    if kind_of(chain).has_gap and (
        loops := find_loops(chain.Document, request_of(chain)).candidates
    ):
        route = best_known(chain, loops).route
    noise = Noise(chain.Touching, chain.Parallel)
    is_fit = survey(chain).across == "diameter"
    return find_joints(
        chain.Document, ends, noise, route, axis, centres_pins=floats, centres_gap=is_fit
    )


def _new_joint(chain: DocumentObject, found: FoundJoint) -> DocumentObject:
    size = ModelSize(BETWEEN, 0.0, elements=found.ends, memory=list(map(fingerprint, found.ends)))
    require_reachable(chain.Document, size)
    joint = chain.Document.addObject(TYPE_IDS[JOINT], "DimJoint")
    JointProxy().attach_to(joint)
    store_size(joint, size)
    write(joint, **found.properties)
    relabel(joint, chain, found.ends)
    chain.Group += [joint]
    return joint
