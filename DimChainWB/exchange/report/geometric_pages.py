"""What frames and 3D add to a chain's pages: rows, joints, the worst case, patterns and notes."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from DimChainWB.core import Verification
from DimChainWB.core.analysis.targets import rate_text
from DimChainWB.core.geometric import Fit, FramedChain, SpatialChain
from DimChainWB.core.geometric.rows import row_names
from DimChainWB.core.notation import format_deviations, format_length, unit_sign
from DimChainWB.exchange import wording
from DimChainWB.exchange.report.frame_pictures import frame_picture
from DimChainWB.exchange.report.markup import banner, bullets, caption, table, tag
from DimChainWB.i18n import tr


def geometric_pages(
    chain: FramedChain | SpatialChain, check: Verification, unit: str, length_unit: str
) -> Iterator[str]:
    """`unit` is that of the closing link."""
    yield from _rows(chain, check, unit, length_unit)
    if isinstance(chain, SpatialChain):
        yield from _joints(chain)
        yield from _worst_case(chain, unit, length_unit)
        yield from _statistics(check, unit)
    if chain.patterns:
        yield tag("h3", tr("Bolt patterns"))
        yield from (
            banner("holds" if x.always_assembles else "fails", str(x)) for x in chain.patterns
        )
    patterns = set(map(str, chain.patterns))
    if notes := [note for note in chain.notes if note not in patterns]:
        yield tag("h3", tr("Left out or taken as perfect"))
        yield bullets(notes)


def share_text(check: Verification, name: str) -> str:
    return f"{check.contributions[name]:.0%}" if name in check.contributions else "—"


def _rows(
    chain: FramedChain | SpatialChain, check: Verification, unit: str, length_unit: str
) -> Iterator[str]:
    frames, links = {x.name: x for x in chain.drawing.frames}, {x.name for x in chain.links}
    lines = []
    for row in (row for row in chain.rows if row.kind != "size" or row.name not in links):
        frame = frames.get(row.source) if row.kind not in ("bonus", "datum shift") else None
        parts = [each.part for each in chain.drawing.frames if each.name == row.source]
        lines.append(
            [
                row.name,
                "\n".join([row_names()[row.kind], *dict.fromkeys(parts)]),
                frame_picture(frame, length_unit) if frame else "",
                format_deviations(round(row.upper, 4), round(row.lower, 4), unit),
                share_text(check, row.name),
            ]
        )
    if lines:
        yield tag("h3", tr("Frames and play"))
        header = [tr("Name"), tr("Kind"), tr("Frame"), tr("In the worst case"), tr("Share")]
        yield table([header, *lines], widths=(24, 17, 34, 16, 9))


def _joints(chain: SpatialChain) -> Iterator[str]:
    meanings = {
        "flat": tr("Lies flat, and follows its seat's tilt"),
        "touch": tr("Rests on the highest point"),
        "held": tr("Held: nothing moves between the two"),
        "free": tr("Free within its play"),
        "centred": tr("Centred"),
        "pushed": tr("Pushed to one side"),
        "pressed": tr("Pressed or screwed in"),
    }
    lines = []
    for joint, mode in chain.modes.items():
        pivots = isinstance(joint, Fit) and joint.pivots
        text = tr("{mode}; it pivots", mode=meanings[mode]) if pivots else meanings[mode]
        lines.append([joint.first.label, joint.second.label, text])
    if lines:
        yield tag("h3", tr("Joints"))
        yield table([[tr("Feature"), tr("Mate"), tr("Taken as")], *lines], widths=(30, 30, 40))


def _worst_case(chain: SpatialChain, unit: str, length_unit: str) -> Iterator[str]:
    cases, features = chain.worst_cases, chain.model.features
    base = max(features, key=lambda feature: feature.reach).part

    def length(value: float) -> str:
        return format_length(value, length_unit, decimals=4)

    lines = [
        [tr("Value"), *(_with_sign(case.value, unit) for case in cases)],
        [tr("At the point"), *(f"({'; '.join(map(length, case.point))})" for case in cases)],
    ]
    for part in cases[0].motions:
        twists = (np.subtract(case.motions[part][1], case.motions[base][1]) for case in cases)
        turns = [math.degrees(np.linalg.norm(twist)) for twist in twists]
        if max(turns) >= 5e-5:
            lines.append([tr("{part} turns by", part=part), *(_with_sign(x, "deg") for x in turns)])
    yield tag("h3", tr("Worst case in 3D"))
    yield table([["", tr("Least"), tr("Greatest")], *lines], widths=(30, 35, 35))
    text = tr("Turns are against {part}, in one of the assemblies that reach the value.", part=base)
    yield caption(text)


def _statistics(check: Verification, unit: str) -> Iterator[str]:
    lines = []
    if check.std is not None:
        lines.append([tr("Standard deviation"), _with_sign(check.std, unit)])
    if check.reject_rate is not None and math.isfinite(check.margin):
        lines.append([tr("Assemblies beyond the limits"), wording.rejects_text(check)])
    if check.misfit_rate is not None and check.misfit_interval is not None:
        least, most = map(rate_text, check.misfit_interval)
        rate = rate_text(check.misfit_rate)
        text = tr("{rate} ({least} to {most})", rate=rate, least=least, most=most)
        lines.append([tr("Sets of parts that do not go together"), rate if least == most else text])
    if lines:
        yield tag("h3", tr("Statistics in 3D"))
        yield table([["", tr("Estimate (range at 95 % confidence)")], *lines], widths=(50, 50))


def _with_sign(value: float, unit: str) -> str:
    return f"{format_length(value, unit, decimals=4)}{' ' * (unit != 'deg')}{unit_sign(unit)}"
