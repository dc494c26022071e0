"""The formulas in the derivations of /lazy's chapters."""

import numpy as np
import pytest

from acdm import authoring as a
from acdm.lessons.lazy.chapters import cells, flattening, mixing


def test_cells():
    held = cells.run(10, "lazy-literal")
    plain = cells.run(10, "plain").stored.reshape(-1, 10, 2)
    for step, drawn in enumerate(held.indices[1:]):
        mix = held.bases[step + 1] @ np.linalg.inv(held.bases[step])
        others = np.arange(10) != drawn
        assert plain[step + 1, others] == pytest.approx(plain[step, others] @ mix.T)
        assert mix.sum(axis=1) == pytest.approx(1)


def test_mixing():
    held, n = mixing.run(12, "lazy-literal"), mixing.COUNT
    sigma, trace = np.linalg.eigvalsh(mixing.MATRIX)[0], np.trace(mixing.MATRIX)
    rate = np.sqrt(sigma / (2 * n * trace))
    reach, pairs = rate * trace / sigma, held.stored.reshape(-1, n, 2)
    assert held.bases[1] == pytest.approx(np.array([[1, rate], [rate, 1]]) / (1 + rate))
    for k in range(1, 13):
        i, det = held.indices[k], ((1 - rate) / (1 + rate)) ** k
        basis = np.array([[1 + det, 1 - det], [1 - det, 1 + det]]) / 2
        assert held.bases[k] == pytest.approx(basis)
        slope = mixing.MATRIX[i] @ pairs[k - 1] @ basis[0] - 1
        fall = (
            slope / (2 * mixing.MATRIX[i, i]) * (1 + reach + np.array([-1, 1]) * (reach - 1) / det)
        )
        assert pairs[k - 1, i] - pairs[k, i] == pytest.approx(fall)


@pytest.mark.parametrize("limit", [0.1, 1e-6])
def test_flattening(limit):
    held, rate = flattening.run("lazy", limit), a.plan(flattening.PROBLEM).rate
    assert np.argmax(held.rebases > 0) == pytest.approx(np.log(1 / limit) / (2 * rate), abs=1)
    apart = (held.momentum_states - held.states) / held.determinants[:, None]
    assert held.stored[:, 1::2] - held.stored[:, ::2] == pytest.approx(apart, abs=1e-5)
