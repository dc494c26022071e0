"""The dialog that makes a figure for a paper."""

from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from acdm.cli import main
from tests.browser.hands import export


@pytest.mark.at_rest
def test_the_keyboard_chooses_a_panel_and_a_size_and_saves_the_preview(visit, tmp_path):
    file = tmp_path / "scene.html"
    assert main(["export", "step?chapter=pushes&frame=3", "--out", str(file)]) == 0
    page = visit(file.as_uri(), offline=True)
    export(page, "Figure for a paper…")
    dialog = page.get_by_role("dialog", name="Figure for a paper")
    note, save = dialog.get_by_role("status"), dialog.get_by_role("button", name="Save SVG")
    expect(note).to_contain_text("At 85 ×")
    expect(dialog.get_by_label("Panel")).to_be_focused()
    for key in ("ArrowDown", "Tab", "Tab", "9"):
        page.keyboard.press(key)
    expect(note).to_contain_text("cannot hold panel 2")
    expect(save).to_be_disabled()
    page.keyboard.type("0")
    expect(note).to_contain_text("340 × 260 px")  # 90 mm at 96 pixels to the inch.
    save.press("ArrowRight")
    expect(page.locator("[data-player]")).to_have_attribute("data-frame", "3")

    preview = unquote(dialog.get_by_role("img").get_attribute("src").partition(",")[2])
    with page.expect_download() as saved:
        page.keyboard.press("Enter")
    assert saved.value.path().read_text(encoding="utf-8") == preview
    figure = ElementTree.fromstring(preview)
    assert (figure.get("width"), figure.get("height")) == ("340", "260")
    assert "Their total" in "".join(figure.itertext())
    assert "Each step" not in "".join(figure.itertext())
    expect(dialog).to_be_hidden()
    expect(page.get_by_role("button", name="Export", exact=True)).to_be_focused()
