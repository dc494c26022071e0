"""A frame as SVG, drawn by the player's own code in an embedded JavaScript engine."""

import base64
import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from PIL import Image

from acdm.drawing.scene import Scene
from acdm.errors import InputError
from acdm.player import source
from acdm.player.packing import pack

SIZE = (1000, 560)
LONGEST_SIDE = 10_000


def to_svg(
    scene: Scene,
    frame: int | None = None,
    panel: int | None = None,
    size: tuple[int, int] | None = None,
) -> str:
    """Return a frame, by default the last, with real text and the marks as paths.

    ``panel`` counts from 1, and ``size`` is in pixels. With either, a figure that has no room for
    its text raises `InputError`. Raises `OSError` if the engine cannot run.
    """
    count = len(scene.panels)
    if panel is not None and not 1 <= panel <= count:
        has = "only panel 1" if count == 1 else f"panels 1 to {count}"
        raise InputError(f"There is no panel {panel}: this scene has {has}.")
    last, payload = len(scene.captions) - 1, pack(scene)
    end = 4 + int.from_bytes(payload[:4], "little")
    view = {
        "time": last if frame is None else min(frame, last),
        "size": size or SIZE,
        "panel": None if panel is None else panel - 1,
    }
    drawn = _draw(payload[4:end].decode(), payload[end:].hex(), view, bool(panel or size))
    if "refusal" in drawn:
        raise InputError(drawn["refusal"])

    def embedded(match: re.Match[str]) -> str:
        pixels, columns, rows = drawn["pictures"][int(match[1])]
        file = io.BytesIO()
        Image.frombytes("RGBA", (columns, rows), bytes(pixels)).save(file, "PNG")
        return f'<image href="data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"'

    return re.sub(r'<image href="(\d+)"', embedded, drawn["svg"])


def _draw(*arguments: object) -> Any:
    done = subprocess.run(
        [sys.executable, "-P", Path(__file__).with_name("engine.py")],
        input=json.dumps([source.script("headless"), "drawFigure", arguments]).encode(),
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        capture_output=True,
        check=False,
    )
    if done.returncode:
        said = done.stderr.decode(errors="replace").splitlines()
        causes = [line.strip("# ") for line in said if re.search("Error|Fatal", line)]
        cause = causes[-1][:200] if causes else f"exit status {done.returncode}"
        raise ChildProcessError(f"The JavaScript engine that draws SVG failed: {cause}")
    return json.loads(done.stdout)
