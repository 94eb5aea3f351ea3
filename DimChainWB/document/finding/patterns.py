"""The bolt patterns of a whole assembly."""

from __future__ import annotations

import numpy as np

from DimChainWB.core import geometric as core
from DimChainWB.core.assembly.model import Noise
from DimChainWB.core.assembly.seats import seats_among
from DimChainWB.document import Document
from DimChainWB.document.chains.tolerancing import Tolerancing, passes_marks
from DimChainWB.document.finding.placed import PlacedAssembly
from DimChainWB.document.measuring.occurrences import top_level_objects


def bolt_patterns(doc: Document) -> list[core.Pattern]:
    placed = PlacedAssembly(doc, top_level_objects(doc))
    faces, parts = placed.assembly.faces, placed.assembly.parts
    shown = np.array([not part.hidden for part in parts], dtype=bool)
    seats = seats_among(faces, np.flatnonzero((faces.radii != 0) & shown[faces.parts]), Noise())
    pairs = [pair for seat in seats if passes_marks(pair := [*map(placed.element, seat[:2])])]
    marked = Tolerancing(doc, [element for pair in pairs for element in pair])
    fits = dict.fromkeys(core.Fit(marked.feature(a), marked.feature(b)) for a, b in pairs)
    return core.bolt_patterns(marked.drawing([]), list(fits))
