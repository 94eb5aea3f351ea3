"""What a loop takes for granted, in words, with what the user needs to correct it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from DimChainWB.core.assembly import contacts as kinds
from DimChainWB.core.assembly.contacts import Contact
from DimChainWB.core.assembly.loops import Loop
from DimChainWB.core.assembly.model import BEARING, FASTENER
from DimChainWB.core.notation import format_length
from DimChainWB.document import Pick
from DimChainWB.document.finding.placed import PlacedAssembly
from DimChainWB.document.storage.units import display_unit
from DimChainWB.i18n import tr

# What would correct one.
RELEASE, HOLD, AVOID, PASS, NOT_BOUGHT = "release", "hold", "avoid", "pass", "not bought"


@dataclass(frozen=True)
class Assumption:
    """`picks` are faces of the `parts` that it is about."""

    text: str
    correction: str = ""
    parts: tuple[str, ...] = ()
    picks: tuple[Pick, ...] = field(default=(), repr=False)


def assumptions(
    placed: PlacedAssembly, loop: Loop, path: Sequence[Contact] | None
) -> list[Assumption]:
    """Those that the user can correct come first."""
    parts = placed.assembly.parts

    def about(text: str, correction: str, *concerned: int, **values: object) -> Assumption:
        names = tuple(parts[part].name for part in concerned)
        faces = filter(None, map(placed.some_face, concerned))
        words = text.format(**dict(zip(("one", "other"), names, strict=False)), **values)
        return Assumption(words, correction, names, tuple(face.pick for face in faces))

    found = [
        about(text, correction, c.leaves.part, c.enters.part, distance=length_text(distance))
        for c in path or ()
        for text, correction, distance in _of_contact(c, loop)
    ]
    for part in dict.fromkeys(
        [loop.start.part, *(c.enters.part for c in path or ()), loop.goal.part]
    ):
        if parts[part].hidden and part not in (loop.start.part, loop.goal.part):
            found.append(about(tr("{one} is hidden, but takes part"), AVOID, part))
        if parts[part].bought == BEARING:
            text = tr(
                "{one} is taken for a bought bearing without internal play; check its tolerances"
            )
            found.append(about(text, NOT_BOUGHT, part))
        elif parts[part].bought == FASTENER:
            found.append(
                about(
                    tr("{one} is taken for a bought fastener; check its tolerances"),
                    NOT_BOUGHT,
                    part,
                )
            )
    if not path or path is loop.path:
        text = tr(
            "{one} is left as modelled, but can move {distance} within {other}; "
            "push the gap to count that"
        )
        found += [
            about(text, "", c.leaves.part, c.enters.part, distance=length_text(c.play))
            for c in loop.unshut
        ]
    if path is loop.path:
        if any(c.place == {loop.start.level, loop.goal.level} for c in loop.path):
            text = tr(
                "the gap's own faces stop it, whatever the sizes; push it open to see if parts jam"
            )
            found.append(Assumption(text))
        found += [
            about(tr("{one} and {other} slide on each other"), HOLD, *pair) for pair in loop.sliding
        ]
        found += [
            about(tr("{one} is hidden and left out, but is in the way"), PASS, p)
            for p in loop.in_the_way
        ]
        found += [
            about(tr("{one} and {other} come apart"), HOLD, c.leaves.part, c.enters.part)
            for c in loop.parted
        ]
        found += [
            about(tr("{one} and {other} stay together"), RELEASE, c.leaves.part, c.enters.part)
            for c in loop.staying
        ]
        if loop.rivalry.has_copies:
            found.append(Assumption(tr("loops through like parts count once")))
        if not loop.rivalry.complete:
            found.append(
                Assumption(tr("there are too many rival loops; only the nearest are checked"))
            )
    return sorted(found, key=lambda assumption: not assumption.correction)


def length_text(length: float) -> str:
    return f"{format_length(length, display_unit(), decimals=4)} {display_unit()}"


def _of_contact(contact: Contact, loop: Loop) -> Iterator[tuple[str, str, float]]:
    apart = abs(contact.enters.position - contact.leaves.position)
    held = {
        kinds.PRESSED: tr("{one} and {other} are taken to be pressed or screwed together"),
        kinds.SCREWED: tr("{one} and {other} are taken to be screwed together"),
        kinds.GLUED: tr("{one} and {other} are taken to be glued or clamped together"),
        kinds.HELD: tr("{one} and {other} are held together"),
    }
    if contact.kind in held:
        yield held[contact.kind], RELEASE, apart
    if contact.kind == kinds.JOINT and apart > 0.005:
        yield tr("a joint holds {one} and {other} {distance} apart"), "", apart
    elif contact.play < 0:
        yield (
            tr("{one} and {other} overlap by {distance}, and are taken to touch"),
            "",
            -contact.play,
        )
    elif contact.kind == kinds.PIN and contact.play > 0 and loop.keeps_play:
        yield tr("{one} and {other} float by their clearance"), HOLD, apart
    elif (contact.kind in held and apart > 0.005) or (contact.play > 0 and loop.keeps_play):
        yield tr("the {distance} between {one} and {other} is set at assembly"), "", apart
    elif contact.play > 0:
        yield tr("{distance} between {one} and {other} is pushed shut"), "", contact.play
