"""A real server and a real browser, for the benchmarks and the browser tests."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
QUIET = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    # Each new window would otherwise start a renderer for an address bar that nobody sees.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI",
)


class Server(NamedTuple):
    """A running app."""

    url: str
    pid: int


def free_port() -> int:
    """One that nothing on loopback is using."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    command: Sequence[str] = (sys.executable, "-m", "acdm"),
    *,
    port: int | None = None,
    base_path: str = "",
    folder: Path = ROOT,
    environment: Mapping[str, str] | None = None,
) -> Iterator[Server]:
    """The app on loopback, by default on a free port."""
    port = port or free_port()
    flags = [f"--server.port={port}", "--server.headless=true", f"--server.baseUrlPath={base_path}"]
    url = f"http://127.0.0.1:{port}/{base_path}".rstrip("/")
    process = subprocess.Popen(
        [*command, *flags],
        cwd=folder,
        env={**os.environ, **(environment or {})},
        stdout=subprocess.DEVNULL,
    )
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(1200):
            try:
                direct.open(f"{url}/_stcore/health", timeout=5).close()
                break
            except OSError:
                if process.poll() is not None:
                    raise RuntimeError("The server did not start.") from None
                time.sleep(0.05)
        yield Server(url, process.pid)
    finally:
        process.terminate()
        try:
            process.wait(20)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def on_network(url: str) -> str:
    """The same loopback URL, under a name that the app takes for a proxy's."""
    return url.replace("127.0.0.1", "hall.localhost")


def processes_of(server: Server) -> list[psutil.Process]:
    """The server's process and all that it has started."""
    own = psutil.Process(server.pid)
    return [own, *own.children(recursive=True)]


def megabytes_of(server: Server) -> float:
    """Their resident memory added up, which counts shared libraries once for each."""
    total = 0
    for process in processes_of(server):
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total / 2**20


def find_chromium() -> str | None:
    """The browser that ``CHROMIUM`` names, or one on the path."""
    names = filter(
        None, [os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    )
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def browsing() -> Iterator[Browser]:
    """Start headless Chromium for the length of a `with` block."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=list(QUIET))
        yield browser
        browser.close()


def scenes_shown(page: Page) -> int:
    """How many scenes the page's player has finished drawing."""
    return int(
        page.evaluate("Number(document.querySelector('[data-player]')?.dataset.scenes ?? 0)")
    )


def wait_for_scene(page: Page, after: int = 0) -> None:
    """Until the player has drawn more scenes than that."""
    test = "n => Number(document.querySelector('[data-player]')?.dataset.scenes) > n"
    page.wait_for_function(test, arg=after, timeout=120_000)
