"""The surface that can be turned."""

import pytest
from playwright.sync_api import expect

from tests.browser.hands import centre, changing, drag, export, knob, touch

pytestmark = pytest.mark.at_rest
PLOT = "document.querySelector('.acdm-surface-plot')"
NO_WEBGL = """() => {
  const usual = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind.includes("webgl") ? null : usual.call(this, kind, ...rest);
  };
}"""


def eye(page):
    """Where the camera is, as WebGL has it once all that was asked for is drawn."""
    page.evaluate(
        "async () => { for (let n = 0; n < 4; n++) await new Promise(requestAnimationFrame) }"
    )
    return page.evaluate(f"Object.values({PLOT}._fullLayout.scene._scene.getCamera().eye)")


def frame(page):
    return int(page.locator(".acdm-surface[data-frame]").get_attribute("data-frame"))


def wait_for_frame_after(page, shown):
    test = "n => document.querySelector('.acdm-surface').dataset.frame > n"
    page.wait_for_function(test, arg=shown)


def scripts_of_plotly(page):
    names = page.evaluate("performance.getEntriesByType('resource').map((entry) => entry.name)")
    return [name for name in names if "plotly.min" in name]


def test_the_camera_stays_where_it_was_dragged(visit, server):
    page = visit("spd?problem=valley")
    switch = page.get_by_text("3-D surface")
    expect(switch).to_be_visible()
    assert not scripts_of_plotly(page)
    # Without a graphics card, the time goes by the number of pixels.
    page.add_style_tag(content=".acdm-surface .acdm-surface-stage { width: 280px; height: 160px }")
    switch.click()
    last, surface = frame(page), page.locator(".acdm-surface")
    assert [name.startswith(server.url) for name in scripts_of_plotly(page)] == [True]
    assert last == int(surface.get_by_role("slider").get_attribute("max"))
    home, (x, y) = eye(page), centre(page.locator(".acdm-surface-stage"))

    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 120, y + 40, steps=2)
    page.mouse.up()
    turned = pytest.approx(eye(page), abs=1e-6)
    assert home != turned
    surface.get_by_role("button", name="Reset view").click()

    # The same drag, with frames drawn while the button is down, must end in the same place.
    surface.get_by_role("button", name="Play").press("Enter")
    page.wait_for_function(f"document.querySelector('.acdm-surface').dataset.frame < {last}")
    page.mouse.move(x, y)
    page.mouse.down()
    for share in (0.5, 1):
        page.mouse.move(x + 120 * share, y + 40 * share)
        wait_for_frame_after(page, frame(page))
    assert eye(page) == turned
    page.mouse.up()
    surface.get_by_role("slider").press("Home")
    expect(surface).to_have_attribute("data-frame", "0")
    assert eye(page) == turned

    changing(page, page.get_by_role("button", name="GD", exact=True).click)
    expect(surface.locator(".legend")).to_contain_text("GD")
    assert eye(page) == turned
    reading = surface.locator(".acdm-surface-reading").text_content()
    page.locator('[data-handle="start"]').first.scroll_into_view_if_needed()
    drag(page, "start", 30, 20)
    expect(surface.locator(".acdm-surface-reading")).not_to_have_text(reading)
    assert eye(page) == turned
    page.emulate_media(color_scheme="dark")
    expect(page.locator(".acdm-surface-plot")).to_have_attribute("data-chart", "dark")
    assert eye(page) == turned

    assert "surface=1" in page.url
    export(page, "Copy link")
    assert "&surface=1" in page.evaluate("navigator.clipboard.readText()")


def test_a_finger_turns_it_sideways_and_scrolls_past_it(visit):
    phone = {"width": 390, "height": 844}
    page = visit("estimate-sequences?problem=valley&surface=1", viewport=phone, has_touch=True)
    frame(page)
    home, (x, y) = eye(page), centre(page.locator(".acdm-surface-stage"))
    touch(page, *[(x + right, y) for right in (0, 30, 60)])
    turned = pytest.approx(eye(page), abs=1e-6)
    assert home != turned
    touch(page, *[(x, y - up) for up in (0, 40, 80, 120)])
    page.wait_for_function("document.querySelector('[data-testid=stMain]').scrollTop > 40")
    assert eye(page) == turned


def test_a_talk_has_one_play_button_and_the_space_bar_presses_it(visit):
    page = visit("spd?problem=valley&surface=1&present=1", viewport={"width": 700, "height": 500})
    last = frame(page)
    expect(page.get_by_role("button", name="Play")).to_have_count(1)
    expect(knob(page, "kappa")).to_be_visible()
    page.keyboard.press("Space")
    page.wait_for_function(f"document.querySelector('.acdm-surface').dataset.frame < {last}")


def test_a_chapter_fetches_no_plotly_and_explore_without_webgl_shows_contours(visit):
    page = visit("estimate-sequences?chapter=blend&surface=1")
    expect(page.get_by_role("heading", name="In the paper")).to_be_attached()
    assert not scripts_of_plotly(page)
    page.evaluate(NO_WEBGL)
    page.get_by_role("button", name="Explore").first.click()
    expect(page.get_by_text("This browser has no WebGL")).to_be_visible()
    frame(page)
    traces = page.evaluate(f"{PLOT}.data.map(({{type, name, x}}) => [name, type, x.length > 20])")
    for name in ("f", "estimate bowl φ", "Simple ACDM"):
        assert [name, "scatter", True] in traces
    assert {kind for _, kind, _ in traces} == {"scatter"}
