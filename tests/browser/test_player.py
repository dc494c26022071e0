import re

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import acdm
from acdm.composing.staging import stage
from acdm.drawing.palette import COLOURS
from acdm.lessons.index import LESSONS
from tests.browser.hands import centre, export, handle, stroke

pytestmark = pytest.mark.xdist_group("player")

ADDRESSES = [
    f"{path}?view={view}" if len(lesson.views) > 1 else f"{path}?seed=0"
    for path, lesson in LESSONS.items()
    for view in lesson.views
]
PIXELS = """([panel, red, green, blue]) => {
  const canvas = document.querySelectorAll('.acdm-marks')[panel];
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    count += data[at] === red && data[at + 1] === green && data[at + 2] === blue;
  }
  return count;
}"""
# A mark counts if it is opaque, and has something to draw in its own colour.
MARK_COLOURS = """() => {
  const { scene } = document.querySelector('[data-player]').parentElement.player;
  const isDrawn = (mark) =>
    mark.texts?.flat().some(Boolean) ?? (mark.y ?? mark.x)?.some(Number.isFinite);
  return scene.panels.flatMap((panel) => panel.marks ?? [])
    .filter((mark) => mark.opacity === 1 && !mark.colour.includes('/') && isDrawn(mark))
    .map((mark) => mark.colour);
}"""
# Canvases round the colour of a partly covered pixel, so a thin line is never exact.
COUNTS = """(colours) => {
  const counts = colours.map(() => ({ near: 0, exact: 0 }));
  for (const canvas of document.querySelectorAll('.acdm-marks')) {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] < 100) continue;
      colours.forEach(([red, green, blue], which) => {
        const off = Math.hypot(data[at] - red, data[at + 1] - green, data[at + 2] - blue);
        counts[which].near += off < 4;
        counts[which].exact += off === 0 && data[at + 3] === 255;
      });
    }
  }
  return counts;
}"""


def frame(page):
    return int(page.locator("[data-player]").get_attribute("data-frame"))


def pixels_of(page, name, panel=0, is_dark=False):
    return page.evaluate(PIXELS, [panel, *bytes.fromhex(COLOURS[name][is_dark][1:])])


def assert_marks_wear_the_theme(page, is_dark):
    """Over a few frames, every mark's colour appears, and never as the other theme has it."""
    for folded in page.locator('.acdm-unfold[aria-expanded="false"]:visible').all():
        folded.click()
    names = sorted(set(page.evaluate(MARK_COLOURS)))
    assert names
    own = {name: COLOURS[name][is_dark] for name in names}
    other = {name: COLOURS[name][not is_dark] for name in names if len(set(COLOURS[name])) > 1}
    colours = [list(bytes.fromhex(code[1:])) for code in (*own.values(), *other.values())]
    slider = page.get_by_role("slider", name="Frame")
    last, missing = int(slider.get_attribute("max")), set(names)
    # Many marks show only now and then, so the search goes on until each has been seen.
    for count, at in enumerate([last, last // 2, *range(last)]):
        if count > 2 and not missing:
            break
        slider.fill(str(at))
        counts = page.evaluate(COUNTS, colours)
        missing -= {name for name, seen in zip(own, counts, strict=False) if seen["near"] >= 5}
        strays = zip(other, counts[len(own) :], strict=True)
        assert not [name for name, seen in strays if seen["exact"] >= 5]
    assert not missing


@pytest.mark.at_rest
@pytest.mark.parametrize("address", [*ADDRESSES, "tour?stop=1"])
def test_a_cold_link_shows_the_picture_first_and_draws_in_both_themes(visit, address):
    page = visit(address)
    first = page.locator(".acdm-panel").first
    page.wait_for_function(
        "document.querySelector('.acdm-panel').getBoundingClientRect().bottom <= 768"
    )
    assert first.bounding_box()["height"] > 150
    for key in ("End", "ArrowLeft", "Home"):
        page.keyboard.press(key)
    assert_marks_wear_the_theme(page, is_dark=False)
    page.emulate_media(color_scheme="dark")
    expect(page.locator("[data-player]")).to_have_class(re.compile("acdm-dark"))
    assert_marks_wear_the_theme(page, is_dark=True)
    # A slide holds its result back, and shows its question's choices.
    told = page.locator(".acdm-hands" if address.startswith("tour") else ".acdm-result")
    expect(told.or_(page.get_by_text("Result."))).to_be_visible()
    assert page.locator("[data-testid=stException], .katex-error").count() == 0


def test_the_keys_and_the_buttons(visit):
    page = visit("spd")
    page.wait_for_function("document.querySelector('[data-player]').dataset.frame > 3")
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    start = frame(page)
    for key in ("ArrowRight", "ArrowRight", "Shift+ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    page.get_by_role("button", name="Step forward").click()
    assert frame(page) == start + 12
    page.get_by_role("slider", name="Frame").fill("200")
    assert frame(page) == 200
    page.get_by_role("button", name="Restart").click()
    expect(page.get_by_role("button", name="Pause", exact=True)).to_be_visible()
    page.keyboard.press("f")
    page.wait_for_function("document.fullscreenElement?.matches('[data-player]')")


def test_reduced_motion_opens_still_on_the_last_frame(visit):
    page = visit("", reduced_motion="reduce")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    assert frame(page) == int(page.get_by_role("slider", name="Frame").get_attribute("max"))


def test_a_zoom_survives_playing_and_shows_the_way_back(visit):
    page = visit("spd?problem=valley", reduced_motion="reduce")
    underlay = "document.querySelector('.acdm-underlay').toDataURL()"
    whole, (x, y) = page.evaluate(underlay), centre(handle(page, "start"))
    back = page.get_by_role("button", name="Reset zoom")
    expect(back).to_be_hidden()
    stroke(page, (x - 30, y - 80), (x + 120, y + 60))
    zoomed = page.evaluate(underlay)
    assert zoomed != whole
    page.keyboard.press("r")
    page.wait_for_function("document.querySelector('[data-player]').dataset.frame > 10")
    assert page.evaluate(underlay) == zoomed
    back.click()
    assert page.evaluate(underlay) == whole
    expect(back).to_be_hidden()


def test_pointing_at_a_curve_names_it_and_its_value(visit):
    page = visit("spd", reduced_motion="reduce")
    times, gaps = stage(LESSONS["spd"].resolve({})).scene.curves["CD"]
    at = len(times) // 2
    place = """([x, y]) => {
      const { panels } = document.querySelector('[data-player]').parentElement.player;
      const panel = panels.find((one) => one.spec.y?.title.startsWith('relative gap'));
      const box = panel.area.getBoundingClientRect();
      return [box.left + panel.axes.x(x), box.top + panel.axes.y(y)];
    }"""
    # A panel can move as the page and its fonts arrive, and showing it anew hides the tip.
    expect(page.locator("[data-test-script-state=notRunning]")).to_be_attached()
    page.evaluate("document.fonts.ready")
    for _ in range(50):
        page.mouse.move(*page.evaluate(place, [times[at], gaps[at]]))
        if tips := page.get_by_role("tooltip").filter(visible=True).all_inner_texts():
            break
        page.wait_for_timeout(100)
    ((name, gap, time),) = (tip.splitlines() for tip in tips)
    assert name == "CD"
    assert float(gap.removesuffix(" of the first gap")) == pytest.approx(gaps[at], rel=0.05)
    passes = re.fullmatch(r"after ([\d,]+) passes", time)[1]
    assert float(passes.replace(",", "")) == pytest.approx(times[at], rel=0.02)


def test_a_method_can_be_hidden(visit):
    page = visit("spd", reduced_motion="reduce")
    last = page.locator(".acdm-marks").count() - 1
    gaps = next(at for at in range(last, -1, -1) if pixels_of(page, "cd", at) > 50)
    page.locator(".acdm-legend").get_by_role("button", name="CD", exact=True).click()
    page.wait_for_function(f"!({PIXELS})([{gaps}, 184, 78, 0])")
    assert pixels_of(page, "acdm", gaps) > 50


def test_a_diverged_run_is_marked(visit):
    page = visit("precision?view=formats", reduced_motion="reduce")
    page.evaluate("""() => {
      const original = CanvasRenderingContext2D.prototype.fillText;
      window.written = [];
      CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
        written.push(text);
        original.call(this, text, ...rest);
      };
    }""")
    page.keyboard.press("ArrowLeft")
    assert any(
        re.match("Literal lazy (diverged|broke down)", text) for text in page.evaluate("written")
    )


@pytest.mark.parametrize("address", ["step", "step?seed=0", "graphs", "tour?stop=1"])
def test_at_phone_width_the_panels_stack_and_nothing_is_cut_off(visit, address):
    page = visit(address, viewport={"width": 390, "height": 800})
    # All at one instant, since the player shows and hides parts while it plays.
    boxes = page.locator(":is(.acdm-panel, .acdm-bar > *, button.acdm-key):visible").evaluate_all(
        "nodes => nodes.map(node => node.getBoundingClientRect().toJSON())"
    )
    assert boxes
    assert all(box["x"] >= 0 and box["x"] + box["width"] <= 390 for box in boxes)
    for panels, least in ((".acdm-panel:not(.acdm-paired)", 340), (".acdm-paired", 170)):
        assert all(panel.bounding_box()["width"] > least for panel in page.locator(panels).all())


def test_a_picture_and_a_video_hold_the_moving_marks(visit):
    page = visit("", reduced_motion="reduce")
    with page.expect_download() as saved:
        export(page, "PNG")
    with Image.open(saved.value.path()) as picture:
        colours = np.asarray(picture.convert("RGB"))[picture.height // 4 :]
    assert np.all(colours == list(bytes.fromhex(COLOURS["cd"][0][1:])), axis=2).sum() > 1000
    page.get_by_label("Speed").select_option("4")
    with page.expect_download() as saved:
        export(page, "Video")
    video = saved.value.path().read_bytes()
    assert video[4:8] == b"ftyp" or video[:4] == b"\x1aE\xdf\xa3"
    assert len(video) > 20_000


def test_the_exported_file_plays_from_disk_with_no_network(visit, tmp_path):
    page = visit("graphs", reduced_motion="reduce")
    with page.expect_download() as saved:
        page.get_by_role("button", name="HTML that plays offline").click()
    saved.value.save_as(tmp_path / "graphs.html")
    acdm.animate(acdm.SPDProblem([[4, 1], [1, 3]])).save(tmp_path / "race.html")
    for name in ("graphs.html", "race.html"):
        offline = visit((tmp_path / name).as_uri(), offline=True)
        offline.wait_for_function("document.querySelector('[data-player]').dataset.frame > 2")
        offline.keyboard.press("End")
        panels = range(offline.locator(".acdm-marks").count())
        assert max(pixels_of(offline, "acdm", panel) for panel in panels) > 20


def test_presenter_mode_shows_only_the_picture_and_a_slider_leaves_the_clicker_its_keys(visit):
    page = visit("tour?stop=2")
    page.get_by_text("Present", exact=True).click()
    expect(page.get_by_test_id("stHeader")).to_be_hidden()
    expect(page.get_by_role("button", name="HTML that plays offline")).to_be_hidden()
    # Until the player has taken the focus, Space would switch Present off again.
    expect(page.locator("[data-player]")).to_be_focused()
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    page.get_by_role("slider", name="narrowness").focus()
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("stop=2&kappa=100&present=1"))
