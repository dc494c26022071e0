"""A student's own update rule, run on the draws that a method would get."""

import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn


class RuleState:
    """What a rule reads and changes in one step. It may add attributes of its own."""

    def __init__(self, plan: Plan, start: Floats) -> None:
        self.x, self.v = start.copy(), start.copy()
        self.i, self.k, self.n = -1, 0, len(start)
        self.L, self.S, self.sigma = plan.curvatures.copy(), plan.sigma_scale, plan.sigma
        self.gamma = 1 / (4 * self.n)
        self._problem, self._has_read_slope = plan.problem, False

    def partial(self, point: Floats) -> float:
        """The slope of f at a point, along the coordinate that was drawn."""
        self._has_read_slope = True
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


def draws_of(plan: Plan) -> Drawn:
    """The coordinates that the plan's method draws."""
    return Drawn(plan.probabilities, plan.settings.seed, compile_it=False)


class RuleRun:
    """A rule, taking steps with the constants of the plan's method."""

    def __init__(self, rule: Rule, plan: Plan, start: Floats) -> None:
        self.state, self.steps = RuleState(plan, start), 0
        self._rule, self._plan, self._shape, self._index = rule, plan, start.shape, -1

    @cached_property
    def _draws(self) -> Drawn:
        return draws_of(self._plan)

    @property
    def has_read_slope(self) -> bool:
        """Whether the rule has called ``s.partial``."""
        return self.state._has_read_slope

    def sample(self, stops: Ints) -> tuple[Floats, Ints]:
        """The answer x and the latest coordinate at each of the rising step counts."""
        states, indices = [], []
        for stop in stops.tolist():
            while self.steps < stop:
                for index in self._draws.take(min(stop - self.steps, 1000)).tolist():
                    self.step(index)
            states.append(np.array(self.state.x, dtype=float))
            indices.append(self._index)
        return np.array(states), np.array(indices)

    def step(self, index: int) -> None:
        """Call the rule once. An `InputError` says if it did not leave a point in ``s.x``."""
        self.state.i, self.state.k, self._index = index, self.steps, index
        try:
            with np.errstate(all="ignore"):
                self._check_outcome(self._rule.update(self.state))
        except Exception as error:
            error.add_note(f"This happened in {self._rule.name}, in step k = {self.steps}.")
            raise
        self.steps += 1

    def _check_outcome(self, returned: object) -> None:
        name, x = self._rule.name, as_numbers(getattr(self.state, "x", None))
        if returned is not None and returned is not self.state:
            raise InputError(
                f"{name} returned a value, {reprlib.repr(returned)}. "
                "A rule must set s.x instead, and return nothing."
            )
        if x is None:
            raise InputError(f"{name} left something other than real numbers in x.")
        if x.shape != self._shape:
            raise InputError(f"{name} gave x the shape {x.shape}. It must be {self._shape}.")


def as_numbers(value: Any) -> Floats | None:
    """What a rule stored, in float64, or None if it is not made of real numbers."""
    try:
        return None if value is None or np.iscomplexobj(value) else np.asarray(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        return None
