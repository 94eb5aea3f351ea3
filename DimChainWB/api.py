"""What macros call. The toolbar commands call the same functions.

A pick is (root object, "Link.Body.Face6"). Lengths are floats in mm. Bad input raises
`DimChainError` and leaves the document as it was. Every change is one undo step.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from typing import Any

from DimChainWB import core
from DimChainWB.core import DimChainError, process
from DimChainWB.document import Document, DocumentObject, Pick, reporting
from DimChainWB.document.chains import core_chains
from DimChainWB.document.chains.core_chains import ChainStatus, require_type
from DimChainWB.document.chains.measured_chains import require_effects
from DimChainWB.document.chains.probing import trial
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.editing import (
    chain_editing,
    importing,
    link_editing,
    loop_adding,
    suggested_nominals,
)
from DimChainWB.document.editing import plan_editing as plan_editing
from DimChainWB.document.finding.search import LoopSearch
from DimChainWB.document.measuring.drivers import driver_of
from DimChainWB.document.measuring.picks import split_pick
from DimChainWB.document.measuring.sources import measure
from DimChainWB.document.observer import reattach
from DimChainWB.document.plans import core_plans as plan_reading
from DimChainWB.document.plans import results as plan_results
from DimChainWB.document.storage.registry import CHAIN, LINK, PLAN, links_of, objects_of
from DimChainWB.document.write_back import applying, fits_table
from DimChainWB.document.write_back.applying import Applied
from DimChainWB.exchange import read_table, write_table
from DimChainWB.i18n import tr

__all__ = [
    "Applied",
    "ChainStatus",
    "DimChainError",
    "LoopSearch",
    "accept_nominal",
    "add_cut",
    "add_fits_table",
    "add_link",
    "allocate",
    "alternatives",
    "apply",
    "bind_dimension",
    "chains",
    "choose_grades",
    "driver",
    "edit_chain",
    "edit_link",
    "edit_plan",
    "export_table",
    "find_links",
    "find_loops",
    "import_table",
    "links",
    "make_chain",
    "make_plan",
    "mark_bought",
    "move_cut",
    "overview",
    "paste_links",
    "plan_spreadsheet",
    "plans",
    "read",
    "read_plan",
    "remove",
    "simulate",
    "solve_plan",
    "status",
    "suggested_nominal",
    "take_tolerance",
    "verify",
    "write_report",
]


def make_chain(
    doc: Document,
    name: str,
    minimum: float | None = None,
    maximum: float | None = None,
    method: str = "worst_case",
    between: tuple[Pick, Pick] | None = None,
    **options: Any,
) -> DocumentObject:
    """A new chain whose closing link lies `between` two picks. `options` are `edit_chain`'s."""
    settings = {"minimum": minimum, "maximum": maximum, "method": method, "between": between}
    return chain_editing.make_chain(_document(doc), {"name": name, **settings, **options})


def edit_chain(chain: DocumentObject, **changes: Any) -> None:
    """Change any of these:

    name, minimum, maximum, method, t, cpk, ppm, temperatures: as for `core.Chain`.
    between=(pick, pick), flipped, check_loop: the gap of a linear chain.
    formula="a*sin(b)": the closing value over the links. A new chain takes its `unit` too.
    distance=(pick, pick), angle=(pick, pick), reference=(sketch, "Constraints.Name"): a closing
        value that is measured on the model while the links' parameters are varied.
    remedy=None: forget the shims, fitting or sorting.
    """
    require_type(chain, CHAIN)
    chain_editing.edit_chain(chain, changes)


def add_link(chain: DocumentObject, name: str | None = None, **options: Any) -> DocumentObject:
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

    `ratio` and `kind` follow from the model unless given. The other options are `Link`'s;
    `letters` may also be a dict of them by kind.
    """
    require_type(chain, CHAIN)
    return link_editing.add_link(chain, name, options)


def edit_link(link: DocumentObject, **changes: Any) -> None:
    """Change the name, or any option of `add_link`. None for ratio or kind means automatic."""
    require_type(link, LINK)
    link_editing.edit_link(link, changes)


def remove(obj: DocumentObject) -> None:
    """Remove a chain, a link or a plan, with its labels or spreadsheet."""
    require_type(obj, CHAIN, LINK, PLAN)
    chain_editing.remove(obj)


def chains(doc: Document) -> dict[str, DocumentObject]:
    """The document's chain objects, by name."""
    return {chain.Designation: chain for chain in objects_of(_document(doc), CHAIN)}


def links(chain: DocumentObject) -> dict[str, DocumentObject]:
    """A chain's link objects, by name."""
    require_type(chain, CHAIN)
    return {link.Designation: link for link in links_of(chain)}


def read(chain: DocumentObject) -> core.Chain | core.FormulaChain:
    """The core's chain, from the model as it is now, whether or not its loop adds up."""
    require_type(chain, CHAIN)
    return core_chains.core_chain(chain, survey(chain))


def verify(chain: DocumentObject, *, cancel: Callable[[], bool] | None = None) -> core.Verification:
    """Check the closing link. An error if the links do not add up to the modelled one."""
    require_type(chain, CHAIN)
    return core_chains.verified(chain, cancel)


def status(chain: DocumentObject) -> ChainStatus:
    """Whether a chain holds, fails, or is incomplete, stale or broken, and why."""
    require_type(chain, CHAIN)
    return core_chains.status(chain)


def allocate(chain: DocumentObject | Sequence[DocumentObject], **options: Any) -> core.Allocation:
    """Allocate a chain, or several, with every chain linked to them. Changes nothing.

    `options` are those of `DimChainWB.core.allocate`.
    """
    asked = core_chains.chains_to_allocate(chain)
    with trial(options.get("cancel")):
        require_effects(asked)
        return core.allocate(asked, **options)


def simulate(
    chain: DocumentObject | Sequence[DocumentObject], samples: int = 1_000_000, seed: int = 0
) -> Any:
    """A Monte Carlo run of one chain, or of a list of them for the yield of the assembly.

    A chain that is measured on the model is simulated on its linear model.
    """
    asked = core_chains.chains_to_simulate(list(chain) if isinstance(chain, Sequence) else [chain])
    return core.simulate(asked if isinstance(chain, Sequence) else asked[0], samples, seed)


def alternatives(
    chain: DocumentObject, link: str | None = None, **options: Any
) -> dict[str, core.Alternative]:
    """The chain closed by "shims", "fitting" and "selective" assembly; apply any `.result`."""
    asked = core_chains.chains_to_allocate(chain)
    with trial():
        return core.alternatives(asked, chain.Designation, link, **options)


def apply(
    doc: Document,
    result: core.Allocation | DocumentObject | None = None,
    *,
    other_files: bool = False,
) -> Applied:
    """Write a result's tolerances to the links, the labels, the parts and their drawings.

    Given a chain instead, or nothing for every chain, it writes the tolerances they have.
    Parts and drawings in other documents are changed only with `other_files`.
    """
    return applying.apply(_document(doc), result, other_files=other_files)


def overview(doc: Document) -> list[ChainStatus]:
    """Every chain's and plan's status, for a design check: `all(s.ok for s in overview(doc))`."""
    statuses = [core_chains.status(chain) for chain in objects_of(_document(doc), CHAIN)]
    return statuses + [plan_results.outcome(plan).status for plan in objects_of(doc, PLAN)]


def find_loops(chain: DocumentObject) -> LoopSearch:
    """The shortest loops through the parts between the two faces of the gap. Changes nothing."""
    require_type(chain, CHAIN)
    return loop_adding.loops_of(chain)


def find_links(
    chain: DocumentObject, choice: int | None = None, **options: Any
) -> list[DocumentObject]:
    """Find the gap's loop and add its links, with `Link`'s `options`. Returns them in order.

    Where loops are equally short or parts float, the error lists the candidates of `find_loops`;
    pass the number of one as `choice`.
    """
    require_type(chain, CHAIN)
    return loop_adding.add_loop(chain, choice, options)


def mark_bought(part: DocumentObject, bought: bool = True) -> None:
    """A bought part's links are fixed, and a bought sub-assembly counts as one part in a loop."""
    link_editing.mark_bought(split_pick(part)[0], bool(bought))


def driver(link: DocumentObject) -> tuple[DocumentObject, str] | None:
    """The one pad length, sketch constraint or spreadsheet cell that drives a link, if any."""
    require_type(link, LINK)
    found = driver_of(measure(link))
    return None if found is None else (found.owner, found.path)


def suggested_nominal(link: DocumentObject) -> core.Link | None:
    """For a compensator with non-standard deviations: a plain class on another nominal."""
    require_type(link, LINK)
    return suggested_nominals.suggestion(link)


def accept_nominal(link: DocumentObject, *, other_files: bool = False) -> None:
    """Put the suggested nominal into the link's driver, and give the link the plain class.

    This is the only call that changes the user's geometry.
    """
    require_type(link, LINK)
    suggested_nominals.accept(link, other_files=other_files)


def bind_dimension(link: DocumentObject, dimension: DocumentObject) -> None:
    """Declare that a TechDraw dimension shows this link, and write the tolerance to it."""
    require_type(link, LINK)
    applying.bind_dimension(link, dimension)


def take_tolerance(link: DocumentObject, dimension: DocumentObject | None = None) -> None:
    """Fix a link at a drawing's tolerance: that of `dimension`, or of the one that shows it."""
    require_type(link, LINK)
    applying.take_tolerance(link, dimension)


def add_fits_table(page: DocumentObject) -> DocumentObject:
    """Put the table of fits on a TechDraw page. Apply keeps it up to date."""
    return fits_table.add_table(page)


def make_plan(doc: Document, name: str, axis: Pick, **options: Any) -> DocumentObject:
    """A process plan for the part that `axis` is on: a cylinder, an edge, or a face across it.

    Its faces are named 1, 2, … along the axis and its cylinders D1, D2, …. The blank starts as a
    bar between the two end faces. `options` are `edit_plan`'s.
    """
    return plan_editing.make_plan(_document(doc), name, axis, options)


def edit_plan(plan: DocumentObject, **changes: Any) -> None:
    """Change `cuts`, `blank`, `method` or `endings` as in `core.process.Plan`, or these:

    drawing: sizes that overrule the fits and dimensions that are found for the part.
    general: the ISO 2768 class of sizes that have no tolerance, such as "2768-m".
    """
    require_type(plan, PLAN)
    plan_editing.edit_plan(plan, changes)


def add_cut(
    plan: DocumentObject, surface: Pick | str, datum: Pick | str | None = None, **options: Any
) -> None:
    """Append a cut. Surfaces are picks or names; `options` are those of `core.process.Cut`."""
    require_type(plan, PLAN)
    plan_editing.add_cut(plan, surface, datum, options)


def move_cut(plan: DocumentObject, index: int, to: int | None) -> None:
    """Move the cut at `index`, counted from 0, to another place; with None, delete it."""
    require_type(plan, PLAN)
    plan_editing.move_cut(plan, index, to)


def plans(doc: Document) -> dict[str, DocumentObject]:
    """The document's plan objects, by name."""
    return {plan.Designation: plan for plan in objects_of(_document(doc), PLAN)}


def read_plan(plan: DocumentObject) -> process.Plan:
    """The core's plan, from the model as it is now."""
    require_type(plan, PLAN)
    return plan_reading.read(plan).plan


def solve_plan(plan: DocumentObject) -> process.SolvedPlan:
    """The size of the blank and of every cut."""
    return process.solve_plan(read_plan(plan))


def choose_grades(plan: DocumentObject) -> None:
    """Give the cuts the cheapest grades that hold the drawing."""
    edit_plan(plan, cuts=process.cheapest_grades(read_plan(plan)).cuts)


def plan_spreadsheet(plan: DocumentObject) -> DocumentObject:
    """The plan's table as a spreadsheet, which follows the model."""
    require_type(plan, PLAN)
    return plan_results.spreadsheet(plan)


def write_report(subject: Document | DocumentObject, path: str | os.PathLike[str]) -> None:
    """Write a report on one chain or plan, or on all of a document's, as .html or .pdf."""
    reporting.write_report(_subjects(subject, CHAIN, PLAN), path)


def export_table(
    subject: Document | DocumentObject, path: str | os.PathLike[str] | None = None
) -> DocumentObject | None:
    """Write one chain, or all of a document's, as CSV; without a `path`, into a new spreadsheet."""
    objects = _subjects(subject, CHAIN)
    if path is None:
        return importing.make_sheet(objects[0].Document, [read(chain) for chain in objects])
    write_table([read(chain) for chain in objects], path)
    return None


def import_table(doc: Document, source: Any, **options: str) -> list[DocumentObject]:
    """Add the chains of a CSV or .xlsx file, or of a spreadsheet object. Their links are typed.

    `options` are those of `DimChainWB.exchange.read_table`.
    """
    is_sheet = getattr(source, "TypeId", None) == "Spreadsheet::Sheet"
    found = importing.chains_in_sheet(source) if is_sheet else read_table(source, **options)
    return importing.add_chains(_document(doc), found)


def paste_links(chain: DocumentObject, text: str) -> list[DocumentObject]:
    """Add rows copied from a spreadsheet: with a header, or as name, size, direction, tolerance."""
    require_type(chain, CHAIN)
    return importing.paste_links(chain, text)


def _subjects(subject: Document | DocumentObject, *kinds: str) -> list[DocumentObject]:
    if hasattr(subject, "Document"):
        require_type(subject, *kinds)
        return [subject]
    if found := [obj for kind in kinds for obj in objects_of(_document(subject), kind)]:
        return found
    raise DimChainError(tr("The document has no chain. Make one first."))


def _document(doc: Document) -> Document:
    try:
        doc.getObject("")
    except (AttributeError, ReferenceError):
        raise DimChainError(tr("This needs an open document.")) from None
    reattach(doc)
    return doc
