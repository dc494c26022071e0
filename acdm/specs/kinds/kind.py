"""What a kind of problem is, and the settings that several families share."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from acdm.specs.options import Ladder, Number, Option, Point, Text, decades

SPD, SYSTEM, GRAPH = "spd", "system", "graph"

FAMILIES = {SPD: "SPD", SYSTEM: "Kaczmarz", GRAPH: "Graph"}


@dataclass(frozen=True)
class Kind:
    """A way to make a problem."""

    label: str
    family: str
    options: tuple[Option[Any], ...]
    generator: Callable[..., Any] | None = None
    """Takes its arguments from the settings of the same names. None for the user's own data."""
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
    is_quadratic: bool = True
    """Whether it always is, as the pages on the proof and on arithmetic need."""
    when_blank: str = ""
    """Why there is nothing to solve, once a drawing has left nothing."""


def size_option(key: str, label: str, default: int, about: str, *rungs: int) -> Ladder[int]:
    """A setting for the size of a problem, whose control is always in sight."""
    return Ladder(key, label, default, about, rungs, in_sight=True)


def kappa_option(default: float, about: str, top: int) -> Ladder[float]:
    """The setting for the condition number κ, from 1 to 10^top."""
    rungs = decades(0, top, (1, 2, 5))
    return Ladder("kappa", "Condition number κ", default, about, rungs, in_sight=True)


DRAW = Number("draw", "Problem seed", 0, "Picks the problem's random parts.", 0, 10**6, typed=True)

START = Point(
    "start", "Start point", None, "Used when there are two unknowns. Or drag the ring in the plane."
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
    "rhs", "Right-hand side b", "", "Leave it empty for one with a seeded solution.", lines=2
)

MESH_SIDE = size_option(
    "side", "Nodes a side", 10, "Of the mesh.", 3, 4, 6, 8, 10, 14, 20, 30, 50, 100, 200
)
