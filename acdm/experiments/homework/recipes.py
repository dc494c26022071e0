"""One step of CD or ACDM, with a switch at each place where students go wrong."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from acdm.arrays import Floats
from acdm.experiments.homework.rules import RuleState
from acdm.methods.schedule import NO_MOMENTUM, Coefficients, Schedule

Span = Literal["2n", "4", "n"]


@dataclass(frozen=True)
class Recipe:
    """With only ``method`` given, it is that method."""

    method: str
    gamma_span: Span = "2n"
    alpha_span: Span = "2n"
    total: Literal["given", "raw"] = "given"
    gamma: Literal["kept", "forgotten", "frozen", "late"] = "kept"
    gamma_levels_off: bool = True
    solves_with_old_beta: bool = False
    clips_gamma: bool = False
    """Whether it takes min(γ, the true limit), which shows only if γ's equation is wrong."""
    beta_is_one: bool = False
    alpha_has_beta: bool = True
    swaps_alpha: bool = False
    slope_at: Literal["x", "y", "v"] = "y"
    divisor: Literal["given", "raw", "thresholded", "one", "inverse", "total"] = "given"
    moves_all: bool = False
    x_from: Literal["x", "y", "y where drawn"] = "y"
    x_sign: int = -1
    v_blend: Literal["β, 1 − β", "1, 0", "1, 1 − β", "β, 0", "1 − β, β"] = "β, 1 − β"
    v_towards: Literal["y", "old x", "new x"] = "y"
    v_sign: int = -1
    keeps_v: bool = True

    def step(self, s: RuleState, raw_curvatures: Floats) -> None:
        """Take a step as a rule does. ``raw_curvatures`` are the L_i before thresholding."""
        alpha, beta, gamma = self._coefficients(s, raw_curvatures)
        if self.swaps_alpha:
            alpha = 1 - alpha
        points = {"x": s.x, "v": s.v, "y": alpha * s.v + (1 - alpha) * s.x}
        divisor = {
            "given": s.L[s.i],
            "raw": raw_curvatures[s.i],
            "thresholded": max(s.L[s.i], s.S / s.n),
            "one": 1,
            "inverse": 1 / s.L[s.i],
            "total": s.S,
        }[self.divisor]
        move = np.zeros(s.n)
        move[slice(None) if self.moves_all else s.i] = s.partial(points[self.slope_at]) / divisor
        starts = {**points, "y where drawn": np.where(np.arange(s.n) == s.i, points["y"], s.x)}
        s.x = starts[self.x_from] + self.x_sign * move
        stay, pull = {
            "β, 1 − β": (beta, 1 - beta),
            "1, 0": (1, 0),
            "1, 1 − β": (1, 1 - beta),
            "β, 0": (beta, 0),
            "1 − β, β": (1 - beta, beta),
        }[self.v_blend]
        target = {"y": points["y"], "old x": points["x"], "new x": s.x}[self.v_towards]
        if self.keeps_v:
            s.v = stay * s.v + pull * target + self.v_sign * gamma * move

    def _coefficients(self, s: RuleState, raw_curvatures: Floats) -> Coefficients:
        if self.method == "cd":
            return NO_MOMENTUM
        spans = {"2n": 2 * s.n, "4": 4, "n": s.n}
        ratio = s.sigma / (s.S if self.total == "given" else float(raw_curvatures.sum()))
        schedule = Schedule(spans[self.gamma_span], ratio * self.gamma_levels_off, s.gamma)
        new = schedule.after(s.gamma).reach if self.method == "acdm" else schedule.final_reach
        if self.solves_with_old_beta:
            stale = s.gamma * np.sqrt(1 - s.gamma * ratio)
            new = Schedule(schedule.span, 0, stale).after(stale).reach
        if self.clips_gamma:
            new = min(new, Schedule.growing(s.n, s.sigma / s.S).final_reach)
        gamma = s.gamma if self.gamma in ("frozen", "late") else new
        if self.gamma in ("kept", "late"):
            s.gamma = new
        beta = 1 if self.beta_is_one else 1 - gamma * ratio
        weight = np.float64(beta if self.alpha_has_beta else 1)  # Dividing by 0 must not raise.
        return Coefficients(weight / (weight + spans[self.alpha_span] * gamma - 1), beta, gamma)
