"""From a page's settings to its scene, with pins and drafts."""

from collections.abc import Callable, Hashable
from contextlib import nullcontext
from dataclasses import replace

import numpy as np

from acdm.caching import SharedCache
from acdm.composing import pins
from acdm.composing.page_settings import PINS, PageSettings
from acdm.drawing.scene import Scene
from acdm.errors import InputError, UnsolvableError
from acdm.experiments import budget
from acdm.experiments.progress import Report, silent
from acdm.experiments.terrain import has_two_unknowns
from acdm.player.packed import PackedScene
from acdm.specs.uploads import OwnData

Stager = Callable[[PageSettings, OwnData | None], PackedScene]
"""`stage`, or a function that has it called elsewhere."""
_SCENES: SharedCache[PackedScene] = SharedCache(12, lambda packed: packed.size)


def stage(
    settings: PageSettings, own: OwnData | None = None, report: Report = silent
) -> PackedScene:
    """The scene for these settings, composed in this process."""
    key = scene_key(settings, own)
    return _SCENES.get(key, lambda: PackedScene.of(_compose(settings, own, report)))


def draft(settings: PageSettings, own: OwnData | None = None, moment: float | None = None) -> Scene:
    """A cheap, uncached scene to show during a drag. It has a frame for the paused ``moment``."""
    return _compose(settings, own, silent, is_draft=True, moment=moment)


def scene_key(settings: PageSettings, own: OwnData | None) -> Hashable:
    """What tells one scene from another. Uploads enter by their bytes, so none can leak."""
    return settings.lesson.path, *settings.values.items(), own and own.key


def _compose(
    settings: PageSettings,
    own: OwnData | None,
    report: Report,
    is_draft: bool = False,
    moment: float | None = None,
) -> Scene:
    if pinned := pins.pinned(settings):
        alone = replace(settings, values={**settings.values, PINS.key: ()})
        scene = draft(alone, own, moment) if is_draft else stage(alone, own, report).scene
        ghosts = [_pinned_scene(pin, settings, own, report) for pin in pinned]
        return pins.with_ghosts(scene, list(zip(pins.labels(settings), ghosts, strict=True)))
    request = settings.request(own, report)
    # A run that blows up is a result here, and its infinities are drawn as such.
    with np.errstate(all="ignore"), budget.drafting(moment) if is_draft else nullcontext():
        try:
            scene = (settings.own_scene or settings.view).compose(request)
        except UnsolvableError as error:
            editor = settings.editor
            if editor is None or not settings.view.is_built_here:
                raise
            return replace(
                editor.sketch(settings.values, own), verdict=str(error), trouble=str(error)
            )
    if settings.view.descent and (settings.chapter or has_two_unknowns(request.built)):
        scene = replace(scene, has_surface=True)
    reason = request.exponent.reason
    return replace(scene, notes=[*scene.notes, reason]) if reason else scene


def _pinned_scene(
    pin: PageSettings, settings: PageSettings, own: OwnData | None, report: Report
) -> Scene | None:
    is_same_kind = pin.values.get("problem") == settings.values.get("problem")
    try:
        return stage(pin, own if is_same_kind else None, report).scene
    except InputError:
        return None
