"""What ``acdm`` serves. ``streamlit run app.py`` works too."""

import streamlit as st
from starlette.middleware import Middleware

from acdm.assets import PACKAGE
from acdm.ui import lockers, startup
from acdm.ui.routes import routes

# A main script beside a pages/ folder is skipped on a cold deep link, so the real one lives apart.
app = st.App(
    PACKAGE / "ui" / "shell.py",
    lifespan=startup.lifespan,
    routes=routes(),
    middleware=[Middleware(lockers.GiveKeys)],
)
