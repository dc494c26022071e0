"""Painting heat and cold on the plate."""

import numpy as np
import pytest
from scipy.sparse.linalg import spsolve

from acdm.composing.staging import draft, stage
from acdm.problems import definite
from tests.authoring.editors import by_hand
from tests.authoring.editors.by_hand import edited, opened, problem_of


def blank(side=30):
    return edited(opened("spd", problem="poisson-2d", side=side), "clear")


@pytest.mark.parametrize("side", [3, 30, 128])
def test_paint_lands_under_the_brush(side):
    hot = edited(blank(side), "heat", (-0.7, 0.7), tool="heat")
    both = edited(hot, "heat", (0.7, -0.7), (0.7, 0), tool="cold")
    heat, near = problem_of(both).rhs.reshape(side, side), int(0.15 * side)
    assert heat[near, near] > 0 > heat[-1 - near, -1 - near]
    assert heat[-1, 0] == 0
    assert draft(both).panels[0].brush


def test_painting_reuses_the_factorisation_and_solves_the_new_plate(monkeypatch):
    first = edited(blank(14), "heat", (0, 0), tool="heat")
    stage(first)
    second = edited(first, "heat", (0.5, 0.5), (-0.5, 0.5), tool="cold")
    with monkeypatch.context() as patched:
        patched.setattr(definite, "factor", None)
        patched.setattr("acdm.problems.spd.largest_eigenvalue", None)
        patched.setattr("acdm.problems.base.largest_eigenvalue", None)
        stage(second)
        problem = problem_of(second)
    np.testing.assert_allclose(problem.optimum(None), spsolve(problem.matrix, problem.rhs))
    by_hand.assert_travels(second)


def test_a_temperature_keeps_its_colour_whatever_is_painted():
    shades = []
    for settings in (
        opened("spd", problem="poisson-2d"),
        edited(blank(), "heat", (0, 0), tool="heat"),
    ):
        exact, pixels = (
            problem_of(settings).optimum(None),
            stage(settings).scene.panels[1].marks[0].pixels,
        )
        shades.append(int(pixels.ravel()[np.abs(exact - 0.1).argmin()]))
    assert abs(shades[0] - shades[1]) <= 1


def test_erasing_the_last_heater_says_so():
    dab = edited(blank(), "heat", (0, 0), tool="heat")
    scribble = [(-0.3, 0.1), (0.3, 0.1), (0.3, 0), (-0.3, 0), (-0.3, -0.1), (0.3, -0.1)]
    by_hand.assert_blank(edited(dab, "heat", *scribble, tool="erase"), "no heat")


def test_twenty_circles_fit_a_link():
    settings, turns = blank(), np.linspace(0, 2 * np.pi, 300)
    for _ in range(20):
        settings = edited(
            settings, "heat", *zip(np.cos(turns), np.sin(turns), strict=True), tool="heat"
        )
    assert not settings.link_caveat


def test_damaged_drawings_and_unknown_tools():
    by_hand.assert_survives_damage("spd", "heat", "xehc", problem="poisson-2d", side="4")
    assert edited(blank(), "heat", (0, 0), tool="glitter").values == blank().values
