"""What lies behind one seed: the spread over many, and the exact mean over all."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.experiments import budget
from acdm.experiments.progress import Report
from acdm.experiments.race import Lane, Race
from acdm.experiments.swarm import randomised_lanes
from acdm.methods.cost import step_cost
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.problems.base import LinearProblem
from acdm.theory.expectation import exact_expectation

MOST_SEEDS, FEWEST_SEEDS = 20, 5
EXACT_COORDINATES, EXACT_STEPS = 50, 10_000


class Band(NamedTuple):
    """The middle 80% of a lane's relative gaps over several seeds."""

    lane: Lane
    seeds: int
    times: Floats
    low: Floats
    high: Floats


class ExactMean(NamedTuple):
    """A lane's relative gap, averaged over every sequence of draws."""

    lane: Lane
    times: Floats
    gaps: Floats


def seed_bands(race: Race, report: Report) -> list[Band] | None:
    """A band for each randomised lane; None if the runs are too long to repeat."""
    built, lanes = race.built, randomised_lanes(race)
    work = sum(step_cost(lane.plan) * lane.steps[-1] for lane in lanes)
    seeds = int(min(MOST_SEEDS, budget.work() / max(work, 1)))
    if seeds < FEWEST_SEEDS:
        return None
    bands = []
    for done, lane in enumerate(lanes):
        samples = np.unique(np.linspace(0, len(lane.steps) - 1, 40).astype(int))
        gaps = np.full((seeds, len(samples)), np.inf)
        for seed in range(seeds):
            report((done + seed / seeds) / len(lanes), f"Seed {seed + 1} of {seeds}")
            settings = replace(lane.entrant.settings, seed=lane.entrant.settings.seed + seed)
            engine = make_engine(Plan(built.problem, settings), built.start)
            states, _ = engine.sample(lane.steps[samples])
            gaps[seed, : len(states)] = built.relative_gaps(states)
        low, high = np.quantile(np.clip(gaps, 1e-40, 1e40), [0.1, 0.9], axis=0)
        bands.append(Band(lane, seeds, lane.times[samples], low, high))
    return bands


def exact_means(race: Race, report: Report) -> list[ExactMean] | None:
    """The mean of each lane whose draws are independent.

    It is None unless the system is small, linear and solvable.
    """
    built, problem = race.built, race.built.problem
    is_exact = isinstance(problem, LinearProblem) and not built.is_inconsistent
    if not is_exact or problem.n > EXACT_COORDINATES:
        return None
    means = []
    lanes = [lane for lane in race.lanes if lane.plan.method.draws_independently]
    for done, lane in enumerate(lanes):
        report(done / len(race.lanes), f"Exact mean of {lane.entrant.name}")
        kept = lane.steps <= EXACT_STEPS
        mean = exact_expectation(lane.plan, built.start, int(lane.steps[kept][-1]))
        means.append(ExactMean(lane, lane.times[kept], mean[lane.steps[kept]] / built.first_gap))
    return means
