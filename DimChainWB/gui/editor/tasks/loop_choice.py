"""Find links in the editor: add the loop, offer a choice, or show where the path breaks."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from DimChainWB import api
from DimChainWB.document.storage import preferences
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.widgets import BAD, WARNING
from DimChainWB.gui.view3d.overlay import lit_nodes
from DimChainWB.i18n import tr


def offer_loops(editor: Host) -> None:
    chain = editor.chain
    search = api.find_loops(chain)
    add = partial(recorder.call, "find_links", chain, **preferences.link_defaults())

    def show(number: int) -> None:
        candidate, count = search.candidates[number], len(search.candidates)
        heading = tr(
            "Loop {number} of {count}: {route}",
            number=number + 1,
            count=count,
            route=candidate.description,
        )
        actions: list[tuple[str, Callable[[], object]]] = [
            (tr("Next"), lambda: show((number + 1) % count))
        ] * (count > 1)
        actions.append((tr("Use this loop"), lambda: editor.attempt(lambda: add(choice=number))))
        actions.append((tr("Cancel"), editor.message.clear))
        editor.message.say(
            "\n".join([search.message, heading, *candidate.caveats]), WARNING, actions
        )
        editor.hint_layer.show(
            chain.Document, lit_nodes(e for size in candidate.sizes for e in size.elements)
        )

    if not search.message:
        add()
    elif search.candidates:
        show(0)
    else:
        editor.message.say(search.message, BAD, [(tr("Close"), editor.message.clear)])
        editor.hint_layer.show(chain.Document, lit_nodes(search.break_faces, BAD))
