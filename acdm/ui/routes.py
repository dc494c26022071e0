"""What the server answers besides Streamlit's own pages: the live socket, and the pictures."""

import streamlit as st
from starlette.routing import BaseRoute, Mount, WebSocketRoute
from starlette.staticfiles import StaticFiles

from acdm.assets import ASSETS
from acdm.ui import live

PICTURES = "pictures"
"""The address of the home page's pictures, relative to any page."""


def routes() -> list[BaseRoute]:
    """The routes, under the server's base path if it has one."""
    base = f"/{str(st.get_option('server.baseUrlPath')).strip('/')}".rstrip("/")
    return [
        WebSocketRoute(f"{base}/{live.ADDRESS}", live.serve),
        Mount(f"{base}/{PICTURES}", StaticFiles(directory=ASSETS / PICTURES)),
    ]
