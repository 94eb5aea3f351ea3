"""Results in words, the same in the editor and in reports."""

import math
from collections.abc import Sequence

from DimChainWB.core import Allocation, Chain, Fitting, Shims, Sorting, Verification
from DimChainWB.core.analysis.targets import rate_text
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import Drawing, FramedChain
from DimChainWB.core.geometric.drawing.frames import CENTRING, ORIENTATIONS
from DimChainWB.core.notation import format_deviations, format_length, scale_of, unit_sign
from DimChainWB.i18n import tr


def method_names() -> dict[str, str]:
    return {
        "worst_case": tr("Worst case"),
        "statistical": tr("Statistical"),
        "modified_rss": tr("Modified RSS"),
    }


def rejects_text(check: Verification) -> str:
    """The rate, with its 95 % interval if that shows."""
    rate = rate_text(check.reject_rate or 0.0)
    least, most = map(rate_text, check.reject_interval or (check.reject_rate or 0.0,) * 2)
    if least == most:
        return rate
    return tr("{rate} ({least} to {most})", rate=rate, least=least, most=most)


def quality_text(result: Allocation) -> str:
    """How good an answer that holds is. The gap is rounded up, so the claim stays true."""
    if result.proven:
        return tr("best possible")
    if result.gap > 0.999:
        return tr("not proven best")
    percent = max(-(-result.gap * 1000 // 1), 1) / 10
    return tr("within {percent:g} % of the best possible", percent=percent)


def state_names() -> dict[str, str]:
    return {
        "holds": tr("holds"),
        "fails": tr("fails"),
        "incomplete": tr("incomplete"),
        "stale": tr("stale"),
        "broken": tr("broken"),
    }


def distribution_names() -> dict[str, str]:
    return {
        "normal": tr("Normal"),
        "triangular": tr("Triangular"),
        "uniform": tr("Uniform"),
        "truncated_normal": tr("Truncated normal"),
        "rayleigh": tr("Rayleigh"),
        "measured": tr("Measured"),
    }


def shims_text(shims: Shims, unit: str) -> str:
    sizes = [format_length(size, unit) for size in shims.sizes]
    listed = ", ".join(sizes if len(sizes) <= 4 else [*sizes[:2], "…", sizes[-1]])
    tolerance = format_deviations(shims.tolerance / 2, -shims.tolerance / 2, unit)
    return tr("shims {sizes} ({tolerance})", sizes=listed, tolerance=tolerance)


def with_remedy(chain: AnyChain) -> Chain | None:
    """The plain chain that is closed at assembly, if this one is."""
    plain = chain.as_chain() if isinstance(chain, FramedChain) and chain.remedy else chain
    return plain if isinstance(plain, Chain) and plain.remedy else None


def remedy_headline(chain: Chain, unit: str) -> str:
    """What is done at assembly, in a line; empty if nothing is."""
    remedy = chain.remedy
    if isinstance(remedy, Shims):
        return tr("Choose {name} from a set of {count}.", name=remedy.link, count=len(remedy.sizes))
    if isinstance(remedy, Fitting):
        most = format_length(remedy.most_to_remove, unit, decimals=4)
        if remedy.allowance:
            least = format_length(remedy.allowance, unit, decimals=4)
            text = tr("Fit {name}: remove {least} to {most} {unit}.")
            return text.format(name=remedy.link, least=least, most=most, unit=unit)
        return tr("Fit {name}: remove up to {most} {unit}.", name=remedy.link, most=most, unit=unit)
    if isinstance(remedy, Sorting):
        return tr("Sort the parts into groups: {count}.", count=len(remedy.groups(chain)))
    return ""


def remedy_table(chain: Chain, unit: str) -> list[list[str]]:
    """The details of what is done at assembly, with a header row."""
    remedy = chain.remedy
    if isinstance(remedy, Shims):
        shares = zip(remedy.sizes, remedy.shares(chain), strict=True)
        return [
            [tr("Shim"), tr("Needed")],
            *([format_length(s, unit), f"{p:.1%}" if p >= 0.001 else "<0.1%"] for s, p in shares),
        ]
    if isinstance(remedy, Fitting):
        link = next(link for link in chain.links if link.name == remedy.link)
        return [
            [tr("Fitting"), ""],
            [tr("Made to"), format_deviations(*link.zone, unit)],
            [tr("Fitted"), f"{remedy.share_fitted(chain):.0%}"],
        ]
    if not isinstance(remedy, Sorting):
        return []
    groups = remedy.groups(chain)
    rows = [
        [
            name,
            *(
                format_deviations(round(upper, 6), round(lower, 6), unit)
                for lower, upper in (group.zones[name] for group in groups)
            ),
        ]
        for name in remedy.bounds
    ]
    spare = [tr("Unmatched in 1000"), f"{remedy.unmatched(chain, 1000):.1%}"] + [""] * (
        len(groups) - 1
    )
    return [[tr("Group"), *map(str, range(1, len(groups) + 1))], spare, *rows]


def describe(chain: AnyChain, check: Verification, unit: str, *, across: str = "") -> str:
    """The verdict in words; a second line says what is done at assembly."""

    def figure(value: float) -> str:
        return format_length(value, unit, decimals=4 if abs(value) >= 1e-4 else 9)

    def with_unit(value: float) -> str:
        return f"{figure(value)}{' ' * (unit not in ('deg', ''))}{unit_sign(unit)}"

    if not math.isfinite(check.width):
        return tr("Fails: it is undefined within the tolerances.")
    span = tr("{least} to {most}", least=figure(check.minimum), most=with_unit(check.maximum))
    if across == "diameter":
        span = tr("{span} on the diameter", span=span)
    elif across:
        span = tr("{span} on the radius", span=span)
    if not chain.has_limits:
        verdict = tr("Comes out at {span}. No limits are set.", span=span)
    elif check.ok:
        verdict = tr("Holds: {span}.", span=span)
    else:
        verdict = tr("Fails by {miss}: {span}.", miss=with_unit(-check.margin), span=span)
    at_assembly = remedy_headline(plain, unit) if (plain := with_remedy(chain)) else ""
    return f"{verdict}\n{at_assembly}".strip()


def details(check: Verification, unit: str, warnings: Sequence[str] | None = None) -> list[str]:
    """What goes with the verdict: its figures, and its warnings or the chosen ones."""
    return [*figures(check, unit), *(check.warnings if warnings is None else warnings)]


def figures(check: Verification, unit: str) -> list[str]:
    """Margin, capability and the linear model's error in a line; no line if there are none."""
    found = []
    if math.isfinite(check.margin):
        found.append(tr("Margin {margin}", margin=format_length(check.margin, unit, decimals=4)))
        if check.cpk is not None and check.reject_rate is not None:
            found += [
                f"Cpk {check.cpk:.2f}",
                tr("rejects {rate}", rate=rejects_text(check)),
            ]
    if 1e-9 < check.linear_error < math.inf:
        found.append(
            tr("linear model off by {error:.2g}", error=check.linear_error / scale_of(unit))
        )
    return [", ".join(found)] * bool(found)


def position_names() -> dict[str, str]:
    return {
        "auto": tr("Automatic"),
        "modelled": tr("As modelled"),
        "open": tr("Pushed open"),
        "closed": tr("Pushed shut"),
    }


def joint_mode_names() -> dict[str, str]:
    return {
        "auto": tr("Automatic"),
        "flat": tr("Lies flat"),
        "touch": tr("Touches"),
        "free": tr("Free play"),
        "centred": tr("Centred"),
        "pushed": tr("Pushed aside"),
        "pressed": tr("Pressed"),
        "held": tr("Held together"),
        "off": tr("Off"),
    }


def tolerance_value(drawing: Drawing, name: str, unit: str) -> str:
    """A frame's tolerance compartment, or a size with its class."""
    if frame := next((frame for frame in drawing.frames if frame.name == name), None):
        is_round = frame.features[0].is_round and frame.kind in (
            "position",
            *CENTRING,
            *ORIENTATIONS,
        )
        modifier = f" ({frame.modifier})" if frame.modifier else ""
        return "Ø" * is_round + format_length(frame.value, unit, decimals=4) + modifier
    size = next(size for size in drawing.sizes if size.link.name == name)
    is_round = len(size.features) == 1 and size.features[0].is_round
    nominal = format_length(size.link.nominal, unit, decimals=4)
    zone = format_deviations(*size.link.zone, unit) if size.link.has_tolerance else ""
    return f"{'Ø' * is_round}{nominal} {size.link.fit or zone}".strip()


def across_names() -> dict[str, str]:
    return {"diameter": tr("On the diameter"), "radius": tr("On the radius")}
