"""Mixed-integer models, solved by HiGHS in a child process.

Inside this process HiGHS could not be cancelled, would freeze the GUI with older SciPy, and
would print to the console. In a child it also works alongside the genetic search.
"""

from __future__ import annotations

import atexit
import contextlib
import math
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.solving import highs_process
from DimChainWB.core.solving.clock import Clock
from DimChainWB.i18n import tr

_POLL_SECONDS = 0.01


class Model:
    """Minimise objective · x, with low <= row · x <= high for each row."""

    def __init__(self) -> None:
        self._columns: list[tuple[float, float, float, bool]] = []
        self._rows: list[tuple[Any, Any, float, float]] = []

    def binaries(self, objective: Iterable[float]) -> Indices:
        first = len(self._columns)
        self._columns += [(weight, 0.0, 1.0, True) for weight in objective]
        return np.arange(first, len(self._columns))

    def real(self, least: float = 0.0, most: float = math.inf, objective: float = 0.0) -> int:
        self._columns.append((objective, least, most, False))
        return len(self._columns) - 1

    def require(
        self, terms: Iterable[tuple[Any, Any]], low: float = -math.inf, high: float = math.inf
    ) -> None:
        """Add a row. Each term pairs columns with their weights, as arrays or single values."""
        pairs = [np.broadcast_arrays(np.atleast_1d(columns), weights) for columns, weights in terms]
        columns, weights = (np.concatenate(part) for part in zip(*pairs, strict=True))
        self._rows.append((columns, weights, low, high))

    def as_data(self, options: dict[str, Any]) -> dict[str, Any]:
        objective, least, most, binary = (np.array(v) for v in zip(*self._columns, strict=True))
        columns, weights, low, high = zip(*self._rows, strict=True)
        rows = np.repeat(np.arange(len(low)), [len(row) for row in columns])
        return {
            "objective": objective,
            "least": least,
            "most": most,
            "binary": binary.astype(int),
            "entries": (np.concatenate(weights).astype(float), (rows, np.concatenate(columns))),
            "low": np.array(low),
            "high": np.array(high),
            "options": options,
        }


@dataclass(frozen=True)
class SolverResult:
    """`finished` means solved or shown infeasible; then `bound` is the optimum, or infinite."""

    finished: bool = False
    values: Floats | None = None
    bound: float = -math.inf
    failure: str = ""


class Job:
    """One model being solved in the background, for at most `seconds`."""

    def __init__(self, model: Model, seconds: float, **options: Any) -> None:
        self._data = model.as_data({"mip_rel_gap": 0.0, **options})
        self._deadline = time.monotonic() + seconds
        self._result = SolverResult()
        self._abandoned = False
        self._child = _take_child()
        self._thread = threading.Thread(target=self._solve, daemon=True)
        self._thread.start()

    def done(self) -> bool:
        return not self._thread.is_alive()

    def wait(self, clock: Clock) -> SolverResult:
        """The result, or an empty one if the clock runs out first."""
        while not self.done() and not clock.expired():
            self._thread.join(_POLL_SECONDS)
        self.abandon()
        if self._result.failure:
            clock.note_failure(self._result.failure)
        elif not self._result.finished:
            clock.note_time_limit()
        return self._result

    def abandon(self) -> None:
        self._abandoned = True
        if not self.done() and (child := self._child) is not None:
            child.kill()

    def _solve(self) -> None:
        reply = self._ask_child()
        if reply is None and not self._abandoned:  # no Python to start: solve here after all
            reply = highs_process.solve(self._timed_data())
        if reply is not None:
            self._result = _result_of(*reply)

    def _ask_child(self) -> highs_process.Reply | None:
        """None if no child could be started, or if it was abandoned."""
        child = self._child
        if child is None:
            return None
        try:
            child.await_start()
            reply = child.ask(self._timed_data())
        except (OSError, EOFError, pickle.UnpicklingError):
            child.close()
            if self._abandoned or not child.started:
                return None
            # What killed the child would kill FreeCAD, so it is not tried again in this process.
            return highs_process.FAILED, tr("its process ended without an answer"), None, None
        self._child = None
        _idle.append(child)
        return reply

    def _timed_data(self) -> dict[str, Any]:
        self._data["options"]["time_limit"] = max(self._deadline - time.monotonic(), 0.001)
        return self._data


def _result_of(
    status: int, message: str, values: Floats | None, bound: float | None
) -> SolverResult:
    if status in (highs_process.OPTIMAL, highs_process.AT_LIMIT):
        finished = status == highs_process.OPTIMAL
        return SolverResult(finished, values, -math.inf if bound is None else bound)
    # SciPy gives a model that HiGHS rejects the same status as one that it proves infeasible.
    if status == highs_process.INFEASIBLE_OR_FAULTY and "infeasible" in message.lower():
        return SolverResult(True, None, math.inf)
    return SolverResult(
        failure=tr("The exact solver, HiGHS, failed: {cause}.", cause=message.strip(" ."))
    )


class _Child:
    def __init__(self, python: Path) -> None:
        self._process = subprocess.Popen(
            [python, "-I", highs_process.__file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.started = self._killed = False

    def await_start(self) -> None:
        if not self.started:
            self.started = self.ask([str(folder) for folder in sys.path])

    def ask(self, message: Any) -> Any:
        assert self._process.stdin is not None and self._process.stdout is not None
        pickle.dump(message, self._process.stdin)
        self._process.stdin.flush()
        return pickle.load(self._process.stdout)

    def alive(self) -> bool:
        return not self._killed and self._process.poll() is None

    def kill(self) -> None:
        self._killed = True  # dying takes a while, and its last reply may make it idle meanwhile
        self._process.kill()

    def close(self) -> None:
        self.kill()
        with contextlib.suppress(OSError), self._process:  # closes the pipes and reaps the child
            pass


_idle: list[_Child] = []  # kept for the next model, because SciPy takes a while to load


def _take_child() -> _Child | None:
    with contextlib.suppress(IndexError):
        while not (child := _idle.pop()).alive():
            child.close()
        return child
    python = _find_python()
    try:
        return _Child(python) if python else None
    except OSError:
        return None


def _find_python() -> Path | None:
    """This interpreter's own executable; inside FreeCAD, `sys.executable` is FreeCAD."""
    running = Path(sys.executable)
    if running.name.lower().startswith("python"):
        return running
    versioned = f"python{sys.version_info.major}.{sys.version_info.minor}"
    candidates = (
        Path(sys.base_prefix, "bin", versioned),
        running.with_name(versioned),
        running.with_name("python.exe"),
        running.with_name("python"),
    )
    return next((path for path in candidates if path.is_file()), None)


@atexit.register
def _close_idle_children() -> None:
    while _idle:
        _idle.pop().close()
