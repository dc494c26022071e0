"""The claims of /precision's chapters, checked on what is drawn."""

import numpy as np
import pytest

from acdm.composing.staging import stage
from acdm.lessons.index import LESSONS
from acdm.lessons.precision.chapters import blow_up, digits, grid
from acdm.precision.formats import Format
from acdm.precision.rounding import rounded
from tests.lessons.chapters.reading import chapter_scene

BLOW_UP_BITS = (20, 23, 30, 36, 44, 52)


def test_grid_of_ten_bits_is_that_of_the_hardwares_float16():
    every = np.arange(0x7C00, dtype=np.uint16).view(np.float16)
    assert (grid.floats(10)[:-1] == every[(every >= 0.25) & (every < 4)]).all()


@pytest.mark.parametrize("bits", [4, 5, 6, 7])
def test_grid_holds_every_point_and_swallows_the_last_steps(bits):
    whole, close = chapter_scene("precision", "grid", grid_bits=bits).panels
    path, (_, box, *_, last, other) = whole.marks[0], close.marks
    assert np.isin([path.x, path.y], whole.backdrop[0].x).all()
    assert (rounded(grid.MATRIX, Format(bits).rounding()) == grid.MATRIX).all()
    for arrow in (last, other):
        assert box.x[-1].min() <= arrow.x[-1, 1] <= box.x[-1].max()
        assert box.y[-1].min() <= arrow.y[-1, 1] <= box.y[-1].max()
    assert len(path.x) < grid.MOST_STEPS - 2


def test_grid_with_more_bits_sticks_nearer_but_never_arrives():
    solution = np.linalg.solve(grid.MATRIX, grid.RHS)
    misses = [np.linalg.norm(grid.walk(bits)[-1] - solution) for bits in (4, 5, 6, 7)]
    assert (np.diff(misses) < 0).all()
    assert misses[-1] > 0


@pytest.mark.parametrize("bits", [4, 5, 6, 7])
def test_grid_loses_the_steps_that_its_formula_says_are_lost(bits):
    scene = chapter_scene("precision", "grid", grid_bits=bits)
    step, half = (np.array(scene.numbers[name][::3], dtype=float) for name in ("step", "half"))
    points = grid.walk(bits)
    has_moved = np.append(np.diff(points, axis=0).any(axis=1), [False, False])
    assert not has_moved[step < half].any()
    assert has_moved[step > half].all()


def test_digits_level_off_four_times_lower_for_each_bit_after_falling_at_one_pace():
    lengths = np.arange(10, 49, 2)
    gaps, exact = np.array([digits.run(int(bits))[1] for bits in lengths]), digits.run("float64")[1]
    earlier, floors = np.median(gaps[:, -36:-18], axis=1), np.median(gaps[:, -18:], axis=1)
    assert (floors > earlier / 4).all()
    assert 2 ** -np.polyfit(lengths, np.log2(floors), 1)[0] == pytest.approx(4, rel=0.05)
    assert (np.abs(np.log10(gaps / exact))[exact > 1000 * floors[:, None]] < 0.5).all()


def test_digits_drawn_large_are_those_of_a_direct_solve():
    truth = np.linalg.solve(digits.PROBLEM.matrix, digits.PROBLEM.rhs)[digits.WATCHED]
    marks = chapter_scene("precision", "digits").panels[0].marks
    right = ["".join(mark.texts[-1]) for mark in marks[3::3]]
    assert all(repr(float(truth)).startswith(text) for text in right)
    assert (np.diff([len(text) for text in right]) > 0).all()


@pytest.mark.parametrize("bits", BLOW_UP_BITS)
def test_blow_up_ruins_the_literal_string_and_spares_the_rebased_one(bits):
    scene = chapter_scene("precision", "blow-up", run_bits=bits)
    solution = np.linalg.solve(blow_up.PROBLEM.matrix.toarray(), blow_up.PROBLEM.rhs)
    literal, rebased = (np.abs(lane.marks[1].y - solution).max(axis=1) for lane in scene.panels)
    assert np.nanmin(literal) < 0.05
    assert not literal[-1] < 0.5
    assert rebased[-1] < 0.005
    if "divides by zero" in scene.verdict:
        areas = blow_up.run("lazy-literal", bits)[1]
        assert np.isnan(literal[-1])
        assert abs(areas[np.isfinite(areas)][-1]) < 2.0**-bits


@pytest.mark.parametrize("seed", range(5))
def test_blow_up_is_put_off_by_more_bits_and_never_prevented(seed):
    runs = [blow_up.run("lazy-literal", bits, seed)[0] for bits in BLOW_UP_BITS]
    assert (np.diff([blow_up.step_of_ruin(states) for states in runs]) > 0).all()
    assert all(np.isnan(states[-1]).all() or np.abs(states).max() > 10 for states in runs)


@pytest.mark.parametrize("bits", BLOW_UP_BITS)
def test_blow_up_comes_near_the_step_that_its_formula_gives(bits):
    scene = chapter_scene("precision", "blow-up", run_bits=bits)
    told = float(scene.numbers["noise"].replace(",", ""))
    assert scene.events[0].moment == pytest.approx(told, rel=0.1)


def test_explores_bars_count_the_digits_of_the_curves_beside_them():
    scene = stage(LESSONS["precision"].resolve({"seed": "0"})).scene
    gaps = [mark.y[-1] for mark in scene.panels[0].marks[-4:]]
    cd, plain, literal, rebased = (bar.x[-1, 1] for bar in scene.panels[1].marks[::3])
    assert 100.0 ** -np.array([cd, plain, rebased]) == pytest.approx(np.delete(gaps, 2), 1e-6, 0)
    assert literal == 0
