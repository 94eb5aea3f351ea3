"""The lines of a stack-up that frames and play add to those of the links."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import Feature
from DimChainWB.core.geometric.drawing.frames import FORMS, PROFILES, RUNOUTS, Frame
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Row:
    """`name` is its key in a verification's `contributions`.

    kind: "position", "profile", "run-out", "orientation", "bonus", "datum shift", "float",
        "play" or "size".
    source: the frame or the link that it comes from, if any.
    lower, upper: what it adds to the closing link in the two worst cases.
    """

    name: str
    kind: str
    source: str
    lower: float
    upper: float


def row_names() -> dict[str, str]:
    return {
        "position": tr("Position"),
        "profile": tr("Profile"),
        "run-out": tr("Run-out"),
        "orientation": tr("Orientation"),
        "bonus": tr("Bonus"),
        "datum shift": tr("Datum shift"),
        "float": tr("Fastener float"),
        "play": tr("Play"),
        "size": tr("Size"),
    }


def row_kind(frame: Frame) -> str:
    if frame.kind in (*PROFILES, *RUNOUTS):
        return "profile" if frame.kind in PROFILES else "run-out"
    return "position" if frame.locates(frame.features[0]) else "orientation"


def uncounted(
    drawing: Drawing, features: Iterable[Feature], counted: Iterable[str], otherwise: str
) -> Iterator[str]:
    """Why frames on these features are left out. `otherwise` is the reason for sound ones."""
    met, told = set(features), set(counted)
    met |= {width for feature in met if (width := drawing.width_of(feature))}
    for frame in drawing.frames:
        faces = {face for each in frame.features for face in (each, *getattr(each, "faces", ()))}
        if frame.name in told or met.isdisjoint(faces):
            continue
        told.add(frame.name)
        if any(frame in drawing.frames_on(feature) for feature in frame.features):
            reason = otherwise
        elif frame.kind in FORMS or not frame.datums:
            reason = tr("it refines the form, and moves nothing")
        else:
            reason = tr("it or its datum is neither flat nor cylindrical")
        text = tr("{name} ({frame}) is not counted: {reason}.")
        yield text.format(name=frame.name, frame=frame, reason=reason)
