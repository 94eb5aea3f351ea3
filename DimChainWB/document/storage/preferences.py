"""The user's preferences. The GUI uses the defaults for new objects; macros never do."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import FreeCAD

from DimChainWB.document.storage.theme import ink_and_paper

PATH = "User parameter:BaseApp/Preferences/Mod/DimChain"
USUAL_FONT_SIZE = 9
_BALLOON_COLOURS = 0x101010FF, 0xFAC84BFF  # the first release saved these though nobody chose them
UNIT_PREFERENCES = "User parameter:BaseApp/Preferences/Units"
USUAL_NOISE = {"touching": 0.005, "parallel": 0.01}  # mm


@dataclass(frozen=True)
class LabelLook:
    font_size: float
    text: tuple[float, float, float]
    background: tuple[float, float, float]
    follows_theme: bool


def label_look() -> LabelLook:
    saved = FreeCAD.ParamGet(PATH)
    text = saved.GetUnsigned("LabelTextColour", _BALLOON_COLOURS[0])
    background = saved.GetUnsigned("LabelBackgroundColour", _BALLOON_COLOURS[1])
    follows_theme = saved.GetBool("LabelsFollowTheme", (text, background) == _BALLOON_COLOURS)
    ink, paper = ink_and_paper() if follows_theme else (_colour(text), _colour(background))
    size = float(saved.GetInt("LabelFontSize", USUAL_FONT_SIZE))
    return LabelLook(size, ink, paper, follows_theme)


def default_method() -> str:
    return str(FreeCAD.ParamGet(PATH).GetString("Method", "worst_case"))


def default_basis() -> str | None:
    """For Allocate: "hole", "shaft", or None for whatever is cheapest."""
    saved = str(FreeCAD.ParamGet(PATH).GetString("Basis", "hole"))
    return saved if saved in ("hole", "shaft") else None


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
