"""Where a Qt text document breaks its pages. Qt itself knows no "keep together"."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

_SHORT = 13  # rows of a table, or items of a list
_SPARE = 26  # pixels; the empty paragraph after a table would otherwise make a blank page


def mend_page_breaks(document: Any) -> None:
    """A heading that would be stranded starts a new page, and so does a row that would be split."""
    from PySide import QtGui

    block = document.begin()
    while block.isValid():
        if block.blockFormat().headingLevel():
            if _are_apart(block, _kept_with(block)):
                moved = block.blockFormat()
                moved.setPageBreakPolicy(QtGui.QTextFormat.PageBreak_AlwaysBefore)
                QtGui.QTextCursor(block).setBlockFormat(moved)
        elif table := _table_of(block):
            _divide_at_page_end(table)
            block = table.lastCursorPosition().block()
        block = block.next()


def _divide_at_page_end(table: Any) -> None:
    """Qt ignores page breaks in a table, so the rows that do not fit go into a copy of it."""
    from PySide import QtGui

    start, rows = table.firstCursorPosition().block(), table.rows()
    row = next((n for n in range(1, rows) if _are_apart(start, _row_ends(table, n))), 0)
    if row < 2:  # it fits, or no page could hold the row
        return
    cursor = QtGui.QTextCursor(table.document())
    cursor.setPosition(table.lastPosition() + 1)
    cursor.beginEditBlock()  # or else every cell lays out the whole document again
    following, look = cursor.blockFormat(), table.format()
    look.setPageBreakPolicy(QtGui.QTextFormat.PageBreak_AlwaysBefore)
    rest = cursor.insertTable(1 + rows - row, table.columns(), look)
    for new, old in enumerate([0, *range(row, rows)]):
        for column in range(table.columns()):
            _copy_cell(table.cellAt(old, column), rest.cellAt(new, column))
    table.removeRows(row, rows - row)
    # The next paragraph's format, perhaps with a page break, has stayed between the two tables.
    cursor.setPosition(table.lastPosition() + 1)
    cursor.setBlockFormat(QtGui.QTextBlockFormat())
    cursor.setPosition(rest.lastPosition() + 1)
    cursor.setBlockFormat(following)
    cursor.endEditBlock()


def _copy_cell(source: Any, target: Any) -> None:
    """A cell of a report is one paragraph in one font, or one picture."""
    start = source.firstCursorPosition()
    target.setFormat(source.format())
    cursor = target.firstCursorPosition()
    cursor.setBlockFormat(start.blockFormat())
    if start.charFormat().isImageFormat():
        cursor.insertImage(start.charFormat().toImageFormat())
    else:
        cursor.insertText(start.block().text(), start.charFormat())


def _are_apart(start: Any, ends: list[Any]) -> bool:
    start.document().pageCount()  # finishes the layout
    return max(_page_of(end, last_line=True) for end in ends) > _page_of(start)


def _kept_with(heading: Any) -> list[Any]:
    """Where a short table ends, or a short list and its charts; of a long one, its first entry."""
    block = next((b for b in _after(heading) if not b.blockFormat().headingLevel()), heading)
    if table := _table_of(block):
        return _row_ends(table, table.rows() - 1 if table.rows() <= _SHORT else 1)
    if (items := block.textList()) and items.count() <= _SHORT:
        last = items.item(items.count() - 1)
        return [next(_after(last), last)]
    return [block]


def _after(block: Any) -> Iterator[Any]:
    while (block := block.next()).isValid():
        if block.text():
            yield block


def _table_of(block: Any) -> Any:
    from PySide import QtGui

    return QtGui.QTextCursor(block).currentTable()


def _row_ends(table: Any, row: int) -> list[Any]:
    return [table.cellAt(row, n).lastCursorPosition().block() for n in range(table.columns())]


def _page_of(block: Any, last_line: bool = False) -> int:
    document, layout = block.document(), block.layout()
    top = document.documentLayout().blockBoundingRect(block).top()
    if layout.lineCount():
        line = layout.lineAt(layout.lineCount() - 1 if last_line else 0)
        top += line.y() + (line.height() + _SPARE if last_line else line.height() / 2)
    return int(top // document.pageSize().height())
