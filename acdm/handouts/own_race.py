"""A race on a problem that was built in Python, not from a page's settings."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.composing.request import Request
from acdm.drawing.scene import Scene
from acdm.errors import InputError
from acdm.experiments.homework.racing import judge
from acdm.experiments.homework.rules import Rule, RuleRun
from acdm.experiments.race import Entrant, Sampler
from acdm.lessons import graphs, kaczmarz, spd
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.base import Problem
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.rectangular import RectangularProblem
from acdm.specs.built import BuiltProblem

MOST_RULES, MOST_RULE_STEPS = 3, 50_000


class OwnRace(NamedTuple):
    """A race with its page's title, and what the check found for each student's rule."""

    scene: Scene
    title: str
    checks: tuple[str, ...]


def own_race(
    problem: Problem,
    methods: tuple[str, ...],
    x0: tuple[float, ...] | None,
    seed: int,
    alpha: float = 1.0,
    rules: Sequence[Rule] = (),
) -> OwnRace:
    """The scene of the page that suits the problem."""
    if isinstance(problem, LaplacianProblem):
        lesson = graphs.LESSON
    else:
        lesson = kaczmarz.LESSON if isinstance(problem, RectangularProblem) else spd.LESSON
    if rules and lesson is not spd.LESSON:
        raise InputError("A rule of your own needs an SPDProblem or a SmoothProblem.")
    if len(rules) > MOST_RULES:
        raise InputError(f"At most {MOST_RULES} rules of your own can race at once.")
    built, entrants, checks = BuiltProblem(problem, "", x0), [], []
    for number, rule in enumerate(rules, 1):
        model, check = judge(rule, problem, built.start, seed)
        entrants.append(Entrant(f"rule-{number}", rule.name, model, partial(_sampler, rule)))
        checks.append(check)
    view, passes = lesson.main_view, _passes_for_rules(problem) if rules else 0
    settings = view.settings(methods=methods, seed=seed, alpha=alpha, passes=passes)
    with np.errstate(all="ignore"):
        scene = view.compose(Request(settings, given=built, rules=tuple(entrants)))
    verdict = " ".join([*checks, scene.verdict])
    return OwnRace(replace(scene, verdict=verdict), lesson.title, tuple(checks))


def _sampler(rule: Rule, plan: Plan, start: Floats) -> Sampler:
    return RuleRun(rule, plan, start).sample


def _passes_for_rules(problem: Problem) -> int:
    """About twice what ACDM needs, but no more than Python steps through in a second or so."""
    rate = Plan(problem, RunSettings("acdm")).rate
    return max(1, int(min(40 / rate if rate else np.inf, MOST_RULE_STEPS) / problem.n))
