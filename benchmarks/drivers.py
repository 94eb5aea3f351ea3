"""For how many sizes of other people's models a driving parameter is found. Runs inside FreeCAD.

    python3 tools/run_in_freecad.py benchmarks/drivers.py [SEED [SIZES_PER_FILE]]

Each answer is then judged on a copy of the file: the parameter is changed, FreeCAD recomputes,
and the size is measured again. It needs the folder shared/models beside the checkout.
"""

import contextlib
import itertools
import random
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median
from typing import Any

import FreeCAD
import Part

sys.path.insert(0, str(Path(__file__).parent))

from measuring import print_header, print_row, timed

from DimChainWB.core import DimChainError
from DimChainWB.document.measuring.drivers import Driver, driver_of
from DimChainWB.document.measuring.geometry import CYLINDER, PLANE
from DimChainWB.document.measuring.occurrences import occurrences, top_level_objects
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import choose_size

MODELS = Path(__file__).resolve().parents[2] / "shared" / "models"
FILES = (
    *("asm_tuto2", "universal_joint_assembly", "shaft_bearings/axis"),
    *("real/car/motor4", "real/car/steering3"),
    *("real/delta_printer/bearing_ujoint", "real/delta_printer/telescoping shaft"),
    *("real/bike_jig/BB_ISO", "real/bike_jig/BoostAxle", "real/bike_jig/SeatTube_Slider_Plate"),
    *("real/robot_arm/piece0", "real/robot_arm/piece01", "real/robot_arm/piece2"),
    *("real/robot_arm/graperPiece1", "real/robot_arm/SERVO-XL-320"),
)
GROWTH, NEAR = 0.02, 0.15  # mm
VERDICTS = ("follows", "wrong", "does not rebuild")


def sample(doc: Any, rng: random.Random, count: int) -> list[ModelSize]:
    """Of parts that are not plain imported shapes: cylinders, and pairs of opposed planar faces."""
    parts = {each.instance.source: each.instance for each in occurrences(top_level_objects(doc))}
    instances = [each for part, each in parts.items() if part.TypeId != "Part::Feature"]
    sizes: dict[Any, ModelSize] = {}
    for kind in (CYLINDER, PLANE):
        wanted = len(sizes) + count
        for _ in range(20 * count):
            instance = rng.choice(instances)
            index = index_of(instance)
            faces = [(n, g) for n, (_, g) in index.elements("Face").items() if g and g.kind == kind]
            if not faces or len(sizes) == wanted:
                continue
            name, first = rng.choice(faces)
            pick = instance.root, instance.path + name
            opposed = [n for n, g in faces if g.direction.dot(first.direction) < 1e-12 - 1]
            with contextlib.suppress(DimChainError, IndexError):
                if kind == CYLINDER:
                    size = choose_size(diameter=pick)
                else:
                    size = choose_size(
                        between=(pick, (pick[0], instance.path + rng.choice(opposed)))
                    )
                if size.nominal > 0.1 and len(size.parts) == 1:
                    sizes.setdefault(size.identity, size)
    return list(sizes.values())


def judge(size: ModelSize, driver: Driver) -> str:
    """By FreeCAD's own recompute. The size must follow at several points of each face."""
    part = size.elements[0].instance.source
    faces = [index_of(e.instance).elements("Face")[e.name] for e in size.elements]
    spots = [[(point, geometry) for point in points_on(face)] for face, geometry in faces]

    def comes_to(wanted: float) -> bool | None:
        """None if a feature fails."""
        driver.parameter.set(driver.value_for(wanted, driver.parameter.value))
        part.Document.recompute([part])
        if part.Shape.isNull() or not all(obj.isValid() for obj in (part, *part.OutListRecursive)):
            return None
        now = index_of(size.elements[0].instance).elements("Face").values()
        found = [[surface_near(point, old, now) for point, old in each] for each in spots]
        if any(None in each for each in found):
            return False
        if size.is_round:
            sizes = [2 * cylinder.radius for cylinder in found[0]]
        else:
            sizes = [
                abs((b.point - a.point).dot(a.direction)) for a, b in itertools.product(*found)
            ]
        return all(abs(each - wanted) < 1e-5 for each in sizes)

    # A file from another FreeCAD may need a second recompute to settle, or never do so.
    follows = comes_to(size.nominal + GROWTH) or comes_to(size.nominal + GROWTH)
    if follows:
        return "follows"
    return "wrong" if follows is not None and comes_to(size.nominal) else "does not rebuild"


def points_on(face: Any) -> list[Any]:
    corners, triangles = face.copy().tessellate(0.02)
    sides = [
        (corners[a], corners[b] - corners[a], corners[c] - corners[a]) for a, b, c in triangles
    ]
    largest = sorted(sides, key=lambda each: -each[1].cross(each[2]).Length)[:4]
    return [start + (one + other) / 3 for start, one, other in largest]


def surface_near(point: Any, old: Any, faces: Any) -> Any:
    """That of the nearest face that is like the old one, if one is near."""
    found = []
    for face, new in faces:
        if new and (new.kind, new.hollow) == (old.kind, old.hollow):
            cosine, box = new.direction.dot(old.direction), face.BoundBox
            box.enlarge(NEAR)
            if (abs(cosine) if old.kind == CYLINDER else cosine) > 1 - 1e-12 and box.isInside(
                point
            ):
                found.append((face.distToShape(Part.Vertex(point))[0], new))
    distance, nearest = min(found, key=lambda each: each[0], default=(NEAR, None))
    return nearest if distance < NEAR else None


def without_drawings(path: Path) -> Any:
    """Projecting them takes long, and says nothing about the parts."""
    settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/TechDraw/General")
    for name in ("GlobalUpdateDrawings", "AllowPageOverride"):
        settings.SetBool(name, False)
    return FreeCAD.openDocument(str(path))


def close_all() -> None:
    for name in list(FreeCAD.listDocuments()):
        FreeCAD.closeDocument(name)


def main(seed: int = 2, count: int = 4) -> None:
    if not MODELS.is_dir():
        print("The reference models are not beside the checkout, so there is nothing to measure.")
        return
    tally, first_times, later_times = Counter[tuple[str, str]](), [], []
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(MODELS, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
        for name in FILES:
            path = Path(folder, f"{name}.FCStd")
            to_judge = []
            for size in sample(without_drawings(path), random.Random(f"{seed}{name}"), count):
                driver, seconds = timed(driver_of, size)
                first_times.append(seconds)
                later_times.append(timed(driver_of, size)[1])
                kind = "Diameters" if size.is_round else "Lengths"
                tally[kind, "sampled"] += 1
                if driver is not None:
                    picks = [(e.pick[0].Name, e.pick[1]) for e in size.elements]
                    to_judge.append((kind, picks))
            for kind, picks in to_judge:  # each on a fresh copy, as a rebuild may spoil it
                close_all()
                doc = without_drawings(path)
                ends = [(doc.getObject(root), rest) for root, rest in picks]
                size = choose_size(**{"between": ends} if ends[1:] else {"diameter": ends[0]})
                driver = driver_of(size)
                assert driver is not None
                verdict = judge(size, driver)
                tally[kind, "found"] += 1
                tally[kind, verdict] += 1
                if verdict != "follows":
                    print(f"{verdict}: {name}, {picks}, {size.nominal}, {driver.label}")
            close_all()
    columns = ("sampled", "found", *VERDICTS)
    print_header("Sizes", *(column.capitalize() for column in columns))
    for kind in ("Diameters", "Lengths"):
        print_row(kind, *(tally[kind, column] for column in columns))
    print_header("Time for one size", "Median, ms", "Most, ms")
    for title, times in (("After an edit", first_times), ("Again", later_times)):
        print_row(title, f"{1000 * median(times):.2f}", f"{1000 * max(times):.2f}")


main(*map(int, sys.argv[1:]))
