"""The claims of /limits' chapters, checked on what is drawn."""

import re

import numpy as np
import pytest
from scipy.sparse.linalg import cg

from acdm.composing.editor import Edit
from acdm.drawing.marks import Cursor, Dots, Line
from acdm.experiments import work_map
from acdm.lessons.limits import cells
from acdm.lessons.limits.chapters import frontier, spectrum_duel
from acdm.problems.gallery import definite
from tests.lessons.chapters.reading import chapter_scene


def of_kind(marks, kind):
    return [mark for mark in marks if isinstance(mark, kind)]


@pytest.mark.parametrize("masses", [6, 10, 16])
def test_frontier_is_the_same_with_momentum_and_moves_only_on_its_draw(masses):
    reached = []
    for lane in chapter_scene("limits", "frontier", masses=masses).panels:
        ring, heights, _ = of_kind(lane.marks, Dots)
        moved = np.count_nonzero(heights.y, axis=1)
        assert np.array_equal(of_kind(lane.marks, Cursor)[0].x, moved + 0.5)
        assert np.array_equal(np.diff(moved), np.isfinite(ring.y[1:]).argmax(axis=1) == moved[:-1])
        reached.append(moved)
    assert np.array_equal(*reached)
    assert 0 < reached[0][-1] < masses


def test_frontier_shows_a_rest_at_which_the_springs_forces_cancel():
    rest = np.array(chapter_scene("limits", "frontier").panels[0].backdrop[1].y)
    assert (frontier.STIFFNESS - 1) / 2 * np.diff(rest, 2) == pytest.approx(rest[1:-1])


def test_two_bounds_hold_the_mean_and_both_slow_as_the_root_of_the_stiffness():
    stiffnesses, slopes = [10, 20, 50, 100, 200], []
    for stiffness in stiffnesses:
        panel = chapter_scene("limits", "two-bounds", stiffness=stiffness).panels[1]
        upper, lower = (line.y for line in of_kind(panel.backdrop, Line)[2:])
        assert np.all((lower <= panel.marks[0].y) & (panel.marks[0].y <= upper))
        slopes.append([np.log(bound[0] / bound[-1]) for bound in (upper, lower)])
    assert all(gentle < steep < 6 * gentle for gentle, steep in slopes)
    powers = np.polyfit(np.log(stiffnesses), np.log(slopes), 1)[0]
    assert powers == pytest.approx([-0.5, -0.5], abs=0.1)


def dragged(key, height):
    drag = Edit(key, "drag", points=((1, 1), (1, height)))
    return spectrum_duel.spectrum_duel.edit(vars(spectrum_duel.spectrum_duel.settings()), drag)


def duel(**settings):
    scene = chapter_scene("limits", "spectrum-duel", **settings)
    acdm, rival = (dot.x[-1, 0] for dot in of_kind(scene.panels[1].marks, Dots))
    assert scene.verdict.startswith("ACDM wins" if acdm > rival else "CG wins")
    passes = re.search(r"needs (\d+) passes, and CG (\d+)", scene.verdict).groups()
    return of_kind(scene.panels[0].marks, Dots)[0].y, *map(int, passes)


def test_spectrum_duel_opens_on_a_win_for_acdm_at_any_seed_and_against_scipy():
    values, _, rival = duel()
    problem = definite.with_eigenpairs(values, definite.rotation(len(values), 0))
    assert all(work_map.passes_needed(problem, "acdm", 400, s) < 0.9 * rival for s in range(8))
    best = np.linalg.solve(problem.matrix, problem.rhs)
    errors = []
    cg(problem.matrix, problem.rhs, rtol=1e-10, callback=lambda x: errors.append(x - best))
    gaps = np.vecdot(errors @ problem.matrix, errors) / (best @ problem.rhs)
    assert np.argmax(gaps <= 1e-8) + 1 == pytest.approx(rival, abs=2)


def test_spectrum_duel_goes_to_cg_after_one_drag_at_either_end():
    low, high = duel(**dragged("high", -5)), duel(**dragged("low", 1e9))
    for values, acdm, rival in (low, high):
        assert np.all(np.diff(values) <= 1e-9)
        assert rival < 0.7 * acdm
    assert low[1] < duel()[1] < high[1]
    assert not dragged("elsewhere", 3)


def test_spectrum_duel_gives_the_mean_only_to_the_bound_since_a_lower_mean_can_cost_more():
    (flat, flat_passes, _), (usual, usual_passes, _) = duel(low=1), duel()
    assert flat.mean() < usual.mean()
    assert flat_passes > usual_passes
    assert "The bound on ACDM's work grows" in spectrum_duel.spectrum_duel.story.text


@pytest.mark.parametrize(
    ("size", "wins", "words"),
    [
        (50, 0, "can beat CG at n = 400, not here."),
        (360, 1, "beats CG in 1 cell."),
        (400, 2, "beats CG in 2 cells."),
    ],
)
def test_race_map_counts_the_cells_that_are_drawn_as_acdms(size, wins, words):
    scene = chapter_scene("limits", "race-map", size=size)
    tiles = [mark for mark in scene.panels[0].marks if mark.colour == "acdm"]
    assert sum(np.isnan(mark.y).sum() for mark in tiles) == wins
    assert scene.verdict.startswith(f"ACDM {words}")
    assert "first" not in scene.verdict


def test_race_map_has_means_that_do_not_rise_with_n():
    for row, column in work_map.CELLS:
        shape = work_map.KAPPAS[column], work_map.TILTS[row]
        means = [definite.eigenvalues("tilted", n, *shape).mean() for n in work_map.SIZES]
        assert np.all(np.diff(means) < 1e-9)


def test_race_map_gives_a_tie_to_nobody():
    passes = np.array([[[5.0, 7, 9]], [[6, 7, 8]]])
    assert cells.tally(passes, work_map.DUEL) == "1 for ACDM, 1 for CG and 1 tie"


@pytest.mark.parametrize("tower", [1e4, 1e5, 1e6])
def test_fair_bound_lies_between_cg_and_its_usual_bound_and_acdm_beats_only_the_bound(tower):
    verdict = chapter_scene("limits", "fair-bound", tower=tower).verdict.replace(",", "")
    usual, fairer, cg, acdm = map(int, re.findall(r" (\d+)(?= passes| and|\.)", verdict))
    assert cg < fairer < usual
    assert cg < acdm < usual


@pytest.mark.parametrize(("tower", "is_better"), [(10, True), (1e4, False)])
def test_fair_bound_owns_when_the_usual_bound_is_the_better(tower, is_better):
    assert (
        "the better one" in chapter_scene("limits", "fair-bound", tower=tower).verdict
    ) == is_better
