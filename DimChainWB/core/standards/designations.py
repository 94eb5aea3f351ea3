"""The one spelling of a class, from the ways in which drawings and keyboards spell it."""

# ruff: noqa: RUF001, RUF003

import re
from functools import lru_cache

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

CLASS_PATTERN = r"[A-Za-zЀ-ӿ]{1,2}[0-9]{1,2}"

# Left out as ambiguous: н (H, h or n), т (T or m), в (B or b), п (n or p) and У (Y, y or U).
_LOOK_ALIKES = str.maketrans("АВСЕНКМРТХЈЅасекмрхујѕ", "ABCEHKMPTXJSacekmpxyjs")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_DASHES = str.maketrans(dict.fromkeys("−–—‒‐‑", "-"))
# Older Soviet drawings use these for other zones: their А3 is about H9.
_OST_FIT = re.compile(r"[АВ][1-9]|[СХ][1-5]|[НТ][12]")
_GENERAL = re.compile(
    r"(?:(?:(?:DIN|EN|BS) ?)*(?:ISO|ИСО)? ?2768(?:-[12])?(?::1989)?"
    r"|(?:GOST|ГОСТ)? ?30893(?:\.[12])?(?:-2002)?|JIS ?B ?04(?:05|19))"
    r" ?[-:]? ?(?P<grade>[fmcvмс])(?:-?[HKLНК](?:-[EЕ])?)?",
    re.IGNORECASE,
)
_BEARING = re.compile(
    r"(?i:ISO ?)?492[ -]d ?(?P<bore>[0-9]+(?:\.[0-9]+)?)(?P<matched>[ -]matched)?"
)


def standard_spelling(fit: object) -> str:
    """A class as links hold it.

    The second letter of a general tolerance is for form and position, and leaves sizes alone.

    >>> standard_spelling("ISO 2768-mK"), standard_spelling("Js7")
    ('2768-m', 'JS7')
    """
    if not isinstance(fit, str):
        raise DimChainError(tr("{fit} is not a class. Write one like h7 or H7.", fit=repr(fit)))
    return _spelling(fit)


@lru_cache(maxsize=2048)  # the searches make links by the thousand
def _spelling(fit: str) -> str:
    text = " ".join(fit.split()).translate(_FULL_WIDTH).translate(_DASHES)
    if ready := ready_spelling(text):
        return ready
    if not re.fullmatch(CLASS_PATTERN, text):
        raise DimChainError(tr("{fit} is not a class. Write one like h7 or H7.", fit=repr(fit)))
    if _OST_FIT.fullmatch(text):
        raise DimChainError(
            tr(
                "{fit} in Cyrillic could be a fit of the old OST system. "
                "Give its deviations, or write the ISO class in Latin letters.",
                fit=repr(fit),
            )
        )
    letter, grade = iso286.split_class(in_latin(text))
    return letter + iso286.grade_name(grade)


def ready_spelling(text: str) -> str | None:
    """The general tolerance or the bearing width that `text` names, if it names one."""
    if general := _GENERAL.fullmatch(text):
        return f"2768-{in_latin(general['grade'].lower())}"
    if bearing := _BEARING.fullmatch(text):
        return f"492-d{bearing['bore']}" + ("-matched" if bearing["matched"] else "")
    return None


def in_latin(text: str) -> str:
    """With each Cyrillic letter replaced by the one Latin letter that it looks like."""
    latin = text.translate(_LOOK_ALIKES)
    if doubtful := re.search("[Ѐ-ӿ]", latin):
        raise DimChainError(
            tr(
                "The Cyrillic {letter} in {fit} does not stand for one Latin letter. "
                "Write the class in Latin letters, like h7 or H7.",
                letter=repr(doubtful[0]),
                fit=repr(text),
            )
        )
    return latin
