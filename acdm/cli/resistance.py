"""An effective resistance as text, with only the digits that are right."""

import math

from acdm.arrays import Floats
from acdm.problems.definite import EPSILON
from acdm.problems.laplacian import LaplacianProblem
from acdm.specs.digits import right_digits, written

MOST_DIGITS, FEW_DIGITS = 8, 4


def resistance_text(
    problem: LaplacianProblem, state: Floats, resistance: float
) -> tuple[str, list[str]]:
    """The text, and a note if it is short. The state is a flow of one unit of current."""
    energy, residual = problem.energy(state), problem.residual(state)
    digits = 0
    if 0 < energy < math.inf:
        # The energy exceeds the resistance by at most the duality gap. What the gap leaves of the
        # residual is its allowance for rounding.
        gap = problem.duality_gap(state) / energy
        rounding = max(residual - math.sqrt(gap), 0) + problem.network.edge_count * EPSILON
        doubt = gap / 2 + 4 * rounding * (1 + rounding)
        digits = right_digits(resistance, energy * (1 - gap / 2), energy * doubt, MOST_DIGITS)
    if digits == MOST_DIGITS:
        return f"{resistance:.{digits}g}", []
    known = "Only these digits of the resistance are" if digits else "No digit of the resistance is"
    note = f"{known} known to be right. For more, lower --rtol, or raise --max-steps."
    return written(resistance, digits), [note] * (digits < FEW_DIGITS)
