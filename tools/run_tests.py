"""Run the tests, each suite where it belongs, in several processes at once.

    tools/test                                    every test
    tools/test --quick                            a subset that takes under two minutes
    tools/test --short                            what depends on FreeCAD's version
    tools/test core gui                           some of: core qt system document gui
    tools/test tests/gui/test_tutorial.py         a folder, a file, or FILE::TEST
    tools/test document -k pattern -x             any further options go to pytest

It must be run by the Python that FreeCAD uses, which tools/test sees to.
"""

from __future__ import annotations

import itertools
import os
import re
import signal
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
TIME_LIMIT = 30 * 60  # seconds for one process, after which it is taken to hang
NO_TESTS = 5  # pytest's exit status
# The GUI's tests spend much of their time waiting, so one process more keeps the cores busy.
PROCESSES = min(os.cpu_count() or 1, 7) + 1
ENVIRONMENT = os.environ | {
    # The processes share the cores already; a pool of threads in each would only spin.
    "OPENBLAS_NUM_THREADS": "1",
    "LP_NUM_THREADS": "0",
    # Mesa 22's software renderer can hang while it filters the navigation cube's labels this way.
    "MESA_EXTENSION_OVERRIDE": (
        "-GL_EXT_texture_filter_anisotropic -GL_ARB_texture_filter_anisotropic"
    ),
}

_PYTEST = ("-m", "pytest")
_RUNNER, _INSIDE = "tools/run_in_freecad.py", "tools/pytest_in_freecad.py"
_WITH_A_VALUE = ("-k", "-m", "--deselect", "--ignore")
_COUNT = re.compile(r"(\d+) (passed|failed|skipped|error)")
_CLOSING_LINE = re.compile(r"^\d+ \w+.* in [\d.]+s.*$", re.MULTILINE)
_running: set[subprocess.Popen[str]] = set()


@dataclass(frozen=True)
class Suite:
    """`launcher` is what Python is given to start pytest where the suite's tests run."""

    name: str
    folders: tuple[str, ...]
    launcher: tuple[str, ...]
    shards: int


# The longest come first, so that no core is left waiting at the end.
SUITES = (
    Suite("gui", ("tests/gui",), (_RUNNER, "--gui", _INSIDE), PROCESSES),
    Suite("system", ("tests/system",), _PYTEST, PROCESSES),
    Suite("document", ("tests/document",), (_RUNNER, _INSIDE), PROCESSES),
    Suite("core", ("tests/core", "tests/exchange", "tests/project"), _PYTEST, PROCESSES),
    Suite("qt", ("tests/qt",), _PYTEST, 1),
)
# The suites of each subset, and pytest's expression for the markers that it takes.
SUBSETS = {
    "--quick": (("document", "core", "qt"), "not slow and not full_run_only"),
    "--short": (("gui", "system", "document", "core", "qt"), "not full_run_only"),
}


@dataclass(frozen=True)
class Job:
    """One process of pytest."""

    title: str
    command: tuple[str, ...]


def jobs_for(arguments: list[str]) -> Iterator[Job]:
    subset = next((argument for argument in arguments if argument in SUBSETS), None)
    rest = [argument for argument in arguments if argument != subset]
    targets = list(itertools.takewhile(lambda argument: not argument.startswith("-"), rest))
    options = rest[len(targets) :]
    names, markers = SUBSETS[subset] if subset else ([suite.name for suite in SUITES], "")
    for target in targets:
        if not any(paths_in(suite, target) for suite in SUITES):
            sys.exit(f"'{target}' is neither a suite nor in one. See tools/test --help.")
    for before, option in itertools.pairwise(options):
        if before not in _WITH_A_VALUE and any(paths_in(suite, option) for suite in SUITES):
            sys.exit(f"Put '{option}' before pytest's options. See tools/test --help.")
    for suite in SUITES:
        paths = [path for target in targets or names for path in paths_in(suite, target)]
        if not paths:
            continue
        command = (sys.executable, *suite.launcher, "-q", *paths, "-m", markers, *options)
        if suite.shards == 1 or not set(paths) & set(suite.folders):
            yield Job(suite.name, command)
            continue
        for number in range(1, suite.shards + 1):
            shard = f"{number}/{suite.shards}"
            yield Job(f"{suite.name} {shard}", (*command, f"--shard={shard}"))


def paths_in(suite: Suite, target: str) -> list[str]:
    """What a suite's name, a path or a test's id asks for of this suite."""
    if target == suite.name:
        return list(suite.folders)
    file, separator, test = target.partition("::")
    path = Path(os.path.relpath(Path(file).resolve(), CHECKOUT))
    if any(Path(folder) in path.parents for folder in suite.folders):
        return [f"{path}{separator}{test}"]
    return [folder for folder in suite.folders if Path(folder).is_relative_to(path)]


def run(job: Job) -> tuple[int, str]:
    """The job's exit status, and all that it printed."""
    with subprocess.Popen(
        job.command,
        env=ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        start_new_session=True,  # so that its FreeCAD and its X server can be stopped with it
    ) as process:
        _running.add(process)
        try:
            printed, _ = process.communicate(timeout=TIME_LIMIT)
        except subprocess.TimeoutExpired:
            stop(process)
            printed = f"{process.communicate()[0]}\nIt was stopped after {TIME_LIMIT} s."
        _running.discard(process)
    return process.returncode, printed


def stop(process: subprocess.Popen[str]) -> None:
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGTERM)


def run_together(jobs: list[Job]) -> bool:
    """Whether all passed. Only a job that fails shows all that it printed."""
    started, counts, failed = time.monotonic(), Counter[str](), []
    pool = ThreadPoolExecutor(PROCESSES)
    futures = {pool.submit(run, job): job for job in jobs}
    try:
        for future in as_completed(futures):
            title, (status, printed) = futures[future].title, future.result()
            closing = "".join(_CLOSING_LINE.findall(printed)[-1:])
            counts.update({word: int(count) for count, word in _COUNT.findall(closing)})
            if status in (0, NO_TESTS):
                skips = re.findall(r"^SKIPPED .*\n", printed, re.MULTILINE)
                print(f"== {title}\n{''.join(skips)}{closing}", flush=True)
            else:
                failed.append(title)
                if not closing:  # it crashed, and so counted nothing itself
                    counts["error"] += 1
                print(f"== {title} FAILED with status {status}\n{printed}", flush=True)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for process in list(_running):
            stop(process)
    print(f"== All, in {time.monotonic() - started:.0f} s")
    failures = counts["failed"] + counts["error"]
    print(f"{counts['passed']} passed, {failures} failed, {counts['skipped']} skipped")
    if failed:
        print(f"Failed: {', '.join(failed)}", file=sys.stderr)
    return not failed and counts.total() > 0


def main(arguments: list[str]) -> int:
    if {"-h", "--help"} & set(arguments):
        print(__doc__)
        return 0
    jobs = list(jobs_for(arguments))
    os.chdir(CHECKOUT)
    if len(jobs) == 1:
        return subprocess.call(jobs[0].command, env=ENVIRONMENT)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    return 0 if run_together(jobs) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
