"""Dragging redraws the run live, and after release the link, the picture and the result agree."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import acdm
from acdm.composing.staging import stage
from acdm.problems.gallery import systems
from benchmarks.harness import scenes_shown, wait_for_scene
from tests.browser.hands import centre, changing, drag, handle, knob, linked, stroke, touch

pytestmark = pytest.mark.xdist_group("live")

VALLEY = "spd?problem=valley"
ON_SCREEN = """() => {
  const { scene, panels } = document.querySelector('[data-player]').parentElement.player;
  const path = scene.panels.flatMap((panel) => panel.marks)
    .find((mark) => mark.kind === 'path' && mark.group === 'acdm');
  const ends = panels.slice(0, 2).map(({ axes }) => axes.toData(axes.right, axes.top));
  return { x: [...path.x], y: [...path.y], upto: [...path.upto], ends };
}"""


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def assert_agrees(page, settings):
    """The address gives the scene whose path is on screen, and whose result stands under it."""
    scene = stage(settings).scene
    expect(page.locator("p", has_text="Result.")).to_contain_text(scene.verdict)
    assert page.locator("[data-player]").get_attribute("aria-description") == scene.verdict
    names = {}
    exec(scene.script, names)
    drawn = page.evaluate(ON_SCREEN)
    np.testing.assert_allclose([drawn["x"][-1], drawn["y"][-1]], names["runs"][1].x, atol=1e-12)


def test_the_whole_run_follows_a_held_handle_on_steady_axes(visit):
    page = visit(VALLEY)
    before, address, (x, y) = page.evaluate(ON_SCREEN), page.url, centre(handle(page, "start"))
    page.mouse.move(x, y)
    page.mouse.down()
    for lift in (30, 60, 90):
        shown = scenes_shown(page)
        page.mouse.move(x, y - lift)
        wait_for_scene(page, shown)
    page.wait_for_timeout(400)
    held = page.evaluate(ON_SCREEN)
    assert (page.url, held["ends"]) == (address, before["ends"])
    assert held["y"][0] > before["y"][0] + 0.5
    assert held["upto"] == [len(held["x"]) - 1]
    settings = changing(page, page.mouse.up)
    assert settings.values["start"] == pytest.approx((held["x"][0], held["y"][0]))
    assert_agrees(page, settings)
    start = "{:g},{:g}".format(*settings.values["start"])
    page.get_by_text("More about the problem").click()
    expect(page.get_by_role("textbox", name="Start point")).to_have_value(start)


def test_a_paused_scene_keeps_its_moment_and_back_undoes_one_gesture(visit):
    page = visit(VALLEY)
    page.get_by_role("slider", name="Frame").fill("60")
    moment = page.locator(".acdm-caption").inner_text()
    x, y = centre(knob(page, "kappa"))
    first = changing(page, lambda: stroke(page, (x, y), (x + 6, y), (x + 12, y)))
    assert first.values["kappa"] > 150
    expect(button(page, "Play")).to_be_visible()
    steps = [int(text.split()[1]) for text in (moment, page.locator(".acdm-caption").inner_text())]
    assert steps[0] <= steps[1] <= steps[0] + 3
    drag(page, "start", 20, 20)
    assert changing(page, page.go_back).values == first.values
    expect(page.get_by_test_id("stSidebar").get_by_text("Condition number")).to_have_count(0)


def test_the_valley_stretches_and_turns_and_undo_and_reset_take_it_back(visit):
    page = visit(VALLEY, has_touch=True)
    usual = linked(page).values
    wider = drag(page, "stretch", 8, 10)
    assert (wider.values["kappa"] < 50, wider.values["angle"]) == (True, 35)
    x, y = centre(handle(page, "turn"))
    turned = changing(page, lambda: touch(page, (x, y), (x - 4, y - 6), (x - 12, y - 16)))
    assert turned.values["angle"] < 20
    assert_agrees(page, turned)
    expect(knob(page, "angle")).to_have_value(str(turned.values["angle"]))
    assert changing(page, button(page, "Undo").click).values == wider.values
    assert changing(page, button(page, "Reset").click).values == usual


def test_lines_slide_turn_and_come_and_go(visit):
    page = visit("kaczmarz")
    x, y = centre(handle(page, "line-1"))
    # Far from its dot, the line itself can be taken.
    along = np.array([np.cos(np.radians(17)), -np.sin(np.radians(17))]) * 60
    slid = changing(page, lambda: stroke(page, np.add(along, (x, y)), np.add(along, (x, y - 20))))
    expect(button(page, "Reset zoom")).to_be_hidden()
    assert [line[2] for line in slid.values["lines"]] == [17, 33]
    handle(page, "turn-2").focus()
    turned = changing(page, lambda: page.keyboard.press("Shift+ArrowDown"))
    assert turned.values["lines"][1][2] > 40
    assert_agrees(page, turned)

    three = changing(page, button(page, "Add a line").click)
    matrix, rhs, _ = systems.drawn_lines(three.values["lines"])
    assert "inconsistent" in acdm.solve(acdm.KaczmarzProblem(matrix, rhs)).status
    expect(page.locator("p", has_text="Result.")).to_contain_text("No x satisfies every row")
    star = """document.querySelector('[data-player]').parentElement.player.scene.panels[0].backdrop
      .filter((mark) => mark.label === 'least-squares point').map(({ x, y }) => [x[0], y[0]])"""
    np.testing.assert_allclose(page.evaluate(star), [np.linalg.lstsq(matrix, rhs)[0]])
    button(page, "Remove").click()
    assert changing(page, handle(page, "remove-3").click).values == turned.values

    page.get_by_test_id("stHeader").get_by_text("Arithmetic").filter(visible=True).first.click()
    page.get_by_text("The O(1) trick").filter(visible=True).first.click()
    expect(page).to_have_url(re.compile(f"lazy.*lines={turned.texts['lines'][:6]}"))


def test_an_edit_that_leaves_nothing_to_solve_says_why_and_keeps_the_drawing(visit):
    page = visit(f"{VALLEY}&start=0,0")
    expect(page.locator("[data-player]").get_by_role("alert")).to_contain_text("already solves")
    assert_agrees(page, drag(page, "start", -80, 0))
    expect(page.locator("[data-player]").get_by_role("alert")).to_be_hidden()


def test_pins_keep_ghosts_and_travel_in_the_link(visit):
    page = visit(VALLEY)
    changing(page, button(page, "Pin").click)
    knob(page, "angle").focus()
    changing(page, lambda: page.keyboard.press("ArrowRight"))
    fresh = visit(page.url)
    ghosts = """document.querySelector('[data-player]').parentElement.player.scene.panels[2]
      .backdrop.map((mark) => mark.label).filter(Boolean)"""
    assert fresh.evaluate(ghosts) == ["CD · Angle = 35", "ACDM · Angle = 35"]
    assert changing(fresh, button(fresh, "Angle = 35 ×").click).values["pins"] == ()


def test_with_the_socket_blocked_gestures_work_on_release(visit):
    page = visit("reference", has_player=False)
    page.route_web_socket("**/live", lambda socket: socket.close())
    page.goto(page.url.replace("reference", VALLEY))
    wait_for_scene(page)
    x, y = centre(handle(page, "start"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y - 50, steps=5)
    page.wait_for_timeout(300)
    assert centre(handle(page, "start")) == pytest.approx((x, y - 50), abs=1)
    assert scenes_shown(page) == 1
    assert_agrees(page, changing(page, page.mouse.up))
    settings = changing(page, lambda: knob(page, "angle").fill("60"))
    assert (settings.values["angle"], settings.values["start"][1] > -0.3) == (60, True)
    assert_agrees(page, settings)


def test_a_knob_works_in_the_tour_in_presenter_mode(visit):
    page = visit("tour?stop=2&present=1")
    (x, y), shown = centre(knob(page, "kappa")), scenes_shown(page)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + knob(page, "kappa").bounding_box()["width"] / 3, y, steps=3)
    wait_for_scene(page, shown)
    page.mouse.up()
    expect(page).to_have_url(re.compile(r"stop=2&kappa=\d+&present=1"))
