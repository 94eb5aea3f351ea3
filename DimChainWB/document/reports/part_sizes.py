"""A chain's sizes, each with the part on whose drawing it belongs."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import PureWindowsPath

from DimChainWB.core import Fitting, Link, Sorting
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import Size
from DimChainWB.core.notation import tolerance_at
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.joints import active_joints, ends_of
from DimChainWB.document.chains.mapping import float_diameters
from DimChainWB.document.chains.survey import Survey
from DimChainWB.document.geometric.reading import PartReader, has_marks
from DimChainWB.document.measuring.bought import is_marked
from DimChainWB.document.measuring.picks import Element, Instance
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.write_back.part_records import owner_of
from DimChainWB.exchange.report.content import Owner, PartMark, PartSize
from DimChainWB.i18n import tr


def part_sizes(found: Survey, chain: AnyChain) -> Iterator[PartSize]:
    links = {link.name: link for link in chain.links}
    for row in found.counted:
        obj, size = row.link, row.size
        assert size is not None
        if size.source.from_fits:
            yield from _hole_and_pin(obj, size)
        else:
            link, (owner, where) = links[obj.Designation], _place_of(obj, size)
            is_basic = link.name in chain.basic if chain.is_geometric else obj.Basic
            remark = _remark(link, chain)
            yield PartSize(owner, link, where, size.is_round, obj.ShimSet, remark, is_basic)


def other_sizes(obj: DocumentObject, found: Survey, chain: AnyChain) -> Iterator[PartSize]:
    """Those that a chain depends on through its frames and joints, beside its own links."""
    if not chain.is_geometric:
        return
    reader, own = PartReader(obj.Document), {row.link.Designation for row in found.rows}
    parts, counted = _parts_passed(obj, found, reader), {link.name for link in chain.links} - own
    places: dict[tuple[Owner, str], list[Size]] = {}
    for size in (size for size in chain.drawing.sizes if size.link.name in counted):
        owner = _owner_at(parts[size.features[0].part].instance, obj)
        places.setdefault((owner, size.link.name), []).append(size)
    for (owner, name), sizes in places.items():
        where = ", ".join(dict.fromkeys(" – ".join(f.name for f in x.features) for x in sizes))
        is_round = len(sizes[0].features) == 1 and sizes[0].features[0].is_round
        yield PartSize(owner, sizes[0].link, where, is_round, is_basic=name in chain.basic)


def part_marks(obj: DocumentObject, found: Survey) -> Iterator[PartMark]:
    reader = PartReader(obj.Document)
    for element in _parts_passed(obj, found, reader).values():
        if has_marks(element.instance.source):
            marks, owner = reader.marks(element), _owner_at(element.instance, obj)
            for own in (marks.datums, marks.frames):
                for mark in own:
                    yield PartMark(owner, mark, ", ".join(each.name for each in mark.features))


def _parts_passed(chain: DocumentObject, found: Survey, reader: PartReader) -> dict[str, Element]:
    elements = [element for size in found.sizes for element in size.elements]
    elements += [end for joint in active_joints(chain) for end in ends_of(joint)]
    return {reader.part(element): element for element in elements if element.shape is not None}


def _place_of(link: DocumentObject, size: ModelSize) -> tuple[Owner, str]:
    if size.parameter is not None:
        return _owner(owner_of(size) or size.parameter.owner, link), size.parameter.label
    if not size.elements:
        return Owner("typed", tr("Typed sizes, on no part of the model"), is_part=False), ""
    owners = {_owner_at(element.instance, link) for element in size.elements}
    copies = {element.instance.key for element in size.elements}
    if len(owners) == 1 and (len(size.parts) == 1 or (size.is_bought and len(copies) == 1)):
        owner, faces = owners.pop(), " – ".join(e.name or e.label for e in size.elements)
        return owner, faces if size.part == owner.name else f"{size.part}: {faces}"
    where = " – ".join(element.label for element in size.elements)
    if len(owners) == 1 and len({_bought_unit(e.instance) for e in size.elements} - {None}) == 1:
        return owners.pop(), where
    return Owner("between", tr("Between parts, set at assembly"), is_part=False), where


def _bought_unit(instance: Instance) -> DocumentObject | None:
    return next(filter(is_marked, instance.objects), None)


def _owner_at(instance: Instance, link: DocumentObject) -> Owner:
    """Copies of a part share its drawing."""
    if (unit := _bought_unit(instance)) is None:
        return _owner(instance.source, link)
    owner = _owner(unit.getLinkedObject(True), link)
    return Owner(owner.key, tr("{part} (bought)", part=owner.name))


def _owner(part: DocumentObject, link: DocumentObject) -> Owner:
    if file := getattr(part, "sourceFile", ""):  # A2plus makes every copy an object of its own
        path, within = PureWindowsPath(file), getattr(part, "sourcePart", "")
        if path.suffix:  # not "converted", which marks a shape without a file
            return Owner(f"{path}#{within}", ", ".join(filter(None, [path.name, within])))
    elsewhere = f" [{part.Document.Label}]" * (part.Document is not link.Document)
    return Owner(part.FullName, part.Label + elsewhere)


def _hole_and_pin(link: DocumentObject, size: ModelSize) -> Iterator[PartSize]:
    """A float is on no drawing, but the two diameters that it follows from are."""
    diameters = float_diameters(size)
    for element in size.elements:
        is_hole = element.geometry.hollow
        kind, text = ("internal", link.HoleFit) if is_hole else ("external", link.PinFit)
        if not text:  # the part's own size counts
            continue
        tolerance = tolerance_at(text, "mm", diameters[kind], kind=kind)
        diameter = Link(link.Designation, diameters[kind], **tolerance)
        owner = _owner_at(element.instance, link)
        yield PartSize(owner, diameter, element.name, is_round=True, is_of_float=True)


def _remark(link: Link, chain: AnyChain) -> str:
    remedy = chain.remedy
    if isinstance(remedy, Fitting) and remedy.link == link.name:
        return tr("As made; fitted at assembly")
    if isinstance(remedy, Sorting) and link.name in remedy.bounds:
        return tr("Sorted into groups")
    return ""
