import streamlit as st

from acdm.lessons.index import MENU
from acdm.ui import navigation
from acdm.ui.page import show_lesson

show_lesson("", has_sidebar=False)
for column, (title, pages) in zip(st.columns(len(MENU), border=True), MENU.items(), strict=True):
    with column:
        st.markdown(f"**{title or 'Start here'}**")
        for page in pages:
            if page.path:
                navigation.link(page.path, page.invitation)
