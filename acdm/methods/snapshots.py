"""What the kernel held at chosen steps of a run, and the points x and v that this stands for."""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.methods import kernel
from acdm.precision.formats import Rounding
from acdm.precision.rounding import rounded


class Snapshots(NamedTuple):
    """The kernel's arrays, with a row for each pause."""

    stored: Floats
    """One vector or, for an accelerated method, two that are interleaved."""
    carried: Floats
    indices: Ints
    """The coordinate of the latest step, or −1."""
    is_accelerated: bool
    rounding: Rounding | None

    @property
    def states(self) -> Floats:
        """The iterates x_k, as a new array."""
        return self._combine(kernel.X_FIRST)

    @property
    def momentum_states(self) -> Floats:
        """The second points v_k, as a new array."""
        return self._combine(kernel.V_FIRST)

    @property
    def bases(self) -> Floats:
        """The matrices B_k, whose rows give x and v from the two stored vectors."""
        return self.carried[:, kernel.X_FIRST : kernel.V_SECOND + 1].reshape(-1, 2, 2)

    @property
    def determinants(self) -> Floats:
        """The determinant of each B_k."""
        (x1, x2), (v1, v2) = self.bases.transpose(1, 2, 0)
        return np.asarray(x1 * v2 - x2 * v1)

    @property
    def rebases(self) -> Ints:
        """How often B had been reset."""
        return self.carried[:, kernel.REBASES].astype(int)

    def _combine(self, at: int) -> Floats:
        if not self.is_accelerated:
            return self.stored.copy()
        # Always to nearest: a stochastic rounding here would use up the run's random bits.
        rounding = self.rounding and self.rounding._replace(is_stochastic=False)
        first = rounded(self.carried[:, at, None] * self.stored[:, 0::2], rounding)
        second = rounded(self.carried[:, at + 1, None] * self.stored[:, 1::2], rounding)
        return rounded(first + second, rounding)
