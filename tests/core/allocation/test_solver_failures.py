"""HiGHS can crash, raise, or reject a model. None of that proves anything."""

import math
import time

import pytest
from problems import machine

from DimChainWB.core import allocate
from DimChainWB.core.solving import highs, highs_process
from DimChainWB.core.solving.clock import Clock

FAULTS = {
    "crash": ("import os; os.abort()", "ended without an answer"),
    "exception": ("raise MemoryError('no room')", "MemoryError: no room"),
    "model error": ("return 2, '(HiGHS Status 2: Model error)', None, None", "Model error"),
    "other": ("return 4, '(HiGHS Status 4: Solve error)', None, None", "Solve error"),
}


@pytest.mark.slow
@pytest.mark.parametrize("solver", ["auto", "exact"])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_failure_is_reported_and_the_answer_kept(fault, solver, tmp_path, monkeypatch):
    line, words = FAULTS[fault]
    faulty = tmp_path / "child.py"
    with open(highs_process.__file__) as source:
        start = "    from scipy import optimize, sparse"
        faulty.write_text(source.read().replace(start, f"    {line}\n{start}"))
    monkeypatch.setattr(highs, "_idle", [])
    monkeypatch.setattr(highs_process, "__file__", str(faulty))
    chains = machine(30, 5, "worst_case", seed=0)
    result = allocate(chains, solver=solver, letter_penalty=0, time_limit=120)
    assert (result.ok, result.proven, result.impossible) == (True, False, False)
    assert result.stopped == "solver_failed"
    assert words in result.warnings[0]
    if solver == "auto":
        assert result.cost <= allocate(chains, solver="ga", letter_penalty=0, time_limit=120).cost


@pytest.mark.parametrize(("weight", "is_proof"), [(1.0, True), (1e30, False)])
def test_a_model_that_highs_rejects_is_not_infeasible(weight, is_proof):
    model = highs.Model()
    model.require([(model.binaries([1.0]), weight)], low=2.0)
    result = highs.Job(model, 60).wait(Clock(time.monotonic() + 120))
    assert (result.finished, result.bound == math.inf) == (is_proof, is_proof)
    assert bool(result.failure) != is_proof


def test_a_child_that_is_killed_just_after_its_reply_is_not_used_again():
    model = highs.Model()
    model.require([(model.binaries([1.0]), 1.0)], low=1)
    for _ in range(2):
        assert highs.Job(model, 60).wait(Clock(time.monotonic() + 60)).finished
        highs._idle[-1].kill()
