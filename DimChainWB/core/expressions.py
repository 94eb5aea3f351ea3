"""Formulas over links. They come from other people's files, so they are parsed, never executed."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from DimChainWB.core.errors import DimChainError
from DimChainWB.i18n import tr

LONGEST, DEEPEST, HIGHEST_POWER = 2000, 32, 64

FUNCTIONS: dict[str, Any] = {
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sqrt", "exp", "log", "log10")},
    **{name: getattr(np, name) for name in ("abs", "hypot", "radians", "degrees")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan", "tan2")},
    "ln": np.log,
    "min": np.minimum,
    "max": np.maximum,
}
_OF_ANY_NUMBER = ("min", "max", "hypot")
_OPERATORS: dict[str, Any] = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<name>[^\W\d]\w*)|\[(?P<quoted>[^\[\]]+)\]|(?P<sign>\*\*|[-+*/^(),])|(?P<other>\S))"
)


@dataclass(frozen=True)
class Expression:
    """Steps in postfix order: a number, a link's name, or a NumPy function of the values before."""

    steps: tuple[Any, ...]
    places: tuple[tuple[int, int], ...] = ()  # where in its text each step's part begins and ends

    def __call__(self, values: Mapping[str, Any]) -> Any:
        """Works on arrays too. Where the formula is undefined, the result is not finite."""
        stack: list[Any] = []
        with np.errstate(all="ignore"):
            for step in self.steps:
                if isinstance(step, np.ufunc):
                    stack[-step.nin :] = [step(*stack[-step.nin :])]
                else:
                    stack.append(values[step] if isinstance(step, str) else step)
        return stack[0]

    @property
    def names(self) -> set[str]:
        return {step for step in self.steps if isinstance(step, str)}


@lru_cache(maxsize=256)
def parse_formula(text: str, names: frozenset[str] | None) -> Expression:
    """Numbers, `names` (in square brackets if need be), pi, + - * / ^ and FUNCTIONS.

    Without `names`, any name passes.

    >>> float(parse_formula("-[a b]^2 + max(1, 2)", frozenset({"a b"}))({"a b": 3.0}))
    -7.0
    """
    if len(text) > LONGEST:
        raise DimChainError(tr("The formula is longer than {most} characters.", most=LONGEST))
    return _Parser(text, names).whole()


def with_name_replaced(text: str, old: str, new: str) -> str:
    written = new if re.fullmatch(r"[^\W\d]\w*", new) else f"[{new}]"

    def replaced(token: re.Match[str]) -> str:
        is_old = old in (token["name"], token["quoted"]) and not text[
            token.end() :
        ].lstrip().startswith("(")
        return token[0].replace(token[0].strip(), written) if is_old else token[0]

    return _TOKEN.sub(replaced, text)


class _Parser:
    def __init__(self, text: str, names: frozenset[str] | None) -> None:
        matches = _TOKEN.finditer(text.replace("−", "-").rstrip())
        self._tokens = [
            (m.lastgroup or "", m[m.lastgroup or 0], m.start(m.lastgroup or 0)) for m in matches
        ]
        self._tokens.append(("end", "", len(text)))
        self._names, self._at, self._depth = names, 0, 0
        self._steps: list[Any] = []
        self._places: list[tuple[int, int]] = []

    def whole(self) -> Expression:
        self._sum()
        if self._tokens[self._at][0] != "end":
            raise self._unexpected()
        return Expression(tuple(self._steps), tuple(self._places))

    def _add(self, step: Any, first: int) -> None:
        """`first` is the token at which the step's part of the formula began."""
        kind, _, start = self._tokens[first]
        next_kind, _, end = self._tokens[self._at]
        self._steps.append(step)
        self._places.append((start - (kind == "quoted"), end - (next_kind == "quoted")))

    def _take(self, *signs: str) -> str | None:
        kind, text, _ = self._tokens[self._at]
        if kind != "sign" or text not in signs:
            return None
        self._at += 1
        return text

    def _expect(self, sign: str) -> None:
        if not self._take(sign):
            raise self._unexpected()

    def _series(self, operand: Callable[[], None], *signs: str) -> None:
        first = self._at
        operand()
        while sign := self._take(*signs):
            operand()
            self._add(_OPERATORS[sign], first)

    def _sum(self) -> None:
        self._series(lambda: self._series(self._signed, "*", "/"), "+", "-")

    def _signed(self) -> None:
        self._depth += 1
        if self._depth > DEEPEST:
            raise DimChainError(tr("The formula is nested more than {most} deep.", most=DEEPEST))
        first = self._at
        if sign := self._take("+", "-"):
            self._signed()
            if sign == "-":
                self._add(np.negative, first)
        else:
            self._atom()
            if self._take("^", "**"):
                self._exponent()
                self._add(np.power, first)
        self._depth -= 1

    def _exponent(self) -> None:
        first = len(self._steps)
        self._signed()
        exponent = Expression(tuple(self._steps[first:]))
        if not exponent.names and not abs(exponent({})) <= HIGHEST_POWER:
            raise DimChainError(tr("A power in the formula is above {most}.", most=HIGHEST_POWER))

    def _atom(self) -> None:
        if self._take("("):
            self._sum()
            self._expect(")")
            return
        kind, text, _ = self._tokens[self._at]
        if kind not in ("number", "name", "quoted"):
            raise self._unexpected()
        first, self._at = self._at, self._at + 1
        if kind == "number":
            self._add(float(text), first)
        elif kind == "name" and text in FUNCTIONS and self._take("("):
            for argument in range(FUNCTIONS[text].nin):
                if argument:
                    self._expect(",")
                self._sum()
            while text in _OF_ANY_NUMBER and self._take(","):
                self._add(FUNCTIONS[text], first)
                self._sum()
            self._expect(")")
            self._add(FUNCTIONS[text], first)
        elif text == "pi" and text not in (self._names or ()):
            self._add(math.pi, first)
        elif self._names is None or text in self._names:
            self._add(text, first)
        else:
            raise DimChainError(
                tr(
                    "The formula names {name}, which is no link of the chain. "
                    "Use the links, pi, and these functions: {functions}.",
                    name=repr(text),
                    functions=", ".join(FUNCTIONS),
                )
            )

    def _unexpected(self) -> DimChainError:
        kind, text, position = self._tokens[self._at]
        if kind == "end":
            return DimChainError(tr("The formula ends too early. Complete it."))
        return DimChainError(
            tr(
                "The formula cannot have {text} at position {position}.",
                text=repr(text),
                position=position + 1,
            )
        )
