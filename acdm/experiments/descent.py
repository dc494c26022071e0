"""Runs over a terrain, on one clock: the paths and the estimate bowl."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.experiments.bowls import Bowls, bowls_of, eigenmoves, why_no_bowls
from acdm.experiments.course import Course, frame_ticks
from acdm.experiments.iterations import iterations, tracks
from acdm.experiments.progress import Report, silent
from acdm.experiments.race import Entrant, run_race
from acdm.experiments.terrain import Terrain
from acdm.methods.plan import Plan
from acdm.theory.estimate_sequence import EstimateSequence

MOST_FRAMES = 60
MOST_BOWL_STEPS = 5000
UNSEEN = 1e-3
"""A gap of this share of the first, or of the valley floor's height, is less than a pixel high."""


class Path(NamedTuple):
    """One method's iterates, with a row for each sample."""

    entrant: Entrant
    plan: Plan
    steps: Ints
    points: Floats
    at_frame: Ints
    """The latest sample in each frame."""


@dataclass(frozen=True, eq=False)
class Descent:
    """All that a surface shows."""

    terrain: Terrain
    paths: Sequence[Path]
    ticks: Ints
    """The step of each frame."""
    bowls: Bowls | None
    owner: int
    """The place among the paths of the one that the bowls belong to."""
    why_no_bowls: str
    notes: Sequence[str]

    @property
    def bowl_steps(self) -> Ints:
        """The row of `bowls` for each frame."""
        path = self.paths[self.owner]
        return np.asarray(path.steps[path.at_frame])

    def turned(self, axes: Floats) -> Self:
        """The same, measured from x* along the orthonormal columns of ``axes``."""
        lowest, bowls = self.terrain.lowest, self.bowls
        paths = [path._replace(points=(path.points - lowest) @ axes) for path in self.paths]
        if bowls:
            metric = axes.T @ bowls.metric @ axes
            bowls = bowls._replace(centres=(bowls.centres - lowest) @ axes, metric=metric)
        return replace(self, terrain=self.terrain.turned(axes), paths=paths, bowls=bowls)


def of_race(
    terrain: Terrain, entrants: Sequence[Entrant], course: Course, report: Report = silent
) -> Descent:
    """The race of these entrants. A seed fixes a run, however it is sampled."""
    course = replace(course, frames=300, bunching=4, trail_steps=1500)
    race = run_race(
        terrain.built, entrants, course, lambda states: {"plane": terrain.points(states)}, report
    )
    paths = [
        Path(lane.entrant, lane.plan, lane.steps, lane.views["plane"], lane.at_frame)
        for lane in race.lanes
    ]
    is_mixed = any(course.ticks_per_step(path.plan) > 1 for path in paths)
    notes = ["A step with the whole gradient counts as two."] * is_mixed
    return _descent(terrain, paths, race.ticks, notes, report)


def of_proof(terrain: Terrain, plan: Plan, run: EstimateSequence) -> Descent:
    """The run whose estimate sequence this is."""
    built, last = terrain.built, len(run.gap) - 1
    if built.is_inconsistent:  # The proof's run is on the projection of b.
        points = terrain.lowest + run.x @ eigenmoves(terrain, plan, run.model)
    else:
        points = terrain.points(tracks(built.start, iterations(plan, built.start, last))[0])
    ticks = frame_ticks(last, Course(frames=300, bunching=3))
    path = Path(Entrant.of(plan.settings), plan, np.arange(last + 1), points, ticks)
    return _descent(terrain, [path], ticks, [], silent)


def _descent(
    terrain: Terrain, paths: list[Path], ticks: Ints, notes: list[str], report: Report
) -> Descent:
    """Add the estimates, and keep the frames in which there is something to see."""
    gaps = [terrain.heights(path.points, report)[path.at_frame] for path in paths]
    unseen = UNSEEN * min(terrain.built.first_gap, terrain.floor_height or np.inf)
    is_in_sight = np.any(np.array(gaps) > unseen, axis=0)
    able = [at for at, path in enumerate(paths) if path.plan.schedule and not path.entrant.sampler]
    lead = min(able, key=lambda at: not paths[at].plan.is_coordinate, default=None)
    bowls, count = None, len(ticks)
    if lead is None:
        why_not = "none of these methods builds the paper's estimate sequence, as ACDM and AGD do"
    elif not (why_not := why_no_bowls(terrain, paths[lead].plan)):
        steps = paths[lead].steps[paths[lead].at_frame]
        count = int(np.searchsorted(steps, MOST_BOWL_STEPS, side="right"))
        report(0.5, "Building the estimates")
        bowls = bowls_of(terrain, paths[lead].plan, int(steps[count - 1]))
        excess = np.array([bowls.heights(step, terrain.lowest) for step in steps[:count]])
        is_in_sight[:count] |= np.abs(excess) > 5 * unseen
    wanted = int(np.flatnonzero(is_in_sight)[-1]) + 2
    if count < min(wanted, len(ticks)):
        notes.append(f"The steps end early: a bowl is followed for at most {MOST_BOWL_STEPS:,}.")
    elif wanted < len(ticks):
        notes.append("The steps end once the heights are too small to see.")
    kept = frame_ticks(min(wanted, count) - 1, Course(frames=MOST_FRAMES - 1, bunching=2.5))
    paths = [path._replace(at_frame=path.at_frame[kept]) for path in paths]
    return Descent(terrain, paths, ticks[kept], bowls, lead or 0, why_not, notes)
