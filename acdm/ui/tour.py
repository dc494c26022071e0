"""The tour's page. Its whole state is in the URL: the stop, and what the visitor changed there."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from acdm.composing.links import EDIT, MINE, SHORT
from acdm.errors import InputError
from acdm.handouts.tour import Stop
from acdm.handouts.tour_file import read_tour
from acdm.ui import handouts, navigation, page, player, slide, state, tour_store
from acdm.ui.text import plain
from acdm.ui.tour_editor import show_editor


def show_tour() -> None:
    """Show the stop that the URL names, of the app's tour or the visitor's; or the editor."""
    mirror, is_own = state.visitor().tour, bool({MINE, EDIT} & state.modes().keys())
    tour_store.keep(is_needed=is_own)
    if not is_own:
        try:
            stops = read_tour()
        except InputError as error:
            st.error(plain(str(error)))
            return
        _show_stop(stops, is_own)
    elif mirror.base is None:
        st.caption("Reading your tour from this browser…")
    elif EDIT in state.modes() and not state.is_only_picture():
        show_editor()
    elif mirror.history.now.stops:
        _show_stop(mirror.history.now.stops, is_own)
    else:
        _show_absence()


def _show_stop(stops: Sequence[Stop], is_own: bool) -> None:
    at, notice = slide.linked_place(stops)
    stop, book = stops[at - 1], slide.book_of(stops, at, partial(slide.go, stops))
    with st.container(key="screen"):
        _heading(book, is_own)
        packed, settings = slide.show(stop, book, notice)
    if state.is_only_picture():
        return
    if settings:
        label = "Open the full page with these settings"
        navigation.link(settings.lesson.path, label, settings.link_texts)
        if not stop.story(settings):
            st.markdown(f"**Result.** {plain(packed.scene.verdict)}")
        page.show_result(packed.scene, settings, stop.heading)
    handouts.offer_deck(f"Export {'my' if is_own else 'this'} tour as one file", stops)


def _show_absence() -> None:
    player.keep_theme()
    st.title("My tour", anchor=False)
    if state.visitor().tour.history.now.fault:
        tour_store.show_unreadable()
    else:
        st.info(
            "This browser holds no tour of your own. A tour stays in the browser that made it, "
            "under the address and port that the app had there. To bring one here, download its "
            "tour file there, and open that in the editor."
        )
    with st.container(horizontal=True):
        st.button("Open the editor", type="primary", on_click=_edit)
        st.button("Show the app's tour", on_click=st.query_params.clear)


def _edit(number: int = 0) -> None:
    st.query_params.from_dict({EDIT: "1"} | ({"stop": str(number)} if number else {}))


def _heading(book: player.Book, is_own: bool) -> None:
    at, count = book.at, len(book.names)
    is_short = SHORT in state.modes() and any(cue.is_short for cue in book.cues)
    places = [place for place, cue in enumerate(book.cues, 1) if cue.is_short or not is_short]
    before = max((place for place in places if place < at), default=0)
    after = min((place for place in places if place > at), default=0)
    with page.heading(f":gray[{at}/{count}] {plain(book.names[at - 1])}"):
        if state.is_presenting():  # The headline needs the room, and the clicker turns the slides.
            return
        st.button(
            "Edit" if is_own else "Make your own",
            key="open-editor",
            icon=":material/edit:",
            on_click=_edit,
            args=(book.cues[at - 1].number * is_own,),
            help="Open your own tour in the editor. It can start from this app's.",
        )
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
