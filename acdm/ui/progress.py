"""Waiting for a worker: the place in the queue, a bar, and a way to cancel."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from acdm.composing.page_settings import PageSettings
from acdm.composing.staging import scene_key
from acdm.errors import InputError
from acdm.player.packed import PackedScene
from acdm.specs.uploads import OwnData
from acdm.ui import state
from acdm.ui.text import plain
from acdm.work import scenes
from acdm.work.pool import Status
from acdm.work.service import POOL

QUIET_SECONDS, UPDATE_SECONDS = 0.9, 0.4


class CancelledError(InputError):
    """The visitor has cancelled this scene."""


class Waiting:
    """A progress bar, hidden for quick work. Streamlit can stop the script at each update."""

    def __init__(self, key: str) -> None:
        self._key, self._box = key, st.container(key=key).empty()
        self._bar: st.delta_generator.DeltaGenerator | None = None
        self._due = time.monotonic() + QUIET_SECONDS
        self.on_cancel: Callable[[], None] = lambda: None
        """What Cancel does, so that the rerun after the click does not start the work again."""

    def watch(self, status: Status) -> None:
        """Show how a job is doing."""
        if time.monotonic() < self._due:
            return
        if self._bar is None:
            row = self._box.container(horizontal=True, vertical_alignment="bottom")
            self._bar = row.container().empty()
            row.button("Cancel", key=f"cancel:{self._key}", on_click=lambda: self.on_cancel())
        self._bar.progress(min(max(status.progress.share, 0.0), 1.0), words_for(status))
        self._due = time.monotonic() + UPDATE_SECONDS

    def scene(self, settings: PageSettings, own: OwnData | None = None) -> PackedScene:
        """The scene for these settings, unless the visitor has cancelled it."""
        visitor, key = state.visitor(), scene_key(settings, own)
        if visitor.cancelled == key and scenes.cached(settings, own) is None:
            raise CancelledError("You cancelled this computation.")
        self.on_cancel = lambda: setattr(visitor, "cancelled", key)
        return scenes.fetch(settings, own, self.watch)

    def clear(self) -> None:
        """Take the bar away."""
        if self._bar is not None:
            self._box.empty()


@contextmanager
def waiting(key: str = "progress") -> Iterator[Waiting]:
    """A place for progress. Under the default ``key`` it floats over the page."""
    shown = Waiting(key)
    try:
        yield shown
    finally:
        shown.clear()


def while_present() -> scenes.Watch:
    """A progress callback that shows nothing, and gives up the job once the tab has closed."""
    context = get_script_run_ctx()

    def watch(status: Status) -> None:
        if context and not runtime.get_instance().is_active_session(context.session_id):
            raise InputError("The page was closed.")

    return watch


def show_trouble(error: InputError, ending: str = "") -> None:
    """Say why there is no scene. One that was cancelled can be asked for again."""
    if not isinstance(error, CancelledError):
        st.error(f"{plain(str(error))} {ending}".strip())
        return
    st.info(f"{error} {ending}".strip())
    st.button("Run it after all", on_click=setattr, args=(state.visitor(), "cancelled", None))


def words_for(status: Status) -> str:
    """What to tell someone who waits."""
    if status.place:
        return f"The server is busy. You are number {status.place} in the queue."
    first_launch = " The first launch also compiles the solver." * POOL.is_compiling
    return f"{plain(status.progress.activity)}…{first_launch}"
