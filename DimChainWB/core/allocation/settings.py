"""The options of one allocation, checked."""

from dataclasses import dataclass

from DimChainWB.core.errors import DimChainError, finite, one_of, require_seed
from DimChainWB.i18n import tr

OBJECTIVES = ("cost", "fill", "inverse", "box")
BASES = ("hole", "shaft")
SOLVERS = ("auto", "ga", "exact")


@dataclass(frozen=True)
class Settings:
    """See `allocate` for what each option means."""

    objective: str
    solver: str
    seed: int
    time_limit: float
    letter_penalty: float
    continuous: bool
    resolution: float
    preferred: bool
    joint: bool
    basis: str | None = None

    def __post_init__(self) -> None:
        one_of(self.objective, OBJECTIVES, tr("objective"))
        one_of(self.solver, SOLVERS, tr("solver"))
        if self.basis is not None:
            one_of(self.basis, BASES, tr("basis"))
        require_seed(self.seed)
        if finite(self.time_limit, tr("time limit")) <= 0:
            raise DimChainError(tr("The time limit must be above 0 seconds."))
        if finite(self.letter_penalty, tr("letter penalty")) < 0:
            raise DimChainError(tr("The letter penalty cannot be negative. Use 0 for none."))
        if finite(self.resolution, tr("resolution")) < 0:
            raise DimChainError(tr("The resolution cannot be negative. Use 0 for none."))
        if self.continuous and self.preferred:
            raise DimChainError(
                tr("Free tolerances have no classes. Choose either them or the preferred classes.")
            )
