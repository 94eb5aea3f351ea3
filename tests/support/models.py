"""Small FreeCAD models whose answers are known by construction."""

import itertools
import random
import shutil
import time
from pathlib import Path

import FreeCAD
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector

SHARED_MODELS = Path(__file__).resolve().parents[3] / "shared" / "models"
VERSION = tuple(int(part) for part in FreeCAD.Version()[:2])
TILTED = Placement(Vector(31, -17, 250), Rotation(Vector(1, 2, 3), 37))
GEARBOX_RATIOS = {
    "A1": -1, "A2": -1, "A3": -1, "A4": -1, "A5": -1,
    "A6": -1, "A7": 1, "A8": 1, "A9": 1, "A10": -1,
}  # fmt: skip
GEARBOX_TERMS = sorted([-19, -20, -42, -20, -19, -10, 8, 130, 2.2, -10])

needs_assembly = pytest.mark.skipif(VERSION < (1, 0), reason="the Assembly workbench came with 1.0")


def shared_copy(name, folder):
    """A scratch copy of one of the reference models, which are not part of the project."""
    source = SHARED_MODELS / name
    if not source.exists():
        pytest.skip(f"the reference model {name} is not beside the checkout")
    if source.is_file():
        return Path(shutil.copyfile(source, folder / name))
    (folder / name).mkdir()
    for file in source.iterdir():
        shutil.copyfile(file, folder / name / file.name)
    return folder / name


def box(doc, name, x, length, container=None, y=0, width=10, z=0, height=10):
    made = doc.addObject("Part::Box", name)
    made.Length, made.Width, made.Height, made.Placement.Base = (
        length,
        width,
        height,
        Vector(x, y, z),
    )
    if container is not None:
        container.addObject(made)
    return made


def solid(doc, name, shape, container=None):
    made = doc.addObject("Part::Feature", name)
    made.Shape = shape
    if container is not None:
        container.addObject(made)
    return made


def channel(inside, wall=5):
    """A U whose inner faces are at x = 0 and x = inside; it is clear of boxes on z = 0…10."""
    outer = Part.makeBox(inside + 2 * wall, 10, 16, Vector(-wall, 0, -6))
    return outer.cut(Part.makeBox(inside, 10, 11, Vector(0, 0, -1)))


def tube(outer, inner, x, length):
    shape = Part.makeCylinder(outer / 2, length, Vector(x, 0, 0), Vector(1, 0, 0))
    return (
        shape.cut(Part.makeCylinder(inner / 2, length, Vector(x, 0, 0), Vector(1, 0, 0)))
        if inner
        else shape
    )


def find(root, path, test, kind="Face"):
    """The pick of the one element, under an object's path, that passes `test`."""
    root.Document.recompute()
    shapes = getattr(root.getSubObject(path), "Vertexes" if kind == "Vertex" else kind + "s")
    return root, f"{path}{kind}{next(n for n, shape in enumerate(shapes, 1) if test(shape))}"


def face_at(root, path, x, facing=0):
    def test(face):
        flat = face.Surface.isPlanar() and abs(abs(face.normalAt(0, 0).x) - 1) < 1e-6
        return flat and abs(face.CenterOfMass.x - x) < 1e-6 and face.normalAt(0, 0).x * facing >= 0

    return find(root, path, test)


def cylinder_of(root, path, diameter):
    return find(root, path, lambda f: abs(getattr(f.Surface, "Radius", 0) - diameter / 2) < 1e-6)


def slot_and_blocks(doc, lengths=(20, 29.8), inside=50):
    """Blocks pushed to the left of a slot. Returns the container, the gap and each link's picks."""
    root = doc.addObject("App::Part", "Stack")
    solid(doc, "Slot", channel(inside), root)
    picks, x = {"slot": (face_at(root, "Slot.", 0), face_at(root, "Slot.", inside))}, 0
    for number, length in enumerate(lengths):
        name = box(doc, f"Block{number}", x, length, root).Name
        picks[f"block{number}"] = (root, f"{name}.Face1"), (root, f"{name}.Face2")
        x += length
    doc.recompute()
    return root, (picks[f"block{len(lengths) - 1}"][1], picks["slot"][1]), picks


def random_stack(doc, seed):
    """Nested, tilted, with links and bystanders. Returns the gap and its loop's signed sizes."""
    rng = random.Random(seed)
    lengths = [round(rng.uniform(2, 40), 2) for _ in range(rng.randint(1, 7))]
    inside = round(sum(lengths) + rng.choice([0, 0.2, 0.5]), 2)
    root = doc.addObject("App::Part", "Machine")
    solid(doc, "Frame", channel(inside), root)
    container, path, x, last = root, "", 0, None
    for number, length in enumerate(lengths):
        if rng.random() < 0.4:
            container = container.newObject("App::Part", f"Unit{number}")
            path += f"{container.Name}."
        if rng.random() < 0.4:
            source = box(doc, f"Source{number}", 500, length)
            source.Visibility = False
            part = container.newObject("App::Link", f"Spacer{number}")
            part.LinkedObject, part.Placement.Base = source, Vector(x, 0, 0)
        else:
            part = box(doc, f"Spacer{number}", x, length, container)
        last, x = f"{path}{part.Name}.", x + length
    # One in the loop's planes but beside it, one touching it along an edge, one resting outside.
    box(doc, "Beside", 0, sum(lengths), root, y=30)
    box(doc, "AlongAnEdge", 0, sum(lengths), root, y=10, z=10)
    box(doc, "Outside", inside + 5, 7, root)
    gap = face_at(root, last, sum(lengths)), face_at(root, "Frame.", inside)
    root.Placement = Placement(
        Vector(*(rng.uniform(-300, 300) for _ in "xyz")),
        Rotation(*(rng.uniform(0, 360) for _ in "xyz")),
    )
    doc.recompute()
    return gap[:: rng.choice([1, -1])], sorted([inside, *(-length for length in lengths)])


def signed_sizes(links):
    return sorted(round(link.Ratio * link.Nominal.Value, 6) for link in links)


def snapshot(doc):
    """After 1.1, any rollback gives a spreadsheet's cells these colours, without the add-on too."""
    colours = ' foregroundColor="#000000ff" backgroundColor="#ffffffff"' if VERSION > (1, 1) else ""
    return {obj.Name: obj.Content.replace(colours, "") for obj in doc.Objects}, doc.UndoCount


def page_with_view(doc, sources, direction=(0, -1, 0), right=(1, 0, 0), **properties):
    page = doc.addObject("TechDraw::DrawPage", "Page")
    page.Template = doc.addObject("TechDraw::DrawSVGTemplate", "Template")
    templates = Path(FreeCAD.getResourceDir(), "Mod", "TechDraw", "Templates")
    page.Template.Template = str(next(templates.rglob("A4_Landscape_blank.svg")))
    view = doc.addObject("TechDraw::DrawViewPart", "View")
    page.addView(view)
    view.Source, view.Direction, view.XDirection = sources, Vector(*direction), Vector(*right)
    view.ScaleType, view.X, view.Y = "Custom", 190, 80
    for name, value in properties.items():
        setattr(view, name, value)
    await_view(view)
    return page, view


def await_view(view):
    """From 1.0 a view is projected in the background, in steps of which each starts the next."""
    from PySide import QtCore

    view.Document.recompute()
    for _ in range(5):
        QtCore.QThreadPool.globalInstance().waitForDone()
        FreeCAD.Gui.updateGui()
        time.sleep(0.02)
    assert view.getVisibleEdges()


def dimension(page, view, kind, *tests):
    """A dimension of the view's edges that pass `tests`; edges are in model mm, centred, y up."""
    edges = [view.getEdgeByIndex(n) for n in range(len(view.getVisibleEdges()))]
    made = page.Document.addObject("TechDraw::DrawViewDimension", "Dimension")
    made.Type = kind
    chosen = [next(n for n, e in enumerate(edges) if test(e)) for test in tests]
    made.References2D = [(view, f"Edge{n}") for n in chosen]
    if len(chosen) == 2 and all(isinstance(edges[n].Curve, Part.BSplineCurve) for n in chosen):
        # FreeCAD 1.0 takes minutes to find the distance between two parallel splines.
        made.References2D = [(view, vertex_at(view, edges[n].Vertexes[0].Point)) for n in chosen]
    page.addView(made)
    made.X, made.Y = 0, 35 + 4 * len(page.Views)
    page.Document.recompute()
    return made


def vertex_at(view, point):
    places = (view.getVertexByIndex(n).Point for n in itertools.count())
    return f"Vertex{next(n for n, place in enumerate(places) if place.isEqual(point, 0.01))}"


def upright_at(x):
    return lambda edge: edge.BoundBox.XLength < 1e-3 and abs(edge.BoundBox.XMin - x) < 0.1


def join(assembly, one, other, kind=0, **properties):
    """A joint in the running version's own format."""
    import JointObject

    group = next((o for o in assembly.Group if o.TypeId == "Assembly::JointGroup"), None)
    joint = (group or assembly.newObject("Assembly::JointGroup", "Joints")).newObject(
        "App::FeaturePython", "Joint"
    )
    JointObject.Joint(joint, kind)
    for name, (_, path) in (("Reference1", one), ("Reference2", other)):
        part, element = path.split(".", 1)
        root = assembly.Document.getObject(part)
        setattr(joint, name, (root, [element] * 2) if VERSION >= (1, 1) else (assembly, [path] * 2))
    for name, value in properties.items():
        setattr(joint, name, value)
    return joint
