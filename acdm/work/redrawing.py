"""The answer to one message on the live socket: something at once, and then the whole scene."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from acdm.composing import gestures
from acdm.composing.gestures import Gesture
from acdm.composing.page_settings import PageSettings
from acdm.composing.view import Texts
from acdm.errors import InputError
from acdm.experiments.progress import Report
from acdm.lessons.index import LESSONS
from acdm.player.packed import PackedScene
from acdm.player.packing import framed
from acdm.specs.drawings import LONGEST_DRAWING
from acdm.specs.uploads import OwnData
from acdm.work import drafts, scenes
from acdm.work.pool import Status
from acdm.work.service import POOL
from acdm.work.worker import StoppedError


class Holdings(NamedTuple):
    """What the server keeps for the visitor who sent a message."""

    texts: Texts
    uploads: Mapping[str, OwnData]
    knob_keys: Sequence[str] | None = None


class Redrawing:
    """One request. The message may be any JSON object with a whole number ``id``."""

    def __init__(self, message: dict[str, Any], holdings: Holdings) -> None:
        self._message, self._holdings = message, holdings
        self._header: dict[str, Any] = {"id": message.get("id")}
        self._settings: PageSettings | None = None
        self.wants_still = bool(message.get("still") or message.get("ahead"))
        moment = message.get("moment")
        self._moment = moment if isinstance(moment, int | float) and 0 <= moment < 1e300 else None
        self.is_finished = False

    def at_once(self, is_gone: Callable[[], bool]) -> bytes | None:
        """The new settings, with the scene if it is cached, or else a draft if a still is due."""
        watch = _giving_up_when(is_gone)
        try:
            self._settings = settings = self._apply(*self._read(), watch)
            own = self._own(settings)
            if packed := scenes.cached(settings, own, self.wants_still):
                self.is_finished = True
                return self._reply(packed)
            if not self.wants_still:
                return framed(json.dumps(self._header), b"")
            return self._with_still(drafts.fetch(settings, own, self._moment, watch))
        except StoppedError:
            self.is_finished = True
            return None
        except InputError as error:
            return self._refusal(error)

    def whole(self, is_superseded: Callable[[], bool]) -> bytes | None:
        """The scene at full quality; None if a newer request has come meanwhile."""
        assert self._settings is not None
        own, watch = self._own(self._settings), _giving_up_when(is_superseded)
        try:
            return self._reply(scenes.fetch(self._settings, own, watch, 0.1, self.wants_still))
        except StoppedError:
            return None
        except InputError as error:
            return self._refusal(error)

    def ahead(self, is_gone: Callable[[], bool]) -> bytes | None:
        """The only answer to a request ahead of need: a still, an error, or that it is declined."""
        watch = _giving_up_when(is_gone)
        declined = framed(json.dumps(self._header | {"is_declined": True}), b"")
        try:
            before, steps = self._read()
            if any(step.edit for step in steps):  # An editor's work would not wait its turn.
                return declined
            settings = self._apply(before, steps, watch)
            if "error" in self._header:
                return framed(json.dumps(self._header), b"")
            # The player files a still under its settings, so it must know all that went into it.
            is_long = any(len(text) > LONGEST_DRAWING for text in settings.texts.values())
            if is_long or self._own(settings):
                return declined
            if (still := drafts.fetch_ahead(settings, self._moment, watch)) is None:
                return declined
            self._header["seconds"] = still.seconds
            return self._with_still(still)
        except StoppedError:
            return None
        except InputError as error:
            return self._refusal(error)

    def _read(self) -> tuple[PageSettings, list[Gesture]]:
        lesson = LESSONS.get(str(self._message.get("page")))
        if lesson is None:
            raise InputError("There is no such page.")
        sent = gestures.read_texts(self._message.get("texts"))
        before = lesson.resolve(gestures.with_long_texts(sent, self._holdings.texts))
        return before, gestures.read_gestures(self._message.get("steps"))

    def _apply(
        self, before: PageSettings, steps: list[Gesture], watch: scenes.Watch
    ) -> PageSettings:
        settings, refusal = after(before, steps, self._own(before), watch)
        self._header["state"] = gestures.toolbar_state(settings, self._holdings.knob_keys)
        if refusal and self.wants_still:
            self._header["error"] = refusal
        return settings

    def _own(self, settings: PageSettings) -> OwnData | None:
        return self._holdings.uploads.get(settings.values.get("problem", ""))

    def _reply(self, packed: PackedScene) -> bytes:
        if self.wants_still:
            return self._with_still(drafts.cut(packed.scene, self._moment))
        return framed(json.dumps(self._header), packed.payload)

    def _with_still(self, still: drafts.Still) -> bytes:
        return framed(json.dumps(self._header | {"frame": still.frame}), still.payload)

    def _refusal(self, error: InputError) -> bytes:
        self.is_finished = True
        return framed(json.dumps(self._header | {"error": str(error)}), b"")


def after(
    settings: PageSettings, steps: Sequence[Gesture], own: OwnData | None, watch: scenes.Watch
) -> tuple[PageSettings, str]:
    """`gestures.after`, in a worker if an editor may have to build the problem."""
    if not gestures.may_build(settings, steps):
        return gestures.after(settings, steps, lambda _: own)
    texts, refusal = POOL.run(scenes.task_on(settings, own, partial(_edited, steps)), watch)
    return settings.lesson.resolve(texts), refusal


def _edited(
    steps: Sequence[Gesture], settings: PageSettings, own: OwnData | None, report: Report
) -> tuple[Texts, str]:
    kind = settings.values.get("problem")
    edited, refusal = gestures.after(
        settings, steps, lambda now: own if now.values.get("problem") == kind else None
    )
    return edited.texts, refusal


def _giving_up_when(is_unwanted: Callable[[], bool]) -> scenes.Watch:
    def watch(status: Status) -> None:
        if is_unwanted():
            raise StoppedError

    return watch
