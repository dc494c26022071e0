"""A student's own update rule, run on the draws of CD or ACDM and checked against that method."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.errors import InputError
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Stepper
from acdm.problems.base import Problem

CHECKED_STEPS, TOLERANCE, ROUNDING = 500, 1e-7, 1e-13


class RuleState:
    """What a rule reads and changes in one step. It may add attributes of its own."""

    def __init__(self, plan: Plan, start: Floats) -> None:
        self.x, self.v = start.copy(), start.copy()
        self.i, self.k, self.n = -1, 0, len(start)
        self.L, self.S, self.sigma = plan.curvatures.copy(), plan.sigma_scale, plan.sigma
        self.gamma = 1 / (4 * self.n)
        self._problem = plan.problem

    def partial(self, point: Floats) -> float:
        """The slope of f at a point, along the coordinate that was drawn."""
        return self._problem.partial(np.asarray(point, dtype=float), self.i)


@dataclass(frozen=True)
class Rule:
    """A function that takes one step, by changing the `RuleState` that it is given."""

    update: Callable[[RuleState], object]

    @property
    def name(self) -> str:
        """Its name on screen."""
        name = getattr(self.update, "__name__", "")
        return name if name.isidentifier() else "your rule"

    def model(self, problem: Problem, start: Floats, seed: int) -> str:
        """The method that it is meant to be: ACDM if it says so or moves v, and otherwise CD."""
        if "acdm" in self.name.lower():
            return "acdm"
        run = RuleRun(self, Plan(problem, RunSettings("acdm", seed=seed)), start)
        run.sample(np.array([min(20 * problem.n, 20_000)]))
        return "cd" if np.array_equal(run.state.v, start) else "acdm"

    def check(self, plan: Plan, start: Floats) -> str:
        """A sentence that names the first step and value at which it leaves the plan's method."""
        theirs, ours, model = RuleRun(self, plan, start), Stepper(plan, start), plan.method.name
        first_gamma, roots = theirs.state.gamma, np.sqrt(plan.problem.lipschitz)
        # Points are compared in units in which each L_i is 1, against the way covered so far.
        rounding, covered = ROUNDING * float(np.abs(roots * start).max()), 0.0
        for k in range(CHECKED_STEPS):
            theirs.sample(np.array([k + 1]))
            step, found = ours.step(theirs.state.i), dict(vars(theirs.state))
            wanted: dict[str, Floats | float] = {"x": step.next_x}
            if plan.method.is_accelerated:
                mix, keep, reach = step.coefficients
                kept = {"gamma": reach} if found["gamma"] != first_gamma else {}
                wanted = {
                    **kept,
                    "beta": keep,
                    "alpha": mix,
                    "y": step.y,
                    "x": step.next_x,
                    "v": step.next_v,
                }
            covered = max(covered, float(np.abs(roots * (step.next_v - start)).max()))
            for name in filter(found.__contains__, wanted):
                allowed: Floats | float = TOLERANCE * np.abs(wanted[name]) + ROUNDING
                if np.ndim(wanted[name]):
                    allowed = (TOLERANCE * covered + rounding) / roots
                if difference := _difference(name, found[name], wanted[name], allowed, model):
                    return f"{self.name} departs from {model} in step k = {k}: {difference}."
        if covered <= 1000 * rounding:
            return (
                f"{self.name} was not checked: {model} hardly moves from this start. Try another."
            )
        return f"{self.name} agrees with {model} in all {CHECKED_STEPS} steps that were checked."


def _difference(
    name: str, found: object, wanted: Floats | float, allowed: Floats | float, model: str
) -> str:
    theirs, ours = np.asarray(found, dtype=float), np.asarray(wanted)
    if theirs.shape != ours.shape:
        return f"its {name} has the shape {theirs.shape}, and {model}'s has {ours.shape}"
    wrong = np.flatnonzero(~(np.abs(theirs - ours) <= allowed))
    if not len(wrong):
        return ""
    at = int(wrong[0])
    entry = f"{name}[{at}]" if ours.ndim else name
    digits = 8 if f"{theirs.flat[at]:.7g}" != f"{ours.flat[at]:.7g}" else 16
    return (
        f"its {entry} is {theirs.flat[at]:.{digits}g}, and {model}'s is {ours.flat[at]:.{digits}g}"
    )


class RuleRun:
    """A rule, taking steps on the draws that the plan's method would get."""

    def __init__(self, rule: Rule, plan: Plan, start: Floats) -> None:
        self._rule, self.state, self._steps = rule, RuleState(plan, start), 0
        self._draws = Drawn(plan.probabilities, plan.settings.seed, compile_it=False)
        self._shape = start.shape

    def sample(self, stops: Ints) -> tuple[Floats, Ints]:
        """The answer x and the latest coordinate at each of the rising step counts."""
        states, indices = [], []
        for stop in stops.tolist():
            while self._steps < stop:
                for index in self._draws.take(min(stop - self._steps, 1000)).tolist():
                    self._step(index)
            states.append(np.array(self.state.x, dtype=float))
            indices.append(self.state.i)
        return np.array(states), np.array(indices)

    def _step(self, index: int) -> None:
        self.state.i, self.state.k, name = index, self._steps, self._rule.name
        try:
            with np.errstate(all="ignore"):
                returned = self._rule.update(self.state)
        except Exception as error:
            error.add_note(f"This happened in {name}, in step k = {self._steps}.")
            raise
        if returned is not None and returned is not self.state:
            raise InputError(
                f"{name} returned a value. A rule must set s.x instead, and return nothing."
            )
        if np.shape(self.state.x) != self._shape:
            raise InputError(
                f"In step k = {self._steps}, {name} gave x the shape {np.shape(self.state.x)}. "
                f"It must be {self._shape}."
            )
        self._steps += 1
