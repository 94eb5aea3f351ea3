"""Delimited text as it is really saved: any common encoding, any common separator."""

from __future__ import annotations

import codecs
import csv
import io
import re

from DimChainWB.core import DimChainError
from DimChainWB.exchange.tables.headers import find_header
from DimChainWB.i18n import tr

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CODE_PAGES = (*(f"windows-{n}" for n in range(1250, 1259)), "gb18030", "big5", "cp932", "cp949")
_SEPARATORS = "\t;,|"


def decoded(content: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    """The text, and a note if its code page is a guess."""
    encoding = encoding or next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and content[:200].count(0) > len(content[:200]) // 8:
        encoding = (
            "utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"
        )
    try:
        return content.decode(encoding or "utf-8").lstrip("\ufeff"), ()
    except (UnicodeError, LookupError) as error:
        if (
            encoding is None
            and isinstance(error, UnicodeDecodeError)
            and _mostly_utf8(content)
            and not _is_chinese(content)
        ):
            raise DimChainError(
                tr(
                    "Row {row}: a byte does not belong in UTF-8 text. Save the file again.",
                    row=content[: error.start].count(b"\n") + 1,
                )
            ) from None
        if encoding is not None:
            raise DimChainError(
                tr("The file is not text in {encoding}. Save it as UTF-8.", encoding=encoding)
            ) from None
    page = _code_page(content)
    text, _ = decoded(content, page)
    if re.search(r"[^\x00-\x7f±°µØ]", text):
        return text, (tr("The file does not state its encoding. It is read as {page}.", page=page),)
    return text, ()


def split_rows(text: str) -> list[list[str]]:
    """By the separator that gives the fullest header; without one, by the most frequent."""
    hint = re.match(r"sep=(.)\r?\n", text)  # Excel's own
    separators = hint[1] if hint else [each for each in _SEPARATORS if each in text]
    try:
        headers = {s: find_header(_parsed(text[:100_000], s, strict=False)) for s in separators}
        widths = {s: len(header.columns) for s, header in headers.items() if header}
        if widths:
            return _parsed(text, max(widths, key=widths.__getitem__), strict=True)
        semicolon = ";" * (text.count(";") >= text.count("\n") > 0)
        return _parsed(
            text,
            "\t" if "\t" in text else semicolon or max(_SEPARATORS, key=text.count),
            strict=False,
        )
    except csv.Error as error:
        raise DimChainError(tr("The file is not a table: {reason}.", reason=error)) from None


def _parsed(text: str, separator: str, *, strict: bool) -> list[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    lines = io.StringIO(text.rstrip("\x1a").replace("\0", ""), newline="")
    # An open quote would swallow the rows after it, but spaces after a closed one are fine.
    if strict:
        lines = io.StringIO(
            re.sub(rf'"[ \xa0]+(?=[{re.escape(separator)}\r\n]|$)', '"', lines.read()), newline=""
        )
    return list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict))


def _mostly_utf8(content: bytes) -> bool:
    """In a code page, few of the high bytes happen to pair up as UTF-8 does."""
    text = content.decode("utf-8", "replace")
    stray = text.count("\ufffd")
    return sum(not letter.isascii() for letter in text) - stray >= stray


def _is_chinese(content: bytes) -> bool:
    """Read as Cyrillic, its characters would be words with capitals and signs inside."""
    try:
        characters = re.findall("[一-鿿]", content.decode("gb2312"))
    except UnicodeDecodeError:
        return False
    pairs = [character.encode("gb2312") for character in characters]
    mixed = sum((one >= 0xE0) != (other >= 0xE0) or min(one, other) < 0xC0 for one, other in pairs)
    return len(pairs) > 1 and mixed > 0.4 * len(pairs)


def _code_page(content: bytes) -> str:
    """Russian words are runs of high bytes; Western ones have them singly, among plain letters."""
    if _is_chinese(content):
        return "gb18030"
    cyrillic = re.search(rb"[\xc0-\xff]{3}", content)
    # These are letters in Central Europe, and signs that no word has in the West.
    central = rb"[\x8c\x8d\x8f\x9d\x9f\xa3\xa5\xaf\xb3\xb9\xbe\xbf]"
    if not cyrillic and re.search(rb"%b[a-z]|[a-ln-z]%b" % (central, central), content):
        return "windows-1250"
    western = re.search(rb"[A-Za-z]{2}[\xc0-\xff]|[\xc0-\xff][a-z]{2}|\xd8 ?[0-9]", content)
    doubtful = re.search(rb"[\xc0-\xff]", content)
    if cyrillic or western or not doubtful:
        return "windows-1251" if cyrillic else "windows-1252"
    line = content[: doubtful.start()].count(b"\n") + 1
    raise DimChainError(
        tr(
            "Row {row}: the file does not show whether {western} or {cyrillic} is meant. "
            "Save it as UTF-8, or state its encoding.",
            row=line,
            western=repr(doubtful[0].decode("windows-1252")),
            cyrillic=repr(doubtful[0].decode("windows-1251")),
        )
    )
