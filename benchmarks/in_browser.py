"""What one user sees: first picture, frame rate, payload, and the answer to a drag."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from urllib.parse import parse_qsl

import psutil
from playwright.sync_api import BrowserContext, Page, sync_playwright

from acdm.composing.staging import stage
from acdm.lessons.index import LESSONS
from acdm.work.service import QUIET_SECONDS
from benchmarks import dragging
from benchmarks.harness import (
    QUIET,
    Server,
    find_chromium,
    free_port,
    processes_of,
    serving,
    wait_for_scene,
)
from benchmarks.reader import SKIP_QUESTIONS
from benchmarks.timing import Row

LATER_LAUNCHES = 5
SCENES = [
    *(
        (path, f"view={next(iter(one.views))}" if len(one.views) > 1 else "seed=0")
        for path, one in LESSONS.items()
    ),
    ("spd", "chapter=heat-and-wave"),
    ("", "swarm=1"),
    ("kaczmarz", "problem=scan"),
    ("graphs", "side=50&tree=low-stretch&target=1e-8"),
    ("limits", "view=map"),
    ("precision", "view=bits"),
]
FRAME_RATE = """() => new Promise((done) => {
  const began = performance.now();
  let frames = 0;
  const tick = (now) => {
    if (now - began > 2500) return done((1000 * frames) / (now - began));
    frames++;
    requestAnimationFrame(tick);
  };
  requestAnimationFrame(tick);
})"""


def _open(browser: BrowserContext, url: str) -> Page:
    page = browser.new_page()
    page.add_init_script(SKIP_QUESTIONS)
    page.goto(url)
    wait_for_scene(page)
    return page


def wait_until_compiled(server: Server) -> None:
    """Until the server and its workers have been idle for a second."""
    time.sleep(QUIET_SECONDS + 1)
    before, spent = -1.0, 0.0
    while abs(spent - before) > 0.1:
        time.sleep(1)
        with suppress(psutil.Error):
            before, spent = spent, sum(sum(one.cpu_times()[:2]) for one in processes_of(server))


def measure() -> Iterator[Row]:
    """Launches by one user, whose compiler and browser caches start empty; then each scene."""
    with tempfile.TemporaryDirectory() as cache, sync_playwright() as playwright:
        port = free_port()
        browser = playwright.chromium.launch_persistent_context(
            f"{cache}/profile",
            executable_path=find_chromium(),
            args=list(QUIET),
            viewport={"width": 1366, "height": 768},
        )
        times = []
        for launch in range(1 + LATER_LAUNCHES):
            began = time.perf_counter()
            with serving(port=port, environment={"NUMBA_CACHE_DIR": cache}) as server:
                page = _open(browser, server.url)
                times.append(time.perf_counter() - began)
                wait_until_compiled(server)
                page.close()
                if launch == LATER_LAUNCHES:
                    later = ", ".join(f"{seconds:.1f}" for seconds in times[1:])
                    median = statistics.median(times[1:])
                    yield "first picture, the first launch ever", "≤ 10 s", f"{times[0]:.1f} s"
                    yield (
                        "first picture, later launches",
                        "≤ 4 s",
                        f"median {median:.1f} s of {later}",
                    )
                    yield from _scenes(browser, server)
        browser.close()


def _scenes(browser: BrowserContext, server: Server) -> Iterator[Row]:
    process = psutil.Process(server.pid)
    for path, query in SCENES:
        began = time.perf_counter()
        page = _open(browser, f"{server.url}/{path}?{query}")
        opened = time.perf_counter() - began
        page.wait_for_timeout(500)
        page.get_by_role("button", name="Restart").click()
        process.cpu_percent()
        rate, load = page.evaluate(FRAME_RATE), process.cpu_percent()
        size = len(stage(LESSONS[path].resolve(dict(parse_qsl(query)))).payload) / 1e6
        figures = (
            f"{rate:.0f} frames/s, server {load:.0f}% busy, {size:.2f} MB, opens in {opened:.1f} s"
        )
        yield f"/{path}{'?' * bool(query)}{query}", "≥ 55, < 3 MB", figures
        page.close()
    yield from dragging.measure(lambda address: _open(browser, f"{server.url}/{address}"))
