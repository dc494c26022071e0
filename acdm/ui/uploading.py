"""Taking a user's file. It replaces the current problem only once it has made a new one."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import streamlit as st
from numpy.typing import NDArray
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from acdm.arrays import Floats
from acdm.authoring.options import RACE_PAGES
from acdm.composing.lesson import Lesson
from acdm.composing.page_settings import PageSettings
from acdm.errors import InputError
from acdm.io.formats import list_of_formats
from acdm.lessons.index import WITH_SETTINGS
from acdm.limits import MAX_ENTRIES, MEGABYTE
from acdm.specs.build import MADE_UP
from acdm.specs.catalogue import KINDS
from acdm.specs.roles import Preview
from acdm.ui import columns, lockers, navigation, state
from acdm.ui.progress import Waiting
from acdm.ui.text import plain
from acdm.work.receiving import Arrival, Outcome, Received, changes_for
from acdm.work.scenes import LINGER_SECONDS
from acdm.work.service import POOL

MOST_HELD = 256 * MEGABYTE
"""A file is refused while other visitors' files would bring the total over this."""


def show(settings: PageSettings) -> None:
    """Show the boxes for a matrix or graph, and for its right-hand side."""
    kind, turn = settings.values["problem"], state.visitor().upload_count
    state.visitor().upload_boxes = turn, settings.lesson.path, settings.texts
    with st.expander("Use your own file", expanded=True):
        about = f"{list_of_formats(with_endings=True)} Up to {MAX_ENTRIES:,} entries."
        label = {
            "spd": "Matrix A, or a data table",
            "system": "Matrix A, or a picture to scan",
            "graph": "Graph, or SDD matrix",
        }[KINDS[kind].family]
        st.file_uploader(label, help=about, key=f"upload:{turn}")
        own = state.own_data(settings)
        if own is None:
            return
        st.caption(f"In use: {plain(own.main.name)}")
        if own.rhs:
            st.caption(f"With b from {plain(own.rhs.name)}")
            st.button("Drop this b", on_click=_drop_rhs, args=(kind, own))
        if own.is_graph:
            st.file_uploader("Currents", help="Lines of node and current.", key=f"rhs:{turn}")
        elif own.takes_rhs:
            about = "Without one, b is the file's own, or is made up."
            st.file_uploader("Right-hand side b", help=about, key=f"rhs:{turn}")


def collect() -> None:
    """Move a new file from its box to the visitor. A callback would not survive a click."""
    visitor, context = state.visitor(), get_script_run_ctx()
    turn, path, texts = visitor.upload_boxes or (0, "", {})
    for box in ("upload", "rhs"):
        file = st.session_state.get(f"{box}:{turn}")
        if not isinstance(file, UploadedFile) or file.file_id in visitor.taken_files:
            continue
        if state.bytes_held_by_others() + file.size > MOST_HELD:
            refusal = f"{file.name} was not read: the server holds too many files. Try again later."
            visitor.outcome, visitor.upload_count = (
                Outcome(refusal=refusal),
                visitor.upload_count + 1,
            )
        else:
            own = visitor.uploads.get(texts["problem"]) if box == "rhs" else None
            visitor.arrival = Arrival(path, texts, file.name, file.getvalue(), rhs_for=own)
        visitor.taken_files.add(file.file_id)
        if context:  # Emptying the box would not free its file.
            context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)  # type: ignore[attr-defined]


def take_in(lesson: Lesson, wait: Waiting) -> None:
    """If a file waits, have it read, act on what it is, and start the script again."""
    visitor = state.visitor()
    if (arrival := visitor.arrival) is None:
        return
    wait.on_cancel = partial(_settle, visitor, None)
    try:
        outcome = POOL.run(arrival.task, wait.watch, LINGER_SECONDS)
    except InputError as error:
        outcome = Outcome(refusal=f"{arrival.name} could not be read. {error}")
    if outcome.own and (outcome.refusal or outcome.question):
        visitor.offered = {outcome.kind: outcome.own}
    elif outcome.own:
        visitor.uploads[outcome.kind] = outcome.own
        lockers.keep(visitor.locker, visitor.uploads)
        home = WITH_SETTINGS[arrival.path]
        state.change(home, changes_for(outcome.kind, outcome.own.has_classes))
        state.remember_problem(home.resolve(state.memory(home).texts))
        state.memory(home).is_edited = home is lesson
    _settle(visitor, outcome)
    st.rerun()


def show_outcome(settings: PageSettings) -> None:
    """What became of the latest upload, and whether b is made up."""
    outcome, own = state.visitor().outcome or Outcome(), state.own_data(settings)
    if outcome.refusal:
        asking = " Say below what its columns are." * bool(outcome.question)
        st.error(plain(outcome.refusal + asking))
        if outcome.own:
            offer(outcome.kind, outcome.description, {})
        if outcome.question:
            _show_columns(settings, outcome.question, on_discard=_discard)
    elif outcome.question:
        table = outcome.question
        st.info(
            f"{plain(table.name)} looks like a data table. To predict its column "
            f"“{plain(table.rows[0][table.roles.index('target')])}” from the others, press "
            "**Read it this way**. Or choose another target first."
        )
        _show_columns(settings, outcome.question, on_discard=_discard)
        if outcome.own:
            what = "a graph" if outcome.own.is_graph else "a matrix"
            offer(outcome.kind, f"also {what}, if you have no target", {})
    elif outcome.own and outcome.own is own:
        liberties = " ".join(own.notes)
        st.success(plain(f"Read {own.main.name}. {liberties} Its details are under the picture."))
    elif outcome.own:
        st.success(plain(f"Read {outcome.own.main.name}."))
        offer(outcome.kind, "ready", {})
    if own and own.lacks_rhs and not own.rhs:
        st.warning(f"{MADE_UP} Upload your own in the sidebar.")


def forget_outcome() -> None:
    """An outcome is shown with one picture. A question stays until the visitor leaves the page."""
    visitor = state.visitor()
    if visitor.outcome and (not visitor.outcome.question or visitor.has_just_arrived):
        visitor.outcome = None


def offer(kind: str, what: str, settings: dict[str, str]) -> None:
    """A link to the page that suits the data."""
    path = RACE_PAGES[KINDS[kind].family]
    label = f"It is {what}: open it under {navigation.TITLES[path]}"
    navigation.link(path, label, {"problem": kind, **settings})


def show_understanding(own: Received, settings: PageSettings) -> None:
    """What the file was taken to be and, for a table, the roles of its columns."""
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        if own.pattern is not None:
            st.image(_shaded(own.pattern), caption="Non-zeros", output_format="PNG", width=110)
        rhs = f" b is from **{plain(own.rhs.name)}**." if own.rhs else ""
        st.markdown(f"**{plain(own.main.name)}** was read as {plain(own.sentence)}{rhs}")
    if own.preview and state.visitor().outcome is None:
        _show_columns(settings, own.preview)


def _show_columns(
    settings: PageSettings, preview: Preview, on_discard: Callable[[], None] | None = None
) -> None:
    visitor = state.visitor()

    def chosen(table: Preview) -> None:
        visitor.arrival = Arrival(
            settings.lesson.path, settings.texts, table.name, table.data, table
        )

    columns.show(preview, visitor.upload_count, chosen, on_discard)


def _shaded(cells: NDArray[np.bool_]) -> Floats:
    """Grey cells on a pale square, which shows in both themes and keeps the matrix's shape."""
    side = max(cells.shape)
    square = np.pad(
        0.95 - 0.5 * cells, [(0, side - length) for length in cells.shape], constant_values=1
    )
    return np.asarray(np.kron(square, np.ones((max(1, 220 // side),) * 2)), dtype=float)


def _settle(visitor: state.Visitor, outcome: Outcome | None) -> None:
    """Empty the boxes too, so that a refused file does not sit there looking accepted."""
    visitor.arrival, visitor.outcome, visitor.upload_count = None, outcome, visitor.upload_count + 1


def _discard() -> None:
    state.visitor().outcome, state.visitor().offered = None, {}


def _drop_rhs(kind: str, own: Received) -> None:
    state.visitor().uploads[kind] = replace(own, rhs=None)
