"""The rows through which a coordinate reads and writes the state."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from acdm.arrays import Floats, Matrix


@dataclass(frozen=True, eq=False)
class Rows:
    """A ``count`` × ``width`` matrix: ``block`` at the left, plus an identity at ``unit_at``.

    Either part may be absent. Keeping the identity apart lets a dense block stay dense.
    """

    count: int
    width: int
    block: Matrix | None = None
    unit_at: int | None = None

    @classmethod
    def of(cls, matrix: Matrix) -> "Rows":
        """The rows of a C-ordered array or a CSR array."""
        return cls(matrix.shape[0], matrix.shape[1], matrix)

    @property
    def entries(self) -> int:
        """How many numbers a sweep over all rows touches."""
        stored = 0 if self.block is None else int(self.block.size)
        return stored + (0 if self.unit_at is None else self.count)

    @property
    def lengths(self) -> Floats:
        """How many numbers each row touches."""
        lengths = np.full(self.count, float(self.unit_at is not None))
        if isinstance(self.block, np.ndarray):
            return np.asarray(lengths + self.block.shape[1])
        return lengths if self.block is None else lengths + np.diff(self.block.indptr)

    def row(self, index: int) -> Floats:
        """One row of the matrix as a dense vector."""
        row = np.zeros(self.width)
        if isinstance(self.block, np.ndarray):
            row[: self.block.shape[1]] = self.block[index]
        elif self.block is not None:
            span = slice(*self.block.indptr[index : index + 2])
            row[self.block.indices[span]] = self.block.data[span]
        if self.unit_at is not None:
            row[self.unit_at + index] += 1.0
        return row

    def times(self, state: Floats) -> Floats:
        """The product with a vector, or with each column of a matrix."""
        product = np.zeros((self.count, *state.shape[1:]))
        if self.block is not None:
            product += self.block @ state[: self.block.shape[1]]
        if self.unit_at is not None:
            product += state[self.unit_at : self.unit_at + self.count]
        return product

    def combine(self, amounts: Floats) -> Floats:
        """The sum of the rows, weighted by a vector or by each column of a matrix."""
        total = np.zeros((self.width, *amounts.shape[1:]))
        if self.block is not None:
            total[: self.block.shape[1]] = self.block.T @ amounts
        if self.unit_at is not None:
            total[self.unit_at : self.unit_at + self.count] += amounts
        return total

    def as_sparse(self) -> Matrix:
        """The whole matrix in CSR form."""
        shape = (self.count, self.width)
        whole = sparse.csr_array(shape if self.block is None else self.block, copy=True)
        whole.resize(shape)
        if self.unit_at is not None:
            whole = whole + sparse.eye_array(*shape, k=self.unit_at, format="csr")
        return whole
