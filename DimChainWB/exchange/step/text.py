"""Text in a STEP file: its encodings, and the escapes of ISO 10303-21."""

import codecs
import re

_ESCAPE = re.compile(
    r"\\(?:\\|X2\\((?:[0-9A-F]{4})*)\\X0\\|X4\\((?:[0-9A-F]{8})*)\\X0\\"
    r"|X\\([0-9A-F]{2})|S\\([ -~])|P([A-I])\\)",
    re.IGNORECASE | re.ASCII,
)
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"I\0S\0", "utf-16-le"),
    (b"\0I\0S", "utf-16-be"),
)


def narrowed(content: bytes) -> bytes:
    """The file with one byte for each ASCII character, however an editor saved it."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, "replace").encode()
    return content.removeprefix(codecs.BOM_UTF8)


def unescaped(raw: bytes) -> str:
    r"""What stood between apostrophes. Control characters, which XML cannot hold, become spaces.

    >>> unescaped(rb"it''s \X2\0411\X0\ \X\D8")
    "it's Б Ø"
    """
    try:
        text = raw.decode()
    except UnicodeDecodeError:
        text = raw.decode("latin-1")
    page = "iso8859-1"

    def meaning(escape: re.Match[str]) -> str:
        nonlocal page
        wide, wider, byte, shifted, alphabet = escape.groups()
        if wide is not None:
            return bytes.fromhex(wide).decode("utf-16-be", "replace")
        if wider is not None:
            return bytes.fromhex(wider).decode("utf-32-be", "replace")
        if byte:
            return chr(int(byte, 16))
        if shifted:
            return bytes([ord(shifted) + 128]).decode(page, "replace")
        if alphabet:
            page = f"iso8859-{'ABCDEFGHI'.index(alphabet.upper()) + 1}"
            return ""
        return "\\"

    return _CONTROL.sub(" ", _ESCAPE.sub(meaning, text.replace("''", "'")))
