"""The tour's page. Its whole state is in the URL: the stop, and what the visitor changed there."""

from urllib.parse import urlencode

import streamlit as st

from acdm.composing.knobs import can_be_knob
from acdm.composing.page_settings import PageSettings
from acdm.composing.view import Texts
from acdm.errors import InputError
from acdm.handouts.tour import read_tour
from acdm.specs.options import Number
from acdm.ui import handouts, navigation, page, player, state, widgets
from acdm.ui.progress import show_trouble, waiting
from acdm.ui.text import plain
from acdm.work import scenes


def show_tour() -> None:
    """Show the stop that the URL names."""
    try:
        stops = read_tour()
    except InputError as error:
        st.error(plain(str(error)))
        return
    changes = state.read_url()
    position, notices = Number("stop", "Stop", 1, "", 1, len(stops)), []
    try:
        at = int(position.parse(changes.pop("stop", "1")))
    except InputError as error:
        at, notices = 1, [f"stop was ignored: {error}."]
    stop = stops[at - 1]
    settings = stop.resolve(changes)

    def go(number: int) -> None:
        state.write_url({"stop": str(min(max(number, 1), len(stops)))})

    def edit(new: Texts) -> None:
        state.write_url({"stop": str(at), **changes, **new})

    def keep(changed: PageSettings) -> None:
        state.write_url({"stop": str(at), **stop.changes_to(changed)})

    with st.container(key="screen"):
        with page.heading(f":gray[{at}/{len(stops)}] {plain(stop.heading)}"):
            st.button(
                "Back",
                icon=":material/chevron_left:",
                disabled=at == 1,
                on_click=go,
                args=(at - 1,),
                help="The stop before",
            )
            st.button(
                "Next",
                icon=":material/chevron_right:",
                icon_position="right",
                type="primary",
                disabled=at == len(stops),
                on_click=go,
                args=(at + 1,),
                help="The next stop. Page Down takes the experiment and the answer first.",
            )
        with st.container():
            for notice in [*notices, *settings.notices]:
                st.warning(plain(notice))
            trouble = st.container()
        option = settings.control(stop.control)
        is_knob = option is not None and can_be_knob(option)
        if option and not is_knob:
            widgets.control(option, settings.values[option.key], f"tour:{stop.name}", edit)
        with waiting() as wait:
            try:
                packed = wait.scene(settings)
            except InputError as error:
                with trouble:
                    show_trouble(error)
                if not changes:
                    return
                settings = stop.resolve({})
                packed = scenes.fetch(settings, None, wait.watch)
        query = urlencode({"stop": at, **changes})
        knobs = [stop.control] * is_knob if option else None
        editing = player.Editing(settings, keep, query, "", knobs, stop.name)
        book = player.Book([one.heading for one in stops], at, go, is_tour=True)
        player.show(packed, "tour", editing, story=stop.story(settings), book=book)
    if not state.is_only_picture():
        navigation.link(
            settings.lesson.path, "Open the full page with these settings", settings.link_texts
        )
        if not stop.story(settings):
            st.markdown(f"**Result.** {plain(packed.scene.verdict)}")
        page.show_result(packed.scene, settings, stop.heading)
        handouts.offer_decks(stops)
