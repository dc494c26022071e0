"""Telling the user about work that takes a while."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from acdm.experiments.progress import Report
from acdm.ui import startup

QUIET_SECONDS = 0.4


@contextmanager
def progress(key: str = "progress") -> Iterator[Report]:
    """A report that shows nothing for quick work, and a bar for the rest.

    Each update also lets Streamlit abandon the work if the user has moved on. Under the default
    ``key`` the bar floats over the page.
    """
    due = time.monotonic() + QUIET_SECONDS
    waiting = (
        "Preparing the solver. On the first launch this means compiling it…"
        if startup.is_compiling()
        else "Working…"
    )
    with st.container(key=key):
        bar = st.empty()

        def report(share: float, activity: str) -> None:
            nonlocal due
            if time.monotonic() > due:
                bar.progress(min(max(float(share), 0.0), 1.0), activity)
                due = time.monotonic() + 0.15

        try:
            with st.spinner(waiting):
                yield report
        finally:
            bar.empty()
