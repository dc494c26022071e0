"""A run in progress, behind one interface: the kernel, the stepper or a full-gradient method."""

import math
from abc import ABC, abstractmethod

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.errors import InputError
from acdm.methods import kernel
from acdm.methods.cost import CACHE_ENTRIES, step_cost
from acdm.methods.plan import Plan
from acdm.methods.record import GradientRule, Products
from acdm.methods.row_access import pack
from acdm.methods.sampling import make_order
from acdm.methods.schedule import Schedule
from acdm.methods.stepper import Stepper
from acdm.precision.formats import Rounding
from acdm.precision.injection import InjectedError
from acdm.precision.rounded_array import RoundedArray
from acdm.precision.rounding import rounded
from acdm.problems.base import LinearProblem

BLOCK_STEPS = 2**14
BLOCK_ENTRIES = 2e7


class Engine(ABC):
    """Takes steps on request. Looking at it changes nothing."""

    steps = 0
    last_index: int | None = None
    """The coordinate of the latest step."""

    @abstractmethod
    def advance(self, most: int) -> bool:
        """Take at least one and at most so many steps, briefly. False at a breakdown."""

    @abstractmethod
    def state(self) -> Floats:
        """The iterate x_k, as a new array."""


class KernelEngine(Engine):
    """A coordinate method on a linear problem, compiled."""

    def __init__(
        self, plan: Plan, problem: LinearProblem, start: Floats, indices: Ints | None
    ) -> None:
        settings = plan.settings
        self._rounding = settings.make_rounding()
        self._access = _access(plan, problem, self._rounding)
        self._order = make_order(plan, indices, self.state)
        self._is_accelerated = plan.method.has_lazy_form
        self._is_plain = settings.form == "plain" or settings.error > 0
        self._rebase_below = float(settings.rebase_below if settings.form == "lazy" else -math.inf)
        self._errors = _injected_error(plan)
        self._problem, self._refresh_every = problem, max(64 * problem.n, BLOCK_STEPS)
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
        until_refresh = self._refresh_every - self.steps % self._refresh_every
        indices = self._order.take(min(most, self._block, until_refresh))
        common = (self._access, indices, self.stored)
        if not self._is_accelerated:
            taken = kernel.descend(*common, self._rounding)
        elif self._is_plain:
            kicks = self._errors.take(len(indices)) if self._errors else np.empty((0, 2, 0))
            taken = kernel.accelerate_plainly(
                *common, self._carried, self._momentum, kicks, self._rounding
            )
        else:
            taken = kernel.accelerate_lazily(
                *common, self._carried, self._momentum, self._rebase_below, self._rounding
            )
        self.steps += taken
        self.last_index = int(indices[min(taken, len(indices) - 1)])
        if taken == until_refresh and self._rounding is None:
            for vector in self.stored.reshape(-1, 1 + self._is_accelerated).T:
                vector[:] = self._problem.refreshed(vector.copy())
        return taken == len(indices)

    def state(self) -> Floats:
        return self._combine(self.basis[0]) if self._is_accelerated else self.stored.copy()

    def momentum_state(self) -> Floats:
        """The second point v_k, as a new array."""
        return self._combine(self.basis[1]) if self._is_accelerated else self.state()

    @property
    def basis(self) -> Floats:
        """B_k: its rows give x and v from the two stored vectors."""
        return self._carried[kernel.X_FIRST : kernel.V_SECOND + 1].reshape(2, 2).copy()

    @property
    def determinant(self) -> float:
        """The determinant of the lazy form's matrix B_k."""
        (x1, x2), (v1, v2) = self.basis
        return float(x1 * v2 - x2 * v1)

    @property
    def rebases(self) -> int:
        """How often B has been reset."""
        return int(self._carried[kernel.REBASES])

    def _combine(self, shares: Floats) -> Floats:
        # Always to nearest: a stochastic rounding here would use up the run's random bits.
        rounding = self._rounding and self._rounding._replace(is_stochastic=False)
        first = rounded(shares[0] * self.stored[0::2], rounding)
        return rounded(first + rounded(shares[1] * self.stored[1::2], rounding), rounding)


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
    return StepperEngine(plan, start, indices)


def momentum_of(schedule: Schedule, rounding: Rounding | None) -> kernel.Momentum:
    """A schedule's constants as the kernel takes them."""
    constants = [0.5 / schedule.span, schedule.ratio / 2, schedule.ratio, schedule.span]
    return kernel.Momentum(*rounded(np.array([*constants, schedule.final_reach]), rounding))


def _access(plan: Plan, problem: LinearProblem, rounding: Rounding | None) -> kernel.Access:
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
        exceeds_cache=reads.entries + writes.entries > CACHE_ENTRIES,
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
