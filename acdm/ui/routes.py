"""What the server answers besides its pages: the live socket, the player and the pictures."""

import hashlib
import json
from functools import cache

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, Route, WebSocketRoute
from starlette.staticfiles import StaticFiles

from acdm.assets import ASSETS
from acdm.player import source
from acdm.ui import live

PICTURES = "pictures"
"""The address of the home page's pictures, relative to any page."""
_PLAYER = "player.js"


def routes() -> list[BaseRoute]:
    """The routes, under the server's base path if it has one."""
    base = _base()
    return [
        Route(f"{base}/{_PLAYER}", _serve_player),
        WebSocketRoute(f"{base}/{live.ADDRESS}", live.serve),
        Mount(f"{base}/{PICTURES}", StaticFiles(directory=ASSETS / PICTURES)),
    ]


@cache
def player_loader() -> str:
    """A module that fetches the player. Streamlit would resend the whole with every scene."""
    version = hashlib.sha256(source.script("in-streamlit").encode()).hexdigest()[:12]
    # Relative to the page: a proxy may have stripped a prefix that the server never sees.
    address = f"new URL({json.dumps(f'{_PLAYER}?version={version}')}, location.href)"
    # Streamlit would take code that has no line break for a file's path.
    return f"const it = await import({address});\nexport default it.default;"


def _serve_player(request: Request) -> Response:
    headers = {"Cache-Control": "max-age=31536000, immutable"}
    return Response(source.script("in-streamlit"), headers=headers, media_type="text/javascript")


def _base() -> str:
    return f"/{str(st.get_option('server.baseUrlPath')).strip('/')}".rstrip("/")
