"""A chain's joint objects as the core's joints."""

from __future__ import annotations

import json
from collections.abc import Callable

import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import about
from DimChainWB.core.geometric import Feature, Fit, Hold, Seat
from DimChainWB.core.geometric.joints import AUTO, CONTACTS, FREE, PLAYS, PUSHED, Joint
from DimChainWB.document import DocumentObject
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sources import picked_elements
from DimChainWB.document.storage.registry import joints_of
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr

HELD, OFF = "held", "off"


def active_joints(chain: DocumentObject) -> list[DocumentObject]:
    return [joint for joint in joints_of(chain) if chain.Spatial and joint.Mode != OFF]


def ends_of(joint: DocumentObject) -> tuple[Element, ...]:
    with about(joint.Label):
        return picked_elements(joint)[0]


def relabel(joint: DocumentObject, chain: DocumentObject, ends: tuple[Element, ...]) -> None:
    """FreeCAD would make a second label unique by changing the number of its last face."""
    label = " / ".join(end.label for end in ends)
    is_taken = any(other is not joint for other in joint.Document.getObjectsByLabel(label))
    write(joint, Label=f"{label} ({chain.Designation})" if is_taken else label)


def modes_for(ends: tuple[Element, ...]) -> tuple[str, ...]:
    is_fit = all(end.geometry.radius for end in ends)
    return *(PLAYS if is_fit else CONTACTS), HELD, OFF


def core_joint(
    obj: DocumentObject, feature_of: Callable[[Element], Feature], axis: Floats | None
) -> Joint:
    """`axis` is the way in which the gap grows."""
    ends = ends_of(obj)
    first, second = map(feature_of, ends)
    if obj.Mode == HELD:
        return Hold(first, second)
    if obj.Mode not in (AUTO, *modes_for(ends)):
        text = tr("{joint}: It cannot be {mode}. Use one of: {choices}.")
        choices = ", ".join(modes_for(ends))
        raise DimChainError(text.format(joint=obj.Label, mode=obj.Mode, choices=choices))
    if not (first.is_round and second.is_round):
        return Seat(first, second, obj.Mode, shut=obj.Shut)
    towards = np.array(obj.Towards) if obj.Towards.Length or axis is None else obj.Push * axis
    hole, pin = sorted((first, second), key=lambda feature: -feature.inwards)
    return Fit(
        hole,
        pin,
        FREE if obj.Mode == AUTO else obj.Mode,
        towards=tuple(towards) if obj.Mode == PUSHED and towards.any() else None,
        pivots=obj.Pivots,
    )


def update(joint: DocumentObject) -> None:
    try:
        write(joint, Memory=json.dumps(picked_elements(joint)[1]), Problem="")
    except DimChainError as error:
        write(joint, Problem=str(error))
