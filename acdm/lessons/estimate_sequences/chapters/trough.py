"""The function of one unknown that the first three chapters share, and the proof on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from acdm import authoring as a
from acdm.theory.estimate_sequence import Bowl

SIGMA, FLANK, START = 0.2, 0.6, -4.0
ACROSS = np.linspace(-6, 6, 241)
ENDS = ACROSS[0], ACROSS[-1]


class Bowls(NamedTuple):
    """Some bowls, as they are drawn."""

    curves: a.Floats
    """A row of heights over `ACROSS` for each."""
    lowest: a.Floats
    """The place and the height of each one's lowest point."""

    @classmethod
    def of(cls, bowls: Sequence[Bowl]) -> "Bowls":
        curves = np.array([bowl.at(ACROSS[:, None]) for bowl in bowls])
        return cls(curves, np.array([[bowl.centre[0], bowl.bottom] for bowl in bowls]))

    @property
    def excess(self) -> a.Floats:
        """Each one's height above the minimum of f."""
        return self.curves[:, len(ACROSS) // 2]


class Blends(NamedTuple):
    """A run, from before its first step to after its last. Its points lie on the graph of f."""

    x: a.Floats
    y: a.Floats
    """Where each step read its slope; like ``lower``, it has one entry for each step."""
    lower: Bowls
    estimates: Bowls


@dataclass(frozen=True)
class Trough:
    """An f with f* = 0 at 0. Its curvature is κσ there, and falls towards σ on either flank."""

    kappa: float = 16

    @property
    def _rounding(self) -> float:
        return FLANK / (SIGMA * (self.kappa - 1))

    def height(self, place: a.Floats) -> a.Floats:
        """The value of f."""
        return SIGMA * place**2 / 2 + FLANK * (np.hypot(place, self._rounding) - self._rounding)

    def slope(self, place: a.Floats) -> a.Floats:
        """The derivative of f."""
        return SIGMA * place + FLANK * place / np.hypot(place, self._rounding)

    @property
    def plain(self) -> a.Plan:
        """Safe steps with no momentum. With one unknown, CD is gradient descent."""
        problem = a.SmoothProblem(
            lambda x: self.height(x)[0], lambda x, i: self.slope(x)[i], [self.kappa * SIGMA], SIGMA
        )
        return a.plan(problem, "cd")

    @property
    def rate(self) -> float:
        """The greatest θ that the proof allows."""
        return 1 / math.sqrt(self.kappa)

    def blends(self, count: int) -> Blends:
        """The four lines for ``count`` steps, with the bowls that their proof keeps."""
        start, rate = np.array([START]), self.rate
        steps = a.steered(self.plain, start, [0] * count, a.paced(rate, rate * self.kappa))
        lower = [Bowl.touching(s.y, self.height(s.y)[0], self.slope(s.y), SIGMA) for s in steps]
        estimates = [Bowl(start, self.height(start)[0], SIGMA)]
        for bowl in lower:
            estimates.append(estimates[-1].blended(bowl, rate))
        x, y = a.tracks(start, steps)[0], np.array([step.y for step in steps])
        return Blends(self.on_f(x), self.on_f(y), Bowls.of(lower), Bowls.of(estimates))

    def on_f(self, places: a.Floats) -> a.Floats:
        """The point of f's graph above each place."""
        return a.xy(places, self.height(places))

    def panel(
        self,
        title: str,
        height: a.Axis,
        marks: Sequence[a.Mark],
        keys: Sequence[a.Key],
        behind: Sequence[a.Mark] = (),
        columns: int = 12,
    ) -> a.Panel:
        """The marks over the graph of f, which has a star at its lowest point."""
        # Wide and filled, so that it still shows where a bowl runs along it.
        f = a.Line(
            ACROSS, self.height(ACROSS), 0.07, colour="level", width=6, opacity=0.8, terms="f"
        )
        backdrop = [f, a.Dots([0], [0], 8, "star", name="Minimum", terms="f-star"), *behind]
        unknown, keys = a.Axis("the one unknown", *ENDS), [a.Key("f", "level"), *keys]
        return a.Panel(
            title, unknown, height, backdrop=backdrop, marks=marks, keys=keys, columns=columns
        )
