"""Taking a compensator's suggested nominal into the model."""

from __future__ import annotations

import math

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.allocation.model.compensator import moved_nominal
from DimChainWB.core.errors import about
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.mapping import link_options, tolerance_properties
from DimChainWB.document.measuring.drivers import driver_of
from DimChainWB.document.measuring.sources import (
    measure,
)
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.sharing import copies, share
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.i18n import tr


def suggestion(link: DocumentObject) -> Link | None:
    """A plain class on another nominal that lies within the link's non-standard zone."""
    if link.Fit or not link.HasTolerance or not link.Compensator:
        return None
    return moved_nominal(Link(**link_options(link, measure(link))))


def accept(link: DocumentObject, *, other_files: bool) -> None:
    with about(link.Designation):
        moved = suggestion(link)
        if moved is None:
            raise DimChainError(tr("No nominal is suggested for it. Allocate and apply first."))
        with transaction(link.Document, tr("Accept nominal")):
            tied = [link, *copies(link)]
            for each in tied:
                _set_nominal(each, moved.nominal, other_files)
            write(link, **tolerance_properties(moved))
            share(link)
            recompute(link.Document)
            if any(abs(measure(each).nominal - moved.nominal) > COINCIDENT for each in tied):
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
    driver = driver_of(size)
    if driver is None:
        raise DimChainError(tr("No single parameter drives it. Edit the part yourself."))
    if driver.owner.Document is not link.Document and not other_files:
        raise DimChainError(
            tr(
                "{parameter} is in another file. Allow other files to be changed.",
                parameter=driver.label,
            )
        )
    driver.set(math.copysign(nominal, driver.value))
    recompute(driver.owner.Document)
