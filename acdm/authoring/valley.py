"""The narrow valley in which chapters take their steps."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import plane
from acdm.authoring.marks import goal, start
from acdm.drawing.marks import Mark
from acdm.drawing.scene import Axis, Key, Panel
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite
from acdm.theory.spectrum import level_sets

BOTTOM = np.zeros(2)


class Valley:
    """A valley whose bottom is the origin, with a start one unit to the left of that."""

    KEY = Key("contours of f", "level")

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

    def _backdrop(self) -> list[Mark]:
        """The contours, the start and the bottom."""
        sizes = np.array([2.6, 1.9, 1.4, 1.0, 0.6, 0.25])
        rings = plane.contour_lines(self.rings(sizes[:, None] * self.start))
        return [
            *(replace(ring, terms="contour f") for ring in rings),
            start(self.start),
            goal(BOTTOM, "bottom"),
        ]

    def panel(
        self,
        title: str,
        margins: tuple[float, float],
        marks: Sequence[Mark],
        keys: Sequence[Key] = (),
        columns: int = 12,
    ) -> Panel:
        """The valley from above, under the marks. ``margins`` are the shares for `axes`."""
        x, y = self.axes(*margins)
        backdrop = self._backdrop()
        return Panel(
            title,
            x,
            y,
            backdrop=backdrop,
            marks=marks,
            keys=keys,
            columns=columns,
            to_scale=True,
            name=title,
        )

    def axes(self, behind: float, beyond: float) -> tuple[Axis, Axis]:
        """Bare axes that reach past the start and past the bottom by these shares of the way."""
        low, high = (1 + behind) * self.start, -beyond * self.start
        return Axis("", low[0], high[0]), Axis("", low[1], high[1])
