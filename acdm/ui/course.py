"""The course's own page: its parts and the reader's progress, or the end of one part."""

import streamlit as st
from streamlit.components import v2

from acdm.errors import InputError
from acdm.lessons.course import PARTS
from acdm.lessons.course.routes import PART, Signposts
from acdm.lessons.index import PAGES
from acdm.specs.options import Number
from acdm.ui import routes, state
from acdm.ui.page import heading


def show_course() -> None:
    """Show what the URL asks for. All that depends on the reader is added in their browser."""
    with heading("The course"):
        pass
    part, url = 0, state.read_url()
    try:
        if PART in url:
            part = Number(PART, "Part", 1, "", 1, len(PARTS)).parse(url[PART])
    except InputError as error:
        st.warning(f"{PART} was ignored: {error}.")
    component = v2.component("acdm_course", js=routes.loader("course"), isolate_styles=False)
    page = Signposts().page(part) | {"pages": list(PAGES), "presenting": state.is_presenting()}
    component(key="course", data=page)
