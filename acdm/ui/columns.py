"""The preview of an uploaded table, in which the user gives each column its role."""

from collections.abc import Callable

import streamlit as st

from acdm.specs.roles import ROLES, Preview
from acdm.ui.text import plain

ABREAST = 6
HOW = (
    "For a graph, choose a *from* and a *to*. To fit a model, choose a *target*: it is predicted "
    "from the *features*. Otherwise the features are the columns of a matrix."
)


def show(
    preview: Preview,
    turn: int,
    on_choose: Callable[[list[str], bool], None],
    on_discard: Callable[[], None] | None,
) -> None:
    """Show the first rows under a role for each column. Nothing changes until the button."""
    keys = [f"role:{turn}:{at}" for at in range(len(preview.roles))]

    def chosen() -> None:
        on_choose([st.session_state[key] for key in keys], st.session_state[f"header:{turn}"])

    title = f"The columns of {plain(preview.name)}"
    with st.expander(title, expanded=True), st.form(f"columns:{turn}", border=False):
        st.caption(HOW)
        for first in range(0, len(keys), ABREAST):
            for at, cell in zip(range(first, len(keys)), st.columns(ABREAST), strict=False):
                cell.selectbox(
                    f"Column {at + 1}", ROLES, ROLES.index(preview.roles[at]), key=keys[at]
                )
                cell.text("\n".join(row[at][:24] or "·" for row in preview.rows))
        with st.container(horizontal=True, vertical_alignment="center"):
            st.checkbox("The first row is a header", preview.has_header, key=f"header:{turn}")
            st.form_submit_button("Read it this way", type="primary", on_click=chosen)
            if on_discard:
                st.form_submit_button("Discard the file", on_click=on_discard)
