"""A dimension in the Open Inventor format, which an `App::InventorObject` shows."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import FreeCAD

from DimChainWB.document import Vector
from DimChainWB.document.marks.figures import MARGIN, Figure, Frame
from DimChainWB.exchange.symbols.lettering import Point, Stroke, Wording, letter

HEADER = "#Inventor V2.1 ascii\n"
_PLAIN = "LightModel { model BASE_COLOR } PickStyle { style UNPICKABLE }"  # clicks reach the faces
_ONE_SIDED = "ShapeHints { vertexOrdering COUNTERCLOCKWISE shapeType SOLID }"
_HALF_PEN = 0.005  # text heights
EDITION = 2  # of the scenes; a saved one of another edition is drawn again
Runs = Sequence[Sequence[Iterable[float]]]


@dataclass(frozen=True)
class Inks:
    text: Sequence[float]
    background: Sequence[float]


def scene_of(figure: Figure, inks: Inks, *, in_turn: bool = False) -> str:
    """Its nodes, without the header. `in_turn` is for overlays, which paint regardless of depth."""
    half, bottom, top = figure.plate
    plate = [(-half, bottom), (half, bottom), (half, top), (-half, top)]
    corner = _numbers((MARGIN - half, bottom + MARGIN, 0))
    lettering = f"Translation {{ translation {corner} }}\n{_strokes(figure.wording)}"
    text = plate_of(figure.place, figure.frame, figure.text_height, [plate], lettering, inks)
    return whole_scene(lines_of(figure.lines(), figure.arrows(), inks), text, in_turn=in_turn)


def whole_scene(lines: str, text: str, *, in_turn: bool) -> str:
    scene = f"Separator {{ {_PLAIN}\n{lines}\n{text} }}\n"
    return scene.replace("function LESS", "function ALWAYS") if in_turn else scene


def lines_of(lines: Runs, arrows: Runs, inks: Inks) -> str:
    """A halo keeps them apart from hatching, and from a theme that they were not drawn for."""
    if not lines:
        return ""
    strokes = shape_of("LineSet", lines)
    return f"""{_layer(4, inks.background)} DrawStyle {{ lineWidth 3 }} {strokes}
{shape_of("LineSet", [[*arrow, arrow[0]] for arrow in arrows])}
{_layer(3, inks.text)} DrawStyle {{ lineWidth 1 }} {strokes} {shape_of("FaceSet", arrows)}"""


def plate_of(
    place: Vector,
    frame: Frame,
    text_height: float,
    plates: Sequence[Stroke],
    lettering: str,
    inks: Inks,
) -> str:
    """Return the text twice, back to back. OpenGL leaves out the copy that would read mirrored.

    It does so only for faces, which is why `lettering` must come from `lettering_of`.
    """
    turn = FreeCAD.Rotation(frame.along, frame.up, frame.normal, "XYZ")
    return f"""Transform {{ translation {_numbers(place)}
rotation {_numbers([*turn.Axis, turn.Angle])} scaleFactor {_numbers([text_height] * 3)} }}
{_ONE_SIDED}
DEF Lettering Separator {{ {_layer(2, inks.background)} {_faces(map(_anticlockwise, plates))}
{_layer(1, inks.text)} {lettering} }}
Scale {{ scaleFactor -1 1 1 }} USE Lettering"""


def lettering_of(strokes: Iterable[Stroke], solids: Iterable[Stroke] = ()) -> str:
    """Return the strokes as narrow faces. Their outlines give them a width in pixels."""
    faces = _faces([*_bars(strokes), *map(_anticlockwise, solids)], name="Strokes")
    return f"{faces} DrawStyle {{ style LINES lineWidth 1.4 }} USE Strokes"


@lru_cache(maxsize=1000)
def _strokes(wording: Wording) -> str:
    return lettering_of(letter(wording).strokes)


def _bars(strokes: Iterable[Stroke]) -> Iterator[Stroke]:
    """Yield an anticlockwise rectangle around each straight piece."""
    for stroke in strokes:
        for (x, y), (u, v) in itertools.pairwise(stroke):
            if length := math.hypot(u - x, v - y):
                c, s = _HALF_PEN * (u - x) / length, _HALF_PEN * (v - y) / length
                yield [
                    (x - c + s, y - s - c),
                    (u + c + s, v + s - c),
                    (u + c - s, v + s + c),
                    (x - c - s, y - s + c),
                ]


def _anticlockwise(corners: Sequence[Point]) -> Stroke:
    area = sum(x * v - u * y for (x, y), (u, v) in itertools.pairwise([*corners, corners[0]]))
    return list(corners if area > 0 else reversed(corners))


def _faces(polygons: Iterable[Stroke], name: str = "") -> str:
    runs = [[(round(x, 3), round(y, 3), 0) for x, y in corners] for corners in polygons]
    return shape_of(f"DEF {name} FaceSet" if name else "FaceSet", runs)


def _layer(depth: int, colour: Sequence[float]) -> str:
    """In front of the model; and any dimension's text is in front of every dimension's lines."""
    return (
        f"DepthBuffer {{ function LESS range {depth}e-5 {depth}e-5 }} "
        f"BaseColor {{ rgb {_numbers(colour[:3])} }}"
    )


def shape_of(kind: str, runs: Runs) -> str:
    points = ",".join(_numbers(point) for run in runs for point in run)
    counts = ",".join(str(len(run)) for run in runs)
    return f"Coordinate3 {{ point [{points}] }} {kind} {{ numVertices [{counts}] }}"


def _numbers(values: Iterable[float]) -> str:
    return " ".join([f"{value:.7g}" for value in values])
