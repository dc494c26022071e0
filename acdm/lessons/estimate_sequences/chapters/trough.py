"""The function of one unknown that the first three chapters share, and ACDM's proof on it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.drawing.marks import Dots, Line, Mark
from acdm.drawing.scene import Axis
from acdm.experiments.iterations import iterations
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.smooth import SmoothProblem
from acdm.theory.estimate_sequence import Bowl, coordinate_bowl

SIGMA, FLANK, START = 0.2, 0.6, -4.0
ACROSS = np.linspace(-6, 6, 241)
UNKNOWN = Axis("the one unknown", ACROSS[0], ACROSS[-1])


@dataclass(frozen=True)
class Trough:
    """An f with f* = 0 at 0. Its curvature is κσ there, and falls towards σ on either flank."""

    kappa: float = 8

    @property
    def _rounding(self) -> float:
        return FLANK / (SIGMA * (self.kappa - 1))

    def height(self, place: Floats) -> Floats:
        """The value of f."""
        return SIGMA * place**2 / 2 + FLANK * (np.hypot(place, self._rounding) - self._rounding)

    def slope(self, place: Floats) -> Floats:
        """The derivative of f."""
        return SIGMA * place + FLANK * place / np.hypot(place, self._rounding)

    def plan(self, method: str = "acdm-simple") -> Plan:
        """A method that is told the true σ and the true greatest curvature."""
        problem = SmoothProblem(
            lambda x: self.height(x)[0], lambda x, i: self.slope(x)[i], [self.kappa * SIGMA], SIGMA
        )
        return Plan(problem, RunSettings(method))

    def backdrop(self) -> list[Mark]:
        """The curve of f, with a star at its lowest point."""
        return [
            # Wide and filled, so that it still shows where a bowl runs along it.
            Line(
                ACROSS, self.height(ACROSS), 0.07, colour="level", width=6, opacity=0.8, terms="f"
            ),
            Dots([0], [0], 8, "star", name="Minimum", terms="f-star"),
        ]


class Blends(NamedTuple):
    """A run, from before its first step to after its last."""

    x: Floats
    y: Floats
    """Where each step read its slope; like ``lower``, it has one entry for each step."""
    lower: list[Bowl]
    estimates: list[Bowl]
    share: float
    """The share θ of each lower bowl in the next estimate."""


def blends(trough: Trough, count: int) -> Blends:
    """Simple ACDM for ``count`` steps, with the bowls that its proof keeps."""
    plan, start = trough.plan(), np.array([START])
    steps = iterations(plan, start, count)
    lower = [coordinate_bowl(plan, step.y, trough.height(step.y)[0], 0) for step in steps]
    estimates = [Bowl(start, trough.height(start)[0], plan.sigma)]
    for bowl in lower:
        estimates.append(estimates[-1].blended(bowl, plan.rate))
    x = np.array([START, *(step.next_x[0] for step in steps)])
    return Blends(x, np.array([step.y[0] for step in steps]), lower, estimates, plan.rate)


def outlines(bowls: list[Bowl]) -> Floats:
    """A row of heights over `ACROSS` for each bowl."""
    return np.array([bowl.at(ACROSS[:, None]) for bowl in bowls])


def bottoms(bowls: list[Bowl]) -> tuple[Floats, Floats]:
    """The place and the height of each bowl's lowest point, as two columns."""
    return np.array([bowl.centre for bowl in bowls]), np.array([[bowl.bottom] for bowl in bowls])
