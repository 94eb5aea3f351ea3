"""The cells of an .xlsx workbook. FreeCAD ships no library for it."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from xml.etree import ElementTree

from DimChainWB.core import DimChainError
from DimChainWB.exchange.tables.sheets import MOST_ROWS, Number, Sheet, column_index
from DimChainWB.i18n import tr

_MOST_UNPACKED_BYTES = 30_000_000
_MOST_COLUMNS = 256
_MOST_MERGED_CELLS = 200_000
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    ValueError,
)
_DATE_FORMATS = {*range(14, 23), 45, 46, 47}


def sheets_of(content: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED_BYTES:
                raise DimChainError(
                    tr("The workbook unpacks to more than 30 MB. Copy the table into a new one.")
                )
            return _Workbook(archive).sheets()
    except DimChainError:
        raise
    except _DAMAGE:
        raise DimChainError(
            tr("The file is not a readable .xlsx workbook. Save it again, or as CSV.")
        ) from None


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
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

    def sheets(self) -> list[Sheet]:
        targets = {
            r.attrib["Id"]: r.attrib["Target"] for r in self._part("xl/_rels/workbook.xml.rels")
        }
        found = []
        for sheet in self._part("xl/workbook.xml").iterfind("{*}sheets/{*}sheet"):
            target = next(
                targets[value]
                for key, value in [*sheet.items(), ("}id", "")]
                if key.endswith("}id")
            )
            name, is_hidden = (
                sheet.attrib["name"] or "?",
                sheet.get("state", "visible") != "visible",
            )
            try:
                part = self._part(posixpath.join("/xl", target).lstrip("/"))
                rows, hidden = self._rows(part)
                found.append(Sheet(name, _with_merges_filled(rows, part), hidden, is_hidden))
            except _DAMAGE:
                found.append(Sheet(name, [], problem=tr("It is damaged. Save the file again.")))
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

    def _rows(self, sheet: ElementTree.Element) -> tuple[list[list[str]], frozenset[int]]:
        """The rows, and the numbers of the hidden ones."""
        rows: list[list[str]] = []
        number, hidden = 0, set()
        for row in sheet.iterfind("{*}sheetData/{*}row"):
            number, cells = int(row.get("r", number + 1)), list[str]()
            for cell in row.iterfind("{*}c"):
                letters = cell.get("r", "").rstrip("0123456789")[:3]
                place = column_index(letters) + 1 or len(cells) + 1
                if place <= _MOST_COLUMNS:
                    cells += [""] * (place - len(cells) - 1) + [self._value(cell)]
            if any(cells):
                rows += [[] for _ in range(min(number, MOST_ROWS + 1) - len(rows) - 1)] + [cells]
            if row.get("hidden") in ("1", "true"):
                hidden.add(number)
            if len(rows) > MOST_ROWS:
                break
        return rows, frozenset(hidden)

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


def _with_merges_filled(rows: list[list[str]], sheet: ElementTree.Element) -> list[list[str]]:
    """A merged cell's value holds for every cell that it covers."""
    left = _MOST_MERGED_CELLS
    for merge in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
        corners = re.fullmatch(r"([A-Z]{1,3})([0-9]+):([A-Z]{1,3})([0-9]+)", merge.get("ref", ""))
        if corners is None:
            continue
        first, last = (min(column_index(corners[n]), _MOST_COLUMNS) for n in (1, 3))
        covered = rows[int(corners[2]) - 1 : int(corners[4])]
        if (left := left - len(covered) * (last + 1)) < 0:
            raise ValueError
        value = covered[0][first] if covered and first < len(covered[0]) else ""
        for row in (row for row in covered if value and any(row)):
            row += [""] * (last + 1 - len(row))
            row[first : last + 1] = [value] * (last + 1 - first)
    return rows


def _text(item: ElementTree.Element) -> str:
    """Excel spells a character that XML cannot hold like _x000B_."""
    text = "".join(
        part.text or "" for path in ("{*}t", "{*}r/{*}t") for part in item.iterfind(path)
    )
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda code: chr(int(code[1], 16)), text)
