"""A plan's outcome, in its properties and in a spreadsheet that is bound to them."""

from __future__ import annotations

import json
from dataclasses import dataclass

from DimChainWB.core import DimChainError
from DimChainWB.core.process import SolvedPlan, solve_plan
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.verdicts import BROKEN, FAILS, HOLDS, INCOMPLETE, ChainStatus
from DimChainWB.document.plans.core_plans import PlanReading, read, stored
from DimChainWB.document.storage.registry import PLAN_SHEET_NAME, is_plan_sheet
from DimChainWB.document.storage.schema import require_known_format
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.exchange import process_table
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class PlanOutcome:
    status: ChainStatus
    reading: PlanReading | None = None
    solved: SolvedPlan | None = None


def outcome(plan: DocumentObject) -> PlanOutcome:
    """Never raises: every fault becomes a state and a message."""
    reading = None
    try:
        require_known_format(plan)
        reading = read(plan)
        if not reading.plan.cuts:
            raise DimChainError(tr("It has no cuts yet."))
        solved = solve_plan(reading.plan)
    except DimChainError as error:
        return PlanOutcome(
            ChainStatus(
                plan.Designation, INCOMPLETE if reading else BROKEN, str(error), None, plan
            ),
            reading,
        )
    holds = tr("Holds: every drawing size is kept, and every cut has its stock.") * solved.ok
    message = "\n".join(filter(None, [holds, solved.message, *reading.cautions])).strip()
    return PlanOutcome(
        ChainStatus(plan.Designation, HOLDS if solved.ok else FAILS, message, None, plan),
        reading,
        solved,
    )


def update(plan: DocumentObject) -> None:
    now = outcome(plan)
    write(plan, Status=now.status.state, Verdict=now.status.message, Solved=int(now.status.ok))
    if now.reading is not None:
        write(plan, Memory=json.dumps(now.reading.part.memory))
    if now.reading is not None and now.solved is not None:
        cells = [cell for row in process_table.rows(now.reading.plan, now.solved) for cell in row]
        write(
            plan,
            Cells=[cell if isinstance(cell, str) else "" for cell in cells],
            Figures=[0.0 if isinstance(cell, str) else cell for cell in cells],
        )


def spreadsheet(plan: DocumentObject) -> DocumentObject:
    now = outcome(plan)
    if not now.status.ok:
        raise DimChainError(f"{plan.Designation}: {now.status.message}")
    with transaction(plan.Document, tr("Plan spreadsheet")):
        sheet = next(filter(is_plan_sheet, plan.InList), None)
        if sheet is None:
            sheet = plan.Document.addObject("Spreadsheet::Sheet", PLAN_SHEET_NAME)
            sheet.Label = tr("{name} table", name=plan.Designation)
        _fill(sheet, plan)
    return sheet


def refill_spreadsheets(plan: DocumentObject) -> None:
    """The cells follow by themselves, but their number changes with the cuts."""
    for sheet in set(filter(is_plan_sheet, plan.InList)):
        _fill(sheet, plan)


def _fill(sheet: DocumentObject, plan: DocumentObject) -> None:
    """While the plan does not hold, its cells are blank rather than out of date."""
    update(plan)
    header = process_table.header("mm")
    sheet.clearAll()
    sheet.set("A1", f"={plan.Name}.Verdict")
    for letter, title in zip("ABCDEFGHI", header, strict=False):
        sheet.set(f"{letter}2", f"'{title}")
        sheet.setColumnWidth(letter, 190 if letter == "A" else 120)
    sheet.setStyle("A2:I2", "bold")
    rows = len(stored(plan, "Blank")) + len(stored(plan, "Cuts"))
    known = len(plan.Cells) if len(plan.Cells) == rows * len(header) else 0
    for place in range(known):
        text, figure = (f"{plan.Name}.{name}[{place}]" for name in ("Cells", "Figures"))
        row, column = divmod(place, len(header))
        value = figure if column in process_table.FIGURE_COLUMNS and not plan.Cells[place] else text
        sheet.set(f"{'ABCDEFGHI'[column]}{row + 3}", f"={plan.Name}.Solved == 1 ? {value} : <<>>")
