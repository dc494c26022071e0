"""The preview of an uploaded table, in which the user gives each column its role."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from acdm.specs.roles import ROLES, Preview
from acdm.ui import widgets
from acdm.ui.text import plain

ABREAST = 6
HOW = (
    "For a fit, the **target** is predicted from the **features**. A **category** gets a "
    "coefficient for each of its values but one, and a **label** only names its row. "
    "For a graph, choose a **from** and a **to**. Otherwise the features are read as a matrix."
)


def show(
    preview: Preview,
    turn: int,
    on_choose: Callable[[Preview], None],
    on_discard: Callable[[], None] | None,
) -> None:
    """Show the first rows under a role for each column. Nothing changes until the button."""
    keys = [f"role:{turn}:{at}" for at in range(len(preview.roles))]

    def chosen() -> None:
        roles = [st.session_state[key] for key in keys]
        on_choose(replace(preview, roles=roles, has_header=st.session_state[f"header:{turn}"]))

    def open_sheet(sheet: str) -> None:
        on_choose(replace(preview, roles=[], sheets=(sheet,)))

    title = f"The columns of {plain(preview.name)}"
    box = st.expander(title, expanded=True)
    if preview.sheets:
        key = f"sheet:{turn}"
        opened = widgets.on_choice(key, preview.sheets, open_sheet)
        box.selectbox("Sheet", preview.sheets, key=key, on_change=opened, width=300)
    with box, st.form(f"columns:{turn}", border=False):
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
                cell.caption(plain(preview.types[at]))
                cell.text("\n".join(text or "·" for text in cells))
