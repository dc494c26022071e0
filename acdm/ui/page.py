"""The shape of every page: title, what to watch, the player, the result, then prose."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import streamlit as st

from acdm.errors import InputError
from acdm.io import read_matrix
from acdm.lessons.index import LESSONS, PackedScene, stage
from acdm.lessons.lesson import PageSettings
from acdm.player import export
from acdm.drawing.palette import COLOURS
from acdm.drawing.scene import Scene
from acdm.specs.suitability import matrix_family
from acdm.ui import player, sidebar, state, uploading
from acdm.ui.progress import progress
from acdm.ui.text import plain


def show_lesson(path: str, *, has_sidebar: bool = True) -> PageSettings:
    """Everything but the prose. In presenter mode the script ends here."""
    lesson = LESSONS[path]
    choices = state.current_choices(lesson)
    has_sidebar = has_sidebar and not state.is_presenting()
    # After an edit the controls are on screen already, so the new picture goes out before them.
    is_sidebar_first = state.visitor().has_just_arrived
    if has_sidebar and is_sidebar_first:
        sidebar.show(choices)
    with st.container(key="stage"):
        with heading(lesson.title):
            sidebar.controls(
                choices, [option for option in choices.options if option.key == "view"]
            )
        with st.container():
            if not state.is_presenting():
                section = f" :gray[Paper, {lesson.section}.]" if lesson.section else ""
                st.markdown(plain(choices.view.watch) + section)
            uploading.show_outcome(choices)
            for notice in choices.notices:
                st.warning(plain(notice))
            trouble = st.container()
        packed, shown = _stage_or_fall_back(choices, trouble)
        link = shown.query, shown.link_caveat
        player.show(
            packed,
            path or "home",
            link=link,
            on_change=partial(state.change, lesson),
            address=state.pending_address(choices),
        )
    if has_sidebar and not is_sidebar_first:
        sidebar.show(choices)
    if state.is_presenting():
        st.stop()
    show_result(packed.scene, shown, lesson.title)
    return choices


@contextmanager
def heading(title: str) -> Iterator[None]:
    """The title, then whatever the caller adds, then the switch for presenter mode."""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False, width="stretch")
        yield
        st.session_state["presenting"] = state.is_presenting()
        st.toggle(
            "Present",
            key="presenting",
            help="Only the picture, large. Space plays, arrows step, F fills the screen.",
            on_change=lambda: state.set_presenting(st.session_state["presenting"]),
        )


def show_result(scene: Scene, choices: PageSettings, title: str) -> None:
    """The computed sentence, the figures, the notes and the exports."""
    st.markdown(f"**Result.** {plain(scene.verdict)}")
    if scene.facts:
        with st.container(horizontal=True, gap="medium"):
            for fact in scene.facts:
                st.metric(fact.label, fact.value, help=plain(fact.help) or None, width="content")
    if scene.table:
        rows = [
            scene.table[0].keys(),
            ["---"] * len(scene.table[0]),
            *(row.values() for row in scene.table),
        ]
        st.markdown("\n".join(f"| {' | '.join(row)} |" for row in rows))
    if own := state.own_data(choices):
        uploading.show_understanding(own)
    for note in filter(None, [*scene.notes, choices.link_caveat]):
        st.caption(plain(note))
    files: list[tuple[str, str, str, Callable[[], str]]] = [
        (
            "HTML that plays offline",
            "html",
            "text/html",
            partial(export.to_html, scene, title, choices.view.watch),
        ),
        ("Curves as CSV", "csv", "text/csv", partial(export.to_csv, scene)),
        ("Python script", "py", "text/x-python", lambda: scene.script),
    ]
    with st.container(horizontal=True):
        for label, suffix, mime, make in files:
            name = f"acdm_{choices.lesson.path.replace('-', '_') or 'home'}.{suffix}"
            st.download_button(
                label, make, name, mime, icon=":material/download:", on_click="ignore"
            )


def prose(markdown: str, key: str = "last") -> None:
    """The page's explanation. In formulas, ``\\X``, ``\\Y`` and ``\\V`` are coloured x, y and v."""
    for name in "xyv":
        markdown = markdown.replace(f"\\{name.upper()}", f"{{\\color{{{COLOURS[name][0]}}}{name}}}")
    with st.container(key=f"prose-{key}"):
        st.markdown(markdown, anchors=False)


def _stage_or_fall_back(
    choices: PageSettings, trouble: st.delta_generator.DeltaGenerator
) -> tuple[PackedScene, PageSettings]:
    """The scene for these settings; if they fail, the error and the last picture that worked."""
    lesson, page = choices.lesson, state.memory(choices.lesson)
    with progress() as report:
        try:
            own = state.own_data(choices)
            packed = stage(choices, own, report)
            page.last_good = choices, own
            return packed, choices
        except InputError as error:
            is_remembered = page.last_good is not None and page.last_good[0].view is choices.view
            example = lesson.resolve(choices.view_texts)
            shown, own = page.last_good if page.last_good and is_remembered else (example, None)
            instead = "the last one that worked" if is_remembered else "this page's own example"
            trouble.error(f"{plain(str(error))} The picture below is {instead}.")
            with trouble:
                _offer_page_for_typed_matrix(choices)
            return stage(shown, own, report), shown


def _offer_page_for_typed_matrix(choices: PageSettings) -> None:
    if choices.values.get("problem") != "spd-typed":
        return
    try:
        family, what = matrix_family(read_matrix(io.StringIO(choices.values["matrix"])))
    except InputError:
        return
    if family != "spd":
        texts = {key: choices.link_texts.get(key, "") for key in ("matrix", "rhs")}
        uploading.offer("system-typed", what, texts)
