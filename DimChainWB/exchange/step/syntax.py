"""Checks a whole file against ISO 10303-21 and cuts it into records, without parsing them.

Texts are lifted out first, each leaving its index behind as '12. What remains has no comments and
no white space, so a few linear passes can check it, and no step of Python is spent on a number.
"""

import re
from collections.abc import Iterator

from DimChainWB.core import DimChainError
from DimChainWB.exchange.step.text import narrowed
from DimChainWB.i18n import tr

DEEPEST = 64

_TEXT_OR_COMMENT = re.compile(rb"'[^']*(?:''[^']*)*(?:'|\Z)|/\*.*?(?:\*/|\Z)", re.DOTALL)
_BLANKS = bytes.maketrans(b"\t\v\f", b"   ")
_SPLIT_WORD = re.compile(rb" (?<=[\w.] ) *[\w.]")
_NAME = r"!?[A-Z_][A-Z0-9_]*"
_VALUE = r"""[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[-+]?\d+)?|#\d{1,18}|'\d+|[$*]|\.\w+\.|"[0-9A-F]*\""""
_ITEM = rf"(?:{_VALUE})[,)]|(?:{_NAME})?\("
_FAULTS = [
    re.compile(fault, re.ASCII)
    for fault in (rf",(?!{_ITEM})", rf"\((?!{_ITEM}|\))", rf"\)(?![,);]|{_NAME}\()")
]
_RECORD = re.compile(rf"#(\d{{1,18}})=((?:{_NAME})?)(\(.*\))", re.ASCII)
_DATA = re.compile(r";DATA(?:\([^;]*)?;")
_ALL_BUT_BRACKETS = bytes(set(range(256)) - set(b"();"))


def split_records(content: bytes) -> tuple[Iterator[tuple[int, str, str]], list[bytes]]:
    """Each record's number, type ("" if complex) and bracketed rest; and the file's texts."""
    content = narrowed(content)
    if content.startswith((b"PK\3\4", b"\x1f\x8b")):
        raise DimChainError(tr("The file is compressed. Unpack it first."))
    texts: list[bytes] = []

    def lift(found: re.Match[bytes]) -> bytes:
        if (text := found[0]).startswith(b"/"):
            return b" "
        texts.append(text[1:-1])
        return b"'%d " % (len(texts) - 1)

    # A line may break anywhere, even inside a number or a text.
    spaced = _TEXT_OR_COMMENT.sub(lift, content.translate(_BLANKS, b"\r\n"))
    # Closing the gap in "1 2" would make 12 of it; a mark that no value has keeps it a fault.
    bare = _SPLIT_WORD.sub(b"?", spaced).translate(None, b" ").upper().decode("latin-1")
    return (record for data in _data_sections(bare) for record in _records(data)), texts


def _data_sections(bare: str) -> list[str]:
    if not bare.startswith("ISO-10303-21;"):
        raise DimChainError(tr("This is not a STEP file: it does not begin with ISO-10303-21."))
    end = bare.find(";END-ISO-10303-21;") + 1
    if not end:
        raise DimChainError(
            tr("The file is cut off, or a text in it is never closed. Export or copy it again.")
        )
    sections, position = [], 0
    while opening := _DATA.search(bare, position, end):
        position = bare.find(";ENDSEC;", opening.end() - 1, end)
        if position < 0:
            raise _malformed(bare[:end], end - 1)
        sections.append(bare[opening.end() : position + 1])
    if not sections:
        raise DimChainError(tr("The file has no DATA section. Export it again."))
    if bare[position:end] != ";ENDSEC;":
        raise _malformed(bare, position + len(";ENDSEC;"))
    return sections


def _records(data: str) -> Iterator[tuple[int, str, str]]:
    for pattern in _FAULTS:
        if fault := pattern.search(data):
            raise _malformed(data, fault.start())
    records = data.split(";")[:-1]
    _check_brackets(data, records)
    for index, record in enumerate(records):
        if not (parts := _RECORD.fullmatch(record)):
            raise _malformed(f"{records[index - 1] if index else ''};{record}", None)
        yield int(parts[1]), parts[2], parts[3]


def _check_brackets(data: str, records: list[str]) -> None:
    """Each record is one balanced bracket. Many records share a pattern, which is checked once."""
    patterns = data.encode("latin-1").translate(None, _ALL_BUT_BRACKETS).split(b";")
    for pattern in dict.fromkeys(patterns):
        inside = pattern[1:-1]
        for _ in range(DEEPEST - 1):
            if not inside:
                break
            inside = inside.replace(b"()", b"")
        if b"()" in inside:
            raise DimChainError(
                tr("The file nests brackets more than {most} deep. Export it again.", most=DEEPEST)
            )
        if inside or pattern[:1] + pattern[-1:] not in (b"()", b""):
            raise _malformed(records[patterns.index(pattern)], 0)


def _malformed(data: str, position: int | None) -> DimChainError:
    """Names the record at `position` (None for the last), or else the one before it."""
    start = data.rfind(";", 0, position) + 1
    before = data.rfind(";", 0, max(start - 1, 0)) + 1
    number = re.compile(r"#\d{1,18}(?==)")
    if found := number.match(data, start) or number.match(data, before):
        return DimChainError(
            tr("The file is malformed at or just after {record}. Export it again.", record=found[0])
        )
    return DimChainError(tr("The file's DATA section is malformed. Export it again."))
