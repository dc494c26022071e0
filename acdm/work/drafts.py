"""Stills of drafts. Those that a player fetches ahead are cached for all visitors."""

import time
from collections.abc import Hashable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from acdm.caching import SharedCache
from acdm.composing import staging
from acdm.composing.page_settings import PageSettings
from acdm.drawing import stills
from acdm.drawing.scene import Scene
from acdm.experiments.progress import Report
from acdm.player.packing import pack
from acdm.specs.uploads import OwnData
from acdm.work import scenes
from acdm.work.pool import Task, TooLongError
from acdm.work.service import POOL

LARGEST_AHEAD = 150_000
"""In bytes. A larger still would hold up a real reply behind it on a slow wire."""


class Still(NamedTuple):
    """One frame of a scene, packed."""

    frame: int
    payload: bytes
    seconds: float = 0
    """The processor's time that composing it took."""


_TOO_COSTLY = Still(0, b"")
"""Cached in a still's place, so that only one visitor finds out that it is too slow or large."""
_STILLS: SharedCache[Still] = SharedCache(32, lambda still: len(still.payload) + 1000)


def cut(scene: Scene, moment: float | None) -> Still:
    """The scene's still at the paused moment, or else at its end."""
    frame = stills.frame_at(scene, moment)
    return Still(frame, pack(stills.still(scene, frame)))


def fetch(
    settings: PageSettings, own: OwnData | None, moment: float | None, watch: scenes.Watch
) -> Still:
    """A still that a visitor waits for. It is not kept, or drags would push out the sliders'."""
    still = _STILLS.peek(_key(settings, own, moment))
    return still if still and still.payload else POOL.run(_task(settings, own, moment), watch)


def fetch_ahead(settings: PageSettings, moment: float | None, watch: scenes.Watch) -> Still | None:
    """A still that may be wanted soon, composed when workers are idle; None if it is too costly."""
    if (still := _STILLS.peek(key := _key(settings, None, moment))) is None:
        task, was_compiling = _task(settings, None, moment), POOL.is_compiling
        try:
            still = _TOO_COSTLY if task.is_long else POOL.run(replace(task, is_ahead=True), watch)
        except TooLongError:
            still = _TOO_COSTLY
        if len(still.payload) > LARGEST_AHEAD:
            still = _TOO_COSTLY
        # Time spent compiling says nothing about the still, and would be held against it for good.
        _STILLS.put(key, still._replace(seconds=0) if was_compiling else still)
    return still if still.payload else None


def _key(settings: PageSettings, own: OwnData | None, moment: float | None) -> Hashable:
    return "still", staging.scene_key(settings, own), moment


def _task(settings: PageSettings, own: OwnData | None, moment: float | None) -> Task[Still]:
    return scenes.task_on(settings, own, partial(_drafted, moment), _key(settings, own, moment))


def _drafted(
    moment: float | None, settings: PageSettings, own: OwnData | None, report: Report
) -> Still:
    began = time.process_time()
    still = cut(staging.draft(settings, own, moment), moment)
    return still._replace(seconds=time.process_time() - began)
