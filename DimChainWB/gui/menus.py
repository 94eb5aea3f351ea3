"""The entries of the editor's menus."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from DimChainWB.gui import chain_dialogs, link_dialogs, recorder
from DimChainWB.gui.cost_dialog import CostDialog
from DimChainWB.i18n import tr

if TYPE_CHECKING:
    from DimChainWB.gui.editor import Editor

Entries = list[tuple[str, Callable[[], object]] | None]


def chain_entries(editor: Editor) -> Entries:
    chain = editor.chain
    return [
        (tr("Chain settings…"), partial(chain_dialogs.edit_chain, chain)),
        (tr("Pick the gap again"), editor.picks.pick_gap),
        (tr("Flip the gap's sign"), _call(editor, "edit_chain", chain, flipped=not chain.Flipped)),
        None,
        (tr("Remove the chain"), _call(editor, "remove", chain)),
    ]


def add_entries(editor: Editor) -> Entries:
    chain, add = editor.chain, editor.picks.add_links
    return [
        (tr("Between two faces"), add),
        (tr("Diameter"), partial(add, "diameter")),
        (tr("Radius (half a diameter)"), partial(add, "radius")),
        (tr("Length of an edge"), partial(add, "edge")),
        None,
        (tr("Parameter…"), partial(link_dialogs.add_parameter, chain)),
        (tr("Typed size…"), partial(link_dialogs.add_typed, chain)),
        (tr("Link of another chain…"), partial(link_dialogs.add_shared, chain)),
    ]


def link_entries(editor: Editor) -> Entries:
    row = editor.table.selected
    if row is None:
        return [(tr("Select a link in the table first"), editor.table.setFocus)]
    link = row.link
    role = tr("No longer a compensator") if link.Compensator else tr("Make it the compensator")
    return [
        (tr("Settings…"), partial(link_dialogs.edit_settings, link)),
        (tr("Cost…"), lambda: CostDialog(link).edit()),
        (role, _call(editor, "edit_link", link, compensator=not link.Compensator)),
        (
            tr("Bind to faces") if link.Source == "nominal" else tr("Re-pick"),
            partial(editor.picks.repick, link),
        ),
        None,
        (tr("Remove"), _call(editor, "remove", link)),
    ]


def _call(editor: Editor, function: str, *arguments: Any, **options: Any) -> Callable[[], object]:
    return partial(editor.attempt, partial(recorder.call, function, *arguments, **options))
