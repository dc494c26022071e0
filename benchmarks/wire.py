"""Redraws during a drag when the server is far away."""

from collections.abc import Iterator

import psutil

from benchmarks.delaying import delaying
from benchmarks.dragging import KNOBS, SETTLING_MS, START, redraws
from benchmarks.harness import browsing, serving, wait_for_scene
from benchmarks.in_browser import wait_until_compiled
from benchmarks.timing import Row

ROUND_TRIPS_MS = (200, 80, 0)
"""The longest is first, so that it is the one that finds the server's caches empty."""
READING_MS = 5000
DRAGS = [
    ("a chapter's slider", "spd?chapter=bowl", KNOBS, READING_MS, "≥ 25, aiming at 60"),
    ("a chapter's handle", "kaczmarz?chapter=land-on-a-line", "[data-handle]", SETTLING_MS, "≥ 25"),
    ("Explore's handle", "spd?problem=valley", START, SETTLING_MS, "≥ 25"),
    ("Explore's knob", "coefficients?view=sliders", '[data-knob="sigma"]', SETTLING_MS, "≥ 25"),
]


def measure() -> Iterator[Row]:
    """Each drag at each delay. A page loads with no delay, which starts at its first picture."""
    with serving() as server, delaying(server.url) as wire, browsing() as browser:
        profile = browser.new_context(viewport={"width": 1366, "height": 768})
        with profile.new_page() as page:
            page.goto(wire.url)
            wait_for_scene(page)
        wait_until_compiled(server)
        for name, address, selector, pause_ms, target in DRAGS:
            for round_trip_ms in ROUND_TRIPS_MS:
                with profile.new_page() as page:
                    wire.round_trip_ms = 0
                    page.goto(f"{wire.url}/{address}")
                    wait_for_scene(page)
                    wire.round_trip_ms = round_trip_ms
                    page.wait_for_timeout(pause_ms)
                    scenes, moves = redraws(page, selector)
                load = psutil.getloadavg()[0]
                figures = f"{scenes:.0f} redraws/s, of {moves:.0f} moves/s; load {load:.1f}"
                yield f"{name}, /{address}, {round_trip_ms} ms", target, figures
