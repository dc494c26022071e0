import streamlit as st

from acdm.ui import navigation
from acdm.ui.page import prose, show_lesson

show_lesson("", has_sidebar=False)
prose("""
### What ACDM is

Coordinate descent (CD) improves one randomly chosen unknown at a time, which makes each step very
cheap and the way down a narrow valley very long. Accelerated coordinate descent (ACDM) adds
momentum. Make the valley above ten times narrower, and CD needs about a hundred times the steps,
but ACDM only about ten. Lee and Sidford showed how to keep an accelerated step within a constant
factor of a plain one's cost, and used it to speed up three classic solvers.
""")

WAYS = {
    "Start here": {"tour": "A guided tour", "step": "One iteration, taken apart"},
    "Race your own problem": {
        "spd": "Positive definite systems",
        "kaczmarz": "Kaczmarz and a CT scan",
        "graphs": "Electrical flows in a graph",
    },
    "See why it works": {
        "estimate-sequences": "The proof, running",
        "coefficients": "The coefficients",
        "limits": "Where ACDM loses",
    },
    "Make it fast and safe": {
        "lazy": "The O(1) trick",
        "precision": "Finite precision",
        "reference": "Notation and misprints",
    },
}
for column, (title, links) in zip(st.columns(len(WAYS), border=True), WAYS.items(), strict=True):
    with column:
        st.markdown(f"**{title}**")
        for path, label in links.items():
            navigation.link(path, label)
