"""The editor of a speaker's own tour: its stops, the chosen one's fields, and its slide."""

from collections.abc import Callable, Sequence
from functools import partial
from zlib import crc32

import streamlit as st
from streamlit.components import v2

from acdm.composing.links import MINE, PRESENT
from acdm.errors import InputError
from acdm.handouts.mirror import ELSEWHERE
from acdm.handouts.own_tour import History, edition_of, inserted, moved, stops_in, without
from acdm.handouts.tour import Stop, cues_of
from acdm.handouts.tour_file import read_tour
from acdm.player import source
from acdm.ui import handouts, player, slide, state, tour_form, tour_store, widgets
from acdm.ui.text import plain

_Change = Callable[[Sequence[Stop]], Sequence[Stop]]
_NEW_TEXT = Stop("", title="A new slide", text="Your words, and formulas such as $\\sqrt\\kappa$.")
_NEW_PICTURE = Stop("", "spd", "chapter=bowl", control="kappa")
_OPENED = "tour-files-opened"
"""The key of a count that is part of the upload box's own key, so that raising it empties it."""


def show_editor() -> None:
    """Show the editor, at the stop that the URL names."""
    history = _history()
    stops = history.now.stops
    at = slide.linked_place(stops)[0] if stops else 0
    with st.container(key="screen"):
        exports = _heading(history, at)
        with st.container():
            _messages(history)
        if stops:
            _panes(stops, at)
        else:
            player.keep_theme()
            _first_steps(history)
    if stops:
        with exports:  # Last, since an export holds up whatever follows it.
            handouts.offer_deck("Export as one HTML file", stops)


def _history() -> History:
    return state.visitor().tour.history


def _heading(history: History, at: int) -> st.delta_generator.DeltaGenerator:
    """The title and the actions on the whole tour. Returns the place for the export."""
    is_empty = not history.now.stops
    with st.container(horizontal=True, vertical_alignment="center", key="editor-heading"):
        st.title("My tour", anchor=False, width="stretch")
        for label, steps, travel in (
            ("Undo", history.past, History.undo),
            ("Redo", history.future, History.redo),
        ):
            about = f"{label} {steps[-1].what}" if steps else f"Nothing to {label.lower()}"
            _button(label, label.lower(), partial(_travel, travel, at), not steps, about)
        opened = st.session_state.get(_OPENED, 0)
        with st.popover("Open a file", icon=":material/folder_open:", key=f"tour-open-{opened}"):
            key, label = (
                f"tour-file-{opened}",
                "A tour file. It replaces your tour, until you undo.",
            )
            st.file_uploader(label, key=key, max_upload_size=1, on_change=_open, args=(key, at))
        ours = partial(_change, "starting from ours", lambda _: read_tour(), at, 1)
        about = "Replace your tour by a copy of this app's. Undo takes that back."
        _button("Start from ours", "library_books", ours, about=about)
        # A download button would fetch the text before the field that was just left is saved.
        label, icon = "Download tour file", ":material/download:"
        is_wanted = st.button(label, icon=icon, disabled=is_empty, on_click=tour_form.save)
        exports = st.container(horizontal=True, vertical_alignment="center", width="content")
        icon = ":material/play_arrow:"
        st.button("Present", icon=icon, type="primary", disabled=is_empty, on_click=_present)
    with st.container(key="unseen-download"):
        if is_wanted:
            text = history.now.text
            handouts.save_at_once("Save", text, tour_store.FILE_NAME, tour_store.FILE_TYPE)
    return exports


def _messages(history: History) -> None:
    tour_store.show_trouble()
    if history.past and history.past[-1].what == ELSEWHERE and not history.future:
        st.info("Another tab changed your tour. This is the newer one; Undo restores this tab's.")


def _first_steps(history: History) -> None:
    if history.now.fault:
        tour_store.show_unreadable()
        st.markdown("It stays stored until you open a file, start from ours, or start afresh.")
        afresh = partial(_change, "starting afresh", lambda _: [], 1, 1)
        _button("Start afresh", "delete", afresh)
        return
    st.markdown(
        "Your tour has no stops yet. **Start from ours**, **open a file**, or add a first stop "
        "here. **Add to my tour**, under the picture on any page, adds that picture.\n\n"
        "The tour is kept in this browser, so it outlasts a reload and a restart of the app."
    )
    _adding(0)


def _panes(stops: Sequence[Stop], at: int) -> None:
    stop, book = stops[at - 1], slide.book_of(stops, at, _select)
    with st.container(key="editor"):
        with st.container(key="editor-stops"):
            _adding(at)
            _list(stops, book)
        with st.container(key="editor-stop"):
            _arranging(at, len(stops))
            with st.container(key="editor-fields"):
                tour_form.show(stop, at)
        with st.container(key="editor-preview"):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(f":gray[{at}/{len(stops)}] {plain(stop.heading)}", width="stretch")
                st.button("Present from here", type="tertiary", on_click=_present, args=(at,))
            with st.container():
                tour_form.show_unsaved(stop)
            # A slide that behaves differently must begin again at its question.
            behaviour = (stop.name, stop.page, stop.settings, stop.experiment, stop.mark)
            slide.show(stop, book, name=f"tour-{crc32(repr(behaviour).encode()):x}")


def _adding(at: int) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for label, stop in (("Add text", _NEW_TEXT), ("Add picture", _NEW_PICTURE)):
            add = partial(inserted, stop=stop, place=at + 1)
            _button(label, "", partial(_change, f"adding stop {at + 1}", add, at, at + 1))


def _list(stops: Sequence[Stop], book: player.Book) -> None:
    def label(place: int) -> str:
        warning = ":red[(not saved)] " * tour_form.is_faulty(stops[place - 1])
        return f":gray[{place}] {warning}{plain(book.names[place - 1] or stops[place - 1].name)}"

    places = range(1, len(stops) + 1)
    st.session_state["editor-list"] = book.at
    st.radio(
        "Stops",
        places,
        index=None,
        format_func=label,
        key="editor-list",
        on_change=widgets.on_choice("editor-list", places, _select),
        label_visibility="collapsed",
        width="stretch",
    )
    with st.container(key="unseen-revealer"):
        revealer = v2.component("acdm_stop_revealer", js=source.script("stop-revealer"))
        revealer(key="stop-revealer", data={"place": book.at})


def _arranging(at: int, count: int) -> None:
    def move(to: int) -> None:
        _change(f"moving stop {at} to {to}", partial(moved, place=at, to=to), at, to)

    def copied(stops: Sequence[Stop]) -> list[Stop]:
        return inserted(stops, stops[at - 1], at + 1)

    places = range(1, count + 1)
    with st.container(horizontal=True, gap="xsmall", key="editor-arranging"):
        _button("Up", "", partial(move, at - 1), at == 1)
        _button("Down", "", partial(move, at + 1), at == count)
        st.session_state["editor-place"] = None
        st.selectbox(
            "Move to place",
            places,
            index=None,
            key="editor-place",
            on_change=_unless_stale(widgets.on_choice("editor-place", places, move)),
            placeholder="Move to",
            label_visibility="collapsed",
        )
        _button("Duplicate", "", partial(_change, f"duplicating stop {at}", copied, at, at + 1))
        delete = partial(without, place=at)
        _button("Delete", "", partial(_change, f"deleting stop {at}", delete, at, at))


def _button(
    label: str, icon: str, action: Callable[[], None], is_off: bool = False, about: str = ""
) -> None:
    """A button whose key stays the same, so that it keeps the keyboard's focus."""
    symbol, key = f":material/{icon}:" if icon else None, f"editor-{label}"
    st.button(label, key, about or None, _unless_stale(action), icon=symbol, disabled=is_off)


def _unless_stale(action: Callable[[], None]) -> Callable[[], None]:
    """A callback that acts, unless another tab's tour has replaced the one now on screen."""
    base = state.visitor().tour.base

    def act() -> None:
        if state.visitor().tour.base == base:
            action()

    return act


def _select(place: int) -> None:
    tour_form.save()
    slide.go(_history().now.stops, place)


def _change(what: str, change: _Change, at: int, to: int) -> None:
    """Change the list of stops from the one at ``at``, and then show the one at ``to``."""
    tour_form.save()
    mirror = state.visitor().tour
    mirror.trouble = ""
    try:
        mirror.history.change(edition_of(change(mirror.history.now.stops)), what, at)
    except InputError as error:
        mirror.trouble = f"{what[0].upper()}{what[1:]} failed, and your tour is as it was: {error}"
        return
    mirror.append_waiting()
    slide.go(mirror.history.now.stops, to)


def _open(key: str, at: int) -> None:
    if file := st.session_state.get(key):
        st.session_state[_OPENED] = st.session_state.get(_OPENED, 0) + 1
        _change("opening the file", lambda _: stops_in(file.getvalue()), at, 1)


def _travel(travel: Callable[[History, int], int], at: int) -> None:
    tour_form.save()
    state.visitor().tour.trouble = ""
    place = travel(_history(), at)
    slide.go(_history().now.stops, place)


def _present(place: int = 0) -> None:
    tour_form.save()
    stops, texts = _history().now.stops, {MINE: "1", PRESENT: "1"}
    if 0 < place <= len(stops):
        texts["stop"] = str(cues_of(stops)[place - 1].number)
    st.query_params.from_dict(texts)
