"""No text on a canvas is cut, collides or is left out: in any chapter, stop, view or preset."""

from urllib.parse import urlencode

import numpy as np
import pytest

from acdm.composing import knobs
from acdm.composing.page_settings import CHAPTER
from acdm.drawing.handles import Handle
from acdm.drawing.marks import Dots, Picture, Readout, Words
from acdm.drawing.scene import Axis, Panel, Scene
from acdm.handouts.slides import main_control, slide_of
from acdm.handouts.tour_file import read_tour
from acdm.lessons.index import LESSONS
from acdm.player.export import slides_html, to_html
from acdm.player.story import Cue
from benchmarks.harness import wait_for_scene
from tests.browser.eyes import label_faults

SCREENS = [(390, 844), (820, 1180), (1024, 768), (1366, 768), (1920, 1080)]
BOOKS = [path for path, lesson in LESSONS.items() if lesson.chapters]
BLANKET = Picture(np.zeros((1, 2, 2), np.uint8), (0, 1, 0, 1), "grey")
BARE = Axis("", 0, 1)
# This leaves an export's player the room that the app's has.
AS_IN_THE_APP = """
  body.acdm-page { padding: 100px 32px 0; }
  body.acdm-page > h1 { display: none; }
  @media (max-width: 640px) { body.acdm-page { padding-inline: 12px; } }
"""
# Explore also has the sidebar and the row of chapters, and knobs that wrap in a narrow window.
AS_IN_EXPLORE = """
  body.acdm-page { padding: 130px 30px 0 311px; }
  body.acdm-page > h1 { display: none; }
  @media (max-width: 1100px) { .acdm-toolbar { min-height: 56px; } }
  @media (max-width: 820px) { .acdm-toolbar { min-height: 140px; } }
  @media (max-width: 640px) { body.acdm-page { padding: 192px 12px 0; } }
"""
# An export draws only the handles that are rings, and the app draws them all.
SHOW_HANDLES = """() => {
  const { player } = document.getElementById("player");
  Object.defineProperty(player.editor, "canDraw", { value: true });
}"""


@pytest.fixture
def show(browser, tmp_path):
    """Open an exported page, at rest, in the test's one tab."""
    # Text is measured and not looked at, so coarse pixels lose nothing, and are quicker to fill.
    with browser.new_context(reduced_motion="reduce", device_scale_factor=0.25) as context:
        page, file = context.new_page(), tmp_path / "page.html"

        def open_page(html, screen=SCREENS[0], query="?present=0", style=""):
            file.write_text(html.replace("</head>", f"<style>{style}</style></head>"), "utf-8")
            resize(page, screen)
            page.goto("about:blank")
            page.goto(file.as_uri() + query)
            wait_for_scene(page)
            return page

        yield open_page


def resize(page, screen):
    page.set_viewport_size({"width": screen[0], "height": screen[1]})


def told_slide(settings, title, story):
    """One film, with the story and the slider that take room from it."""
    slide, control = slide_of(settings, title, story, None), main_control(settings)
    if control and knobs.can_be_knob(control):
        return slide._replace(knob=knobs.knob(control, control.default)._replace(at=0)._asdict())
    return slide


def faults_on_screens(show, slides, is_presented=False):
    look = {"query": "?present=1"} if is_presented else {"style": AS_IN_THE_APP}
    return faults_of_slides(
        show(
            slides_html(slides, cues=[Cue(at + 1, (), False) for at in range(len(slides))]), **look
        ),
        slides,
    )


def faults_of_slides(page, slides, may_drop=False):
    faults = []
    page.evaluate(SHOW_HANDLES)
    for screen in SCREENS:
        resize(page, screen)
        for number, slide in enumerate(slides, 1):
            page.evaluate("n => document.getElementById('player').player.host.open(n)", number)
            found = label_faults(page, may_drop)
            faults += [f"{slide.title} at {screen}: {fault}" for fault in found]
            assert page.locator("h1").text_content().endswith(slide.title)
    return faults


@pytest.mark.parametrize("path", BOOKS)
def test_text_is_clear_in_every_chapter_on_every_screen(show, path):
    chapters = [LESSONS[path].resolve({CHAPTER: one.name}) for one in LESSONS[path].chapters]
    slides = [told_slide(one, one.view.title, one.view.story) for one in chapters]
    faults = faults_on_screens(show, slides)
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("is_presented", [False, True], ids=["read", "presented"])
@pytest.mark.parametrize("is_tried", [False, True], ids=["question", "experiment"])
def test_text_is_clear_at_every_stop_on_every_screen(show, is_tried, is_presented):
    slides = []
    for stop in read_tour():
        if stop.page is not None and (stop.experiment or not is_tried):
            settings = stop.resolve({stop.control: stop.experiment} if is_tried else {})
            slides.append(told_slide(settings, stop.heading, stop.story(settings)))
    faults = faults_on_screens(show, slides, is_presented)
    assert not faults, "\n".join(faults)


def openings(lesson):
    for key, view in lesson.views.items():
        opening = lesson.resolve({"view": key} if len(lesson.views) > 1 else {})
        yield key, opening
        for name in view.presets:
            yield name, lesson.resolve(opening.with_preset(name))


@pytest.mark.parametrize("path", LESSONS)
def test_text_is_clear_in_explore_on_every_screen(show, path):
    slides = [told_slide(settings, name, None) for name, settings in openings(LESSONS[path])]
    page = show(slides_html(slides), style=AS_IN_EXPLORE)
    # No panel changes its size when the folded ones join it.
    page.locator(".acdm-unfold").dispatch_event("click")
    faults = faults_of_slides(page, slides, may_drop=True)
    assert not faults, "\n".join(faults)


def test_text_is_clear_on_graphs_so_small_that_their_edges_have_numbers(show):
    grids = [
        {"problem": "grid", "side": side, "methods": methods}
        for side in "234"
        for methods in ("acdm", "cd,acdm")
    ]
    slides = [told_slide(LESSONS["graphs"].resolve(one), urlencode(one), None) for one in grids]
    faults = faults_of_slides(show(slides_html(slides), style=AS_IN_EXPLORE), slides, may_drop=True)
    assert not faults, "\n".join(faults)


def html_of(*marks, x=BARE, y=BARE, **more):
    panel = Panel("Plot", x, y, marks=marks, columns=12, **more)
    return to_html(Scene([panel], ["only frame"], "A verdict."), "A test")


@pytest.mark.parametrize(
    ("marks", "fault"),
    [
        ([Words([0.5], [0.5], [["m" * 90]])], f"{'m' * 90} is cut"),
        ([Words([0.5] * 30, [0.5] * 30, [["heaped"] * 30])], "heaped lies on heaped"),
        ([Dots([0.5], [0.5], label="crowded")] * 40, "crowded is left out"),
        ([Words([0.5], [0.5], [["buried"]]), BLANKET], "buried is under a picture"),
    ],
    ids=["cut", "collides", "dropped", "buried"],
)
def test_text_that_cannot_fit_is_noticed(show, marks, fault):
    assert f"Plot: {fault}" in label_faults(show(html_of(*marks)))


def rings(xs, ys):
    return [Handle(f"{x} {y}", x, y, "A ring", look="ring") for x in xs for y in ys]


def test_text_steps_out_from_under_a_handle_and_is_noticed_if_it_cannot(show):
    words = Words([0.5], [0.5], [["covered"]])
    marks = [words, Readout(["a readout in the corner"]), Dots([0.2], [0.2], label="a label")]
    handles = [*rings([0.5], [0.5]), *rings([0.9], [0.97]), *rings([0.25], [0.22])]
    assert not label_faults(show(html_of(*marks, handles=handles)))
    everywhere = np.linspace(0.2, 0.8, 13).tolist()
    page = show(html_of(words, handles=rings(everywhere, everywhere)))
    assert label_faults(page) == ["Plot: covered is under a handle"]


def test_long_and_crowded_text_is_fitted_to_a_phone(show):
    sentence = "a [cd|sentence in colour] that is far longer than any phone is wide, and x_{k + 1}"
    html = html_of(
        Readout([sentence]),
        Readout(["in the same row"], is_left=True),
        Words([0, 1], [0, 0], [["in one corner", "in the other"]], 20),
        Words([0.02], [0.6], [[sentence]], 20),
        Dots([0.5], [0.3], label=sentence),
        x=Axis(sentence, 0, 1, ticks={at / 20: f"{at},000" for at in range(21)}),
        y=Axis(sentence * 2, 0, 1, ticks={at / 50: f"{at},000,000" for at in range(51)}),
    )
    assert not label_faults(show(html))


def test_a_picture_in_a_tall_panel_hangs_under_its_title(show):
    page = show(html_of(Dots([0.5], [0.5]), x=Axis("", 0, 4), to_scale=True))
    top, foot, height = page.evaluate("""() => {
      const [{ axes }] = document.getElementById("player").player.panels;
      return [axes.y(1), axes.y(0), axes.foot];
    }""")
    assert top < 10
    assert foot < height / 2
