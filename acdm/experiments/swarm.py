"""A race in the plane, repeated with many seeds and sampled at the same frames."""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.experiments import budget
from acdm.experiments.progress import Report, silent
from acdm.experiments.race import Lane, Race
from acdm.methods.cost import step_cost
from acdm.methods.engines import KernelEngine
from acdm.problems.base import LinearProblem

MOST_SEEDS, FEWEST_SEEDS = 200, 5
MOST_POINTS = 325_000
"""The points of all frames and lanes together. Each adds 8 bytes to a scene."""


class Swarm(NamedTuple):
    """Where one lane's method stands under consecutive seeds, the first being the lane's own."""

    lane: Lane
    points: Floats
    """The shape is (frames, seeds, 2). NaN follows a breakdown, and fills what a draft skips."""


def is_planar(race: Race) -> bool:
    """Whether the race is on a linear problem in two unknowns, and recorded a ``plane`` view."""
    problem, views = race.built.problem, race.lanes[0].views
    is_linear = isinstance(problem, LinearProblem)
    return is_linear and "plane" in views and len(problem.answer(race.built.start)) == 2


def randomised_lanes(race: Race) -> list[Lane]:
    """The lanes whose runs depend on the seed."""
    return [lane for lane in race.lanes if lane.plan.method.is_randomised]


def seed_count(race: Race) -> int:
    """How many seeds the limits on work and on a scene's size allow; 0 if too few for a swarm."""
    lanes = randomised_lanes(race)
    if not lanes or not is_planar(race) or race.is_rounded:
        return 0
    work = sum(step_cost(lane.plan) * lane.steps[-1] for lane in lanes)
    room = MOST_POINTS // (len(lanes) * len(race.ticks))
    count = int(min(MOST_SEEDS, room, budget.work() / 2 / max(work, 1)))
    return count if count >= FEWEST_SEEDS else 0


def run_swarms(race: Race, report: Report = silent) -> list[Swarm]:
    """A swarm for each randomised lane. It stops where its lane does."""
    built, seeds, swarms = race.built, seed_count(race), []
    lanes, frames = randomised_lanes(race) if seeds else [], budget.kept_frames(race.ticks, 2)
    for done, lane in enumerate(lanes):
        assert isinstance(built.problem, LinearProblem)
        stops, at_frame = np.unique(lane.steps[lane.at_frame[frames]], return_inverse=True)
        fresh = KernelEngine(lane.plan, built.problem, built.start, None)
        states = np.full((len(stops), seeds, len(built.start)), np.nan)
        for at in range(seeds):
            report((done + at / seeds) / len(lanes), f"Seed {at + 1} of {seeds}")
            reached, _ = fresh.reseeded(lane.entrant.settings.seed + at).sample(stops)
            states[: len(reached), at] = reached
        points = np.full((len(race.ticks), seeds, 2), np.nan)
        with np.errstate(all="ignore"):
            plane = race.probe(states.reshape(-1, len(built.start)))["plane"]
        points[frames] = plane.reshape(len(stops), seeds, 2)[at_frame]
        swarms.append(Swarm(lane, points))
    return swarms
