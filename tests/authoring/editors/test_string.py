"""Drawing the string's load."""

import numpy as np
import pytest

import acdm
from acdm.composing.staging import stage
from tests.authoring.editors import by_hand
from tests.authoring.editors.by_hand import changed, edited, opened, problem_of


def test_an_even_load_bends_the_string_into_a_parabola_at_every_n():
    drawn = edited(opened("spd"), "load", (0, 1), (1, 1))
    for n in (2, 50, 200):
        problem, places = problem_of(changed(drawn, n=n)), np.arange(1, n + 1) / (n + 1)
        np.testing.assert_allclose(problem.optimum(problem.start()), 30 * places * (1 - places))
    assert stage(drawn).scene.panels[2].x == stage(changed(drawn, n=10)).scene.panels[2].x
    by_hand.assert_travels(drawn)


def test_a_stroke_changes_only_the_load_under_it_and_follows_to_other_pages():
    before = opened("spd")
    after = edited(before, "load", (0.6, -1), (0.4, -1))
    places = np.flatnonzero(problem_of(before).rhs != problem_of(after).rhs) + 1
    assert places.tolist() == list(range(20, 32))
    elsewhere = opened("precision", **after.problem_texts)
    np.testing.assert_array_equal(problem_of(elsewhere).rhs, problem_of(after).rhs)
    assert edited(after, "reset").values == before.values


def test_no_load_says_so_and_can_be_drawn_on_again():
    for blank in (edited(opened("spd"), "clear"), edited(opened("spd"), "load", (0, 0.03), (1, 0))):
        by_hand.assert_blank(blank, "no load")
        assert np.count_nonzero(problem_of(edited(blank, "load", (0.5, 1))).rhs) == 1


def test_twenty_wavy_strokes_fit_a_link():
    settings, along = opened("spd"), np.linspace(0, 0.5, 200)
    for at in range(20):
        settings = edited(settings, "load", *zip(along + at / 40, np.sin(20 * along), strict=True))
    assert len(settings.values["load"]) == 20
    assert not settings.link_caveat


def test_another_b_for_a_singular_matrix_must_be_in_its_range():
    problem = acdm.SPDProblem([[1, -1], [-1, 1]], [1, -1])
    np.testing.assert_allclose(problem.with_rhs([4, -4]).optimum(np.zeros(2)), [2, -2])
    with pytest.raises(acdm.InputError, match="not in its range"):
        problem.with_rhs([1, 1])


def test_damaged_drawings():
    by_hand.assert_survives_damage("spd", "load", "xd", n="5")
