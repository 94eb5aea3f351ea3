"""The datums, frames and sizes of the parts of an assembly, taken together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.geometric.drawing.features import Feature, Width
from DimChainWB.core.geometric.drawing.forms import LOWER, UPPER, Form, Limit, half_of
from DimChainWB.core.geometric.drawing.frames import FORMS, Datum, Frame, Reference, Size
from DimChainWB.core.geometric.drawing.sense import require_sense
from DimChainWB.core.link import Link
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Drawing:
    """What the drawings of all the parts say. Frames that make no sense are refused."""

    datums: Sequence[Datum] = ()
    frames: Sequence[Frame] = ()
    sizes: Sequence[Size] = ()

    def __post_init__(self) -> None:
        for name, kind in (("datums", Datum), ("frames", Frame), ("sizes", Size)):
            given = getattr(self, name)
            listed = tuple(given) if isinstance(given, Iterable) else (given,)
            if not all(isinstance(each, kind) for each in listed):
                raise DimChainError(tr("Give the datums, the frames and the sizes as three lists."))
            object.__setattr__(self, name, listed)
        for datum in self.datums:
            if self.datums_of(datum.part)[datum.letter] != datum:
                text = tr("{part} has two datums {letter}. Rename one.")
                raise DimChainError(text.format(part=datum.part, letter=datum.letter))
        for frame in self.frames:
            others = [other for other in self.frames if other.part == frame.part]
            require_sense(frame, self.datums_of(frame.part), others)
        if len({(link.name, link.upper, link.lower) for link in self._links}) > len(self.links):
            raise DimChainError(tr("Two tolerances have one name. Make them equal, or rename one."))

    @cached_property
    def links(self) -> dict[str, Link]:
        """The sizes and the frames' values, by name."""
        return {link.name: link for link in self._links}

    @property
    def _links(self) -> list[Link]:
        return [each.link for each in self.sizes] + [each.link for each in self.frames]

    def with_links(self, links: Mapping[str, Link]) -> Drawing:
        """The same drawing, with each size and frame that `links` names replaced."""
        sizes = [replace(size, link=links.get(size.link.name, size.link)) for size in self.sizes]
        frames = [
            replace(frame, value=round(links[frame.name].tolerance, 9))
            if frame.name in links
            else frame
            for frame in self.frames
        ]
        return Drawing(self.datums, frames, sizes)

    def following(self, stack: Iterable[tuple[Link, float]]) -> Drawing:
        """Where a chain's own link differs from the drawing's of that name, the chain's counts."""
        newer = {link.name: link for link, _ in stack if self.links.get(link.name, link) != link}
        return self.with_links(newer) if newer else self

    def datums_of(self, part: str) -> dict[str, Datum]:
        return {datum.letter: datum for datum in self.datums if datum.part == part}

    def features_of(self, frame: Frame, reference: Reference) -> list[Feature]:
        datums = self.datums_of(frame.part)
        return [feature for letter in reference.letters for feature in datums[letter].features]

    def frames_on(self, feature: Feature) -> list[Frame]:
        """Those that can count: not of form, and with every datum a plane, an axis or a width."""
        return self._frames_by_feature.get(feature, [])

    def is_pattern(self, frame: Frame) -> bool:
        """Whether it holds its features to others, whatever its datums leave free."""
        fellows = (other for other in self.frames if other.system == frame.system)
        return len({feature for other in fellows for feature in other.features}) > 1

    def width_of(self, face: Feature) -> Width | None:
        """The width that this face bounds, if a frame or a datum speaks of one."""
        return self._widths.get(face)

    def size_of(self, feature: Feature) -> Link | None:
        return self._sizes.get(
            frozenset(feature.faces if isinstance(feature, Width) else [feature])
        )

    def required_size(self, feature: Feature, user: str) -> Link:
        if (link := self.size_of(feature)) is None:
            raise DimChainError(
                tr(
                    "{name}: It depends on the size of {feature}, which has no tolerance. "
                    "Give that size one.",
                    name=user,
                    feature=feature.label,
                )
            )
        return link

    def made_size(self, feature: Feature) -> Form:
        link = self.size_of(feature)
        return Form({None: link.nominal, feature: 1.0} if link else {None: feature.size})

    def clearance(self, hole: Feature, pin: Feature) -> Form:
        """On the diameter."""
        return self.made_size(hole) - self.made_size(pin)

    def bonus(self, frame: Frame, feature: Feature) -> Form:
        """What the size adds to each side of the zone."""
        return self._departure(feature, frame.modifier, frame.name) * 0.5

    def room(self, frame: Frame, feature: Feature) -> Form:
        """From the middle of the zone to its side."""
        return half_of(frame.name) + self.bonus(frame, feature)

    def shift(self, frame: Frame, reference: Reference, feature: Feature) -> Form:
        """How far a datum feature at M or L may stand from the datum.

        Its boundary includes its own tolerance to the datums that come before it.
        """
        if not reference.modifier:
            return Form()
        before = frame.references[: frame.references.index(reference)]
        earlier = {letter for each in before for letter in each.letters}
        own = [
            other
            for other in self.frames
            if feature in other.features
            and (other.kind not in FORMS or other.modifier)
            and {letter for each in other.references for letter in each.letters} <= earlier
        ]
        form = self._departure(feature, reference.modifier, frame.name) * 0.5
        return form + half_of(max(own, key=lambda other: other.value).name) if own else form

    def extreme(self, form: Form, side: int) -> dict[Feature, Limit]:
        """The limit of each size at which a form is greatest, or with side -1 least."""
        return {
            feature: Limit(self.required_size(feature, "").name, int(side * form[feature] < 0))
            for feature in form.features
        }

    def greatest(self, form: Form, side: int = 1) -> float:
        return form.at(self.extreme(form, side)).known(self.links)

    def _departure(self, feature: Feature, modifier: str | None, user: str) -> Form:
        """How far the size lies from its maximum or its least material limit."""
        if not modifier:
            return Form()
        way = feature.inwards * (1 if modifier == "M" else -1)
        limit = Limit(self.required_size(feature, user).name, LOWER if way > 0 else UPPER)
        return Form({feature: way, limit: -way})

    @cached_property
    def _frames_by_feature(self) -> dict[Feature, list[Frame]]:
        found = defaultdict(list)
        for frame in sorted(self.frames, key=lambda frame: (frame.value, frame.name)):
            bases = [f for each in frame.references for f in self.features_of(frame, each)]
            is_form = frame.kind in FORMS or not (bases or len(frame.features) > 1)
            if not is_form and all(base.is_modelled for base in bases):
                for feature in (each for each in frame.features if each.is_modelled):
                    found[feature].append(frame)
        return found

    @cached_property
    def _widths(self) -> dict[Feature, Width]:
        named = [f for datum in self.datums for f in datum.features] + list(self._frames_by_feature)
        return {face: each for each in named if isinstance(each, Width) for face in each.faces}

    @cached_property
    def _sizes(self) -> dict[frozenset[Feature], Link]:
        """The first that is given for a place counts."""
        return {
            frozenset(getattr(size.features[0], "faces", size.features)): size.link
            for size in reversed(self.sizes)
        }
