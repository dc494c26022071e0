"""Which coordinate comes next: drawn, shuffled, cyclic, greedy, or replayed.

Every order gives the same sequence however it is cut into blocks, so recording cannot alter a run.
"""

import copy
from collections.abc import Callable
from functools import lru_cache
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats, Ints
from acdm.compiling import compiled, hot, interpreted
from acdm.errors import InputError
from acdm.methods.plan import Plan
from acdm.methods.record import Order
from acdm.problems.base import LinearProblem
from acdm.splitmix import INCREMENT, as_fraction, first_counter, scrambled

INDEX = np.uint32


class Coordinates(Protocol):
    """A source of coordinates."""

    def take(self, most: int) -> Ints:
        """Between one and ``most`` further coordinates."""


@lru_cache(maxsize=1024)
def _counter_of(seed: int) -> np.uint64:
    """Cached, since hashing a seed takes longer than a short run, and a swarm repeats its seeds."""
    return first_counter(seed, 0)


class Drawn:
    """Independent draws in O(1) each, by Walker's alias method."""

    def __init__(self, probabilities: Floats, seed: int, compile_it: bool = True) -> None:
        self._counter = np.array([_counter_of(seed)])
        self._cutoffs = probabilities * len(probabilities)
        aliases = np.arange(len(probabilities), dtype=INDEX)
        self._is_even = bool(np.ptp(probabilities) == 0)
        (_pair_up if compile_it else interpreted(_pair_up))(self._cutoffs, aliases)
        self._outcomes = np.column_stack([np.arange(len(aliases), dtype=INDEX), aliases])
        self._is_compiled = compile_it
        self._ahead = np.empty(0, dtype=INDEX)

    def take(self, most: int) -> Ints:
        if self._is_compiled:
            drawn = np.empty(most, dtype=INDEX)
            _draw(self._counter, self._cutoffs, self._outcomes, self._is_even, drawn)
            return drawn
        if len(self._ahead) < most:
            self._ahead = np.append(self._ahead, self._draw_uncompiled(max(most, 512)))
        drawn, self._ahead = self._ahead[:most], self._ahead[most:]
        return drawn

    def reseeded(self, seed: int) -> "Drawn":
        """The draws of another seed, from the same table."""
        twin = copy.copy(self)
        twin._counter, twin._ahead = np.array([_counter_of(seed)]), self._ahead[:0]
        return twin

    def _draw_uncompiled(self, count: int) -> Ints:
        """The draws of `_draw`, by arrays, since a Python loop would cost as much as the steps."""
        counters: Any = self._counter + INCREMENT * np.arange(1, count + 1, dtype=np.uint64)
        self._counter = counters[-1:]
        positions = np.asarray(scrambled(counters) >> np.uint64(11)) * 2.0**-53 * len(self._cutoffs)
        slots = positions.astype(INDEX)
        if self._is_even:
            return slots
        is_alias = positions - slots >= self._cutoffs[slots]
        return np.asarray(self._outcomes[slots, is_alias.astype(int)])


class Shuffled:
    """Every coordinate once in each pass, in an order that is drawn afresh."""

    def __init__(self, n: int, seed: int, compile_it: bool = True) -> None:
        self._n, self._is_compiled = n, compile_it
        self._counter = np.array([_counter_of(seed)])
        self._ahead = np.empty(0, dtype=INDEX)

    def take(self, most: int) -> Ints:
        if not len(self._ahead):
            passes = np.empty((-(-most // self._n), self._n), dtype=INDEX)
            with np.errstate(over="ignore"):  # The counter is meant to wrap round.
                (_shuffle if self._is_compiled else interpreted(_shuffle))(self._counter, passes)
            self._ahead = passes.ravel()
        block, self._ahead = self._ahead[:most], self._ahead[most:]
        return block

    def reseeded(self, seed: int) -> "Shuffled":
        """The orders of another seed."""
        return Shuffled(self._n, seed, self._is_compiled)


class Repeated:
    """A fixed sequence, over and over."""

    def __init__(self, sequence: Ints) -> None:
        self._sequence = np.tile(sequence.astype(INDEX), 1 + 4096 // max(len(sequence), 1))
        self._at = 0

    def take(self, most: int) -> Ints:
        block = self._sequence[self._at : self._at + most]
        self._at = (self._at + len(block)) % len(self._sequence)
        return block


class Greedy:
    """The coordinate whose step gains most, (∂_i f)²/L_i. Each choice scans all n."""

    def __init__(self, plan: Plan, current_state: Callable[[], Floats]) -> None:
        self._problem, self._step_sizes = plan.problem, plan.step_sizes
        self._current_state = current_state
        self._chosen = np.empty(0, dtype=INDEX)
        if isinstance(self._problem, LinearProblem):
            writes, readers = self._problem.writes.as_sparse(), self._problem.reads.as_sparse().T
            self._links = [
                (part.indptr.astype(np.int64), part.indices.astype(np.int64), part.data)
                for part in (writes, readers.tocsr())
            ]

    def take(self, most: int) -> Ints:
        if not len(self._chosen):
            gradient = self._problem.gradient(self._current_state())
            # Scaled by a power of two, which is exact, so that its squares stay in range.
            gradient = np.ldexp(gradient, -np.frexp(np.abs(gradient).max())[1])
            if isinstance(self._problem, LinearProblem):
                self._chosen = np.empty(max(self._problem.n, 16), dtype=INDEX)
                _choose(gradient, self._step_sizes, self._links[0], self._links[1], self._chosen)
            else:
                self._chosen = np.array([np.argmax(gradient**2 * self._step_sizes)], dtype=INDEX)
        block, self._chosen = self._chosen[:most], self._chosen[most:]
        return block


def make_order(
    plan: Plan, indices: Ints | None, current_state: Callable[[], Floats], compile_it: bool = True
) -> Coordinates:
    """The order that the method prescribes, unless ``indices`` replays another."""
    if indices is not None:
        return Repeated(indices)
    order = plan.method.order
    assert order is not None, "A full-gradient method picks no coordinates."
    match order:
        case Order.DRAWN:
            return Drawn(plan.probabilities, plan.settings.seed, compile_it)
        case Order.SHUFFLED:
            return Shuffled(plan.problem.n, plan.settings.seed, compile_it)
        case Order.CYCLIC:
            return Repeated(np.arange(plan.problem.n))
        case Order.GREEDY:
            return Greedy(plan, current_state)


def checked_indices(indices: ArrayLike, n: int) -> Ints:
    """A sequence of coordinates that the kernel, which checks no bounds, can trust."""
    try:
        array = np.asarray(indices)
    except ValueError as error:
        raise InputError("indices must be a flat sequence of whole numbers.") from error
    if array.ndim != 1 or (array.size and array.dtype.kind not in "iu"):
        raise InputError("indices must be a flat sequence of whole numbers.")
    if array.size and (array.min() < 0 or array.max() >= n):
        at = int(np.argmax((array < 0) | (array >= n)))
        raise InputError(f"indices[{at}] is {array[at]}; coordinates run from 0 to {n - 1}.")
    return array.astype(INDEX)


@compiled
def _pair_up(cutoffs: Floats, aliases: Ints) -> None:
    """Top up each slot that holds less than 1 from a slot that holds more."""
    n = len(cutoffs)
    waiting = np.empty(n, dtype=np.int64)  # Short slots fill it from the left, full from the right.
    short, full = 0, n
    for slot in range(n):
        if cutoffs[slot] < 1:
            waiting[short] = slot
            short += 1
        else:
            full -= 1
            waiting[full] = slot
    while short > 0 and full < n:
        taker, giver = waiting[short - 1], waiting[full]
        aliases[taker] = giver
        cutoffs[giver] -= 1 - cutoffs[taker]
        if cutoffs[giver] < 1:
            waiting[short - 1] = giver
            full += 1
        else:
            short -= 1


@hot
def _draw(counter: Ints, cutoffs: Floats, outcomes: Ints, is_even: bool, drawn: Ints) -> None:
    """One uniform number picks a slot by its whole part, and the slot or its alias by the rest."""
    n, count = len(cutoffs), counter[0]
    for at in range(len(drawn)):
        count += INCREMENT
        position = as_fraction(scrambled(count)) * n
        slot = np.uint32(np.int32(position))
        if is_even:  # The same result as below, without touching the table.
            drawn[at] = slot
        else:  # By indexing, because a branch here would be mispredicted half the time.
            drawn[at] = outcomes[slot, np.uint32(position - slot >= cutoffs[slot])]
    counter[0] = count


@hot
def _shuffle(counter: Ints, passes: Ints) -> None:
    """Fill each row with a uniform permutation, by Fisher and Yates's method."""
    count = counter[0]
    for row in range(passes.shape[0]):
        for newest in range(passes.shape[1]):
            count += INCREMENT
            place = np.uint32(np.int32(as_fraction(scrambled(count)) * (newest + 1)))
            passes[row, newest] = passes[row, place]
            passes[row, place] = newest
    counter[0] = count


Links = tuple[Ints, Ints, Floats]


@hot
def _choose(
    gradient: Floats, step_sizes: Floats, writes: Links, readers: Links, chosen: Ints
) -> None:
    """Play the next greedy steps on the gradient alone, to learn which coordinates they take."""
    for step in range(len(chosen)):
        best, best_gain = 0, 0.0
        for index in range(len(gradient)):
            gain = gradient[index] * step_sizes[index] * gradient[index]
            if gain > best_gain:
                best, best_gain = index, gain
        chosen[step] = best
        length = gradient[best] * step_sizes[best]
        for written in range(writes[0][best], writes[0][best + 1]):
            slot, change = writes[1][written], length * writes[2][written]
            for read in range(readers[0][slot], readers[0][slot + 1]):
                gradient[readers[1][read]] -= change * readers[2][read]
