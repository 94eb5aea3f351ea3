"""The links of a chain, and the parameters behind them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from DimChainWB import core
from DimChainWB.api.arguments import (
    UNSET,
    checked_keywords,
    given,
    require_type,
)
from DimChainWB.core import Route
from DimChainWB.document import DocumentObject, Pick
from DimChainWB.document.editing import (
    link_editing,
    suggested_nominals,
)
from DimChainWB.document.measuring.copies import is_on_copy, original_of
from DimChainWB.document.measuring.drivers import live_driver_of
from DimChainWB.document.measuring.sources import measure
from DimChainWB.document.storage.registry import CHAIN, LINK, links_of


@checked_keywords
def add_link(
    chain: DocumentObject,
    name: str | None = None,
    *,
    between: tuple[Pick, Pick] | None = UNSET,
    diameter: Pick | None = UNSET,
    radius: Pick | None = UNSET,
    edge: Pick | None = UNSET,
    parameter: tuple[DocumentObject, str] | None = UNSET,
    nominal: float | None = UNSET,
    dimension: DocumentObject | None = UNSET,
    float_of: tuple[Pick, Pick] | None = UNSET,
    play: tuple[Pick, Pick] | None = UNSET,
    hole_fit: str | None = UNSET,
    pin_fit: str | None = UNSET,
    ratio: float | None = UNSET,
    kind: str | None = UNSET,
    fit: str | None = UNSET,
    upper: float | None = UNSET,
    lower: float | None = UNSET,
    fixed: bool = UNSET,
    grades: tuple[int, int] = UNSET,
    letters: Sequence[str] | Mapping[str, Sequence[str]] | None = UNSET,
    same_as: str | None = UNSET,
    compensator: bool = UNSET,
    distribution: str = UNSET,
    cost: Callable[[float], float] | Route | None = UNSET,
    cp: float | None = UNSET,
    mean_shift: float = UNSET,
    data: Sequence[float] | None = UNSET,
    expansion: float = UNSET,
    unit: str = UNSET,
    tolerances: tuple[float, float] | None = UNSET,
) -> DocumentObject:
    """Add a link. Its size comes from exactly one of:

    between=(pick, pick): two parallel faces; a face and an edge, vertex, axis or datum; two axes.
    diameter=pick, radius=pick: a cylinder. Both tolerance the diameter; a radius has ratio 1/2.
    edge=pick: an edge's length.
    parameter=(object, path): "Length", "Constraints.Width", "Constraints[3]" or a cell's alias.
    nominal=2.2: a typed size.
    dimension=obj: the size and the tolerance of a TechDraw dimension, as a fixed link.
    float_of=(hole, pin): the float of a pin or bolt; give hole_fit and pin_fit too.
    play=(pick, pick): modelled play that is pushed shut. It completes the loop but is no size.
    nothing: the link of this name in another chain.

    A pick is (root object, "Body.Face6"). `ratio` is what the closing link gains when this size
    grows by 1, usually 1 or -1; it and `kind` follow from the model unless given. `letters` may be
    a dict by kind. `DimChainWB.core.Link` explains the other options.
    """
    options = given(locals(), "chain", "name")
    require_type(chain, CHAIN)
    return link_editing.add_link(chain, name, options)


@checked_keywords
def edit_link(
    link: DocumentObject,
    *,
    name: str = UNSET,
    between: tuple[Pick, Pick] | None = UNSET,
    diameter: Pick | None = UNSET,
    radius: Pick | None = UNSET,
    edge: Pick | None = UNSET,
    parameter: tuple[DocumentObject, str] | None = UNSET,
    nominal: float | None = UNSET,
    float_of: tuple[Pick, Pick] | None = UNSET,
    play: tuple[Pick, Pick] | None = UNSET,
    hole_fit: str | None = UNSET,
    pin_fit: str | None = UNSET,
    ratio: float | None = UNSET,
    kind: str | None = UNSET,
    fit: str | None = UNSET,
    upper: float | None = UNSET,
    lower: float | None = UNSET,
    fixed: bool = UNSET,
    grades: tuple[int, int] = UNSET,
    letters: Sequence[str] | Mapping[str, Sequence[str]] | None = UNSET,
    same_as: str | None = UNSET,
    compensator: bool = UNSET,
    distribution: str = UNSET,
    cost: Callable[[float], float] | Route | None = UNSET,
    cp: float | None = UNSET,
    mean_shift: float = UNSET,
    data: Sequence[float] | None = UNSET,
    expansion: float = UNSET,
    unit: str = UNSET,
    tolerances: tuple[float, float] | None = UNSET,
) -> None:
    """Change the options that are given; `add_link` explains them.

    None for `ratio` or `kind` takes it from the model again.
    """
    changes = given(locals(), "link")
    require_type(link, LINK)
    link_editing.edit_link(link, changes)


def links(chain: DocumentObject) -> dict[str, DocumentObject]:
    """A chain's link objects, by name."""
    require_type(chain, CHAIN)
    return {link.Designation: link for link in links_of(chain)}


class DrivingParameter(tuple[DocumentObject, str]):
    """(object, path). The size is `factor` times its value: 2 for the radius of a diameter."""

    factor: float = 1.0


def driver(link: DocumentObject, *, open_files: bool = True) -> DrivingParameter | None:
    """The one feature property, sketch constraint or spreadsheet cell that drives a link, if any.

    For a part that A2plus has copied it is in the part's own file, which is opened if `open_files`
    allows. It is an error if that file is missing or no longer matches the copy.
    """
    require_type(link, LINK)
    size = measure(link)
    original = original_of(size, open_files=open_files) if is_on_copy(size) else size
    found = None if original is None else live_driver_of(original)
    if found is None:
        return None
    answer = DrivingParameter((found.parameter.owner, found.path))
    answer.factor = found.factor
    return answer


def suggested_nominal(link: DocumentObject) -> core.Link | None:
    """For a compensator with non-standard deviations: a plain class on another nominal."""
    require_type(link, LINK)
    return suggested_nominals.suggestion(link)


def accept_nominal(link: DocumentObject, *, other_files: bool = False) -> None:
    """Put the suggested nominal into the link's driver, and give the link the plain class.

    Only this and `choose_fit` change the user's geometry. It refuses a part that A2plus has
    copied, because the copy would not follow.
    """
    require_type(link, LINK)
    suggested_nominals.accept(link, other_files=other_files)
