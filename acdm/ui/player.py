"""The player, mounted in a Streamlit page."""

import json
from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.components import v2

from acdm.lessons.index import LESSONS
from acdm.player import source
from acdm.player.packed import PackedScene
from acdm.player.packing import framed
from acdm.ui import navigation, plotly_route, state
from acdm.ui.widgets import OnChange


def show(
    packed: PackedScene,
    name: str,
    *,
    link: tuple[str, str] | None = None,
    on_change: OnChange | None = None,
    address: str | None = None,
    on_turn: Callable[[int], None] | None = None,
) -> None:
    """Play a scene. ``link`` is a query string and what it leaves out.

    ``address`` is a query string for the browser to show in place of the present one.
    """
    component = v2.component(
        "acdm_player",
        js=source.script("in-streamlit"),
        css=source.stylesheet(),
        isolate_styles=False,
    )
    host = {
        "name": f"acdm-{name}",
        "digest": packed.digest,
        "plotly": plotly_route.ADDRESS,
        "presenting": state.is_presenting(),
        "address": address,
        "hasSlides": on_turn is not None,
        "link": link and {"query": link[0], "caveat": link[1]},
    }
    key = f"player-{name}"

    def edited() -> None:
        event = st.session_state[key].get("edit")
        if on_change and event and not event.get("page"):
            on_change(_texts(event))

    def turned() -> None:
        if on_turn and st.session_state[key].get("turn") in (-1, 1):
            on_turn(st.session_state[key]["turn"])

    data = framed(json.dumps(host), packed.payload)
    event = component(key=key, data=data, on_edit_change=edited, on_turn_change=turned).get("edit")
    if event and event.get("page") in LESSONS:
        kept = {state.PRESENT: "1"} if state.is_presenting() else {}
        state.replace_settings(LESSONS[event["page"]], _texts(event))
        st.switch_page(navigation.page(event["page"]), query_params=kept)


def _texts(event: Any) -> dict[str, str]:
    return {str(key): str(text) for key, text in event["changes"].items()}
