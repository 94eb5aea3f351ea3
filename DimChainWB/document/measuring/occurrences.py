"""The solids of an assembly, each occurrence on its own."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.measuring.bought import is_marked
from DimChainWB.document.measuring.picks import Element, Instance
from DimChainWB.document.measuring.shape_index import index_of

# An object named by one of these properties of a feature lives on only inside that feature.
_INPUTS = ("Base", "Tool", "Shapes", "Links")
# One named by these is copied, and stays a part of its own while it is shown.
_ORIGINALS = ("BaseFeature", "Source", "Objects")


@dataclass(frozen=True)
class Occurrence:
    """An instance with solids. Those of one bought container share its `unit`."""

    instance: Instance
    unit: Instance | None
    hidden: bool = False

    def part_key(self, solid: int) -> Hashable:
        return self.unit.key if self.unit else (self.instance.key, solid)

    @property
    def label(self) -> str:
        return (self.unit or self.instance).label


def occurrences(roots: Iterable[DocumentObject]) -> list[Occurrence]:
    return [found for root in roots for found in _walk(root, root, "", None, not root.Visibility)]


def top_level_objects(doc: Document) -> list[DocumentObject]:
    """The document's model, hidden parts included, but not the hidden sources of links."""
    linked = {
        obj.LinkedObject
        for obj in doc.findObjects("App::Link")
        if not isinstance(obj.LinkedObject, tuple)
    }
    contained = {
        o
        for box in doc.Objects
        if box.hasExtension("App::GeoFeatureGroupExtension")
        for o in box.Group
    }
    contained.update(o for group in doc.findObjects("App::LinkGroup") for o in group.ElementList)
    return [
        obj
        for obj in doc.Objects
        if obj not in contained
        and not obj.isDerivedFrom("App::DocumentObjectGroup")
        and not obj.isDerivedFrom("App::LinkElement")
        and (obj.Visibility or obj not in linked)
    ]


def occurrence_of(element: Element, found: Iterable[Occurrence]) -> Occurrence | None:
    same_source = (o for o in found if o.instance.source is element.instance.source)
    return next((o for o in same_source if o.instance.key == element.instance.key), None)


def _walk(
    root: DocumentObject, obj: DocumentObject, path: str, unit: Instance | None, hidden: bool
) -> Iterator[Occurrence]:
    instance = Instance(root, path)
    unit = unit or (instance if is_marked(obj) else None)
    source = obj.getLinkedObject(True)
    if source.isDerivedFrom("Part::Feature") and not _is_array(obj):
        is_element = path.rstrip(".").rpartition(".")[2].isdigit()
        if (
            not source.Shape.isNull()
            and (is_element or not _is_consumed(obj))
            and index_of(instance).solids
        ):
            yield Occurrence(instance, unit, hidden)
        return
    steps = obj.getSubObjects()
    for step in steps:
        child = obj.getSubObject(step, 1)
        # A container lists the members of its groups as well as the groups.
        is_group = child is not None and child.isDerivedFrom("App::DocumentObjectGroup")
        if child is not None and not (is_group and all(f"{o.Name}." in steps for o in child.Group)):
            yield from _walk(root, child, path + step, unit, hidden or not _shows(obj, step, child))


def _is_array(obj: DocumentObject) -> bool:
    """Draft's link arrays have a shape of their own too, but a click lands on an element."""
    return bool(
        obj.hasExtension("App::LinkBaseExtension")
        and (getattr(obj, "ElementCount", 0) or getattr(obj, "Count", 0))
    )


def _shows(container: DocumentObject, step: str, child: DocumentObject) -> bool:
    stated = container.isElementVisible(step.rstrip("."))
    return bool(stated) if stated >= 0 else child.Visibility or step.rstrip(".").isdigit()


def _is_consumed(obj: DocumentObject) -> bool:
    """A visible input of a feature that is hidden for good has been brought back on purpose."""
    for user in obj.InList:
        if user.isDerivedFrom("Part::Feature"):
            is_worked_on = user.isDerivedFrom("PartDesign::Body") and _is_based_in_place(user)
            for name in (*_INPUTS, *(_ORIGINALS if is_worked_on or not obj.Visibility else ())):
                value = getattr(user, name, None)
                is_named = value is obj or (isinstance(value, list | tuple) and obj in value)
                if is_named and (not obj.Visibility or user.Visibility or _is_consumed(user)):
                    return True
    return False


def _is_based_in_place(body: DocumentObject) -> bool:
    """Unlike a clone that has been moved away, such a body stands where its base feature is."""
    return (
        bool(body.Placement.isIdentity()) and not body.Tip.isDerivedFrom("PartDesign::FeatureBase")
        if body.Tip
        else False
    )
