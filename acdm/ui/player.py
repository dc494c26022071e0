"""The player, mounted in a Streamlit page."""

import json
from collections.abc import Callable
from typing import Any, NamedTuple

import streamlit as st
from streamlit.components import v2

from acdm.errors import InputError
from acdm.lessons import gestures
from acdm.lessons.index import LESSONS
from acdm.lessons.page_settings import PageSettings
from acdm.player import source
from acdm.player.packed import PackedScene
from acdm.player.packing import framed
from acdm.ui import live, navigation, state


class Editing(NamedTuple):
    """What lets the user change a scene from within the picture."""

    settings: PageSettings
    on_change: Callable[[PageSettings], None]
    query: str
    """The query string of a link to the picture."""
    caveat: str = ""
    """What that link leaves out."""
    knob_keys: list[str] | None = None
    """The settings to offer as knobs, in place of the page's own."""
    scope: str = ""
    """Gestures can be undone while this and the view stay the same."""


def show(
    packed: PackedScene,
    name: str,
    editing: Editing | None = None,
    *,
    address: str | None = None,
    on_turn: Callable[[int], None] | None = None,
) -> None:
    """Play a scene. ``address`` is a query string for the browser to show in place of its own."""
    component = v2.component(
        "acdm_player",
        js=source.script("in-streamlit"),
        css=source.stylesheet(),
        isolate_styles=False,
    )
    host = {
        "name": f"acdm-{name}",
        "presenting": state.is_presenting(),
        "address": address,
        "hasSlides": on_turn is not None,
    }
    key = f"player-{name}"

    def edited() -> None:
        if editing and isinstance(event := st.session_state[key].get("edit"), dict):
            _apply(event, editing)

    def turned() -> None:
        if on_turn and st.session_state[key].get("turn") in (-1, 1):
            on_turn(st.session_state[key]["turn"])

    data = framed(json.dumps(host | (_offers(editing) if editing else {})), packed.payload)
    visit = component(
        key=key,
        data=data,
        on_edit_change=edited,
        on_turn_change=turned,
        on_visit_change=lambda: None,
    ).get("visit")
    if visit and visit.get("page") in LESSONS:
        kept = {state.PRESENT: "1"} if state.is_presenting() else {}
        state.replace_settings(LESSONS[visit["page"]], gestures.read_texts(visit.get("changes")))
        st.switch_page(navigation.page(visit["page"]), query_params=kept)


def _offers(editing: Editing) -> dict[str, Any]:
    guest, settings = state.visitor(), editing.settings
    guest.knob_keys = editing.knob_keys
    extras = {
        "scope": f"{editing.scope} {settings.view_texts}",
        "link": {"query": editing.query, "caveat": editing.caveat},
    }
    return {
        "state": gestures.toolbar_state(settings, editing.knob_keys) | extras,
        "live": {"address": live.ADDRESS, "ticket": guest.ticket, "page": settings.lesson.path},
        "echo": guest.echo[0],
        "refusal": guest.echo[1],
    }


def _apply(event: dict[str, Any], editing: Editing) -> None:
    try:
        sent, steps = (
            gestures.read_texts(event.get("texts")),
            gestures.read_gestures(event.get("steps")),
        )
        lesson = editing.settings.lesson
        before = lesson.resolve(gestures.with_long_texts(sent, editing.settings.texts))
        settings, refusal = gestures.after(before, steps, state.own_data)
        editing.on_change(settings)
    except InputError as error:
        refusal = str(error)
    state.visitor().echo = str(event.get("token"))[:40], refusal
