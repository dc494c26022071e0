"""WebKitGTK on its own display. Playwright drives only its own build, so this speaks WebDriver."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil
import requests

from benchmarks.harness import free_port
from tests.work.test_pool import eventually

PROGRAMS = "WebKitWebDriver", "Xvfb"
# With no graphics card, drawing directly is far quicker than through an imitation of one.
NO_GRAPHICS_CARD = {"WEBKIT_DISABLE_COMPOSITING_MODE": "1", "WEBKIT_SKIA_ENABLE_CPU_RENDERING": "1"}
# This driver has no log to read, so the page keeps one, from the moment that it has loaded.
KEEP_ERRORS = """window.errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
console.error = (...words) => errors.push(words.join(" "));"""


class Window:
    def __init__(self, client: requests.Session, driver: str) -> None:
        self._client, self._address = client, f"{driver}/session"
        self._address += "/" + self.call("", capabilities={})["sessionId"]

    def call(self, command: str, method: str = "POST", **parameters: Any) -> Any:
        address = f"{self._address}/{command}".rstrip("/")
        body = parameters if method == "POST" else None
        reply = self._client.request(method, address, json=body, timeout=60)
        assert reply.ok, reply.text
        return reply.json()["value"]

    def run(self, script: str) -> Any:
        return self.call("execute/sync", script=script, args=[])

    def value(self, expression: str) -> Any:
        return self.run(f"return {expression}")

    def open(self, url: str) -> None:
        """Go there, unless the page that is left has had a script error."""
        self.assert_no_errors()
        self.call("url", url=url)
        self.run(KEEP_ERRORS)

    def assert_no_errors(self) -> None:
        errors = self.value("window.errors")
        assert not errors, errors

    def wait_for(self, expression: str) -> None:
        def holds() -> bool:
            self.assert_no_errors()
            return self.value(f"Boolean({expression})")

        eventually(holds)

    def centre(self, selector: str) -> tuple[int, int]:
        box = self.value(f"document.querySelector({selector!r}).getBoundingClientRect().toJSON()")
        return round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)

    def move(self, x: int, y: int) -> None:
        self._mouse(type="pointerMove", x=x, y=y)

    def press(self) -> None:
        self._mouse(type="pointerDown", button=0)

    def release(self) -> None:
        self._mouse(type="pointerUp", button=0)

    def _mouse(self, **action: str | int) -> None:
        self.call("actions", actions=[{"type": "pointer", "id": "mouse", "actions": [action]}])


@contextmanager
def running(*command: str, **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    """A process, which ends with the block, as do all that it has started."""
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            for child in psutil.Process(process.pid).children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    child.kill()
            process.terminate()


@contextmanager
def webkit_window(home: Path) -> Iterator[Window]:
    """A browser that keeps all its files in ``home``."""
    with ExitStack() as stack:
        xvfb = "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"
        screen = stack.enter_context(running(*xvfb, stdout=subprocess.PIPE))
        display = f":{int(screen.stdout.readline())}"
        environment = {"PATH": os.environ["PATH"], "HOME": str(home), "DISPLAY": display}
        environment |= NO_GRAPHICS_CARD
        port = free_port()
        driver = "WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"
        process = stack.enter_context(running(*driver, env=environment, cwd=home))
        eventually(psutil.Process(process.pid).net_connections)
        client = stack.enter_context(requests.Session())
        client.trust_env = False  # A proxy would not find our loopback.
        yield Window(client, f"http://127.0.0.1:{port}")
