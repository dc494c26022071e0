"""Taking a user's file. It replaces the current problem only once it has made a new one."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import streamlit as st

from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io import GraphReading, MatrixReading
from acdm.lessons.page_settings import PageSettings
from acdm.limits import MAX_ENTRIES, MAX_FILE_BYTES, MEGABYTE
from acdm.specs import roles, suitability, uploads
from acdm.specs.build import MADE_UP, build
from acdm.specs.catalogue import KINDS
from acdm.specs.roles import Preview
from acdm.specs.uploads import OwnData, Upload
from acdm.ui import columns, navigation, state
from acdm.ui.text import plain

HOME_PAGES = {"spd": "spd", "system": "kaczmarz", "graph": "graphs"}


@dataclass(frozen=True)
class Refusal:
    """Why a file was not used, and the kind of problem that it would make elsewhere."""

    message: str
    offer: tuple[str, str] | None = None


def show(settings: PageSettings) -> None:
    """Show the boxes for a matrix or graph, and for its right-hand side."""
    kind = settings.values["problem"]
    with st.expander("Use your own file", expanded=True):
        about = (
            "Matrix Market, Harwell-Boeing, MATLAB, NumPy, CSV, Excel, edge lists, GML, GraphML, "
            f"GEXF, Pajek or METIS; up to {MAX_FILE_BYTES // MEGABYTE} MB and {MAX_ENTRIES:,} "
            "entries."
        )
        family = KINDS[kind].family
        label = {
            "spd": "Matrix A, or a data table",
            "system": "Matrix A, or a picture to scan",
            "graph": "Graph, or SDD matrix",
        }[family]
        # A new key empties the boxes, so that a refused file does not sit there looking accepted.
        turn = state.visitor().upload_count
        key = f"upload:{turn}"
        st.file_uploader(label, help=about, key=key, on_change=_take_main, args=(settings, key))
        own = state.own_data(settings)
        if own is None:
            return
        st.caption(f"In use: {plain(own.main.name)}")
        if own.rhs:
            st.caption(f"With b from {plain(own.rhs.name)}")
            st.button("Drop this b", on_click=_drop_rhs, args=(kind, own))
        if kind != "table-file" and isinstance(own.main.content, MatrixReading | GraphReading):
            is_graph = isinstance(own.main.content, GraphReading)
            about = (
                "Lines of node and current."
                if is_graph
                else "Without one, b is the file's own, or is made up."
            )
            key = f"rhs:{turn}"
            arguments = settings, own, key
            st.file_uploader(
                "Currents" if is_graph else "Right-hand side b",
                help=about,
                key=key,
                on_change=_take_rhs,
                args=arguments,
            )


def show_outcome(settings: PageSettings) -> None:
    """What became of the latest upload, once."""
    refusal, own = st.session_state.pop("refusal", None), state.own_data(settings)
    if st.session_state.pop("is_adopted", False) and own:
        liberties = " ".join(getattr(own.main.content, "notes", ()))
        st.success(plain(f"Read {own.main.name}. {liberties} Its details are under the picture."))
    preview = state.visitor().preview
    st.session_state["is_asked"] = is_asked = bool(refusal and preview and not preview.is_in_use)
    if refusal:
        st.error(plain(refusal.message + " Say below what its columns are." * is_asked))
        if refusal.offer:
            kind, what = refusal.offer
            offer(kind, what, {})
    is_own_matrix = (
        own and isinstance(own.main.content, MatrixReading) and own.main.content.rhs is None
    )
    if is_own_matrix and own and not own.rhs:
        st.warning(f"{MADE_UP} Upload your own in the sidebar.")
    if preview and is_asked:
        _show_columns(settings, preview)


def _show_columns(settings: PageSettings, preview: Preview) -> None:
    columns.show(preview, state.visitor().upload_count, partial(_take_roles, settings, preview))


def offer(kind: str, what: str, settings: dict[str, str]) -> None:
    """A link to the page that suits the data."""
    path = HOME_PAGES[KINDS[kind].family]
    label = f"It is {what}: open it under {navigation.TITLES[path]}"
    navigation.link(path, label, {"problem": kind, **settings})


def show_understanding(own: OwnData, settings: PageSettings) -> None:
    """What the file was taken to be and, for a table, the roles of its columns."""
    key = f"understood:{own.main.digest}"
    if st.session_state.get("understood", (None,))[0] != key:
        sentence, matrix = suitability.describe(own.main)
        st.session_state["understood"] = (
            key,
            sentence,
            None if matrix is None else _pattern(uploads.sparsity_picture(matrix)),
        )
    _, sentence, pattern = st.session_state["understood"]
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        if pattern is not None:
            st.image(pattern, caption="Non-zeros", output_format="PNG", width=110)
        rhs = f" b is from **{plain(own.rhs.name)}**." if own.rhs else ""
        st.markdown(f"**{plain(own.main.name)}** was read as {plain(sentence)}{rhs}")
    preview = state.visitor().preview
    if preview and preview.name == own.main.name and not st.session_state.pop("is_asked", False):
        _show_columns(settings, preview)


def _pattern(cells: Floats) -> Floats:
    """Grey cells on a pale square, which shows in both themes and keeps the matrix's shape."""
    side = max(cells.shape)
    square = np.pad(
        0.95 - 0.5 * cells, [(0, side - length) for length in cells.shape], constant_values=1
    )
    return np.asarray(np.kron(square, np.ones((max(1, 220 // side),) * 2)), dtype=float)


def _take_main(settings: PageSettings, key: str) -> None:
    file = st.session_state[key]
    state.visitor().upload_count += 1
    if file is None:
        return
    data, family = file.getvalue(), KINDS[settings.values["problem"]].family
    kind = "scan-file" if uploads.is_picture(data) else f"{family}-file"
    try:
        upload = uploads.read_upload(file.name, data, kind)
    except InputError as error:
        st.session_state["refusal"] = Refusal(f"{file.name} could not be read. {error}")
        state.visitor().preview = roles.preview_of(file.name, data, None) or state.visitor().preview
        return
    preview = None if kind == "scan-file" else roles.preview_of(file.name, data, upload)
    _place(settings, kind, upload, preview)


def _take_roles(
    settings: PageSettings, preview: Preview, chosen: list[str], has_header: bool
) -> None:
    """Read the previewed table again. If that fails, the form keeps what the user chose."""
    preview = replace(preview, roles=chosen, has_header=has_header, is_in_use=False)
    try:
        upload = uploads.read_upload(
            preview.name, preview.data, "", roles.choices_from(chosen, has_header)
        )
    except InputError as error:
        st.session_state["refusal"] = Refusal(f"{preview.name} cannot be read that way. {error}")
        state.visitor().preview = preview
        return
    is_table = isinstance(upload.content, MatrixReading) and upload.content.target
    family = KINDS[settings.values["problem"]].family
    _place(settings, "table-file" if is_table else f"{family}-file", upload, preview)


def _place(settings: PageSettings, kind: str, upload: Upload, preview: Preview | None) -> None:
    """Make the upload this page's problem, or say why not and which page it suits."""
    problem = _adopt(settings, kind, OwnData(upload))
    if problem:
        suited = suitability.suited_kind(upload)
        if suited and suited[0] != kind and suited[0] in settings.view.kinds:
            problem = _adopt(settings, suited[0], OwnData(upload))
        elif suited and suited[0] not in settings.view.kinds:
            state.visitor().offered = {suited[0]: OwnData(upload)}
        if problem:
            is_elsewhere = suited and suited[0] not in settings.view.kinds
            message = f"{upload.name} does not suit this page. {problem}"
            st.session_state["refusal"] = Refusal(message, suited if is_elsewhere else None)
    if preview:
        state.visitor().preview = replace(preview, is_in_use=not problem)


def _take_rhs(settings: PageSettings, own: OwnData, key: str) -> None:
    file = st.session_state[key]
    state.visitor().upload_count += 1
    try:
        rhs = file and uploads.read_upload(file.name, file.getvalue(), "rhs")
        problem = _adopt(settings, settings.values["problem"], OwnData(own.main, rhs))
    except InputError as error:
        problem = str(error)
    if problem:
        st.session_state["refusal"] = Refusal(f"That right-hand side was not used. {problem}")


def _drop_rhs(kind: str, own: OwnData) -> None:
    state.visitor().uploads[kind] = OwnData(own.main)


def _adopt(settings: PageSettings, kind: str, own: OwnData) -> str:
    """Make the data the page's problem, or return why not."""
    if kind not in settings.view.kinds:
        return "It is a picture." if kind == "scan-file" else "It is a data table."
    changes = {"problem": kind} | dict.fromkeys(
        {"source", "sink", "start", "paint"} & {o.key for o in KINDS[kind].options}, ""
    )
    if kind == "table-file" and isinstance(own.main.content, MatrixReading):
        changes["model"] = "logistic" if own.main.content.classes else "least-squares"
    try:
        build(settings.lesson.resolve(settings.changed(changes)).values, own)
    except InputError as error:
        return str(error)
    state.visitor().uploads[kind], st.session_state["is_adopted"] = own, True
    state.change(settings.lesson, changes)
    state.remember_problem(settings.lesson.resolve(state.memory(settings.lesson).texts))
    return ""
