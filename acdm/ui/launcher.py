"""Starting the app through Streamlit's own command, with our settings as mere defaults."""

import contextlib
import os
import re
import runpy
import sys
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from streamlit import net_util

from acdm.assets import APP_ROOT

CONFIG = Path(".streamlit", "config.toml")


def launch(words: Sequence[str]) -> None:
    """Serve until stopped. ``words`` are Streamlit's options."""
    keep_offline()
    sys.argv = ["streamlit", "run", os.fspath(APP_ROOT / "app.py"), *users_flags(), *words]
    runpy.run_module("streamlit", run_name="__main__")


def keep_offline() -> None:
    """Stop Streamlit from asking a web service for this machine's public address.

    It would do so to print its address on 0.0.0.0, and to judge a request from another origin.
    """
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]


def users_flags() -> list[str]:
    """The user's own settings as flags, where the file beside the script would override them."""
    ours, theirs = _settings_in(APP_ROOT), dict[str, Any]()
    for folder in (Path.home(), Path.cwd()):
        if folder.resolve() != APP_ROOT:
            theirs |= _settings_in(folder)
    return [
        f"--{key}={value}"
        for key, value in theirs.items()
        if key in ours and _variable(key) not in os.environ
    ]


def _settings_in(folder: Path) -> dict[str, Any]:
    with contextlib.suppress(OSError, ValueError):  # Streamlit reports a file that is damaged.
        return dict(_flattened(tomllib.loads((folder / CONFIG).read_text(encoding="utf-8"))))
    return {}


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _variable(key: str) -> str:
    """The environment variable for a setting, which outranks every file."""
    return "STREAMLIT_" + re.sub(r"(?<=[a-z])(?=[A-Z])|\.", "_", key).upper()
