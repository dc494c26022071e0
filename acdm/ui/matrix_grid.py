"""Editing a small typed matrix cell by cell."""

import numpy as np
import streamlit as st

from acdm.arrays import as_dense
from acdm.composing.page_settings import PageSettings
from acdm.errors import InputError
from acdm.io import read_matrix
from acdm.specs.kinds.kind import SPD
from acdm.specs.sizing import read_typed
from acdm.ui import state

LARGEST = (12, 8)


def show(settings: PageSettings) -> None:
    """A grid over the same text as the box; nothing if the text is no small matrix."""
    text = settings.values["matrix"]
    # The grid lists its edits against the matrix that it opened with, and a new key would take
    # the focus away, so both stay until the text changes from outside.
    opened_with, last_written = st.session_state.get("grid-texts", (text, text))
    opened_with = opened_with if text == last_written else text
    try:
        matrix = read_typed(read_matrix, opened_with) if len(opened_with) < 5000 else None
    except InputError:
        return
    if matrix is None or np.iscomplexobj(matrix) or np.greater(matrix.shape, LARGEST).any():
        return
    cells = as_dense(matrix)
    is_mirrored = (
        settings.kind is not None and settings.kind.family == SPD and np.array_equal(cells, cells.T)
    )
    shown = np.where(
        np.tri(len(cells), cells.shape[1], -1, dtype=bool) & is_mirrored, np.nan, cells
    )
    key = f"grid:{hash(opened_with)}"

    def edited() -> None:
        for row, changes in st.session_state[key]["edited_rows"].items():
            for column, value in changes.items():
                cells[int(row), int(column) - 1] = value or 0
                if is_mirrored:
                    cells[int(column) - 1, int(row)] = value or 0
        rows = (
            ", ".join(repr(value).removesuffix(".0") for value in row) for row in cells.tolist()
        )
        written = "[" + ";\n".join(rows) + "]"
        st.session_state["grid-texts"] = opened_with, written
        state.change(settings.lesson, {"matrix": written})

    with st.expander("Edit A in a grid"):
        columns = {str(at + 1): column for at, column in enumerate(shown.T)}
        st.data_editor(columns, key=key, on_change=edited, hide_index=True, placeholder="")
        if is_mirrored:
            st.caption("The lower triangle mirrors the upper.")
