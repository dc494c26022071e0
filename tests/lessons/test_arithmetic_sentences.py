"""The general sentences on the pages about cost and rounding, and what they call a floor."""

import math

import numpy as np
import pytest
from scipy import sparse

from acdm.experiments.floors import best_gap, floor_of, is_falling, sampled_gaps
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem

STEPS = np.arange(201)
U_SQUARED = 2.0**-46  # In float32.


def facts(scene):
    return {fact.label: fact.value for fact in scene.facts}


def test_a_floor_is_the_level_that_a_run_hovers_at():
    noise = np.random.default_rng(0).lognormal(0, 0.5, len(STEPS))
    curve = STEPS, np.exp(-0.25 * STEPS) + 1e-9 * noise
    assert floor_of(curve, 0.25) == pytest.approx(1e-9, rel=0.2)
    assert not is_falling(curve)


@pytest.mark.parametrize(
    ("gaps", "rate"),
    [
        pytest.param(np.exp(-1e-4 * STEPS), 1e-4, id="a slow method"),
        pytest.param(1 / (1.0 + STEPS) ** 2, 0.25, id="creeping far under its rate"),
        pytest.param(np.exp(0.1 * STEPS), 0.25, id="rising"),
        pytest.param(np.where(STEPS < 190, 1, np.nan), 0.25, id="broken down"),
        pytest.param(np.where(STEPS < 50, 1, 0), 0.25, id="exact"),
    ],
)
def test_these_are_not_floors(gaps, rate):
    assert floor_of((STEPS, gaps), rate) is None


def test_a_flat_run_has_a_floor_if_its_twin_goes_on_falling():
    flat = STEPS, np.full(len(STEPS), 0.01)
    assert floor_of(flat, 1e-4, twin=flat) is None
    assert floor_of(flat, 1e-4, twin=(STEPS, np.exp(-0.25 * STEPS))) == 0.01


@pytest.mark.parametrize("precision", ["float64", "float32", "float16", "bfloat16"])
def test_a_run_four_times_as_long_stays_at_the_floor(precision):
    problem, settings = definite.poisson_line(20), RunSettings(precision=precision)
    start, rate = problem.start(), Plan(problem, settings).rate
    floor = floor_of(sampled_gaps(problem, start, settings, math.ceil(52 / rate)), rate)
    _, gaps = sampled_gaps(problem, start, settings, math.ceil(208 / rate))
    assert floor / 3 < np.median(gaps[-20:]) < 3 * floor


def test_on_a_long_string_plain_acdm_hovers_far_above_u_squared_and_cd_is_still_falling(scene):
    lab = scene("precision", problem="poisson-1d", n=200)
    plain, rebased = (np.median(lab.curves[name][1][-50:]) for name in ("Plain", "Rebased lazy"))
    assert plain > 1e5 * U_SQUARED
    assert rebased < plain / 100
    assert "CD (still falling)" in lab.verdict
    assert "plain (levels off" in lab.verdict


def test_it_is_rounding_the_blends_that_lifts_the_plain_floor():
    """Constant-coefficient ACDM from x*, with float32 arithmetic in just one of its parts."""
    n, problem = 50, definite.poisson_line(50)
    matrix, solution = problem.hessian(), problem.optimum(problem.start())
    theta = math.sqrt(np.linalg.eigvalsh(matrix)[0] / (2 * n * np.trace(matrix)))

    # θ is rounded so that the two shares of a blend sum to exactly 1.
    keep = float(np.float32(1 - theta))

    def hover(in_blend, in_step):
        x, v, gaps = solution.copy(), solution.copy(), []
        for i in np.random.default_rng(0).integers(n, size=int(10 / theta)):
            x = in_blend(in_blend(keep * x) + in_blend((1 - keep) * v))
            v = in_blend(in_blend(keep * v) + in_blend((1 - keep) * x))
            length = matrix[i] @ (x - solution) / 2
            x[i], v[i] = in_step(x[i] - length), in_step(v[i] - length / (2 * n * theta))
            gaps.append((x - solution) @ matrix @ (x - solution))
        return np.median(gaps[len(gaps) // 2 :])

    def narrow(values):
        return np.float64(np.float32(values))

    assert hover(narrow, np.float64) > 10 * hover(np.float64, narrow) > 0


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_stochastic_bfloat16_turns_a_stall_into_a_blow_up(scene, seed):
    nearest, stochastic = (
        scene("precision", format="bfloat16", rounding=rounding, seed=seed).verdict
        for rounding in ("nearest", "stochastic")
    )
    assert "The literal lazy form" not in nearest
    assert "The literal lazy form" in stochastic


def test_a_deeper_gap_raises_both_lines_and_the_literal_one_faster(scene):
    labs = [scene("precision", view="bits", accuracy=gap) for gap in (1e-4, 1e-6, 1e-8, 1e-10)]
    rebased, literal = (
        np.diff([lab.curves[f"bits against n, {form}"][1] for lab in labs], axis=0)
        for form in ("lazy", "lazy-literal")
    )
    assert rebased.min() > 0
    assert literal.min() > 0
    assert np.all(literal.mean(axis=1) > 1.5 * rebased.mean(axis=1))


@pytest.mark.parametrize("form", ["plain", "lazy"])
def test_a_larger_kappa_buys_less_accuracy_with_the_same_bits(scene, form):
    easy, hard = (
        scene("precision", view="bits", kappa=kappa).curves[f"best gap against bits, {form}"][1]
        for kappa in (10, 10_000)
    )
    assert np.all(hard > 5 * easy)


def test_kicked_runs_report_a_floor_only_once_they_are_on_it(scene):
    assert "Floor reached" in facts(scene("precision", view="injected"))
    cut_short = scene("precision", view="injected", problem="poisson-1d", n=200, epsilon=1e-14)
    assert cut_short.curves["measured error"][1][-1] > 1e-4
    assert "Floor reached" not in facts(cut_short)


def test_in_float16_gamma_never_grows_with_2000_coordinates_and_the_method_fails():
    problem = SPDProblem(definite.second_difference(2000) + sparse.eye_array(2000))
    assert np.float16(1 / 8000) ** 2 == 0
    narrow, wide = (
        best_gap(problem, problem.start(), RunSettings(precision=precision), 100_000)
        for precision in ("float16", "float32")
    )
    assert wide < 1e-6
    assert narrow > 0.5


def test_an_overflow_of_gamma_is_named(scene):
    lab = scene("precision", view="coefficients", problem="skewed", n=2, skew=1e6)
    assert lab.curves["gamma, exact"][1][-1] ** 2 > np.finfo(np.float16).max
    assert "overflows" in lab.verdict


def test_one_over_theta_exceeds_n_for_a_definite_matrix_but_not_for_a_tall_system(scene):
    assert float(facts(scene("lazy", problem="spectrum", n=20, kappa=1))["1/θ"]) > 20
    tall = scene("lazy", problem="random", rows=300, columns=2, kappa=1)
    assert float(facts(tall)["1/θ"]) < 300


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_the_lowest_rebase_threshold_lets_the_forms_drift_apart(scene, seed):
    eager, late = (
        scene("lazy", rebase=at, seed=seed).curves["distance"][1].max() for at in (0.1, 1e-12)
    )
    assert late > 10 * eager
