"""The tour's page. Its whole state is in the URL: the stop, and what the visitor changed there."""

from urllib.parse import urlencode

import streamlit as st

from acdm.composing.knobs import can_be_knob
from acdm.composing.links import SHORT
from acdm.composing.page_settings import PageSettings
from acdm.composing.view import Texts
from acdm.errors import InputError
from acdm.handouts.tour import NO_PICTURE, Stop, cues_of, place_of
from acdm.handouts.tour_file import read_tour
from acdm.player.packed import PackedScene
from acdm.ui import handouts, navigation, page, player, state, widgets
from acdm.ui.progress import show_trouble, waiting
from acdm.ui.text import plain
from acdm.work import scenes


def show_tour() -> None:
    """Show the stop that the URL names."""
    try:
        stops = read_tour()
    except InputError as error:
        st.error(plain(str(error)))
        return
    changes, notices, cues = state.read_url(), [], cues_of(stops)
    try:
        at = place_of(stops, changes.pop("stop", None))
    except InputError as error:
        at, notices = 1, [f"stop was ignored: {error}."]
    stop = stops[at - 1]

    def go(place: int) -> None:
        state.write_url({"stop": str(cues[min(max(place, 1), len(stops)) - 1].number)})

    book = player.Book([one.heading for one in stops], at, go, cues)
    with st.container(key="screen"):
        _heading(book)
        with st.container():
            for notice in notices:
                st.warning(plain(notice))
            # All that comes and goes stands in here: a player that moved would start afresh.
            staged = None if stop.page is None else _stage(stop, cues[at - 1].number, changes)
        packed, editing = staged or (NO_PICTURE, None)
        settings = editing and editing.settings
        player.show(packed, "tour", editing, story=stop.story(settings), book=book)
    if state.is_only_picture():
        return
    if settings:
        label = "Open the full page with these settings"
        navigation.link(settings.lesson.path, label, settings.link_texts)
        if not stop.story(settings):
            st.markdown(f"**Result.** {plain(packed.scene.verdict)}")
        page.show_result(packed.scene, settings, stop.heading)
    handouts.offer_decks(stops)


def _heading(book: player.Book) -> None:
    at, count = book.at, len(book.names)
    is_short = SHORT in state.modes() and any(cue.is_short for cue in book.cues)
    places = [place for place, cue in enumerate(book.cues, 1) if cue.is_short or not is_short]
    before = max((place for place in places if place < at), default=0)
    after = min((place for place in places if place > at), default=0)
    with page.heading(f":gray[{at}/{count}] {plain(book.names[at - 1])}"):
        if state.is_presenting():  # The headline needs the room, and the clicker turns the slides.
            return
        st.button(
            "Back",
            icon=":material/chevron_left:",
            disabled=not before,
            on_click=book.on_open,
            args=(before,),
            help="The stop before",
        )
        st.button(
            "Next",
            icon=":material/chevron_right:",
            icon_position="right",
            type="primary",
            disabled=not after,
            on_click=book.on_open,
            args=(after,),
            help="The next stop. Page Down takes the experiment and the answer first.",
        )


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
    query = urlencode({**here, **changes})
    return packed, player.Editing(settings, keep, query, "", knobs, stop.name)
