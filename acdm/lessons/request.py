"""What a scene is composed from."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.methods.exponent import AUTO, Exponent, best_exponent
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.base import LinearProblem
from acdm.experiments.race import Course, Entrant, Report, silent
from acdm.specs.build import build
from acdm.specs.built import BuiltProblem
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

SIGMA_FREE = ("cd", "cd-cyclic", "cd-greedy", "gd", "cg")


@dataclass(frozen=True, eq=False)
class Request:
    """A page's settings, any uploads, and where to report progress."""

    values: SettingValues
    own: OwnData | None = None
    report: Report = silent
    given: BuiltProblem | None = None
    """A problem that is already built, in place of the one in ``values``."""

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    @cached_property
    def built(self) -> BuiltProblem:
        """The problem that the settings describe."""
        self.report(0, "Building the problem")
        built = self.given or build(self.values, self.own)
        for values in (built.problem.lipschitz, built.optimum):
            largest = np.abs(values).max(initial=0)
            if largest != 0 and not 1e-80 < largest < 1e80:
                raise InputError(
                    "This problem's curvatures or its solution lie outside 1e-80 to 1e80, where "
                    "the figures that are drawn would overflow. Rescale A and b."
                )
        return built

    @property
    def linear_problem(self) -> LinearProblem:
        """The problem, for pages that need a quadratic with something left to solve."""
        problem = self.built.problem
        if not isinstance(problem, LinearProblem):
            raise InputError(
                "This page needs a linear problem, and logistic regression is not one."
            )
        if not self.built.first_gap > 0:
            raise InputError("The start already solves this problem, so there is no run to show.")
        return problem

    @cached_property
    def exponent(self) -> Exponent:
        """The page's α. If it is ``auto``, all methods share the one that suits ACDM."""
        alpha = self.values.get("alpha", 1.0)
        return (
            best_exponent(self.built.problem, RunSettings()) if alpha == AUTO else Exponent(alpha)
        )

    def settings(self, method: str, **more: Any) -> RunSettings:
        """The method under the page's α, seed and σ, where the page has them."""
        alpha, seed = self.exponent.alpha, self.values.get("seed", 0)
        factor, sigma = self.values.get("sigma_factor", 1), None
        if factor != 1 and method not in SIGMA_FREE:
            plan = Plan(self.built.problem, RunSettings(method, alpha))
            sigma = factor * plan.true_ratio * plan.total
        return RunSettings(method, float(alpha), sigma, seed, **more)

    def plan(self, method: str, **more: Any) -> Plan:
        """The same, bound to the problem."""
        if self.built.problem.n == 0:
            raise InputError("This graph has no cycle, so there is no coordinate to draw.")
        return Plan(self.built.problem, self.settings(method, **more))

    def entrants(self) -> list[Entrant]:
        """The methods that the page races."""
        return [Entrant.of(self.settings(method)) for method in self["methods"]]

    def course(self, **sampling: Any) -> Course:
        """The race's length and clock, as the page sets them."""
        return Course(self["target"], self["passes"], self["clock"], **sampling)
