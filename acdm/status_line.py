"""One line of progress that rewrites itself, in a terminal or a notebook."""

import sys
import time

REFRESH_SECONDS = 0.1


class StatusLine:
    """A line on standard error. It stays away from quick work, and from a log or a pipe."""

    def __init__(self, quiet_seconds: float) -> None:
        self._due, self._width = time.monotonic() + quiet_seconds, 0
        # A notebook's stream is no terminal, but it obeys a carriage return.
        is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
        self._is_watched = is_notebook or bool(sys.stderr and sys.stderr.isatty())

    def show(self, text: str) -> None:
        """Replace the line, unless that was done a moment ago."""
        if self._is_watched and time.monotonic() > self._due:
            print(f"\r{text:<{self._width}}", end="", file=sys.stderr, flush=True)
            self._due, self._width = time.monotonic() + REFRESH_SECONDS, len(text)

    def erase(self) -> None:
        """Take the line away, if it was ever shown."""
        if self._width:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)
