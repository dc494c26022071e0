"""What the server answers besides its pages: the live socket, rooms, scripts and pictures."""

import hashlib
import json
from functools import cache
from importlib.metadata import version
from importlib.resources import files

import streamlit as st
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import BaseRoute, Mount, Route, WebSocketRoute
from starlette.staticfiles import StaticFiles

from acdm.assets import ASSETS
from acdm.player import source
from acdm.ui import live, room_routes

PICTURES = "pictures"
"""The address of the home page's pictures, relative to any page."""
_PLAYER, _PLOTLY = "player.js", "plotly.min.js"
_KEEP = {"Cache-Control": "max-age=31536000, immutable"}


def routes() -> list[BaseRoute]:
    """The routes, under the server's base path if it has one."""
    base = _base()
    return [
        Route(f"{base}/{_PLAYER}", _serve_player),
        Route(f"{base}/{_PLOTLY}", _serve_plotly),
        WebSocketRoute(f"{base}/{live.ADDRESS}", live.serve),
        *room_routes.routes(base),
        Mount(f"{base}/{PICTURES}", StaticFiles(directory=ASSETS / PICTURES)),
    ]


@cache
def loader(function: str) -> str:
    """A module that fetches the player, and whose default is one of the player's functions.

    Streamlit would resend a component's whole script and style with every scene.
    """
    digest = hashlib.sha256(_styled_player().encode()).hexdigest()[:12]
    # Relative to the page: a proxy may have stripped a prefix that the server never sees.
    address = f"new URL({json.dumps(f'{_PLAYER}?version={digest}')}, location.href)"
    # Streamlit would take code that has no line break for a file's path.
    return f"const it = await import({address});\nexport default it.{function};"


@cache
def _styled_player() -> str:
    return f"{source.script('in-streamlit')}\naddStyle({json.dumps(source.stylesheet())});\n"


@cache
def plotly_address() -> str:
    """Where a page finds Plotly's script, relative to itself. No page needs the internet."""
    return f"{_PLOTLY}?version={version('plotly')}"


def _serve_player(request: Request) -> Response:
    return Response(_styled_player(), headers=_KEEP, media_type="text/javascript")


def _serve_plotly(request: Request) -> Response:
    path = str(files("plotly") / "package_data" / _PLOTLY)
    return FileResponse(path, headers=_KEEP, media_type="text/javascript")


def _base() -> str:
    return f"/{str(st.get_option('server.baseUrlPath')).strip('/')}".rstrip("/")
