"""§5.3's headline, measured: what a solve costs for each edge, as a grid grows."""

import math
from functools import cache
from typing import NamedTuple

from acdm.methods.driver import Goal, drive
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import graphs
from acdm.problems.laplacian import LaplacianProblem
from acdm.specs.built import BuiltProblem

DIGITS = 8
"""Each run cuts the gap by so many factors of ten."""


class Cost(NamedTuple):
    """What one method needs, for each edge of the graph, to cut the gap tenfold."""

    steps: float
    promised_steps: float
    """The same by its theorem: ln 10 times S for CD, and times √(2nS̃) for ACDM."""
    stretch: float
    """The tree's average, which is the same for both methods."""


@cache
def costs_on_grid(side: int, tree: str) -> dict[str, Cost]:
    """One seeded run of CD and one of ACDM, with a current from corner to corner."""
    problem = LaplacianProblem(graphs.grid(side, 1, 0), {"1": 1, str(side**2): -1}, tree)
    built, edges, costs = BuiltProblem(problem, ""), problem.network.edge_count, {}
    for method in ("cd", "acdm"):
        plan = Plan(problem, RunSettings(method))
        goal = Goal(10 ** (-DIGITS / 2), measure=built.relative_error)
        run = drive(plan, make_engine(plan, built.start), goal)
        steps = run.steps / edges / (-2 * math.log10(run.trace.residuals[-1]))
        promised = math.log(10) / plan.rate / edges
        costs[method] = Cost(steps, promised, problem.average_stretch)
    return costs
