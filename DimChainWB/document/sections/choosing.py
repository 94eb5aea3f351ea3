"""Where to cut, so that a gap and its loop show.

Every plane along the gap's direction is a normal and an offset. A few dozen normals are tried,
each with the offsets at which something changes, and ranked by `_Search._best_along`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import FreeCAD
import numpy as np

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.document import Vector
from DimChainWB.document.measuring.geometry import CYLINDER
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.spans import Span
from DimChainWB.document.sections.borders import SQUARE, Border
from DimChainWB.document.sections.outlines import Outline, common_spans
from DimChainWB.document.sections.planes import HAIR, CutPlane

_X, _Y, _Z = np.eye(3)
_TOUCH = 1e-3  # mm
_ON_AXIS = 0.01  # mm; assembly solvers leave parts this far off their common axis
_MOST_NORMALS, _MOST_STRIPS, _MOST_AXES = 60, 48, 24  # the last for each face


def choose_plane(gap: Span, loop: Sequence[Element] = ()) -> CutPlane:
    """The plane along the gap's direction, or through a fit's axis, that shows the most."""
    search = _Search(gap, loop)
    normal, offset = search.best()
    # Seen as in FreeCAD's front view if possible, and else as in its right or top view.
    up = _towards(np.cross(normal, search.along), _Z, _Y, _X)
    facing = _towards(normal, -_Y, _X, _Z)
    offset *= float(np.sign(facing @ normal))
    if _leaves_nothing(gap, facing, offset):
        facing, offset = -facing, -offset
    return CutPlane(FreeCAD.Vector(*np.cross(up, facing)), FreeCAD.Vector(*up), float(offset))


class _Search:
    def __init__(self, gap: Span, loop: Sequence[Element]) -> None:
        self.gap = gap
        self.along = _unit(np.array(_direction_of(gap)))
        self.borders = [Border(e) for e in {e.key: e for e in (*gap.elements, *loop)}.values()]
        self.ends = self.borders[:2]
        axes = [(b, *axis) for b in self.borders for axis in b.axes[:_MOST_AXES]]
        self.centres = np.reshape([centre for _, centre, _ in axes], (-1, 3))
        self.axes = np.reshape([direction for _, _, direction in axes], (-1, 3))
        apart = np.cross(self.centres[:, None] - self.centres, self.axes)
        sharing = (np.linalg.norm(apart, axis=2) < _ON_AXIS).sum(axis=1)
        # A hole that only one flat face has is no common axis.
        self.weights = sharing * np.logical_or(sharing > 1, [b.is_round for b, _, _ in axes])

    def best(self) -> tuple[Floats, float]:
        square = self._normals(self._square_directions())
        slanted = self._normals(self._slanted_directions(square), besides=square)
        ranked = [(self._best_along(normal, True), normal) for normal in square]
        ranked += [(self._best_along(normal, False), normal) for normal in slanted]
        (_, offset), normal = max(ranked, key=lambda entry: entry[0][0])
        return normal, offset

    def _best_along(self, normal: Floats, is_square: bool) -> tuple[tuple[float, ...], float]:
        """The rank and the offset of the best plane with this normal."""
        reaches = np.array([border.reach(normal) for border in self.borders])
        offsets = self._offsets(normal, reaches)
        beyond = np.minimum(offsets - reaches[:, :1], reaches[:, 1:] - offsets)
        touched, crossed = beyond > -_TOUCH, beyond > _TOUCH
        # A plane may hold a datum line, or both seams of a cylinder that was imported in halves.
        may_touch = np.array([[b.is_datum or b.geometry.kind == CYLINDER] for b in self.borders])
        flat = np.array([[b.is_flat_face] for b in self.borders])
        on_axis = np.abs(offsets - (self.centres @ normal)[:, None]) < _ON_AXIS
        on_axis &= (np.abs(self.axes @ normal) < SQUARE)[:, None]
        which, spans = self._common_spans(normal, offsets)
        common = np.bincount(which, spans[:, 1] - spans[:, 0], len(offsets))

        ranks = np.broadcast_arrays(  # the weightiest first
            # It shows the gap,
            self._holds_the_axis(normal, offsets),
            touched[:2].sum(axis=0),
            common > _TOUCH,
            np.where(may_touch, touched, crossed)[:2].sum(axis=0),
            # and most of the loop, through its common axis,
            np.where(flat, crossed, touched).sum(axis=0),
            (on_axis * self.weights[:, None]).max(axis=0, initial=0),
            # square to the parts, through their holes, upright and from the front.
            is_square,
            on_axis.any(axis=0) if is_square else on_axis.sum(axis=0),
            -round(abs(normal[2]), 4),
            round(abs(normal[1]), 4),
            (1 + common) * np.abs(beyond).min(axis=0, initial=1e9),  # well clear of all edges
        )
        best = np.lexsort(ranks[::-1])[-1]
        return tuple(float(rank[best]) for rank in ranks), float(offsets[best])

    def _holds_the_axis(self, normal: Floats, offsets: Floats) -> Floats:
        """A gap without a direction lies on one axis or at one point."""
        point = np.array(self.gap.first.geometry.point)
        return (np.abs(offsets - point @ normal) < HAIR) * float(self.gap.direction is None)

    def _offsets(self, normal: Floats, reaches: Floats) -> Floats:
        limits = np.unique(reaches[np.isfinite(reaches)].round(6))
        points = [tuple(b.geometry.point) for b in self.borders if not b.is_flat_face]
        exact = np.reshape([*points, *self.centres], (-1, 3)) @ normal
        middles = [border.middle @ normal for border in self.borders]
        between = np.concatenate([middles, (limits[:-1] + limits[1:]) / 2, self._strips(normal)])
        apart = (np.abs(between[:, None] - exact) > _ON_AXIS).all(axis=1)
        return np.unique([*exact, *between[apart]])

    def _strips(self, normal: Floats) -> Floats:
        """Offsets between the corners of the gap's elements, which find even a small overlap."""
        reaches = np.array([end.reach(normal) for end in self.ends])
        corners = np.concatenate([end.lines[:, 0] @ normal for end in self.ends])
        low, high = reaches[:, 0].max() - _TOUCH, reaches[:, 1].min() + _TOUCH
        corners = np.unique(corners[(low < corners) & (corners < high)].round(4))
        return ((corners[:-1] + corners[1:]) / 2)[:: 1 + len(corners) // _MOST_STRIPS]

    def _common_spans(self, normal: Floats, offsets: Floats) -> tuple[Indices, Floats]:
        """Where each plane passes between two flat faces, measured across normal and gap."""
        if sum(end.is_flat_face for end in self.ends) < 2:
            return np.empty(0, dtype=np.intp), np.empty((0, 2))
        axes = np.column_stack([np.cross(normal, self.along), normal])
        one, other = (Outline(end.lines @ axes) for end in self.ends)
        return common_spans(one, other, offsets - HAIR)

    def _square_directions(self) -> list[Floats]:
        """Those of the world, of the gap's parts, and of its edges and axes."""
        frames = [np.reshape(e.instance.matrix.A, (4, 4))[:3, :3] for e in self.gap.elements]
        own = [np.array(e.geometry.direction) for e in self.gap.elements if e.geometry.direction]
        upright = _Z if abs(self.along @ _Z) < 1 - SQUARE else _X
        directions = [upright, *own, *frames[0].T, *frames[1].T]
        return [*directions, *np.cross(directions, self.along)]

    def _slanted_directions(self, square: Sequence[Floats]) -> list[Floats]:
        """From inside the gap, and from its axes, to the other elements and to theirs."""
        main_axes = [[centre for centre, _ in border.axes[:1]] for border in self.borders]
        starts = [centre for centres in main_axes[:2] for centre in centres]
        starts.append(self._inside_the_gap(square[0]))
        aims = [centre for centres in main_axes for centre in centres]
        aims += [border.middle for border in self.borders]
        return [aim - start for aim in aims for start in starts]

    def _inside_the_gap(self, normal: Floats) -> Floats:
        offsets = self._strips(normal)
        which, spans = self._common_spans(normal, offsets)
        if not len(which):
            return min(self.ends, key=lambda end: end.is_flat_face or end.is_datum).middle
        widest = np.diff(spans).argmax()
        sideways = np.cross(normal, self.along)
        return normal * offsets[which[widest]] + sideways * spans[widest].mean()

    def _normals(
        self, directions: Iterable[Floats], besides: Sequence[Floats] = ()
    ) -> list[Floats]:
        """Those of the different planes that hold the gap's direction and one of these."""
        found = list(besides)
        for normal in np.cross(list(directions), self.along):
            if np.linalg.norm(normal) > _TOUCH and len(found) < _MOST_NORMALS:
                normal = _unit(normal)
                if all(abs(normal @ other) < 1 - SQUARE**2 for other in found):
                    found.append(normal)
        return found[len(besides) :]


def _direction_of(gap: Span) -> Vector:
    directions = (gap.direction, *(element.geometry.direction for element in gap.elements))
    return next((d for d in directions if d is not None), FreeCAD.Vector(1, 0, 0))


def _leaves_nothing(gap: Span, normal: Floats, offset: float) -> bool:
    """Whether the gap's parts lie wholly in front, as when the plane only touches a corner."""
    shapes = [e.instance.shape() for e in gap.elements if e.shape is not None]
    boxes = [shape.BoundBox for shape in shapes]
    depths = [normal @ tuple(box.getPoint(n)) - offset for box in boxes for n in range(8)]
    return bool(depths) and min(depths) > -_TOUCH


def _towards(direction: Floats, *preferred: Floats) -> Floats:
    """`direction` or its opposite, by the first of `preferred` that tells them apart."""
    cosine = next(c for wanted in preferred if abs(c := direction @ wanted) > SQUARE)
    return direction * np.sign(cosine)


def _unit(vector: Floats) -> Floats:
    return vector / np.linalg.norm(vector)
