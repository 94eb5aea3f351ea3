"""Suggesting fits for a shaft and a bore on the model, and making a chain of one."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from DimChainWB.core import DimChainError, Link, fits
from DimChainWB.core.assembly.model import BEARING, CLOSED, OPEN
from DimChainWB.core.errors import about
from DimChainWB.core.fits import bearings, bolts
from DimChainWB.core.fits.joint import HOLE, SHAFT, SIDES
from DimChainWB.core.fits.suggesting import Purpose
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.core.notation import format_deviations, format_length, format_size
from DimChainWB.core.notation.rounding import printed_size
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.fit_chains import is_fit_chain, keep_reasons
from DimChainWB.document.chains.mapping import link_options
from DimChainWB.document.editing import chain_editing, link_editing
from DimChainWB.document.editing.loop_adding import original_of
from DimChainWB.document.editing.suggested_nominals import move_nominal
from DimChainWB.document.finding.assumptions import length_text
from DimChainWB.document.finding.mates import Mating
from DimChainWB.document.measuring.sources import (
    DIAMETER,
    measure,
    measured_if_possible,
    measured_links,
    size_of_elements,
    source_of,
)
from DimChainWB.document.storage.registry import (
    CHAIN,
    chain_of,
    links_of,
    main_chains,
    objects_of,
    rivals_of,
)
from DimChainWB.document.storage.sharing import copies, namesakes
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.document.storage.units import display_unit
from DimChainWB.i18n import tr

_HOTTEST = 300  # °C; about where heat-treated steel begins to lose its temper
_RATIOS = {HOLE: 1, SHAFT: -1}
_MATERIAL_OPTIONS = {HOLE: "hub_material", SHAFT: "shaft_material"}


class FitChoice:
    """A mating, with what the document's chains already say about its two sizes."""

    def __init__(self, mating: Mating) -> None:
        self.mating = mating
        self._sizes = {
            side: size_of_elements(DIAMETER, (face,)) for side, face in mating.faces.items()
        }
        self.chain = next(filter(self._is_own, main_chains(mating.doc)), None)
        self._links: dict[str, DocumentObject] = {}  # that measure a size, or else its copy
        known = list(measured_links(mating.doc))
        for side, size in self._sizes.items():
            same = [link for link, other in known if other.identity == size.identity]
            copy = None if same else original_of(size, ((o.Designation, s) for o, s in known))
            if found := same or [link for link, _ in known if link.Designation == copy]:
                self._links[side] = found[0]

    @property
    def temperatures(self) -> tuple[float, ...]:
        return tuple(self.chain.Temperatures) if self.chain else ()

    def material(self, side: str) -> fits.Material | str:
        """Steel, unless a link tells of another expansion."""
        expansion = self._links[side].Expansion / 1e6 if side in self._links else 0.0
        if not expansion:
            return "steel"
        alike = (n for n, m in fits.MATERIALS.items() if math.isclose(m.expansion, expansion))
        return next(alike, fits.Material(expansion))

    def fixed(self, side: str) -> Link | None:
        """A tolerance that was settled elsewhere, and not by the choice that is being remade."""
        if self.mating.bought.get(side) == BEARING:
            diameter = self.mating.diameter(side)
            ring = bearings.ring(fits.Joint(diameter, diameter), side, diameter)
            return replace(ring, name=tr("The bearing's ring"))
        if (link := self._links.get(side)) is None or not link.HasTolerance:
            return None
        settled = [each for each in (link, *namesakes(link), *copies(link)) if each.Fixed]
        others = filter(None, (chain_of(each) for each in settled))
        is_in_another_fit = any(c is not self.chain and is_fit_chain(c) for c in others)
        is_own_choice = self.chain and self.chain.ChosenFit and not self.mating.bought[side]
        if link.MeasuredSizes or (settled and (is_in_another_fit or not is_own_choice)):
            return Link(**link_options(link, measure(link)))
        return None

    def joint(self, purpose: Purpose, options: dict[str, Any]) -> fits.Joint:
        """`options` are the keywords of `api.suggest_fits`, less the basis."""
        mating, options = self.mating, dict(options)
        found: dict[str, Any] = {"length": mating.length, "temperatures": self.temperatures}
        found |= {option: self.material(side) for side, option in _MATERIAL_OPTIONS.items()}
        if options.pop("keep_fixed", True):
            found |= {"fixed_hole": self.fixed(HOLE), "fixed_shaft": self.fixed(SHAFT)}
        if isinstance(purpose, fits.PressLoad):  # cutting the parts takes time
            found |= {"hub_outside": mating.hub_outside, "shaft_bore": mating.shaft_bore}
        return fits.Joint(mating.diameter(SHAFT), mating.diameter(HOLE), **found | options)

    def suggest(self, purpose: Purpose, basis: str, options: dict[str, Any]) -> fits.Suggestions:
        if purpose == fits.BoltHole() and SHAFT not in self._sizes:
            purpose = fits.BoltHole(bolts.thread_for_hole(self.mating.diameter(HOLE)))
        if isinstance(purpose, fits.BearingSeat):
            self._require_seat(purpose)
        joint = self.joint(purpose, options)
        found = fits.suggest_fits(joint, purpose, basis=basis)
        return replace(found, notes=(*self._notes(joint, purpose), *found.notes))

    def remodelled(self, fit: fits.Fit) -> dict[str, Link]:
        """The sides whose modelled diameter is not the fit's nominal."""
        sizes = {HOLE: fit.hole, SHAFT: fit.shaft}
        return {
            side: sizes[side]
            for side in self._sizes
            if abs(sizes[side].nominal - self.mating.diameter(side)) > COINCIDENT
        }

    def offset_notes(self, fit: fits.Fit) -> Iterator[str]:
        unit = display_unit()
        for side, size in self.remodelled(fit).items():
            modelled, deviations = _digits(_counted_from(self.mating.diameter(side), size), unit)
            yield tr(
                "{part} stays modelled at Ø{modelled} and gets {deviations}: the limits of "
                "Ø{size}. Make it to the drawing, not to the model.",
                part=self._sizes[side].part,
                modelled=f"{modelled} {unit}",
                deviations=deviations,
                size=_size_text(size, unit),
            )

    def make_chain(
        self,
        found: fits.Suggestions,
        fit: fits.Fit,
        name: str | None,
        *,
        resize: bool,
        other_files: bool,
    ) -> DocumentObject:
        doc = self.mating.doc
        with transaction(doc, tr("Choose fit")):
            chain = self._prepared_chain(name)
            links = {side: self._link_in(chain, side) for side in SIDES}
            for side, size in self.remodelled(fit).items() if resize else ():
                with about(self._sizes[side].part):
                    move_nominal(links[side], size.nominal, other_files=other_files)
            hole, shaft = (
                self._settle(links[side], size, is_warm=bool(found.temperatures))
                for side, size in ((HOLE, fit.hole), (SHAFT, fit.shaft))
            )
            minimum, maximum = found.limits(replace(fit, hole=hole, shaft=shaft))
            requirement = {"minimum": minimum, "maximum": maximum, "method": "worst_case"}
            chain_editing.edit_chain(chain, {**requirement, "temperatures": found.temperatures})
            offsets = () if resize else self.offset_notes(fit)
            keep_reasons(chain, (*reasons(fit), *offsets, *found.notes, found.source))
        return chain

    def _is_own(self, chain: DocumentObject) -> bool:
        """Whether a chain is the clearance of just these sizes."""
        wanted = {size.identity for size in self._sizes.values()}
        sizes = [measured_if_possible(link) for link in links_of(chain)]
        own = {size.identity if size else None for size in sizes if not size or size.elements}
        if len(wanted) == 1:
            return bool(chain.ChosenFit) and own == wanted and len(sizes) == 2
        gap = measured_if_possible(chain) if source_of(chain).is_picked else None
        if not (gap and gap.span and gap.span.is_fit) or len(own) < len(sizes):
            return False
        ends = {size_of_elements(DIAMETER, (element,)).identity for element in gap.elements}
        is_plain = not (rivals_of(chain) or chain.Remedy or chain.LoopPosition in (OPEN, CLOSED))
        return is_plain and ends == wanted and own <= wanted

    def _require_seat(self, seat: fits.BearingSeat) -> None:
        rings = [side for side, bought in self.mating.bought.items() if bought == BEARING]
        if rings and seat.ring_side not in rings:
            raise DimChainError(
                tr(
                    "{part} is the bearing, so the seat is the other part. Choose the other seat.",
                    part=self._sizes[rings[0]].part,
                )
            )

    def _notes(self, joint: fits.Joint, purpose: Purpose) -> Iterator[str]:
        if len(self._sizes) == 1:
            yield tr("No mate is modelled there, so the chain gets it as a typed size.")
        if joint.drawn_in and not isinstance(purpose, fits.BoltHole):
            text = (
                tr("A fit is drawn in: shaft Ø{shaft}, bore Ø{hole}. The classes add to it.")
                if isinstance(joint.nominal, str)
                else tr("A fit is drawn in: shaft Ø{shaft}, bore Ø{hole}. One nominal replaces it.")
            )
            yield text.format(shaft=length_text(joint.shaft), hole=length_text(joint.hole))
        for side, size in self._sizes.items():
            is_standard = (isinstance(purpose, fits.BearingSeat) and side == purpose.ring_side) or (
                isinstance(purpose, fits.BoltHole) and side == SHAFT
            )
            if is_standard:
                continue
            if fixed := joint.fixed(side):
                yield tr(
                    "{name} is kept at {size}.",
                    name=fixed.name,
                    size=_size_text(fixed, display_unit()),
                )
            elif self.mating.bought[side]:
                yield tr("{part} is bought: check that it comes in this class.", part=size.part)

    def _prepared_chain(self, name: str | None) -> DocumentObject:
        is_picked = len(self._sizes) == 2
        if self.chain is not None:
            changes = {"flipped": False, "across": "diameter" if is_picked else None}
            chain_editing.edit_chain(self.chain, changes | ({} if name is None else {"name": name}))
            return self.chain
        if name is None:
            taken = {chain.Designation for chain in objects_of(self.mating.doc, CHAIN)}
            names = (tr("Fit") + f" {n}" * (n > 1) for n in itertools.count(1))
            name = next(free for free in names if free not in taken)
        gap = {"between": self.mating.picks, "across": "diameter"} if is_picked else {}
        return chain_editing.make_chain(self.mating.doc, {"name": name, **gap})

    def _link_in(self, chain: DocumentObject, side: str) -> DocumentObject:
        size, has_gap = self._sizes.get(side), len(self._sizes) == 2
        options: dict[str, Any] = {"ratio": None if has_gap else _RATIOS[side]}
        for link in links_of(chain):
            own = measure(link)
            if own.identity == size.identity if size else not own.elements:
                link_editing.edit_link(link, options)
                return link
        if size is None:
            kind = "internal" if side == HOLE else "external"
            options |= {"nominal": self.mating.diameter(side), "kind": kind}
        else:
            options["diameter"] = size.elements[0].pick
            if (known := self._links.get(side)) and measure(known).identity != size.identity:
                options["same_as"] = known.Designation
        return link_editing.add_link(chain, None, options)

    @staticmethod
    def _settle(link: DocumentObject, size: Link, *, is_warm: bool) -> Link:
        """Fix a link at the limits of `size`, so that no Allocate changes them."""
        now = measure(link)
        changes: dict[str, Any] = {"fixed": True, "compensator": False}
        if not now.source.on_model:
            changes["nominal"] = size.nominal
        elif abs(now.nominal - size.nominal) > COINCIDENT:
            size = _counted_from(now.nominal, size)
        changes |= {"fit": size.fit} if size.fit else {"upper": size.upper, "lower": size.lower}
        if is_warm or link.Expansion:
            changes["expansion"] = size.expansion
        link_editing.edit_link(link, changes)
        return Link(**link_options(link, measure(link)))


def reasons(fit: fits.Fit) -> Iterator[str]:
    """A candidate in sentences."""
    title = f"{fit.name}: {fit.use}" if fit.use else fit.name
    yield f"{title}. {fit.problem}".strip()
    if (pressing := fit.pressing) is not None:
        yield tr(
            "It carries {torque:.0f} N·m or {force:.0f} N, at {least:.1f} to {most:.1f} MPa. "
            "Pressing takes up to {pressing:.0f} N.",
            torque=pressing.loosest.torque,
            force=pressing.loosest.force,
            least=pressing.loosest.pressure,
            most=pressing.tightest.pressure,
            pressing=pressing.force,
        )
        if pressing.shrink_temperature is not None:
            hub = math.ceil(pressing.shrink_temperature)
            yield tr("To shrink it on, heat the hub to {t} °C.", t=hub)
            if hub > _HOTTEST:
                yield tr("That can weaken it: cool the shaft too.")


def _digits(size: Link, unit: str) -> tuple[str, str]:
    """A size and its deviations. Inches have no exact ones, so they are rounded as on drawings."""
    if unit == "in":
        return printed_size(size.nominal, size.zone, unit)
    return format_length(size.nominal, unit, decimals=4), format_deviations(*size.zone, unit)


def _size_text(size: Link, unit: str) -> str:
    if unit != "in":
        return format_size(size, unit)
    nominal, deviations = _digits(size, unit)
    return " ".join(filter(None, (nominal, size.fit, f"({deviations})", unit)))


def _counted_from(nominal: float, size: Link) -> Link:
    upper, lower = (round(size.nominal + end - nominal, 9) for end in size.zone)
    return replace(size, nominal=nominal, fit=None, upper=upper, lower=lower)
