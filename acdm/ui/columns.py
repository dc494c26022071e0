"""The preview of an uploaded table, in which the user gives each column its role."""

from collections.abc import Callable

import streamlit as st

from acdm.specs.roles import ROLES, Preview
from acdm.ui.text import plain

ABREAST = 6
HOW = (
    "For a fit, the **target** is predicted from the **features**; a **label** only names its row. "
    "For a graph, choose a **from** and a **to**. Otherwise the features are read as a matrix."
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
        st.markdown(HOW)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.form_submit_button("Read it this way", type="primary", on_click=chosen)
            st.checkbox("The first row is a header", preview.has_header, key=f"header:{turn}")
            if on_discard:
                st.form_submit_button("Discard the file", on_click=on_discard)
        for first in range(0, len(keys), ABREAST):
            for at, cell in zip(range(first, len(keys)), st.columns(ABREAST), strict=False):
                cells = [row[at][:24] for row in preview.rows]
                name = cells.pop(0).strip() if preview.has_header else ""
                label = plain(name) or f"Column {at + 1}"
                cell.selectbox(label, ROLES, ROLES.index(preview.roles[at]), key=keys[at])
                cell.text("\n".join(text or "·" for text in cells))
