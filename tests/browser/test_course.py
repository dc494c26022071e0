"""The way through the course, its formulas and the reader's progress: live, and in the site."""

import json
import re

import pytest
from playwright.sync_api import expect

from acdm.lessons.course import PARTS, PATH
from acdm.lessons.course.routes import STOPS
from acdm.lessons.index import LESSONS
from benchmarks.harness import scenes_shown, wait_for_scene
from tests.browser.hands import knob
from tests.browser.test_layout import PHONE, PHONE_FAULTS

pytestmark = [pytest.mark.at_rest, pytest.mark.xdist_group("course")]

NEVER_BLANK = """() => {
  window.blanks = 0;
  const look = () => {
    blanks += !document.querySelector(".acdm-curtain, [data-scenes], [data-course]");
    requestAnimationFrame(look);
  };
  look();
}"""
PLACE_OF_DOT = """(label) => {
  const [panel] = document.querySelector("[data-player]").parentElement.player.panels;
  const { x, y } = panel.spec.marks.find((mark) => mark.label === label);
  const { left, top } = panel.area.getBoundingClientRect();
  return [left + panel.axes.x(x.at(-1)), top + panel.axes.y(y.at(-1))];
}"""


def headings_of(stop):
    """A chapter's title stands in for its headline while it asks its question."""
    page, name = stop.split("/")
    if page == "course":
        return [PARTS[int(name) - 1].words.title]
    view = LESSONS[page].resolve({"chapter": name}).view
    return [re.sub(r"\[[\w-]+\||[_^]\{|[\]}]", "", text) for text in (view.story.claim, view.title)]


def expect_at(page, stop):
    expect(page.locator("h2").first).to_have_text(
        re.compile(f"^({'|'.join(map(re.escape, headings_of(stop)))})$")
    )


def test_next_crosses_pages_with_no_blank_and_the_browser_remembers_the_place(visit):
    page = visit("", is_asked=True)
    expect(page.locator("[data-next]")).to_be_in_viewport()
    page.evaluate(NEVER_BLANK)
    for stop in STOPS[:8]:
        page.locator("[data-next]").click()
        expect_at(page, stop)
    assert page.evaluate("blanks") == 0
    expect(page).to_have_url(re.compile(r"/step\?chapter=lean"))
    for stop in STOPS[6], STOPS[5], STOPS[4]:
        page.go_back()
        expect_at(page, stop)
    page.locator("[data-back]").click()
    expect_at(page, STOPS[3])
    page.get_by_role("link", name=f"Part 1, chapter 4 of {len(PATH)}").click()
    page.wait_for_url("**/course")
    page.reload()
    expect(page.get_by_text(f"You have opened 8 of {len(STOPS)} pages")).to_be_visible()
    expect(page.locator('[data-state="you are here"]')).to_contain_text("Be the dice")
    page.locator("[data-next]").click()
    expect_at(page, STOPS[3])


def test_the_site_has_the_whole_path_on_a_phone(visit, site):
    assert [file.name for file in site.glob("*.js")] == ["player.js"]
    # Chromium can lose a file's storage if a script reads it before the page, as skipping does.
    page, faults = (
        visit((site / "index.html").as_uri(), viewport=PHONE, offline=True, is_asked=True),
        {},
    )
    expect(page.locator("[data-next]")).to_be_in_viewport()
    for stop in STOPS:
        page.locator("[data-next]").press("Enter")
        page.wait_for_url(f"**/{stop.replace('/', '-')}.html")
        expect_at(page, stop)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], stop
        if stop in PATH:
            wait_for_scene(page)
            for skip in page.locator("[data-skip]").all():
                skip.click()
            faults[stop] = page.evaluate(PHONE_FAULTS)
            slider, shown = page.locator("[data-knob]"), scenes_shown(page)
            slider.press("End" if slider.input_value() == "0" else "Home")
            wait_for_scene(page, shown)
    assert not {stop: found for stop, found in faults.items() if found}
    page.locator("[data-next]").click()
    expect(page.get_by_text(f"You have opened {len(STOPS)} of {len(STOPS)}")).to_be_visible()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Reset").click()
    expect(page.locator("[data-next]")).to_have_text("Begin the course →")


def test_a_clicker_follows_the_course_in_the_site(visit, site):
    page = visit((site / "spd-flat-directions.html").as_uri() + "?present=1")
    for name in ("course-1", "step-scout"):
        page.keyboard.press("PageDown")
        page.wait_for_url(f"**/{name}.html?present=1")


@pytest.mark.parametrize(
    "stored", ["{", "null", '{"version": 1, "seen": 3, "last": []}', '{"version": 2, "more": 1}']
)
def test_damaged_progress_is_replaced_and_a_later_releases_is_left_alone(visit, site, stored):
    page = visit((site / "course.html").as_uri(), has_player=False, is_asked=True)
    page.evaluate("text => localStorage.setItem('acdm-course', text)", stored)
    page.reload()
    page.locator("[data-next]").click()
    expect_at(page, STOPS[0])
    kept = json.loads(page.evaluate("localStorage.getItem('acdm-course')"))
    assert kept == json.loads(stored) if "more" in stored else kept["seen"] == [STOPS[0]]


def test_a_formula_follows_the_run_and_its_symbols_and_marks_light_each_other(visit):
    page = visit("step?chapter=whole-iteration")
    formula = page.locator("[data-formula]")
    knob(page, "keep").press("End")
    expect(formula.locator('[data-number="keep"]')).to_have_text("1")
    expect(page.locator(".acdm-result")).to_contain_text("too slack")
    scout, iterate = (formula.locator(f'[data-term="{name}"]').first for name in "vx")
    expect(scout).to_have_css("color", "rgb(0, 120, 124)")
    page.mouse.move(*page.evaluate(PLACE_OF_DOT, "new v"))
    expect(scout).to_have_class(re.compile("acdm-lit"))
    expect(iterate).not_to_have_class(re.compile("acdm-lit"))
    formula.locator('[data-term="gamma"]').hover()
    lit = """() => {
      const { panels, glossary } = document.querySelector("[data-player]").parentElement.player;
      const marks = panels[0].spec.marks.filter((mark) => glossary.lights(mark));
      return [...new Set(marks.map((mark) => mark.colour))];
    }"""
    assert page.evaluate(lit) == ["v"]
    page.get_by_role("slider", name="Frame").press("Home")
    expect(formula.locator("> div").first).to_have_class("acdm-lit")
    formula.locator('[data-term="lean"]').hover()
    page.get_by_role("link", name="Taught in “Lean towards it”").click()
    expect_at(page, "step/lean")
