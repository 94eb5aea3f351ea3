"""What macros call. The GUI's commands call the same functions.

A pick is (root object, "Link.Body.Face6"). Lengths are floats in mm. Bad input raises
`DimChainError` and leaves the document as it was. Every change is one undo step. An option
whose default is <unset> keeps its value, or in a new object takes the usual one.
"""

# ruff: noqa: E402
from DimChainWB.document.unchecked import require_libraries

require_libraries()

from DimChainWB.api.chain import (
    chains,
    edit_chain,
    make_chain,
    overview,
    read,
    remove,
    status,
    verify,
)
from DimChainWB.api.files import export_table, import_step, import_table, paste_links, write_report
from DimChainWB.api.fit import choose_fit, suggest_fits
from DimChainWB.api.frame import (
    add_datum,
    add_frame,
    add_size,
    datums,
    edit_datum,
    edit_frame,
    edit_size,
    frames,
    sizes,
)
from DimChainWB.api.joint import add_joint, bolt_patterns, edit_joint, find_joints, joints
from DimChainWB.api.link import (
    accept_nominal,
    add_link,
    driver,
    edit_link,
    links,
    suggested_nominal,
)
from DimChainWB.api.loop import find_gaps, find_links, find_loops, hold, holds, mark_bought, rivals
from DimChainWB.api.marks import arrange_fits, move_fit, show_fits
from DimChainWB.api.plan import (
    add_cut,
    add_hardening,
    add_plating,
    choose_grades,
    edit_plan,
    make_plan,
    move_cut,
    plan_spreadsheet,
    plans,
    read_plan,
    solve_plan,
)
from DimChainWB.api.solving import allocate, alternatives, simulate
from DimChainWB.api.symbols import arrange_frames, move_frame, show_frames
from DimChainWB.api.write_back import (
    add_dimension,
    add_fits_table,
    apply,
    bind_dimension,
    take_tolerance,
)
from DimChainWB.core import DimChainError
from DimChainWB.document.chains.verdicts import ChainStatus
from DimChainWB.document.drawings.account import LinkAccount
from DimChainWB.document.finding.gaps import Gap
from DimChainWB.document.finding.search import LoopSearch
from DimChainWB.document.step.account import ImportedStep, StepItem
from DimChainWB.document.symbols.pages import FrameAccount
from DimChainWB.document.write_back.applying import Applied

__all__ = [
    "Applied",
    "ChainStatus",
    "DimChainError",
    "FrameAccount",
    "Gap",
    "ImportedStep",
    "LinkAccount",
    "LoopSearch",
    "StepItem",
    "accept_nominal",
    "add_cut",
    "add_datum",
    "add_dimension",
    "add_fits_table",
    "add_frame",
    "add_hardening",
    "add_joint",
    "add_link",
    "add_plating",
    "add_size",
    "allocate",
    "alternatives",
    "apply",
    "arrange_fits",
    "arrange_frames",
    "bind_dimension",
    "bolt_patterns",
    "chains",
    "choose_fit",
    "choose_grades",
    "datums",
    "driver",
    "edit_chain",
    "edit_datum",
    "edit_frame",
    "edit_joint",
    "edit_link",
    "edit_plan",
    "edit_size",
    "export_table",
    "find_gaps",
    "find_joints",
    "find_links",
    "find_loops",
    "frames",
    "hold",
    "holds",
    "import_step",
    "import_table",
    "joints",
    "links",
    "make_chain",
    "make_plan",
    "mark_bought",
    "move_cut",
    "move_fit",
    "move_frame",
    "overview",
    "paste_links",
    "plan_spreadsheet",
    "plans",
    "read",
    "read_plan",
    "remove",
    "rivals",
    "show_fits",
    "show_frames",
    "simulate",
    "sizes",
    "solve_plan",
    "status",
    "suggest_fits",
    "suggested_nominal",
    "take_tolerance",
    "verify",
    "write_report",
]
