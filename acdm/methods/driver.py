"""The loop that owns a run: when to measure it, and when to stop."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.methods.caution import cautions
from acdm.methods.cost import WORK_CAP, step_cost
from acdm.methods.engines import Engine
from acdm.methods.photo_finish import PhotoFinish
from acdm.methods.plan import Plan
from acdm.methods.record import GradientRule
from acdm.methods.run import Run, Status, Trace
from acdm.methods.stopping import OUT_OF_REACH, SETTLED, SHORTEST_STALL, Record, Tolerance

BLOW_UP = 1e30
"""A residual this many times the first one counts as divergence."""


@dataclass(frozen=True)
class Goal:
    """The conditions under which a run ends."""

    rtol: float
    max_steps: int | None = None
    measure: Callable[[Floats], float] | None = None
    """A relative error to bound in place of the residual."""
    report: Callable[[int, float], None] | None = None
    """It is called many times a second, with the steps taken and the relative residual."""
    callback: Callable[[Floats], object] | None = None
    """A function that is given the answer so far after each pass, and after the last step."""
    photo_finish: PhotoFinish | None = None
    """What keeps enough of the run to find the very step that met ``rtol``."""

    @property
    def is_solving(self) -> bool:
        """Whether the caller wants a solution, and not so many steps or a measure of their own."""
        return self.rtol > 0 and self.measure is None


def drive(plan: Plan, engine: Engine, goal: Goal) -> Run:
    """Advance until the goal is met or cannot be."""
    problem, start = plan.problem, engine.state()
    tolerance = Tolerance(problem, start, goal.rtol)
    measure = goal.measure or tolerance.residual
    aim_at = tolerance.aim if goal.is_solving else lambda state, residual: goal.rtol
    cost = step_cost(plan)
    budget, is_costly = _Budget(plan, goal, cost), cost * plan.pass_length > 1e6
    with np.errstate(all="ignore"):
        state, record, proof, is_settled = start, Record(measure(start)), "", False
        steps, residuals = record.steps, record.residuals
        aim = aim_at(state, residuals[0])
        status = Status.CONVERGED if residuals[0] <= aim and goal.rtol else None
        while status is None:
            present = engine.present_plan(plan)
            limit = budget.limit(present, record)
            is_last = limit <= engine.steps
            is_settled = goal.is_solving and tolerance.has_settled(present, state, record, is_last)
            if is_last or is_settled:
                break
            target = min(limit, engine.steps + _stride(plan, aim, is_costly, record))
            status = _advance(plan, engine, target, goal, residuals[-1])
            earlier, state = state, engine.state()
            steps.append(engine.steps)
            residuals.append(measure(state))
            aim = aim_at(state, residuals[-1])
            status = status or _verdict(plan, goal, aim, record)
            if goal.photo_finish and not status:
                goal.photo_finish.keep(engine, residuals[-1])
            if not residuals[-1] <= min(residuals[:-1]):
                proof = problem.indefiniteness(state - earlier)
                status = Status.INDEFINITE if proof else status
        is_met = is_settled or (residuals[-1] <= aim and not (status and status.is_failure))
        if not (is_met or proof) and (goal.is_solving or status):
            proof = problem.indefiniteness(searches=True)
    if goal.callback and engine.steps % plan.pass_length:
        goal.callback(problem.answer(state.copy()))
    if is_met:
        status = Status.CONVERGED
    elif proof:
        status = Status.INDEFINITE
    elif _is_hopeless(plan, goal):
        status = Status.INCONSISTENT
    status = status or Status.MAX_STEPS
    trace = Trace(np.array(steps), np.divide(steps, plan.pass_length), np.array(residuals))
    notes = [f"The proof: {proof}."] if proof else []
    if goal.is_solving and not status.is_failure:
        if status is Status.CONVERGED:
            notes += [SETTLED] * is_settled + cautions(engine.present_plan(plan), start, state)
        elif residuals[-1] <= goal.rtol:
            notes.append("That is small, but the answer is not yet the best one.")
        elif problem.is_measured_against_data and tolerance.is_at_rounding(state, min(residuals)):
            notes += [OUT_OF_REACH] * (status is Status.MAX_STEPS and problem.is_checked)
        notes += problem.remarks(state, status is Status.CONVERGED)
    answer = problem.answer(state)
    return Run(answer, status, engine.steps, trace, state, tuple(notes), plan.method.key)


def visit(engine: Engine, stops: Sequence[int] | Ints) -> Iterator[int]:
    """Pause at each of the ascending step counts in turn. Ends early at a breakdown."""
    for number, stop in enumerate(stops):
        with np.errstate(all="ignore"):
            while engine.steps < stop:
                if not engine.advance(int(stop) - engine.steps):
                    return
        yield number


def _advance(plan: Plan, engine: Engine, target: int, goal: Goal, residual: float) -> Status | None:
    while engine.steps < target:
        to_pass = plan.pass_length - engine.steps % plan.pass_length if goal.callback else target
        if not engine.advance(min(target - engine.steps, to_pass)):
            return Status.BREAKDOWN
        if goal.callback and engine.steps % plan.pass_length == 0:
            goal.callback(plan.problem.answer(engine.state()))
        if goal.report:
            goal.report(engine.steps, residual)
    return None


def _stride(plan: Plan, aim: float, is_costly: bool, record: Record) -> int:
    """Steps until the next measurement. One costs a pass, so they thin out, and close in again
    where the residual's trend meets its aim."""
    steps, residuals, earlier = record.steps, record.residuals, record.halfway - 1
    passes = steps[-1] / plan.pass_length / (1 if is_costly else 2)
    if 0 < aim < min(residuals) and residuals[-1] < 0.99 * residuals[earlier]:
        fall = math.log(residuals[earlier] / residuals[-1]) / (steps[-1] - steps[earlier])
        passes = min(passes, math.log(min(residuals) / aim) / fall / plan.pass_length * 0.6)
    rule = plan.method.rule
    if aim and isinstance(rule, GradientRule) and rule.can_finish_at_once:
        passes = min(passes, steps[-1] / 16)
    return max(1, int(passes)) * plan.pass_length


def _verdict(plan: Plan, goal: Goal, aim: float, record: Record) -> Status | None:
    residuals = record.residuals
    if not residuals[-1] <= BLOW_UP * max(residuals[0], 1):
        return Status.DIVERGED
    if goal.rtol and residuals[-1] <= aim:
        return Status.CONVERGED
    is_stalled = record.steps[-1] >= SHORTEST_STALL * plan.pass_length and not record.has_fallen(
        0.9
    )
    is_rising = residuals[-1] > 10 * min(residuals)  # CG runs away from such a system.
    return Status.INCONSISTENT if (is_stalled or is_rising) and _is_hopeless(plan, goal) else None


def _is_hopeless(plan: Plan, goal: Goal) -> bool:
    return goal.is_solving and plan.problem.is_inconsistent(goal.rtol)


class _Budget:
    """``max_steps``, or four times what the method's rate needs for ``rtol``."""

    def __init__(self, plan: Plan, goal: Goal, cost: float) -> None:
        self._goal = goal
        self._cap = max(1, int(WORK_CAP / cost))
        # Short runs never need the theorem.
        self._limit = min(self._cap, 200 * plan.pass_length)

    def limit(self, plan: Plan, record: Record) -> int:
        if self._goal.max_steps is not None:
            return self._goal.max_steps
        if record.steps[-1] >= self._limit:
            wanted = 4 * plan.steps_to_reduce(max(record.residuals[0] / self._goal.rtol, math.e))
            # A user's σ may flatter the rate, so such a run goes on while it gains.
            if plan.settings.sigma is not None and record.has_fallen(0.9):
                wanted = max(wanted, 2 * self._limit)
            self._limit = int(min(self._cap, max(self._limit, wanted)))
        return self._limit
