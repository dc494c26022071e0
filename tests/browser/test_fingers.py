"""On a phone, a finger takes the handle that it is near, and can always scroll past a drawing."""

import math

import pytest
from playwright.sync_api import expect

from tests.browser.hands import centre, changing, handle, touch

pytestmark = pytest.mark.at_rest
PHONE = {"width": 390, "height": 844}
MAIN = "document.querySelector('[data-testid=stMain]')"
EDITOR = "document.querySelector('[data-player]').parentElement.player.editor"


def upwards(x, y):
    return [(x, y - up) for up in (0, 4, 20, 40, 60)]


def assert_only_scrolls(page, x, y):
    """Swipe up from here. The page then flies on, so a test does this last."""
    edits, top = page.evaluate(f"[{EDITOR}.history.length, {MAIN}.scrollTop]")
    touch(page, *upwards(x, y))
    page.wait_for_function(f"{MAIN}.scrollTop > {top + 20}")
    assert page.evaluate(f"[{EDITOR}.history.length, {EDITOR}.isHolding]") == [edits, False]


def test_a_touch_near_a_node_takes_the_nearest_and_one_further_off_scrolls(visit):
    page = visit("graphs?problem=grid&side=4&methods=acdm", viewport=PHONE, has_touch=True)
    x, y = centre(handle(page, "node-7"))  # On the grid's right side, and far from the terminals.
    changing(page, lambda: touch(page, (x + 21, y), (x + 11, y + 8), (x + 6, y + 15)))
    assert math.dist(centre(handle(page, "node-7")), (x - 15, y + 15)) < 3
    assert page.evaluate(f"{MAIN}.scrollTop") == 0
    assert_only_scrolls(page, x + 45, y)


def test_where_nodes_crowd_a_touch_takes_the_nearest(visit):
    page = visit("graphs?problem=grid&methods=acdm", viewport=PHONE, has_touch=True)
    x, y = centre(handle(page, "node-44"))
    assert math.dist((x, y), centre(handle(page, "edge-44-45"))) < 22
    changing(page, lambda: touch(page, (x + 2, y), (x + 12, y + 3), (x + 27, y + 6)))
    assert math.dist(centre(handle(page, "node-44")), (x + 25, y + 6)) < 2


def test_an_upright_swipe_scrolls_past_a_curve_and_a_tap_draws_on_it(visit):
    page = visit("spd?n=20", viewport=PHONE, has_touch=True)
    expect(handle(page, "load")).to_be_in_viewport(ratio=1)
    x, y = centre(handle(page, "load"))
    assert changing(page, lambda: touch(page, (x, y))).values["load"]
    assert_only_scrolls(page, x, y)


def test_an_upright_swipe_paints_a_picture_except_in_the_windows_margin(visit):
    page = visit("spd?problem=poisson-2d&side=10", viewport=PHONE, has_touch=True)
    handle(page, "heat").evaluate("brush => brush.scrollIntoView({ block: 'center' })")
    (x, y), top = centre(handle(page, "heat")), page.evaluate(f"{MAIN}.scrollTop")
    assert changing(page, lambda: touch(page, *upwards(x, y + 30))).values["heat"]
    assert page.evaluate(f"{MAIN}.scrollTop") == top
    assert handle(page, "heat").bounding_box()["x"] < 30
    assert_only_scrolls(page, 40, y)
