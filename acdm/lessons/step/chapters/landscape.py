"""The narrow valley in which chapters take their steps, and the marks for x, y and v."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.drawing.marks import Dots, Line, Mark
from acdm.drawing.palette import POINT_SYMBOLS
from acdm.drawing.scene import Axis, Key
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Step
from acdm.problems.gallery import definite
from acdm.theory.spectrum import level_sets

BOTTOM = np.zeros(2)
CONTOURS = Key("contours of f", "level")


class Valley:
    """A valley whose bottom is the origin, with a start one unit to the left of that."""

    def __init__(self, kappa: float, angle: float) -> None:
        self.problem = definite.valley(kappa, angle)
        self.floor = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
        # The start is lowest on its vertical, so the first step is no larger than those after it.
        tilt = self.problem.gradient(np.eye(2)[1])
        self.start = np.array([-1.0, tilt[0] / tilt[1]])

    def plan(self, method: str, seed: int = 0, sigma: float | None = None) -> Plan:
        """The method with fair dice, under which CD and ACDM take equally long steps."""
        return Plan(self.problem, RunSettings(method, 0.0, sigma, seed))

    def left(self, points: Floats) -> Floats:
        """The share of the way along the floor that remains. It is negative past the bottom."""
        return np.asarray(points @ self.floor / (self.start @ self.floor))

    def rings(self, points: Floats) -> Floats:
        """The contour through each point."""
        return level_sets(self.problem, BOTTOM, np.eye(2), self.problem.gaps(points, BOTTOM))

    def ground(self) -> list[Mark]:
        """The contours, the start and the bottom."""
        sizes = np.array([2.6, 1.9, 1.4, 1.0, 0.6, 0.25])
        rings = plane.contour_lines(self.rings(sizes[:, None] * self.start))
        return [
            *(replace(ring, terms="contour f") for ring in rings),
            Dots(self.start[:1], self.start[1:], 4, colour="muted", label="start", side=(-1, -1)),
            Dots(BOTTOM[:1], BOTTOM[1:], 9, "star", label="bottom", side=(1, -1)),
        ]

    def axes(self, behind: float, beyond: float) -> tuple[Axis, Axis]:
        """Bare axes that reach past the start and past the bottom by these shares of the way."""
        low, high = (1 + behind) * self.start, -beyond * self.start
        return Axis("", low[0], high[0]), Axis("", low[1], high[1])


def tracks(start: Floats, steps: Sequence[Step]) -> tuple[Floats, Floats]:
    """Where x and v stand at the start and after each step."""
    x, v = np.array([[start, start], *([step.next_x, step.next_v] for step in steps)]).swapaxes(
        0, 1
    )
    return x, v


def point(name: str, places: Floats, side: tuple[int, int], label: str = "") -> Dots:
    """The point x, y or v, which stands at one of the places in each frame."""
    symbol, label = POINT_SYMBOLS[name], label or name
    x, y = places[:, :1], places[:, 1:]
    return Dots(x, y, 8, symbol, side, colour=name, label=label, glides=True)


def trail(colour: str, places: Floats, upto: Sequence[int], width: float = 2.5) -> Line:
    """The path through the places, whose tip keeps up with a gliding point."""
    shown = places[np.minimum(np.arange(len(places)), np.array(upto)[:, None])]
    return Line(shown[..., 0], shown[..., 1], colour=colour, width=width, glides=True)
