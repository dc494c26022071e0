"""The claims of /kaczmarz's chapters, checked on what is drawn."""

from itertools import pairwise

import numpy as np
import pytest

import acdm
from acdm.authoring import race
from acdm.composing.editor import Edit
from acdm.drawing.marks import Picture
from acdm.lessons.kaczmarz.chapters import (
    landing,
    least_squares,
    narrow_wedge,
    ray_by_ray,
    two_lines,
)
from acdm.problems.gallery.tomography import head_scan
from tests.lessons.chapters.reading import chapter_scene


def read(text):
    return float(text.replace("−", "-").replace(",", "").split()[0])


def walk(panel, at=-1):
    return np.hstack([panel.marks[at].x, panel.marks[at].y])


@pytest.mark.parametrize("guess", ["", "4,-2", "2,1", "-2,2", "1e9,0"])
def test_landing_goes_to_the_nearest_point_of_each_line_and_never_recedes(guess):
    places = walk(chapter_scene("kaczmarz", "land-on-a-line", guess=guess).panels[0])[::2]
    for k, (before, (x1, x2)) in enumerate(pairwise(places)):
        miss, along = ((x1 + 4 * x2 - 6, (4, -1)), (x1 - 2 * x2, (2, 1)))[k % 2]
        assert (miss, (before - (x1, x2)) @ along) == pytest.approx((0, 0), abs=1e-12)
    assert (np.diff(np.linalg.norm(places - (2, 1), axis=1)) <= 1e-12).all()


def test_landing_keeps_a_dragged_start_in_the_picture():
    edit = Edit("guess", "drag", points=((0, 0), (99, 1.234)))
    assert landing.landing.edit({"guess": None}, edit) == {"guess": "5,1.23"}


@pytest.mark.parametrize("angle", [2, 9, 30])
def test_narrow_wedge_lands_both_methods_on_the_same_lines(angle):
    scene = chapter_scene("kaczmarz", "narrow-wedge", angle=angle)
    slow, fast = (walk(panel, 1)[1:] for panel in scene.panels)
    slope = np.tan(np.radians(angle / 2))
    assert np.abs(slow[:, 1] / slow[:, 0]) == pytest.approx(slope)
    assert fast[:, 1] == pytest.approx(fast[:, 0] * slow[:, 1] / slow[:, 0], abs=1e-12)


@pytest.mark.parametrize("angle", [3, 9, 15])
def test_narrow_wedge_is_crossed_sooner_with_momentum_whatever_the_seed(angle):
    for seed in range(20):
        paths = race(two_lines.wedge(angle), narrow_wedge.START, narrow_wedge.STEPS, seed=seed)
        slow, fast = paths["cd"][-1], paths["acdm"][-1]
        assert np.linalg.norm(fast) < np.linalg.norm(slow)


@pytest.mark.parametrize("angle", [20, 40, 90])
def test_same_steps_are_drawn_in_both_planes(angle):
    scene = chapter_scene("kaczmarz", "same-steps", angle=angle)
    places, totals = (walk(panel)[::2] for panel in scene.panels)
    half = np.radians(angle / 2)
    normals = np.array([[np.sin(half), np.cos(half)], [np.sin(half), -np.cos(half)]])
    assert places == pytest.approx(places[0] + totals @ normals, abs=1e-12)
    assert ((np.diff(totals, axis=0) != 0).sum(axis=1) <= 1).all()
    said = {name: [read(text) for text in texts][::2] for name, texts in scene.numbers.items()}
    assert np.column_stack([said["first"], said["second"]]) == pytest.approx(totals, rel=0.05)
    assert said["f"] == pytest.approx(np.sum(places**2, axis=1) / 2, rel=0.05)
    assert said["slope"][1:] == pytest.approx(-np.diff(totals, axis=0).sum(axis=1), rel=0.05)
    ring = scene.panels[1].backdrop[0]
    around = np.column_stack([ring.x, ring.y])
    assert np.linalg.norm(places[0] + around @ normals, axis=1) == pytest.approx(4)
    if angle == 90:
        assert places[2] == pytest.approx(0, abs=1e-12)
    else:
        assert f"{1 / np.tan(half):.3g} times as long" in scene.verdict


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_ray_by_ray_momentum_starts_slower_but_ends_sharper(seed):
    truth, films = ray_by_ray.rebuildings(seed)
    slow, fast = (np.linalg.norm(films[key].images - truth, axis=1) for key in ("cd", "acdm"))
    early = np.isin(ray_by_ray.STOPS, ray_by_ray.PASS * np.array([1, 2, 4]))
    assert (fast[early] > slow[early]).all()
    assert fast[-1] < slow[-1] / 2


def test_ray_by_ray_draws_one_smear_and_then_the_error_of_a_real_run():
    matrix, rhs, truth = head_scan(64, 96, 91, 0, 0)
    films = ray_by_ray.rebuildings()[1]
    ray = matrix[[films["cd"].rays[1]]].toarray()[0]
    assert films["cd"].images[1] == pytest.approx(ray * (ray @ truth) / (ray @ ray))
    marks = chapter_scene("kaczmarz", "ray-by-ray", passes=20).panels[0].marks
    shades = [mark for mark in marks if isinstance(mark, Picture)][-1].pixels[-1].ravel()
    run = acdm.solve(acdm.KaczmarzProblem(matrix, rhs), sigma=0, rtol=0, max_steps=20 * len(rhs))
    shown = 0.001 * 1000 ** (shades / 255)
    assert shown == pytest.approx(
        np.clip(np.abs(run.x - truth), 0.001, 1), rel=1000 ** (0.5 / 255) - 0.9999
    )


def test_landing_says_when_the_start_is_the_solution():
    assert chapter_scene("kaczmarz", "land-on-a-line", guess="2,1").verdict.startswith(
        "The start is the solution"
    )


def test_landing_shows_the_numbers_of_the_step_that_it_draws():
    numbers = chapter_scene("kaczmarz", "land-on-a-line", guess="-4,0").numbers
    assert (numbers["move"][2], numbers["row"][2]) == ("−10 ÷ 17", "(1, 4)")
    assert numbers["row"][3] == "(1, −2)"


def test_narrow_wedge_halving_the_angle_quadruples_one_guarantee_and_doubles_the_other():
    wide, narrow = (chapter_scene("kaczmarz", "narrow-wedge", angle=at).numbers for at in (20, 10))
    assert read(wide["sigma"]) == pytest.approx(1 - np.cos(np.radians(20)), rel=0.02)
    assert read(narrow["cd"]) / read(wide["cd"]) == pytest.approx(4, rel=0.05)
    assert read(narrow["acdm"]) / read(wide["acdm"]) == pytest.approx(2, rel=0.05)


@pytest.mark.parametrize("miss", [0.0, 0.25, 1.0, 2.0])
def test_least_squares_columns_settle_where_lstsq_does_and_rows_only_if_the_lines_meet(miss):
    rows, rhs = least_squares.ROWS, least_squares.measurements(miss)
    best, (squares,), *_ = np.linalg.lstsq(rows, rhs)
    scene = chapter_scene("kaczmarz", "least-squares", miss=miss)
    by_rows, by_columns = (walk(panel, -2) for panel in scene.panels)
    assert by_columns[-1] == pytest.approx(best, abs=1e-4)
    assert walk(scene.panels[1]) == pytest.approx(best)
    assert ((np.diff(by_columns, axis=0) != 0).sum(axis=1) == 1).all()
    assert scene.numbers["columns"][-1] == f"{squares / 2:.2f}"
    assert np.abs(by_rows[1:] @ rows.T - rhs).min(axis=1) == pytest.approx(0, abs=1e-12)
    assert by_rows[-1] == pytest.approx(by_rows[-4], abs=1e-3)
    distances = np.linalg.norm(by_rows[-3:] - best, axis=1)
    assert distances.min() > miss / 4 if miss else distances.max() < 1e-3
