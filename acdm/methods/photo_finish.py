"""The first step at which a run met ``rtol``.

The driver measures a run only now and then, so it stops some steps late. This repeats the run's
end from a copy of its engine, and looks closer. A residual does not fall steadily, so a dip can
hide between two looks: every step is looked at as far back as that is cheap, which for a small
problem is the whole run. Otherwise the result is a step that meets ``rtol`` after one that does
not, and no earlier look met it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.methods.cost import step_cost
from acdm.methods.engines import Engine
from acdm.methods.plan import Plan
from acdm.methods.run import Run
from acdm.methods.stopping import Tolerance
from acdm.problems.base import LinearProblem

FREE_WORK, SHARE_OF_RUN = 1e6, 0.003
"""Looking may touch so many matrix entries, a millisecond's worth, and this share of the
run's own work."""
WHOLE_WORK = 2e7
"""Momentum makes the residual swing, so such a run is looked at whole if that costs no more."""
NEAR, NEAR_IF_SWINGING = 1.5, 20
"""The repeat begins no later than the last measurement that was this many times ``rtol``."""
LATE = 1e4
"""The engine is copied at each measurement that is under this many times ``rtol``."""
FEWEST_LOOKS, BATCH_ENTRIES = 8, 2**16


class Arrival(NamedTuple):
    """A step that met ``rtol``, and the state after it."""

    steps: int
    state: Floats


class PhotoFinish:
    """Copies of one run's engine, from which the end of the run can be repeated."""

    def __init__(self) -> None:
        self.plan: Plan | None = None
        """The run's plan, once it has begun. A run with nothing to do never does."""
        self._copies: list[Engine] = []

    def begin(self, plan: Plan, new_engine: Callable[[], Engine], rtol: float) -> None:
        """Note how to start the run again."""
        self.plan, self._new_engine, self._rtol = plan, new_engine, rtol

    def keep(self, engine: Engine, residual: float) -> None:
        """Copy the engine as it is, if the run is near its end."""
        if residual <= LATE * self._rtol and (twin := engine.copy()):
            self._copies = [*self._copies[-7:], twin]

    def arrival(self, run: Run) -> Arrival:
        """Where the run first met ``rtol``. It must have met it at its end."""
        found = Arrival(run.steps, run.state)
        if self.plan is None or run.steps == 0:
            return found
        self._problem, first = self.plan.problem, self._new_engine()
        self._tolerance = Tolerance(self._problem, first.state(), self._rtol)
        cost, swings = step_cost(self.plan), self.plan.method.is_accelerated
        each = cost + self._cost_of_look()
        looks = max(int((FREE_WORK + SHARE_OF_RUN * cost * run.steps) / each), FEWEST_LOOKS)
        if not self.plan.is_coordinate or (swings and each * run.steps <= WHOLE_WORK):
            looks = run.steps
        missed = _where_to_begin(run, looks, self._rtol, NEAR_IF_SWINGING if swings else NEAR)
        engine = next((one for one in self._copies[::-1] if one.steps <= missed), first)
        while found.steps - missed > 1:
            evenly = np.linspace(missed, found.steps, min(looks, found.steps - missed) + 1)
            stops = np.rint(evenly[1:-1]).astype(int)
            missed, found, engine = self._look(engine, stops, missed, found)
        return found

    def _look(
        self, engine: Engine, stops: Ints, missed: int, found: Arrival
    ) -> tuple[int, Arrival, Engine]:
        """The last step known to miss, the first known to meet, and an engine before them both."""
        # Between looks that are far apart the search goes on, from a copy made just before them.
        is_final = len(stops) == found.steps - missed - 1
        size = max(1, min(BATCH_ENTRIES // len(found.state), len(stops) // (1 if is_final else 4)))
        for batch in np.split(stops, range(size, len(stops), size)):
            before = engine if is_final else engine.copy()
            states, _ = engine.sample(batch)
            for at in np.flatnonzero(self._residuals(states) <= 1.001 * self._rtol).tolist():
                residual = self._tolerance.residual(states[at])
                if residual <= self._tolerance.aim(states[at], residual):
                    missed = int(batch[at - 1]) if at else missed
                    return missed, Arrival(int(batch[at]), states[at]), before or self._new_engine()
            missed = int(batch[-1])
        return missed, found, engine

    def _residuals(self, states: Floats) -> Floats:
        problem = self._problem
        if not (isinstance(problem, LinearProblem) and problem.is_residual_the_gradient):
            return np.array([self._tolerance.residual(state) for state in states])
        gradients = problem.reads.times(states.T) - problem.offsets[:, None]
        with np.errstate(all="ignore"):
            return np.asarray(np.linalg.norm(gradients / self._tolerance.scale, axis=0))

    def _cost_of_look(self) -> float:
        problem = self._problem
        if not isinstance(problem, LinearProblem):
            return 4e4 + 100 * problem.n + problem.extra_cost
        entries = problem.reads.entries + 10 * problem.writes.width
        return entries if problem.is_residual_the_gradient else 2e4 + 3 * entries


def _where_to_begin(run: Run, looks: int, rtol: float, factor: float) -> int:
    """The step after which to look: so many looks before the end, or where the run came near."""
    steps, residuals = run.trace.steps[:-1], run.trace.residuals[:-1]
    # A residual that was small enough, yet did not end the run, hid an error.
    hidden = steps[residuals <= rtol].max(initial=0)
    near = steps[residuals > factor * rtol].max(initial=0)
    return int(max(hidden, min(run.steps - looks, near)))
