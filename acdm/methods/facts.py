"""What the formulas in a method's record may read about a run.

`Plan` and `Outset` supply these facts, and explain each. They are built from the records, so the
records ask for these protocols and import neither.
"""

from collections.abc import Iterator
from typing import Protocol

from acdm.arrays import Floats
from acdm.methods.schedule import Coefficients, Schedule
from acdm.problems.base import Problem


class PlanFacts(Protocol):
    """A method's constants on one problem."""

    problem: Problem
    probabilities: Floats
    curvatures: Floats
    is_euclidean: bool
    is_given_sigma: bool

    @property
    def sigma(self) -> float: ...
    @property
    def sigma_scale(self) -> float: ...
    @property
    def ratio(self) -> float: ...
    @property
    def true_ratio(self) -> float: ...
    @property
    def rate(self) -> float: ...
    @property
    def schedule(self) -> Schedule | None: ...
    def coefficients(self) -> Iterator[Coefficients]: ...


class OutsetFacts(Protocol):
    """What a theorem takes as given: those constants, and how far off the start is."""

    @property
    def plan(self) -> PlanFacts: ...
    @property
    def gap(self) -> float: ...
    @property
    def distance_squared(self) -> float: ...
    @property
    def paper_rate(self) -> float: ...
