"""The joints of a chain in 3D, and bolt patterns."""

from __future__ import annotations

from collections.abc import Sequence

from DimChainWB.api.arguments import UNSET, checked_keywords, given, open_document, require_type
from DimChainWB.core.geometric import Pattern
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.editing import joint_editing
from DimChainWB.document.finding import patterns
from DimChainWB.document.storage.registry import CHAIN, JOINT, joints_of


def joints(chain: DocumentObject) -> list[DocumentObject]:
    """What holds the chain's parts together in 3D. Each has a `Label` and a `Mode`."""
    require_type(chain, CHAIN)
    return joints_of(chain)


def find_joints(chain: DocumentObject) -> list[DocumentObject]:
    """Find them anew, as after adding a part. Those that you added or changed stay."""
    require_type(chain, CHAIN)
    return joint_editing.renew_joints(chain)


@checked_keywords
def add_joint(
    chain: DocumentObject,
    first: Pick,
    second: Pick,
    mode: str = UNSET,
    *,
    towards: Sequence[float] | None = UNSET,
    pivots: bool = UNSET,
) -> DocumentObject:
    """Join two flat faces, or a hole and its pin. See `edit_joint` for the options."""
    changes = given(locals(), "chain", "first", "second")
    require_type(chain, CHAIN)
    return joint_editing.add_joint(chain, (first, second), changes)


@checked_keywords
def edit_joint(
    joint: DocumentObject,
    mode: str = UNSET,
    *,
    towards: Sequence[float] | None = UNSET,
    pivots: bool = UNSET,
) -> None:
    """Change the options that are given.

    mode: for two faces "flat" (one follows the other's tilt), "touch" (it rests on the highest
        point) or "auto"; for a fit "free", "centred", "pushed" or "pressed"; for either "held",
        so that nothing moves between the two, or "off".
    towards: the direction in which a pin is pushed; None for along the gap.
    pivots: the fit lets its pin tilt, as a ball bearing does.
    """
    changes = given(locals(), "joint")
    require_type(joint, JOINT)
    joint_editing.edit_joint(joint, changes)


def bolt_patterns(doc: Document) -> list[Pattern]:
    """For each two parts whose mating holes have a position tolerance: whether they always
    assemble. It changes nothing."""
    return patterns.bolt_patterns(open_document(doc))
