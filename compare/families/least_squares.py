"""Least-squares fits, above all those whose columns are in odd units or repeat each other."""

from dataclasses import replace
from typing import Any

import numpy as np

import acdm
from compare import data, judges
from compare.case import Floats, Random, Trial, grid
from compare.running import call, restart

RELATIONS = ("fahrenheit", "inches", "total")
MOST_STEPS = 1_000_000
"""A run that chases rounding ends here, with an answer to judge, before its time is up."""


def _fitted(columns: Floats, target: Floats, storage: str = "dense", **options: Any) -> Trial:
    run = call(lambda: acdm.LeastSquaresProblem(data.stored(columns, storage), target), **options)
    return Trial(run, judges.best_fit(columns, target), judges.column_sizes(columns))


def _method(random: Random, method: str) -> Trial:
    return _fitted(*data.table(random), method=method)


def _conditioned(random: Random, condition: float, storage: str) -> Trial:
    return _fitted(data.rectangular(random, 30, 6, condition), random.normal(size=30), storage)


def _in_units(random: Random, units: str, storage: str) -> Trial:
    return _fitted(*data.table(random, units), storage)


def _dependent(random: Random, relation: str, digits: int) -> Trial:
    columns, target, determined = data.dependent_table(random, relation, digits)
    trial = _fitted(columns, target, max_steps=MOST_STEPS)
    return replace(trial, judge=judges.best_fit(columns, target, determined))


def _singular(random: Random, cause: str, storage: str) -> Trial:
    columns, target = data.table(random)
    extra = {
        "copy": columns[:, :1],
        "zeros": np.zeros((len(target), 1)),
        "dummies": np.eye(3)[random.integers(3, size=len(target))],
        "wide": random.normal(size=(len(target), 90)),
    }
    return _fitted(np.hstack([columns, extra[cause]]), target, storage)


def _rhs_size(random: Random, size: float) -> Trial:
    columns, target = data.table(random)
    return _fitted(columns, size * target)


def _zero_target(random: Random, method: str, start_size: float) -> Trial:
    columns, target = data.table(random)
    trial = _fitted(columns, 0 * target, method=method, x0=start_size * random.normal(size=4))
    return replace(trial, least_length=start_size)


def _refitted(random: Random, units: str, method: str) -> Trial:
    columns, target = data.table(random, units)
    residuals = target - columns @ np.linalg.lstsq(columns, target, rcond=None)[0]
    return replace(_fitted(columns, residuals, method=method), least_length=1.0)


def _exact(random: Random, units: str) -> Trial:
    columns, _ = data.table(random, units)
    return _fitted(columns, columns @ (random.normal(size=4) / judges.column_sizes(columns)))


def _restarted(random: Random, rtol: float) -> Trial:
    columns, target = data.table(random)
    run = restart(lambda: acdm.LeastSquaresProblem(columns, target), 1e-8, rtol)
    return Trial(run, judges.best_fit(columns, target))


CASES = [
    *grid("least-squares/method", _method, data.METHODS),
    *grid("least-squares/condition", _conditioned, (1e1, 1e3, 1e5), data.STORAGES),
    *grid("least-squares/units", _in_units, data.UNITS, data.STORAGES),
    *grid("least-squares/dependent", _dependent, RELATIONS, (6, 8, 10, 12, 15, 17)),
    *grid("least-squares/singular", _singular, ("copy", "zeros", "dummies", "wide"), data.STORAGES),
    *grid("least-squares/rhs-size", _rhs_size, (0.0, 1e-90, 1e-20, 1e20, 1e90)),
    *grid("least-squares/zero-target", _zero_target, ("acdm", "cd", "cg"), (1.0, 1e6)),
    *grid("least-squares/refit", _refitted, ("plain", "years"), ("acdm", "cg")),
    *grid("least-squares/exact", _exact, ("plain", "years", "prices")),
    *grid("least-squares/restart", _restarted, (1e-8, 1e-12, 1e-14)),
]
