"""What /precision claims, held against the cases most likely to refute it."""

import math

import numpy as np
import pytest
from scipy import sparse

from acdm.experiments.floors import best_gap
from acdm.experiments.narrow_formats import relative_determinants
from acdm.methods.settings import RunSettings
from acdm.precision.formats import FORMATS
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem

U_SQUARED = 2.0**-46  # In float32.


def test_a_rounding_floor_is_named_only_where_there_is_one(scene):
    assert "CD (still falling)" in scene("precision").verdict
    assert "no ordinary rounding floor" in scene("precision", problem="valley").notes[0]


@pytest.mark.parametrize(
    ("preset", "name"), [("float32: blow-up", "float32"), ("float64: only later", "float64")]
)
def test_the_literal_form_blows_up_at_machine_precision_and_rebasing_cures_it(
    scene, experiment, best, preset, name
):
    lab, epsilon = scene("precision", preset), FORMATS[name].epsilon
    gaps = best(lab)
    assert max(gaps["Plain"], gaps["Rebased lazy"]) < 100 * epsilon**2
    assert epsilon / 100 < gaps["Literal lazy"] < 100 * epsilon
    assert "The literal lazy form" in lab.verdict
    race, _ = experiment("precision", preset)
    assert np.nanmin(relative_determinants(race, race.lane("lazy-literal"))) < 1000 * epsilon


def test_the_other_presets_of_the_formats(scene, best):
    half = scene("precision", "float16")
    assert "The literal lazy form" in half.verdict
    assert best(half)["Rebased lazy"] < 1e-4
    frozen = scene("precision", "Constant coefficients")
    assert "The literal lazy form" not in frozen.verdict
    assert best(frozen)["Literal lazy"] > 1e3 * best(frozen)["Rebased lazy"]
    late, timely = (
        scene("precision", name).curves["Rebased lazy"][1] for name in ("Rebasing too late", None)
    )
    assert np.median(late[-100:]) > 100 * np.median(timely[-100:])


def test_injected_error_stays_under_delta_and_constant_kicks_raise_the_floor(scene):
    floors = []
    for kind in ("random", "constant"):
        lab = scene("precision", view="injected", error=kind)
        curves = {name: y for name, (_, y) in lab.curves.items()}
        assert "meets" in lab.verdict
        assert np.nanmax(curves["measured error"] / curves["delta"]) < 1
        assert np.nanmax(curves["mean gradient"] / curves["gradient bound"]) < 1
        floors.append(curves["measured error"][-1])
    assert floors[1] > 10 * floors[0]
    assert "breaks" in scene("precision", view="injected", epsilon=1e-3).verdict


def test_a_bit_quarters_the_floor_and_bits_grow_with_log_n(scene):
    curves = scene("precision", view="bits").curves
    for form, factor in (("lazy", 4), ("lazy-literal", 2)):
        bits, floors = curves[f"best gap against bits, {form}"]
        assert 2 ** -np.polyfit(bits[2:], np.log2(floors[2:]), 1)[0] == pytest.approx(
            factor, rel=0.1
        )
    sizes, needed = curves["bits against n, lazy"]
    line = np.polyfit(np.log2(sizes), needed, 1)
    assert 0.5 < line[0] < 3
    assert np.abs(np.polyval(line, np.log2(sizes)) - needed).max() < 1.5


def test_gamma_sticks_and_beta_rounds_to_one(scene):
    def last(**settings):
        curves = scene("precision", view="coefficients", **settings).curves
        return curves["gamma, rounded"][1][-1] / curves["gamma, exact"][1][-1], curves[
            "beta, rounded"
        ][1]

    share, beta = last()
    assert share < 0.99
    assert beta[0] == 1 > beta[-1]
    assert np.all(last(format="custom", bits=5)[1] == 1)
    assert (
        last(format="bfloat16")[0] < 0.7 < 0.9 < last(format="bfloat16", rounding="stochastic")[0]
    )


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


def test_kicked_runs_report_a_floor_only_once_they_are_on_it(scene, facts):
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
