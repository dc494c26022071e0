"""A frame as SVG, drawn by the player's own code in an embedded JavaScript engine."""

import base64
import io
import re

from PIL import Image
from py_mini_racer import MiniRacer

from acdm.drawing.scene import Scene
from acdm.player import source
from acdm.player.packing import pack

SIZE = (1000, 560)


def to_svg(scene: Scene, frame: int | None = None) -> str:
    """Return a frame, by default the last, with real text and the marks as paths."""
    last, payload = len(scene.captions) - 1, pack(scene)
    end = 4 + int.from_bytes(payload[:4], "little")
    view = {"time": last if frame is None else min(frame, last), "size": SIZE}
    with MiniRacer() as engine:
        engine.eval(source.script("headless"))
        drawn = engine.call("drawFigure", payload[4:end].decode(), payload[end:].hex(), view)

    def embedded(match: re.Match[str]) -> str:
        pixels, columns, rows = drawn["pictures"][int(match[1])]
        file = io.BytesIO()
        Image.frombytes("RGBA", (columns, rows), bytes(pixels)).save(file, "PNG")
        return f'<image href="data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"'

    return re.sub(r'<image href="(\d+)"', embedded, drawn["svg"])
