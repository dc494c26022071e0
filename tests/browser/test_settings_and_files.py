import io
import re
from contextlib import suppress

import openpyxl
import pytest
from playwright.sync_api import TimeoutError as PlaywrightTimeoutError
from playwright.sync_api import expect
from scipy import io as scipy_io

from acdm.lessons.index import PAGES
from acdm.problems.gallery import definite
from benchmarks.harness import scenes_shown, wait_for_scene
from tests.browser.hands import centre, export, handle, result, upload

pytestmark = [pytest.mark.xdist_group("browser"), pytest.mark.at_rest]


def click_target(page, across, down):
    box = page.locator(".acdm-area").first.bounding_box()
    page.mouse.click(box["x"] + across * box["width"], box["y"] + down * box["height"])


def test_a_copied_link_gives_the_same_picture_in_a_fresh_browser(visit):
    page = visit("spd?problem=spd-typed&matrix=[9 2; 2 1]&seed=5", reduced_motion="reduce")
    page.get_by_role("button", name="AGD", exact=True).first.click()
    wait_for_scene(page, 1)
    handle(page, "start").hover()
    page.mouse.down()
    page.mouse.move(520, 420, steps=4)
    page.mouse.up()
    wait_for_scene(page, 2)
    expect(page).to_have_url(re.compile("start=.*methods=cd.+acdm.+agd"))
    export(page, "Copy link")
    expect(page.get_by_text("Link copied")).to_be_visible()
    fresh = visit(
        page.evaluate("navigator.clipboard.readText()"), is_stranger=True, reduced_motion="reduce"
    )
    expect(result(fresh)).to_have_text(result(page).inner_text())
    picture = "[...document.querySelectorAll('.acdm-marks')].map((canvas) => canvas.toDataURL())"
    fresh.wait_for_function(
        f"shown => {picture}.every((url, at) => url === shown[at])", arg=page.evaluate(picture)
    )


def test_each_click_counts_and_back_undoes_it(visit):
    page = visit("step?seed=0")
    for name in ("GD", "CD", "AGD"):
        page.get_by_role("radio", name=name, exact=True).click()
        expect(result(page)).to_contain_text(f"iterations of {name} ")
    page.go_back()
    expect(result(page)).to_contain_text("iterations of CD ")


def test_a_click_moves_the_source_and_another_opens_a_race(visit):
    page = visit("graphs")
    page.mouse.click(*centre(handle(page, "node-44")))
    expect(page).to_have_url(re.compile(r"source=45"))
    page = visit("limits?view=map&size=50")
    click_target(page, 0.6, 0.45)
    expect(page).to_have_url(re.compile("/spd.*shape=tilted"))
    expect(result(page)).to_contain_text("CG is first")
    page.go_back()
    expect(result(page)).to_contain_text("Of 49 races")


def test_an_upload_is_solved_kept_after_a_failure_and_private(visit):
    page, matrix = visit("spd"), io.BytesIO()
    scipy_io.mmwrite(matrix, definite.poisson_square(12).matrix, symmetry="symmetric")
    upload(page, "<b>*plate*.mtx", matrix.getvalue())
    expect(page.get_by_text("<b>*plate*.mtx was read as")).to_contain_text("144 × 144")
    expect(result(page)).to_contain_text("ACDM is first to a relative gap of 10⁻²⁰")
    before, shown = result(page).inner_text(), scenes_shown(page)

    upload(page, "ragged.csv", b"4,1,0\n1,3\n0,1,2\n")
    expect(page.get_by_text("ragged.csv could not be read")).to_be_visible()
    assert (result(page).inner_text(), scenes_shown(page)) == (before, shown)

    page.reload()
    expect(result(page)).to_have_text(before)
    expect(page.get_by_text("<b>*plate*.mtx was read as")).to_be_visible()

    stranger = visit(page.url, is_stranger=True)
    expect(stranger.get_by_role("alert")).to_contain_text("A link holds settings, but not files")
    assert "*plate*" not in stranger.get_by_test_id("stMain").inner_text()


def test_an_unsuited_upload_is_offered_its_own_page(visit):
    page = visit("spd")
    upload(page, "tall.csv", b"1,0\n0,1\n1,1\n2,5\n")
    expect(page.get_by_role("alert")).to_contain_text("not square")
    page.get_by_role("link", name="It is a tall system").click()
    expect(page.get_by_text("tall.csv was read as")).to_contain_text("4 × 2")
    expect(page).to_have_url(re.compile("/kaczmarz"))


def test_a_files_name_is_shown_as_it_is(visit):
    page, name = visit("spd"), "1. a -- b -> c <- d >= e <-> f ~= g.pdf"
    upload(page, name, b"%PDF-1.4")
    assert page.get_by_role("alert").inner_text().startswith(f"{name} could not be read.")


def test_a_click_while_a_file_is_read_loses_neither_and_long_work_can_be_cancelled(visit):
    page = visit("graphs")
    edges = (f"{at},{at * 7 % 60_013},1\n{at},{at + 1},2\n" for at in range(60_000))
    upload(page, "large.csv", "".join(["from,to,weight\n", *edges]).encode())
    expect(page.get_by_role("button", name="Cancel", exact=True)).to_be_visible()
    page.get_by_role("radio", name="Sink").click()
    expect(page).to_have_url(re.compile("problem=graph-file.*click=sink"))
    expect(page.get_by_text("Finding how long")).to_be_visible()
    page.get_by_role("button", name="Cancel", exact=True).click()
    expect(page.get_by_text("You cancelled this computation")).to_be_visible()
    expect(page.get_by_text("In use: large.csv")).to_be_visible()
    page.get_by_role("button", name="Run it after all").click()
    expect(page.get_by_role("button", name="Cancel", exact=True)).to_be_visible()


def choose_role(page, column, role):
    """A list can close while the page is settling, so it is opened until it stays."""
    box, option = (
        page.get_by_role("combobox", name=column),
        page.get_by_role("option", name=role, exact=True),
    )
    box.scroll_into_view_if_needed()
    page.locator('[data-test-script-state="notRunning"]').wait_for()
    for _ in range(10):
        with suppress(PlaywrightTimeoutError):
            box.click(timeout=5000)
            option.click(timeout=3000)
            break
    expect(box.first).to_have_value(role)  # During a rerun, the old list stands under the new.


def test_a_table_is_previewed_and_its_roles_make_it_a_fit(visit):
    page = visit("spd")
    upload(
        page,
        "homes.csv",
        b"area,year,price\n50,1990,101\n80,2001,161\n65,,3\n70,1985,141\n9,2,19\n",
    )
    expect(page.get_by_role("combobox", name="price")).to_have_value("target")
    page.get_by_role("button", name="Read it this way").click()
    expect(page).to_have_url(re.compile("problem=table-file"))
    expect(page.get_by_role("row", name="area").get_by_role("cell").last).to_have_text("2.0000")
    expect(page.get_by_text("1 row was dropped for having a gap").last).to_be_visible()


def test_a_graphs_weight_can_be_made_a_resistance_and_its_currents_go_by_name(visit):
    page = visit("graphs")
    upload(page, "wires.csv", b"from,to,size\na,b,2\nb,c,2\nc,a,2\n")
    resistance = page.get_by_test_id("stMetric").filter(has_text="resistance")
    expect(resistance).to_contain_text("0.333")
    choose_role(page, "size", "resistance")
    page.get_by_role("button", name="Read it this way").click()
    expect(resistance).to_contain_text("1.333")
    # The boxes are replaced after each reading, and a file given to an old one is lost.
    page.locator('[data-test-script-state="notRunning"]').wait_for()
    page.locator("input[type=file]").nth(1).set_input_files(
        {"name": "in.csv", "mimeType": "text/plain", "buffer": b"node,current\nc,1\na,-1\n"}
    )
    expect(page.get_by_text("matched to the nodes by name")).to_be_visible()


def test_the_keyboard_moves_the_start_and_picks_a_node(visit):
    page = visit("spd?problem=valley")
    handle(page, "start").focus()
    for shown in (1, 2):
        page.keyboard.press("ArrowUp")
        wait_for_scene(page, shown)
    expect(page).to_have_url(re.compile("start="))
    page = visit("graphs")
    handle(page, "source").focus()
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("source=2"))


def test_a_method_says_what_it_is_and_the_rarer_ones_are_folded_away(visit):
    sidebar = visit("spd").get_by_test_id("stSidebar")
    sidebar.get_by_role("button", name="CG", exact=True).first.hover()
    expect(sidebar.page.get_by_text("Conjugate gradients: the best")).to_be_visible()
    expect(sidebar.get_by_role("button", name="Chebyshev").first).to_be_hidden()
    sidebar.get_by_text("More methods").click()
    sidebar.get_by_role("button", name="Chebyshev").first.click()
    expect(result(sidebar.page)).to_contain_text("Chebyshev")


def test_the_home_page_shows_the_plate_and_a_picture_of_each_page_that_leads_there(visit):
    page = visit("")
    pictures = page.locator(".st-key-plate img, .st-key-cards img").filter(visible=True)
    expect(pictures).to_have_count(2 + len(PAGES) - 1)
    for picture in pictures.all():
        picture.scroll_into_view_if_needed()
        picture.evaluate("picture => picture.decode()")
    page.mouse.click(*centre(pictures.last))
    expect(page).to_have_url(re.compile("/precision"))


def test_another_sheet_is_chosen_and_its_category_gets_a_coefficient(visit):
    book = openpyxl.Workbook()
    for name, gain in (("Spring", 80), ("Autumn", 50)):
        sheet = book.create_sheet(name)
        sheet.append(["area", "district", "rent"])
        for at in range(10):
            sheet.append([at * at, "ns"[at % 2], 9 * at * at + gain * (at % 2) + 100])
    book.save(file := io.BytesIO())
    page = visit("spd")
    upload(page, "rents.xlsx", file.getvalue())
    expect(page.get_by_role("combobox", name="district")).to_have_value("category")
    choose_role(page, "Sheet", "Autumn")
    expect(page.get_by_test_id("stText").filter(has_text="159")).to_be_visible()
    button = page.get_by_role("button", name="Read it this way")
    expect(button).to_have_count(1)
    button.click()
    expect(page.get_by_role("row", name="district: s").get_by_role("cell").last).to_have_text(
        "50.000"
    )
