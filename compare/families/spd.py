"""Symmetric systems, with the proof that they are definite and without."""

from typing import Any

import numpy as np

import acdm
from compare import data, judges
from compare.case import Floats, Random, Trial, grid
from compare.running import call, restart

OPTIONS: dict[str, dict[str, Any]] = {
    "default": {},
    "alpha-0": {"alpha": 0},
    "alpha-half": {"alpha": 0.5},
    "alpha-auto": {"alpha": "auto"},
    "sigma-0": {"sigma": 0, "max_steps": 5000},
    "sigma-low": {"sigma": 0.01},
    "sigma-high": {"sigma": 3},
    "sigma-adaptive": {"sigma": "adaptive"},
    "plain": {"form": "plain"},
    "float32": {"precision": "float32", "rtol": 1e-4},
    "few-steps": {"max_steps": 25},
    "rtol-below-rounding": {"rtol": 1e-18},
}
CHECKS = ("checked", "unchecked")


def _solved(matrix: Floats, rhs: Floats, how: str = "dense", **options: Any) -> Trial:
    """``how`` is one of the storages, or one of `CHECKS`."""
    check = {"check": False} if how == "unchecked" else {}
    run = call(lambda: acdm.SPDProblem(data.stored(matrix, how), rhs, **check), **options)
    return Trial(run, judges.shortest_solution(matrix, rhs), least_length=float("x0" in options))


def _method(random: Random, method: str, storage: str) -> Trial:
    return _solved(data.definite(random, 20), random.normal(size=20), storage, method=method)


def _option(random: Random, name: str) -> Trial:
    return _solved(data.definite(random, 15), random.normal(size=15), **OPTIONS[name])


def _conditioned(random: Random, condition: float, how: str) -> Trial:
    matrix = data.definite(random, 12, condition)
    return _solved(matrix, matrix @ random.normal(size=12), how)


def _scaled(random: Random, spread: float, how: str) -> Trial:
    sizes = np.geomspace(1, spread, 10)
    matrix, right = data.definite(random, 10), random.normal(size=10) / sizes
    matrix = matrix * np.outer(sizes, sizes)
    return Trial(_solved(matrix, matrix @ right, how).run, judges.known(right), sizes)


def _diagonal(random: Random, largest: float, how: str) -> Trial:
    diagonal = np.array([largest, 1]) * random.uniform(1, 2, 2)
    return _solved(np.diag(diagonal), diagonal, how)


def _singular(random: Random, rhs: str, how: str) -> Trial:
    matrix, shortest = data.semidefinite(random, 14, 6)
    outside = random.normal(size=14) * (rhs == "inconsistent")
    return _solved(matrix, matrix @ shortest + outside, how)


def _indefinite(random: Random, least: float, how: str) -> Trial:
    matrix, _ = data.with_eigenvalues(random, np.append(least, random.uniform(1, 3, 9)))
    return _solved(matrix, random.normal(size=10), how)


def _rhs_size(random: Random, size: float, how: str) -> Trial:
    start = {} if size else {"x0": random.normal(size=8)}
    return _solved(data.definite(random, 8), size * random.normal(size=8), how, **start)


def _restarted(random: Random, rtol: float) -> Trial:
    matrix, rhs = data.definite(random, 12), random.normal(size=12)
    run = restart(lambda: acdm.SPDProblem(matrix, rhs), 1e-8, rtol)
    return Trial(run, judges.shortest_solution(matrix, rhs))


CASES = [
    *grid("spd/method", _method, data.METHODS, data.STORAGES),
    *grid("spd/option", _option, OPTIONS),
    *grid("spd/condition", _conditioned, (1e2, 1e5, 1e8, 1e11), (*data.STORAGES, "unchecked")),
    *grid("spd/scaled", _scaled, (1e2, 1e5, 1e9), CHECKS),
    *grid("spd/diagonal", _diagonal, (1e4, 1e10), CHECKS),
    *grid("spd/singular", _singular, ("consistent", "inconsistent"), (*data.STORAGES, "unchecked")),
    *grid("spd/indefinite", _indefinite, (-1.0, -1e-3), CHECKS),
    *grid("spd/rhs-size", _rhs_size, (0.0, 1e-200, 1e-30, 1e30, 1e200), CHECKS),
    *grid("spd/restart", _restarted, (1e-8, 1e-12, 1e-14)),
]
