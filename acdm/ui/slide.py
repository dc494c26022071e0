"""One stop of a tour on screen, for the audience and in the editor alike."""

from collections.abc import Callable, Sequence
from typing import NamedTuple
from urllib.parse import urlencode

import streamlit as st

from acdm.composing.knobs import can_be_knob
from acdm.composing.links import EDIT, MINE
from acdm.composing.page_settings import PageSettings
from acdm.composing.view import Texts
from acdm.errors import InputError
from acdm.handouts.tour import NO_PICTURE, Stop, cues_of, place_of
from acdm.player.packed import PackedScene
from acdm.ui import player, state, widgets
from acdm.ui.progress import show_trouble, waiting
from acdm.ui.text import plain
from acdm.work import scenes

_ONLY_HERE = "Your tour is kept in this browser: to anyone else, send its file."


class Shown(NamedTuple):
    """A stop's picture, with its settings if it has any."""

    packed: PackedScene
    settings: PageSettings | None


def linked_place(stops: Sequence[Stop]) -> tuple[int, str]:
    """The place of the stop that the URL names; or the first, and why."""
    try:
        return place_of(stops, state.read_url().get("stop")), ""
    except InputError as error:
        return 1, f"stop was ignored: {error}."


def go(stops: Sequence[Stop], place: int) -> None:
    """Name the stop at this place, or the nearest, in the URL."""
    cues = cues_of(stops)
    texts = {"stop": str(cues[min(max(place, 1), len(cues)) - 1].number)} if cues else {}
    if texts != state.read_url():
        state.write_url(texts)


def book_of(stops: Sequence[Stop], at: int, on_open: Callable[[int], None]) -> player.Book:
    """The stops as the player lists them."""
    return player.Book([stop.heading for stop in stops], at, on_open, cues_of(stops))


def show(stop: Stop, book: player.Book, notice: str = "", name: str = "tour") -> Shown:
    """Play the stop, as the URL changes it. Under a new ``name`` the player starts afresh."""
    changes = {key: text for key, text in state.read_url().items() if key != "stop"}
    with st.container():
        if notice:
            st.warning(plain(notice))
        # All that comes and goes stands in here: a player that moved would start afresh.
        staged = None if stop.page is None else _stage(stop, book.cues[book.at - 1].number, changes)
    packed, editing = staged or (NO_PICTURE, None)
    settings = editing.settings if editing else None
    player.show(packed, name, editing, story=stop.story(settings), book=book)
    return Shown(packed, settings)


def _stage(stop: Stop, number: int, changes: Texts) -> tuple[PackedScene, player.Editing] | None:
    """A stop's picture with the visitor's changes; or None, once the trouble with it is shown."""
    settings, here = stop.resolve(changes), {"stop": str(number)}

    def edit(new: Texts) -> None:
        state.write_url({**here, **changes, **new})

    def keep(changed: PageSettings) -> None:
        state.write_url({**here, **stop.changes_to(changed)})

    for notice in settings.notices:
        st.warning(plain(notice))
    option = settings.control(stop.control)
    is_knob = option is not None and can_be_knob(option)
    if option and not is_knob and not option.is_drawn:
        widgets.control(option, settings.values[option.key], f"tour:{stop.name}", edit)
    with waiting() as wait:
        try:
            packed = wait.scene(settings)
        except InputError as error:
            show_trouble(error)
            if not changes:
                return None
            settings = stop.resolve({})
            packed = scenes.fetch(settings, None, wait.watch)
    knobs = [stop.control] * is_knob if option else None
    is_own = bool({MINE, EDIT} & state.modes().keys())
    query = urlencode({**here, **changes}) + f"&{MINE}=1" * is_own
    return packed, player.Editing(settings, keep, query, _ONLY_HERE * is_own, knobs, stop.name)
