import streamlit as st

from acdm.lessons import glossary, reference
from acdm.lessons.course.routes import Signposts
from acdm.ui import navigation, player
from acdm.ui.page import heading, prose

with heading("Reference"):
    pass

box, source = st.columns([4, 7], gap="medium")
with box, st.container(border=True):
    prose(reference.ALGORITHM, key="box")
with source:
    st.code(reference.running_code(), wrap_lines=True)
st.subheader("Glossary", anchor="glossary")
topics = glossary.topics()
for tab, topic in zip(st.tabs([topic.title for topic in topics]), topics, strict=True):
    tab.markdown(reference.glossary_table(topic.terms, Signposts().way))
prose(reference.NOTATION, key="notation")
with st.container(gap=None):
    for result, path, settings in reference.RESULTS:
        navigation.link(path, result, settings)
prose(reference.MISPRINTS)
player.keep_theme()
