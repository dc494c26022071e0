"""The claims of /limits' chapters, checked on what is drawn."""

import re

import numpy as np
import pytest
from scipy.sparse.linalg import cg

from acdm.composing.editor import Edit
from acdm.drawing.marks import Bars, Cursor, Dots, Line
from acdm.experiments import work_map
from acdm.lessons.limits import cells
from acdm.lessons.limits.chapters import frontier, meet_cg, spectrum_duel, whole_story
from acdm.problems.gallery import definite
from acdm.problems.spd import SPDProblem
from tests.lessons.chapters.reading import chapter_scene


def of_kind(marks, kind):
    return [mark for mark in marks if isinstance(mark, kind)]


def scipy_iterates(matrix, rhs, **options):
    iterates = [0 * rhs]
    cg(matrix, rhs, rtol=1e-10, callback=lambda x: iterates.append(x.copy()), **options)
    return np.array(iterates)


def scipy_passes(problem, **options):
    best = np.linalg.solve(problem.matrix, problem.rhs)
    errors = scipy_iterates(problem.matrix, problem.rhs, **options) - best
    return np.argmax(np.vecdot(errors @ problem.matrix, errors) <= 1e-8 * (best @ problem.rhs))


@pytest.mark.parametrize("clusters", [2, 4, 6, 20, 60])
def test_meet_cg_draws_scipys_errors_on_a_polynomial_with_the_roots_that_it_rings(clusters):
    scene = chapter_scene("limits", "meet-cg", clusters=clusters)
    curve, _, roots, tips = scene.panels[0].marks
    errors = scipy_iterates(np.diag(tips.x), -tips.x)[: len(tips.y)] + 1
    assert tips.y == pytest.approx(errors, abs=1e-6)
    for passes, (row, drawn, error) in enumerate(zip(roots.x, curve.y, errors, strict=True)):
        assert np.isfinite(row).sum() == passes
        assert np.prod(1 - tips.x[:, None] / row[:passes], axis=1) == pytest.approx(error, abs=1e-6)
        assert np.interp(tips.x, curve.x, drawn) == pytest.approx(error, abs=0.02)


@pytest.mark.parametrize("clusters", [2, 3, 4, 5, 6])
def test_meet_cg_ends_with_one_root_on_each_of_a_few_clusters(clusters):
    roots = chapter_scene("limits", "meet-cg", clusters=clusters).panels[0].marks[2].x[-1]
    centres = meet_cg.eigenvalues(clusters).reshape(clusters, -1).mean(axis=1)
    assert roots == pytest.approx(centres, abs=0.1)


def test_meet_cg_needs_far_fewer_roots_than_scattered_eigenvalues_and_keeps_its_guarantee():
    verdict = chapter_scene("limits", "meet-cg", clusters=60).verdict
    needed, allowed = map(int, re.search(r"needs (\d+) .* allows (\d+)", verdict).groups())
    assert 6 < needed <= allowed == np.ceil(np.sqrt(30) / 4 * np.log(4e4))


@pytest.mark.parametrize("masses", [6, 10, 16])
def test_frontier_moves_only_on_its_draw_and_the_error_past_it_holds_the_gap_up(masses):
    scene = chapter_scene("limits", "frontier", masses=masses)
    (chain,) = scene.panels
    ring, heights, _ = of_kind(chain.marks, Dots)
    moved = np.count_nonzero(heights.y, axis=1)
    assert np.array_equal(of_kind(chain.marks, Cursor)[0].x, moved + 0.5)
    assert np.array_equal(np.diff(moved), np.isfinite(ring.y[1:]).argmax(axis=1) == moved[:-1])
    assert 0 < moved[-1] < masses
    bars = chain.marks[0].y[:, 1::3] - chain.marks[0].y[:, ::3]
    assert np.array_equal(np.isnan(bars).sum(axis=1), moved)
    gap, untouched = (np.array(scene.numbers[name], float) for name in ("gap", "untouched"))
    assert untouched == pytest.approx(np.nansum(bars**2, axis=1) / 2, rel=0.05)
    assert np.all(gap >= untouched)


def test_frontier_shows_a_rest_at_which_the_springs_forces_cancel():
    rest = np.array(chapter_scene("limits", "frontier").panels[0].backdrop[1].y)
    assert (frontier.STIFFNESS - 1) / 2 * np.diff(rest, 2) == pytest.approx(rest[1:-1])


def test_two_bounds_hold_the_mean_and_both_slow_as_the_root_of_the_stiffness():
    stiffnesses, slopes = [10, 20, 30, 50, 100, 200], []
    for stiffness in stiffnesses:
        panel = chapter_scene("limits", "two-bounds", stiffness=stiffness).panels[1]
        upper, lower = (line.y for line in of_kind(panel.backdrop, Line)[2:])
        assert np.all((lower <= panel.marks[0].y) & (panel.marks[0].y <= upper))
        slopes.append([np.log(bound[0] / bound[-1]) for bound in (upper, lower)])
    assert all(gentle < steep < 4 * gentle for gentle, steep in slopes)
    powers = np.polyfit(np.log(stiffnesses), np.log(slopes), 1)[0]
    assert powers == pytest.approx([-0.5, -0.5], abs=0.1)


def test_two_bounds_shows_an_untouched_error_just_past_the_frontier():
    panel = chapter_scene("limits", "two-bounds").panels[0]
    past = of_kind(panel.marks, Bars)[1].y[-1]
    first = np.isfinite(past).argmax()
    solution = np.linalg.solve(
        (chain := definite.hard_function(30, 50)).matrix.toarray(), chain.rhs
    )
    assert past[first] == pytest.approx(solution[first])
    assert past[first] > 1000 * panel.y.low


def dragged(key, height):
    drag = Edit(key, "drag", points=((1, 1), (1, height)))
    return spectrum_duel.spectrum_duel.edit(vars(spectrum_duel.spectrum_duel.settings()), drag)


def duel(**settings):
    scene = chapter_scene("limits", "spectrum-duel", **settings)
    _, acdm, rival = (np.argmax(dot.x > 8 - 1e-9) for dot in of_kind(scene.panels[1].marks, Dots))
    assert scene.verdict.startswith("ACDM wins" if acdm < rival else "CG wins")
    assert f"needs {acdm} passes, and CG {rival}." in scene.verdict
    return of_kind(scene.panels[0].marks, Dots)[0].y, acdm, rival


def test_spectrum_duel_opens_on_a_win_for_acdm_at_any_seed_and_against_scipy():
    values, _, rival = duel()
    problem = definite.with_eigenpairs(values, definite.rotation(len(values), 0))
    assert all(work_map.passes_needed(problem, "acdm", 400, s) < 0.9 * rival for s in range(8))
    assert scipy_passes(problem) == pytest.approx(rival, abs=2)


def test_spectrum_duel_shows_cg_put_a_root_on_each_of_the_largest_eigenvalues():
    *_, values, strokes = chapter_scene("limits", "spectrum-duel").panels[0].marks
    roots = np.sqrt(strokes.y[-1, ::3] * strokes.y[-1, 1::3])
    assert len(roots) == duel()[2]
    assert all(np.abs(roots / value - 1).min() < 1e-4 for value in values.y[:10])


@pytest.mark.parametrize(("settings", "is_beaten"), [({}, True), (dragged("high", 1), False)])
def test_spectrum_duel_has_acdm_beat_cd_only_if_the_mean_is_well_above_the_least(
    settings, is_beaten
):
    scene = chapter_scene("limits", "spectrum-duel", **settings)
    cd, acdm, _ = (np.sum(dot.x < 8 - 1e-9) for dot in of_kind(scene.panels[1].marks, Dots))
    assert (acdm < cd) == is_beaten == (float(scene.numbers["cd"]) > 4)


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
    assert "that each guarantee allows" in spectrum_duel.spectrum_duel.story.text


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


def bar_lengths(scene):
    return [bar.x[-1].max() for bar in of_kind(scene.panels[1].marks, Line)][::-1]


@pytest.mark.parametrize("tower", [10, 100, 1e3, 1e4, 1e5, 1e6])
def test_fair_bound_keeps_each_run_within_its_guarantees_and_cg_ahead(tower):
    scene = chapter_scene("limits", "fair-bound", tower=tower)
    usual, fairer, rival, promised, acdm = bar_lengths(scene)
    assert usual == pytest.approx(np.sqrt(tower) / 4 * np.log(4e8), abs=1.5)
    assert rival < min(usual, fairer, acdm, 12)
    assert acdm < promised
    assert fairer < promised or tower < 1e3
    assert (promised < usual) == ("Yet" in scene.verdict) == (tower >= 100)


@pytest.mark.parametrize(("tower", "is_better"), [(10, True), (1e4, False)])
def test_fair_bound_owns_when_the_usual_bound_is_the_better(tower, is_better):
    assert (
        "the better one" in chapter_scene("limits", "fair-bound", tower=tower).verdict
    ) == is_better


@pytest.mark.parametrize(
    ("kind", "winner"),
    [("mild", "CG"), ("clustered", "CG"), ("even", "CG"), ("gradual", "NU"), ("uneven", "NU")],
)
def test_whole_story_names_the_shortest_bar_and_counts_cg_as_scipy_does(kind, winner):
    scene = chapter_scene("limits", "whole-story", kind=kind)
    passes = dict(zip(("CD", "ACDM", "NU", "CG"), bar_lengths(scene), strict=True))
    assert min(passes, key=passes.get) == winner
    assert scene.verdict.startswith(winner)
    assert (passes["CD"] < passes["ACDM"]) == (kind == "mild") == ("Plain CD" in scene.verdict)
    assert (passes["ACDM"] < passes["CG"]) == (kind == "gradual")
    problem = whole_story.matrix_of(kind)
    assert np.linalg.eigvalsh(problem.matrix)[0] == pytest.approx(1)
    assert scipy_passes(problem) == pytest.approx(passes["CG"], abs=2)


def test_whole_story_owns_that_cg_wins_once_an_uneven_diagonal_is_rescaled():
    problem = whole_story.matrix_of("uneven")
    scale = problem.lipschitz**-0.5
    rescaled = SPDProblem(problem.matrix * np.outer(scale, scale), problem.rhs * scale)
    scene = chapter_scene("limits", "whole-story", kind="uneven")
    assert scipy_passes(rescaled) < min(bar_lengths(scene))
    assert "rescaling" in scene.verdict
