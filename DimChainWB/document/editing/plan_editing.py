"""Creating and changing plans. A plan may be incomplete while it is being entered."""

from __future__ import annotations

import json
from typing import Any

from DimChainWB.core import DimChainError, fit_limits
from DimChainWB.core.errors import about, require_name
from DimChainWB.core.process import Cut, Hardening, Plan, Plating, Size
from DimChainWB.core.standards.designations import standard_spelling
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.measuring.picks import element_at
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    BETWEEN,
    require_reachable,
)
from DimChainWB.document.objects import PlanProxy
from DimChainWB.document.plans.core_plans import as_text, names_in, stored
from DimChainWB.document.plans.results import refill_spreadsheets
from DimChainWB.document.plans.surfaces import PartSurfaces, axis_for, follow, scan
from DimChainWB.document.storage.registry import CHAIN, PLAN, TYPE_IDS, objects_of
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.i18n import tr

_BAR = 1.0, -0.5  # mm; the deviations of a sawn length, to start from


def make_plan(doc: Document, name: str, axis: Pick, options: dict[str, Any]) -> DocumentObject:
    require_name(name)
    with about(name):
        if any(other.Designation == name for other in objects_of(doc, PLAN)):
            raise DimChainError(tr("Another plan has this name. Choose another."))
        part = scan(axis_for(element_at(axis)))
        require_reachable(doc, ModelSize(BETWEEN, 0.0, elements=(part.axis,)))
        faces = [surface.name for surface in part.surfaces.values() if surface.is_face]
        if len(faces) < 2:
            raise DimChainError(tr("The part has no two faces across this axis. Pick another."))
        defaults = {
            "cuts": [],
            "blank": [Size(faces[0], faces[-1], *_BAR)],
            "drawing": [],
            "method": "worst_case",
            "endings": 0.1,
            "general": "2768-m",
        }
        properties = _planned(part, defaults, options)
    with transaction(doc, tr("New process plan")):
        plan = doc.addObject(TYPE_IDS[PLAN], "DimPlan")
        PlanProxy().attach_to(plan)
        plan.First = [(part.axis.instance.root, [part.axis.instance.path])]
        write(plan, Designation=name, Label=name, Chains=objects_of(doc, CHAIN), **properties)
    return plan


def edit_plan(plan: DocumentObject, changes: dict[str, Any]) -> None:
    with about(plan.Designation):
        now: dict[str, Any] = {
            key.lower(): stored(plan, key)
            for key in ("Cuts", "Blank", "Drawing")
            if key.lower() not in changes
        }
        now |= {
            "method": plan.Method,
            "general": plan.General,
            "endings": plan.Endings[0] if len(plan.Endings) == 1 else plan.Endings,
        }
        properties = _planned(follow(plan, set()), now, changes)
    with transaction(plan.Document, tr("Edit process plan")):
        write(plan, Chains=objects_of(plan.Document, CHAIN), **properties)
        refill_spreadsheets(plan)


def add_cut(
    plan: DocumentObject, surface: Pick | str, datum: Pick | str | None, options: dict[str, Any]
) -> None:
    with about(plan.Designation):
        part = follow(plan, set())
        names = [
            end if isinstance(end, str | None) else part.name_of(element_at(end))
            for end in (surface, datum)
        ]
        cuts = [*stored(plan, "Cuts"), Cut(names[0] or "", names[1], **options)]
    edit_plan(plan, {"cuts": cuts})


def add_layer(
    plan: DocumentObject,
    kind: type[Plating] | type[Hardening],
    surface: Pick | str,
    options: dict[str, Any],
) -> None:
    with about(plan.Designation):
        if not isinstance(surface, str):
            surface = follow(plan, set()).name_of(element_at(surface))
        cuts = [*stored(plan, "Cuts"), kind(surface, **options)]
    edit_plan(plan, {"cuts": cuts})


def move_cut(plan: DocumentObject, index: int, to: int | None) -> None:
    cuts = stored(plan, "Cuts")
    if index not in range(len(cuts)) or to not in (None, *range(len(cuts))):
        raise DimChainError(tr("{name}: It has no cut at that place.", name=plan.Designation))
    cut = cuts.pop(index)
    edit_plan(plan, {"cuts": cuts if to is None else [*cuts[:to], cut, *cuts[to:]]})


def _planned(part: PartSurfaces, now: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    asked = {**now, **changes}
    fit_limits(10, general := standard_spelling(asked.pop("general")))
    plan = Plan([], **asked)
    if unknown := sorted(names_in([*plan.cuts, *plan.blank, *plan.drawing]) - part.elements.keys()):
        raise DimChainError(
            tr("The part has no surface {name}. Remove what refers to it.", name=unknown[0])
        )
    # One value in the property is a step, so a single ending is stored twice.
    endings: list[Any] = (
        [*plan.endings, *plan.endings[:1] * (len(plan.endings) == 1)]
        if isinstance(plan.endings, tuple)
        else [plan.endings]
    )
    return {
        "Memory": json.dumps(part.memory),
        "Cuts": as_text(plan.cuts),
        "Blank": as_text(plan.blank),
        "Drawing": as_text(plan.drawing),
        "Method": plan.method,
        "General": general,
        "Endings": list(map(float, endings)),
    }
