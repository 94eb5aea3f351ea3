"""Reads every tolerance of a file, and accounts for each that it leaves out."""

import os
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from DimChainWB.core import DimChainError
from DimChainWB.core.errors import about
from DimChainWB.exchange.files import as_path, read_bytes
from DimChainWB.exchange.step.aspects import DATUMS, Aspects
from DimChainWB.exchange.step.datums import letter_of, read_datum
from DimChainWB.exchange.step.entities import Entity, StepFile, Unreadable, opened
from DimChainWB.exchange.step.found import (
    StepDatum,
    StepFace,
    StepFrame,
    StepSize,
    StepSkipped,
    StepTolerances,
)
from DimChainWB.exchange.step.frames import Frames
from DimChainWB.exchange.step.geometry import Geometry
from DimChainWB.exchange.step.sizes import Sizes
from DimChainWB.i18n import tr

LARGEST_MB = 256

_Item = TypeVar("_Item", StepDatum, StepSize, StepFrame)


def read_step_tolerances(path: str | os.PathLike[str]) -> StepTolerances:
    """The frames, sizes and datums of a STEP file, in mm and degrees, with their faces.

    What cannot be read is in `skipped`, with the reason. A file that is cut off, malformed or
    over the limits of size and nesting raises DimChainError.
    """
    content = read_bytes(path, LARGEST_MB * 2**20)
    with about(as_path(path).name):
        if len(content) > LARGEST_MB * 2**20:
            raise DimChainError(
                tr("The file is over {most} MB. Export its parts one by one.", most=LARGEST_MB)
            )
        try:
            with opened(content) as file:
                return _tolerances(file)
        except Unreadable as fault:
            # A broken link between entities: there is no telling which tolerance lost by it.
            raise DimChainError(
                tr("The file is malformed: {fault} Export it again.", fault=fault)
            ) from None


def _tolerances(file: StepFile) -> StepTolerances:
    aspects = Aspects(file)
    frames, sizes, datums = Frames(file, aspects), Sizes(file, aspects), file.all(*DATUMS)
    if not (frames.entities or sizes.entities or datums):
        return StepTolerances(skipped=(_nothing_found(file),))
    geometry = Geometry(file)
    skipped: list[StepSkipped] = []
    faces: dict[int, StepFace] = {}

    def each(
        category: str,
        entities: list[Entity],
        read: Callable[[Entity], _Item],
        describe: Callable[[Entity], str],
    ) -> tuple[_Item, ...]:
        items = []
        for entity in entities:
            try:
                item = read(entity)
                file.spend(len(item.faces))
                faces.update({number: geometry.face(number) for number in item.faces})
            except Unreadable as reason:
                skipped.append(StepSkipped(entity.number, category, describe(entity), str(reason)))
                continue
            items.append(item)
            if isinstance(item, StepFrame) and item.caveats:
                why = " ".join(item.caveats)
                skipped.append(
                    StepSkipped(item.number, category, describe(entity), why, item.faces)
                )
        return tuple(items)

    return StepTolerances(
        datums=each("datum", datums, lambda datum: read_datum(datum, aspects), _describe_datum),
        sizes=each("size", sizes.entities, sizes.read, sizes.describe),
        frames=each("frame", frames.entities, frames.read, frames.describe),
        skipped=tuple(skipped),
        faces=faces,
    )


def _describe_datum(datum: Entity) -> str:
    with suppress(Unreadable):
        return tr("Datum {letter}", letter=letter_of(datum))
    return tr("Datum")


def _nothing_found(file: StepFile) -> StepSkipped:
    if file.types(lambda name: "ANNOTATION_" in name or name == "DRAUGHTING_CALLOUT"):
        reason = tr(
            "Its annotations are only drawn, as lines with no values behind them. "
            "Export it as AP242 with semantic PMI."
        )
    else:
        reason = tr("It carries no tolerances. Export it as AP242 with semantic PMI.")
    return StepSkipped(None, "file", tr("The file"), reason)
