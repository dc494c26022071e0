"""The formulas in the derivations of /precision's chapters."""

import numpy as np
import pytest

from acdm import authoring as a
from acdm.lessons.precision.chapters import blow_up, digits, grid


@pytest.mark.parametrize("bits", [4, 5, 6, 7])
def test_grid(bits):
    numbers, spacing, stuck = grid.floats(bits), 2.0**-bits, grid.walk(bits)[-1]
    assert set(np.diff(numbers[(numbers >= 1) & (numbers <= 2)])) == {spacing}
    assert set(np.diff(numbers[(numbers >= 0.5) & (numbers <= 1)])) == {spacing / 2}
    assert np.abs(grid.MATRIX @ stuck - grid.RHS).max() <= spacing / 2
    spacings = np.sqrt(2) / (2 * np.linalg.eigvalsh(grid.MATRIX)[0])
    assert spacings == pytest.approx(5.7, abs=0.05)
    assert np.linalg.norm(stuck - grid.SOLUTION) <= spacings * spacing


def test_digits():
    lengths = np.arange(12, 45, 4)
    floors = [np.median(digits.run(int(bits))[1][-18:]) for bits in lengths]
    decimals = -np.log10(floors) / 2
    assert np.polyfit(decimals, lengths, 1)[0] == pytest.approx(3.3, rel=0.05)


def test_blow_up_loses_a_bit_at_a_steady_pace():
    rate = np.sqrt((2 - 2 * np.cos(np.pi / 13)) / (2 * 12 * 24))
    held = a.memory(blow_up.PROBLEM, np.arange(400, 1201, 100), form="lazy-literal")
    assert -np.diff(np.log(held.determinants)) / 100 == pytest.approx(2 * rate, rel=0.01)
    cancellation = held.bases[:, 0, 0] * held.bases[:, 1, 1] / held.determinants
    assert np.log(cancellation) == pytest.approx(2 * rate * np.arange(400, 1201, 100), abs=2)


def test_blow_up_is_delayed_where_rounding_freezes_b():
    stops = np.array([1500, 3000])
    held = a.memory(blow_up.PROBLEM, stops, "acdm-simple", form="lazy-literal", precision=23)
    assert held.determinants[1] == pytest.approx(held.determinants[0], rel=0.1)
    assert held.states[1] == pytest.approx(blow_up.SOLUTION, abs=0.1)


@pytest.mark.parametrize("problem", [blow_up.PROBLEM, a.SPDProblem(np.eye(12), np.ones(12))])
def test_blow_up_rebases_seldom(problem):
    held = a.memory(problem, np.arange(1500), form="lazy")
    wait = np.diff(np.flatnonzero(np.diff(held.rebases)))[-1]
    assert wait == pytest.approx(1.15 / a.plan(problem).rate, abs=1.5)
    assert wait >= 1.6 * problem.n
