"""A speaker asks, and a phone answers, behind a proxy that strips a prefix."""

import io

import numpy as np
import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from acdm.drawing.palette import COLOURS
from acdm.handouts.tour import cues_of
from acdm.handouts.tour_file import read_tour
from benchmarks.harness import on_network
from tests.browser.proxy import stripping

pytestmark = pytest.mark.xdist_group("browser")
STOPS = read_tour()
AT = {
    stop.name: f"tour?present=1&stop={cue.number}"
    for stop, cue in zip(STOPS, cues_of(STOPS), strict=True)
}


def pixels_of(colour, picture):
    pixels = np.asarray(Image.open(io.BytesIO(picture)).convert("RGB"))
    return int((pixels == list(bytes.fromhex(COLOURS[colour][0][1:]))).all(axis=2).sum())


def test_a_phone_scans_once_and_follows_the_talk(browser, server):
    faults = []
    with (
        stripping("/user/ada", server.url) as (front, strays),
        browser.new_context(color_scheme="dark", reduced_motion="reduce") as desk,
        browser.new_context(viewport={"width": 390, "height": 844}, has_touch=True) as pocket,
    ):
        speaker, phone = desk.new_page(), pocket.new_page()
        for page in (speaker, phone):
            page.set_default_timeout(60_000)
            page.on("pageerror", lambda error: faults.append(str(error)))
        count, status = speaker.locator(".acdm-room-count"), phone.get_by_role("status")
        player = speaker.locator("[data-player]")

        def turn(key, phase):
            speaker.keyboard.press(key)
            expect(player).to_have_attribute("data-phase", phase)

        speaker.goto(f"{on_network(front)}/{AT['valley']}")
        expect(count).to_have_text("0 answers")
        (code,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(speaker.screenshot())))
        assert code.text.startswith(f"{on_network(front)}/r/")
        phone.goto(code.text)
        phone.get_by_role("button", name="A fifth").tap()
        phone.get_by_role("button", name="Over half").tap()
        expect(status).to_contain_text("Your answer is in")
        expect(count).to_have_text("1 answer")

        turn("PageDown", "room")
        expect(speaker.locator(".acdm-tally strong")).to_have_text(["0%", "0%", "100%"])
        phone.reload()
        expect(status).to_have_text("Answers are closed. Yours is counted.")
        expect(phone.get_by_role("button", pressed=True)).to_contain_text("Over half")
        turn("PageUp", "question")
        expect(count).to_have_text("1 answer")

        with phone.expect_response("**/picture?*") as loaded:
            speaker.goto(f"{on_network(front)}/{AT['pushes']}")
        assert pixels_of("cd", loaded.value.body()) > 0 == pixels_of("acdm", loaded.value.body())
        phone.wait_for_function("document.querySelector('img').naturalWidth")
        box = phone.locator(".axes").bounding_box()
        phone.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] - 5)
        expect(count).to_have_text("1 answer")
        with speaker.expect_response(lambda reply: reply.request.method == "POST") as closed:
            turn("PageDown", "room")
        # The y axis ends at 66% of the way, and the question is about half the way.
        assert closed.value.json()["answers"] == [pytest.approx([0.5, 50 / 66], abs=0.01)]
        turn("PageDown", "experiment")
    assert not faults
    assert not strays


def test_on_loopback_the_choices_are_for_a_show_of_hands(visit):
    page = visit(AT["valley"], reduced_motion="reduce")
    expect(page.locator(".acdm-hands li")).to_have_count(3)
    page.keyboard.press("PageDown")
    expect(page.locator("[data-player]")).to_have_attribute("data-phase", "experiment")
    expect(page.locator(".acdm-room")).to_have_count(0)
