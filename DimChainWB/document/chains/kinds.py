"""The kinds of chain object: a stack with or without a gap, a formula, or measured on the model."""

from __future__ import annotations

from collections.abc import Mapping

from DimChainWB.core import Chain, FormulaChain, Verification, verify
from DimChainWB.core.analysis.linear import Terms
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.errors import about
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.mapping import requirement
from DimChainWB.document.chains.measured_chains import (
    linearised,
    model_function,
    recalled,
    remember,
    require_effects,
)
from DimChainWB.document.chains.probing import trial
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import BETWEEN, source_of
from DimChainWB.document.storage.registry import main_of, rivals_of
from DimChainWB.exchange.remedy_data import remedy_from_text

Sizes = Mapping[str, ModelSize | None]


class ChainKind:
    """As it is, that of a distance or an angle in 3D, which `core_chains` reads."""

    is_linear = False  # its ratios come from a loop, or by hand
    has_gap = False  # its closing link is picked on the model
    probes_model = False  # verifying it recomputes the model

    def read(
        self, obj: DocumentObject, terms: Terms, sizes: Sizes, *, to_allocate: bool
    ) -> AnyChain:
        raise NotImplementedError

    def known_check(self, obj: DocumentObject, chain: AnyChain) -> Verification | None:
        """The verification, if it can be had during a recompute."""
        return verify(chain)

    def check(self, chain: AnyChain) -> Verification:
        return verify(chain)

    def to_simulate(self, obj: DocumentObject, chain: AnyChain) -> AnyChain:
        return chain


class _Stack(ChainKind):
    is_linear = True

    def read(
        self, obj: DocumentObject, terms: Terms, sizes: Sizes, *, to_allocate: bool
    ) -> AnyChain:
        with about(obj.Designation):
            remedy = None if to_allocate else remedy_from_text(obj.Remedy)
        asked = requirement(obj)
        if asked["ppm"]:  # the loops of one gap share its rejects
            asked["ppm"] /= 1 + len(rivals_of(main_of(obj)))
        return Chain(obj.Designation, terms, **asked, remedy=remedy)


class _Gap(_Stack):
    has_gap = True


class _Formula(ChainKind):
    def read(
        self, obj: DocumentObject, terms: Terms, sizes: Sizes, *, to_allocate: bool
    ) -> AnyChain:
        links, unit = [link for link, _ in terms], "" if obj.Unit == "none" else obj.Unit
        formula = obj.Formula or model_function(obj, sizes)
        return FormulaChain(obj.Designation, links, formula, **requirement(obj), unit=unit)


class _Measured(_Formula):
    probes_model = True

    def known_check(self, obj: DocumentObject, chain: AnyChain) -> Verification | None:
        return recalled(obj, chain)

    def check(self, chain: AnyChain) -> Verification:
        with trial():
            require_effects([chain])
            check = verify(chain)
        remember(chain, check)
        return check

    def to_simulate(self, obj: DocumentObject, chain: AnyChain) -> AnyChain:
        """A million recomputes are out of reach, so it becomes its linear model."""
        return linearised(chain, recalled(obj, chain) or self.check(chain))


def kind_of(chain: DocumentObject) -> ChainKind:
    source = source_of(chain)
    if chain.Formula:
        return _Formula()
    if not source.on_model:
        return _Stack()
    if source is BETWEEN:
        return _Gap()
    return ChainKind() if chain.Spatial else _Measured()
