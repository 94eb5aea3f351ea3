"""A dimension's text, taken apart into its value, its tolerance and what stands around them."""

# ruff: noqa: RUF001

from __future__ import annotations

import re
from dataclasses import dataclass

from DimChainWB.core.standards import iso286

_LETTERS = "|".join(sorted((*iso286.LETTERS, "Js"), key=len, reverse=True))
_GRADED = rf"(?:{_LETTERS}|[Ѐ-ӿ]{{1,2}})(?:01|1[0-8]|[0-9])"
_CLASS = rf"{_GRADED}(?![\w°×]|[.,]\d)"
# Without a slash, only a shaft's class can be the second of a pair, and "x8" is rather a count.
_JOINT = r"(?:\s*/\s*|\s*-?\s*(?=[a-wyz]))"
_PAIR = rf"(?P<first>{_GRADED})(?:{_JOINT}(?P<second>{_CLASS})|(?![\w°×]|[.,]\d))"
_SIGN = r"(?:\+\s*/?\s*[-−]|[-+−–±])"
_UNIT = r"(?:\s*(?:mm|cm|µm|μm|um|inch|in(?! [a-z]{3})|мм|мкм|m)\b|\s*[\"″])"
_COUNTED = r"(?i:places|plcs?|pl|posns|pos|off|holes|отв)\b"
_NUMBER = rf"(?:\d+(?:[.,]\d+)?|[.,]\d+)(?![.,]?\d|\s*[°×]|[xX]\b|\s*{_COUNTED}){_UNIT}?"
_SIGNED, _NIL = rf"{_SIGN}\s*{_NUMBER}", r"0(?:[.,]0+)?(?![.,]?\d)"
_DEVIATIONS = (
    rf"±\s*{_NUMBER}|"
    rf"{_SIGNED}(?:\s*[/;]?\s*{_SIGNED}|\s*/\s*{_NUMBER}|\s+{_NIL})?|{_NIL}\s*/?\s*{_SIGNED}"
    rf"|{_NUMBER}\s*/\s*{_SIGN}?{_NUMBER}|/\s*{_NUMBER}|[⁺⁻₊₋⁰₀][⁺⁻₊₋⁰¹²³⁴-⁹₀-₉.,·˙ /]*(?<! )"
    r"|(?i:(?:max|min)\b(?!\.?\s*(?!typ|thru)\w))\.?"
    r"|(?:(?:DIN )?ISO ?)?2768(?:-1)? ?-? ?[fmcv][HKL]?\b"
)

_VALUE = re.compile(r"%(?P<flags>[-+ ]?\d*)(?:\.(?P<decimals>\d*))?(?P<form>[aefgrwAEFGRW])")
_OWN_UNIT = re.compile(_UNIT)
_CLASSES = re.compile(rf"\s*(?P<open>[(\[]\s*)?{_PAIR}(?(open)\s*[)\]])")
_ZONE = re.compile(rf"\s*(?P<open>[(\[]\s*)?(?P<zone>{_DEVIATIONS})(?(open)\s*[)\]])")
_DASHED_NOTE = re.compile(r"\s+[-–]\s+[1-9]")  # "- 10 deep" is no deviation
_COUNT = rf"\d+\s*(?:[xX×хХ]|{_COUNTED}\.?)(?!\s*\d)|[xX×]\s*[2-4]\b"
# Remarks that bring no size of their own, so a tolerance after them is still the value's.
_REMARK = re.compile(
    rf"\s*(?:\((?:{_COUNT})\)|{_COUNT}|(?i:thru all|thru|through|typ|ream)\b\.?|Ⓔ|\(E\))"
)
_LOOKS_TOLERANCED = re.compile(
    rf"(?:±|\+/?-|[+−]|(?<![^\s(/])-(?!\s+\d+\s*[^\W\d]))\s*[.,]?\d"
    rf"|(?<![^\W\d])(?![MRCxX]\d){_CLASS}|2768|[⁺⁻₊₋]|\bIT ?\d"
)
_ONE_LIMIT = re.compile(r"(?i)(?:\b(?:max|min)\.?|[≤≥<>]=?)[\s⌀Ø]*$")
# Right after the value: a second limit, a percentage, a spaced class, the size in other units.
_ODD_TOLERANCE = re.compile(
    r"\s*(?:(?:\.{2,}|…|÷|to\b|bis\b)\s*[.,]?\d|%|(?:[efghkmnpEFGHKNP]|js|JS) \d{1,2}(?![\w.,])"
    r"|\[[\s⌀Ø]*[\d.,]+[^\]]*[-+−±/])"
)
_THREAD = re.compile(r"\s*-\s*(?:\d+\s*(?:UN[CFESRJ]*|NP[ST]F?|BS[WFP]+T?|ACME)|[3-9][EFGHefgh])\b")
_ANOTHER_SIZE = re.compile(
    rf"(?<![\w.,+±−-])(?<!R[az] )(?<!(?i:note) )[xX]?{_NUMBER}|\d°"  # no roughness or note's number
)
_ENDS_IN_A_SIZE = re.compile(
    rf"\d(?:{_UNIT}|°)?(?:\s*(?i:deep|dp|lg|long|wide|tief|lang|breit|prof|min|max)\.?)*\.?\s*$"
)
_REFERENCE = re.compile(r"(?i)\bref\b|\bсправ")


@dataclass(frozen=True)
class Callout:
    """`2x ⌀%.2f H7/g6 (+0.021/0) THRU` is prefix, value, classes, zone and notes.

    A text without a place for the value is all prefix.
    """

    prefix: str
    flags: str = ""
    decimals: int = 0
    form: str = ""  # the value's letter, as in printf
    unit: str = ""  # typed after the value
    classes: tuple[str, ...] = ()
    zone: str = ""
    notes: str = ""

    @property
    def tolerance(self) -> str:
        return f"{'/'.join(self.classes)} {self.zone}".strip()

    @property
    def is_repeated(self) -> bool:
        in_front = re.match(r"\s*\d+\W*(?:[xXхХ×]|[⌀ØR]|отв|(?i:holes))", self.prefix)
        return bool(in_front or re.search(_COUNT, self.notes))

    @property
    def is_reference(self) -> bool:
        in_brackets = self.prefix.count("(") > self.prefix.count(")")
        return in_brackets or bool(_REFERENCE.search(f"{self.prefix} {self.notes}"))

    @property
    def is_basic(self) -> bool:
        return bool(re.match(r"(?i)\s*\(?(?:bsc|basic)\b", self.notes))

    @property
    def is_thread(self) -> bool:
        in_front = re.search(r"(?:^|[\s\dx×])(?:[MМG]|MJ|Tr)\s?$", self.prefix)
        return bool(in_front or _THREAD.match(self.zone + self.notes))

    @property
    def has_stray_tolerance(self) -> bool:
        """One that is neither beside the value nor after some other size, such as a depth."""
        other = _ANOTHER_SIZE.search(self.notes)
        stray = _LOOKS_TOLERANCED.search(self.notes)
        if stray and not (other and other.start() < stray.start()):
            return True
        in_front = _LOOKS_TOLERANCED.search(self.prefix) or _ONE_LIMIT.search(self.prefix)
        return bool(in_front or _ODD_TOLERANCE.match(self.notes))

    @property
    def ends_in_another_size(self) -> bool:
        """Deviations printed after such a text would seem to be that size's."""
        return bool(_ENDS_IN_A_SIZE.search(_REMARK.sub("", self.notes)))

    def may_be_a_note(self, size: float) -> bool:
        """Whether its class could as well be a count or length (x8), a chamfer or a thread."""
        if len(self.classes) != 1 or self.zone:
            return False
        if thread := re.fullmatch(r"M(\d+)", self.classes[0]):
            return 0.75 * int(thread[1]) <= size < int(thread[1])  # the size of its tap drill
        return bool(re.fullmatch(r"[xXхХ]\d+|[CR][0-5]", self.classes[0]))

    def rewritten(self, decimals: int, fit: str, zone: str = "") -> str:
        """The text with another tolerance. The mating part keeps its half of a fit."""
        if fit and len(self.classes) == 2:
            hole, shaft = self.classes
            fit = f"{fit}/{shaft}" if fit[0].isupper() else f"{hole}/{fit}"
        # With no decimals, "w" would cut the zero off 20.
        form = "f" if self.form in "fF" or not decimals else "w"
        tolerance = f" {fit}" * bool(fit) + f" ({zone})" * bool(zone)
        gap = " " * bool(tolerance and self.notes[:1].isalnum())
        return f"{self.prefix}%{self.flags}.{decimals}{form}{self.unit}{tolerance}{gap}{self.notes}"


def parse_callout(text: str) -> Callout:
    """From a dimension's `FormatSpec`."""
    value = _VALUE.search(text)
    if value is None:
        return Callout(text)
    position, unit, zone, notes = value.end(), "", "", ""
    classes: tuple[str, ...] = ()
    if found := _OWN_UNIT.match(text, position):
        unit, position = found[0], found.end()
    while True:
        if found := _REMARK.match(text, position):
            notes += found[0]
        elif not classes and (found := _CLASSES.match(text, position)):
            classes = tuple(filter(None, found.group("first", "second")))
        elif _DASHED_NOTE.match(text, position):
            break
        elif not zone and (found := _ZONE.match(text, position)):
            zone = found["zone"].strip()
        else:
            break
        position = found.end()
    default = 6 if value["decimals"] is None else 0  # as in printf
    decimals = int(value["decimals"] or default)
    prefix, notes = text[: value.start()], notes + text[position:]
    return Callout(prefix, value["flags"], decimals, value["form"], unit, classes, zone, notes)
