"""Whole solves from raw arrays, against SciPy and scikit-learn. All set-up is counted."""

import os
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import linalg as sparse_linalg
from sklearn import datasets, linear_model, preprocessing

import acdm
from acdm.arrays import Floats, Matrix
from acdm.problems.gallery import definite
from benchmarks.timing import Row, in_turn, ratio, ratios


def _from_arrays(matrix: Matrix, rhs: Floats, check: bool, **options: Any) -> int:
    run = acdm.solve(acdm.SPDProblem(matrix, rhs, check=check), **options)
    assert run.converged
    return run.steps


def _against_cg(
    matrix: Floats, rhs: Floats, check: bool, sigma: float | str | None, rounds: int
) -> tuple[float, float]:
    ours = partial(_from_arrays, matrix, rhs, check, sigma=sigma)
    rival = partial(sparse_linalg.cg, matrix, rhs, rtol=1e-8)
    return in_turn(ours, rival, rounds, time.process_time)


def dense() -> Iterator[Row]:
    """Four matrices with the spectrum λ_i = 1/i, which favours ACDM, and two kinds of b."""
    n = 2000
    matrices = [definite.spectrum("power", n, n, 0, draw).matrix for draw in range(4)]
    vectors = np.random.default_rng(0).standard_normal((len(matrices), n))
    systems = {
        "b = A·random": [(a, a @ vector) for a, vector in zip(matrices, vectors, strict=True)],
        "b random": list(zip(matrices, vectors, strict=True)),
    }
    ways: list[tuple[str, bool, float | str | None, str, int]] = [
        ("σ given", False, 1.0, "≤ 1", 9),
        ("σ adaptive", False, "adaptive", "≤ 1.5", 5),
        ("A proved definite, σ computed", True, None, "we lose", 3),
    ]
    for name, check, sigma, target, rounds in ways:
        for kind, pairs in systems.items():
            times = [_against_cg(matrix, rhs, check, sigma, rounds) for matrix, rhs in pairs]
            yield f"ACDM ÷ SciPy's CG, λ_i = 1/i, n = {n:,}, {name}, {kind}", target, ratios(times)


def large_dense() -> Iterator[Row]:
    """One matrix of that spectrum, far larger than any cache."""
    n = 6000
    source = definite.spectrum("power", n, n, 0, 0)
    times = _against_cg(source.matrix, source.rhs, False, "adaptive", 3)
    name = f"ACDM ÷ SciPy's CG, λ_i = 1/i, n = {n:,}, σ adaptive, b = A·random"
    yield name, "≤ 1", ratio(*times, "ms")


def real_matrices() -> Iterator[Row]:
    """The files that ``MATRICES`` lists, with b = ones, at α = 0 and against Jacobi's CG."""
    for path in map(Path, filter(None, os.environ.get("MATRICES", "").split(os.pathsep))):
        matrix = sparse.csr_array(acdm.read_matrix(path))
        rhs = np.ones(matrix.shape[0])

        def rival(matrix: Matrix = matrix, rhs: Floats = rhs) -> None:
            jacobi = sparse.diags_array(1 / matrix.diagonal())
            assert sparse_linalg.cg(matrix, rhs, rtol=1e-8, M=jacobi, maxiter=10**6)[1] == 0

        ours = partial(_from_arrays, matrix, rhs, False, alpha=0, sigma="adaptive")
        steps = ours() / _from_arrays(matrix, rhs, True, alpha=0)
        yield (
            f"adaptive ACDM ÷ Jacobi's CG, {path.name.partition('.')[0]}",
            "steps ≤ 2.5 times",
            f"{ratio(*in_turn(ours, rival, 3), 'ms')}; {steps:.2f} times the steps with σ known",
        )


def logistic() -> Iterator[Row]:
    """Ridge 10⁻³ on the standardised breast-cancer data, until the gradient is about 10⁻⁸."""
    features, labels = datasets.load_breast_cancer(return_X_y=True)
    features = preprocessing.scale(features)

    def ours() -> None:
        assert acdm.solve(acdm.SmoothProblem.logistic(features, labels, 1e-3)).converged

    for solver in ("lbfgs", "newton-cholesky", "saga"):
        model = linear_model.LogisticRegression(
            C=1e3 / len(labels), fit_intercept=False, solver=solver, tol=1e-8, max_iter=10**5
        )
        times = in_turn(ours, partial(model.fit, features, labels), 3)
        yield f"logistic ACDM ÷ scikit-learn's {solver}, 569×30", "", ratio(*times, "ms")


def measure() -> Iterator[Row]:
    """Measure the dense spectrum, any real matrices, and logistic regression."""
    for part in (dense, large_dense, real_matrices, logistic):
        yield from part()
