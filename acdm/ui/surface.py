"""The surface that can be turned, and its switch."""

from functools import partial

import streamlit as st
from streamlit.components import v2

from acdm.assets import ASSETS
from acdm.composing.links import SURFACE
from acdm.composing.page_settings import PageSettings
from acdm.errors import InputError
from acdm.player import source
from acdm.ui import chart, state
from acdm.ui.progress import waiting
from acdm.ui.text import plain
from acdm.work import surfaces

_KEY = "shows-surface"


def switch() -> None:
    """The switch, which mirrors the address."""
    st.session_state[_KEY] = state.shows_surface()
    st.toggle(
        "3-D surface",
        key=_KEY,
        help="f as a surface that you can turn, with the paths on it and the estimate bowl.",
        on_change=lambda: state.set_mode(SURFACE, st.session_state[_KEY]),
    )


def show(settings: PageSettings) -> None:
    """The surface of the runs that these settings describe."""
    with waiting("progress-of-surface") as wait:
        wait.on_cancel = partial(state.set_mode, SURFACE, False)
        try:
            film = surfaces.fetch(settings, state.own_data(settings), wait.watch)
        except InputError as error:
            st.error(f"The surface cannot be drawn. {plain(str(error))}")
            return
    style = (ASSETS / "player" / "surface.css").read_text(encoding="utf-8")
    component = v2.component(
        "acdm_surface", js=source.script("surface"), css=style, isolate_styles=False
    )
    component(key="surface", data=chart.plotting() | {"film": film})
