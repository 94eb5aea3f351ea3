"""The user's preferences. The GUI uses the defaults for new objects; macros never do."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import FreeCAD

PATH = "User parameter:BaseApp/Preferences/Mod/DimChain"
USUAL_NOISE = {"touching": 0.005, "parallel": 0.01}  # mm


@dataclass(frozen=True)
class LabelLook:
    font_size: float
    text: tuple[float, float, float]
    background: tuple[float, float, float]


def label_look() -> LabelLook:
    saved = FreeCAD.ParamGet(PATH)
    return LabelLook(
        float(saved.GetInt("LabelFontSize", 9)),
        _colour(saved.GetUnsigned("LabelTextColour", 0x101010FF)),
        _colour(saved.GetUnsigned("LabelBackgroundColour", 0xFAC84BFF)),
    )


def default_method() -> str:
    return str(FreeCAD.ParamGet(PATH).GetString("Method", "worst_case"))


def default_grades() -> tuple[int, int]:
    saved = FreeCAD.ParamGet(PATH)
    return saved.GetInt("FinestGrade", 6), saved.GetInt("CoarsestGrade", 16)


def default_letters() -> dict[str, list[str]]:
    """By kind; a kind that is left out takes all its letters."""
    saved = FreeCAD.ParamGet(PATH)
    listed = {
        kind: saved.GetString(f"{kind.title()}Letters", "").split()
        for kind in ("external", "internal")
    }
    return {kind: letters for kind, letters in listed.items() if letters}


def noise() -> dict[str, float]:
    """Those of the options `touching` and `parallel` that the user prefers to differ."""
    saved = FreeCAD.ParamGet(PATH)
    chosen = {name: saved.GetFloat(name.title(), usual) for name, usual in USUAL_NOISE.items()}
    return {name: value for name, value in chosen.items() if value != USUAL_NOISE[name]}


def link_defaults() -> dict[str, Any]:
    """The options of `add_link` that the user prefers to differ from the standard ones."""
    options: dict[str, Any] = {} if default_grades() == (6, 16) else {"grades": default_grades()}
    return options | ({"letters": default_letters()} if default_letters() else {})


def _colour(rgba: int) -> tuple[float, float, float]:
    return (rgba >> 24 & 255) / 255, (rgba >> 16 & 255) / 255, (rgba >> 8 & 255) / 255
