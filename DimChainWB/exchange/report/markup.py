"""HTML that is plain enough for Qt's rich text, which prints it to PDF. All text is escaped."""

from __future__ import annotations

import base64
import html
from collections.abc import Iterable, Sequence

from DimChainWB.exchange import charts
from DimChainWB.text import printable

PAGE_WIDTH = 640  # pixels
_COLOURS = {"holds": "#dff2df", "fails": "#fbdcdc"}


class Markup(str):
    """HTML that was made here, and is safe as it is."""


def escaped(text: str) -> str:
    if isinstance(text, Markup):
        return text
    return html.escape(printable(text)).replace("\n", "<br>")


def tag(name: str, text: str, attributes: str = "") -> str:
    return f"<{f'{name} {attributes}'.strip()}>{escaped(text)}</{name}>"


def caption(text: str) -> str:
    return tag("p", text, 'class="caption"')


def bullets(lines: Iterable[str]) -> str:
    return "<ul>" + "".join(tag("li", line) for line in lines) + "</ul>"


def banner(state: str, message: str) -> str:
    """Amber unless the state is "holds" or "fails"."""
    cell = f'<td bgcolor="{_COLOURS.get(state, "#fdeccd")}"><b>{escaped(message)}</b></td>'
    return f'<table width="100%" cellpadding="6"><tr>{cell}</tr></table>'


def table(rows: Sequence[Sequence[str]], padding: int = 3, widths: Sequence[int] = ()) -> str:
    """The first row is the header. `widths` are percentages."""
    header, *rest = rows
    shares = [f'width="{width}%"' for width in widths] or [""] * len(header)
    heads = (tag("th", cell, share) for cell, share in zip(header, shares, strict=True))
    lines = [f"<thead><tr>{''.join(heads)}</tr></thead>"]
    lines += ["<tr>" + "".join(tag("td", cell) for cell in row) + "</tr>" for row in rest]
    look = f'border="1" cellspacing="0" cellpadding="{padding}" width="100%"'
    return f"<table {look}>{''.join(lines)}</table>"


def chart_row(drawings: Sequence[charts.Drawing], height: int) -> str:
    """Side by side, across the page."""
    size = PAGE_WIDTH // len(drawings), height
    return f"<p>{''.join(image(charts.render(d, size, scale=2), *size) for d in drawings)}</p>"


def image(png: bytes, width: int, height: int, description: str = "") -> str:
    alt, data = html.escape(printable(description)), base64.b64encode(png).decode()
    return f'<img alt="{alt}" width="{width}" height="{height}" src="data:image/png;base64,{data}">'


def css_string(text: str) -> str:
    return '"' + "".join(c if c.isalnum() else f"\\{ord(c):06x}" for c in text) + '"'
