"""A hall of phones answers a question, while the speaker's picture plays."""

import http.client
import json
import os
import random
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from playwright.sync_api import Page

from acdm.handouts.tour import cues_of
from acdm.handouts.tour_file import read_tour
from benchmarks.harness import browsing, on_network, serving, wait_for_scene
from benchmarks.in_browser import FRAME_RATE, wait_until_compiled
from benchmarks.timing import Row

PHONES, SECONDS, ROUNDS = 300, 10, 2
ARRIVING_SECONDS = 8
POLL_SECONDS = 1.5
"""As in assets/player/ballot.js."""


class Sent(NamedTuple):
    """One phone's answer."""

    across: float
    is_taken: bool
    ended: float
    """Seconds from the first phone's arrival until the server's reply."""
    waited: float


def measure() -> Iterator[Row]:
    """The same slide in turn on 127.0.0.1, which has no room, and under a proxy's name."""
    stops = read_tour()
    number = next(cue.number for cue, stop in zip(cues_of(stops), stops, strict=True) if stop.mark)
    rates: dict[str, list[float]] = {}
    sent, counted, lost = list[Sent](), 0, 0
    with serving() as server, browsing() as browser:
        profile = browser.new_context(viewport={"width": 1366, "height": 768})
        for seed in range(ROUNDS):
            for url in (server.url, on_network(server.url)):
                with profile.new_page() as page:
                    page.goto(f"{url}/tour?present=1&stop={number}")
                    wait_for_scene(page)
                    wait_until_compiled(server)
                    if url == server.url:
                        rates.setdefault("question", []).append(_frame_rate(page))
                        page.keyboard.press("PageDown")
                        rates.setdefault("experiment", []).append(_frame_rate(page))
                        continue
                    rate, answers, shown = _ask(page, seed)
                    rates.setdefault("answering", []).append(rate)
                    page.keyboard.press("PageDown")
                    rates.setdefault("marks", []).append(_frame_rate(page))
                    sent += answers
                    counted += len(shown)
                    lost += len({one.across for one in answers} - set(shown))
    taken, waits = sum(one.is_taken for one in sent), sorted(one.waited for one in sent)
    yield (
        f"{PHONES} answers, {ROUNDS} times",
        "none lost",
        f"{len(sent)} sent, {taken} acknowledged, {counted} counted, {lost} lost",
    )
    yield (
        "the last answer is in after",
        f"≤ {SECONDS} s",
        f"{max(one.ended for one in sent):.1f} s; an answer takes a median "
        f"{1000 * statistics.median(waits):.0f} ms, and at worst {1000 * waits[-1]:.0f} ms",
    )
    for name, room, alone in (
        ("while the answers arrive", "answering", "question"),
        (f"the experiment, through {PHONES} marks", "marks", "experiment"),
    ):
        with_room, without = (", ".join(f"{x:.0f}" for x in rates[key]) for key in (room, alone))
        yield f"frames/s, {name}", "as with no room", f"{with_room}; with no room {without}"
    if hasattr(os, "getloadavg"):
        yield "the machine's load", "", f"{os.getloadavg()[0]:.1f} on {os.cpu_count()} cores"


def _frame_rate(page: Page) -> float:
    """Over ten seconds of the film, played from its start."""
    page.keyboard.press("r")
    return statistics.mean(float(page.evaluate(FRAME_RATE)) for _ in range(4))


def _ask(page: Page, seed: int) -> tuple[float, list[Sent], list[float]]:
    """The frame rate while the phones answer, what they sent, and what the speaker then gets."""
    address = urlsplit(page.locator("[data-address]").get_attribute("data-address") or "")
    places = random.Random(seed).sample(range(10_000), PHONES)  # Distinct, to tell which is lost.
    began = time.monotonic()
    with ThreadPoolExecutor(PHONES) as hall:
        phones = [
            hall.submit(_phone, address.port, address.path, at, place / 10_000, began)
            for at, place in enumerate(places)
        ]
        rate = _frame_rate(page)
    with page.expect_response(lambda reply: reply.request.method == "POST") as closed:
        page.keyboard.press("PageDown")
    return rate, [one.result() for one in phones], [x for x, _ in closed.value.json()["answers"]]


def _phone(port: int | None, room: str, at: int, across: float, began: float) -> Sent:
    """Load the page and the picture, answer once with no second try, and poll to the end."""
    time.sleep(max(0, began + ARRIVING_SECONDS * at / PHONES - time.monotonic()))
    line = http.client.HTTPConnection("127.0.0.1", port, timeout=SECONDS)

    def call(path: str, body: dict[str, Any] | None = None) -> bytes:
        headers = {"X-Voter": f"{at:032x}", "Accept-Encoding": "gzip"}
        method, text = ("POST", json.dumps(body)) if body else ("GET", None)
        line.request(method, room + path, text, headers)
        reply = line.getresponse()
        content = reply.read()
        if reply.status != 200:
            raise OSError(reply.status)
        return content

    sent = Sent(across, False, SECONDS, SECONDS)
    with closing(line), suppress(OSError):
        call("")
        key = json.loads(call("/question"))["question"]["key"]
        call("/picture")
        tapped = time.monotonic()
        call("/answers", {"key": key, "answer": [across, 0.5]})
        sent = Sent(across, True, time.monotonic() - began, time.monotonic() - tapped)
        while time.monotonic() + POLL_SECONDS < began + SECONDS:
            time.sleep(POLL_SECONDS)
            call("/question")
    return sent
