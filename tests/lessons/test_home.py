"""What the home page claims, measured."""

import numpy as np
import pytest

import acdm
from acdm.drawing.marks import Path, Readout
from acdm.problems.gallery import definite


@pytest.mark.parametrize("seed", range(8))
def test_acdm_is_plainly_ahead_in_its_lane_and_the_readouts_say_how_far(scene, find_marks, seed):
    home, left = scene("", seed=seed), {}
    assert [panel.lane for panel in home.panels] == ["cd", "acdm"]
    for method in ("cd", "acdm"):
        (path,), (readout,) = (
            find_marks(home, Path, group=method),
            find_marks(home, Readout, colour=method),
        )
        problem, steps = definite.valley(120, 35), len(path.x) - 1
        run = acdm.solve(problem, method, x0=(-3, -1.95), rtol=0, max_steps=steps, seed=seed)
        assert (path.x[-1], path.y[-1]) == pytest.approx(run.x)
        left[method] = np.linalg.norm(run.x) / np.hypot(3, 1.95)
        assert float(readout.texts[-1].split("%")[0]) == pytest.approx(100 * left[method], rel=0.05)
    assert left["acdm"] < left["cd"] / 3


def test_a_valley_ten_times_narrower_costs_cd_a_hundred_times_the_steps_and_acdm_ten():
    def steps(method, kappa):
        problem = definite.valley(kappa, 35)
        runs = (acdm.solve(problem, method, x0=(-3, -1.95), rtol=1e-10, seed=s) for s in range(3))
        return np.mean([run.steps for run in runs])

    # Length over width is √κ.
    assert 70 < steps("cd", 12_000) / steps("cd", 120) < 140
    assert 7 < steps("acdm", 12_000) / steps("acdm", 120) < 14


def test_a_way_that_has_grown_is_said_to_have(scene, find_marks):
    home = scene("", kappa=10_000, start="0,-2")
    (readout,) = find_marks(home, Readout, colour="cd")
    assert readout.texts[-1] == "59% further off than at the start"
    assert "The way can grow" in home.verdict
    assert "The way can grow" not in scene("").verdict
