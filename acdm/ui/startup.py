"""What the server does once: start the workers, load the lessons, and open a browser."""

import gc
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module

import streamlit as st

from acdm.ui.launcher import keep_offline
from acdm.work import service

_lock = threading.Lock()
_is_prepared = False


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    """Start and stop with the server. The slow parts go on while the browser is opening."""
    keep_offline()
    service.open_for_visitors()
    threading.Thread(target=prepare_process, daemon=True).start()
    if not st.get_option("server.headless"):
        threading.Thread(target=webbrowser.open, args=(_own_address(),), daemon=True).start()
    yield
    service.POOL.close()


def prepare_process() -> None:
    """Return once the process is ready. Safe to call on every run of the script."""
    global _is_prepared
    with _lock:
        if not _is_prepared:
            import_module("acdm.ui.state")
            gc.freeze()
            gc.set_threshold(20_000)  # A run of a page makes thousands of short-lived objects.
            _is_prepared = True


def _own_address() -> str:
    host = str(st.get_option("server.address") or "localhost")
    host = "localhost" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    base = str(st.get_option("server.baseUrlPath")).strip("/")
    return f"{scheme}://{host}:{st.get_option('server.port')}/{base}"
