"""The socket over which the player gets a new scene for every move of a drag.

It bypasses Streamlit's rerun, so it keeps its own guards: only the app's origin may connect,
messages are bounded in size and rate, settings are parsed as a URL's are, and the only uploads in
reach are those of the visitor whose secret ticket is sent.

Requests ahead of need have a line of their own, so that no real request waits behind one.
"""

import asyncio
import json
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

import anyio
from starlette.websockets import WebSocket, WebSocketDisconnect

from acdm.ui import origins, startup

if TYPE_CHECKING:
    from acdm.work.redrawing import Redrawing

ADDRESS = "live"
"""The socket's address, relative to any page."""
LONGEST_MESSAGE = 200_000
MOST_A_SECOND = 90
MOST_AHEAD = 4
"""How many requests ahead of need may wait on one connection."""
AHEAD_A_SECOND = 100
"""For all visitors together, since even a cached still costs the server's one process some time."""
REST_SECONDS = 0.12
"""A draft is followed by the whole scene once the pointer has rested for so long."""
POLICY_VIOLATION, TOO_BIG, INTERNAL_ERROR = 1008, 1009, 1011

_WAITERS = anyio.CapacityLimiter(400)
"""The threads that wait for workers, apart from those with which the server reads files."""
_WAITERS_AHEAD = anyio.CapacityLimiter(32)
_TURN_AHEAD = anyio.Lock()


async def serve(socket: WebSocket) -> None:
    """Answer one player until it leaves: its latest request, and all those ahead of need."""
    origin, host = socket.headers.get("origin", ""), socket.headers.get("host")
    if not host or urlsplit(origin).netloc.lower() != host.lower() or not origins.allows_host(host):
        await socket.close(POLICY_VIOLATION)
        return
    await socket.accept()
    inbox = _Inbox()
    lines = [asyncio.create_task(_run(line, socket, inbox)) for line in (_answer, _answer_ahead)]
    try:
        await _listen(socket, inbox)
    finally:
        inbox.is_closed = True  # A waiting thread sees these, and gives up its job.
        inbox.is_full.set()
        for line in lines:
            line.cancel()
        for line in lines:
            with suppress(asyncio.CancelledError, WebSocketDisconnect, RuntimeError):
                await line


class _Inbox:
    """Holds the latest message that has not been taken up. Older ones are never answered."""

    def __init__(self) -> None:
        self.message: dict[str, Any] = {}
        self.is_full = asyncio.Event()
        self.is_closed = False
        self.ahead = asyncio.Queue[dict[str, Any]](MOST_AHEAD)
        """The requests ahead of need, each of which is answered in its turn."""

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
        if "ahead" not in message:
            inbox.message = message
            inbox.is_full.set()
        elif message["ahead"] is True and not inbox.ahead.full():
            inbox.ahead.put_nowait(message)
        else:
            return await socket.close(POLICY_VIOLATION)
        await asyncio.sleep(due - time.monotonic())
    return None


async def _run(
    line: Callable[[WebSocket, _Inbox], Awaitable[None]], socket: WebSocket, inbox: _Inbox
) -> None:
    await anyio.to_thread.run_sync(startup.prepare_process, limiter=_WAITERS)
    try:
        await line(socket, inbox)
    except Exception:  # The player must not wait for a reply: once closed, it works on release.
        await socket.close(INTERNAL_ERROR)
        raise


def _work_on(message: dict[str, Any]) -> "Redrawing":
    from acdm.ui import state  # Slow to import, and the server must listen first.
    from acdm.work.redrawing import Redrawing

    return Redrawing(message, state.holdings(str(message.get("ticket")), str(message.get("page"))))


async def _answer(socket: WebSocket, inbox: _Inbox) -> None:
    run = partial(anyio.to_thread.run_sync, limiter=_WAITERS)
    while True:
        work = _work_on(await inbox.take())
        if reply := await run(work.at_once, lambda: inbox.is_closed):
            await socket.send_bytes(reply)
        if work.is_finished:
            continue
        with anyio.move_on_after(REST_SECONDS if work.wants_still else 0):
            await inbox.is_full.wait()
        is_superseded = inbox.is_full.is_set
        if not is_superseded() and (reply := await run(work.whole, is_superseded)):
            await socket.send_bytes(reply)


async def _answer_ahead(socket: WebSocket, inbox: _Inbox) -> None:
    run = partial(anyio.to_thread.run_sync, limiter=_WAITERS_AHEAD)
    while True:
        work = _work_on(await inbox.ahead.get())
        async with _TURN_AHEAD:
            await asyncio.sleep(1 / AHEAD_A_SECOND)
        if reply := await run(work.ahead, lambda: inbox.is_closed):
            await socket.send_bytes(reply)
