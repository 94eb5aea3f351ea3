"""The entities of a file, each parsed when it is first asked for."""

import gc
import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.exchange.step.syntax import split_records
from DimChainWB.exchange.step.text import unescaped
from DimChainWB.i18n import tr

_TOKEN = re.compile(r"[^,()]*\(|\)|[^,()]+")
_PART_NAME = re.compile(r"(?:^\(|\))([!\w]+)(?=\()")
# Far more than real files need. A web of references can need the square of the file's length.
_VISITS_PER_ENTITY = 50
_SPARE_VISITS = 1_000_000


class Unreadable(Exception):
    """One tolerance cannot be read, for the reason given; the others may be."""


class Reference(int):
    """An attribute written #12."""

    __slots__ = ()


class Attributes:
    """Attributes by position, each checked for its type. The name of a typed value is dropped."""

    __slots__ = ("_file", "_number", "_values")

    def __init__(self, file: "StepFile", number: int, values: list[Any]) -> None:
        self._file, self._number, self._values = file, number, values

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, index: int) -> Any:
        try:
            return self._values[index]
        except IndexError:
            raise self._fault() from None

    def after(self, count: int) -> "Attributes":
        return Attributes(self._file, self._number, self._values[count:])

    def text(self, index: int) -> str:
        value = self[index]
        return value.strip() if isinstance(value, str) else ""

    def word(self, index: int) -> str:
        """A text or an enumeration's value, in the one spelling in which they are compared."""
        return as_word(self.text(index))

    def real(self, index: int) -> float:
        return self._real(self[index])

    def reals(self, index: int) -> list[float]:
        return [self._real(value) for value in self.listed(index)]

    def listed(self, index: int) -> list[Any]:
        value = self[index]
        values = value if isinstance(value, list) else [] if value is None else [value]
        self._file.spend(len(values))
        return values

    def entity(self, index: int) -> "Entity":
        return self._entity(self[index])

    def entities(self, index: int) -> list["Entity"]:
        """Those of a list, or a single one, or none for $."""
        return [self._entity(value) for value in self.listed(index)]

    def _entity(self, value: Any) -> "Entity":
        if not isinstance(value, Reference):
            raise self._fault()
        return self._file.entity(value)

    def _real(self, value: Any) -> float:
        if not isinstance(value, float) or not math.isfinite(value):
            raise self._fault()
        return value

    def _fault(self) -> Unreadable:
        return malformed(self._number)


class Entity:
    """A simple instance has one type, with all its attributes. A complex one shares them out."""

    __slots__ = ("_body", "_file", "_parts", "_type_set", "is_complex", "number", "types")

    def __init__(self, file: "StepFile", number: int, name: str, body: str) -> None:
        self.number = int(number)
        self.types = (name,) if name else tuple(_PART_NAME.findall(body))
        self._type_set = _set_of(self.types)
        self.is_complex = not name
        self._file, self._body = file, body
        self._parts: list[Attributes] | None = None

    def is_a(self, *types: str) -> bool:
        return not self._type_set.isdisjoint(types)

    def of(self, supertype: str) -> Attributes:
        """The attributes that `supertype` declares; a simple instance's, which begin with them."""
        if self._parts is None:
            values = _parsed(self._body, self._file.texts, self.is_complex)
            if not self.is_complex:
                self._parts = [Attributes(self._file, self.number, values)]
            elif len(values) == len(self.types) and all(isinstance(v, list) for v in values):
                self._parts = [Attributes(self._file, self.number, part) for part in values]
            else:
                raise malformed(self.number)
        if not self.is_complex:
            return self._parts[0]
        if supertype not in self.types:
            raise malformed(self.number)
        return self._parts[self.types.index(supertype)]

    def own(self, name: str, inherited: int) -> Attributes:
        """The attributes that the subtype `name` adds to so many `inherited` ones."""
        attributes = self.of(name)
        return attributes if self.is_complex or not inherited else attributes.after(inherited)


class StepFile:
    def __init__(self, content: bytes) -> None:
        records, self.texts = split_records(content)
        self.records: dict[int, tuple[str, str]] = {}
        self._numbers: dict[str, list[int]] = defaultdict(list)
        self._entities: dict[int, Entity] = {}
        for number, name, body in records:
            if number in self.records:
                raise DimChainError(
                    tr("The file defines #{number} twice. Export it again.", number=number)
                )
            self.records[number] = name, body
            for each in (name,) if name else _PART_NAME.findall(body):
                self._numbers[each].append(number)
        self._visits_left = _VISITS_PER_ENTITY * len(self.records) + _SPARE_VISITS

    def entity(self, number: int) -> Entity:
        self.spend(1)
        if number not in self._entities:
            if number not in self.records:
                raise Unreadable(tr("#{number} is referred to, but missing.", number=int(number)))
            self._entities[number] = Entity(self, number, *self.records[number])
        return self._entities[number]

    def all(self, *types: str) -> list[Entity]:
        """In the order of their numbers."""
        numbers = {number for name in types for number in self._numbers.get(name, ())}
        return [self.entity(number) for number in sorted(numbers)]

    def types(self, wanted: Callable[[str], object]) -> list[str]:
        return [name for name in self._numbers if wanted(name)]

    def release(self) -> None:
        """Entities and their file refer to each other, and would wait for the collector."""
        self._entities.clear()
        self.records.clear()

    def spend(self, visits: int) -> None:
        self._visits_left -= visits
        if self._visits_left < 0:
            raise DimChainError(tr("The file's references are too tangled to follow."))


@contextmanager
def opened(content: bytes) -> Iterator[StepFile]:
    """The garbage collector rests meanwhile: it would find nothing, and take half of the time."""
    was_collecting = gc.isenabled()
    gc.disable()
    file = None
    try:
        yield (file := StepFile(content))
    finally:
        if file:
            file.release()
        if was_collecting:
            gc.enable()


def pointing_at(
    entities: Iterable[Entity], supertype: str, index: int, inherited: int = 0
) -> dict[int, list[Entity]]:
    """`entities`, by the number of whatever their attribute `index` refers to."""
    found: dict[int, list[Entity]] = {}
    for entity in entities:
        for target in entity.own(supertype, inherited).entities(index):
            found.setdefault(target.number, []).append(entity)
    return found


def as_word(text: str) -> str:
    return " ".join(text.lower().replace("_", " ").split())


def malformed(number: int) -> Unreadable:
    return Unreadable(tr("#{number} does not hold what its type requires.", number=number))


@lru_cache(maxsize=1024)
def _set_of(types: tuple[str, ...]) -> frozenset[str]:
    return frozenset(types)


def _parsed(body: str, texts: list[bytes], is_complex: bool) -> list[Any]:
    """`body` has passed the checks of `syntax`. A typed value such as MEASURE(1.) becomes 1.0."""
    stack: list[tuple[list[Any], bool]] = []
    values: list[Any] = []
    for token in _TOKEN.findall(body):
        first = token[0]
        if token[-1] == "(":
            is_part = is_complex and len(stack) == 1
            stack.append((values, first != "(" and not is_part))
            values = []
        elif first == ")":
            outer, is_typed = stack.pop()
            outer.append(values[0] if is_typed and len(values) == 1 else values)
            values = outer
        elif first == "#":
            values.append(Reference(token[1:]))
        elif first == "'":
            text = texts[int(token[1:])]
            values.append(unescaped(text) if text else "")
        elif first in '$*"':
            values.append(None)
        elif first == "." == token[-1]:
            values.append(token[1:-1])
        else:
            values.append(float(token))
    return list(values[0])
