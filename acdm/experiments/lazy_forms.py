"""Plain and lazy ACDM on one sequence of draws, with the lazy form's insides recorded (§4.3)."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Bools, Floats, Ints
from acdm.experiments import budget
from acdm.experiments.course import Course, frame_ticks
from acdm.experiments.progress import Report
from acdm.methods.cost import step_cost
from acdm.methods.engines import KernelEngine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.snapshots import Snapshots
from acdm.problems.base import LinearProblem
from acdm.specs.built import BuiltProblem

MOST_KEPT = 60
"""How many entries of the state are recorded."""


@dataclass(frozen=True, eq=False)
class LazyRecord:
    """Both forms, with a row for each sampled step that the lazy one reached."""

    plain_plan: Plan
    lazy_plan: Plan
    horizon: int
    """The last step that was to be sampled."""
    is_cut_short: bool
    """Whether the limit on work set the horizon."""
    entries: Ints
    """Which entries of the state are recorded."""
    steps: Ints
    bases: Floats
    """The lazy form's 2×2 matrix B_k."""
    determinants: Floats
    rebases: Ints
    """How often B has been reset so far."""
    indices: Ints
    """The coordinate of the latest step."""
    plain: Floats
    """The plain form's x and v, with shape (steps, entries, 2)."""
    stored: Floats
    """The lazy form's two stored vectors, with the same shape."""
    distances: Floats
    """How far the two forms' x lie apart, relative to the first error."""

    @property
    def was_rebased(self) -> Bools:
        """Whether B was reset since the sample before."""
        return np.diff(self.rebases, prepend=0) > 0

    @property
    def written(self) -> Bools:
        """Which recorded entries the lazy form wrote in each sampled step."""
        rows = self.lazy_plan.problem.writes
        drawn, places = np.unique(self.indices, return_inverse=True)
        written = np.array([rows.row(index)[self.entries] != 0 for index in drawn])[places]
        written[0], written[self.was_rebased] = False, True
        return written

    @property
    def row_size(self) -> float:
        """How many entries of each stored vector a lazy step writes, on average."""
        rows = self.lazy_plan.problem.writes.as_sparse()
        return float(self.lazy_plan.probabilities @ np.diff(rows.indptr))

    @property
    def plain_writes(self) -> Ints:
        """How many numbers the plain form has written so far."""
        return 2 * self.plain_plan.problem.writes.width * self.steps

    @property
    def lazy_writes(self) -> Floats:
        """How many numbers the lazy form has written so far, on average, rebases included."""
        width = self.lazy_plan.problem.writes.width
        return np.asarray(2 * (self.row_size * self.steps + width * self.rebases))


def memory_at(
    problem: LinearProblem,
    settings: RunSettings,
    stops: Ints,
    x: Floats,
    v: Floats | None = None,
) -> Snapshots:
    """What a form of ACDM holds at each of the stops, if it starts from x and v (by default x)."""
    engine = KernelEngine(Plan(problem, settings), problem, x, None)
    if v is not None:
        engine.stored[1::2] = v
    with np.errstate(all="ignore"):
        return engine.snapshots(stops)


def run_both_forms(
    built: BuiltProblem, plain: Plan, lazy: Plan, lifetimes: float, report: Report
) -> LazyRecord:
    """Run both for ``lifetimes``/θ steps, or as far as the limit on work allows."""
    problem = built.problem
    assert isinstance(problem, LinearProblem)
    wanted = max(20, math.ceil(lifetimes / plain.rate))
    horizon = int(min(wanted, budget.work() / 4 / step_cost(plain)))
    frames = int(np.clip(2e7 / problem.writes.width, 30, 600))
    stops = frame_ticks(horizon, Course(frames=frames, bunching=1.3))
    entries = np.unique(np.linspace(0, problem.writes.width - 1, MOST_KEPT).astype(int))
    first, second = (KernelEngine(plan, problem, built.start, None) for plan in (plain, lazy))
    scale, batches = np.linalg.norm(built.start - built.optimum), []
    size = int(np.clip(2e4 / problem.writes.width, 1, 100))
    for planned in np.split(stops, range(size, len(stops), size)):
        report(planned[0] / max(horizon, 1), "Running both forms")
        with np.errstate(all="ignore"):
            one, other = first.snapshots(planned), second.snapshots(planned)
            count = min(len(one.indices), len(other.indices))
            distances = np.linalg.norm(one.states[:count] - other.states[:count], axis=1) / scale
            insides = planned, other.bases.copy(), other.determinants, other.rebases
        shape = (-1, problem.writes.width, 2)
        vectors = (held.stored.reshape(shape)[:, entries] for held in (one, other))
        batch = (*insides, np.maximum(other.indices, 0), *vectors, distances)
        batches.append([column[:count] for column in batch])
        if count < len(planned):
            break
    columns = map(np.concatenate, zip(*batches, strict=True))
    return LazyRecord(plain, lazy, horizon, horizon < wanted, entries, *columns)
