"""What an iPhone lacks or does differently, imitated in Chromium."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.at_rest
SIDEWAYS = {"width": 844, "height": 390}
SIZES = "(fields) => fields.map((field) => Number.parseFloat(getComputedStyle(field).fontSize))"


def test_no_field_has_type_so_small_that_the_page_would_zoom(visit):
    page = visit("spd?problem=valley", viewport=SIDEWAYS, has_touch=True)
    expect(page.locator("input[role=combobox]").first).to_be_attached()
    fields = page.locator("select, textarea, input:is([type=text], [type=number], [role=combobox])")
    assert min(fields.evaluate_all(SIZES)) >= 16


def test_full_screen_is_offered_only_where_there_is_one(visit):
    page = visit("step", viewport=SIDEWAYS)
    button = page.get_by_label("Full screen")
    expect(button).to_be_visible()
    page.add_init_script("delete Document.prototype.fullscreenEnabled")
    page.reload()
    expect(page.get_by_label("Export", exact=True)).to_be_visible()
    expect(button).to_be_hidden()


def test_the_menu_of_pages_can_be_opened_from_a_chapter(visit):
    # A profile of its own, since Streamlit remembers an opened sidebar for other tabs.
    page = visit("step", viewport={"width": 390, "height": 844}, is_stranger=True)
    page.get_by_test_id("stExpandSidebarButton").click()
    expect(page.get_by_role("link", name="Tour", exact=True)).to_be_in_viewport()
