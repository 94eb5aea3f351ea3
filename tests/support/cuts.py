"""Gaps and loops to cut through, from picks."""

from DimChainWB import api
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.measuring.picks import element_at
from DimChainWB.document.measuring.spans import span_between


def gap_between(*picks):
    return span_between(*map(element_at, picks))


def gap_and_loop(doc, name="AD"):
    found = survey(api.chains(doc)[name])
    return found.gap.span, [element for row in found.rows for element in row.size.elements]
