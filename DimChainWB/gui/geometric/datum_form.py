"""Naming a datum."""

from __future__ import annotations

import string

from DimChainWB.document import DocumentObject
from DimChainWB.document.editing.frame_editing import Place, plan_datum
from DimChainWB.document.geometric.reading import PartMarks
from DimChainWB.gui.geometric.feature_form import FeatureForm
from DimChainWB.gui.geometric.size_field import SizeField
from DimChainWB.gui.toolkit.recorder import call
from DimChainWB.i18n import tr

_LETTERS = [letter for letter in string.ascii_uppercase if letter not in "IOQ"]  # like digits


class DatumForm(FeatureForm):
    def __init__(self, datum: DocumentObject | None = None) -> None:
        title = tr("Datum {letter}", letter=datum.Designation) if datum else tr("New datum")
        super().__init__(title, datum)
        self.letter = self.add_text(tr("Letter"), datum.Designation if datum else _LETTERS[0])
        self.size_field = self.add(tr("Size tolerance"), SizeField())
        self.start()
        self.letter.setFocus()

    def show_place(self, place: Place, marks: PartMarks) -> None:
        self.size_field.show_place(place, marks)
        if self.obj is None and not self.letter.isModified():
            taken = {each.Designation for each in (*marks.objects.values(), *marks.broken)}
            self.letter.setText(next((each for each in _LETTERS if each not in taken), ""))

    def plan(self) -> object:
        return plan_datum(self.obj, self.new_picks, self.letter.text(), **self.size_field.options())

    def save(self) -> None:
        letter, size = self.letter.text().strip().upper(), self.size_field.options()
        if self.obj is None:
            call("add_datum", self.picks, letter, **size)
        else:
            call("edit_datum", self.obj, **self.picks_option, letter=letter, **size)
