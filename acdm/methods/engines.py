"""A run in progress, behind one interface: the kernel, the stepper or a full-gradient method."""

import copy
import math
import sys
from abc import ABC, abstractmethod

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.errors import InputError
from acdm.methods import kernel
from acdm.methods.cost import CACHE_ENTRIES, lifted_form, step_cost
from acdm.methods.plan import Plan
from acdm.methods.record import GradientRule, Products
from acdm.methods.row_access import pack
from acdm.methods.sampling import Drawn, Shuffled, make_order
from acdm.methods.schedule import Schedule
from acdm.methods.snapshots import Snapshots
from acdm.methods.stepper import Stepper
from acdm.precision.formats import Rounding
from acdm.precision.injection import InjectedError
from acdm.precision.rounded_array import RoundedArray
from acdm.precision.rounding import rounded
from acdm.problems.base import LinearProblem
from acdm.problems.logistic import Lifted

BLOCK_STEPS, LEAST_BETWEEN_REFRESHES = 2**18, 2**14
BLOCK_ENTRIES = 2e7
"""A block is about a millisecond or more, so that threads seldom wait for Python's lock."""
_NEVER, _NO_COPIES, _NO_KICKS = np.array([-1]), np.empty((0, 0)), np.empty((0, 2, 0))


class Engine(ABC):
    """A run that takes steps on request. Reading its state does not alter its course."""

    steps = 0
    last_index: int | None = None
    """The coordinate of the latest step."""

    @abstractmethod
    def advance(self, most: int) -> bool:
        """Take from one to so many steps, few enough to return soon. False at a breakdown."""

    @abstractmethod
    def state(self) -> Floats:
        """The iterate x_k, as a new array."""

    def present_plan(self, first: Plan) -> Plan:
        """The plan that it follows now, given the one that it began with."""
        return first

    def copy(self) -> "Engine | None":
        """A twin at the same step that goes on alone, if this engine can be copied."""
        return None

    def sample(self, stops: Ints) -> tuple[Floats, Ints]:
        """The iterate and the latest coordinate, or −1, at each of the rising step counts.

        No stop may lie behind the run. After a breakdown there are fewer rows than stops.
        """
        states, indices = np.empty((len(stops), self.state().size)), np.full(len(stops), -1)
        with np.errstate(all="ignore"):
            for at, stop in enumerate(stops.tolist()):
                while self.steps < stop:
                    if not self.advance(stop - self.steps):
                        return states[:at], indices[:at]
                states[at] = self.state()
                indices[at] = -1 if self.last_index is None else self.last_index
        return states, indices


class KernelEngine(Engine):
    """A coordinate method on a linear problem, compiled."""

    def __init__(
        self, plan: Plan, problem: LinearProblem | Lifted, start: Floats, indices: Ints | None
    ) -> None:
        settings = plan.settings
        self._rounding = settings.make_rounding()
        self._access = _access(plan, problem, self._rounding)
        self._samples = problem.samples if isinstance(problem, Lifted) else None
        self._order = make_order(plan, indices, self.state)
        self._is_accelerated = plan.method.has_lazy_form
        self._is_plain = settings.form == "plain" or settings.error > 0
        self._rebase_below = float(settings.rebase_below if settings.form == "lazy" else -math.inf)
        self._errors = _injected_error(plan)
        self._problem, self._refresh_every = problem, max(64 * problem.n, LEAST_BETWEEN_REFRESHES)
        if isinstance(problem, LinearProblem) and not problem.has_redundant_state:
            self._refresh_every = sys.maxsize  # Longer blocks hold Python's lock less often.
        self._block = int(np.clip(BLOCK_ENTRIES / step_cost(plan), 1, BLOCK_STEPS))
        self.stored = np.repeat(rounded(start, self._rounding), 1 + self._is_accelerated)
        self._carried = np.array([0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 0.0])
        if self._is_accelerated:
            self._carried[:3] = next(plan.coefficients())
            self._momentum = kernel.Momentum(0.0, 0.0, 0.0, 0.0, 0.0)
            if plan.schedule is not None and not plan.schedule.is_constant:
                self._momentum = momentum_of(plan.schedule, self._rounding)
                self._carried[kernel.REACH] = plan.schedule.first_reach
            self._carried = rounded(self._carried, self._rounding)

    def advance(self, most: int) -> bool:
        indices = self._next_indices(most)
        return self._take(indices, _NEVER, _NO_COPIES) == len(indices)

    def state(self) -> Floats:
        return np.asarray(self._now().states[0])

    def sample(self, stops: Ints) -> tuple[Floats, Ints]:
        with np.errstate(all="ignore"):
            snapshots = self.snapshots(stops)
            return snapshots.states, snapshots.indices

    def snapshots(self, stops: Ints) -> Snapshots:
        """All that the kernel holds at each of the stops, which are as for `sample`."""
        width, done = len(self.stored), 0
        copies = np.empty((len(stops), width + len(self._carried)))
        latest = np.empty(len(stops), dtype=int)
        while done < len(stops):
            before = self.steps
            if stops[done] == before:
                copies[done, :width], copies[done, width:] = self.stored, self._carried
                latest[done] = -1 if self.last_index is None else self.last_index
                done += 1
                continue
            indices = self._next_indices(int(stops[-1]) - before)
            # A stop at the block's very end is left to the next turn, after any refresh.
            inside = stops.searchsorted(before + len(indices)) - done
            pauses = np.concatenate([stops[done : done + inside] - (before + 1), _NEVER])
            taken = self._take(indices, pauses, copies[done:])
            reached = int(pauses[:-1].searchsorted(taken))
            latest[done : done + reached] = indices[pauses[:reached]]
            done += reached
            if taken < len(indices):
                break
        stored, carried = copies[:done, :width], copies[:done, width:]
        return Snapshots(stored, carried, latest[:done], self._is_accelerated, self._rounding)

    def copy(self) -> "KernelEngine":
        twin = copy.copy(self)
        twin.stored, twin._carried = self.stored.copy(), self._carried.copy()
        shared = {id(self): twin, id(self._problem): self._problem}  # A greedy order holds both.
        twin._order, twin._rounding, twin._errors = copy.deepcopy(
            (self._order, self._rounding, self._errors), shared
        )
        return twin

    def reseeded(self, seed: int) -> "KernelEngine":
        """A twin of this unstarted engine with other draws, at far less cost than a new one."""
        assert isinstance(self._order, Drawn | Shuffled)
        assert not any([self.steps, self._errors, self._rounding]), "Only the draws are reseeded."
        twin = copy.copy(self)
        twin.stored, twin._carried = self.stored.copy(), self._carried.copy()
        twin._order = self._order.reseeded(seed)
        return twin

    @property
    def basis(self) -> Floats:
        """B_k: its rows give x and v from the two stored vectors."""
        return self._carried[kernel.X_FIRST : kernel.V_SECOND + 1].reshape(2, 2).copy()

    @property
    def determinant(self) -> float:
        """The determinant of the lazy form's matrix B_k."""
        return float(self._now().determinants[0])

    @property
    def rebases(self) -> int:
        """How often B has been reset."""
        return int(self._carried[kernel.REBASES])

    def _now(self) -> Snapshots:
        arrays = self.stored[None], self._carried[None], _NEVER
        return Snapshots(*arrays, self._is_accelerated, self._rounding)

    def _next_indices(self, most: int) -> Ints:
        until_refresh = self._refresh_every - self.steps % self._refresh_every
        return self._order.take(min(most, self._block, until_refresh))

    def _take(self, indices: Ints, pauses: Ints, copies: Floats) -> int:
        common = (self._access, indices, self.stored, self._carried, pauses, copies, self._samples)
        if not self._is_accelerated:
            taken = kernel.descend(*common, self._rounding)
        elif self._is_plain:
            kicks = self._errors.take(len(indices)) if self._errors else _NO_KICKS
            taken = kernel.accelerate_plainly(*common, self._momentum, kicks, self._rounding)
        else:
            taken = kernel.accelerate_lazily(
                *common, self._momentum, self._rebase_below, self._rounding
            )
        self.steps += taken
        self.last_index = int(indices[min(taken, len(indices) - 1)])
        if taken and self.steps % self._refresh_every == 0 and self._rounding is None:
            for vector in self.stored.reshape(-1, 1 + self._is_accelerated).T:
                vector[:] = self._problem.refreshed(vector.copy())
        return taken


class LiftedEngine(KernelEngine):
    """The kernel on a problem whose own state is only the end of what the kernel stores."""

    def __init__(self, plan: Plan, lifted: Lifted, start: Floats, indices: Ints | None) -> None:
        super().__init__(plan, lifted, lifted.of(start), indices)

    def state(self) -> Floats:
        return super().state()[-self._problem.n :].copy()

    def sample(self, stops: Ints) -> tuple[Floats, Ints]:
        return Engine.sample(self, stops)  # Copies of the whole state could be huge.


class StepperEngine(Engine):
    """A coordinate method through the readable stepper, which needs no compiler."""

    def __init__(self, plan: Plan, start: Floats, indices: Ints | None) -> None:
        self._stepper = Stepper(plan, start)
        self._order = make_order(plan, indices, self.state, compile_it=False)
        self._errors = _injected_error(plan)

    def advance(self, most: int) -> bool:
        stepper = self._stepper
        for index in self._order.take(min(most, 256)).tolist():
            step = stepper.step(index)
            if not math.isfinite(step.slope):
                stepper.x = step.x
                return False
            if self._errors:
                stepper.x, stepper.v = np.array([stepper.x, stepper.v]) + self._errors.take(1)[0]
            self.steps, self.last_index = self.steps + 1, index
        return True

    def state(self) -> Floats:
        return self._stepper.x.copy()


class GradientEngine(Engine):
    """A full-gradient method; one step is one pass."""

    def __init__(self, plan: Plan, rule: GradientRule, start: Floats) -> None:
        rounding = plan.settings.make_rounding()
        self._state = RoundedArray.of(start, rounding)
        self._iterates = rule.iterates(plan, _products(plan, rounding), self._state)

    def advance(self, most: int) -> bool:
        following = next(self._iterates)
        if not np.isfinite(np.asarray(following)).all():
            return False
        self._state, self.steps = following, self.steps + 1
        return True

    def state(self) -> Floats:
        return np.array(self._state)


def make_engine(
    plan: Plan, start: Floats, indices: Ints | None = None, compile_it: bool = True
) -> Engine:
    """The engine that suits the method and the problem."""
    problem = plan.problem
    if not isinstance(problem, LinearProblem) and plan.settings.make_rounding() is not None:
        raise InputError("A SmoothProblem runs in float64 only: your functions cannot be rounded.")
    if isinstance(plan.method.rule, GradientRule):
        return GradientEngine(plan, plan.method.rule, start)
    if isinstance(problem, LinearProblem) and compile_it:
        return KernelEngine(plan, problem, start, indices)
    if compile_it and (lifted := lifted_form(plan)):
        return LiftedEngine(plan, lifted, start, indices)
    return StepperEngine(plan, start, indices)


def momentum_of(schedule: Schedule, rounding: Rounding | None) -> kernel.Momentum:
    """A schedule's constants as the kernel takes them."""
    constants = [0.5 / schedule.span, schedule.ratio / 2, schedule.ratio, schedule.span]
    return kernel.Momentum(*rounded(np.array([*constants, schedule.final_reach]), rounding))


def _access(
    plan: Plan, problem: LinearProblem | Lifted, rounding: Rounding | None
) -> kernel.Access:
    reads, writes = problem.reads, problem.writes
    packed_reads = pack(reads, rounding)
    return kernel.Access(
        reads=packed_reads,
        writes=packed_reads if writes.block is reads.block else pack(writes, rounding),
        write_unit_at=-1 if writes.unit_at is None else writes.unit_at,
        constants=rounded(np.column_stack([problem.offsets, plan.step_sizes]), rounding),
        gains=np.empty(0)
        if plan.momentum.gains is None
        else rounded(plan.momentum.gains, rounding),
        distance=int(
            np.searchsorted([CACHE_ENTRIES / 8, CACHE_ENTRIES], reads.entries + writes.entries)
        ),
    )


def _injected_error(plan: Plan) -> InjectedError | None:
    settings = plan.settings
    if not settings.error:
        return None
    return InjectedError(
        settings.error, settings.error_kind, plan.weights, plan.problem.writes, settings.seed
    )


def _no_hessian(step: Floats) -> Floats:
    raise TypeError("Only a quadratic has a Hessian: the method's record must ask for one.")


def _products(plan: Plan, rounding: Rounding | None) -> Products:
    problem = plan.problem
    if not isinstance(problem, LinearProblem):
        return Products(problem.gradient, problem.writes.combine, _no_hessian)
    if rounding is None:
        return Products(problem.gradient, problem.writes.combine, problem.reads.times)
    access = _access(plan, problem, rounding)
    offsets = RoundedArray.of(access.constants[:, 0], rounding)

    def read(state: Floats) -> Floats:
        products = np.empty(problem.n)
        kernel.read_all(access, np.asarray(state), products, rounding)
        return RoundedArray.of(products, rounding)

    def push(amounts: Floats) -> Floats:
        state = np.zeros(problem.writes.width)
        kernel.write_all(access, np.asarray(amounts), state, rounding)
        return RoundedArray.of(state, rounding)

    return Products(lambda state: read(state) - offsets, push, read)
