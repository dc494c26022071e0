"""What the home page claims, measured."""

import numpy as np

import acdm
from acdm.problems.gallery import definite


def test_acdm_leads_on_the_home_page(scene, best):
    gaps = best(scene(""))
    assert gaps["ACDM"] < gaps["CD"] / 1000


def test_a_valley_ten_times_narrower_costs_cd_a_hundred_times_the_steps_and_acdm_ten():
    def steps(method, kappa):
        problem = definite.valley(kappa, 35)
        runs = (acdm.solve(problem, method, x0=(-3, -1.95), rtol=1e-10, seed=s) for s in range(3))
        return np.mean([run.steps for run in runs])

    # Length over width is √κ.
    assert 70 < steps("cd", 12_000) / steps("cd", 120) < 140
    assert 7 < steps("acdm", 12_000) / steps("acdm", 120) < 14
