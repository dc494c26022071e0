"""What stands under the home page's race: the plate, and a picture of every page."""

import html

import streamlit as st

from acdm.lessons import home
from acdm.lessons.index import PAGES
from acdm.ui import navigation
from acdm.ui.page import prose
from acdm.ui.routes import PICTURES


def show_ways_in() -> None:
    """Show the plate and the cards. ``make gallery`` draws their pictures."""
    with st.container(key="plate"):
        words, *plates = st.columns([4, 4, 4], gap="large", vertical_alignment="center")
        with words:
            prose(home.PLATE, key="plate")
            navigation.link("spd", "Try it yourself", {"chapter": "heat-and-wave"})
        for column, method in zip(plates, ("cd", "acdm"), strict=True):
            column.html(_animated_plate(method))
    st.subheader("Pick a way in", anchor=False)
    with st.container(key="cards"):
        for path, page in PAGES.items():
            if path:
                with st.container(key=f"card-{path}"):
                    st.html(_cover(path, page.menu_title))
                    st.page_link(navigation.page(path), label=page.invitation)


def _animated_plate(method: str) -> str:
    name, source = method.upper(), f"{PICTURES}/plate-{method}"
    return (
        f'<figure class="acdm-film acdm-{method}"><figcaption>{name}</figcaption><picture>'
        f'<source media="(prefers-reduced-motion: reduce)" srcset="{source}-still.webp">'
        f'<img src="{source}.webp" alt="Warmth spreading over the plate under {name}">'
        "</picture></figure>"
    )


def _cover(path: str, title: str) -> str:
    pictures = [
        f'<img class="acdm-on-{theme}" loading="lazy" alt="" src="{PICTURES}/{path}-{theme}.webp">'
        for theme in ("light", "dark")
    ]
    return f"{''.join(pictures)}<strong>{html.escape(title)}</strong>"
