"""A run on the chain of springs of §6, where information crawls from one end."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.experiments import budget
from acdm.experiments.course import Course, frame_ticks
from acdm.methods.engines import make_engine
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem
from acdm.specs.built import BuiltProblem
from acdm.specs.quoting import source_of
from acdm.theory import lower_bound
from acdm.theory.expectation import exact_expectation


@dataclass(frozen=True, eq=False)
class ChainRun:
    """One run, with the exact mean gap and the bounds on it, at each of the sampled steps."""

    built: BuiltProblem
    plan: Plan
    steps: Ints
    states: Floats
    frontier: Ints
    """How many coordinates the pull from the left end has reached."""
    gaps: Floats
    mean: Floats
    upper: Floats
    lower: Floats
    printed: Floats
    """The lower bound in the paper's simplified form."""


def frontier_after(draws: Ints) -> Ints:
    """How many coordinates the pull has reached, at the start and after each draw."""
    return np.array([*accumulate(draws.tolist(), lambda at, draw: at + (draw == at), initial=0)])


def grounded_chain(n: int, stiffness: float) -> SPDProblem:
    """The hard function with its far end held at 0, so that nothing leaks in from there."""
    chain = definite.hard_function(n, stiffness)
    return SPDProblem(chain.matrix, np.append(chain.rhs[:-1], 0))


def run_on_chain(n: int, stiffness: float, method: str, seed: int) -> ChainRun:
    """Run for n²/2 steps, as far as the lower bound is claimed. A draft may stop sooner."""
    code = f"{source_of(definite.hard_function)}problem = hard_function({n}, {stiffness!r})\n"
    built = BuiltProblem(definite.hard_function(n, stiffness), code)
    plan = Plan(built.problem, RunSettings(method, sigma=1.0, seed=seed))
    steps = frame_ticks(n * n // 2, Course(frames=400, bunching=1))
    if budget.is_draft():  # A step of the exact mean costs about n³.
        steps = steps[: max(2, np.searchsorted(steps, 1.1 * budget.work() / n**3))]
    # The plain form keeps the tiny entries ahead of the frontier accurate.
    engine = make_engine(Plan(built.problem, replace(plan.settings, form="plain")), built.start)
    states, _ = engine.sample(steps)
    # Counted from the draws: the first zero of x would vanish where the leak meets the frontier.
    frontier = frontier_after(Drawn(plan.probabilities, seed, compile_it=False).take(steps[-1]))
    upper = Outset(plan, built.start).bound(steps.astype(float))
    assert upper is not None
    return ChainRun(
        built,
        plan,
        steps,
        states,
        frontier[steps],
        gaps=built.problem.gaps(states, built.optimum),
        mean=_mean_gaps(n, stiffness, method, int(steps[-1]))[steps],
        upper=upper,
        lower=lower_bound.binomial_lower_bound(n, stiffness, steps.astype(float)),
        printed=lower_bound.printed_lower_bound(n, stiffness, steps.astype(float)),
    )


@lru_cache(maxsize=64)
def _mean_gaps(n: int, stiffness: float, method: str, steps: int) -> Floats:
    """The exact mean at every step, which a new seed leaves as it is."""
    problem = definite.hard_function(n, stiffness)
    plan = Plan(problem, RunSettings(method, sigma=1.0))
    return exact_expectation(plan, problem.start(), steps)
