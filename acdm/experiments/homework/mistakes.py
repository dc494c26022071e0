"""The usual mistakes. One is named only if a recipe with it takes the very steps of the rule."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, product
from typing import Any, NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.experiments.homework.comparison import Ruler
from acdm.experiments.homework.recipes import Recipe
from acdm.experiments.homework.rules import Rule, RuleRun, RuleState
from acdm.experiments.homework.trials import Trial

BLOWN_UP = 1e8
"""A run that grows by this factor is followed no further, since a rule in float32 overflows."""
PLAIN, GROWING, MOMENTUM = ("cd",), ("acdm",), ("acdm", "acdm-simple")
ALL = PLAIN + MOMENTUM


class Mistake(NamedTuple):
    """A mistake, the methods in which it can be made, and the `Recipe` fields of each form."""

    words: str
    methods: tuple[str, ...]
    forms: Sequence[Mapping[str, Any]]


def _clipped_or_not(*forms: Mapping[str, Any]) -> list[Mapping[str, Any]]:
    return [*forms, *({**form, "clips_gamma": True} for form in forms)]


def _in_place_of_2n(span: str) -> list[Mapping[str, Any]]:
    in_gamma, in_alpha = {"gamma_span": span}, {"alpha_span": span}
    return [*_clipped_or_not(in_gamma, in_gamma | in_alpha), in_alpha]


MISTAKES = (
    Mistake("the slope is read at x, not at y", MOMENTUM, [{"slope_at": "x"}]),
    Mistake("the slope is read at v, not at y", MOMENTUM, [{"slope_at": "v"}]),
    Mistake(
        "β is missing from the update of v, which starts from βv + (1 − β)y",
        MOMENTUM,
        [{"v_blend": "1, 0"}, {"v_blend": "1, 1 − β"}, {"beta_is_one": True}],
    ),
    Mistake("β is missing from α", MOMENTUM, [{"alpha_has_beta": False}]),
    Mistake("the pull (1 − β)y is missing from the update of v", MOMENTUM, [{"v_blend": "β, 0"}]),
    Mistake("β and 1 − β are swapped", MOMENTUM, [{"v_blend": "1 − β, β"}]),
    Mistake("α and 1 − α are swapped", MOMENTUM, [{"swaps_alpha": True}]),
    Mistake(
        "v is updated from the new x, not from y (after x = y, a change to x changes y too)",
        MOMENTUM,
        [{"v_towards": "new x"}],
    ),
    Mistake("v is updated from the old x, not from y", MOMENTUM, [{"v_towards": "old x"}]),
    Mistake("v is never updated", MOMENTUM, [{"keeps_v": False}]),
    Mistake("x steps from the old x, not from y", MOMENTUM, [{"x_from": "x"}]),
    Mistake(
        "only the drawn coordinate of x moves to y, though all of them must",
        MOMENTUM,
        [{"x_from": "y where drawn"}],
    ),
    Mistake("L is used for L̃, the thresholded s.L", MOMENTUM, [{"divisor": "raw"}]),
    Mistake(
        "S is used for S̃, the thresholded sum s.S", MOMENTUM, _clipped_or_not({"total": "raw"})
    ),
    Mistake("L is thresholded twice: s.L is L̃ already", MOMENTUM, [{"divisor": "thresholded"}]),
    Mistake("L is thresholded, which CD does not do", PLAIN, [{"divisor": "thresholded"}]),
    Mistake("the slope is not divided by L", ALL, [{"divisor": "one"}]),
    Mistake("the slope is multiplied by L, not divided", ALL, [{"divisor": "inverse"}]),
    Mistake("the slope is divided by S, not by L", ALL, [{"divisor": "total"}]),
    Mistake("the step moves every coordinate, not only s.i", ALL, [{"moves_all": True}]),
    Mistake("the step has the wrong sign", ALL, [{"x_sign": 1, "v_sign": 1}]),
    Mistake("the step of x has the wrong sign", MOMENTUM, [{"x_sign": 1}]),
    Mistake("the step of v has the wrong sign", MOMENTUM, [{"v_sign": 1}]),
    Mistake("n is hard-coded as 2, where s.n belongs", MOMENTUM, _in_place_of_2n("4")),
    Mistake("n is used for 2n", MOMENTUM, _in_place_of_2n("n")),
    Mistake(
        "γ has no cap, since the factor 1 − γσ/S is missing from its equation",
        GROWING,
        [{"gamma_levels_off": False}],
    ),
    Mistake(
        "the factor 1 − γσ/S is missing from γ's equation, and a cap does not replace it",
        GROWING,
        [{"gamma_levels_off": False, "clips_gamma": True}],
    ),
    Mistake(
        "the old γ stands in the factor 1 − γσ/S, where the new one belongs",
        GROWING,
        _clipped_or_not({"solves_with_old_beta": True}),
    ),
    Mistake("the new γ is not kept in s.gamma", GROWING, [{"gamma": "forgotten"}]),
    Mistake("the old γ is used, and updated only afterwards", GROWING, [{"gamma": "late"}]),
    Mistake("γ stays at 1/(4n), where it began", MOMENTUM, [{"gamma": "frozen"}]),
)


def path_of(rule: Rule, trial: Trial) -> list[Floats]:
    """The rule's x after each step, up to any step in which it fails."""
    run, path = RuleRun(rule, trial.plan, trial.start), []
    with suppress(Exception, SystemExit):
        for index in trial.draws:
            run.step(index)
            path.append(np.array(run.state.x, dtype=float))
    return path


def mistakes_behind(paths: Mapping[Trial, Sequence[Floats]], method: str) -> tuple[Mistake, ...]:
    """The one mistake, or else the two, with which the method takes all these paths; or none."""
    for mistakes, recipe in _suspects(method):
        if all(reproduces(recipe, trial, path) for trial, path in paths.items()):
            return mistakes
    return ()


def _suspects(method: str) -> Iterator[tuple[tuple[Mistake, ...], Recipe]]:
    possible = [mistake for mistake in MISTAKES if method in mistake.methods]
    for mistakes in (*combinations(possible, 1), *combinations(possible, 2)):
        for forms in product(*(mistake.forms for mistake in mistakes)):
            fields = {field: value for form in forms for field, value in form.items()}
            if len(fields) == sum(map(len, forms)):  # Or else one mistake would hide the other.
                yield mistakes, Recipe(method, **fields)


def reproduces(recipe: Recipe, trial: Trial, path: Sequence[Floats]) -> bool:
    """Whether the recipe's x follows the path, to the trial's end or until both have blown up."""
    state, ruler = RuleState(trial.plan, trial.start), Ruler(trial)
    far = BLOWN_UP * np.abs(trial.start).max()
    for index, x in zip(trial.draws, path, strict=False):
        state.i = index
        recipe.step(state, trial.plan.problem.lipschitz)
        if not (np.abs(x - state.x) <= ruler.allowance(state.x, state.v)).all():
            return False
        if np.abs(state.x).max() > far:
            return bool(np.isfinite(state.x).all())
    return len(path) == trial.steps
