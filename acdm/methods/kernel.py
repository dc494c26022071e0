"""The compiled form of every coordinate method on every linear problem, and on logistic ones.

Coordinate i reads ∂_i f = ⟨P_i, s⟩ − c_i and writes s ← s − d Q_i. Every operation goes through
`fl`, which rounds it in a narrow format and vanishes in float64. If ``samples`` is not None, so
many first entries of s are read through the slope of the logistic loss.

Each loop returns how many steps it took: fewer than asked means that the next was not finite.
After each step that ``pauses`` names, it copies what it holds into the next row of ``copies``.
The pauses ascend, and end with one that never comes.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.compiling import fused, hot, out_of_line
from acdm.methods.row_access import (
    Block,
    dot,
    dot_both,
    entry,
    fetch_soon,
    fetch_start,
    fetch_targets,
    span,
)
from acdm.methods.simd import prefetch
from acdm.precision.formats import Rounding
from acdm.precision.rounding import fl


class Access(NamedTuple):
    """P, Q and the numbers that belong to each coordinate."""

    reads: Block
    writes: Block
    write_unit_at: int
    """Where Q's identity part begins, or −1. P has none."""
    constants: Floats
    """The offset c_i and the step size of each coordinate, with shape (n, 2)."""
    gains: Floats
    """NU-ACDM's factor on γ for each coordinate; otherwise empty."""
    distance: int
    """Where the matrix lies: in the nearest cache (0), the next (1), or further off (2)."""


class Momentum(NamedTuple):
    """The recurrence for γ. A ``half_slope`` of 0 holds the coefficients as they are."""

    half_slope: float
    """Half of the linear coefficient in the equation for γ_k, which is 1/(4n)."""
    half_ratio: float
    """Half of the ratio that sets the momentum, which is σ/(2S̃)."""
    ratio: float
    span: float
    final_reach: float


# What a run carries from one call to the next: α, β, γ, the rows of B, and a count.
MIX, KEEP, REACH, X_FIRST, X_SECOND, V_FIRST, V_SECOND, REBASES = range(8)


@hot
def blend(
    share: float, first: float, rest: float, second: float, rounding: Rounding | None
) -> float:
    """Return share · first + rest · second, with each operation rounded."""
    return fl(fl(share * first, rounding) + fl(rest * second, rounding), rounding)


@fused
def next_coefficients(
    mix: float, keep: float, reach: float, momentum: Momentum, rounding: Rounding | None
) -> tuple[float, float, float]:
    """`Schedule.after`, arranged for a short chain of dependent operations."""
    if momentum.half_slope == 0:
        return mix, keep, reach
    square = fl(reach * reach, rounding)
    half = fl(momentum.half_slope - fl(square * momentum.half_ratio, rounding), rounding)
    root = fl(math.sqrt(fl(fl(half * half, rounding) + square, rounding)), rounding)
    reach = min(fl(half + root, rounding), momentum.final_reach)
    keep = fl(1 - fl(reach * momentum.ratio, rounding), rounding)
    excess = fl(fl(momentum.span * reach, rounding) - 1, rounding)
    return fl(keep / fl(keep + excess, rounding), rounding), keep, reach


@hot
def _shares(share: float, rounding: Rounding | None) -> tuple[float, float]:
    """A weight and its complement that sum to exactly 1, or every blend would rescale x."""
    rest = fl(1 - share, rounding)
    return fl(1 - rest, rounding), rest


@hot
def _look_ahead(access: Access, indices: Ints, step: int, stored: Floats, width: int) -> None:
    """Random rows of a large matrix miss the cache, but the draws are known in advance."""
    if access.distance == 1 and step + 8 < len(indices):
        soon = np.uint64(indices[np.uint64(step + 8)])
        fetch_start(access.reads, soon)
        prefetch(access.constants, soon + soon)
    elif access.distance == 2 and step + 24 < len(indices):
        later, soon, next_up = indices[step + 24], np.uint64(indices[step + 16]), indices[step + 6]
        fetch_soon(access.reads, soon, later)
        fetch_soon(access.writes, soon, later)
        prefetch(access.constants, soon + soon)
        fetch_targets(access.reads, np.uint64(next_up), stored, width)


@hot
def _read_both(
    access: Access, indices: Ints, step: int, stored: Floats, rounding: Rounding | None
) -> tuple[float, float]:
    row, next_row = indices[step], indices[min(step + 1, len(indices) - 1)]
    return dot_both(access.reads, np.uint64(row), np.uint64(next_row), stored, rounding)


@hot
def _read_logistic(
    reads: Block, row: Any, stored: Floats, shares: tuple[float, float], width: int, samples: int
) -> float:
    """A row of P times the loss's slopes, at the blend of the ``width`` stored vectors."""
    loss = penalty = 0.0
    begin, end = span(reads, row)
    for position in range(begin, end):
        column, value = entry(reads, row, position)
        at = np.uint64(width) * column
        level = shares[0] * stored[at] + shares[1] * stored[at + np.uint64(width - 1)]
        if column < samples:
            loss -= value / (1 + math.exp(level))
        else:
            penalty += value * level
    return loss / samples + penalty


@hot
def _length(access: Access, row: Any, product: float, rounding: Rounding | None) -> float:
    """The length of the step along a coordinate, d = ∂_i f / L_i."""
    slope = fl(product - access.constants[row, 0], rounding)
    return fl(slope * access.constants[row, 1], rounding)


@hot
def _subtract(
    stored: Floats, column: Any, both: bool, first: float, second: float, rounding: Rounding | None
) -> None:
    if both:
        column += column
        beside = column + np.uint64(1)
        stored[beside] = fl(stored[beside] - second, rounding)
    stored[column] = fl(stored[column] - first, rounding)


@hot
def _write(
    access: Access,
    row: Any,
    stored: Floats,
    both: bool,
    amounts: tuple[float, float],
    rounding: Rounding | None,
) -> None:
    first, second = amounts
    begin, end = span(access.writes, row)
    for position in range(begin, end):
        column, value = entry(access.writes, row, position)
        other = fl(second * value, rounding) if both else 0.0
        _subtract(stored, column, both, fl(first * value, rounding), other, rounding)
    if access.write_unit_at >= 0:
        _subtract(stored, np.uint64(access.write_unit_at) + row, both, first, second, rounding)


@out_of_line
def _copy(stored: Floats, carried: Floats, copies: Floats, row: int) -> None:
    for at in range(len(stored)):
        copies[row, at] = stored[at]
    for at in range(len(carried)):
        copies[row, len(stored) + at] = carried[at]


@hot
def descend(
    access: Access,
    indices: Ints,
    stored: Floats,
    carried: Floats,
    pauses: Ints,
    copies: Floats,
    samples: int | None,
    rounding: Rounding | None,
) -> int:
    """Coordinate descent on one stored vector."""
    copied, pause = 0, pauses[0]
    for step in range(len(indices)):
        _look_ahead(access, indices, step, stored, 1)
        row = np.uint64(indices[np.uint64(step)])
        if samples is None:
            reading = dot(access.reads, row, stored, rounding)
        else:
            reading = _read_logistic(access.reads, row, stored, (1.0, 0.0), 1, samples)
        length = _length(access, row, reading, rounding)
        if not math.isfinite(length):
            return step
        _write(access, row, stored, False, (length, 0.0), rounding)
        if step == pause:
            _copy(stored, carried, copies, copied)
            copied += 1
            pause = pauses[copied]
    return len(indices)


@hot
def accelerate_plainly(
    access: Access,
    indices: Ints,
    stored: Floats,
    carried: Floats,
    pauses: Ints,
    copies: Floats,
    samples: int | None,
    momentum: Momentum,
    kicks: Floats,
    rounding: Rounding | None,
) -> int:
    """ACDM as printed in §4.2: ``stored`` interleaves x and v, and every step rewrites both."""
    copied = 0
    for step in range(len(indices)):
        row = np.uint64(indices[np.uint64(step)])
        mix, keep, reach = next_coefficients(
            carried[MIX], carried[KEEP], carried[REACH], momentum, rounding
        )
        carried[MIX], carried[KEEP], carried[REACH] = mix, keep, reach
        (mix, stay), (keep, follow) = _shares(mix, rounding), _shares(keep, rounding)
        for at in range(len(stored) // 2):
            y = blend(mix, stored[2 * at + 1], stay, stored[2 * at], rounding)
            stored[2 * at + 1] = blend(keep, stored[2 * at + 1], follow, y, rounding)
            stored[2 * at] = y
        if samples is None:
            reading = _read_both(access, indices, step, stored, rounding)[0]
        else:
            reading = _read_logistic(access.reads, row, stored, (1.0, 0.0), 2, samples)
        length = _length(access, row, reading, rounding)
        if len(access.gains):
            reach = fl(reach * access.gains[row], rounding)
        stride = fl(reach * length, rounding)
        if not math.isfinite(stride):
            return step
        _write(access, row, stored, True, (length, stride), rounding)
        if len(kicks):
            kick = kicks[step % len(kicks)]
            for at in range(len(stored)):
                stored[at] = fl(stored[at] + kick[at % 2, at // 2], rounding)
        if step == pauses[copied]:
            _copy(stored, carried, copies, copied)
            copied += 1
    return len(indices)


@out_of_line
def _rebase(
    stored: Floats, basis: tuple[float, float, float, float], rounding: Rounding | None
) -> None:
    for at in range(len(stored) // 2):
        first, second = stored[2 * at], stored[2 * at + 1]
        stored[2 * at] = blend(basis[0], first, basis[1], second, rounding)
        stored[2 * at + 1] = blend(basis[2], first, basis[3], second, rounding)


@fused
def accelerate_lazily(
    access: Access,
    indices: Ints,
    stored: Floats,
    carried: Floats,
    pauses: Ints,
    copies: Floats,
    samples: int | None,
    momentum: Momentum,
    rebase_below: float,
    rounding: Rounding | None,
) -> int:
    """ACDM as in §4.3: (x, v) = B · (stored vectors), and a step blends the rows of B instead.

    det B decays like exp(−2θk). Once it is under ``rebase_below``, B is multiplied into the
    stored vectors and reset to the identity. With −∞ this is the paper's literal form.
    """
    mix, keep, reach = carried[MIX], carried[KEEP], carried[REACH]
    x1, x2, v1, v2 = carried[X_FIRST], carried[X_SECOND], carried[V_FIRST], carried[V_SECOND]
    taken, copied, pause, is_settled = len(indices), 0, pauses[0], False
    for step in range(len(indices)):
        _look_ahead(access, indices, step, stored, 2)
        row = np.uint64(indices[np.uint64(step)])
        if not is_settled:  # Once γ repeats itself, the square root need not be waited for.
            before = reach
            mix, keep, reach = next_coefficients(mix, keep, reach, momentum, rounding)
            is_settled = reach == before and rounding is None
        (share, stay), (kept, follow) = _shares(mix, rounding), _shares(keep, rounding)
        if rebase_below >= 0:  # Each row of B sums to 1; holding it there stops x from drifting.
            x1 = fl(fl(share * v1, rounding) + fl(stay * x1, rounding), rounding)
            v1 = fl(fl(kept * v1, rounding) + fl(follow * x1, rounding), rounding)
            x2, v2 = fl(1 - x1, rounding), fl(1 - v1, rounding)
            determinant = fl(x1 - v1, rounding)
        else:  # As printed, down to the rounding of each product, which `blend` never fuses.
            x1, x2 = blend(share, v1, stay, x1, rounding), blend(share, v2, stay, x2, rounding)
            v1, v2 = blend(kept, v1, follow, x1, rounding), blend(kept, v2, follow, x2, rounding)
            determinant = blend(x1, v2, -x2, v1, rounding)
        if determinant < rebase_below:
            _rebase(stored, (x1, x2, v1, v2), rounding)
            x1, x2, v1, v2, determinant = 1.0, 0.0, 0.0, 1.0, 1.0
            carried[REBASES] += 1

        if samples is None:  # B's first row now gives y.
            first, second = _read_both(access, indices, step, stored, rounding)
            reading = blend(x1, first, x2, second, rounding)
        else:
            reading = _read_logistic(access.reads, row, stored, (x1, x2), 2, samples)
        length = _length(access, row, reading, rounding)
        gain = fl(reach * access.gains[row], rounding) if len(access.gains) else reach
        scale = fl(length / determinant, rounding)
        first = fl(scale * fl(v2 - fl(x2 * gain, rounding), rounding), rounding)
        second = fl(scale * fl(fl(x1 * gain, rounding) - v1, rounding), rounding)
        if not math.isfinite(first + second):
            taken = step
            break
        _write(access, row, stored, True, (first, second), rounding)
        if step == pause:
            carried[MIX], carried[KEEP], carried[REACH] = mix, keep, reach
            carried[X_FIRST], carried[X_SECOND] = x1, x2
            carried[V_FIRST], carried[V_SECOND] = v1, v2
            _copy(stored, carried, copies, copied)
            copied += 1
            pause = pauses[copied]
    carried[MIX], carried[KEEP], carried[REACH] = mix, keep, reach
    carried[X_FIRST], carried[X_SECOND], carried[V_FIRST], carried[V_SECOND] = x1, x2, v1, v2
    return taken


@hot
def read_all(access: Access, state: Floats, products: Floats, rounding: Rounding | None) -> None:
    """products ← P state, for the full-gradient methods in a narrow format."""
    for row in range(len(products)):
        products[row] = dot(access.reads, np.uint64(row), state, rounding)


@hot
def write_all(access: Access, amounts: Floats, state: Floats, rounding: Rounding | None) -> None:
    """Add Qᵀ amounts to the state, for the full-gradient methods in a narrow format."""
    for row in range(len(amounts)):
        _write(access, np.uint64(row), state, False, (-amounts[row], 0.0), rounding)
