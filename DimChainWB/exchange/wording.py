"""Results in words, the same in the editor and in reports."""

import re

from DimChainWB.core import Allocation
from DimChainWB.i18n import tr


def method_names() -> dict[str, str]:
    return {"worst_case": tr("Worst case"), "statistical": tr("Statistical")}


def rate_text(rate: float) -> str:
    if rate >= 1e-3:
        return f"{100 * rate:.3g} %"
    if 0 < rate < 1e-9:
        return tr("below 0.001 ppm")
    return tr("{count:.3g} ppm", count=1e6 * rate)


def quality_text(result: Allocation) -> str:
    """How good an answer that holds is. The gap is rounded up, so the claim stays true."""
    if result.proven:
        return tr("best possible")
    if result.gap > 0.999:
        return tr("not proven best")
    percent = max(-(-result.gap * 1000 // 1), 1) / 10
    return tr("within {percent:g} % of the best possible", percent=percent)


def printable(text: str) -> str:
    """Text without the control characters that XML cannot hold."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", text)


def state_names() -> dict[str, str]:
    return {
        "holds": tr("holds"),
        "fails": tr("fails"),
        "incomplete": tr("incomplete"),
        "stale": tr("stale"),
        "broken": tr("broken"),
    }
