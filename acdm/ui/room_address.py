"""Where an audience's phones can reach the app, if they can."""

import ipaddress
import re
import socket

import psutil
import streamlit as st

from acdm.errors import InputError
from acdm.ui import origins

_VIRTUAL = re.compile(
    r"docker|br-|bridge|veth|virbr|vmnet|vmware|vbox|virtualbox|lx[cd]|podman|cni"
    r"|u?tun|tap|wg|ppp|tailscale|zt",
    re.IGNORECASE,
)
"""The interfaces of containers, virtual machines and VPNs, which no phone in the hall is on."""


def is_on_network(page: str) -> bool:
    """Whether others may reach the app that the speaker has open at this URL."""
    return not _is_local(origins.name_in(page)) or _listening_on() is not None


def for_phones(page: str) -> str:
    """The app's URL for the audience, given the speaker's. Both end in a slash."""
    if not _is_local(origins.name_in(page)):
        return page
    name = _listening_on()
    if name is None:
        raise InputError("the app listens on this machine only.")
    if not _is_local(chosen := st.get_option("browser.serverAddress")):
        name = chosen
    if not (name := name or lan_address()):
        raise InputError("this machine is on no network.")
    host = f"[{name}]" if ":" in name else name
    if not origins.allows_host(host):
        raise InputError(f"server.allowedHosts does not list {name}.")
    scheme, usual = ("https", 443) if st.get_option("server.sslCertFile") else ("http", 80)
    port, base = st.get_option("server.port"), st.get_option("server.baseUrlPath").strip("/")
    return f"{scheme}://{host}{f':{port}' * (port != usual)}/{f'{base}/' * bool(base)}"


def lan_address() -> str:
    """This machine's address, from its list of interfaces; empty if it has none. Sends nothing."""
    running = {name for name, status in psutil.net_if_stats().items() if status.isup}
    found = [
        (bool(_VIRTUAL.match(name)), one.address)
        for name, addresses in psutil.net_if_addrs().items()
        for one in addresses
        if name in running and one.family == socket.AF_INET
        if not _is_local(one.address) and not ipaddress.ip_address(one.address).is_link_local
    ]
    return min(found, key=lambda one: one[0])[1] if found else ""


def _listening_on() -> str | None:
    """The server's address on a network: empty if it listens on all, and None if on none."""
    address = str(st.get_option("server.address") or "")
    if address in ("", "0.0.0.0", "::"):
        return ""
    return None if address.startswith("unix://") or _is_local(address) else address


def _is_local(name: str) -> bool:
    try:
        address = ipaddress.ip_address(name)
    except ValueError:
        return name in ("", "localhost")  # A name under localhost is taken for a proxy's.
    return address.is_loopback or address.is_unspecified
