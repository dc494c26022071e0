"""Which hosts and origins our own routes serve. Streamlit applies its settings only to its own."""

from urllib.parse import urlsplit

import streamlit as st


def name_in(address: str) -> str:
    """The host's name in a URL, or in ``name:port``; empty if there is none."""
    try:
        parts = urlsplit(address if "//" in address else f"//{address}")
    except ValueError:
        return ""
    return "" if "@" in parts.netloc else (parts.hostname or "").rstrip(".")


def allows_host(host: str) -> bool:
    """Whether ``server.allowedHosts`` admits this value of the Host header."""
    name = name_in(host)
    patterns = [one.strip().lower().rstrip(".") for one in st.get_option("server.allowedHosts")]
    return not patterns or any(
        one in ("*", name) or (one.startswith("*.") and name.endswith(one[1:])) for one in patterns
    )


def allows_origin(origin: str | None, host: str) -> bool:
    """Whether a page of this origin may call the host: its own, or one that the settings list."""
    if origin is None or not st.get_option("server.enableCORS"):
        return True
    listed = {name_in(one.strip()) for one in st.get_option("server.corsAllowedOrigins")}
    listed.add(name_in(st.get_option("browser.serverAddress")))
    is_own = origin.partition("://")[2].lower() == host.lower()
    return is_own or name_in(origin) in listed - {"", "localhost"}
