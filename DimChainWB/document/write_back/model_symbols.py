"""Putting the symbols of datums, frames and sizes on the model, clear of each other."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence

import FreeCAD
import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.document import Document, DocumentObject, Vector
from DimChainWB.document.geometric.saved import marks_of
from DimChainWB.document.marks.dimensions import figure_of
from DimChainWB.document.marks.figures import Figure
from DimChainWB.document.marks.label_layout import TEXTS_IN_SIZE, staggered
from DimChainWB.document.measuring.occurrences import occurrences, top_level_objects
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.objects import SymbolsProxy
from DimChainWB.document.storage.preferences import USUAL_FONT_SIZE, label_look
from DimChainWB.document.storage.registry import (
    DIMENSION,
    SYMBOL,
    SYMBOLS,
    TYPE_IDS,
    mark_of,
    objects_of,
    remove_all,
    symbols_of,
)
from DimChainWB.document.storage.schema import add_properties
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.symbols.model_figures import (
    Cluster,
    Drawn,
    cluster_of,
    clusters_of,
    instance_of,
)
from DimChainWB.document.symbols.scene import Flag
from DimChainWB.exchange.symbols.layout import Room
from DimChainWB.exchange.symbols.signs import Box
from DimChainWB.i18n import tr

_LOOK = ("Along", "Normal", "TextHeight", "TextColor", "BackgroundColor")
_FRONT, _TOP, _RIGHT = np.array([(0, -1, 0), (0, 0, 1), (1, 0, 0)], dtype=float)
_ABOUT_AS_THIN = 1.25
_AT_FULL_SIZE = 16  # symbols of a part; more get smaller text


def show(doc: Document, marks: Mapping[DocumentObject, Instance]) -> None:
    """Draw each mark on that occurrence, in place of where it was in `doc`, and find it room."""
    looks = {
        instance.key: symbol
        for symbol in objects_of(doc, SYMBOL)
        if (instance := instance_of(symbol))
    }
    shown = []
    for mark, instance in marks.items():
        symbol = next((each for each in symbols_of(mark) if each.Document is doc), None)
        before = instance_of(symbol) if symbol else None
        symbol = symbol or _new_symbol(doc, mark)
        write(symbol, Label=tr("{name} symbol", name=mark.Label))
        if before is None or before.key != instance.key:
            symbol.Occurrence = [(instance.root, [instance.path])]
            write(symbol, Moved=False)
            if fellow := looks.get(instance.key):
                write(symbol, **{name: getattr(fellow, name) for name in _LOOK})
            else:
                _style(symbol, instance)
                looks[instance.key] = symbol
        shown.append(symbol)
    _lay_out(doc, set(shown))


def show_missing(doc: Document, parts: Iterable[DocumentObject]) -> None:
    """The parts' marks that `doc` does not show: beside the others, or on the first copy."""
    remove_all(
        symbol
        for symbol in objects_of(doc, SYMBOL)
        if instance_of(symbol) is None
        if not any(each.Partial for each in doc.getDependentDocuments(False))
    )
    symbols = objects_of(doc, SYMBOL)
    drawn = {mark_of(symbol) for symbol in symbols}
    missing = [mark for part in parts for mark in marks_of(part) if mark not in drawn]
    if missing:
        found = sorted(occurrences(top_level_objects(doc)), key=lambda each: each.hidden)
        instances = [*filter(None, map(instance_of, symbols)), *(each.instance for each in found)]
        first = {instance.source: instance for instance in reversed(instances)}
        show(doc, {mark: first[mark.Part] for mark in missing if mark.Part in first})


def arrange(doc: Document) -> None:
    """Also those that were moved, and in today's colours."""
    symbols = objects_of(doc, SYMBOL)
    for symbol in symbols:
        if instance := instance_of(symbol):
            write(symbol, Moved=False)
            _style(symbol, instance)
    _lay_out(doc, set(symbols))


def move(symbol: DocumentObject, place: Vector) -> None:
    """With the others of its stack."""
    if cluster := cluster_of(symbol):
        cluster.put(cluster.figures[0].moved_to(place), is_moved=True)


def _lay_out(doc: Document, changed: Collection[DocumentObject]) -> None:
    dimensions = (figure_of(each) for each in objects_of(doc, DIMENSION))
    settled: list[Drawn] = [figure for figure in dimensions if figure]
    loose: dict[object, list[Cluster]] = {}
    for cluster in clusters_of(objects_of(doc, SYMBOL)):
        moved = next((symbol for symbol in cluster.symbols if symbol.Moved), None)
        if moved is None and cluster.group and any(each in changed for each in cluster.symbols):
            loose.setdefault(cluster.instance.key, []).append(cluster)
            continue
        for symbol in cluster.symbols if moved else ():
            assert moved is not None
            write(symbol, Offset=moved.Offset, Aim=moved.Aim, Moved=True)
        settled += cluster.figures
    for clusters in loose.values():
        settled += _place(clusters, settled)


def _place(clusters: Sequence[Cluster], settled: Sequence[Drawn]) -> list[Drawn]:
    """Those of one occurrence: its lengths in rows below it, and then its stacks around it."""
    instance = clusters[0].instance
    box = index_of(instance).shape.BoundBox
    part = [instance.matrix.multVec(box.getPoint(corner)) for corner in range(8)]
    lengths = [(c, f) for c in clusters if isinstance(f := c.figures[0], Figure) and f.size]
    rows = staggered([f for _, f in lengths], part, [each.corners() for each in settled])
    for (cluster, _), figure in zip(lengths, rows, strict=True):
        cluster.put(figure, is_moved=False)
    placed: list[Drawn] = list(rows)
    flags = [(c, f) for c in clusters if isinstance(f := c.figures[0], Flag)]
    room = _room(flags[0][1], part, [*settled, *rows]) if flags else Room(Box(0, 0, 0, 0))
    for cluster, flag in flags:
        flag = flag.at(*room.place(flag.stack.extent, flag.tips))
        cluster.put(flag, is_moved=False)
        placed += flag.pieces()
    return placed


def _room(seen_with: Flag, part: Sequence[Vector], others: Sequence[Drawn]) -> Room:
    def flat(points: Sequence[Vector] | Sequence[Floats]) -> Floats:
        return np.array([tuple(p) for p in points]) @ seen_with.axes[:2].T / seen_with.text_height

    def around(points: Sequence[Vector]) -> Box:
        corners = flat(points)
        return Box(*corners.min(axis=0).tolist(), *corners.max(axis=0).tolist())

    room = Room(around(part), [around(other.corners()) for other in others])
    for other in others:
        lines = other.lines() if isinstance(other, Figure) else other.lines_and_heads()[0][:1]
        room.leaders += [[(x, y) for x, y in flat(line).tolist()] for line in lines]
    return room


def _style(symbol: DocumentObject, instance: Instance) -> None:
    """To be read where the part shows most: from the front, or else from the top or the right."""
    box, look = index_of(instance).shape.BoundBox, label_look()
    turn = np.reshape(instance.matrix.A, (4, 4))[:3, :3]
    depths = np.array([box.XLength, box.YLength, box.ZLength])
    ways = [sign * axis for axis in np.eye(3) for sign in (1, -1)]
    thin = [way for way in ways if abs(way) @ depths <= _ABOUT_AS_THIN * depths.min()]
    normal = max(thin, key=lambda way: turn @ way @ (3 * _FRONT + 2 * _TOP + _RIGHT))
    up = _TOP if abs(turn @ normal @ _TOP) < 0.9 * np.linalg.norm(turn @ normal) else -_FRONT
    across = (way for way in ways if not way @ normal)
    along = max(across, key=lambda way: np.cross(turn @ normal, turn @ way) @ up)
    size = max(float(np.linalg.norm(turn @ depths)), 1.0)
    size /= max(len(marks_of(instance.source)) / _AT_FULL_SIZE, 1) ** 0.5
    write(symbol, Along=FreeCAD.Vector(*along), Normal=FreeCAD.Vector(*normal))
    write(symbol, TextHeight=look.font_size / USUAL_FONT_SIZE * size / TEXTS_IN_SIZE)
    write(symbol, TextColor=look.text, BackgroundColor=look.background)


def _new_symbol(doc: Document, mark: DocumentObject) -> DocumentObject:
    symbol = doc.addObject(TYPE_IDS[SYMBOL], "DimSign")
    add_properties(symbol, SYMBOL)
    symbol.MarkName = mark.Name
    for name in ("Buffer", "FileName", "Placement"):
        symbol.setEditorMode(name, ["Hidden"])
    group = next(iter(objects_of(doc, SYMBOLS)), None)
    if group is None:
        group = doc.addObject(TYPE_IDS[SYMBOLS], "DimSigns")
        SymbolsProxy().attach_to(group)
        group.Label = tr("Symbols")
    group.addObject(symbol)
    return symbol
