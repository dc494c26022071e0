"""Scenes, composed by the workers and cached by the server for all visitors."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

from acdm.caching import TwoShelfCache
from acdm.composing import staging
from acdm.composing.page_settings import PageSettings
from acdm.composing.view import Texts
from acdm.experiments.progress import Report
from acdm.lessons.index import WITH_SETTINGS
from acdm.player.packed import PackedScene
from acdm.specs import sizing
from acdm.specs.build import problem_key
from acdm.specs.uploads import OwnData
from acdm.work.pool import Status, Task
from acdm.work.service import POOL

Value = TypeVar("Value")
Watch = Callable[[Status], None]
"""A function that is told how a job is doing, and may raise to give it up."""
LINGER_SECONDS = 0.6
"""A click restarts the page's script, which asks for the same job again within this time."""
BEFORE_DRAFTS = 0.8
"""A whole scene's head start over drafts, in seconds, so that under load drags slow down first."""

_SCENES: TwoShelfCache[PackedScene] = TwoShelfCache(20, 45, lambda packed: packed.size)
"""A class opens the same presets again and again, between scenes that only one visitor wants."""


@dataclass(frozen=True)
class _PicklableCall:
    """A call on a page's settings, in a form that can be pickled."""

    function: Callable[..., Any]
    path: str
    texts: Texts
    own: OwnData | None

    def __call__(self, report: Report) -> Any:
        return self.function(WITH_SETTINGS[self.path].resolve(self.texts), self.own, report)


def file_key(name: str, data: bytes) -> Hashable:
    """A key by which a file's jobs prefer the worker that read it. A clash costs only time."""
    return name, len(data)


def task_on(
    settings: PageSettings,
    own: OwnData | None,
    function: Callable[[PageSettings, OwnData | None, Report], Value],
    key: Hashable = None,
) -> Task[Value]:
    """The task of calling a function on these settings, in a worker that has their problem."""
    problem = problem_key(settings.values, own) if "problem" in settings.values else None
    return Task(
        _PicklableCall(function, settings.lesson.path, settings.texts, own),
        key or object(),
        file_key(own.main.name, own.main.data) if own else problem,
        sizing.is_heavy(settings.values, own.size if own else 0),
    )


def cached(
    settings: PageSettings, own: OwnData | None, with_panels: bool = False
) -> PackedScene | None:
    """The scene for these settings, if some visitor has had it lately."""
    key = staging.scene_key(settings, own)
    return _SCENES.peek((key, True)) or _SCENES.peek((key, with_panels))


def fetch(
    settings: PageSettings,
    own: OwnData | None,
    watch: Watch,
    linger: float = LINGER_SECONDS,
    with_panels: bool = False,
) -> PackedScene:
    """The scene for these settings, from the cache or from a worker.

    Its panels are in the payload, so only whoever cuts a still from it needs them as objects.
    """
    if (packed := cached(settings, own, with_panels)) is None:
        key = staging.scene_key(settings, own), with_panels
        task = task_on(settings, own, staging.stage if with_panels else _without_panels, key)
        packed = POOL.run(replace(task, head_start=BEFORE_DRAFTS), watch, linger)
        _SCENES.put(key, packed)
    return packed


def _without_panels(settings: PageSettings, own: OwnData | None, report: Report) -> PackedScene:
    packed = staging.stage(settings, own, report)
    return replace(packed, scene=replace(packed.scene, panels=()))


def stager(watch: Watch) -> staging.Stager:
    """A stand-in for `staging.stage` that leaves the composing to the workers."""
    return partial(fetch, watch=watch)
