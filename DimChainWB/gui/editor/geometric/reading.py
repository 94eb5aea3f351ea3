"""One look at a chain, with what its frames and joints add to its links."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import FreeCAD

from DimChainWB.core import DimChainError
from DimChainWB.core.geometric import Feature, Frame, FramedChain, Size, SpatialChain
from DimChainWB.core.geometric.rows import Row, row_kind
from DimChainWB.document import DocumentObject, Pick, Shape
from DimChainWB.document.chains import verdicts
from DimChainWB.document.chains.core_chains import core_chain
from DimChainWB.document.chains.joints import OFF, ends_of
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.chains.tolerancing import passes_marks
from DimChainWB.document.geometric.faces import whole_cylinder
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.geometric.saved import named_marks
from DimChainWB.document.measuring.geometry import POINT, Geometry
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.storage.registry import FRAME, SIZE, all_links, joints_of
from DimChainWB.document.storage.units import display_unit
from DimChainWB.exchange.wording import tolerance_value


@dataclass(frozen=True)
class Line:
    """A row of the stack-up that is none of the chain's own links.

    key: its name among a verification's contributions.
    adds: to the closing link in the two worst cases, as (upper, lower), once that is known.
    owner: the frame, the size or the other chain's link that it comes from.
    """

    key: str
    name: str
    kind: str
    value: str
    description: str
    features: Sequence[Feature]
    adds: tuple[float, float] | None
    owner: DocumentObject | None


class Reading:
    """`read` is None for a chain without frames, and for one that cannot be read."""

    def __init__(self, chain: DocumentObject) -> None:
        self.chain, self.found = chain, survey(chain)
        self.status = verdicts.status(chain, self.found)
        self._elements = [element for size in self.found.sizes for element in size.elements]
        self.may_count_frames = (
            chain.Spatial or chain.General != "none" or passes_marks(self._elements)
        )
        self.read: FramedChain | SpatialChain | None = None
        self.problem = ""
        if self.may_count_frames and self.status.state != verdicts.BROKEN:
            try:
                read = core_chain(chain, self.found)
                self.read = read if isinstance(read, FramedChain | SpatialChain) else None
            except DimChainError as error:
                self.problem = str(error)

    @property
    def spatial(self) -> SpatialChain | None:
        """Only if its figures can be trusted."""
        return self.read if isinstance(self.read, SpatialChain) and self.status.check else None

    @property
    def basic(self) -> set[str]:
        if self.read is not None:
            return set(self.read.basic)
        return {row.link.Designation for row in self.found.rows if row.link.Basic}

    @cached_property
    def rows(self) -> dict[str, Row]:
        return {row.name: row for row in self.read.rows} if self.read and self.status.check else {}

    @cached_property
    def lines(self) -> list[Line]:
        if (read := self.read) is None:
            return []
        doc, own = self.chain.Document, {row.link.Designation for row in self.found.rows}
        owners = {x.Designation: x for x in all_links(doc)} | named_marks(doc, FRAME, SIZE)
        frames = {frame.name: frame for frame in read.drawing.frames}
        rows = [row for row in self.rows.values() if row.name not in own]
        listed = own | {row.source for row in rows}
        # Sizes that only give a bonus or a float, and all of them while there is no result.
        rest = [
            Row(x.name, row_kind(frames[x.name]) if x.name in frames else "size", x.name, 0, 0)
            for x in read.links
            if x.name not in listed
        ]
        lines = []
        for row in (*rows, *rest):
            features, frame = list(_features_of(read, row)), frames.get(row.source)
            value = ""
            if row.source in read.drawing.links and row.kind not in ("bonus", "datum shift"):
                value = tolerance_value(read.drawing, row.source, display_unit())
            lines.append(
                Line(
                    row.name,
                    row.source.removesuffix(f" {features[0].label}") if features else row.source,
                    row.kind,
                    value,
                    f"{row.name}: {frame or value}".removesuffix(": "),
                    features,
                    (row.upper, row.lower) if row.name in self.rows else None,
                    owners.get(row.source),
                )
            )
        return lines

    def faces(self, features: Sequence[Feature]) -> list[Element]:
        """Every face of these features, for lighting only."""
        nowhere, found = Geometry(POINT, FreeCAD.Vector()), []
        for feature in (each for each in features if each.part in self._parts):
            instance, names = self._parts[feature.part].instance, feature.name.split("+")
            if feature.is_round:
                names = list(whole_cylinder(index_of(instance), feature.name).faces)
            found += [Element(instance, name, nowhere, instance.shape(name)) for name in names]
        return [element for element in found if element.shape is not None]

    def solids(self) -> dict[str, Shape]:
        """By the names that the core's chain knows them by."""
        found = {}
        for name, element in self._parts.items():
            shape, number = (
                element.instance.shape(),
                index_of(element.instance).solid_of(element.name),
            )
            found[name] = next(iter(shape.Solids[number:]), shape)
        return found

    def face_named_in(self, message: str) -> Pick | None:
        for part in sorted(self._parts, key=len, reverse=True):
            if named := re.search(rf" {re.escape(part)}\.(Face\d+)", message):
                instance = self._parts[part].instance
                return instance.root, instance.path + named[1]
        return None

    @cached_property
    def _parts(self) -> dict[str, Element]:
        """Met in the order of the chain's own reading, which numbers parts that share a label."""
        elements, reader = list(self._elements), FeatureReader()
        for joint in (joint for joint in joints_of(self.chain) if joint.Mode != OFF):
            with contextlib.suppress(DimChainError):
                elements += ends_of(joint)
        return {reader.part(each): each for each in elements if each.shape is not None}


def _features_of(read: FramedChain | SpatialChain, row: Row) -> Iterator[Feature]:
    if isinstance(read, FramedChain):
        own = [addend.feature for addend in read.count.addends if addend.name == row.name]
        own += [feature for name, _, feature, _ in read.sized if name == row.name]
    else:
        own = [each for fit in read.fits if fit.label == row.name for each in fit.features]
    yield from own
    if not own:
        marks: list[Frame | Size] = [*read.drawing.frames, *read.drawing.sizes]
        for mark in marks:
            if mark.link.name == row.source:
                yield from mark.features
