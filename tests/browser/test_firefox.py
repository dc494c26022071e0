"""A short visit in Firefox. Playwright drives only its own build, so this speaks WebDriver BiDi."""

import json
import os
import shutil
import subprocess
from itertools import count

import pytest
from websockets.sync.client import connect

from tests.work.test_pool import eventually

pytestmark = pytest.mark.xdist_group("browser")
SIDES = ("left", "right"), ("top", "bottom")
PLAYER = "document.querySelector('[data-player]')"
INKED = """[...document.querySelectorAll('.acdm-marks')].some((canvas) =>
  canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean))"""


class Tab:
    def __init__(self, socket):
        self._socket, self._numbers, self.errors = socket, count(), []
        self.call("session.new", capabilities={})
        self.call("session.subscribe", events=["log.entryAdded"])
        self._context = self.call("browsingContext.create", type="tab")["context"]
        size = {"width": 1366, "height": 768}
        self.call("browsingContext.setViewport", context=self._context, viewport=size)

    def call(self, method, **params):
        number = next(self._numbers)
        self._socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self._socket.recv(60))).get("id") != number:
            if reply["params"].get("type") == "javascript":
                self.errors.append(reply["params"]["text"])
        assert reply["type"] == "success", reply
        return reply["result"]

    def open(self, url):
        self.call("browsingContext.navigate", context=self._context, url=url, wait="complete")
        eventually(lambda: self.value(f"Number({PLAYER}?.dataset.scenes) > 0"))

    def value(self, expression):
        options = {"target": {"context": self._context}, "awaitPromise": False}
        return self.call("script.evaluate", expression=expression, **options)["result"]["value"]

    def mouse(self, *actions):
        source = {"type": "pointer", "id": "mouse", "actions": actions}
        self.call("input.performActions", context=self._context, actions=[source])


@pytest.fixture
def firefox(tmp_path):
    program = shutil.which("firefox") or shutil.which("firefox-esr")
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Firefox on the path.")
    command = [program, "--headless", "--no-remote", "--profile", tmp_path]
    silent = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([*command, "--remote-debugging-port=0"], **silent) as process:
        try:
            notice = tmp_path / "WebDriverBiDiServer.json"
            eventually(lambda: notice.exists() and notice.read_text().rstrip().endswith("}"))
            address = "ws://{ws_host}:{ws_port}/session".format(**json.loads(notice.read_text()))
            with connect(address, proxy=None) as socket:
                yield Tab(socket)
        finally:
            process.terminate()


def test_scenes_play_and_a_drag_redraws_them(firefox, server):
    for address in ("graphs", "spd?chapter=2", ""):
        firefox.open(f"{server.url}/{address}")
        eventually(lambda: firefox.value(f"Number({PLAYER}.dataset.frame) > 5 && {INKED}"))
    box = "document.querySelector('[data-handle=start]').getBoundingClientRect()"
    x, y = (round(firefox.value(f"({box}.{a} + {box}.{b}) / 2")) for a, b in SIDES)
    shown = firefox.value(f"Number({PLAYER}.dataset.scenes)")
    firefox.mouse(
        {"type": "pointerMove", "x": x, "y": y},
        {"type": "pointerDown", "button": 0},
        {"type": "pointerMove", "x": x + 60, "y": y - 40, "duration": 200},
    )
    eventually(lambda: firefox.value(f"Number({PLAYER}.dataset.scenes)") > shown)
    firefox.mouse({"type": "pointerUp", "button": 0})
    eventually(lambda: "start=" in firefox.value("location.search"))
    assert not firefox.errors
