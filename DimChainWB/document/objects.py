"""The proxies of chains, links and plans. Their names and this module's are part of the format.

Opening a document imports this module, which must work even where SciPy is missing. So all that
calculates is imported only once that is known.
"""

from __future__ import annotations

import FreeCAD

from DimChainWB.document import DocumentObject, unchecked
from DimChainWB.document.storage import registry
from DimChainWB.document.storage.recomputing import touch_dependents, touch_geometric_chains
from DimChainWB.document.storage.registry import (
    is_from_newer_format,
    is_probing,
    newer_format_message,
)
from DimChainWB.document.storage.sharing import (
    REQUIREMENT_PROPERTIES,
    SIZE_PROPERTIES,
    TOLERANCE_PROPERTIES,
    share,
    share_requirement,
)
from DimChainWB.document.storage.transactions import is_users_edit, write


class Proxy:
    """Keeps nothing: all data lives in properties, which open without the add-on."""

    kind: str

    def attach_to(self, obj: DocumentObject, unit: str = "mm") -> None:
        self._complete(obj, unit)
        obj.Proxy = self
        self._attach_view(obj)

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        if is_from_newer_format(obj):
            if self.kind != registry.LINK:
                FreeCAD.Console.PrintWarning(f"{newer_format_message(obj)}\n")
            return
        self._complete(obj)
        self._attach_view(obj)
        unchecked.restored(obj)

    def execute(self, obj: DocumentObject) -> None:
        """Faults are shown, not raised: an error here would leave the labels as they were."""
        if is_from_newer_format(obj) or is_probing():
            return
        if unchecked.problem():
            unchecked.mark(obj)
        else:
            self.update(obj)
        # After 1.1, FreeCAD may pass over an expression that reads only our output properties.
        for reader in obj.InList:
            reader.enforceRecompute()

    def onChanged(self, obj: DocumentObject, name: str) -> None:
        if is_users_edit(obj) and not (is_from_newer_format(obj) or is_probing()):
            self.edited(obj, name)

    def update(self, obj: DocumentObject) -> None:
        raise NotImplementedError

    def edited(self, obj: DocumentObject, name: str) -> None:
        """React to an edit in the property view, or by a macro."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads

    def _complete(self, obj: DocumentObject, unit: str = "mm") -> None:
        if not unchecked.problem():
            from DimChainWB.document.storage.schema import add_properties

            add_properties(obj, self.kind, unit)

    @staticmethod
    def _attach_view(obj: DocumentObject) -> None:
        for attach in registry.view_attachers:
            attach(obj)


class LinkProxy(Proxy):
    kind = registry.LINK

    def update(self, obj: DocumentObject) -> None:
        from DimChainWB.document.chains.updates import update_link
        from DimChainWB.document.marks.dimensions import redraw

        redraw(obj, update_link(obj))

    def edited(self, obj: DocumentObject, name: str) -> None:
        if name == "Ratio":
            write(obj, AutoRatio=False)
        elif name == "Kind":
            write(obj, AutoKind=False)
        _follow_tolerance(obj, name)
        if name in SIZE_PROPERTIES:
            share(obj)
        if name in (*TOLERANCE_PROPERTIES, "HoleFit", "PinFit"):
            touch_geometric_chains(obj.Document)


class ChainProxy(Proxy):
    kind = registry.CHAIN

    def update(self, obj: DocumentObject) -> None:
        from DimChainWB.document.chains.updates import update_chain

        update_chain(obj)

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        super().onDocumentRestored(obj)
        if obj.Document.Importing and not (is_from_newer_format(obj) or unchecked.problem()):
            registry.pasted.append((obj.Document.Name, obj.Name))
        # The GUI waits for its event loop instead, as it is still building the views.
        if not FreeCAD.GuiUp and any(
            map(registry.has_unloaded_marks, FreeCAD.listDocuments().values())
        ):
            registry.restored_chains.append((obj.Document.Name, obj.Name))

    def edited(self, obj: DocumentObject, name: str) -> None:
        if name in ("Minimum", "Maximum"):
            write(obj, **{f"Has{name}": True})
        if name in REQUIREMENT_PROPERTIES and hasattr(obj, "Decides"):
            share_requirement(registry.main_of(obj))


class PlanProxy(Proxy):
    kind = registry.PLAN

    def update(self, obj: DocumentObject) -> None:
        from DimChainWB.document.plans.results import update

        update(obj)


class HoldProxy(Proxy):
    kind = registry.HOLD

    def update(self, obj: DocumentObject) -> None:
        from DimChainWB.document.finding.holds import update

        update(obj)


class SymbolsProxy(Proxy):
    kind = registry.SYMBOLS

    def update(self, obj: DocumentObject) -> None:
        from DimChainWB.document.symbols.model_figures import redraw

        redraw(obj)


class JointProxy(Proxy):
    kind = registry.JOINT

    def update(self, obj: DocumentObject) -> None:
        from DimChainWB.document.chains.joints import update

        update(obj)

    def edited(self, obj: DocumentObject, name: str) -> None:
        if name in ("Mode", "Pivots", "Towards", "Shut"):
            write(obj, Chosen=True)


class _MarkProxy(Proxy):
    inputs: tuple[str, ...]

    def update(self, obj: DocumentObject) -> None:
        from DimChainWB.document.geometric.updates import update

        problem = obj.Problem
        update(obj)
        for symbol in registry.symbols_of(obj) if obj.Problem != problem else ():
            symbol.touch()  # it may have been drawn already

    def edited(self, obj: DocumentObject, name: str) -> None:
        if name in self.inputs:
            touch_dependents(obj.Document)


class DatumProxy(_MarkProxy):
    kind = registry.DATUM
    inputs = ("Part", "DatumLabel")

    def edited(self, obj: DocumentObject, name: str) -> None:
        if name == "DatumLabel" and not unchecked.problem():
            from DimChainWB.document.geometric.updates import follow_letter

            follow_letter(obj)
        super().edited(obj, name)


class FrameProxy(_MarkProxy):
    kind = registry.FRAME
    inputs = (
        *("Part", "ToleranceType", "ToleranceValue", "MaterialConditionRequirement"),
        *("ProjectedLength", "Datums", "Fixed"),
    )


class SizeProxy(_MarkProxy):
    kind = registry.SIZE
    inputs = ("Part", "Between", "Fixed", *TOLERANCE_PROPERTIES)

    def edited(self, obj: DocumentObject, name: str) -> None:
        _follow_tolerance(obj, name)
        if name in self.inputs and not unchecked.problem():
            from DimChainWB.document.geometric.link_sizes import pass_to_links

            pass_to_links(obj)
        super().edited(obj, name)


PROXIES: dict[str, type[Proxy]] = {
    proxy.kind: proxy
    for proxy in (
        LinkProxy,
        ChainProxy,
        PlanProxy,
        HoldProxy,
        JointProxy,
        DatumProxy,
        FrameProxy,
        SizeProxy,
        SymbolsProxy,
    )
}


def _follow_tolerance(obj: DocumentObject, edited: str) -> None:
    """A class and typed deviations replace each other."""
    if edited in ("UpperDeviation", "LowerDeviation"):
        write(obj, Fit="", HasTolerance=True)
    elif edited == "Fit" and obj.Fit:
        write(obj, HasTolerance=True)
    elif edited == "HasTolerance" and not obj.HasTolerance:
        write(obj, Fit="")


def revive(obj: DocumentObject) -> None:
    """Give back the proxy that a save without the add-on erased."""
    if not is_from_newer_format(obj):
        PROXIES[obj.DimChainType]().attach_to(obj)
