"""Clocks, memory and tables for the benchmarks. Memory is read from Linux's /proc."""

import re
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

Result = TypeVar("Result")


def timed(work: Callable[..., Result], *arguments: Any, **options: Any) -> tuple[Result, float]:
    started = time.perf_counter()
    result = work(*arguments, **options)
    return result, time.perf_counter() - started


def peak_megabytes(process: str = "self") -> float:
    """The most that a process has held, plus the same for each of its children."""
    folder = Path("/proc", process)
    own = int(re.findall(r"VmHWM:\s*(\d+)", (folder / "status").read_text())[0]) / 1024
    children = [pid for task in folder.glob("task/*/children") for pid in task.read_text().split()]
    return own + sum(map(peak_megabytes, children))


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print("|---" * len(titles) + "|")


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
