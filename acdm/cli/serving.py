"""``acdm [--tour FILE]``: start the app. All other options are Streamlit's."""

import os
from collections.abc import Sequence
from pathlib import Path

from acdm.cli.terminal import Parser, exit_status
from acdm.ui.launcher import launch


def main(words: Sequence[str]) -> int:
    """Serve until stopped, and return the exit status: 2 if the tour cannot be shown."""
    others: list[str] = []

    def take_tour() -> int:
        parser = Parser(prog="acdm", add_help=False, allow_abbrev=False)
        parser.add_argument("--tour", type=Path)
        given, rest = parser.parse_known_args(words)
        others.extend(rest)
        if given.tour:
            from acdm.handouts.tour_file import read_tour  # Slow to import.

            read_tour(given.tour)
            os.environ["ACDM_TOUR"] = os.fspath(given.tour.resolve())
        return 0

    if status := exit_status(take_tour):
        return status
    launch(others)
    return 0
