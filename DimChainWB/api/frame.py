"""Datums, frames and sizes. They belong to a part, and are saved in its document.

`picks` is one pick or a list of them, on one part. Either half of a hole, or its rim, stands for
the whole hole. Several features make a pattern.
"""

from __future__ import annotations

from collections.abc import Sequence

from DimChainWB.api.arguments import UNSET, checked_keywords, given, open_document, require_type
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.editing.frame_editing import carry_out, plan_datum, plan_frame, plan_size
from DimChainWB.document.geometric.saved import named_marks
from DimChainWB.document.storage.registry import DATUM, FRAME, SIZE
from DimChainWB.i18n import tr


@checked_keywords
def add_datum(
    picks: Pick | Sequence[Pick], letter: str, *, size: str | None = None
) -> DocumentObject:
    """Name a datum. Two opposed flat faces give the plane halfway between them.

    size: its features' size tolerance, such as "H7", for frames that use it at M or L.
    """
    return carry_out(plan_datum(None, picks, letter, size), tr("Add datum"))


@checked_keywords
def edit_datum(
    datum: DocumentObject,
    *,
    picks: Pick | Sequence[Pick] | None = None,
    letter: str | None = None,
    size: str | None = None,
) -> None:
    """The frames that use it follow a new letter."""
    require_type(datum, DATUM)
    letter = datum.Designation if letter is None else letter
    carry_out(plan_datum(datum, picks, letter, size), tr("Edit datum"))


@checked_keywords
def add_frame(
    picks: Pick | Sequence[Pick],
    kind: str,
    value: float,
    datums: Sequence[str] = (),
    modifier: str | None = None,
    projected: float | None = None,
    *,
    size: str | None = None,
    fixed: bool = False,
    name: str | None = None,
) -> DocumentObject:
    """Add a feature control frame. One that makes no sense is refused with the reason.

    kind: position, concentricity, coaxiality, symmetry, surface_profile, line_profile,
        parallelism, perpendicularity, angularity, circular_runout, total_runout, flatness,
        straightness, roundness or cylindricity.
    value: the zone's width in mm; for an axis, its diameter.
    datums: in order of precedence, such as ["A", "B(M)"] or ["A-B"].
    modifier: "M" or "L".
    projected: the length of a projected zone.
    size: the features' size tolerance, such as "H7" or "+0.5/0", which M and L need.
    fixed: `allocate` keeps its value. A frame on a bought part always is.

    Under position or symmetry, or with M or L, two opposed flat faces are one width.
    """
    options = given(locals(), "picks")
    return carry_out(plan_frame(None, picks, options), tr("Add frame"))


@checked_keywords
def edit_frame(
    frame: DocumentObject,
    *,
    picks: Pick | Sequence[Pick] | None = None,
    kind: str = UNSET,
    value: float = UNSET,
    datums: Sequence[str] = UNSET,
    modifier: str | None = UNSET,
    projected: float | None = UNSET,
    size: str | None = UNSET,
    fixed: bool = UNSET,
    name: str = UNSET,
) -> None:
    """Change the options that are given; `add_frame` explains them."""
    changes = given(locals(), "frame", "picks")
    require_type(frame, FRAME)
    carry_out(plan_frame(frame, picks, changes), tr("Edit frame"))


@checked_keywords
def add_size(
    picks: Pick | Sequence[Pick],
    fit: str | None = None,
    *,
    upper: float | None = None,
    lower: float | None = None,
    fixed: bool = True,
    between: bool = False,
    name: str | None = None,
) -> DocumentObject:
    """Tolerance the diameter of cylinders, a width, or the distance between two faces.

    A link there takes this tolerance. `fit` is a class, or a text such as "+0.5/0".
    Two cylinders are a pattern, unless `between` asks for the distance between their axes.
    """
    options = given(locals(), "picks")
    return carry_out(plan_size(None, picks, options), tr("Add size"))


@checked_keywords
def edit_size(
    size: DocumentObject,
    *,
    picks: Pick | Sequence[Pick] | None = None,
    fit: str | None = UNSET,
    upper: float | None = UNSET,
    lower: float | None = UNSET,
    fixed: bool = UNSET,
    between: bool = UNSET,
    name: str = UNSET,
) -> None:
    """Change the options that are given; `add_size` explains them."""
    changes = given(locals(), "size", "picks")
    require_type(size, SIZE)
    carry_out(plan_size(size, picks, changes), tr("Edit size"))


def datums(doc: Document) -> dict[str, DocumentObject]:
    """Those of the document and of its linked parts' files, by part and letter: "Base.A"."""
    return named_marks(open_document(doc), DATUM)


def frames(doc: Document) -> dict[str, DocumentObject]:
    """Those of the document and of its linked parts' files, by name. A second F1 is "F1@File"."""
    return named_marks(open_document(doc), FRAME)


def sizes(doc: Document) -> dict[str, DocumentObject]:
    """The size tolerances that belong to parts, named as `frames` are."""
    return named_marks(open_document(doc), SIZE)
