"""What is read from a STEP file. Lengths are in mm; numbers are the file's own, as in #123."""

from collections.abc import Mapping
from dataclasses import dataclass, field

Point = tuple[float, float, float]
Faces = tuple[int, ...]


@dataclass(frozen=True)
class StepFace:
    """Enough of a face to find it again, in its product's own coordinates.

    surface: "plane", "cylinder", "cone", "sphere", "torus" or "other".
    origin, axis: of the surface. A plane's axis is its normal, whichever side the material is on.
    radius: of a cylinder or sphere, of a cone at its origin, or of a torus's centre line.
    minor_radius: of a torus. half_angle: of a cone, in degrees.
    same_sense: whether the face looks the way its surface does; False for a hole.
    shell, place: the number of its shell, and its index there from 0.
    in_solid: False for a loose surface, such as a copy made to carry an annotation.
    product: the name of its part. definition: that part's PRODUCT_DEFINITION, as names may repeat.
    """

    number: int
    surface: str
    vertices: tuple[Point, ...] = ()
    origin: Point | None = None
    axis: Point | None = None
    radius: float | None = None
    minor_radius: float | None = None
    half_angle: float | None = None
    same_sense: bool = True
    shell: int | None = None
    place: int | None = None
    in_solid: bool = False
    product: str = ""
    definition: int | None = None


@dataclass(frozen=True)
class StepSolid:
    """Enough of a solid to know it again: the numbers of its shells, and some of its vertices."""

    shells: tuple[int, ...] = ()
    vertices: tuple[Point, ...] = ()
    face_count: int = 0


@dataclass(frozen=True)
class StepDatum:
    """A datum's letter and faces. With `targets`, it rests only on those spots of the faces."""

    number: int
    letter: str
    faces: Faces
    targets: tuple[str, ...] = ()


@dataclass(frozen=True)
class StepSize:
    """A size of the feature `first`, or a distance or angle from `first` to `second`.

    kind: "diameter", "radius", "thickness", "distance", "angle" (in degrees), or the file's own
        word for another size, such as "spherical diameter".
    lower, upper: signed deviations; None when the file gives none. They are worked out from
        `limits` when it gives those, about their middle if it has no nominal.
    iso_class: such as "H7". Its deviations are not filled in.
    basic, reference: theoretically exact; for information only.
    notes: what else is written with it, such as "statistical".
    direction: along which a distance is measured, if the file says.
    """

    number: int
    kind: str
    nominal: float
    first: Faces
    second: Faces = ()
    lower: float | None = None
    upper: float | None = None
    limits: tuple[float, float] | None = None
    iso_class: str | None = None
    basic: bool = False
    reference: bool = False
    notes: tuple[str, ...] = ()
    direction: Point | None = None

    @property
    def faces(self) -> Faces:
        return tuple(dict.fromkeys(self.first + self.second))


@dataclass(frozen=True)
class StepFrame:
    """A geometric tolerance. `kind`, `datums`, `modifier` and `projected` are as in `add_frame`.

    zone: the file's word for the zone's form, such as "cylindrical or circular", or None.
    pattern: the faces of each member, when the file groups several features; else empty. Some
        writers make each half of a hole a member.
    refines: in the lower row of a composite frame, the number of the row above. Such a row's
        datums only orient its zones.
    notes: other modifiers, such as "free state" or "all around".
    caveats: why `kind`, `value` and `datums` do not tell the whole of it, as with a value per
        unit length. Do not count a frame that has any; it is also listed in `skipped`.
    """

    number: int
    kind: str
    value: float
    faces: Faces
    datums: tuple[str, ...] = ()
    modifier: str | None = None
    projected: float | None = None
    zone: str | None = None
    pattern: tuple[Faces, ...] = ()
    refines: int | None = None
    notes: tuple[str, ...] = ()
    caveats: tuple[str, ...] = ()
    name: str = ""


@dataclass(frozen=True)
class StepSkipped:
    """Something left out. `category` is "frame", "size", "datum", or "file" with no number.

    faces: only of a frame with caveats, which is in `frames` too.
    """

    number: int | None
    category: str
    what: str
    reason: str
    faces: Faces = ()

    def __str__(self) -> str:
        number = "" if self.number is None else f" (#{self.number})"
        return f"{self.what}{number}: {self.reason}"


@dataclass(frozen=True)
class StepTolerances:
    """All that a file says about tolerances. `faces` describes each face that the rest name."""

    frames: tuple[StepFrame, ...] = ()
    sizes: tuple[StepSize, ...] = ()
    datums: tuple[StepDatum, ...] = ()
    skipped: tuple[StepSkipped, ...] = ()
    faces: Mapping[int, StepFace] = field(default_factory=dict)
