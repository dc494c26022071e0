"""All pages by address, and the cache of their scenes."""

from dataclasses import replace

import numpy as np

from acdm.caching import SharedCache
from acdm.experiments.progress import Report, silent
from acdm.lessons import (
    coefficients,
    estimate_sequences,
    graphs,
    home,
    kaczmarz,
    lazy,
    limits,
    precision,
    reference,
    spd,
    step,
)
from acdm.lessons.lesson import Lesson, Page
from acdm.lessons.page_settings import PageSettings
from acdm.player.packed import PackedScene
from acdm.specs.uploads import OwnData

MENU: dict[str, list[Page]] = {
    "": [home.LESSON, Page("tour", "Tour", "A guided tour"), step.LESSON],
    "Problems": [spd.LESSON, kaczmarz.LESSON, graphs.LESSON],
    "Proof": [estimate_sequences.LESSON, coefficients.LESSON, limits.LESSON, reference.PAGE],
    "Arithmetic": [lazy.LESSON, precision.LESSON],
}
"""Every page, under its heading in the menu."""
PAGES = {page.path: page for pages in MENU.values() for page in pages}
LESSONS = {path: page for path, page in PAGES.items() if isinstance(page, Lesson)}

# A scene's own arrays are up to a few times the size of its payload.
_SCENES: SharedCache[PackedScene] = SharedCache(200, lambda packed: 4 * len(packed.payload))


def stage(
    settings: PageSettings, own: OwnData | None = None, report: Report = silent
) -> PackedScene:
    """The scene for these settings. Uploads enter the key by their bytes, so none can leak."""

    def compose() -> PackedScene:
        # A run that blows up is a result here, and its infinities are drawn as such.
        with np.errstate(all="ignore"):
            request = settings.request(own, report)
            scene = settings.view.compose(request)
            if reason := request.exponent.reason:
                scene = replace(scene, notes=[*scene.notes, reason])
            return PackedScene.of(scene)

    return _SCENES.get((settings.lesson.path, *settings.values.items(), own and own.key), compose)
