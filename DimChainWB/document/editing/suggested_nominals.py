"""Taking a compensator's suggested nominal into the model."""

from __future__ import annotations

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.allocation.moved_nominals import moved_nominals
from DimChainWB.core.errors import about
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.core_chains import trusted_chain
from DimChainWB.document.chains.mapping import tolerance_properties
from DimChainWB.document.chains.probing import trial
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.measuring.copies import is_on_copy
from DimChainWB.document.measuring.drivers import driver_of, live_driver_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    measure,
)
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.registry import chain_of
from DimChainWB.document.storage.sharing import copies, linked_chains, share
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.i18n import tr


def suggestion(link: DocumentObject) -> Link | None:
    """A plain class on another nominal, with which all the link's chains are verified to hold."""
    owner = chain_of(link)
    if link.Fit or not link.HasTolerance or not link.Compensator or owner is None:
        return None
    try:
        chains = [trusted_chain(chain) for chain in linked_chains([owner])]
    except DimChainError:
        return None
    with trial():
        return moved_nominals(chains).get(link.Designation)


def accept(link: DocumentObject, *, other_files: bool) -> None:
    with about(link.Designation):
        moved = suggestion(link)
        if moved is None:
            raise DimChainError(tr("No nominal is suggested for it. Allocate and apply first."))
        with transaction(link.Document, tr("Accept nominal")):
            others = _other_nominals(link)
            move_nominal(link, moved.nominal, other_files=other_files)
            for name, nominal in _other_nominals(link).items():
                if abs(nominal - others[name]) > COINCIDENT:
                    raise DimChainError(
                        tr("Its parameter drives {other} too. Edit the part yourself.", other=name)
                    )
            write(link, **tolerance_properties(moved))
            share(link)


def _other_nominals(link: DocumentObject) -> dict[str, float]:
    """By name, the sizes that a suggestion takes to stay as they are."""
    moving = {each.Designation for each in (link, *copies(link))}
    chains = linked_chains([chain for chain in [chain_of(link)] if chain is not None])
    rows = (row for chain in chains for row in survey(chain).counted)
    return {
        row.link.Designation: row.size.nominal
        for row in rows
        if row.size and row.link.Designation not in moving
    }


def move_nominal(link: DocumentObject, nominal: float, *, other_files: bool) -> None:
    """Change the model, for a link and its copies. It needs an open transaction."""
    tied = [link, *copies(link)]
    for each in tied:
        _set_nominal(each, nominal, other_files)
    share(link)
    recompute(link.Document)
    if any(abs(measure(each).nominal - nominal) > COINCIDENT for each in tied):
        raise DimChainError(
            tr("Its size does not follow that parameter alone. Edit the part yourself.")
        )


def _set_nominal(link: DocumentObject, nominal: float, other_files: bool) -> None:
    size = measure(link)
    if not size.source.on_model:
        write(link, Nominal=nominal)
        return
    if abs(size.nominal - nominal) <= COINCIDENT:
        return
    if is_on_copy(size):
        raise DimChainError(_advice_for_copy(size, nominal))
    driver = live_driver_of(size)
    if driver is None:
        raise DimChainError(tr("No single parameter drives it. Edit the part yourself."))
    parameter = driver.parameter
    if parameter.owner.Document is not link.Document and not other_files:
        raise DimChainError(
            tr(
                "{parameter} is in another file. Allow other files to be changed.",
                parameter=driver.label,
            )
        )
    if parameter.is_read_only:
        raise DimChainError(
            tr("{parameter} is read-only. Unlock it, or edit it yourself.", parameter=driver.label)
        )
    parameter.set(driver.value_for(nominal, parameter.value))
    recompute(parameter.owner.Document)


def _advice_for_copy(size: ModelSize, nominal: float) -> str:
    """Only A2plus can renew its copy, so the link would go on measuring the old size."""
    copy, driver = size.elements[0].instance.source, driver_of(size)
    return tr(
        "{part} is a copy, which would not follow. In {file}, set {parameter} to {value:g} mm. "
        "Then update the imported parts in A2plus, and allocate again.",
        part=copy.Label,
        file=copy.sourceFile,
        parameter=driver.label if driver else tr("this size"),
        value=driver.value_for(nominal, driver.parameter.value) if driver else nominal,
    )
