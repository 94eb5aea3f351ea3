"""The whole report: the summary and signatures, the list by part, and each chain and plan."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Sequence

from DimChainWB.core.notation import unit_name
from DimChainWB.exchange import process_table, wording
from DimChainWB.exchange.report.by_part import list_by_part
from DimChainWB.exchange.report.chain_pages import chain_pages
from DimChainWB.exchange.report.content import ChainSection, PlanSection
from DimChainWB.exchange.report.markup import banner, chart_row, css_string, table, tag
from DimChainWB.i18n import tr

_STYLE = """body { font-family: sans-serif; font-size: 9pt; color: #111; background: #fff; }
h1 { font-size: 16pt; } h2 { font-size: 13pt; }
h3 { font-size: 10pt; margin-bottom: 3px; }
p { margin-top: 6px; margin-bottom: 6px; } ul { margin-top: 0; margin-bottom: 6px; }
.caption { font-size: 8pt; color: #444; }
table { border-collapse: collapse; } th { background: #e8ecf0; }
html > body:only-of-type { max-width: 680px; margin: 2em auto; } /* Qt skips this rule */"""
# For printing from a browser. Qt skips it, and `pdf.py` does the same there.
_PRINT_STYLE = """@media print { h2, h3 { break-after: avoid; } tr { break-inside: avoid; } }
@page { @bottom-left { content: FILE; font: 8pt sans-serif; }
@bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }"""


def report_html(
    title: str, sections: Sequence[ChainSection | PlanSection], unit: str, file_name: str = ""
) -> str:
    """`file_name` is that of the model."""
    states = wording.state_names()
    roles = [[role, "", "", ""] for role in (tr("Calculated"), tr("Checked"), tr("Approved"))]
    body = [
        tag("h1", tr("Dimensional chains: {title}", title=title)),
        *([tag("p", tr("Model: {file}", file=file_name))] if file_name else []),
        tag(
            "p",
            tr(
                "{date}. Lengths are in {unit}, at 20 °C. Classes are those of ISO 286.",
                date=datetime.date.today(),
                unit=unit_name(unit),
            ),
        ),
        table(
            [
                [tr("Chain"), tr("State"), tr("Details")],
                *([s.name, states[s.state], _summary(s)] for s in sections),
            ]
        ),
        "<br>",
        table(
            [["", tr("Full name"), tr("Date"), tr("Signature")], *roles],
            padding=7,
            widths=(16, 34, 18, 32),
        ),
    ]
    body += ["<br>"]
    body += list_by_part([s for s in sections if isinstance(s, ChainSection)], unit)
    for section in sections:
        body += [
            tag("h2", section.name, 'style="page-break-before: always"'),
            banner(section.state, section.message),
            *(
                _plan(section, unit)
                if isinstance(section, PlanSection)
                else chain_pages(section, unit)
            ),
        ]
    printing = _PRINT_STYLE.replace("FILE", css_string(file_name or title))
    styles = f"<style>{_STYLE}</style><style>{printing}</style>"
    head = f'<meta charset="utf-8">{tag("title", title)}{styles}'
    return (
        f"<!DOCTYPE html>\n<html><head>{head}</head><body>\n"
        + "\n".join(body)
        + "\n</body></html>\n"
    )


def _summary(section: ChainSection | PlanSection) -> str:
    if isinstance(section, PlanSection) or not section.rival_of:
        return section.message
    note = tr("The verdict on the gap is that of {name}.", name=section.rival_of)
    return f"{section.message}\n{note}"


def _plan(section: PlanSection, unit: str) -> Iterable[str]:
    plan, solved = section.plan, section.solved
    if plan is None or solved is None:
        return
    yield tag(
        "p",
        tr(
            "{method}. Stock and layers are per side.",
            method=wording.method_names()[plan.method],
        ),
    )
    yield table([process_table.header(unit), *process_table.text_rows(plan, solved, unit)])
    if layers := process_table.layers_left(plan, solved, unit):
        kept = [[layer.name, layer.kept] for layer in layers]
        yield table([[tr("Layer"), tr("On the finished part")], *kept])
    rows = len(plan.blank) + len(plan.cuts) + len(plan.drawing) + len(layers)
    yield chart_row([process_table.tolerance_chart(plan, solved, unit)], min(22 * rows + 40, 900))
