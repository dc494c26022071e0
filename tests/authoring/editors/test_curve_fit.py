"""Adding, dragging and removing the points of a kernel fit."""

import numpy as np
import pytest

from acdm.authoring.editors.curve_fit import GRID, samples
from acdm.composing.staging import stage
from acdm.drawing.marks import Line
from tests.authoring.editors import by_hand
from tests.authoring.editors.by_hand import changed, edited, opened


def moved(settings, at, *place):
    return edited(settings, f"point-{at}", (0, 0), place, action="drag")


def removed(settings, at):
    return edited(settings, f"remove-{at}", (0, 0), action="tap")


def test_points_keep_their_order_and_repeated_moves_take_no_room():
    settings = opened("spd", problem="kernel", n=10)
    expected = np.vstack([samples(settings.values), [0.2, -1]])
    settings = edited(settings, "points", (0.9, 1), tool="add")
    for x in (0.3, 0.6, 0.2):
        settings = moved(moved(settings, 4, x, 1.5), 11, x, -1)
    expected[3] = 0.2, 1.5
    np.testing.assert_allclose(samples(settings.values), expected, atol=1e-3)
    assert len(settings.values["points"]) == 2
    by_hand.assert_travels(settings)
    settings = removed(removed(removed(settings, 11), 4), 1)
    np.testing.assert_array_equal(samples(settings.values), np.delete(expected, [0, 3, 10], 0))


def test_every_method_ends_on_the_directly_solved_fit(find_marks):
    settings = moved(opened("spd", problem="kernel", n=5, ridge=0.1), 2, 0.5, 1.8)
    x, y = samples(settings.values).T
    weights = np.linalg.solve(np.exp(-50 * (x - x[:, None]) ** 2) + 0.1 * np.eye(5), y)
    fit, scene = np.exp(-50 * (x - GRID[:, None]) ** 2) @ weights, stage(settings).scene
    np.testing.assert_allclose(scene.panels[0].backdrop[0].y, fit, atol=1e-12)
    for method in ("cd", "acdm"):
        np.testing.assert_allclose(find_marks(scene, Line, group=method)[0].y[-1], fit, atol=1e-4)


def test_a_fit_can_start_from_no_points_in_a_panel_of_one_size():
    settings = edited(opened("spd", problem="kernel"), "clear")
    by_hand.assert_blank(settings, "no points")
    for x in (0.2, 0.25, 0.25):
        settings = edited(settings, "points", (x, 1), tool="add")
        scene = stage(settings).scene
        assert (scene.trouble, scene.panels[0].rows) == ("", 6)


@pytest.mark.parametrize(("key", "value"), [("n", 20), ("draw", 1), ("ridge", 1)])
def test_edits_go_when_their_points_do(key, value):
    settings = changed(removed(opened("spd", problem="kernel"), 3), **{key: value})
    assert bool(settings.values["points"]) == (key == "ridge")


def test_damaged_drawings_and_unknown_points():
    by_hand.assert_survives_damage("spd", "points", "xmra", problem="kernel", n="5")
    assert not removed(opened("spd", problem="kernel", n=5), 6).values["points"]
