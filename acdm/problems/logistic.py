"""Logistic regression, as a sum of one-dimensional functions that §4.3 can step through lazily."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse, special

from acdm.arrays import Floats, Matrix, as_dense
from acdm.errors import InputError
from acdm.problems import checks
from acdm.problems.best_fit import BestFit
from acdm.problems.eigenvalues import largest_eigenvalue
from acdm.problems.labels import matched, of_columns, of_rows
from acdm.problems.pseudoinverse import Pseudoinverse, squared_norms
from acdm.problems.rows import Rows
from acdm.problems.units import advice_on_units


class Lifted(NamedTuple):
    """The state (M x, x), in which a coordinate reads and writes only its own column of M.

    f is the mean logistic loss of the first ``samples`` entries, plus half the squares of the rest
    of M x. Only the reading is not linear, so two stored vectors still stand for x and v.
    """

    reads: Rows
    writes: Rows
    offsets: Floats
    samples: int

    @property
    def n(self) -> int:
        """The number of coordinates."""
        return self.reads.count

    def of(self, x: Floats) -> Floats:
        """The state that stands for x."""
        return self.writes.combine(x)

    def refreshed(self, state: Floats) -> Floats:
        """The state with M x computed afresh, since rounding makes that drift."""
        return self.of(state[-self.n :])


class LogisticLoss:
    """The mean logistic loss of a table of samples, plus a ridge penalty."""

    def __init__(
        self, features: Matrix, labels: ArrayLike, ridge: float, transform: Matrix | None
    ) -> None:
        matrix = checks.as_matrix(features, "features")
        self._count, n = matrix.shape
        self.n: int = n
        labels, self.notes = matched(labels, of_rows(features), "labels", "the rows of features")
        self.titles, self.advice = of_columns(features), advice_on_units(matrix)
        signs = checks.as_vector(labels, self._count, "labels")
        if not (np.isin(signs, (0, 1)).all() or np.isin(signs, (-1, 1)).all()):
            raise InputError("labels must be 0 and 1, or −1 and 1.")
        if not checks.is_real(ridge) or not 0 < ridge < np.inf:
            raise InputError(f"ridge must be a positive number; it is {ridge!r}.")
        self._signed = sparse.diags_array(np.where(signs > 0, 1.0, -1.0)) @ matrix
        self._root, self.sigma = np.sqrt(ridge) * sparse.eye_array(n, format="csr"), float(ridge)
        if transform is not None:
            square = checks.as_matrix(transform, "transform")
            if square.shape != (n, n) or sparse.issparse(square):
                raise InputError(f"transform must be a dense {n} × {n} matrix.")
            self._root = np.sqrt(ridge) * square
            self.sigma = float(np.linalg.svd(self._root, compute_uv=False)[-1]) ** 2
        self.lipschitz = squared_norms(self._signed, 0) / (4 * self._count) + squared_norms(
            self._root, 0
        )
        self.cost = 2.0 * self._signed.size + 30 * self._count
        """The work of one evaluation, in matrix entries touched."""

    def newton_step(self, x: Floats) -> Floats:
        """The step to the bottom of f's quadratic model, found as a weighted least-squares fit."""
        margins = np.clip(self._signed @ x, -500, 500)
        roots = np.sqrt(special.expit(margins) * special.expit(-margins) / self._count)
        stack = sparse.vstack if sparse.issparse(self._signed) else _dense_stack
        weighted = stack([sparse.diags_array(roots) @ self._signed, self._root])
        wanted = np.append(np.exp(-margins / 2) / self._count**0.5, -(self._root @ x))
        return BestFit(Pseudoinverse(checks.as_matrix(weighted)), wanted).x

    def lifted(self) -> Lifted:
        """The form that the kernel takes."""
        parts = [self._signed.T, self._root.T]
        if sparse.issparse(self._signed) or self.n > self._count:
            block = sparse.csr_array(sparse.hstack([sparse.csr_array(part) for part in parts]))
        else:
            block = np.ascontiguousarray(np.hstack([as_dense(part) for part in parts]))
        n, width = self.n, self._count + 2 * self.n
        writes = Rows(n, width, block, unit_at=width - n)
        return Lifted(Rows(n, width, block), writes, np.zeros(n), self._count)

    def smoothness(self) -> float:
        """L, a bound on the curvature in any direction."""
        signed, root = self._signed, self._root
        return largest_eigenvalue(
            lambda z: signed.T @ (signed @ z) / (4 * self._count) + root.T @ (root @ z), self.n
        )

    def value(self, x: Floats) -> float:
        """The loss at x, penalty included."""
        return float(
            np.logaddexp(0, -(self._signed @ x)).mean() + np.sum((self._root @ x) ** 2) / 2
        )

    def gradient(self, x: Floats) -> Floats:
        """All n partial derivatives."""
        pulls = special.expit(-(self._signed @ x)) / self._count
        return np.asarray(self._root.T @ (self._root @ x) - self._signed.T @ pulls)

    def partial(self, x: Floats, index: int) -> float:
        """One partial derivative, at the cost of them all."""
        return float(self.gradient(x)[index])


def _dense_stack(blocks: list[Matrix]) -> Floats:
    return np.vstack([as_dense(block) for block in blocks])
