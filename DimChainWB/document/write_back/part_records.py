"""Each class, recorded on the part that owns the size, so that it travels with the part."""

from __future__ import annotations

from DimChainWB.document import DocumentObject
from DimChainWB.document.measuring.bought import is_bought
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr
from DimChainWB.text import printable

_RECORD = "DimChainFits"
_READ_ONLY_OUTPUT = 1 | 8


def owner_of(size: ModelSize) -> DocumentObject | None:
    """The part to record a size on; None for sizes between parts, and for bought parts."""
    if size.parameter is not None:
        container = size.parameter.owner.getParentGeoFeatureGroup()
        in_body = container is not None and container.isDerivedFrom("PartDesign::Body")
        return container if in_body else size.parameter.owner
    if len(size.parts) != 1 or is_bought(size.elements[0].instance):
        return None
    return size.elements[0].instance.source


def record(part: DocumentObject, link: DocumentObject, size: ModelSize) -> None:
    if _RECORD not in part.PropertiesList:
        tip = tr("The fits that DimChain last applied to this part")
        part.addProperty("App::PropertyStringList", _RECORD, "DimChain", tip, _READ_ONLY_OUTPUT)
    where = size.parameter.path if size.parameter else "–".join(e.name for e in size.elements)
    text = link.Caption[0].removeprefix(f"{link.Designation}: ")
    _replace(part, link, [f"{_prefix(part, link)}{text} [{where}]"])


def forget(part: DocumentObject, link: DocumentObject) -> None:
    if _RECORD in part.PropertiesList:
        _replace(part, link, [])


def _replace(part: DocumentObject, link: DocumentObject, lines: list[str]) -> None:
    before = getattr(part, _RECORD)
    after = sorted([line for line in before if not line.startswith(_prefix(part, link))] + lines)
    write(part, **{_RECORD: after})


def _prefix(part: DocumentObject, link: DocumentObject) -> str:
    """A part in its own file may serve several assemblies, each with its own link names."""
    assembly = "" if part.Document is link.Document else f"{printable(link.Document.Label)}, "
    return f"{assembly}{link.Designation}: "
