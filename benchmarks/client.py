"""A visitor who speaks Streamlit's own protocol, as a browser does, at a fraction of its cost."""

import json
import struct
import time
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect
from websockets.typing import Origin, Subprotocol

from benchmarks.harness import Server


class Update(NamedTuple):
    """One run of a page's script."""

    seconds: float
    has_picture: bool
    errors: list[str]
    words: str


class Client:
    """One tab. Use it in a `with` block."""

    def __init__(self, server: Server) -> None:
        self._url, self._sockets = server.url, server.url.replace("http", "ws")
        self._stream = connect(
            f"{self._sockets}/_stcore/stream",
            subprotocols=[Subprotocol("streamlit")],
            max_size=None,
            proxy=None,
            open_timeout=60,
            compression=None,
        )
        self._path = self._query = self._session = self._upload_box = ""

    def __enter__(self) -> "Client":
        self._stream = self._stream.__enter__()
        return self

    def __exit__(self, *_: object) -> None:
        self._stream.close()

    def ask(self, path: str, settings: Mapping[str, object]) -> None:
        """Ask for a page, and do not wait for it."""
        self._path, self._query = path, urlencode(settings)
        self._stream.send(self._rerun().SerializeToString())

    def open(self, path: str, settings: Mapping[str, object]) -> Update:
        """Ask for a page, and wait until it is complete."""
        began = time.perf_counter()
        self.ask(path, settings)
        return self._page(began)

    def wait_for_progress(self, is_it: Callable[[str], bool]) -> str:
        """The first words on a progress bar that pass the test."""
        while not is_it(words := self._receive().delta.new_element.progress.text):
            pass
        return str(words)

    def upload(self, name: str, data: bytes) -> Update:
        """Put a file in the page's first box, and wait until the page has taken it in."""
        began, request = time.perf_counter(), BackMsg()
        request.file_urls_request.request_id = name
        request.file_urls_request.session_id = self._session
        request.file_urls_request.file_names.append(name)
        self._stream.send(request.SerializeToString())
        while not (offered := self._receive().file_urls_response.file_urls):
            pass
        with requests.Session() as web:
            web.trust_env = False
            token = web.get(f"{self._url}/_stcore/health").cookies.get("_streamlit_xsrf") or ""
            address, headers = self._url + offered[0].upload_url, {"X-Xsrftoken": token}
            web.put(address, files={name: (name, data)}, headers=headers).raise_for_status()
        request = self._rerun()
        box = request.rerun_script.widget_states.widgets.add(id=self._upload_box)
        file = box.file_uploader_state_value.uploaded_file_info.add(name=name, size=len(data))
        file.file_id = offered[0].file_id
        file.file_urls.CopyFrom(offered[0])
        self._stream.send(request.SerializeToString())
        return self._page(began)

    def drag(self, path: str, texts: Mapping[str, str], steps: list[Any]) -> list[float]:
        """Send each gesture over the live socket, at most 30 a second; the wait for each draft."""
        waits = []
        address = f"{self._sockets}/live"
        with connect(address, origin=Origin(self._url), proxy=None, max_size=None) as live:
            for count, step in enumerate(steps):
                began = time.perf_counter()
                message = {"id": count, "page": path, "texts": texts, "steps": [step]}
                live.send(json.dumps(message | {"still": True}))
                while (header := _header(live.recv(120, decode=False)))["id"] != count:
                    pass
                if "error" in header:
                    raise RuntimeError(header["error"])
                waits.append(time.perf_counter() - began)
                time.sleep(max(0, 1 / 30 - waits[-1]))
                if sum(waits) > 3:
                    break
        return waits

    def _rerun(self) -> BackMsg:
        request = BackMsg()
        request.rerun_script.page_name, request.rerun_script.query_string = self._path, self._query
        return request

    def _receive(self) -> ForwardMsg:
        message: ForwardMsg = ForwardMsg.FromString(self._stream.recv(timeout=240, decode=False))
        self._session = message.new_session.initialize.session_id or self._session
        if "upload:" in (box := message.delta.new_element.file_uploader.id):
            self._upload_box = box
        if message.HasField("page_info_changed"):
            self._query = message.page_info_changed.query_string
        return message

    def _page(self, began: float) -> Update:
        has_picture, errors, words = False, [], []
        while True:
            message = self._receive()
            element = message.delta.new_element
            has_picture |= element.HasField("bidi_component")
            words += [element.markdown.body, element.alert.body]
            if element.HasField("exception") or element.alert.format == element.alert.ERROR:
                errors.append(element.alert.body or "an exception")
            is_over = message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            if message.HasField("script_finished") and is_over:
                return Update(time.perf_counter() - began, has_picture, errors, "".join(words))


def _header(reply: bytes) -> Any:
    (length,) = struct.unpack("<I", reply[:4])
    return json.loads(reply[4 : 4 + length])
