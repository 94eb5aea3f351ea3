"""A report that a checker can sign, as one HTML page with its pictures inside.

The markup is plain enough for Qt's rich text, which prints it to PDF.
"""

from __future__ import annotations

import base64
import datetime
import html
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from DimChainWB.core import Link, Verification, distribution
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.free_links import is_settled
from DimChainWB.core.notation import format_deviations, format_length, unit_sign
from DimChainWB.core.pricing import total_cost
from DimChainWB.core.process import Plan, SolvedPlan
from DimChainWB.exchange import charts, process_table, wording
from DimChainWB.exchange.loop_diagram import loop_diagram
from DimChainWB.i18n import tr

PAGE_WIDTH = 640  # pixels
_COLOURS = {"holds": "#dff2df", "fails": "#fbdcdc"}
_STYLE = """body { font-family: sans-serif; font-size: 9pt; color: #111; background: #fff; }
h1 { font-size: 16pt; } h2 { font-size: 13pt; } h3 { font-size: 10pt; margin-bottom: 3px; }
table { border-collapse: collapse; } th { background: #e8ecf0; }
html > body:only-of-type { max-width: 680px; margin: 2em auto; } /* Qt skips this rule */"""


@dataclass(frozen=True)
class ChainSection:
    """`chain` and `check` are there only if they can be trusted; `linear` is the linear model."""

    name: str
    state: str
    message: str
    unit: str
    chain: AnyChain | None = None
    check: Verification | None = None
    linear: AnyChain | None = None
    parts: Mapping[str, str] = field(default_factory=dict)  # by link name, along the loop
    picture: bytes | None = None
    assumed: Sequence[str] = ()  # by the search for its loop


@dataclass(frozen=True)
class PlanSection:
    name: str
    state: str
    message: str
    plan: Plan | None = None
    solved: SolvedPlan | None = None


def report_html(title: str, sections: Sequence[ChainSection | PlanSection], unit: str) -> str:
    states = wording.state_names()
    roles = [[role, "", "", ""] for role in (tr("Calculated"), tr("Checked"), tr("Approved"))]
    body = [
        _tag("h1", tr("Dimensional chains: {title}", title=title)),
        _tag(
            "p",
            tr(
                "{date}. Lengths are in {unit}, at 20 °C. Classes are those of ISO 286.",
                date=datetime.date.today(),
                unit=unit,
            ),
        ),
        _table(
            [
                [tr("Chain"), tr("State"), tr("Details")],
                *([s.name, states[s.state], s.message] for s in sections),
            ]
        ),
        "<br>",
        _table([["", tr("Full name"), tr("Date"), tr("Signature")], *roles], padding=7),
    ]
    for number, section in enumerate(sections):
        new_page = ' style="page-break-before: always"' if number or len(sections) > 3 else ""
        body += [
            f"<h2{new_page}>{_text(section.name)}</h2>",
            _verdict(section.state, section.message),
        ]
        body += _plan(section, unit) if isinstance(section, PlanSection) else _chain(section, unit)
    head = f'<meta charset="utf-8">{_tag("title", title)}<style>{_STYLE}</style>'
    return (
        f"<!DOCTYPE html>\n<html><head>{head}</head><body>\n"
        + "\n".join(body)
        + "\n</body></html>\n"
    )


def _chain(section: ChainSection, length_unit: str) -> Iterable[str]:
    chain, check, unit = section.chain, section.check, section.unit
    if chain is None or check is None:
        return
    yield _tag("p", "\n".join([_requirement(chain, unit), *wording.details(check, unit)]))
    if section.picture is not None:
        yield f"<p>{_image(section.picture, PAGE_WIDTH, 340)}</p>"
    elif chain.is_linear:
        diagram = loop_diagram(chain, list(section.parts), unit)
        yield _charts([diagram], 50 + 17 * min(len(chain.links), 45))

    yield _tag("h3", tr("Links"))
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
    yield _table([header, *(_link_row(link, section, check, length_unit) for link in chain.links)])
    if chain.is_linear and chain.remedy:
        yield _tag("h3", wording.remedy_headline(chain, unit))
        yield _table(wording.remedy_table(chain, unit))
    if check.at_temperature:
        yield _tag("h3", tr("At the operating temperatures"))
        rows = (
            [f"{t:g} °C", *(format_length(x, unit, decimals=4) for x in ends)]
            for t, ends in check.at_temperature.items()
        )
        yield _table([[tr("Temperature"), tr("Min"), tr("Max")], *rows])

    yield _tag("h3", tr("Method and assumptions"))
    yield (
        "<ul>"
        + "".join(_tag("li", line) for line in [*_assumptions(chain), *section.assumed])
        + "</ul>"
    )
    pictures = [charts.contributions(check.contributions)]
    if check.reject_rate is not None and section.linear is not None:
        exact = distribution(section.linear, *chain.temperatures[:1])
        pictures.append(charts.closing_distribution(exact, None, chain.limits, unit))
    yield _charts(pictures, 200)


def _requirement(chain: AnyChain, unit: str) -> str:
    limits = [
        f"{sign} {format_length(limit, unit)}"
        for sign, limit in zip("≥≤", chain.limits, strict=True)
        if math.isfinite(limit)
    ]
    required = f"{', '.join(limits) or '—'} {unit_sign(unit)}".strip()
    return tr(
        "Required: {limits}. Nominal: {size}.",
        limits=required,
        size=format_length(chain.nominal, unit, decimals=4),
    )


def _link_row(
    link: Link, section: ChainSection, check: Verification, length_unit: str
) -> list[str]:
    unit = "deg" if link.unit == "deg" else length_unit
    return [
        link.name,
        section.parts.get(link.name, ""),
        format_length(link.nominal, unit, decimals=4) + "°" * (unit == "deg"),
        f"{check.ratios[link.name]:+.4g}".replace("-", "−"),
        link.fit or "",
        format_deviations(*link.zone, unit),
        f"{check.contributions[link.name]:.0%}",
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
    if not chain.is_linear:
        yield tr(
            "The closing value is {formula}; the ratios are its sensitivities.",
            formula=chain.formula
            if isinstance(chain.formula, str)
            else tr("measured on the model"),
        )
    shapes: dict[str, list[str]] = {}
    for link in chain.links:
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
    yield tr(
        "Parts are rigid and touch as modelled. Errors of form and position count only where "
        "they are links."
    )


def _plan(section: PlanSection, unit: str) -> Iterable[str]:
    plan, solved = section.plan, section.solved
    if plan is None or solved is None:
        return
    yield _tag(
        "p",
        tr(
            "{method}. Stock and layers are per side.",
            method=wording.method_names()[plan.method],
        ),
    )
    yield _table([process_table.header(unit), *process_table.text_rows(plan, solved, unit)])
    if layers := process_table.layers_left(plan, solved, unit):
        kept = [[layer.name, layer.kept] for layer in layers]
        yield _table([[tr("Layer"), tr("On the finished part")], *kept])
    rows = len(plan.blank) + len(plan.cuts) + len(plan.drawing) + len(layers)
    yield _charts([process_table.tolerance_chart(plan, solved, unit)], min(22 * rows + 40, 900))


def _text(text: str) -> str:
    return html.escape(wording.printable(text)).replace("\n", "<br>")


def _tag(name: str, text: str) -> str:
    return f"<{name}>{_text(text)}</{name}>"


def _verdict(state: str, message: str) -> str:
    colour = _COLOURS.get(state, "#fdeccd")
    cell = f'<td bgcolor="{colour}"><b>{_text(message)}</b></td>'
    return f'<table width="100%" cellpadding="6"><tr>{cell}</tr></table>'


def _table(rows: Sequence[Sequence[str]], padding: int = 3) -> str:
    header, *rest = rows
    lines = ["<thead><tr>" + "".join(_tag("th", cell) for cell in header) + "</tr></thead>"]
    lines += ["<tr>" + "".join(_tag("td", cell) for cell in row) + "</tr>" for row in rest]
    look = f'border="1" cellspacing="0" cellpadding="{padding}" width="100%"'
    return f"<table {look}>{''.join(lines)}</table>"


def _charts(drawings: Sequence[charts.Drawing], height: int) -> str:
    """Side by side, across the page."""
    size = PAGE_WIDTH // len(drawings), height
    return f"<p>{''.join(_image(charts.render(d, size, scale=2), *size) for d in drawings)}</p>"


def _image(png: bytes, width: int, height: int) -> str:
    data = base64.b64encode(png).decode()
    return f'<img alt="" width="{width}" height="{height}" src="data:image/png;base64,{data}">'
