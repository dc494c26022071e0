"""A proxy on loopback that strips a path prefix, as JupyterHub's does."""

import re
import select
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


@contextmanager
def stripping(prefix, url):
    """Serve ``url`` under the prefix. Yields that address, and the requests that fell outside."""
    behind, strays = urlsplit(url), []

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            with suppress(ConnectionError):
                head = b""
                while b"\r\n\r\n" not in head:
                    if not (chunk := self.request.recv(65536)):
                        return
                    head += chunk
                method, path, rest = head.split(b" ", 2)
                if not path.startswith(f"{prefix}/".encode()):
                    strays.append(path.decode())
                    self.request.sendall(b"HTTP/1.1 404 Not Found\r\nConnection: close\r\n\r\n")
                    return
                # One request a connection, so that only the first line needs rewriting.
                rest = re.sub(rb"(?i)connection: keep-alive", b"Connection: close", rest)
                path = behind.path.encode() + path[len(prefix) :]
                with socket.create_connection((behind.hostname, behind.port)) as app:
                    app.sendall(b" ".join([method, path, rest]))
                    _pipe(self.request, app)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as proxy:
        proxy.daemon_threads = True
        proxy.socket.listen(128)
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{proxy.server_address[1]}{prefix}", strays
        finally:
            proxy.shutdown()


def _pipe(one, other):
    while True:
        for source in select.select([one, other], [], [])[0]:
            if not (chunk := source.recv(65536)):
                return
            (other if source is one else one).sendall(chunk)
