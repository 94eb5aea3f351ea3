"""What each symbol on the model shows, and redrawing them at a recompute.

A symbol is a native Inventor object that refers to its mark and to an occurrence of the part. Their
group draws them. Directions and offsets are in the part's own coordinates, so they turn with it.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import FreeCAD
import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.features import unit
from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.marks.dimensions import inks_of
from DimChainWB.document.marks.figures import Figure, Frame, has_ends
from DimChainWB.document.marks.inventor import EDITION, HEADER, Inks, scene_of
from DimChainWB.document.measuring.picks import Instance, element_of, top_instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sources import BETWEEN, size_of_elements
from DimChainWB.document.storage.registry import EMPTY_FIGURE, SYMBOL, mark_of, objects_of
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.storage.units import display_unit
from DimChainWB.document.symbols.aims import Aim, aims_at
from DimChainWB.document.symbols.scene import Flag, scene_of_flag
from DimChainWB.document.symbols.subjects import Group, grouped
from DimChainWB.exchange.symbols.lettering import Wording

Drawn = Flag | Figure
_LEAST_HEIGHT = 1e-3  # mm


@dataclass
class Cluster:
    """The symbols of a group on one occurrence; the first places them all. No group if broken."""

    instance: Instance
    group: Group | None
    symbols: list[DocumentObject]

    @cached_property
    def figures(self) -> list[Drawn]:
        first, group = self.symbols[0], self.group
        frame = Frame(*(_vector(unit(self._turned(way))) for way in (first.Along, first.Normal)))
        place = self.instance.matrix.multVec(self.anchor + first.Offset)
        height = max(first.TextHeight.Value, _LEAST_HEIGHT)
        if group is None:
            return [Figure(None, Wording(f"{mark_of(first).Designation} ?"), frame, place, height)]
        if group.ends:
            ends = tuple(element_of(self.instance, name) for name in group.ends)
            size, (wording,) = size_of_elements(BETWEEN, ends), group.entries(display_unit())
            assert isinstance(wording, Wording)
            size_shown = size if has_ends(size) else None
            return [Figure(size_shown, wording, frame.turned_to(size), place, height)]
        stack, aims = group.stack(display_unit()), list(map(self._placed, self._aims))
        flag = Flag(stack, 0, aims, min(first.Aim, len(aims) - 1), frame, place, height)
        return list(flag.at(flag.origin, flag.aim).pieces())

    @cached_property
    def anchor(self) -> Vector:
        """The middle of its features in the part's coordinates, or where that last was."""
        if self.group is None:
            return self.symbols[0].Anchor
        return _vector(np.mean([aim.point for aim in self._aims], axis=0))

    def put(self, figure: Drawn, *, is_moved: bool) -> None:
        offset = self.instance.matrix.inverse().multVec(figure.place) - self.anchor
        aim = figure.aim if isinstance(figure, Flag) else 0
        for symbol in self.symbols:
            write(symbol, Offset=offset, Aim=aim, Moved=is_moved)

    @property
    def _aims(self) -> list[Aim]:
        assert self.group is not None
        toward = unit(np.array(self.symbols[0].Normal))
        return aims_at(index_of(self.instance), self.group.faces, self.group.of_middle, toward)

    @cached_property
    def _matrix(self) -> Floats:
        return np.reshape(self.instance.matrix.A, (4, 4))[:3]

    def _turned(self, direction: Vector | Floats) -> Floats:
        return self._matrix[:, :3] @ np.array(direction)

    def _placed(self, aim: Aim) -> Aim:
        shift = self._matrix[:, 3]
        far = None if aim.far is None else self._turned(aim.far) + shift
        normal = unit(self._turned(aim.normal))
        return Aim(self._turned(aim.point) + shift, normal, aim.is_on_outline, far, aim.cost)


def instance_of(symbol: DocumentObject) -> Instance | None:
    """None once it has lost its mark, or the occurrence of that mark's part."""
    with suppress(DimChainError):
        for root, (path,) in symbol.Occurrence:
            instance = top_instance(root, path)
            if getattr(mark_of(symbol), "Part", None) is instance.source:
                return instance
    return None


def clusters_of(symbols: Iterable[DocumentObject]) -> Iterator[Cluster]:
    instances: dict[object, Instance] = {}
    shown: dict[object, dict[DocumentObject, DocumentObject]] = {}
    for symbol in symbols:
        if instance := instance_of(symbol):
            instances.setdefault(instance.key, instance)
            shown.setdefault(instance.key, {})[mark_of(symbol)] = symbol
    for key, own in shown.items():
        groups, broken = grouped(own)
        yield from (Cluster(instances[key], g, [own[mark] for mark in g.marks]) for g in groups)
        yield from (Cluster(instances[key], None, [own[mark]]) for mark in broken)


def cluster_of(symbol: DocumentObject) -> Cluster | None:
    symbols = objects_of(symbol.Document, SYMBOL)
    fellows = (each for each in symbols if each.Occurrence == symbol.Occurrence)
    return next((each for each in clusters_of(fellows) if symbol in each.symbols), None)


def corners_of(symbols: Iterable[DocumentObject]) -> list[list[Vector]]:
    """Of the room that each of the visible ones takes."""
    return [
        figure.corners()
        for cluster in clusters_of(symbols)
        for symbol, figure in zip(cluster.symbols, cluster.figures, strict=True)
        if symbol.Visibility
    ]


def scene_of_drawn(figure: Drawn, inks: Inks, *, in_turn: bool = False) -> str:
    if isinstance(figure, Flag):
        return scene_of_flag(figure, inks, in_turn=in_turn)
    return scene_of(figure, inks, in_turn=in_turn)


def redraw(group: DocumentObject) -> None:
    """A scene is written anew only if it would differ."""
    symbols = objects_of(group.Document, SYMBOL)
    lost, marked = set(symbols), {each for each in symbols if "Touched" in each.State}
    for cluster in clusters_of(symbols):
        for symbol, figure in zip(cluster.symbols, cluster.figures, strict=True):
            lost.remove(symbol)
            inks = inks_of(symbol)
            stamp = f"{HEADER}# {_digest(figure, inks)}\n"
            if not symbol.Buffer.startswith(stamp):
                write(symbol, Buffer=stamp + scene_of_drawn(figure, inks))
                write(symbol, Anchor=cluster.anchor, Place=figure.place)
    is_loaded = not any(doc.Partial for doc in group.Document.getDependentDocuments(False))
    for symbol in lost if is_loaded else ():
        write(symbol, Buffer=EMPTY_FIGURE)
    for symbol in set(symbols) - marked:
        symbol.purgeTouched()


def _digest(figure: Drawn, inks: Inks) -> str:
    inputs: list[object] = [EDITION, figure.frame, figure.place, figure.text_height, inks]
    if isinstance(figure, Flag):
        aim = figure.aims[figure.aim]
        inputs += [figure.stack.entries, figure.stack.extent, figure.piece]
        inputs += [each.tolist() for each in (aim.point, aim.outward, aim.far) if each is not None]
    else:
        inputs += [figure.wording, figure.lines()]
    return hashlib.blake2s(repr(inputs).encode(), digest_size=8).hexdigest()


def _vector(values: Floats) -> Vector:
    return FreeCAD.Vector(*values)
