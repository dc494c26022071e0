"""Shuffled CD and SOR, and how the orders compare."""

import itertools
from collections import Counter

import numpy as np
import pytest
from scipy import stats

import acdm
from acdm.methods.adaptive import Restarting, first_guess
from acdm.methods.driver import visit
from acdm.methods.engines import make_engine
from acdm.methods.families import METHODS
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.methods.sampling import Shuffled
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite

PROBLEMS = {
    "sun-ye": definite.sun_ye(50, 0.8, 0),
    "string": acdm.SPDProblem(definite.second_difference(50), np.ones(50)),
}


def taken(source, count, block):
    blocks = []
    while (left := count - sum(map(len, blocks))) > 0:
        blocks.append(source.take(min(block, left)))
    return np.concatenate(blocks)


def passes_to_gap(problem, method, seed=0, indices=None):
    """The first pass at which the relative gap, by a direct solve, is under 10⁻⁸."""
    engine = make_engine(Plan(problem, RunSettings(method, seed=seed)), problem.start(), indices)
    states, _ = engine.sample(np.arange(6000) * problem.n)
    matrix = problem.hessian()
    errors = states - np.linalg.solve(matrix, problem.rhs)
    gaps = np.sum(errors @ matrix * errors, axis=1)
    return np.flatnonzero(gaps <= 1e-8 * gaps[0])[0]


def test_each_pass_is_a_uniform_permutation_whatever_the_pass_before():
    passes = [tuple(row) for row in taken(Shuffled(3, 0), 3 * 14_400, 1000).reshape(-1, 3)]
    pairs = Counter(zip(passes[::2], passes[1::2], strict=True))
    assert set(pairs) == set(itertools.product(itertools.permutations(range(3)), repeat=2))
    assert stats.chisquare(list(pairs.values())).pvalue > 0.01


@pytest.mark.parametrize("n", [1, 2, 7, 300])
@pytest.mark.parametrize("compile_it", [True, False])
def test_a_seed_fixes_the_shuffles_however_they_are_cut(n, compile_it):
    whole = Shuffled(n, 5).take(900)
    for block in (1, 5, 301):
        np.testing.assert_array_equal(taken(Shuffled(n, 5, compile_it), 900, block), whole)
    np.testing.assert_array_equal(Shuffled(n, 0, compile_it).reseeded(5).take(900), whole)


def test_sun_and_yes_matrix_has_its_two_eigenvalues():
    values = np.linalg.eigvalsh(definite.sun_ye(10, 0.8, 0).matrix)
    np.testing.assert_allclose(values, [0.2] * 9 + [8.2])


@pytest.mark.parametrize(
    ("name", "method", "expected"),
    [
        ("sun-ye", "cd-cyclic", 2985),
        ("sun-ye", "cd-shuffled", 42),
        ("sun-ye", "cd", 50),
        ("sun-ye", "sor", 4942),
        ("sun-ye", "acdm", 41),
        ("string", "cd-cyclic", 2425),
        ("string", "cd-shuffled", 3042),
        ("string", "cd", 4853),
        ("string", "sor", 102),
        ("string", "acdm", 416),
    ],
)
def test_the_documented_passes(name, method, expected):
    is_randomised = METHODS[method].is_randomised
    seeds = range(9 if is_randomised else 1)
    passes = np.median([passes_to_gap(PROBLEMS[name], method, seed) for seed in seeds])
    assert passes == pytest.approx(expected, rel=0.05 if is_randomised else 0.001)


def test_sor_needs_a_fixed_order_and_on_the_string_any_will_do():
    string, shuffles = PROBLEMS["string"], Shuffled(50, 0).take(50 * 6000)
    assert passes_to_gap(string, "sor", indices=shuffles) == pytest.approx(1100, rel=0.1)
    assert passes_to_gap(string, "sor", indices=shuffles[:50]) == pytest.approx(102, rel=0.2)


@pytest.mark.parametrize("method", ["cd-cyclic", "sor"])
@pytest.mark.parametrize("sigma", [None, 0.2, "adaptive"])
def test_a_fixed_order_is_given_the_time_that_it_needs(method, sigma):
    problem = PROBLEMS["sun-ye"]
    run = acdm.solve(problem, method, sigma=sigma)
    assert run.converged
    np.testing.assert_allclose(run.x, np.linalg.solve(problem.matrix, problem.rhs), atol=1e-5)


@pytest.mark.parametrize("method", ["cd-shuffled", "sor"])
def test_no_bound_is_claimed(method):
    string = PROBLEMS["string"]
    assert Outset(Plan(string, RunSettings(method)), string.start()).bound(np.ones(1)) is None


@pytest.mark.parametrize("method", ["cd-shuffled", "sor"])
@pytest.mark.parametrize("sigma", [None, "adaptive"])
def test_logistic_regression_is_solved(method, sigma):
    problem = definite.logistic_regression(10, 1e-3, 0)
    run = acdm.solve(problem, method, sigma=sigma)
    assert run.converged
    np.testing.assert_allclose(run.x, problem.optimum(problem.start()), atol=1e-5)


def test_sor_says_why_it_needs_a_sigma_and_can_guess_one():
    bowl = acdm.SmoothProblem(lambda x: (x[0] - 1) ** 2, lambda x, i: 2 * (x[0] - 1), [3.0])
    with pytest.raises(acdm.InputError, match="sor needs sigma > 0, or ω would be 2"):
        acdm.solve(bowl, "sor")
    assert acdm.solve(bowl, "sor", sigma="adaptive").x == pytest.approx([1])


@pytest.mark.parametrize("method", ["cd-shuffled", "sor"])
def test_an_unchecked_matrix_is_solved_or_shown_indefinite(method):
    definite_one, saddle = (
        acdm.SPDProblem([[1, c], [c, 1]], [1, 3], check=False) for c in (0.9, 2)
    )
    assert acdm.solve(definite_one, method).x == pytest.approx([-1.7 / 0.19, 2.1 / 0.19])
    assert acdm.solve(saddle, method).status == "indefinite"


def test_sors_guesses_never_pass_the_true_sigma(problem):
    engine = Restarting(first_guess(problem, RunSettings("sor")), problem.start())
    list(visit(engine, [500 * problem.n]))
    true = Plan(problem, RunSettings("sor")).sigma
    assert len(engine.guesses) > 1
    assert min(guess.sigma for guess in engine.guesses) >= 0.999 * true


@pytest.mark.parametrize("grid", [definite.poisson_line(200), definite.poisson_square(30)])
def test_guessing_costs_sor_little_where_its_factor_is_the_best(grid):
    known, blind = (acdm.solve(grid, "sor", sigma=sigma) for sigma in (None, "adaptive"))
    assert blind.converged
    assert blind.steps <= 2.5 * known.steps


@pytest.mark.parametrize("precision", [4, "bfloat16", "float16", "float32"])
def test_rounding_never_makes_sors_step_a_mere_reflection(precision):
    """With so small a σ, ω would round to 2, and x would swing between 0 and 2."""
    line = acdm.SPDProblem([[1.0]], [1.0])
    run = acdm.solve(line, "sor", sigma=1e-30, precision=precision, rtol=0, max_steps=1)
    assert 1.7 < run.x[0] < 2
