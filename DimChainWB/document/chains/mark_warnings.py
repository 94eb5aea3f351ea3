"""Where the parts' frames and sizes say something that a chain does not take in."""

from __future__ import annotations

import contextlib
import itertools
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from DimChainWB.core import DimChainError
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import FramedChain
from DimChainWB.core.notation import format_size
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.joints import active_joints, ends_of
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.survey import Survey
from DimChainWB.document.chains.tolerancing import passes_marks
from DimChainWB.document.geometric.link_sizes import covering_size, has_play
from DimChainWB.document.geometric.reading import PartReader
from DimChainWB.document.geometric.saved import has_marks
from DimChainWB.document.measuring.copies import file_of, is_copy
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sources import BETWEEN
from DimChainWB.i18n import tr

_ORIGINS = "Objects", "Source", "Base", "BaseFeature", "Tip"  # of clones, mirrors and cuts
_HAS_FRAMES, _HEAD = b"DimChainHasFrames", 2**16  # a file's `Meta` is near its start


def mark_warnings(chain: DocumentObject, found: Survey, read: AnyChain) -> Iterator[str]:
    elements = [element for size in found.sizes for element in size.elements]
    elements += [end for joint in active_joints(chain) for end in ends_of(joint)]
    yield from _of_originals(elements)
    if passes_marks(elements):
        reader = PartReader(chain.Document)
        yield from _of_sizes(reader, found, read)
        if isinstance(read, FramedChain):
            ends = (each for fit in read.floats.values() for each in fit.features)
            if bare := [each.label for each in ends if not read.drawing.size_of(each)]:
                text = tr("These diameters have no tolerance, and are taken as modelled: {names}.")
                yield text.format(names=", ".join(dict.fromkeys(bare)))
        if kind_of(chain).is_linear and not (chain.Spatial or found.across):
            yield from _of_missing_floats(reader, found)
        if not (kind_of(chain).is_linear or chain.Spatial):
            yield from _of_a_formula(reader, found, elements)


def _of_originals(elements: list[Element]) -> Iterator[str]:
    for part in dict.fromkeys(element.instance.source for element in elements):
        if (original := _marked_original(part)) and not has_marks(part):
            yield tr(
                "{part} is made from {original}, whose datums, frames and sizes it does not get. "
                "Give it its own, or use a link to the original.",
                part=part.Label,
                original=original,
            )


def _marked_original(part: DocumentObject) -> str:
    if is_copy(part):
        with contextlib.suppress(DimChainError, OSError):
            path = file_of(part)
            return path.name * _has_frames(path, path.stat().st_mtime_ns)
    waiting, seen = [part], {part}
    while waiting:
        obj = waiting.pop()
        if obj is not part and has_marks(obj):
            return obj.Label
        for value in (getattr(obj, name, None) for name in _ORIGINS):
            for each in value if isinstance(value, list) else [value]:
                if each is not None and hasattr(each, "InList") and each not in seen:
                    seen.add(each)
                    waiting.append(each)
    return ""


@lru_cache(maxsize=256)
def _has_frames(path: Path, _saved_at: int) -> bool:
    try:
        with zipfile.ZipFile(path) as archive, archive.open("Document.xml") as text:
            return _HAS_FRAMES in text.read(_HEAD)
    except (zipfile.BadZipFile, KeyError):
        return False


def _of_sizes(reader: PartReader, found: Survey, read: AnyChain) -> Iterator[str]:
    links = {link.name: link for link in read.links}
    for row in (row for row in found.counted if not row.link.Basic):
        own, drawn = links.get(row.link.Designation), row.size and covering_size(reader, row.size)
        if own and drawn and own.has_tolerance and drawn.has_tolerance and own.zone != drawn.zone:
            yield tr(
                "{name} is {own}, and counts so, but the part's size {size} says {drawn}. "
                "Edit that size to make them agree.",
                name=own.name,
                own=format_size(own),
                size=drawn.name,
                drawn=format_size(drawn),
            )


def _of_missing_floats(reader: PartReader, found: Survey) -> Iterator[str]:
    ends = [(size.source, end) for size in found.sizes for end in size.elements if end.shape]
    counted = {reader.feature(end) for source, end in ends if source is not BETWEEN}
    rounds = {f: end for _, end in ends if (f := reader.feature(end)).is_round and f not in counted}
    for one, other in itertools.combinations(rounds, 2):
        is_joint = one.part != other.part and one.coincides(other)
        if is_joint and has_play(reader, rounds[one], rounds[other]):
            text = tr(
                "{one} and {other} count as one axis, though their sizes leave play. "
                "Add the fastener's float as a link, or find the links again."
            )
            yield text.format(one=one.label, other=other.label)


def _of_a_formula(reader: PartReader, found: Survey, elements: list[Element]) -> Iterator[str]:
    met = {reader.feature(element) for element in elements if element.shape is not None}
    frames = {
        frame.name
        for element in elements
        for frame in reader.marks(element).frames
        if any(met & {each, *getattr(each, "faces", ())} for each in frame.features)
    }
    basic = [row.link.Designation for row in found.counted if row.link.Basic]
    if basic:
        text = tr(
            "Frames on its features ({frames}) count only as the width of the basic links {links}. "
            "Nothing tilts."
        )
        yield text.format(frames=", ".join(sorted(frames)), links=", ".join(basic))
    elif frames:
        text = tr("Frames on its features ({frames}) are not counted, for no link is basic.")
        yield text.format(frames=", ".join(sorted(frames)))
