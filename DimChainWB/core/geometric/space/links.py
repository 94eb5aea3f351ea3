"""What each link between two features does in 3D: nothing if it is basic, or else locate one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import SKEW, Feature
from DimChainWB.core.geometric.drawing.location import ROOT, ZONE, Cause, Locator, direction_between
from DimChainWB.groups import connected_groups
from DimChainWB.i18n import tr

_Edge = tuple[str, Floats, dict[Cause, Feature]]  # a link, its way, and what is loose at each end


class Tie(NamedTuple):
    """A link as a zone, taken from `base`. `way` is that in which the link grows, or None if it
    is the eccentricity of two cylinders."""

    link: str
    base: Feature
    way: Floats | None


class Ties:
    """Each part's links as a tree, rooted at its datums or else at its largest face.

    of_features: the ties of features that no frame locates.
    of_systems: those of patterns whose datums leave them free to slide.
    """

    def __init__(self, drawing: Drawing, locator: Locator) -> None:
        self._locator = locator
        self.of_features: dict[Feature, list[Tie]] = defaultdict(list)
        self.of_systems: dict[Hashable, list[Tie]] = defaultdict(list)
        self.basic: list[str] = []
        self.notes: list[str] = []
        self._joined: list[tuple[Floats, Cause, Cause]] = []
        datums = {feature for datum in drawing.datums for feature in datum.features}
        edges: list[_Edge] = []
        for size in sorted(
            drawing.sizes, key=lambda x: (x.link.name, min(f.label for f in x.features))
        ):
            width = drawing.width_of(size.features[0])
            if len(size.features) == 2 and set(getattr(width, "faces", ())) != set(size.features):
                edges += self._edge(size.link.name, *sorted(size.features, key=lambda x: x.label))

        def rank(cause: Cause) -> tuple[bool, bool, float]:
            feature = cause.feature
            reach = round(feature.reach, 6) if feature else 0.0
            return feature in datums, bool(feature and not feature.is_round), reach

        def urgency(edge: _Edge) -> tuple[bool, bool, tuple[bool, bool, float]]:
            """The tree grows from what is placed, by direct links before those through frames."""
            _, way, ends = edge
            is_placed = any(self._is_placed(cause, way) for cause in ends)
            is_direct = all(cause.feature == feature for cause, feature in ends.items())
            return is_placed, is_direct, max(map(rank, ends))

        while edges:
            edge = max(edges, key=urgency)
            edges = [other for other in edges if other is not edge]
            name, way, ends = edge
            base, child = sorted(ends, key=lambda c: (self._is_placed(c, way), rank(c)))[::-1]
            if self._is_placed(child, way):
                text = tr("{name} is not counted: other tolerances already locate both its ends.")
                self.notes.append(text.format(name=name))
                continue
            self._joined.append((way, base, child))
            is_centring = direction_between(*ends.values()) is None
            grows = way if child == list(ends)[1] else -way
            tie = Tie(name, ends[base], None if is_centring else grows)
            if child.feature is not None:
                self.of_features[child.feature].append(tie)
            elif child.frame is not None:
                self.of_systems[child.frame.system].append(tie._replace(way=grows))

    def untied(self, features: list[Feature]) -> list[Feature]:
        """Those of one part that nothing locates from the first that moves the same way."""
        found = []
        for way in (way for feature in features for way in feature.ways):
            own = [feature for feature in features if feature.moves_along(way)]
            roots = [self._locator.of(feature, way).loose[:1] for feature in own]
            ties = [pair for along, *pair in self._joined if self._covers(along, way, pair)]
            causes = dict.fromkeys(cause for each in (*roots, *ties) for cause in each)
            (first, *_) = connected_groups(causes, ties) or [[]]
            found += [f for f, root in zip(own, roots, strict=True) if not set(root) <= set(first)]
        return list(dict.fromkeys(found))

    def _covers(self, along: Floats, way: Floats, pair: list[Cause]) -> bool:
        features = (cause.feature for cause in pair if cause.feature)
        ties = (tie for feature in features for tie in self.of_features.get(feature, ()))
        return bool(abs(along @ way) > SKEW) or any(tie.way is None for tie in ties)

    def _edge(self, name: str, first: Feature, second: Feature) -> list[_Edge]:
        way = direction_between(first, second)
        way = first.ways[0] if way is None else way
        causes = self._locator.between(first, second, way)
        if not causes.loose and any(cause.kind == ZONE for cause in causes):
            self.basic.append(name)
            return []
        ends = {}
        for feature, sign in ((first, -1), (second, 1)):
            own = [cause for cause in causes.loose if sign * causes[cause] @ way > 0]
            ends[next(iter(own), Cause(ROOT, feature))] = feature
        return [(name, way, ends)] * (len(ends) == 2)

    def _is_placed(self, cause: Cause, way: Floats) -> bool:
        return any(
            cause in pair and np.linalg.norm(np.cross(along, way)) < SKEW
            for along, *pair in self._joined
        )
