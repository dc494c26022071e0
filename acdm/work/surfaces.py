"""Surfaces, computed by the workers and cached by the server for all visitors."""

from dataclasses import replace

import numpy as np

from acdm.caching import SharedCache
from acdm.charts.surface import film
from acdm.composing.page_settings import PINS, PageSettings
from acdm.composing.staging import scene_key
from acdm.experiments.framing import framed
from acdm.experiments.meshes import meshes_of
from acdm.experiments.progress import Report, silent
from acdm.specs.uploads import OwnData
from acdm.work import scenes
from acdm.work.service import POOL

_FILMS: SharedCache[str] = SharedCache(8, lambda text: 2 * len(text))


def fetch(settings: PageSettings, own: OwnData | None, watch: scenes.Watch) -> str:
    """The film of the surface for these settings, from the cache or from a worker."""
    key = "surface", scene_key(replace(settings, values={**settings.values, PINS.key: ()}), own)
    task = scenes.task_on(settings, own, compose, key)
    return _FILMS.get(key, lambda: POOL.run(task, watch, scenes.LINGER_SECONDS))


def compose(settings: PageSettings, own: OwnData | None = None, report: Report = silent) -> str:
    """That film, made in this process."""
    assert settings.view.descent is not None
    with np.errstate(all="ignore"):
        descent, box = framed(settings.view.descent(settings.request(own, report)))
        return film(descent, box, meshes_of(descent, box, report))
