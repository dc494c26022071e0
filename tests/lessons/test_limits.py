"""What /limits claims, held against the cases most likely to refute it."""

import re

import numpy as np
import pytest

from acdm.drawing.marks import Words
from acdm.experiments.progress import silent
from acdm.experiments.work_map import DUEL, measure_map
from acdm.problems.gallery import definite


def test_the_frontier_creeps_and_the_far_end_leaks(scene, experiment):
    run = experiment("limits")
    assert "stays between" in scene("limits").verdict
    assert np.all(np.diff(run.frontier) >= 0)
    assert np.diff(experiment("limits", links=10).frontier).max() == 1
    last = np.abs(run.states[-1])
    assert 0 < run.frontier[-1] < len(last)
    assert 0 < last[-1] < 1e-4 * last[0]


def test_the_map_shows_kappa_against_its_root_and_a_cell_opens_the_same_race(scene, time_to):
    sweep = scene("limits", view="map", size=100)
    for name, power in (("CD", 1), ("ACDM", 0.5), ("AGD", 0.5)):
        slope = np.polyfit(*np.log(sweep.curves[f"{name}, worst case"])[:, 1:], 1)[0]
        assert slope == pytest.approx(power, abs=0.08)
    links = [
        dict(zip(targets.changes, texts, strict=True))
        for panel in sweep.panels
        if (targets := panel.targets) and targets.page == "spd"
        for texts in np.broadcast(*targets.changes.values())
    ]
    race = scene("spd", **next(to for to in links if (to["kappa"], to["tilt"]) == ("100", "1")))
    assert time_to(race, 1e-8)["ACDM"] == pytest.approx(sweep.curves["ACDM, tilt 1"][1][3], rel=0.1)


@pytest.mark.parametrize("stiffness", [5, 200])
def test_cd_ends_further_above_the_bound_which_is_drawn_only_where_it_is_claimed(scene, stiffness):
    slow, fast = (scene("limits", method=m, stiffness=stiffness) for m in ("cd", "acdm-simple"))
    assert slow.curves["exact mean"][1][-1] > 3 * fast.curves["exact mean"][1][-1]
    assert fast.curves["lower bound"][0][-1] == 40 * 40 // 2


def map_passes(scene, size):
    """Each method's passes, with a row for each tilt from the lowest up."""
    curves = scene("limits", view="map", size=size).curves
    assert curves["CG, worst case"][1].max() < 100
    return {
        name: np.array([curves[f"{name}, tilt {tilt:g}"][1] for tilt in np.arange(-2, 1.5, 0.5)])
        for name in ("CD", "ACDM", "AGD", "CG")
    }


def test_acdm_takes_cells_from_cg_at_large_n_but_not_at_the_lowest_numerical_rank(scene):
    small, large = (
        passes["ACDM"] / passes["CG"] for passes in (map_passes(scene, n) for n in (200, 700))
    )
    assert small.min() > 1
    assert 0 < np.sum(large < 1) < 12
    assert large[0].min() > 1
    assert np.mean(large < small) > 0.5


@pytest.mark.parametrize("size", [50, 200, 700])
def test_agd_wins_at_higher_numerical_ranks_than_acdm(scene, size):
    passes = map_passes(scene, size)
    winners = np.argmin([passes[name] for name in ("CD", "ACDM", "AGD")], axis=0)
    for kappa, column in zip((3, 10, 30, 100, 300, 1000, 3000), winners.T, strict=True):
        spectra = [definite.eigenvalues("tilted", size, kappa, t) for t in np.arange(-2, 1.5, 0.5)]
        ranks = np.sum(spectra, axis=1) / kappa
        assert ranks[column == 1].max(initial=0) < ranks[column == 2].min(initial=np.inf)


def test_a_map_that_cg_sweeps_says_at_which_size_acdm_wins(scene):
    verdict = scene("limits", view="map").verdict
    assert "49 for CG" in verdict
    first = int(re.search(r"at n = (\d+), not here", verdict)[1])
    acdm, cg = measure_map(first, 0, silent, DUEL)
    assert np.any(acdm < cg)


def test_no_border_strikes_through_a_number_of_the_map(scene):
    maps = [panel for panel in scene("limits", view="map", size=100).panels if panel.targets]
    for panel in maps:
        (numbers,) = (mark for mark in panel.marks if isinstance(mark, Words))
        borders = [mark for mark in panel.marks if (mark.group or "").startswith("tie-")]
        x, y = np.hstack([[np.ravel(line.x), np.ravel(line.y)] for line in borders])[..., None]
        assert np.isfinite(y).mean() > 0.5
        assert not np.any((np.abs(x - numbers.x) < 0.2) & (np.abs(y - numbers.y) < 0.12))
    assert len(maps) == 2
