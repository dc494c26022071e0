"""Systems of any shape, solved row by row."""

from typing import Any

import numpy as np

import acdm
from compare import data, judges
from compare.case import Floats, Random, Trial, grid
from compare.running import call, restart

SHAPES = {"tall": (30, 8), "square": (10, 10), "wide": (8, 30)}


def _solved(matrix: Floats, rhs: Floats, storage: str = "dense", **options: Any) -> Trial:
    run = call(lambda: acdm.KaczmarzProblem(data.stored(matrix, storage), rhs), **options)
    return Trial(run, judges.shortest_solution(matrix, rhs), least_length=float("x0" in options))


def _system(random: Random, shape: str = "tall", condition: float = 5) -> tuple[Floats, Floats]:
    matrix = data.rectangular(random, *SHAPES[shape], condition)
    return matrix, matrix @ random.normal(size=matrix.shape[1])


def _method(random: Random, method: str) -> Trial:
    return _solved(*_system(random), method=method)


def _shaped(random: Random, shape: str, condition: float, storage: str) -> Trial:
    return _solved(*_system(random, shape, condition), storage)


def _noisy(random: Random, noise: float, storage: str) -> Trial:
    matrix, rhs = _system(random)
    return _solved(matrix, rhs + noise * random.normal(size=len(rhs)), storage)


def _scaled_rows(random: Random, spread: float) -> Trial:
    matrix, rhs = _system(random, "square")
    sizes = np.geomspace(1, spread, len(rhs))
    return _solved(matrix * sizes[:, None], rhs * sizes)


def _singular(random: Random, storage: str) -> Trial:
    matrix = random.normal(size=(12, 4)) @ random.normal(size=(4, 9))
    return _solved(matrix, matrix @ random.normal(size=9), storage)


def _rhs_size(random: Random, size: float) -> Trial:
    matrix, rhs = _system(random)
    start: dict[str, Any] = {} if size else {"x0": random.normal(size=matrix.shape[1])}
    return _solved(matrix, size * rhs, **start)


def _restarted(random: Random, rtol: float) -> Trial:
    matrix, rhs = _system(random)
    run = restart(lambda: acdm.KaczmarzProblem(matrix, rhs), 1e-8, rtol)
    return Trial(run, judges.shortest_solution(matrix, rhs))


CASES = [
    *grid("kaczmarz/method", _method, data.METHODS),
    *grid("kaczmarz/shape", _shaped, SHAPES, (5.0, 1e3), data.STORAGES),
    *grid("kaczmarz/noise", _noisy, (1e-12, 1e-6, 1.0), data.STORAGES),
    *grid("kaczmarz/scaled-rows", _scaled_rows, (1e2, 1e4, 1e9)),
    *grid("kaczmarz/singular", _singular, data.STORAGES),
    *grid("kaczmarz/rhs-size", _rhs_size, (0.0, 1e-90, 1e90, 1e150)),
    *grid("kaczmarz/restart", _restarted, (1e-8, 1e-13)),
]
