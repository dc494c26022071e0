import numpy as np
import pytest

import acdm
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite
from acdm.theory.estimate_sequence import EstimateSequence

STEPS = 60


@pytest.fixture(
    params=[
        (family, method, alpha)
        for family in ("spd", "kaczmarz", "graph")
        for method, alpha in [
            ("agd", 1),
            *((m, a) for m in ("acdm", "acdm-simple") for a in (0, 0.5, 1)),
        ]
    ],
    ids=str,
)
def case(request, make_problem):
    family, method, alpha = request.param
    problem = make_problem(family)
    steps = 12 if method == "agd" else STEPS
    return problem, EstimateSequence(
        Plan(problem, RunSettings(method, alpha)), problem.start(), steps
    )


def test_it_follows_the_same_run_as_solve(case):
    problem, sequence = case
    plan, steps = sequence.plan, len(sequence.gap) - 1
    run = acdm.solve(problem, plan.method.key, alpha=plan.settings.alpha, rtol=0, max_steps=steps)
    optimum = problem.optimum(problem.start())
    if isinstance(problem, acdm.LaplacianProblem):
        assert run.trace.residuals[-1] < run.trace.residuals[0]
        assert sequence.gap[0] == pytest.approx(problem.gaps(problem.start()[None], optimum)[0])
    else:
        assert sequence.gap[-1] == pytest.approx(problem.gaps(run.x[None], optimum)[0], rel=1e-7)


def test_phi_equals_its_recursive_definition(case):
    _, sequence = case
    points = np.random.default_rng(0).standard_normal((5, sequence.x.shape[1]))
    phi = sequence.gap[0] + sequence.curvature[0] / 2 * np.sum(
        (points - sequence.x[0]) ** 2, axis=1
    )
    for step, progress in enumerate(sequence.progress):
        np.testing.assert_allclose(sequence.phi(step, points), phi, rtol=1e-9)
        phi = (1 - progress) * phi + progress * sequence.lower_model(step, points)


def test_the_drawn_future_is_the_next_step(case):
    _, sequence = case
    drawn = (np.arange(len(sequence.draws)), sequence.draws)
    for future, actual in zip(
        sequence.futures, (sequence.gap, sequence.potential, sequence.minimum), strict=True
    ):
        np.testing.assert_allclose(future[drawn][:-1], actual[1:], rtol=1e-7)


def test_both_defining_conditions_hold_in_exact_expectation_at_every_state(case):
    _, sequence = case
    futures, chances, model = sequence.futures, sequence.probabilities, sequence.model
    rest = 1 - sequence.progress
    assert np.all(futures.potential @ chances <= rest * sequence.potential * (1 + 1e-10))
    slack = (futures.minimum - futures.gap) @ chances - rest * (sequence.minimum - sequence.gap)
    assert np.all(slack >= -1e-10 * sequence.potential)

    # E φ_{k+1}(z) ≤ (1 − θ) φ_k(z) + θ f(z), with the mean taken by forcing each draw in turn.
    points = np.random.default_rng(0).standard_normal((20, sequence.x.shape[1]))
    for step in range(0, len(rest), 7):
        mean = 0
        for draw, chance in enumerate(chances):
            sequence.draws[step] = draw
            mean += chance * sequence.lower_model(step, points)
        assert np.all(mean <= model.gaps(points) * (1 + 1e-10))


def test_no_inequality_breaks_with_the_true_sigma(case):
    assert case[1].first_breaks() == {}


def test_an_overstated_sigma_breaks_the_lower_model_first():
    problem = definite.valley(30, 35)
    breaks = EstimateSequence(
        Plan(problem, RunSettings("acdm-simple", sigma=5)), np.array([2.0, 1.0]), 200
    ).first_breaks()
    assert breaks.keys() == {"lower", "potential"}
    assert breaks["lower"] <= breaks["potential"]
