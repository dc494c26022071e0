"""What a speaker uses on stage, in a small talk that is opened from disk."""

import re

import numpy as np
import pypdfium2
import pytest
from playwright.sync_api import expect

from acdm.handouts import slides
from acdm.handouts.deck import deck_html
from acdm.handouts.tour_file import read_tour
from tests.browser.hands import centre, knob, stroke

pytestmark = [pytest.mark.xdist_group("stage"), pytest.mark.at_rest]

TITLES = ["Opening <b>", "The valley", "A long list"]
TOUR = f"""version = 2
[[stop]]
name = "opening"
title = "{TITLES[0]}"
short = true
text = "Some words"
notes = "Say <i>hello</i>."
[[stop]]
name = "valley"
title = "{TITLES[1]}"
page = "spd"
settings = "chapter=bowl"
control = "kappa"
experiment = "100"
question = "How much is left?"
answer = "Over half."
text = "A narrow bowl"
[[stop]]
name = "list"
title = "{TITLES[2]}"
short = true
text = '''{"".join(f"- Point {number}{chr(10)}" for number in range(1, 31))}'''
"""


@pytest.fixture(scope="module")
def talk(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stage")
    (folder / "tour.toml").write_text(TOUR, encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(slides, "MOST_VALUES", 2)
        page = deck_html(read_tour(folder / "tour.toml"))
    (folder / "talk.html").write_text(page, encoding="utf-8")
    return (folder / "talk.html").as_uri()


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def assert_at(page, place):
    expect(page.locator("h1")).to_have_text(f"{place}/3 {TITLES[place - 1]}")


def test_only_a_drag_with_shift_zooms_and_the_next_click_ends_it(visit, talk):
    page = visit(f"{talk}#2")
    x, y = centre(page.locator(".acdm-area").last)
    reset = page.get_by_role("button", name="Reset zoom")
    stroke(page, (x, y), (x + 80, y + 80))
    expect(reset).to_have_count(0)
    page.keyboard.down("Shift")
    stroke(page, (x, y), (x + 80, y + 80))
    page.keyboard.up("Shift")
    expect(reset).to_have_count(1)
    press(page, "PageDown")
    expect(reset).to_have_count(0)


def test_ink_stays_with_its_slide_and_a_blank_screen_loses_no_place(visit, talk):
    page = visit(talk)
    ink = page.locator(".acdm-ink path")
    press(page, "p")
    stroke(page, (200, 200), (400, 300))
    assert centre(ink) == pytest.approx((300, 250), abs=1)
    press(page, "l", "PageDown")
    assert_at(page, 2)
    expect(ink).to_have_count(0)
    page.mouse.move(500, 400)
    assert centre(page.locator(".acdm-laser")) == pytest.approx((500, 400), abs=1)
    press(page, "Escape")
    knob(page, "kappa").click(trial=True)
    player, rail = (page.locator(part).bounding_box() for part in ("[data-player]", ".acdm-rail"))
    assert player["x"] + player["width"] <= rail["x"] + 0.5
    press(page, "PageUp")
    expect(ink).to_have_count(1)
    press(page, "e", ".")
    expect(ink).to_have_count(0)
    blank = page.get_by_role("dialog", name="Blank screen")
    assert blank.bounding_box() == {"x": 0, "y": 0, **page.viewport_size}
    press(page, "PageDown")
    expect(blank).to_have_count(0)
    assert_at(page, 1)
    page.evaluate("document.body.appendChild(document.createElement('input')).focus()")
    page.keyboard.type("blops.?")
    expect(page.locator("body > input")).to_have_value("blops.?")


def test_the_overview_jumps_by_keyboard_and_switches_to_the_cut(visit, talk):
    page = visit(talk)
    press(page, "o")
    tiles = page.get_by_role("dialog").get_by_role("listitem")
    expect(tiles).to_have_text([f"1 {TITLES[0]} 5 min", f"2 {TITLES[1]}", f"3 {TITLES[2]} 5 min"])
    page.get_by_role("switch").check()
    press(page, "Escape", "PageDown")
    assert_at(page, 3)
    assert "short=1" in page.url
    press(page, "o", "ArrowLeft", "Enter")
    assert_at(page, 2)


def test_the_speakers_window_follows_and_drives_the_talk(visit, talk):
    page = visit(talk, is_stranger=True)  # Its clock is set below.
    page.evaluate("""() => {
      const open = window.open;
      window.open = (...given) => (window.lastOpened = open(...given));
    }""")

    def close(speaker):
        speaker.close()
        page.wait_for_function("window.lastOpened.closed")  # The talk's page hears of it later.

    def opened():
        with page.expect_popup() as popup:
            press(page, "s")
        return popup.value

    speaker = opened()
    expect(speaker.locator("[data-part=notes]")).to_have_text("Say <i>hello</i>.")
    expect(speaker.locator("[data-part=click]")).to_have_text("On to: The valley")
    expect(speaker.locator("[data-part=preview] svg")).to_be_visible()
    press(speaker, "PageDown")
    assert_at(page, 2)
    assert_at(speaker, 2)
    close(speaker)
    page.clock.set_fixed_time(page.evaluate("Date.now() / 1000") + 600)
    speaker = opened()
    expect(speaker.locator("[data-part=answer]")).to_contain_text("Over half.")
    expect(speaker.locator("[data-part=elapsed]")).to_have_text(re.compile(r"^1\d:\d\d$"))
    speaker.get_by_role("button", name="Reset").click()
    expect(speaker.locator("[data-part=elapsed]")).to_have_text("0:00")
    close(speaker)
    page.evaluate("() => { window.open = () => null; }")
    press(page, "s")
    expect(page.locator(".acdm-status")).to_contain_text("Allow pop-ups")


def test_a_printed_talk_has_one_landscape_page_for_each_stop(visit, talk):
    pages = list(pypdfium2.PdfDocument(visit(talk).pdf()))
    texts = [one.get_textpage().get_text_range() for one in pages]
    assert [text.startswith(title) for text, title in zip(texts, TITLES, strict=True)] == [True] * 3
    assert all(one.get_width() > one.get_height() for one in pages)
    assert all(words in texts[1] for words in ("Step 12", "A narrow bowl", "Over half."))
    assert "Point 30" in texts[2]
    picture = np.asarray(pages[1].render().to_pil().convert("RGB"))[100:400].astype(int)
    assert (np.ptp(picture, axis=2) > 100).sum() > 200
