"""A rule beside the stepper, on one problem: the first step and value in which they differ."""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.experiments.homework.rules import RuleRun, as_numbers
from acdm.experiments.homework.trials import Trial
from acdm.methods.stepper import Step, Stepper

TOLERANCE = 1e-4
"""Wide enough for the rounding that a right rule gathers in float32."""
LATE_TOLERANCE = 1e-2
"""The share of the way that is left. Without it, any step near the answer would pass."""
ROUNDING = 1e-13
VALUES = ("gamma", "beta", "alpha", "y", "x", "v")
"""The values of a step, in the order in which they are worked out."""


class Difference(NamedTuple):
    """A value of the rule's that is not the method's."""

    step: int
    value: str
    words: str
    is_finite: bool = True

    @property
    def moment(self) -> tuple[int, int]:
        """Sorts differences by when they arise."""
        return self.step, VALUES.index(self.value)


class Comparison(NamedTuple):
    """The verdict rests on x alone, since a right rule may have another use for the other names."""

    is_x_right: bool
    first: Difference | None
    has_moved: bool
    """Whether the method went far enough for agreement to mean anything."""


class Ruler:
    """How far a point may be off: a share of the way covered, in units in which each L_i is 1."""

    def __init__(self, trial: Trial) -> None:
        self._trial, self._roots = trial, np.sqrt(trial.plan.problem.lipschitz)
        self._rounding, self._covered = ROUNDING * self._size(trial.start), 0.0

    @property
    def has_moved(self) -> bool:
        """Whether the way covered stands clear of the start's rounding."""
        return self._covered > 1000 * self._rounding

    def allowance(self, x: Floats, v: Floats) -> Floats:
        """The error allowed in each entry, now that the reference has come to x and v."""
        start = self._trial.start
        self._covered = max(self._covered, self._size(x - start), self._size(v - start))
        allowed = TOLERANCE * self._covered + self._rounding
        if self._trial.closes_on_zero:
            allowed = min(allowed, LATE_TOLERANCE * max(self._size(x), self._size(v)))
        return np.asarray(allowed / self._roots)

    def _size(self, point: Floats) -> float:
        return float(np.abs(self._roots * point).max())


def compare(run: RuleRun, trial: Trial) -> Comparison:
    """Step a fresh run beside the method until its x is wrong. The rule's errors pass through."""
    stepper, ruler, method = Stepper(trial.plan, trial.start), Ruler(trial), trial.plan.method
    first_gamma, first = run.state.gamma, None
    for k, index in enumerate(trial.draws):
        run.step(index)
        step, found = stepper.step(index), vars(run.state)
        names = _set_by_rule(found, first_gamma, trial) if method.is_accelerated else ["x"]
        wanted, allowance = _values_of(step), ruler.allowance(step.next_x, step.next_v)
        for name in ["x"] if first else names:
            ours = wanted[name]
            allowed = allowance if isinstance(ours, np.ndarray) else TOLERANCE * ours + ROUNDING
            if difference := _difference(k, name, found[name], ours, allowed, method.name):
                first = first or difference
                if name == "x":
                    return Comparison(False, first, ruler.has_moved)
    return Comparison(True, first, ruler.has_moved)


def _values_of(step: Step) -> dict[str, Floats | float]:
    mix, keep, reach = step.coefficients
    return dict(zip(VALUES, (reach, keep, mix, step.y, step.next_x, step.next_v), strict=True))


def _set_by_rule(found: dict[str, object], first_gamma: float, trial: Trial) -> list[str]:
    """Leaves out what is as the rule was given it, and a y that was turned into x in place."""
    is_left = {
        "gamma": found.get("gamma") is first_gamma,
        "y": found.get("y") is found["x"],
        "v": is_at(found.get("v"), trial.start),
    }
    return [name for name in VALUES if name in found and not is_left.get(name)]


def is_at(value: object, point: Floats) -> bool:
    """Whether what a rule stored is exactly this point."""
    numbers = as_numbers(value)
    return numbers is not None and np.array_equal(numbers, point)


def _difference(
    k: int, name: str, found: object, wanted: Floats | float, allowed: Floats | float, method: str
) -> Difference | None:
    theirs, ours = as_numbers(found), np.asarray(wanted)
    if theirs is None:
        return Difference(k, name, f"its {name} is not made of real numbers")
    if theirs.shape != ours.shape:
        words = f"its {name} has the shape {theirs.shape}, and {method}'s has {ours.shape}"
        return Difference(k, name, words)
    is_near = np.abs(theirs - ours) <= allowed
    if is_near.all():
        return None
    at = int(is_near.argmin())
    entry, their, our = f"{name}[{at}]" if ours.ndim else name, theirs.flat[at], ours.flat[at]
    digits = 8 if f"{their:.7g}" != f"{our:.7g}" else 16
    words = f"its {entry} is {their:.{digits}g}, and {method}'s is {our:.{digits}g}"
    return Difference(k, name, words, bool(np.isfinite(their)))
