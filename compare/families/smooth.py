"""Smooth functions of a user's own, and the compiled logistic loss."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import special

import acdm
from compare import data, judges
from compare.case import Floats, Random, Trial, grid
from compare.running import call, restart

RIDGE = 0.01
RESTARTS = (1e-8, 1e-10, 1e-12)


def _bowl(random: Random, height: float = 1, width: float = 1) -> tuple[Callable[[], Any], Floats]:
    """A way to pose a function that is not quadratic, in the given units; and its minimiser."""
    bends, centre = random.uniform(0.5, 3, 4), width * random.normal(size=4)
    tilt = random.normal(size=4) / 3
    # The linear term moves the minimiser off every float, as it is in a real fit.
    shift = np.zeros(4)
    for _ in range(200):
        shift -= (bends * shift + np.tanh(shift) - tilt) / (bends + 1)

    def value(x: Floats) -> float:
        z = (x - centre) / width
        return float(height * np.sum(bends * z**2 / 2 + np.logaddexp(z, -z) - tilt * z))

    def partial(x: Floats, i: int) -> float:
        z = (x[i] - centre[i]) / width
        return float(height / width * (bends[i] * z + np.tanh(z) - tilt[i]))

    scale = height / width**2
    return (
        lambda: acdm.SmoothProblem(value, partial, scale * (bends + 1), scale * bends.min()),
        centre + width * shift,
    )


def _method(random: Random, method: str) -> Trial:
    pose, right = _bowl(random)
    return Trial(call(pose, method=method), judges.known(right))


def _in_units(random: Random, height: float, width: float) -> Trial:
    pose, right = _bowl(random, height, width)
    return Trial(call(pose), judges.known(right))


def _restarted(random: Random, first_rtol: float, rtol: float) -> Trial:
    pose, right = _bowl(random)
    return Trial(restart(pose, first_rtol, rtol), judges.known(right))


def _own_loss_restarted(random: Random, first_rtol: float, rtol: float) -> Trial:
    features, labels = data.labelled_table(random)
    signed = features * (2 * labels - 1)[:, None]

    def pose() -> Any:
        return acdm.SmoothProblem(
            lambda x: np.logaddexp(0, -signed @ x).mean() + RIDGE / 2 * x @ x,
            lambda x, i: RIDGE * x[i] - (signed[:, i] * special.expit(-signed @ x)).mean(),
            (features**2).mean(axis=0) / 4 + RIDGE,
            RIDGE,
        )

    judge = judges.least_logistic_loss(features, labels, RIDGE)
    return Trial(restart(pose, first_rtol, rtol), judge)


def _overwriting(random: Random, culprit: str) -> Trial:
    bends, pulls = random.uniform(0.5, 3, 3), random.normal(size=3)

    def slopes(x: Floats, caller: str) -> Floats:
        return np.multiply(x, bends, out=x if caller == culprit else None) - pulls

    def pose() -> Any:
        return acdm.SmoothProblem(
            lambda x: float(x.copy() @ (slopes(x, "value") - pulls) / 2),
            lambda x, i: slopes(x, "partial")[i],
            bends,
            bends.min(),
            gradient=lambda x: slopes(x, "gradient"),
        )

    return Trial(call(pose), judges.known(pulls / bends))


def _logistic(
    random: Random, units: str, ridge: float = RIDGE, storage: str = "dense", **options: Any
) -> Trial:
    features, labels = data.labelled_table(random, units)
    held = data.stored(features, storage)
    return Trial(
        call(lambda: acdm.SmoothProblem.logistic(held, labels, ridge), **options),
        judges.least_logistic_loss(features, labels, ridge),
        judges.column_sizes(features),
    )


def _logistic_method(random: Random, method: str) -> Trial:
    return _logistic(random, "plain", method=method)


def _logistic_in_units(random: Random, units: str, alpha: object) -> Trial:
    options: dict[str, Any] = {} if alpha == "default" else {"alpha": alpha}
    return _logistic(random, units, **options)


def _logistic_restarted(random: Random, first_rtol: float, rtol: float) -> Trial:
    features, labels = data.labelled_table(random)
    run = restart(lambda: acdm.SmoothProblem.logistic(features, labels, RIDGE), first_rtol, rtol)
    return Trial(run, judges.least_logistic_loss(features, labels, RIDGE))


CASES = [
    *grid("smooth/method", _method, data.METHODS),
    *grid("smooth/units", _in_units, (1e-12, 1.0, 1e12), (1e-8, 1e8)),
    *grid("smooth/restart", _restarted, (1e-4, 1e-8), RESTARTS),
    *grid("smooth/restart-a-loss", _own_loss_restarted, (1e-4, 1e-8), RESTARTS),
    *grid("smooth/overwriting", _overwriting, ("value", "partial", "gradient")),
    *grid("logistic/method", _logistic_method, data.SMOOTH_METHODS),
    *grid("logistic/units", _logistic_in_units, data.UNITS, ("default", "auto", 0)),
    *grid("logistic/ridge", _logistic, ["plain"], (1e-8, 1e-4, 10.0), data.STORAGES),
    *grid("logistic/restart", _logistic_restarted, (1e-8, 1e-12), RESTARTS),
]
