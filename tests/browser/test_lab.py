import re

import pytest
from playwright.sync_api import expect

from benchmarks.harness import wait_for_scene
from tests.browser.hands import result, upload

pytestmark = pytest.mark.at_rest


def chart(page):
    return page.locator("[data-chart]")


def test_the_lab_opens_finished_follows_the_theme_and_leads_to_a_race_and_back(visit):
    page = visit("lab", has_player=False)
    expect(result(page)).to_contain_text("ACDM go like κ to the power 0.4")
    fitted = chart(page).locator(".scatterlayer .js-line").first
    expect(fitted).to_have_css("stroke", "rgb(184, 78, 0)")
    page.emulate_media(color_scheme="dark")
    expect(fitted).to_have_css("stroke", "rgb(255, 145, 71)")
    with page.expect_download() as saving:
        page.get_by_role("button", name="Table as CSV").click()
    assert len(saving.value.path().read_text().splitlines()) == 1 + 7 * 2 * 5

    box = chart(page).locator(".scatterlayer .trace").last.locator(".point").last.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(chart(page).locator(".hovertext")).to_contain_text("ACDM, κ = 10,000")
    page.mouse.down()
    page.mouse.up()
    wait_for_scene(page)
    expect(page).to_have_url(re.compile(r"/spd\?problem=valley&kappa=10000&.*seed=\d"))
    page.go_back()
    expect(chart(page)).to_have_attribute("aria-label", re.compile("power 1.00"))


def test_a_cell_of_the_map_leads_to_its_race(visit):
    page = visit("lab?problem=lines&vary=angle&values=20,40&second=count&second_values=3,5", False)
    expect(result(page)).to_contain_text("of the 4 cells")
    cells = chart(page).locator(".nsewdrag")
    cells.hover(position={"x": 30, "y": 30})
    expect(chart(page).locator(".hovertext")).to_contain_text("= 20")
    cells.click(position={"x": 30, "y": 30})
    expect(page).to_have_url(re.compile(r"/kaczmarz\?problem=lines&angle=20&count=5"))


def test_points_appear_as_they_finish_and_cancel_keeps_them(visit):
    page = visit("lab?problem=poisson-1d&vary=n&values=4,5&seeds=4&rtol=1e-14", has_player=False)
    points, values = (
        chart(page).locator(".scatterlayer .point"),
        page.get_by_label("through", exact=True),
    )
    expect(result(page)).to_be_visible()
    expect(points).to_have_count(2 * 2 * (4 + 1))
    values.fill("3, 4, 5, 300")  # At 300 that target lies under rounding, so CD runs long.
    values.press("Enter")
    expect(page.get_by_text("Running n = 300")).to_be_visible()
    expect(points).to_have_count(3 * 2 * (4 + 1))
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("button", name="Go on with it")).to_be_visible()
    expect(points).to_have_count(3 * 2 * (4 + 1))

    values.fill("5 to 1000")
    values.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("most of all at n = 1,000")
    values.fill("4 to 12")
    values.press("Enter")
    expect(result(page)).to_contain_text("CD go like n")
    expect(page).to_have_url(re.compile(r"values=4\+to\+12"))


def test_an_uploaded_matrix_is_swept(visit):
    page = visit("lab", has_player=False, is_stranger=True)
    upload(page, "mine.csv", b"400,1,0\n1,3,1\n0,1,2\n")
    expect(result(page)).to_contain_text("CD is fastest at α = 0")
    expect(page.get_by_text("Your file does not travel in a link.")).to_be_visible()
