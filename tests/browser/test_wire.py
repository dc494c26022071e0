"""Fetching ahead, and several requests in flight, with the socket's replies in the test's hands."""

import pytest

from acdm.composing import knobs, staging
from acdm.lessons.index import LESSONS
from benchmarks.harness import scenes_shown, wait_for_scene
from tests.browser.hands import centre, handle, knob

pytestmark = [pytest.mark.xdist_group("live"), pytest.mark.at_rest]

SCOUT = LESSONS["step"].resolve({"chapter": "scout"})
REACH = knobs.knob(SCOUT.control("reach"), SCOUT.values["reach"])
TAP = """
window.wire = { sent: [], replies: 0, held: null };
window.WebSocket = class extends WebSocket {
  send(text) {
    if (this.url.endsWith("/live")) wire.sent.push(JSON.parse(text));
    super.send(text);
  }
  set onmessage(hear) {
    super.onmessage = (event) => {
      if (!this.url.endsWith("/live")) return hear(event);
      wire.replies++;
      if (wire.held) wire.held.push(() => hear(event));
      else hear(event);
    };
  }
};"""
SLIDE = """(input, at) => {
  input.value = Number(input.min) + at * input.step;
  input.dispatchEvent(new Event("input"));
  return document.querySelector("[data-player]").getAttribute("aria-description");
}"""
STOP_HOLDING = "for (const hear of wire.held.splice(0)) hear(); wire.held = null"
LET_THROUGH = """async () => {
  for (const hear of wire.held.splice(0)) hear();
  await new Promise(requestAnimationFrame);
}"""


@pytest.fixture
def tapped(visit, server):
    def open_page(address, script=""):
        page = visit("_stcore/health", has_player=False)
        page.add_init_script(TAP + script)
        page.goto(f"{server.url}/{address}")
        wait_for_scene(page)
        return page

    return open_page


def verdict_at(at):
    return staging.draft(SCOUT.lesson.resolve(SCOUT.changed({"reach": REACH.texts[at]}))).verdict


def test_a_slider_is_fetched_nearest_first_and_then_needs_no_reply(tapped):
    page = tapped("step?chapter=scout")
    page.wait_for_function("count => wire.replies === count", arg=len(REACH.texts))
    sent = page.evaluate("wire.sent.map(({ steps }) => steps[0].changes.reach)")
    distances = [abs(REACH.texts.index(text) - REACH.at) for text in sent]
    assert (sorted(sent), distances) == (sorted(REACH.texts), sorted(distances))

    page.evaluate("wire.held = []")
    slider, last = knob(page, "reach"), len(REACH.texts) - 1
    assert len({verdict_at(at) for at in (0, 3, last)}) == 3
    slider.dispatch_event("pointerdown")
    assert slider.evaluate(SLIDE, 3) == verdict_at(3)
    page.wait_for_function("wire.held.length")  # It has rested there, and asked the server.
    assert slider.evaluate(SLIDE, 0) == verdict_at(0)
    page.evaluate("wire.held.length = 1")
    shown = scenes_shown(page)
    page.evaluate(LET_THROUGH)
    assert scenes_shown(page) == shown
    slider.dispatch_event("pointerup")
    # With no pointer down, as from a screen reader, the still comes before the film too.
    assert slider.evaluate(SLIDE, last) == verdict_at(last)

    # The stills of the run's end are of no use at a paused moment.
    page.evaluate(STOP_HOLDING)
    page.wait_for_function("!document.querySelector('[data-player]').ariaBusy")
    page.get_by_role("slider", name="Frame").fill("1")
    slider.dispatch_event("pointerdown")
    assert slider.evaluate(SLIDE, 0) == verdict_at(last)


def test_nothing_is_fetched_to_save_data_or_in_a_hidden_tab(tapped):
    page = tapped(
        "step?chapter=scout",
        """Object.defineProperty(navigator, "connection", { value: { saveData: true } });
        Object.defineProperty(document, "hidden", { get: () => wire.isHidden });""",
    )
    for change in (
        "wire.isHidden = true; navigator.connection.saveData = false",
        "wire.isHidden = false",
    ):
        page.wait_for_timeout(1200)
        assert page.evaluate("wire.sent") == []
        page.evaluate(change)
    page.wait_for_function("wire.sent.length")


def test_a_handle_keeps_a_bounded_number_in_flight_and_the_latest_wins(tapped):
    page = tapped("spd?problem=valley")
    page.evaluate("wire.held = []")
    x, y = centre(handle(page, "start"))
    page.mouse.move(x, y)
    page.mouse.down()
    for count in range(1, 20):
        page.mouse.move(x, y - 4 * count)
        page.wait_for_function("count => wire.sent.length >= count", arg=min(count, 16))
    assert page.evaluate("wire.sent.length") == 16
    page.evaluate(STOP_HOLDING)
    page.wait_for_function("wire.sent.length === 17")
    page.wait_for_function(
        """() => {
          const { editor } = document.querySelector("[data-player]").parentElement.player;
          const [, y] = wire.sent.at(-1).steps[0].edit.points.at(-1);
          return Number(editor.state.texts.start.split(",")[1]) === Number(y.toPrecision(4));
        }"""
    )

    # Nor do late replies pull a knob back, which would lose key presses.
    page.mouse.up()
    page.evaluate("wire.held = []")
    for _ in range(3):
        knob(page, "angle").press("ArrowRight")
    assert knob(page, "angle").input_value() == "38"
