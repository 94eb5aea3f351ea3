"""Parts that are bought: their sizes are fixed, and a bought sub-assembly counts as one part."""

from __future__ import annotations

from DimChainWB.document import DocumentObject
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.i18n import tr

_FLAG, _OUTPUT = "DimChainBought", 8


def is_marked(obj: DocumentObject) -> bool:
    return any(getattr(candidate, _FLAG, False) for candidate in (obj, obj.getLinkedObject(True)))


def is_made(obj: DocumentObject) -> bool:
    """The user's word that it is not bought, whatever it looks like."""
    return any(getattr(each, _FLAG, None) is False for each in (obj, obj.getLinkedObject(True)))


def is_fastener(obj: DocumentObject) -> bool:
    """An object of the Fasteners workbench, by its properties: that may not be installed."""
    return {"type", "diameter", "baseobject", "invert"} <= {
        name.lower() for name in obj.PropertiesList
    }


def is_bought(instance: Instance) -> bool:
    return any(map(is_marked, instance.objects))


def mark(part: DocumentObject, bought: bool) -> None:
    """A part in this document is marked itself; one in another file, through every link to it."""
    source = part.getLinkedObject(True)
    if source.Document is part.Document:
        targets = [source]
    else:
        targets = [obj for obj in part.Document.Objects if obj.getLinkedObject(True) is source]
    for target in targets:
        if not hasattr(target, _FLAG):
            tip = tr("The part is bought, so DimChain keeps its tolerances")
            target.addProperty("App::PropertyBool", _FLAG, "DimChain", tip, _OUTPUT)
        setattr(target, _FLAG, bought)
