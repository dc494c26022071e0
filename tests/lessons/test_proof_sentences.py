"""The general sentences on the pages about the proof, tried at the ends of their settings."""

import numpy as np
import pytest

from acdm.problems.gallery import definite
from acdm.theory import lower_bound

STIFFNESSES = (5, 10, 20, 50, 100, 200)


def best_mean_gaps(n, stiffness, steps):
    """The mean gap of a method that minimises f over every coordinate it could have moved.

    Those form a stretch at each end of the chain, and each stretch grows with chance 1/n a step.
    """
    spring = (stiffness - 1) / 2
    matrix = stiffness * np.eye(n) - spring * (np.eye(n, k=1) + np.eye(n, k=-1))
    inverse = np.linalg.inv(matrix)
    solution = np.roots([spring, -stiffness, spring]).min() ** np.arange(1, n + 1)
    gaps = np.zeros((n + 1, n + 1))
    for left in range(n):
        for right in range(n - left):
            rest = slice(left, n - right)
            gaps[left, right] = solution[rest] @ np.linalg.solve(
                inverse[rest, rest], solution[rest]
            )
    chances, means = np.zeros_like(gaps), []
    chances[0, 0] = 1
    is_unfinished = gaps > 0
    for _ in range(steps + 1):
        means.append(np.sum(chances * gaps) / 2)
        moved = chances / n
        # With one coordinate left, both stretches wait for the same draw.
        chances = chances - moved * np.where(np.add(*np.indices(gaps.shape)) == n - 1, 1, 2)
        chances[1:] += moved[:-1]
        chances[:, 1:] += moved[:, :-1]
        chances *= is_unfinished
    return np.array(means)


def test_the_best_method_breaks_the_formula_from_step_1151():
    formula = lower_bound.binomial_lower_bound(40, 20, np.arange(1601.0))
    assert np.argmax(best_mean_gaps(40, 20, 1600) < formula) == 1151


@pytest.mark.parametrize("n", range(10, 61, 5))
def test_up_to_half_n_squared_the_bound_holds_and_the_printed_one_runs_out(n):
    steps = np.arange(n * n // 2 + 1.0)
    for stiffness in STIFFNESSES:
        bound = lower_bound.binomial_lower_bound(n, stiffness, steps)
        assert np.all((bound > 0) & (bound <= best_mean_gaps(n, stiffness, len(steps) - 1)))
        assert lower_bound.printed_lower_bound(n, stiffness, steps)[-2] < 0


def test_a_stiffer_chain_gives_up_a_smaller_share_with_each_coordinate():
    chains = [definite.hard_function(10, stiffness) for stiffness in STIFFNESSES]
    shares = np.array([1 - chain.optimum(chain.start())[0] ** 2 for chain in chains])
    assert np.all(np.diff(shares) < 0)
    assert np.all(shares <= 2 * np.sqrt(2 / np.array(STIFFNESSES)))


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


@pytest.mark.parametrize("preset", ["Growing coefficients", "AGD, for contrast", "A graph"])
@pytest.mark.parametrize("factor", [2, 5, 100])
def test_the_potential_never_breaks_before_the_lower_model(scene, preset, factor):
    verdict = scene("estimate-sequences", preset, sigma_factor=factor).verdict
    assert "the proof fails at the lower model" in verdict


def test_the_limit_on_steps_is_noted_only_when_it_is_met(scene):
    assert not scene("estimate-sequences", method="agd", sigma_factor=0).notes
    assert "5,000" in scene("estimate-sequences", method="acdm", sigma_factor=0).notes[0]


def test_a_regime_of_one_over_k_squared_is_named_only_if_there_is_one(scene):
    brief = scene("coefficients", coordinates=1, total=1, sigma=1)
    gamma = brief.curves["gamma"][1]
    assert gamma[0] > gamma[-1] / 2  # It starts past the turn.
    assert "hardly a 1/k² regime" in brief.verdict
    assert "grows like k/(4n)" in scene("coefficients").verdict


def test_a_hundredth_of_sigma_moves_the_turn_tenfold(scene):
    curves = [scene("coefficients", sigma=sigma).curves["gamma"] for sigma in (0.1, 0.001)]
    near, far = (np.interp(gamma[-1] / 2, gamma, steps) for steps, gamma in curves)
    assert far / near == pytest.approx(10, rel=0.02)
