"""What a chain takes for granted about the assembly, in sentences."""

from __future__ import annotations

from collections.abc import Iterator

from DimChainWB.core import DimChainError
from DimChainWB.core.assembly.model import CLOSED, OPEN
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.fit_chains import reasons_for_fit
from DimChainWB.document.chains.survey import Survey
from DimChainWB.document.finding.assumptions import length_text
from DimChainWB.document.finding.holds import ends_of
from DimChainWB.document.finding.requests import saved_steering
from DimChainWB.document.measuring.picks import instance_at
from DimChainWB.document.storage.registry import HOLD, main_of, objects_of
from DimChainWB.i18n import tr


def assumed_by(chain: DocumentObject, found: Survey) -> Iterator[str]:
    main = main_of(chain)
    if found.modelled is not None:
        yield _position(main.LoopPosition)
        if main.LoopPosition in (OPEN, CLOSED) and main.Position == "auto":
            yield tr("That position was chosen automatically, because parts float.")
        if not chain.CheckLoop:
            yield tr(
                "The links are not checked against the modelled gap of {size}.",
                size=length_text(found.modelled),
            )
    elif found.gap is None and any(size.elements for size in found.sizes):
        yield tr("No gap is picked, so nothing checks that the links close a loop on the model.")
    if found.across == "diameter":
        yield tr("The clearance is on the diameter: both sides together.")
    elif found.across:
        yield tr("The clearance is on the radius: on one side.")
    for text in chain.Assumptions:
        yield tr("Assumed: {assumptions}.", assumptions=text)
    yield from reasons_for_fit(chain)
    for key, text in (
        ("through", tr("The loop was told to go through {parts}.")),
        ("avoid", tr("The loop was told to avoid {parts}.")),
    ):
        if picks := saved_steering(main, key):
            yield text.format(parts=", ".join(instance_at(pick)[0].label for pick in picks))
    if main.LoopPosition:
        yield from _holds(chain, found)


def _position(position: str) -> str:
    if position == OPEN:
        return tr("Position: pushed open. Floating parts are moved to make the gap widest.")
    if position == CLOSED:
        return tr("Position: pushed shut. Floating parts are moved to make the gap narrowest.")
    return tr("Position: as modelled.")


def _holds(chain: DocumentObject, found: Survey) -> Iterator[str]:
    """All of the document's, since one outside the loop can be why the loop runs as it does."""
    in_loop = {element.instance.key for size in found.sizes for element in size.elements}
    elsewhere = []
    for hold in objects_of(chain.Document, HOLD):
        try:
            one, other = (end.instance for end in ends_of(hold))
        except DimChainError:
            yield tr("The hold {name} has lost a part, and holds nothing.", name=hold.Label)
            continue
        if not in_loop & {one.key, other.key}:
            elsewhere.append(hold.Label)
        elif hold.Held:
            yield tr("Hold: {one} and {other} move as one.", one=one.label, other=other.label)
        else:
            yield tr("Hold: {one} and {other} are not joined.", one=one.label, other=other.label)
    if elsewhere:
        yield tr("Holds on other parts: {names}.", names=", ".join(elsewhere))
