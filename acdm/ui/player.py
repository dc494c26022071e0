"""The player, mounted in a Streamlit page."""

import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import streamlit as st
from streamlit.components import v2

from acdm.composing import gestures
from acdm.composing.page_settings import PageSettings
from acdm.errors import InputError
from acdm.lessons import glossary
from acdm.lessons.index import LESSONS, PAGES
from acdm.player import source
from acdm.player.packed import PackedScene
from acdm.player.packing import framed
from acdm.player.story import Cue, Route, Story
from acdm.ui import live, navigation, room_address, room_routes, routes, state
from acdm.ui.progress import while_present
from acdm.work import redrawing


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


class Book(NamedTuple):
    """The chapters of a page, or the stops of a tour, and the way to another."""

    names: list[str]
    at: int
    """The number of the one on screen, from 1; 0 in Explore."""
    on_open: Callable[[int], None]
    cues: Sequence[Cue] = ()
    """A tour has one for each stop."""
    numbers: Sequence[int] = ()
    """Each chapter's place in the course; 0 for a side trip."""


def show(
    packed: PackedScene,
    name: str,
    editing: Editing | None = None,
    *,
    story: Story | None = None,
    book: Book | None = None,
    route: Route | None = None,
    address: str | None = None,
) -> None:
    """Play a scene. ``address`` is a query string for the browser to show in place of its own."""
    component = v2.component("acdm_player", js=routes.loader("play"), isolate_styles=False)
    if state.is_figure():
        story = book = route = None
    path = editing.settings.lesson.path if editing else name
    host = {
        "name": f"acdm-{name}",
        "presenting": state.is_presenting(),
        "isFigure": state.is_figure(),
        "frame": state.linked_frame() if editing else None,
        "pages": list(PAGES),
        "address": address,
        "story": story and story._asdict(),
        "watch": editing.settings.watch if editing and not story else "",
        "terms": [term._asdict() for term in glossary.terms_on(path)],
        "book": book
        and {
            "names": book.names,
            "at": book.at,
            "isTour": bool(book.cues),
            "cues": [cue._asdict() for cue in book.cues],
            "numbers": book.numbers,
        },
        "route": route and route.as_json(),
        "questions": [one.as_json() for one in editing.settings.view.questions]
        if route and editing
        else [],
        "room": room_routes.ADDRESS if book and book.cues and _has_audience() else None,
        "hasMoreBelow": editing is not None and not state.is_only_picture(),
    }
    key = f"player-{name}"

    def edited() -> None:
        if editing and isinstance(event := st.session_state[key].get("edit"), dict):
            _apply(event, editing)

    def opened() -> None:
        if book and (number := st.session_state[key].get("open")) in range(len(book.names) + 1):
            book.on_open(int(number))

    data = framed(json.dumps(host | (_offers(editing) if editing else {})), packed.payload)
    visit = component(
        key=key,
        data=data,
        on_edit_change=edited,
        on_open_change=opened,
        on_visit_change=lambda: None,
    ).get("visit")
    if visit and visit.get("page") in LESSONS:
        state.replace_settings(LESSONS[visit["page"]], gestures.read_texts(visit.get("changes")))
        st.switch_page(navigation.page(visit["page"]), query_params=state.modes())


def keep_theme() -> None:
    """On a page with no player, carry a chosen theme to the other pages, as the player does."""
    v2.component("acdm_theme", js=source.script("theme-keeper"))(data=list(PAGES))


def _has_audience() -> bool:
    return room_address.is_on_network(st.context.headers.get("origin", ""))


def _offers(editing: Editing) -> dict[str, Any]:
    visitor, settings = state.visitor(), editing.settings
    visitor.knob_keys = editing.knob_keys
    extras = {
        "scope": f"{editing.scope} {settings.view_texts}",
        "link": {"query": editing.query, "caveat": editing.caveat},
    }
    return {
        "state": gestures.toolbar_state(settings, editing.knob_keys) | extras,
        "live": {"address": live.ADDRESS, "ticket": visitor.ticket, "page": settings.lesson.path},
        "echo": visitor.echo[0],
        "refusal": visitor.echo[1],
    }


def _apply(event: dict[str, Any], editing: Editing) -> None:
    try:
        sent, steps = (
            gestures.read_texts(event.get("texts")),
            gestures.read_gestures(event.get("steps")),
        )
        lesson = editing.settings.lesson
        before = lesson.resolve(gestures.with_long_texts(sent, editing.settings.texts))
        settings, refusal = redrawing.after(before, steps, state.own_data(before), while_present())
        editing.on_change(settings)
    except InputError as error:
        refusal = str(error)
    state.visitor().echo = str(event.get("token"))[:40], refusal
