"""The public entry to every method."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.methods.adaptive import ADAPTIVE, Restarting, first_guess
from acdm.methods.driver import Goal, drive
from acdm.methods.engines import Engine, make_engine
from acdm.methods.exponent import AUTO, Exponent, best_exponent, blind_exponent, default_exponent
from acdm.methods.families import METHODS
from acdm.methods.plan import Plan
from acdm.methods.record import Sigma
from acdm.methods.run import Run, Status, Trace
from acdm.methods.sampling import checked_indices
from acdm.methods.settings import RunSettings, check_size
from acdm.problems import labels
from acdm.problems.base import Problem

AnyEngine = TypeVar("AnyEngine", bound=Engine)


def solve(
    problem: Problem,
    method: str = "acdm",
    *,
    alpha: float | Literal["auto"] | None = None,
    sigma: float | Literal["adaptive"] | None = None,
    x0: ArrayLike | None = None,
    rtol: float = 1e-8,
    max_steps: int | None = None,
    seed: int = 0,
    indices: ArrayLike | None = None,
    form: str = "lazy",
    precision: str | int = "float64",
    rounding: str = "nearest",
    rebase_below: float = 0.1,
    error: float = 0.0,
    error_kind: str = "random",
    callback: Callable[[Floats], object] | None = None,
) -> Run:
    """Run one method on one problem.

    Parameters
    ----------
    problem : SPDProblem, KaczmarzProblem, LeastSquaresProblem, LaplacianProblem, …
    method : str
        ``cd``, ``cd-cyclic``, ``cd-shuffled``, ``cd-greedy``, ``sor``, ``acdm``, ``acdm-simple``,
        ``nu-acdm``, ``gd``, ``agd``, ``chebyshev`` or ``cg``.
    alpha : float or "auto", optional
        The sampling exponent α ≥ 0: coordinate i is drawn in proportion to L_i^α. ``"auto"``
        takes 0 or 1, whichever has the better predicted rate. The default is the paper's 1; but
        with no ``sigma``, ``indices`` or ``max_steps``, it is ``"auto"`` where 1 is predicted to
        miss the limit on work. ``message`` tells of any choice.
    sigma : float or "adaptive", optional
        The strong convexity σ to assume, in the norm Σ L̃_i^(1−α) x_i². That norm is Euclidean
        at α = 1, for ``nu-acdm`` and for the full-gradient methods. By default it is computed.
        ``sor`` always takes it at α = 0, and lengthens its steps by ω = 2/(1 + √(1 − (1 − σ)²)).
        ``"adaptive"`` computes no eigenvalue: it guesses, and restarts with lower guesses.
    x0 : array-like, optional
        The start; by default the origin, or the tree flow of a graph.
    rtol : float
        Stop at this relative residual. With 0, run all of ``max_steps`` or ``indices``.
    max_steps : int, optional
        By default four times what the method's theorem needs, capped at about a minute's work.
    seed : int
        Fixes the draws, and with them the result.
    indices : sequence of int, optional
        Coordinates to replay, counted from 0, in place of the method's own choice.
    form : str
        ``lazy`` (§4.3, rebased), ``lazy-literal`` (§4.3 as printed) or ``plain`` (§4.2).
    precision : str or int
        ``float64``, ``float32``, ``float16``, ``bfloat16``, or 2 to 52 mantissa bits. The data,
        the coefficients and every operation are rounded.
    rounding : str
        ``nearest`` or ``stochastic``.
    rebase_below : float
        The lazy form rebases when det B falls under this.
    error, error_kind : float, str
        Perturb x and v at every step by a vector of norm ε = ``error``, either ``random`` or
        ``constant``. This touches every entry, so it runs in the plain form.
    callback : callable, optional
        Called as ``callback(x)`` after each pass, and after the last step.

    Returns
    -------
    Run
        With ``x``, ``converged``, ``status``, ``message``, ``steps`` and ``trace``. Divergence
        is a status; only bad input raises, as `InputError`.
    """
    _check_problem(problem)
    settings = RunSettings(
        method, 1.0, None, seed, form, precision, rounding, rebase_below, error, error_kind
    )
    goal = Goal(rtol, max_steps, callback=callback)
    return solve_with(problem, settings, goal, alpha, sigma, x0, indices)


def solve_with(
    problem: Problem,
    settings: RunSettings,
    goal: Goal,
    alpha: float | str | None,
    sigma: float | str | None,
    x0: ArrayLike | None,
    indices: ArrayLike | None,
) -> Run:
    """`solve` towards any goal. ``alpha`` and ``sigma`` replace the settings' own."""
    rtol, max_steps, callback = goal.rtol, goal.max_steps, goal.callback
    check_size("rtol", rtol)
    is_auto = isinstance(alpha, str) and alpha == AUTO
    given = 1.0 if alpha is None or is_auto else alpha
    if isinstance(given, str):
        raise InputError(f'alpha must be a number, 0 or more, or "auto"; it is {alpha!r}.')
    if isinstance(sigma, str) and sigma != ADAPTIVE:
        raise InputError(f'sigma must be a number, 0 or more, or "adaptive"; it is {sigma!r}.')
    if not (callback is None or callable(callback)):
        raise InputError(f"callback must be a function of x; it is {callback!r}.")
    is_left_to_us = all(part is None for part in (alpha, sigma, indices, max_steps))
    if sigma is None and indices is None and not problem.is_checked:
        sigma = "adaptive"
    is_adaptive, known = isinstance(sigma, str), None if isinstance(sigma, str) else sigma
    settings = replace(settings, alpha=given, sigma=known)
    x0, said = labels.matched(x0, problem.titles, "x0", "the unknowns")
    exponent = Exponent(given)
    if is_auto:
        exponent = blind_exponent(settings) if is_adaptive else best_exponent(problem, settings)
    elif rtol and problem.n and is_left_to_us and not problem.indefiniteness():
        start = problem.start(x0)
        with np.errstate(all="ignore"):
            first = problem.residual(start) / (problem.reference_residual(start) or 1.0)
        exponent = default_exponent(problem, settings, first / rtol)
    settings = replace(settings, alpha=exponent.alpha)
    run = run_to(problem, settings, goal, x0, indices, is_adaptive)
    return replace(run, notes=(*problem.notes, *said, *filter(None, [exponent.reason]), *run.notes))


def run_to(
    problem: Problem,
    settings: RunSettings,
    goal: Goal,
    x0: ArrayLike | None = None,
    indices: ArrayLike | None = None,
    is_adaptive: bool = False,
) -> Run:
    """`solve` with its settings decided, for callers that want progress reports."""
    check_size("rtol", goal.rtol)
    sequence = None if indices is None else checked_indices(indices, problem.n)
    max_steps = _checked_steps(goal.max_steps)
    if sequence is not None:
        max_steps = len(sequence) if max_steps is None else min(max_steps, len(sequence))
    if goal.rtol == 0 and max_steps is None:
        raise InputError("rtol=0 never stops by itself: give max_steps or indices.")
    start = problem.start(x0)
    if proof := problem.indefiniteness():
        return _unstarted(problem, settings, start, Status.INDEFINITE, f"The proof: {proof}.")
    if problem.n == 0:  # A forest has no cycles to repair.
        return _unstarted(problem, settings, start, Status.CONVERGED)
    checked = replace(goal, rtol=float(goal.rtol), max_steps=max_steps)
    if is_adaptive and sequence is not None:
        raise InputError('sigma="adaptive" makes its own draws, so it takes no indices.')
    if is_adaptive:
        return _run_without_sigma(problem, settings, checked, start)
    plan = Plan(problem, settings)
    if sequence is not None and not plan.is_coordinate:
        raise InputError(f"{settings.method} uses the whole gradient, so it takes no indices.")
    return drive(plan, _begun(plan, partial(make_engine, plan, start, sequence), checked), checked)


def _begun(plan: Plan, new_engine: Callable[[], AnyEngine], goal: Goal) -> AnyEngine:
    if goal.photo_finish:
        goal.photo_finish.begin(plan, new_engine, goal.rtol)
    return new_engine()


def _unstarted(
    problem: Problem, settings: RunSettings, start: Floats, status: Status, *notes: str
) -> Run:
    residual = problem.residual(start) / (problem.residual_scale or 1.0)
    trace = Trace(np.zeros(1, dtype=int), np.zeros(1), np.array([residual]))
    return Run(problem.answer(start), status, 0, trace, start, notes, settings.method)


def _run_without_sigma(problem: Problem, settings: RunSettings, goal: Goal, start: Floats) -> Run:
    if METHODS[settings.method].sigma is Sigma.UNUSED:
        plan = Plan(problem, replace(settings, sigma=0.0))
        return drive(plan, _begun(plan, partial(make_engine, plan, start), goal), goal)
    plan = first_guess(problem, settings)
    engine = _begun(plan, partial(Restarting, plan, start), goal)
    run = drive(plan, engine, goal)
    restarts, sigma = len(engine.guesses) - 1, engine.guesses[-1].sigma
    note = (
        f"After {restarts} restart{'s' * (restarts != 1)}, σ was guessed to be {sigma:.2g}. It may "
        "be less, and the error in x then larger."
    )
    return run if run.status.is_failure else replace(run, notes=(*run.notes, note))


def _check_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError(
            f"solve needs a problem, not a {type(problem).__name__}. For A x = b, call "
            "acdm.solve(acdm.SPDProblem(A, b)); if A is not symmetric positive definite, use "
            "acdm.KaczmarzProblem or acdm.LeastSquaresProblem in its place."
        )


def _checked_steps(max_steps: object) -> int | None:
    if max_steps is None:
        return None
    if not isinstance(max_steps, Real) or not float(max_steps).is_integer() or max_steps < 0:
        raise InputError(f"max_steps must be a whole number, 0 or more; it is {max_steps!r}.")
    return int(float(max_steps))
