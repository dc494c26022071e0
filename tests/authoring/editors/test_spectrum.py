"""Drawing the eigenvalues, and pulling one out."""

import numpy as np
import pytest

from acdm.authoring.editors import spectrum
from acdm.composing.staging import stage
from acdm.problems.gallery import definite
from tests.authoring.editors import by_hand
from tests.authoring.editors.by_hand import changed, edited, opened, problem_of


def pulled(settings, at, to):
    return edited(settings, f"eigenvalue-{at}", (at, 1), (at, to), action="drag")


@pytest.mark.parametrize(("n", "at"), [(2, 1), (100, 37), (2000, 1), (2000, 1455), (2000, 2000)])
def test_a_handle_moves_its_own_eigenvalue_alone(n, at):
    before = opened("spd", problem="spectrum", n=n)
    after = pulled(pulled(before, at, 50), at, 1e5)
    old, new = (spectrum.eigenvalues(settings.values) for settings in (before, after))
    assert np.flatnonzero(old != new).tolist() == [at - 1]
    assert new[at - 1] == pytest.approx(1e5, rel=0.004)
    assert len(after.values["spectrum"]) == 1
    assert f"eigenvalue-{at}" in [handle.key for handle in spectrum.panel(after.values).handles]


def test_a_stroke_sets_the_eigenvalues_of_the_matrix_on_axes_that_stay():
    before = opened("spd", problem="spectrum", n=10)
    after = edited(before, "spectrum", (10, 1e4), (1, 10))
    found = np.linalg.eigvalsh(problem_of(after).hessian())
    np.testing.assert_allclose(found, np.geomspace(10, 1e4, 10), rtol=0.005)
    old, new = (stage(settings).scene.panels[0] for settings in (before, after))
    assert (old.x, old.y) == (new.x, new.y)
    by_hand.assert_travels(after)
    assert changed(after, n=20).values["spectrum"]
    assert not changed(after, shape="even").values["spectrum"]


@pytest.mark.parametrize("seed", [0, 1])
def test_cg_shrugs_at_a_pulled_eigenvalue_while_acdm_slows(time_to, seed):
    before = opened("spd", problem="spectrum", methods="acdm,cg", seed=seed)
    easy, hard = (time_to(stage(s).scene, 1e-12) for s in (before, pulled(before, 100, 1e5)))
    assert hard["ACDM"] > 3 * easy["ACDM"]
    assert hard["CG"] < 1.2 * easy["CG"]


def test_the_rotation_is_cached_and_cannot_be_spoilt():
    assert definite.rotation(7, 0) is definite.rotation(7, 0)
    assert not definite.rotation(7, 0).flags.writeable


def test_damaged_drawings_and_unknown_handles():
    by_hand.assert_survives_damage("spd", "spectrum", "d", problem="spectrum", n="5")
    assert not pulled(opened("spd", problem="spectrum"), 101, 5).values["spectrum"]
