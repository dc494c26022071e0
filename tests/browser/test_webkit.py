"""A short visit in WebKit, which is Safari's engine."""

import os
import shutil

import pytest

from acdm.cli import main
from acdm.handouts import slides
from acdm.player.export import page_html
from acdm.player.prose import prose_html
from tests.browser.webkit import PROGRAMS, webkit_window

pytestmark = pytest.mark.xdist_group("browser")
PLAYER = "document.querySelector('[data-player]')"
SCENES = f"Number({PLAYER}?.dataset.scenes)"
INKED = """[...document.querySelectorAll('[data-panel] canvas[role=img]')].some((canvas) =>
  canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean))"""
PLAYS = f"Number({PLAYER}?.dataset.frame) > 5 && {INKED}"


@pytest.fixture
def webkit(tmp_path):
    if missing := [program for program in PROGRAMS if not shutil.which(program)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"No {missing[0]} on the path.")
    with webkit_window(tmp_path) as window:
        window.call("window/rect", width=1000, height=700)
        yield window
        window.assert_no_errors()


def test_a_scene_plays_and_a_drag_redraws_it(webkit, server):
    webkit.open(server.url)
    webkit.wait_for(PLAYS)
    (x, y), shown = webkit.centre("[data-handle=start]"), webkit.value(SCENES)
    webkit.move(x, y)
    webkit.press()
    webkit.move(x + 60, y - 40)
    webkit.wait_for(f"{SCENES} > {shown}")
    webkit.release()
    webkit.wait_for(f"location.search.includes('start=') && !{PLAYER}.ariaBusy")
    area = "document.querySelector('[data-panel] canvas[role=img]').parentElement"
    assert webkit.value(f"getComputedStyle({area}).webkitUserSelect") == "none"


def test_a_talk_plays_from_disk_and_its_slider_keeps_working(webkit, tmp_path, monkeypatch):
    monkeypatch.setattr(slides, "MOST_VALUES", 3)
    tour, talk = tmp_path / "tour.toml", tmp_path / "talk.html"
    tour.write_text(
        '[[stop]]\nname = "scout"\npage = "step"\nsettings = "chapter=scout"\ncontrol = "reach"\n'
    )
    assert main(["export", str(tour), "--out", str(talk)]) == 0
    webkit.open(talk.as_uri())
    webkit.wait_for(PLAYS)
    # WebKit throws once a page has rewritten its address 100 times in quick succession.
    webkit.run(f"""const knob = document.querySelector('[data-knob]');
      const move = () => {{
        knob.value = knob.value === knob.min ? knob.max : knob.min;
        if ({SCENES} <= 110) knob.dispatchEvent(new Event('input'));
      }};
      new MutationObserver(move).observe({PLAYER}, {{ attributeFilter: ['data-scenes'] }});
      move();""")
    webkit.wait_for(f"{SCENES} > 110")


def test_a_long_formula_does_not_widen_a_page_of_the_site(webkit, tmp_path):
    formula = " + ".join(["x_k"] * 100)
    prose = prose_html(f"$$\n{formula}\n$$\n\n| term |\n|---|\n| ${formula}$ |")
    page = tmp_path / "page.html"
    body = f'<main class="acdm-prose">{prose}</main>'
    page.write_text(page_html("Sums", body, is_in_site=False), encoding="utf-8")
    webkit.open(page.as_uri())
    assert webkit.value("document.querySelector('math').scrollWidth > innerWidth")
    assert webkit.value("document.documentElement.scrollWidth <= innerWidth")
