"""The claims of /coefficients' chapters, checked on what is drawn."""

import numpy as np
import pytest

from acdm import authoring as a
from acdm.experiments.iterations import iterations, mean_path
from acdm.lessons.coefficients.chapters import guessing, healing, swing, two_gears
from acdm.theory.expectation import exact_expectation
from tests.lessons.chapters.reading import chapter_scene


@pytest.mark.parametrize("sigma", [0.02, 0.1, 0.3])
def test_two_gears_reach_climbs_by_the_rule_and_levels_off_at_the_cap(sigma):
    held, growing = chapter_scene("coefficients", "two-gears", flattest=sigma).panels[0].marks
    diagonal = np.diag(two_gears.problem().hessian())
    total, gamma, reaches = np.maximum(diagonal, diagonal.mean()).sum(), 1 / 40, []
    for _ in range(two_gears.LENGTH + 1):
        slope = 1 / 20 - gamma**2 * sigma / total
        reaches.append(gamma := (slope + np.sqrt(slope**2 + 4 * gamma**2)) / 2)
    assert growing.y == pytest.approx(np.array(reaches)[growing.x], abs=0.03)
    assert held.y == pytest.approx(np.sqrt(total / (20 * sigma)))
    assert growing.y[-1] == pytest.approx(held.y[0], rel=0.06)


@pytest.mark.parametrize("sigma", [0.02, 0.3])
def test_two_gears_growing_is_ahead_at_first_unless_all_error_is_flat(sigma):
    problem = two_gears.problem()
    flattest = np.linalg.eigh(problem.hessian())[1][:, 0]

    def mean_gaps(start):
        plans = [a.plan(problem, method, sigma=sigma) for method in ("acdm", "acdm-simple")]
        return [exact_expectation(plan, start, 400)[-1] for plan in plans]

    growing, held = mean_gaps(problem.start())
    assert growing < held / 3
    growing, held = mean_gaps(problem.optimum(problem.start()) + flattest)
    assert held < growing


def test_two_gears_has_no_cap_when_sigma_is_0():
    scene = chapter_scene("coefficients", "two-gears", flattest=0)
    (reach,), (gap,) = (panel.marks for panel in scene.panels)
    assert reach.y[-1] == pytest.approx(two_gears.LENGTH / 40, rel=0.01)
    assert gap.y[-1] < 1e-4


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
