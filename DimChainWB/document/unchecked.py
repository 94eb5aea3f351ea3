"""Saved chains in a FreeCAD that cannot check them. They must not go on saying that they hold."""

from __future__ import annotations

import FreeCAD

from DimChainWB import requirements
from DimChainWB.document import DocumentObject
from DimChainWB.document.storage.registry import (
    CHAIN,
    EMPTY_FIGURE,
    HOLD,
    JOINT,
    LINK,
    PART_MARKS,
    PLAN,
    SYMBOLS,
    labels_of,
    to_recompute,
    type_of,
)
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr

_said: set[str] = set()


def problem() -> str:
    return requirements.problem(FreeCAD.getUserAppDataDir())


def require_libraries() -> None:
    if problem():
        raise ImportError(problem())


def say_once(message: str) -> None:
    if message and message not in _said:
        _said.add(message)
        FreeCAD.Console.PrintError(f"{message}\n")


def restored(obj: DocumentObject) -> None:
    """Withdraw a verdict that cannot be kept up, or have one renewed that was withdrawn."""
    if not problem():
        if getattr(obj, "Status", "") == "stale":
            to_recompute.append((obj.Document.Name, obj.Name))
    elif type_of(obj) in (CHAIN, PLAN):  # a link's saved size is true until the model changes
        mark(obj)
        for label in labels_of(obj):
            write(label, LabelText=obj.Caption)


def mark(obj: DocumentObject) -> None:
    say_once(problem())
    if type_of(obj) == PLAN:
        write(obj, Status="stale", Verdict=problem(), Solved=0)
        return
    if type_of(obj) in (HOLD, JOINT, SYMBOLS, *PART_MARKS):
        return
    write(obj, Caption=[tr("{name}: not checked", name=obj.Designation)])
    if hasattr(obj, "Figure"):
        write(obj, Figure=EMPTY_FIGURE)
    if type_of(obj) != LINK:
        write(obj, Status="stale", Verdict=problem(), Margin=0, ClosingMinimum=0, ClosingMaximum=0)
