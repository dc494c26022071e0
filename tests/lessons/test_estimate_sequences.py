"""What /estimate-sequences claims, held against the cases most likely to refute it."""

import numpy as np
import pytest


def test_one_future_may_rise_but_the_average_keeps_the_promise(experiment):
    run = experiment("estimate-sequences")
    changes = run.futures.potential - run.potential[:, None]
    assert np.any(changes > 0)
    assert np.all(changes @ run.probabilities <= -run.progress * run.potential)


@pytest.mark.parametrize("preset", ["Growing coefficients", "AGD, for contrast", "A graph"])
@pytest.mark.parametrize("factor", [2, 5, 100])
def test_the_potential_never_breaks_before_the_lower_bowl(scene, preset, factor):
    verdict = scene("estimate-sequences", preset, sigma_factor=factor).verdict
    assert "the proof fails at the lower bowl" in verdict


def test_the_limit_on_steps_is_noted_only_when_it_is_met(scene):
    assert not scene("estimate-sequences", method="agd", sigma_factor=0).notes
    assert "5,000" in scene("estimate-sequences", method="acdm", sigma_factor=0).notes[0]
