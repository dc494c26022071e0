"""One visitor's settings: in the URL, remembered for each page, and carried between pages."""

import secrets
from collections.abc import Collection, Hashable
from dataclasses import dataclass, field
from weakref import WeakValueDictionary

import streamlit as st

from acdm.composing.lesson import Lesson
from acdm.composing.links import FIGURE, FRAME, MODES, NOT_SETTINGS, PRESENT, SURFACE
from acdm.composing.page_settings import CHAPTER, PageSettings
from acdm.composing.view import Texts
from acdm.errors import InputError
from acdm.handouts.mirror import Mirror
from acdm.specs.catalogue import PROBLEM_KEYS
from acdm.ui import lockers
from acdm.work.receiving import Arrival, Outcome, Received
from acdm.work.redrawing import Holdings
from acdm.work.sweeps import SweepJob


@dataclass
class PageMemory:
    """What a visitor has done on one page."""

    texts: Texts = field(default_factory=dict)
    url: Texts = field(default_factory=dict)
    """The query parameters as last seen or written, to tell when the browser changes them."""
    is_edited: bool = False
    """Whether ``texts`` are newer than the URL."""
    explored: Texts = field(default_factory=dict)
    """Explore's settings, kept while the visitor reads a chapter."""
    last_good: tuple[PageSettings, Received | None] | None = None


@dataclass
class Visitor:
    """All that a session holds."""

    page: str | None = None
    has_just_arrived: bool = True
    pages: dict[str, PageMemory] = field(default_factory=dict)
    built: dict[str, Texts] = field(default_factory=dict)
    """The settings of each kind of problem that the visitor has changed, the latest last."""
    uploads: dict[str, Received] = field(default_factory=dict)
    """The visitor's files, by the kind of problem that they make."""
    offered: dict[str, Received] = field(default_factory=dict)
    """A file that suits another page. It replaces nothing until the visitor follows the link."""
    locker: str = ""
    upload_count: int = 0
    """Part of the upload boxes' keys, so that raising it empties them."""
    upload_boxes: tuple[int, str, Texts] | None = None
    """The upload count, the page and its settings when the upload boxes were last drawn."""
    arrival: Arrival | None = None
    """A file that has yet to be read. It stays here however often a click restarts the script."""
    taken_files: set[str] = field(default_factory=set)
    outcome: Outcome | None = None
    """What became of the latest file, until that has been shown, or its question is settled."""
    cancelled: Hashable = None
    """The key of the scene that the visitor has cancelled."""
    sweep: SweepJob | None = None
    """The lab's sweep, finished or not."""
    tour: Mirror = field(default_factory=Mirror)
    """The visitor's own tour, which their browser stores."""
    ticket: str = field(default_factory=lambda: secrets.token_urlsafe(24))
    """The secret by which this visitor's player is known on the live socket."""
    knob_keys: list[str] | None = None
    """The knobs on screen, if they are not those of the page that the scene comes from."""
    echo: tuple[str, str] = ("", "")
    """The token of the player's latest change, and why the change was refused, if it was."""


_BY_TICKET: WeakValueDictionary[str, Visitor] = WeakValueDictionary()


def visitor() -> Visitor:
    """The visitor of the present session."""
    if "visitor" not in st.session_state:
        key = lockers.own_key()
        st.session_state["visitor"] = newcomer = Visitor(uploads=lockers.take(key), locker=key)
        _BY_TICKET[newcomer.ticket] = newcomer
    known: Visitor = st.session_state["visitor"]
    return known


def holdings(ticket: str, path: str) -> Holdings:
    """What the holder of this ticket has on a page; nothing, unless their session still lives."""
    holder = _BY_TICKET.get(ticket) or Visitor()
    return Holdings(holder.pages.get(path, PageMemory()).texts, holder.uploads, holder.knob_keys)


def bytes_held_by_others() -> int:
    """The size of the files that all other sessions hold."""
    me, total = visitor(), 0
    for reference in _BY_TICKET.valuerefs():
        if (other := reference()) and other is not me and other.locker != (me.locker or None):
            total += sum(own.size for own in [*other.uploads.values(), *other.offered.values()])
            question = other.outcome and other.outcome.question
            total += sum(len(file.data) for file in (other.arrival, question) if file)
    return total


def memory(lesson: Lesson) -> PageMemory:
    """What the present visitor has done on the lesson's page."""
    return visitor().pages.setdefault(lesson.path, PageMemory())


def enter(path: str) -> None:
    """Note which page this run is for."""
    current = visitor()
    current.page, current.has_just_arrived = path, current.page != path
    lockers.keep(current.locker, current.uploads)


def _is_on(mode: str) -> bool:
    return st.query_params.get(mode, "").lower() in ("1", "true")


def is_presenting() -> bool:
    """Whether the URL asks for presenter mode."""
    return _is_on(PRESENT)


def is_figure() -> bool:
    """Whether the URL asks for the player alone."""
    return _is_on(FIGURE)


def shows_surface() -> bool:
    """Whether the URL asks for the surface, wherever there is one."""
    return _is_on(SURFACE)


def is_only_picture() -> bool:
    """Whether the page has no sidebar, and nothing under the player."""
    return is_presenting() or is_figure()


def modes() -> dict[str, str]:
    """The query parameters that stay as the settings change."""
    return {mode: "1" for mode in MODES if _is_on(mode)}


def linked_frame() -> int | None:
    """The frame at which the URL asks to pause. One that cannot be read gets a notice."""
    try:
        return FRAME.parse(st.query_params[FRAME.key]) if FRAME.key in st.query_params else None
    except InputError as error:
        st.warning(f"frame was ignored: {error}.")
        return None


def set_mode(mode: str, is_on: bool) -> None:
    """Switch one of the `MODES`."""
    if is_on:
        st.query_params[mode] = "1"
    else:
        st.query_params.pop(mode, None)


def read_url() -> dict[str, str]:
    """The query parameters that are settings."""
    return {key: text for key, text in st.query_params.items() if key not in NOT_SETTINGS}


def write_url(texts: Texts) -> None:
    """Replace the query parameters, as one entry in the browser's history."""
    st.query_params.from_dict({**texts, **modes()})


def current_settings(lesson: Lesson) -> PageSettings:
    """The page's settings for this run. A link wins over memory, and an edit over the URL."""
    page, url, current = memory(lesson), read_url(), visitor()
    if not page.is_edited:
        if current.has_just_arrived and not url:
            page.texts = _with_carried_problem(lesson, page.texts) or lesson.opening
        elif current.has_just_arrived or url != page.url:
            _follow_link(lesson, url or lesson.opening)
    settings = lesson.resolve(page.texts)
    if not settings.chapter:
        page.explored = page.texts
    if not current.has_just_arrived and not _leads_to(url, settings):
        url = settings.link_texts
        write_url(url)
    page.url, page.is_edited = url, False
    return settings


def pending_address(settings: PageSettings) -> str | None:
    """The query that the browser should show, if the server cannot write it.

    Written on arrival, it would join the previous page's path in the browser's history.
    """
    if _leads_to(memory(settings.lesson).url, settings):
        return None
    return settings.query + "".join(f"&{mode}=1" for mode in modes())


def _leads_to(url: Texts, settings: PageSettings) -> bool:
    return settings.lesson.resolve(url or settings.lesson.opening).link_texts == settings.link_texts


def open_chapter(lesson: Lesson, place: int) -> None:
    """Go to the chapter at a place in the row or, if ``place`` is 0, to Explore as it was left."""
    explored = _with_carried_problem(lesson, memory(lesson).explored)
    replace_settings(lesson, {CHAPTER: lesson.chapters[place - 1].name} if place else explored)


def _follow_link(lesson: Lesson, url: Texts) -> None:
    page, linked = memory(lesson), lesson.resolve(url)
    left = lesson.resolve(page.texts)
    # Going back also takes back the problem.
    if not (visitor().has_just_arrived or left.chapter or linked.chapter):
        visitor().built.pop(left.values.get("problem", ""), None)
    page.texts, kind = url, linked.values.get("problem", "")
    if kind in visitor().offered:
        visitor().uploads[kind] = visitor().offered.pop(kind)
    if (
        not linked.notices
        and linked.problem_texts != lesson.resolve(linked.view_texts).problem_texts
    ):
        remember_problem(linked)


def change(lesson: Lesson, changes: Texts) -> None:
    """Apply a change from a widget."""
    before = lesson.resolve(memory(lesson).texts)
    remembered = visitor().built.get(changes.get("problem", ""), {})
    texts = before.changed({**remembered, **changes})
    replace_settings(lesson, _with_carried_problem(lesson, texts) if "view" in changes else texts)


def replace_settings(lesson: Lesson, texts: Texts) -> None:
    """Set all of the page's settings at once."""
    page = memory(lesson)
    before, after = lesson.resolve(page.texts), lesson.resolve(texts)
    page.texts, page.is_edited = after.texts, True
    if before.view is after.view and before.problem_texts != after.problem_texts:
        remember_problem(after)


def own_data(settings: PageSettings) -> Received | None:
    """The uploads that these settings use."""
    return visitor().uploads.get(settings.values.get("problem", ""))


def remember_problem(settings: PageSettings) -> None:
    """Let this problem follow the visitor to other pages."""
    if settings.lesson.shares_problem and settings.view.kinds and not settings.chapter:
        built, name = visitor().built, settings.values["problem"]
        built.pop(name, None)
        built[name] = settings.problem_texts


def _with_carried_problem(lesson: Lesson, texts: Texts) -> Texts:
    built = visitor().built
    settings = lesson.resolve(texts or _view_for(lesson, built))
    suited = [name for name in built if name in settings.view.kinds]
    if not lesson.shares_problem or not suited or settings.chapter:
        return texts
    kept = settings.changed(built[suited[-1]])
    return {key: text for key, text in kept.items() if key not in PROBLEM_KEYS} | dict(
        built[suited[-1]]
    )


def _view_for(lesson: Lesson, kinds: Collection[str]) -> Texts:
    """The setting that picks the first view that can show one of these kinds of problem."""
    suited = [key for key, view in lesson.views.items() if set(kinds) & set(view.kinds)]
    return {"view": suited[0]} if suited and len(lesson.views) > 1 else {}
