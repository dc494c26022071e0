"""What a kind of problem is, and the settings that several families share."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from acdm.specs.options import Ladder, Number, Option, Point, SettingValues, Text, decades

SPD, SYSTEM, GRAPH = "spd", "system", "graph"

FAMILIES = {SPD: "SPD", SYSTEM: "Kaczmarz", GRAPH: "Graph"}


class Input(Enum):
    """The forms in which users give a problem of their own."""

    TYPED_MATRIX = "a typed matrix"
    TYPED_EDGES = "a typed list of edges"
    FILE = "a file with a matrix or a graph"
    PICTURE = "a picture"
    TABLE = "a data table"


@dataclass(frozen=True)
class Kind:
    """How one kind of problem is built. Its `Display`, in `acdm.authoring`, says how it is shown.

    Code asks this record what it needs to know, and never compares the kind's name.
    """

    label: str
    family: str
    """`SPD`, `SYSTEM` or `GRAPH`, which decides the page on which it is raced."""
    options: tuple[Option[Any], ...]
    made_from: Callable[..., Any] | Input
    """The user's own input, or a generator whose arguments are the settings of the same names."""
    suggests: Mapping[str, Any] = field(default_factory=dict)
    """Defaults for a page's settings that suit this problem better than the page's own."""
    knobs: tuple[str, ...] = ()
    """The keys of its main settings, which get sliders in the picture, the most telling first."""
    when_drawn: tuple[str, Callable[..., Any]] | None = None
    """A drawing's key, and the generator that takes over once something is drawn."""
    repaints: tuple[str, Callable[..., Any]] | None = None
    """A drawing's key, and the function that replays it over b, or over the x that made b.

    Such a drawing leaves A alone, so all that is known about A is reused.
    """
    respells: tuple[str, Callable[[str], str]] | None = None
    """A text's key, and what puts it in the generator's spelling. A script then needs no parser."""
    is_quadratic: bool = True
    """Whether f is quadratic under all settings, as the pages on the proof and on rounding need."""
    when_blank: str = ""
    """Why there is nothing to solve, once a drawing has left nothing."""
    heavy_from: tuple[str, float] | None = None
    """A setting's key, and the value from which a scene takes seconds and joins the slow queue."""
    usual_start: Callable[[SettingValues], tuple[float, float]] | None = None
    """Where runs in two unknowns start, until the user moves the start."""
    usual_view: tuple[float, float, float, float] | None = None
    """The lower left and upper right corners of the plane to show, if it has a natural one."""
    image_side: str = ""
    """If x is a square picture, the key of the setting that gives its side."""
    scan: tuple[str, str] | None = None
    """If the rows are rays through that picture, the keys of the angles and the rays per angle."""

    @property
    def is_uploaded(self) -> bool:
        """Whether it needs a file, which no link can carry."""
        return self.made_from in (Input.FILE, Input.PICTURE, Input.TABLE)

    def has_option(self, key: str) -> bool:
        """Whether one of its settings has this key."""
        return any(option.key == key for option in self.options)


def size_option(key: str, label: str, default: int, about: str, *rungs: int) -> Ladder[int]:
    """A setting for the size of a problem, whose control is always in sight."""
    return Ladder(key, label, default, about, rungs, in_sight=True)


def kappa_option(default: float, about: str, top: int) -> Ladder[float]:
    """The setting for the condition number κ, from 1 to 10^top."""
    rungs = decades(0, top, (1, 2, 5))
    return Ladder("kappa", "Condition number κ", default, about, rungs, in_sight=True)


DRAW = Number(
    "draw",
    "Problem seed",
    0,
    "Another seed gives another problem of the same kind and size.",
    0,
    10**6,
    typed=True,
)

START = Point(
    "start",
    "Start point",
    None,
    "Where runs start, if there are two unknowns. You can also drag the ring in the plane.",
)

MATRIX = Text(
    "matrix",
    "Matrix A",
    "4 1 0\n1 3 -1\n0 -1 2",
    "Rows on lines, or as MATLAB, NumPy, Mathematica or LaTeX print them. Fractions work.",
    lines=5,
    in_sight=True,
)

RHS = Text(
    "rhs",
    "Right-hand side b",
    "",
    "If this is empty, b is A times a seeded random vector.",
    lines=2,
)

MESH_SIDE = size_option(
    "side",
    "Nodes a side",
    10,
    "The mesh is a square, with this many nodes along each side.",
    3,
    4,
    6,
    8,
    10,
    14,
    20,
    30,
    50,
    100,
    200,
)
