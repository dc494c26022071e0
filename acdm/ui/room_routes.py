"""The routes by which a speaker asks the room, and phones answer with no Streamlit session.

Phones poll. That passes any proxy, and a phone that has slept has no connection to mend.
"""

import base64
import hashlib
import json
import re
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import cache
from http import HTTPStatus
from typing import Any

import anyio
import segno
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from acdm.assets import ASSETS
from acdm.errors import InputError
from acdm.player import source
from acdm.ui import origins, room_address
from acdm.ui.rooms import Question, Refusal, Rooms

ADDRESS = "r"
"""The rooms' address, relative to any page. It is short because people type it."""
LONGEST_ANSWER, LONGEST_ENTRY, LONGEST_QUESTION = 256, 1000, 500_000
"""The most bytes in a request's body."""
BODY_SECONDS = 10
_VOTER = re.compile(r"[0-9a-f]{32}")
_PAGE = re.compile(r"https?://[!-~]{1,300}/")
_HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}

_Handler = Callable[[Request, Rooms], Awaitable[Response]]


def routes(base: str) -> list[Route]:
    """The routes of one set of rooms, under a base path."""
    rooms = Rooms()
    table: list[tuple[str, str, _Handler]] = [
        ("POST", "", _enter),
        ("POST", "/{code}/question", _ask),
        ("GET", "/{code}/answers", _count),
        ("GET", "/{code}", _serve_page),
        ("GET", "/{code}/question", _show_question),
        ("GET", "/{code}/picture", _serve_picture),
        ("POST", "/{code}/answers", _take_answer),
    ]
    return [
        Route(f"{base}/{ADDRESS}{path}", _guarded(handler, rooms), methods=[method])
        for method, path, handler in table
    ]


def _guarded(handler: _Handler, rooms: Rooms) -> Callable[[Request], Awaitable[Response]]:
    async def serve(request: Request) -> Response:
        host = request.headers.get("host", "")
        try:
            if not origins.allows_host(host):
                raise Refusal(HTTPStatus.FORBIDDEN, "server.allowedHosts does not list this host.")
            if not origins.allows_origin(request.headers.get("origin"), host):
                reason = "server.corsAllowedOrigins does not list this origin."
                raise Refusal(HTTPStatus.FORBIDDEN, reason)
            response = await handler(request, rooms)
        except Refusal as refusal:
            response = _json({"reason": str(refusal)}, refusal.status)
        response.headers.update(_HEADERS)
        return response

    return serve


async def _enter(request: Request, rooms: Rooms) -> Response:
    sent = await _read(request, LONGEST_ENTRY)
    if not _PAGE.fullmatch(page := str(sent.get("page"))):
        raise Refusal(HTTPStatus.BAD_REQUEST, "the page's address must be a short http(s) URL.")
    try:
        app = room_address.for_phones(page)
    except InputError as error:
        raise Refusal(HTTPStatus.CONFLICT, str(error)) from None
    room = rooms.enter(str(sent.get("code")), str(sent.get("secret")))
    address = f"{app}{ADDRESS}/{room.code}"
    # The least error correction makes the largest squares, and a screen has no smudges.
    rows = ["".join(map(str, row)) for row in segno.make_qr(address, error="L").matrix]
    return _json({"code": room.code, "secret": room.secret, "address": address, "rows": rows})


async def _ask(request: Request, rooms: Rooms) -> Response:
    room = rooms.find(request.path_params["code"])
    room.admit_speaker(request.headers.get("x-speaker", ""))
    sent = await _read(request, LONGEST_QUESTION)
    question = None if sent.get("question") is None else Question.read(sent["question"])
    room.ask(question, sent.get("isOpen") is True)
    return _json(room.for_speaker())


async def _count(request: Request, rooms: Rooms) -> Response:
    room = rooms.find(request.path_params["code"])
    room.admit_speaker(request.headers.get("x-speaker", ""))
    return _json(room.for_speaker())


async def _serve_page(request: Request, rooms: Rooms) -> Response:
    page, policy = _page()
    return HTMLResponse(page, headers={"Content-Security-Policy": policy})


async def _show_question(request: Request, rooms: Rooms) -> Response:
    return _json(rooms.find(request.path_params["code"]).for_phone(_voter(request)))


async def _serve_picture(request: Request, rooms: Rooms) -> Response:
    question = rooms.find(request.path_params["code"]).question
    if not (question and question.picture):
        raise Refusal(HTTPStatus.NOT_FOUND, "The present question has no picture.")
    return Response(question.picture, media_type="image/png")


async def _take_answer(request: Request, rooms: Rooms) -> Response:
    room, voter = rooms.find(request.path_params["code"]), _voter(request)
    sent = await _read(request, LONGEST_ANSWER)
    room.take(voter, sent.get("key"), sent.get("answer"))
    return _json(room.for_phone(voter))


def _voter(request: Request) -> str:
    if not _VOTER.fullmatch(voter := request.headers.get("x-voter", "")):
        raise Refusal(HTTPStatus.BAD_REQUEST, "X-Voter must be 32 hexadecimal digits.")
    return voter


async def _read(request: Request, most: int) -> dict[str, Any]:
    """The body's JSON. A long one is refused by its declared length, or as soon as it shows."""
    too_long = Refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, f"The request is over {most:,} bytes.")
    if int(request.headers.get("content-length", 0)) > most:
        raise too_long
    body = bytearray()
    try:
        with anyio.fail_after(BODY_SECONDS):
            async for chunk in request.stream():
                if len(body) + len(chunk) > most:
                    raise too_long
                body += chunk
    except (TimeoutError, ClientDisconnect):
        raise Refusal(HTTPStatus.REQUEST_TIMEOUT, "The request did not arrive whole.") from None
    with suppress(ValueError, RecursionError):
        if isinstance(sent := json.loads(body), dict):
            return sent
    raise Refusal(HTTPStatus.BAD_REQUEST, "The request must be a JSON object.")


def _json(content: object, status: int = HTTPStatus.OK) -> Response:
    # Starlette's own response fails on half a surrogate pair, which JSON can carry.
    return Response(json.dumps(content), status, media_type="application/json")


@cache
def _page() -> tuple[str, str]:
    """The phone's page as one file, and a policy under which only its own script runs."""
    script = source.script("ballot")
    style, frame = ((ASSETS / f"ballot.{end}").read_text("utf-8") for end in ("css", "html"))
    parts = f'<style>{style}</style><script type="module">{script}</script>'
    scripts, styles = (
        f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
        for text in (script, style)
    )
    policy = (
        f"default-src 'none'; script-src {scripts}; style-src {styles}; "
        "img-src 'self' data:; connect-src 'self'"
    )
    return frame.replace("</head>", f"{parts}</head>"), policy
