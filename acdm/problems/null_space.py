"""The null space of a positive semidefinite matrix."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph

from acdm.arrays import Floats, Ints, Matrix, as_dense
from acdm.errors import InputError
from acdm.problems import definite

MOST_FOUND_BY_ITERATION = 64
CLEAR_GAP = 1e4
"""How far above zero the next eigenvalue lies, where a null space is beyond doubt."""


@dataclass(frozen=True, eq=False)
class NullSpace:
    """The directions in which A is zero, to rounding."""

    basis: Matrix
    """One vector in each column. If it is sparse, no two of them share a row."""
    anchors: Ints
    """A row for each vector. Raising these diagonal entries makes A definite."""
    is_clear: bool = True
    """False if the eigenvalues fade into rounding with no gap, so that A may be definite."""

    def remover(self, scale: Floats | None = None) -> definite.Solver:
        """The orthogonal projection away from the basis, its rows first multiplied by ``scale``."""
        basis = self.basis if scale is None else sparse.diags_array(scale) @ self.basis
        if sparse.issparse(basis):
            basis = basis @ sparse.diags_array((basis * basis).sum(axis=0) ** -0.5)
        else:
            basis = np.linalg.qr(basis)[0]
        return lambda vectors: np.asarray(vectors - basis @ (basis.T @ vectors))

    def anchored(self, matrix: Matrix) -> Matrix:
        """A definite matrix whose inverse solves every solvable system with A."""
        diagonal, raised = matrix.diagonal(), np.zeros(matrix.shape[0])
        raised[self.anchors] = np.where(diagonal > 0, diagonal, diagonal.max())[self.anchors]
        return matrix + sparse.diags_array(raised)


def of_laplacian(matrix: Matrix) -> NullSpace | None:
    """The constants on each block whose rows add up to zero, if A is a Laplacian or grounded one.

    This needs no factorisation, so it serves at any size.
    """
    diagonal, sums = matrix.diagonal(), matrix.sum(axis=1)
    rounding = 4 * definite.EPSILON * diagonal * np.sqrt((matrix != 0).sum(axis=1))
    if (sums < -rounding).any() or (matrix > 0).sum() > np.count_nonzero(diagonal > 0):
        return None
    _, blocks = csgraph.connected_components(sparse.csr_array(matrix), directed=False)
    floating = np.flatnonzero(~np.isin(blocks, blocks[sums > rounding]))
    if not len(floating):
        return None
    _, firsts, columns = np.unique(blocks[floating], return_index=True, return_inverse=True)
    entries = np.ones(len(floating)), (floating, columns)
    return NullSpace(sparse.csr_array(entries, (len(diagonal), len(firsts))), floating[firsts])


def by_eigenvalues(matrix: Matrix) -> NullSpace | None:
    """The null space of any symmetric A; None if it has none, or has a negative eigenvalue."""
    size, diagonal = matrix.shape[0], matrix.diagonal()
    unscale = sparse.diags_array(np.where(diagonal > 0, diagonal, 1) ** -0.5)
    unit = unscale @ matrix @ unscale
    zero = 8 * size**0.5 * definite.EPSILON * float(abs(unit).sum(axis=1).max())
    if sparse.issparse(unit) and size > definite.SMALL_ENOUGH_FOR_DENSE:
        values, vectors = _lowest_eigenpairs(unit, zero)
    else:
        values, vectors = np.linalg.eigh(as_dense(unit))
    count = int(np.count_nonzero(values <= zero))
    if values[0] < -zero or count in (0, len(values)):
        return None
    anchors = linalg.qr(vectors[:, :count].T, mode="r", pivoting=True)[1][:count]
    return NullSpace(unscale @ vectors[:, :count], anchors, bool(values[count] > CLEAR_GAP * zero))


def _lowest_eigenpairs(unit: Matrix, zero: float) -> tuple[Floats, Floats]:
    """By inverse iteration on a block of vectors, with the matrix shifted just clear of zero."""
    size = unit.shape[0]
    shift = max(10 * zero, 4 * size * definite.EPSILON)
    block = np.random.default_rng(0).standard_normal((size, MOST_FOUND_BY_ITERATION + 1))
    try:
        solve = definite.factor(sparse.csr_array(unit + shift * sparse.eye_array(size)))
    except InputError:
        solve = None
    if solve is None:
        return np.array([-np.inf]), block[:, :1]
    for _ in range(4):
        block = np.linalg.qr(solve(block))[0]
    values, mixes = np.linalg.eigh(block.T @ (unit @ block))
    return values, block @ mixes
