"""What /lazy claims, held against the cases most likely to refute it."""

import numpy as np
import pytest


def test_the_lazy_form_writes_one_entry_and_matches_the_plain_one(experiment):
    record = experiment("lazy")
    assert set(record.written[1:].sum(axis=1)) == {1, 14}
    assert record.distances.max() < 1e-14
    assert record.determinants.min() >= 0.1


def test_b_collapses_like_the_exponential_and_the_forms_part(scene, facts):
    literal = scene("lazy", "Literal: B collapses", method="acdm-simple")
    steps, determinants = literal.curves["det B"]
    lifetime = float(facts(literal)["1/θ"].value)
    np.testing.assert_allclose(
        np.log(determinants[20:150]), -2 * steps[20:150] / lifetime, rtol=0.02
    )
    assert scene("lazy", "Literal: B collapses").curves["distance"][1].max() > 1e-6


def test_each_rebase_saved_costs_digits(scene):
    eager, late = (
        scene("lazy", length=20, rebase=at).curves["distance"][1].max() for at in (0.1, 1e-12)
    )
    assert late > 1000 * eager


def test_one_over_theta_exceeds_n_for_a_definite_matrix_but_not_for_a_tall_system(scene, facts):
    assert float(facts(scene("lazy", problem="spectrum", n=20, kappa=1))["1/θ"].value) > 20
    tall = scene("lazy", problem="random", rows=300, columns=2, kappa=1)
    assert float(facts(tall)["1/θ"].value) < 300


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_the_lowest_rebase_threshold_lets_the_forms_drift_apart(scene, seed):
    eager, late = (
        scene("lazy", rebase=at, seed=seed).curves["distance"][1].max() for at in (0.1, 1e-12)
    )
    assert late > 10 * eager
