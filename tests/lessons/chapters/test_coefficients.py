"""The claims of /coefficients' chapters, checked on what is drawn."""

import re

import numpy as np
import pytest

from acdm.experiments.iterations import iterations, mean_path
from acdm.lessons.coefficients.chapters import guessing, healing, swing
from tests.lessons.chapters.reading import chapter_scene


def gears(sigma):
    scene = chapter_scene("coefficients", "two-gears", flattest=sigma)
    reach, bound = (panel.marks[sigma > 0] for panel in scene.panels)
    return reach.x, reach.y, bound.y, scene.verdict


@pytest.mark.parametrize("sigma", [0, 0.02, 0.3])
def test_two_gears_bound_follows_from_gamma_and_starts_like_one_over_k_squared(sigma):
    steps, reach, bound, _ = gears(sigma)
    shares = 1 - 1 / (20 * np.interp(np.arange(steps[-1]), steps, reach))
    late = steps >= 100
    from_gamma = np.cumprod(shares)[steps[late] - 1]
    assert bound[late] / bound[late][0] == pytest.approx(from_gamma / from_gamma[0], rel=0.01)
    early = (steps > 50) & (steps < 200)
    assert np.polyfit(np.log(steps[early]), np.log(bound[early]), 1)[0] == pytest.approx(
        -2, abs=0.1
    )


@pytest.mark.parametrize("sigma", [0.02, 0.1, 0.3])
def test_two_gears_ends_level_and_at_the_rate_that_it_states(sigma):
    steps, reach, bound, verdict = gears(sigma)
    assert reach[-1] == pytest.approx(np.sqrt(1000 / (20 * sigma)), rel=0.02)
    tenfold = (steps[-1] - steps[-2]) / np.log10(bound[-2] / bound[-1])
    assert tenfold == pytest.approx(
        int(re.search(r"every ([\d,]+)", verdict)[1].replace(",", "")), rel=0.03
    )


def test_swing_guides_are_the_mean_of_many_runs():
    runs = [
        iterations(swing.plan(4, seed), swing.VALLEY.start, 80)[-1].next_x for seed in range(60)
    ]
    exact = mean_path(swing.plan(4), swing.VALLEY.start, 80)[-1]
    assert np.mean(runs, axis=0) == pytest.approx(exact, abs=0.03)


def test_swing_begins_on_average_just_above_the_limit():
    lowest = [
        swing.VALLEY.left(mean_path(swing.plan(stride), swing.VALLEY.start, 800)).min()
        for stride in (1, 1.2)
    ]
    assert lowest[0] > -1e-6
    assert lowest[1] < -1e-3


@pytest.mark.parametrize(("stride", "word"), [(0.25, "creeps"), (1, "glides"), (3, "swings")])
def test_swing_creeps_glides_or_overshoots_on_most_seeds(stride, word):
    assert word in chapter_scene("coefficients", "swing", stride=stride).verdict
    runs = [
        iterations(swing.plan(stride, seed), swing.VALLEY.start, swing.STEPS) for seed in range(9)
    ]
    reach = runs[0][0].coefficients.reach
    assert reach == pytest.approx(stride * np.sqrt(301 / 4))
    left = swing.VALLEY.left(np.array([[step.next_x for step in run] for run in runs]))
    found = np.select(
        [left.min(axis=1) < -0.02, left[:, -1] > 0.02], ["swings", "creeps"], "glides"
    )
    assert np.mean(found == word) > 0.75


@pytest.mark.parametrize("knock", [0.1, 0.75, 1.25, 3])
def test_healing_shrinks_every_mistake_and_obeys_the_quadratic(knock):
    scene = chapter_scene("coefficients", "healing", knock=knock)
    reach, limit = scene.panels[0].marks[0].y[len(healing.BEFORE) :], np.sqrt(500)
    mistakes = np.abs(reach / limit - 1)
    assert (np.diff(mistakes) < 0).all()
    assert mistakes[-1] < 0.01
    gamma = knock * limit
    for _ in range(healing.HOP):
        gamma = np.roots([1, gamma**2 * 1e-4 - 1 / 20, -(gamma**2)]).max()
    assert reach[1] == pytest.approx(gamma)


def test_guessing_beats_both_bad_guesses_and_ends_near_the_true_sigma():
    gaps, guesses = guessing.untold()
    assert (
        guessing.told(1.0)[-1] < gaps[-1] < min(guessing.told(30.0)[-1], guessing.told(1 / 30)[-1])
    )
    assert guesses[0] > 10
    assert (np.diff(guesses) <= 0).all()
    assert 0.4 < guesses[-1] < 1.6
