"""A scene is packed for the player as a length, a JSON header, and then raw arrays.

JSON alone would not do: it has no NaN, and would be five times the size.
The player's side of this contract is assets/player/types.js.
"""

import hashlib
import json
import struct
from dataclasses import fields
from typing import Any

import numpy as np

from acdm.drawing.describing import description
from acdm.drawing.marks import Mark
from acdm.drawing.palette import COLOURS, RAMPS
from acdm.drawing.scene import Axis, Panel, Scene, Sheet
from acdm.player.formula import math_of

FULL_PRECISION_UP_TO = 4096
"""Short arrays stay float64, so that a trail survives a deep zoom."""
_NUMERIC_FIELDS = ("x", "y", "size", "upto", "tails", "heads")


def pack(scene: Scene) -> bytes:
    """Return the bytes that hold everything about the scene that the browser needs."""
    body, placed = bytearray(), dict[bytes, int]()

    def store(value: object) -> object:
        if isinstance(value, np.generic):
            return value.item()
        if not isinstance(value, np.ndarray):
            raise TypeError(f"A scene cannot hold a {type(value).__name__}.")
        array = value
        if array.dtype not in (np.uint8, np.int8):
            with np.errstate(over="ignore"):
                array = array.astype("<f8" if array.size <= FULL_PRECISION_UP_TO else "<f4")
        raw = array.tobytes()
        if raw not in placed:  # Panels often share a clock, or a graph's edges.
            placed[raw] = len(body)
            body.extend(raw)
        return {"array": array.dtype.name, "shape": array.shape, "at": placed[raw]}

    header = {
        "panels": [_panel(panel) for panel in scene.panels],
        "captions": list(scene.captions),
        "moments": np.asarray(
            range(len(scene.captions)) if scene.moments is None else scene.moments, dtype=float
        ),
        "events": [event._asdict() for event in scene.events],
        "opens_on": scene.opens_on,
        "tools": [tool._asdict() for tool in scene.tools],
        "buttons": [button._asdict() for button in scene.buttons],
        "trouble": scene.trouble,
        "legend": [key._asdict() for key in scene.legend],
        "summary": scene.verdict,
        "seconds": scene.seconds,
        "standings": list(scene.standings),
        "numbers": {
            name: [texts] if isinstance(texts, str) else list(texts)
            for name, texts in scene.numbers.items()
        },
        "lit_lines": list(scene.lit_lines),
        "definition": [math_of(piece) for piece in scene.definition],
        "posed_at": scene.posed_at % len(scene.captions),
        "truth": scene.truth and _with_arrays(scene.truth._asdict()),
        "goal": scene.goal and scene.goal._asdict(),
        "loops": scene.loops,
        "plays_on": scene.plays_on,
        "colours": COLOURS,
        "ramps": RAMPS,
    }
    text = json.dumps(header, default=store, allow_nan=False, ensure_ascii=False)
    # The player compares this, to skip a scene that it shows already.
    digest = hashlib.sha1(text.encode(errors="replace") + body).hexdigest()
    return framed(f'{text[:-1]}, "digest": "{digest}"}}', bytes(body))


def framed(header: str, body: bytes) -> bytes:
    """Join the header's length in four bytes, the header, and the body into one message."""
    text = header.encode(errors="replace")
    return struct.pack("<I", len(text)) + text + body


def _panel(panel: Panel | Sheet) -> dict[str, Any]:
    frame = {"title": panel.title, "columns": panel.columns, "rows": panel.rows}
    if isinstance(panel, Sheet):
        lines = [row._asdict() for row in panel.lines]
        return frame | {"lines": lines, "active": list(panel.active)}
    return frame | {
        "name": panel.identity,
        "description": description(panel),
        "lane": panel.lane,
        "x": _axis(panel.x),
        "y": _axis(panel.y),
        "to_scale": panel.to_scale,
        "camera": None if panel.camera is None else np.asarray(panel.camera, dtype=float),
        "backdrop": [_mark(mark) for mark in panel.backdrop],
        "marks": [_mark(mark) for mark in panel.marks],
        "keys": [key._asdict() for key in panel.keys],
        "handles": [handle._asdict() for handle in panel.handles],
        "brush": panel.brush and panel.brush._asdict(),
        "targets": panel.targets and _with_arrays(panel.targets._asdict()),
    }


def _axis(axis: Axis) -> dict[str, Any]:
    return vars(axis) | {"ticks": None if axis.ticks is None else list(axis.ticks.items())}


def _mark(mark: Mark) -> dict[str, Any]:
    names = [field.name for field in fields(mark) if field.metadata.get("is_packed", True)]
    values = {name: getattr(mark, name) for name in names}
    return {"kind": type(mark).__name__.lower(), **_with_arrays(values)}


def _with_arrays(values: dict[str, Any]) -> dict[str, Any]:
    numeric = [name for name in _NUMERIC_FIELDS if values.get(name) is not None]
    return values | {name: np.atleast_1d(np.asarray(values[name], dtype=float)) for name in numeric}
