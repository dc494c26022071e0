"""The link between a session and the tour that its browser stores."""

import streamlit as st
from streamlit.components import v2

from acdm.player import source
from acdm.ui import state
from acdm.ui.text import plain

_KEY = "tour-keeper"
FILE_NAME, FILE_TYPE = "my-tour.toml", "application/toml"


def keep(*, is_needed: bool = False) -> None:
    """Keep the two in step. Reading costs a rerun, so a session with no use for it is spared."""
    mirror = state.visitor().tour
    with st.container(key="unseen-keeper"):
        if is_needed or mirror.waiting or mirror.base is not None:
            v2.component("acdm_tour_keeper", js=source.script("tour-keeper"))(
                key=_KEY,
                data=mirror.request(),
                on_report_change=lambda: mirror.hear(st.session_state[_KEY].get("report")),
            )


def show_trouble() -> None:
    """Say why a stop was not added, or why the tour will not last."""
    mirror = state.visitor().tour
    if mirror.trouble:
        st.error(plain(mirror.trouble))
    if mirror.waiting and mirror.history.now.fault:
        st.warning(
            "Your picture waits to be added, because the tour in this browser cannot be read. "
            "The editor lets you download that, and replace it."
        )
    if mirror.is_refused:
        st.warning(
            "This browser will not store your tour: its storage is full or switched off. "
            "Download the tour file from the editor before you reload or close this tab."
        )


def show_unreadable() -> None:
    """Say what is wrong with the stored text, and offer it as a file."""
    now = state.visitor().tour.history.now
    st.error(f"The tour in this browser cannot be read: {plain(now.fault)}")
    label, icon = "Download the stored text", ":material/download:"
    st.download_button(label, now.text, FILE_NAME, FILE_TYPE, icon=icon, on_click="ignore")
