"""The pages, their addresses, and links between them."""

from collections.abc import Mapping

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from acdm.assets import APP_ROOT
from acdm.composing import gestures
from acdm.errors import InputError
from acdm.lessons.index import LESSONS, MENU, PAGES
from acdm.ui import state

TITLES = {path: page.menu_title for path, page in PAGES.items()}


def page(path: str) -> StreamlitPage:
    """The page at an address."""
    script = APP_ROOT / "pages" / f"{path.replace('-', '_') or 'home'}.py"
    return st.Page(script, title=TITLES[path], url_path=path or None, default=not path)


def sections() -> dict[str, list[StreamlitPage]]:
    """The pages under each heading of the menu."""
    return {heading: [page(entry.path) for entry in entries] for heading, entries in MENU.items()}


def link(path: str, label: str, settings: Mapping[str, str] | None = None) -> None:
    """A link that keeps the session, and with it the user's uploads."""
    st.page_link(page(path), label=label, icon=":material/arrow_forward:", query_params=settings)


def ask_for(visit: object) -> None:
    """Take the page and the settings that a link in the player leads to."""
    if not isinstance(visit, dict) or str(path := visit.get("page")) not in PAGES:
        return
    try:
        texts = gestures.read_texts(visit.get("changes"))
    except InputError:
        return
    if path in LESSONS:
        state.replace_settings(LESSONS[path], texts)
        texts = {}
    if path != state.visitor().page:
        state.visitor().destination = str(path), texts
    elif path not in LESSONS:
        state.write_url(texts)


def leave_if_asked() -> None:
    """Go to the page that was asked for, without drawing the present one again."""
    visitor = state.visitor()
    if visitor.destination:
        (path, texts), visitor.destination = visitor.destination, None
        st.switch_page(page(path), query_params={**texts, **state.modes()})
