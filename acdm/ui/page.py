"""The shape of every page: title, the player, the result, then prose."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

import streamlit as st

from acdm.composing.links import PRESENT, SURFACE
from acdm.composing.page_settings import PageSettings
from acdm.drawing.scene import Scene
from acdm.errors import InputError
from acdm.lessons.course.routes import Signposts, numbers_of
from acdm.lessons.index import LESSONS
from acdm.player.packed import PackedScene
from acdm.player.prose import with_coloured_points
from acdm.specs.catalogue import kind_for
from acdm.specs.kinds.kind import SPD, SYSTEM, Input
from acdm.ui import handouts, player, sidebar, state, surface, uploading
from acdm.ui.progress import CancelledError, Waiting, show_trouble, waiting
from acdm.ui.text import plain
from acdm.work import scenes
from acdm.work.receiving import other_use_of_typed
from acdm.work.service import POOL


def show_lesson(
    path: str,
    *,
    has_sidebar: bool = True,
    before_result: Callable[[], None] | None = None,
    before_prose: Callable[[], None] | None = None,
) -> None:
    """Show a whole lesson. In presenter mode, only its picture, and the script ends here."""
    lesson = LESSONS[path]
    settings = state.current_settings(lesson)
    uploading.collect()
    has_sidebar = has_sidebar and not state.is_only_picture() and not settings.chapter
    # After an edit the controls are on screen already, so the new picture goes out before them.
    # After a chapter they are not, and would push the new picture aside.
    before = state.memory(lesson).last_good
    is_sidebar_first = state.visitor().has_just_arrived or bool(before and before[0].chapter)
    if has_sidebar and is_sidebar_first:
        sidebar.show(settings)
    with st.container(key="screen"):
        with heading(lesson.title):
            sidebar.controls(
                settings, [option for option in settings.options if option.key == "view"]
            )
            beside_title = st.container(width="content", key="beside-title")
        with st.container():
            uploading.show_outcome(settings)
            for notice in settings.notices:
                st.warning(plain(notice))
            trouble = st.container()
        packed, shown = _stage_or_fall_back(settings, trouble)
        has_surface = packed.scene.has_surface and not state.is_figure()
        shows_surface = has_surface and state.shows_surface()
        if has_surface:
            with beside_title:
                surface.switch()
        above_player = st.container()
        editing = player.Editing(
            # A refused problem of another kind has no part in the picture that stands in for it.
            settings if shown.values.get("problem") == settings.values.get("problem") else shown,
            lambda changed: state.replace_settings(lesson, changed.texts),
            shown.query + f"&{SURFACE}=1" * shows_surface,
            shown.link_caveat,
        )
        at = lesson.chapters.index(settings.view) + 1 if settings.chapter else 0
        on_open = partial(state.open_chapter, lesson)
        book = player.Book(lesson.chapter_titles, at, on_open, numbers=numbers_of(lesson))
        player.show(
            packed,
            path or "home",
            editing,
            story=settings.view.story,
            book=book if lesson.chapters else None,
            route=Signposts().route(path, settings.chapter),
            address=state.pending_address(settings),
        )
        if shows_surface:
            with above_player:
                surface.show(shown)
    uploading.forget_outcome()
    if has_sidebar and not is_sidebar_first:
        sidebar.show(settings)
    if state.is_only_picture():
        st.stop()
    with st.container(key="below"):  # The player hides this while it asks a question.
        if before_result:
            before_result()
        if not settings.view.words:
            st.markdown(f"**Result.** {plain(packed.scene.verdict)}")
        elif settings.chapter:
            prose(settings.view.words.read().below)
        show_result(packed.scene, shown, lesson.title)
        if before_prose:
            before_prose()
        if not settings.chapter:
            prose(settings.view.prose or lesson.main_view.prose)
            if lesson.section:
                st.caption(f"In the paper, this is {lesson.section}.")


@contextmanager
def heading(title: str) -> Iterator[None]:
    """The title, then whatever the caller adds, then the switch for presenter mode."""
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(title, anchor=False, width="stretch")
        yield
        st.session_state["presenting"] = state.is_presenting()
        st.toggle(
            "Present",
            key="presenting",
            help="Only the picture, large. Space plays, arrows step, F fills the screen.",
            on_change=lambda: state.set_mode(PRESENT, st.session_state["presenting"]),
        )


def show_result(scene: Scene, settings: PageSettings, title: str) -> None:
    """The figures, the notes and the exports."""
    if scene.facts:
        with st.container(horizontal=True, gap="medium"):
            for fact in scene.facts:
                st.metric(fact.label, fact.value, help=plain(fact.help) or None, width="content")
    if scene.table:
        rows = [
            scene.table[0].keys(),
            ["---"] * len(scene.table[0]),
            *(map(plain, row.values()) for row in scene.table),
        ]
        st.markdown("\n".join(f"| {' | '.join(row)} |" for row in rows))
    if own := state.own_data(settings):
        uploading.show_understanding(own, settings)
    for note in filter(None, [*scene.notes, settings.link_caveat]):
        st.caption(plain(note))
    if not scene.trouble:
        handouts.offer_scene(scene, settings, title)


def prose(markdown: str, key: str = "last") -> None:
    """The page's explanation."""
    with st.container(key=f"prose-{key}"):
        st.markdown(with_coloured_points(markdown), anchors=False)


def _stage_or_fall_back(
    settings: PageSettings, trouble: st.delta_generator.DeltaGenerator
) -> tuple[PackedScene, PageSettings]:
    """The scene for these settings; if they fail, the error and the last picture that worked."""
    lesson, page = settings.lesson, state.memory(settings.lesson)
    with waiting() as wait:
        uploading.take_in(lesson, wait)
        try:
            own = state.own_data(settings)
            packed = wait.scene(settings, own)
            page.last_good, state.visitor().cancelled = (settings, own), None
            return packed, settings
        except InputError as error:
            is_remembered = page.last_good is not None and page.last_good[0].view is settings.view
            example = lesson.resolve(settings.view_texts)
            shown, own = page.last_good if page.last_good and is_remembered else (example, None)
            instead = "the last one that worked" if is_remembered else "this page's own example"
            with trouble:
                show_trouble(error, f"The picture below is {instead}.")
                if not isinstance(error, CancelledError):
                    _offer_page_for_typed_matrix(settings, wait)
            return scenes.fetch(shown, own, wait.watch), shown


def _offer_page_for_typed_matrix(settings: PageSettings, wait: Waiting) -> None:
    kind = settings.kind
    if kind is None or kind.made_from is not Input.TYPED_MATRIX or kind.family != SPD:
        return
    with suppress(InputError):
        if what := POOL.run(scenes.task_on(settings, None, other_use_of_typed), wait.watch):
            texts = {key: settings.link_texts.get(key, "") for key in ("matrix", "rhs")}
            uploading.offer(kind_for(Input.TYPED_MATRIX, SYSTEM), what, texts)
