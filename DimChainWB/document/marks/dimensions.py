"""A link's dimension on the model: what it says, and redrawing it at a recompute.

The link draws it into its own `Figure`, which the dimension object shows through an expression.
Its place is that of the link's label, which is hidden.
"""

from __future__ import annotations

import hashlib
from typing import Any

from DimChainWB.core.notation import format_length
from DimChainWB.core.notation.printing import format_deviations
from DimChainWB.core.notation.rounding import printed_size
from DimChainWB.document import DocumentObject
from DimChainWB.document.marks.figures import Figure, Frame, has_ends
from DimChainWB.document.marks.inventor import EDITION, HEADER, Inks, scene_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import measured_if_possible
from DimChainWB.document.storage.registry import (
    EMPTY_FIGURE,
    dimensions_of,
    is_basic,
    owner_of_mark,
)
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.storage.units import unit_of
from DimChainWB.exchange.symbols.lettering import Wording

_UNKNOWN = Wording("?")
_LEAST_HEIGHT = 1e-3  # mm


def redraw(link: DocumentObject, size: ModelSize | None) -> None:
    """`size` is None if the link is broken. A figure is drawn anew only if it would differ."""
    dimension = next((each for each in dimensions_of(link) if each.TextLabel), None)
    if dimension is None:
        write(link, Figure=EMPTY_FIGURE)
        return
    figure, inks = _figure(dimension, link, size), inks_of(dimension)
    stamp = f"{HEADER}# {_digest(figure, inks)}\n"
    if not link.Figure.startswith(stamp):
        write(link, Figure=stamp + scene_of(figure, inks))


def figure_of(dimension: DocumentObject) -> Figure | None:
    """None if it has lost its link or its label."""
    link = owner_of_mark(dimension)
    if link is None or dimension.TextLabel is None:
        return None
    return _figure(dimension, link, measured_if_possible(link))


def inks_of(dimension: DocumentObject) -> Inks:
    return Inks(dimension.TextColor, dimension.BackgroundColor)


def wording_of(link: DocumentObject, size: ModelSize | None) -> Wording:
    if size is None or link.Problem:
        return _UNKNOWN
    unit = unit_of(link)
    nominal = "Ø" * size.is_round + format_length(size.nominal, unit, decimals=4)
    named = "" if unit == "mm" else unit
    if link.ShimSet:  # no part is made to this size
        return Wording(f"({nominal})", (), named)
    if is_basic(link):
        return Wording(nominal, (), named, is_boxed=True)
    if not link.HasTolerance:
        return Wording(nominal, (), named)
    deviations = link.UpperDeviation.Value, link.LowerDeviation.Value
    return toleranced(size.nominal, link.Fit, deviations, unit, is_round=size.is_round)


def toleranced(
    size: float, fit: str, deviations: tuple[float, float], unit: str, *, is_round: bool
) -> Wording:
    nominal = "Ø" * is_round + format_length(size, unit, decimals=4)
    # A class such as 2768-m or 492-d30 is never written on a dimension.
    fit = f" {fit}" if fit[:1].isalpha() else ""
    zone = format_deviations(*deviations, unit)
    if unit == "in":  # the drawing's digits, since the exact ones have no end
        digits, zone = printed_size(size, deviations, unit)
        nominal = "Ø" * is_round + digits
    named = "" if unit == "mm" else unit
    return Wording(nominal + fit, _with_equal_decimals(zone.split("/")), named)


def _with_equal_decimals(deviations: list[str]) -> tuple[str, ...]:
    """A zero stays bare."""
    parts = [deviation.partition(".") for deviation in deviations]
    places = max(len(decimals) for _, _, decimals in parts)
    return tuple(
        text if text == "0" or not places else f"{whole}.{decimals:0<{places}}"
        for text, (whole, _, decimals) in zip(deviations, parts, strict=True)
    )


def _figure(dimension: DocumentObject, link: DocumentObject, size: ModelSize | None) -> Figure:
    return Figure(
        size if size is not None and has_ends(size) else None,
        wording_of(link, size),
        Frame(dimension.Along, dimension.Normal).turned_to(size),
        link.Anchor + dimension.TextLabel.TextPosition,
        max(dimension.TextHeight.Value, _LEAST_HEIGHT),
    )


def _digest(figure: Figure, inks: Inks) -> str:
    inputs: list[Any] = [EDITION, figure.wording, figure.frame, figure.place]
    inputs += [figure.text_height, inks]
    for element in figure.size.elements if figure.size else ():
        inputs += [element.geometry, element.shape and element.shape.BoundBox]
    return hashlib.blake2s(repr(inputs).encode(), digest_size=8).hexdigest()
