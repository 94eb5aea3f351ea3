"""Small STEP files: FreeCAD writes the shapes, and the tolerances are added as text."""

import re

import FreeCAD
import Import
import Part

LEFT, FRONT, TOP, BACK, BOTTOM, RIGHT, HOLE = range(7)


def plate():
    """60 × 40 × 10, with a Ø8 hole at (20, 20)."""
    return Part.makeBox(60, 40, 10).cut(Part.makeCylinder(4, 10, FreeCAD.Vector(20, 20, 0)))


def add_part(doc, label, shape=None, at=(0, 0, 0), turn=0):
    part = doc.addObject("Part::Feature", "Part")
    part.Shape, part.Label = shape or plate(), label
    part.Placement = FreeCAD.Placement(FreeCAD.Vector(*at), FreeCAD.Vector(1, 2, 3), turn)
    return part


class Annotated:
    """`build(doc)` returns what to export. A face is its index among all those of the file."""

    def __init__(self, path, build=lambda doc: add_part(doc, "Plate")):
        doc = FreeCAD.newDocument()
        top = build(doc)
        doc.recompute()
        Import.export([top], str(path))
        FreeCAD.closeDocument(doc.Name)
        self.path, self.text, self._added, self._datums = path, path.read_text(), [], {}
        self._faces = re.findall(r"(#\d+) = ADVANCED_FACE", self.text)
        self._part = re.search(r"(#\d+) = PRODUCT_DEFINITION_SHAPE", self.text)[1]
        self._shape = re.search(r"(#\d+) = ADVANCED_BREP_SHAPE_REP", self.text)[1]
        self._mm = self.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")

    def add(self, entity):
        self._added.append(f"#{90000 + len(self._added)}={entity};\n")
        return self._added[-1].partition("=")[0]

    def datum(self, letter, *faces):
        datum = self._datums[letter] = self.add(f"DATUM('',$,{self._part},.F.,'{letter}')")
        feature = self._aspect(faces, "DATUM_FEATURE")
        self.add(f"SHAPE_ASPECT_RELATIONSHIP('',$,{feature},{datum})")

    def size(self, kind, nominal, zone, *faces):
        """`zone` is (lower, upper), or a class."""
        if kind == "distance":
            ends = ",".join(self._aspect([face]) for face in faces)
            size = self.add(f"DIMENSIONAL_LOCATION('linear distance',$,{ends})")
        else:
            size = self.add(f"DIMENSIONAL_SIZE({self._aspect(faces)},'{kind}')")
        value = self.add(
            "(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()"
            f"MEASURE_WITH_UNIT(LENGTH_MEASURE({nominal:f}),{self._mm})"
            "REPRESENTATION_ITEM('nominal value'))"
        )
        context = re.search(r"(#\d+) = \( GEOMETRIC_REPRESENTATION_CONTEXT\(3\)", self.text)[1]
        values = self.add(f"SHAPE_DIMENSION_REPRESENTATION('',({value}),{context})")
        self.add(f"DIMENSIONAL_CHARACTERISTIC_REPRESENTATION({size},{values})")
        if isinstance(zone, str):
            limits = self.add(f"LIMITS_AND_FITS('{zone}','','','')")
        else:
            limits = self.add(f"TOLERANCE_VALUE({','.join(map(self.length, zone))})")
        self.add(f"PLUS_MINUS_TOLERANCE({limits},{size})")

    def frame(self, kind, value, letters, *faces, is_round=False, most=False):
        parts = [f"GEOMETRIC_TOLERANCE('','',{self.length(value)},{self._aspect(faces)})"]
        if letters:
            boxes = ",".join(
                self.add(f"DATUM_REFERENCE_COMPARTMENT('',$,{self._part},.F.,{self._datums[x]},$)")
                for x in letters
            )
            system = self.add(f"DATUM_SYSTEM('',$,{self._part},.F.,({boxes}))")
            parts.append(f"GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE(({system}))")
        if most:
            parts.append("GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.MAXIMUM_MATERIAL_REQUIREMENT.))")
        frame = self.add(f"({''.join(parts)}{kind.upper()}_TOLERANCE())")
        if is_round:
            form = self.add("TOLERANCE_ZONE_FORM('cylindrical or circular')")
            self.add(f"TOLERANCE_ZONE('',$,{self._part},.F.,({frame}),{form})")
        return frame

    def written(self):
        data, end, rest = self.text.rpartition("ENDSEC;")
        self.path.write_text(data + "".join(self._added) + end + rest)
        return self.path

    def _aspect(self, faces, kind="SHAPE_ASPECT"):
        aspect = self.add(f"{kind}('',$,{self._part},.T.)")
        for face in (self._faces[each] for each in faces):
            self.add(f"GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,{aspect},{self._shape},{face})")
        return aspect

    def length(self, value):
        return self.add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({value:f}),{self._mm})")


def toleranced_plate(path):
    file = Annotated(path)
    for letter, face in zip("ABC", (BOTTOM, FRONT, LEFT), strict=True):
        file.datum(letter, face)
    file.size("diameter", 8, (0, 0.2), HOLE)
    file.size("distance", 60, (-0.3, 0.1), LEFT, RIGHT)
    file.frame("position", 0.1, "ABC", HOLE, is_round=True, most=True)
    return file
