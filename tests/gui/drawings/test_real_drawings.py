"""Other people's drawings. What a dimension shows is judged here without DimChain's matching."""

import itertools
from collections import Counter

import FreeCAD
import numpy as np
import pytest
from models import SHARED_MODELS, shared_copy

from DimChainWB import api
from DimChainWB.document.drawings.projection import await_views
from DimChainWB.document.drawings.views import instances_in

LARGE = ["bike_jig/BB_ISO", "robot_arm/graperPiece1", "robot_arm/piece0", "robot_arm/piece01"]
FILES = [
    *(f"bike_jig/{name}" for name in ("BoostAxle", "SeatTube_Slider_Plate")),
    *(f"robot_arm/{name}" for name in ("graperPieceSupport", "piece2", "piece3")),
    *(pytest.param(name, marks=pytest.mark.full_run_only) for name in LARGE),
]
NEAR = 0.02
TEXTS = "FormatSpec", "FormatSpecOverTolerance", "FormatSpecUnderTolerance", "Arbitrary"


def printed(dimension):
    numbers = dimension.OverTolerance.Value, dimension.UnderTolerance.Value
    return *numbers, *(getattr(dimension, name) for name in TEXTS)


def faces_shown(dimension):
    """The faces under a dimension's ends: one tuple of picks for each size that it may show."""
    view, value = dimension.References2D[0][0], abs(dimension.getRawValue())
    instances = instances_in(view)
    if len(instances) != 1 or not value or view.TypeId == "TechDraw::DrawViewDetail":
        return []
    (part,) = instances
    up = view.Direction.cross(view.XDirection).normalize()
    turn = FreeCAD.Rotation(view.Direction, -view.Rotation.Value)
    frame = np.array([turn.multVec(up.cross(view.Direction).normalize()), turn.multVec(up)])

    def box(shape):
        flat = np.array([p for e in shape.Edges if not e.Degenerated for p in e.discretize(181)])
        return np.array([(flat @ frame.T).min(axis=0), (flat @ frame.T).max(axis=0)])

    groups = [o for o in view.InList if o.TypeId == "TechDraw::DrawProjGroup"]
    scale, whole = (groups[0] if groups else view).Scale, box(part.shape())
    own = len(view.getVisibleEdges()) - len(view.CosmeticEdges) - len(view.CenterLines)
    edges = view.getVisibleEdges()[:own]
    drawn = np.array([(p.x, -p.y) for edge in edges for p in edge.discretize(181)]) / scale
    if np.abs(np.ptp(drawn, axis=0) - np.ptp(whole, axis=0)).max() > NEAR:
        return []

    def place(point):
        return np.array([point.x, -point.y]) / scale + whole[0] - drawn.min(axis=0)

    faces = {(part.root, f"{part.path}Face{n}"): f for n, f in enumerate(part.shape().Faces, 1)}
    if dimension.Type in ("Diameter", "Radius"):
        centre = place(dimension.getArcPoints()[0])
        radius = value / (2 if dimension.Type == "Diameter" else 1)
        return [
            (pick,)
            for pick, face in faces.items()
            if face.Surface.TypeId == "Part::GeomCylinder"
            and abs(face.Surface.Radius - radius) < 1e-4
            and np.linalg.norm(frame @ face.Surface.Axis) < 1e-6
            and np.linalg.norm(frame @ face.Surface.Center - centre) < NEAR
        ]
    if not dimension.Type.startswith("Distance"):
        return []
    ends = [place(point) for point in dimension.getLinearPoints()]
    along = {"DistanceX": (1, 0), "DistanceY": (0, 1)}.get(dimension.Type)
    along = np.array(along or (ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0]))
    square = {
        pick: (face, box(face))
        for pick, face in faces.items()
        if face.Surface.TypeId == "Part::GeomPlane"
        and abs(frame @ face.normalAt(0, 0) @ along) > 1 - 1e-9
    }
    under = [
        [
            pick
            for pick, (face, (low, high)) in square.items()
            if abs((frame @ face.CenterOfMass - end) @ along) < 1e-3 + NEAR
            and (low - NEAR <= end).all()
            and (end <= high + NEAR).all()
        ]
        for end in ends
    ]
    centres = {
        pick: frame @ face.Surface.Center
        for pick, face in faces.items()
        if face.Surface.TypeId == "Part::GeomCylinder"
        and np.linalg.norm(frame @ face.Surface.Axis) < 1e-6
    }
    for picks, end in zip(under, ends, strict=True):
        picks += [pick for pick, centre in centres.items() if np.linalg.norm(centre - end) < NEAR]
    return [
        (one, other)
        for one, other in itertools.product(*under)
        if not (one in centres and other in centres)
        or abs(np.linalg.norm(centres[one] - centres[other]) - value) < 1e-4
    ]


def all_are_reported(doc, dimensions):
    (part,) = instances_in(dimensions[0].References2D[0][0])
    kinds = [face.Surface.TypeId for face in part.shape().Faces]
    pick = part.root, f"{part.path}Face{kinds.index('Part::GeomCylinder') + 1}"
    api.add_link(api.make_chain(doc, "Seat"), "D", diameter=pick, fit="h9", ratio=1)
    before = [printed(d) for d in dimensions]
    (account,) = api.apply(doc).account
    assert dict(account.left).keys() == set(dimensions)
    assert [printed(d) for d in dimensions] == before


@pytest.mark.parametrize("name", FILES)
def test_every_dimension_of_a_link_is_written_or_reported_and_no_other_changes(name, tmp_path):
    if not (SHARED_MODELS / "real").is_dir():
        pytest.skip("the reference models are not beside the checkout")
    folder, file = name.split("/")
    (tmp_path / "real").mkdir()
    doc = FreeCAD.openDocument(str(shared_copy(f"real/{folder}", tmp_path) / f"{file}.FCStd"))
    await_views([doc])
    dimensions = [d for d in doc.findObjects("TechDraw::DrawViewDimension") if d.References2D]
    if not any(d.getRawValue() for d in dimensions):  # 0.20 cannot project one of these files
        all_are_reported(doc, dimensions)
        return
    shown = {d: faces_shown(d) for d in dimensions}
    sizes = {frozenset(each[0]): each[0] for each in shown.values() if each}
    counts = Counter(dimensions=len(dimensions), links=len(sizes))
    assert sizes
    for number, picks in enumerate(sizes.values()):
        chain = api.make_chain(doc, f"Chain {number}")
        source = {"between": picks} if len(picks) == 2 else {"diameter": picks[0]}
        zone = {"upper": 0.1 + number / 100, "lower": -0.05}
        link = api.add_link(chain, f"L{number}", **source, **zone, ratio=1)
        before = {d: printed(d) for d in dimensions}
        (account,) = api.apply(doc, chain).account
        showing = {d for d in dimensions if set(picks) in map(set, shown[d])}
        assert showing <= {*account.written, *dict(account.left)}, (picks, link.Nominal)
        changed = {d for d in dimensions if printed(d) != before[d]}
        assert changed == set(account.written)
        assert changed <= showing
        counts.update(
            showing=len(showing),
            written=len(changed & showing),
            reported=len(showing - changed),
            reported_beyond=len(dict(account.left).keys() - showing),
        )
        api.remove(chain)
    print(f"\n{name}: {dict(counts)}")
