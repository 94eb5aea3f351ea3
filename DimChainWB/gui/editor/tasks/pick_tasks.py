"""What the editor asks the user to click, and what it makes of the clicks."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.survey import Survey, survey
from DimChainWB.document.editing.loop_adding import original_of
from DimChainWB.document.finding.faces import facing_face, flat_face_at
from DimChainWB.document.measuring.geometry import CIRCLE, CYLINDER
from DimChainWB.document.measuring.parameters import parameters_of
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sizes import Source
from DimChainWB.document.measuring.sources import (
    ANGLE,
    BETWEEN,
    DIAMETER,
    DISTANCE,
    FLOAT,
    measured_links,
    size_of_elements,
    source_of,
)
from DimChainWB.document.storage import preferences
from DimChainWB.document.storage.registry import links_of
from DimChainWB.gui.dialogs import chain_dialogs, link_dialogs
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.editor.tasks.write_back import selected_dimension
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.qt import QtCore
from DimChainWB.gui.view3d.picking import Actions, Request, selected_elements
from DimChainWB.i18n import tr


class PickTasks:
    def __init__(self, editor: Host, search: Callable[[], object]) -> None:
        self._editor, self._search = editor, search

    def new_chain(self, then: Callable[[], object] | None = None) -> None:
        """Two clicks make the chain; `then` goes on from there, by default with picking links."""

        def make(picked: list[Element]) -> None:
            doc = FreeCAD.ActiveDocument
            name = chain_dialogs.free_chain_name(tr("Gap"))
            options = _source(BETWEEN, picked) if picked else {}
            chain = recorder.call(
                "make_chain",
                doc,
                name,
                method=preferences.default_method(),
                **preferences.noise(),
                **options,
            )
            self._editor.picker.stop()
            self._editor.show_object(chain)
            if picked:
                (then or self.add_links)()

        def without_gap(picked: list[Element]) -> Actions:
            return (
                self._facing(picked) if picked else [(tr("No gap on the model"), lambda: make([]))]
            )

        self._start(Request(_gap_prompts(), make, actions=without_gap), selected_elements()[:2])

    def new_nonlinear_chain(self) -> None:
        editor = self._editor

        def made(chain: DocumentObject) -> None:
            editor.message.clear()
            editor.show_object(chain)

        def measured(source: Source) -> None:
            def make(picked: list[Element]) -> None:
                name = chain_dialogs.free_chain_name(tr("Result"))
                made(
                    recorder.call(
                        "make_chain", FreeCAD.ActiveDocument, name, **_source(source, picked)
                    )
                )

            self._start(Request(_prompts(source), make))

        self._editor.message.say(
            tr("What is the closing value?"),
            actions=[
                (tr("Formula…"), partial(chain_dialogs.new_formula_chain, made)),
                (tr("Distance"), partial(measured, DISTANCE)),
                (tr("Angle"), partial(measured, ANGLE)),
                (tr("Sketch dimension…"), partial(chain_dialogs.new_reference_chain, made)),
            ],
        )

    def pick_gap(self) -> None:
        chain = self._editor.chain

        def change(picked: list[Element]) -> None:
            source = source_of(chain) if source_of(chain).is_picked else BETWEEN
            recorder.call("edit_chain", chain, **_source(source, picked))

        self._start(Request(_gap_prompts(), change, actions=self._facing))

    def add_from_selection(self) -> None:
        """Two elements make a distance, a cylinder a diameter; an object offers its parameters."""
        elements = selected_elements()
        owners = [obj for obj in FreeCADGui.Selection.getSelection() if parameters_of(obj)]
        if dimension := selected_dimension():
            link_dialogs.add_dimension(self._editor.chain, dimension)
        elif not elements and (owners or kind_of(self._editor.chain).probes_model):
            link_dialogs.add_parameter(self._editor.chain, *owners[:1])
        elif len(elements) == 1 and elements[0].geometry.kind in (CYLINDER, CIRCLE):
            self.add_links(DIAMETER, elements)
        else:
            self.add_links(BETWEEN, elements)

    def add_links(self, source: Source = BETWEEN, already: list[Element] | None = None) -> None:
        chain = self._editor.chain

        def add(picked: list[Element]) -> None:
            options = preferences.link_defaults()
            size, known = (
                size_of_elements(source, tuple(picked), chain.Parallel),
                list(measured_links(chain.Document)),
            )
            is_new = all(other.identity != size.identity for _, other in known)
            if is_new and (original := original_of(size, ((o.Designation, s) for o, s in known))):
                options["same_as"] = original
            recorder.call("add_link", chain, **_source(source, picked), **options)

        def shortcut(picked: list[Element]) -> Actions:
            can_search = kind_of(chain).has_gap and not picked and not links_of(chain)
            return [(tr("Find the links for me"), self._search)] if can_search else []

        self._start(Request(_prompts(source), add, repeat=True, actions=shortcut), already)

    def repick(self, link: DocumentObject) -> None:
        if source_of(link).is_parameter:
            link_dialogs.change_parameter(link)
            return
        source = source_of(link) if source_of(link).is_picked else BETWEEN

        def change(picked: list[Element]) -> None:
            recorder.call("edit_link", link, **_source(source, picked))

        prompts = [f"{link.Designation}: {prompt}" for prompt in _prompts(source)]
        self._start(Request(prompts, change))

    def repairs(self, found: Survey) -> Actions:
        """A button for the first thing that is broken."""
        if found.gap_problem:
            return [(tr("Pick the gap again"), self.pick_gap)]
        broken = [row.link for row in found.rows if row.problem][:1]
        return [
            (tr("Re-pick {name}", name=o.Designation).replace("&", "&&"), partial(self.repick, o))
            for o in broken
        ]

    def find_links(self) -> None:
        """For the chain in the editor if it has a gap but no loop yet; otherwise for a new one."""
        chain = self._editor.chain
        awaits_loop = chain is not None and kind_of(chain).has_gap and not selected_elements()[1:]
        if awaits_loop and (not links_of(chain) or survey(chain).loop_problem):
            self._search()
        else:
            self.new_chain(then=self._search)

    def add_float(self) -> None:
        chain = self._editor.chain

        def add(picked: list[Element]) -> None:
            link = recorder.call("add_link", chain, **_source(FLOAT, picked))
            QtCore.QTimer.singleShot(0, lambda: link_dialogs.edit_float(link))

        self._start(Request(_prompts(FLOAT), add))

    def add_joint(self, mode: str | None = None) -> None:
        chain, options = self._editor.chain, {"mode": mode} if mode else {}

        def add(picked: list[Element]) -> None:
            recorder.call("add_joint", chain, *(element.pick for element in picked), **options)

        if mode:
            prompts = [
                tr("Click the face by which one part is held."),
                tr("Click the face of the other part that it is held to."),
            ]
        else:
            prompts = [
                tr("Click a face or a hole. To reach it, select a part and hide it with Space."),
                tr("Click the face that lies on it, or the pin in it."),
            ]
        self._start(Request(prompts, add, actions=self._facing))

    def _facing(self, picked: list[Element]) -> Actions:
        """The far side of a narrow gap is hard to click, so offer the face opposite."""
        own = flat_face_at(picked[0]) if picked else None
        face = own and facing_face(FreeCAD.ActiveDocument, own)
        request = self._editor.picker.request
        if own is None or face is None or request is None:
            return []
        text = tr("Use the face opposite, on {part}", part=face.instance.label).replace("&", "&&")
        return [(text, partial(self._start, request, [own, face]))]

    def _start(self, request: Request, already: list[Element] | None = None) -> None:
        self._editor.message.clear()
        self._editor.picker.start(request, already or [])


def _source(source: Source, picked: list[Element]) -> dict[str, Any]:
    picks = tuple(element.pick for element in picked)
    return {source.name: picks if len(picks) == 2 else picks[0]}


def _gap_prompts() -> list[str]:
    return [
        tr("Click the first face of the gap. If it lies inside, choose the gap from Find gaps."),
        tr("Click the face on the other side of the gap."),
    ]


def _prompts(source: Source) -> list[str]:
    return [tr(prompt) for prompt in source.prompts]
