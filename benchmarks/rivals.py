"""Whole solves from raw arrays, against SciPy and scikit-learn. All set-up is counted."""

import os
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
from benchmarks.timing import Row, in_turn, ratio


def _from_arrays(matrix: Matrix, rhs: Floats, check: bool, **options: Any) -> int:
    run = acdm.solve(acdm.SPDProblem(matrix, rhs, check=check), **options)
    assert run.converged
    return run.steps


def dense() -> Iterator[Row]:
    """The spectrum λ_i = 1/i, which favours ACDM, to a residual of 10⁻⁸."""
    cases: dict[int, list[tuple[str, bool, float | str | None, str]]] = {
        2000: [
            ("σ given", False, 1.0, "≤ 1"),
            ("σ adaptive", False, "adaptive", "≤ 1.5"),
            ("A proved definite, σ computed", True, None, "we lose"),
        ],
        6000: [("σ adaptive", False, "adaptive", "≤ 1")],
    }
    for n, ways in cases.items():
        source = definite.spectrum("power", n, n, 0, 0)
        rival = partial(sparse_linalg.cg, source.matrix, source.rhs, rtol=1e-8)
        for name, check, sigma, target in ways:
            ours = partial(_from_arrays, source.matrix, source.rhs, check, sigma=sigma)
            times = in_turn(ours, rival, 9 if n < 3000 else 3)
            yield f"ACDM ÷ SciPy's CG, λ_i = 1/i, n = {n:,}, {name}", target, ratio(*times, "ms")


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
    for part in (dense, real_matrices, logistic):
        yield from part()
