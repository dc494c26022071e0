"""The guards of the live socket, on a server of the test's own."""

import asyncio
import json
import struct
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from acdm.specs.uploads import OwnData, read_upload
from acdm.ui import live, state
from acdm.work.redrawing import Redrawing
from benchmarks.harness import serving

pytestmark = pytest.mark.xdist_group("socket")

DRAG = {"edit": {"key": "start", "action": "drag", "tool": "", "points": [[-1, 1]]}}
REQUEST = {"id": 1, "page": "", "texts": {"kappa": "9"}, "steps": [DRAG], "still": True}
AHEAD = {
    "id": 1,
    "page": "spd",
    "texts": {"chapter": "bowl"},
    "steps": [{"changes": {"kappa": "20"}}],
    "ahead": True,
}


def opened(reply):
    (length,) = struct.unpack("<I", reply[:4])
    return json.loads(reply[4 : 4 + length]), reply[4 + length :]


@pytest.fixture(scope="module")
def socket():
    with serving(base_path="class/acdm") as server:
        address, own = f"ws{server.url[4:]}/live", server.url.removesuffix("/class/acdm")
        yield lambda origin=own: connect(address, origin=origin, proxy=None, max_size=None)


def test_a_gesture_is_answered_with_its_settings_and_a_scene(socket):
    with socket() as player:
        player.send(json.dumps(REQUEST))
        header, scene = opened(player.recv(60))
    assert (header["id"], header["state"]["texts"]["start"]) == (1, "-1,1")
    assert len(opened(scene)[0]["captions"]) == 1


@pytest.mark.parametrize("origin", [None, "null", "http://elsewhere.example", "http://127.0.0.1:1"])
def test_only_the_apps_own_origin_may_connect(socket, origin):
    with pytest.raises(InvalidStatus, match="403"):
        socket(origin)


@pytest.mark.parametrize(
    ("message", "code"),
    [
        (" " * (live.LONGEST_MESSAGE + 1), 1009),
        ("[1]", 1008),
        ("{", 1008),
        (b"{}", 1008),
        (json.dumps(AHEAD | {"ahead": [1, 2]}), 1008),
        (json.dumps(AHEAD | {"id": None}), 1008),
    ],
    ids=["too long", "no object", "no JSON", "no text", "ahead is not true", "ahead with no id"],
)
def test_a_message_that_no_player_would_send_ends_the_connection(socket, message, code):
    with socket() as player:
        player.send(message)
        with pytest.raises(ConnectionClosed) as closed:
            player.recv(60)
    assert closed.value.rcvd.code == code


def test_a_burst_is_taken_no_faster_than_the_stated_rate_and_its_last_request_is_answered(socket):
    with socket() as player:
        began = time.monotonic()
        for count in range(1, 46):
            player.send(json.dumps(REQUEST | {"id": count}))
        while opened(player.recv(60))[0]["id"] < 45:
            pass
        assert time.monotonic() - began >= 44 / live.MOST_A_SECOND


def test_requests_ahead_are_each_answered_and_supersede_nothing(socket):
    with socket() as player:
        player.send(json.dumps(REQUEST | {"id": 9}))
        for count in range(live.MOST_AHEAD):
            player.send(json.dumps(AHEAD | {"id": count}))
        unanswered = {9, *range(live.MOST_AHEAD)}
        while unanswered:
            header, scene = opened(player.recv(60))
            assert scene
            unanswered.discard(header["id"])


class FakeSocket:
    """A player whose messages are all there at once, and who leaves when it has had a reply."""

    def __init__(self, *messages):
        self.headers = {"origin": "http://app", "host": "app"}
        self.messages, self.replies, self.code = list(messages), [], None
        self.has_reply = asyncio.Event()

    async def accept(self):
        pass

    async def receive(self):
        if self.messages:
            return {"type": "websocket.receive", "text": json.dumps(self.messages.pop(0))}
        await self.has_reply.wait()
        return {"type": "websocket.disconnect"}

    async def send_bytes(self, reply):
        self.replies.append(opened(reply)[0])
        self.has_reply.set()

    async def close(self, code):
        self.code = code


def served_while_no_worker_can_be_spared(monkeypatch, *messages):
    def wait_until_gone(work, is_gone):
        while not is_gone():
            time.sleep(0.01)

    monkeypatch.setattr(Redrawing, "ahead", wait_until_gone)
    monkeypatch.setattr(live.startup, "prepare_process", lambda: None)
    player = FakeSocket(*messages)
    # Playwright may have left a loop running in this thread.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, asyncio.wait_for(live.serve(player), 60)).result()
    return player


def test_a_real_request_passes_those_ahead_on_its_connection(monkeypatch):
    messages = *[AHEAD] * live.MOST_AHEAD, REQUEST | {"id": 2, "still": False}
    player = served_while_no_worker_can_be_spared(monkeypatch, *messages)
    assert (player.replies[0]["id"], player.code) == (2, None)


def test_too_many_requests_ahead_end_the_connection(monkeypatch):
    player = served_while_no_worker_can_be_spared(monkeypatch, *[AHEAD] * (live.MOST_AHEAD + 2))
    assert player.code == live.POLICY_VIOLATION


def answer(**parts):
    held = state.holdings(str(parts.get("ticket")), parts.get("page", ""))
    return opened(Redrawing(REQUEST | parts, held).at_once(lambda: False))


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"page": "nowhere"}, "no such page"),
        ({"texts": {"kappa": 9}}, "settings that cannot be read"),
        ({"steps": [{"edit": {"key": "start"}}]}, "gesture that cannot be read"),
        ({"steps": [{"edit": DRAG["edit"] | {"points": [[1, "nan"]]}}]}, "cannot be read"),
        ({"steps": [{"changes": {"kappa": "1e9"}}]}, "from 1 to 10,000"),
    ],
)
def test_bad_requests_are_told_why(parts, words):
    assert words in answer(**parts)[0]["error"]


def test_an_upload_is_in_reach_only_with_its_visitors_ticket(monkeypatch):
    owner, stranger = state.Visitor(), state.Visitor()
    owner.uploads["spd-file"] = OwnData(read_upload("a.csv", b"4,1\n1,3\n", "spd-file"))
    monkeypatch.setattr(state, "_BY_TICKET", {one.ticket: one for one in (owner, stranger)})
    asked = {"page": "spd", "texts": {"problem": "spd-file"}}
    assert answer(ticket=owner.ticket, **asked)[1]
    for ticket in (stranger.ticket, "", None):
        header, scene = answer(ticket=ticket, **asked)
        assert ("Upload a file" in header["error"], scene) == (True, b"")
