"""The one error type, and the checks that most input goes through."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from numbers import Integral
from typing import Any

from DimChainWB.i18n import tr


class DimChainError(ValueError):
    """Bad input. The message names the link, the cause and the remedy."""


@contextmanager
def about(subject: str) -> Iterator[None]:
    """Put the name of a link or chain in front of any error raised inside."""
    try:
        yield
    except DimChainError as error:
        raise DimChainError(f"{subject}: {error}") from None


def finite(value: Any, what: str) -> float:
    """`value` as a float, refusing text, NaN and infinity."""
    try:
        number = math.nan if isinstance(value, str | bytes | bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise DimChainError(
            tr("The {what} is {value}. Give a finite number.", what=what, value=repr(value))
        )
    return number + 0.0  # turns -0.0 into 0.0


def one_of(value: object, choices: Collection[str], what: str) -> None:
    """Refuse a value that is not among `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise DimChainError(
            tr(
                "The {what} {value} is unknown. Use one of: {choices}.",
                what=what,
                value=repr(value),
                choices=", ".join(choices),
            )
        )


def require_name(name: object) -> None:
    """Refuse a missing or blank name."""
    if not isinstance(name, str) or not name.strip():
        raise DimChainError(
            tr("{name} is not a name. Give some text, such as A1.", name=repr(name))
        )


def require_keywords(given: Collection[str], known: Collection[str]) -> None:
    """Refuse an option that does not exist."""
    if unknown := sorted(set(given) - set(known)):
        raise DimChainError(tr("There is no option {name}.", name=repr(unknown[0])))


def require_seed(seed: object) -> None:
    if not isinstance(seed, Integral) or int(seed) < 0:
        raise DimChainError(tr("The seed must be a whole number, 0 or more."))
