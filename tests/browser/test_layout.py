"""The first screen on a phone and a laptop, and what a finger, a keyboard and an ear get."""

import pytest
from playwright.sync_api import expect

from acdm.composing.staging import stage
from acdm.handouts.deck import deck_html
from acdm.handouts.tour_file import read_tour
from acdm.lessons.index import LESSONS
from acdm.player.export import to_html
from benchmarks.harness import scenes_shown, wait_for_scene
from tests.browser.hands import centre, changing, handle, touch

pytestmark = pytest.mark.at_rest

PHONE = {"width": 390, "height": 844}
BOOKS = [path for path, lesson in LESSONS.items() if lesson.chapters]
PHONE_FAULTS = """() => {
  const faults = [];
  const all = (query) => [...document.querySelectorAll(query)].filter((n) => n.checkVisibility());
  const box = (query) => all(query)[0]?.getBoundingClientRect();
  const { player } = document.querySelector("[data-player]").parentElement;
  const [grid, bar] = [box(".acdm-grid"), box(".acdm-bar")];
  if (grid.top >= 300) faults.push(`the picture starts at ${grid.top}`);
  if (grid.bottom > bar.top + 1) faults.push("the bar covers the picture");
  if ((box(".acdm-toolbar") ?? bar).bottom > innerHeight) faults.push("the control is too low");
  if (box("[data-formula]")?.bottom > innerHeight) faults.push("the formula is too low");
  if (box(".acdm-telling")?.top < bar.bottom) faults.push("the story comes before the picture");
  if (player.clock.last && box(".acdm-timeline").width < grid.width) faults.push("short timeline");
  if (player.root.scrollWidth > player.root.clientWidth) faults.push("it scrolls sideways");
  const crowded = ".acdm-hidden, .acdm-span, .acdm-brush, .acdm-cursor";
  const targets = "button, select, [type=range], .acdm-next a";
  for (const node of all(`[data-player] :is(${targets}):not(${crowded})`)) {
    const { width, height } = node.getBoundingClientRect();
    if (Math.min(width, height) < 43.5) faults.push(`${node.ariaLabel ?? node.innerText} is small`);
  }
  const { caption } = player.controls;
  for (const words of new Set(player.scene.captions)) {
    caption.textContent = words;
    const range = new Range();
    range.selectNodeContents(caption);
    const [text, room] = [range.getBoundingClientRect(), caption.getBoundingClientRect()];
    if (text.right > room.right + 1 || text.height > room.height + 1)
      return [...faults, `${words} is cut`];
  }
  return faults;
}"""
FILM_EACH_FRAME = """() => {
  window.seen = new Set();
  const look = () => {
    const { player } = document.querySelector("[data-player]")?.parentElement ?? {};
    const isShown = [...(player?.panels[0].area.querySelectorAll("canvas") ?? [])].some(
      (one) => one.checkVisibility({ opacityProperty: true })
        && one.getContext("2d").getImageData(0, 0, one.width, one.height).data.some(Boolean));
    const { left, top } = player?.root.getBoundingClientRect() ?? {};
    seen.add(JSON.stringify([isShown, Boolean(player?.host.story), left, top]));
    requestAnimationFrame(look);
  };
  look();
}"""


def turn_to(page, selector):
    shown = scenes_shown(page)
    page.locator(selector).click()
    wait_for_scene(page, shown)


@pytest.mark.parametrize("path", BOOKS)
def test_every_chapter_fits_a_phones_first_screen(visit, path):
    chapters, faults = LESSONS[path].chapters, {}
    page = visit(f"{path}?chapter={chapters[0].name}", viewport=PHONE)
    for number, chapter in enumerate(chapters, 1):
        if number > 1:
            turn_to(page, f'[data-chapter="{number}"]')
        if found := page.evaluate(PHONE_FAULTS):
            faults[chapter.name] = found
        expect(page.locator(".acdm-story h2")).to_be_in_viewport()
    assert not faults


def test_the_exported_talk_fits_a_phone(browser):
    with browser.new_context(viewport=PHONE, reduced_motion="reduce") as context:
        page = context.new_page()
        page.set_content(deck_html([stop for stop in read_tour() if stop.name == "precision"]))
        wait_for_scene(page)
        assert not page.evaluate(PHONE_FAULTS)


def test_two_racers_are_seen_together_and_only_a_handle_holds_the_page_still(visit):
    page = visit("", viewport=PHONE, has_touch=True)
    assert not page.evaluate(PHONE_FAULTS)
    for lane in ("cd", "acdm"):
        expect(page.locator(f'[data-lane="{lane}"]')).to_be_in_viewport(ratio=1)
    grid = page.locator(".acdm-grid")
    top, (x, y) = grid.bounding_box()["y"], centre(handle(page, "start"))
    changing(page, lambda: touch(page, (x + 15, y), (x + 15, y - 20), (x + 15, y - 50)))
    assert grid.bounding_box()["y"] == top
    touch(page, *((330, 500 - 20 * at) for at in range(8)))
    page.wait_for_function(
        "top => document.querySelector('.acdm-grid').getBoundingClientRect().top < top - 50",
        arg=top,
    )


def test_the_timeline_is_long_and_marks_a_finish_that_a_click_goes_to(visit):
    page = visit("spd")
    timeline = page.get_by_role("slider", name="Frame")
    assert timeline.bounding_box()["width"] >= 300
    page.locator('[data-event="finish"]').click()
    assert "ACDM reaches the target" in timeline.get_attribute("aria-valuetext")
    expect(page.locator(".acdm-standing")).to_have_text("ACDM finished first")
    page.get_by_role("button", name="Step back").click()
    expect(page.locator(".acdm-standing")).to_contain_text("leads")


def test_a_skip_link_leads_to_play_and_the_menu_closes_as_menus_do(visit):
    page = visit("spd")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the player")).to_be_in_viewport()
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_focused()
    opener, entry = (page.get_by_role("button", name=n, exact=True) for n in ("Export", "PNG"))
    for close in (lambda: page.keyboard.press("Escape"), page.locator(".acdm-caption").click):
        opener.click()
        expect(entry).to_be_in_viewport()
        close()
        expect(entry).to_be_hidden()


def test_the_old_picture_stays_until_the_new_one_and_no_empty_sidebar_does(visit):
    page = visit("spd")
    sidebar = page.get_by_test_id("stSidebar")
    expect(sidebar.get_by_text("Preset")).to_be_visible()
    page.evaluate(FILM_EACH_FRAME)
    turn_to(page, '[data-chapter="1"]')
    expect(sidebar).to_be_hidden()
    turn_to(page, '[data-chapter="3"]')
    turn_to(page, ".acdm-explore")
    expect(sidebar.get_by_text("Preset")).to_be_visible()
    page.wait_for_function("!document.getAnimations().length")
    # One place with a story and one without, and never a blank.
    seen = page.evaluate("[...seen].map((state) => JSON.parse(state))")
    assert sorted(state[:2] for state in seen) == [[True, False], [True, True]], seen


def test_a_screen_reader_hears_each_panel_and_each_new_result(visit):
    page = visit("spd")
    expect(page.get_by_role("img", name="ACDM goes from 1 to")).to_be_attached()
    settings = changing(page, lambda: page.locator('input[data-knob="n"]').fill("3"))
    expect(page.locator('[data-player] [aria-live="polite"]')).to_have_text(
        stage(settings).scene.verdict
    )


def test_the_other_panels_are_one_click_away(browser):
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(to_html(stage(LESSONS["coefficients"].resolve({})).scene, "γ"))
        wait_for_scene(page)
        panels, bounds = page.locator("[data-panel]"), page.get_by_text("proven bounds")
        expect(panels).to_have_count(2)
        expect(bounds).to_have_count(0)
        page.get_by_role("button", name="Show all 7 panels").click()
        expect(panels).to_have_count(7)
        expect(panels.nth(2)).to_be_in_viewport()
        expect(bounds).not_to_have_count(0)


def test_the_points_in_a_formula_follow_the_theme(visit):
    page = visit("reference", has_player=False)
    point = page.locator('.katex-html [style*="color"]').filter(has_text="v").first
    expect(point).to_have_css("color", "rgb(0, 120, 124)")
    page.emulate_media(color_scheme="dark")
    expect(point).to_have_css("color", "rgb(34, 184, 188)")
