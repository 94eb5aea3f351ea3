"""What a report is told about chains and plans: plain values, gathered from a document."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from DimChainWB.core import Link, Verification
from DimChainWB.core.arrays import Floats
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import Datum, Frame
from DimChainWB.core.process import Plan, SolvedPlan

INCREASING, DECREASING, CLOSING, PLAY = "increasing", "decreasing", "closing", "play"


@dataclass(frozen=True, eq=False)
class Region:
    """What the plane cuts from one solid. `part` is its place in the key; None outside the loop."""

    part: int | None
    outline: Floats  # by line, end and coordinate
    strips: Floats  # trapezoids that fill it, by strip, corner and coordinate
    hatch: Floats


@dataclass(frozen=True)
class Foot:
    """Where an extension line starts: on a face at `x`, which covers `stretches` of y."""

    x: float
    stretches: Sequence[tuple[float, float]]
    is_cut: bool = True  # false if the face lies before or behind the plane


@dataclass(frozen=True)
class Dimension:
    name: str
    size: str
    role: str
    feet: tuple[Foot, Foot]

    @property
    def ends(self) -> tuple[float, float]:
        low, high = sorted(foot.x for foot in self.feet)
        return low, high


@dataclass(frozen=True, eq=False)
class SectionView:
    """A cut through a loop, in mm, turned so that its sizes run along x."""

    regions: Sequence[Region]
    shadows: Sequence[Floats]  # the triangles of the loop's parts, seen square to the plane
    dimensions: Sequence[Dimension]
    parts: Sequence[str]  # the key
    focus: tuple[float, float]  # a point in the gap
    slits: Sequence[Floats] = ()  # the gap, as rectangles by two corners
    centre_lines: Sequence[float] = ()  # the x of each
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Owner:
    """Whose drawing a size belongs on. `key` tells apart two that have one name."""

    key: str
    name: str
    is_part: bool = True


@dataclass(frozen=True)
class PartSize:
    owner: Owner
    link: Link
    where: str = ""
    is_round: bool = False
    shims: str = ""  # the set that stands in for it
    remark: str = ""
    is_basic: bool = False
    is_of_float: bool = False  # a diameter under the name of its float


@dataclass(frozen=True)
class PartMark:
    owner: Owner
    mark: Datum | Frame
    where: str


@dataclass(frozen=True)
class LoopVerdict:
    """One of the loops that compete for a gap, taken alone."""

    name: str
    verdict: str
    chain: AnyChain | None = None


@dataclass(frozen=True)
class ChainSection:
    """`chain` and `check` are there only if they can be trusted; `linear` is the linear model."""

    name: str
    state: str
    message: str
    unit: str
    chain: AnyChain | None = None
    check: Verification | None = None
    linear: AnyChain | None = None
    parts: Mapping[str, str] = field(default_factory=dict)  # by link name, along the loop
    picture: bytes | None = None  # of the 3D view, for a loop that has no solids to cut
    assumed: Sequence[str] = ()  # about the assembly
    view: SectionView | None = None
    sizes: Sequence[PartSize] = ()
    loops: Sequence[LoopVerdict] = ()  # its own and its rivals', if it has any
    rival_of: str = ""
    marks: Sequence[PartMark] = ()  # of the parts that it passes


@dataclass(frozen=True)
class PlanSection:
    name: str
    state: str
    message: str
    plan: Plan | None = None
    solved: SolvedPlan | None = None
