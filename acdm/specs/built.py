"""A built problem, with what the scenes need to know about its origin."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.caching import cached_property
from acdm.problems.base import LinearProblem, Problem
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.rectangular import KaczmarzProblem
from acdm.specs.fitting import Fit


@dataclass(frozen=True, eq=False)
class BuiltProblem:
    """The problem that a page's settings describe, with its start and the way it is shown."""

    problem: Problem
    code: str
    """Python that assigns the same problem to ``problem``."""
    x0: tuple[float, ...] | None = None
    usual_view: tuple[float, float, float, float] | None = None
    """The lower left and upper right corners of the plane to show, if it has a natural one."""
    truth: Floats | None = None
    """The x that made b, before any noise."""
    is_noisy: bool = False
    """Whether noise was added to b."""
    image_side: int | None = None
    """If x is a square picture, its side."""
    scan: tuple[int, int] | None = None
    """The angles, and the rays per angle."""
    places: Floats | None = None
    """Where a graph's nodes belong, if it came with a drawing."""
    terminals: tuple[int, int] | None = None
    """The positions of a graph's source and sink among its nodes."""
    notes: tuple[str, ...] = ()
    """What to tell the user about anything that was assumed or changed in building it."""
    fit: Fit | None = None
    """The table and the model, if the problem is a regression."""
    deepest: tuple[float, ...] | None = None
    """A point in the lowest dip of f, if that is not the one to which the start leads."""

    @property
    def optimum_code(self) -> str:
        """Python for `optimum`, in a script that has run ``code`` and set ``start``."""
        return f"problem.optimum({f'np.array({self.deepest})' if self.deepest else 'start'})"

    @cached_property
    def start(self) -> Floats:
        """The state from which every run starts."""
        return self.problem.start(self.x0)

    @cached_property
    def optimum(self) -> Floats:
        """The state that runs tend to."""
        return self.problem.optimum(np.array(self.deepest) if self.deepest else self.start)

    @cached_property
    def first_gap(self) -> float:
        """How far the start is above the minimum: f(x_0) − f*."""
        return float(self.problem.gaps(self.start[None], self.optimum)[0])

    def relative_gaps(self, states: Floats) -> Floats:
        """The gap f − f* of each row of ``states``, over the first gap."""
        return self.problem.gaps(states, self.optimum) / self.first_gap

    def relative_error(self, state: Floats) -> float:
        """The square root of one state's relative gap, which falls as a residual does."""
        return math.sqrt(abs(self.relative_gaps(state[None])[0]))

    @cached_property
    def misfit(self) -> float:
        """The relative residual of the best x found for Kaczmarz rows; 0 for other problems."""
        problem = self.problem
        if not isinstance(problem, KaczmarzProblem) or problem.residual_scale == 0:
            return 0.0
        return problem.residual(self.optimum) / problem.residual_scale

    @property
    def is_inconsistent(self) -> bool:
        """Whether it is proved that no point satisfies these rows, so that no run can finish."""
        return self.misfit > 1e-9 and self.problem.is_inconsistent(1e-9)

    @property
    def size(self) -> int:
        """Roughly the bytes that it holds, a factorisation included."""
        problem = self.problem
        entries = problem.reads.entries if isinstance(problem, LinearProblem) else 0
        width = problem.writes.width
        # A graph's factors are not kept, and a dense matrix has no indices.
        factor = 0 if isinstance(problem, LaplacianProblem) else min(problem.n, width, 4200) ** 2
        held = (16 if entries == problem.n * width else 30) * entries
        return 50_000 + held + 200 * width + min(8 * factor, 400 * entries)
