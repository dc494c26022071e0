"""What /coefficients claims, held against the cases most likely to refute it."""

import numpy as np
import pytest


def test_gamma_turns_near_one_over_theta(scene):
    steps, gamma = scene("coefficients").curves["gamma"]
    early, turn = (steps > 50) & (steps < 100), np.sqrt(2 * 10 * 1000 / 0.1)
    np.testing.assert_allclose(gamma[early], steps[early] / 40, rtol=0.1)
    assert 0.4 < np.interp(turn, steps, gamma) / gamma[-1] < 0.6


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
