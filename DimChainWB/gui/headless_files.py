"""FreeCAD hides everything in a file that was saved without the GUI. This shows it again."""

import zipfile
from xml.etree import ElementTree

from DimChainWB.document import Document
from DimChainWB.document.storage.registry import LABEL, objects_of
from DimChainWB.document.write_back.annotations import style


def restore_view(doc: Document) -> None:
    """Give each object the visibility that the file records, and the labels their look."""
    try:
        with zipfile.ZipFile(doc.FileName) as archive:
            if "GuiDocument.xml" in archive.namelist():
                return
            saved = ElementTree.fromstring(archive.read("Document.xml"))
    except (OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError):
        return
    for entry in saved.iterfind("ObjectData/Object"):
        flag = entry.find("Properties/Property[@name='Visibility']/Bool")
        obj = doc.getObject(entry.get("name", ""))
        if obj is None or obj.ViewObject is None or flag is None:
            continue
        # Showing a group shows all its members, so hiding has to be said too.
        is_origin = obj.isDerivedFrom("App::Origin")
        obj.ViewObject.Visibility = flag.get("value") == "true" and not is_origin
    for label in objects_of(doc, LABEL):
        style(label)
