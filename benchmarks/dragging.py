"""How fast the picture answers the hand: redraws while dragging, and a key press on a knob."""

import statistics
from collections.abc import Callable, Iterator

from playwright.sync_api import Page

from acdm.lessons.index import LESSONS
from benchmarks.harness import scenes_shown, wait_for_scene
from benchmarks.timing import Row

START = '[data-handle="start"]'
DRAGS = {
    "": START,
    "step?seed=0": START,
    "spd?problem=valley": START,
    "kaczmarz": '[data-handle="turn-1"]',
    "estimate-sequences?seed=0": 'input[data-knob="kappa"]',
    "coefficients?view=sliders": 'input[data-knob="sigma"]',
}
SETTLING_MS = 2000
"""After its first picture, a page is still busy setting its sidebar and its formulas."""
KNOBS = 'input[type="range"][data-knob]'

# Playwright's own mouse waits for a frame after each move, so the moves come from the page.
MOVE_AT_60_HZ = """(held, [x, y]) => new Promise((done) => {
  const shown = () => Number(document.querySelector("[data-player]").dataset.scenes);
  const [began, first] = [performance.now(), shown()];
  let [moves, way] = [0, 1];
  const timer = setInterval(() => {
    const seconds = (performance.now() - began) / 1000;
    if (seconds > 3) {
      clearInterval(timer);
      return done([(shown() - first) / seconds, moves / seconds]);
    }
    moves++;
    if (held.type === "range") {
      if (held.value === (way > 0 ? held.max : held.min)) way = -way;
      held.stepUp(way);
      held.dispatchEvent(new Event("input", { bubbles: true }));
    } else {
      const radius = 20 + 5 * seconds;
      held.dispatchEvent(new PointerEvent("pointermove", {
        clientX: x + radius * Math.sin(4 * seconds),
        clientY: y + radius * (Math.cos(4 * seconds) - 1),
        pointerId: 1, pointerType: "mouse", isPrimary: true, buttons: 1,
        bubbles: true, composed: true,
      }));
    }
  }, 1000 / 60);
})"""
START_STOPWATCH = """() => {
  window.waited = new Promise((done) => addEventListener("keydown", (key) => {
    new MutationObserver((_, watcher) => {
      watcher.disconnect();
      requestAnimationFrame(() => done(performance.now() - key.timeStamp));
    }).observe(document.querySelector("[data-player]"), { attributeFilter: ["data-scenes"] });
  }, { capture: true, once: true }));
}"""


def redraws(page: Page, selector: str) -> tuple[float, float]:
    """The scenes drawn, and the moves made, in each second of dragging a handle or a knob."""
    held = page.locator(selector).first
    held.hover()
    box = held.bounding_box()
    assert box is not None
    page.mouse.down()
    middle = [box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]
    scenes, moves = held.evaluate(MOVE_AT_60_HZ, middle)
    page.mouse.up()
    return scenes, moves


def knob_milliseconds(page: Page) -> float:
    """From a key press on the first knob to the new picture: the median of up to five new stops."""
    knob, times = page.locator(KNOBS).first, []
    below, above = knob.evaluate("k => [k.value - k.min, k.max - k.value].map(d => d / k.step)")
    for _ in range(min(5, round(max(below, above)))):
        shown = scenes_shown(page)
        knob.focus()
        page.evaluate(START_STOPWATCH)
        page.keyboard.press("ArrowRight" if above >= min(5, below) else "ArrowLeft")
        wait_for_scene(page, shown)
        times.append(float(page.evaluate("window.waited")))
        page.wait_for_timeout(500)
        page.wait_for_function("!document.querySelector('[data-player]').ariaBusy")
    return statistics.median(times)


def default_scenes() -> list[str]:
    """Each view of Explore at its defaults, but for the map, which is a sweep of many runs."""
    addresses = [
        f"{path}?view={view}" if len(lesson.views) > 1 else f"{path}?seed=0"
        for path, lesson in LESSONS.items()
        for view in lesson.views
        if view != "map"
    ]
    return [*addresses, "spd?problem=valley"]


def measure(visit: Callable[[str], Page]) -> Iterator[Row]:
    """Drag on each small scene, then press a key on every one. ``visit`` opens an address."""
    for address, selector in DRAGS.items():
        with visit(address) as page:
            page.wait_for_timeout(SETTLING_MS)
            scenes, moves = redraws(page, selector)
        yield f"dragging on /{address}", "≥ 25", f"{scenes:.0f} redraws/s, of {moves:.0f} moves/s"
    for address in default_scenes():
        with visit(address) as page:
            page.wait_for_timeout(SETTLING_MS)
            waited = knob_milliseconds(page)
        yield f"a knob on /{address}", "≤ 100 ms", f"{waited:.0f} ms"
