"""Finding a chain's loop in the editor, showing its rivals, and correcting what it assumes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.document import DocumentObject, Pick
from DimChainWB.document.finding import assumptions
from DimChainWB.document.finding.assumptions import Assumption, length_text
from DimChainWB.document.finding.requests import saved_steering
from DimChainWB.document.measuring.picks import Element, instance_at
from DimChainWB.document.storage import preferences
from DimChainWB.document.storage.registry import main_of, rivals_of
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.widgets import BAD, NOTE, Entries
from DimChainWB.gui.view3d.overlay import lit_nodes
from DimChainWB.gui.view3d.picking import Request
from DimChainWB.i18n import tr

Action = tuple[str, Callable[[], object]]


class Looping:
    def __init__(self, editor: Host) -> None:
        self._editor = editor

    def find(self, **options: Any) -> None:
        """Add the loop, or name the part that is free."""
        self._editor.picker.stop()
        self._editor.attempt(partial(self._find, options))

    def entries(self) -> Entries:
        """The menu: first what corrects this loop's assumptions."""
        chain = self._chain
        try:
            candidates = api.find_loops(chain).candidates
        except DimChainError:
            candidates = ()
        made = (assumption for candidate in candidates for assumption in candidate.assumptions)
        corrections = dict(filter(None, map(self._correction, made)))
        is_steered = any(saved_steering(chain, key) for key in ("through", "avoid"))
        return [
            *corrections.items(),
            None,
            *[(tr("Show the rival loops"), self.show_rivals)] * (len(candidates) > 1),
            (tr("Find the links again"), self.find),
            (tr("Go through a part…"), partial(self._ask_for_part, "through")),
            (tr("Avoid a part…"), partial(self._ask_for_part, "avoid")),
            *[(tr("Forget those parts"), partial(self.find, through=[], avoid=[]))] * is_steered,
            None,
            (tr("Hold two parts together…"), self._ask_for_hold),
            *(
                (
                    _plain(tr("Forget: {hold}", hold=hold.Label)),
                    partial(self._after, "remove", hold),
                )
                for hold in api.holds(chain.Document)
            ),
        ]

    def show_rivals(self, number: int = 1) -> None:
        editor, chain = self._editor, self._chain
        candidates = api.find_loops(chain).candidates
        number %= len(candidates)
        shown = candidates[number]
        heading = tr(
            "Loop {number} of {count}: {route}",
            number=number + 1,
            count=len(candidates),
            route=shown.description,
        )
        lines = [heading, tr("It gives {size}.", size=length_text(shown.nominal)), *shown.caveats]
        actions: list[Action] = [
            (tr("Next"), partial(self.show_rivals, number + 1)),
            (tr("Use this loop"), partial(self.find, choice=number)),
            (tr("Close"), editor.message.clear),
        ]
        editor.message.say("\n".join(lines), NOTE, actions)
        editor.hint_layer.show(
            chain.Document, lit_nodes(e for size in shown.sizes for e in size.elements)
        )

    @property
    def _chain(self) -> DocumentObject:
        return main_of(self._editor.chain)

    def _find(self, options: dict[str, Any]) -> None:
        editor, chain = self._editor, self._chain
        close = tr("Close"), editor.message.clear
        try:
            recorder.call("find_links", chain, **options, **preferences.link_defaults())
        except DimChainError:
            search = api.find_loops(
                chain, through=options.get("through"), avoid=options.get("avoid")
            )
            if search.candidates:
                raise
            hold = (tr("Hold them together"), partial(self._after, "hold", *search.free))
            editor.message.say(search.message, BAD, [hold, close] if search.free else [close])
            editor.hint_layer.show(chain.Document, lit_nodes(search.break_faces, BAD))
            return
        editor.show_object(chain)
        if (count := len(rivals_of(chain))) and "choice" not in options:
            text = tr(
                "Rival loops, which are checked and allocated with this one: {count}.", count=count
            )
            editor.message.say(text, NOTE, [(tr("Show"), self.show_rivals), close])

    def _correction(self, assumption: Assumption) -> Action | None:
        if not assumption.correction or len(assumption.picks) < len(assumption.parts):
            return None
        first, *_ = picks = assumption.picks
        text, action = {
            assumptions.RELEASE: (
                tr("{one} and {other} are not held together"),
                partial(self._after, "hold", *picks, False),
            ),
            assumptions.HOLD: (
                tr("Hold {one} and {other} together"),
                partial(self._after, "hold", *picks),
            ),
            assumptions.AVOID: (tr("Avoid {one}"), partial(self._steer, "avoid", first)),
            assumptions.PASS: (tr("Go through {one}"), partial(self._steer, "through", first)),
            assumptions.NOT_BOUGHT: (tr("{one} is not bought"), partial(self._unmark, first)),
        }[assumption.correction]
        return _plain(
            text.format(**dict(zip(("one", "other"), assumption.parts, strict=False)))
        ), action

    def _after(self, function: str, *arguments: object) -> None:
        """Change what is known of the assembly, and find the loop anew, in one undo step."""

        def change() -> None:
            with transaction(self._chain.Document, tr("Find links")):
                recorder.call(function, *arguments)
                self._find({})

        self._editor.attempt(change)

    def _unmark(self, pick: Pick) -> None:
        self._after("mark_bought", instance_at(pick)[0].objects[-1], False)

    def _steer(self, key: str, pick: Pick) -> None:
        self.find(**{key: [*saved_steering(self._chain, key), pick]})

    def _ask_for_part(self, key: str) -> None:
        prompt = (
            tr("Click the part that the loop must pass.")
            if key == "through"
            else tr("Click the part that the loop must leave out.")
        )
        self._ask([prompt], lambda picked: self._steer(key, picked[0].pick))

    def _ask_for_hold(self) -> None:
        prompts = [
            tr("Click the part that is pressed, screwed or glued."),
            tr("Click the part that holds it."),
        ]
        self._ask(
            prompts, lambda picked: self._after("hold", *(element.pick for element in picked))
        )

    def _ask(self, prompts: Sequence[str], deliver: Callable[[list[Element]], object]) -> None:
        self._editor.message.clear()
        self._editor.picker.start(Request(prompts, deliver, takes_parts=True))


def _plain(text: str) -> str:
    return text.replace("&", "&&")
