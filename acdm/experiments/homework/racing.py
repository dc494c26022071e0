"""A rule in a race: the method that it is meant to be, and its sentence in `Animation.checks`."""

import re

import numpy as np

from acdm.arrays import Floats
from acdm.experiments.homework.comparison import Comparison, compare, is_at
from acdm.experiments.homework.marking import departure, mark, other_notation
from acdm.experiments.homework.rules import Rule, RuleRun
from acdm.experiments.homework.trials import Trial
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.base import Problem

CHECKED_STEPS = 500
CLAIMS_MOMENTUM = re.compile(r"acdm|(?<!un)(?<!no[nt])(?<!no[nt]_)(?<!no_)accel", re.IGNORECASE)


def judge(rule: Rule, problem: Problem, start: Floats, seed: int) -> tuple[RunSettings, str]:
    """The method whose draws the rule should race on, and what the check against it found."""
    outcomes: list[tuple[Trial, Comparison]] = []
    for method in _candidates(rule, Plan(problem, RunSettings("acdm", seed=seed)), start):
        trial = Trial("", Plan(problem, RunSettings(method, seed=seed)), start, CHECKED_STEPS)
        outcomes.append((trial, compare(RuleRun(rule, trial.plan, start), trial)))
        if outcomes[-1][1].is_x_right:
            break
    trial, comparison = max(outcomes, key=lambda outcome: _closeness(outcome[1]))
    return trial.plan.settings, _sentence(rule, trial, comparison)


def _candidates(rule: Rule, plan: Plan, start: Floats) -> list[str]:
    """The likeliest first. A rule that leaves v alone may still keep a scout elsewhere."""
    with_momentum = ["acdm", "acdm-simple"] if plan.ratio > 0 else ["acdm"]
    if CLAIMS_MOMENTUM.search(rule.name):
        return with_momentum
    run = RuleRun(rule, plan, start)
    run.sample(np.array([min(20 * plan.problem.n, 20_000)]))
    return ["cd", *with_momentum] if is_at(getattr(run.state, "v", start), start) else with_momentum


def _closeness(comparison: Comparison) -> tuple[bool, tuple[int, int]]:
    return comparison.is_x_right, comparison.first.moment if comparison.first else (0, 0)


def _sentence(rule: Rule, trial: Trial, comparison: Comparison) -> str:
    method = trial.plan.method
    if comparison.first and not comparison.is_x_right:
        return departure(rule, trial, comparison.first)
    if not comparison.has_moved:
        return (
            f"{rule.name} was not checked: {method.name} hardly moves from this start. Try another."
        )
    # One problem can hide a mistake, so agreement is declared only after the trials.
    if not (check := mark(rule, method.key)):
        return f"{check.message} The {CHECKED_STEPS} steps checked in this race do not show it."
    return (
        f"{rule.name} agrees with {method.name} in all {CHECKED_STEPS} steps that were checked, "
        f"and on problems of other sizes and scales. {other_notation(comparison.first)}"
    ).rstrip()
