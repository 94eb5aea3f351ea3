"""Checking what a macro passes."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any, ParamSpec, TypeVar

from DimChainWB.core.errors import DimChainError, about, require_keywords
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.geometric.loading import load_marks
from DimChainWB.document.observer import reattach
from DimChainWB.document.storage.registry import CHAIN, type_of
from DimChainWB.document.storage.schema import require_known_format
from DimChainWB.i18n import tr
from DimChainWB.text import with_printable_texts

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class _Unset:
    def __repr__(self) -> str:
        return "<unset>"


UNSET: Any = _Unset()  # the default of an option for which None has a meaning of its own


def given(arguments: Mapping[str, Any], *others: str) -> dict[str, Any]:
    """The options that were passed, from a function's `locals()` less its `others`."""
    return {k: value for k, value in arguments.items() if value is not UNSET and k not in others}


def checked_keywords(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """A misspelt option is bad input like any other, rather than a TypeError.

    Texts are cleaned as they will be when saved, so that a name is compared in that form too.
    """
    signature = inspect.signature(function)

    @functools.wraps(function)
    def checked(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        if not options.keys() <= signature.parameters.keys():
            passed = {**signature.bind_partial(*arguments).arguments, **options}
            owner = next(iter(passed.values()))
            name = passed.get("name") if "name" in signature.parameters else None
            with about(name or getattr(owner, "Designation", function.__name__)):
                require_keywords(options, signature.parameters)
        cleaned: Any = {key: with_printable_texts(value) for key, value in options.items()}
        return function(*with_printable_texts(arguments), **cleaned)

    return checked


def open_document(doc: Document) -> Document:
    try:
        doc.getObject("")
    except (AttributeError, ReferenceError):
        raise DimChainError(tr("This needs an open document.")) from None
    reattach(doc)
    load_marks(doc)
    return doc


def require_type(obj: DocumentObject, *kinds: str) -> None:
    if type_of(obj) not in kinds:
        raise DimChainError(
            tr("This needs a DimChain object of type {kinds}.", kinds=" / ".join(kinds))
        )
    require_known_format(obj)
    reattach(obj.Document)
    load_marks(obj.Document)


def chain_list(chosen: DocumentObject | Sequence[DocumentObject]) -> list[DocumentObject]:
    """One chain or several, checked."""
    chains: list[Any] = list(chosen) if isinstance(chosen, Sequence) else [chosen]
    if not chains:
        raise DimChainError(tr("Give a list of at least one Chain."))
    for chain in chains:
        require_type(chain, CHAIN)
    return chains
