"""Sampling inside the kernel sees what pausing it from Python sees."""

import numpy as np
import pytest

from acdm.methods.driver import visit
from acdm.methods.engines import BLOCK_STEPS, LEAST_BETWEEN_REFRESHES, make_engine
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn
from acdm.methods.settings import RunSettings

EDGES = np.add.outer([LEAST_BETWEEN_REFRESHES, BLOCK_STEPS], [-1, 0, 1]).ravel()
STOPS = np.array([0, 1, 2, 7, 300, *EDGES, BLOCK_STEPS + 5000])


def sampled_both_ways(problem, settings, stops):
    paused, whole = (make_engine(Plan(problem, settings), problem.start()) for _ in range(2))
    seen = [(paused.state(), paused.last_index) for _ in visit(paused, stops)]
    states, indices = whole.sample(stops)
    np.testing.assert_array_equal(states, [state for state, _ in seen])
    assert indices.tolist() == [-1 if index is None else index for _, index in seen]
    return states


@pytest.mark.parametrize("family", ["spd", "graph"])
@pytest.mark.parametrize(
    "options",
    [{"method": "cd"}, {"method": "cd-cyclic"}, {"method": "cd-shuffled"}, {}, {"form": "plain"}],
    ids=str,
)
def test_samples_equal_pauses_across_blocks_and_refreshes(make_problem, family, options):
    states = sampled_both_ways(make_problem(family), RunSettings(seed=2, **options), STOPS)
    assert len(states) == len(STOPS)


def test_samples_end_at_a_breakdown(make_problem):
    settings, stops = RunSettings(form="lazy-literal"), np.arange(0, 20_000, 7)
    assert len(sampled_both_ways(make_problem("spd"), settings, stops)) < len(stops)


@pytest.mark.parametrize("chances", [[0.25] * 4, [0.05, 0.6, 0.35]])
def test_uncompiled_draws_equal_compiled_ones_however_they_are_cut(chances):
    compiled, uncompiled = (Drawn(np.array(chances), 5, flag) for flag in (True, False))
    pieces = [uncompiled.take(count) for count in (1, 500, 30, 2000)]
    np.testing.assert_array_equal(np.concatenate(pieces), compiled.take(2531))
