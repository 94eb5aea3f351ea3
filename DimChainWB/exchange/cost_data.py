"""A link's cost as JSON text, so that it is saved with the document."""

from __future__ import annotations

import json
import math
from collections.abc import Callable
from dataclasses import asdict
from functools import lru_cache

from DimChainWB.core import (
    CostCurve,
    CostTable,
    DimChainError,
    Link,
    Operation,
    Process,
    ProcessChoice,
    Route,
)
from DimChainWB.core.free_links import tolerance_range, unmakeable_error
from DimChainWB.core.pricing import link_costs
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

Cost = Callable[[float], float] | Route | None


def cost_to_text(link: Link) -> str:
    """Any other function is saved as a table, exact at every standard tolerance it may take."""
    cost = link.cost
    if cost is None:
        return ""
    if isinstance(cost, CostCurve):
        return json.dumps({"curve": {"form": cost.form, "a": cost.a, "b": cost.b, "c": cost.c}})
    if isinstance(cost, Route):
        return json.dumps({"route": asdict(cost)})
    if isinstance(cost, ProcessChoice):
        return json.dumps({"processes": [asdict(process) for process in cost.processes]})
    table = cost if isinstance(cost, CostTable) else _tabulated(link)
    points = {"tolerances": table.tolerances, "costs": table.costs, "form": table.form}
    return json.dumps({"table": points})


@lru_cache(maxsize=1024)
def cost_from_text(text: str) -> Cost:
    if not text:
        return None
    try:
        ((kind, data),) = json.loads(text).items()
        if kind == "route":
            return Route(data["name"], [Operation(**step) for step in data["operations"]])
        if kind == "processes":
            return ProcessChoice(
                [Process(CostCurve(**p["curve"]), p["least"], p["most"]) for p in data]
            )
        return {"curve": CostCurve, "table": CostTable}[kind](**data)
    except DimChainError:
        raise
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        raise DimChainError(tr("Its cost data is damaged. Enter it again.")) from None


def _tabulated(link: Link) -> CostTable:
    least, most = tolerance_range([link])
    widths = sorted(
        {least, most, *(w for w in iso286.all_standard_tolerances() if least <= w <= most)}
    )
    costs = link_costs(link, widths).tolist()
    points = [(w, cost) for w, cost in zip(widths, costs, strict=True) if math.isfinite(cost)]
    if not points:
        raise unmakeable_error([link])
    if len(points) == 1:
        points.append((2 * points[0][0], points[0][1]))
    return CostTable([width for width, _ in points], [cost for _, cost in points], "lines")
