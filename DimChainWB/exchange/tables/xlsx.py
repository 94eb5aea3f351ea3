"""The cells of an .xlsx workbook. FreeCAD ships no library for it."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from xml.etree import ElementTree

from DimChainWB.core import DimChainError
from DimChainWB.i18n import tr

_MOST_UNPACKED_BYTES = 30_000_000
_MOST_COLUMNS = 256
_DATE_FORMATS = {*range(14, 23), 45, 46, 47}


class Number(str):
    """A cell that held a number, so its point is a decimal point whatever the other cells use."""


class Cells(list[str]):
    """A workbook's row. Its cells cannot have slipped, so notes beside the table do no harm."""


def sheets_of(content: bytes, most_rows: int) -> dict[str, list[list[str]]]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED_BYTES:
                raise DimChainError(
                    tr("The workbook unpacks to more than 30 MB. Copy the table into a new one.")
                )
            return _Workbook(archive, most_rows).sheets()
    except DimChainError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        ElementTree.ParseError,
        EOFError,
        LookupError,
        OSError,
        RuntimeError,
        ValueError,
    ):
        raise DimChainError(
            tr("The file is not a readable .xlsx workbook. Save it again, or as CSV.")
        ) from None


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, most_rows: int) -> None:
        self._archive, self._most_rows = archive, most_rows
        self._strings = [
            _text(item) for item in self._part("xl/sharedStrings.xml").iterfind("{*}si")
        ]
        styles = self._part("xl/styles.xml")
        dates = _DATE_FORMATS | {
            int(own.attrib["numFmtId"])
            for own in styles.iterfind("{*}numFmts/{*}numFmt")
            if re.search(
                "[dy]", re.sub(r'"[^"]*"|\[[^]]*]|\\.', "", own.attrib["formatCode"]), re.IGNORECASE
            )
        }
        self._is_date = [
            int(xf.get("numFmtId", 0)) in dates for xf in styles.iterfind("{*}cellXfs/{*}xf")
        ]

    def sheets(self) -> dict[str, list[list[str]]]:
        targets = {
            r.attrib["Id"]: r.attrib["Target"] for r in self._part("xl/_rels/workbook.xml.rels")
        }
        found = {}
        for sheet in self._part("xl/workbook.xml").iterfind("{*}sheets/{*}sheet"):
            target = next(
                targets[value]
                for key, value in [*sheet.items(), ("}id", "")]
                if key.endswith("}id")
            )
            found[sheet.attrib["name"]] = self._rows(
                self._part(posixpath.join("/xl", target).lstrip("/"))
            )
        if not found:
            raise ValueError
        return found

    def _part(self, name: str) -> ElementTree.Element:
        if name not in self._archive.namelist():
            return ElementTree.Element("missing")
        xml = self._archive.read(name)
        if b"<!DOCTYPE" in xml.replace(b"\0", b""):  # entities could expand without bound
            raise ValueError
        return ElementTree.fromstring(xml)

    def _rows(self, sheet: ElementTree.Element) -> list[list[str]]:
        rows: list[list[str]] = []
        number = 0
        for row in sheet.iterfind("{*}sheetData/{*}row"):
            number, cells = int(row.get("r", number + 1)), list[str]()
            for cell in row.iterfind("{*}c"):
                letters = cell.get("r", "").rstrip("0123456789")[:3]
                place = (
                    sum((ord(c) - 64) * 26**n for n, c in enumerate(reversed(letters)))
                    or len(cells) + 1
                )
                if place <= _MOST_COLUMNS:
                    cells += [""] * (place - len(cells) - 1) + [self._value(cell)]
            if any(cells):
                rows += [[]] * (min(number, self._most_rows + 1) - len(rows) - 1) + [Cells(cells)]
        return rows

    def _value(self, cell: ElementTree.Element) -> str:
        kind, value = cell.get("t", "n"), cell.findtext("{*}v")
        if kind == "inlineStr":
            return "".join(map(_text, cell.iterfind("{*}is")))
        if not value:
            return "" if kind == "str" or cell.find("{*}f") is None else tr("#not computed")
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return "yes" if value == "1" else "no"
        if kind != "n":
            return value
        style = int(cell.get("s", 0))
        if style < len(self._is_date) and self._is_date[style]:
            return tr("#a date")  # which is what Excel makes of 2.2 in many locales
        return Number(f"{float(value):.15g}")


def _text(item: ElementTree.Element) -> str:
    return "".join(
        part.text or "" for path in ("{*}t", "{*}r/{*}t") for part in item.iterfind(path)
    )
