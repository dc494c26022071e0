"""Serves the plotly wheel's own plotly.js, so that the app needs no network."""

from importlib.metadata import version

import streamlit as st
from starlette.requests import Request
from starlette.responses import FileResponse
from starlette.routing import Route

from acdm.assets import plotly_script

ADDRESS = f"plotly-{version('plotly')}.min.js"
"""Relative to any page. The version in it lets a browser keep the file, compiled, for good."""


def route() -> Route:
    """The route to plotly.js, under the server's base path if it has one."""
    base = str(st.get_option("server.baseUrlPath")).strip("/")
    return Route(f"/{base}/{ADDRESS}" if base else f"/{ADDRESS}", _respond)


def _respond(_: Request) -> FileResponse:
    headers = {"Cache-Control": "public, max-age=31536000, immutable"}
    return FileResponse(plotly_script(), media_type="text/javascript", headers=headers)
