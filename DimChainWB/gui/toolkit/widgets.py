"""Small pieces that the editor's pages and dialogs share."""

from __future__ import annotations

import html
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from DimChainWB.exchange import charts
from DimChainWB.gui import icon_path
from DimChainWB.gui.toolkit.fitted import FittedBox
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtGui, QtWidgets
from DimChainWB.gui.toolkit.theme import ink_of, legible

GOOD, BAD, WARNING, NOTE = charts.GREEN, charts.RED, charts.ORANGE, charts.BLUE
Entries = list[tuple[str, Callable[[], object]] | None]  # of a menu; None is a separator
_TABLE_KEYS = (Qt.Key_Delete, Qt.Key_Backspace, Qt.Key_Space, Qt.Key_F2, Qt.Key_Home, Qt.Key_End)


def text_label(text: str = "", *, wrap: bool = True, bold: bool = False) -> Any:
    """A label that shows users' text as text, never as markup."""
    label = QtWidgets.QLabel(text)
    label.setTextFormat(Qt.PlainText)
    label.setWordWrap(wrap)
    label.setTextInteractionFlags(Qt.TextSelectableByMouse)
    if bold:
        label.setStyleSheet("font-weight: bold")
    return label


def tooltip(text: str) -> str:
    """Tooltips guess at markup, so give them some, with the text escaped."""
    return f"<p>{html.escape(text)}</p>" if text else ""


def button(text: str, action: Callable[[], object], icon: str = "", tip: str = "") -> Any:
    made = QtWidgets.QPushButton(text)
    made.setAutoDefault(False)
    made.clicked.connect(lambda *_: action())
    made.setToolTip(tooltip(tip))
    if icon:
        made.setIcon(QtGui.QIcon(icon_path(icon)))
    return made


def fill_menu(menu: Any, entries: Entries) -> Any:
    menu.clear()
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        else:
            menu.addAction(entry[0]).triggered.connect(lambda *_, action=entry[1]: action())
    return menu


def menu_button(text: str, entries: Callable[[], Entries]) -> Any:
    """A button whose menu is made anew each time it opens."""
    made = QtWidgets.QPushButton(text)
    menu = QtWidgets.QMenu(made)
    menu.aboutToShow.connect(lambda: fill_menu(menu, entries()))
    made.setMenu(menu)
    return made


def choice_box(choices: Mapping[Any, str], current: Any = None, sample: str | None = None) -> Any:
    """A combo box of texts; `currentData()` is the chosen key.

    It is as wide as its longest text. With a `sample` it is a `FittedBox` instead.
    """
    box = QtWidgets.QComboBox() if sample is None else FittedBox(sample)
    box.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToContents)  # also to those added later
    for key, text in choices.items():
        box.addItem(text, key)
    box.setCurrentIndex(max(box.findData(current), 0))
    return box


def row(*items: Any) -> Any:
    """Widgets side by side. A str becomes a label, and None a stretch."""
    layout = QtWidgets.QHBoxLayout()
    layout.setSpacing(4)
    for item in items:
        if item is None:
            layout.addStretch(1)
        else:
            layout.addWidget(text_label(item, wrap=False) if isinstance(item, str) else item)
    return layout


def column(parent: Any, *items: Any, margin: int = 0) -> Any:
    """Widgets and layouts from the top down."""
    layout = QtWidgets.QVBoxLayout(parent)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(4)
    for item in items:
        (layout.addLayout if isinstance(item, QtWidgets.QLayout) else layout.addWidget)(item)
    return layout


def page(*items: Any) -> Any:
    widget = QtWidgets.QWidget()
    column(widget, *items, margin=2)
    return widget


class Banner(QtWidgets.QFrame):
    """A message with a coloured edge and optional buttons; hidden while it has nothing to say."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.label = text_label()
        self.buttons: list[Any] = []
        self.cleared: Callable[[], object] = lambda: None
        self._buttons = row(None)
        column(self, self.label, self._buttons, margin=5)
        self.hide()

    def say(
        self,
        text: str,
        colour: str = NOTE,
        actions: Sequence[tuple[str, Callable[[], object]]] = (),
    ) -> None:
        tint = QtGui.QColor(colour)
        self.setStyleSheet(
            f"#banner {{border-left: 4px solid {colour};"
            f" background: rgba({tint.red()}, {tint.green()}, {tint.blue()}, 40)}}"
            " QLabel {background: transparent}"
        )
        for old in self.buttons:
            old.hide()
            old.deleteLater()
        self.buttons = [button(*action) for action in actions]
        for new in self.buttons:
            self._buttons.addWidget(new)
        self.label.setText(text)
        self.setVisible(bool(text))

    def clear(self) -> None:
        self.say("")
        self.cleared()


class Table(QtWidgets.QTableWidget):
    """Compact rows, selected whole. The `elastic` column takes the width that the rest leave."""

    def __init__(self, headers: Sequence[str], elastic: int | None = 0) -> None:
        super().__init__(0, len(headers))
        self.setHorizontalHeaderLabels(list(headers))
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(8)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.horizontalHeader().setMinimumSectionSize(30)
        self.horizontalHeader().setHighlightSections(False)
        self.setSelectionBehavior(QtWidgets.QAbstractItemView.SelectRows)
        self.setSelectionMode(QtWidgets.QAbstractItemView.SingleSelection)
        self.setWordWrap(False)
        self._elastic = elastic

    def put(
        self,
        row: int,
        column: int,
        text: str,
        *,
        tip: str = "",
        colour: str = "",
        editable: bool = False,
    ) -> Any:
        item = QtWidgets.QTableWidgetItem(text)
        if not editable:
            item.setFlags(item.flags() & ~Qt.ItemIsEditable)
        if colour:
            item.setForeground(legible(colour, self))
        item.setToolTip(tooltip(tip or text))
        self.setItem(row, column, item)
        return item

    def show_rows(self, rows: Sequence[Sequence[str]], *, editable: bool = False) -> None:
        self.setRowCount(len(rows))
        for number, cells in enumerate(rows):
            for place, text in enumerate(cells):
                self.put(number, place, text, editable=editable)
        self.fit_columns()

    def texts(self) -> list[list[str]]:
        items = [
            [self.item(r, c) for c in range(self.columnCount())] for r in range(self.rowCount())
        ]
        return [[item.text().strip() if item else "" for item in cells] for cells in items]

    def fit_columns(self) -> None:
        self.resizeColumnsToContents()
        if self._elastic is None:
            return
        others = self.horizontalHeader().length() - self.columnWidth(self._elastic)
        self.setColumnWidth(self._elastic, max(self.viewport().width() - others, 64))

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self.fit_columns()

    def event(self, event: Any) -> bool:
        if event.type() == QtCore.QEvent.ShortcutOverride and self.wants_key(event):
            event.accept()
            return True
        return bool(super().event(event))

    def wants_key(self, event: Any) -> bool:
        """Whether a key is meant for the table, although FreeCAD may have a shortcut on it.

        Otherwise a digit would turn the view, and Delete would remove the selected part.
        """
        if event.modifiers() & (Qt.ControlModifier | Qt.AltModifier | Qt.MetaModifier):
            return False
        is_character = bool(event.text()) and event.text().isprintable()
        return event.key() in _TABLE_KEYS or (is_character and self._is_at_editable_cell)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() in (Qt.Key_Delete, Qt.Key_Backspace) and self._is_at_editable_cell:
            self.currentItem().setText("")
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: Any, hint: Any) -> None:
        """Tab selects the next cell without opening it, as an open cell holds up the results."""
        delegate = QtWidgets.QAbstractItemDelegate
        moves = {
            delegate.EditNextItem: QtWidgets.QAbstractItemView.MoveNext,
            delegate.EditPreviousItem: QtWidgets.QAbstractItemView.MovePrevious,
        }
        super().closeEditor(editor, delegate.NoHint if hint in moves else hint)
        if hint in moves:
            self.setCurrentIndex(self.moveCursor(moves[hint], Qt.NoModifier))

    @property
    def _is_at_editable_cell(self) -> bool:
        item = self.currentItem()
        return item is not None and bool(item.flags() & Qt.ItemIsEditable)


class Chart(QtWidgets.QWidget):
    """Shows a drawing of `exchange.charts` in the theme's text colour."""

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumSize(200, 120)
        self.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Expanding)
        self.drawing: charts.Drawing | None = None
        self._picture: tuple[Any, Any] | None = None
        self._ink = text_label()  # style sheets colour labels, not plain widgets
        self._ink.setParent(self)
        self._ink.hide()

    def draw(self, drawing: charts.Drawing | None) -> None:
        self.drawing, self._picture = drawing, None
        self.update()

    def paintEvent(self, _: Any) -> None:
        if self.drawing is None:
            return
        size = self.width(), self.height()
        if self._picture is None or self._picture[0] != size:
            ink, scale = ink_of(self._ink).name(), self.devicePixelRatioF()
            picture = QtGui.QPixmap()
            picture.loadFromData(QtCore.QByteArray(charts.render(self.drawing, size, ink, scale)))
            picture.setDevicePixelRatio(scale)
            self._picture = size, picture
        painter = QtGui.QPainter(self)
        painter.drawPixmap(0, 0, self._picture[1])
        painter.end()
