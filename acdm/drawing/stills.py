"""A still is one frame of a scene with every path drawn to its end: the whole run at a glance.

It is what the player shows while the user drags, and a small part of the film's size.
"""

from dataclasses import replace

import numpy as np

from acdm.drawing.marks import Cursor, Mark, Path
from acdm.drawing.scene import Panel, Scene, Sheet

_TABLES = ("x", "y", "size", "currents", "voltages", "pixels")
_LISTS = ("texts", "cells")


def frame_at(scene: Scene, moment: float | None) -> int:
    """Return the first frame at or after the moment; the last frame if there is none."""
    last = len(scene.captions) - 1
    if moment is None:
        return last
    moments = np.arange(last + 1) if scene.moments is None else scene.moments
    return min(int(np.searchsorted(np.asarray(moments), moment)), last)


def still(scene: Scene, frame: int) -> Scene:
    """Return the scene cut down to that one frame."""
    panels = [_panel(panel, frame) for panel in scene.panels]
    captions, standings = [scene.captions[frame]], scene.standings[frame : frame + 1]
    numbers = {
        name: texts if isinstance(texts, str) else texts[min(frame, len(texts) - 1)]
        for name, texts in scene.numbers.items()
    }
    scene = replace(scene, numbers=numbers, lit_lines=(), moments=None, events=())
    return replace(scene, panels=panels, captions=captions, standings=standings)


def _panel(panel: Panel | Sheet, frame: int) -> Panel | Sheet:
    if isinstance(panel, Sheet):
        rows = [
            row._replace(values=row.values[frame : frame + 1] or row.values) for row in panel.lines
        ]
        return replace(panel, lines=rows, active=panel.active[frame : frame + 1])
    camera = None if panel.camera is None else np.asarray(panel.camera)[frame : frame + 1]
    return replace(panel, marks=[_mark(mark, frame) for mark in panel.marks], camera=camera)


def _mark(mark: Mark, frame: int) -> Mark:
    if isinstance(mark, Path):
        return replace(mark, upto=[np.size(mark.x) - 1])
    if isinstance(mark, Cursor):
        return replace(mark, x=np.take(mark.x, [frame], mode="clip"))
    fields = vars(mark)
    tables = [name for name in _TABLES if np.ndim(fields.get(name, 0)) > 1]
    names = [*tables, *(name for name in _LISTS if name in fields)]
    return replace(
        mark, **{name: fields[name][min(frame, len(fields[name]) - 1) :][:1] for name in names}
    )
