"""A chain's pages: its section, its links and rival loops, and what its verdict rests on."""

from __future__ import annotations

import math
from collections.abc import Iterable

from DimChainWB.core import Link, Verification, distribution
from DimChainWB.core.analysis.targets import rate_text
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.free_links import is_settled
from DimChainWB.core.geometric import FramedChain, SpatialChain
from DimChainWB.core.geometric.drawing.frames import FrameValue
from DimChainWB.core.notation import format_length, scale_of, unit_sign
from DimChainWB.core.pricing import total_cost
from DimChainWB.exchange import charts, wording
from DimChainWB.exchange.report.content import ChainSection, LoopVerdict, SectionView
from DimChainWB.exchange.report.geometric_pages import geometric_pages, share_text
from DimChainWB.exchange.report.loop_diagram import loop_diagram
from DimChainWB.exchange.report.markup import (
    PAGE_WIDTH,
    banner,
    bullets,
    caption,
    chart_row,
    image,
    table,
    tag,
)
from DimChainWB.exchange.report.section_picture import section_picture
from DimChainWB.exchange.report.sizes import basic_cells, size_cells
from DimChainWB.i18n import tr

_TALLEST_PICTURE = 900  # pixels: what a page holds


def chain_pages(section: ChainSection, length_unit: str) -> Iterable[str]:
    chain, check, unit = section.chain, section.check, section.unit
    if section.rival_of:
        text = tr(
            "A rival loop of {name}, taken alone and judged only by the limits that it can "
            "break. The verdict on the gap is that of {name}.",
            name=section.rival_of,
        )
        yield tag("p", text)
    if chain is None or check is None:
        yield from _section(section.view) if section.view else ()
        return
    figures = wording.figures(check, unit)
    required = _requirement(chain, unit, bool(section.loops))
    yield tag("p", "\n".join([required, *figures, *_uncertainty(check, unit)]))
    notes = chain.notes if chain.is_geometric else ()
    if warnings := [warning for warning in check.warnings if warning not in notes]:
        yield banner("warning", "\n".join(warnings))
    if section.view is not None:
        yield from _section(section.view)
    else:
        if section.picture is not None:
            yield f"<p>{image(section.picture, PAGE_WIDTH, 340)}</p>"
        if chain.is_linear:
            diagram = loop_diagram(chain, list(section.parts), unit)
            yield chart_row([diagram], 50 + 17 * min(len(chain.links), 45))

    yield tag("h3", tr("Links"))
    header = [
        tr("Name"),
        tr("Part"),
        tr("Size"),
        tr("Ratio"),
        tr("Class"),
        tr("Deviations"),
        tr("Share"),
        tr("Cost"),
    ]
    links = (link for link in chain.links if not isinstance(link, FrameValue))
    yield table([header, *(_link_row(link, section, check, length_unit) for link in links)])
    if chain.is_geometric:
        yield from geometric_pages(chain, check, unit, length_unit)
    if remedied := wording.with_remedy(chain):
        yield tag("h3", wording.remedy_headline(remedied, unit))
        yield table(wording.remedy_table(remedied, unit))
    if check.at_temperature:
        yield tag("h3", tr("At the operating temperatures"))
        rows = (
            [f"{t:g} °C", *(format_length(x, unit, decimals=4) for x in ends)]
            for t, ends in check.at_temperature.items()
        )
        yield table([[tr("Temperature"), tr("Min"), tr("Max")], *rows])

    if section.loops:
        yield tag("h3", tr("Rival loops"))
        header = [tr("Loop"), tr("Sizes"), tr("Nominal"), tr("Taken alone")]
        loops = (_loop_row(loop, unit) for loop in section.loops)
        yield table([header, *loops], widths=(17, 41, 11, 31))

    yield tag("h3", tr("Method and assumptions"))
    rivalry = tr(
        "The contact that comes first decides the gap. The verdict takes in the rival loops, and "
        "adds up their rejects. The links, shares and charts are those of this loop alone."
    )
    yield bullets([*section.assumed, *[rivalry] * bool(section.loops), *_assumptions(chain)])
    pictures = [charts.contributions(check.contributions)]
    if check.reject_rate is not None and section.linear is not None:
        exact = distribution(section.linear, *chain.temperatures[:1])
        pictures.append(charts.closing_distribution(exact, None, chain.limits, unit))
    yield chart_row(pictures, max(190, 60 + 13 * min(len(chain.links), 15)))


def _section(view: SectionView) -> Iterable[str]:
    png, height = section_picture(view)
    shrink = min(1.0, _TALLEST_PICTURE / height)
    description = "; ".join(f"{each.name}: {each.size}" for each in view.dimensions)
    yield f"<p>{image(png, round(PAGE_WIDTH * shrink), round(height * shrink), description)}</p>"
    yield caption(" ".join(view.notes))


def _uncertainty(check: Verification, unit: str) -> Iterable[str]:
    if check.reject_interval is not None:
        least, most = map(rate_text, check.reject_interval)
        yield tr(
            "The reject rate is an estimate: at 95 % confidence it is {least} to {most}.",
            least=least,
            most=most,
        )
    if check.uncertainty > 0:
        yield tr(
            "The limits are estimates, and are moved outwards by {amount} for their error.",
            amount=f"{check.uncertainty / scale_of(unit):.2g} {unit_sign(unit)}".strip(),
        )


def _loop_row(loop: LoopVerdict, unit: str) -> list[str]:
    if loop.chain is None:
        return [loop.name, "", "", loop.verdict]
    terms = (
        f"{'+' if ratio > 0 else '−'} {f'{abs(ratio):.4g} × ' * (abs(ratio) != 1)}{link.name}: "
        + " ".join(filter(None, size_cells(link, unit)))
        for link, ratio in loop.chain.terms
    )
    nominal = format_length(loop.chain.nominal, unit, decimals=4)
    required = tr("Required: {limits}.", limits=_limits(loop.chain, unit))
    return [loop.name, "\n".join(terms), nominal, f"{required}\n{loop.verdict}"]


def _limits(chain: AnyChain, unit: str) -> str:
    limits = [
        f"{sign} {format_length(limit, unit)}"
        for sign, limit in zip("≥≤", chain.limits, strict=True)
        if math.isfinite(limit)
    ]
    return f"{', '.join(limits) or '—'} {unit_sign(unit)}".strip()


def _requirement(chain: AnyChain, unit: str, has_rivals: bool) -> str:
    text = tr("Required: {limits}. Nominal: {size}.")
    if has_rivals:
        text = tr("Required: {limits}. Nominal of this loop: {size}; see also its rivals.")
    nominal = format_length(chain.nominal, unit, decimals=4)
    return text.format(limits=_limits(chain, unit), size=nominal)


def _link_row(
    link: Link, section: ChainSection, check: Verification, length_unit: str
) -> list[str]:
    own = [size for size in section.sizes if size.link.name == link.name and not size.is_of_float]
    nominal, fit, deviations = size_cells(
        link, length_unit, any(size.is_round for size in own), own[0].shims if own else ""
    )
    if any(size.is_basic for size in own):
        nominal, fit, deviations = basic_cells(link, length_unit)
    elif isinstance(section.chain, FramedChain) and link.name in section.chain.floats:
        deviations = tr("from its sizes")
    ratios = {each.name: ratio for each, ratio in getattr(section.chain, "terms", ())}
    ratios |= check.ratios
    return [
        link.name,
        section.parts.get(link.name) or ", ".join(dict.fromkeys(size.owner.name for size in own)),
        nominal or size_cells(link, length_unit)[0],
        f"{ratios[link.name]:+.4g}".replace("-", "−"),
        fit,
        deviations,
        share_text(check, link.name),
        tr("fixed") if is_settled(link) or not link.tolerance else f"{total_cost([link]):.3g}",
    ]


def _assumptions(chain: AnyChain) -> Iterable[str]:
    if chain.remedy:
        yield tr("It is closed at assembly, for any parts that are within their limits.")
    elif chain.method == "worst_case":
        yield tr("Worst case: it holds for any parts that are within their limits.")
    else:
        yield tr(
            "{method}, at {t:.3g} standard deviations: sizes vary independently, and some "
            "assemblies may fall outside.",
            method=wording.method_names()[chain.method],
            t=chain.t,
        )
    if not (chain.is_linear or chain.is_geometric):
        yield tr(
            "The closing value is {formula}; the ratios are its sensitivities.",
            formula=chain.formula
            if isinstance(chain.formula, str)
            else tr("measured on the model"),
        )
    shapes: dict[str, list[str]] = {}
    for link in (link for link in chain.links if not isinstance(link, FrameValue)):
        traits = [
            wording.distribution_names()[link.distribution],
            f"Cp {link.cp:g}" if link.cp else "",
        ]
        traits.append(tr("mean shift {shift:g}", shift=link.mean_shift) if link.mean_shift else "")
        traits.append(f"α {link.expansion * 1e6:g}·10⁻⁶/K" if chain.temperatures else "")
        shapes.setdefault(", ".join(filter(None, traits)), []).append(link.name)
    yield tr(
        "Scatter: {shapes}.",
        shapes="; ".join(f"{text} ({', '.join(names)})" for text, names in shapes.items()),
    )
    made = [link for link in chain.links if link.tolerance and not is_settled(link)]
    yield tr(
        "The made sizes cost {cost:.4g} together. Without cost data a cost is relative: "
        "tolerance unit / tolerance.",
        cost=total_cost(made),
    )
    if isinstance(chain, SpatialChain):
        yield tr(
            "Parts are rigid, and shift and tilt within their zones and their play. The ratios are "
            "levers in the worst case. Only sets of parts that go together count; form does not."
        )
    elif chain.is_geometric:
        yield tr("Parts are rigid. Frames count along one direction, so nothing tilts.")
    else:
        yield tr("Parts are rigid. Errors of form and position count only where they are links.")
    if chain.is_geometric:
        yield tr(
            "In a zone t wide a feature scatters normally, with σ = t/6 in each direction. "
            "Play is taken up anywhere."
        )
