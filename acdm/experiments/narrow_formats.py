"""CD and the three forms of ACDM in a narrow number format."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from acdm.arrays import Floats
from acdm.experiments import budget
from acdm.experiments.course import Course
from acdm.experiments.floors import bits_needed, floor_of, sampled_gaps
from acdm.experiments.progress import Report
from acdm.experiments.race import Entrant, Lane, Race, run_race
from acdm.methods.cost import step_cost
from acdm.methods.engines import KernelEngine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.precision.formats import FORMATS
from acdm.problems.base import LinearProblem
from acdm.problems.gallery import definite
from acdm.specs.built import BuiltProblem

FORM_NAMES = {"plain": "Plain", "lazy-literal": "Literal lazy", "lazy": "Rebased lazy"}
BITS = np.array([4, 7, 10, 14, 18, 23, 28, 34, 40, 46, 52])
SIZES = np.array([4, 6, 8, 12, 16, 24, 32, 48, 64])


def race_forms(built: BuiltProblem, settings: RunSettings, report: Report) -> tuple[Race, Race]:
    """The race in the settings' format, and its twin in float64.

    The lanes have the keys ``cd``, ``plain``, ``lazy-literal`` and ``lazy``.
    """

    def entrants(precision: str | int) -> list[Entrant]:
        narrow = replace(settings, precision=precision)
        forms = [
            Entrant(form, name, replace(narrow, form=form)) for form, name in FORM_NAMES.items()
        ]
        return [Entrant.of(replace(narrow, method="cd")), *forms]

    n = built.problem.n
    passes = math.ceil(52 / Plan(built.problem, settings).rate / n)
    course = Course(0, passes, "steps", frames=240, bunching=1.2)
    race = run_race(built, entrants(settings.precision), course, report=report)
    twins = replace(course, passes=race.ticks[-1] / n, frames=100)
    return race, run_race(built, entrants("float64"), twins)


def named_floors(race: Race) -> dict[str, float]:
    """The level at which the rebased form settles within the race, in each format that has one."""
    built, rebased, floors = race.built, race.lanes[-1], {}
    usual = replace(rebased.plan.settings, rebase_below=RunSettings.rebase_below)
    for name in FORMATS:
        settings = replace(usual, precision=name)
        curve = sampled_gaps(built.problem, built.start, settings, int(race.ticks[-1]))
        floor = floor_of(curve, rebased.plan.rate)
        if floor is not None and floor < 1:
            floors[name] = floor
    return floors


def relative_determinants(race: Race, lane: Lane) -> Floats:
    """det B_k over B₁₁B₂₂ in each frame; NaN once the lane has ended.

    det B is a difference of two products, so its noise is machine precision of their size.
    """
    problem = race.built.problem
    assert isinstance(problem, LinearProblem)
    engine = KernelEngine(lane.plan, problem, race.built.start, None)
    shares = np.full(len(race.ticks), np.nan)
    with np.errstate(all="ignore"):
        held = engine.snapshots(race.ticks[race.ticks <= lane.steps[-1]])
        products = held.bases[:, 0, 0] * held.bases[:, 1, 1]
        shares[: len(products)] = np.maximum(np.abs(held.determinants) / products, 1e-30)
    return shares


@dataclass(frozen=True, eq=False)
class BitsSweep:
    """ACDM's three forms on one problem, at each mantissa length in `BITS`."""

    steps: int
    is_cut_short: bool
    """Whether the limit on work set the number of steps."""
    best_gaps: Mapping[str, Floats]
    """For each form, the least relative gap at each length."""
    floors: Mapping[int, float]
    """For each length at which the rebased form levels off, the level."""


def sweep_bits(built: BuiltProblem, seed: int, report: Report) -> BitsSweep:
    """Run every form at every mantissa length."""
    plan = Plan(built.problem, RunSettings(form="plain", precision=23))
    wanted = math.ceil(42 / plan.rate)
    steps = int(min(wanted, budget.work() / len(BITS) / len(FORM_NAMES) / step_cost(plan)))
    bests, floors = {form: np.empty(len(BITS)) for form in FORM_NAMES}, {}
    for done, bits in enumerate(BITS.tolist()):
        report(done / len(BITS), f"Running with {bits} bits")
        for form in FORM_NAMES:
            settings = RunSettings(seed=seed, form=form, precision=bits)
            curve = sampled_gaps(built.problem, built.start, settings, steps)
            bests[form][done] = max(np.nanmin(curve[1]), 1e-40)
            # Under 10 bits the coefficients give out too, which is another effect.
            if form == "lazy" and bits >= 10 and (level := floor_of(curve, plan.rate)):
                floors[bits] = level
    return BitsSweep(steps, steps < wanted, bests, floors)


@lru_cache(maxsize=32)
def bits_against_size(form: str, target: float) -> Floats:
    """The mantissa bits that the form needs on the 1-D Poisson problem of each size in `SIZES`."""
    return np.array([bits_needed(definite.poisson_line(n), form, target) for n in SIZES.tolist()])
