"""The main script: navigation, and what every page shares."""

import streamlit as st

from acdm.assets import ASSETS
from acdm.ui import startup

# Before the imports below, which must not race the thread that is loading the same modules.
startup.prepare_process()

from acdm.composing.outline import WordsError  # noqa: E402
from acdm.player import source  # noqa: E402
from acdm.ui import navigation, state  # noqa: E402
from acdm.ui.text import plain  # noqa: E402

LOGO = str(ASSETS / "logo.svg")

st.set_page_config(page_icon=LOGO, layout="wide")
st.logo(LOGO)
st.html(ASSETS / "app.css")
st.html(f"<style>{source.point_colours()}</style>")
if state.is_only_picture():
    st.html(ASSETS / ("figure.css" if state.is_figure() else "presenting.css"))
page = st.navigation(navigation.sections(), position="top")
state.enter(page.url_path)
try:
    page.run()
except WordsError as mistake:
    st.error(plain(str(mistake)))
