"""The launcher: ``streamlit run app.py``."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st

from acdm.assets import PACKAGE
from acdm.ui import startup
from acdm.ui.routes import routes


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    """Runs as the server begins to listen."""
    startup.prepare_in_background()
    yield


# A main script beside a pages/ folder is skipped on a cold deep link, so the real one lives apart.
app = st.App(PACKAGE / "ui" / "shell.py", lifespan=lifespan, routes=routes())
