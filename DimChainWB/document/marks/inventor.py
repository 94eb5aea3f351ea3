"""A dimension in the Open Inventor format, which an `App::InventorObject` shows."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import FreeCAD

from DimChainWB.document import Vector
from DimChainWB.document.marks.figures import MARGIN, Figure, Frame
from DimChainWB.exchange.symbols.lettering import Wording, letter

HEADER = "#Inventor V2.1 ascii\n"
_PLAIN = "LightModel { model BASE_COLOR } PickStyle { style UNPICKABLE }"  # clicks reach the faces
_FAR = 2000  # text heights; from there, a sphere is as good as a plane
Runs = Sequence[Sequence[Iterable[float]]]


@dataclass(frozen=True)
class Inks:
    text: Sequence[float]
    background: Sequence[float]


def scene_of(figure: Figure, inks: Inks, *, in_turn: bool = False) -> str:
    """Its nodes, without the header. `in_turn` is for overlays, which paint regardless of depth."""
    half, bottom, top = figure.plate
    plate = [(-half, bottom, 0), (half, bottom, 0), (half, top, 0), (-half, top, 0)]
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
    place: Vector, frame: Frame, text_height: float, plates: Runs, lettering: str, inks: Inks
) -> str:
    """The level of detail picks the mirrored copy when the camera is behind the plane."""
    turn = FreeCAD.Rotation(frame.along, frame.up, frame.normal, "XYZ")
    return f"""Transform {{ translation {_numbers(place)}
rotation {_numbers([*turn.Axis, turn.Angle])} scaleFactor {_numbers([text_height] * 3)} }}
LOD {{ center 0 0 {_FAR} range {_FAR * text_height:.7g}
DEF Lettering Separator {{ {_layer(2, inks.background)} {shape_of("FaceSet", plates)}
{_layer(1, inks.text)} DrawStyle {{ lineWidth 1.4 }} {lettering} }}
Separator {{ Scale {{ scaleFactor -1 1 1 }} USE Lettering }} }}"""


@lru_cache(maxsize=1000)
def _strokes(wording: Wording) -> str:
    strokes = letter(wording).strokes
    return shape_of("LineSet", [[(round(x, 2), round(y, 2), 0) for x, y in s] for s in strokes])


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
