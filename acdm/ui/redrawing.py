"""The answer to one message on the live socket: something at once, and then the whole scene."""

import json
from collections.abc import Callable
from typing import Any

from acdm.drawing import stills
from acdm.drawing.scene import Scene
from acdm.errors import InputError
from acdm.lessons import gestures, staging
from acdm.lessons.index import LESSONS
from acdm.lessons.page_settings import PageSettings
from acdm.player.packing import framed, pack
from acdm.specs.uploads import OwnData
from acdm.ui import state


class _SupersededError(Exception):
    """The player has asked for something newer, so this work is no longer wanted."""


class Redrawing:
    """One request. The message may be any JSON object with a whole number ``id``."""

    def __init__(self, message: dict[str, Any], is_superseded: Callable[[], bool]) -> None:
        self._message, self._is_superseded = message, is_superseded
        self._header: dict[str, Any] = {"id": message.get("id")}
        self._visitor = state.visitor_with(str(message.get("ticket")))
        self._settings: PageSettings | None = None
        self.wants_still = bool(message.get("still"))
        moment = message.get("moment")
        self._moment = moment if isinstance(moment, int | float) and 0 <= moment < 1e300 else None
        self.is_finished = False

    def at_once(self) -> bytes:
        """The new settings, with the scene if it is cached, or else a draft if a still is due."""
        try:
            self._settings = settings = self._read()
            own = self._uploads(settings)
            if packed := staging.staged_already(settings, own):
                self.is_finished = True
                return self._reply(packed.scene, packed.payload)
            return self._reply(
                staging.draft(settings, own, self._moment) if self.wants_still else None
            )
        except InputError as error:
            self.is_finished, self._header["error"] = True, str(error)
            return self._reply(None)

    def whole(self) -> bytes | None:
        """The scene at full quality; None if a newer request has come meanwhile."""

        def report(share: float, activity: str) -> None:
            if self._is_superseded():
                raise _SupersededError

        assert self._settings is not None
        try:
            packed = staging.stage(self._settings, self._uploads(self._settings), report)
            return self._reply(packed.scene, packed.payload)
        except _SupersededError:
            return None
        except InputError as error:
            self._header["error"] = str(error)
            return self._reply(None)

    def _read(self) -> PageSettings:
        guest, lesson = self._visitor, LESSONS.get(str(self._message.get("page")))
        if lesson is None:
            raise InputError("There is no such page.")
        memory = guest.pages.get(lesson.path) if guest else None
        sent = gestures.read_texts(self._message.get("texts"))
        before = lesson.resolve(gestures.with_long_texts(sent, memory.texts if memory else {}))
        steps = gestures.read_gestures(self._message.get("steps"))
        settings, refusal = gestures.after(before, steps, self._uploads)
        self._header["state"] = gestures.toolbar_state(settings, guest.knob_keys if guest else None)
        if refusal and self.wants_still:
            self._header["error"] = refusal
        return settings

    def _uploads(self, settings: PageSettings) -> OwnData | None:
        uploads = self._visitor.uploads if self._visitor else {}
        return uploads.get(settings.values.get("problem", ""))

    def _reply(self, scene: Scene | None, film: bytes = b"") -> bytes:
        if scene is None or not self.wants_still:
            return framed(json.dumps(self._header), film)
        frame = stills.frame_at(scene, self._moment)
        header = json.dumps(self._header | {"frame": frame})
        return framed(header, pack(stills.still(scene, frame)))
