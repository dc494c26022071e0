"""The buttons that take a scene or a tour away from the server."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from acdm.drawing.scene import Scene
from acdm.drawing.wording import with_unit
from acdm.errors import InputError
from acdm.lessons.handouts.deck import deck_html
from acdm.lessons.handouts.slides import main_control, slide_of
from acdm.lessons.page_settings import PageSettings
from acdm.lessons.tour import Stop, stop_from, tour_file
from acdm.player import export
from acdm.ui import state
from acdm.ui.progress import progress
from acdm.ui.text import plain


def offer_scene(scene: Scene, settings: PageSettings, title: str) -> None:
    """Offer the scene's files, and a place for it in the visitor's own tour."""
    own, stops = state.own_data(settings), state.visitor().stops
    name = f"acdm_{settings.lesson.path.replace('-', '_') or 'home'}"

    def page() -> str:
        story, control = settings.view.story, main_control(settings)
        return export.slides_html([slide_of(settings, title, story, control, own=own)])

    with st.container(horizontal=True):
        _download("HTML that plays offline", page, f"{name}.html", "text/html")
        if scene.curves:
            _download("Curves as CSV", partial(export.to_csv, scene), f"{name}.csv", "text/csv")
        if scene.script:
            _download("Python script", lambda: scene.script, f"{name}.py", "text/x-python")
        st.button(
            "Add to my tour",
            icon=":material/playlist_add:",
            disabled=bool(settings.link_caveat),
            help="A tour holds what a link can." if settings.link_caveat else None,
            on_click=lambda: stops.append(stop_from(settings, len(stops) + 1)),
        )
        if stops:
            label = f"My tour: {with_unit(len(stops), 'stops')}"
            _download(label, partial(tour_file, list(stops)), "my-tour.toml", "application/toml")
            st.button("Drop the last stop", type="tertiary", on_click=partial(_drop_last, stops))


def offer_decks(stops: Sequence[Stop]) -> None:
    """Offer the tour, and the visitor's own if they have begun one, each as one file."""
    for whose, listed in (("this tour", stops), ("my tour", state.visitor().stops)):
        if listed and st.button(f"Export {whose} as one file", icon=":material/co_present:"):
            try:
                with progress("deck") as report:
                    page = deck_html(listed, report)
            except InputError as error:
                st.error(plain(str(error)))
            else:
                label = f"Download the talk ({len(page) / 1e6:.1f} MB)"
                st.download_button(
                    label, page, "talk.html", "text/html", type="primary", on_click="ignore"
                )


def _drop_last(stops: list[Stop]) -> None:
    del stops[-1:]


def _download(label: str, make: Callable[[], str], name: str, mime: str) -> None:
    st.download_button(label, make, name, mime, icon=":material/download:", on_click="ignore")
