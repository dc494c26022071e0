"""The lower bound of §6, against the best method that it allows."""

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
