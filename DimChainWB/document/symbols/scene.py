"""A stack's piece with its leader, in the Open Inventor format."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import FreeCAD
import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.features import unit
from DimChainWB.document import Vector
from DimChainWB.document.marks.figures import ARROW, WING, Frame
from DimChainWB.document.marks.inventor import Inks, lettering_of, lines_of, plate_of, whole_scene
from DimChainWB.document.symbols.aims import SQUARE, Aim
from DimChainWB.exchange.symbols.layout import STUB, Tip, leader, nearest_tip
from DimChainWB.exchange.symbols.signs import TRIANGLE, Stack


@dataclass(frozen=True)
class Flag:
    """One `piece` of a stack whose origin is at `place`. All is in the world's coordinates."""

    stack: Stack
    piece: int
    aims: list[Aim]
    aim: int
    frame: Frame
    place: Vector
    text_height: float

    @cached_property
    def axes(self) -> Floats:
        return np.array([self.frame.along, self.frame.up, self.frame.normal])

    @cached_property
    def tips(self) -> list[Tip]:
        """In its plane, in heights of the text from the world's origin."""
        heights = [float(aim.point @ self.axes[2]) / self.text_height for aim in self.aims]
        front = max(heights)
        return [self._tip(aim, front - h) for aim, h in zip(self.aims, heights, strict=True)]

    @property
    def origin(self) -> tuple[float, float]:
        x, y = (self.axes[:2] @ tuple(self.place) / self.text_height).tolist()
        return x, y

    def start_of(self, aim: Aim) -> Floats:
        """A leader that would leave the plane first goes a little way from its feature."""
        return aim.point + aim.outward * STUB * self.text_height * (not self._is_flat(aim))

    def at(self, origin: tuple[float, float], aim: int) -> Flag:
        """In the plane in which that aim's leader starts."""
        height = self.start_of(self.aims[aim]) @ self.axes[2]
        place = np.array([*(value * self.text_height for value in origin), height]) @ self.axes
        return replace(self, aim=aim, place=FreeCAD.Vector(*place))

    def moved_to(self, place: Vector) -> Flag:
        """Pointing at the nearest aim."""
        origin = replace(self, place=place).origin
        return self.at(origin, nearest_tip(self.tips, self.stack.extent, origin))

    def pieces(self) -> list[Flag]:
        return [replace(self, piece=number) for number in range(len(self.stack.pieces))]

    def point_at(self, x: float, y: float) -> Vector:
        return self.place + (self.frame.along * x + self.frame.up * y) * self.text_height

    def corners(self) -> list[Vector]:
        return [self.point_at(x, y) for x, y in self.stack.pieces[self.piece].box.outline[:4]]

    def has_text_at(self, x: float, y: float) -> bool:
        box = self.stack.pieces[self.piece].box
        return box.left <= x <= box.right and box.bottom <= y <= box.top

    def lines_and_heads(self) -> tuple[list[list[Floats]], list[list[Floats]]]:
        aim, (left, bottom) = self.aims[self.aim], self.origin
        route = leader(self._tip(aim), self.stack.extent, self.origin)
        points = [np.array(self.point_at(x - left, y - bottom)) for x, y in route]
        lines = [points if self._is_flat(aim) else [aim.point, *points]]
        heads = self._heads(aim.point, aim.outward, self.stack.ends_in_triangle)
        if aim.far is not None:
            length = self.text_height * ARROW
            is_wide = np.linalg.norm(aim.point - aim.far) > 2.1 * length
            lines.append([aim.point, aim.far - aim.outward * 1.6 * length * (not is_wide)])
            heads += self._heads(aim.far, aim.outward * (1 if is_wide else -1))
            heads += self._heads(aim.point, -aim.outward) if is_wide else []
        return lines, heads

    def _tip(self, aim: Aim, cost: float = 0.0) -> Tip:
        x, y, _ = (self.axes @ self.start_of(aim) / self.text_height).tolist()
        dx, dy, _ = (self.axes @ aim.outward).round(9).tolist()
        return Tip((x, y), (dx, dy) if self._is_flat(aim) else None, cost + aim.cost)

    def _is_flat(self, aim: Aim) -> bool:
        return bool(abs(aim.outward @ self.axes[2]) < SQUARE)

    def _heads(self, tip: Floats, way: Floats, is_triangle: bool = False) -> list[list[Floats]]:
        """One that stands out of the plane is a pyramid, to be seen from any side."""
        sideways = np.cross(way, self.axes[2])
        first = unit(sideways) if np.linalg.norm(sideways) > SQUARE else self.axes[0]
        wings = [first, np.cross(way, first)][: 1 if abs(way @ self.axes[2]) < SQUARE else 2]
        size = self.text_height
        if is_triangle:
            apex, base, half = tip + way * TRIANGLE * size, tip, TRIANGLE * size / 2
        else:
            apex, base, half = tip, tip + way * ARROW * size, WING * size
        heads = [[apex, base + wing * half, base - wing * half] for wing in wings]
        bottom = [base + wing * half * side for side in (1, -1) for wing in wings]
        return [*heads, bottom] if len(wings) == 2 else heads


def scene_of_flag(flag: Flag, inks: Inks, *, in_turn: bool = False) -> str:
    """Every piece has the leader, so that any of them can be hidden."""
    sign, port = flag.stack.pieces[flag.piece], flag.stack.extent.port
    middle = port.right / 2  # seen from behind, the stack is turned about this
    sign = sign.moved(-middle, 0)
    plates = [plate.outline[:4] for plate in sign.plates]
    lettering = lettering_of(sign.strokes, sign.solids)
    text = plate_of(flag.point_at(middle, 0), flag.frame, flag.text_height, plates, lettering, inks)
    return whole_scene(lines_of(*flag.lines_and_heads(), inks), text, in_turn=in_turn)
