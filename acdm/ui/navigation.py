"""The pages, their addresses, and links between them."""

from collections.abc import Mapping

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from acdm.assets import APP_ROOT
from acdm.lessons.index import MENU, PAGES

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
