"""What a view composes its scene from."""

from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import numpy as np

from acdm.caching import cached_property
from acdm.composing.run_options import Rounded, Seeded, Tuned
from acdm.errors import InputError, UnsolvableError
from acdm.experiments.progress import Report, silent
from acdm.experiments.race import Entrant
from acdm.methods.exponent import Exponent, best_exponent
from acdm.methods.families import METHODS
from acdm.methods.plan import Plan
from acdm.methods.record import Sigma
from acdm.methods.settings import RunSettings
from acdm.problems.base import LinearProblem
from acdm.specs.build import build
from acdm.specs.built import BuiltProblem
from acdm.specs.options import SettingValues
from acdm.specs.uploads import OwnData

Settings = TypeVar("Settings", covariant=True)


@dataclass(frozen=True, eq=False)
class Request(Generic[Settings]):
    """A view's typed settings, the problem to show, and where to report progress."""

    settings: Settings
    problem_values: SettingValues = field(default_factory=dict)
    """The settings from which `built` is built."""
    own: OwnData | None = None
    report: Report = silent
    given: BuiltProblem | None = None
    """A problem that is already built, in place of the one in ``problem_values``."""
    rules: tuple[Entrant, ...] = ()
    """Students' own rules, which race beside the methods in the settings."""

    @cached_property
    def built(self) -> BuiltProblem:
        """The problem that the settings describe."""
        self.report(0, "Building the problem")
        built = self.given or build(self.problem_values, self.own)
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
            raise UnsolvableError(
                "The start already solves this problem, so there is no run to show."
            )
        return problem

    @cached_property
    def exponent(self) -> Exponent:
        """The page's α. If it is ``auto``, all methods share the one that suits ACDM."""
        alpha = self.settings.alpha if isinstance(self.settings, Tuned) else 1.0
        if isinstance(alpha, str):
            return best_exponent(self.built.problem, RunSettings())
        return Exponent(alpha)

    def run_settings(self, method: str, **more: Any) -> RunSettings:
        """The method under the page's α, seed, σ and bits, where the page has them."""
        alpha, sigma = self.exponent.alpha, None
        seed = self.settings.seed if isinstance(self.settings, Seeded) else 0
        factor = self.settings.sigma_factor if isinstance(self.settings, Tuned) else 1
        if factor != 1 and METHODS[method].sigma is not Sigma.UNUSED:
            plan = Plan(self.built.problem, RunSettings(method, alpha))
            sigma = factor * plan.true_ratio * plan.sigma_scale
        if isinstance(self.settings, Rounded):
            more = {"precision": self.settings.precision} | more
        return RunSettings(method, float(alpha), sigma, seed, **more)

    def plan(self, method: str, **more: Any) -> Plan:
        """The method under the page's settings, bound to the problem."""
        if self.built.problem.n == 0:
            raise InputError("This graph has no cycle, so there is no coordinate to draw.")
        return Plan(self.built.problem, self.run_settings(method, **more))
