"""The claims of /spd's chapters, checked on what is drawn."""

import re

import numpy as np
import pytest
from scipy import fft, linalg, stats

from acdm import authoring as a
from acdm.drawing.marks import Readout, Words
from acdm.lessons.spd.chapters import (
    bowl,
    flat_directions,
    heat_and_wave,
    no_floor,
    one_slope,
    who_is_drawn,
    why_random,
)
from tests.lessons.chapters.reading import chapter_scene


def bowl_corners(kappa):
    x = chapter_scene("spd", "bowl", kappa=kappa).panels[1].marks[-1]
    return np.hstack([x.x, x.y])[:: bowl.FRAMES_A_STEP]


@pytest.mark.parametrize("kappa", [1, 12, 100])
def test_bowl_steps_solve_one_equation_each_and_the_lines_cross_at_the_bottom(kappa):
    problem, corners = bowl.system(kappa), bowl_corners(kappa)
    matrix = problem.hessian()
    assert np.linalg.cond(matrix) == pytest.approx(kappa)
    residuals = corners @ matrix - problem.rhs
    np.testing.assert_allclose([residuals[1::2, 0], residuals[2::2, 1]], 0, atol=1e-12)
    *_, first, second, star = chapter_scene("spd", "bowl", kappa=kappa).panels[1].backdrop
    for row, rhs, line in zip(matrix, problem.rhs, (first, second), strict=True):
        np.testing.assert_allclose(row @ [line.x, line.y], rhs)
    np.testing.assert_allclose(np.r_[star.x, star.y], np.linalg.solve(matrix, problem.rhs))


def test_bowl_that_is_narrower_leaves_cd_further_away():
    left = [np.linalg.norm(bowl_corners(kappa)[-1] - 3) for kappa in (1, 3, 12, 100)]
    assert (np.diff(left) > 0).all()


@pytest.mark.parametrize("seed", [0, 1])
def test_heat_and_wave_twice_as_far_takes_cd_over_four_times_the_work_and_acdm_about_twice(seed):
    def work_to_double(method):
        reach = heat_and_wave.spread(method, seed).fronts.mean(axis=1)
        return 200 / np.interp(reach[-1] / 2, reach, np.arange(0, 201, 5))

    assert 4 < work_to_double("cd") < 5
    assert work_to_double("acdm") == pytest.approx(2, rel=0.15)


def test_heat_and_wave_draws_the_heat_equation_for_cd_with_the_front_on_its_contour():
    waves = 2 - 2 * np.cos(np.pi * np.arange(1, 129) / 129)
    values = waves + waves[:, None]
    steady = fft.dstn(np.pad(np.ones((8, 8)), 60), 1) / values
    warmth = fft.idstn(steady * -np.expm1(-200 * values / 4), 1) / fft.idstn(steady, 1).max()
    picture, *_, front, _ = chapter_scene("spd", "heat-and-wave").panels[0].marks
    drawn = (picture.pixels[-1] / 255) ** (1 / heat_and_wave.SHADE_POWER)
    np.testing.assert_allclose(drawn, warmth, atol=0.02)
    radius = np.sqrt((warmth > 0.01).sum() / np.pi)
    np.testing.assert_allclose(np.hypot(front.x[-1], front.y[-1]), radius, atol=1)


def test_heat_and_wave_has_its_rings_as_often_as_its_prompt_says():
    assert f"every {heat_and_wave.RING_PASSES} passes" in heat_and_wave.heat_and_wave.story.prompt


def test_flat_directions_are_eigenvectors_and_the_longest_is_the_flattest():
    matrix = 2 * np.eye(50) - np.eye(50, k=1) - np.eye(50, k=-1)
    waves, values = flat_directions.waves(50)[:, 1:-1], np.linalg.eigvalsh(matrix)[[0, 2, 6]]
    np.testing.assert_allclose(waves @ matrix, values[:, None] * waves, atol=1e-12)


@pytest.mark.parametrize("n", [20, 50, 100])
def test_flat_directions_stay_with_cd_as_its_mean_predicts_and_not_with_acdm(n):
    cd, acdm = (
        np.array(
            [flat_directions.amplitudes(flat_directions.errors(key, n, s))[-1] for s in range(10)]
        )
        for key in ("cd", "acdm")
    )
    values = 2 - 2 * np.cos(np.pi * flat_directions.HUMPS / (n + 1))
    np.testing.assert_allclose(cd.mean(axis=0), np.exp(-200 * values / 2), atol=0.04)
    assert (np.abs(acdm[:, 0]) < 0.6 * cd[:, 0]).all()
    assert (np.abs(cd[:, 2]) < 0.1 * cd[:, 0]).all()


@pytest.mark.parametrize("alpha", [0, 0.5, 1, 1.5])
def test_who_is_drawn_follows_the_curvatures_and_acdm_starves_none(alpha):
    numbers = chapter_scene("spd", "who-is-drawn", alpha=alpha).numbers
    cd, acdm = (float(numbers[key].strip("%")) / 100 for key in ("cd", "acdm"))
    assert cd == pytest.approx(1 / (27 + 3 * 300**alpha), rel=0.005)
    assert acdm >= 1 / 60
    assert np.diag(who_is_drawn.springs().hessian()) == pytest.approx([300] * 3 + [1] * 27)


def test_who_is_drawn_evenly_leaves_the_stiff_and_too_unevenly_the_soft():
    def left(alpha):
        lanes = chapter_scene("spd", "who-is-drawn", alpha=alpha).panels
        return [np.abs(1 - lane.marks[2].y[-1]) for lane in lanes]

    for even, favoured in zip(left(0), left(1), strict=True):
        assert even[:3].mean() > 3 * favoured[:3].mean()
    cd, acdm = left(1.5)
    assert (cd[3:] == 1).sum() > 20
    assert acdm[3:].max() < 0.5


@pytest.mark.parametrize("kappa", [10, 100, 1000])
def test_one_slope_draws_plain_gradient_descent_and_cd_beats_it(kappa):
    problem, error = one_slope.system(kappa)
    matrix = problem.hessian()
    assert np.linalg.cond(matrix) == pytest.approx(kappa)
    step = np.eye(len(error)) - matrix / np.linalg.eigvalsh(matrix)[-1]
    gd, cd = (
        panel.marks[0].y[-1, 1::3]
        for panel in chapter_scene("spd", "one-slope", kappa=kappa).panels
    )
    np.testing.assert_allclose(gd, np.linalg.matrix_power(step, 30) @ error, atol=1e-9)
    assert np.linalg.norm(cd) < np.linalg.norm(gd) / 3


def test_no_floor_gives_slopes_of_one_and_two_under_the_bounds():
    panel = chapter_scene("spd", "no-floor").panels[1]
    late = no_floor.PASSES >= 30
    for method, power in (("cd", 1), ("acdm", 2)):
        run, bound = (
            next(mark.y for mark in marks if mark.colour == method)
            for marks in (panel.marks, panel.backdrop)
        )
        assert (run < bound).all()
        for curve in (run, bound):
            slope = np.polyfit(np.log(no_floor.PASSES[late]), np.log(curve[late]), 1)[0]
            assert slope == pytest.approx(-power, abs=0.2)


@pytest.mark.parametrize(
    ("alpha", "words"), [(0, "has drawn all 27 soft"), (1, "has never drawn 3 of the 27 soft")]
)
def test_who_is_drawn_counts_the_starved_only_if_there_are_any(alpha, words):
    assert words in chapter_scene("spd", "who-is-drawn", alpha=alpha).verdict


@pytest.mark.parametrize(
    ("name", "settings"),
    [("one-slope", {}), ("one-slope", {"kappa": 1000}), ("flat-directions", {"n": 20})],
)
def test_an_error_that_has_grown_is_not_called_left(name, settings):
    marks = [m for panel in chapter_scene("spd", name, **settings).panels for m in panel.marks]
    words = str([mark.texts for mark in marks if isinstance(mark, Readout | Words)])
    shares = re.findall(r"([\d.]+)% (?:of the error is )?left", words)
    assert max(map(float, shares)) == 100
    assert re.search(r"up \d+% for now", words)


def test_no_floor_draws_the_mean_of_real_runs():
    problem, values = no_floor.bowl(1e-10)
    vectors, at = linalg.hadamard(32) / np.sqrt(32), 20
    answer = vectors.T @ problem.rhs / values
    for method, left in no_floor.mean_errors().items():
        plans = (a.plan(problem, method, sigma=0.0, seed=seed) for seed in range(300))
        ends = np.array([a.iterates_after(plan, no_floor.PASSES[[at]])[0] for plan in plans])
        shares = 1 - ends @ vectors / answer
        drawn = np.interp(np.log(values / values.sum()), np.log(no_floor.SHARES), left[at])
        assert (np.abs(shares.mean(axis=0) - drawn) < 0.01 + 4 * stats.sem(shares)).all()


def test_no_floor_lets_cd_dive_once_its_dot_is_below_sigma():
    directions, race = chapter_scene("spd", "no-floor", flattest=0.001).panels
    assert np.isnan(directions.marks[2].x[-1]).all()
    gaps = race.marks[0].y
    assert gaps[-1] < gaps[np.searchsorted(no_floor.PASSES, 100)] / 1000


@pytest.mark.parametrize("seed", range(3))
def test_why_random_has_the_fixed_orders_win_on_the_string_and_lose_on_sun_and_yes(seed):
    string, tied = (
        {
            name: why_random.passes_needed(why_random.run(why_random.system(matrix), key, seed)[1])
            for key, name in why_random.ORDERS.items()
        }
        for matrix in ("string", "sun-ye")
    )
    assert string["random"] / string["cyclic"] == pytest.approx(2, rel=0.05)
    assert string["SOR"] < string["ACDM"] / 3
    assert min(tied["cyclic"], tied["SOR"]) > 30 * max(tied["random"], tied["shuffled"])


@pytest.mark.parametrize("matrix", ["string", "sun-ye"])
def test_why_random_draws_gauss_and_seidels_error_in_its_first_row(matrix):
    problem = why_random.system(matrix)
    hessian = problem.hessian()
    sweep = -np.linalg.solve(np.tril(hessian), np.triu(hessian, 1))
    first = -np.linalg.solve(hessian, problem.rhs)
    drawn = chapter_scene("spd", "why-random", matrix=matrix).panels[0].marks[0].y[-1, 1:-1]
    expected = np.linalg.matrix_power(sweep, why_random.SHOWN_PASSES) @ first
    np.testing.assert_allclose(drawn, expected / np.abs(first).max(), atol=1e-9)
