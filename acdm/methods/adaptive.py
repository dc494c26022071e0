"""Doing without σ: start from a guess that is too large, and restart whenever the run proves it so.

With a guess σ̂ and its rate θ, a direction of curvature λ < σ̂ creeps home, at a pace that depends
only on λ/σ̂. How far x moves in successive rounds shows that pace, with no need of the answer. If it
is slower than the theorem allows, it gives λ, and with that the next guess. This is a heuristic.

An over-relaxed method has no such theorem. Its next guess is the curvature along its latest move.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.methods.engines import Engine, make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.base import Problem

ADAPTIVE = "adaptive"
FIRST_RATE = 0.3
"""The first guess is the one at which theory expects a pass to remove this share of the gap."""
ROUND = 1.5
"""A round lasts this many times 1/θ steps."""
TOO_LARGE, CAUTION, GREATEST_CUT = 0.7, 0.8, 1 / 30
"""With λ the curvature that the run shows, a guess σ̂ is cut once λ/σ̂ is under TOO_LARGE.
It becomes CAUTION times λ, but no less than GREATEST_CUT times σ̂.
"""


class Guess(NamedTuple):
    """A value of σ, and the step from which it was used."""

    step: int
    sigma: float


def first_guess(problem: Problem, settings: RunSettings) -> Plan:
    """The plan of an adaptive run's first round. It computes no eigenvalue."""
    unit = Plan(problem, replace(settings, sigma=1.0))
    if unit.method.relaxation:
        return unit  # Here ω = 1.
    probe = Plan(problem, replace(settings, sigma=1e-8 * unit.sigma_scale / problem.n**2))
    sigma = probe.sigma * (FIRST_RATE / (probe.rate * probe.pass_length)) ** 2
    sigma = min(sigma, problem.most_convexity(probe.weights))
    return Plan(problem, replace(probe.settings, sigma=sigma))


class Restarting(Engine):
    """A method that lowers its guess of σ as it goes."""

    def __init__(self, plan: Plan, start: Floats, compile_it: bool = True) -> None:
        self.guesses: list[Guess] = []
        self._seed, self._compile_it = plan.settings.seed, compile_it
        self._restart(plan, start)

    def advance(self, most: int) -> bool:
        inner = self._inner
        is_sound = inner.advance(min(most, self._round - inner.steps % self._round))
        self.steps, self.last_index = self.guesses[-1].step + inner.steps, inner.last_index
        if is_sound and inner.steps % self._round == 0:
            (self._end_relaxed_round if self._plan.method.relaxation else self._end_round)()
        return is_sound

    def state(self) -> Floats:
        return self._inner.state()

    def present_plan(self, first: Plan) -> Plan:
        return self._plan

    def _restart(self, plan: Plan, start: Floats) -> None:
        self.guesses.append(Guess(self.steps, plan.sigma))
        if schedule := plan.schedule:  # Growing coefficients would waste a round on speeding up.
            at_speed = schedule._replace(first_reach=schedule.final_reach)
            plan.momentum = plan.momentum._replace(source=at_speed)
        # A method with a recurrence of its own states its rate for the gap, the error's square.
        self._pace = plan.rate if plan.method.momentum else plan.rate / 2
        self._plan, self._inner = plan, make_engine(plan, start, None, self._compile_it)
        self._round = math.ceil(max(ROUND / self._pace, 2, 40 * plan.is_coordinate))
        if plan.method.relaxation:  # Whole passes, so that a restart keeps to the order.
            self._round = plan.pass_length * math.ceil(ROUND / (2 - plan.relaxation))
        self._last_state, self._expected = start, 0.0

    def _end_round(self) -> None:
        plan, state = self._plan, self.state()
        move = math.sqrt(max(plan.problem.separation(state, self._last_state), 0))
        is_rounding = _is_rounding(state, self._last_state)
        length, before = self._round * self._pace, self._expected
        # A swing can make one round's move small by chance, so earlier moves count too.
        self._last_state, self._expected = state, max(move, before * math.exp(-length))
        if is_rounding or not (0 < move < math.inf and 0 < before < math.inf):
            return
        share = _curvature_share(move / before, length, self._inner.steps // self._round)
        # With a guess that is not too large, the theorem promises half the rate θ.
        if share < TOO_LARGE and move / before > math.exp(-length / 2):
            self._lower_guess(plan.sigma * max(CAUTION * share, GREATEST_CUT), state)

    def _end_relaxed_round(self) -> None:
        plan, state, earlier = self._plan, self.state(), self._last_state
        self._last_state = state
        if _is_rounding(state, earlier):
            return
        curvature = _curvature_between(plan, state, earlier)
        if 0 < curvature < CAUTION * plan.sigma:
            self._lower_guess(curvature, state)

    def _lower_guess(self, sigma: float, state: Floats) -> None:
        # Each restart draws afresh, from a seed that no other run's restarts share.
        seed, plan = self._seed + (len(self.guesses) << 32), self._plan
        self._restart(Plan(plan.problem, replace(plan.settings, sigma=sigma, seed=seed)), state)


def _is_rounding(state: Floats, earlier: Floats) -> bool:
    return bool(np.abs(state - earlier).max() <= 1e-14 * np.abs(state).max())


def _curvature_between(plan: Plan, state: Floats, earlier: Floats) -> float:
    """‖Δ∇f‖² in the dual norm, over ⟨Δ∇f, Δx⟩. It is never under σ, so ω never grows too far."""
    change = (plan.problem.gradient(state) - plan.problem.gradient(earlier)) / np.sqrt(plan.weights)
    separation = plan.problem.separation(state, earlier)
    return float(change @ change) / (2 * separation) if separation > 0 else math.inf


def _curvature_share(ratio: float, length: float, rounds: int) -> float:
    """The λ/σ̂ at which a direction moves ``ratio`` times as far in this round as in the last.

    From rest, its error at the time t = θk is e^(−t) (cosh st + sinh st / s), with s = √(1 − λ/σ̂).
    """
    shares = np.geomspace(0.999, 0.001, 60)
    roots, times = np.sqrt(1 - shares), length * (min(rounds, 20) - np.array([[2], [1], [0]]))
    errors = np.exp(-times) * (np.cosh(roots * times) + np.sinh(roots * times) / roots)
    earlier, later = np.diff(errors, axis=0)
    return float(np.interp(ratio, later / earlier, shares))
