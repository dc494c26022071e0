"""Drawing a spectrum, a load, a plate, a scan and a data set, checked against direct solves."""

import numpy as np
import pytest
from playwright.sync_api import expect

from acdm.arrays import as_dense
from acdm.authoring.editors import curve_fit, spectrum
from acdm.composing.staging import stage
from acdm.specs.build import build
from benchmarks.harness import scenes_shown, wait_for_scene
from tests.browser.hands import centre, changing, handle, stroke, touch

pytestmark = [pytest.mark.xdist_group("building-systems"), pytest.mark.at_rest]

PLAYER = "document.querySelector('[data-player]').parentElement.player"


def pixels(page, *points):
    """Where points of the first panel lie on the screen."""
    return page.evaluate(
        f"""(points) => {{
          const {{ axes, area }} = {PLAYER}.panels[0], {{ x, y }} = area.getBoundingClientRect();
          return points.map(([across, up]) => [x + axes.x(across), y + axes.y(up)]);
        }}""",
        [[float(x), float(y)] for x, y in points],
    )


def draw(page, *points, hand=stroke):
    """Draw through points of the first panel, and return the settings, once the result agrees."""
    settings = changing(page, lambda: hand(page, *pixels(page, *points)))
    verdict = stage(settings).scene.verdict
    expect(page.locator("[data-player]")).to_have_attribute("aria-description", verdict)
    return settings


def press(page, name):
    page.locator("[data-player]").get_by_text(name, exact=True).click()


def clear(page, words):
    changing(page, lambda: press(page, "Clear"))
    expect(page.locator("[data-player]").get_by_text(words).first).to_be_visible()


def last_line(page, panel):
    """ACDM's line in a panel, as the last frame draws it."""
    return page.evaluate(
        f"""(at) => {{
          const {{ x, y }} = {PLAYER}.scene.panels[at].marks.find((mark) => mark.group === 'acdm');
          return [...y].slice(-x.length);
        }}""",
        panel,
    )


def test_eigenvalues_are_drawn_pulled_and_nudged(visit):
    page = visit("spd?problem=spectrum&n=10")
    drawn = draw(page, (1, 300), (10, 300))
    found = np.linalg.eigvalsh(build(drawn.values).problem.matrix)
    np.testing.assert_allclose(found, 300, rtol=0.15)
    pulled = draw(page, (4, found[0]), (4, 1e5))
    found = np.linalg.eigvalsh(build(pulled.values).problem.matrix)
    np.testing.assert_allclose(found, [300] * 9 + [1e5], rtol=0.15)
    nudged = changing(page, lambda: handle(page, "eigenvalue-7").press("ArrowDown"))
    assert spectrum.eigenvalues(nudged.values).argmin() == 6


def test_a_load_is_drawn_by_mouse_and_by_finger_and_undone(visit):
    page = visit("spd?n=20", has_touch=True)
    first = draw(page, (0.02, 1), (0.98, 1))
    places = np.arange(22) / 21
    np.testing.assert_allclose(last_line(page, 2), 30 * places * (1 - places), rtol=0.03)
    problem = build(draw(page, (0.5, -1), (0.7, -1), (0.9, -1), hand=touch).values).problem
    assert problem.rhs[14] < 0 < problem.rhs[4]
    exact = np.linalg.solve(as_dense(problem.matrix), problem.rhs)
    np.testing.assert_allclose(last_line(page, 2)[1:-1], exact, atol=1e-3)
    assert changing(page, lambda: press(page, "Undo")).values == first.values
    clear(page, "no load")


def test_a_cleared_plate_is_painted_live_and_by_keyboard(visit):
    page = visit("spd?problem=poisson-2d&side=20")
    clear(page, "no heat")

    def slowly(page, *points):
        """The first draft replaces the blank scene, and the stroke must outlive that."""
        page.mouse.move(*points[0])
        for act in (page.mouse.down, lambda: page.mouse.move(*points[1])):
            shown = scenes_shown(page)
            act()
            wait_for_scene(page, shown)
        page.mouse.up()

    heat = build(draw(page, (-0.6, 0.55), (0.6, 0.55), hand=slowly).values).problem.rhs
    np.testing.assert_allclose(heat.reshape(20, 20)[4, 4:16], 100 / 21**2)
    assert not heat[200:].any()
    press(page, "Cold")
    cooled = changing(page, lambda: handle(page, "heat").press("Enter"))
    assert build(cooled.values).problem.rhs.reshape(20, 20)[10].min() < 0
    press(page, "Erase")
    erased = draw(page, (-0.6, 0.55), (0, 0.55))
    assert build(erased.values).problem.rhs.reshape(20, 20)[4, 6] == 0


def test_a_scan_finds_what_is_painted(visit):
    page = visit("kaczmarz?problem=scan&side=16&angles=24&rays=23")
    for tool, y, row, grey in (
        ("White", 0.31, 5, 1),
        ("Grey", -0.31, 10, 0.5),
        ("Black", 0.31, 5, 0),
    ):
        press(page, tool)
        problem = build(draw(page, (-0.8, y), (0.8, y)).values).problem
        found = np.linalg.lstsq(as_dense(problem.matrix), problem.rhs)[0].reshape(16, 16)
        np.testing.assert_allclose(found[row, 2:14], grey, atol=1e-8)
    assert not changing(page, lambda: press(page, "Reset")).values["paint"]


def test_points_are_added_dragged_and_removed(visit):
    page = visit("spd?problem=kernel&n=5&ridge=0.1")
    press(page, "Add")
    draw(page, (0.45, 1.6))
    press(page, "Move")
    x, y = curve_fit.samples(draw(page, (0.45, 1.6), (0.9, 1)).values).T
    assert (x[5], y[5]) == pytest.approx((0.9, 1), abs=0.03)
    weights = np.linalg.solve(np.exp(-50 * (x - x[:, None]) ** 2) + 0.1 * np.eye(6), y)
    fit = np.exp(-50 * (x - curve_fit.GRID[:, None]) ** 2) @ weights
    np.testing.assert_allclose(last_line(page, 0), fit, atol=1e-3)
    changing(page, lambda: handle(page, "point-1").press("Delete"))
    press(page, "Remove")
    left = changing(page, lambda: page.mouse.click(*centre(handle(page, "remove-5"))))
    np.testing.assert_array_equal(curve_fit.samples(left.values)[:, 0], x[1:5])
