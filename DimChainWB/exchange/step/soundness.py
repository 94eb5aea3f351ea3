"""Refuses broken geometry before FreeCAD sees it: its reader crashes on a missing line or point."""

import re

from DimChainWB.exchange.step.entities import StepFile, Unreadable, malformed
from DimChainWB.i18n import tr

_SURFACES = (
    "PLANE",
    *(f"{x}_SURFACE" for x in ("CYLINDRICAL", "CONICAL", "SPHERICAL", "TOROIDAL")),
)
# For each type: a letter for what it is, and the letters of what it must refer to, in order.
_RULES = {
    "MANIFOLD_SOLID_BREP": ("m", "h"),
    "CLOSED_SHELL": ("h", "f*"),
    "ADVANCED_FACE": ("f", "b*s"),
    "FACE_BOUND": ("b", "l"),
    "FACE_OUTER_BOUND": ("b", "l"),
    "EDGE_LOOP": ("l", "o*"),
    "ORIENTED_EDGE": ("o", "v*e"),
    "EDGE_CURVE": ("e", "vvc"),
    "VERTEX_POINT": ("v", "p"),
    **dict.fromkeys(_SURFACES, ("s", "a")),
    "B_SPLINE_SURFACE_WITH_KNOTS": ("s", "p+"),
    "B_SPLINE_CURVE_WITH_KNOTS": ("c", "p+"),
    "SURFACE_CURVE": ("c", "c[us]*"),
    "SEAM_CURVE": ("c", "c[us]*"),
    "PCURVE": ("u", "sr"),
    "DEFINITIONAL_REPRESENTATION": ("r", "c+x"),
    "LINE": ("c", "pw"),
    "CIRCLE": ("c", "a"),
    "ELLIPSE": ("c", "a"),
    "AXIS2_PLACEMENT_3D": ("a", "pd{0,2}"),
    "AXIS2_PLACEMENT_2D": ("a", "pd?"),
    "VECTOR": ("w", "d"),
    "CARTESIAN_POINT": ("p", ""),
    "DIRECTION": ("d", ""),
}
# Rarer types and complex instances are known by the ends of their names.
_ENDINGS = {
    "x": "CONTEXT",
    "u": "PCURVE",
    "c": "CURVE|CURVE_.D|CURVE_REPLICA|CURVE_ON_SURFACE|POLYLINE|PARABOLA|HYPERBOLA|CIRCLE|LINE",
    "f": r"_FACE|\bFACE_SURFACE|SUBFACE",
    "s": r"SURFACE|SURFACE_OF_\w+|SURFACE_REPLICA|PLANE",
    "h": "SHELL|CONNECTED_FACE_SET",
    "l": "LOOP",
    "e": "EDGE",
    "p": "POINT",
}
# Of the rest, these must at least refer to nothing that is missing. Styles and notes often do.
_SHAPE_WORDS = re.compile(
    r"SURFACE$|^SURFACE_OF|CURVE$|SHELL|BREP|LOOP|PLACEMENT|TRANSFORMATION|^MAPPED|UNIT_ASSIGNED"
    r"|^SHAPE_(DEFINITION_)?REPRESENTATION|^NEXT_ASSEMBLY"
)
_REFERENCE = re.compile(r"#(\d+)")


def require_sound_geometry(file: StepFile) -> None:
    letters = {number: _letter(*record) for number, record in file.records.items()}
    others = {entity.number for entity in file.all(*file.types(_SHAPE_WORDS.search))}
    for number, (name, body) in file.records.items():
        if "#" in body and (name in _RULES or number in others):
            try:
                referred = "".join(letters[int(each)] for each in _REFERENCE.findall(body))
            except KeyError as missing:
                text = tr("#{number} is referred to, but missing.", number=missing.args[0])
                raise Unreadable(text) from None
            if name in _RULES and not re.fullmatch(_RULES[name][1], referred):
                raise malformed(number)


def _letter(name: str, body: str) -> str:
    if name in _RULES:
        return _RULES[name][0]
    names = f"{name}(" if name else body
    return next((x for x, ends in _ENDINGS.items() if re.search(f"(?:{ends})\\(", names)), "?")
