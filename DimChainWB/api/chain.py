"""Making, changing and checking chains."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from DimChainWB import core
from DimChainWB.api.arguments import (
    open_document,
    require_type,
)
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.chains import core_chains, verdicts
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.chains.verdicts import ChainStatus
from DimChainWB.document.editing import (
    chain_editing,
)
from DimChainWB.document.editing import plan_editing as plan_editing
from DimChainWB.document.plans import results as plan_results
from DimChainWB.document.storage.registry import CHAIN, LINK, PLAN, objects_of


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
    return chain_editing.make_chain(open_document(doc), {"name": name, **settings, **options})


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


def remove(obj: DocumentObject) -> None:
    """Remove a chain, a link or a plan, with its labels or spreadsheet."""
    require_type(obj, CHAIN, LINK, PLAN)
    chain_editing.remove(obj)


def chains(doc: Document) -> dict[str, DocumentObject]:
    """The document's chain objects, by name."""
    return {chain.Designation: chain for chain in objects_of(open_document(doc), CHAIN)}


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
    return verdicts.status(chain)


def overview(doc: Document) -> list[ChainStatus]:
    """Every chain's and plan's status, for a design check: `all(s.ok for s in overview(doc))`."""
    statuses = [verdicts.status(chain) for chain in objects_of(open_document(doc), CHAIN)]
    return statuses + [plan_results.outcome(plan).status for plan in objects_of(doc, PLAN)]
