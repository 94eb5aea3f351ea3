"""Writing the report on some chains and plans."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from DimChainWB.core import DimChainError, verify
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains import core_chains
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.chains.verdicts import INCOMPLETE
from DimChainWB.document.finding.requests import searched_status
from DimChainWB.document.plans.results import outcome
from DimChainWB.document.reports.assumed import assumed_by
from DimChainWB.document.reports.part_sizes import other_sizes, part_marks, part_sizes
from DimChainWB.document.reports.section_view import section_view
from DimChainWB.document.storage import registry
from DimChainWB.document.storage.units import display_unit, unit_of
from DimChainWB.exchange.files import as_path, write_bytes
from DimChainWB.exchange.pdf import pdf_of
from DimChainWB.exchange.report import ChainSection, PlanSection, report_html
from DimChainWB.exchange.report.content import LoopVerdict
from DimChainWB.exchange.wording import describe
from DimChainWB.i18n import tr


def write_report(subjects: Sequence[DocumentObject], path: Any) -> None:
    suffix = as_path(path).suffix.lower()
    if suffix not in (".html", ".htm", ".pdf"):
        raise DimChainError(tr("Give a file name that ends in .html or .pdf."))
    sections = [
        _plan(obj) if registry.type_of(obj) == registry.PLAN else _chain(obj)
        for obj in _rivals_after_their_chain(subjects)
    ]
    doc = subjects[0].Document
    file_name = Path(doc.FileName).name or tr("{name} (not saved)", name=doc.Label)
    page = report_html(doc.Label, sections, display_unit(), file_name)
    write_bytes(path, pdf_of(page, file_name) if suffix == ".pdf" else page.encode())


def _rivals_after_their_chain(subjects: Sequence[DocumentObject]) -> list[DocumentObject]:
    places = {obj: place for place, obj in enumerate(subjects)}
    return sorted(subjects, key=lambda obj: places.get(registry.main_of(obj), places[obj]))


def _chain(chain: DocumentObject) -> ChainSection:
    now, main = searched_status(chain), registry.main_of(chain)
    heading = now.name, now.state, now.message, unit_of(chain)
    rival_of = "" if main is chain else main.Designation
    if now.check is None:
        # A sound loop that only lacks tolerances can still be shown.
        is_sound = now.state == INCOMPLETE and not (found := survey(chain)).mismatch
        view = section_view(chain, found) if is_sound else None
        return ChainSection(*heading, view=view, rival_of=rival_of)
    found = survey(chain)
    rows = [found.rows[index] for index in found.order]
    view = section_view(chain, found)
    pictures = (paint(chain) for paint in registry.loop_painters)
    (linear,) = core_chains.chains_to_simulate([chain])
    read, rivals = core_chains.core_chain(chain, found), registry.rivals_of(chain)
    return ChainSection(
        *heading,
        chain=read,
        check=now.check,
        linear=linear,
        parts={row.link.Designation: row.size.part if row.size else "" for row in rows},
        picture=None if view else next(pictures, None),
        assumed=list(assumed_by(chain, found)),
        view=view,
        sizes=[*part_sizes(found, read), *other_sizes(chain, found, read)],
        marks=list(part_marks(chain, found)),
        loops=[_alone(loop, found.across) for loop in (chain, *rivals)] if rivals else [],
        rival_of=rival_of,
    )


def _alone(loop: DocumentObject, across: str) -> LoopVerdict:
    try:
        read = core_chains.trusted_chain(loop)
        verdict = describe(read, verify(read), unit_of(loop), across=across)
    except DimChainError as error:
        return LoopVerdict(loop.Designation, str(error))
    return LoopVerdict(loop.Designation, verdict, read)


def _plan(plan: DocumentObject) -> PlanSection:
    now = outcome(plan)
    return PlanSection(
        now.status.name,
        now.status.state,
        now.status.message,
        now.reading.plan if now.reading else None,
        now.solved,
    )
