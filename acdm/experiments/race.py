"""Several methods on one problem and one clock, recorded frame by frame.

The clock ticks in coordinate steps. A first, unrecorded run of each method finds how long the race
should be; the second repeats it with the same seed and pauses at the frames.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.errors import InputError
from acdm.methods.cost import products_per_pass, step_cost
from acdm.methods.driver import Goal, drive, visit
from acdm.methods.engines import Engine, make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import PLAIN_COORDINATE, RunSettings
from acdm.problems.rectangular import KaczmarzProblem
from acdm.experiments import budget
from acdm.drawing.palette import LOOKS, Look
from acdm.drawing.wording import with_unit
from acdm.specs.built import BuiltProblem

BLOWN_UP = 1e6
"""A gap this many times the first counts as divergence."""

Report = Callable[[float, str], None]
"""Told the share of the work that is done, and what it is."""
Probe = Callable[[Floats], Mapping[str, Floats]]
"""From states, one in each row, to what a scene wants to keep of each."""


def silent(share: float, activity: str) -> None:
    """A report that nobody reads."""


@dataclass(frozen=True)
class Entrant:
    """A method with its settings; ``key`` names its legend group and ``colour`` its colour."""

    key: str
    settings: RunSettings
    look: Look
    colour: str

    @classmethod
    def of(cls, settings: RunSettings) -> "Entrant":
        """A method in its usual look."""
        return cls(settings.method, settings, LOOKS[settings.method], settings.method)


@dataclass(frozen=True)
class Course:
    """How long a race is, and how it is sampled."""

    target: float = 1e-12
    """The relative gap at which a method has finished; 0 for none."""
    passes: float = 0
    """The length; 0 to fit it to the methods."""
    clock: str = "passes"
    """``passes``, ``steps``, or ``iterations``, in which a full gradient counts only one."""
    frames: int = 400
    single_steps: int = 0
    """So many first frames advance by one step each."""
    trail_steps: int = 0
    """So many first steps are all recorded, frame or not."""
    bunching: float = 1.7
    """Above 1, early frames lie closer together, since early steps change most."""
    compile_it: bool = True


@dataclass(frozen=True, eq=False)
class Lane:
    """One entrant's record, with a row for each sample."""

    entrant: Entrant
    plan: Plan
    steps: Ints
    times: Floats
    """In the clock's unit."""
    gaps: Floats
    """(f − f*)/(f(x_0) − f*)."""
    indices: Ints
    """The coordinate of the latest step, or −1."""
    views: Mapping[str, Floats]
    at_frame: Ints
    """The sample on screen in each frame."""
    last_state: Floats
    finish: float | None
    """When it reached the target, perhaps after the last frame."""
    failure: str
    """How it blew up, if it did."""

    @property
    def drawn_gaps(self) -> Floats:
        """The gaps, with an exact 0 raised to where a logarithmic axis can place it."""
        return np.maximum(self.gaps, 1e-40)


@dataclass(frozen=True, eq=False)
class Race:
    """The lanes, and the clock that they share."""

    built: BuiltProblem
    course: Course
    lanes: Sequence[Lane]
    ticks: Ints
    ticks_per_unit: int
    is_cut_short: bool
    """Whether the limit on work, and not the methods, set the length."""

    @property
    def times(self) -> Floats:
        """Each frame's time, in the clock's unit."""
        return np.asarray(self.ticks / self.ticks_per_unit, dtype=float)

    @property
    def captions(self) -> list[str]:
        """What the clock reads."""
        if self.course.clock != "passes":
            return [f"{self.course.clock[:-1]} {tick:,}" for tick in self.ticks]
        pairs = zip(self.ticks, self.times, strict=True)
        return [f"step {tick:,} · {with_unit(time, 'passes')}" for tick, time in pairs]

    def lane(self, key: str) -> Lane | None:
        """The lane of that entrant, if it ran."""
        return next((lane for lane in self.lanes if lane.entrant.key == key), None)


def run_race(
    built: BuiltProblem,
    entrants: Sequence[Entrant],
    course: Course,
    probe: Probe = lambda states: {},
    report: Report = silent,
) -> Race:
    """Run and record every entrant."""
    if not entrants:
        raise InputError("Choose at least one method.")
    if not built.first_gap > 0:
        raise InputError("The start already solves this problem. Move it, or change b.")
    plans = [Plan(built.problem, entrant.settings) for entrant in entrants]
    strides = [_ticks_per_step(plan, course) for plan in plans]
    horizon, finishes, is_cut_short = _scout(built, plans, course, report)
    frame_cost = max(step_cost(plan) * plan.pass_length / products_per_pass(plan) for plan in plans)
    frames = int(np.clip(2e9 / frame_cost, 24, course.frames))
    ticks = frame_ticks(horizon, replace(course, frames=frames))
    per_unit = built.problem.n if course.clock == "passes" else 1
    lanes = []
    for at, (entrant, plan, stride) in enumerate(zip(entrants, plans, strides, strict=True)):
        finish = finishes[at]
        wanted = np.minimum(ticks // stride, finish or horizon)
        stops = np.union1d(wanted, np.arange(min(course.trail_steps, wanted[-1])))
        progress = partial(_report_lane, report, entrant, (len(plans) + at), 2 * len(plans))
        lane = _record(built, entrant, plan, course, stops, probe, progress)
        lane = replace(lane, times=lane.steps * stride / per_unit)
        at_frame = np.searchsorted(lane.steps, wanted, side="right") - 1
        if lane.gaps[-1] <= course.target and course.target:
            finish = int(lane.steps[-1])
        lanes.append(replace(lane, at_frame=at_frame, finish=finish and finish * stride / per_unit))
    return Race(built, course, lanes, ticks, per_unit, is_cut_short)


def frame_ticks(horizon: int, course: Course) -> Ints:
    """Strictly increasing ticks from 0 to the horizon, one for each frame."""
    frames = np.arange(min(course.frames, horizon) + 1)
    share = np.maximum(frames - course.single_steps, 0) / max(frames[-1] - course.single_steps, 1)
    return np.asarray(frames + np.rint((horizon - frames[-1]) * share**course.bunching), dtype=int)


def is_inconsistent(built: BuiltProblem) -> bool:
    """Whether it is proved that no point satisfies these rows, so that no run can finish."""
    return misfit(built) > 1e-9 and built.problem.is_inconsistent(1e-9)


def misfit(built: BuiltProblem) -> float:
    """The relative residual of the best x found for Kaczmarz rows; 0 for other problems."""
    problem = built.problem
    if not isinstance(problem, KaczmarzProblem) or problem.residual_scale == 0:
        return 0.0
    return problem.residual(built.optimum) / problem.residual_scale


def _ticks_per_step(plan: Plan, course: Course) -> int:
    return 1 if plan.is_coordinate or course.clock == "iterations" else plan.problem.n


def _report_lane(report: Report, entrant: Entrant, done: int, parts: int, share: float) -> None:
    report((done + share) / parts, f"Recording {entrant.look.name}")


def _scout(
    built: BuiltProblem, plans: Sequence[Plan], course: Course, report: Report
) -> tuple[int, list[int | None], bool]:
    """The race's length in ticks, each plan's steps to the target, and whether work ran out."""
    n = built.problem.n
    strides = [_ticks_per_step(plan, course) for plan in plans]
    costs = [step_cost(plan) / stride for plan, stride in zip(plans, strides, strict=True)]
    affordable = max(int(budget.WORK / sum(costs)), *strides)
    finishes: list[int | None] = [None] * len(plans)
    if course.passes:
        wanted = max(1, round(n * course.passes))
        return min(wanted, affordable), finishes, wanted > affordable
    if is_inconsistent(built):
        # No finish to wait for: allow the slowest method time to reach the noise and wander in it.
        factors_of_e = 3 - 2 * math.log(misfit(built))
        slowest = min(p.rate / stride for p, stride in zip(plans, strides, strict=True))
        wanted = max(30 * n, int(min(factors_of_e / (slowest or 1e-30), 1e15)))
        return min(wanted, affordable // 3), finishes, wanted > affordable // 3

    def measure(state: Floats) -> float:
        gap = built.problem.gaps(state[None], built.optimum)[0] / built.first_gap
        return math.sqrt(abs(gap))

    def tell(done: int, limit: int, steps: int, _: float) -> None:
        report((done + steps / limit) / (2 * len(plans)), "Finding how long each method needs")

    # The fast methods set the length; the slow ones get three times as long, on screen.
    is_slow = [plan.method in (*PLAIN_COORDINATE, "gd") for plan in plans]
    horizon = lead = 0
    for done, at in enumerate(np.argsort(is_slow, kind="stable")):
        plan, stride = plans[at], strides[at]
        on_screen = min(affordable, 3 * lead) if is_slow[at] and lead else affordable
        limit = max(1, max(on_screen, int(budget.SPARE_WORK / costs[at])) // stride)
        if plan.settings.sigma is None and plan.ratio > 0:
            # By then only rounding can be in the way, and waiting would not help.
            limit = min(limit, math.ceil(3 * (20 - math.log(course.target)) / plan.rate))
        goal = Goal(math.sqrt(course.target), limit, measure, partial(tell, done, limit))
        run = drive(plan, make_engine(plan, built.start, None, course.compile_it), goal)
        finishes[at] = run.steps if run.converged else None
        horizon = max(horizon, min(run.steps * stride, on_screen))
        lead = lead if is_slow[at] else horizon
    return max(horizon, 1), finishes, horizon >= affordable - max(strides) and None in finishes


def _record(
    built: BuiltProblem,
    entrant: Entrant,
    plan: Plan,
    course: Course,
    stops: Ints,
    probe: Probe,
    progress: Callable[[float], None],
) -> Lane:
    """A lane, less its clock. It ends early at the target, or where it blows up."""
    engine = make_engine(plan, built.start, None, course.compile_it)
    batches: list[Mapping[str, Any]] = []
    batch_size, failure = int(np.clip(1e6 / len(built.start), 1, 64)), ""
    for begin in range(0, len(stops), batch_size):
        progress(stops[begin] / max(stops[-1], 1))
        planned = stops[begin : begin + batch_size]
        states, indices = _sample(engine, planned)
        failure = "broke down" if len(states) < len(planned) else ""
        with np.errstate(all="ignore"):
            gaps = built.problem.gaps(states, built.optimum) / built.first_gap
            ends = np.flatnonzero(
                ~(gaps < BLOWN_UP) | ((gaps <= course.target) & (course.target > 0))
            )
            count = ends[0] + 1 if len(ends) else len(states)
            if count:
                last_state = states[count - 1]
                batch = {"steps": planned, "gaps": gaps, "indices": indices, **probe(states)}
                batches.append({name: values[:count] for name, values in batch.items()})
        if len(ends):
            failure = "" if gaps[ends[0]] < BLOWN_UP else "diverged"
        if failure or len(ends):
            break
    views = {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}
    steps, gaps, indices = (views.pop(name) for name in ("steps", "gaps", "indices"))
    return Lane(entrant, plan, steps, steps, gaps, indices, views, steps, last_state, None, failure)


def _sample(engine: Engine, stops: Ints) -> tuple[Floats, Ints]:
    states, indices = np.empty((len(stops), engine.state().size)), np.full(len(stops), -1)
    count = 0
    for count, at in enumerate(visit(engine, stops), 1):  # noqa: B007
        states[at] = engine.state()
        indices[at] = -1 if engine.last_index is None else engine.last_index
    return states[:count], indices[:count]
