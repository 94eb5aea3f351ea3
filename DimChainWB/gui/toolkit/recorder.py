"""Calling the API from the GUI, so that the console and the macro recorder see the same call."""

from __future__ import annotations

import sys
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB import api, core
from DimChainWB.core import fits, process
from DimChainWB.document.storage.registry import CHAIN, LINK, PLAN, chain_of, main_of, type_of

_API_IMPORT = "from DimChainWB import api"


def call(function: str, *arguments: Any, **options: Any) -> Any:
    """Run `api.<function>`. Only a call that succeeds is recorded, so the macro runs."""
    line = source_of_call(function, *arguments, **options)
    result = getattr(api, function)(*arguments, **options)
    echo(line, imports=_imports(line))
    return result


def source_of_call(function: str, *arguments: Any, **options: Any) -> str:
    parts = [*map(_source, arguments), *(f"{key}={_source(v)}" for key, v in options.items())]
    return f"api.{function}({', '.join(parts)})"


def echo(
    line: str, *, imports: str = _API_IMPORT, stand_in_for: str = "api", **results: Any
) -> None:
    """Record a line whose work is already done, and leave its `results` in the console.

    FreeCAD records only what it runs, so the line runs against a stand-in that does nothing.
    """
    console = vars(sys.modules["__main__"])
    FreeCADGui.doCommand(imports)
    real, console[stand_in_for] = console[stand_in_for], _StandIn()
    try:
        FreeCADGui.doCommand(line)
    finally:
        console.update({stand_in_for: real}, **results)


def leave_in_console(**results: Any) -> None:
    """Newer results of a line that is already recorded."""
    vars(sys.modules["__main__"]).update(results)


class _StandIn:
    def __getattr__(self, name: str) -> _StandIn:
        return self

    def __getitem__(self, key: Any) -> _StandIn:
        return self

    def __call__(self, *arguments: Any, **options: Any) -> _StandIn:
        return self


def _imports(line: str) -> str:
    """The API, and the classes of the values in the line."""
    imports = [_API_IMPORT]
    for module in (core, fits, process):
        if names := [name for name in module.__all__ if name[0].isupper() and f"{name}(" in line]:
            imports.append(f"from {module.__name__} import {', '.join(names)}")
    return "\n".join(imports)


def _source(value: Any) -> str:
    if isinstance(value, core.Allocation):
        return "result"
    if isinstance(value, FreeCAD.Document):
        active = value is FreeCAD.ActiveDocument
        return "App.ActiveDocument" if active else f"App.getDocument({value.Name!r})"
    if isinstance(value, FreeCAD.DocumentObject):
        if type_of(value) == CHAIN and main_of(value) is not value:
            return f"api.rivals({_source(main_of(value))})[{value.Designation!r}]"
        if type_of(value) == CHAIN:
            return f"api.chains({_source(value.Document)})[{value.Designation!r}]"
        if type_of(value) == PLAN:
            return f"api.plans({_source(value.Document)})[{value.Designation!r}]"
        if type_of(value) == LINK and (chain := chain_of(value)):
            return f"api.links({_source(chain)})[{value.Designation!r}]"
        return f"{_source(value.Document)}.getObject({value.Name!r})"
    if isinstance(value, tuple):
        return f"({', '.join(map(_source, value))}{',' * (len(value) == 1)})"
    if isinstance(value, list):
        return f"[{', '.join(map(_source, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_source(k)}: {_source(v)}" for k, v in value.items()) + "}"
    return ascii(value)
