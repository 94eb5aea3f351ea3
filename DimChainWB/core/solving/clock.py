"""The time limit, Cancel and progress of one allocation."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class Clock:
    """Tells a search when to stop, and passes its progress on as a share of the whole."""

    deadline: float
    cancel: Callable[[], bool] | None = None
    progress: Callable[[float], None] | None = None
    span: tuple[float, float] = (0.0, 1.0)
    _interruptions: set[str] = field(default_factory=set)  # shared with every part
    failures: list[str] = field(default_factory=list)  # likewise

    @property
    def remaining(self) -> float:
        return self.deadline - time.monotonic()

    @property
    def stopped(self) -> str | None:
        """Why a search was cut short: "cancelled", "solver_failed", "time_limit", or None."""
        return min(self._interruptions, default=None)

    def expired(self) -> bool:
        """Whether to stop now. Ask only when there is more work to do."""
        if "cancelled" in self._interruptions or (self.cancel is not None and self.cancel()):
            self._interruptions.add("cancelled")
            return True
        if self.remaining <= 0:
            self.note_time_limit()
            return True
        return False

    def note_time_limit(self) -> None:
        self._interruptions.add("time_limit")

    def note_failure(self, message: str) -> None:
        self._interruptions.add("solver_failed")
        self.failures.append(message)

    def until(self, event: Callable[[], bool]) -> Clock:
        """A silent clock that also stops at `event`, which does not count as an interruption."""
        return Clock(self.deadline, lambda: event() or self.expired())

    def report(self, done: float) -> None:
        if self.progress is not None:
            start, end = self.span
            self.progress(start + min(done, 1.0) * (end - start))

    def part(self, start: float, end: float, *, time_share: float = 1.0) -> Clock:
        """A clock for the stretch from `start` to `end` of this one's progress."""
        first, last = self.span
        return replace(
            self,
            deadline=time.monotonic() + self.remaining * time_share,
            span=(first + start * (last - first), first + end * (last - first)),
        )
