"""A locker keeps a browser's uploads on the server, since a reload starts a new session.

Its key is a random cookie, which scripts cannot read and other sites do not send.
"""

import re
import secrets
import threading
from collections.abc import Mapping
from typing import TYPE_CHECKING

import streamlit as st
from cachetools import TTLCache
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from acdm.limits import MEGABYTE

if TYPE_CHECKING:
    from acdm.work.receiving import Received

COOKIE = "acdm-locker"
KEPT_SECONDS, MOST_BYTES = 30 * 60, 128 * MEGABYTE
_KEY = re.compile(r"[\w-]{32}")


def _size(uploads: "Mapping[str, Received]") -> int:
    return min(MOST_BYTES, sum(20_000 + own.size for own in uploads.values()))


_LOCKERS: "TTLCache[str, dict[str, Received]]" = TTLCache(MOST_BYTES, KEPT_SECONDS, getsizeof=_size)
_LOCK = threading.Lock()


class GiveKeys:
    """Middleware that sends a key with the page, to a browser that has none."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_key(message: Message) -> None:
            if message["type"] == "http.response.start" and message["status"] in (200, 304):
                # With no Path it holds for the page's folder, so a hub's other apps never get it.
                cookie = f"{COOKIE}={secrets.token_urlsafe(24)}; HttpOnly; SameSite=Lax"
                MutableHeaders(scope=message).append("set-cookie", cookie)
            await send(message)

        request = HTTPConnection(scope) if scope["type"] == "http" else None
        is_page = request is not None and "text/html" in request.headers.get("accept", "")
        needs_key = is_page and request is not None and COOKIE not in request.cookies
        await self._app(scope, receive, send_with_key if needs_key else send)


def own_key() -> str:
    """The present browser's key; empty if it has none."""
    key = st.context.cookies.get(COOKIE)
    return key if isinstance(key, str) and _KEY.fullmatch(key) else ""


def take(key: str) -> "dict[str, Received]":
    """The uploads that were last in use in this browser."""
    with _LOCK:
        return dict(_LOCKERS.get(key, {}))


def keep(key: str, uploads: "Mapping[str, Received]") -> None:
    """Keep the uploads for another half an hour, unless others need the room."""
    with _LOCK:
        _LOCKERS.expire()
        if key and uploads:
            _LOCKERS[key] = {**_LOCKERS.get(key, {}), **uploads}
