"""Gathering what a report shows from a document."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains import core_chains
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.finding.requests import searched_status
from DimChainWB.document.plans.results import outcome
from DimChainWB.document.storage import registry
from DimChainWB.document.storage.units import display_unit, unit_of
from DimChainWB.exchange.files import as_path, write_bytes
from DimChainWB.exchange.pdf import pdf_of
from DimChainWB.exchange.report import ChainSection, PlanSection, report_html
from DimChainWB.i18n import tr


def write_report(subjects: Sequence[DocumentObject], path: Any) -> None:
    suffix = as_path(path).suffix.lower()
    if suffix not in (".html", ".htm", ".pdf"):
        raise DimChainError(tr("Give a file name that ends in .html or .pdf."))
    sections = [
        _plan(obj) if registry.type_of(obj) == registry.PLAN else _chain(obj) for obj in subjects
    ]
    page = report_html(subjects[0].Document.Label, sections, display_unit())
    write_bytes(path, pdf_of(page) if suffix == ".pdf" else page.encode())


def _chain(chain: DocumentObject) -> ChainSection:
    now = searched_status(chain)
    if now.check is None:
        return ChainSection(now.name, now.state, now.message, unit_of(chain))
    found = survey(chain)
    rows = [found.rows[index] for index in found.order]
    parts = {row.link.Designation: row.size.part if row.size else "" for row in rows}
    pictures = (paint(chain) for paint in registry.loop_painters)
    (linear,) = core_chains.chains_to_simulate([chain])
    read = core_chains.core_chain(chain, found)
    return ChainSection(
        now.name,
        now.state,
        now.message,
        unit_of(chain),
        read,
        now.check,
        linear,
        parts,
        next(pictures, None),
        [tr("Assumed: {assumptions}.", assumptions=text) for text in chain.Assumptions],
    )


def _plan(plan: DocumentObject) -> PlanSection:
    now = outcome(plan)
    return PlanSection(
        now.status.name,
        now.status.state,
        now.status.message,
        now.reading.plan if now.reading else None,
        now.solved,
    )
