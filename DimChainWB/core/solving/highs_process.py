"""The child process of `highs.py`: solves pickled models from its input until that closes."""

import contextlib
import importlib
import os
import pickle
import sys
from typing import Any

OPTIMAL, AT_LIMIT, INFEASIBLE_OR_FAULTY, FAILED = 0, 1, 2, 4
Reply = tuple[int, str, Any, float | None]  # SciPy's status and message, solution, dual bound


def solve(model: dict[str, Any]) -> Reply:
    try:
        return _solve(model)
    except Exception as error:  # whatever it is, the parent reports it
        return FAILED, f"{type(error).__name__}: {error}", None, None


def _solve(model: dict[str, Any]) -> Reply:
    from scipy import optimize, sparse

    matrix = sparse.csc_matrix(model["entries"], shape=(len(model["low"]), len(model["objective"])))
    result = optimize.milp(
        model["objective"],
        constraints=optimize.LinearConstraint(matrix, model["low"], model["high"]),
        integrality=model["binary"],
        bounds=optimize.Bounds(model["least"], model["most"]),
        options=model["options"],
    )
    return result.status, result.message, result.x, result.mip_dual_bound


def serve() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # HiGHS prints, whatever it is told
    sys.path[:] = pickle.load(sys.stdin.buffer)
    importlib.import_module("scipy.optimize")  # now, so that it is not timed as solving
    reply: Any = True
    with contextlib.suppress(EOFError):
        while True:
            pickle.dump(reply, replies)
            replies.flush()
            reply = solve(pickle.load(sys.stdin.buffer))


if __name__ == "__main__":
    serve()
