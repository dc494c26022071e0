"""The socket over which the player gets a new scene for every move of a drag.

It bypasses Streamlit's rerun, so it keeps its own guards: only the app's origin may connect,
messages are bounded in size and rate, settings are parsed as a URL's are, and the only uploads in
reach are those of the visitor whose secret ticket is sent.
"""

import asyncio
import json
import time
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import anyio
from starlette.websockets import WebSocket, WebSocketDisconnect

from acdm.ui import startup

ADDRESS = "live"
"""The socket's address, relative to any page."""
LONGEST_MESSAGE = 200_000
MOST_A_SECOND = 90
REST_SECONDS = 0.12
"""A draft is followed by the whole scene once the pointer has rested for so long."""
POLICY_VIOLATION, TOO_BIG, INTERNAL_ERROR = 1008, 1009, 1011

_WAITERS = anyio.CapacityLimiter(400)
"""The threads that wait for workers, apart from those with which the server reads files."""


async def serve(socket: WebSocket) -> None:
    """Answer one player's requests, only ever the latest, until it leaves."""
    origin, host = socket.headers.get("origin", ""), socket.headers.get("host")
    if not host or urlsplit(origin).netloc.lower() != host.lower():
        await socket.close(POLICY_VIOLATION)
        return
    await socket.accept()
    inbox = _Inbox()
    answering = asyncio.create_task(_answer(socket, inbox))
    try:
        await _listen(socket, inbox)
    finally:
        inbox.is_closed = True  # A waiting thread sees these, and gives up its job.
        inbox.is_full.set()
        answering.cancel()
        with suppress(asyncio.CancelledError, WebSocketDisconnect, RuntimeError):
            await answering


class _Inbox:
    """Holds the latest message that has not been taken up. Older ones are never answered."""

    def __init__(self) -> None:
        self.message: dict[str, Any] = {}
        self.is_full = asyncio.Event()
        self.is_closed = False

    async def take(self) -> dict[str, Any]:
        await self.is_full.wait()
        self.is_full.clear()
        return self.message


async def _listen(socket: WebSocket, inbox: _Inbox) -> None:
    while (event := await socket.receive())["type"] == "websocket.receive":
        due, text = time.monotonic() + 1 / MOST_A_SECOND, event.get("text") or ""
        if len(text) > LONGEST_MESSAGE:
            return await socket.close(TOO_BIG)
        message = None
        with suppress(ValueError, RecursionError):
            message = json.loads(text)
        if not isinstance(message, dict) or not isinstance(message.get("id"), int):
            return await socket.close(POLICY_VIOLATION)
        inbox.message = message
        inbox.is_full.set()
        await asyncio.sleep(due - time.monotonic())
    return None


async def _answer(socket: WebSocket, inbox: _Inbox) -> None:
    run = partial(anyio.to_thread.run_sync, limiter=_WAITERS)
    await run(startup.prepare_process)
    from acdm.ui import state  # Slow to import, and the server must listen first.
    from acdm.work.redrawing import Redrawing

    try:
        while True:
            message = await inbox.take()
            held = state.holdings(str(message.get("ticket")), str(message.get("page")))
            work = Redrawing(message, held)
            if reply := await run(work.at_once, lambda: inbox.is_closed):
                await socket.send_bytes(reply)
            if work.is_finished:
                continue
            with anyio.move_on_after(REST_SECONDS if work.wants_still else 0):
                await inbox.is_full.wait()
            is_superseded = inbox.is_full.is_set
            if not is_superseded() and (reply := await run(work.whole, is_superseded)):
                await socket.send_bytes(reply)
    except Exception:  # The player must not wait for a reply: once closed, it works on release.
        await socket.close(INTERNAL_ERROR)
        raise
