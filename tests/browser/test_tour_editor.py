"""A speaker's own tour: collected, edited, stored in the browser, presented and taken away."""

import json
import re

import pytest
from playwright.sync_api import expect

from acdm.handouts.tour_file import read_tour
from benchmarks.harness import wait_for_scene

pytestmark = pytest.mark.at_rest

FILE = b'version = 2\n[[stop]]\ntitle = "First"\n[[stop]]\ntitle = "Second"\n'


def press(page, name):
    page.get_by_role("button", name=re.compile(f"{name}$")).filter(visible=True).first.click()


def fill(page, name, text):
    field = page.get_by_role("textbox", name=name, exact=True)
    field.fill(text)
    field.press("Control+Enter" if "\n" in text else "Enter")
    return field


def expect_stops(page, *titles):
    listed = page.locator(".st-key-editor-list [role=radiogroup] p")
    expect(listed).to_have_text([f"{at} {title}" for at, title in enumerate(titles, 1)])


def saved(page, name):
    with page.expect_download() as download:
        press(page, name)
    return download.value.path()


def test_a_tour_is_opened_collected_edited_presented_and_exported(visit, server):
    page = visit("tour?mine=1", has_player=False, is_stranger=True)
    expect(page.get_by_text("holds no tour of your own")).to_be_visible()
    press(page, "Open the editor")
    page.get_by_role("button", name="Open a file").click()
    page.locator("input[type=file]").set_input_files(
        {"name": "talk.toml", "mimeType": "text/plain", "buffer": FILE}
    )
    expect_stops(page, "First", "Second")

    other = page.context.new_page()  # A session that has never seen the tour.
    other.goto(f"{server.url}/step?chapter=3&reach=2")
    press(other, "Add to my tour")
    expect(other.get_by_role("link", name="Edit my tour: 3 stops")).to_be_visible()
    expect(page.get_by_text("Another tab changed your tour")).to_be_visible()
    other.close()

    fill(page, "Text", "Typed $x^2$\n")
    expect(page.locator("[data-player] .acdm-body")).to_contain_text("Typed")
    link = fill(page, "Link to the picture", "/kaczmars")
    expect(page.get_by_text("Did you mean 'kaczmarz'?").first).to_be_visible()
    expect(link).to_have_value("/kaczmars")
    press(page, "Discard this edit")
    expect(link).to_have_value("")
    page.get_by_role("textbox", name="Title").fill("Moved")  # Left by the click that follows.
    press(page, "Down")
    expect_stops(page, "Second", "Moved", "Send a scout")
    press(page, "Delete")
    expect_stops(page, "Second", "Send a scout")
    press(page, "Undo")
    expect_stops(page, "Second", "Moved", "Send a scout")

    page.get_by_role("textbox", name="Speaker's notes").fill("Typed last")
    _, typed, stop = read_tour(saved(page, "Download tour file"))
    assert typed.notes == "Typed last"
    assert (stop.resolve({}).values, stop.control) == ({"chapter": "scout", "reach": 2}, "reach")
    assert "Send a scout" in saved(page, "Export as one HTML file").read_text(encoding="utf-8")
    press(page, "Present")
    expect(page.locator(".acdm-presenting")).to_be_visible()
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("stop=2"))
    page.reload()
    expect(page.locator(".acdm-presenting .acdm-body")).to_contain_text("Typed")

    # A write from this tab itself sends no event, so the session is stale when it next edits.
    page.get_by_text("Present", exact=True).click()
    press(page, "Edit")
    expect_stops(page, "Second", "Moved", "Send a scout")
    wait_for_scene(page)
    expect(page.locator("[data-test-script-state=notRunning]")).to_be_attached()
    record = json.dumps({"version": 1, "revision": "newer", "text": "[[stop"})
    page.evaluate("record => localStorage.setItem('acdm-tour', record)", record)
    press(page, "Delete")
    assert saved(page, "Download the stored text").read_text() == "[[stop"
    assert page.evaluate("localStorage.getItem('acdm-tour')") == record
