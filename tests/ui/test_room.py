"""The rooms' routes, called as a speaker's page and as phones call them."""

import base64
import json
import socket
from types import SimpleNamespace

import pytest
import streamlit as st
import zxingcpp
from anyio.from_thread import start_blocking_portal
from PIL import Image, ImageOps
from starlette.applications import Starlette

from acdm.errors import InputError
from acdm.ui import room_address, room_routes, rooms

PAGE = "https://hall.example/class/"
CHOICES = {"name": "3", "words": "Which?", "choices": ["One", "Two", "Three"]}
PNG = b"\x89PNG\r\n\x1a\n and so on"
PANEL = {"title": "", "box": [0, 0, 1, 1], "level": 0.75, "picture": base64.b64encode(PNG).decode()}
MARK = {"name": "4", "words": "Where?", "choices": [], "panel": PANEL}


@pytest.fixture(autouse=True)
def options(monkeypatch):
    chosen = {
        "server.address": "127.0.0.1",
        "server.port": 8501,
        "server.baseUrlPath": "",
        "server.sslCertFile": None,
        "server.allowedHosts": [],
        "server.enableCORS": True,
        "server.corsAllowedOrigins": [],
        "browser.serverAddress": "localhost",
    }
    monkeypatch.setattr(st, "get_option", chosen.__getitem__)
    return chosen


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    time = SimpleNamespace(now=0.0)
    monkeypatch.setattr(rooms, "monotonic", lambda: time.now)
    return time


@pytest.fixture
def call():
    """Call the routes with no socket. ``chunks`` is a body that is taken only as it is read."""
    app = Starlette(routes=room_routes.routes("/base"))

    async def request(path, body, chunks, headers):
        method = "GET" if body is None and chunks is None else "POST"
        chunks, sent = chunks or iter([json.dumps(body).encode()]), []

        async def receive():
            chunk = next(chunks, b"")
            return {"type": "http.request", "body": chunk, "more_body": bool(chunk)}

        async def send(message):
            sent.append(message)

        named = {"host": "hall.example"} | headers
        pairs = [(name.replace("_", "-").encode(), text.encode()) for name, text in named.items()]
        scope = {"type": "http", "method": method, "path": f"/base/r{path}", "headers": pairs}
        await app(scope, receive, send)
        is_json = (b"content-type", b"application/json") in sent[0]["headers"]
        return sent[0]["status"], json.loads(sent[1]["body"]) if is_json else sent[1]["body"]

    # On a thread, since after a browser test Playwright's event loop runs on this one.
    with start_blocking_portal() as portal:
        yield lambda path, body=None, chunks=None, **headers: portal.call(
            request, path, body, chunks, headers
        )


class Hall:
    def __init__(self, call):
        self.call, self.entry = call, call("", {"page": PAGE})[1]
        self.path, self.secret = f"/{self.entry['code']}", self.entry["secret"]

    def ask(self, question, is_open=True):
        wish = {"question": question, "isOpen": is_open}
        status, reply = self.call(f"{self.path}/question", wish, x_speaker=self.secret)
        self.key = (self.seen_by(0)["question"] or {}).get("key")
        return reply if status == 200 else status

    def seen_by(self, voter):
        return self.call(f"{self.path}/question", x_voter=f"{voter:032x}")[1]

    def answer(self, voter, answer, **more):
        body = {"key": self.key, "answer": answer} | more
        return self.call(f"{self.path}/answers", body, x_voter=f"{voter:032x}")[0]


@pytest.fixture
def hall(call):
    opened = Hall(call)
    opened.ask(CHOICES)
    return opened


def test_the_qr_code_reads_as_the_short_address(hall):
    rows = hall.entry["rows"]
    pixels = bytes(255 * (square == "0") for row in rows for square in row)
    image = ImageOps.expand(Image.frombytes("L", (len(rows), len(rows)), pixels), 4, 255)
    read = zxingcpp.read_barcode(ImageOps.scale(image, 4, Image.Resampling.NEAREST))
    assert read.text == hall.entry["address"] == f"{PAGE}r{hall.path}"


def test_a_browser_has_one_answer_which_it_can_change_until_closed(hall):
    assert [hall.answer(*one) for one in ((1, 0), (2, 1), (1, 2))] == [200] * 3
    assert hall.ask(CHOICES) == {"count": 2, "answers": None}
    assert [hall.seen_by(voter)["yours"] for voter in (1, 2, 3)] == [2, 1, None]
    assert hall.ask(CHOICES, is_open=False)["answers"] == [1, 2]
    assert (hall.answer(1, 0), hall.answer(3, 0), hall.seen_by(1)["isOpen"]) == (409, 409, False)


def test_answers_stay_with_their_question_when_the_speaker_moves_on_and_back(hall):
    hall.answer(1, 0)
    earlier = hall.key
    assert hall.ask(CHOICES | {"name": "9"})["count"] == 0
    assert hall.answer(2, 0, key=earlier) == 409
    assert hall.ask(CHOICES, is_open=False)["answers"] == [0]


def test_a_mark_keeps_to_its_level_unless_it_is_free(hall, call):
    for level, height in ((0.75, 0.75), (None, 0.1)):
        question = MARK | {"name": str(level), "panel": PANEL | {"level": level}}
        hall.ask(question)
        hall.answer(1, [0.25, 0.1])
        assert hall.ask(question, is_open=False)["answers"] == [[0.25, height]]
    assert call(f"{hall.path}/picture") == (200, PNG)


def test_only_a_choice_or_a_place_is_taken(hall):
    wrong = ["words", -1, 3, True, 0.5, None, ["a", "b"], [2, 0], [float("nan"), 0], [0, 0, 0]]
    for question, other_kind in ((CHOICES, [0, 0]), (MARK, 0)):
        hall.ask(question)
        assert {hall.answer(1, answer) for answer in [*wrong, other_kind]} == {400}
        assert hall.ask(question)["count"] == 0


def test_a_faulty_question_leaves_the_present_one(hall):
    svg = base64.b64encode(b"<svg/>").decode()
    for faulty in (
        "text",
        CHOICES | {"choices": ["Alone"]},
        CHOICES | {"choices": [1, 2]},
        MARK | {"panel": PANEL | {"picture": svg}},
        MARK | {"panel": PANEL | {"box": [0, 0, 1, "1"]}},
    ):
        assert hall.ask(faulty) == 400
    assert hall.seen_by(1)["question"]["words"] == "Which?"


def test_only_the_speaker_closes_reads_or_resumes(hall, call):
    other = Hall(call)
    for secret in ("", other.secret, "é"):
        assert call(f"{hall.path}/question", {"question": None}, x_speaker=secret)[0] == 403
        assert call(f"{hall.path}/answers", x_speaker=secret)[0] == 403
        assert call("", hall.entry | {"page": PAGE, "secret": secret, "rows": 0})[1] != hall.entry
    assert hall.seen_by(1)["isOpen"]
    assert call("", hall.entry | {"page": PAGE, "rows": 0})[1] == hall.entry


def test_a_restless_browser_waits_while_a_whole_hall_does_not(hall, clock):
    assert [hall.answer(0, 1) for _ in range(40)] == [200] * 10 + [429] * 30
    assert {hall.answer(voter, 1) for voter in range(1, 991)} == {200}
    assert hall.answer(991, 1) == 429
    clock.now += 1
    assert [hall.answer(voter, 1) for voter in range(991, 1001)] == [200] * 9 + [403]
    assert hall.answer(0, 2) == 200


def test_rooms_are_bounded_and_only_silent_ones_give_way_or_expire(hall, call, clock, monkeypatch):
    monkeypatch.setattr(rooms, "MOST_ROOMS", 2)
    silent = Hall(call)
    assert call("", {"page": PAGE})[0] == 503
    clock.now += rooms.YIELDS_SECONDS
    hall.ask(CHOICES)
    assert call("", {"page": PAGE})[0] == 200
    assert "No room" in silent.seen_by(1)["reason"]
    assert hall.seen_by(1)["isOpen"]
    clock.now += rooms.KEPT_SECONDS
    assert "No room" in hall.seen_by(1)["reason"]


def test_a_long_body_is_refused_before_it_is_read(hall, call):
    for declared, left in (({"content_length": "10000"}, 100), ({}, 97)):
        chunks = iter([b" " * 100] * 100)
        assert call(f"{hall.path}/answers", None, chunks, x_voter="0" * 32, **declared)[0] == 413
        assert len(list(chunks)) == left


@pytest.mark.parametrize(
    ("settings", "headers", "status"),
    [
        ({}, {"origin": "https://hall.example"}, 200),
        ({}, {"origin": "https://other.example"}, 403),
        ({}, {"origin": "null"}, 403),
        (
            {"server.corsAllowedOrigins": ["https://b.example"]},
            {"origin": "https://b.example"},
            200,
        ),
        ({"server.enableCORS": False}, {"origin": "https://other.example"}, 200),
        ({"server.allowedHosts": ["*.example"]}, {"host": "Hall.example:8501"}, 200),
        ({"server.allowedHosts": ["other.example"]}, {}, 403),
    ],
)
def test_streamlits_settings_of_hosts_and_origins_hold(call, options, settings, headers, status):
    options |= settings
    assert call("", {"page": PAGE}, **headers)[0] == call("/bcdfg", **headers)[0] == status


@pytest.mark.parametrize(
    ("settings", "address"),
    [
        ({}, "http://192.0.2.7:8501/"),
        ({"server.baseUrlPath": "/a/b/", "server.port": 80}, "http://192.0.2.7/a/b/"),
        (
            {"server.address": "2001:db8::1", "server.sslCertFile": "c"},
            "https://[2001:db8::1]:8501/",
        ),
        ({"browser.serverAddress": "desk.example"}, "http://desk.example:8501/"),
    ],
)
def test_a_speaker_on_localhost_gives_out_the_lan_address(options, monkeypatch, settings, address):
    cards = {"lo": "127.0.0.1", "docker0": "198.51.100.1", "eth0": "192.0.2.9", "en0": "192.0.2.7"}
    addresses = {k: [SimpleNamespace(family=socket.AF_INET, address=v)] for k, v in cards.items()}
    states = {name: SimpleNamespace(isup=name != "eth0") for name in cards}
    monkeypatch.setattr(room_address.psutil, "net_if_addrs", lambda: addresses)
    monkeypatch.setattr(room_address.psutil, "net_if_stats", lambda: states)
    options |= {"server.address": "0.0.0.0"} | settings
    assert room_address.is_on_network("http://localhost:8501")
    assert room_address.for_phones("http://localhost:8501/") == address
    options["server.allowedHosts"] = ["localhost"]
    with pytest.raises(InputError, match="allowedHosts does not list"):
        room_address.for_phones("http://localhost:8501/")


@pytest.mark.parametrize("name", ["127.0.0.1", "localhost", "[::1]"])
def test_on_loopback_there_is_no_room(call, name):
    assert not room_address.is_on_network(f"http://{name}:8501")
    assert call("", {"page": f"http://{name}:8501/"})[0] == 409
