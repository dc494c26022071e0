"""The benchmarks' delaying proxy."""

import socket
from urllib.parse import urlsplit

import pytest

from benchmarks.delaying import LOOPBACK, delaying


def test_bytes_arrive_whole_and_in_order_both_ways():
    sent = bytes(range(256)) * 1000
    with (
        socket.create_server((LOOPBACK, 0)) as app,
        delaying(f"http://{LOOPBACK}:{app.getsockname()[1]}") as wire,
        socket.create_connection((LOOPBACK, urlsplit(wire.url).port)) as near,
        app.accept()[0] as far,
    ):
        wire.round_trip_ms = 20
        for source, sink in ((near, far), (far, near)):
            source.sendall(sent)
            source.shutdown(socket.SHUT_WR)
            assert b"".join(iter(lambda sink=sink: sink.recv(65536), b"")) == sent


def test_only_loopback_is_served():
    with pytest.raises(ValueError, match="only a port of"), delaying("http://elsewhere.example:80"):
        pass
