import mpmath
import numpy as np
import pytest

from acdm.methods.schedule import Schedule, lemma_log_a, lemma_log_b, lemma_mix
from acdm.theory import coefficients


def test_the_recurrence_matches_step_3a_solved_in_high_precision():
    n, ratio = 7, mpmath.mpf(1) / 500
    with mpmath.workdps(40):
        a, b, rows = mpmath.mpf(1) / (2 * n), mpmath.mpf(2), []
        for _ in range(200):
            gamma = mpmath.findroot(
                lambda g, r=a / b: g * g - g / (2 * n) - (1 - g * ratio) * r**2, 10
            )
            beta = 1 - gamma * ratio
            odds = (gamma * gamma - gamma / (2 * n)) * 2 * n / (beta * gamma)
            rows.append(
                [
                    float(value)
                    for value in (1 / (1 + odds), beta, gamma, mpmath.log(a), mpmath.log(b))
                ]
            )
            b /= mpmath.sqrt(beta)
            a = gamma * b
    ours = coefficients.history(Schedule.growing(n, 1 / 500), np.arange(200))
    np.testing.assert_allclose(
        np.transpose([ours.mix, ours.keep, ours.reach, ours.log_a, ours.log_b]),
        rows,
        rtol=1e-11,
        atol=1e-13,
    )


@pytest.mark.parametrize(("n", "ratio"), [(1, 1), (2, 1e-2), (100, 1e-6), (100, 0), (10**6, 1e-14)])
def test_the_lemma_holds_and_nothing_overflows_in_ten_million_steps(n, ratio):
    schedule = Schedule.growing(n, ratio)
    steps = np.unique(np.geomspace(1, 1e7, 200).astype(int))
    run = coefficients.history(schedule, steps)
    assert np.isfinite([run.mix, run.keep, run.reach, run.log_a, run.log_b]).all()
    assert np.all(np.diff(run.reach) >= 0)
    assert np.all(run.reach <= schedule.final_reach)
    assert np.all(run.keep >= 1 - schedule.final_progress - 1e-15)
    assert np.all(run.mix <= lemma_mix(schedule, steps))
    assert np.all(run.log_a >= lemma_log_a(schedule, steps) - 1e-9)
    assert np.all(run.log_b >= lemma_log_b(schedule, steps) - 1e-9)
    assert np.max(run.residuals()) < 1e-14


@pytest.mark.parametrize("factor", [0.1, 3])
def test_a_perturbed_gamma_heals(factor):
    schedule = Schedule.growing(3, 0.01)
    reach = coefficients.reach_map(schedule, np.array([factor * schedule.final_reach]), 600)
    assert reach[0] == pytest.approx(schedule.final_reach)


def test_skipping_settled_steps_gives_what_taking_each_does():
    schedule, stops = Schedule.growing(2, 1e-2), np.array([3, 2000, 2001, 5000])
    each, few = (coefficients.history(schedule, steps) for steps in (np.arange(5001), stops))
    assert each.reach[1500] == each.reach[-1]
    np.testing.assert_array_equal(few.reach, each.reach[stops])
    np.testing.assert_allclose(few.log_b, each.log_b[stops], rtol=1e-12)
