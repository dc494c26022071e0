"""What lies behind one seed: the band over many, and the exact mean over all."""

from dataclasses import replace

import numpy as np

from acdm.methods.cost import step_cost
from acdm.methods.driver import visit
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import RANDOMISED
from acdm.problems.base import LinearProblem
from acdm.experiments import budget
from acdm.drawing import figures
from acdm.experiments.race import Race, Report, is_inconsistent
from acdm.drawing.scene import Key, PlotlyTrace
from acdm.theory.expectation import exact_expectation

MOST_SEEDS, FEWEST_SEEDS = 20, 5
EXACT_COORDINATES, EXACT_STEPS = 50, 10_000

Extras = tuple[list[PlotlyTrace], list[Key], list[str]]
"""Traces for the gap panel, their keys, and notes on their limits."""


def seed_band(race: Race, report: Report) -> Extras:
    """The middle 80% of the gaps over several seeds."""
    built = race.built
    lanes = [lane for lane in race.lanes if lane.plan.method in RANDOMISED]
    work = sum(step_cost(lane.plan) * lane.steps[-1] for lane in lanes)
    seeds = int(min(MOST_SEEDS, budget.WORK / max(work, 1)))
    if seeds < FEWEST_SEEDS:
        return [], [], ["These runs are too long to repeat for a band over seeds."]
    traces = []
    for done, lane in enumerate(lanes):
        samples = np.unique(np.linspace(0, len(lane.steps) - 1, 40).astype(int))
        gaps = np.full((seeds, len(samples)), np.inf)
        for seed in range(seeds):
            report((done + seed / seeds) / len(lanes), f"Seed {seed + 1} of {seeds}")
            settings = replace(lane.entrant.settings, seed=lane.entrant.settings.seed + seed)
            engine = make_engine(Plan(built.problem, settings), built.start)
            states = np.array([engine.state() for _ in visit(engine, lane.steps[samples])])
            gaps[seed, : len(states)] = built.problem.gaps(states, built.optimum)
        low, high = np.quantile(np.clip(gaps / built.first_gap, 1e-40, 1e40), [0.1, 0.9], axis=0)
        times, colour = lane.times[samples], lane.entrant.colour
        outline = np.append(times, times[::-1]), np.append(low, high[::-1])
        traces.append(
            figures.line(*outline, colour, width=0, fill=f"{colour}/0.16", group=lane.entrant.key)
        )
    return traces, [Key(f"80% of {seeds} seeds", "muted/0.3", None, "square")], []


def exact_means(race: Race, report: Report) -> Extras:
    """E f(x_k) − f* with no sampling, where n is small."""
    built, problem = race.built, race.built.problem
    is_exact = isinstance(problem, LinearProblem) and not is_inconsistent(built)
    if not is_exact or problem.n > EXACT_COORDINATES:
        limit = f"a solvable linear system with at most {EXACT_COORDINATES} coordinates"
        return [], [], [f"The exact mean needs {limit}."]
    traces, notes = list[PlotlyTrace](), list[str]()
    for done, lane in enumerate(race.lanes):
        if lane.plan.method in RANDOMISED:
            report(done / len(race.lanes), f"Exact mean of {lane.entrant.look.name}")
            kept, entrant = lane.steps <= EXACT_STEPS, lane.entrant
            mean = exact_expectation(lane.plan, built.start, int(lane.steps[kept][-1])).gap
            curve = lane.times[kept], mean[lane.steps[kept]] / built.first_gap
            name = f"Exact mean of {entrant.look.name}"
            traces.append(
                figures.line(*curve, entrant.colour, name, dash="dash", group=entrant.key)
            )
            notes = notes if kept.all() else [f"Exact means stop at step {EXACT_STEPS:,}."]
    return traces, [Key("exact mean", "muted", "dash")], notes


def extras(race: Race, wants_band: bool, wants_mean: bool, report: Report) -> Extras:
    """Whichever of the two is asked for."""
    band = seed_band(race, report) if wants_band else ([], [], [])
    mean = exact_means(race, report) if wants_mean else ([], [], [])
    return band[0] + mean[0], band[1] + mean[1], band[2] + mean[2]
