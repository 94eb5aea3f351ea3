"""The preferred fits of ISO 286-1, by what they are used for; and a pair that is typed."""

from __future__ import annotations

import contextlib
import math
import re
from dataclasses import replace

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.fits.fit import Fit, Suggestions, excess, paired, with_room_temperature
from DimChainWB.core.fits.joint import HOLE, SHAFT, SIDES, Joint
from DimChainWB.core.fits.pool import around_fixed, require_kept
from DimChainWB.core.notation import SAME_SIZE, parse_length
from DimChainWB.core.standards import iso286
from DimChainWB.core.standards.designations import CLASS_PATTERN, standard_spelling
from DimChainWB.i18n import tr, tr_later

# On the hole basis and on the shaft basis, the usual choice first.
_FITS = {
    "running": (
        "H8/f7 H8/e8 H9/e8 H10/d9 H11/c11 H11/b11",
        "F8/h7 F8/h9 E9/h8 E9/h9 D10/h9 B11/h9",
    ),
    "sliding": ("H7/g6 H7/h6 H8/f7", "G7/h6 H7/h6 F8/h7"),
    "locating": ("H7/h6 H8/h7 H10/h9", "H7/h6 H8/h7 H8/h9 H9/h9"),
    "transition": ("H7/k6 H7/js6 H7/n6", "K7/h6 JS7/h6 N7/h6"),
    "press": ("H7/p6 H7/r6 H7/s6", "P7/h6 R7/h6 S7/h6"),
}
USES = tuple(_FITS)
_REQUIRED = {"transition": (None, None), "press": (None, 0.0)}
_MOST_SCATTER = 2.25  # times that of a use's widest fit: bright bar in h9 slides, in h11 it rattles
_TWO_GRADES = 2.0  # a grade is about 1.6 times the one before
_USE_OF_LETTER = {
    "b": tr_later("Very loose, for dirt and heat"),
    "c": tr_later("Loose, for coarse parts"),
    "d": tr_later("Runs with ample play"),
    "e": tr_later("Runs freely, also fast or warm"),
    "f": tr_later("Runs with little play"),
    "g": tr_later("Slides and turns without noticeable play"),
    "h": tr_later("Locates, and is pushed together by hand"),
    "js": tr_later("Mostly a little play; goes in with light taps"),
    "k": tr_later("Centres well; goes in with a mallet"),
    "n": tr_later("Mostly tight; needs a press"),
    "p": tr_later("Light press; torque needs a key"),
    "r": tr_later("Medium press"),
    "s": tr_later("Heavy press, or shrunk on"),
}
_PAIR = re.compile(
    rf"[Ø⌀ø∅]?\s*(?P<size>[0-9][0-9.,]*)?\s*"
    rf"(?P<hole>{CLASS_PATTERN})\s*[-/]?\s*(?P<shaft>{CLASS_PATTERN})"
)


def preferred_names(basis: str) -> tuple[str, ...]:
    names = (name for both in _FITS.values() for name in both[basis == SHAFT].split())
    return tuple(dict.fromkeys(names))


def for_use(joint: Joint, use: str, basis: str) -> Suggestions:
    models, refusals = [], []
    for name in _FITS[use][basis == SHAFT].split():
        try:
            models.append(_standard(joint, *name.split("/")))
        except DimChainError as error:  # not every class exists at every size
            refusals.append(error)
    if not models:
        raise refusals[-1]
    found: dict[str, Fit] = {}
    for model in models:
        fit = _nearest_around_fixed(joint, model)
        if fit is model or fit.name not in found:
            found[fit.name] = fit
    required = _REQUIRED.get(use, (0.0, None))
    temperatures = with_room_temperature(joint.temperatures)
    widest = _MOST_SCATTER * max(map(_scatter, models))
    judged = [
        replace(fit, problem=_breach(fit, required, temperatures) or _misfit(fit, use, widest))
        for fit in found.values()
    ]
    names = {model.name for model in models}
    return Suggestions(
        tuple(sorted(judged, key=lambda fit: (not fit.ok, fit.name not in names))),
        tr("The preferred fits of ISO 286-1, sorted by their customary use."),
        temperatures=temperatures,
        required=required,
    )


def typed(joint: Joint, text: str) -> Suggestions:
    match = _PAIR.fullmatch(text.strip())
    if match is None:
        raise DimChainError(
            tr(
                "{text} is no fit. Write a pair such as H7/g6, or one of: {choices}.",
                text=repr(text),
                choices=", ".join(USES),
            )
        )
    hole, shaft = standard_spelling(match["hole"]), standard_spelling(match["shaft"])
    if not (hole[0].isupper() and shaft[0].islower()):
        raise DimChainError(
            tr("Write the bore's class first, in capitals, and then the shaft's, such as H7/g6.")
        )
    nominal = joint.nominal_of(SHAFT)
    if match["size"] and abs(parse_length(match["size"], "mm") - nominal) > SAME_SIZE:
        raise DimChainError(
            tr(
                "{text} names another size than the nominal {nominal:g} mm.",
                text=repr(text),
                nominal=nominal,
            )
        )
    fit = _standard(joint, hole, shaft)
    require_kept(joint, fit)
    is_preferred = any(fit.name in preferred_names(basis) for basis in SIDES)
    return Suggestions(
        (fit if is_preferred else replace(fit, use=""),),
        tr("As typed; a preferred fit of ISO 286-1.")
        if is_preferred
        else tr("As typed; not among the preferred fits of ISO 286-1."),
        temperatures=with_room_temperature(joint.temperatures),
    )


def _standard(joint: Joint, hole: str, shaft: str) -> Fit:
    letter, _ = iso286.split_class(shaft if hole[0] == "H" else hole.lower())
    use = tr(_USE_OF_LETTER[letter]) if letter in _USE_OF_LETTER else ""
    return paired(joint.size(HOLE, hole), joint.size(SHAFT, shaft), use)


def _nearest_around_fixed(joint: Joint, model: Fit) -> Fit:
    with contextlib.suppress(DimChainError):
        require_kept(joint, model)
        return model
    pool = around_fixed(joint)
    pool = [fit for fit in pool if not _is_needlessly_fine(joint, fit)] or pool
    least, greatest = model.clearance()
    # What a coarse fixed size adds goes to the side that does less harm.
    extra = max(min(map(_scatter, pool)) - _scatter(model), 0.0)
    looser = extra if least >= 0 else 0.0 if greatest <= 0 else extra / 2
    wanted = least - extra + looser, greatest + looser

    def distance(fit: Fit) -> tuple[bool, float]:
        return _kind(fit) != _kind(model), math.dist(fit.clearance(), wanted)

    return replace(min(pool, key=distance), use=tr("The nearest to {fit}", fit=model.name))


def _is_needlessly_fine(joint: Joint, fit: Fit) -> bool:
    """A bore finer than its fixed shaft, or a shaft two grades finer than its fixed bore."""
    if joint.fixed_hole is None:
        return fit.hole.tolerance < fit.shaft.tolerance - NOISE
    return fit.shaft.tolerance < fit.hole.tolerance / _TWO_GRADES


def _scatter(fit: Fit) -> float:
    return fit.hole.tolerance + fit.shaft.tolerance


def _kind(fit: Fit) -> str:
    least, greatest = fit.clearance()
    return "clearance" if least >= 0 else "interference" if greatest <= 0 else "transition"


def _breach(
    fit: Fit, required: tuple[float | None, float | None], temperatures: tuple[float, ...]
) -> str:
    for temperature in (20.0, *temperatures):
        tight, loose = excess(fit, required, [temperature])
        if tight or loose:
            text = tr("It can jam at {t:g} °C.") if tight else tr("It can be loose at {t:g} °C.")
            return text.format(t=temperature)
    return ""


def _misfit(fit: Fit, use: str, widest: float) -> str:
    """What a fixed size or a drawn-in clearance can make of a fit, short of a breach."""
    least, greatest = fit.clearance()
    if use == "transition" and least > 0:
        return tr("It always has play, so it is no transition fit.")
    if use == "transition" and greatest < 0:
        return tr("It is always tight, so it is no transition fit.")
    return tr("A fixed size is too coarse for this use.") if _scatter(fit) > widest else ""
