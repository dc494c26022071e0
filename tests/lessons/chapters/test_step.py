"""The claims of /step's chapters, checked on what is drawn."""

from itertools import product

import numpy as np
import pytest

from acdm.composing.editor import Edit
from acdm.composing.gestures import Gesture, after
from acdm.lessons.index import LESSONS
from acdm.lessons.step.chapters import dice, lean, safe_step, whole_iteration
from tests.lessons.chapters.reading import chapter_scene


def drawn(bend):
    panel = chapter_scene("step", "safe-step", bend=bend).panels[0]
    (f,), (*_, parabolas, _, x) = panel.backdrop, panel.marks
    return f, parabolas.y[1::4], x.x[3::4, 0], x.y[3::4, 0]


def test_safe_step_uses_the_greatest_curvature_of_f():
    f, *_ = drawn(1)
    curvatures = np.diff(f.y, 2) / (f.x[1] - f.x[0]) ** 2
    assert curvatures.max() == pytest.approx(safe_step.GREATEST_CURVATURE, rel=1e-3)


@pytest.mark.parametrize("bend", [1, 2, 4])
def test_safe_step_goes_to_the_bottom_of_a_parabola_above_f_and_so_downhill(bend):
    f, parabolas, places, heights = drawn(bend)
    assert (parabolas >= f.y - 1e-12).all()
    assert f.x[parabolas.argmin(axis=1)] == pytest.approx(places, abs=0.03)
    assert (np.diff(heights) < 0).all()


def test_safe_step_with_too_flat_a_parabola_goes_uphill():
    *_, heights = drawn(0.12)
    assert (np.diff(heights) > 0).any()


def walked(picks):
    trail = chapter_scene("step", "dice", picks=picks).panels[0].marks[2]
    return np.column_stack([trail.x[-1], trail.y[-1]])


def test_dice_step_ends_lowest_on_its_line_so_a_repeat_is_wasted():
    picks = "vhhvvhv"
    path = walked(picks)
    for letter, before, end in zip(picks, path, path[1:], strict=False):
        along = "hv".index(letter)
        assert end[1 - along] == before[1 - along]
        assert dice.VALLEY.problem.gradient(end)[along] == pytest.approx(0, abs=1e-12)
    stays = np.sum(np.abs(np.diff(path, axis=0)).max(axis=1) < 1e-12)
    assert f"wasted: {stays}." in chapter_scene("step", "dice", picks=picks).verdict


def test_dice_cannot_beat_taking_turns_which_crawls():
    ends = [walked("".join(picks))[-1] for picks in product("hv", repeat=5)]
    best = np.linalg.norm(ends, axis=1).min()
    assert best == pytest.approx(np.linalg.norm(walked("hvhvh")[-1]))
    assert best > 0.75 * np.linalg.norm(dice.VALLEY.start)


def test_dice_buttons_add_steps_until_there_is_no_room():
    def press(key, picks):
        settings = LESSONS["step"].resolve({"chapter": "dice", "picks": picks})
        pressed, refusal = after(settings, [Gesture({}, Edit(key))], lambda _: None)
        return pressed.values["picks"], refusal

    assert press("v", "h") == ("hv", "")
    assert len(press("roll", "h")[0]) == 11
    assert len(press("roll", "h" * 95)[0]) == 100
    assert "Reset" in press("h", "h" * 100)[1]
    assert press("reset", "h") == ("hvhvhv", "")


@pytest.mark.parametrize("picks", ["hx", "h" * 101, "12"])
def test_dice_refuses_picks_that_it_cannot_read(picks):
    assert "h or v" in LESSONS["step"].resolve({"chapter": "dice", "picks": picks}).notices[0]


@pytest.mark.parametrize("reach", [1, 2.5, 3, 4])
def test_scout_magnifies_steps_whose_sum_points_along_the_floor(reach):
    scene = chapter_scene("step", "scout", reach=reach)
    trails = [mark for mark in scene.panels[0].marks if not mark.label]
    v, x = (np.array([mark.x[-1], mark.y[-1]]) for mark in trails)
    assert np.diff(v) == pytest.approx(reach * np.diff(x))
    across, up = x[:, -1] - x[:, 0]
    assert np.degrees(np.arctan2(up, across)) == pytest.approx(30, abs=1)
    assert ("sails past" in scene.verdict) == (v[0, -1] > 0)


def test_lean_puts_y_between_x_and_v_and_one_slope_moves_both():
    marks = chapter_scene("step", "lean", lean=0.3).panels[0].marks[:4]
    to_v, to_y, step, scouted = (np.ravel(np.diff([mark.x[-1], mark.y[-1]])) for mark in marks)
    assert to_y == pytest.approx(0.3 * to_v)
    assert scouted == pytest.approx(3 * step)


def test_lean_of_zero_is_cd():
    x, cd = chapter_scene("step", "lean", lean=0).panels[1].marks[:2]
    assert x.x == pytest.approx(cd.x)


@pytest.mark.parametrize(("share", "gain"), [(0.02, 1.3), (0.2, 2), (0.3, 2)])
def test_lean_beats_cd_on_every_seed_and_the_one_shown_is_no_luckier(share, gain):
    runs = [lean.runs(share, seed) for seed in range(40)]
    ends = np.array([[steps[-1].next_x, plain[-1]] for steps, plain in runs])
    gains = np.divide(*(1 - lean.VALLEY.left(ends)).T)
    assert gains.min() > 1
    assert np.median(gains) > gain
    assert gains[lean.SEED] < 1.1 * np.median(gains)


def test_dice_does_not_say_that_one_pick_alternates():
    assert "alternate" not in chapter_scene("step", "dice", picks="h").verdict
    assert "alternate" in chapter_scene("step", "dice", picks="hv").verdict


@pytest.mark.parametrize("keep", [0.2, 0.9, 1])
def test_whole_iteration_draws_the_four_lines_as_they_are_written(keep):
    shown, matrix = (
        chapter_scene("step", "whole-iteration", keep=keep),
        whole_iteration.VALLEY.problem.hessian(),
    )
    x = v = whole_iteration.VALLEY.start
    for step in whole_iteration.run(keep)[: whole_iteration.SHOWN + 1]:
        y = x + (v - x) / 11
        move = (matrix @ y)[step.index] / matrix[step.index, step.index] * np.eye(2)[step.index]
        x, v = y - move, keep * v + (1 - keep) * y - 2.5 * move
    drawn = {mark.label: [mark.x[-1, 0], mark.y[-1, 0]] for mark in shown.panels[0].marks[-3:]}
    assert np.array([drawn["y"], drawn["new x"], drawn["new v"]]) == pytest.approx(
        np.array([y, x, v])
    )
    assert {0.2: "tight", 0.9: "glides", 1: "slack"}[keep] in shown.verdict


def test_whole_iteration_overshoots_without_the_rein_on_most_seeds_and_seldom_with_it():
    def overshoots(keep):
        runs = [[step.next_x for step in whole_iteration.run(keep, seed)] for seed in range(30)]
        return np.mean(whole_iteration.VALLEY.left(np.array(runs)).min(axis=1) < -0.03)

    assert overshoots(1) > 0.8
    assert overshoots(0.9) < 0.1


@pytest.mark.parametrize("kappa", [25, 100, 400, 1600])
def test_pushes_covers_half_the_way_when_the_closed_forms_do(kappa):
    shown, steps = chapter_scene("step", "pushes", kappa=kappa), np.arange(2000)
    plain, fast = (path.y / 100 for path in shown.panels[1].marks)
    left = (1 - 1 / kappa) ** steps, (1 + steps / kappa**0.5) * (1 - kappa**-0.5) ** steps
    assert plain == pytest.approx(1 - left[0][: len(plain)])
    assert fast == pytest.approx(1 - left[1][: len(fast)])
    assert f"takes {np.argmax(left[0] <= 0.5):,} plain" in shown.verdict
    assert f"takes {np.argmax(left[1] <= 0.5)}, which" in shown.verdict
