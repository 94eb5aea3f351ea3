"""Saying that two parts are held together, or that they are not."""

from __future__ import annotations

import contextlib

from DimChainWB.core import DimChainError
from DimChainWB.document import DocumentObject, Pick
from DimChainWB.document.finding.holds import ends_of
from DimChainWB.document.measuring.fingerprints import fingerprint, part_key
from DimChainWB.document.measuring.picks import Element, element_of, instance_at
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import BETWEEN, require_reachable, store_size
from DimChainWB.document.objects import HoldProxy
from DimChainWB.document.storage.registry import HOLD, TYPE_IDS, objects_of
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.i18n import tr


def hold(first: Pick, second: Pick, held: bool) -> DocumentObject:
    """Two parts have one hold; asking again changes it."""
    ends = face_of_part(first), face_of_part(second)
    parts, doc = set(map(part_key, ends)), ends[0].instance.root.Document
    if len(parts) == 1:
        raise DimChainError(
            tr("Both picks are on {part}. Pick two parts.", part=ends[0].instance.label)
        )
    size = ModelSize(BETWEEN, 0.0, elements=ends, memory=[fingerprint(end) for end in ends])
    require_reachable(doc, size)
    made = None
    for other in objects_of(doc, HOLD):
        with contextlib.suppress(DimChainError):
            made = other if set(map(part_key, ends_of(other))) == parts else made
    with transaction(doc, tr("Hold")):
        if made is None:
            made = doc.addObject(TYPE_IDS[HOLD], "DimHold")
            HoldProxy().attach_to(made)
        store_size(made, size)
        text = tr("{one} held to {other}") if held else tr("{one} not held to {other}")
        write(
            made,
            Held=held,
            Label=text.format(one=ends[0].instance.label, other=ends[1].instance.label),
        )
    return made


def face_of_part(pick: Pick) -> Element:
    """A plain face of the picked solid, whatever was picked on it."""
    instance, name = instance_at(pick)
    if not hasattr(instance.source, "Shape") or not index_of(instance).solids:
        raise DimChainError(
            tr("{part} is not a solid part. Pick a face of one.", part=instance.label)
        )
    index = index_of(instance)
    if not name and len(index.solids) > 1:
        raise DimChainError(
            tr("{part} has several solids. Pick a face of one.", part=instance.label)
        )
    table, solid = index.face_table, index.solid_of(name)
    plain = [n for n, owner in zip(table.names, table.faces.parts, strict=True) if owner == solid]
    return element_of(instance, name if name in plain or not plain else plain[0])
