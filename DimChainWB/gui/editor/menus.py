"""The entries of the editor's menus."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from DimChainWB.document.chains.survey import SurveyedLink
from DimChainWB.document.measuring.bought import is_marked
from DimChainWB.document.measuring.sources import (
    DIAMETER,
    EDGE,
    RADIUS,
    source_of,
)
from DimChainWB.gui.dialogs import chain_dialogs, link_dialogs
from DimChainWB.gui.dialogs.cost_dialog import CostDialog
from DimChainWB.gui.toolkit import recorder
from DimChainWB.i18n import tr

if TYPE_CHECKING:
    from DimChainWB.gui.editor.dock import Editor

Entries = list[tuple[str, Callable[[], object]] | None]


def chain_entries(editor: Editor) -> Entries:
    chain = editor.chain
    return [
        (tr("Chain settings…"), partial(chain_dialogs.edit_chain, chain)),
        (tr("Pick the gap again"), editor.picks.pick_gap),
        (tr("Flip the gap's sign"), _call(editor, "edit_chain", chain, flipped=not chain.Flipped)),
        (tr("Close it at assembly…"), partial(editor.solving.allocate, at_assembly=True)),
        *[(tr("Stop closing it at assembly"), _call(editor, "edit_chain", chain, remedy=None))]
        * bool(chain.Remedy),
        None,
        (tr("Remove the chain"), _call(editor, "remove", chain)),
    ]


def add_entries(editor: Editor) -> Entries:
    chain, add = editor.chain, editor.picks.add_links
    return [
        (tr("Between two faces"), add),
        (tr("Diameter"), partial(add, DIAMETER)),
        (tr("Radius (half a diameter)"), partial(add, RADIUS)),
        (tr("Length of an edge"), partial(add, EDGE)),
        (tr("Float of a pin in its hole"), editor.picks.add_float),
        None,
        (tr("Parameter…"), partial(link_dialogs.add_parameter, chain)),
        (tr("Typed size…"), partial(link_dialogs.add_typed, chain)),
        (tr("Link of another chain…"), partial(link_dialogs.add_shared, chain)),
        (tr("Rows from the clipboard"), editor.files.paste),
    ]


def link_entries(editor: Editor) -> Entries:
    row = editor.table.selected
    if row is None:
        return [(tr("Select a link in the table first"), editor.table.setFocus)]
    link = row.link
    role = tr("No longer a compensator") if link.Compensator else tr("Make it the compensator")
    settings = link_dialogs.edit_float if source_of(link).from_fits else link_dialogs.edit_settings
    return [
        (tr("Settings…"), partial(settings, link)),
        (tr("Cost…"), lambda: CostDialog(link).edit()),
        (role, _call(editor, "edit_link", link, compensator=not link.Compensator)),
        (
            tr("Bind to faces") if not source_of(link).on_model else tr("Re-pick"),
            partial(editor.picks.repick, link),
        ),
        None,
        *_part_entries(editor, row),
        (tr("Bind the selected dimension"), partial(editor.write_back.bind_selected, link)),
        (
            tr("Take the tolerance from the drawing"),
            partial(editor.write_back.take_tolerance, link),
        ),
        None,
        (tr("Remove"), _call(editor, "remove", link)),
    ]


def _part_entries(editor: Editor, row: SurveyedLink) -> Entries:
    if row.size is None:
        return []
    entries: Entries = list(editor.write_back.nominal_offers([row.link]))
    if row.size.elements:
        # The part itself, and each container or link around it except the whole assembly.
        objects = row.size.elements[0].instance.objects
        for part in objects[1:] or objects:
            marked = is_marked(part)
            text = (
                tr("{part} is not bought", part=part.Label)
                if marked
                else tr("Mark {part} as bought", part=part.Label)
            )
            entries.append(
                (text.replace("&", "&&"), _call(editor, "mark_bought", part, not marked))
            )
    return entries


def _call(editor: Editor, function: str, *arguments: Any, **options: Any) -> Callable[[], object]:
    return partial(editor.attempt, partial(recorder.call, function, *arguments, **options))
