"""ISO 286:2010: standard tolerances and limit deviations. Tables are in µm, results in mm.

A grade is an int: -1 stands for IT01, 0 for IT0, and so on to 18.
"""

import csv
import math
import re
from functools import cache, lru_cache
from pathlib import Path

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.standards.steps import SIZE_NOISE, step_index, up_to
from DimChainWB.i18n import tr

LARGEST_SIZE = 3150.0
GRADES = range(-1, 19)
_BELOW_NOMINAL = ("a", "b", "c", "cd", "d", "e", "ef", "f", "fg", "g", "h")
_ABOVE_NOMINAL = ("k", "m", "n", "p", "r", "s", "t", "u", "v", "x", "y", "z", "za", "zb", "zc")
SHAFT_LETTERS = (*_BELOW_NOMINAL, "js", "j", *_ABOVE_NOMINAL)
HOLE_LETTERS = tuple(letter.upper() for letter in SHAFT_LETTERS)
LETTERS = SHAFT_LETTERS + HOLE_LETTERS
PLAIN_LETTERS = ("h", "H", "js", "JS")
PREFERRED_CLASSES = frozenset(
    ("a11", "b11", "c11", "d9", "e8", "f7", "g6", "h6", "h7", "h9", "h11", "js6", "k6",
     "n6", "p6", "r6", "s6",
     "A11", "B11", "C11", "D10", "E9", "F8", "G7", "H7", "H8", "H9", "H11", "JS7",
     "K7", "N7", "P7", "R7", "S7")
)  # fmt: skip

_CLASS = re.compile(r"([A-Za-z]{1,2})(01|0|[1-9][0-9]?)")


class _Table:
    """A table with one row per size step; an empty cell is undefined."""

    def __init__(self, file_name: str) -> None:
        with Path(__file__).with_name(file_name).open(encoding="ascii", newline="") as file:
            self.rows = [
                {column: float(cell) for column, cell in row.items() if cell}
                for row in csv.DictReader(file)
            ]
        self.ends = [row["to_mm"] for row in self.rows]

    def row(self, size: float) -> dict[str, float]:
        if size <= SIZE_NOISE or not up_to(size, LARGEST_SIZE):
            raise DimChainError(
                tr(
                    "ISO 286 covers sizes over 0 up to 3150 mm, so {size:g} mm has no class. "
                    "Give the deviations.",
                    size=size,
                )
            )
        return self.rows[step_index(self.ends, size)]

    def cell(self, size: float, column: str, shown_as: str) -> float:
        if column in (row := self.row(size)):
            return row[column]
        defined = [row for row in self.rows if column in row]
        raise DimChainError(
            tr(
                "ISO 286 defines {what} only over {over:g} up to {to:g} mm, not at {size:g} mm. "
                "Choose another class.",
                what=shown_as,
                over=defined[0]["over_mm"],
                to=defined[-1]["to_mm"],
                size=size,
            )
        )


_TOLERANCES = _Table("standard_tolerances.csv")
_DEVIATIONS = _Table("fundamental_deviations.csv")


def grade_name(grade: int) -> str:
    """The grade as it is written in a class: "01", "0", "7"."""
    return "01" if grade == -1 else str(grade)


def split_class(fit: str) -> tuple[str, int]:
    """The letter and the grade of a class such as "h7"."""
    match = _CLASS.fullmatch(fit)
    if match is None:
        raise DimChainError(tr("{fit} is not a class. Write one like h7 or H7.", fit=repr(fit)))
    letter = "JS" if match[1] == "Js" else match[1]  # as GOST drawings spell it
    grade = -1 if match[2] == "01" else int(match[2])
    require_letter(letter)
    if grade not in GRADES:
        raise DimChainError(tr("ISO 286 has no grade IT{grade}. Use IT01 to IT18.", grade=match[2]))
    return letter, grade


def require_letter(letter: object) -> None:
    """Refuse anything but a shaft or hole letter."""
    if letter not in LETTERS:
        raise DimChainError(
            tr(
                "ISO 286 has no letter {letter}. Use {letters}, or their capitals for holes.",
                letter=repr(letter),
                letters=" ".join(SHAFT_LETTERS),
            )
        )


def tolerance_unit(size: float) -> float:
    """The standard tolerance factor of the size's step, in mm: IT7 is about 16 of them."""
    row = _TOLERANCES.row(size)
    mean = math.sqrt(max(row["over_mm"], 1) * row["to_mm"])
    micrometres = 0.45 * mean ** (1 / 3) + 0.001 * mean if up_to(size, 500) else 0.004 * mean + 2.1
    return micrometres / 1000


def standard_tolerance(size: float, grade: int) -> float:
    """The IT value of a grade, as tabulated."""
    column = f"IT{grade_name(grade)}"
    return _millimetres(_TOLERANCES.cell(size, column, column))


def step_ends() -> list[float]:
    """The sizes at which the standard tolerances change."""
    return list(_TOLERANCES.ends)


def all_standard_tolerances() -> set[float]:
    """Every IT value, of any grade and size."""
    cells = (cell for row in _TOLERANCES.rows for cell in row.items())
    return {_millimetres(value) for column, value in cells if column.startswith("IT")}


def limits(size: float, letter: str, grade: int) -> tuple[float, float]:
    """The upper and lower deviation of a class."""
    tolerance = _tolerance(size, grade)
    if letter in ("a", "b", "A", "B") and up_to(size, 1):
        raise _unused_up_to_1_mm(letter)
    if letter in ("js", "JS"):
        upper = tolerance / 2
    elif letter in _BELOW_NOMINAL:
        upper = _DEVIATIONS.cell(size, letter, letter)
    elif letter.lower() in _BELOW_NOMINAL:
        upper = tolerance - _DEVIATIONS.cell(size, letter.lower(), letter)
    elif letter.islower():
        upper = tolerance + _shaft_lower(size, letter, grade)
    else:
        upper = _hole_upper(size, letter, grade)
    return _millimetres(upper), _millimetres(upper - tolerance)


def defined_classes(
    size: float, letters: tuple[str, ...], grades: tuple[int, int]
) -> tuple[tuple[str, int, float, float], ...]:
    """(letter, grade, upper, lower) of each class that exists at `size`, finest grade first."""
    return _defined_classes(step_end(size), letters, grades)


def step_end(size: float) -> float:
    """The largest size that has all the same classes, and so can stand in for `size`."""
    return 1.0 if up_to(size, 1) else _DEVIATIONS.row(size)["to_mm"]


@lru_cache(maxsize=1024)
def _defined_classes(
    size: float, letters: tuple[str, ...], grades: tuple[int, int]
) -> tuple[tuple[str, int, float, float], ...]:
    return tuple(
        (letter, grade, *zone)
        for grade in range(grades[0], grades[1] + 1)
        for letter in letters
        if (zone := _limits_if_defined(size, letter, grade))
    )


@cache
def _limits_if_defined(size: float, letter: str, grade: int) -> tuple[float, float] | None:
    try:
        return limits(size, letter, grade)
    except DimChainError:
        return None


def _millimetres(micrometres: float) -> float:
    return round(micrometres / 1000, 8) + 0.0


def _tolerance(size: float, grade: int) -> float:
    column = f"IT{grade_name(grade)}"
    tolerance = _TOLERANCES.cell(size, column, column)
    if grade >= 14 and up_to(size, 1):
        raise _unused_up_to_1_mm(column)
    return tolerance


def _shaft_lower(size: float, letter: str, grade: int) -> float:
    """ei of the shafts j to zc."""
    column = letter
    if letter == "k":
        column = "k4_7" if 4 <= grade <= 7 else "k_other"
    elif letter == "j":
        if not 5 <= grade <= 8:
            raise _only_in_grades(letter, 5, 8)
        column = "j5_j6" if grade <= 6 else f"j{grade}"
    return _DEVIATIONS.cell(size, column, f"{letter}{grade_name(grade)}")


def _hole_upper(size: float, letter: str, grade: int) -> float:
    """ES of the holes J to ZC: the shaft's ei mirrored, with the standard's special rules."""
    if letter == "J":
        if not 6 <= grade <= 8:
            raise _only_in_grades(letter, 6, 8)
        return _DEVIATIONS.cell(size, f"J{grade}", f"J{grade}")

    mirrored = -_DEVIATIONS.cell(size, "k4_7" if letter == "K" else letter.lower(), letter)
    delta_applies = not up_to(size, 3) and up_to(size, 500)
    if grade > 8 and letter == "K" and not up_to(size, 3):
        raise DimChainError(
            tr("ISO 286 defines K above IT8 only up to 3 mm. Choose another class.")
        )
    if grade > 8 and letter == "N":
        if up_to(size, 1):
            raise _unused_up_to_1_mm(f"N{grade}")
        return 0.0 if delta_applies else mirrored
    if not delta_applies or grade > (8 if letter in ("K", "M", "N") else 7):
        return mirrored
    if grade < 3:
        raise DimChainError(
            tr(
                "ISO 286 defines the holes K to ZC over 3 up to 500 mm only from IT3. "
                "Choose a coarser grade."
            )
        )
    if (letter, grade) == ("M", 6) and not up_to(size, 250) and up_to(size, 315):
        return -9.0  # the standard's one tabulated exception
    return mirrored + _tolerance(size, grade) - _tolerance(size, grade - 1)


def _unused_up_to_1_mm(what: str) -> DimChainError:
    return DimChainError(
        tr("ISO 286 does not use {what} for sizes up to 1 mm. Choose another class.", what=what)
    )


def _only_in_grades(letter: str, finest: int, coarsest: int) -> DimChainError:
    return DimChainError(
        tr(
            "ISO 286 defines {letter} only in grades IT{finest} to IT{coarsest}. "
            "Choose another class.",
            letter=letter,
            finest=finest,
            coarsest=coarsest,
        )
    )
