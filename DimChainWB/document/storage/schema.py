"""The saved properties of each object type. One list serves creation and restore."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from DimChainWB.core.analysis.rivals import EITHER, GREATEST, LEAST
from DimChainWB.core.assembly.model import POSITIONS, Noise
from DimChainWB.core.distributions import DISTRIBUTIONS
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.geometric.drawing.frames import KINDS
from DimChainWB.core.link import LETTERS_BY_KIND
from DimChainWB.core.requirement import METHODS
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.registry import (
    CHAIN,
    DATUM,
    DIMENSION,
    FITS_TABLE,
    FORMAT_VERSION,
    FRAME,
    HOLD,
    JOINT,
    LABEL,
    LABELS,
    LINK,
    MARK_GROUP,
    PAGE_SYMBOL,
    PLAN,
    SIZE,
    SYMBOL,
    SYMBOLS,
    TYPE_IDS,
    is_from_newer_format,
    newer_format_message,
    objects_of,
)
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr, tr_later

# Files hold the place in this list, so new sources go at its end.
SOURCE_NAMES = (
    *("nominal", "between", "diameter", "radius", "edge", "parameter", "play", "float_of"),
    *("distance", "angle"),
)
MATERIAL_CONDITIONS = {"RFS": None, "MMC": "M", "LMC": "L"}
JOINT_MODES = ("auto", "flat", "touch", "free", "centred", "pushed", "pressed", "held", "off")
GENERAL_CLASSES = ("none", "H", "K", "L")
ACROSS = ("diameter", "radius")
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8
_RESULT = _READ_ONLY | _OUTPUT
_INTERNAL = _HIDDEN | _OUTPUT
# The type of a size follows its object's unit, so that expressions see the right one.
_SIZE, _SIZE_TYPES = "Size", {"mm": "Distance", "deg": "Angle", "none": "Quantity"}


@dataclass(frozen=True)
class Property:
    """An enumeration's `default` lists its values, the default one first."""

    name: str
    type: str
    tip: str
    default: Any = None
    flags: int = 0


_MARKER = (
    Property(
        "DimChainType", "String", tr_later("Which of DimChain's objects this is"), None, _INTERNAL
    ),
    Property(
        "FormatVersion",
        "Integer",
        tr_later("The version of the saved format"),
        FORMAT_VERSION,
        _INTERNAL,
    ),
)
# First and Second are lists of one: FreeCAD 1.0.0 crashes on undoing a plain XLinkSub.
_MEASURED = (
    Property(
        "Designation", "String", tr_later("The name in chains and on labels"), None, _READ_ONLY
    ),
    Property(
        "Source",
        "Enumeration",
        tr_later("Where the size comes from"),
        SOURCE_NAMES,
        _READ_ONLY,
    ),
    Property(
        "Unit",
        "Enumeration",
        tr_later("Whether it is a length, an angle or a number"),
        tuple(_SIZE_TYPES),
        _READ_ONLY,
    ),
    Property("First", "XLinkSubList", tr_later("The part of the first pick"), None, _READ_ONLY),
    Property("Second", "XLinkSubList", tr_later("The part of the second pick"), None, _READ_ONLY),
    Property("Memory", "String", tr_later("What was picked, to find it again"), "[]", _INTERNAL),
    Property(
        "Parallel",
        "Float",
        tr_later("How far out of parallel its faces may be, mm"),
        Noise.parallel,
    ),
    Property("Caption", "StringList", tr_later("The text of the label"), None, _RESULT),
    Property("Anchor", "Vector", tr_later("Where the label points"), None, _INTERNAL),
)
_STATUS = (
    Property(
        "Status",
        "String",
        tr_later("holds, fails, incomplete, stale or broken"),
        None,
        _RESULT,
    ),
    Property("Verdict", "String", tr_later("The status in words"), None, _RESULT),
)
_ON_PART = (
    *_MARKER,
    *(p for p in _MEASURED if p.name in ("Designation", "Memory", "Caption")),
    Property("Part", "LinkGlobal", tr_later("The part that it belongs to"), None, _READ_ONLY),
    Property("Problem", "String", tr_later("Why it cannot be used"), None, _RESULT),
)
_LOOK = (
    Property("Along", "Vector", tr_later("The way its text reads"), None, _HIDDEN),
    Property("Normal", "Vector", tr_later("The normal of its plane"), None, _HIDDEN),
    Property("TextHeight", "Length", tr_later("The height of its digits")),
    Property("TextColor", "Color", tr_later("The colour of its text and lines")),
    Property("BackgroundColor", "Color", tr_later("The colour behind them")),
)
_MOVED = Property("Moved", "Bool", tr_later("Whether it stays where it was put"), None, _HIDDEN)
_GROUPS: dict[str, dict[str, tuple[Property, ...]]] = {
    MARK_GROUP: {"DimChain": _MARKER},
    DATUM: {
        "DimChain": _ON_PART,
        tr_later("Datum"): (Property("DatumLabel", "String", tr_later("The datum's letter")),),
    },
    FRAME: {
        "DimChain": _ON_PART,
        tr_later("Tolerance"): (
            Property("ToleranceType", "Enumeration", tr_later("The kind of frame"), KINDS),
            Property("ToleranceValue", "Length", tr_later("The zone's width, or its diameter")),
            Property(
                "MaterialConditionRequirement",
                "Enumeration",
                tr_later("Regardless of size, or with a bonus from M or L"),
                tuple(MATERIAL_CONDITIONS),
            ),
            Property("ProjectedLength", "Length", tr_later("Of a projected zone; 0 for none")),
            Property("Datums", "StringList", tr_later("One a line, such as A, B(M) or A-B")),
            Property("Fixed", "Bool", tr_later("Bought or settled: never reallocated")),
        ),
    },
    SIZE: {
        "DimChain": _ON_PART,
        tr_later("Tolerance"): (
            Property("Nominal", "Distance", tr_later("The nominal size"), None, _RESULT),
            Property("Between", "Bool", tr_later("A distance between features"), None, _READ_ONLY),
            Property("Fit", "String", tr_later("The class, such as h7; empty if there is none")),
            Property("UpperDeviation", "Distance", tr_later("The upper deviation")),
            Property("LowerDeviation", "Distance", tr_later("The lower deviation")),
            Property("HasTolerance", "Bool", tr_later("Whether the deviations are set")),
            Property("Fixed", "Bool", tr_later("Bought or settled: never reallocated"), True),
        ),
    },
    LABEL: {
        "DimChain": (
            *_MARKER,
            Property("LaidOutAt", "Vector", tr_later("Where Apply put it"), None, _INTERNAL),
        )
    },
    DIMENSION: {
        "DimChain": (
            *_MARKER,
            Property("TextLabel", "Link", tr_later("Holds its text and its place"), None, _HIDDEN),
            *_LOOK,
        )
    },
    LABELS: {"DimChain": _MARKER},
    SYMBOLS: {"DimChain": _MARKER},
    SYMBOL: {
        "DimChain": (
            *_MARKER,
            *_LOOK,
            _MOVED,
            Property("MarkName", "String", tr_later("What it shows"), None, _READ_ONLY),
            Property("Occurrence", "XLinkSubList", tr_later("Where it is shown"), None, _READ_ONLY),
            Property("Anchor", "Vector", tr_later("The middle of its features"), None, _INTERNAL),
            Property("Offset", "Vector", tr_later("Its place, from there"), None, _HIDDEN),
            Property("Aim", "Integer", tr_later("Which point its leader ends at"), None, _HIDDEN),
            Property("Place", "Vector", tr_later("Where it was last drawn"), None, _INTERNAL),
        )
    },
    PAGE_SYMBOL: {
        "DimChain": (
            *_MARKER,
            _MOVED,
            Property(
                "Subject", "XLinkList", tr_later("The part that it belongs to"), None, _READ_ONLY
            ),
            Property(
                "OnView", "LinkHidden", tr_later("The view that it points at"), None, _READ_ONLY
            ),
            Property("Leader", "Link", tr_later("Its leader line"), None, _HIDDEN),
            Property("InTenths", "Bool", tr_later("Drawn for FreeCAD before 1.0"), None, _INTERNAL),
            Property("Shown", "String", tr_later("What it shows"), None, _INTERNAL),
            Property("PrintedIn", "String", tr_later("The unit of its values"), None, _RESULT),
            Property("Pointing", "String", tr_later("Where its leader ends"), None, _INTERNAL),
            Property("Offset", "Vector", tr_later("Its place, from the view"), None, _INTERNAL),
            Property("Placed", "Vector", tr_later("Where it was last drawn"), None, _INTERNAL),
        )
    },
    FITS_TABLE: {
        "DimChain": (
            *_MARKER,
            Property("OnePart", "Bool", tr_later("Whether it lists one part only"), None, _HIDDEN),
            Property("Part", "XLink", tr_later("The part that it is limited to"), None, _READ_ONLY),
        )
    },
    HOLD: {
        "DimChain": (
            *_MARKER,
            *(
                p
                for p in _MEASURED
                if p.name in ("Source", "First", "Second", "Memory", "Parallel")
            ),
            Property("Held", "Bool", tr_later("Whether the two parts move as one"), True),
            Property("Problem", "String", tr_later("Why the hold cannot be used"), None, _RESULT),
        )
    },
    JOINT: {
        "DimChain": (
            *_MARKER,
            *(
                p
                for p in _MEASURED
                if p.name in ("Source", "First", "Second", "Memory", "Parallel")
            ),
            Property("Problem", "String", tr_later("Why it cannot be used"), None, _RESULT),
        ),
        tr_later("Joint"): (
            Property("Mode", "Enumeration", tr_later("How the two hold each other"), JOINT_MODES),
            Property(
                "Pivots", "Bool", tr_later("The fit lets its pin tilt, as a ball bearing does")
            ),
            Property(
                "Towards", "Vector", tr_later("The way the pin is pushed; 0 for along the gap")
            ),
            Property("Push", "Integer", tr_later("Which way along the gap that is"), 1, _HIDDEN),
            Property("Shut", "Bool", tr_later("Play between the two faces is pushed shut"), True),
            Property("Chosen", "Bool", tr_later("The user has set it"), False, _HIDDEN),
        ),
    },
    PLAN: {
        "DimChain": (
            *_MARKER,
            *(p for p in _MEASURED if p.name in ("Designation", "First", "Memory")),
        ),
        tr_later("Route"): (
            Property("Cuts", "String", tr_later("The cuts, in machining order"), "[]", _HIDDEN),
            Property("Blank", "String", tr_later("The blank's sizes"), "[]", _HIDDEN),
            Property("Drawing", "String", tr_later("Drawing sizes that were typed"), "[]", _HIDDEN),
            Property(
                "General", "String", tr_later("The tolerance of sizes that have none"), "2768-m"
            ),
            Property("Method", "Enumeration", tr_later("How tolerances add up"), METHODS[:2]),
            Property(
                "Endings", "FloatList", tr_later("The rounding step, or the allowed endings"), [0.1]
            ),
            Property(
                "Chains", "LinkList", tr_later("The chains whose fits it follows"), None, _HIDDEN
            ),
        ),
        tr_later("Result"): (
            *_STATUS,
            Property(
                "Solved", "Integer", tr_later("1 while the figures are valid"), None, _INTERNAL
            ),
            Property(
                "Cells", "StringList", tr_later("The texts of the spreadsheet"), None, _INTERNAL
            ),
            Property(
                "Figures", "FloatList", tr_later("The numbers of the spreadsheet"), None, _INTERNAL
            ),
        ),
    },
    CHAIN: {
        "DimChain": _MARKER + _MEASURED,
        tr_later("Requirement"): (
            Property("Minimum", _SIZE, tr_later("The least that the closing link may be")),
            Property("Maximum", _SIZE, tr_later("The most that the closing link may be")),
            Property("HasMinimum", "Bool", tr_later("Whether the minimum applies")),
            Property("HasMaximum", "Bool", tr_later("Whether the maximum applies")),
            Property("Method", "Enumeration", tr_later("How tolerances add up"), METHODS),
            Property("RiskFactor", "Float", tr_later("Standard deviations to each limit (t)"), 3.0),
            Property("TargetCpk", "Float", tr_later("The least Cpk, in place of t; 0 for none")),
            Property("TargetPpm", "Float", tr_later("The most rejects per million; 0 for none")),
            Property("Temperatures", "FloatList", tr_later("The operating temperatures, °C")),
            Property(
                "Formula", "String", tr_later("The closing value as a formula over the links")
            ),
            Property(
                "Remedy", "String", tr_later("What closes the chain at assembly"), None, _HIDDEN
            ),
            Property("ChosenFit", "String", tr_later("Why its fit was chosen"), None, _INTERNAL),
            Property(
                "LastCheck",
                "String",
                tr_later("A measured chain's last verification"),
                None,
                _INTERNAL,
            ),
            Property("Flipped", "Bool", tr_later("Count the closing link the other way round")),
            Property(
                "Sense", "Integer", tr_later("The way the gap was positive when picked"), 1, _HIDDEN
            ),
            Property(
                "CheckLoop", "Bool", tr_later("The links must add up to the modelled gap"), True
            ),
        ),
        tr_later("Geometry"): (
            Property("Spatial", "Bool", tr_later("Parts shift and tilt in 3D"), False, _READ_ONLY),
            Property(
                "General",
                "Enumeration",
                tr_later("The ISO 2768-2 class for features without a frame"),
                GENERAL_CLASSES,
            ),
            Property(
                "Tolerances",
                "StringList",
                tr_later("The frames and other sizes that it counts"),
                None,
                _INTERNAL,
            ),
        ),
        tr_later("Loop"): (
            Property(
                "Position",
                "Enumeration",
                tr_later("Where floating parts are put"),
                POSITIONS,
                _READ_ONLY,
            ),
            Property(
                "LoopPosition",
                "String",
                tr_later("The position that its loop was found in"),
                None,
                _READ_ONLY,
            ),
            Property(
                "Assumptions", "StringList", tr_later("What its loop assumes"), None, _READ_ONLY
            ),
            Property(
                "Steering", "String", tr_later("The parts to pass and to avoid"), "{}", _HIDDEN
            ),
            Property("Touching", "Float", tr_later("Faces this close touch, mm"), Noise.touching),
            Property(
                "Across",
                "Enumeration",
                tr_later("What a radial clearance is measured on"),
                ACROSS,
                _READ_ONLY,
            ),
            Property(
                "AutoAcross",
                "Bool",
                tr_later("Let its first round link decide that"),
                True,
                _HIDDEN,
            ),
            Property(
                "IsFit", "Bool", tr_later("A shaft in its bore, even if off centre"), False, _HIDDEN
            ),
            Property(
                "Decides",
                "Enumeration",
                tr_later("For a rival: which of two loops is the gap"),
                (LEAST, GREATEST, EITHER),
                _HIDDEN,
            ),
            Property(
                "Slack",
                "Float",
                tr_later("For a rival: how far it is from deciding"),
                None,
                _HIDDEN,
            ),
        ),
        tr_later("Result"): (
            *_STATUS,
            Property("ClosingMinimum", _SIZE, tr_later("The least closing link"), None, _RESULT),
            Property("ClosingMaximum", _SIZE, tr_later("The greatest closing link"), None, _RESULT),
            Property("Margin", _SIZE, tr_later("The distance to the nearer limit"), None, _RESULT),
        ),
    },
    LINK: {
        "DimChain": _MARKER + _MEASURED,
        tr_later("Size"): (
            Property("Nominal", _SIZE, tr_later("The nominal size")),
            Property("Ratio", "Float", tr_later("1 if increasing, -1 if decreasing"), 1.0),
            Property("AutoRatio", "Bool", tr_later("Take the ratio from the loop"), True),
            Property(
                "Kind", "Enumeration", tr_later("Decides the letters"), tuple(LETTERS_BY_KIND)
            ),
            Property(
                "Travel", "Integer", tr_later("The way a found loop runs through it"), None, _HIDDEN
            ),
            Property("Figure", "String", tr_later("Its dimension, as drawn"), None, _INTERNAL),
            Property("AutoKind", "Bool", tr_later("Take the kind from the faces"), True),
            Property("Problem", "String", tr_later("Why the link cannot be used"), None, _RESULT),
        ),
        tr_later("Tolerance"): (
            Property("Fit", "String", tr_later("The class, such as h7; empty if there is none")),
            Property("UpperDeviation", _SIZE, tr_later("The upper deviation")),
            Property("LowerDeviation", _SIZE, tr_later("The lower deviation")),
            Property(
                "Basic", "Bool", tr_later("It is exact: frames give its variation"), False, _RESULT
            ),
            Property("HoleFit", "String", tr_later("For a float: the tolerance of the hole")),
            Property("PinFit", "String", tr_later("For a float: the tolerance of the pin")),
            Property(
                "Dimensions",
                "StringList",
                tr_later("The dimensions that show this size"),
                None,
                _RESULT,
            ),
            Property("HasTolerance", "Bool", tr_later("Whether the deviations are set")),
            Property(
                "Distribution",
                "Enumeration",
                tr_later("How made sizes scatter"),
                DISTRIBUTIONS,
            ),
        ),
        tr_later("Process"): (
            Property(
                "Cp", "Float", tr_later("The process capability; 0 if the scatter fills the zone")
            ),
            Property("MeanShift", "Float", tr_later("The mean's offset, in half tolerances")),
            Property("MeasuredSizes", "FloatList", tr_later("Sizes measured on made parts")),
            Property("Expansion", "Float", tr_later("Thermal expansion, in millionths per kelvin")),
            Property(
                "ShimSet",
                "String",
                tr_later("The shims that stand in for this size"),
                None,
                _READ_ONLY,
            ),
        ),
        tr_later("Allocation"): (
            Property(
                "ToleranceRange", "FloatList", tr_later("The narrowest and widest free tolerance")
            ),
            Property("Fixed", "Bool", tr_later("Bought or settled: never reallocated")),
            Property("Compensator", "Bool", tr_later("May take non-standard deviations")),
            Property("FinestGrade", "Integer", tr_later("The finest grade allowed; -1 is IT01"), 6),
            Property("CoarsestGrade", "Integer", tr_later("The coarsest grade allowed"), 16),
            Property("Letters", "StringList", tr_later("The letters allowed; if empty, by kind")),
            Property("SameAs", "String", tr_later("The link that must get the same class")),
            Property("Cost", "String", tr_later("The cost data"), None, _HIDDEN),
        ),
    },
}


def add_properties(obj: DocumentObject, kind: str, unit: str = "mm") -> None:
    """Give `obj` whichever properties of its type it lacks. That also migrates format 1."""
    present = set(obj.PropertiesList)
    for group, properties in _GROUPS[kind].items():
        for spec in properties:
            if spec.name in present:
                continue
            type_name = _SIZE_TYPES[getattr(obj, "Unit", unit)] if spec.type == _SIZE else spec.type
            obj.addProperty(f"App::Property{type_name}", spec.name, group, tr(spec.tip), spec.flags)
            if spec.default is not None:
                default = list(spec.default) if spec.type == "Enumeration" else spec.default
                write(obj, **{spec.name: default})
            if spec.name == "Unit":
                write(obj, Unit=unit)
    write(obj, DimChainType=kind, FormatVersion=FORMAT_VERSION)


def group_in(doc: Document, kind: str, name: str, label: str) -> DocumentObject:
    """The document's one group of this type, made if it has none."""
    if groups := objects_of(doc, kind):
        return groups[0]
    group = doc.addObject(TYPE_IDS[kind], name)
    add_properties(group, kind)
    group.Label = label
    return group


def require_known_format(obj: DocumentObject) -> None:
    if is_from_newer_format(obj):
        raise DimChainError(newer_format_message(obj))
