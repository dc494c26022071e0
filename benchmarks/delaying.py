"""A proxy on loopback that delays every byte, as a long wire does."""

import queue
import socket
import socketserver
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from urllib.parse import urlsplit

LOOPBACK = "127.0.0.1"


@dataclass
class Wire:
    """The proxy's address for the app, and its delay, which may be changed while it runs."""

    url: str
    round_trip_ms: float = 0


@contextmanager
def delaying(url: str) -> Iterator[Wire]:
    """Serve ``url``, which must be on loopback, from another port."""
    behind, wire = urlsplit(url), Wire("")
    if behind.hostname != LOOPBACK or not behind.port:
        raise ValueError(f"The proxy serves only a port of {LOOPBACK}.")

    class Relay(socketserver.BaseRequestHandler):
        def handle(self) -> None:
            with suppress(OSError), socket.create_connection((LOOPBACK, behind.port or 0)) as app:
                back = threading.Thread(target=_carry, args=(app, self.request, wire), daemon=True)
                back.start()
                _carry(self.request, app, wire)
                back.join()

    with socketserver.ThreadingTCPServer((LOOPBACK, 0), Relay) as proxy:
        proxy.daemon_threads = True
        proxy.socket.listen(128)
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        wire.url = f"http://{LOOPBACK}:{proxy.server_address[1]}{behind.path}"
        try:
            yield wire
        finally:
            proxy.shutdown()


def _carry(source: socket.socket, sink: socket.socket, wire: Wire) -> None:
    """Carry one direction. Reading goes on while chunks wait, so their delays overlap."""
    chunks = queue.SimpleQueue[tuple[float, bytes]]()

    def read() -> None:
        with suppress(OSError):
            while chunk := source.recv(65536):
                chunks.put((time.monotonic() + wire.round_trip_ms / 2000, chunk))
        chunks.put((0, b""))

    threading.Thread(target=read, daemon=True).start()
    with suppress(OSError):
        sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        for due, chunk in iter(chunks.get, (0, b"")):
            time.sleep(max(0, due - time.monotonic()))
            sink.sendall(chunk)
    with suppress(OSError):
        sink.shutdown(socket.SHUT_WR)
