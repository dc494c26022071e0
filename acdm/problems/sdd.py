"""Symmetric diagonally dominant systems, by reduction to a Laplacian (§5.3)."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse import csgraph

from acdm.arrays import Floats, Matrix
from acdm.errors import InputError
from acdm.problems import labels
from acdm.problems.checks import as_symmetric, as_vector, in_row_order, right_hand_side
from acdm.problems.cycles import CycleSpace
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import ImbalanceError, Network
from acdm.trees import Demands
from acdm.trees.flows import EPSILON, Routing

DOMINANCE_TOLERANCE = 1e-12
"""A diagonal entry may fall short of the rest of its row by this much of itself."""
GROUND = "ground"


def _dominant(values: Any) -> Matrix:
    """A clean copy of an SDD matrix, or an error that names the first row that falls short."""
    matrix, _ = as_symmetric(values)
    diagonal = matrix.diagonal()
    with np.errstate(over="ignore"):
        others = abs(matrix).sum(axis=1) - np.abs(diagonal)
        short = np.flatnonzero(others - diagonal > DOMINANCE_TOLERANCE * diagonal)
    if len(short):
        row = short[0]
        count = f" In all, {len(short):,} rows fall short." if len(short) > 1 else ""
        raise InputError(
            f"A is not diagonally dominant: in row {row + 1} the diagonal entry is "
            f"{diagonal[row]:.14g}, but the sizes of the other entries add up to "
            f"{others[row]:.14g}.{count} If A is positive definite, solve it as an SPD system."
        )
    return matrix


def _excess(matrix: Matrix) -> Floats:
    """A_ii − Σ_(j≠i) |A_ij| for each row of a dominant CSR matrix, and never less than 0."""
    entries = matrix.tocoo()
    terms = np.where(entries.row == entries.col, entries.data, -np.abs(entries.data)).tolist()
    # Summed exactly: in a nearly singular matrix this small difference sets the solution's size.
    excess = np.array([math.fsum(terms[start:end]) for start, end in pairwise(matrix.indptr)])
    # A block with no excess beyond the rounding of its row sums is meant to have none.
    _, blocks = csgraph.connected_components(matrix, directed=False)
    clear = excess > EPSILON * np.diff(matrix.indptr) * matrix.diagonal()
    return np.where(np.isin(blocks, blocks[clear]), np.maximum(excess, 0), 0.0)


def is_diagonally_dominant(matrix: Any) -> bool:
    """Whether the matrix is symmetric and diagonally dominant, both up to rounding."""
    try:
        _dominant(matrix)
    except InputError:
        return False
    return True


def _reduce(matrix: Matrix) -> tuple[Network, bool]:
    """The network of an SDD matrix, and whether it is a double cover.

    Its nodes are the rows 1, 2, …; then, in a cover, their mirror images −1, −2, …; then the
    ground, if any row has an excess.
    """
    size = matrix.shape[0]
    excess = _excess(matrix)
    upper = sparse.triu(matrix, k=1, format="coo")
    covered = bool((upper.data > 0).any())
    names: list[int | str] = list(range(1, size + 1))
    tails, heads, weights = upper.row, upper.col + size * (upper.data > 0), np.abs(upper.data)
    if covered:
        names += range(-1, -size - 1, -1)
        tails = np.concatenate([tails, tails + size])
        heads = np.concatenate([heads, (heads + size) % (2 * size)])
        weights, excess = np.tile(weights, 2), np.tile(excess, 2)
    leaking = np.flatnonzero(excess)
    tails = np.concatenate([tails, leaking])
    heads = np.concatenate([heads, np.full(len(leaking), len(names))])
    weights = np.concatenate([weights, excess[leaking]])
    if len(leaking):
        names.append(GROUND)
    return Network.from_edges(names, tails, heads, weights), covered


class SDDProblem(LaplacianProblem):
    """A x = b for a symmetric matrix with A_ii ≥ Σ_(j≠i) |A_ij|, solved as an electrical flow.

    A negative entry is an edge, and a row's excess on the diagonal is an edge to the ground. If
    any entry is positive, each row also gets a mirror node at voltage −x_i, and a positive A_ij
    joins i to the mirror of j. ``rtol`` bounds ‖x − x*‖_A/‖x*‖_A.

    Parameters
    ----------
    A
        Array-like or SciPy sparse. If it is singular, the answer is the solution of least norm.
    b
        In the range of A. If omitted, A times a seeded vector.
    tree
        The kind of spanning tree, as for `LaplacianProblem`.
    """

    def __init__(self, A: Any, b: ArrayLike | None = None, tree: str = "low-stretch") -> None:
        self.matrix = _dominant(A)
        network, self._covered = _reduce(sparse.csr_array(self.matrix))
        b, self.notes = in_row_order(A, b)
        self.titles = labels.of_columns(A)
        self.rhs = right_hand_side(self.matrix, b)
        self.network = network
        self._grounded = np.zeros(len(self.rhs), np.bool_)
        if network.names[-1] == GROUND:
            self._grounded = network.components[: len(self.rhs)] == network.components[-1]
        demands = self._balanced_demands()
        self._pose(CycleSpace(network, tree), demands)

    def _balanced_demands(self) -> Demands:
        currents = self._spread(self.rhs)
        if self._grounded.any() and not self._covered:
            currents[-1] = -math.fsum(self.rhs[self._grounded])
        try:
            return self.network.balanced(currents)
        except ImbalanceError as imbalance:
            row = imbalance.node % len(self.rhs) + 1
            signs = ", with the signs of A's null vector," if self._covered else ""
            raise InputError(
                f"A x = b has no solution: A is singular and b is not in its range. Over row {row} "
                f"and the rows linked to it, the entries of b{signs} must add up to 0, "
                f"but they add up to {imbalance.total:g}."
            ) from None

    def _spread(self, by_row: Floats) -> Floats:
        """A value for each node: the row's own, its negative at the mirror, 0 at the ground."""
        values = np.concatenate([by_row, -by_row]) if self._covered else by_row
        return np.concatenate([values, np.zeros(self.network.node_count - len(values))])

    def _node_voltages(self, x0: ArrayLike) -> Floats:
        return self._spread(as_vector(x0, len(self.rhs), "x0"))

    def _voltages(self, routing: Routing) -> Floats:
        """The voltages of the answer itself, so that the certificate holds for that."""
        voltages, size = super()._voltages(routing), len(self.rhs)
        if self._covered:
            return self._spread((voltages[:size] - voltages[size : 2 * size]) / 2)
        return self._spread(voltages[:size] - self._grounded * voltages[-1])

    def answer(self, state: Floats) -> Floats:
        """x, the voltages of the rows over the ground."""
        return self.voltages(state)[: len(self.rhs)]
