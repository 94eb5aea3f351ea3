"""Which page gets the table of fits, and whose sizes it lists."""

from __future__ import annotations

from collections.abc import Sequence

from DimChainWB.document import DocumentObject
from DimChainWB.document.write_back.fits_table import parts_on, table_on
from DimChainWB.gui.toolkit.forms import Form
from DimChainWB.gui.toolkit.widgets import choice_box
from DimChainWB.i18n import tr


class FitsTableForm(Form):
    def __init__(self, pages: Sequence[DocumentObject]) -> None:
        super().__init__(tr("Table of fits"))
        self._pages = pages
        self._parts: list[DocumentObject] = []
        labels = {number: page.Label for number, page in enumerate(pages)}
        self._page_box = self.add(tr("Page"), choice_box(labels))
        self._part_box = self.add(tr("Sizes"), choice_box({}))
        self._page_box.currentIndexChanged.connect(self._offer_parts)
        self._offer_parts()

    @property
    def page(self) -> DocumentObject:
        return self._pages[self._page_box.currentIndex()]

    @property
    def part(self) -> DocumentObject | bool:
        """False for no limit."""
        index = self._part_box.currentIndex()
        return self._parts[index - 1] if index else False

    def _offer_parts(self, *_: object) -> None:
        self._parts, box = parts_on(self.page), self._part_box
        box.clear()
        box.addItem(tr("All that concern the page"))
        box.addItems([tr("Only those of {part}", part=part.Label) for part in self._parts])
        if (saved := getattr(table_on(self.page), "Part", None)) in self._parts:
            box.setCurrentIndex(self._parts.index(saved) + 1)
