"""Several methods on one problem and one clock, recorded frame by frame.

The clock ticks in coordinate steps. A first, unrecorded run of each method finds how long the race
should be; the second repeats it with the same seed and pauses at the frames.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.errors import InputError, UnsolvableError
from acdm.experiments import budget
from acdm.experiments.course import Course, frame_ticks
from acdm.experiments.progress import Report, silent
from acdm.experiments.race_length import find_length
from acdm.methods.cost import products_per_pass, step_cost
from acdm.methods.engines import make_engine
from acdm.methods.families import METHODS
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.specs.built import BuiltProblem

BLOWN_UP = 1e6
"""A gap this many times the first counts as divergence."""
SMALL_STATE = 64
"""A state with up to so many entries costs next to nothing to sample."""

Probe = Callable[[Floats], Mapping[str, Floats]]
"""A function that takes states, one in each row, and returns what a scene keeps of each."""
Sampler = Callable[[Ints], tuple[Floats, Ints]]
"""A function that runs on to each of some step counts, and returns the states and the draws."""


@dataclass(frozen=True)
class Entrant:
    """A method with its settings. ``key`` tells it from the race's other entrants."""

    key: str
    name: str
    settings: RunSettings
    sampler: Callable[[Plan, Floats], Sampler] | None = None
    """What runs in place of the method, from its plan and the start: a student's own rule."""

    @classmethod
    def of(cls, settings: RunSettings) -> "Entrant":
        """A method under its usual key and name."""
        return cls(settings.method, METHODS[settings.method].name, settings)


@dataclass(frozen=True, eq=False)
class Lane:
    """One entrant's record, with a row for each sample."""

    entrant: Entrant
    plan: Plan
    steps: Ints
    times: Floats
    """The time of each sample, in the clock's unit."""
    gaps: Floats
    """The relative gap (f − f*)/(f(x_0) − f*) at each sample."""
    indices: Ints
    """The coordinate of the latest step, or −1."""
    views: Mapping[str, Floats]
    """What the probe kept of each sample, by name."""
    at_frame: Ints
    """The sample on screen in each frame."""
    last_state: Floats
    finish: float | None
    """The time at which it reached the target, perhaps after the last frame."""
    failure: str
    """How the run blew up, "diverged" or "broke down"; empty if it did not."""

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
    probe: Probe

    @property
    def times(self) -> Floats:
        """Each frame's time, in the clock's unit."""
        return np.asarray(self.ticks / self.ticks_per_unit, dtype=float)

    @property
    def is_rounded(self) -> bool:
        """Whether any lane runs in a format narrower than float64."""
        return any(lane.plan.settings.make_rounding() for lane in self.lanes)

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
        raise UnsolvableError("The start already solves this problem. Move it, or change b.")
    plans = [Plan(built.problem, entrant.settings) for entrant in entrants]
    strides = [course.ticks_per_step(plan) for plan in plans]
    horizon, finishes, is_cut_short = find_length(built, plans, course, report)
    frame_cost = max(step_cost(plan) * plan.pass_length / products_per_pass(plan) for plan in plans)
    frames = int(np.clip(2e9 / frame_cost, 24, course.frames))
    ticks = frame_ticks(horizon, replace(course, frames=frames))
    if len(built.start) > SMALL_STATE:
        ticks = ticks[budget.kept_frames(ticks, 64)]
    per_unit = built.problem.n if course.clock == "passes" else 1
    lanes = []
    for at, (entrant, plan, stride) in enumerate(zip(entrants, plans, strides, strict=True)):
        finish = None if entrant.sampler else finishes[at]
        wanted = np.minimum(ticks // stride, finish or horizon)
        stops = np.union1d(wanted, np.arange(min(course.trail_steps, wanted[-1])))
        progress = partial(_report_lane, report, entrant, (len(plans) + at), 2 * len(plans))
        lane = _record(built, entrant, plan, course, stops, probe, progress)
        lane = replace(lane, times=lane.steps * stride / per_unit)
        at_frame = np.searchsorted(lane.steps, wanted, side="right") - 1
        if lane.gaps[-1] <= course.target and course.target:
            finish = int(lane.steps[-1])
        lanes.append(replace(lane, at_frame=at_frame, finish=finish and finish * stride / per_unit))
    return Race(built, course, lanes, ticks, per_unit, is_cut_short, probe)


def _report_lane(report: Report, entrant: Entrant, done: int, parts: int, share: float) -> None:
    report((done + share) / parts, f"Recording {entrant.name}")


def _record(
    built: BuiltProblem,
    entrant: Entrant,
    plan: Plan,
    course: Course,
    stops: Ints,
    probe: Probe,
    progress: Callable[[float], None],
) -> Lane:
    """Run one entrant, and sample it at the stops until it finishes or blows up.

    The lane's times, frames and finish are left for `run_race` to fill in.
    """
    if entrant.sampler:
        sample = entrant.sampler(plan, built.start)
    else:
        sample = make_engine(plan, built.start, None, course.compile_it).sample
    batches: list[Mapping[str, Any]] = []
    batch_size, failure = int(np.clip(1e6 / len(built.start), 1, 64)), ""
    # The first steps of a small problem are over at once, and so need no reports between them.
    quick = int(np.searchsorted(stops, 50_000)) if len(built.start) <= SMALL_STATE else 0
    for planned in np.split(stops, range(max(quick, batch_size), len(stops), batch_size)):
        progress(planned[0] / max(stops[-1], 1))
        states, indices = sample(planned)
        failure = "broke down" if len(states) < len(planned) else ""
        with np.errstate(all="ignore"):
            gaps = built.relative_gaps(states)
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
