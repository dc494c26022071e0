"""The buttons that take a scene or a tour away from the server."""

import secrets
from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st
from streamlit.components import v2

from acdm.composing.links import EDIT
from acdm.composing.page_settings import PageSettings
from acdm.composing.staging import Stager
from acdm.drawing.scene import Scene
from acdm.drawing.wording import with_unit
from acdm.errors import InputError
from acdm.experiments.progress import Report
from acdm.handouts.deck import deck_html
from acdm.handouts.slides import main_control, slide_of
from acdm.handouts.tour import Stop, cues_of, stop_from
from acdm.player import export, source
from acdm.ui import navigation, state, tour_store
from acdm.ui.progress import waiting
from acdm.ui.text import plain
from acdm.work import scenes
from acdm.work.pool import Status
from acdm.work.worker import Progress


def offer_scene(scene: Scene, settings: PageSettings, title: str) -> None:
    """Offer the scene's files, and a place for it in the visitor's own tour."""
    own, mirror = state.own_data(settings), state.visitor().tour
    stops = mirror.history.now.stops
    name = f"acdm_{settings.lesson.path.replace('-', '_') or 'home'}"

    def page(report: Report, stage: Stager) -> str:
        story, control = settings.view.story, main_control(settings)
        slide = slide_of(settings, title, story, control, own=own, report=report, stage=stage)
        return export.slides_html([slide])

    with st.container(horizontal=True, vertical_alignment="center"):
        _offer_page("HTML that plays offline", ":material/download:", page, f"{name}.html")
        if scene.curves:
            download("Curves as CSV", partial(export.to_csv, scene), f"{name}.csv", "text/csv")
        if scene.script:
            download("Python script", lambda: scene.script, f"{name}.py", "text/x-python")
        st.button(
            "Add to my tour",
            icon=":material/playlist_add:",
            disabled=bool(settings.link_caveat),
            help="A tour holds what a link can." if settings.link_caveat else None,
            on_click=lambda: mirror.add(stop_from(settings)),
        )
        with st.container(key="to-editor", width="content"):
            label = "Edit my tour" + f": {with_unit(len(stops), 'stops')}" * bool(stops)
            last = {"stop": str(cues_of(stops)[-1].number)} if stops else {}
            navigation.link("tour", label, {EDIT: "1", **last})
    tour_store.show_trouble()
    if state.visitor().page != "tour":  # That page does so itself, with or without a picture.
        tour_store.keep()


def offer_deck(label: str, stops: Sequence[Stop]) -> None:
    """Offer a tour as one file."""
    _offer_page(label, ":material/co_present:", partial(deck_html, stops), "talk.html")


def _offer_page(label: str, icon: str, make: Callable[[Report, Stager], str], name: str) -> None:
    """A button that makes a page of many scenes, with progress and Cancel, and saves it."""
    if not st.button(label, icon=icon):
        return
    progress = Progress(0, label)

    def report(share: float, activity: str) -> None:
        nonlocal progress
        progress = Progress(share, activity)
        wait.watch(Status(0, progress))

    try:
        with waiting("export") as wait:
            page = make(report, scenes.stager(lambda now: wait.watch(Status(now.place, progress))))
    except InputError as error:
        st.error(plain(str(error)))
        return
    label = f"Save {name} again ({len(page) / 1e6:.1f} MB)"
    save_at_once(label, page, name, "text/html")


def save_at_once(label: str, text: str, name: str, mime: str) -> None:
    """A button that saves a text, and is pressed as soon as it is drawn."""
    st.download_button(label, text, name, mime, "made", type="tertiary", on_click="ignore")
    presser = v2.component("acdm_presser", js=source.script("button-presser"))
    presser(data={"key": "made", "token": secrets.token_hex(8)}, width="content")


def download(label: str, make: Callable[[], str], name: str, mime: str) -> None:
    """A button that saves a text, which is made only when it is pressed."""
    st.download_button(label, make, name, mime, icon=":material/download:", on_click="ignore")
