"""Links that belong together: one size in several chains, and copies of one part."""

from __future__ import annotations

from DimChainWB.document import DocumentObject
from DimChainWB.document.storage.registry import CHAIN, all_links, links_of, objects_of, rivals_of
from DimChainWB.document.storage.transactions import write
from DimChainWB.groups import connected_groups

TOLERANCE_PROPERTIES = ("Fit", "UpperDeviation", "LowerDeviation", "HasTolerance")
# What one physical size has in every chain; only its ratio differs between them.
SIZE_PROPERTIES = (
    *TOLERANCE_PROPERTIES,
    "Nominal",
    "Kind",
    "AutoKind",
    "Distribution",
    "Fixed",
    "Compensator",
    "FinestGrade",
    "CoarsestGrade",
    "Letters",
    "SameAs",
    "Cost",
    "Cp",
    "MeanShift",
    "MeasuredSizes",
    "Expansion",
    "ToleranceRange",
    "HoleFit",
    "PinFit",
    "Dimensions",
)


REQUIREMENT_PROPERTIES = (
    *("Minimum", "Maximum", "HasMinimum", "HasMaximum", "Method", "RiskFactor", "TargetCpk"),
    *("TargetPpm", "Temperatures", "Flipped", "Sense", "CheckLoop", "Touching", "Across"),
    "IsFit",
    "General",
)


def namesakes(link: DocumentObject) -> list[DocumentObject]:
    """The same size in the other chains."""
    others = all_links(link.Document)
    return [
        other for other in others if other is not link and other.Designation == link.Designation
    ]


def copies(link: DocumentObject) -> list[DocumentObject]:
    """The links of other names that must have the same class."""
    links = all_links(link.Document)
    names = {other.Designation for other in links} | {link.Designation}
    ties = [(other.Designation, other.SameAs) for other in links if other.SameAs in names]
    group = next(group for group in connected_groups(names, ties) if link.Designation in group)
    return [o for o in links if o.Designation in group and o.Designation != link.Designation]


def copy_properties(source: DocumentObject, target: DocumentObject, names: tuple[str, ...]) -> None:
    values = {name: getattr(source, name) for name in names}
    write(target, **{name: getattr(value, "Value", value) for name, value in values.items()})


def share(link: DocumentObject) -> None:
    """Pass a link's settings on to its namesakes, and its tolerance to its copies."""
    for other in namesakes(link):
        copy_properties(link, other, SIZE_PROPERTIES)
    for other in copies(link):
        copy_properties(link, other, TOLERANCE_PROPERTIES)


def share_requirement(chain: DocumentObject) -> None:
    """A rival answers for the limit that it can break. Without that one it takes the other, moved
    by its slack, so that its links still have something to be allocated for."""
    for rival in rivals_of(chain):
        copy_properties(chain, rival, REQUIREMENT_PROPERTIES)
        if rival.Decides != "either":
            is_least = (rival.Decides == "least") != chain.Flipped
            own, other = ("Minimum", "Maximum") if is_least else ("Maximum", "Minimum")
            moved = getattr(chain, other).Value + rival.Slack * (1 if is_least else -1)
            is_needed = getattr(chain, f"Has{other}") and not getattr(chain, f"Has{own}")
            write(rival, **{other: moved, f"Has{other}": is_needed})


def linked_chains(chains: list[DocumentObject]) -> list[DocumentObject]:
    """These chains and all that share a size, a frame, a copy of a part or a gap with them."""
    everything = objects_of(chains[0].Document, CHAIN)
    holders: dict[str, list[DocumentObject]] = {}
    for chain in everything:
        for link in links_of(chain):
            for name in filter(None, (link.Designation, link.SameAs)):
                holders.setdefault(name, []).append(chain)
        for name in chain.Tolerances:
            holders.setdefault(name, []).append(chain)
    groups = connected_groups(
        everything, [*holders.values(), *([c, *rivals_of(c)] for c in everything)]
    )
    linked = [chain for group in groups if set(group) & set(chains) for chain in group]
    return list(dict.fromkeys([*chains, *linked]))
