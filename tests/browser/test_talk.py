"""The talk, live and from disk; the site; paused links, figures, themes and printing."""

import re
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest
from playwright.sync_api import expect
from scipy import ndimage

from acdm.cli import main
from acdm.composing.staging import stage
from acdm.drawing.palette import COLOURS
from acdm.handouts.deck import deck_html
from acdm.handouts.tour import Stop
from acdm.handouts.tour_file import read_tour
from tests.browser.eyes import label_faults
from tests.browser.hands import export

pytestmark = pytest.mark.xdist_group("talk")

STOPS = read_tour()
NAMED = {stop.name: stop for stop in STOPS}
HALL = [{"width": 1920, "height": 1080}, {"width": 1024, "height": 768}]
SMALLEST_TYPE = """() => Math.min(...[
  ...document.querySelectorAll("h1, p, td, li, label span, button, output")]
  .filter((node) => node.checkVisibility() && node.textContent.trim())
  .map((node) => Number.parseFloat(getComputedStyle(node).fontSize)))"""

SLIDE_TYPE = "Number.parseFloat(getComputedStyle(document.querySelector('.acdm-foot')).fontSize)"


def player(page):
    return page.locator("[data-player]")


def assert_result(page, stop, changes):
    verdict = stage(stop.resolve(changes)).scene.verdict
    expect(player(page)).to_have_attribute("aria-description", verdict)


def assert_fits(page):
    size = page.viewport_size
    for part in page.locator(".acdm-foot, .acdm-grid, .acdm-bar").filter(visible=True).all():
        box = part.bounding_box()
        assert box["y"] + box["height"] <= size["height"] + 2
        assert box["x"] + box["width"] <= size["width"]


def click_through(page, stop):
    """From a stop's first phase to its last, checking each."""
    answer, result = page.locator(".acdm-answer"), page.locator(".acdm-result")
    expect(page.locator("h1")).to_contain_text(stop.heading)
    expect(page.locator("[data-choice]")).to_have_count(len(stop.choices))
    if stop.page is not None:
        assert_result(page, stop, {})
        expect(page.locator(".acdm-marks").first).to_be_visible()
    expect(answer).to_be_hidden()
    assert_fits(page)
    if stop.experiment or stop.mark:
        page.keyboard.press("PageDown")
        expect(player(page)).to_have_attribute("data-phase", "experiment")
        assert_result(page, stop, {stop.control: stop.experiment} if stop.experiment else {})
        expect(result).to_be_hidden()
        expect(answer).to_be_hidden()
    if stop.answer:
        page.keyboard.press("PageDown")
        expect(answer).to_be_visible()
        expect(result).to_be_visible()
        assert_fits(page)


@pytest.fixture(scope="module")
def talk(tmp_path_factory):
    file = tmp_path_factory.mktemp("talk") / "talk.html"
    assert main(["export", "tour", "--out", str(file)]) == 0
    assert file.stat().st_size < 25e6
    return file.as_uri()


@pytest.mark.parametrize("screen", HALL)
def test_a_clicker_runs_the_exported_talk_from_disk(visit, talk, screen):
    page = visit(talk, offline=True, viewport=screen)
    for stop in STOPS:
        click_through(page, stop)
        assert page.evaluate(SMALLEST_TYPE) >= screen["height"] / 55
        assert page.evaluate(SLIDE_TYPE) >= screen["height"] / 32
        assert not label_faults(page)
        page.keyboard.press("PageDown")
    page.keyboard.press("PageUp")
    expect(page.locator(".acdm-answer")).to_have_text(STOPS[-2].answer)
    assert_result(page, STOPS[-2], {STOPS[-2].control: STOPS[-2].experiment})


def test_a_stops_control_works_in_the_exported_talk_and_a_reload_keeps_place_and_theme(visit, talk):
    # With no script that reads the storage first, which makes Chromium lose it on a file.
    page = visit(f"{talk}#3", offline=True, is_asked=True)
    page.locator("[data-knob]").focus()
    page.keyboard.press("Home")
    assert_result(page, NAMED["momentum"], {"lean": "0"})
    page.get_by_role("button", name="Light or dark").click()
    page.reload()
    expect(page.locator("h1")).to_contain_text(f"5/{len(STOPS)}")
    expect(player(page)).to_have_class(re.compile("acdm-dark"))


def test_the_short_cut_skips_the_other_stops(visit, talk):
    page = visit(f"{talk}?short=1", offline=True, viewport=HALL[1])
    for stop in (stop for stop in STOPS if stop.short):
        click_through(page, stop)
        page.keyboard.press("PageDown")


def test_a_clicker_runs_the_live_talk(visit):
    page = visit("tour?present=1", viewport=HALL[1])
    for stop in STOPS[:4]:
        click_through(page, stop)
        assert page.evaluate(SMALLEST_TYPE) >= 768 / 55
        page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("stop=3&present=1"))
    assert_result(page, NAMED["momentum"], {})
    page.keyboard.press("PageUp")
    expect(page).to_have_url(re.compile("stop=2&kappa=100&present=1"))
    expect(page.locator(".acdm-answer")).to_be_visible()
    for _ in range(2):
        page.keyboard.press("PageUp")
    assert_result(page, NAMED["valley"], {})


def test_a_lecturers_text_stays_text(visit, tmp_path):
    html = "<img src=x onerror=alert(1)></script>"
    text = rf"{html} [go](javascript:alert(1)) **bold** $\href{{javascript:alert(1)}}{{x}}$"
    stop = Stop("own", None, title=html, text=text, question=html, choices=(html, "b"), notes=text)
    (tmp_path / "own.html").write_text(deck_html([stop]), encoding="utf-8")
    page = visit((tmp_path / "own.html").as_uri())
    for part in ("h1", ".acdm-body", "[data-choice='1']"):
        expect(page.locator(part)).to_contain_text(html)
    expect(page.locator(".acdm-body strong")).to_have_text("bold")
    expect(page.locator("img, .acdm-body :is(a, [href])")).to_have_count(0)


def test_a_link_opens_paused_and_a_paused_link_keeps_its_frame(visit):
    page = visit("step?frame=7")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    expect(player(page)).to_have_attribute("data-frame", "7")
    page.keyboard.press("ArrowRight")
    export(page, "Copy link")
    expect(page.get_by_text("Link copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").endswith(
        "chapter=safe-step&bend=1&frame=8"
    )

    with page.expect_download() as saved:
        export(page, "SVG")
    figure = ElementTree.parse(saved.value.path()).getroot()
    assert page.locator(".acdm-caption").inner_text() in "".join(figure.itertext())

    export(page, "Embed")
    expect(page.get_by_text("Code copied")).to_be_visible()
    frame = ElementTree.fromstring(page.evaluate("navigator.clipboard.readText()"))
    assert frame.get("src").endswith("frame=8&figure=1")


@pytest.mark.parametrize("address", ["?figure=1", "spd?figure=1", "tour?stop=5&figure=1"])
def test_a_figure_is_the_player_alone_and_whole_at_640_by_400(visit, address):
    page = visit(address, viewport={"width": 640, "height": 400})
    page.wait_for_function(
        "document.querySelector('.acdm-screen').getBoundingClientRect().bottom < 400"
    )
    assert_fits(page)
    expect(
        page.locator("h1, [data-testid=stSidebar], [data-chapter]").filter(visible=True)
    ).to_have_count(0)
    assert page.locator(".acdm-grid").bounding_box()["height"] > 230
    expect(page.locator("[data-knob]").first).to_be_visible()


def test_a_chosen_theme_survives_a_page_change_and_a_reload(visit):
    page = visit("step", is_stranger=True)
    page.get_by_test_id("stMainMenu").locator("button").first.click()
    page.get_by_role("menuitemradio", name="Dark").click()
    page.keyboard.press("Escape")
    page.get_by_test_id("stHeader").get_by_text("Tour").filter(visible=True).first.click()
    expect(page).to_have_url(re.compile("/tour"))
    page.reload()
    expect(player(page)).to_have_class(re.compile("acdm-dark"))


def test_on_paper_a_converged_iterate_lies_on_the_minimum_over_its_axes(visit):
    page = visit("spd?problem=valley&methods=acdm&frame=9999")
    paper = np.asarray(pypdfium2.PdfDocument(page.pdf())[0].render(scale=3).to_pil().convert("RGB"))
    valley = paper[: int(0.45 * len(paper)), : paper.shape[1] // 2].astype(int)
    is_blue = np.abs(valley - list(bytes.fromhex(COLOURS["acdm"][0][1:]))).sum(axis=2) < 20
    thickness = ndimage.distance_transform_edt(is_blue[len(valley) // 2 :])
    head = np.add(np.unravel_index(thickness.argmax(), thickness.shape), [len(valley) // 2, 0])
    # The contours' washes add up towards the minimum, and belong to the axes' layer.
    is_wash = (valley[..., 2] - valley[..., 0] > 3) & (valley[..., 0] > 170)
    shade = ndimage.median_filter(np.where(is_wash, 255 - valley[..., 0], 0), 9)
    assert is_wash.mean() > 0.15
    deepest = np.argwhere(shade >= np.quantile(shade, 0.998))
    assert np.linalg.norm(np.median(deepest, axis=0) - head) < 0.02 * paper.shape[1]
